//! The calls in `IAudioProcessor`, from activation on.

use std::ptr::{from_mut, null_mut};

use vst3::ComWrapper;
use vst3::Steinberg::Vst::ProcessContext_::StatesAndFlags_ as flags;
use vst3::Steinberg::Vst::ProcessModes_::{kOffline, kRealtime};
use vst3::Steinberg::Vst::SymbolicSampleSizes_::{kSample32, kSample64};
use vst3::Steinberg::Vst::*;
use vst3::Steinberg::{kNotImplemented, kResultOk};

use super::buses::Buses;
use super::changes::{Changes, Point};
use super::events::Events;
use super::parts::Parts;
use super::{application, lend};
use crate::native::audio::{Audio, Block, Bus};
use crate::native::transport::{BEATS_IN_A_BAR, Time};
use crate::native::{habits, threads};
use crate::{Fault, Habit, Setup};

/// Takes it from inactive to processing. If it declines, it is left inactive.
pub fn activate(parts: &Parts, audio: &Audio) -> bool {
    let ProcessData { processMode, symbolicSampleSize, .. } =
        empty(&audio.setup, audio.has_doubles());
    let mut setup = ProcessSetup {
        processMode,
        symbolicSampleSize,
        maxSamplesPerBlock: audio.setup.max_block as i32,
        sampleRate: audio.setup.sample_rate,
    };
    // SAFETY: a live processor that is inactive.
    let result = unsafe { call!(parts.processor, IAudioProcessor::setupProcessing(&mut setup)) };
    result == kResultOk && resume(parts)
}

fn resume(parts: &Parts) -> bool {
    // SAFETY: a live component that has been set up.
    let result = unsafe { call!(parts.component, IComponent::setActive(1)) };
    let is_active = [kResultOk, kNotImplemented].contains(&result);
    if is_active {
        latency(parts);
        tail(parts);
        application::take_restart_request();
        threads::as_audio(|| set_processing(parts, true));
    }
    is_active
}

pub fn deactivate(parts: &Parts) {
    threads::as_audio(|| set_processing(parts, false));
    // SAFETY: a live component that is active.
    unsafe { call!(parts.component, IComponent::setActive(0)) };
}

/// This is how a VST3 plug-in changes its latency.
pub fn restart(parts: &Parts) -> bool {
    deactivate(parts);
    resume(parts)
}

/// While the transport is stopped, hosts go on making calls that have no audio.
pub fn reset(parts: &Parts, audio: &Audio) {
    set_processing(parts, false);
    set_processing(parts, true);
    flush(parts, audio, &[]);
}

/// The SDK's own base class answers that it does not implement this, so hosts ignore the answer.
fn set_processing(parts: &Parts, is_on: bool) {
    // SAFETY: a live processor that is active.
    unsafe { call!(parts.processor, IAudioProcessor::setProcessing(is_on.into())) };
}

pub fn latency(parts: &Parts) -> u32 {
    // SAFETY: a live processor that has been set up.
    unsafe { call!(parts.processor, IAudioProcessor::getLatencySamples()) }
}

pub fn tail(parts: &Parts) -> Option<u32> {
    // SAFETY: a live processor that has been set up.
    let frames = unsafe { call!(parts.processor, IAudioProcessor::getTailSamples()) };
    Some(frames).filter(|&frames| frames != kInfiniteTail)
}

/// Passes on changes in a call with no frames and no buses.
pub fn flush(parts: &Parts, audio: &Audio, points: &[Point]) {
    let changes = Changes::holding(points);
    let mut data = empty(&audio.setup, audio.has_doubles());
    data.inputParameterChanges = lend(&changes);
    // SAFETY: it is processing, and the changes outlive the call.
    unsafe { call!(parts.processor, IAudioProcessor::process(&mut data)) };
}

/// Gives the changes that the processor made itself.
pub fn block(
    parts: &Parts,
    setup: &Setup,
    buses: &Buses,
    mut block: Block,
    points: &[Point],
    events: Events,
) -> Result<Vec<Point>, Fault> {
    let [mut inputs, mut outputs] = block
        .buses(&buses.inputs, &buses.outputs)
        .map(|side| Vec::from_iter(side.iter().map(buffers)));
    let (changes, answers) = (Changes::holding(points), Changes::holding(&[]));
    let (events, sent) = (ComWrapper::new(events), ComWrapper::new(Events(Vec::new())));
    let mut context = block.time.told().map(context);
    let is_sparing = habits::has(Habit::NullPointers);
    let mut data = ProcessData {
        numSamples: block.frames as i32,
        numInputs: inputs.len() as i32,
        numOutputs: outputs.len() as i32,
        inputParameterChanges: if is_sparing && points.is_empty() {
            null_mut()
        } else {
            lend(&changes)
        },
        outputParameterChanges: if is_sparing { null_mut() } else { lend(&answers) },
        inputEvents: if is_sparing && events.0.is_empty() { null_mut() } else { lend(&events) },
        outputEvents: if is_sparing { null_mut() } else { lend(&sent) },
        processContext: context.as_mut().map_or(null_mut(), from_mut),
        ..empty(setup, block.has_doubles)
    };
    [data.inputs, data.outputs] = [&mut inputs, &mut outputs]
        .map(|it| if it.is_empty() { null_mut() } else { it.as_mut_ptr() });
    // SAFETY: it is processing, and all that `data` points to outlives the call.
    if unsafe { call!(parts.processor, IAudioProcessor::process(&mut data)) } != kResultOk {
        return Err(Fault::refused("`IAudioProcessor::process` returned an error"));
    }
    block.flag_outputs(
        buses.outputs.iter().zip(&outputs).map(|(&size, it)| (size, it.silenceFlags)),
    );
    Ok(answers.last_points())
}

fn empty(setup: &Setup, has_doubles: bool) -> ProcessData {
    ProcessData {
        processMode: (if setup.is_offline { kOffline } else { kRealtime }) as _,
        symbolicSampleSize: (if has_doubles { kSample64 } else { kSample32 }) as _,
        // SAFETY: the rest are counts and pointers.
        ..unsafe { std::mem::zeroed() }
    }
}

/// Both kinds of sample are reached through the one pointer.
fn buffers(bus: &Bus) -> AudioBusBuffers {
    AudioBusBuffers {
        numChannels: bus.channels as i32,
        silenceFlags: bus.silence,
        __field0: AudioBusBuffers__type0 { channelBuffers32: bus.pointers.cast() },
    }
}

fn context(time: Time) -> ProcessContext {
    let known = flags::kContTimeValid
        | flags::kProjectTimeMusicValid
        | flags::kBarPositionValid
        | flags::kTempoValid
        | flags::kTimeSigValid;
    ProcessContext {
        state: (known | if time.is_playing { flags::kPlaying } else { 0 }) as _,
        sampleRate: time.sample_rate,
        projectTimeSamples: time.frame,
        continousTimeSamples: time.steady_frame,
        projectTimeMusic: time.beat,
        barPositionMusic: time.bar().1,
        tempo: time.tempo,
        timeSigNumerator: BEATS_IN_A_BAR.into(),
        timeSigDenominator: 4,
        // SAFETY: the rest are numbers.
        ..unsafe { std::mem::zeroed() }
    }
}
