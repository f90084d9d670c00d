//! Runs a plug-in on a host's interleaved buffers, with their MIDI and automation.

use std::ops::Range;
use std::sync::Arc;

use super::envelope::Envelope;
use super::wave::{Wave, remix};
use crate::adapters::lifecycle::{Instance, Processor, Settings};
use crate::engine::{Audio, Engine, MidiQueue, Run, Step};
use crate::layout::channels_in;
use crate::{Layout, Plugin, Tail, Transport};

pub(super) struct Renderer<P: Plugin> {
    instance: Arc<Instance<P>>,
    pub(super) processor: Processor<P>,
    /// The MIDI for the next buffer.
    pub(super) midi: MidiQueue,
    /// The frame of the host's timeline that comes next.
    pub(super) position: i64,
    layout: &'static Layout,
    input: Wave,
    inputs: Box<[Box<[f32]>]>,
    outputs: Box<[Box<[f32]>]>,
    /// How long the input has been marked as silent.
    silent_frames: u64,
}

/// One buffer's work.
pub(super) struct Job<'a> {
    pub(super) frames: usize,
    /// `None` for silence.
    pub(super) input: Option<&'a [u8]>,
    /// One for each parameter, or none.
    pub(super) envelopes: &'a mut [Envelope],
    /// The parameter whose control the user is holding, which automation then leaves alone.
    pub(super) held: Option<usize>,
    pub(super) transport: &'a dyn Fn() -> Transport,
}

/// The plug-in's layout that is nearest to these main buses, with the output counting for more.
pub(super) fn layout_for<P: Plugin>(inputs: usize, outputs: Option<usize>) -> &'static Layout {
    let distance = |layout: &&Layout| {
        let output = outputs.map(|outputs| layout.channels().abs_diff(outputs));
        (output, channels_in(layout.inputs.first()).abs_diff(inputs))
    };
    P::LAYOUTS.iter().min_by_key(distance).unwrap_or(&Layout::NONE)
}

impl<P: Plugin> Renderer<P> {
    /// Activates the plug-in. `None` if that panics.
    pub(super) fn new(
        instance: &Arc<Instance<P>>,
        input: Wave,
        layout: &'static Layout,
        max_frames: usize,
    ) -> Option<Self> {
        let settings = Settings::new(input.sample_rate.into(), max_frames, layout)?;
        let planes = |count| vec![vec![0.0; max_frames].into(); count].into();
        Some(Self {
            instance: Arc::clone(instance),
            processor: instance.activate(settings)?,
            midi: MidiQueue::new(P::DESCRIPTOR.midi_in),
            position: 0,
            layout,
            input,
            inputs: planes(channels_in(layout.inputs.first())),
            outputs: planes(layout.output_channels()),
            silent_frames: 0,
        })
    }

    pub(super) fn close(self) {
        self.instance.deactivate(self.processor);
    }

    /// Processes at most `max_frames`. Returns `false` if the output is known to be silent, in which
    /// case the plug-in was spared the work and the buses are stale.
    pub(super) fn render(&mut self, job: Job) -> bool {
        let frames = job.frames;
        let is_quiet = job.input.is_none() && self.midi.is_empty();
        let has_rung_out =
            matches!(self.instance.tail(), Tail::Frames(tail) if self.silent_frames >= tail.into());
        // A held note sounds with no input at all.
        let skips = is_quiet && has_rung_out && !P::DESCRIPTOR.midi_in && !self.inputs.is_empty();
        self.silent_frames = if is_quiet { self.silent_frames + frames as u64 } else { 0 };

        let timeline = Timeline {
            midi: &self.midi,
            start: self.position,
            sample_rate: self.input.sample_rate.into(),
        };
        if skips {
            self.instance.process(&mut self.processor, |processor| {
                timeline.play(&mut processor.engine, Skipped, job)
            });
        } else {
            let channels = self.inputs.len();
            for (channel, plane) in self.inputs.iter_mut().enumerate() {
                match job.input {
                    Some(bytes) => self.input.read(bytes, channel, channels, &mut plane[..frames]),
                    None => plane[..frames].fill(0.0),
                }
            }
            let inputs = self.inputs.iter().map(|plane| plane[..frames].as_ptr());
            let outputs = self.outputs.iter_mut().map(|plane| plane[..frames].as_mut_ptr());
            self.instance.process(&mut self.processor, |Processor { engine, buffers, .. }| {
                // SAFETY: each pointer is to `frames` samples of a plane that nothing else uses.
                timeline.play(engine, unsafe { buffers.connect(inputs, outputs, frames) }, job);
            });
        }
        self.midi.clear();
        self.position = self.position.saturating_add(frames as i64);
        !skips
    }

