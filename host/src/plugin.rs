//! The calls that a plug-in takes, with both ends of each between the processes.

use crate::wire::Wire;
use crate::{Change, Description, Details, Fault, Remote, Setup, Stretch};

/// From two lists of methods: a trait for each, the parent's side of each call, and the child's.
///
/// Others may implement [`Plugin`], so it can gain no method. Later calls are in the second list,
/// which [`Remote`] has as methods of its own.
macro_rules! calls {
    (
        { $($(#[$doc:meta])* fn $name:ident($($argument:ident: $kind:ty),*) -> $answer:ty;)* }
        { $($(#[$doc_2:meta])* fn $name_2:ident($($argument_2:ident: $kind_2:ty),*) -> $answer_2:ty;)* }
    ) => {
        /// One instance of a plug-in, of any format.
        pub trait Plugin {
            $($(#[$doc])* fn $name(&mut self, $($argument: $kind),*) -> Result<$answer, Fault>;)*
        }

        /// An instance in this process.
        pub trait Local: Plugin {
            $(fn $name_2(&mut self, $($argument_2: $kind_2),*) -> Result<$answer_2, Fault>;)*
        }

        impl Plugin for Remote {
            $(fn $name(&mut self, $($argument: $kind),*) -> Result<$answer, Fault> {
                self.ask(&[stringify!($name).to_owned().to_bytes(), $($argument.to_bytes()),*].concat())
            })*
        }

        impl Remote {
            $($(#[$doc_2])* pub fn $name_2(&mut self, $($argument_2: $kind_2),*) -> Result<$answer_2, Fault> {
                self.ask(&[stringify!($name_2).to_owned().to_bytes(), $($argument_2.to_bytes()),*].concat())
            })*
        }

        /// Makes the call that `request` asks for. `None` if it cannot be read.
        pub fn answer(plugin: &mut dyn Local, mut request: &[u8]) -> Option<Result<Vec<u8>, Fault>> {
            Some(match String::take(&mut request)?.as_str() {
                $(stringify!($name) => {
                    plugin.$name($(<$kind>::take(&mut request)?),*).map(|it| it.to_bytes())
                })*
                $(stringify!($name_2) => {
                    plugin.$name_2($(<$kind_2>::take(&mut request)?),*).map(|it| it.to_bytes())
                })*
                _ => return None,
            })
        }
    };
}

calls! {
    {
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
        /// Its state, or `None` if it offers none. A VST3's is a `.vstpreset` file.
        fn save() -> Option<Vec<u8>>;
        /// Loads a state. False if the plug-in says that it failed. For a VST3, bytes that are no
        /// `.vstpreset` file are the state of its component.
        fn load(state: Vec<u8>) -> bool;
        /// Makes it ready for audio, after stopping it if it was running. False if it declines.
        fn start(setup: Setup) -> bool;
        /// How many frames late it says that it is, once it is running. VST2 lets this be negative.
        fn latency() -> i64;
        /// Gives every output channel, bus after bus. Each stretch goes on from the one before.
        fn process(stretch: Stretch) -> Vec<Vec<f32>>;
        /// Stops it, destroys it and unloads its library. No call may follow.
        fn close() -> ();
    }
    {
        /// More of what it says about itself.
        fn details() -> Details;
        /// For how many frames a running plug-in says that it sounds after its input ends. `None` if
        /// it does not say, or if that is for ever.
        fn tail() -> Option<u32>;
        /// Stops it, if it is running.
        fn stop() -> ();
        /// Has a running plug-in forget its sound so far, as hosts do when the transport jumps.
        fn reset() -> ();
        /// Gives a running plug-in automation for the next stretch, in order of time. VST2 takes
        /// each change at the start of its block.
        fn automate(changes: Vec<Change>) -> ();
        /// Chooses one of the programs in its description. False if it has no means to.
        fn set_program(index: usize) -> bool;
        /// Stops it, and asks for these channels on its main buses. False if it declines.
        fn set_channels(inputs: usize, outputs: usize) -> bool;
        /// Asks a new instance the questions that only its format has. What is wrong in the answers
        /// comes as [violations](Remote::take_violations).
        fn examine() -> ();
    }
}
