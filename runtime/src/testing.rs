//! A small host for unit tests. It runs a plug-in through the same code as the adapters do.

use std::ops::Range;

use crate::adapters::denormals::Flushed;
use crate::adapters::lifecycle::{Instance, Settings};
use crate::engine::{Address, Audio, Engine, NoteInput, Run, Step};
use crate::saved::{Error, Saved};
use crate::{Expression, Host, Layout, Midi, Param, Plugin, Transport, Value, text};

const MAX_FRAMES: usize = 512;

/// A plug-in, ready to process.
pub struct TestHost<P: Plugin> {
    /// What the plug-in is told about the song. It does not move by itself.
    pub transport: Transport,
    pub(crate) instance: Instance<P>,
    engine: Engine<P>,
    layout: &'static Layout,
    events: Vec<(usize, Event)>,
}

enum Event {
    Parameter(usize, f64),
    Midi(Midi<'static>),
    Note(NoteInput),
}

impl<P: Plugin> TestHost<P> {
    /// Starts the plug-in with its first layout.
    pub fn new(sample_rate: f32) -> Self {
        Self::with_layout(sample_rate, &P::LAYOUTS[0])
    }

    /// Starts the plug-in with one of its other layouts.
    pub fn with_layout(sample_rate: f32, layout: &'static Layout) -> Self {
        let instance = Instance::new();
        let engine = Engine::new(&instance.setup(Settings::fixed(sample_rate, MAX_FRAMES, layout)));
        Self { transport: Transport::default(), instance, engine, layout, events: Vec::new() }
    }

    /// Sets a parameter. Once audio has been processed, a smoothed one glides to the value.
    pub fn set<T: Value>(&mut self, param: Param<T>, value: T) {
        self.instance.host.set_value(param.index, value.to_number());
    }

    /// Sets a parameter on a frame of the next call that processes.
    pub fn automate<T: Value>(&mut self, frame: usize, param: Param<T>, value: T) {
        self.events.push((frame, Event::Parameter(param.index, value.to_number())));
    }

    /// Delivers a message on a frame of the next call that processes.
    pub fn send(&mut self, frame: usize, message: Midi<'static>) {
        self.events.push((frame, Event::Midi(message)));
    }

    /// Changes an expression of the note on a key, on a frame of the next call that processes.
    pub fn express(
        &mut self,
        frame: usize,
        channel: u8,
        key: u8,
        expression: Expression,
        value: f32,
    ) {
        let input = NoteInput::Expression(Address::of(channel, key), expression, value);
        self.events.push((frame, Event::Note(input)));
    }

    /// Chokes the notes on a key, on a frame of the next call that processes.
    pub fn choke(&mut self, frame: usize, channel: u8, key: u8) {
        self.events.push((frame, Event::Note(NoteInput::Choke(Address::of(channel, key)))));
    }

    /// Processes silence, and returns every output channel.
    pub fn render(&mut self, frames: usize) -> Vec<Vec<P::Sample>> {
        self.process(&[&vec![P::Sample::default(); frames]])
    }

    /// Processes channels of equal length, and returns every output channel. If there are too few
    /// inputs, the last is used again.
    ///
    /// # Panics
    ///
    /// If there is no input, or the plug-in panics.
    pub fn process(&mut self, inputs: &[&[P::Sample]]) -> Vec<Vec<P::Sample>> {
        let frames = inputs[0].len();
        let input = |channel: usize| inputs[channel.min(inputs.len() - 1)];
        let first_value = |output| match self.layout.source_of(output) {
            Some(channel) => input(channel).to_vec(),
            None => vec![P::Sample::default(); frames],
        };
        let mut outputs: Vec<_> = (0..self.layout.output_channels()).map(first_value).collect();
        let side_inputs = self.layout.paired_channels()..self.layout.input_channels();
        let audio =
            Vectors { outputs: &mut outputs, side_inputs: side_inputs.map(input).collect() };

        let transport = || self.transport;
        let _denormals = Flushed::begin();
        let mut run = Run::start(&mut self.engine, audio, frames, &transport);
        self.events.sort_by_key(|&(frame, _)| frame);
        for (frame, event) in self.events.drain(..) {
            match event {
                Event::Parameter(index, value) => run.set_parameter(frame, index, value),
                Event::Midi(message) => run.receive(frame, message),
                Event::Note(input) => run.receive_note(frame, input),
            }
        }
        run.finish();
        assert!(!self.engine.has_failed(), "the plug-in panicked");
        outputs
    }

    /// The MIDI that the last call sent, each message with its frame.
    pub fn sent(&self) -> Vec<(usize, Midi<'_>)> {
        self.engine.sent().iter().collect()
    }

    /// What [`Plugin::mfx`] gives, sharing this host's parameters.
    #[cfg(feature = "cakewalk")]
    pub fn mfx(&self) -> Option<Box<dyn crate::cakewalk::Filter>> {
        P::mfx(&self.instance.setup(Settings::fixed(
            self.engine.sample_rate() as f32,
            MAX_FRAMES,
            self.layout,
        )))
    }

    /// The plug-in's line to this host, which has the parameters' values.
    pub fn host(&self) -> &Host {
        &self.instance.host
    }

    /// Whether a gesture has been begun on a parameter, and not yet ended.
    pub fn is_in_gesture<T>(&self, param: Param<T>) -> bool {
        self.instance.host.is_held(param.index)
    }

    /// A parameter's value as a host shows it.
    pub fn text<T>(&self, param: Param<T>) -> String {
        let value = self.instance.host.value(param.index);
        text::display_with_unit::<P>(&P::DESCRIPTOR.parameters[param.index], value)
    }

    /// Sets a parameter as a person would by typing. Returns whether the text was understood.
    pub fn enter<T>(&mut self, param: Param<T>, text: &str) -> bool {
        let value = text::parse::<P>(&P::DESCRIPTOR.parameters[param.index], text);
        value.map(|value| self.instance.host.set_value(param.index, value)).is_some()
    }

    /// The state, as a host would store it.
    pub fn save(&self) -> Vec<u8> {
        self.instance.save().to_bytes()
    }

    /// Restores what [`save`](Self::save) gave.
    pub fn load(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.instance.load(&Saved::read(bytes)?)
    }
}

struct Vectors<'a, S> {
    outputs: &'a mut [Vec<S>],
    side_inputs: Vec<&'a [S]>,
}

impl<P: Plugin> Audio<P> for Vectors<'_, P::Sample> {
    fn lend(&mut self, range: Range<usize>, step: Step<'_, P>) {
        let outputs = self.outputs.iter_mut().map(|channel| &mut channel[range.clone()]);
        let side_inputs = self.side_inputs.iter().map(|channel| &channel[range.clone()]);
        step.process(&mut outputs.collect::<Vec<_>>(), &side_inputs.collect::<Vec<_>>());
    }
}
