//! Layouts, as VST3's buses and speaker arrangements.

use ::vst3::Steinberg::Vst::*;

use super::abi::{at, wide};
use super::component::Component;
use crate::adapters::lock;
use crate::{Bus, Layout, Plugin, Speakers};

pub(super) const AUDIO: MediaType = MediaTypes_::kAudio as MediaType;
pub(super) const EVENTS: MediaType = MediaTypes_::kEvent as MediaType;
pub(super) const INPUT: BusDirection = BusDirections_::kInput as BusDirection;
const OUTPUT: BusDirection = BusDirections_::kOutput as BusDirection;

/// The arrangement of each input and of each output, in the host's own words where it gave any.
pub(super) struct Arrangements([Vec<SpeakerArrangement>; 2]);

impl Arrangements {
    pub(super) fn of(layout: &Layout) -> Self {
        Self(sides(layout).map(|buses| buses.iter().map(|bus| arrangement(bus.speakers)).collect()))
    }

    pub(super) fn get(&self, direction: BusDirection, index: i32) -> Option<SpeakerArrangement> {
        at(at(&self.0, direction)?, index).copied()
    }
}

/// A bus's place in a mask. Those past the 64th have none.
pub(super) fn bit_of(bus: usize) -> u64 {
    1_u64.unbounded_shl(bus as u32)
}

fn sides(layout: &Layout) -> [&'static [Bus]; 2] {
    [layout.inputs, layout.outputs]
}

fn arrangement(speakers: Speakers) -> SpeakerArrangement {
    match speakers {
        Speakers::Mono => SpeakerArr::kMono,
        Speakers::Stereo => SpeakerArr::kStereo,
        Speakers::Quad => SpeakerArr::k40Music,
        Speakers::Surround51 => SpeakerArr::k51,
        Speakers::Surround71 => SpeakerArr::k71Music,
        // VST3 has no channels without positions, and no more than 64.
        Speakers::Discrete(count) => !u64::MAX.unbounded_shl(count.into()),
    }
}

/// Where a channel has no position, any arrangement with as many will do.
fn takes(bus: &Bus, wanted: SpeakerArrangement) -> bool {
    let own = arrangement(bus.speakers);
    match bus.speakers {
        Speakers::Mono | Speakers::Discrete(_) => wanted.count_ones() == own.count_ones(),
        _ => wanted == own,
    }
}

/// Whether a layout serves. A host may leave buses out, or give them no speakers, to switch them off.
fn fits(layout: &Layout, wanted: [&[SpeakerArrangement]; 2]) -> bool {
    sides(layout).into_iter().zip(wanted).all(|(buses, wanted)| {
        let mut wanted =
            wanted.iter().enumerate().filter(|(_, wanted)| **wanted != SpeakerArr::kEmpty);
        wanted.all(|(index, &wanted)| buses.get(index).is_some_and(|bus| takes(bus, wanted)))
    })
}

impl<P: Plugin> Component<P> {
    pub(super) fn bus_count(&self, media: MediaType, direction: BusDirection) -> usize {
        let layout = lock(&self.settings).layout;
        match (media, direction) {
            (AUDIO, INPUT) => layout.inputs.len(),
            (AUDIO, OUTPUT) => layout.outputs.len(),
            (EVENTS, INPUT) => P::DESCRIPTOR.midi_in.into(),
            (EVENTS, OUTPUT) => P::DESCRIPTOR.midi_out.into(),
            _ => 0,
        }
    }

    pub(super) fn bus_info(
        &self,
        media: MediaType,
        direction: BusDirection,
        index: i32,
    ) -> Option<BusInfo> {
        let index = usize::try_from(index)
            .ok()
            .filter(|&index| index < self.bus_count(media, direction))?;
        let (name, channels) = match (media, direction) {
            (EVENTS, INPUT) => ("MIDI In", 16),
            (EVENTS, _) => ("MIDI Out", 16),
            _ => {
                let bus = at(&sides(lock(&self.settings).layout), direction)?.get(index)?;
                (bus.name, arrangement(bus.speakers).count_ones())
            }
        };
        Some(BusInfo {
            mediaType: media,
            direction,
            channelCount: channels as i32,
            name: wide(name),
            busType: if index == 0 { BusTypes_::kMain } else { BusTypes_::kAux } as BusType,
            flags: BusInfo_::BusFlags_::kDefaultActive as u32,
        })
    }

    /// Takes the layout that fits. If none does, it takes the nearest, which the host then reads.
    pub(super) fn arrange(&self, wanted: [&[SpeakerArrangement]; 2]) -> bool {
        let present = lock(&self.settings).layout;
        if self.instance.is_active() {
            return fits(present, wanted);
        }
        let unlikeness = |layout: &&Layout| {
            let [inputs, outputs] = [0, 1].map(|side| {
                let (buses, wanted) = (sides(layout)[side], wanted[side]);
                let widths = buses.first().zip(wanted.first());
                let differs = widths.is_some_and(|(bus, wanted)| {
                    bus.speakers.count() != wanted.count_ones() as usize
                });
                (differs, buses.len().abs_diff(wanted.len()))
            });
            (!fits(layout, wanted), inputs.1 + outputs.1, outputs.0, inputs.0, *layout != present)
        };
        let layout = P::LAYOUTS.iter().min_by_key(unlikeness).unwrap_or(present);
        let mut arrangements = Arrangements::of(layout);
        for ((own, buses), wanted) in arrangements.0.iter_mut().zip(sides(layout)).zip(wanted) {
            for ((own, bus), &wanted) in own.iter_mut().zip(buses).zip(wanted) {
                *own = if takes(bus, wanted) { wanted } else { *own };
            }
        }
        lock(&self.settings).layout = layout;
        *lock(&self.arrangements) = arrangements;
        fits(layout, wanted)
    }
}
