//! Menus. They are drawn inside the window, since hosts differ over windows of a plug-in's own.

use super::Key;
use crate::editor::design::{Control, Lettering, Part};
use crate::editor::{Align, Canvas, Editor, Point, Rect};

const ROW: f32 = 23.0;
const PADDING: f32 = 5.0;
/// Room for the mark of the present choice.
const INDENT: f32 = 22.0;
const SHADOW: f32 = 12.0;
const SIZES: [u16; 6] = [75, 100, 125, 150, 200, 250];
/// A parameter with more steps than this is typed, and not chosen from a menu.
const MOST_STEPS: f64 = 4096.0;
const TEXT: Lettering = Lettering { align: Align::Left, ..Lettering::EMPTY };

#[derive(Clone, Copy)]
enum Action {
    Set(usize, f64),
    Preset(usize),
    Page(usize),
    Zoom(f64),
}

struct Choice {
    label: String,
    action: Action,
    is_current: bool,
}

/// Choices in columns. Those that do not fit are scrolled to.
pub(in crate::editor) struct Menu {
    choices: Vec<Choice>,
    area: Rect,
    rows: usize,
    columns: usize,
    first: usize,
    lit: Option<usize>,
}

impl Editor {
    pub(super) fn open_menu_of(&mut self, place: usize) {
        let item = self.layout.items[place];
        let choices = match item.part {
            Part::Control(index, Control::Menu(_)) => {
                let scale = self.source.parameters()[index].scale;
                let (min, max) = scale.bounds();
                if !scale.is_stepped() || max - min > MOST_STEPS {
                    return self.start_entry(place, index);
                }
                let choice = |value| Choice {
                    label: self.source.text(index, value),
                    action: Action::Set(index, value),
                    is_current: value == self.values[index],
                };
                (min as i32..=max as i32).map(f64::from).map(choice).collect()
            }
            Part::Pages => {
                let choice = |(page, name): (usize, &String)| Choice {
                    label: name.clone(),
                    action: Action::Page(page),
                    is_current: page == self.page,
                };
                self.layout.pages.iter().enumerate().map(choice).collect()
            }
            Part::Presets => self.preset_choices(),
            _ => self.size_choices(""),
        };
        self.open_menu(choices, item.area);
    }

    /// The menu of the other button, which a window with no header depends on.
    pub(super) fn open_window_menu(&mut self, [x, y]: Point) {
        let mut choices = self.preset_choices();
        choices.extend(self.size_choices("Size "));
        self.open_menu(choices, Rect::new(x, y, 0.0, 0.0));
    }

    fn preset_choices(&self) -> Vec<Choice> {
        let choice = |number| Choice {
            label: self.source.preset_name(number).to_owned(),
            action: Action::Preset(number),
            is_current: self.preset == Some(number),
        };
        (0..self.source.preset_count()).map(choice).collect()
    }

    fn size_choices(&self, prefix: &str) -> Vec<Choice> {
        let choice = |percent: u16| Choice {
            label: format!("{prefix}{percent}%"),
            action: Action::Zoom(f64::from(percent) / 100.0),
            is_current: (self.zoom * 100.0).round() == f64::from(percent),
        };
        SIZES.map(choice).into()
    }

    /// Opens below `anchor`, or as near to there as the window has room for.
    fn open_menu(&mut self, choices: Vec<Choice>, anchor: Rect) {
        let window = Rect::new(0.0, 0.0, self.layout.size[0], self.layout.size[1]).inset(4.0);
        let [across, down] = [window.width, window.height].map(|side| side - 2.0 * PADDING);
        let widths = choices.iter().map(|choice| self.tools.font.width(&choice.label, false));
        let column = (widths.fold(0.0, f32::max) * TEXT.size + INDENT + 16.0).min(across);
        let (count, most_rows) = (choices.len().max(1), ((down / ROW) as usize).max(1));
        let columns = count.div_ceil(most_rows).min((across / column) as usize).max(1);
        let rows = count.div_ceil(columns).min(most_rows);
        let width = (column * columns as f32 + 2.0 * PADDING).max(anchor.width).ceil();
        let height = ROW * rows as f32 + 2.0 * PADDING;
        let x = anchor.x.min(window.right() - width).max(window.x);
        let y = (anchor.bottom() + 3.0).min(window.bottom() - height).max(window.y);
        let lit = choices.iter().position(|choice| choice.is_current);
        let area = Rect::new(x, y, width, height);
        self.interaction.menu = Some(Menu { choices, area, rows, columns, first: 0, lit });
        self.change_menu(Menu::reveal);
    }

