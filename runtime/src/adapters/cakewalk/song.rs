use super::{NameList, Time, TimeFormat};
use crate::Transport;

/// What a host tells about the song. `None`, or an empty list, means that it does not say.
///
/// `()` is a song at 120 beats a minute with 960 ticks to each, for tests.
#[allow(unused_variables)]
pub trait Song {
    /// The ticks in a quarter note.
    fn ticks_per_quarter(&self) -> i32 {
        960
    }

    /// The time of a tick.
    fn ticks_to_milliseconds(&self, tick: i32) -> i32 {
        (f64::from(tick) * 500.0 / f64::from(self.ticks_per_quarter())) as i32
    }

    /// The tick at a time.
    fn milliseconds_to_ticks(&self, milliseconds: i32) -> i32 {
        (f64::from(milliseconds) * f64::from(self.ticks_per_quarter()) / 500.0) as i32
    }

    /// The tempo that holds at a tick.
    fn tempo_at(&self, tick: i32) -> Option<Tempo> {
        Some(Tempo { tick: 0, beats_per_minute: 120.0 })
    }

    /// The meter that holds at a tick.
    fn meter_at(&self, tick: i32) -> Option<Meter> {
        None
    }

    /// The key signature that holds at a tick.
    fn key_signature_at(&self, tick: i32) -> Option<KeySignature> {
        None
    }

    /// A tick's measure and beat, both from 1, and the ticks since that beat.
    fn ticks_to_measure(&self, tick: i32) -> Option<(i32, i32, i32)> {
        None
    }

    /// The reverse of [`ticks_to_measure`](Self::ticks_to_measure).
    fn measure_to_ticks(&self, measure: i32, beat: i32, ticks: i32) -> Option<i32> {
        None
    }

    /// The pitch that pitch markers set at a time.
    fn pitch_at(&self, time: Time) -> Option<i32> {
        None
    }

    /// What is selected. Only an offline edit has a selection.
    fn selection(&self) -> Option<Selection> {
        None
    }

    /// A time in another unit. Hosts before SONAR 2 cannot convert.
    fn convert(&self, time: Time, format: TimeFormat) -> Option<Time> {
        None
    }

    /// The last marker at or before a tick. Allocates, like all the methods below.
    fn marker_at(&self, tick: i32) -> Option<Marker> {
        None
    }

    /// Every marker.
    fn markers(&self) -> Vec<Marker> {
        Vec::new()
    }

    /// Every change of tempo.
    fn tempos(&self) -> Vec<Tempo> {
        self.tempo_at(0).into_iter().collect()
    }

    /// Every change of meter.
    fn meters(&self) -> Vec<Meter> {
        Vec::new()
    }

    /// Every change of key signature.
    fn key_signatures(&self) -> Vec<KeySignature> {
        Vec::new()
    }

    /// The lists of names in the host's instrument definitions.
    fn name_lists(&self, kind: NameKind) -> Vec<NameList> {
        Vec::new()
    }
}

impl Song for () {}

/// A change of tempo.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tempo {
    /// Where it begins.
    pub tick: i32,
    /// Quarter notes a minute.
    pub beats_per_minute: f64,
}

/// A change of meter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Meter {
    /// Where it begins.
    pub measure: i32,
    /// The time signature: `(6, 8)` for 6/8.
    pub signature: (u16, u16),
}

/// A change of key signature.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct KeySignature {
    /// Where it begins.
    pub measure: i32,
    /// From -7, for seven flats, to 7.
    pub sharps: i32,
}

/// A named place in the song.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Marker {
    /// Where it is.
    pub time: MarkerTime,
    /// Its name.
    pub name: String,
}

/// Where a marker is, in the unit that it is locked to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MarkerTime {
    /// Ticks.
    Ticks(i32),
    /// Video frames.
    Frames(i32),
    /// Audio frames.
    Samples(i32),
}

/// The stretch of an offline edit, in ticks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Selection {
    /// Its first tick.
    pub from: i32,
    /// Its last tick.
    pub through: i32,
    /// Where its first event starts.
    pub first_start: i32,
    /// Where its last event starts.
    pub last_start: i32,
    /// Where its last event ends.
    pub last_end: i32,
}

/// What a list of names is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NameKind {
    /// Patches.
    Patches,
    /// Keys.
    Keys,
    /// Controllers.
    Controllers,
}

impl dyn Song + '_ {
    /// The tempo at a tick, with its start in seconds and the length of its ticks.
    fn pace_at(&self, tick: i32) -> Option<(Tempo, f64, f64)> {
        let tempo = self.tempo_at(tick)?;
        let start = f64::from(self.ticks_to_milliseconds(tempo.tick)) / 1000.0;
        Some((tempo, start, 60.0 / (tempo.beats_per_minute * f64::from(self.ticks_per_quarter()))))
    }

    pub(super) fn seconds_per_tick(&self, tick: i32) -> f64 {
        self.pace_at(tick).map_or(0.5 / f64::from(self.ticks_per_quarter()), |(.., length)| length)
    }

    /// The audio frame of a tick. A host that cannot convert has only whole milliseconds, so then
    /// it is worked out from the tempo.
    pub(super) fn frame_of(&self, tick: i32, sample_rate: f64) -> i64 {
        if let Some(Time::Samples(frame)) = self.convert(Time::Ticks(tick), TimeFormat::Samples) {
            return frame;
        }
        let seconds = match self.pace_at(tick) {
            Some((tempo, start, length)) => {
                start + (f64::from(tick) - f64::from(tempo.tick)) * length
            }
            None => f64::from(self.ticks_to_milliseconds(tick)) / 1000.0,
        };
        (seconds * sample_rate).round() as i64
    }

    /// The tick at a time, with its fraction.
    pub(super) fn tick_at(&self, seconds: f64) -> f64 {
        let near = self.milliseconds_to_ticks((seconds * 1000.0) as i32);
        match self.pace_at(near) {
            Some((tempo, start, length)) => f64::from(tempo.tick) + (seconds - start) / length,
            None => near.into(),
        }
    }

    pub(super) fn transport(&self, tick: f64, playing: bool) -> Transport {
        let (whole, quarter) = (tick as i32, f64::from(self.ticks_per_quarter()));
        let pace = self.pace_at(whole);
        let measure = self.ticks_to_measure(whole);
        let bar_start = measure.and_then(|(measure, ..)| self.measure_to_ticks(measure, 1, 0));
        Transport {
            playing,
            tempo: pace.map(|(tempo, ..)| tempo.beats_per_minute),
            seconds: pace
                .map(|(tempo, start, length)| start + (tick - f64::from(tempo.tick)) * length),
            beats: Some(tick / quarter),
            bar_start: bar_start.map(|tick| f64::from(tick) / quarter),
            signature: self.meter_at(whole).map(|meter| meter.signature),
            ..Transport::default()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn frames_are_finer_than_the_hosts_milliseconds() {
        let song: &dyn Song = &();
        assert_eq!(song.ticks_to_milliseconds(1), 0);
        assert_eq!(song.frame_of(1, 48000.0), 25);
        assert_eq!(song.tick_at(0.000_781_25), 1.5);
    }

    #[test]
    fn the_hosts_own_conversion_comes_first() {
        struct Converts;
        impl Song for Converts {
            fn convert(&self, _: Time, _: TimeFormat) -> Option<Time> {
                Some(Time::Samples(7))
            }
        }
        assert_eq!((&Converts as &dyn Song).frame_of(1, 48000.0), 7);
    }
}
