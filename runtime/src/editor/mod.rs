//! The plug-in's window: what it shows, and what the mouse and the keyboard do in it.
//!
//! The manifest's `editor` key gives a plug-in a window, with no code. This module is for the rest:
//! a [`View`] that the author draws, and a [`TestEditor`] to drive the window in tests.
//!
//! Nothing here knows a format or a system. An `Editor` takes events and gives pixels, and
//! `adapters::editor` puts it into a host's window.

mod custom;
#[doc(hidden)]
pub mod design;
mod draw;
mod geometry;
mod input;
mod layout;
mod levels;
mod screen;
mod source;
mod testing;
mod theme;

use std::time::Duration;

pub use custom::{Context, View};
pub use draw::{Align, Canvas};
pub use geometry::{Point, Rect};
pub(crate) use input::Modifiers;
pub use input::{Event, Key};
pub(crate) use layout::natural_size;
pub(crate) use source::Source;
#[doc(hidden)]
pub use testing::preview;
pub use testing::{Screenshot, TestEditor};
pub use theme::{Color, Theme};

use self::design::Part;
use self::draw::Tools;
use self::input::Interaction;
use self::layout::Layout;
use self::levels::Level;
use self::screen::Screen;
use crate::panics::guard;

/// One open window's worth of state.
pub(crate) struct Editor {
    source: Source,
    layout: Layout,
    page: usize,
    /// Each parameter's value, as it is drawn.
    values: Vec<f64>,
    /// The preset that those values are, if any.
    preset: Option<usize>,
    zoom: f64,
    levels: Vec<Level>,
    /// The author's views, each with its place among the items. One that panics is taken out.
    views: Vec<(usize, Box<dyn View>)>,
    interaction: Interaction,
    /// The time since the window opened, as of the last poll.
    clock: Duration,
    screen: Screen,
    tools: Tools,
}

impl Editor {
    /// `size` is in the screen's pixels.
    pub(crate) fn new(source: Source, size: [u32; 2]) -> Self {
        let tools = Tools::new(source.design);
        let layout = Layout::of(&source, &tools.font);
        let make_view = |(place, item): (usize, &design::Item)| match item.part {
            Part::Custom(class, _) => Some((place, source.make_view(class)?)),
            _ => None,
        };
        let mut editor = Self {
            views: layout.items.iter().enumerate().filter_map(make_view).collect(),
            values: (0..source.parameters().len()).map(|index| source.value(index)).collect(),
            levels: (0..source.meters.len()).map(|index| Level::new(&source, index)).collect(),
            screen: Screen::new(size, layout.size),
            zoom: source.host.zoom(),
            preset: None,
            page: 0,
            interaction: Interaction::default(),
            clock: Duration::ZERO,
            source,
            layout,
            tools,
        };
        editor.find_preset();
        editor
    }

    pub(crate) fn resize(&mut self, size: [u32; 2]) {
        if size != self.screen.size {
            self.screen = Screen::new(size, self.layout.size);
        }
    }

    /// Looks for changes from the host and the audio thread. `clock` is the time since opening.
    pub(crate) fn poll(&mut self, clock: Duration) {
        let elapsed = clock.saturating_sub(std::mem::replace(&mut self.clock, clock));
        self.end_lingering_gesture(false);
        self.follow_values();
        for index in 0..self.levels.len() {
            if self.levels[index].follow(&self.source, index, elapsed) {
                self.redraw_parts(|part| part.meter() == Some(index));
            }
        }
        let zoom = self.source.host.zoom();
        if std::mem::replace(&mut self.zoom, zoom) != zoom {
            self.redraw_parts(|part| *part == Part::Zoom);
        }
        for place in Vec::from_iter(self.views.iter().map(|(place, _)| *place)) {
            if self.with_view(place, |view, context| view.poll(context)) {
                self.redraw_item(Some(place));
            }
        }
    }

    fn follow_values(&mut self) {
        let mut any_changed = false;
        for index in 0..self.values.len() {
            let value = self.source.value(index);
            if std::mem::replace(&mut self.values[index], value) != value {
                any_changed = true;
                self.redraw_parts(|part| matches!(*part, Part::Control(own, _) if own == index));
            }
        }
        if any_changed {
            self.redraw_parts(|part| matches!(part, Part::Custom(..)));
            self.find_preset();
        }
    }

    fn find_preset(&mut self) {
        let is_in_use = |&number: &usize| self.source.is_preset(number, &self.values);
        // Of two presets with the same values, the one that was chosen stays.
        let mut candidates = self.preset.into_iter().chain(0..self.source.preset_count());
        let found = candidates.find(is_in_use);
        if std::mem::replace(&mut self.preset, found) != found {
            self.redraw_parts(|part| *part == Part::Presets);
        }
    }

    /// Calls the author's view at a place, if there is one. Gives `false` if not.
    fn with_view(
        &mut self,
        place: usize,
        call: impl FnOnce(&mut dyn View, &Context) -> bool,
    ) -> bool {
        let Some(found) = self.views.iter().position(|(own, _)| *own == place) else {
            return false;
        };
        let context =
            Context::new(&self.source, &self.layout.items[place], self.interaction.modifiers);
        let view = &mut *self.views[found].1;
        guard(|| call(view, &context)).unwrap_or_else(|| {
            self.retire_view(place);
            false
        })
    }

    /// Takes out a view that has panicked. The rest of the window carries on.
    fn retire_view(&mut self, place: usize) {
        guard(|| self.views.retain(|(own, _)| *own != place));
        self.source.end_gestures();
        self.redraw_item(Some(place));
    }

    fn redraw_parts(&mut self, is_stale: impl Fn(&Part) -> bool) {
        for (_, item) in self.layout.on_page(self.page).filter(|(_, item)| is_stale(&item.part)) {
            self.screen.damage(item.area);
        }
    }

    fn redraw_item(&mut self, place: Option<usize>) {
        place.into_iter().for_each(|place| self.screen.damage(self.layout.items[place].area));
    }
}
