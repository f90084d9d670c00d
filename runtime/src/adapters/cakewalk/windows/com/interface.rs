use std::ffi::c_void;
use std::mem::{self, ManuallyDrop};
use std::ptr::NonNull;

use super::{Class, Guid, HResult, Out, fetch_object};

/// A counted pointer to a COM object.
///
/// # Safety
///
/// The type is an [`IUnknown`] in all but name, whose object has the table `Vtable`.
pub(crate) unsafe trait Interface: Clone + 'static {
    const ID: Guid;
    type Vtable: Copy + 'static;

    /// Whether this is the interface `id`, or extends it.
    fn covers(id: &Guid) -> bool;

    fn unknown(&self) -> &IUnknown;
}

/// An interface that the class `C` has the methods for.
pub(crate) trait Serve<C: Class>: Interface {
    const VTABLE: &'static Self::Vtable;
}

#[derive(PartialEq, Eq)]
#[repr(transparent)]
pub(crate) struct IUnknown(NonNull<c_void>);

// SAFETY: DirectShow and MFX call each other's objects from any thread, with no marshalling.
unsafe impl Send for IUnknown {}
// SAFETY: as above.
unsafe impl Sync for IUnknown {}

#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct UnknownVtable {
    pub(super) query:
        unsafe extern "system" fn(*mut c_void, Option<&Guid>, Out<Option<IUnknown>>) -> HResult,
    pub(super) add_ref: unsafe extern "system" fn(*mut c_void) -> u32,
    pub(super) release: unsafe extern "system" fn(*mut c_void) -> u32,
}

// SAFETY: it is one.
unsafe impl Interface for IUnknown {
    const ID: Guid = Guid::new(0x00000000_0000_0000_C000_000000000046);
    type Vtable = UnknownVtable;

    fn covers(id: &Guid) -> bool {
        *id == Self::ID
    }

    fn unknown(&self) -> &Self {
        self
    }
}

impl IUnknown {
    pub(crate) fn as_raw(&self) -> *mut c_void {
        self.0.as_ptr()
    }

    /// The object's interface `I`, if it has one.
    pub(crate) fn cast<I: Interface>(&self) -> Option<I> {
        // SAFETY: that is the interface that was asked for.
        self.query(&I::ID).map(|found| unsafe { found.assume() })
    }

    pub(crate) fn query(&self, id: &Guid) -> Option<Self> {
        // SAFETY: the reference that we hold keeps the object alive.
        fetch_object(|found| unsafe { (self.vtable().query)(self.as_raw(), Some(id), found) }).ok()
    }

    /// Takes a new reference.
    ///
    /// # Safety
    ///
    /// `raw` is the interface pointer of a living object.
    pub(crate) unsafe fn retain(raw: NonNull<c_void>) -> Self {
        Self::clone(&ManuallyDrop::new(Self(raw)))
    }

    /// # Safety
    ///
    /// The pointer is to an `I`.
    pub(crate) unsafe fn assume<I: Interface>(self) -> I {
        // SAFETY: an interface is this type in all but name, and the reference moves into it.
        unsafe { mem::transmute_copy(&ManuallyDrop::new(self)) }
    }

    /// Gives the reference up, and returns the count that is left.
    pub(super) fn release(self) -> u32 {
        let this = ManuallyDrop::new(self);
        // SAFETY: the reference is ours, and is not used again.
        unsafe { (this.vtable().release)(this.as_raw()) }
    }

    pub(super) fn add_ref(&self) -> u32 {
        // SAFETY: the object is alive.
        unsafe { (self.vtable().add_ref)(self.as_raw()) }
    }

    fn vtable(&self) -> UnknownVtable {
        // SAFETY: every COM object starts with a pointer to a table that starts with these.
        unsafe { **self.as_raw().cast::<*const UnknownVtable>() }
    }
}

impl Clone for IUnknown {
    fn clone(&self) -> Self {
        self.add_ref();
        Self(self.0)
    }
}

impl Drop for IUnknown {
    fn drop(&mut self) {
        Self(self.0).release();
    }
}

