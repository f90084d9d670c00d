//! The audio in a host's buffers. Asking one for its pointer fills in any deferred silence, so that
//! is always the last resort.

use std::slice;

use super::super::com::{E_POINTER, Out, Outcome, fetch, require};
use super::abi::{IDeferZeroFill, IMediaSample, VFW_E_BUFFER_OVERFLOW};
use crate::adapters::cakewalk::wave::Wave;

impl IMediaSample {
    pub(super) fn frames(&self, wave: Wave) -> usize {
        usize::try_from(self.length().min(self.size())).unwrap_or(0) / wave.frame_bytes()
    }

    /// `None` if they are marked as silent.
    pub(super) fn audio(&self, wave: Wave) -> Outcome<Option<&[u8]>> {
        if self.cast::<IDeferZeroFill>().is_some_and(|deferred| deferred.is_silent() != 0) {
            return Ok(None);
        }
        let data = fetch(|data| self.pointer(data))?;
        require(!data.is_null(), E_POINTER)?;
        // SAFETY: the buffer has that many frames, and stays while we hold the sample.
        Ok(Some(unsafe { slice::from_raw_parts(data, self.frames(wave) * wave.frame_bytes()) }))
    }

    /// Fills a sample that was just taken from an allocator. `None` is silence.
    pub(super) fn fill(
        &mut self,
        wave: Wave,
        frames: usize,
        bus: Option<&[Box<[f32]>]>,
    ) -> Outcome {
        let length = frames * wave.frame_bytes();
        require(
            usize::try_from(self.size()).is_ok_and(|size| size >= length),
            VFW_E_BUFFER_OVERFLOW,
        )?;
        self.set_length(length as i32).check()?;
        let deferred = self.cast::<IDeferZeroFill>();
        deferred.iter().for_each(|deferred| deferred.set_silent(bus.is_none().into()));
        if deferred.is_some() && bus.is_none() {
            return Ok(());
        }
        let data = fetch(|data| self.pointer(data))?;
        require(!data.is_null(), E_POINTER)?;
        // SAFETY: the buffer has room, and is ours alone until it is delivered.
        let bytes = unsafe { slice::from_raw_parts_mut(data, length) };
        match bus {
            Some(bus) => wave.write(bus, bytes),
            None => bytes.fill(0),
        }
        Ok(())
    }

    pub(super) fn start(&self) -> Option<i64> {
        fetch(|start| self.time(start, Out::to(&mut 0))).ok()
    }
}
