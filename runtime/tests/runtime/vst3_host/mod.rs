//! A VST3 host whose audio thread never allocates.
#![allow(non_snake_case, clippy::unnecessary_cast)]

mod lists;

use std::cell::Cell;
use std::ffi::c_void;
use std::mem::{self, zeroed};
use std::ptr::null_mut;
use std::sync::Mutex;

use ::vst3::Steinberg::Linux::*;
use ::vst3::Steinberg::Vst::*;
use ::vst3::Steinberg::*;
use ::vst3::{Class, ComPtr, ComRef, ComWrapper, Interface};
pub use lists::Lists;
use plugwright_runtime::Plugin;

thread_local! {
    /// How often the plug-in has called the handler on this thread.
    pub static HANDLER_CALLS: Cell<usize> = const { Cell::new(0) };
}

#[derive(Debug, PartialEq)]
pub enum Call {
    Begin(ParamID),
    Perform(ParamID, f64),
    End(ParamID),
    Restart(RestartFlags),
    Dirty,
}

/// The handler, and the run loop.
#[derive(Default)]
pub struct HostObject {
    calls: Mutex<Vec<Call>>,
    pub timers: Mutex<Vec<ComPtr<ITimerHandler>>>,
}

impl HostObject {
    pub fn take_calls(&self) -> Vec<Call> {
        mem::take(&mut self.calls.lock().unwrap())
    }

    pub fn fire_timers(&self) {
        let timers = self.timers.lock().unwrap().clone();
        timers.iter().for_each(|timer| unsafe { timer.onTimer() });
    }

    fn log(&self, call: Call) -> tresult {
        HANDLER_CALLS.set(HANDLER_CALLS.get() + 1);
        self.calls.lock().unwrap().push(call);
        kResultOk
    }
}

impl Class for HostObject {
    type Interfaces = (IComponentHandler, IComponentHandler2, IRunLoop);
}

impl IComponentHandlerTrait for HostObject {
    unsafe fn beginEdit(&self, id: ParamID) -> tresult {
        self.log(Call::Begin(id))
    }
    unsafe fn performEdit(&self, id: ParamID, position: f64) -> tresult {
        self.log(Call::Perform(id, position))
    }
    unsafe fn endEdit(&self, id: ParamID) -> tresult {
        self.log(Call::End(id))
    }
    unsafe fn restartComponent(&self, flags: i32) -> tresult {
        self.log(Call::Restart(flags as RestartFlags))
    }
}

impl IComponentHandler2Trait for HostObject {
    unsafe fn setDirty(&self, _: TBool) -> tresult {
        self.log(Call::Dirty)
    }
    unsafe fn requestOpenEditor(&self, _: FIDString) -> tresult {
        kNotImplemented
    }
    unsafe fn startGroupEdit(&self) -> tresult {
        kNotImplemented
    }
    unsafe fn finishGroupEdit(&self) -> tresult {
        kNotImplemented
    }
}

impl IRunLoopTrait for HostObject {
    unsafe fn registerEventHandler(&self, _: *mut IEventHandler, _: FileDescriptor) -> tresult {
        kNotImplemented
    }
    unsafe fn unregisterEventHandler(&self, _: *mut IEventHandler) -> tresult {
        kNotImplemented
    }
    unsafe fn registerTimer(&self, timer: *mut ITimerHandler, _: TimerInterval) -> tresult {
        self.timers.lock().unwrap().push(unsafe { ComRef::from_raw(timer) }.unwrap().to_com_ptr());
        kResultOk
    }
    unsafe fn unregisterTimer(&self, timer: *mut ITimerHandler) -> tresult {
        self.timers.lock().unwrap().retain(|other| other.as_ptr() != timer);
        kResultOk
    }
}

/// Bytes that are read from the front and written at the back, seven at a time. Like Cubase's
/// stream, it gives "false" with the last of them.
#[derive(Default)]
pub struct Stream(pub Mutex<Vec<u8>>);

impl Class for Stream {
    type Interfaces = (IBStream,);
}

