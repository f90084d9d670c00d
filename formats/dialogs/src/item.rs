use plugwright_fork::{Reader, mac_roman};

use crate::{Error, MAX_ITEMS, Rect, SyntaxError, View, push_pascal_string};

const DISABLED: u8 = 0x80;

/// One entry of a `DITL` resource.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Item {
    /// Its place in the window.
    pub rect: Rect,
    /// What it is.
    pub kind: ItemKind,
    /// Whether it takes clicks.
    pub enabled: bool,
    /// MacRoman text, or a resource's ID, as its kind has it.
    pub data: Vec<u8>,
}

/// The low seven bits of an item's type byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ItemKind(pub u8);

#[expect(missing_docs, reason = "these are the Dialog Manager's own names")]
impl ItemKind {
    pub const USER: Self = Self(0);
    pub const BUTTON: Self = Self(4);
    pub const CHECKBOX: Self = Self(5);
    pub const RADIO: Self = Self(6);
    pub const CONTROL: Self = Self(7);
    pub const STATIC_TEXT: Self = Self(8);
    pub const EDIT_TEXT: Self = Self(16);
    pub const ICON: Self = Self(32);
    pub const PICTURE: Self = Self(64);

    /// Whether an item of this kind holds text.
    pub fn holds_text(self) -> bool {
        [Self::BUTTON, Self::CHECKBOX, Self::RADIO, Self::STATIC_TEXT, Self::EDIT_TEXT]
            .contains(&self)
    }

    /// Whether an item of this kind holds a resource's ID.
    pub fn holds_id(self) -> bool {
        [Self::CONTROL, Self::ICON, Self::PICTURE].contains(&self)
    }
}

impl Item {
    /// Reads the data of a `DITL` resource.
    pub fn read_list(bytes: &[u8]) -> Result<Vec<Self>, Error> {
        let mut reader = Reader::at(bytes, 0);
        let count = within_limit(reader.u16()?.wrapping_add(1).into())?;
        (0..count).map(|_| Self::read(&mut reader)).collect()
    }

    fn read(reader: &mut Reader) -> Result<Self, Error> {
        let (_handle, rect, kind) = (reader.u32()?, Rect::read(reader)?, reader.u8()?);
        let data = reader.pascal_string()?.to_vec();
        reader.align();
        Ok(Self { rect, kind: ItemKind(kind & !DISABLED), enabled: kind & DISABLED == 0, data })
    }

    /// The data of a `DITL` resource.
    pub fn write_list(items: &[Self]) -> Result<Vec<u8>, Error> {
        let mut bytes = (within_limit(items.len())? as u16).wrapping_sub(1).to_be_bytes().to_vec();
        for item in items {
            bytes.extend([0; 4]);
            bytes.extend(item.rect.to_bytes());
            bytes.push(item.kind.0 & !DISABLED | if item.enabled { 0 } else { DISABLED });
            push_pascal_string(&item.data, &mut bytes)?;
            bytes.resize(bytes.len().next_multiple_of(2), 0);
        }
        Ok(bytes)
    }

    /// Its text, if its kind has any.
    pub fn text(&self) -> Option<String> {
        self.kind.holds_text().then(|| mac_roman(&self.data))
    }

    /// The ID of its control, icon or picture.
    pub fn resource_id(&self) -> Option<i16> {
        self.data[..].try_into().ok().filter(|_| self.kind.holds_id()).map(i16::from_be_bytes)
    }

    /// The view that it stands for. `None` unless it is static text that looks meant as one.
    pub fn view(&self) -> Option<Result<View, SyntaxError>> {
        let text = self.text().filter(|_| self.kind == ItemKind::STATIC_TEXT)?;
        (text.starts_with('!') && text.contains(['[', '('])).then(|| text.parse())
    }
}

fn within_limit(count: usize) -> Result<usize, Error> {
    if count > MAX_ITEMS { Err(Error::TooMany(count, MAX_ITEMS)) } else { Ok(count) }
}
