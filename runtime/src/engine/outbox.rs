use super::MidiQueue;
use crate::Midi;

/// The MIDI that goes to the host.
///
/// While bypassed, that is the input and not what the plug-in sends. A note always ends by the
/// route on which it began, so moving the switch leaves none hanging.
pub(crate) struct Outbox {
    pub(crate) queue: MidiQueue,
    pub(super) bypassed: bool,
    sent: HeldNotes,
    passed: HeldNotes,
    /// Notes that the plug-in has forgotten, and so will never end.
    pub(super) orphans: HeldNotes,
}

impl Outbox {
    pub(super) fn new(wanted: bool) -> Self {
        let (sent, passed, orphans) = Default::default();
        Self { queue: MidiQueue::new(wanted), bypassed: false, sent, passed, orphans }
    }

    /// Starts a buffer, with a note-off for each orphan.
    pub(super) fn begin(&mut self) {
        self.queue.clear();
        for channel in 0..16 {
            self.orphans.release(channel, |message| _ = self.queue.push(0, message));
        }
    }

    pub(super) fn abandon_sent(&mut self) {
        self.orphans.add(std::mem::take(&mut self.sent));
    }

    pub(super) fn held(&self) -> HeldNotes {
        let mut held = self.orphans;
        held.add(self.sent);
        held.add(self.passed);
        held
    }

    /// Takes a message from the plug-in.
    pub(crate) fn send(&mut self, frame: usize, message: Midi<'_>) -> bool {
        !self.sent.admit(message, !self.bypassed) || self.queue.push(frame, message)
    }

    /// Takes a message from the host.
    pub(super) fn pass(&mut self, frame: usize, message: Midi<'_>) {
        if self.passed.admit(message, self.bypassed) {
            self.queue.push(frame, message);
        }
    }
}

/// A bit for each key of each channel.
#[derive(Clone, Copy, Default)]
pub(crate) struct HeldNotes([u128; 16]);

impl HeldNotes {
    pub(super) fn add(&mut self, other: Self) {
        self.0.iter_mut().zip(other.0).for_each(|(keys, more)| *keys |= more);
    }

    /// Gives a note-off for each note on a channel, and forgets them.
    pub(crate) fn release(&mut self, channel: u8, mut send: impl FnMut(Midi<'static>)) {
        let keys = &mut self.0[usize::from(channel.min(15))];
        while *keys != 0 {
            send(Midi::NoteOff { channel, key: keys.trailing_zeros() as u8, velocity: 0 });
            *keys &= *keys - 1;
        }
    }

    /// Whether a message may take this route. A closed route still lets its own notes end.
    pub(crate) fn admit(&mut self, message: Midi<'_>, open: bool) -> bool {
        let (Midi::NoteOn { channel, key, .. } | Midi::NoteOff { channel, key, .. }) = message
        else {
            return open;
        };
        let (keys, bit) = (&mut self.0[usize::from(channel.min(15))], 1 << key.min(127));
        if matches!(message, Midi::NoteOn { velocity: 1.., .. }) {
            *keys |= if open { bit } else { 0 };
            return open;
        }
        let was_held = *keys & bit != 0;
        *keys &= !bit;
        open || was_held
    }
}