impl IBStreamTrait for Stream {
    unsafe fn read(&self, buffer: *mut c_void, size: i32, read: *mut i32) -> tresult {
        let mut bytes = self.0.lock().unwrap();
        let count = bytes.len().min(size as usize).min(7);
        unsafe {
            buffer.cast::<u8>().copy_from(bytes.drain(..count).as_slice().as_ptr(), count);
            *read = count as i32;
        }
        if bytes.is_empty() { kResultFalse } else { kResultOk }
    }
    unsafe fn write(&self, buffer: *mut c_void, size: i32, written: *mut i32) -> tresult {
        unsafe {
            *written = size.min(7);
            self.0
                .lock()
                .unwrap()
                .extend(std::slice::from_raw_parts(buffer.cast::<u8>(), *written as usize));
        }
        kResultOk
    }
    unsafe fn seek(&self, _: i64, _: i32, _: *mut i64) -> tresult {
        kNotImplemented
    }
    unsafe fn tell(&self, _: *mut i64) -> tresult {
        kNotImplemented
    }
}

/// Lends a stream that has these bytes, and returns what is in it afterwards.
pub fn with_stream(bytes: &[u8], call: impl FnOnce(*mut IBStream) -> tresult) -> Option<Vec<u8>> {
    let stream = ComWrapper::new(Stream(Mutex::new(bytes.to_vec())));
    (call(raw(&stream)) == kResultOk).then(|| stream.0.lock().unwrap().clone())
}

fn raw<I: Interface>(object: &ComWrapper<impl Class>) -> *mut I {
    object.as_com_ref::<I>().unwrap().as_ptr()
}

/// A bus, and whether its samples are doubles.
pub fn bus<S>(channels: &mut [*mut S]) -> (AudioBusBuffers, bool) {
    let __field0 = AudioBusBuffers__type0 { channelBuffers32: channels.as_mut_ptr().cast() };
    (
        AudioBusBuffers { numChannels: channels.len() as i32, silenceFlags: u64::MAX, __field0 },
        size_of::<S>() == 8,
    )
}

pub fn factory<P: Plugin>() -> ComPtr<IPluginFactory> {
    unsafe { ComPtr::from_raw(plugwright_runtime::vst3::factory::<P>().cast()) }.unwrap()
}

pub fn make<I: Interface>(factory: &ComPtr<IPluginFactory>, index: i32) -> ComPtr<I> {
    unsafe {
        let (mut class, mut object) = (zeroed(), null_mut());
        assert_eq!(factory.getClassInfo(index, &mut class), kResultOk);
        factory.createInstance(class.cid.as_ptr(), I::IID.as_ptr().cast(), &mut object);
        ComPtr::from_raw(object.cast()).unwrap()
    }
}

pub struct Vst3 {
    pub component: ComPtr<IComponent>,
    pub processor: ComPtr<IAudioProcessor>,
    pub controller: ComPtr<IEditController>,
    pub host: ComWrapper<HostObject>,
    /// The parameter for each channel's program changes.
    program_changes: Vec<ParamID>,
}

impl Vst3 {
    pub fn create<P: Plugin>(has_run_loop: bool) -> Self {
        let (component, host) =
            (make::<IComponent>(&factory::<P>(), 0), ComWrapper::new(HostObject::default()));
        let context = if has_run_loop { raw(&host) } else { null_mut() };
        assert_eq!(unsafe { component.initialize(context) }, kResultOk);
        let units = component.cast::<IUnitInfo>().unwrap();
        let program_change = |channel| unsafe {
            let (mut unit, mut info) = (0, zeroed());
            (units.getUnitByBus(1, 0, 0, channel, &mut unit) == kResultOk).then_some(())?;
            units.getUnitInfo(unit, &mut info);
            Some(info.programListId as ParamID)
        };
        let program_changes = (0..16).filter_map(program_change).collect();
        Self {
            processor: component.cast().unwrap(),
            controller: component.cast().unwrap(),
            component,
            host,
            program_changes,
        }
    }

