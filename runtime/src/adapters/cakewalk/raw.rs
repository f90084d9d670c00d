//! The structures that MFX hosts pass events in.

use std::mem::offset_of;

use super::{BankMethod, Event, Message, Text, TrackChange};
use crate::Midi;

/// Room for a note, or for a handle.
const PAYLOAD: usize = if size_of::<usize>() > 7 { size_of::<usize>() } else { 7 };

const BANK_METHODS: [BankMethod; 4] =
    [BankMethod::Normal, BankMethod::Controller0, BankMethod::Controller32, BankMethod::Patch100];

/// `MfxEvent`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C, packed)]
pub(super) struct RawEvent {
    tick: i32,
    /// The port and channel, or the amounts of a change to a track.
    head: [u8; 2],
    kind: i32,
    payload: [u8; PAYLOAD],
}

/// `MfxData`.
#[derive(Clone, Copy, Default)]
#[repr(C, packed)]
pub(super) struct RawData {
    pub(super) tick: i32,
    pub(super) bytes: [u8; 4],
}

/// `MfxNotifyMsg`.
#[repr(C)]
pub(super) struct RawNotice {
    kind: i32,
    pub(super) track: i32,
    amounts: [u8; 2],
}

const _: () = {
    assert!(size_of::<RawEvent>() == if cfg!(target_pointer_width = "64") { 18 } else { 17 });
    assert!(offset_of!(RawEvent, head) == 4 && offset_of!(RawEvent, kind) == 6);
    assert!(offset_of!(RawEvent, payload) == 10 && align_of::<RawEvent>() == 1);
    assert!(size_of::<RawData>() == 8 && offset_of!(RawData, bytes) == 4);
    assert!(size_of::<RawNotice>() == 12 && offset_of!(RawNotice, amounts) == 8);
    assert!(offset_of!(RawNotice, track) == 4);
};

/// An event that can only be passed on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unknown(RawEvent);

/// The host's memory for the data of sysex and text events.
pub(super) trait Store {
    fn read(&self, handle: usize) -> Option<&[u8]>;

    /// Makes a buffer of the first `length` of `bytes`, and gives its handle.
    fn create(&self, length: usize, bytes: &mut dyn Iterator<Item = u8>) -> Option<usize>;
}

