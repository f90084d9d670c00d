//! What a VST3 plug-in can ask of us. A process hosts for one purpose, so the answers are global.

use std::ffi::c_void;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::{LazyLock, Mutex};

use vst3::Steinberg::Vst::RestartFlags_::{kLatencyChanged, kReloadComponent};
use vst3::Steinberg::Vst::*;
use vst3::Steinberg::{TUID, kInvalidArgument, kResultFalse, kResultOk, tresult};
use vst3::{Class, ComPtr, ComWrapper, Interface};

use super::changes::Point;
use super::message::{Attributes, Message};
use crate::native::{HOST_NAME, lock, threads};

pub static APPLICATION: LazyLock<ComWrapper<Host>> = LazyLock::new(|| ComWrapper::new(Host));
pub static HANDLER: LazyLock<ComWrapper<Handler>> = LazyLock::new(|| ComWrapper::new(Handler));

static EDITS: Mutex<Vec<Point>> = Mutex::new(Vec::new());
static WANTS_RESTART: AtomicBool = AtomicBool::new(false);

/// The values that the controller wants the processor to have.
pub fn take_edits() -> Vec<Point> {
    std::mem::take(&mut lock(&EDITS))
}

pub fn take_restart_request() -> bool {
    WANTS_RESTART.swap(false, SeqCst)
}

pub struct Host;

impl Class for Host {
    #[cfg(target_os = "linux")]
    type Interfaces = (IHostApplication, vst3::Steinberg::Linux::IRunLoop);
    #[cfg(not(target_os = "linux"))]
    type Interfaces = (IHostApplication,);
}

impl IHostApplicationTrait for Host {
    unsafe fn getName(&self, name: *mut String128) -> tresult {
        // SAFETY: the plug-in passes null or a place for a name.
        let Some(name) = (unsafe { name.as_mut() }) else { return kInvalidArgument };
        name.iter_mut()
            .zip(HOST_NAME.to_bytes_with_nul())
            .for_each(|(to, &from)| *to = from.into());
        kResultOk
    }

    unsafe fn createInstance(
        &self,
        _: *mut TUID,
        iid: *mut TUID,
        out: *mut *mut c_void,
    ) -> tresult {
        // SAFETY: the plug-in passes an ID and a place for a pointer.
        let (iid, out) = unsafe { ((*iid).map(|byte| byte as u8), &mut *out) };
        let made = match iid {
            IMessage::IID => give::<IMessage>(&ComWrapper::new(Message::new())),
            IAttributeList::IID => give::<IAttributeList>(&ComWrapper::new(Attributes::default())),
            _ => None,
        };
        *out = made.unwrap_or_default();
        if made.is_some() { kResultOk } else { kResultFalse }
    }
}

/// A reference that the plug-in is to release.
fn give<I: Interface>(object: &ComWrapper<impl Class>) -> Option<*mut c_void> {
    object.to_com_ptr::<I>().map(|it| ComPtr::into_raw(it).cast())
}

pub struct Handler;

impl Class for Handler {
    type Interfaces = (IComponentHandler,);
}

impl IComponentHandlerTrait for Handler {
    unsafe fn beginEdit(&self, _: ParamID) -> tresult {
        kResultOk
    }

    unsafe fn performEdit(&self, id: ParamID, value: ParamValue) -> tresult {
        threads::expect_main("IComponentHandler::performEdit");
        lock(&EDITS).push(Point { id, frame: 0, value });
        kResultOk
    }

    unsafe fn endEdit(&self, _: ParamID) -> tresult {
        kResultOk
    }

    /// Values are read afresh whenever they are wanted, so news of them needs no action.
    unsafe fn restartComponent(&self, flags: i32) -> tresult {
        threads::expect_main("IComponentHandler::restartComponent");
        WANTS_RESTART.fetch_or(flags & (kLatencyChanged | kReloadComponent) != 0, SeqCst);
        kResultOk
    }
}
