//! Saving and loading. A panic in the plug-in's `State` goes through to the caller.

use super::Instance;
use crate::saved::{Error, Saved};
use crate::{Plugin, State};

impl<P: Plugin> Instance<P> {
    pub(crate) fn save(&self) -> Saved {
        let parameters = P::DESCRIPTOR.parameters.iter().enumerate();
        let values = parameters.map(|(index, parameter)| (parameter.id, self.host.value(index)));
        Saved { values: values.collect(), data: self.state.save(), ..Saved::default() }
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
