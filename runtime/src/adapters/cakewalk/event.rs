use std::fmt::{self, Write};

use super::Unknown;
use crate::Midi;

/// One event of a track.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Event<'a> {
    /// When it happens, from the start of the song. It is never sent as less than 0.
    pub tick: i32,
    /// The MIDI port. An offline edit ignores it.
    pub port: u8,
    /// The MIDI channel, from 0 to 15.
    pub channel: u8,
    /// What happens.
    pub message: Message<'a>,
}

/// The event types of MFX 11. A note, a patch or a parameter number is one event, not several.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the fields have their names from the MIDI specification")]
pub enum Message<'a> {
    /// A whole note, which lasts for `ticks`.
    Note { key: u8, velocity: u8, release_velocity: u8, ticks: u32 },
    /// Pressure on one key.
    KeyPressure { key: u8, pressure: u8 },
    /// A controller moved.
    Controller { controller: u8, value: u8 },
    /// A program change, with any bank select before it.
    Patch { program: u8, bank: Option<u16>, method: BankMethod },
    /// Pressure on the whole channel.
    ChannelPressure { pressure: u8 },
    /// The pitch wheel, centred on 0.
    PitchBend { bend: i16 },
    /// A registered parameter. Both fields have 14 bits.
    Rpn { number: u16, value: u16 },
    /// A non-registered parameter. Both fields have 14 bits.
    Nrpn { number: u16, value: u16 },
    /// A system exclusive message.
    SysEx(&'a [u8]),
    /// A remark.
    Text(Text<'a>),
    /// A word or a syllable to sing.
    Lyric(Text<'a>),
    /// A change to how a track plays. The event has no port or channel.
    Track { track: i32, change: TrackChange },
    /// A MIDI message as it is sent on the wire.
    Short([u8; 3]),
    /// An event of a later version, or one whose data the host will not give. Pass it on.
    Unknown(Unknown),
}

/// How a bank is selected.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BankMethod {
    /// With controllers 0 and 32.
    Normal,
    /// With controller 0 alone.
    Controller0,
    /// With controller 32 alone.
    Controller32,
    /// With a program change to 100 plus the bank.
    Patch100,
}

/// A change to one of a track's settings. An offset and a trim add up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TrackChange {
    /// The track is silent while any reason is set: 1 its button, 2 automation, 4 another's solo,
    /// 8 recording over it, 16 scrubbing another.
    Mute {
        /// The reasons that begin.
        set: u8,
        /// The reasons that end.
        clear: u8,
    },
    /// Added to each note's velocity.
    VelocityOffset(i8),
    /// Also added to each note's velocity.
    VelocityTrim(i8),
    /// Added to each note's key.
    KeyOffset(i8),
    /// Also added to each note's key.
    KeyTrim(i8),
}

/// Text that is borrowed from the host, or from a `&str`.
#[derive(Clone, Copy, Debug)]
pub struct Text<'a>(Stored<'a>);

#[derive(Clone, Copy, Debug)]
enum Stored<'a> {
    Utf8(&'a str),
    /// Bytes, since a host's buffer need not be aligned.
    Utf16(&'a [u8]),
}

impl<'a> Text<'a> {
    /// Its characters.
    pub fn chars(self) -> impl Iterator<Item = char> + 'a {
        char::decode_utf16(self.units()).map(|read| read.unwrap_or(char::REPLACEMENT_CHARACTER))
    }

    pub(super) fn from_utf16(bytes: &'a [u8]) -> Self {
        Self(Stored::Utf16(bytes))
    }

    /// Its UTF-16 code units, up to the first zero.
    pub(super) fn units(self) -> impl Iterator<Item = u16> + 'a {
        let (text, bytes) = match self.0 {
            Stored::Utf8(text) => (text, [].as_slice()),
            Stored::Utf16(bytes) => ("", bytes),
        };
        let wide = bytes.as_chunks().0.iter().copied().map(u16::from_le_bytes);
        text.encode_utf16().chain(wide).take_while(|&unit| unit != 0)
    }
}

impl<'a> From<&'a str> for Text<'a> {
    fn from(text: &'a str) -> Self {
        Self(Stored::Utf8(text))
    }
}

impl PartialEq for Text<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.units().eq(other.units())
    }
}

impl Eq for Text<'_> {}

impl fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.chars().try_for_each(|character| f.write_char(character))
    }
}

