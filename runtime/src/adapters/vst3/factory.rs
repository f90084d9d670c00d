//! What a host sees before it makes an instance.

use std::ffi::c_void;
use std::marker::PhantomData;
use std::ptr;
use std::sync::Mutex;

use ::vst3::Steinberg::*;
use ::vst3::{Class, ComPtr, ComRef, ComWrapper};

use super::abi::{at, class_id, fill, narrow, wide};
use super::compatibility::Compatibility;
use super::component::Component;
use crate::adapters::{guard, lock};
use crate::{Kind, Plugin};

const SDK_VERSION: &str = "VST 3.8.0";
const MANY_INSTANCES: i32 = PClassInfo_::ClassCardinality_::kManyInstances as i32;

/// `GetPluginFactory`.
pub fn factory<P: Plugin>() -> *mut c_void {
    let factory = ComWrapper::new(Factory::<P> { context: Mutex::new(None), plugin: PhantomData });
    factory.to_com_ptr::<IPluginFactory>().map_or(ptr::null_mut(), |ours| ours.into_raw().cast())
}

struct Factory<P> {
    /// Some Linux hosts offer their run loop only here.
    context: Mutex<Option<ComPtr<FUnknown>>>,
    plugin: PhantomData<fn() -> P>,
}

#[derive(Clone, Copy)]
enum Offer {
    Plugin,
    Compatibility,
}

impl<P: Plugin> Factory<P> {
    const OFFERS: &[Offer] = match P::DESCRIPTOR.vst3_replaces {
        [] => &[Offer::Plugin],
        _ => &[Offer::Plugin, Offer::Compatibility],
    };

    fn id(offer: Offer) -> TUID {
        match offer {
            Offer::Plugin => class_id(P::DESCRIPTOR.vst3_id),
            Offer::Compatibility => class_id(P::DESCRIPTOR.vst3_id ^ 0xFFFF_FFFF),
        }
    }

    fn describe(index: i32) -> Option<PClassInfo2> {
        let (offer, plugin) = (*at(Self::OFFERS, index)?, P::DESCRIPTOR);
        let (category, subcategories) = match (offer, plugin.vst3_categories.to_str()) {
            (Offer::Compatibility, _) => ("Plugin Compatibility Class", ""),
            (Offer::Plugin, Ok(words)) if !words.is_empty() => ("Audio Module Class", words),
            (Offer::Plugin, _) if plugin.kind == Kind::Effect => ("Audio Module Class", "Fx"),
            (Offer::Plugin, _) => ("Audio Module Class", "Instrument"),
        };
        Some(PClassInfo2 {
            cid: Self::id(offer),
            cardinality: MANY_INSTANCES,
            category: narrow(category),
            name: narrow(plugin.name),
            classFlags: 0,
            subCategories: narrow(subcategories),
            vendor: narrow(plugin.vendor),
            version: narrow(plugin.version),
            sdkVersion: narrow(SDK_VERSION),
        })
    }

    fn create(&self, offer: Offer) -> Option<ComPtr<FUnknown>> {
        match offer {
            Offer::Plugin => {
                let context = lock(&self.context).clone();
                ComWrapper::new(Component::<P>::new(context)).to_com_ptr()
            }
            Offer::Compatibility => ComWrapper::new(Compatibility(P::DESCRIPTOR)).to_com_ptr(),
        }
    }
}

impl<P: Plugin> Class for Factory<P> {
    type Interfaces = (IPluginFactory3,);
}

impl<P: Plugin> IPluginFactoryTrait for Factory<P> {
    unsafe fn getFactoryInfo(&self, info: *mut PFactoryInfo) -> tresult {
        let ours = PFactoryInfo {
            vendor: narrow(P::DESCRIPTOR.vendor),
            url: narrow(P::DESCRIPTOR.url),
            email: narrow(&P::DESCRIPTOR.email.to_string_lossy()),
            flags: PFactoryInfo_::FactoryFlags_::kUnicode as i32,
        };
        // SAFETY: the host passes a place for the answer.
        unsafe { fill(info, || Some(ours)) }
    }

    unsafe fn countClasses(&self) -> i32 {
        Self::OFFERS.len() as i32
    }

    unsafe fn getClassInfo(&self, index: i32, info: *mut PClassInfo) -> tresult {
        let short = |PClassInfo2 { cid, cardinality, category, name, .. }| PClassInfo {
            cid,
            cardinality,
            category,
            name,
        };
        // SAFETY: the host passes a place for the answer.
        unsafe { fill(info, || Self::describe(index).map(short)) }
    }

    unsafe fn createInstance(
        &self,
        class: FIDString,
        interface: FIDString,
        object: *mut *mut c_void,
    ) -> tresult {
        if class.is_null() || interface.is_null() || object.is_null() {
            return kInvalidArgument;
        }
        // SAFETY: the host passes two IDs of 16 bytes, and a place for the answer.
        unsafe {
            object.write(ptr::null_mut());
            let wanted = class.cast::<TUID>().read();
            let Some(&offer) = Self::OFFERS.iter().find(|&&offer| Self::id(offer) == wanted) else {
                return kNoInterface;
            };
            guard(|| self.create(offer)).flatten().map_or(kInternalError, |made| {
                ((*(*made.as_ptr()).vtbl).queryInterface)(made.as_ptr(), interface.cast(), object)
            })
        }
    }
}

impl<P: Plugin> IPluginFactory2Trait for Factory<P> {
    unsafe fn getClassInfo2(&self, index: i32, info: *mut PClassInfo2) -> tresult {
        // SAFETY: the host passes a place for the answer.
        unsafe { fill(info, || Self::describe(index)) }
    }
}

impl<P: Plugin> IPluginFactory3Trait for Factory<P> {
    unsafe fn getClassInfoUnicode(&self, index: i32, info: *mut PClassInfoW) -> tresult {
        let widen = |class: PClassInfo2| PClassInfoW {
            cid: class.cid,
            cardinality: class.cardinality,
            category: class.category,
            name: wide(P::DESCRIPTOR.name),
            classFlags: class.classFlags,
            subCategories: class.subCategories,
            vendor: wide(P::DESCRIPTOR.vendor),
            version: wide(P::DESCRIPTOR.version),
            sdkVersion: wide(SDK_VERSION),
        };
        // SAFETY: the host passes a place for the answer.
        unsafe { fill(info, || Self::describe(index).map(widen)) }
    }

    unsafe fn setHostContext(&self, context: *mut FUnknown) -> tresult {
        // SAFETY: the host passes one of its objects, or null.
        *lock(&self.context) = unsafe { ComRef::from_raw(context) }.map(|host| host.to_com_ptr());
        kResultOk
    }
}
