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
}

impl Outbox {
    pub(super) fn new(wanted: bool) -> Self {
        let (sent, passed) = Default::default();
        Self { queue: MidiQueue::new(wanted), bypassed: false, sent, passed }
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
#[derive(Default)]
struct HeldNotes([u128; 16]);

impl HeldNotes {
    /// Whether a message may take this route. A closed route still lets its own notes end.
    fn admit(&mut self, message: Midi<'_>, open: bool) -> bool {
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
