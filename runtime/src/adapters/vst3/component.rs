//! The object that a host makes, and its life from `initialize` to `terminate`.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex};

use ::vst3::Steinberg::Vst::*;
use ::vst3::Steinberg::*;
use ::vst3::{Class, ComPtr, ComRef};

use super::abi::{attempt, fill, read_wide, yes_if};
use super::buses::{self, Arrangements};
use super::parameters::Parameters;
use super::process::Running;
use super::requests::Link;
use super::timer::Timer;
use crate::adapters::exclusive::Exclusive;
use crate::adapters::lifecycle::{Instance, Settings};
use crate::adapters::{guard, lock};
use crate::{HostInfo, Plugin};

pub(super) struct Component<P: Plugin> {
    pub(super) instance: Arc<Instance<P>>,
    pub(super) parameters: Arc<Parameters>,
    pub(super) link: Arc<Link<P>>,
    pub(super) running: Exclusive<Option<Running<P>>>,
    /// For the next activation. Like the other mutexes here, the audio thread never takes it.
    pub(super) settings: Mutex<Settings>,
    pub(super) arrangements: Mutex<Arrangements>,
    /// A bit for each audio input that the host has switched off.
    pub(super) inactive_inputs: AtomicU64,
    factory_context: Option<ComPtr<FUnknown>>,
    timer: Mutex<Option<Timer>>,
}

impl<P: Plugin> Class for Component<P> {
    type Interfaces = (
        IComponent,
        IAudioProcessor,
        IProcessContextRequirements,
        IEditController,
        IMidiMapping,
        INoteExpressionController,
        IRemapParamID,
        IUnitInfo,
    );
}

impl<P: Plugin> Component<P> {
    pub(super) fn new(factory_context: Option<ComPtr<FUnknown>>) -> Self {
        let instance = Arc::new(Instance::new());
        let parameters = Arc::new(Parameters::new(P::DESCRIPTOR, instance.host.clone()));
        Self {
            link: Arc::new(Link::new(Arc::clone(&instance), Arc::clone(&parameters))),
            instance,
            parameters,
            running: Exclusive::new(None),
            settings: Mutex::new(Settings::usual(&P::LAYOUTS[0])),
            arrangements: Mutex::new(Arrangements::of(&P::LAYOUTS[0])),
            inactive_inputs: AtomicU64::new(0),
            factory_context,
            timer: Mutex::new(None),
        }
    }

    fn activate(&self) -> Option<()> {
        if self.instance.is_active() {
            return Some(());
        }
        self.parameters.commit();
        let settings = *lock(&self.settings);
        let processor = self.instance.activate(settings)?;
        let running = Running::new(processor, self.parameters.count());
        self.running.with(|slot| *slot = Some(running))?;
        self.link.engage_helper();
        self.instance.announce_latency(&*self.link);
        Some(())
    }

    fn deactivate(&self) -> Option<()> {
        self.link.dismiss_helper();
        if let Some(running) = self.running.with(Option::take)? {
            self.instance.deactivate(running.processor);
        }
        Some(())
    }

    fn let_go_of_host(&self) {
        let timer = lock(&self.timer).take();
        drop(timer);
        self.deactivate();
        self.link.set_handler(None);
    }
}

/// Not every host calls `terminate`.
impl<P: Plugin> Drop for Component<P> {
    fn drop(&mut self) {
        guard(|| self.let_go_of_host());
    }
}

/// A host may call each of these twice: for the component, and for the controller.
impl<P: Plugin> IPluginBaseTrait for Component<P> {
    unsafe fn initialize(&self, context: *mut FUnknown) -> tresult {
        // SAFETY: the host passes one of its objects, or null.
        let context = unsafe { ComRef::from_raw(context) };
        attempt(|| {
            let name = context.and_then(|host| host_name(&host.cast()?)).unwrap_or_default();
            self.instance.host.introduce(HostInfo { name, ..HostInfo::default() });
            if lock(&self.timer).is_none() {
                let contexts = [context, self.factory_context.as_ref().map(ComPtr::as_com_ref)];
                let link = Arc::downgrade(&self.link);
                let timer = Timer::start(contexts.into_iter().flatten(), link);
                *lock(&self.timer) = timer;
            }
            Some(())
        })
    }

    unsafe fn terminate(&self) -> tresult {
        yes_if(guard(|| self.let_go_of_host()).is_some())
    }
}

fn host_name(host: &ComPtr<IHostApplication>) -> Option<String> {
    let mut name = [0; 128];
    // SAFETY: the host fills the array, whose last unit is then made a zero.
    unsafe {
        host.getName(&mut name);
        name[127] = 0;
        read_wide(name.as_ptr())
    }
}

impl<P: Plugin> IComponentTrait for Component<P> {
    /// This object is its own controller.
    unsafe fn getControllerClassId(&self, _class: *mut TUID) -> tresult {
        kNotImplemented
    }

    unsafe fn setIoMode(&self, _mode: IoMode) -> tresult {
        kNotImplemented
    }

    unsafe fn getBusCount(&self, media: MediaType, direction: BusDirection) -> i32 {
        self.bus_count(media, direction) as i32
    }

    unsafe fn getBusInfo(
        &self,
        media: MediaType,
        direction: BusDirection,
        index: i32,
        info: *mut BusInfo,
    ) -> tresult {
        // SAFETY: the host passes a place for the answer.
        unsafe { fill(info, || self.bus_info(media, direction, index)) }
    }

    unsafe fn getRoutingInfo(
        &self,
        _input: *mut RoutingInfo,
        _output: *mut RoutingInfo,
    ) -> tresult {
        kNotImplemented
    }

    unsafe fn activateBus(
        &self,
        media: MediaType,
        direction: BusDirection,
        index: i32,
        is_on: TBool,
    ) -> tresult {
        if self.bus_info(media, direction, index).is_none() {
            return kInvalidArgument;
        }
        if (media, direction) == (buses::AUDIO, buses::INPUT) {
            let bit = buses::bit_of(index as usize);
            match is_on {
                0 => self.inactive_inputs.fetch_or(bit, Relaxed),
                _ => self.inactive_inputs.fetch_and(!bit, Relaxed),
            };
        }
        kResultOk
    }

    unsafe fn setActive(&self, is_on: TBool) -> tresult {
        attempt(|| if is_on == 0 { self.deactivate() } else { self.activate() })
    }

    unsafe fn setState(&self, stream: *mut IBStream) -> tresult {
        // SAFETY: the host passes a stream.
        attempt(|| self.load(unsafe { Self::read(stream) }?))
    }

    unsafe fn getState(&self, stream: *mut IBStream) -> tresult {
        // SAFETY: the host passes a stream.
        attempt(|| unsafe { self.write(stream) })
    }
}
