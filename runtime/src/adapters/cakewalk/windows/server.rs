//! What the library exports.

use std::ffi::c_void;
use std::marker::PhantomData;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::{AcqRel, Acquire};

use windows_sys::Win32::System::Registry::{HKEY, HKEY_CURRENT_USER, HKEY_LOCAL_MACHINE};

use super::com::{
    Class, E_FAIL, E_INVALIDARG, E_POINTER, Face, Guid, HResult, IUnknown, LIVE_OBJECTS, Object,
    Out, Outcome, Ref, S_FALSE, require,
};
use super::graph::GraphFilter;
use super::mfx::EventFilter;
use super::page::Page;
use super::{registry, text};
use crate::Plugin;
use crate::adapters::guard;

const CLASS_E_NOAGGREGATION: HResult = HResult(0x8004_0110);
const CLASS_E_CLASSNOTAVAILABLE: HResult = HResult(0x8004_0111);

static LOCKS: AtomicUsize = AtomicUsize::new(0);

interfaces! {
    IClassFactory: IUnknown = 0x00000001_0000_0000_C000_000000000046, served as ClassFactory {
        safe fn create_instance(outer: Ref<IUnknown>, id: Option<&Guid>, object: Out<Option<IUnknown>>);
        safe fn lock_server(locked: i32);
    }
}

#[derive(Clone, Copy)]
enum Product {
    MidiEffect,
    Synthesizer,
    AudioEffect,
    Page,
}

struct Factory<P>(Product, Guid, PhantomData<fn() -> P>);

impl<P: Plugin> Class for Factory<P> {
    fn faces(&self) -> Vec<Face<Self>> {
        vec![Face::of::<IClassFactory>()]
    }
}

impl<P: Plugin> ClassFactory for Object<Factory<P>> {
    fn create_instance(
        &self,
        outer: Ref<IUnknown>,
        id: Option<&Guid>,
        object: Out<Option<IUnknown>>,
    ) -> Outcome {
        let Factory(product, class, _) = **self;
        object.give(|| {
            require(outer.get().is_err(), CLASS_E_NOAGGREGATION)?;
            match product {
                Product::MidiEffect => Object::create(EventFilter::<P>::new(class)).find(id),
                Product::Synthesizer => GraphFilter::<P>::create(class, true)?.find(id),
                Product::AudioEffect => GraphFilter::<P>::create(class, false)?.find(id),
                Product::Page => Object::create(Page::<P>::new()).find(id),
            }
        })
    }

    fn lock_server(&self, locked: i32) -> Outcome {
        let step =
            |locks: usize| if locked != 0 { locks.checked_add(1) } else { locks.checked_sub(1) };
        LOCKS.fetch_update(AcqRel, Acquire, step).map(drop).map_err(|_| E_FAIL)
    }
}

/// `DllGetClassObject`.
///
/// # Safety
///
/// Each pointer is null, or valid.
pub unsafe fn get_class_object<P: Plugin>(
    class: *const c_void,
    id: *const c_void,
    object: *mut *mut c_void,
) -> i32 {
    // SAFETY: as the caller promises.
    let (class, id, object) = unsafe {
        (
            class.cast::<Guid>().as_ref(),
            id.cast::<Guid>().as_ref(),
            Out::<Option<IUnknown>>::from_raw(object.cast()),
        )
    };
    let server = &P::DESCRIPTOR.com_server;
    let products = [
        (server.mfx, Product::MidiEffect),
        (server.dxi, Product::Synthesizer),
        (server.directx, Product::AudioEffect),
        (Some(server.page), Product::Page),
    ];
    exported(|| {
        object.give(|| {
            let class = *class.ok_or(E_POINTER)?;
            let found = products.iter().find(|(own, _)| own.map(Guid::new) == Some(class));
            let &(_, product) = found.ok_or(CLASS_E_CLASSNOTAVAILABLE)?;
            Object::create(Factory::<P>(product, class, PhantomData)).find(id)
        })
    })
}

/// `DllCanUnloadNow`.
pub fn can_unload_now() -> i32 {
    exported(|| require(LIVE_OBJECTS.load(Acquire) + LOCKS.load(Acquire) == 0, S_FALSE))
}

/// `DllRegisterServer` and `DllUnregisterServer`.
pub fn install_for_machine<P: Plugin>(wanted: bool) -> i32 {
    exported(|| change::<P>(HKEY_LOCAL_MACHINE, wanted))
}

/// `DllInstall`, whose scope is `user` or `machine`.
///
/// # Safety
///
/// `scope` is null, or ends in a zero.
pub unsafe fn install<P: Plugin>(wanted: bool, scope: *const u16) -> i32 {
    // SAFETY: as the caller promises.
    let scope = unsafe { text::from_wide(scope) }.unwrap_or_default();
    exported(|| match scope.to_ascii_lowercase().as_str() {
        "user" => change::<P>(HKEY_CURRENT_USER, wanted),
        "machine" | "" => change::<P>(HKEY_LOCAL_MACHINE, wanted),
        _ => Err(E_INVALIDARG),
    })
}

fn change<P: Plugin>(root: HKEY, wanted: bool) -> Outcome {
    let server = &P::DESCRIPTOR.com_server;
    if wanted { registry::write(root, server) } else { registry::delete(root, server) }
}

fn exported(work: impl FnOnce() -> Outcome) -> i32 {
    guard(work).unwrap_or(Err(E_FAIL)).err().map_or(0, |code| code.0.cast_signed())
}