impl<'a> Event<'a> {
    /// The event for one MIDI message. Half a note has no type of its own, so it goes as it is.
    pub(super) fn from_midi(tick: i32, port: u8, midi: Midi<'a>) -> Self {
        let bytes = midi.to_bytes().unwrap_or_default();
        let message = match midi {
            Midi::KeyPressure { key, pressure, .. } => Message::KeyPressure { key, pressure },
            Midi::Controller { controller, value, .. } => Message::Controller { controller, value },
            Midi::Program { program, .. } => {
                Message::Patch { program, bank: None, method: BankMethod::Normal }
            }
            Midi::ChannelPressure { pressure, .. } => Message::ChannelPressure { pressure },
            Midi::PitchBend { bend, .. } => Message::PitchBend { bend: bend.max(-8191) },
            Midi::SysEx(bytes) => Message::SysEx(bytes),
            Midi::NoteOn { .. } | Midi::NoteOff { .. } | Midi::System(_) => Message::Short(bytes),
        };
        Self { tick, port, channel: if bytes[0] < 0xF0 { bytes[0] & 0x0F } else { 0 }, message }
    }

    /// Gives the MIDI messages that stand for the event. For a note, that is its beginning.
    pub(super) fn to_midi(self, mut give: impl FnMut(Midi<'a>)) {
        let channel = self.channel & 0x0F;
        let control = |controller, value: u16| Midi::Controller {
            channel,
            controller,
            value: (value & 0x7F) as u8,
        };
        let pair = |high, low, value: u16| [control(high, value >> 7), control(low, value)];
        let program_change = |program| Midi::Program { channel, program };
        match self.message {
            Message::Note { key, velocity, .. } => give(Midi::NoteOn { channel, key, velocity }),
            Message::KeyPressure { key, pressure } => {
                give(Midi::KeyPressure { channel, key, pressure });
            }
            Message::Controller { controller, value } => give(control(controller, value.into())),
            Message::Patch { program, bank, method } => {
                match (bank, method) {
                    (None, _) => {}
                    (Some(bank), BankMethod::Normal) => {
                        pair(0, 32, bank).into_iter().for_each(&mut give)
                    }
                    (Some(bank), BankMethod::Controller0) => give(control(0, bank)),
                    (Some(bank), BankMethod::Controller32) => give(control(32, bank)),
                    (Some(bank), BankMethod::Patch100) => {
                        give(program_change(100 + bank.min(27) as u8))
                    }
                }
                give(program_change(program));
            }
            Message::ChannelPressure { pressure } => {
                give(Midi::ChannelPressure { channel, pressure })
            }
            Message::PitchBend { bend } => give(Midi::PitchBend { channel, bend }),
            Message::Rpn { number, value } => {
                pair(101, 100, number).into_iter().chain(pair(6, 38, value)).for_each(give);
            }
            Message::Nrpn { number, value } => {
                pair(99, 98, number).into_iter().chain(pair(6, 38, value)).for_each(give);
            }
            Message::SysEx(bytes) => give(Midi::SysEx(bytes)),
            Message::Short(bytes) => Midi::from_bytes(bytes).into_iter().for_each(give),
            Message::Text(_) | Message::Lyric(_) | Message::Track { .. } | Message::Unknown(_) => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn bytes(message: Message) -> Vec<[u8; 3]> {
        let mut all = Vec::new();
        Event { tick: 0, port: 0, channel: 2, message }.to_midi(|midi| all.extend(midi.to_bytes()));
        all
    }

    #[test]
    fn a_patch_selects_its_bank_in_its_own_way() {
        let patch = |bank, method| bytes(Message::Patch { program: 9, bank, method });
        let program = [0xC2, 9, 0];
        assert_eq!(patch(None, BankMethod::Normal), [program]);
        assert_eq!(patch(Some(130), BankMethod::Normal), [[0xB2, 0, 1], [0xB2, 32, 2], program]);
        assert_eq!(patch(Some(5), BankMethod::Controller0), [[0xB2, 0, 5], program]);
        assert_eq!(patch(Some(5), BankMethod::Controller32), [[0xB2, 32, 5], program]);
        assert_eq!(patch(Some(5), BankMethod::Patch100), [[0xC2, 105, 0], program]);
    }

    #[test]
    fn a_parameter_number_is_four_controllers() {
        let data = [[0xB2, 6, 2], [0xB2, 38, 1]];
        let rpn = bytes(Message::Rpn { number: 1, value: 257 });
        assert_eq!(rpn, [[[0xB2, 101, 0], [0xB2, 100, 1]], data].concat());
        let nrpn = bytes(Message::Nrpn { number: 128, value: 257 });
        assert_eq!(nrpn, [[[0xB2, 99, 1], [0xB2, 98, 0]], data].concat());
    }

    #[test]
    fn text_ends_at_a_zero_and_survives_bad_units() {
        assert_eq!(Text::from_utf16(b"l\0\xE4\0\0\0x\0"), Text::from("lä"));
        assert_eq!(Text::from_utf16(b"\x00\xD8a\0b").to_string(), "\u{FFFD}a");
    }
}
