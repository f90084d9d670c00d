//! Packs panels into rows, and rows into pages. Panels keep their order.

pub(super) const GAP: f32 = 10.0;
/// Between two lines of cells in a panel.
pub(super) const LINE_GAP: f32 = 16.0;
/// Between a panel's edge and its cells.
pub(super) const PADDING: f32 = 12.0;
/// With the header, a page fits on a laptop's screen.
const TALLEST_PAGE: f32 = 660.0;
const WIDEST: u16 = 1200;
/// The shape that is aimed for: width over height.
const SHAPE: f32 = 1.9;

/// A panel before it is placed: so many cells of one size, under a heading.
#[derive(Clone, Copy)]
pub(super) struct Block {
    pub(super) cells: usize,
    pub(super) cell: [f32; 2],
    /// The room that the heading takes.
    pub(super) heading: [f32; 2],
}

/// Panels side by side, each as its number and how many lines of cells it has.
#[derive(Default)]
pub(super) struct Row {
    pub(super) panels: Vec<(usize, usize)>,
    pub(super) size: [f32; 2],
}

impl Block {
    pub(super) fn size(&self, lines: usize) -> [f32; 2] {
        let width = (self.cells.div_ceil(lines) as f32 * self.cell[0]).max(self.heading[0]);
        let height = lines as f32 * (self.cell[1] + LINE_GAP) - LINE_GAP + self.heading[1];
        [width + 2.0 * PADDING, height + 2.0 * PADDING]
    }
}

/// The rows that waste least and come closest to the shape. `beside` is the width of what stands
/// next to them, and `least` is the width that the window has anyway.
pub(super) fn rows(blocks: &[Block], beside: f32, least: f32) -> Vec<Row> {
    let cost = |rows: &[Row]| {
        let width = rows.iter().map(|row| row.size[0]).fold(least - beside, f32::max) + beside;
        let height = height_of(rows) + 60.0;
        let narrowest = rows.iter().map(|row| row.size[0] + beside).fold(width, f32::min);
        let misshapen = (width / height / SHAPE).ln().powi(2);
        // A second page is worse than any waste on one.
        let pages = height_of(rows) / TALLEST_PAGE;
        let overflow = if pages > 1.0 { 2.0 * pages } else { 1.0 };
        width * height * (1.0 + 0.5 * misshapen) * (1.3 - 0.3 * narrowest / width) * overflow
    };
    let limits = (200..=WIDEST - beside.min(600.0) as u16).step_by(20);
    let trials = limits.flat_map(|limit| [1, 2].map(|lines| fill(blocks, limit.into(), lines)));
    trials.min_by(|one, other| cost(one).total_cmp(&cost(other))).unwrap_or_default()
}

/// Fills rows up to a width. A panel of four cells or more has at least `least_lines`.
fn fill(blocks: &[Block], limit: f32, least_lines: usize) -> Vec<Row> {
    let mut rows: Vec<Row> = Vec::new();
    for (number, block) in blocks.iter().enumerate() {
        let mut choices = if block.cells < 4 { 1 } else { least_lines }..=block.cells;
        let own = choices.find(|&lines| block.size(lines)[0] <= limit).unwrap_or(block.cells);
        // Beside a taller panel, it takes as many lines as that leaves room for.
        let beside = |row: &Row| {
            let fitting = (own..=block.cells).take_while(|&n| block.size(n)[1] <= row.size[1]);
            let most = fitting.last().unwrap_or(own);
            let lines = block.cells.div_ceil(block.cells.div_ceil(most));
            (row.size[0] + GAP + block.size(lines)[0] <= limit).then_some(lines)
        };
        let lines = rows.last().and_then(beside).unwrap_or_else(|| {
            rows.push(Row { panels: Vec::new(), size: [-GAP, 0.0] });
            own
        });
        if let (Some(row), [width, height]) = (rows.last_mut(), block.size(lines)) {
            row.panels.push((number, lines));
            row.size = [row.size[0] + GAP + width, row.size[1].max(height)];
        }
    }
    rows
}

pub(super) fn pages(rows: Vec<Row>) -> Vec<Vec<Row>> {
    let mut pages: Vec<Vec<Row>> = Vec::new();
    for row in rows {
        match pages.last_mut() {
            Some(page) if height_of(page) + GAP + row.size[1] <= TALLEST_PAGE => page.push(row),
            _ => pages.push(vec![row]),
        }
    }
    pages
}

pub(super) fn height_of(rows: &[Row]) -> f32 {
    (rows.iter().map(|row| row.size[1] + GAP).sum::<f32>() - GAP).max(0.0)
}
