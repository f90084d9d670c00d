//! The host's times that are no part of the song's transport.

use vst2_sys::TimeInfo;
use vst2_sys::time_info_flags::{CLOCK_VALID, NANOS_VALID, SMPTE_VALID};

use super::Vst2Host;

/// Other clocks at the start of the host's buffer. A field is `None` when the host does not say.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Clocks {
    /// The system's time, in nanoseconds.
    pub nanoseconds: Option<f64>,
    /// Frames to the nearest MIDI clock, of which a beat has 24. It is negative if that has passed.
    pub frames_to_midi_clock: Option<i32>,
    /// The song's time code.
    pub smpte: Option<Smpte>,
}

/// How a song's time is counted in pictures.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Smpte {
    /// Pictures a second. `None` for a rate that VST 2.4 does not list.
    pub rate: Option<f64>,
    /// Whether numbers are dropped to keep the count in step with the clock.
    pub is_drop_frame: bool,
    /// The offset, in eightieths of a picture.
    pub offset: i32,
}

impl Vst2Host {
    /// The clocks that [`Block::transport`](crate::Block::transport) leaves out. Ask on the audio
    /// thread, in [`Extension::before_process`](super::Extension::before_process).
    pub fn clocks(&self) -> Clocks {
        let time = self.time(NANOS_VALID | CLOCK_VALID | SMPTE_VALID);
        time.map_or_else(Clocks::default, |time| {
            let has = |flag| time.flags & flag != 0;
            Clocks {
                nanoseconds: has(NANOS_VALID).then_some(time.nano_seconds),
                frames_to_midi_clock: has(CLOCK_VALID).then_some(time.samples_to_next_clock),
                smpte: has(SMPTE_VALID).then(|| smpte(time)),
            }
        })
    }
}

fn smpte(time: &TimeInfo) -> Smpte {
    let pulled_down = |rate: f64| rate / 1.001;
    let rate = match time.smpte_frame_rate {
        // The last two are film, of 16 and of 35 mm.
        0 | 6 | 7 => Some(24.0),
        1 => Some(25.0),
        2 | 4 => Some(pulled_down(30.0)),
        3 | 5 => Some(30.0),
        10 => Some(pulled_down(24.0)),
        11 => Some(pulled_down(25.0)),
        12 => Some(pulled_down(60.0)),
        13 => Some(60.0),
        _ => None,
    };
    Smpte { rate, is_drop_frame: matches!(time.smpte_frame_rate, 4 | 5), offset: time.smpte_offset }
}
