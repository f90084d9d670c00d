//! Typing a value.

use super::Key;
use crate::editor::design::{Control, Lettering, Part};
use crate::editor::{Align, Canvas, Color, Editor, Rect};

const LONGEST: usize = 64;

pub(in crate::editor) struct Entry {
    /// The item that it is drawn over.
    pub(super) place: usize,
    parameter: usize,
    text: Vec<char>,
    caret: usize,
    /// All of the text is selected, so that typing replaces it.
    is_selected: bool,
    is_changed: bool,
    is_refused: bool,
}

impl Editor {
    /// It is typed into the parameter's field, or over its control if it has none.
    pub(super) fn start_entry(&mut self, from: usize, parameter: usize) {
        let is_field = |place: &usize| {
            let part = self.layout.items[*place].part;
            matches!(part, Part::Control(index, Control::Field(..)) if index == parameter)
        };
        let others = self.layout.active(self.page).map(|(place, _)| place);
        let place = [from].into_iter().chain(others).find(is_field).unwrap_or(from);
        let text = self.source.bare_text(parameter, self.source.value(parameter));
        let text = Vec::from_iter(text.chars());
        self.interaction.entry = Some(Entry {
            place,
            parameter,
            caret: text.len(),
            text,
            is_selected: true,
            is_changed: false,
            is_refused: false,
        });
        self.redraw_item(Some(place));
    }

    /// Takes the value if it can be read, and closes the entry either way.
    pub(super) fn finish_entry(&mut self) {
        self.accept_entry();
        self.cancel_entry();
    }

    fn cancel_entry(&mut self) {
        let entry = self.interaction.entry.take();
        self.redraw_item(entry.map(|entry| entry.place));
    }

    /// Text that was left as it stood changes nothing, since it is rounded.
    fn accept_entry(&mut self) -> bool {
        let Some(entry) = self.interaction.entry.as_mut().filter(|entry| entry.is_changed) else {
            return true;
        };
        let value = self.source.parse(entry.parameter, &String::from_iter(&entry.text));
        value.into_iter().for_each(|value| self.source.set(entry.parameter, value));
        (entry.is_refused, entry.is_selected) = (value.is_none(), true);
        value.is_some()
    }

    pub(super) fn key_in_entry(&mut self, key: Key, is_shortcut: bool) -> bool {
        let Some(entry) = &mut self.interaction.entry else { return false };
        let place = entry.place;
        match key {
            Key::Character('a') if is_shortcut => entry.is_selected = true,
            _ if is_shortcut => return false,
            Key::Escape => self.cancel_entry(),
            Key::Enter | Key::Tab => {
                if self.accept_entry() {
                    self.cancel_entry();
                    if key == Key::Tab {
                        self.move_focus();
                    }
                }
            }
            _ => entry.edit(key),
        }
        self.redraw_item(Some(place));
        true
    }
}

impl Entry {
    fn edit(&mut self, key: Key) {
        let was_selected = std::mem::take(&mut self.is_selected);
        let changes = matches!(key, Key::Character(_) | Key::Backspace | Key::Delete);
        if changes && was_selected {
            (self.text, self.caret) = (Vec::new(), 0);
        }
        (self.is_changed, self.is_refused) = (self.is_changed || changes, false);
        match key {
            Key::Character(character) if self.text.len() < LONGEST => {
                self.text.insert(self.caret, character);
                self.caret += 1;
            }
            Key::Backspace if self.caret > 0 => {
                self.caret -= 1;
                self.text.remove(self.caret);
            }
            Key::Delete if self.caret < self.text.len() => _ = self.text.remove(self.caret),
            Key::Left if !was_selected => self.caret = self.caret.saturating_sub(1),
            Key::Right if !was_selected => self.caret = (self.caret + 1).min(self.text.len()),
            Key::Left | Key::Home => self.caret = 0,
            Key::Right | Key::End => self.caret = self.text.len(),
            _ => {}
        }
    }

    /// The caret does not blink, so that a window in which nothing happens draws nothing.
    pub(in crate::editor) fn draw(&self, canvas: &mut Canvas, item: Rect) {
        let (theme, area) =
            (canvas.theme(), Rect::around(item.center(), item.width, item.height.min(22.0)));
        let edge = if self.is_refused { Color::DANGER } else { theme.accent };
        canvas.plate(area, 4.0, theme.well(), edge);
        let style = Lettering { align: Align::Left, ..Lettering::EMPTY };
        let width = |part: &[char]| canvas.width_of(&String::from_iter(part), style);
        // Long text shows the part that ends at the caret, and as much after it as fits.
        let room = area.width - 8.0;
        let first = (0..self.caret).find(|&at| width(&self.text[at..self.caret]) <= room);
        let first = first.unwrap_or(self.caret);
        let last = (self.caret..=self.text.len()).rfind(|&at| width(&self.text[first..at]) <= room);
        let shown = &self.text[first..last.unwrap_or(self.caret)];
        let (line, caret) =
            (Rect::around(area.center(), width(shown), 14.0), width(&self.text[first..self.caret]));
        if self.is_selected {
            canvas.rounded(line.trim(-1.0, -1.0), 2.0, edge.with_opacity(0.4));
        } else {
            canvas.fill(Rect { x: line.x + caret, width: 1.0, ..line }, theme.text);
        }
        canvas.letter(line, &String::from_iter(shown), style);
    }
}
