use std::ops::Range;

use crate::engine::{Context, Notes, Outbox};
use crate::layout::channels_in;
use crate::{Host, Midi, NoteEvent, NoteId, Param, Sample, Smoothed, Transport, Value};

/// A stretch of audio to process in place, with the parameters and MIDI that go with it.
///
/// The runtime cuts the host's buffer wherever a parameter changes or a message arrives. So every
/// event belongs to a block's first frame, and a plug-in is sample-accurate with no work of its own.
pub struct Block<'a, S = f32> {
    pub(crate) outputs: &'a mut [&'a mut [S]],
    pub(crate) side_inputs: &'a [&'a [S]],
    pub(crate) frames: usize,
    /// Where this block starts in the host's buffer.
    pub(crate) offset: usize,
    pub(crate) context: &'a Context,
    pub(crate) outbox: &'a mut Outbox,
    pub(crate) notes: &'a mut Notes,
    pub(crate) transport: &'a dyn Fn() -> Transport,
}

impl<'a, S> Block<'a, S> {
    /// The length of every channel. It is 0 when there is MIDI to deliver and no audio.
    pub fn frames(&self) -> usize {
        self.frames
    }

    /// The main output's channels. They start out holding the main input, or else silence.
    pub fn channels(&mut self) -> impl ExactSizeIterator<Item = &mut [S]> {
        self.outputs[..self.context.main_channels].iter_mut().map(|channel| &mut **channel)
    }

    /// The channels of an output bus. Bus 0 is the main output, and the others start out silent.
    pub fn bus(&mut self, bus: usize) -> impl ExactSizeIterator<Item = &mut [S]> {
        let channels = self.channels_of(bus);
        self.outputs[channels].iter_mut().map(|channel| &mut **channel)
    }

    /// Several output buses at once, as in `let [main, send] = block.buses([0, 1])`. A bus that the
    /// layout lacks has no channels.
    ///
    /// # Panics
    ///
    /// If a bus is named twice.
    pub fn buses<const N: usize>(
        &mut self,
        buses: [usize; N],
    ) -> [impl ExactSizeIterator<Item = &mut [S]>; N] {
        let ranges = buses.map(|bus| self.channels_of(bus));
        let buses = self.outputs.get_disjoint_mut(ranges).expect("a bus can be borrowed only once");
        buses.map(|channels| channels.iter_mut().map(|channel| &mut **channel))
    }

    /// Walks the main output frame by frame. `process` is given each frame's place in the block, and
    /// its samples to change, one for each channel.
    #[inline]
    pub fn for_each_frame(&mut self, mut process: impl FnMut(usize, &mut [S]))
    where
        S: Sample,
    {
        let channels = &mut self.outputs[..self.context.main_channels];
        let mut widest = [S::default(); u8::MAX as usize];
        let samples = &mut widest[..channels.len()];
        for frame in 0..self.frames {
            samples.iter_mut().zip(&*channels).for_each(|(to, channel)| *to = channel[frame]);
            process(frame, samples);
            samples.iter().zip(&mut *channels).for_each(|(from, channel)| channel[frame] = *from);
        }
    }

    /// The input channels that have no place in the main output, such as a side chain's.
    pub fn side_inputs(&self) -> &'a [&'a [S]] {
        self.side_inputs
    }

    /// A parameter's value, which holds for the whole block.
    pub fn get<T: Value>(&self, param: Param<T>) -> T {
        T::from_number(self.context.ramps[param.index].target)
    }

    /// A parameter's value for each frame, gliding so that a change makes no click.
    pub fn smoothed(&self, param: Param<f32>) -> Smoothed {
        self.context.ramps[param.index].smoothed(self.context.clock)
    }

    /// The messages that arrive on the first frame.
    pub fn midi(&self) -> impl Iterator<Item = Midi<'a>> + use<'a, S> {
        self.context.inbox.iter().map(|(_, message)| message)
    }

    /// What happens to notes on the first frame. These are the notes of [`midi`](Self::midi), with
    /// what MIDI cannot say: which note is meant, and its expression. Follow one or the other.
    pub fn notes(&self) -> impl Iterator<Item = NoteEvent> + use<'a, S> {
        self.context.note_inbox.iter().copied()
    }

    /// Says that a note has died away, or that its voice was taken for another. No more events come
    /// for it. See [`Plugin::ENDS_NOTES`](crate::Plugin::ENDS_NOTES).
    pub fn end_note(&mut self, id: NoteId) {
        self.notes.end(id);
    }

    /// Sends a message on a frame of this block. Frames may come in any order. Returns `false` if
    /// there is no room for it, or the plug-in has no MIDI output.
    pub fn send(&mut self, frame: usize, message: Midi<'_>) -> bool {
        self.outbox.send(self.offset + frame.min(self.frames.saturating_sub(1)), message)
    }

    /// Where the song is on the first frame.
    pub fn transport(&self) -> Transport {
        (self.transport)().after(self.offset as f64 / self.context.sample_rate)
    }

    /// The host.
    pub fn host(&self) -> &'a Host {
        &self.context.host
    }

    fn channels_of(&self, bus: usize) -> Range<usize> {
        let buses = self.context.layout.outputs;
        let first = channels_in(buses.iter().take(bus));
        first..first + channels_in(buses.get(bus))
    }
}
