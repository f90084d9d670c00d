//! What each item looks like.

use std::f32::consts::PI;

use super::path::around;
use super::{Align, Canvas, Tools};
use crate::Scale;
use crate::editor::design::{Backing, Control, Item, Lettering, Part};
use crate::editor::input::Entry;
use crate::editor::levels::Level;
use crate::editor::{Color, Point, Rect, Source};

/// How far a knob turns each way from the top.
const SWEEP: f32 = 0.75 * PI;
/// The ends of the preset and page menus, which step through them.
pub(in crate::editor) const ARROW_WIDTH: f32 = 26.0;

/// What the user is doing to an item.
#[derive(Clone, Copy)]
pub(in crate::editor) struct Look<'a> {
    /// The pointer is over it, or has hold of it.
    pub(in crate::editor) is_lit: bool,
    pub(in crate::editor) is_held: bool,
    pub(in crate::editor) has_ring: bool,
    pub(in crate::editor) entry: Option<&'a Entry>,
}

/// Draws one item.
pub(in crate::editor) struct Painter<'a> {
    pub(in crate::editor) canvas: Canvas<'a>,
    pub(in crate::editor) look: Look<'a>,
    pub(in crate::editor) source: &'a Source,
    pub(in crate::editor) values: &'a [f64],
    pub(in crate::editor) levels: &'a [Level],
    pub(in crate::editor) preset: &'a str,
    pub(in crate::editor) page: &'a str,
}

/// The size of a slider's cap, and how far it can move.
pub(in crate::editor) fn slider_travel(
    area: Rect,
    caps: Option<[usize; 2]>,
    tools: &Tools,
) -> ([f32; 2], f32) {
    let side = area.width.min(area.height).min(20.0);
    let [width, height] = caps.map_or([side; 2], |[cap, _]| tools.pictures.size(cap));
    let travel = if area.is_tall() { area.height - height } else { area.width - width };
    ([width, height], travel.max(1.0))
}

