use crate::walk::{Step, Walk};

/// One field of a custom type.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Field {
    /// So many bytes that have no order.
    Bytes(u32),
    /// 16 bits.
    Word,
    /// 32 bits, also a four-character code.
    Long,
    /// 32 bits.
    Float,
    /// 64 bits.
    Double,
    /// Two words.
    Point,
    /// Four words.
    Rect,
    /// A length byte and that many more.
    PascalString,
    /// Bytes up to and with a zero.
    CString,
    /// A pad byte, if the offset is odd.
    Align,
    /// All the remaining bytes, which have no order.
    Rest,
    /// The fields of one element, and how many elements there are.
    Array(Count, Vec<Field>),
}

/// How many elements an array has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Count {
    /// Always so many.
    Fixed(u32),
    /// A byte before them says.
    Byte,
    /// A word before them says.
    Word,
    /// A word before them holds one less than their number.
    WordMinusOne,
    /// A long before them says.
    Long,
    /// As many as fill the resource.
    Rest,
}

pub(crate) fn swap(fields: &[Field], walk: &mut Walk) -> Step {
    fields.iter().try_for_each(|field| match field {
        Field::Bytes(length) => walk.skip(*length as usize).map(drop),
        Field::Word => walk.words(1),
        Field::Long | Field::Float => walk.longs(1),
        Field::Double => walk.number(8).map(drop),
        Field::Point => walk.words(2),
        Field::Rect => walk.words(4),
        Field::PascalString => walk.pascal_string().map(drop),
        Field::CString => walk.c_string(),
        Field::Align => {
            walk.align();
            Ok(())
        }
        Field::Rest => walk.skip(walk.remaining()).map(drop),
        Field::Array(count, element) => swap_array(*count, element, walk),
    })
}

fn swap_array(count: Count, element: &[Field], walk: &mut Walk) -> Step {
    let times = match count {
        Count::Fixed(times) => times as usize,
        Count::Byte => walk.number(1)?,
        Count::Word => walk.word()?,
        Count::WordMinusOne => walk.last_index()?,
        Count::Long => walk.long()?,
        Count::Rest => usize::MAX,
    };
    let is_done = |walk: &Walk| count == Count::Rest && walk.remaining() == 0;
    walk.repeat(times, |walk| if is_done(walk) { Ok(()) } else { swap(element, walk) })
}
