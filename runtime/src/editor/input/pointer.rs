//! The mouse.

use std::time::Duration;

use super::{Event, FINE};
use crate::editor::design::{Control, Item, Part};
use crate::editor::draw::{ARROW_WIDTH, slider_travel};
use crate::editor::{Editor, Point};

/// How far the pointer goes to turn a knob all the way.
const KNOB_TRAVEL: f32 = 200.0;
/// The same for each step of a knob with few of them.
const STEP_TRAVEL: f32 = 24.0;
const DOUBLE_CLICK: Duration = Duration::from_millis(400);
/// How far apart the presses of a double click may be.
const SLOP: f32 = 4.0;

/// An item that the button is held on.
pub(super) struct Grab {
    pub(super) place: usize,
    hold: Hold,
}

enum Hold {
    /// A parameter, its position before it is rounded to a step, and how far a unit of movement to
    /// the right and down changes that.
    Control(usize, f64, [f32; 2]),
    /// The corner: the zoom, the window's size and the pointer when it was taken, in pixels.
    Corner(f64, [u32; 2], Point),
    View,
}

impl Editor {
    pub(super) fn pointer(&mut self, event: Event) -> bool {
        match event {
            Event::Move(pixel) => self.move_to(pixel),
            Event::Press(pixel) | Event::DoublePress(pixel) => self.press(pixel),
            Event::Release(_) => self.release(),
            Event::MenuPress(pixel) => {
                self.move_to(pixel);
                self.settle();
                if !self.tell_view(self.interaction.hovered, Event::MenuPress) {
                    self.open_window_menu(self.interaction.pointer);
                }
            }
            Event::Wheel(pixel, notches) => {
                self.move_to(pixel);
                return self.turn_wheel(notches);
            }
            Event::Leave if self.interaction.grab.is_none() => self.hover(None),
            Event::Leave | Event::Key(_) => {}
        }
        true
    }

    /// Gives an event at the pointer to the author's view, if the item is one.
    fn tell_view(&mut self, place: Option<usize>, event: impl FnOnce(Point) -> Event) -> bool {
        let Some(place) = place else { return false };
        let ([x, y], area) = (self.interaction.pointer, self.layout.items[place].area);
        let event = event([x - area.x, y - area.y]);
        let is_used = self.with_view(place, |view, context| view.handle(event, context));
        self.redraw_item(is_used.then_some(place));
        is_used
    }

    fn hover(&mut self, place: Option<usize>) {
        let before = std::mem::replace(&mut self.interaction.hovered, place);
        if before != place {
            self.tell_view(before, |_| Event::Leave);
            self.redraw_item(before);
            self.redraw_item(place);
        }
    }

    fn move_to(&mut self, pixel: Point) {
        let point = self.screen.to_units(pixel);
        let before = std::mem::replace(&mut self.interaction.pointer, point);
        let fineness = if self.interaction.modifiers.is_fine() { FINE } else { 1.0 };
        match self.interaction.grab.as_mut().map(|grab| (grab.place, &mut grab.hold)) {
            Some((_, Hold::Control(index, position, gearing))) => {
                let moved =
                    (point[0] - before[0]) * gearing[0] + (point[1] - before[1]) * gearing[1];
                if moved != 0.0 {
                    *position = (*position + f64::from(moved) * fineness).clamp(0.0, 1.0);
                    self.source.set(*index, self.source.parameters()[*index].value_at(*position));
                    // A quick second drag is not a double click.
                    self.interaction.last_press.take_if(|(_, at)| !is_near(*at, point));
                }
            }
            Some((_, &mut Hold::Corner(zoom, [width, height], [x, y]))) => {
                let growth = (pixel[0] - x + pixel[1] - y) / (width + height) as f32;
                self.source
                    .host
                    .request_zoom((zoom * f64::from(1.0 + growth) * 100.0).round() / 100.0);
            }
            Some((place, Hold::View)) => _ = self.tell_view(Some(place), Event::Move),
            None if self.interaction.menu.is_some() => self.point_in_menu(point),
            None => {
                self.hover(self.layout.active_at(self.page, point));
                self.tell_view(self.interaction.hovered, Event::Move);
            }
        }
    }

    /// Ends whatever was under way, before something new starts.
    fn settle(&mut self) {
        self.release();
        self.end_lingering_gesture(true);
        self.finish_entry();
        self.close_menu();
    }

