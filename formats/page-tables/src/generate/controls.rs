//! The parameters, with what follows from looking at all of them together.

use std::collections::{HashMap, HashSet};
use std::ops::Deref;

use plugwright_diagnostics::{Diagnostics, Place};

use super::Identifiers;
use super::homes::{self, Home};
use super::meaning::{self, Meaning, Part};
use crate::framework::BYPASS_ID;
use crate::parameter::LONGEST_IDENTIFIER;
use crate::rules::bad_page_layout::RULE;
use crate::rules::suggestion;
use crate::words::{stereo_pairs, without_side};
use crate::{Band, Channel, Parameter, Role, Section, xml};

pub(super) struct Control<'a> {
    pub(super) parameter: &'a Parameter,
    pub(super) identifier: &'a str,
    /// The words of its name in lower case, without any left or right.
    pub(super) stem: Vec<String>,
    pub(super) meaning: Meaning,
    pub(super) part: Option<Part>,
    /// The role that its name suggests, if names count. It orders controls, and gives no slot.
    named_role: Option<Role>,
    /// The same control for the other side.
    pub(super) twin: Option<usize>,
    pub(super) channel: Option<Channel>,
    pub(super) band: Option<Band>,
    pub(super) section: Option<Section>,
    /// The control whose encoder it was asked to sit beside.
    pub(super) beside: Option<usize>,
}

pub(super) struct Controls<'a> {
    list: Vec<Control<'a>>,
    by_id: HashMap<&'a str, usize>,
    homes: Vec<Home<'a>>,
    pub(super) go_by_names: bool,
}

impl<'a> Deref for Controls<'a> {
    type Target = [Control<'a>];

    fn deref(&self) -> &[Control<'a>] {
        &self.list
    }
}

impl<'a> Control<'a> {
    fn new(
        parameter: &'a Parameter,
        meaning: Meaning,
        identifiers: Identifiers,
        go_by_names: bool,
    ) -> Self {
        Self {
            parameter,
            identifier: match identifiers {
                Identifiers::Ids if !parameter.id.is_empty() => &parameter.id,
                _ if parameter.id == BYPASS_ID && parameter.declared_id.is_some() => BYPASS_ID,
                _ => parameter.host_name(),
            },
            stem: without_side(&parameter.name).0.iter().map(|word| word.to_lowercase()).collect(),
            part: meaning.part(),
            named_role: meaning.role.filter(|_| go_by_names),
            meaning,
            twin: None,
            channel: parameter.channel,
            band: parameter.band,
            section: parameter.section,
            beside: None,
        }
    }

    pub(super) fn group(&self) -> Option<&'a str> {
        self.parameter.group.as_deref()
    }

    pub(super) fn is_switch(&self) -> bool {
        self.parameter.is_toggle() || self.beside.is_some()
    }

    pub(super) fn likely_role(&self) -> Option<Role> {
        self.parameter.role.or(self.named_role)
    }

    /// Whether it is a knob of an EQ band for which the centre section has no place left.
    pub(super) fn is_unplaced_band(&self) -> bool {
        let is_eq = self.section == Some(Section::Eq) || self.unnamed_band().is_some();
        let is_knob = |role: Role| role.is_in_band() && !role.is_switch();
        is_eq && self.band.is_none() && self.likely_role().is_some_and(is_knob)
    }

    /// Its band, if that is one of the EQ's.
    fn eq_band(&self) -> Option<Band> {
        self.band.filter(|band| !band.is_key())
    }

    /// What tells its band from the others, if it has a band's role but names none.
    fn unnamed_band(&self) -> Option<String> {
        let is_eq =
            self.parameter.role?.is_in_band() && self.section.is_none_or(|it| it == Section::Eq);
        (is_eq && self.band.is_none())
            .then(|| without_side(self.group().unwrap_or_default()).0.join(" "))
    }
}

impl<'a> Controls<'a> {
    pub(super) fn new(
        parameters: &'a [Parameter],
        identifiers: Identifiers,
        go_by_names: bool,
        found: &mut Diagnostics,
    ) -> Self {
        let control = |(it, meaning)| Control::new(it, meaning, identifiers, go_by_names);
        let mut controls = Self {
            list: parameters.iter().zip(meaning::of_all(parameters)).map(control).collect(),
            homes: Vec::new(),
            go_by_names,
            by_id: parameters
                .iter()
                .enumerate()
                .map(|(index, it)| (it.declared_id(), index))
                .collect(),
        };
        controls.check_identifiers(found);
        controls.pair_sides();
        controls.seat_switches(found);
        controls.place_bands();
        controls.tell_sections();
        controls.join_named_sections();
        controls.homes = homes::of_all(&controls, go_by_names);
        controls
    }

