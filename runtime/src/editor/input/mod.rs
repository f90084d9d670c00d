//! What the mouse and the keyboard do.

mod entry;
mod keyboard;
mod menu;
mod pointer;

use std::time::Duration;

pub(super) use entry::Entry;

use self::menu::Menu;
use self::pointer::Grab;
use super::design::Part;
use super::draw::Look;
use super::{Editor, Point};

/// Turns of the wheel and presses of a key that come closer than this are one gesture.
const LINGER: Duration = Duration::from_millis(400);
/// How much smaller fine changes are.
const FINE: f64 = 0.1;

/// Something that the user did.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Event {
    /// The pointer has moved. After a press, this comes even from outside the view.
    Move(Point),
    /// The main button went down.
    Press(Point),
    /// It went down for the second time, in place of a [`Press`](Self::Press).
    DoublePress(Point),
    /// It came up, or the window lost hold of the pointer.
    Release(Point),
    /// The other button went down.
    MenuPress(Point),
    /// The wheel was turned by so many notches, away from the user if positive.
    Wheel(Point, f32),
    /// The pointer has left.
    Leave,
    /// A key went down.
    Key(Key),
}

/// A key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each is the name on its key")]
pub enum Key {
    Character(char),
    Enter,
    Escape,
    Tab,
    Backspace,
    Delete,
    Left,
    Right,
    Up,
    Down,
    Home,
    End,
    PageUp,
    PageDown,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Modifiers {
    pub(crate) shift: bool,
    /// Control, or the Mac's Command.
    pub(crate) command: bool,
}

impl Modifiers {
    pub(super) fn is_fine(self) -> bool {
        self.shift || self.command
    }
}

/// What the user is in the middle of. Items are named by their place in the layout.
#[derive(Default)]
pub(super) struct Interaction {
    pub(super) modifiers: Modifiers,
    pub(super) menu: Option<Menu>,
    entry: Option<Entry>,
    pointer: Point,
    hovered: Option<usize>,
    focused: Option<usize>,
    /// The focus is only shown to someone who is using the keyboard.
    shows_focus: bool,
    grab: Option<Grab>,
    last_press: Option<(Duration, Point)>,
    /// The parameter that the wheel or a key last moved, and when.
    lingering: Option<(usize, Duration)>,
    /// Parts of a notch that have not yet made a step.
    wheel: f32,
}

impl Interaction {
    pub(super) fn look_of(&self, place: usize) -> Look<'_> {
        let is_held = self.grab.as_ref().is_some_and(|grab| grab.place == place);
        Look {
            is_lit: is_held || self.hovered == Some(place),
            is_held,
            has_ring: self.shows_focus && self.focused == Some(place),
            entry: self.entry.as_ref().filter(|entry| entry.place == place),
        }
    }
}

impl Editor {
    /// Returns whether the event was used. Its point is in the screen's pixels.
    pub(crate) fn handle(&mut self, event: Event, modifiers: Modifiers) -> bool {
        self.interaction.modifiers = modifiers;
        let is_used = match event {
            Event::Key(key) => self.key(key),
            _ => self.pointer(event),
        };
        self.follow_values();
        is_used
    }

    /// Whether the window has a use for the keyboard.
    pub(crate) fn wants_keys(&self) -> bool {
        self.interaction.focused.is_some() || self.interaction.menu.is_some()
    }

    /// The user has gone to another window.
    pub(crate) fn lose_focus(&mut self, loses_pointer: bool) {
        self.finish_entry();
        self.close_menu();
        if loses_pointer {
            self.release();
        }
        self.focus(None, false);
        self.follow_values();
    }

    fn focus(&mut self, place: Option<usize>, is_shown: bool) {
        let before = std::mem::replace(&mut self.interaction.focused, place);
        self.interaction.shows_focus = is_shown;
        self.redraw_item(before);
        self.redraw_item(place);
    }

    /// Moves a parameter by whole steps, or by hundredths of its travel.
    fn nudge(&mut self, index: usize, steps: f64) {
        if self.interaction.lingering.is_none_or(|(own, _)| own != index) {
            self.end_lingering_gesture(true);
            self.source.begin(index);
        }
        self.interaction.lingering = Some((index, self.clock));
        let (parameter, value) = (&self.source.parameters()[index], self.source.value(index));
        let step = if self.interaction.modifiers.is_fine() { 0.01 * FINE } else { 0.01 };
        self.source.set(
            index,
            if parameter.scale.is_stepped() {
                value + steps
            } else {
                parameter.value_at(parameter.position_of(value) + steps * step)
            },
        );
    }

    pub(super) fn end_lingering_gesture(&mut self, at_once: bool) {
        let is_over = |(_, since): &mut (_, Duration)| at_once || self.clock > *since + LINGER;
        if let Some((index, _)) = self.interaction.lingering.take_if(is_over) {
            self.source.end(index);
        }
    }

    /// Goes on to a parameter's next step, and from the last to the first.
    fn cycle(&mut self, index: usize) {
        let (scale, value) = (self.source.parameters()[index].scale, self.source.value(index));
        let (min, max) = scale.bounds();
        let next = if scale.is_stepped() { value + 1.0 } else { max };
        self.source.set(index, if value >= max { min } else { next });
    }

    /// Goes so many presets or pages on, and round from the end.
    fn step_selector(&mut self, part: Part, steps: isize) {
        let after = |now: usize, count: usize| (now as isize + steps).rem_euclid(count as isize);
        match part {
            Part::Presets => {
                let next = after(self.preset.unwrap_or(0), self.source.preset_count());
                self.choose_preset(next as usize);
            }
            Part::Pages => self.turn_to(after(self.page, self.layout.pages.len()) as usize),
            _ => {}
        }
    }

    fn choose_preset(&mut self, number: usize) {
        self.source.load_preset(number);
        self.preset = Some(number);
        self.redraw_parts(|part| *part == Part::Presets);
    }

    fn turn_to(&mut self, page: usize) {
        self.page = page;
        self.screen.start_over();
    }
}
