//! Values as bytes between the two processes. Both run the same program, so the layout is free to
//! change. Unlike JSON it carries NaN, which is one of the things that we look for.

use std::io::{self, Read, Write};

/// What the child says first. Whatever its program printed before that is skipped.
pub const GREETING: &[u8] = b"\0plugwright-host\0";

/// What the child prints before each answer, so that the parent knows when it has read all that the
/// plug-in printed on the way. It has a line to itself.
pub const CAUGHT_UP: &str = "\n\0plugwright-host\0\n";

/// Above the largest saved state.
const MAX_FRAME_BYTES: usize = 1 << 30;

pub trait Wire: Sized {
    fn put(&self, out: &mut Vec<u8>);

    /// `None` if the bytes are not such a value.
    fn take(input: &mut &[u8]) -> Option<Self>;

    fn put_all(items: &[Self], out: &mut Vec<u8>) {
        items.iter().for_each(|item| item.put(out));
    }

    fn take_all(count: usize, input: &mut &[u8]) -> Option<Vec<Self>> {
        (0..count).map(|_| Self::take(input)).collect()
    }

    fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        self.put(&mut bytes);
        bytes
    }
}

pub fn write_frame(pipe: &mut impl Write, bytes: &[u8]) -> io::Result<()> {
    pipe.write_all(&[&bytes.len().to_ne_bytes(), bytes].concat())
}

/// `None` at the end of the pipe, or after damage.
pub fn read_frame(pipe: &mut impl Read) -> Option<Vec<u8>> {
    let mut length = [0; size_of::<usize>()];
    pipe.read_exact(&mut length).ok()?;
    let length = Some(usize::from_ne_bytes(length)).filter(|&it| it <= MAX_FRAME_BYTES)?;
    let mut bytes = vec![0; length];
    pipe.read_exact(&mut bytes).ok().map(|()| bytes)
}

/// Numbers go in bulk, since `cargo xtask` is a debug build and audio is long.
macro_rules! numbers {
    ($($number:ty),*) => {$(
        impl Wire for $number {
            fn put(&self, out: &mut Vec<u8>) {
                out.extend_from_slice(&self.to_ne_bytes());
            }

            fn take(input: &mut &[u8]) -> Option<Self> {
                input.split_off(..size_of::<Self>())?.try_into().ok().map(Self::from_ne_bytes)
            }

            fn put_all(items: &[Self], out: &mut Vec<u8>) {
                out.extend_from_slice(crate::native::bytes::of(items));
            }

            fn take_all(count: usize, input: &mut &[u8]) -> Option<Vec<Self>> {
                let bytes = input.split_off(..count.checked_mul(size_of::<Self>())?)?;
                Some(crate::native::bytes::to_numbers(bytes))
            }
        }
    )*};
}

numbers!(u8, u32, i64, usize, f32, f64);

/// Defines structs whose fields go over the wire in order.
macro_rules! records {
    ($($(#[$doc:meta])* pub struct $name:ident {
        $($(#[$field_doc:meta])* pub $field:ident: $kind:ty,)*
    })*) => {$(
        $(#[$doc])*
        #[derive(Clone, Debug, Default)]
        pub struct $name {
            $($(#[$field_doc])* pub $field: $kind,)*
        }

        impl crate::wire::Wire for $name {
            fn put(&self, out: &mut Vec<u8>) {
                $(self.$field.put(out);)*
            }

            fn take(input: &mut &[u8]) -> Option<Self> {
                Some(Self { $($field: crate::wire::Wire::take(input)?,)* })
            }
        }
    )*};
}

/// Defines enums whose variants go over the wire by number.
macro_rules! choices {
    ($($(#[$doc:meta])* pub enum $name:ident {
        $($(#[$variant_doc:meta])* $variant:ident,)*
    })*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$variant_doc])* $variant,)*
        }

        impl crate::wire::Wire for $name {
            fn put(&self, out: &mut Vec<u8>) {
                out.push(*self as u8);
            }

            fn take(input: &mut &[u8]) -> Option<Self> {
                let number: u8 = crate::wire::Wire::take(input)?;
                [$(Self::$variant),*].get(usize::from(number)).copied()
            }
        }
    )*};
}

pub(crate) use {choices, records};

impl Wire for () {
    fn put(&self, _: &mut Vec<u8>) {}

    fn take(_: &mut &[u8]) -> Option<Self> {
        Some(())
    }
}

impl Wire for bool {
    fn put(&self, out: &mut Vec<u8>) {
        out.push((*self).into());
    }

    fn take(input: &mut &[u8]) -> Option<Self> {
        Some(u8::take(input)? != 0)
    }
}

impl Wire for String {
    fn put(&self, out: &mut Vec<u8>) {
        self.len().put(out);
        out.extend_from_slice(self.as_bytes());
    }

    fn take(input: &mut &[u8]) -> Option<Self> {
        Self::from_utf8(Vec::take(input)?).ok()
    }
}

impl<T: Wire> Wire for Vec<T> {
    fn put(&self, out: &mut Vec<u8>) {
        self.len().put(out);
        T::put_all(self, out);
    }

    fn take(input: &mut &[u8]) -> Option<Self> {
        T::take_all(usize::take(input)?, input)
    }
}

impl<T: Wire> Wire for Option<T> {
    fn put(&self, out: &mut Vec<u8>) {
        self.is_some().put(out);
        self.iter().for_each(|value| value.put(out));
    }

    fn take(input: &mut &[u8]) -> Option<Self> {
        if bool::take(input)? { T::take(input).map(Some) } else { Some(None) }
    }
}

impl<A: Wire, B: Wire> Wire for (A, B) {
    fn put(&self, out: &mut Vec<u8>) {
        self.0.put(out);
        self.1.put(out);
    }

    fn take(input: &mut &[u8]) -> Option<Self> {
        Some((A::take(input)?, B::take(input)?))
    }
}

/// The first byte of each of the child's frames.
pub mod tag {
    /// The name of the call that it is about to make.
    pub const ENTERING: u8 = 1;
    /// A `Breach`.
    pub const BREACH: u8 = 2;
    /// The value that was asked for.
    pub const ANSWER: u8 = 3;
    /// Why there is no such value.
    pub const REFUSAL: u8 = 4;
    /// A `Violation`.
    pub const VIOLATION: u8 = 5;
}

#[cfg(test)]
mod tests {
    use super::*;

    type Nested = Vec<(Option<String>, Vec<f32>)>;

    #[test]
    fn values_come_back_and_no_part_of_one_passes_for_it() {
        let value: Nested = vec![(Some("é".into()), vec![f32::NAN, -0.5]), (None, vec![])];
        let bytes = value.to_bytes();
        assert_eq!(format!("{:?}", Nested::take(&mut &bytes[..]).unwrap()), format!("{value:?}"));
        assert!((0..bytes.len()).all(|end| Nested::take(&mut &bytes[..end]).is_none()));
    }

    #[test]
    fn a_damaged_length_allocates_nothing() {
        assert!(read_frame(&mut &[0xFF; 16][..]).is_none());
        assert!(Nested::take(&mut &[0xFF; 16][..]).is_none());
        assert!(Vec::<f64>::take(&mut &[0xFF; 16][..]).is_none());
    }
}
