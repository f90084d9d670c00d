//! Slices of numbers as bytes, in one copy.

/// A type with no padding, of which every pattern of bits is a value. Only those below may be one.
pub trait Number: Copy + Default {}

impl Number for u8 {}
impl Number for u32 {}
impl Number for i64 {}
impl Number for usize {}
impl Number for f32 {}
impl Number for f64 {}

pub fn of<T: Number>(numbers: &[T]) -> &[u8] {
    // SAFETY: the same memory, and a `Number` has no padding.
    unsafe { std::slice::from_raw_parts(numbers.as_ptr().cast(), size_of_val(numbers)) }
}

pub fn to_numbers<T: Number>(bytes: &[u8]) -> Vec<T> {
    let mut numbers = vec![T::default(); bytes.len() / size_of::<T>()];
    let length = size_of_val(&numbers[..]);
    // SAFETY: both hold `length` bytes, and any bits make a `Number`.
    unsafe { numbers.as_mut_ptr().cast::<u8>().copy_from_nonoverlapping(bytes.as_ptr(), length) };
    numbers
}
