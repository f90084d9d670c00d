//! Where the interfaces differ in what a host may expect of a plug-in.

use plugwright_host::Format;

pub struct Conventions {
    /// Whether a plug-in must say that a parameter has steps.
    pub declares_steps: bool,
    /// Whether a host saves the parameters itself for a plug-in that has no state.
    pub host_saves_values: bool,
    /// Whether a host takes a new latency when the plug-in is bypassed.
    pub bypass_may_change_latency: bool,
}

impl Conventions {
    pub fn of(interface: Format) -> Self {
        match interface {
            Format::Clap => Self {
                declares_steps: true,
                host_saves_values: false,
                bypass_may_change_latency: true,
            },
            Format::Vst2 => Self {
                declares_steps: false,
                host_saves_values: true,
                bypass_may_change_latency: false,
            },
        }
    }
}
