//! An MFX filter for a plug-in that has none of its own, made from [`Plugin::process`].
//!
//! MFX has no audio, so the plug-in runs on silence at a made-up sample rate. The track is worked
//! ahead of time and live input is not, so each has a plug-in to itself.

mod pairing;
#[cfg(test)]
mod tests;

use std::iter;
use std::ops::RangeInclusive;

use pairing::Pairing;

use super::sequencer::Sequencer;
use super::{Event, Filter, LiveOutput, Message, Output, Song};
use crate::adapters::buffers::Buffers;
use crate::adapters::denormals::Flushed;
use crate::adapters::lifecycle::Settings;
use crate::engine::{Engine, MidiQueue, Run};
use crate::{Host, Layout, Midi, Plugin, Setup, Tail, Transport};

const SAMPLE_RATE: f64 = 48000.0;
const MAX_FRAMES: usize = 1024;

/// MFX has no audio, so the plug-in is given a sample rate of our choosing.
pub(super) fn settings(layout: &'static Layout) -> Settings {
    Settings::fixed(SAMPLE_RATE as f32, MAX_FRAMES, layout)
}
/// A long span is cut into steps, so that the tempo is followed and the queues do not fill.
const STEP_TICKS: i32 = 60;
/// How long a plug-in that does not know its tail is kept running after its input ends.
const USUAL_TAIL_FRAMES: u64 = 10 * SAMPLE_RATE as u64;

/// A host may name a span with no end. After this long with nothing to do, the rest is skipped.
const LONGEST_REST_TICKS: i32 = 256 * 960;

pub(super) struct Bridge<P: Plugin> {
    streamed: Runner<P>,
    /// Counts in ticks.
    sequencer: Sequencer,
    pairing: Pairing,
    /// The first tick that has not been processed, once playback has started.
    next_tick: Option<i32>,
    live: Runner<P>,
    live_keys: u32,
    live_quiet_frames: u64,
}

struct Runner<P: Plugin> {
    engine: Engine<P>,
    buffers: Buffers<P::Sample>,
    midi: MidiQueue,
    host: Host,
    /// The part of a frame that earlier runs left over.
    remainder: f64,
}

impl<P: Plugin> Runner<P> {
    fn new(setup: &Setup<P::State>) -> Self {
        Self {
            engine: Engine::new(setup),
            buffers: Buffers::new(setup.layout, setup.max_frames),
            midi: MidiQueue::new(true),
            host: setup.host.clone(),
            remainder: 0.0,
        }
    }

    /// Runs with the MIDI that is waiting, and gives what the plug-in sends.
    fn run(&mut self, frames: f64, transport: &dyn Fn() -> Transport) -> &MidiQueue {
        let whole = (frames + self.remainder).round().max(0.0);
        self.remainder += frames - whole;
        // SAFETY: there are no pointers, so every channel is the buffers' own silence.
        let audio =
            unsafe { self.buffers.connect::<f32>(iter::empty(), iter::empty(), whole as usize) };
        // The two runners share one signal that values have changed, so neither can rely on it.
        self.host.mark_changed();
        let _denormals = Flushed::begin();
        let mut run = Run::start(&mut self.engine, audio, whole as usize, transport);
        self.midi.iter().for_each(|(frame, message)| run.receive(frame, message));
        run.finish();
        self.midi.clear();
        // The engine caught the panic, but the host must hear of it.
        assert!(!self.engine.has_failed(), "the plug-in has panicked");
        self.engine.sent()
    }

    fn tail_frames(&mut self) -> u64 {
        match self.engine.tail() {
            Tail::Frames(frames) => frames.into(),
            Tail::Unknown => USUAL_TAIL_FRAMES,
            Tail::Infinite => u64::MAX,
        }
    }
}

fn frames_per_tick(song: &dyn Song, tick: i32) -> f64 {
    song.seconds_per_tick(tick) * SAMPLE_RATE
}

impl<P: Plugin> Bridge<P> {
    pub(super) fn new(setup: &Setup<P::State>) -> Self {
        Self {
            streamed: Runner::new(setup),
            sequencer: Sequencer::new(),
            pairing: Pairing::new(),
            next_tick: None,
            live: Runner::new(setup),
            live_keys: 0,
            live_quiet_frames: 0,
        }
    }

