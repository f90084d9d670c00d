//! The controller: what a host shows of the parameters, on its main thread.

use std::ptr;

use ::vst3::ComRef;
use ::vst3::Steinberg::Vst::ParameterInfo_::ParameterFlags_ as flag;
use ::vst3::Steinberg::Vst::*;
use ::vst3::Steinberg::{FIDString, IBStream, IPlugView, kResultOk, tresult};

use super::abi::{attempt, fill, read_wide, wide};
use super::component::Component;
use super::parameters::{Control, PITCH_BEND, PRESSURE, PROGRAM_CHANGE, Target};
use super::units;
use crate::{Parameter, Plugin, Scale, text};

/// The most characters that a control surface is likely to show.
const SHORT_TITLE: usize = 8;

impl<P: Plugin> Component<P> {
    fn describe(&self, target: Target) -> ParameterInfo {
        let blank = ParameterInfo {
            id: self.parameters.id(target),
            title: wide("Program"),
            shortTitle: wide("Program"),
            // The text of a value has the unit.
            units: [0; 128],
            stepCount: P::DESCRIPTOR.presets.len() as i32,
            defaultNormalizedValue: 0.0,
            unitId: units::unit_of(P::DESCRIPTOR, target),
            flags: flag::kIsProgramChange | flag::kIsList,
        };
        match target {
            Target::Own(index) => describe_own(&P::DESCRIPTOR.parameters[index], blank),
            Target::Midi(control) => describe_control(control, blank),
            Target::Program => blank,
        }
    }

    fn text_at(&self, target: Target, position: f64) -> Option<String> {
        Some(match target {
            Target::Own(index) => {
                let parameter = &P::DESCRIPTOR.parameters[index];
                text::display_with_unit::<P>(parameter, parameter.value_at(position))
            }
            Target::Midi(control) if control.number == PROGRAM_CHANGE => {
                units::midi_program_name(control.step_at(position).into())
            }
            Target::Midi(control) => control.step_at(position).to_string(),
            Target::Program => self
                .parameters
                .programs()
                .nth(self.parameters.program_at(position))?
                .name
                .to_owned(),
        })
    }

    fn position_of(&self, target: Target, text: &str) -> Option<f64> {
        match target {
            Target::Own(index) => {
                let parameter = &P::DESCRIPTOR.parameters[index];
                Some(parameter.position_of(text::parse::<P>(parameter, text)?))
            }
            Target::Midi(control) => {
                let number: u16 = text.trim().trim_start_matches("Program ").parse().ok()?;
                let step = number.checked_sub((control.number == PROGRAM_CHANGE).into())?;
                Some(f64::from(step.min(control.steps())) / f64::from(control.steps()))
            }
            Target::Program => {
                let number = self.parameters.programs().position(|program| program.name == text)?;
                Some(self.parameters.program_position(number))
            }
        }
    }
}

fn describe_own(parameter: &Parameter, blank: ParameterInfo) -> ParameterInfo {
    let when = |condition: bool, flag: i32| if condition { flag } else { 0 };
    let length = |name: &&str| name.chars().count();
    let names = || parameter.short_names.iter().copied().chain([parameter.name]);
    let short = names().filter(|name| length(name) <= SHORT_TITLE).max_by_key(length);
    let (min, max) = parameter.scale.bounds();
    ParameterInfo {
        title: wide(parameter.name),
        shortTitle: wide(short.or_else(|| names().min_by_key(length)).unwrap_or_default()),
        stepCount: when(parameter.scale.is_stepped(), (max - min) as i32),
        defaultNormalizedValue: parameter.position_of(parameter.default),
        flags: when(parameter.automatable, flag::kCanAutomate)
            | when(parameter.bypass, flag::kIsBypass)
            | when(matches!(parameter.scale, Scale::List(_)), flag::kIsList),
        ..blank
    }
}

fn describe_control(control: Control, blank: ParameterInfo) -> ParameterInfo {
    let (name, flags) = match control.number {
        PRESSURE => ("Pressure".to_owned(), 0),
        PITCH_BEND => ("Bend".to_owned(), 0),
        PROGRAM_CHANGE => ("Program".to_owned(), flag::kIsProgramChange | flag::kCanAutomate),
        number => (number.to_string(), 0),
    };
    ParameterInfo {
        // Hosts that leave such parameters out of their lists know them by these first words.
        title: wide(&format!("MIDI CC {name}, Channel {}", control.channel + 1)),
        shortTitle: wide(&name),
        stepCount: control.steps().into(),
        flags,
        ..blank
    }
}