    /// Adds the other buses to the main one, for a host that has no outputs for them.
    pub(super) fn fold_down(&mut self, frames: usize) {
        let (main, mut rest) = self.outputs.split_at_mut(self.layout.channels());
        let width = main.len();
        for bus in self.layout.outputs.iter().skip(1) {
            let Some(other) = rest.split_off_mut(..bus.speakers.count()) else { return };
            for (channel, plane) in main.iter_mut().enumerate() {
                for (frame, sample) in plane[..frames].iter_mut().enumerate() {
                    *sample += remix(|channel| other[channel][frame], other.len(), channel, width);
                }
            }
        }
    }

    /// A bus's channels from the last buffer, unless they are silent.
    pub(super) fn sound(&self, bus: usize, frames: usize) -> Option<&[Box<[f32]>]> {
        let buses = self.layout.outputs;
        let planes =
            &self.outputs[channels_in(buses.iter().take(bus))..][..channels_in(buses.get(bus))];
        planes
            .iter()
            .any(|plane| plane[..frames].iter().any(|&sample| sample != 0.0))
            .then_some(planes)
    }
}

struct Timeline<'a> {
    midi: &'a MidiQueue,
    start: i64,
    sample_rate: f64,
}

impl Timeline<'_> {
    /// Merges automation and MIDI, which the engine must have in order of time.
    fn play<P: Plugin>(&self, engine: &mut Engine<P>, audio: impl Audio<P>, job: Job) {
        let mut run = Run::start(engine, audio, job.frames, job.transport);
        let (mut midi, mut frame) = (self.midi.iter().peekable(), 0);
        while frame < job.frames {
            let mut step = (job.frames - frame) as i64;
            for (index, envelope) in job.envelopes.iter_mut().enumerate() {
                let (value, wait) =
                    envelope.look(self.start.saturating_add(frame as i64), self.sample_rate);
                if let Some(value) = value.filter(|_| job.held != Some(index)) {
                    run.set_parameter(frame, index, value);
                }
                step = step.min(wait.max(1));
            }
            frame += step as usize;
            while let Some((at, message)) = midi.next_if(|&(at, _)| at < frame) {
                run.receive(at, message);
            }
        }
        run.finish();
    }
}

/// Lets time and parameters move on without calling the plug-in.
struct Skipped;

impl<P: Plugin> Audio<P> for Skipped {
    fn lend(&mut self, _range: Range<usize>, _step: Step<'_, P>) {}
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::adapters::cakewalk::wave::Encoding;
    use crate::{Block, Bus, Described, Descriptor, Setup, Speakers};

    const MONO: Bus = Bus { name: "", speakers: Speakers::Mono };
    const STEREO: Bus = Bus { name: "", speakers: Speakers::Stereo };

    /// Adds 1 to the main bus, and puts 2 and 4 on the second.
    struct Marks;

    impl Described for Marks {
        const DESCRIPTOR: &Descriptor = &Descriptor {
            layouts: &[
                Layout { inputs: &[STEREO], outputs: &[STEREO] },
                Layout { inputs: &[MONO], outputs: &[MONO, STEREO] },
            ],
            ..Descriptor::EMPTY
        };
    }

    impl Plugin for Marks {
        type Sample = f64;
        type State = ();

        fn new(_: &Setup) -> Self {
            Self
        }

        fn process(&mut self, block: &mut Block<f64>) {
            block.channels().flatten().for_each(|sample| *sample += 1.0);
            block.bus(1).zip([2.0, 4.0]).for_each(|(channel, mark)| channel.fill(mark));
        }

        fn tail(&self) -> Tail {
            Tail::Frames(2)
        }
    }

    fn renderer() -> Renderer<Marks> {
        let wave = Wave { encoding: Encoding::Float32, channels: 1, sample_rate: 48000 };
        Renderer::new(&Instance::new().into(), wave, layout_for::<Marks>(1, None), 1).unwrap()
    }

    fn render(renderer: &mut Renderer<Marks>, input: Option<&[u8]>) -> bool {
        let transport = &Transport::default;
        renderer.render(Job { frames: 1, input, envelopes: &mut [], held: None, transport })
    }

    #[test]
    fn silence_is_skipped_once_the_tail_has_passed() {
        let (mut renderer, sound) = (renderer(), Some([0; 4].as_slice()));
        let worked = [None, None, None, sound, None].map(|input| render(&mut renderer, input));
        assert_eq!(worked, [true, true, false, true, true]);
    }

    #[test]
    fn buses_with_no_output_join_the_main_one() {
        let mut renderer = renderer();
        render(&mut renderer, Some(&0.5_f32.to_le_bytes()));
        assert_eq!(renderer.sound(1, 1).unwrap().concat(), [2.0, 4.0]);
        renderer.fold_down(1);
        assert_eq!(renderer.sound(0, 1).unwrap().concat(), [4.5]);
        assert!(renderer.sound(2, 1).is_none());
    }

    #[test]
    fn the_output_chooses_the_layout() {
        assert_eq!(layout_for::<Marks>(1, Some(2)).channels(), 2);
        assert_eq!(layout_for::<Marks>(2, Some(1)).channels(), 1);
    }
}
