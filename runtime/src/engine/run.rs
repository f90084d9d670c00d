use std::ops::Range;

use super::notes::MAX_NOTES;
use super::{Engine, MAX_MESSAGES, NoteDetail, NoteInput, shield};
use crate::{Block, Midi, Plugin, Transport};

/// A host's buffers.
pub(crate) trait Audio<P: Plugin> {
    /// Calls [`Step::process`] with these frames, of which there are at most `max_frames`.
    fn lend(&mut self, range: Range<usize>, step: Step<'_, P>);
}

/// The processing of one of the host's buffers, which is cut into a block at each event.
pub(crate) struct Run<'a, P: Plugin, A> {
    engine: &'a mut Engine<P>,
    audio: A,
    transport: &'a dyn Fn() -> Transport,
    frames: usize,
    done: usize,
}

impl<'a, P: Plugin, A: Audio<P>> Run<'a, P, A> {
    /// `transport` is only called if the plug-in asks, since it can cost the host some work.
    #[inline]
    pub(crate) fn start(
        engine: &'a mut Engine<P>,
        audio: A,
        frames: usize,
        transport: &'a dyn Fn() -> Transport,
    ) -> Self {
        engine.begin_buffer();
        Self { engine, audio, transport, frames, done: 0 }
    }

    pub(crate) fn set_parameter(&mut self, frame: usize, index: usize, value: f64) {
        self.advance_to_event(frame);
        let value = self.engine.context.host.publish(index, value);
        self.engine.follow(index, value);
        self.engine.follow_bypass();
    }

    pub(crate) fn receive(&mut self, frame: usize, message: Midi<'_>) {
        self.receive_with(frame, message, NoteDetail::default());
    }

    /// Takes a MIDI message, which the plug-in gets as it is, and as what it does to notes.
    pub(crate) fn receive_with(&mut self, frame: usize, message: Midi<'_>, detail: NoteDetail) {
        if P::DESCRIPTOR.midi_in {
            self.advance_to_event(frame);
            self.deliver(message);
            if let Some(input) = NoteInput::from_midi(message, detail) {
                self.follow_note(input);
            }
        }
    }

    /// Takes a note event, which the plug-in also gets as the nearest MIDI.
    pub(crate) fn receive_note(&mut self, frame: usize, input: NoteInput) {
        if P::DESCRIPTOR.midi_in {
            self.advance_to_event(frame);
            for bytes in self.engine.notes.as_midi(input) {
                Midi::from_bytes(bytes).into_iter().for_each(|message| self.deliver(message));
            }
            self.follow_note(input);
        }
    }

    fn follow_note(&mut self, input: NoteInput) {
        if self.engine.context.note_inbox.len() + MAX_NOTES > MAX_MESSAGES {
            self.render(0);
        }
        let Engine { notes, context, .. } = &mut *self.engine;
        notes.apply(input, |event| context.note_inbox.push(event));
    }

    fn deliver(&mut self, message: Midi<'_>) {
        if P::DESCRIPTOR.midi_out {
            self.engine.outbox.pass(self.done, message);
        }
        if !self.engine.context.inbox.push(0, message) {
            // An empty block delivers what is waiting, and so makes room.
            self.render(0);
            self.engine.context.inbox.push(0, message);
        }
    }

    #[inline]
    pub(crate) fn finish(mut self) {
        self.advance_to(self.frames);
        let context = &self.engine.context;
        if P::DESCRIPTOR.midi_in && !(context.inbox.is_empty() && context.note_inbox.is_empty()) {
            self.render(0);
        }
    }

    /// An event that is out of order, or past the end, happens as near to its time as it can.
    fn advance_to_event(&mut self, frame: usize) {
        self.advance_to(frame.min(self.frames.saturating_sub(1)));
    }

    #[inline]
    fn advance_to(&mut self, frame: usize) {
        while self.done < frame {
            self.render((frame - self.done).min(self.engine.max_frames));
        }
    }

    #[inline]
    fn render(&mut self, frames: usize) {
        let (offset, transport) = (self.done, self.transport);
        let step = Step { engine: &mut *self.engine, transport, offset, frames };
        self.audio.lend(offset..offset + frames, step);
        if P::DESCRIPTOR.midi_in {
            self.engine.context.inbox.clear();
            self.engine.context.note_inbox.clear();
        }
        self.engine.context.clock += frames as u64;
        self.done += frames;
    }
}

impl<P: Plugin> Engine<P> {
    /// A whole [`Run`] on a buffer that has no events or side inputs, and fits in one block.
    #[inline(always)]
    pub(crate) fn run_whole(
        &mut self,
        channels: [&mut [P::Sample]; 2],
        transport: &dyn Fn() -> Transport,
    ) {
        self.begin_buffer();
        let frames = channels[0].len();
        let [left, right] = channels;
        Step { engine: self, transport, offset: 0, frames }.process(&mut [left, right], &[]);
        self.context.clock += frames as u64;
    }

    #[inline]
    fn begin_buffer(&mut self) {
        if P::DESCRIPTOR.midi_out {
            if self.failed {
                self.outbox.abandon_sent();
            }
            self.outbox.begin();
        }
        if self.context.host.take_changed() {
            self.pick_up_values();
        }
    }
}

/// A block that lacks only its audio.
pub(crate) struct Step<'a, P: Plugin> {
    engine: &'a mut Engine<P>,
    transport: &'a dyn Fn() -> Transport,
    offset: usize,
    frames: usize,
}

impl<'a, P: Plugin> Step<'a, P> {
    /// `outputs` has every output channel, holding its input or else silence.
    #[inline(always)]
    pub(crate) fn process(
        self,
        outputs: &'a mut [&'a mut [P::Sample]],
        side_inputs: &'a [&'a [P::Sample]],
    ) {
        let Self { engine, transport, offset, frames } = self;
        let Engine { plugin, context, outbox, notes, bypass, failed, .. } = engine;
        let blends = bypass.needs_input();
        if blends {
            bypass.record(outputs);
        }
        let mut block =
            Block { outputs, side_inputs, frames, offset, context, outbox, notes, transport };
        if shield(failed, || plugin.process(&mut block)).is_none() {
            block.outputs.iter_mut().for_each(|channel| channel.fill(Default::default()));
        }
        if blends {
            bypass.blend(block.outputs, frames);
        }
    }
}