    pub(super) fn home(&self, control: usize) -> &Home<'a> {
        &self.homes[control]
    }

    /// `EQ In` and `Comp Mix` have no role, but are in their sections if the plug-in has those.
    fn join_named_sections(&mut self) {
        let present: HashSet<_> = self.iter().filter_map(|it| it.section).collect();
        for control in self.list.iter_mut().filter(|it| it.parameter.role.is_none()) {
            let named = control.meaning.section.filter(|it| present.contains(it));
            control.section = control.section.or(named);
        }
    }

    /// The control with this ID, or else a fault at `place`.
    pub(super) fn with_id(
        &self,
        id: &str,
        place: &Place,
        found: &mut Diagnostics,
    ) -> Option<usize> {
        let control = self.by_id.get(id).copied();
        if control.is_none() {
            let fault = RULE.at(place.clone(), format!("no parameter has the ID `{id}`"));
            let named =
                self.iter().find(|it| it.parameter.name == id).map(|it| it.parameter.declared_id());
            let ids = self.iter().map(|it| it.parameter.declared_id());
            let meant = named.or_else(|| suggestion(found.len(), id, ids));
            found.push(
                meant
                    .into_iter()
                    .fold(fault, |fault, id| fault.help(format!("did you mean `{id}`?"))),
            );
        }
        control
    }

    fn check_identifiers(&self, found: &mut Diagnostics) {
        let mut owners = HashMap::new();
        for Control { parameter, identifier, .. } in &self.list {
            let texts = [&parameter.name, &parameter.id].into_iter().chain(&parameter.short);
            let message = if texts
                .flat_map(|text| text.chars())
                .any(|it| it.is_control() || !xml::is_legal(it))
            {
                "a page table cannot hold a name with a control character".into()
            } else if identifier.is_empty() || identifier.chars().count() > LONGEST_IDENTIFIER {
                format!("a page table needs an identifier of 1 to {LONGEST_IDENTIFIER} characters")
            } else if let Some(other) = owners.insert(*identifier, &parameter.name) {
                format!(
                    "a page table would call both `{other}` and `{}` `{identifier}`",
                    parameter.name
                )
            } else {
                continue;
            };
            found.push(RULE.at(parameter.place.clone(), message));
        }
    }

    fn pair_sides(&mut self) {
        let pairs = stereo_pairs(self.iter().map(|it| (it.parameter.name.as_str(), it.channel)));
        for [left, right] in pairs {
            (self.list[left].twin, self.list[left].channel) = (Some(right), Some(Channel::Left));
            (self.list[right].twin, self.list[right].channel) = (Some(left), Some(Channel::Right));
        }
    }

    fn seat_switches(&mut self, found: &mut Diagnostics) {
        for index in 0..self.len() {
            let switch = self[index].parameter;
            let Some(id) = &switch.beside else { continue };
            let Some(host) = self.with_id(id, &switch.place, found) else { continue };
            let message = if !switch.is_discrete() {
                format!("`{}` is continuous, so it cannot be a switch beside `{id}`", switch.name)
            } else if self[host].parameter.is_toggle() || self[host].parameter.beside.is_some() {
                format!(
                    "`{id}` is a switch itself, so it has no encoder for `{}` to be beside",
                    switch.name
                )
            } else {
                self.list[index].beside = Some(host);
                continue;
            };
            found.push(RULE.at(switch.place.clone(), message));
        }
    }

    /// Each group with a band's roles is a band. They take the free places from the lowest, and
    /// skip the middle one unless there are five.
    fn place_bands(&mut self) {
        let mut groups: Vec<String> = Vec::new();
        let knobs =
            self.iter().filter(|it| it.parameter.role.is_some_and(|role| !role.is_switch()));
        for group in knobs.filter_map(Control::unnamed_band) {
            if groups.len() < Band::PARAMETRIC.len() && !groups.contains(&group) {
                groups.push(group);
            }
        }
        let mut free = Band::PARAMETRIC.to_vec();
        free.retain(|&band| !self.iter().any(|it| it.band == Some(band)));
        if groups.len() < free.len() {
            free.retain(|&band| band != Band::Mid);
        }
        let bands: HashMap<_, _> = groups.into_iter().zip(free).collect();
        for control in &mut self.list {
            control.band = control.band.or_else(|| bands.get(&control.unnamed_band()?).copied());
        }
    }

    /// A threshold is a gate's if its group is, and otherwise a compressor's.
    fn tell_sections(&mut self) {
        let telling = |control: &Control| match control.parameter.role? {
            Role::Range | Role::Hysteresis | Role::Hold => Some(Section::Gate),
            Role::Makeup | Role::Depth => Some(Section::Compressor),
            _ => None,
        };
        let mut of_group = HashMap::new();
        for control in &mut self.list {
            control.section =
                control.section.or(telling(control)).or(control.eq_band().map(|_| Section::Eq));
            if let Some(section @ (Section::Compressor | Section::Gate)) = control.section {
                let known = of_group.entry(control.group()).or_insert(section);
                *known = section.min(*known);
            }
        }
        for control in self.list.iter_mut().filter(|it| it.section.is_none()) {
            if let Some(Role::Threshold | Role::Ratio | Role::Attack | Role::Release | Role::Knee) =
                control.parameter.role
            {
                control.section =
                    Some(of_group.get(&control.group()).copied().unwrap_or(Section::Compressor));
            }
        }
    }
}