/// Declares interfaces, with their methods in the order of their slots. Each method can then be
/// called, and returns an `HResult` unless it says otherwise. It is `unsafe` where the types of its
/// arguments are not enough to make a call sound.
///
/// `served as NAME` also declares a trait. An [`Object`](super::Object) that has it can show the
/// interface.
macro_rules! interfaces {
    ($($name:ident: $parent:ident = $id:literal $(, served as $served:ident)? { $($methods:tt)* })*) => {$(
        interfaces!(@call $name $parent $id { $($methods)* });
        interfaces!(@serve [$($served)?] $name $parent { $($methods)* });
    )*};

    (@call $name:ident $parent:ident $id:literal {
        $($safety:ident fn $method:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?;)*
    }) => {
        #[derive(Clone, PartialEq, Eq)]
        #[repr(transparent)]
        pub(crate) struct $name($parent);

        const _: () = {
            use std::ffi::c_void;

            use $crate::adapters::cakewalk::windows::com::{Guid, IUnknown, Interface};

            #[derive(Clone, Copy)]
            #[repr(C)]
            pub(crate) struct Vtable {
                parent: <$parent as Interface>::Vtable,
                $($method: unsafe extern "system" fn(*mut c_void $(, $type)*) -> interfaces!(@result $($result)?),)*
            }

            // SAFETY: it is a transparent wrapper, and the table is as declared.
            unsafe impl Interface for $name {
                const ID: Guid = Guid::new($id);
                type Vtable = Vtable;

                fn covers(id: &Guid) -> bool {
                    *id == Self::ID || $parent::covers(id)
                }

                fn unknown(&self) -> &IUnknown {
                    self.0.unknown()
                }
            }

            impl std::ops::Deref for $name {
                type Target = $parent;

                fn deref(&self) -> &$parent {
                    &self.0
                }
            }

            #[allow(dead_code, reason = "every slot is declared, whether it is called or not")]
            impl $name {$(
                interfaces!(@fn $safety [pub(crate)] $method(&self $(, $argument: $type)*)
                    -> interfaces!(@result $($result)?) {
                    let this = self.unknown().as_raw();
                    // SAFETY: the object has this table, and the types or the caller see to the rest.
                    unsafe { ((**this.cast::<*const Vtable>()).$method)(this $(, $argument)*) }
                });
            )*}
        };
    };

    (@serve [] $($unused:tt)*) => {};
    (@serve [$served:ident] $name:ident $parent:ident {
        $($safety:ident fn $method:ident($($argument:ident: $type:ty),*);)*
    }) => {
        pub(crate) trait $served {$(
            interfaces!(@fn $safety [] $method(&self $(, $argument: $type)*)
                -> $crate::adapters::cakewalk::windows::com::Outcome;);
        )*}

        const _: () = {
            use std::ffi::c_void;

            use $crate::adapters::cakewalk::windows::com::{Class, HResult, Interface, Object, Serve, enter};

            type Vtable = <$name as Interface>::Vtable;

            impl<C: Class> Serve<C> for $name
            where
                Object<C>: $served,
                $parent: Serve<C>,
            {
                const VTABLE: &'static Vtable = &Vtable {
                    parent: *<$parent as Serve<C>>::VTABLE,
                    $($method: {
                        unsafe extern "system" fn slot<C: Class>(this: *mut c_void $(, $argument: $type)*) -> HResult
                        where
                            Object<C>: $served,
                        {
                            // SAFETY: this table is only put in objects of `C`, and the host keeps
                            // to the interface.
                            unsafe { enter(this, |object: &Object<C>| $served::$method(object $(, $argument)*)) }
                        }
                        slot::<C>
                    },)*
                };
            }
        };
    };

    (@fn safe [$($visibility:tt)*] $($rest:tt)*) => { $($visibility)* fn $($rest)* };
    (@fn unsafe [$($visibility:tt)*] $($rest:tt)*) => { $($visibility)* unsafe fn $($rest)* };
    (@result) => { $crate::adapters::cakewalk::windows::com::HResult };
    (@result $result:ty) => { $result };
}