    fn press(&mut self, pixel: Point) {
        self.move_to(pixel);
        let point = self.interaction.pointer;
        if self.interaction.menu.is_some() {
            return self.press_in_menu(point);
        }
        self.settle();
        let is_double = (self.interaction.last_press.take())
            .is_some_and(|(time, at)| self.clock <= time + DOUBLE_CLICK && is_near(at, point));
        self.interaction.last_press = (!is_double).then_some((self.clock, point));
        let found = self.interaction.hovered;
        self.focus(found.filter(|&place| self.layout.items[place].part != Part::Grip), false);
        let Some(place) = found else { return };
        let Item { area, part, .. } = self.layout.items[place];
        let hold = match part {
            Part::Control(index, Control::Knob | Control::Slider(_)) if is_double => {
                return self.source.set(index, self.source.parameters()[index].default);
            }
            Part::Control(index, control @ (Control::Knob | Control::Slider(_))) => {
                self.source.begin(index);
                let position =
                    self.source.parameters()[index].position_of(self.source.value(index));
                Hold::Control(index, position, self.gearing(place, index, control))
            }
            Part::Presets | Part::Pages if !area.trim(ARROW_WIDTH, ARROW_WIDTH).contains(point) => {
                return self.step_selector(part, if point[0] < area.center()[0] { -1 } else { 1 });
            }
            Part::Grip if is_double => return self.source.host.request_zoom(1.0),
            Part::Grip => Hold::Corner(self.source.host.zoom(), self.screen.size, pixel),
            Part::Custom(..) => {
                self.tell_view(found, if is_double { Event::DoublePress } else { Event::Press });
                Hold::View
            }
            _ => return self.operate(place),
        };
        self.interaction.grab = Some(Grab { place, hold });
    }

    /// A slider's cap stays under the pointer. A knob turns up as the pointer goes up or right.
    fn gearing(&self, place: usize, index: usize, control: Control) -> [f32; 2] {
        let (area, scale) = (self.layout.items[place].area, self.source.parameters()[index].scale);
        if let Control::Slider(caps) = control {
            let (_, travel) = slider_travel(area, caps, &self.tools);
            return if area.is_tall() { [0.0, -1.0 / travel] } else { [1.0 / travel, 0.0] };
        }
        let (min, max) = scale.bounds();
        let steps = if scale.is_stepped() { (max - min).max(1.0) as f32 } else { f32::INFINITY };
        let travel = KNOB_TRAVEL.min(steps * STEP_TRAVEL);
        [1.0 / travel, -1.0 / travel]
    }

    /// Does what a click or the Enter key does to an item.
    pub(super) fn operate(&mut self, place: usize) {
        match self.layout.items[place].part {
            Part::Control(index, Control::Choice(_, Some(step))) => {
                let (min, _) = self.source.parameters()[index].scale.bounds();
                self.source.set(index, min + f64::from(step));
            }
            Part::Control(
                index,
                Control::Switch | Control::Power | Control::Button(_) | Control::Choice(..),
            ) => self.cycle(index),
            Part::Control(_, Control::Menu(_)) | Part::Presets | Part::Pages | Part::Zoom => {
                self.open_menu_of(place);
            }
            Part::Control(index, _) => self.start_entry(place, index),
            _ => {}
        }
    }

    pub(super) fn release(&mut self) {
        let Some(Grab { place, hold }) = self.interaction.grab.take() else { return };
        match hold {
            Hold::Control(index, ..) => self.source.end(index),
            Hold::View => _ = self.tell_view(Some(place), Event::Release),
            Hold::Corner(..) => {}
        }
        self.redraw_item(Some(place));
        self.hover(self.layout.active_at(self.page, self.interaction.pointer));
    }

    fn turn_wheel(&mut self, notches: f32) -> bool {
        // A touchpad sends parts of a notch, which add up to a step.
        self.interaction.wheel += notches;
        let steps = self.interaction.wheel.trunc();
        self.interaction.wheel -= steps;
        if self.interaction.menu.is_some() {
            self.scroll_menu(-steps as isize);
            return true;
        }
        let is_busy = self.interaction.grab.is_some() || self.interaction.entry.is_some();
        let Some(place) = self.interaction.hovered.filter(|_| !is_busy) else { return false };
        match self.layout.items[place].part {
            Part::Control(index, _) if !self.source.parameters()[index].scale.is_stepped() => {
                self.nudge(index, 2.0 * f64::from(notches));
            }
            // Down a menu is on to a later choice.
            Part::Control(index, Control::Menu(_)) => self.nudge(index, -f64::from(steps)),
            Part::Control(_, Control::Power) => return false,
            Part::Control(index, _) => self.nudge(index, steps.into()),
            _ => return self.tell_view(Some(place), |at| Event::Wheel(at, notches)),
        }
        true
    }
}

fn is_near(one: Point, other: Point) -> bool {
    (one[0] - other[0]).abs().max((one[1] - other[1]).abs()) <= SLOP
}
