//! Views that the author draws and handles.

use std::sync::Arc;

use super::design::{Item, Part};
use super::{Canvas, Event, Modifiers, Rect, Source};
use crate::{Meter, Param, State, Value};

/// A part of the window that the plug-in's own code draws.
///
/// The manifest names it as a class, and a type of that name must be in scope where `export!` is
/// called. It lives while the window is open, on the window's thread. If it panics it is taken out,
/// and the rest of the window carries on.
pub trait View: 'static {
    /// The plug-in's [`State`](crate::Plugin::State).
    type State: State
    where
        Self: Sized;

    /// Makes the view when the window opens.
    fn new(state: Arc<Self::State>) -> Self
    where
        Self: Sized;

    /// Draws all of the view. This is called whenever a parameter has changed, and when one of the
    /// methods below asks for it.
    fn draw(&mut self, canvas: &mut Canvas, context: &Context);

    /// Called about 60 times a second. Returns whether the view must be drawn again.
    fn poll(&mut self, _context: &Context) -> bool {
        false
    }

    /// Returns whether the view used the event, in which case it is drawn again. A key that it does
    /// not use goes on to the host. It gets keys once it has been clicked.
    fn handle(&mut self, _event: Event, _context: &Context) -> bool {
        false
    }
}

/// What a [`View`] can read and change.
pub struct Context<'a> {
    source: &'a Source,
    item: &'a Item,
    modifiers: Modifiers,
}

impl<'a> Context<'a> {
    pub(super) fn new(source: &'a Source, item: &'a Item, modifiers: Modifiers) -> Self {
        Self { source, item, modifiers }
    }

    /// All of the view. Its top left corner is at `[0.0, 0.0]`, for drawing and for events.
    pub fn area(&self) -> Rect {
        Rect::new(0.0, 0.0, self.item.area.width, self.item.area.height)
    }

    /// The parameter that the view's `control` names, if it has one.
    pub fn control(&self) -> Option<Param<f32>> {
        if let Part::Custom(_, control) = self.item.part { control.map(Param::at) } else { None }
    }

    /// Whether the user holds a key that asks for fine changes.
    pub fn is_fine(&self) -> bool {
        self.modifiers.is_fine()
    }

    /// A parameter's value.
    pub fn get<T: Value>(&self, param: Param<T>) -> T {
        T::from_number(self.source.value(param.index))
    }

    /// A parameter's value as text, with its unit.
    pub fn text<T>(&self, param: Param<T>) -> String {
        self.source.text(param.index, self.source.value(param.index))
    }

    /// What the audio thread last reported.
    pub fn reading(&self, meter: Meter) -> f32 {
        self.source.host.reading(meter)
    }

    /// Starts a gesture. One that is still open when the window closes is ended.
    pub fn begin_edit<T>(&self, param: Param<T>) {
        self.source.begin(param.index);
    }

    /// Changes a parameter and tells the host. Outside a gesture, it is a gesture of its own.
    pub fn edit<T: Value>(&self, param: Param<T>, value: T) {
        self.source.set(param.index, value.to_number());
    }

    /// Ends a gesture.
    pub fn end_edit<T>(&self, param: Param<T>) {
        self.source.end(param.index);
    }
}
