//! Just enough COM to call a host's objects and to serve our own.
//!
//! The `windows` crate's generated servers write through null pointers and abort on a panic, and
//! cannot count a pin's references with its filter's. Here a method's arguments are types that make
//! null a case to handle, so the methods themselves are safe code.

#[macro_use]
mod interface;
mod object;

use std::ffi::c_void;
use std::marker::PhantomData;
use std::mem::{self, ManuallyDrop};
use std::ptr::{self, NonNull};

pub(crate) use interface::{IUnknown, Interface, Serve};
pub(crate) use object::{Backlink, Class, Face, Handle, LIVE_OBJECTS, Object, Part, enter};
use windows_sys::Win32::System::Com::{CLSCTX_INPROC_SERVER, CoCreateInstance, CoTaskMemAlloc};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
#[repr(C)]
pub(crate) struct Guid(u32, u16, u16, [u8; 8]);

impl Guid {
    pub(crate) const NULL: Self = Self::new(0);

    pub(crate) const fn new(id: u128) -> Self {
        Self((id >> 96) as u32, (id >> 80) as u16, (id >> 64) as u16, (id as u64).to_be_bytes())
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(transparent)]
pub(crate) struct HResult(pub(super) u32);

pub(crate) const S_OK: HResult = HResult(0);
pub(crate) const S_FALSE: HResult = HResult(1);
pub(crate) const E_NOTIMPL: HResult = HResult(0x8000_4001);
pub(crate) const E_NOINTERFACE: HResult = HResult(0x8000_4002);
pub(crate) const E_POINTER: HResult = HResult(0x8000_4003);
pub(crate) const E_FAIL: HResult = HResult(0x8000_4005);
pub(crate) const E_UNEXPECTED: HResult = HResult(0x8000_FFFF);
pub(crate) const E_OUTOFMEMORY: HResult = HResult(0x8007_000E);
pub(crate) const E_INVALIDARG: HResult = HResult(0x8007_0057);

/// `Ok` is `S_OK`. Every other answer of ours is an `Err`, even `S_FALSE`.
pub(crate) type Outcome<T = ()> = Result<T, HResult>;

impl HResult {
    /// `Ok` for any success.
    pub(crate) fn check(self) -> Outcome {
        require(self.0.cast_signed() >= 0, self)
    }

    /// `Ok` for `S_OK` alone.
    pub(crate) fn exactly(self) -> Outcome {
        require(self == S_OK, self)
    }
}

pub(crate) fn require(condition: bool, otherwise: HResult) -> Outcome {
    if condition { Ok(()) } else { Err(otherwise) }
}

/// A pointer to where an answer goes. A 32-bit host may align that to less than Rust does.
#[repr(transparent)]
pub(crate) struct Out<'a, T>(*mut T, PhantomData<&'a mut T>);

impl<'a, T> Out<'a, T> {
    pub(crate) fn to(place: &'a mut T) -> Self {
        Self(place, PhantomData)
    }

    /// # Safety
    ///
    /// `place` is null, or valid for writing.
    pub(crate) unsafe fn from_raw(place: *mut T) -> Self {
        Self(place, PhantomData)
    }

    pub(crate) fn is_null(&self) -> bool {
        self.0.is_null()
    }

    pub(crate) fn set(&self, value: T) -> Outcome {
        require(!self.is_null(), E_POINTER)?;
        // SAFETY: the place is valid for writing.
        unsafe { self.0.write_unaligned(value) };
        Ok(())
    }

    /// Works the answer out only if there is a place for it, and leaves a blank if that fails.
    pub(crate) fn fill(self, answer: impl FnOnce() -> Outcome<T>) -> Outcome
    where
        T: Default,
    {
        self.set(T::default())?;
        self.set(answer()?)
    }
}

impl<I: Interface> Out<'_, Option<I>> {
    pub(crate) fn give(self, answer: impl FnOnce() -> Outcome<I>) -> Outcome {
        self.fill(|| answer().map(Some))
    }
}

/// The answer of a method that gives it through a pointer.
pub(crate) fn fetch<T: Default>(call: impl FnOnce(Out<T>) -> HResult) -> Outcome<T> {
    // What a failed call leaves there is not ours to release.
    let mut answer = ManuallyDrop::new(T::default());
    call(Out::to(&mut answer)).check()?;
    Ok(ManuallyDrop::into_inner(answer))
}

pub(crate) fn fetch_object<I: Interface>(
    call: impl FnOnce(Out<Option<I>>) -> HResult,
) -> Outcome<I> {
    fetch(call)?.ok_or(E_POINTER)
}

/// An interface pointer that is only lent, and may be null.
#[repr(transparent)]
pub(crate) struct Ref<'a, I>(ManuallyDrop<Option<I>>, PhantomData<&'a I>);

impl<I> Ref<'_, I> {
    pub(crate) fn get(&self) -> Outcome<&I> {
        self.0.as_ref().ok_or(E_POINTER)
    }
}

impl<'a, I: Interface> From<&'a I> for Ref<'a, I> {
    fn from(interface: &'a I) -> Self {
        // SAFETY: the copy is never dropped, and cannot outlive the original.
        Self(ManuallyDrop::new(Some(unsafe { ptr::read(interface) })), PhantomData)
    }
}

/// Makes one of the system's objects, as a part of `outer` if there is one.
pub(crate) fn create<I: Interface>(class: &Guid, outer: Option<&IUnknown>) -> Outcome<I> {
    let (class, id) = (ptr::from_ref(class).cast(), ptr::from_ref(&I::ID).cast());
    let (outer, mut made) =
        (outer.map_or(ptr::null_mut(), IUnknown::as_raw), ptr::null_mut::<c_void>());
    // SAFETY: the IDs have the layout of a GUID. Success gives a reference to the interface asked for.
    unsafe {
        HResult(
            CoCreateInstance(class, outer, CLSCTX_INPROC_SERVER, id, &mut made).cast_unsigned(),
        )
        .check()?;
        mem::transmute_copy::<_, Option<I>>(&made).ok_or(E_POINTER)
    }
}

/// A copy of `items` that the host will free.
pub(crate) fn task_copy<T: Copy>(items: &[T]) -> Outcome<*mut T> {
    // SAFETY: the new memory has room for the items, and is aligned for any of our types.
    unsafe {
        let copy =
            NonNull::new(CoTaskMemAlloc(size_of_val(items)).cast::<T>()).ok_or(E_OUTOFMEMORY)?;
        copy.as_ptr().copy_from_nonoverlapping(items.as_ptr(), items.len());
        Ok(copy.as_ptr())
    }
}
