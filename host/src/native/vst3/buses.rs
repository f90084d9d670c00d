//! A component's buses, and the speakers on them.

use vst3::Steinberg::Vst::BusDirections_::{kInput, kOutput};
use vst3::Steinberg::Vst::MediaTypes_::{kAudio, kEvent};
use vst3::Steinberg::Vst::SymbolicSampleSizes_::kSample64;
use vst3::Steinberg::Vst::*;
use vst3::Steinberg::kResultOk;

use super::parts::Parts;
use crate::native::channels::Shape;
use crate::native::text::{self, Guarded};
use crate::native::watch::{self, Call};
use crate::native::{count, habits, limit};
use crate::{Fault, Habit};

pub const AUDIO: MediaType = kAudio as _;
pub const EVENTS: MediaType = kEvent as _;
pub const INPUT: BusDirection = kInput as _;
pub const OUTPUT: BusDirection = kOutput as _;

pub struct Buses {
    /// The channels of each audio bus.
    pub inputs: Vec<usize>,
    pub outputs: Vec<usize>,
    pub takes_events: bool,
    pub sends_events: bool,
}

impl Buses {
    pub fn read(parts: &Parts) -> Result<Self, Fault> {
        Ok(Self {
            inputs: channels(parts, INPUT)?,
            outputs: channels(parts, OUTPUT)?,
            takes_events: !infos(parts, EVENTS, INPUT)?.is_empty(),
            sends_events: !infos(parts, EVENTS, OUTPUT)?.is_empty(),
        })
    }

    /// Confirms the speakers that an inactive plug-in has, and activates its buses. Gives those that
    /// each block is to have.
    pub fn prepare(parts: &Parts) -> Result<Self, Fault> {
        propose(parts, [arrangements(parts, INPUT)?, arrangements(parts, OUTPUT)?]);
        let most = if habits::has(Habit::MainBusesOnly) { 1 } else { usize::MAX };
        for (media, side) in [(AUDIO, INPUT), (AUDIO, OUTPUT), (EVENTS, INPUT), (EVENTS, OUTPUT)] {
            for index in 0..infos(parts, media, side)?.len() {
                let (at, is_on) = (index as i32, (index < most).into());
                // SAFETY: the bus exists, and the plug-in is inactive.
                unsafe {
                    call!(parts.component, IComponent::activateBus[index](media, side, at, is_on))
                };
            }
        }
        let mut buses = Self::read(parts)?;
        buses.inputs.truncate(most);
        buses.outputs.truncate(most);
        Ok(buses)
    }

    pub fn shape(&self, parts: &Parts) -> Shape {
        let pairs = self.inputs.first().min(self.outputs.first()).copied().unwrap_or(0);
        // SAFETY: a live processor.
        let answer = unsafe {
            call!(parts.processor, IAudioProcessor::canProcessSampleSize(kSample64 as _))
        };
        Shape::paired(
            self.inputs.iter().sum(),
            self.outputs.iter().sum(),
            pairs,
            answer == kResultOk,
        )
    }
}

/// Asks an inactive plug-in for these channels on its main buses. False if it then has others.
pub fn arrange(parts: &Parts, inputs: usize, outputs: usize) -> Result<bool, Fault> {
    let mut wanted = [arrangements(parts, INPUT)?, arrangements(parts, OUTPUT)?];
    for (side, channels) in wanted.iter_mut().zip([inputs, outputs]) {
        match (side.first_mut(), speakers(channels)) {
            (Some(main), Some(speakers)) => *main = speakers,
            (None, _) if channels == 0 => {}
            _ => return Ok(false),
        }
    }
    let is_accepted = propose(parts, wanted);
    let buses = Buses::read(parts)?;
    let main = [buses.inputs, buses.outputs].map(|side| side.first().copied().unwrap_or(0));
    if is_accepted && main != [inputs, outputs] {
        watch::violation(
            "`IAudioProcessor::setBusArrangements` accepts channels that the plug-in then does not have",
        );
    }
    Ok(main == [inputs, outputs])
}

fn speakers(channels: usize) -> Option<SpeakerArrangement> {
    Some(match channels {
        1 => SpeakerArr::kMono,
        4 => SpeakerArr::k40Music,
        8 => SpeakerArr::k71Music,
        // Stereo and 5.1 are among these.
        _ => 1_u64.checked_shl(channels.try_into().ok()?)? - 1,
    })
}

fn propose(parts: &Parts, [mut inputs, mut outputs]: [Vec<SpeakerArrangement>; 2]) -> bool {
    let [(ins, in_count), (outs, out_count)] =
        [&mut inputs, &mut outputs].map(|side| (side.as_mut_ptr(), side.len() as i32));
    // SAFETY: each list has that length, and the plug-in is inactive.
    let result = unsafe {
        call!(parts.processor, IAudioProcessor::setBusArrangements(ins, in_count, outs, out_count))
    };
    result == kResultOk
}

/// The speakers of each audio bus. They are none where the plug-in does not say.
pub fn arrangements(parts: &Parts, side: BusDirection) -> Result<Vec<SpeakerArrangement>, Fault> {
    let arrangement = |index: usize| {
        let (processor, mut speakers) = (&parts.processor, 0);
        // SAFETY: the bus exists.
        unsafe {
            call!(
                processor,
                IAudioProcessor::getBusArrangement[index](side, index as i32, &mut speakers)
            )
        };
        speakers
    };
    Ok((0..infos(parts, AUDIO, side)?.len()).map(arrangement).collect())
}

fn channels(parts: &Parts, side: BusDirection) -> Result<Vec<usize>, Fault> {
    let infos = infos(parts, AUDIO, side)?;
    count(
        infos.iter().map(|it| i64::from(it.channelCount)).sum::<i64>(),
        "channels",
        limit::CHANNELS,
    )?;
    infos.iter().map(|it| count(it.channelCount, "channels", limit::CHANNELS)).collect()
}

pub fn infos(parts: &Parts, media: MediaType, side: BusDirection) -> Result<Vec<BusInfo>, Fault> {
    // SAFETY: a live component.
    let claimed = unsafe { call!(parts.component, IComponent::getBusCount(media, side)) };
    let at = |index| {
        info(parts, media, side, index)
            .ok_or_else(|| Fault::Refused(format!("`IComponent::getBusInfo({index})` failed")))
    };
    (0..count(claimed, "buses", limit::CHANNELS)?).map(at).collect()
}

fn info(parts: &Parts, media: MediaType, side: BusDirection, index: usize) -> Option<BusInfo> {
    let mut buffer = Guarded::new(size_of::<BusInfo>());
    let (at, info) = (index as i32, buffer.pointer::<BusInfo>());
    // SAFETY: the buffer is aligned and large enough, and any bits make such a structure.
    let info = unsafe {
        let result = call!(parts.component, IComponent::getBusInfo[index](media, side, at, info));
        (result == kResultOk).then(|| info.read())?
    };
    text::wide_field(Call("IComponent::getBusInfo", Some(index)), &info.name);
    Some(info)
}