impl RawEvent {
    pub(super) fn decode(self, store: &dyn Store) -> Event<'_> {
        let [port, channel] = self.head;
        let message = self.message(store).unwrap_or(Message::Unknown(Unknown(self)));
        match message {
            Message::Track { .. } => Event { tick: self.tick, port: 0, channel: 0, message },
            _ => Event { tick: self.tick, port, channel, message },
        }
    }

    fn message(self, store: &dyn Store) -> Option<Message<'_>> {
        let [a, b, c, d, e, f, g, ..] = self.payload;
        let (number, value) = (u16::from_le_bytes([a, b]), u16::from_le_bytes([c, d]));
        let buffer = || store.read(usize::from_le_bytes(*self.payload.first_chunk()?));
        Some(match self.kind {
            0 => {
                let ticks = u32::from_le_bytes([d, e, f, g]);
                Message::Note { key: a, velocity: b, release_velocity: c, ticks }
            }
            1 => Message::KeyPressure { key: a, pressure: b },
            2 => Message::Controller { controller: a, value: b },
            3 => {
                let bank = (value.cast_signed() >= 0).then_some(value);
                // With no bank to select, hosts leave anything in the method's byte.
                let method = BANK_METHODS.get(usize::from(b)).copied();
                let method = method.or(bank.is_none().then_some(BankMethod::Normal))?;
                Message::Patch { program: a, bank, method }
            }
            4 => Message::ChannelPressure { pressure: a },
            5 => Message::PitchBend { bend: number.cast_signed() },
            6 => Message::Rpn { number, value },
            7 => Message::Nrpn { number, value },
            8 => Message::SysEx(buffer()?),
            9 => Message::Text(Text::from_utf16(buffer()?)),
            10 => Message::Lyric(Text::from_utf16(buffer()?)),
            16 => Message::Short([a, b, c]),
            kind => {
                let change = track_change(kind.checked_sub(10)?, self.head)?;
                Message::Track { track: i32::from_le_bytes([a, b, c, d]), change }
            }
        })
    }

    /// `None` if the host has no room for the event's data.
    pub(super) fn encode(event: &Event, store: &dyn Store) -> Option<Self> {
        let mut head = [event.port, event.channel];
        let text = |text: Text| {
            let bytes = || text.units().chain([0]).flat_map(u16::to_le_bytes);
            store.create(bytes().count(), &mut bytes())
        };
        let handle = |handle: usize| payload(&[&handle.to_le_bytes()]);
        let numbers =
            |number: u16, value: u16| payload(&[&number.to_le_bytes(), &value.to_le_bytes()]);
        let (kind, payload) = match event.message {
            Message::Note { key, velocity, release_velocity, ticks } => {
                (0, payload(&[&[key, velocity, release_velocity], &ticks.to_le_bytes()]))
            }
            Message::KeyPressure { key, pressure } => (1, payload(&[&[key, pressure]])),
            Message::Controller { controller, value } => (2, payload(&[&[controller, value]])),
            Message::Patch { program, bank, method } => {
                let bank = bank.map_or(u16::MAX, |bank| bank.min(0x3FFF));
                (3, payload(&[&[program, method as u8], &bank.to_le_bytes()]))
            }
            Message::ChannelPressure { pressure } => (4, payload(&[&[pressure]])),
            Message::PitchBend { bend } => (5, payload(&[&bend.to_le_bytes()])),
            Message::Rpn { number, value } => (6, numbers(number, value)),
            Message::Nrpn { number, value } => (7, numbers(number, value)),
            Message::SysEx(bytes) => {
                (8, handle(store.create(bytes.len(), &mut bytes.iter().copied())?))
            }
            Message::Text(words) => (9, handle(text(words)?)),
            Message::Lyric(words) => (10, handle(text(words)?)),
            Message::Track { track, change } => {
                let (code, amounts) = code_of(change);
                head = amounts;
                (10 + code, payload(&[&track.to_le_bytes()]))
            }
            Message::Short(bytes) => (16, payload(&[&bytes])),
            Message::Unknown(Unknown(raw)) => (raw.kind, raw.payload),
        };
        Some(Self { tick: event.tick.max(0), head, kind, payload })
    }
}

fn payload(fields: &[&[u8]]) -> [u8; PAYLOAD] {
    let mut bytes = fields.iter().copied().flatten();
    std::array::from_fn(|_| bytes.next().copied().unwrap_or(0))
}

/// Notices number the changes from 1, and events from 11.
fn track_change(code: i32, [first, second]: [u8; 2]) -> Option<TrackChange> {
    let amount = first.cast_signed();
    Some(match code {
        1 => TrackChange::Mute { set: first, clear: second },
        2 => TrackChange::VelocityOffset(amount),
        3 => TrackChange::VelocityTrim(amount),
        4 => TrackChange::KeyOffset(amount),
        5 => TrackChange::KeyTrim(amount),
        _ => return None,
    })
}

fn code_of(change: TrackChange) -> (i32, [u8; 2]) {
    match change {
        TrackChange::Mute { set, clear } => (1, [set, clear]),
        TrackChange::VelocityOffset(amount) => (2, [amount.cast_unsigned(), 0]),
        TrackChange::VelocityTrim(amount) => (3, [amount.cast_unsigned(), 0]),
        TrackChange::KeyOffset(amount) => (4, [amount.cast_unsigned(), 0]),
        TrackChange::KeyTrim(amount) => (5, [amount.cast_unsigned(), 0]),
    }
}

impl RawData {
    pub(super) fn new(tick: i32, message: Midi) -> Option<Self> {
        let [status, first, second] = message.to_bytes()?;
        Some(Self { tick, bytes: [status, first, second, 0] })
    }

    pub(super) fn message(self) -> Option<Midi<'static>> {
        Midi::from_bytes([self.bytes[0], self.bytes[1], self.bytes[2]])
    }
}

