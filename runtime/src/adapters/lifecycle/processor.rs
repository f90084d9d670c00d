//! What lasts for one activation.

use crate::adapters::buffers::Buffers;
use crate::adapters::stereo;
use crate::engine::Engine;
use crate::{Layout, Plugin, Setup};

/// Longer buffers are cut up, so a host that announces a huge one costs no more memory than this.
const LONGEST_BLOCK: usize = 1 << 16;

/// What the host has chosen.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Settings {
    pub(super) sample_rate: f32,
    pub(super) max_frames: usize,
    pub(crate) layout: &'static Layout,
}

impl Settings {
    /// `None` for a sample rate that no plug-in could use.
    pub(crate) fn new(
        sample_rate: f64,
        max_frames: usize,
        layout: &'static Layout,
    ) -> Option<Self> {
        Some(Self::usual(layout).with_sample_rate(sample_rate)?.with_max_frames(max_frames))
    }

    /// For a host that has not said yet.
    pub(crate) fn usual(layout: &'static Layout) -> Self {
        Self::fixed(44100.0, 1024, layout)
    }

    /// For numbers that are the runtime's own choice.
    pub(crate) fn fixed(sample_rate: f32, max_frames: usize, layout: &'static Layout) -> Self {
        Self { sample_rate, max_frames, layout }
    }

    pub(crate) fn with_sample_rate(self, sample_rate: f64) -> Option<Self> {
        let sample_rate = sample_rate as f32;
        (sample_rate.is_finite() && sample_rate > 0.0).then_some(Self { sample_rate, ..self })
    }

    pub(crate) fn with_max_frames(self, max_frames: usize) -> Self {
        Self { max_frames: max_frames.clamp(1, LONGEST_BLOCK), ..self }
    }
}

/// An active plug-in, with the memory to connect it to a host's buffers.
pub(crate) struct Processor<P: Plugin> {
    pub(crate) engine: Engine<P>,
    pub(in crate::adapters) buffers: Buffers<P::Sample>,
    pub(crate) settings: Settings,
    /// The longest buffer that may go [the short way](stereo).
    pub(crate) stereo_limit: usize,
}

impl<P: Plugin> Processor<P> {
    pub(super) fn new(setup: &Setup<P::State>, settings: Settings) -> Self {
        Self {
            engine: Engine::new(setup),
            buffers: Buffers::new(setup.layout, setup.max_frames),
            settings,
            stereo_limit: stereo::frame_limit(setup.layout, setup.max_frames),
        }
    }
}
