use std::ops::Range;
use std::sync::atomic::AtomicI64;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{self, Receiver, SyncSender, TrySendError};
use std::sync::{Arc, Mutex};

use super::Sequencer;
use crate::Midi;
use crate::adapters::cakewalk::raw::Notice;
use crate::adapters::cakewalk::{Event, Message};
use crate::adapters::exclusive::Exclusive;
use crate::adapters::lock;

const MAX_COMMANDS: usize = 8 * 1024;

/// A call on a [`Sequencer`], to be made on the audio thread.
pub(crate) enum Command {
    Start(i64),
    Stop,
    Repeat(i64, i64),
    Notify(i32, Notice),
    Live(i32, i64, Midi<'static>),
    Stream(i32, Range<i64>, Event<'static>),
    SysEx(i32, i64, Arc<[u8]>),
}

/// A sequencer that any thread can feed while the audio thread plays it.
pub(crate) struct Inbox {
    sender: SyncSender<Command>,
    player: Exclusive<(Receiver<Command>, Sequencer)>,
    /// The frames that went by while a sender had the sequencer.
    missed: AtomicI64,
    /// A second owner for data on its way, so that the audio thread is never the one to free it.
    sysex: Mutex<Vec<Arc<[u8]>>>,
}

impl Inbox {
    pub(crate) fn new() -> Self {
        let (sender, receiver) = mpsc::sync_channel(MAX_COMMANDS);
        Self {
            sender,
            player: Exclusive::new((receiver, Sequencer::new())),
            missed: AtomicI64::new(0),
            sysex: Mutex::default(),
        }
    }

    /// Returns whether there was room.
    pub(crate) fn post(&self, command: Command) -> bool {
        let Err(TrySendError::Full(command)) = self.sender.try_send(command) else { return true };
        // No audio is running, or it is far behind.
        self.player.with(catch_up);
        self.sender.try_send(command).is_ok()
    }

    /// Posts an event of the song, if it means anything to a synthesizer.
    pub(crate) fn stream(&self, track: i32, span: Range<i64>, event: Event) -> bool {
        let post =
            |message| self.post(Command::Stream(track, span.clone(), Event { message, ..event }));
        match event.message {
            Message::Note { key, velocity, release_velocity, ticks } => {
                post(Message::Note { key, velocity, release_velocity, ticks })
            }
            Message::Track { track, change } => post(Message::Track { track, change }),
            Message::SysEx(bytes) => self.post(Command::SysEx(track, span.start, self.keep(bytes))),
            _ => {
                let mut had_room = true;
                event.to_midi(|midi| {
                    had_room &= post(Message::Short(midi.to_bytes().unwrap_or_default()))
                });
                had_room
            }
        }
    }

    /// Carries out the commands, then [`Sequencer::advance`]. Gives the song's position from before
    /// that, if it is playing. Never waits.
    pub(crate) fn try_advance(&self, frames: i64, mut give: impl FnMut(i64, Midi)) -> Option<i64> {
        let missed = self.missed.swap(0, Relaxed);
        let played = self.player.try_with(|player| {
            catch_up(player);
            let position = player.1.position();
            player
                .1
                .advance(missed + frames, |time, message| give((time - missed).max(0), message));
            position
        });
        if played.is_none() {
            self.missed.store(missed + frames, Relaxed);
        }
        played?
    }

    fn keep(&self, bytes: &[u8]) -> Arc<[u8]> {
        let (shared, mut kept) = (Arc::from(bytes), lock(&self.sysex));
        kept.retain(|earlier| Arc::strong_count(earlier) > 1);
        kept.push(Arc::clone(&shared));
        shared
    }
}

fn catch_up((commands, sequencer): &mut (Receiver<Command>, Sequencer)) {
    for command in commands.try_iter().take(MAX_COMMANDS) {
        match command {
            Command::Start(position) => sequencer.start(position),
            Command::Stop => sequencer.stop(),
            Command::Repeat(start, end) => sequencer.repeat(start, end),
            Command::Notify(track, notice) => sequencer.notify(track, notice),
            Command::Live(track, delay, message) => sequencer.play_live(track, delay, message),
            Command::Stream(track, span, event) => sequencer.stream(track, span, event),
            Command::SysEx(track, at, bytes) => {
                let event = Event { tick: 0, port: 0, channel: 0, message: Message::SysEx(&bytes) };
                sequencer.stream(track, at..at, event);
            }
        }
    }
}
