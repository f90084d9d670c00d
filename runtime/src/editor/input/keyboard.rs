//! The keyboard. A key that has no use here is left to the host, for its transport and shortcuts.

use super::{Event, Key};
use crate::editor::Editor;
use crate::editor::design::{Control, Part};

impl Editor {
    pub(super) fn key(&mut self, key: Key) -> bool {
        let is_shortcut = self.interaction.modifiers.command && matches!(key, Key::Character(_));
        if self.interaction.entry.is_some() {
            return self.key_in_entry(key, is_shortcut);
        }
        if self.interaction.menu.is_some() {
            return self.key_in_menu(key);
        }
        let is_free = self.interaction.grab.is_none() && !is_shortcut;
        let Some(place) = self.interaction.focused.filter(|_| is_free) else { return false };
        if self.with_view(place, |view, context| view.handle(Event::Key(key), context)) {
            self.redraw_item(Some(place));
            return true;
        }
        let part = self.layout.items[place].part;
        let steps = match key {
            Key::Up | Key::Right => 1.0,
            Key::Down | Key::Left => -1.0,
            Key::PageUp => 10.0,
            Key::PageDown => -10.0,
            _ => 0.0,
        };
        if steps == 0.0 {
            self.end_lingering_gesture(true);
        }
        match (key, part) {
            (Key::Tab, _) => self.move_focus(),
            (Key::Escape, _) => self.focus(None, false),
            (_, Part::Custom(..)) => return false,
            (Key::Enter, _) => self.operate(place),
            (Key::Left | Key::Right, Part::Presets | Part::Pages) => {
                self.step_selector(part, steps as isize);
            }
            (Key::Up | Key::Down, Part::Control(index, Control::Menu(_))) => {
                self.nudge(index, -steps)
            }
            (_, Part::Control(index, _)) if steps != 0.0 => self.nudge(index, steps),
            (Key::Backspace | Key::Delete, Part::Control(index, _)) => {
                self.source.set(index, self.source.parameters()[index].default);
            }
            (
                Key::Character('0'..='9' | '-' | '+' | '.' | ','),
                Part::Control(index, Control::Knob | Control::Slider(_) | Control::Field(..)),
            ) => {
                self.start_entry(place, index);
                return self.key_in_entry(key, false);
            }
            _ => return false,
        }
        self.focus(self.interaction.focused, true);
        true
    }

    /// Goes to the next control, or with Shift the one before. A knob and its value are one stop.
    pub(super) fn move_focus(&mut self) {
        let mut stops = Vec::from_iter(self.layout.active(self.page));
        stops.retain(|(_, item)| item.part != Part::Grip);
        stops.dedup_by(|(_, item), (_, before)| match (item.part, before.part) {
            (Part::Control(index, Control::Field(..)), Part::Control(other, _)) => index == other,
            _ => false,
        });
        let now = stops.iter().rposition(|(place, _)| Some(*place) <= self.interaction.focused);
        let step = if self.interaction.modifiers.shift { stops.len().saturating_sub(1) } else { 1 };
        let next = now.map_or(0, |now| (now + step) % stops.len());
        self.focus(stops.get(next).map(|(place, _)| *place), true);
    }
}
