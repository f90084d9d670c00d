//! The events of one `MTrk` chunk.

use plugwright_byte_order::Reader;

use crate::Error;

const EXCLUSIVE: u8 = 0xF0;
const END_OF_EXCLUSIVE: u8 = 0xF7;
const META: u8 = 0xFF;
const END_OF_TRACK: u8 = 0x2F;
const SET_TEMPO: u8 = 0x51;

pub enum Event {
    Message(Vec<u8>),
    /// Microseconds to a beat.
    Tempo(u32),
    End,
}

/// Each event with its tick. The last is always `End`.
pub fn read(reader: Reader) -> Result<Vec<(u64, Event)>, Error> {
    let mut track = Track { reader, running_status: None, exclusive: Vec::new() };
    let (mut events, mut tick) = (Vec::new(), 0);
    while !track.reader.is_at_end() {
        tick += u64::from(variable(&mut track.reader)?);
        match track.event()? {
            Some(Event::End) => break,
            event => events.extend(event.map(|event| (tick, event))),
        }
    }
    events.push((tick, Event::End));
    Ok(events)
}

/// A number of seven bits to the byte, whose last byte has the top bit clear.
fn variable(reader: &mut Reader) -> Result<u32, Error> {
    let too_long = Error::ahead(reader, "a number runs past four bytes");
    let mut number = 0;
    for _ in 0..4 {
        let byte = reader.u8()?;
        number = number << 7 | u32::from(byte & 0x7F);
        if byte < 0x80 {
            return Ok(number);
        }
    }
    Err(too_long)
}

struct Track<'a> {
    reader: Reader<'a>,
    /// It should end at any other kind of event, but files in use carry it across them.
    running_status: Option<u8>,
    /// The packets so far of a system exclusive message.
    exclusive: Vec<u8>,
}

impl Track<'_> {
    fn event(&mut self) -> Result<Option<Event>, Error> {
        let unknown = Error::ahead(&self.reader, "an event has no status that a file may hold");
        let status = match self.reader.rest().first() {
            Some(..0x80) => self.running_status.ok_or(unknown.clone())?,
            _ => self.reader.u8()?,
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
        let too_large = Error::ahead(&self.reader, "a message holds a value over 127");
        let data = self.reader.take(if (0xC0..0xE0).contains(&status) { 1 } else { 2 })?;
        if data.is_ascii() {
            Ok(Event::Message([&[status], data].concat()))
        } else {
            Err(too_large)
        }
    }

    /// A packet that carries on no message holds raw bytes for a cable, and is passed over.
    fn packet(&mut self, status: u8) -> Result<Option<Event>, Error> {
        let length = variable(&mut self.reader)?;
        let data = self.reader.take(length as usize)?;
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
        let (kind, length) = (self.reader.u8()?, variable(&mut self.reader)?);
        let mut data = self.reader.part(length as usize)?;
        let zero = Error::ahead(&data, "a beat lasts no time");
        match kind {
            END_OF_TRACK => Ok(Some(Event::End)),
            SET_TEMPO => match data.array()? {
                [0, 0, 0] => Err(zero),
                [high, middle, low] => {
                    Ok(Some(Event::Tempo(u32::from_be_bytes([0, high, middle, low]))))
                }
            },
            _ => Ok(None),
        }
    }
}
