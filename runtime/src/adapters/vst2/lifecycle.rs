//! Resuming, restarting, and requests to the host.

use std::sync::atomic::Ordering::Relaxed;

use super::ProcessLevel;
use super::abi::flag;
use super::effect::Effect;
use super::processor::Running;
use crate::adapters::lifecycle::{Listener, Settings};
use crate::adapters::lock;
use crate::host::Edit;
use crate::{Host, Layout, Plugin, Tail};

impl<P: Plugin> Effect<P> {
    pub(super) fn open(&self) {
        self.instance.host.introduce(self.host.info());
        // Hosts read the latency before they resume, and some process without resuming at all.
        self.prepare();
        self.extension.opened(&self.host);
    }

    pub(super) fn resume(&self) {
        self.instance.host.set_offline(self.host.process_level() == ProcessLevel::Offline);
        self.is_resumed.store(true, Relaxed);
        self.is_streaming.store(false, Relaxed);
        self.pins.trust(lock(&self.settings).layout);
        if self.prepare() {
            self.host.io_changed();
        }
        if P::DESCRIPTOR.midi_in {
            self.host.want_midi();
        }
        self.host.need_idle();
    }

    /// Some hosts do not suspend the plug-in for this, and never resume it afterwards.
    pub(super) fn set_sample_rate(&self, rate: f32) -> Option<isize> {
        {
            let mut settings = lock(&self.settings);
            *settings = settings.with_sample_rate(rate.into())?;
        }
        self.instance.change_sample_rate(rate);
        if self.is_resumed.load(Relaxed) {
            self.instance.announce_latency(self);
        }
        Some(1)
    }

    /// It takes effect at the next resume. Until then, longer buffers are cut up.
    pub(super) fn set_max_frames(&self, frames: isize) -> Option<isize> {
        let mut settings = lock(&self.settings);
        *settings = settings.with_max_frames(usize::try_from(frames).ok().filter(|&n| n > 0)?);
        Some(1)
    }

    /// Readies a processor for the present settings. Returns whether the latency changed.
    pub(super) fn prepare(&self) -> bool {
        let settings: Settings = *lock(&self.settings);
        let restart = self.instance.host.take_restart();
        self.running.with(|slot| {
            if let Some(running) = slot {
                let is_reusable = self.instance.process(&mut running.processor, |processor| {
                    !restart && processor.settings == settings && !processor.engine.has_failed()
                });
                if is_reusable {
                    return running.reset();
                }
            }
            // The old one goes first: after a panic in `new`, it would not match the host's buffers.
            if let Some(old) = slot.take() {
                self.instance.deactivate(old.processor);
            }
            *slot = self.instance.activate(settings).map(Running::new);
        });
        let is_silent_alone = self.instance.tail() == Tail::Frames(0) && !P::DESCRIPTOR.midi_in;
        self.host.set_flag(flag::NO_SOUND_IN_STOP, is_silent_alone);
        self.host.set_latency(self.instance.latency())
    }

    /// Meets the plug-in's requests, in a call that no host makes on its audio thread.
    pub(super) fn serve(&self) {
        if let Some(layout) = self.extension.wanted_layout() {
            self.offer_layout(layout);
        }
        self.instance.serve(self);
    }

    fn offer_layout(&self, wanted: &'static Layout) {
        let old = lock(&self.settings).layout;
        if wanted == old || !P::LAYOUTS.contains(wanted) {
            return;
        }
        // The host may go on passing the old pins until it resumes us, or take the new ones at once.
        self.pins.doubt(wanted);
        self.set_layout(wanted);
        if !self.host.io_changed() {
            self.set_layout(old);
            self.pins.trust(old);
        }
    }

    pub(super) fn set_layout(&self, layout: &'static Layout) {
        lock(&self.settings).layout = layout;
        self.host.set_channels(layout.input_channels() as i32, layout.output_channels() as i32);
        self.prepare();
    }

    /// Hosts take these on any thread, so automation is recorded where it was made.
    #[inline]
    pub(super) fn report_edits(&self, requests: &Host) {
        requests.take_edits(|index, edit| match edit {
            Edit::Begin => self.host.begin_edit(index),
            Edit::End => self.host.end_edit(index),
            Edit::Value(value) => {
                self.host.automate(index, P::DESCRIPTOR.parameters[index].position_of(value));
            }
        });
    }
}

impl<P: Plugin> Listener for Effect<P> {
    fn latency_changed(&self) {
        self.host.set_latency(self.instance.latency());
        self.host.io_changed();
    }

    fn refresh(&self) {
        self.host.update_display();
    }

    fn edits_waiting(&self, requests: &Host) {
        self.report_edits(requests);
    }
}
