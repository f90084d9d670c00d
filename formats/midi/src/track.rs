//! The events of one `MTrk` chunk.

use crate::Error;
use crate::cursor::Cursor;

const EXCLUSIVE: u8 = 0xF0;
const END_OF_EXCLUSIVE: u8 = 0xF7;
const META: u8 = 0xFF;
const END_OF_TRACK: u32 = 0x2F;
const SET_TEMPO: u32 = 0x51;

pub enum Event {
    Message(Vec<u8>),
    /// Microseconds to a beat.
    Tempo(u32),
    End,
}

/// Each event with its tick. The last is always `End`.
pub fn read(cursor: Cursor) -> Result<Vec<(u64, Event)>, Error> {
    let mut track = Track { cursor, running_status: None, exclusive: Vec::new() };
    let (mut events, mut tick) = (Vec::new(), 0);
    while !track.cursor.rest.is_empty() {
        tick += u64::from(track.cursor.variable()?);
        match track.event()? {
            Some(Event::End) => break,
            event => events.extend(event.map(|event| (tick, event))),
        }
    }
    events.push((tick, Event::End));
    Ok(events)
}

struct Track<'a> {
    cursor: Cursor<'a>,
    /// It should end at any other kind of event, but files in use carry it across them.
    running_status: Option<u8>,
    /// The packets so far of a system exclusive message.
    exclusive: Vec<u8>,
}

impl Track<'_> {
    fn event(&mut self) -> Result<Option<Event>, Error> {
        let unknown = self.cursor.error("an event has no status that a file may hold");
        let status = match self.cursor.rest.first() {
            Some(..0x80) => self.running_status.ok_or(unknown.clone())?,
            _ => self.cursor.number(1)? as u8,
        };
        match status {
            ..EXCLUSIVE => self.channel_message(status).map(Some),
            EXCLUSIVE | END_OF_EXCLUSIVE => self.packet(status),
            META => self.meta(),
            _ => Err(unknown),
        }
    }

    fn channel_message(&mut self, status: u8) -> Result<Event, Error> {
        self.running_status = Some(status);
        let too_large = self.cursor.error("a message holds a value over 127");
        let data = self.cursor.bytes(if (0xC0..0xE0).contains(&status) { 1 } else { 2 })?;
        if data.is_ascii() {
            Ok(Event::Message([&[status], data].concat()))
        } else {
            Err(too_large)
        }
    }

    /// A packet that carries on no message holds raw bytes for a cable, and is passed over.
    fn packet(&mut self, status: u8) -> Result<Option<Event>, Error> {
        let length = self.cursor.variable()?;
        let data = self.cursor.bytes(length as usize)?;
        if status == EXCLUSIVE {
            self.exclusive = vec![EXCLUSIVE];
        } else if self.exclusive.is_empty() {
            return Ok(None);
        }
        self.exclusive.extend_from_slice(data);
        let is_whole = data.last() == Some(&END_OF_EXCLUSIVE);
        Ok(is_whole.then(|| Event::Message(std::mem::take(&mut self.exclusive))))
    }

    fn meta(&mut self) -> Result<Option<Event>, Error> {
        let (kind, length) = (self.cursor.number(1)?, self.cursor.variable()?);
        let mut data = self.cursor.part(length)?;
        let zero = data.error("a beat lasts no time");
        match kind {
            END_OF_TRACK => Ok(Some(Event::End)),
            SET_TEMPO => match data.number(3)? {
                0 => Err(zero),
                microseconds => Ok(Some(Event::Tempo(microseconds))),
            },
            _ => Ok(None),
        }
    }
}
