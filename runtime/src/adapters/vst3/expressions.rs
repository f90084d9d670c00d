//! The note expressions that a plug-in follows. VST3 gives each as a position between its bounds.

use ::vst3::Steinberg::Vst::NoteExpressionTypeIDs_ as id;
use ::vst3::Steinberg::Vst::NoteExpressionTypeInfo_::NoteExpressionTypeFlags_::kIsBipolar;
use ::vst3::Steinberg::Vst::*;
use ::vst3::Steinberg::tresult;

use super::abi::{fill, read_wide, wide};
use super::component::Component;
use super::units::midi_channel;
use crate::{Expression, Plugin};

/// One of VST3's standard expressions. Pressure is none of them, but an event of its own.
pub(super) struct Standard {
    pub(super) expression: Expression,
    id: NoteExpressionTypeID,
    name: &'static str,
    unit: &'static str,
    /// The position at which it changes nothing.
    neutral: f64,
}

const STANDARD: [Standard; 6] = [
    Standard::new(Expression::Volume, id::kVolumeTypeID, "Volume", "", 0.25),
    Standard::new(Expression::Pan, id::kPanTypeID, "Pan", "", 0.5),
    Standard::new(Expression::Tuning, id::kTuningTypeID, "Tuning", "semitones", 0.5),
    Standard::new(Expression::Vibrato, id::kVibratoTypeID, "Vibrato", "", 0.0),
    Standard::new(Expression::Intensity, id::kExpressionTypeID, "Expression", "", 0.0),
    Standard::new(Expression::Brightness, id::kBrightnessTypeID, "Brightness", "", 0.0),
];

impl Standard {
    const fn new(
        expression: Expression,
        id: NoteExpressionTypeIDs,
        name: &'static str,
        unit: &'static str,
        neutral: f64,
    ) -> Self {
        Self { expression, id: id as NoteExpressionTypeID, name, unit, neutral }
    }

    pub(super) fn find(id: NoteExpressionTypeID) -> Option<&'static Self> {
        STANDARD.iter().find(|standard| standard.id == id)
    }

    pub(super) fn value_at(&self, position: f64) -> f32 {
        let (min, max) = self.expression.bounds();
        (f64::from(min) + f64::from(max - min) * position) as f32
    }

    fn position_of(&self, value: f32) -> f64 {
        let (min, max) = self.expression.bounds();
        f64::from((value - min) / (max - min)).clamp(0.0, 1.0)
    }

    fn describe(&self) -> NoteExpressionTypeInfo {
        NoteExpressionTypeInfo {
            typeId: self.id,
            title: wide(self.name),
            shortTitle: wide(self.name),
            units: wide(self.unit),
            unitId: kNoParentUnitId,
            valueDesc: NoteExpressionValueDescription {
                defaultValue: self.neutral,
                minimum: 0.0,
                maximum: 1.0,
                stepCount: 0,
            },
            associatedParameterId: kNoParamId,
            flags: if self.neutral == 0.5 { kIsBipolar as i32 } else { 0 },
        }
    }
}

fn offered<P: Plugin>(bus: i32, channel: i16) -> impl Iterator<Item = &'static Standard> {
    let exists = midi_channel(P::DESCRIPTOR, bus, channel.into()).is_some();
    STANDARD.iter().filter(move |standard| exists && P::EXPRESSIONS.contains(&standard.expression))
}

impl<P: Plugin> INoteExpressionControllerTrait for Component<P> {
    unsafe fn getNoteExpressionCount(&self, bus: i32, channel: i16) -> i32 {
        offered::<P>(bus, channel).count() as i32
    }

    unsafe fn getNoteExpressionInfo(
        &self,
        bus: i32,
        channel: i16,
        index: i32,
        info: *mut NoteExpressionTypeInfo,
    ) -> tresult {
        // SAFETY: the host passes a place for the answer.
        unsafe {
            fill(info, || Some(offered::<P>(bus, channel).nth(index.try_into().ok()?)?.describe()))
        }
    }

    unsafe fn getNoteExpressionStringByValue(
        &self,
        _bus: i32,
        _channel: i16,
        id: NoteExpressionTypeID,
        position: f64,
        text: *mut String128,
    ) -> tresult {
        // SAFETY: the host passes a place for the answer.
        unsafe {
            fill(text, || Some(wide(&format!("{:.2}", Standard::find(id)?.value_at(position)))))
        }
    }

    unsafe fn getNoteExpressionValueByString(
        &self,
        _bus: i32,
        _channel: i16,
        id: NoteExpressionTypeID,
        text: *const TChar,
        position: *mut f64,
    ) -> tresult {
        // SAFETY: the host passes text, and a place for the answer.
        unsafe {
            fill(position, || {
                let value: f32 = read_wide(text)?.trim().parse().ok()?;
                value.is_finite().then_some(Standard::find(id)?.position_of(value))
            })
        }
    }
}
