//! The component's state, which is the runtime's saved form with nothing around it.

use std::io::Write;

use ::vst3::Steinberg::IBStream;

use super::abi::Stream;
use super::compatibility::read_state;
use super::component::Component;
use crate::Plugin;
use crate::saved::Saved;

impl<P: Plugin> Component<P> {
    /// # Safety
    ///
    /// Here and below, the stream is null or valid.
    pub(super) unsafe fn read(stream: *mut IBStream) -> Option<Saved> {
        // SAFETY: as the caller promises.
        read_state(unsafe { Stream::new(stream) }?, P::DESCRIPTOR)
    }

    pub(super) unsafe fn write(&self, stream: *mut IBStream) -> Option<()> {
        // SAFETY: as the caller promises.
        unsafe { Stream::new(stream) }?.write_all(&self.save().to_bytes()).ok()
    }

    /// It has the values that the user sees, even those that no buffer has brought yet.
    pub(super) fn save(&self) -> Saved {
        let mut saved = self.instance.save();
        self.parameters.add_to(&mut saved);
        saved
    }

    pub(super) fn load(&self, saved: Saved) -> Option<()> {
        self.instance.load(&saved).ok()?;
        self.parameters.follow(&saved);
        self.link.announce_new_values();
        self.link.serve();
        Some(())
    }
}