impl<P: Plugin> IEditControllerTrait for Component<P> {
    /// Hosts pass what they have just given the component, which is this same object.
    unsafe fn setComponentState(&self, stream: *mut IBStream) -> tresult {
        attempt(|| {
            // SAFETY: the host passes a stream.
            let saved = unsafe { Self::read(stream) }?;
            if saved == self.save() { Some(()) } else { self.load(saved) }
        })
    }

    /// The controller has no state of its own.
    unsafe fn setState(&self, _stream: *mut IBStream) -> tresult {
        kResultOk
    }

    unsafe fn getState(&self, _stream: *mut IBStream) -> tresult {
        kResultOk
    }

    unsafe fn getParameterCount(&self) -> i32 {
        self.parameters.count() as i32
    }

    unsafe fn getParameterInfo(&self, index: i32, info: *mut ParameterInfo) -> tresult {
        // SAFETY: the host passes a place for the answer.
        unsafe { fill(info, || Some(self.describe(self.parameters.at(index.try_into().ok()?)?))) }
    }

    unsafe fn getParamStringByValue(
        &self,
        id: ParamID,
        position: f64,
        text: *mut String128,
    ) -> tresult {
        // SAFETY: the host passes a place for the answer.
        unsafe { fill(text, || Some(wide(&self.text_at(self.parameters.find(id)?, position)?))) }
    }

    unsafe fn getParamValueByString(
        &self,
        id: ParamID,
        text: *mut TChar,
        position: *mut f64,
    ) -> tresult {
        // SAFETY: the host passes text, and a place for the answer.
        unsafe { fill(position, || self.position_of(self.parameters.find(id)?, &read_wide(text)?)) }
    }

    /// A plain value is the same as a normalised one, and must stay so: Ardour stores plain values.
    unsafe fn normalizedParamToPlain(&self, _id: ParamID, position: f64) -> f64 {
        position
    }

    unsafe fn plainParamToNormalized(&self, _id: ParamID, plain: f64) -> f64 {
        plain
    }

    unsafe fn getParamNormalized(&self, id: ParamID) -> f64 {
        self.parameters.find(id).map_or(0.0, |target| self.parameters.position(target))
    }

    unsafe fn setParamNormalized(&self, id: ParamID, position: f64) -> tresult {
        attempt(|| {
            self.parameters.propose(self.parameters.find(id)?, position);
            self.link.serve_if_on_main_thread();
            Some(())
        })
    }

    unsafe fn setComponentHandler(&self, handler: *mut IComponentHandler) -> tresult {
        // SAFETY: the host passes one of its objects, or null.
        self.link.set_handler(unsafe { ComRef::from_raw(handler) }.map(|host| host.to_com_ptr()));
        kResultOk
    }

    #[cfg(feature = "editor")]
    unsafe fn createView(&self, name: FIDString) -> *mut IPlugView {
        // SAFETY: the host passes a C string.
        let view = crate::adapters::guard(|| unsafe { self.create_view(name) }).flatten();
        view.map_or(ptr::null_mut(), ::vst3::ComPtr::into_raw)
    }

    #[cfg(not(feature = "editor"))]
    unsafe fn createView(&self, _name: FIDString) -> *mut IPlugView {
        ptr::null_mut()
    }
}

impl<P: Plugin> IMidiMappingTrait for Component<P> {
    /// Hosts find program changes through the units instead.
    unsafe fn getMidiControllerAssignment(
        &self,
        bus: i32,
        channel: i16,
        number: CtrlNumber,
        id: *mut ParamID,
    ) -> tresult {
        let find = || {
            let channel = units::midi_channel(P::DESCRIPTOR, bus, channel.into())?;
            let number = u8::try_from(number).ok().filter(|&number| number < PROGRAM_CHANGE)?;
            Some(self.parameters.id(Target::Midi(Control { channel, number })))
        };
        // SAFETY: the host passes a place for the answer.
        unsafe { fill(id, find) }
    }
}
