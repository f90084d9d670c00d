//! DirectX automation. Hosts see the automatable parameters, with values in their own units.

use std::mem::offset_of;
use std::slice;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU32, AtomicUsize};

use super::com::{
    E_FAIL, E_INVALIDARG, E_POINTER, Guid, IUnknown, Object, Out, Outcome, Ref, require, task_copy,
};
use super::controls::{Controlled, Controls};
use super::shared::Shared;
use super::text::{wide, wide_array};
use crate::adapters::cakewalk::envelope::{Envelope, REFERENCE_RATE, Segment, curve};
use crate::adapters::exclusive::Exclusive;
use crate::host::Edit;
use crate::{Parameter, Plugin, Scale};

const TIME_REFERENCE: Guid = Guid::new(0x93AD712B_DAA0_4FFE_BC81_B0CE500FCDD9);
const TIME_SAMPLES: Guid = Guid::new(0xA8593D05_0C43_4984_9A63_97AF9E02C4C0);
const ALL_PARAMETERS: u32 = u32::MAX;
const NOT_HELD: usize = usize::MAX;

/// `MP_PARAMINFO`.
#[derive(Default)]
#[repr(C)]
pub(crate) struct ParameterInfo {
    kind: u32,
    curves: u32,
    min: f32,
    max: f32,
    neutral: f32,
    unit: [u16; 32],
    label: [u16; 32],
}

const _: () = assert!(size_of::<ParameterInfo>() == 148 && offset_of!(ParameterInfo, label) == 84);

interfaces! {
    // This is Microsoft's order. MinGW's medparam.h has the slots in alphabetical order, wrongly.
    IMediaParams: IUnknown = 0x6D6CBB61_A223_44AA_842F_A2F06750BE6E, served as MediaParams {
        safe fn get(number: u32, value: Out<f32>);
        safe fn set(number: u32, value: f32);
        unsafe fn add_envelope(number: u32, count: u32, segments: *const Segment);
        safe fn flush_envelope(number: u32, start: i64, end: i64);
        safe fn set_time_format(format: Guid, rate: u32);
    }

    IMediaParamInfo: IUnknown = 0x6D6CBB60_A223_44AA_842F_A2F06750BE6D, served as MediaParamInfo {
        safe fn count(count: Out<u32>);
        safe fn info(number: u32, info: Out<ParameterInfo>);
        safe fn text(number: u32, text: Out<*mut u16>);
        safe fn time_format_count(count: Out<u32>);
        safe fn time_format(index: u32, format: Out<Guid>);
        safe fn current_time_format(format: Out<Guid>, rate: Out<u32>);
    }

    // Each takes arrays, and is given arrays of one.
    IMediaParamsUICallback: IUnknown = 0xB8E0480A_E08D_4A5D_9228_248017032368 {
        unsafe fn begin_capture(numbers: &u32, count: u32);
        unsafe fn changed(numbers: &u32, count: u32, values: &f32);
        unsafe fn end_capture(numbers: &u32, count: u32);
    }

    IMediaParamsSetUICallback: IUnknown = 0xF5011136_C416_48B9_8C35_E7C5F9AA6FDF, served as SetUiCallback {
        safe fn set_callback(callback: Ref<IMediaParamsUICallback>);
    }
}

pub(super) struct Automation {
    /// One for each parameter.
    pub(super) envelopes: Exclusive<Box<[Envelope]>>,
    parameters: &'static [Parameter],
    /// The index of each parameter that hosts see.
    shown: Box<[usize]>,
    /// The sample rate that the host counts time in, or 0 for reference time.
    sample_rate: AtomicU32,
    recorder: Shared<IMediaParamsUICallback>,
    held: AtomicUsize,
}

impl Automation {
    pub(super) fn new(parameters: &'static [Parameter]) -> Self {
        Self {
            envelopes: Exclusive::new(parameters.iter().map(|_| Envelope::default()).collect()),
            parameters,
            shown: (0..parameters.len()).filter(|&index| parameters[index].automatable).collect(),
            sample_rate: AtomicU32::new(0),
            recorder: Shared::empty(),
            held: AtomicUsize::new(NOT_HELD),
        }
    }

    /// The parameter that is in the middle of a gesture.
    pub(super) fn held(&self) -> Option<usize> {
        Some(self.held.load(Relaxed)).filter(|&index| index != NOT_HELD)
    }

    fn index(&self, number: u32) -> Outcome<usize> {
        self.shown.get(number as usize).copied().ok_or(E_INVALIDARG)
    }

    fn indices(&self, number: u32) -> Outcome<&[usize]> {
        let one = self.shown.get(number as usize).map(slice::from_ref);
        one.or((number == ALL_PARAMETERS).then_some(&self.shown)).ok_or(E_INVALIDARG)
    }

    fn edit(&self, number: u32, mut change: impl FnMut(usize, &mut Envelope, u32)) -> Outcome {
        let indices = self.indices(number)?;
        let rate =
            Some(self.sample_rate.load(Relaxed)).filter(|&rate| rate > 0).unwrap_or(REFERENCE_RATE);
        let each = |all: &mut Box<[Envelope]>| {
            indices.iter().for_each(|&index| change(index, &mut all[index], rate))
        };
        self.envelopes.with(each).ok_or(E_FAIL)
    }
}

