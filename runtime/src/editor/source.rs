//! The plug-in as its window sees it, with no type parameter.

use std::any::Any;
use std::cell::RefCell;
use std::sync::Arc;

use super::View;
use super::design::{Design, Maker};
use crate::adapters::lifecycle::Instance;
use crate::panics::guard;
use crate::{Descriptor, Host, MeterInfo, Parameter, Plugin, text};

/// Reads a parameter's value as the host shows it.
type Values = Arc<dyn Fn(usize) -> f64 + Send + Sync>;

/// A gesture that is still open when this is dropped is ended.
#[derive(Clone)]
pub(crate) struct Source {
    pub(crate) host: Host,
    pub(super) plugin: &'static Descriptor,
    pub(super) meters: &'static [MeterInfo],
    pub(super) design: &'static Design,
    makers: &'static [Maker],
    state: Arc<dyn Any + Send + Sync>,
    values: Option<Values>,
    display: fn(&Parameter, f64) -> String,
    parse: fn(&Parameter, &str) -> Option<f64>,
    /// The parameters in a gesture, each with the value that the user last gave it.
    held: RefCell<Vec<(usize, f64)>>,
}

impl Source {
    /// `None` for a plug-in whose manifest asks for no window.
    pub(crate) fn of<P: Plugin>(instance: &Instance<P>) -> Option<Self> {
        let window = P::WINDOW?;
        Some(Self {
            host: instance.host.clone(),
            plugin: P::DESCRIPTOR,
            meters: P::METERS,
            design: window.design,
            makers: window.makers,
            state: instance.state.clone(),
            values: None,
            display: text::display::<P>,
            parse: text::parse::<P>,
            held: RefCell::default(),
        })
    }

    /// A plug-in of which there is only a description, and no code.
    pub(super) fn described(
        plugin: &'static Descriptor,
        meters: &'static [MeterInfo],
        design: &'static Design,
    ) -> Self {
        Self {
            host: Host::new(plugin, meters),
            plugin,
            meters,
            design,
            makers: &[],
            state: Arc::new(()),
            values: None,
            display: text::usual_display,
            parse: |_, _| None,
            held: RefCell::default(),
        }
    }

    /// For a format whose hosts show a value before the audio thread has it.
    pub(crate) fn with_values(mut self, values: Values) -> Self {
        self.values = Some(values);
        self
    }

    pub(super) fn parameters(&self) -> &'static [Parameter] {
        self.plugin.parameters
    }

    /// In a gesture this is the user's value, since hosts echo earlier ones back.
    pub(super) fn value(&self, index: usize) -> f64 {
        match (self.held.borrow().iter().find(|(own, _)| *own == index), &self.values) {
            (Some(&(_, value)), _) => value,
            (None, Some(values)) => values(index),
            (None, None) => self.host.value(index),
        }
    }

    /// Without the unit.
    pub(super) fn bare_text(&self, index: usize, value: f64) -> String {
        let parameter = &self.parameters()[index];
        guard(|| (self.display)(parameter, value)).unwrap_or_else(|| "?".to_owned())
    }

    pub(super) fn text(&self, index: usize, value: f64) -> String {
        let (text, unit) = (self.bare_text(index, value), self.parameters()[index].unit);
        if unit.is_empty() { text } else { text + " " + unit }
    }

    pub(super) fn parse(&self, index: usize, text: &str) -> Option<f64> {
        guard(|| (self.parse)(&self.parameters()[index], text)).flatten()
    }

    pub(super) fn make_view(&self, class: usize) -> Option<Box<dyn View>> {
        guard(|| self.makers.get(class)?(Arc::clone(&self.state))).flatten()
    }

    pub(super) fn begin(&self, index: usize) {
        let value = self.value(index);
        self.held.borrow_mut().retain(|(own, _)| *own != index);
        self.held.borrow_mut().push((index, value));
        self.host.hold(index, true);
    }

    /// Outside a gesture, this is a gesture of its own.
    pub(super) fn set(&self, index: usize, value: f64) {
        let value = self.parameters()[index].constrain(value);
        if value != self.value(index) {
            let mut held = self.held.borrow_mut();
            held.iter_mut().filter(|(own, _)| *own == index).for_each(|held| held.1 = value);
            self.host.edit_by_hand(index, value);
        }
    }

    pub(super) fn end(&self, index: usize) {
        self.held.borrow_mut().retain(|(own, _)| *own != index);
        self.host.hold(index, false);
    }

    pub(super) fn end_gestures(&self) {
        self.held.take().into_iter().for_each(|(index, _)| self.host.hold(index, false));
    }

    /// The defaults count as the first preset.
    pub(super) fn preset_count(&self) -> usize {
        self.plugin.presets.len() + 1
    }

    pub(super) fn preset_name(&self, number: usize) -> &'static str {
        number.checked_sub(1).map_or("Default", |index| self.plugin.presets[index].name)
    }

    pub(super) fn load_preset(&self, number: usize) {
        self.preset_values(number).for_each(|(index, value)| self.set(index, value));
    }

    /// Hosts keep positions in single precision, so a value that they give back is a little off.
    pub(super) fn is_preset(&self, number: usize, values: &[f64]) -> bool {
        self.preset_values(number).all(|(index, value)| {
            let parameter = &self.parameters()[index];
            (parameter.position_of(value) - parameter.position_of(values[index])).abs() < 1e-6
        })
    }

    /// The bypass switch is no part of a sound.
    fn preset_values(&self, number: usize) -> impl Iterator<Item = (usize, f64)> + use<> {
        let values = number.checked_sub(1).map_or(&[][..], |at| self.plugin.presets[at].values);
        let sound = self.parameters().iter().enumerate().filter(|(_, found)| !found.bypass);
        sound.map(move |(index, parameter)| (index, parameter.value_in(values)))
    }
}

impl Drop for Source {
    fn drop(&mut self) {
        self.end_gestures();
    }
}
