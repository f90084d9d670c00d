//! The parameters that a host sees: the plug-in's own, then MIDI's controllers, then the program.
//!
//! A normalised value is the position along the control. VST3 has no MIDI but notes, so a host sends
//! the rest as parameters. The program comes last because it was added last, and some hosts store
//! automation by index.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use ::vst3::Steinberg::Vst::ParamID;

use crate::host::AtomicNumber;
use crate::saved::Saved;
use crate::{Descriptor, Host, Midi, Preset};

/// The first ID that is not the plug-in's own. One that the plug-in has is skipped.
const FIRST_EXTRA_ID: ParamID = 0xB0_0000;
/// VST3 keeps the top bit of an ID for hosts.
const ID_MASK: ParamID = 0x7FFF_FFFF;

pub(super) const PRESSURE: u8 = 128;
pub(super) const PITCH_BEND: u8 = 129;
pub(super) const PROGRAM_CHANGE: u8 = 130;
const PER_CHANNEL: usize = 131;

const DEFAULTS: Preset = Preset { name: "Default", values: &[] };

/// What a parameter stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Target {
    /// The plug-in's parameter at this index.
    Own(usize),
    Midi(Control),
    Program,
}

/// A controller of a MIDI channel, or one of the three things that VST3 numbers after them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Control {
    pub(super) channel: u8,
    pub(super) number: u8,
}

impl Control {
    pub(super) fn steps(self) -> u16 {
        if self.number == PITCH_BEND { 16383 } else { 127 }
    }

    pub(super) fn step_at(self, position: f64) -> u16 {
        (position.clamp(0.0, 1.0) * f64::from(self.steps())).round() as u16
    }

    pub(super) fn message(self, position: f64) -> Midi<'static> {
        let (channel, step) = (self.channel, self.step_at(position));
        match self.number {
            PRESSURE => Midi::ChannelPressure { channel, pressure: step as u8 },
            PITCH_BEND => Midi::PitchBend { channel, bend: step as i16 - 8192 },
            PROGRAM_CHANGE => Midi::Program { channel, program: step as u8 },
            controller => Midi::Controller { channel, controller, value: step as u8 },
        }
    }

    fn place(self) -> usize {
        usize::from(self.channel) * PER_CHANNEL + usize::from(self.number)
    }
}

/// The list, and the values that the controller shows. Any thread may use it.
pub(super) struct Parameters {
    plugin: &'static Descriptor,
    host: Host,
    /// In the order that hosts list them.
    ids: Box<[ParamID]>,
    /// Each ID with its index, in order of ID.
    by_id: Box<[(ParamID, usize)]>,
    /// The position that the host gave the controller, or NaN once the processor has one as new. It
    /// does not change the sound, since it comes early or late: the same value in a buffer does.
    proposed: Box<[AtomicNumber]>,
    program: AtomicUsize,
}

impl Parameters {
    pub(super) fn new(plugin: &'static Descriptor, host: Host) -> Self {
        let own: Vec<_> =
            plugin.parameters.iter().map(|parameter| parameter.id & ID_MASK).collect();
        let count = controls(plugin) + usize::from(!plugin.presets.is_empty());
        let extra = (FIRST_EXTRA_ID..).filter(|id| !own.contains(id)).take(count);
        let ids: Box<[_]> = own.iter().copied().chain(extra).collect();
        let mut by_id: Box<[_]> = ids.iter().copied().zip(0..).collect();
        by_id.sort_unstable();
        let proposed = ids.iter().map(|_| AtomicNumber::new(f64::NAN)).collect();
        Self { plugin, host, ids, by_id, proposed, program: AtomicUsize::new(0) }
    }

    pub(super) fn count(&self) -> usize {
        self.ids.len()
    }

    pub(super) fn at(&self, index: usize) -> Option<Target> {
        Some(match index.checked_sub(self.plugin.parameters.len()) {
            _ if index >= self.count() => return None,
            None => Target::Own(index),
            Some(place) if place < controls(self.plugin) => Target::Midi(Control {
                channel: (place / PER_CHANNEL) as u8,
                number: (place % PER_CHANNEL) as u8,
            }),
            Some(_) => Target::Program,
        })
    }

    pub(super) fn find(&self, id: ParamID) -> Option<Target> {
        let found = self.by_id.binary_search_by_key(&id, |&(id, _)| id).ok()?;
        self.at(self.by_id[found].1)
    }

    /// The target must be one that this plug-in has.
    pub(super) fn id(&self, target: Target) -> ParamID {
        self.ids[self.index(target)]
    }

    fn index(&self, target: Target) -> usize {
        match target {
            Target::Own(index) => index,
            Target::Midi(control) => self.plugin.parameters.len() + control.place(),
            Target::Program => self.count() - 1,
        }
    }

