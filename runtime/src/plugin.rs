use std::sync::Arc;

use crate::{Block, Described, Expression, Host, Layout, Parameter, Sample};

/// An audio processor, an instrument or a MIDI effect.
///
/// The value lives for as long as the host keeps one sample rate, block size and layout. What must
/// last longer is in the parameters and in [`State`](Self::State).
pub trait Plugin: Described + Send + Sized + 'static {
    /// `f32`, or `f64` for double precision. The runtime converts for a host that uses the other.
    type Sample: Sample;

    /// What to save besides the parameters. `()` for nothing.
    type State: State;

    /// The audio buses that a host may choose from. It starts with the first. Override this only
    /// to offer more layouts than the manifest's.
    const LAYOUTS: &'static [Layout] = Self::DESCRIPTOR.layouts;

    /// Names for the host's piano roll, such as `(36, "Kick")`.
    const KEY_NAMES: &'static [(u8, &'static str)] = &[];

    /// The expressions that the plug-in follows in [`Block::notes`]. Hosts offer these to the user.
    const EXPRESSIONS: &'static [Expression] = &[];

    /// Whether the plug-in calls [`Block::end_note`] when each note has died away. If not, hosts are
    /// told that a note has ended as soon as its key comes up.
    const ENDS_NOTES: bool = false;

    /// Prepares to process. This is the place to allocate. After a restart, it may run on any thread
    /// but the audio thread, while the value that it replaces is still processing.
    fn new(setup: &Setup<Self::State>) -> Self;

    /// Processes one block, on the audio thread: do not allocate or wait here.
    fn process(&mut self, block: &mut Block<'_, Self::Sample>);

    /// Forgets past audio and held notes, as after a jump in the song. On the audio thread.
    fn reset(&mut self) {}

    /// The host is about to call [`process`](Self::process) again and again. Not all hosts say so.
    fn start(&mut self) {}

    /// The host will not call [`process`](Self::process) for a while.
    fn stop(&mut self) {}

    /// How many frames late the output is. Read once, after [`new`](Self::new): to change it, call
    /// [`Host::request_restart`]. Bypassed audio is delayed to match.
    fn latency(&self) -> u32 {
        0
    }

    /// How long the output goes on after the input ends. Read after each block.
    fn tail(&self) -> Tail {
        Tail::Unknown
    }

    /// Text for a value, without its unit, where the usual text will not do.
    fn value_to_text(_parameter: &Parameter, _value: f64) -> Option<String> {
        None
    }

    /// The reverse of [`value_to_text`](Self::value_to_text). `None` tries the usual reading.
    fn text_to_value(_parameter: &Parameter, _text: &str) -> Option<f64> {
        None
    }

    /// The parts of VST 2.4 that other formats lack. Called once for each instance.
    #[cfg(feature = "vst2")]
    fn vst2(_state: &Arc<Self::State>, _host: &Host) -> Box<dyn crate::vst2::Extension<Self>> {
        Box::new(())
    }

    /// The effect in MFX's own terms. With `None`, events go through [`process`](Self::process).
    #[cfg(feature = "cakewalk")]
    fn mfx(_setup: &Setup<Self::State>) -> Option<Box<dyn crate::cakewalk::Filter>> {
        None
    }

    /// The names that a DXi host shows for a MIDI channel, from 0 to 15.
    #[cfg(feature = "cakewalk")]
    fn dxi_instrument(_state: &Self::State, _channel: u8) -> crate::cakewalk::Instrument {
        crate::cakewalk::Instrument::of::<Self>()
    }
}

/// What a plug-in is told before it processes.
#[non_exhaustive]
pub struct Setup<S = ()> {
    /// Frames a second.
    pub sample_rate: f32,
    /// No block is longer than this.
    pub max_frames: usize,
    /// The buses that the host chose.
    pub layout: &'static Layout,
    /// The host, and the parameters' present values.
    pub host: Host,
    /// The plug-in's saved data. Keep a clone to read it while processing.
    pub state: Arc<S>,
}

/// Data that is saved with the parameters.
///
/// Hosts save and load while audio runs, so both methods take `&self`. Share the data with the
/// audio thread through atomics, or read it in [`Plugin::new`] and ask for a restart.
pub trait State: Default + Send + Sync + 'static {
    /// The data, in any form that [`load`](Self::load) reads.
    fn save(&self) -> Vec<u8>;

    /// Takes what [`save`](Self::save) gave, which is empty if it was saved before there was any
    /// data. Returning `false` refuses the whole saved state, and must leave `self` as it was.
    fn load(&self, bytes: &[u8], host: &Host) -> bool;
}

impl State for () {
    fn save(&self) -> Vec<u8> {
        Vec::new()
    }

    fn load(&self, _bytes: &[u8], _host: &Host) -> bool {
        true
    }
}

/// How long a plug-in sounds after its input ends, not counting its latency.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tail {
    /// The host decides.
    Unknown,
    /// This many frames. With 0, silence in gives silence out.
    Frames(u32),
    /// It may never stop.
    Infinite,
}
