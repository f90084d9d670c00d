use crate::Midi;
use crate::adapters::cakewalk::{Event, Message, Output};

/// Joins the two halves of each note into the one event that MFX wants.
///
/// During playback a note cannot wait for an end that lies in a later span. Such a note goes as two
/// short messages.
pub(super) struct Pairing {
    /// The port of the latest input, since MIDI messages have none.
    pub(super) port: u8,
    open: Vec<Open>,
}

struct Open {
    tick: i32,
    channel: u8,
    key: u8,
    velocity: u8,
    is_sent: bool,
}

impl Pairing {
    pub(super) fn new() -> Self {
        Self { port: 0, open: Vec::with_capacity(16 * 128) }
    }

    pub(super) fn take(&mut self, tick: i32, message: Midi, output: &mut Output) {
        match message {
            Midi::NoteOn { channel, key, velocity } => {
                self.end(tick, (channel, key), 64, output);
                self.open.push(Open { tick, channel, key, velocity, is_sent: false });
            }
            Midi::NoteOff { channel, key, velocity } => {
                self.end(tick, (channel, key), velocity, output)
            }
            _ => _ = output.send(Event::from_midi(tick, self.port, message)),
        }
    }

    pub(super) fn send_open_notes(&mut self, output: &mut Output) {
        for note in self.open.iter_mut().filter(|note| !note.is_sent) {
            let Open { tick, channel, key, velocity, .. } = *note;
            output.send(Event::from_midi(tick, self.port, Midi::NoteOn { channel, key, velocity }));
            note.is_sent = true;
        }
    }

    pub(super) fn end_all(&mut self, tick: i32, output: &mut Output) {
        while let Some(note) = self.open.first() {
            self.end(tick.max(note.tick), (note.channel, note.key), 64, output);
        }
    }

    fn end(
        &mut self,
        tick: i32,
        (channel, key): (u8, u8),
        release_velocity: u8,
        output: &mut Output,
    ) {
        let found = self.open.iter().position(|note| (note.channel, note.key) == (channel, key));
        let Some(note) = found.map(|place| self.open.remove(place)) else { return };
        output.send(if note.is_sent {
            Event::from_midi(
                tick,
                self.port,
                Midi::NoteOff { channel, key, velocity: release_velocity },
            )
        } else {
            let (velocity, ticks) = (note.velocity, tick.abs_diff(note.tick));
            let message = Message::Note { key, velocity, release_velocity, ticks };
            Event { tick: note.tick, port: self.port, channel, message }
        });
    }
}
