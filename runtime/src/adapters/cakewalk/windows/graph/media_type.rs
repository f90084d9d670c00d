use std::mem::offset_of;
use std::slice;

use windows_sys::Win32::System::Com::CoTaskMemFree;

use super::super::com::{Guid, IUnknown, Outcome, task_copy};
use crate::adapters::cakewalk::wave::Wave;

const AUDIO: Guid = Guid::new(0x73647561_0000_0010_8000_00AA00389B71);
const WAVE_FORMAT: Guid = Guid::new(0x05589F81_C356_11CE_BF01_00AA0055595A);

/// `AM_MEDIA_TYPE`. Its format is null, or is `format_size` bytes of task memory.
#[derive(Default)]
#[repr(C)]
pub(crate) struct MediaType {
    major: Guid,
    subtype: Guid,
    has_fixed_size: i32,
    is_compressed: i32,
    sample_size: u32,
    format_type: Guid,
    owner: Option<IUnknown>,
    format_size: u32,
    format: *mut u8,
}

const _: () = {
    let is_wide = cfg!(target_pointer_width = "64");
    assert!(size_of::<MediaType>() == if is_wide { 88 } else { 72 });
    assert!(offset_of!(MediaType, format_type) == 44);
    assert!(offset_of!(MediaType, format) == if is_wide { 80 } else { 68 });
};

/// A media type that we can process.
#[derive(Clone)]
pub(super) struct Format {
    pub(super) wave: Wave,
    /// These are kept as the other pin wrote them, so that it gets back what it knows.
    subtype: Guid,
    bytes: Vec<u8>,
}

impl MediaType {
    /// Takes over a type that another object allocated.
    ///
    /// # Safety
    ///
    /// `raw` is null, or is a type in task memory that nothing else will use.
    pub(super) unsafe fn take(raw: *mut Self) -> Option<Self> {
        // SAFETY: as the caller promises.
        (!raw.is_null()).then(|| unsafe {
            let kind = raw.read();
            CoTaskMemFree(raw.cast());
            kind
        })
    }

    /// Moves the type into task memory, for the host to free.
    pub(super) fn give(self) -> Outcome<*mut Self> {
        let place = task_copy(&[0_u8; size_of::<Self>()])?.cast::<Self>();
        // SAFETY: task memory is aligned for any type, and there is room.
        unsafe { place.write(self) };
        Ok(place)
    }

    pub(super) fn wave(&self) -> Option<Wave> {
        Wave::parse(self.wave_bytes()?)
    }

    pub(super) fn format(&self) -> Option<Format> {
        Some(Format {
            wave: self.wave()?,
            subtype: self.subtype,
            bytes: self.wave_bytes()?.to_vec(),
        })
    }

    fn wave_bytes(&self) -> Option<&[u8]> {
        let is_wave =
            self.major == AUDIO && self.format_type == WAVE_FORMAT && !self.format.is_null();
        // SAFETY: the format has that size.
        is_wave.then(|| unsafe { slice::from_raw_parts(self.format, self.format_size as usize) })
    }

    /// Whether it leaves the choice of format to the pins.
    pub(super) fn is_partial(&self) -> bool {
        self.major == Guid::NULL || self.format_type == Guid::NULL
    }

    /// Whether a format is one of those that a partial type stands for.
    pub(super) fn allows(&self, format: &Format) -> bool {
        let pairs =
            [(self.major, AUDIO), (self.subtype, format.subtype), (self.format_type, WAVE_FORMAT)];
        pairs.iter().all(|(wanted, own)| *wanted == Guid::NULL || wanted == own)
    }
}

impl Drop for MediaType {
    fn drop(&mut self) {
        // SAFETY: the format is null or task memory, and is not used again.
        unsafe { CoTaskMemFree(self.format.cast()) }
    }
}

impl Format {
    /// The format for `wave`, spelled like this one as far as it can be.
    pub(super) fn changed_to(&self, wave: Wave) -> Self {
        if wave == self.wave {
            return self.clone();
        }
        let usual = Guid::new(u128::from(wave.encoding.tag()) << 96 | 0x0010_8000_00AA_0038_9B71);
        let subtype = if wave.encoding == self.wave.encoding { self.subtype } else { usual };
        Self { wave, subtype, bytes: wave.to_bytes() }
    }

    pub(super) fn media_type(&self) -> Outcome<MediaType> {
        Ok(MediaType {
            major: AUDIO,
            subtype: self.subtype,
            has_fixed_size: 1,
            is_compressed: 0,
            sample_size: self.wave.frame_bytes() as u32,
            format_type: WAVE_FORMAT,
            owner: None,
            format_size: self.bytes.len() as u32,
            format: task_copy(&self.bytes)?,
        })
    }
}
