//! The chunk in which Avid's libraries save a plug-in's controls.
//!
//! After a marker, each record is a type prefix, an ID, a NUL, and a big-endian value. Both the name
//! and the value are padded to a multiple of four bytes.

use plugwright_byte_order::Reader;
use plugwright_ids::FourCc;

use crate::{Chunk, Error, Owner};

/// The ID of the chunk that holds the controls.
pub const CONTROLS_CHUNK: FourCc = FourCc(*b"elck");

const NAME: &str = "Complete Controls State";
const VERSION: i32 = -1;
const MARKER: [u8; 4] = [1; 4];
const ALIGNMENT: usize = 4;

/// The saved value of one control.
#[derive(Clone, Debug, PartialEq)]
pub struct Control {
    /// What the plug-in knows the control by.
    pub id: String,
    /// In the control's own unit.
    pub value: Value,
}

/// A value, in one of the types that a chunk can hold.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// Stored as `f_`.
    Float(f32),
    /// Stored as `d_`. Continuous controls are saved so.
    Double(f64),
    /// Stored as `l_`. Discrete controls are saved so.
    Long(i32),
    /// Stored as `s_`.
    Short(i16),
    /// Stored as `r_`.
    Text(String),
}

impl Chunk {
    /// The chunk that sets `controls`.
    pub fn of_controls(owner: Owner, controls: &[Control]) -> Result<Self, Error> {
        let mut data = MARKER.to_vec();
        for Control { id, value } in controls {
            if id.contains('\0') || matches!(value, Value::Text(text) if text.contains('\0')) {
                return Err(Error::Nul(id.clone()));
            }
            let (prefix, bytes) = match value {
                Value::Float(number) => ("f_", number.to_be_bytes().to_vec()),
                Value::Double(number) => ("d_", number.to_be_bytes().to_vec()),
                Value::Long(number) => ("l_", number.to_be_bytes().to_vec()),
                Value::Short(number) => ("s_", number.to_be_bytes().to_vec()),
                Value::Text(text) => ("r_", format!("{text}\0").into_bytes()),
            };
            for part in [format!("{prefix}{id}\0").into_bytes(), bytes] {
                data.extend(part);
                data.resize(data.len().next_multiple_of(ALIGNMENT), 0);
            }
        }
        Ok(Self { owner, id: CONTROLS_CHUNK, version: VERSION, name: NAME.into(), data })
    }

    pub(crate) fn holds_controls(&self) -> bool {
        self.id == CONTROLS_CHUNK && self.data.starts_with(&MARKER)
    }

    /// The controls that it sets, or `None` if its data has a layout of the plug-in's own.
    pub fn controls(&self) -> Result<Option<Vec<Control>>, Error> {
        if !self.holds_controls() {
            return Ok(None);
        }
        let mut records = Reader::at(&self.data, MARKER.len());
        let mut controls = Vec::new();
        while records.rest().iter().any(|&byte| byte != 0) {
            let damaged = Error::Control(records.offset());
            controls.push(control(&mut records).ok_or(damaged)?);
        }
        Ok(Some(controls))
    }
}

fn control(records: &mut Reader) -> Option<Control> {
    let name = text(records)?;
    let (prefix, id) = name.split_once('_')?;
    let value = match prefix {
        "f" => Value::Float(f32::from_be_bytes(number(records)?)),
        "d" => Value::Double(f64::from_be_bytes(number(records)?)),
        "l" => Value::Long(i32::from_be_bytes(number(records)?)),
        "s" => Value::Short(i16::from_be_bytes(number(records)?)),
        "r" => Value::Text(text(records)?),
        _ => return None,
    };
    Some(Control { id: id.into(), value })
}

fn text(records: &mut Reader) -> Option<String> {
    let length = records.rest().iter().position(|&byte| byte == 0)?;
    Some(String::from_utf8_lossy(&padded(records, length + 1)?[..length]).into_owned())
}

fn number<const N: usize>(records: &mut Reader) -> Option<[u8; N]> {
    padded(records, N)?.try_into().ok()
}

/// The last value of a chunk may lack its padding.
fn padded<'a>(records: &mut Reader<'a>, length: usize) -> Option<&'a [u8]> {
    let bytes = records.take(length).ok()?;
    records.skip(length.next_multiple_of(ALIGNMENT) - length);
    Some(bytes)
}
