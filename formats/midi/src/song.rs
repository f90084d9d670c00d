use plugwright_byte_order::Reader;

use crate::Error;
use crate::track::{self, Event};

const DEFAULT_BEAT_SECONDS: f64 = 0.5;
/// `RIFF`, a size, `RMID`, `data` and a size.
const RIFF_HEADER_BYTES: usize = 20;

/// A whole file, with its tracks merged.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Song {
    /// In order of time, and then of track.
    pub messages: Vec<Message>,
    /// Each change of tempo. Before the first it is 120.
    pub tempos: Vec<Tempo>,
    /// When the longest track ends.
    pub seconds: f64,
}

/// A channel message with its status byte, or a whole system exclusive one.
#[derive(Clone, Debug, PartialEq)]
pub struct Message {
    /// From the start of the song.
    pub seconds: f64,
    /// As they would go down a cable.
    pub bytes: Vec<u8>,
}

/// A change of tempo.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tempo {
    /// From the start of the song.
    pub seconds: f64,
    /// The new tempo.
    pub beats_a_minute: f64,
}

#[derive(Clone, Copy)]
enum Ticks {
    InABeat(f64),
    InASecond(f64),
}

impl Song {
    /// Reads a `.mid` or `.rmi` file.
    pub fn from_bytes(file: &[u8]) -> Result<Self, Error> {
        let mut reader = Reader::at(file, 0);
        if file.starts_with(b"RIFF") && file.get(8..16) == Some(b"RMIDdata") {
            reader.take(RIFF_HEADER_BYTES)?;
        }
        let (mut tracks_left, ticks) = header(&mut reader)?;
        let mut events = Vec::new();
        while tracks_left > 0 {
            let (kind, chunk) = chunk(&mut reader)?;
            if kind == b"MTrk" {
                events.extend(track::read(chunk)?);
                tracks_left -= 1;
            }
        }
        events.sort_by_key(|&(tick, _)| tick);
        Ok(Self::timed(events, ticks))
    }

    fn timed(events: Vec<(u64, Event)>, ticks: Ticks) -> Self {
        let mut song = Self::default();
        // Times count from the last change of tempo, so that rounding does not add up.
        let (mut since_tick, mut since_seconds, mut beat_seconds) = (0, 0.0, DEFAULT_BEAT_SECONDS);
        for (tick, event) in events {
            let elapsed = (tick - since_tick) as f64;
            let seconds = match ticks {
                Ticks::InABeat(ticks) => since_seconds + elapsed / ticks * beat_seconds,
                Ticks::InASecond(ticks) => since_seconds + elapsed / ticks,
            };
            match event {
                Event::Message(bytes) => song.messages.push(Message { seconds, bytes }),
                Event::Tempo(microseconds) => {
                    (since_tick, since_seconds) = (tick, seconds);
                    beat_seconds = f64::from(microseconds) / 1e6;
                    song.tempos.push(Tempo { seconds, beats_a_minute: 60.0 / beat_seconds });
                }
                Event::End => song.seconds = seconds,
            }
        }
        song
    }
}

fn chunk<'a>(reader: &mut Reader<'a>) -> Result<(&'a [u8], Reader<'a>), Error> {
    let (kind, length) = (reader.take(4)?, reader.u32()?);
    Ok((kind, reader.part(length as usize)?))
}

/// The number of tracks, and how long a tick is.
fn header(reader: &mut Reader) -> Result<(u16, Ticks), Error> {
    if !reader.rest().starts_with(b"MThd") {
        return Err(Error::ahead(reader, "there is no `MThd` header"));
    }
    let (_, mut header) = chunk(reader)?;
    let unplayable = Error::ahead(&header, "the format is neither 0 nor 1");
    if header.u16()? > 1 {
        return Err(unplayable);
    }
    let tracks = header.u16()?;
    let timeless = Error::ahead(&header, "a tick has no length");
    let division = header.u16()?;
    // The top bit marks a negative count of SMPTE frames a second, in which 29 is drop-frame.
    let ticks = match division.to_be_bytes() {
        [0, 0] | [0x80..=0xFF, 0] => return Err(timeless),
        [0..=0x7F, _] => Ticks::InABeat(division.into()),
        [0xE3, ticks] => Ticks::InASecond(30_000.0 / 1001.0 * f64::from(ticks)),
        [frames, ticks] => Ticks::InASecond(f64::from(frames.wrapping_neg()) * f64::from(ticks)),
    };
    Ok((tracks, ticks))
}
