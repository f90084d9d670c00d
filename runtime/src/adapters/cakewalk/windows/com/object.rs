use std::ffi::c_void;
use std::mem::ManuallyDrop;
use std::ops::Deref;
use std::ptr::{self, NonNull};
use std::sync::atomic::Ordering::{AcqRel, Relaxed};
use std::sync::atomic::{AtomicU32, AtomicUsize};

use super::interface::UnknownVtable;
use super::{
    E_FAIL, E_NOINTERFACE, E_POINTER, Guid, HResult, IUnknown, Interface, Out, Outcome, S_OK, Serve,
};
use crate::adapters::guard;

/// While it is above zero, the library must stay loaded.
pub(crate) static LIVE_OBJECTS: AtomicUsize = AtomicUsize::new(0);

/// A type that can be made into a COM object.
pub(crate) trait Class: Sized + Send + Sync + 'static {
    /// The interfaces that this object shows. There is at least one.
    fn faces(&self) -> Vec<Face<Self>>;

    /// An interface that an object inside this one provides.
    fn query_inner(_object: &Object<Self>, _id: &Guid) -> Option<IUnknown> {
        None
    }
}

/// One interface of an object. An interface pointer is the address of one of these.
#[repr(C)]
pub(crate) struct Face<C> {
    vtable: *const c_void,
    covers: fn(&Guid) -> bool,
    object: *const Object<C>,
}

impl<C: Class> Face<C> {
    pub(crate) fn of<I: Serve<C>>() -> Self {
        Self { vtable: ptr::from_ref(I::VTABLE).cast(), covers: I::covers, object: ptr::null() }
    }
}

pub(crate) struct Object<C> {
    faces: Box<[Face<C>]>,
    count: Count,
    value: C,
}

enum Count {
    Own(AtomicU32),
    /// The object is a [`Part`] of this one.
    Owners(ManuallyDrop<IUnknown>),
}

impl<C: Class> Object<C> {
    pub(crate) fn create(value: C) -> Handle<C> {
        Handle(Self::allocate(value, Count::Own(AtomicU32::new(1))))
    }

    fn allocate(value: C, count: Count) -> NonNull<Self> {
        LIVE_OBJECTS.fetch_add(1, Relaxed);
        let object =
            NonNull::from(Box::leak(Box::new(Self { faces: value.faces().into(), count, value })));
        // SAFETY: nothing else has seen the object yet.
        unsafe { (*object.as_ptr()).faces.iter_mut() }
            .for_each(|face| face.object = object.as_ptr());
        object
    }

    /// # Safety
    ///
    /// `object` came from [`allocate`](Self::allocate), and is never used again.
    unsafe fn destroy(object: *const Self) {
        // SAFETY: as the caller promises. Dropping it may run the user's code.
        guard(|| drop(unsafe { Box::from_raw(object.cast_mut()) }));
        LIVE_OBJECTS.fetch_sub(1, AcqRel);
    }

    /// A new reference to one of the object's own interfaces.
    pub(crate) fn interface<I: Interface>(&self) -> Outcome<I> {
        // SAFETY: a face that covers an interface starts with its table.
        self.face(&I::ID).map(|found| unsafe { found.assume() }).ok_or(E_NOINTERFACE)
    }

    /// `QueryInterface`.
    pub(crate) fn find(&self, id: Option<&Guid>) -> Outcome<IUnknown> {
        let id = id.ok_or(E_POINTER)?;
        self.face(id).or_else(|| C::query_inner(self, id)).ok_or(E_NOINTERFACE)
    }

    fn face(&self, id: &Guid) -> Option<IUnknown> {
        let face = self.faces.iter().find(|face| (face.covers)(id))?;
        // SAFETY: the address of a face is an interface pointer.
        Some(unsafe { IUnknown::retain(NonNull::from(face).cast()) })
    }
}

impl<C> Deref for Object<C> {
    type Target = C;

    fn deref(&self) -> &C {
        &self.value
    }
}

