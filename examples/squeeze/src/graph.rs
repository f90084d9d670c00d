//! Output against input, with a dot where the sound is. Dragging in it moves the threshold.

use std::sync::Arc;

use plugwright_runtime::editor::{Align, Canvas, Context, Event, Rect, View};

use crate::curve::Curve;
use crate::manifest::{meter, param};

/// The quietest level that is shown, in decibels.
const FLOOR: f32 = -60.0;
/// How far the dot falls between two polls.
const FALL: f32 = 0.6;

pub struct Graph {
    level: f32,
    is_dragged: bool,
}

impl View for Graph {
    type State = ();

    fn new(_state: Arc<()>) -> Self {
        Self { level: FLOOR, is_dragged: false }
    }

    fn poll(&mut self, context: &Context) -> bool {
        let level = context.reading(meter::IN).max(self.level - FALL).clamp(FLOOR, 0.0);
        std::mem::replace(&mut self.level, level) != level
    }

    fn draw(&mut self, canvas: &mut Canvas, context: &Context) {
        let (theme, area, curve) = (canvas.theme(), context.area(), Curve::new(|p| context.get(p)));
        let x = |level: f32| area.width * (1.0 - level / FLOOR);
        let at = |level: f32| [x(level), area.height * (level - curve.reduction(level)) / FLOOR];

        canvas.rounded(area, 3.0, theme.well());
        for level in [-48.0, -36.0, -24.0, -12.0] {
            let grid = theme.line().with_opacity(0.6);
            canvas.fill(Rect::new(x(level), 0.0, 1.0, area.height), grid);
            canvas.fill(Rect::new(0.0, area.height * level / FLOOR, area.width, 1.0), grid);
            let label = Rect::new(x(level) + 4.0, area.height - 15.0, 30.0, 14.0);
            canvas.text(label, &level.to_string(), 9.5, Align::Left, theme.dim().with_opacity(0.7));
        }
        let mut points = Vec::from_iter((-120..=0_i8).map(|step| at(f32::from(step) / 2.0)));
        canvas.line(&points, 2.0, theme.accent);
        points.push([area.width, area.height]);
        canvas.polygon(&points, theme.accent.with_opacity(0.12));
        let threshold = Rect::new(x(context.get(param::THRESHOLD)), 0.0, 1.0, area.height);
        canvas.fill(threshold, theme.accent.with_opacity(0.45));
        if self.level > FLOOR {
            canvas.circle(at(self.level), 4.0, theme.text);
        }
    }

    fn handle(&mut self, event: Event, context: &Context) -> bool {
        match event {
            Event::Press(_) => {
                self.is_dragged = true;
                context.begin_edit(param::THRESHOLD);
            }
            Event::Move([x, _]) if self.is_dragged => {
                context.edit(param::THRESHOLD, FLOOR * (1.0 - x / context.area().width));
            }
            Event::Release(_) if self.is_dragged => {
                self.is_dragged = false;
                context.end_edit(param::THRESHOLD);
            }
            _ => return false,
        }
        true
    }
}