    /// Processes the track up to `end`, but not that tick.
    fn advance(&mut self, end: i32, output: &mut Output) {
        let song = output.song();
        let mut rest = 0;
        while let Some(tick) = self.next_tick.filter(|&tick| tick < end) {
            let (ticks, scale) =
                (end.saturating_sub(tick).min(STEP_TICKS), frames_per_tick(song, tick));
            let midi = &mut self.streamed.midi;
            self.sequencer.advance(ticks.into(), |after, message| {
                midi.push((after as f64 * scale).round() as usize, message);
            });
            let sent =
                self.streamed.run(f64::from(ticks) * scale, &|| song.transport(tick.into(), true));
            for (frame, message) in sent.iter() {
                self.pairing.take(
                    tick.saturating_add((frame as f64 / scale).round() as i32),
                    message,
                    output,
                );
            }
            rest = if self.sequencer.is_idle() { rest + ticks } else { 0 };
            self.next_tick = Some(if rest < LONGEST_REST_TICKS { tick + ticks } else { end });
            if rest >= LONGEST_REST_TICKS {
                self.sequencer.start(end.into());
            }
        }
    }

    /// Ends every note, and forgets what the host had sent beyond that.
    fn cut(&mut self, output: &mut Output) {
        self.sequencer.stop();
        self.sequencer.advance(1, |_, _| {});
        self.streamed.engine.reset();
        if let Some(tick) = self.next_tick.take() {
            self.pairing.end_all(tick, output);
        }
    }

    fn run_live(&mut self, frames: f64, output: &mut LiveOutput) {
        let (song, now) = (output.song(), output.now());
        let sent = self.live.run(frames, &|| song.transport(now.into(), false));
        for (frame, message) in sent.iter() {
            output.send((frame as f64 / frames_per_tick(song, now)).round() as u32, message);
        }
        let is_busy = self.live_keys > 0 || !sent.is_empty() || frames == 0.0;
        self.live_quiet_frames = if is_busy { 0 } else { self.live_quiet_frames + frames as u64 };
        output.set_pulse(is_busy || self.live_quiet_frames < self.live.tail_frames());
    }
}

impl<P: Plugin> Filter for Bridge<P> {
    fn start(&mut self, tick: i32, output: &mut Output) {
        self.cut(output);
        self.sequencer.start(tick.into());
        self.next_tick = Some(tick);
    }

    fn event(&mut self, event: Event, output: &mut Output) {
        let length = match event.message {
            Message::Text(_) | Message::Lyric(_) | Message::Track { .. } | Message::Unknown(_) => {
                output.send(event);
                return;
            }
            Message::Note { ticks, .. } => ticks,
            _ => 0,
        };
        if self.next_tick.is_none() {
            self.start(event.tick, output);
        }
        // Events come in order, so working up to each keeps a long offline edit from piling up.
        self.advance(event.tick, output);
        self.pairing.port = event.port;
        let tick = i64::from(event.tick);
        self.sequencer.stream(0, tick..tick + i64::from(length), event);
    }

    fn span(&mut self, ticks: RangeInclusive<i32>, output: &mut Output) {
        if self.next_tick.is_none() {
            self.start(*ticks.start(), output);
        }
        let Some(selection) = output.song().selection() else {
            self.advance(ticks.end().saturating_add(1), output);
            return self.pairing.send_open_notes(output);
        };
        // An offline edit has no deadline, so every note can wait for its end.
        if *ticks.end() < selection.last_start {
            return self.advance(ticks.end().saturating_add(1), output);
        }
        self.advance(selection.last_end.saturating_add(1), output);
        let tail = self.streamed.tail_frames().min(USUAL_TAIL_FRAMES) as f64;
        let tail = (tail / frames_per_tick(output.song(), selection.last_end)).ceil() as i32;
        while let Some(tick) =
            self.next_tick.filter(|&tick| !self.sequencer.is_idle() && tick < selection.through)
        {
            self.advance(tick.saturating_add(STEP_TICKS), output);
        }
        self.advance(self.next_tick.unwrap_or(0).saturating_add(tail), output);
    }

    fn repeat(&mut self, start: i32, end: i32, output: &mut Output) {
        self.advance(end, output);
        // The host drops what lies past the end, and would drop the ends of notes with it.
        self.next_tick = Some(end.saturating_sub(1));
        self.start(start, output);
    }

    fn stop(&mut self, tick: i32, output: &mut Output) {
        if output.song().selection().is_none() {
            self.next_tick = Some(tick);
        }
        self.cut(output);
    }

    fn input(&mut self, message: Midi, output: &mut LiveOutput) {
        match message {
            Midi::NoteOn { .. } => self.live_keys += 1,
            Midi::NoteOff { .. } => self.live_keys = self.live_keys.saturating_sub(1),
            _ => {}
        }
        self.live.midi.push(0, message);
        self.run_live(0.0, output);
    }

    fn pulse(&mut self, milliseconds: u32, output: &mut LiveOutput) {
        self.run_live(f64::from(milliseconds) * SAMPLE_RATE / 1000.0, output);
    }
}
