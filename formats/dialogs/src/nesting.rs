//! Views nest by their rectangles alone, and a subview must come after what encloses it.

use crate::Rect;

/// For each rectangle, the index of the smallest that encloses it, wherever in the list that is.
/// Of two equal rectangles, the earlier encloses the later.
pub fn superviews(rects: &[Rect]) -> Vec<Option<usize>> {
    let area = |rect: Rect| i64::from(rect.width()) * i64::from(rect.height());
    let superview = |(index, &rect): (usize, &Rect)| {
        let is_around =
            |&other: &usize| rects[other].encloses(rect) && (other < index || rects[other] != rect);
        (0..rects.len()).rev().filter(is_around).min_by_key(|&other| area(rects[other]))
    };
    rects.iter().enumerate().map(superview).collect()
}

/// The indices in an order where each rectangle follows all that enclose it. A list that is already
/// in such an order keeps it.
pub fn enclosing_first(rects: &[Rect]) -> Vec<usize> {
    let mut order = Vec::with_capacity(rects.len());
    let mut is_placed = vec![false; rects.len()];
    for (index, &rect) in rects.iter().enumerate() {
        let is_due = |&other: &usize| {
            let is_around = rects[other] != rect && rects[other].encloses(rect);
            !is_placed[other] && (other == index || is_around)
        };
        let mut due: Vec<usize> = (index..rects.len()).filter(is_due).collect();
        due.sort_by_key(|&other| -(rects[other].width() + rects[other].height()));
        due.iter().for_each(|&other| is_placed[other] = true);
        order.extend(due);
    }
    order
}
