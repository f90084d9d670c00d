use std::mem::offset_of;

/// A place in the song, in any of the units that a host can convert between.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Time {
    /// Seconds from the start.
    Seconds(f64),
    /// Audio frames from the start.
    Samples(i64),
    /// Ticks from the start, at 960 to the quarter note.
    Ticks(i32),
    /// 65,536ths of those ticks.
    FineTicks(i64),
    /// A measure and a beat, both from 1, and the ticks since that beat.
    Measure(i32, i16, i16),
    /// Video frames, counting the project's offset.
    Frames(FrameRate, i32),
    /// Video frames from the start.
    RelativeFrames(FrameRate, i32),
    /// SMPTE time, counting the project's offset.
    Timecode(Timecode),
    /// SMPTE time from the start.
    RelativeTimecode(Timecode),
}

/// The unit of the [`Time`] of the same name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "see `Time`")]
pub enum TimeFormat {
    Seconds = 1,
    Samples,
    Ticks,
    FineTicks,
    Measure,
    Frames,
    RelativeFrames,
    Timecode,
    RelativeTimecode,
}

/// Video frames a second.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the names are the rates")]
pub enum FrameRate {
    Fps24,
    Fps25,
    Fps2997,
    Fps2997Drop,
    Fps30,
    Fps30Drop,
}

/// SMPTE time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the names are the units")]
pub struct Timecode {
    pub rate: FrameRate,
    pub hour: i8,
    pub minute: i8,
    pub second: i8,
    pub frame: i8,
    /// 400ths of a frame.
    pub fraction: i16,
}

/// `MFX_TIME`.
#[repr(C, align(8))]
pub(super) struct RawTime {
    format: i32,
    padding: i32,
    value: [u8; 8],
}

const _: () = assert!(size_of::<RawTime>() == 16 && offset_of!(RawTime, value) == 8);

impl From<Time> for RawTime {
    fn from(time: Time) -> Self {
        let halves =
            |low: i32, high: i32| (i64::from(high) << 32 | i64::from(low as u32)).to_le_bytes();
        let timecode = |Timecode { rate, hour, minute, second, frame, fraction }| {
            let clock = [frame, second, minute, hour].map(i8::cast_unsigned);
            halves(i32::from(fraction) << 16 | rate as i32, i32::from_le_bytes(clock))
        };
        let (format, value) = match time {
            Time::Seconds(seconds) => (TimeFormat::Seconds, seconds.to_le_bytes()),
            Time::Samples(samples) => (TimeFormat::Samples, samples.to_le_bytes()),
            Time::Ticks(ticks) => (TimeFormat::Ticks, halves(ticks, 0)),
            Time::FineTicks(ticks) => (TimeFormat::FineTicks, ticks.to_le_bytes()),
            Time::Measure(measure, beat, tick) => (
                TimeFormat::Measure,
                halves(measure, i32::from(tick) << 16 | i32::from(beat as u16)),
            ),
            Time::Frames(rate, frame) => (TimeFormat::Frames, halves(rate as i32, frame)),
            Time::RelativeFrames(rate, frame) => {
                (TimeFormat::RelativeFrames, halves(rate as i32, frame))
            }
            Time::Timecode(code) => (TimeFormat::Timecode, timecode(code)),
            Time::RelativeTimecode(code) => (TimeFormat::RelativeTimecode, timecode(code)),
        };
        Self { format: format as i32, padding: 0, value }
    }
}

impl RawTime {
    pub(super) fn decode(&self) -> Option<Time> {
        use FrameRate::{Fps24, Fps25, Fps30, Fps30Drop, Fps2997, Fps2997Drop};
        let whole = i64::from_le_bytes(self.value);
        let (low, high) = (whole as i32, (whole >> 32) as i32);
        let rates = [Fps24, Fps25, Fps2997, Fps2997Drop, Fps30, Fps30Drop];
        let rate = rates.get(usize::from(low as u16)).copied();
        let [frame, second, minute, hour] = high.to_le_bytes().map(u8::cast_signed);
        let fraction = (low >> 16) as i16;
        let timecode = rate.map(|rate| Timecode { rate, hour, minute, second, frame, fraction });
        Some(match self.format {
            1 => Time::Seconds(f64::from_le_bytes(self.value)),
            2 => Time::Samples(whole),
            3 => Time::Ticks(low),
            4 => Time::FineTicks(whole),
            5 => Time::Measure(low, high as i16, (high >> 16) as i16),
            6 => Time::Frames(rate?, high),
            7 => Time::RelativeFrames(rate?, high),
            8 => Time::Timecode(timecode?),
            9 => Time::RelativeTimecode(timecode?),
            _ => return None,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_format_has_its_number_and_its_bytes() {
        let rate = FrameRate::Fps2997Drop;
        let code = Timecode { rate, hour: 1, minute: 2, second: 3, frame: 4, fraction: 399 };
        let cases = [
            (Time::Seconds(2.0), [0, 0, 0, 0, 0, 0, 0, 0x40]),
            (Time::Samples(1 << 32), [0, 0, 0, 0, 1, 0, 0, 0]),
            (Time::Ticks(-1), [255, 255, 255, 255, 0, 0, 0, 0]),
            (Time::FineTicks(-2), [254, 255, 255, 255, 255, 255, 255, 255]),
            (Time::Measure(9, 2, 480), [9, 0, 0, 0, 2, 0, 224, 1]),
            (Time::Frames(rate, 7), [3, 0, 0, 0, 7, 0, 0, 0]),
            (Time::RelativeFrames(rate, 7), [3, 0, 0, 0, 7, 0, 0, 0]),
            (Time::Timecode(code), [3, 0, 143, 1, 4, 3, 2, 1]),
            (Time::RelativeTimecode(code), [3, 0, 143, 1, 4, 3, 2, 1]),
        ];
        for ((time, bytes), format) in cases.into_iter().zip(1..) {
            let raw = RawTime::from(time);
            assert_eq!((raw.format, raw.value, raw.decode()), (format, bytes, Some(time)));
        }
    }
}