    /// The position that the controller shows.
    pub(super) fn position(&self, target: Target) -> f64 {
        self.proposal(target).unwrap_or_else(|| match target {
            Target::Own(index) => self.plugin.parameters[index].position_of(self.host.value(index)),
            Target::Midi(_) => 0.0,
            Target::Program => self.program_position(self.program.load(Relaxed)),
        })
    }

    pub(super) fn propose(&self, target: Target, position: f64) {
        self.proposed[self.index(target)].set(position.clamp(0.0, 1.0));
    }

    /// The processor has a value that is at least as new as the controller's.
    pub(super) fn withdraw(&self, target: Target) {
        self.proposed[self.index(target)].set(f64::NAN);
    }

    fn proposal(&self, target: Target) -> Option<f64> {
        Some(self.proposed[self.index(target)].get()).filter(|position| !position.is_nan())
    }

    /// The value at a position. A position that only echoes ours leaves the value exactly as it is.
    pub(super) fn value_at(&self, index: usize, position: f64) -> f64 {
        let (parameter, value) = (&self.plugin.parameters[index], self.host.value(index));
        if parameter.position_of(value) == position { value } else { parameter.value_at(position) }
    }

    /// Gives a position to the plug-in at once, for when no buffer can bring it.
    pub(super) fn set(&self, target: Target, position: f64) {
        match target {
            Target::Own(index) => self.set_value(index, self.value_at(index, position)),
            Target::Program => {
                self.select_program(position, |index, value| self.set_value(index, value))
            }
            Target::Midi(_) => self.propose(target, position),
        }
    }

    fn set_value(&self, index: usize, value: f64) {
        self.host.set_value(index, value);
        self.withdraw(Target::Own(index));
    }

    /// Gives the plug-in every position that is still on its way.
    pub(super) fn commit(&self) {
        let program = (!self.plugin.presets.is_empty()).then_some(Target::Program);
        for target in program.into_iter().chain((0..self.plugin.parameters.len()).map(Target::Own))
        {
            if let Some(position) = self.proposal(target) {
                self.set(target, position);
            }
        }
    }

    /// Gives each value of a newly chosen program. The bypass switch is no part of one. Choosing the
    /// present program does nothing, since hosts send it again when they restore a project.
    pub(super) fn select_program(&self, position: f64, mut set: impl FnMut(usize, f64)) {
        let number = self.program_at(position);
        self.withdraw(Target::Program);
        if self.program.swap(number, Relaxed) != number {
            for (index, value) in self.program_values(number) {
                set(index, value);
                // A host that lends us no main thread would go on showing the old value.
                self.host.mark_value_edited(index);
            }
            self.host.request_refresh();
        }
    }

    fn program_values(&self, number: usize) -> impl Iterator<Item = (usize, f64)> {
        let values = self.programs().nth(number).unwrap_or(&DEFAULTS).values;
        let parameters = self.plugin.parameters.iter().enumerate();
        parameters.filter(|(_, own)| !own.bypass).map(|(index, own)| (index, own.value_in(values)))
    }

    /// The defaults, then the manifest's presets, as in VST2.
    pub(super) fn programs(&self) -> impl Iterator<Item = &'static Preset> + use<> {
        [&DEFAULTS].into_iter().chain(self.plugin.presets)
    }

    pub(super) fn program_at(&self, position: f64) -> usize {
        (position.clamp(0.0, 1.0) * self.plugin.presets.len() as f64).round() as usize
    }

    pub(super) fn program_position(&self, number: usize) -> f64 {
        number as f64 / self.plugin.presets.len().max(1) as f64
    }

    /// Brings saved values up to what the controller shows.
    pub(super) fn add_to(&self, saved: &mut Saved) {
        if !self.plugin.presets.is_empty() {
            let shown = self.program_at(self.position(Target::Program));
            saved.current_program = shown as u32;
            if shown != self.program.load(Relaxed) {
                self.program_values(shown).for_each(|(index, value)| saved.values[index].1 = value);
            }
        }
        for (index, (_, value)) in saved.values.iter_mut().enumerate() {
            if let Some(position) = self.proposal(Target::Own(index)) {
                *value = self.value_at(index, position);
            }
        }
    }

    /// Shows state that has just been loaded.
    pub(super) fn follow(&self, saved: &Saved) {
        (0..self.plugin.parameters.len()).for_each(|index| self.withdraw(Target::Own(index)));
        if !self.plugin.presets.is_empty() {
            let number = saved.current_program as usize;
            self.program
                .store(if number <= self.plugin.presets.len() { number } else { 0 }, Relaxed);
            self.withdraw(Target::Program);
        }
    }
}

fn controls(plugin: &Descriptor) -> usize {
    if plugin.midi_in { 16 * PER_CHANNEL } else { 0 }
}
