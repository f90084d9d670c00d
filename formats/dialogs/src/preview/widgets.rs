//! The stand-ins for what the Plug-In Library and the Dialog Manager draw.

use plugwright_pict::Rgb;

use super::canvas::{Area, Canvas, INK, PAPER, SHADE};

const KNOB: Rgb = [72, 76, 88];
const UNLIT: Rgb = [40, 56, 44];
const LIT: Rgb = [64, 208, 88];

impl Canvas {
    fn boxed(&mut self, area: Area, border: Rgb) {
        self.fill(area, PAPER);
        self.outline(area, border);
    }

    pub(super) fn placeholder(&mut self, area: Area, name: &str) {
        self.outline(area, SHADE);
        self.centred(area.inset(1), name, SHADE);
    }

    pub(super) fn field(&mut self, area: Area, text: &str) {
        self.boxed(area, SHADE);
        self.centred(area.inset(1), text, INK);
    }

    pub(super) fn button(&mut self, area: Area, title: &str) {
        self.boxed(area, INK);
        self.centred(area.inset(1), title, INK);
    }

    /// A checkbox or a radio button.
    pub(super) fn option(&mut self, area: Area, title: &str, is_round: bool) {
        let mark = area.with_size(16, area.height).centre(12, 12);
        if is_round {
            self.disc(mark, INK);
            self.disc(mark.inset(1), PAPER);
        } else {
            self.boxed(mark, INK);
        }
        self.paragraph(mark.moved(16, 1).with_size(area.width - 18, 12), title, INK);
    }

    pub(super) fn popup(&mut self, area: Area, text: &str) {
        self.boxed(area, INK);
        self.centred(area.with_size(area.width - 10, area.height).inset(1), text, INK);
        let arrow = area.moved(area.width - 11, area.height / 2 - 2);
        (0..4).for_each(|row| self.fill(arrow.moved(row, row).with_size(7 - 2 * row, 1), INK));
    }

    pub(super) fn track(&mut self, area: Area) {
        let is_tall = area.height > area.width;
        self.fill(
            if is_tall { area.centre(4, area.height) } else { area.centre(area.width, 4) },
            KNOB,
        );
    }

    pub(super) fn slider(&mut self, area: Area, position: f64) {
        self.track(area);
        let side = area.width.min(area.height);
        self.boxed(area.along(area.with_size(side, side), position), INK);
    }

    pub(super) fn dial(&mut self, area: Area, position: f64) {
        let side = area.width.min(area.height);
        self.disc(area.centre(side, side), INK);
        self.disc(area.centre(side, side).inset(1), KNOB);
        // Three quarters of a turn, clockwise from the lower left.
        let (sine, cosine) = ((position - 0.5) * 1.5 * std::f64::consts::PI).sin_cos();
        for radius in (side / 8..side / 2 - 2).map(f64::from) {
            let (right, up) = ((radius * sine).round() as i32, (radius * cosine).round() as i32);
            self.fill(area.centre(2, 2).moved(right, -up), PAPER);
        }
    }

    pub(super) fn meter(&mut self, area: Area, has_labels: bool) {
        const PITCH: i32 = 5;
        const LABELS: [&str; 5] = ["0", "-6", "-12", "-24", "-48"];
        let lamps =
            area.with_size(if has_labels { area.width.min(10) } else { area.width }, area.height);
        self.fill(lamps, INK);
        let count = (area.height - 1) / PITCH;
        for lamp in 0..count {
            let place = lamps.moved(1, 1 + lamp * PITCH).with_size(lamps.width - 2, PITCH - 1);
            self.fill(place, if lamp < count / 3 { UNLIT } else { LIT });
        }
        let scale = area.moved(lamps.width + 3, -2).with_size(area.width - lamps.width - 3, 11);
        for (step, label) in (0..).zip(LABELS) {
            self.paragraph(scale.moved(0, step * (area.height - 7) / 4), label, INK);
        }
    }
}