impl Painter<'_> {
    pub(in crate::editor) fn item(&mut self, &Item { area, part, .. }: &Item) {
        let (canvas, theme) = (&mut self.canvas, self.source.design.theme);
        match part {
            Part::Header => {
                let bar = Rect::new(-4096.0, -4096.0, area.width + 8192.0, area.height + 4096.0);
                canvas.fill(bar, theme.panel.mix(theme.text, 0.09));
                canvas.fill(bar.moved(0.0, -1.0), theme.panel);
            }
            Part::Plate => canvas.plate(area, 8.0, theme.panel, theme.panel.mix(theme.text, 0.05)),
            Part::Frame(sides) => {
                let (flat, upright) = (Rect { height: 1.0, ..area }, Rect { width: 1.0, ..area });
                let far =
                    [flat.moved(0.0, area.height - 1.0), upright.moved(area.width - 1.0, 0.0)];
                let lines = [flat, upright, far[0], far[1]].into_iter().zip(sides);
                let color = theme.background.mix(theme.text, 0.25);
                lines
                    .filter(|(_, is_drawn)| *is_drawn)
                    .for_each(|(line, _)| canvas.fill(line, color));
            }
            Part::KnobBody => self.knob_body(area),
            Part::Label(text, style) => canvas.paragraph(area, text, style),
            Part::Picture(number, true) => canvas.picture(number, area),
            Part::Picture(number, false) => canvas.natural_picture(number, area),
            Part::Control(index, control) => self.control(index, control, area),
            Part::Meter(index, has_scale) => self.meter(index, has_scale, area),
            Part::Reading(index) => self.reading(index, area),
            Part::Custom(class, _) => {
                canvas.rounded(area, 5.0, theme.well());
                canvas.text(
                    area,
                    self.source.design.classes[class],
                    12.0,
                    Align::Center,
                    theme.dim(),
                );
            }
            Part::Presets => self.selector(area, self.preset),
            Part::Pages => self.selector(area, self.page),
            Part::Zoom => {
                if self.look.is_lit {
                    canvas.rounded(area, 6.0, theme.line());
                }
                let text = format!("{:.0}%", self.source.host.zoom() * 100.0);
                canvas.text(area, &text, 11.5, Align::Center, theme.dim());
            }
            Part::Grip => {
                let color =
                    if self.look.is_lit { theme.accent } else { theme.dim().with_opacity(0.5) };
                let (x, y) = (area.right() - 3.0, area.bottom() - 3.0);
                for length in [3.0, 7.0] {
                    canvas.line(&[[x - length, y], [x, y - length]], 1.1, color);
                }
            }
        }
        if let Some(entry) = self.look.entry {
            entry.draw(&mut self.canvas, area);
        } else if self.look.has_ring {
            self.canvas.ring(area.inset(-1.5), 7.0, 1.4, theme.accent);
        }
    }

    fn control(&mut self, index: usize, control: Control, area: Rect) {
        let (parameter, value) = (&self.source.parameters()[index], self.values[index]);
        let (position, theme) = (parameter.position_of(value) as f32, self.canvas.theme());
        if let Some(strip) = self.source.design.strip_for(index, control) {
            return self.canvas.strip(strip.picture, strip.frames, position, area);
        }
        // A range that is the same both ways, such as a pan's, is lit from its middle.
        let (min, max) = parameter.scale.bounds();
        let rest = if min == -max { 0.5 } else { 0.0 };
        let text = || self.source.text(index, value);
        match control {
            Control::Knob => self.knob(area, [rest, position], parameter.scale),
            Control::Slider(caps) => self.slider(area, caps, [rest, position]),
            Control::Switch => self.switch(area, position > 0.5),
            Control::Power => self.power(area, position < 0.5),
            Control::Button(pictures) => {
                self.canvas.natural_picture(pictures[usize::from(position > 0.5)], area);
            }
            Control::Choice(label, step) => {
                let is_on = step.map_or(position > 0.5, |step| value - min == f64::from(step));
                let (face, ink) = if is_on {
                    (theme.accent, theme.on_accent())
                } else {
                    (theme.raised(), theme.text)
                };
                self.canvas.plate(area, 5.0, face, self.edge());
                self.canvas.text(area.trim(4.0, 4.0), label, 11.0, Align::Center, ink);
            }
            Control::Menu(style) => {
                self.canvas.plate(area, 5.0, theme.well(), self.edge());
                self.canvas.letter(area.trim(6.0, 19.0), &text(), style);
                self.chevron([area.right() - 11.0, area.center()[1]], [0.0, 1.0]);
            }
            Control::Field(style, backing) => {
                match backing {
                    Backing::Picture(number) => self.canvas.natural_picture(number, area),
                    Backing::Clear if !self.look.is_lit => {}
                    Backing::Clear | Backing::Box => {
                        self.canvas.plate(area, 4.0, theme.well(), self.edge());
                    }
                }
                self.canvas.letter(area.trim(2.0, 2.0), &text(), style);
            }
            Control::Text(style) => self.canvas.letter(area, &text(), style),
        }
    }

    fn accent(&self) -> Color {
        self.canvas.theme().accent.mix(Color::WHITE, if self.look.is_lit { 0.25 } else { 0.0 })
    }

    fn edge(&self) -> Color {
        let theme = self.canvas.theme();
        theme.line().mix(theme.text, if self.look.is_lit { 0.22 } else { 0.0 })
    }

    fn knob(&mut self, area: Rect, lit: [f32; 2], scale: Scale) {
        let (theme, accent) = (self.canvas.theme(), self.accent());
        let knob = Knob::within(area);
        let angles = lit.map(|position| SWEEP * (2.0 * position - 1.0));
        self.canvas.arc(knob.center, knob.radius, angles, knob.track, accent);
        if scale.is_stepped() || lit[0] == lit[1] {
            let end = around(knob.center, knob.radius, angles[1]);
            self.canvas.circle(end, knob.track * 0.6, accent);
        }
        let pointer = [0.4, 0.82].map(|along| around(knob.center, knob.body * along, angles[1]));
        let ink = if self.look.is_lit { theme.accent } else { theme.text };
        self.canvas.line(&pointer, (knob.track * 0.62).max(1.5), ink);
    }

    fn knob_body(&mut self, area: Rect) {
        let (theme, Knob { center, radius, track, body }) =
            (self.canvas.theme(), Knob::within(area));
        let (face, is_light) = (theme.raised(), theme.panel.is_light());
        self.canvas.arc(center, radius, [-SWEEP, SWEEP], track, theme.line());
        let shadow = Rect::around(center, 2.0 * body, 2.0 * body).moved(0.0, body * 0.12);
        self.canvas.shadow(shadow, body, body * 0.32, if is_light { 0.2 } else { 0.5 });
        let rim = if is_light { theme.line() } else { face.mix(Color::WHITE, 0.2) };
        self.canvas.ball(center, body, [rim, face.mix(Color::BLACK, 0.25)]);
        let low = face.mix(Color::BLACK, if is_light { 0.08 } else { 0.16 });
        self.canvas.ball(center, body - 1.0, [face.mix(Color::WHITE, 0.07), low]);
    }

    fn slider(&mut self, area: Rect, caps: Option<[usize; 2]>, lit: [f32; 2]) {
        let ([width, height], travel) = slider_travel(area, caps, self.canvas.tools);
        let ([x, y], theme, accent) = (area.center(), self.canvas.theme(), self.accent());
        let at = |position: f32| {
            let along = (position - 0.5) * travel;
            if area.is_tall() { [x, y - along] } else { [x + along, y] }
        };
        self.canvas.line(&[at(0.0), at(1.0)], 4.0, theme.line());
        self.canvas.line(&lit.map(at), 4.0, accent);
        let cap = Rect::around(at(lit[1]), width, height);
        if let Some(caps) = caps {
            return self.canvas.picture(caps[usize::from(self.look.is_held)], cap);
        }
        self.canvas.shadow(cap.inset(1.0).moved(0.0, 1.0), width, 3.0, 0.35);
        self.canvas.ball(cap.center(), width / 2.0 - 1.0, [Color::WHITE, Color::rgb(0xD0_D4_DC)]);
    }

    fn switch(&mut self, area: Rect, is_on: bool) {
        let (theme, height) = (self.canvas.theme(), area.height.min(area.width / 1.8));
        let track = Rect::around(area.center(), height * 1.8, height);
        let (face, edge) =
            if is_on { (self.accent(), self.accent()) } else { (theme.well(), self.edge()) };
        self.canvas.plate(track, height / 2.0, face, edge);
        let [x, y] = track.center();
        let center = [x + height * if is_on { 0.4 } else { -0.4 }, y];
        let thumb = if is_on || theme.panel.is_light() { Color::WHITE } else { theme.dim() };
        let shadow = Rect::around(center, height - 6.0, height - 6.0).moved(0.0, 1.0);
        self.canvas.shadow(shadow, height, 3.0, 0.3);
        self.canvas.circle(center, height / 2.0 - 3.0, thumb);
    }

    fn power(&mut self, area: Rect, is_working: bool) {
        let (theme, [x, y]) = (self.canvas.theme(), area.center());
        let (face, ink) = if is_working {
            (theme.panel.mix(theme.accent, 0.16), self.accent())
        } else {
            (theme.well(), theme.panel.mix(theme.text, 0.45))
        };
        self.canvas.plate(area, 6.0, face, if self.look.is_lit { self.edge() } else { face });
        self.canvas.arc([x, y + 0.5], 6.0, [0.22 * PI, 1.78 * PI], 1.7, ink);
        self.canvas.line(&[[x, y - 7.0], [x, y - 0.5]], 1.7, ink);
    }

    fn selector(&mut self, area: Rect, name: &str) {
        let (theme, y) = (self.canvas.theme(), area.center()[1]);
        self.canvas.plate(area, 6.0, theme.well(), self.edge());
        self.canvas.letter(area.trim(ARROW_WIDTH, ARROW_WIDTH), name, Lettering::EMPTY);
        self.chevron([area.x + ARROW_WIDTH / 2.0, y], [-1.0, 0.0]);
        self.chevron([area.right() - ARROW_WIDTH / 2.0, y], [1.0, 0.0]);
    }

    fn chevron(&mut self, center: Point, direction: Point) {
        self.canvas.chevron(center, direction, self.canvas.theme().dim());
    }
}

impl Canvas<'_> {
    /// A small arrowhead that points along one axis.
    pub(in crate::editor) fn chevron(&mut self, [x, y]: Point, [right, down]: Point, color: Color) {
        let wing = |side: f32| [x - 1.7 * right + side * down, y - 1.7 * down + side * right];
        self.line(&[wing(-3.5), [x + 1.7 * right, y + 1.7 * down], wing(3.5)], 1.4, color);
    }
}

/// The measures of a knob.
struct Knob {
    center: Point,
    /// To the middle of its arc.
    radius: f32,
    /// The width of its arc.
    track: f32,
    /// The radius of the part that turns.
    body: f32,
}

impl Knob {
    fn within(area: Rect) -> Self {
        let side = area.width.min(area.height);
        let track = (1.4 + side * 0.04).min(side / 8.0);
        let radius = side / 2.0 - track * 0.6;
        Self { center: area.center(), radius, track, body: radius - track * 1.7 }
    }
}
