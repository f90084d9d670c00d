//! What meters look like.

use super::{Align, Painter};
use crate::editor::{Color, Rect};
use crate::{MeterInfo, MeterKind};

const BAR_WIDTH: f32 = 12.0;
const SCALE_WIDTH: f32 = 24.0;
/// The least distance between two numbers of a scale.
const SCALE_PITCH: f32 = 26.0;
/// Levels above this many decibels are shown as close to full scale.
const LOUD: f32 = -6.0;
/// What a bar that no meter feeds is drawn as.
const UNFED: MeterInfo = MeterInfo::new("", MeterKind::Output, -60.0, 6.0);

impl Painter<'_> {
    pub(super) fn meter(&mut self, index: Option<usize>, has_scale: bool, area: Rect) {
        let (meter, theme) =
            (index.map_or(&UNFED, |at| &self.source.meters[at]), self.canvas.theme());
        let has_scale = has_scale && area.is_tall() && area.width >= SCALE_WIDTH + 4.0;
        let width = if has_scale { (area.width - SCALE_WIDTH).min(BAR_WIDTH) } else { area.width };
        let well = Rect { width, ..area };
        self.canvas.plate(well, 3.0, theme.well(), theme.panel.mix(theme.text, 0.07));
        let room = well.inset(2.0_f32.min(width / 4.0));
        if has_scale {
            self.scale(meter, room, area.trim(width + 4.0, 0.0));
        }
        let Some(level) = index.map(|index| self.levels[index]) else { return };
        let zones: &[_] = match meter.kind {
            MeterKind::Reduction => &[(meter.min, Color::WARNING)],
            MeterKind::Value => &[(meter.min, theme.accent)],
            MeterKind::Input | MeterKind::Output => {
                &[(meter.min, theme.accent), (LOUD, Color::WARNING), (0.0, Color::DANGER)]
            }
        };
        for &(start, color) in zones.iter().filter(|(start, _)| level.bar > *start) {
            self.canvas.rounded(stretch(meter, room, [start, level.bar]), 1.0, color);
        }
        if let Some(&(_, color)) = zones.iter().rfind(|(start, _)| level.peak > *start) {
            let mark = stretch(meter, room, [level.peak; 2]);
            let (width, height) = (mark.width.max(1.5), mark.height.max(1.5));
            self.canvas.fill(Rect::around(mark.center(), width, height), color);
        }
    }

    /// Numbers at the roundest step that leaves room for them.
    fn scale(&mut self, meter: &MeterInfo, room: Rect, column: Rect) {
        let least = (meter.max - meter.min) * SCALE_PITCH / room.height;
        let decade = 10.0_f32.powf(least.log10().floor());
        let steps = match meter.kind {
            MeterKind::Value => [1.0, 2.0, 5.0, 10.0, 10.0].map(|digit| digit * decade),
            _ => [1.0, 3.0, 6.0, 12.0, 24.0],
        };
        let step = steps.into_iter().find(|&step| step >= least).unwrap_or(10.0 * decade);
        let decimals = (-step.log10().floor()).max(0.0) as usize;
        let color = self.canvas.theme().dim().with_opacity(0.75);
        let (first, last) = ((meter.min / step).ceil() as i32, (meter.max / step).floor() as i32);
        for value in (first..=last).take(100).map(|count| count as f32 * step) {
            let y =
                stretch(meter, room, [value; 2]).y.min(column.bottom() - 4.0).max(column.y + 4.0);
            let line = Rect { y: y - 6.0, height: 12.0, ..column };
            self.canvas.text(line, &format!("{value:.decimals$}"), 9.5, Align::Left, color);
        }
    }

    pub(super) fn reading(&mut self, index: usize, area: Rect) {
        let (meter, value) = (&self.source.meters[index], self.levels[index].peak);
        let is_level = matches!(meter.kind, MeterKind::Input | MeterKind::Output);
        let number = if is_level && value <= meter.min {
            "-∞".to_owned()
        } else {
            crate::text::rounded(value.into(), meter.decimals.into())
        };
        let color = if is_level && value > 0.0 { Color::DANGER } else { self.canvas.theme().text };
        let text = format!("{number} {}", meter.unit);
        self.canvas.text(area, text.trim_end(), 12.0, Align::Center, color);
    }
}

/// The part of a bar between two values. A reduction hangs from the top.
fn stretch(meter: &MeterInfo, room: Rect, values: [f32; 2]) -> Rect {
    let [from, to] =
        values.map(|value| ((value - meter.min) / (meter.max - meter.min)).clamp(0.0, 1.0));
    if room.is_tall() {
        let top = if meter.kind == MeterKind::Reduction { from } else { 1.0 - to };
        Rect { y: room.y + room.height * top, height: room.height * (to - from), ..room }
    } else {
        Rect { x: room.x + room.width * from, width: room.width * (to - from), ..room }
    }
}
