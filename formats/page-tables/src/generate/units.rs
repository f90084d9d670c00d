//! Binds parameters into units that no page break may part: an encoder, its twin for the other side,
//! and the switches that belong to them.

use std::collections::{HashMap, VecDeque};

use super::controls::{Control, Controls};
use super::homes::Home;
use super::kinship::{KINSHIPS, Kinship};
use crate::Role;

/// The most parameters in a unit. With the bypass, that fills the smallest generic page.
const LARGEST_UNIT: usize = 4;

/// One position on a surface. Where switches have no slots of their own, each is a `knob` too.
#[derive(Clone, Copy, Default)]
pub(super) struct Strip {
    pub(super) knob: Option<usize>,
    pub(super) switch: Option<usize>,
}

#[derive(Clone)]
pub(super) struct Unit {
    /// The control that the unit is sorted and grouped by.
    pub(super) lead: usize,
    pub(super) strips: Vec<Strip>,
}

impl Unit {
    /// The knobs, then the switches.
    pub(super) fn members(&self) -> impl Iterator<Item = usize> {
        self.knobs().chain(self.switches())
    }

    pub(super) fn knobs(&self) -> impl Iterator<Item = usize> {
        self.strips.iter().filter_map(|strip| strip.knob)
    }

    pub(super) fn switches(&self) -> impl Iterator<Item = usize> {
        self.strips.iter().filter_map(|strip| strip.switch)
    }

    fn is_loose_switch(&self, controls: &Controls) -> bool {
        !self.strips.is_empty() && self.knobs().next().is_none() && !self.is_bypass(controls)
    }

    pub(super) fn is_bypass(&self, controls: &Controls) -> bool {
        self.members().any(|member| controls[member].parameter.bypass)
    }

    fn has_room_for(&self, guest: &Self) -> bool {
        self.strips.iter().filter(|strip| strip.switch.is_none()).count() >= guest.strips.len()
    }

    /// Takes a switch: beside the knob that it asks for, else the first free one, else alone.
    fn seat(&mut self, switch: usize, wanted: Option<usize>) {
        let free = || self.strips.iter().enumerate().filter(|(_, strip)| strip.switch.is_none());
        match free().find(|(_, strip)| strip.knob == wanted).or_else(|| free().next()) {
            Some((index, _)) => self.strips[index].switch = Some(switch),
            None => self.strips.push(Strip { knob: None, switch: Some(switch) }),
        }
    }
}

/// The units of the free controls, in the order of their leads.
pub(super) fn form(controls: &Controls, is_free: &[bool], has_switches: bool) -> Vec<Unit> {
    let mut units = pair_up(controls, is_free);
    let mut seating = Seating { controls, units: &mut units };
    seating.as_asked();
    for kinship in KINSHIPS {
        seating.by_kinship(kinship);
    }
    units.retain(|unit| !unit.strips.is_empty());
    for unit in units.iter_mut().filter(|_| !has_switches) {
        unit.strips = unit.members().map(|it| Strip { knob: Some(it), switch: None }).collect();
    }
    units
}

/// One unit for each control, by index. That of a pair's second control is empty.
fn pair_up(controls: &Controls, is_free: &[bool]) -> Vec<Unit> {
    let unit = |(lead, control): (usize, &Control)| {
        let twin = control.twin.filter(|&twin| is_free[twin]);
        let mut unit = Unit { lead, strips: Vec::new() };
        if is_free[lead] && twin.is_none_or(|twin| lead < twin) {
            let mut members: Vec<_> = [lead].into_iter().chain(twin).collect();
            members.sort_by_key(|&it| {
                (controls[it].is_switch(), !controls[it].parameter.bypass, controls[it].channel)
            });
            for member in members {
                match controls[member].is_switch() {
                    true => unit.seat(member, None),
                    false => unit.strips.push(Strip { knob: Some(member), switch: None }),
                }
            }
        }
        unit
    };
    controls.iter().enumerate().map(unit).collect()
}

struct Seating<'a> {
    controls: &'a Controls<'a>,
    units: &'a mut [Unit],
}

impl Seating<'_> {
    fn loose_switches(&self) -> Vec<usize> {
        (0..self.units.len()).filter(|&it| self.units[it].is_loose_switch(self.controls)).collect()
    }

    fn is_host(&self, unit: usize) -> bool {
        self.units[unit].knobs().next().is_some() && !self.units[unit].is_bypass(self.controls)
    }

    fn join(&mut self, guest: usize, host: usize) {
        for switch in
            std::mem::take(&mut self.units[guest].strips).into_iter().filter_map(|it| it.switch)
        {
            let control = &self.controls[switch];
            let same_side = || {
                self.units[host]
                    .knobs()
                    .find(|&knob| self.controls[knob].channel == control.channel)
            };
            let wanted = control.beside.or_else(same_side);
            self.units[host].seat(switch, wanted);
        }
    }

    fn as_asked(&mut self) {
        for guest in self.loose_switches() {
            let Some(knob) = self.units[guest].members().find_map(|it| self.controls[it].beside)
            else {
                continue;
            };
            let holders = [knob].into_iter().chain(self.controls[knob].twin);
            let Some(host) =
                holders.into_iter().find(|&it| self.units[it].knobs().any(|it| it == knob))
            else {
                continue;
            };
            if self.units[host].members().chain(self.units[guest].members()).count() <= LARGEST_UNIT
            {
                self.join(guest, host);
            } else {
                // It follows the knob, as a unit of its own.
                self.units[guest].lead = knob;
            }
        }
    }

    fn by_kinship(&mut self, kinship: Kinship) {
        let (controls, guests) = (self.controls, self.loose_switches());
        if guests.is_empty() {
            return;
        }
        let mut hosts: HashMap<_, VecDeque<usize>> = HashMap::new();
        let scope = |it: usize| (controls[it].group(), *controls.home(it) == Home::Display);
        let mut knobs = Vec::from_iter((0..self.units.len()).filter(|&it| self.is_host(it)));
        // A switch for a whole band or section goes by its main knob.
        let is_main =
            |it: usize| matches!(controls[it].likely_role(), Some(Role::Gain | Role::Threshold));
        knobs.sort_by_key(|&it| !is_main(it));
        for host in knobs {
            if let Some(tie) = (kinship.knob)(&controls[host], controls.home(host)) {
                hosts.entry((scope(host), tie)).or_default().push_back(host);
            }
        }
        for guest in guests {
            let Some(tie) = (kinship.switch)(&controls[guest], controls.home(guest)) else {
                continue;
            };
            let Some(queue) = hosts.get_mut(&(scope(self.units[guest].lead), tie)) else {
                continue;
            };
            while let Some(host) = queue.pop_front() {
                if self.units[host].has_room_for(&self.units[guest]) {
                    self.join(guest, host);
                    // A pair of knobs may have room for another.
                    queue.push_front(host);
                    break;
                }
            }
        }
    }
}