/// What a host changes at the last moment.
#[derive(Clone, Copy, Debug)]
pub(super) enum Notice {
    /// The MIDI channel that all of a track's events go to, if any.
    Channel(Option<u8>),
    Change(TrackChange),
}

impl RawNotice {
    pub(super) fn decode(&self) -> Option<Notice> {
        match self.kind {
            0 => Some(Notice::Channel(Some(self.amounts[0]).filter(|&channel| channel < 16))),
            code => track_change(code, self.amounts).map(Notice::Change),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::cell::RefCell;

    use super::*;

    #[derive(Default)]
    struct Leaked(RefCell<Vec<&'static [u8]>>);

    impl Store for Leaked {
        fn read(&self, handle: usize) -> Option<&[u8]> {
            self.0.borrow().get(handle).copied()
        }

        fn create(&self, length: usize, bytes: &mut dyn Iterator<Item = u8>) -> Option<usize> {
            self.0.borrow_mut().push(bytes.take(length).collect::<Vec<_>>().leak());
            Some(self.0.borrow().len() - 1)
        }
    }

    #[test]
    fn each_type_has_its_number_and_its_bytes() {
        let track = |change| Message::Track { track: 258, change };
        let patch = |bank| Message::Patch { program: 1, bank, method: BankMethod::Controller32 };
        let note = Message::Note { key: 1, velocity: 2, release_velocity: 3, ticks: 0x0706_0504 };
        let store = Leaked::default();
        let cases: [(Message, i32, [u8; 2], &[u8]); 18] = [
            (note, 0, [0, 0], &[1, 2, 3, 4, 5, 6, 7]),
            (Message::KeyPressure { key: 1, pressure: 2 }, 1, [0, 0], &[1, 2]),
            (Message::Controller { controller: 1, value: 2 }, 2, [0, 0], &[1, 2]),
            (patch(Some(260)), 3, [0, 0], &[1, 2, 4, 1]),
            (patch(None), 3, [0, 0], &[1, 2, 255, 255]),
            (Message::ChannelPressure { pressure: 9 }, 4, [0, 0], &[9]),
            (Message::PitchBend { bend: -2 }, 5, [0, 0], &[254, 255]),
            (Message::Rpn { number: 258, value: 3 }, 6, [0, 0], &[2, 1, 3]),
            (Message::Nrpn { number: 258, value: 3 }, 7, [0, 0], &[2, 1, 3]),
            (Message::SysEx(&[0xF0, 0xF7]), 8, [0, 0], &[0]),
            (Message::Text("ä".into()), 9, [0, 0], &[1]),
            (Message::Lyric("la".into()), 10, [0, 0], &[2]),
            (track(TrackChange::Mute { set: 1, clear: 4 }), 11, [1, 4], &[2, 1]),
            (track(TrackChange::VelocityOffset(-1)), 12, [255, 0], &[2, 1]),
            (track(TrackChange::VelocityTrim(2)), 13, [2, 0], &[2, 1]),
            (track(TrackChange::KeyOffset(3)), 14, [3, 0], &[2, 1]),
            (track(TrackChange::KeyTrim(4)), 15, [4, 0], &[2, 1]),
            (Message::Short([0xF1, 5, 0]), 16, [0, 0], &[0xF1, 5]),
        ];
        for (message, kind, head, bytes) in cases {
            let event = Event { tick: 7, port: 0, channel: 0, message };
            let raw = RawEvent { tick: 7, head, kind, payload: payload(&[bytes]) };
            assert_eq!(RawEvent::encode(&event, &store), Some(raw));
            assert_eq!(raw.decode(&store), event);
        }
        assert_eq!(store.read(1), Some(b"\xE4\0\0\0".as_slice()));
    }

    #[test]
    fn what_cannot_be_read_comes_back_unchanged() {
        let store = Leaked::default();
        for kind in [8, 17, -1, i32::MIN] {
            let raw = RawEvent { tick: 5, head: [200, 201], kind, payload: [9; PAYLOAD] };
            let event = raw.decode(&store);
            assert!(matches!(event.message, Message::Unknown(_)));
            assert_eq!(RawEvent::encode(&event, &store), Some(raw));
        }
    }
}