impl<P: Plugin> Controls<P> {
    /// Lets the host record the changes that the plug-in or its page has made. Never waits.
    pub(super) fn pass_on_edits(&self) {
        let Automation { recorder, shown, held, .. } = &self.automation;
        self.instance.host.take_edits(|index, edit| {
            held.store(if edit == Edit::End { NOT_HELD } else { index }, Relaxed);
            let (Some(recorder), Ok(number)) = (recorder.get(), shown.binary_search(&index)) else {
                return;
            };
            let number = &(number as u32);
            // SAFETY: each array has the one item that is counted.
            unsafe {
                match edit {
                    Edit::Begin => recorder.begin_capture(number, 1),
                    Edit::Value(value) => recorder.changed(number, 1, &(value as f32)),
                    Edit::End => recorder.end_capture(number, 1),
                }
            };
        });
    }
}

impl<C: Controlled> MediaParams for Object<C> {
    fn get(&self, number: u32, value: Out<f32>) -> Outcome {
        let Controls { instance, automation, .. } = &**self.controls();
        value.fill(|| Ok(instance.host.value(automation.index(number)?) as f32))
    }

    fn set(&self, number: u32, value: f32) -> Outcome {
        let Controls { instance, automation, .. } = &**self.controls();
        automation
            .indices(number)?
            .iter()
            .for_each(|&index| instance.host.set_value(index, value.into()));
        Ok(())
    }

    unsafe fn add_envelope(&self, number: u32, count: u32, segments: *const Segment) -> Outcome {
        require(!segments.is_null(), E_POINTER)?;
        // SAFETY: the host passes that many. A 32-bit one may align them to less than Rust does.
        let segments =
            || (0..count as usize).map(|index| unsafe { segments.add(index).read_unaligned() });
        require(segments().all(|segment| segment.is_valid()), E_INVALIDARG)?;
        let Controls { instance, automation, .. } = &**self.controls();
        automation.edit(number, |index, envelope, rate| {
            let (parameter, current) = (&automation.parameters[index], instance.host.value(index));
            segments().for_each(|segment| envelope.add(&segment, rate, parameter, current));
        })
    }

    fn flush_envelope(&self, number: u32, start: i64, end: i64) -> Outcome {
        self.controls()
            .automation
            .edit(number, |_, envelope, rate| envelope.flush(start, end, rate))
    }

    fn set_time_format(&self, format: Guid, rate: u32) -> Outcome {
        require(format == TIME_REFERENCE || (format == TIME_SAMPLES && rate > 0), E_INVALIDARG)?;
        self.controls()
            .automation
            .sample_rate
            .store(if format == TIME_SAMPLES { rate } else { 0 }, Relaxed);
        Ok(())
    }
}

impl<C: Controlled> MediaParamInfo for Object<C> {
    fn count(&self, count: Out<u32>) -> Outcome {
        count.set(self.controls().automation.shown.len() as u32)
    }

    fn info(&self, number: u32, info: Out<ParameterInfo>) -> Outcome {
        let automation = &self.controls().automation;
        info.fill(|| Ok(info_of(&automation.parameters[automation.index(number)?])))
    }

    /// The label, the unit and the name of each value, each with a zero after it, and one more zero.
    fn text(&self, number: u32, text: Out<*mut u16>) -> Outcome {
        let automation = &self.controls().automation;
        text.fill(|| {
            let parameter = &automation.parameters[automation.index(number)?];
            let values = if let Scale::List(names) = parameter.scale { names } else { &[] };
            let strings =
                [parameter.name, parameter.unit].into_iter().chain(values.iter().copied());
            task_copy(&Vec::from_iter(strings.chain([""]).flat_map(wide)))
        })
    }

    fn time_format_count(&self, count: Out<u32>) -> Outcome {
        count.set(2)
    }

    fn time_format(&self, index: u32, format: Out<Guid>) -> Outcome {
        format.fill(|| {
            [TIME_REFERENCE, TIME_SAMPLES].get(index as usize).copied().ok_or(E_INVALIDARG)
        })
    }

    fn current_time_format(&self, format: Out<Guid>, rate: Out<u32>) -> Outcome {
        let sample_rate = self.controls().automation.sample_rate.load(Relaxed);
        format.set(if sample_rate > 0 { TIME_SAMPLES } else { TIME_REFERENCE })?;
        rate.set(sample_rate)
    }
}

impl<C: Controlled> SetUiCallback for Object<C> {
    fn set_callback(&self, callback: Ref<IMediaParamsUICallback>) -> Outcome {
        self.controls().automation.recorder.set(callback.get().ok().cloned());
        Ok(())
    }
}

fn info_of(parameter: &Parameter) -> ParameterInfo {
    let (kind, curves) = match parameter.scale {
        Scale::Integer(..) => (0, curve::ALL),
        Scale::Linear(..) | Scale::Log(..) => (1, curve::ALL),
        Scale::Toggle(..) => (2, curve::JUMP),
        Scale::List(_) => (3, curve::JUMP),
    };
    let (min, max) = parameter.scale.bounds();
    let [min, max, neutral] = [min, max, parameter.default].map(|value| value as f32);
    let (unit, label) = (wide_array(parameter.unit), wide_array(parameter.name));
    ParameterInfo { kind, curves, min, max, neutral, unit, label }
}
