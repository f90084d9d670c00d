use plugwright_fork::Reader;

use crate::{Error, Rect, push_pascal_string};

/// A `DLOG` resource. Pro Tools uses only its size and its item list.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Dialog {
    /// The window's content, on the screen.
    pub bounds: Rect,
    /// Which kind of frame the window has.
    pub definition: i16,
    /// Whether it shows at once.
    pub visible: bool,
    /// Whether it has a close box.
    pub close_box: bool,
    /// A number for the application's own use.
    pub reference: u32,
    /// The ID of its `DITL`.
    pub item_list: i16,
    /// In MacRoman.
    pub title: Vec<u8>,
    /// Where System 7 places it.
    pub position: Option<u16>,
}

impl Dialog {
    /// Reads the resource's data.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        let mut reader = Reader::at(bytes, 0);
        let mut dialog = Self {
            bounds: Rect::read(&mut reader)?,
            definition: reader.i16()?,
            visible: reader.take(2)?[0] != 0,
            close_box: reader.take(2)?[0] != 0,
            reference: reader.u32()?,
            item_list: reader.i16()?,
            title: reader.pascal_string()?.to_vec(),
            position: None,
        };
        reader.align();
        dialog.position = reader.u16().ok();
        Ok(dialog)
    }

    /// The resource's data.
    pub fn to_bytes(&self) -> Result<Vec<u8>, Error> {
        let mut bytes = self.bounds.to_bytes();
        bytes.extend(self.definition.to_be_bytes());
        bytes.extend([self.visible.into(), 0, self.close_box.into(), 0]);
        bytes.extend(self.reference.to_be_bytes());
        bytes.extend(self.item_list.to_be_bytes());
        push_pascal_string(&self.title, &mut bytes)?;
        if let Some(position) = self.position {
            bytes.resize(bytes.len().next_multiple_of(2), 0);
            bytes.extend(position.to_be_bytes());
        }
        Ok(bytes)
    }
}
