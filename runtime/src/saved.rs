//! Saved state, in the one form that every adapter reads and writes.
//!
//! It is one record with the tag `PWST`. A record is a four-byte tag, a length and that many bytes.
//! Numbers are little-endian, and lengths have 32 bits. `PWST` holds a 32-bit version, then records:
//!
//! | Tag | Holds |
//! |---|---|
//! | `PARM` | for each parameter, its 32-bit ID and its value as a 64-bit float |
//! | `DATA` | what [`State::save`](crate::State::save) gave |
//! | `PROG` | one VST2 program: a `NAME` record in UTF-8, and a `PARM` record |
//! | `CURR` | the 32-bit number of the current program |
//! | `ZOOM` | the window's size in percent, in 32 bits, unless that is 100 |
//!
//! Readers skip unknown tags, so the version changes only if a known one changes its meaning.

use std::io::Read;
use std::{error, fmt};

const VERSION: u32 = 1;
const HEADER_BYTES: usize = 8;
const VALUE_BYTES: usize = 12;

/// Everything that is saved for one instance.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Saved {
    /// Parameter IDs, each with its value in its own unit.
    pub values: Vec<(u32, f64)>,
    /// The plug-in's own data.
    pub data: Vec<u8>,
    /// The programs, when a whole bank was saved.
    pub programs: Vec<Program>,
    /// Which of the programs is in use.
    pub current_program: u32,
    /// The size of the window in percent, if the user has changed it.
    pub zoom: Option<u32>,
}

/// One program of a bank.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Program {
    /// Its name.
    pub name: String,
    /// Parameter IDs, each with its value.
    pub values: Vec<(u32, f64)>,
}

/// Why saved state was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// Something else wrote it.
    Foreign,
    /// It ends too soon.
    Truncated,
    /// It is in a later version of the form.
    TooNew,
    /// The plug-in's [`State::load`](crate::State::load) said no.
    Refused,
}

impl Saved {
    /// The saved form.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut body = VERSION.to_le_bytes().to_vec();
        body.extend(values_record(&self.values));
        if !self.data.is_empty() {
            body.extend(record(b"DATA", &self.data));
        }
        for Program { name, values } in &self.programs {
            let program = [record(b"NAME", name.as_bytes()), values_record(values)];
            body.extend(record(b"PROG", &program.concat()));
        }
        if !self.programs.is_empty() || self.current_program != 0 {
            body.extend(record(b"CURR", &self.current_program.to_le_bytes()));
        }
        if let Some(zoom) = self.zoom {
            body.extend(record(b"ZOOM", &zoom.to_le_bytes()));
        }
        record(b"PWST", &body)
    }

    /// Reads the saved form, and not a byte more: a host may keep its own data in the same stream.
    pub fn read(mut stream: impl Read) -> Result<Self, Error> {
        let mut header = [0; HEADER_BYTES];
        stream.read_exact(&mut header).map_err(|_| Error::Truncated)?;
        let length = take_number(&mut header.strip_prefix(b"PWST").ok_or(Error::Foreign)?)?;
        let mut body = Vec::new();
        match stream.take(length.into()).read_to_end(&mut body) {
            Ok(read) if read == length as usize => Self::from_body(&body),
            _ => Err(Error::Truncated),
        }
    }

    fn from_body(mut body: &[u8]) -> Result<Self, Error> {
        if take_number(&mut body)? > VERSION {
            return Err(Error::TooNew);
        }
        let mut saved = Self::default();
        while let Some((tag, mut contents)) = take_record(&mut body)? {
            match &tag {
                b"PARM" => saved.values = read_values(contents)?,
                b"DATA" => saved.data = contents.to_vec(),
                b"PROG" => saved.programs.push(read_program(contents)?),
                b"CURR" => saved.current_program = take_number(&mut contents)?,
                b"ZOOM" => saved.zoom = Some(take_number(&mut contents)?),
                _ => {}
            }
        }
        Ok(saved)
    }
}

fn record(tag: &[u8; 4], contents: &[u8]) -> Vec<u8> {
    [tag, &(contents.len() as u32).to_le_bytes(), contents].concat()
}

fn values_record(values: &[(u32, f64)]) -> Vec<u8> {
    let mut contents = Vec::with_capacity(values.len() * VALUE_BYTES);
    for (id, value) in values {
        contents.extend(id.to_le_bytes());
        contents.extend(value.to_le_bytes());
    }
    record(b"PARM", &contents)
}

fn read_program(mut bytes: &[u8]) -> Result<Program, Error> {
    let mut program = Program::default();
    while let Some((tag, contents)) = take_record(&mut bytes)? {
        match &tag {
            b"NAME" => program.name = String::from_utf8_lossy(contents).into_owned(),
            b"PARM" => program.values = read_values(contents)?,
            _ => {}
        }
    }
    Ok(program)
}

fn read_values(bytes: &[u8]) -> Result<Vec<(u32, f64)>, Error> {
    let pair = |mut pair| Ok((take_number(&mut pair)?, f64::from_le_bytes(take(&mut pair)?)));
    bytes.chunks(VALUE_BYTES).map(pair).collect()
}

type Record<'a> = ([u8; 4], &'a [u8]);

fn take_record<'a>(bytes: &mut &'a [u8]) -> Result<Option<Record<'a>>, Error> {
    if bytes.is_empty() {
        return Ok(None);
    }
    let (tag, length) = (take(bytes)?, take_number(bytes)?);
    Ok(Some((tag, bytes.split_off(..length as usize).ok_or(Error::Truncated)?)))
}

fn take_number(bytes: &mut &[u8]) -> Result<u32, Error> {
    take(bytes).map(u32::from_le_bytes)
}

fn take<const N: usize>(bytes: &mut &[u8]) -> Result<[u8; N], Error> {
    let (first, rest) = bytes.split_first_chunk().ok_or(Error::Truncated)?;
    *bytes = rest;
    Ok(*first)
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Foreign => "the state was saved by something else",
            Self::Truncated => "the saved state ends too soon",
            Self::TooNew => "the state was saved by a later version",
            Self::Refused => "the plug-in refused its saved data",
        })
    }
}

impl error::Error for Error {}