/// Every method call from a host comes in through here, so that no panic goes out.
///
/// # Safety
///
/// `this` is null, or is a face of a living object of `C`.
#[inline]
pub(crate) unsafe fn enter<C>(
    this: *mut c_void,
    method: impl FnOnce(&Object<C>) -> Outcome,
) -> HResult {
    // SAFETY: as the caller promises.
    let Some(object) = (unsafe { this.cast::<Face<C>>().as_ref().map(|face| &*face.object) })
    else {
        return E_POINTER;
    };
    guard(|| method(object).err().unwrap_or(S_OK)).unwrap_or(E_FAIL)
}

impl<C: Class> Serve<C> for IUnknown {
    const VTABLE: &'static UnknownVtable =
        &UnknownVtable { query: query::<C>, add_ref: add_ref::<C>, release: release::<C> };
}

unsafe extern "system" fn query<C: Class>(
    this: *mut c_void,
    id: Option<&Guid>,
    found: Out<Option<IUnknown>>,
) -> HResult {
    // SAFETY: this table is only put in objects of `C`.
    unsafe { enter(this, |object: &Object<C>| found.give(|| object.find(id))) }
}

unsafe extern "system" fn add_ref<C: Class>(this: *mut c_void) -> u32 {
    // SAFETY: this table is only put in objects of `C`.
    match unsafe { &(*(*this.cast::<Face<C>>()).object).count } {
        Count::Own(count) => count.fetch_add(1, Relaxed) + 1,
        Count::Owners(owner) => owner.add_ref(),
    }
}

unsafe extern "system" fn release<C: Class>(this: *mut c_void) -> u32 {
    // SAFETY: this table is only put in objects of `C`. The caller's reference is given up, and the
    // object is not touched after that, unless it was the last.
    unsafe {
        let object = (*this.cast::<Face<C>>()).object;
        let left = match &(*object).count {
            Count::Own(count) => count.fetch_sub(1, AcqRel) - 1,
            Count::Owners(owner) => return ptr::read::<IUnknown>(&**owner).release(),
        };
        if left == 0 {
            Object::destroy(object);
        }
        left
    }
}

/// A counted reference to one of our own objects.
pub(crate) struct Handle<C: Class>(NonNull<Object<C>>);

/// An object with its own identity that shares its owner's count, as a pin does its filter's. The
/// owner must keep it for as long as it lives.
pub(crate) struct Part<C: Class>(NonNull<Object<C>>);

/// A part's way to its owner.
pub(crate) struct Backlink<C>(NonNull<Object<C>>);

impl<C: Class> Handle<C> {
    /// # Safety
    ///
    /// The part is stored in this object, and dropped only with it. The link goes nowhere but into
    /// the part, which does not follow it while being dropped.
    pub(crate) unsafe fn part<T: Class>(
        &self,
        value: impl FnOnce(Backlink<C>) -> T,
    ) -> Outcome<Part<T>> {
        let owner: IUnknown = self.interface()?;
        // SAFETY: the copy is never dropped, and the owner outlives it.
        let count = Count::Owners(ManuallyDrop::new(unsafe { ptr::read(&owner) }));
        Ok(Part(Object::allocate(value(Backlink(self.0)), count)))
    }
}

impl<C: Class> Drop for Handle<C> {
    fn drop(&mut self) {
        let face = ptr::from_ref(&self.faces[0]).cast_mut().cast();
        // SAFETY: the handle is one reference to an object of `C`.
        unsafe { release::<C>(face) };
    }
}

impl<C: Class> Drop for Part<C> {
    fn drop(&mut self) {
        // SAFETY: the owner is going, so no reference to the part is left.
        unsafe { Object::destroy(self.0.as_ptr()) }
    }
}

macro_rules! pointer_to_object {
    ($($pointer:ident),*) => {$(
        impl<C: Class> Deref for $pointer<C> {
            type Target = Object<C>;

            fn deref(&self) -> &Object<C> {
                // SAFETY: the object lives for at least as long as this.
                unsafe { self.0.as_ref() }
            }
        }

        // SAFETY: it only shares a `C`, which is `Send` and `Sync`.
        unsafe impl<C: Class> Send for $pointer<C> {}
        // SAFETY: as above.
        unsafe impl<C: Class> Sync for $pointer<C> {}
    )*};
}

pointer_to_object!(Handle, Part, Backlink);
