use std::io::{self, Write};
use std::panic;
use std::sync::{Arc, Once};

use crate::saved::{Error, Saved};
use crate::{Host, Layout, Plugin, Setup, State};

/// The part of a plug-in that lasts from the moment a host makes it until the host destroys it.
/// Any thread may use it.
pub(crate) struct Instance<P: Plugin> {
    pub(crate) host: Host,
    pub(crate) state: Arc<P::State>,
}

impl<P: Plugin> Instance<P> {
    pub(crate) fn new() -> Self {
        const { assert!(!P::LAYOUTS.is_empty(), "a plug-in needs a layout, if only Layout::NONE") }
        if cfg!(all(windows, target_arch = "x86", target_env = "gnu")) {
            report_panics_plainly();
        }
        Self { host: Host::new(P::DESCRIPTOR), state: Arc::default() }
    }

    pub(crate) fn setup(
        &self,
        sample_rate: f64,
        max_frames: usize,
        layout: &'static Layout,
    ) -> Setup<P::State> {
        Setup {
            sample_rate: sample_rate as f32,
            max_frames: max_frames.max(1),
            layout,
            host: self.host.clone(),
            state: Arc::clone(&self.state),
        }
    }

    pub(crate) fn save(&self) -> Saved {
        let parameters = P::DESCRIPTOR.parameters.iter().enumerate();
        let values = parameters.map(|(index, parameter)| (parameter.id, self.host.value(index)));
        Saved { values: values.collect(), data: self.state.save(), ..Saved::default() }
    }

    /// Changes nothing if it fails. A parameter that the state lacks takes its default.
    pub(crate) fn load(&self, saved: &Saved) -> Result<(), Error> {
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

/// On 32-bit MinGW, printing a backtrace crashes the host, so `RUST_BACKTRACE` must not ask for
/// one. The hook is this library's alone, and is set before any of the user's code can set its own.
fn report_panics_plainly() {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| panic::set_hook(Box::new(|panic| _ = writeln!(io::stderr(), "{panic}"))));
}