    fn change_menu(&mut self, change: impl FnOnce(&mut Menu)) {
        if let Some(menu) = &mut self.interaction.menu {
            change(menu);
            self.screen.damage(menu.area.inset(-SHADOW));
        }
    }

    pub(super) fn close_menu(&mut self) {
        self.change_menu(|_| {});
        self.interaction.menu = None;
    }

    pub(super) fn point_in_menu(&mut self, point: Point) {
        let Some(menu) = &self.interaction.menu else { return };
        if let Some(found) = menu.choice_at(point).filter(|&found| menu.lit != Some(found)) {
            self.change_menu(|menu| menu.lit = Some(found));
        }
    }

    pub(super) fn press_in_menu(&mut self, point: Point) {
        self.choose(self.interaction.menu.as_ref().and_then(|menu| menu.choice_at(point)));
    }

    pub(super) fn scroll_menu(&mut self, rows: isize) {
        self.change_menu(|menu| {
            let last = menu.choices.len().saturating_sub(menu.rows * menu.columns);
            menu.first = menu.first.saturating_add_signed(rows).min(last);
        });
    }

    pub(super) fn key_in_menu(&mut self, key: Key) -> bool {
        let Some(menu) = &self.interaction.menu else { return false };
        let (lit, last) = (menu.lit, menu.choices.len().saturating_sub(1));
        let steps = match key {
            Key::Enter | Key::Escape | Key::Tab => {
                self.choose(lit.filter(|_| key == Key::Enter));
                return true;
            }
            Key::Up => -1,
            Key::Down => 1,
            Key::Left | Key::PageUp => -(menu.rows as isize),
            Key::Right | Key::PageDown => menu.rows as isize,
            Key::Home => isize::MIN,
            Key::End => isize::MAX,
            _ => return false,
        };
        self.change_menu(|menu| {
            menu.lit = Some(lit.map_or(0, |lit| lit.saturating_add_signed(steps).min(last)));
            menu.reveal();
        });
        true
    }

    fn choose(&mut self, number: Option<usize>) {
        let menu = self.interaction.menu.as_ref();
        let action = menu.and_then(|menu| Some(menu.choices.get(number?)?.action));
        self.close_menu();
        match action {
            Some(Action::Set(index, value)) => self.source.set(index, value),
            Some(Action::Preset(number)) => self.choose_preset(number),
            Some(Action::Page(page)) => self.turn_to(page),
            Some(Action::Zoom(zoom)) => self.source.host.request_zoom(zoom),
            None => {}
        }
    }
}

impl Menu {
    /// Scrolls until the lit choice shows.
    fn reveal(&mut self) {
        let lit = self.lit.unwrap_or(0);
        self.first = self.first.min(lit).max((lit + 1).saturating_sub(self.rows * self.columns));
    }

    /// The choices that show, each with its number and its place.
    fn shown(&self) -> impl Iterator<Item = (usize, Rect)> {
        let inner = self.area.inset(PADDING);
        let cell = Rect { width: inner.width / self.columns as f32, height: ROW, ..inner };
        let place = move |slot: usize| {
            cell.moved(cell.width * (slot / self.rows) as f32, ROW * (slot % self.rows) as f32)
        };
        (self.first..self.choices.len()).zip((0..self.rows * self.columns).map(place))
    }

    fn choice_at(&self, point: Point) -> Option<usize> {
        self.shown().find(|(_, area)| area.contains(point)).map(|(number, _)| number)
    }

    pub(in crate::editor) fn draw(&self, canvas: &mut Canvas) {
        let theme = canvas.theme();
        canvas.shadow(self.area.moved(0.0, 3.0), 10.0, SHADOW, 0.3);
        canvas.plate(self.area, 7.0, theme.raised(), theme.raised().mix(theme.text, 0.15));
        for (number, area) in self.shown() {
            let (choice, is_lit) = (&self.choices[number], self.lit == Some(number));
            let ink = if is_lit { theme.on_accent() } else { theme.text };
            if is_lit {
                canvas.rounded(area, 4.0, theme.accent);
            }
            if choice.is_current {
                canvas.circle([area.x + INDENT / 2.0, area.center()[1]], 2.5, ink);
            }
            canvas.letter(
                area.trim(INDENT, 4.0),
                &choice.label,
                Lettering { color: Some(ink), ..TEXT },
            );
        }
        let x = self.area.right() - 12.0;
        if self.first > 0 {
            canvas.chevron([x, self.area.y + 10.0], [0.0, -1.0], theme.text);
        }
        if self.first + self.rows * self.columns < self.choices.len() {
            canvas.chevron([x, self.area.bottom() - 10.0], [0.0, 1.0], theme.text);
        }
    }
}
