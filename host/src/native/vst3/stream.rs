//! A stream of bytes in memory, for a plug-in's state.

use std::cell::{Cell, RefCell};
use std::ffi::c_void;
use std::slice;

use vst3::Steinberg::*;
use vst3::{Class, ComWrapper};

use crate::Habit;
use crate::native::{habits, limit};

pub struct Stream {
    pub bytes: RefCell<Vec<u8>>,
    position: Cell<usize>,
}

impl Stream {
    pub fn holding(bytes: &[u8]) -> ComWrapper<Self> {
        ComWrapper::new(Self { bytes: RefCell::new(bytes.into()), position: Cell::new(0) })
    }
}

impl Class for Stream {
    type Interfaces = (IBStream,);
}

/// # Safety
///
/// `place` is null, or has room for the value.
unsafe fn tell<T>(place: *mut T, value: T) {
    if !place.is_null() {
        // SAFETY: as the caller promises.
        unsafe { place.write(value) };
    }
}

impl IBStreamTrait for Stream {
    unsafe fn read(&self, buffer: *mut c_void, wanted: i32, moved: *mut i32) -> tresult {
        let Ok(wanted) = usize::try_from(wanted) else { return kInvalidArgument };
        let bytes = self.bytes.borrow();
        let rest = bytes.get(self.position.get()..).unwrap_or_default();
        let count = wanted.min(rest.len());
        self.position.update(|position| position + count);
        // SAFETY: the plug-in has room for as many bytes as it asks for.
        unsafe {
            buffer.cast::<u8>().copy_from_nonoverlapping(rest.as_ptr(), count);
            tell(moved, count as i32);
        }
        // Hosts differ over whether the end is a failure. Cubase says that it is.
        let has_ended = count == 0 && wanted > 0;
        if has_ended && habits::has(Habit::ShortStreams) { kResultFalse } else { kResultOk }
    }

    unsafe fn write(&self, buffer: *mut c_void, count: i32, moved: *mut i32) -> tresult {
        let Ok(size) = usize::try_from(count) else { return kInvalidArgument };
        let (mut bytes, start) = (self.bytes.borrow_mut(), self.position.get());
        let end = start + size;
        if end > limit::STATE_BYTES {
            return kOutOfMemory;
        }
        if end > bytes.len() {
            bytes.resize(end, 0);
        }
        self.position.set(end);
        // SAFETY: the plug-in offers that many bytes.
        unsafe {
            if size > 0 {
                bytes[start..end].copy_from_slice(slice::from_raw_parts(buffer.cast(), size));
            }
            tell(moved, count);
        }
        kResultOk
    }

    unsafe fn seek(&self, offset: i64, mode: i32, reached: *mut i64) -> tresult {
        // In the order of `IStreamSeekMode`.
        let origins = [0, self.position.get(), self.bytes.borrow().len()];
        let position = (origins.get(mode as usize))
            .and_then(|origin| origin.checked_add_signed(offset.try_into().ok()?))
            .filter(|&position| position <= limit::STATE_BYTES);
        let Some(position) = position else { return kInvalidArgument };
        self.position.set(position);
        // SAFETY: the plug-in passes null or a place for the position.
        unsafe { tell(reached, position as i64) };
        kResultOk
    }

    unsafe fn tell(&self, position: *mut i64) -> tresult {
        // SAFETY: as in `seek`.
        unsafe { tell(position, self.position.get() as i64) };
        kResultOk
    }
}