    /// Makes, connects and activates the plug-in, at 1000 Hz.
    pub fn start<P: Plugin>() -> Self {
        let plugin = Self::create::<P>(true);
        plugin.connect();
        plugin.activate(1000.0, 4);
        plugin
    }

    pub fn connect(&self) {
        unsafe { self.controller.setComponentHandler(raw(&self.host)) };
    }

    pub fn activate(&self, sampleRate: f64, maxSamplesPerBlock: i32) {
        let mut setup =
            ProcessSetup { processMode: 0, symbolicSampleSize: 0, maxSamplesPerBlock, sampleRate };
        let results = unsafe {
            [
                self.processor.setupProcessing(&mut setup),
                self.component.setActive(1),
                self.processor.setProcessing(1),
            ]
        };
        assert_eq!(results, [kResultOk; 3]);
    }

    pub fn deactivate(&self) {
        assert_eq!(
            unsafe { [self.processor.setProcessing(0), self.component.setActive(0)] },
            [kResultOk; 2]
        );
    }

    pub fn mapped(&self, channel: i16, number: i16) -> Option<ParamID> {
        let (mapping, mut id) = (self.component.cast::<IMidiMapping>()?, 0);
        (unsafe { mapping.getMidiControllerAssignment(0, channel, number, &mut id) } == kResultOk)
            .then_some(id)
    }

    pub fn program_change(&self, channel: i16) -> ParamID {
        self.program_changes[channel as usize]
    }

    /// Processes at most two buses on each side, and empties the lists that went in.
    pub fn process(
        &self,
        lists: &Lists,
        inputs: &mut [(AudioBusBuffers, bool)],
        outputs: &mut [(AudioBusBuffers, bool)],
        frames: usize,
    ) {
        let [mut ins, mut outs] = [&*inputs, &*outputs].map(|buses| {
            [0, 1].map(|index| buses.get(index).map_or(unsafe { zeroed() }, |bus| bus.0))
        });
        lists.changes[1].clear();
        lists.events[1].0.lock().unwrap().clear();
        let mut time = lists.time;
        let mut data = ProcessData {
            processMode: 0,
            symbolicSampleSize: outputs.first().is_some_and(|bus| bus.1).into(),
            numSamples: frames as i32,
            numInputs: inputs.len() as i32,
            numOutputs: outputs.len() as i32,
            inputs: ins.as_mut_ptr(),
            outputs: outs.as_mut_ptr(),
            inputParameterChanges: raw(&lists.changes[0]),
            outputParameterChanges: raw(&lists.changes[1]),
            inputEvents: raw(&lists.events[0]),
            outputEvents: raw(&lists.events[1]),
            processContext: time.as_mut().map_or(null_mut(), std::ptr::from_mut),
        };
        assert_eq!(unsafe { self.processor.process(&mut data) }, kResultOk);
        assert!(outs[..outputs.len()].iter().all(|bus| bus.silenceFlags == 0));
        lists.changes[0].clear();
        lists.events[0].0.lock().unwrap().clear();
    }

    /// Processes two channels in place, and returns the first.
    pub fn play<S: Copy, const N: usize>(&self, lists: &Lists, input: [S; N]) -> [S; N] {
        let (mut left, mut right) = (input, input);
        let channels = &mut [left.as_mut_ptr(), right.as_mut_ptr()];
        self.process(lists, &mut [bus(channels)], &mut [bus(channels)], N);
        left
    }

    pub fn save(&self) -> Vec<u8> {
        with_stream(&[], |stream| unsafe { IComponentTrait::getState(&self.component, stream) })
            .unwrap()
    }

    pub fn load(&self, state: &[u8]) -> bool {
        with_stream(state, |stream| unsafe { IComponentTrait::setState(&self.component, stream) })
            .is_some()
    }
}

pub fn text(units: &[u16]) -> String {
    String::from_utf16(units.split(|&unit| unit == 0).next().unwrap()).unwrap()
}
