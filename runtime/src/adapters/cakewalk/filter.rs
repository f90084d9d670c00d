use std::ops::RangeInclusive;

use super::{Event, Song};
use crate::Midi;

/// A MIDI effect in MFX's own terms. Every method is optional, and by default events pass through.
///
/// The host runs ahead of what is heard, on a time-critical thread: do not allocate or wait. While
/// the plug-in is bypassed, events go around the filter.
#[allow(unused_variables)]
pub trait Filter: Send {
    /// The host has connected. This is the place to read the song's lists.
    fn connected(&mut self, song: &dyn Song) {}

    /// Playback, or an offline edit, starts at `tick`.
    fn start(&mut self, tick: i32, output: &mut Output) {}

    /// Takes one event of the track. Send it on, change it, add to it or drop it.
    fn event(&mut self, event: Event, output: &mut Output) {
        output.send(event);
    }

    /// All the events of these ticks have been given, if there were any.
    fn span(&mut self, ticks: RangeInclusive<i32>, output: &mut Output) {}

    /// Playback has reached `end`, and goes back to `start`.
    fn repeat(&mut self, start: i32, end: i32, output: &mut Output) {}

    /// Playback stops at `tick`.
    fn stop(&mut self, tick: i32, output: &mut Output) {}

    /// Takes a message that is being played live.
    fn input(&mut self, message: Midi, output: &mut LiveOutput) {
        output.send(0, message);
    }

    /// Comes every so many `milliseconds` after [`LiveOutput::set_pulse`], while there is no input.
    fn pulse(&mut self, milliseconds: u32, output: &mut LiveOutput) {}
}

/// Where a [`Filter`] sends a track's events.
pub struct Output<'a> {
    song: &'a dyn Song,
    sink: &'a mut dyn FnMut(Event) -> bool,
}

impl<'a> Output<'a> {
    /// An output that hands each event to `sink`, for tests.
    pub fn new(song: &'a dyn Song, sink: &'a mut dyn FnMut(Event) -> bool) -> Self {
        Self { song, sink }
    }

    /// Sends an event, which may be in the future. Returns `false` if the host refuses it.
    pub fn send(&mut self, event: Event) -> bool {
        (self.sink)(event)
    }

    /// The song.
    pub fn song(&self) -> &'a dyn Song {
        self.song
    }
}

/// Where a [`Filter`] sends live MIDI.
pub struct LiveOutput<'a> {
    song: &'a dyn Song,
    now: i32,
    sink: &'a mut dyn FnMut(i32, Midi) -> bool,
    pub(super) wants_pulse: Option<bool>,
}

impl<'a> LiveOutput<'a> {
    /// An output at the tick `now` that hands each message and its tick to `sink`, for tests.
    pub fn new(song: &'a dyn Song, now: i32, sink: &'a mut dyn FnMut(i32, Midi) -> bool) -> Self {
        Self { song, now, sink, wants_pulse: None }
    }

    /// Sends a message, `delay` ticks from now. Returns `false` if the host refuses it, and for a
    /// system exclusive message, which cannot go live.
    pub fn send(&mut self, delay: u32, message: Midi) -> bool {
        (self.sink)(self.now.saturating_add_unsigned(delay), message)
    }

    /// The tick of the latest input. It stands still while the song does.
    pub fn now(&self) -> i32 {
        self.now
    }

    /// Starts or ends the calls to [`Filter::pulse`]. They cost the host time, so an effect that
    /// knows its output beforehand should send that with a delay instead.
    pub fn set_pulse(&mut self, wanted: bool) {
        self.wants_pulse = Some(wanted);
    }

    /// The song.
    pub fn song(&self) -> &'a dyn Song {
        self.song
    }
}

/// Which live notes began inside the filter, so that moving the bypass switch leaves none hanging.
#[derive(Default)]
pub(super) struct Routes {
    filtered: [u128; 16],
    bypassed: [u128; 16],
}

impl Routes {
    /// Whether a message goes through the filter.
    pub(super) fn is_filtered(&mut self, message: Midi, bypassed: bool) -> bool {
        let (Midi::NoteOn { channel, key, .. } | Midi::NoteOff { channel, key, .. }) = message
        else {
            return !bypassed;
        };
        let (channel, bit) = (usize::from(channel & 0x0F), 1 << (key & 0x7F));
        let [usual, other] = match bypassed {
            true => [&mut self.bypassed[channel], &mut self.filtered[channel]],
            false => [&mut self.filtered[channel], &mut self.bypassed[channel]],
        };
        if let Midi::NoteOn { .. } = message {
            *usual |= bit;
            return !bypassed;
        }
        let began_on_other = *other & bit != 0;
        *if began_on_other { other } else { usual } &= !bit;
        bypassed == began_on_other
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_note_ends_by_the_route_that_it_began_on() {
        let on = Midi::NoteOn { channel: 3, key: 60, velocity: 1 };
        let off = Midi::NoteOff { channel: 3, key: 60, velocity: 0 };
        let mut routes = Routes::default();
        for (first, then) in [(false, true), (true, false), (true, true), (false, false)] {
            assert_eq!(routes.is_filtered(on, first), !first);
            assert_eq!(routes.is_filtered(off, then), !first);
        }
    }
}
