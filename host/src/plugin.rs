//! The one trait, with both ends of each call between the processes.

use crate::wire::Wire;
use crate::{Description, Fault, Remote, Setup, Stretch};

/// From one list of methods: the trait, the parent's side of each, and the child's.
macro_rules! calls {
    ($($(#[$doc:meta])* fn $name:ident($($argument:ident: $kind:ty),*) -> $answer:ty;)*) => {
        /// One instance of a plug-in, of either format.
        pub trait Plugin {
            $($(#[$doc])* fn $name(&mut self, $($argument: $kind),*) -> Result<$answer, Fault>;)*
        }

        impl Plugin for Remote {
            $(fn $name(&mut self, $($argument: $kind),*) -> Result<$answer, Fault> {
                self.ask(&[stringify!($name).to_owned().to_bytes(), $($argument.to_bytes()),*].concat())
            })*
        }

        /// Makes the call that `request` asks for. `None` if it cannot be read.
        pub fn answer(plugin: &mut dyn Plugin, mut request: &[u8]) -> Option<Result<Vec<u8>, Fault>> {
            match String::take(&mut request)?.as_str() {
                $(stringify!($name) => {
                    let answer = plugin.$name($(<$kind>::take(&mut request)?),*);
                    Some(answer.map(|value| value.to_bytes()))
                })*
                _ => None,
            }
        }
    };
}

calls! {
    /// What it says about itself.
    fn describe() -> Description;
    /// Every parameter's value.
    fn values() -> Vec<f64>;
    /// Every parameter's value as the plug-in shows it, with its unit.
    fn texts() -> Vec<String>;
    /// Sets parameters, each by its index. A running plug-in may only show it after the next block.
    fn set_values(values: Vec<(usize, f64)>) -> ();
    /// Sets a parameter from text. False if the plug-in does not understand it.
    fn set_text(index: usize, text: String) -> bool;
    /// Switches its own bypass. False if it has none.
    fn set_bypass(is_on: bool) -> bool;
    /// Its state, or `None` if it offers none.
    fn save() -> Option<Vec<u8>>;
    /// Loads a state. False if the plug-in says that it failed.
    fn load(state: Vec<u8>) -> bool;
    /// Makes it ready for audio, after stopping it if it was running. False if it declines.
    fn start(setup: Setup) -> bool;
    /// How many frames late it says that it is, once it is running. VST2 lets this be negative.
    fn latency() -> i64;
    /// Gives every output channel, bus after bus.
    fn process(stretch: Stretch) -> Vec<Vec<f32>>;
    /// Stops it, destroys it and unloads its library. No call may follow.
    fn close() -> ();
}
