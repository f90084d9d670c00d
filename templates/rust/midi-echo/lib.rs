//! A MIDI echo: each note comes again and again, softer each time.
//!
//! MFX hosts use the `Filter`, which can write into the future. Other hosts call `process`.

mod manifest;

use manifest::param;
use plugwright_runtime::cakewalk::{Event, Filter, LiveOutput, Message, Output};
use plugwright_runtime::{Block, Host, Midi, Plugin, Setup};

manifest::export!(Echo);

/// The most messages that can wait for their time in `process`.
const ROOM: usize = 4096;

struct Echo {
    host: Host,
    sample_rate: f64,
    /// What each key of each channel was struck with, so that its echoes end as they began.
    held: [[Option<Pattern>; 128]; 16],
    /// Messages, each with the frames until it is due.
    waiting: Vec<(usize, Midi<'static>)>,
}

/// The echoes of one note.
#[derive(Clone, Copy)]
struct Pattern {
    /// In ticks or in frames.
    delay: u32,
    count: u32,
    level: f32,
    velocity: u8,
}

impl Pattern {
    /// The delay and velocity of each echo that is loud enough to hear.
    fn echoes(self) -> impl Iterator<Item = (u32, u8)> {
        let velocity = move |echo| f32::from(self.velocity) * self.level.powi(echo as i32);
        let echoes =
            (1..=self.count).map(move |echo| (echo * self.delay, velocity(echo).round() as u8));
        echoes.take_while(|&(_, velocity)| velocity > 0)
    }
}

impl Echo {
    /// `beat` is the length of a beat, in ticks or in frames.
    fn pattern(&self, velocity: u8, beat: f64) -> Pattern {
        Pattern {
            delay: (f64::from(self.host.get(param::DELAY)) * beat).round() as u32,
            count: self.host.get(param::ECHOES) as u32,
            level: self.host.get(param::LEVEL) / 100.0,
            velocity,
        }
    }

    /// The echoes of half a note, each with its delay.
    fn echo(
        &mut self,
        message: Midi,
        beat: f64,
    ) -> impl Iterator<Item = (u32, Midi<'static>)> + use<> {
        let (channel, key, began) = match message {
            Midi::NoteOn { channel, key, velocity } => {
                (channel, key, Some(self.pattern(velocity, beat)))
            }
            Midi::NoteOff { channel, key, .. } => (channel, key, None),
            _ => return None.into_iter().flatten(),
        };
        // A key that is struck twice ends its first echoes too.
        let ended =
            std::mem::replace(&mut self.held[usize::from(channel)][usize::from(key)], began);
        let offs = ended.into_iter().flat_map(Pattern::echoes);
        let offs =
            offs.map(move |(delay, _)| (delay, Midi::NoteOff { channel, key, velocity: 64 }));
        let ons = began.into_iter().flat_map(Pattern::echoes);
        let ons =
            ons.map(move |(delay, velocity)| (delay, Midi::NoteOn { channel, key, velocity }));
        Some(offs.chain(ons)).into_iter().flatten()
    }
}

impl Filter for Echo {
    fn event(&mut self, event: Event, output: &mut Output) {
        output.send(event);
        let Message::Note { key, velocity, release_velocity, ticks } = event.message else {
            return;
        };
        let beat = output.song().ticks_per_quarter().into();
        for (delay, velocity) in self.pattern(velocity, beat).echoes() {
            let message = Message::Note { key, velocity, release_velocity, ticks };
            output.send(Event {
                tick: event.tick.saturating_add_unsigned(delay),
                message,
                ..event
            });
        }
    }

    fn input(&mut self, message: Midi, output: &mut LiveOutput) {
        output.send(0, message);
        for (delay, echo) in self.echo(message, output.song().ticks_per_quarter().into()) {
            output.send(delay, echo);
        }
    }
}

impl Plugin for Echo {
    type Sample = f32;
    type State = ();

    fn new(setup: &Setup) -> Self {
        Self {
            host: setup.host.clone(),
            sample_rate: setup.sample_rate.into(),
            held: [[None; 128]; 16],
            waiting: Vec::with_capacity(ROOM),
        }
    }

    fn mfx(setup: &Setup) -> Option<Box<dyn Filter>> {
        Some(Box::new(Self::new(setup)))
    }

    fn process(&mut self, block: &mut Block) {
        for message in block.midi() {
            block.send(0, message);
            let beat = self.sample_rate * 60.0 / block.transport().tempo.unwrap_or(120.0);
            for (delay, echo) in self.echo(message, beat) {
                // Half of the room is kept for the ends of notes.
                let room = if matches!(echo, Midi::NoteOn { .. }) { ROOM / 2 } else { ROOM };
                if self.waiting.len() < room {
                    self.waiting.push((delay as usize, echo));
                }
            }
        }
        let frames = block.frames();
        for (frame, echo) in self.waiting.extract_if(.., |(frame, _)| *frame < frames) {
            block.send(frame, echo);
        }
        self.waiting.iter_mut().for_each(|(frame, _)| *frame -= frames);
    }

    fn reset(&mut self) {
        self.waiting.retain(|(_, message)| matches!(message, Midi::NoteOff { .. }));
    }
}

#[cfg(test)]
mod tests {
    use plugwright_runtime::testing::TestHost;

    use super::*;

    #[test]
    fn a_note_of_a_track_comes_three_more_times() {
        let mut filter = TestHost::<Echo>::new(48000.0).mfx().expect("there is a filter");
        let mut sent = Vec::new();
        let mut record = |event: Event| {
            if let Message::Note { velocity, .. } = event.message {
                sent.push((event.tick, velocity));
            }
            true
        };
        let message = Message::Note { key: 60, velocity: 100, release_velocity: 64, ticks: 120 };
        filter.event(
            Event { tick: 0, port: 0, channel: 0, message },
            &mut Output::new(&(), &mut record),
        );
        assert_eq!(sent, [(0, 100), (480, 70), (960, 49), (1440, 34)]);
    }

    #[test]
    fn an_echo_ends_even_if_the_settings_change() {
        let on = |velocity| Midi::NoteOn { channel: 0, key: 60, velocity };
        let off = Midi::NoteOff { channel: 0, key: 60, velocity: 64 };
        let mut host = TestHost::<Echo>::new(48000.0);
        host.set(param::ECHOES, 1);
        host.send(0, on(100));
        host.automate(50, param::ECHOES, 0);
        host.send(100, off);
        host.render(48000);
        assert_eq!(host.sent(), [(0, on(100)), (100, off), (12000, on(70)), (12100, off)]);
    }
}
