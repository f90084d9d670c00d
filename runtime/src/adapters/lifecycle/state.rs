//! Saving and loading. A panic in the plug-in's `State` goes through to the caller.

use super::Instance;
use crate::saved::{Error, Saved};
use crate::{Plugin, State};

impl<P: Plugin> Instance<P> {
    pub(crate) fn save(&self) -> Saved {
        let parameters = P::DESCRIPTOR.parameters.iter().enumerate();
        let values = parameters.map(|(index, parameter)| (parameter.id, self.host.value(index)));
        let zoom = Some((self.host.zoom() * 100.0).round() as u32).filter(|&zoom| zoom != 100);
        Saved { values: values.collect(), data: self.state.save(), zoom, ..Saved::default() }
    }

    /// Changes nothing if it fails. A parameter that the state lacks takes its default.
    pub(crate) fn load(&self, saved: &Saved) -> Result<(), Error> {
        // A restart that the state asks for must wait for the values that go with it.
        let _activity = crate::adapters::lock(&self.activity);
        if !self.state.load(&saved.data, &self.host) {
            return Err(Error::Refused);
        }
        for (index, parameter) in P::DESCRIPTOR.parameters.iter().enumerate() {
            self.host.set_value(index, parameter.value_in(&saved.values));
        }
        if P::WINDOW.is_some() {
            self.host.set_zoom(f64::from(saved.zoom.unwrap_or(100)) / 100.0);
        }
        Ok(())
    }

    /// Sets every parameter but the bypass switch, which is no part of a sound.
    pub(crate) fn recall(&self, value_of: impl Fn(usize) -> f64) {
        for (index, parameter) in P::DESCRIPTOR.parameters.iter().enumerate() {
            if !parameter.bypass {
                self.host.set_value(index, value_of(index));
            }
        }
    }
}
