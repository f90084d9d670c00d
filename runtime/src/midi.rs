/// A MIDI 1.0 message. Channels are from 0 to 15, and other bytes from 0 to 127.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the fields have their names from the MIDI specification")]
pub enum Midi<'a> {
    /// A key went down. A velocity of 0 arrives as [`NoteOff`](Self::NoteOff).
    NoteOn { channel: u8, key: u8, velocity: u8 },
    /// A key came up.
    NoteOff { channel: u8, key: u8, velocity: u8 },
    /// Pressure on one key.
    KeyPressure { channel: u8, key: u8, pressure: u8 },
    /// A controller moved.
    Controller { channel: u8, controller: u8, value: u8 },
    /// A program change.
    Program { channel: u8, program: u8 },
    /// Pressure on a whole channel.
    ChannelPressure { channel: u8, pressure: u8 },
    /// The pitch wheel, from -8192 to 8191.
    PitchBend { channel: u8, bend: i16 },
    /// A system common or real-time message, padded with zeros.
    System([u8; 3]),
    /// A system exclusive message, from its `F0` to its `F7`.
    SysEx(&'a [u8]),
}

impl Midi<'_> {
    /// The controller that silences a channel at once.
    pub const ALL_SOUND_OFF: u8 = 120;
    /// The controller that releases every note on a channel.
    pub const ALL_NOTES_OFF: u8 = 123;

    /// Reads a short message. `None` if the first byte is not a status.
    pub fn from_bytes([status, first, second]: [u8; 3]) -> Option<Self> {
        let (channel, first, second) = (status & 0x0F, first & 0x7F, second & 0x7F);
        Some(match status & 0xF0 {
            0x90 if second > 0 => Self::NoteOn { channel, key: first, velocity: second },
            0x80 | 0x90 => Self::NoteOff { channel, key: first, velocity: second },
            0xA0 => Self::KeyPressure { channel, key: first, pressure: second },
            0xB0 => Self::Controller { channel, controller: first, value: second },
            0xC0 => Self::Program { channel, program: first },
            0xD0 => Self::ChannelPressure { channel, pressure: first },
            0xE0 => {
                let bend = (i16::from(second) << 7 | i16::from(first)) - 8192;
                Self::PitchBend { channel, bend }
            }
            0xF0 => Self::System([status, first, second]),
            _ => return None,
        })
    }

    /// The bytes of a short message, with each field held to its range. `None` for `SysEx`.
    pub fn to_bytes(self) -> Option<[u8; 3]> {
        let (status, channel, first, second) = match self {
            Self::NoteOff { channel, key, velocity } => (0x80, channel, key, velocity),
            Self::NoteOn { channel, key, velocity } => (0x90, channel, key, velocity),
            Self::KeyPressure { channel, key, pressure } => (0xA0, channel, key, pressure),
            Self::Controller { channel, controller, value } => (0xB0, channel, controller, value),
            Self::Program { channel, program } => (0xC0, channel, program, 0),
            Self::ChannelPressure { channel, pressure } => (0xD0, channel, pressure, 0),
            Self::PitchBend { channel, bend } => {
                let raw = bend.clamp(-8192, 8191) + 8192;
                (0xE0, channel, (raw & 0x7F) as u8, (raw >> 7) as u8)
            }
            Self::System([status, first, second]) => (status | 0xF0, 0, first, second),
            Self::SysEx(_) => return None,
        };
        Some([status | channel.min(15), first.min(127), second.min(127)])
    }
}

/// The pitch of a key in equal temperament, where key 69 is 440 Hz.
pub fn key_to_hertz(key: f32) -> f32 {
    440.0 * ((key - 69.0) / 12.0).exp2()
}
