//! The audio thread, and the calls that prepare for it.

use std::sync::atomic::Ordering::Relaxed;
use std::{iter, ptr, slice};

use ::vst3::ComRef;
use ::vst3::Steinberg::Vst::IProcessContextRequirements_::Flags_ as need;
use ::vst3::Steinberg::Vst::*;
use ::vst3::Steinberg::{TBool, kInvalidArgument, kResultOk, tresult};

use super::abi::{attempt, fill, yes_if};
use super::buses::bit_of;
use super::component::Component;
use super::events;
use super::parameters::Target;
use super::timeline::{Inputs, Item, Timeline};
use crate::adapters::lifecycle::{Processor, Settings};
use crate::adapters::lock;
use crate::engine::{Audio, HeldNotes, Run};
use crate::sample::is_double;
use crate::{Bus, Plugin, Sample, Tail};

const SINGLE: i32 = SymbolicSampleSizes_::kSample32 as i32;
const DOUBLE: i32 = SymbolicSampleSizes_::kSample64 as i32;

pub(super) struct Running<P: Plugin> {
    pub(super) processor: Processor<P>,
    timeline: Timeline,
    /// The notes that the host has been sent and that have not ended.
    held: HeldNotes,
}

impl<P: Plugin> Running<P> {
    pub(super) fn new(processor: Processor<P>, parameters: usize) -> Self {
        Self { processor, timeline: Timeline::new(parameters), held: HeldNotes::default() }
    }
}

impl<P: Plugin> Component<P> {
    /// # Safety
    ///
    /// The data is as a host gave it, with samples of `H`.
    unsafe fn process_as<H: Sample>(&self, data: &ProcessData) {
        let frames = data.numSamples.max(0) as usize;
        // SAFETY: as the caller promises. With no frames, a host need not have valid buses.
        let (inputs, outputs, timeline_inputs) = unsafe {
            let count = |count: i32| if frames == 0 { 0 } else { count };
            let changes = ComRef::from_raw(data.inputParameterChanges);
            let events = ComRef::from_raw(data.inputEvents).filter(|_| P::DESCRIPTOR.midi_in);
            let outputs = items(data.outputs, count(data.numOutputs));
            (0..outputs.len()).for_each(|bus| (*data.outputs.add(bus)).silenceFlags = 0);
            (
                items(data.inputs, count(data.numInputs)),
                items(data.outputs, count(data.numOutputs)),
                Inputs { changes, events },
            )
        };
        // SAFETY: as the caller promises.
        let time = unsafe { data.processContext.as_ref() };
        let transport = || time.map(events::read_transport).unwrap_or_default();
        let processed = self.running.try_with(|slot| {
            let Running { processor, timeline, held, .. } = slot.as_mut()?;
            self.instance.process(processor, |Processor { engine, buffers, settings, .. }| {
                // SAFETY: as the caller promises.
                let audio = unsafe {
                    let inputs = channels::<H>(
                        settings.layout.inputs,
                        inputs,
                        self.inactive_inputs.load(Relaxed),
                    );
                    let outputs = channels(settings.layout.outputs, outputs, 0);
                    buffers.connect(inputs.map(<*mut H>::cast_const), outputs, frames)
                };
                let mut run = Run::start(engine, audio, frames, &transport);
                timeline.play(timeline_inputs, |frame, item| match item {
                    Item::Point(id, position) => self.apply(&mut run, frame, id, position),
                    // SAFETY: as the caller promises.
                    Item::Event(event) => unsafe { events::receive(&mut run, frame, &event) },
                });
                run.finish();
            });
            // SAFETY: as the caller promises.
            if let Some(list) = unsafe { ComRef::from_raw(data.outputEvents) } {
                events::send(processor.engine.sent(), held, list);
            }
            Some(processor.settings.layout.outputs)
        });
        if processed.flatten().is_none() {
            for (id, position) in timeline_inputs.last_points() {
                self.parameters
                    .find(id)
                    .into_iter()
                    .for_each(|target| self.parameters.set(target, position));
            }
        }
        // SAFETY: as the caller promises.
        unsafe {
            silence_the_rest::<H>(processed.flatten().unwrap_or_default(), outputs, frames);
            self.report_edited_values(ComRef::from_raw(data.outputParameterChanges), frames);
        }
    }

    fn apply(&self, run: &mut Run<P, impl Audio<P>>, frame: usize, id: ParamID, position: f64) {
        let set = |run: &mut Run<P, _>, index, value| {
            run.set_parameter(frame, index, value);
            self.parameters.withdraw(Target::Own(index));
        };
        match self.parameters.find(id) {
            Some(Target::Own(index)) => set(run, index, self.parameters.value_at(index, position)),
            Some(Target::Midi(control)) => run.receive(frame, control.message(position)),
            Some(Target::Program) => {
                self.parameters.select_program(position, |index, value| set(run, index, value))
            }
            None => {}
        }
    }

    /// This reaches even a host that lends us no main thread. Gestures follow there, if it does.
    #[inline]
    fn report_edited_values(&self, changes: Option<ComRef<IParameterChanges>>, frames: usize) {
        self.instance.host.take_edited_values(|index, value| {
            let (target, position) =
                (Target::Own(index), P::DESCRIPTOR.parameters[index].position_of(value));
            self.parameters.withdraw(target);
            // SAFETY: the host's objects are valid for the buffer.
            unsafe {
                let queue = changes
                    .map(|changes| changes.addParameterData(&self.parameters.id(target), &mut 0));
                if let Some(queue) = queue.and_then(|queue| ComRef::from_raw(queue)) {
                    queue.addPoint(frames.saturating_sub(1) as i32, position, &mut 0);
                }
            }
        });
    }
}

/// # Safety
///
/// `first` is null, or has `count` items that last as long as the result is used.
unsafe fn items<'a, T>(first: *const T, count: i32) -> &'a [T] {
    if first.is_null() || count <= 0 {
        return &[];
    }
    // SAFETY: as the caller promises.
    unsafe { slice::from_raw_parts(first, count as usize) }
}

/// # Safety
///
/// Here and below, the host's buses are as it gave them, with samples of `H`.
unsafe fn table<H: Sample>(bus: &AudioBusBuffers) -> &[*mut H] {
    // SAFETY: as the caller promises. The union's two members are the same pointer.
    unsafe { items(bus.__field0.channelBuffers32.cast(), bus.numChannels) }
}

/// A pointer for each of our channels, which is null where the host lacks it or has switched it off.
unsafe fn channels<H: Sample>(
    ours: &[Bus],
    hosts: &[AudioBusBuffers],
    switched_off: u64,
) -> impl Iterator<Item = *mut H> {
    ours.iter().zip(hosts).enumerate().flat_map(move |(index, (bus, hosts))| {
        // SAFETY: as the caller promises.
        let table = if switched_off & bit_of(index) == 0 { unsafe { table(hosts) } } else { &[] };
        table.iter().copied().chain(iter::repeat(ptr::null_mut())).take(bus.speakers.count())
    })
}

/// Clears the host's outputs that are none of ours, so that none keeps what was there.
#[inline]
unsafe fn silence_the_rest<H: Sample>(ours: &[Bus], hosts: &[AudioBusBuffers], frames: usize) {
    for (index, bus) in hosts.iter().enumerate() {
        let written = ours.get(index).map_or(0, |bus| bus.speakers.count());
        // SAFETY: as the caller promises, and zero bytes are a silent sample.
        unsafe {
            let rest = table::<H>(bus).iter().skip(written).filter(|channel| !channel.is_null());
            rest.for_each(|channel| channel.write_bytes(0, frames));
        }
    }
}

impl<P: Plugin> IAudioProcessorTrait for Component<P> {
    unsafe fn setBusArrangements(
        &self,
        inputs: *mut SpeakerArrangement,
        input_count: i32,
        outputs: *mut SpeakerArrangement,
        output_count: i32,
    ) -> tresult {
        // SAFETY: the host passes as many arrangements as it counts.
        yes_if(self.arrange(unsafe { [items(inputs, input_count), items(outputs, output_count)] }))
    }

    unsafe fn getBusArrangement(
        &self,
        direction: BusDirection,
        index: i32,
        arrangement: *mut SpeakerArrangement,
    ) -> tresult {
        // SAFETY: the host passes a place for the answer.
        unsafe { fill(arrangement, || lock(&self.arrangements).get(direction, index)) }
    }

    unsafe fn canProcessSampleSize(&self, size: i32) -> tresult {
        yes_if(takes_size::<P>(size))
    }

    unsafe fn getLatencySamples(&self) -> u32 {
        self.instance.latency()
    }

    unsafe fn setupProcessing(&self, setup: *mut ProcessSetup) -> tresult {
        attempt(|| {
            // SAFETY: the host passes a structure.
            let setup = unsafe { setup.as_ref() }
                .filter(|setup| takes_size::<P>(setup.symbolicSampleSize))?;
            {
                let mut settings = lock(&self.settings);
                let max_frames = setup.maxSamplesPerBlock.max(1) as usize;
                *settings = Settings::new(setup.sampleRate, max_frames, settings.layout)?;
            }
            self.instance.host.set_offline(setup.processMode == ProcessModes_::kOffline as i32);
            self.instance.change_sample_rate(setup.sampleRate as f32);
            Some(())
        })
    }

    /// VST3 has no call for a reset, and hosts expect one here.
    unsafe fn setProcessing(&self, is_on: TBool) -> tresult {
        self.running.try_with(|slot| {
            self.instance.process(
                &mut slot.as_mut()?.processor,
                |Processor { engine, .. }| match (engine.is_started(), is_on != 0) {
                    (false, true) => engine.start(),
                    (true, false) => {
                        engine.stop();
                        engine.reset();
                    }
                    _ => {}
                },
            );
            Some(())
        });
        kResultOk
    }

    unsafe fn process(&self, data: *mut ProcessData) -> tresult {
        // SAFETY: the host passes a buffer's data, and says which samples it has.
        unsafe {
            let Some(data) = data.as_ref() else { return kInvalidArgument };
            attempt(|| {
                match data.symbolicSampleSize {
                    DOUBLE => self.process_as::<f64>(data),
                    _ => self.process_as::<f32>(data),
                }
                Some(())
            })
        }
    }

    unsafe fn getTailSamples(&self) -> u32 {
        match self.instance.tail() {
            Tail::Unknown => kNoTail,
            Tail::Frames(frames) if frames < i32::MAX as u32 => frames,
            Tail::Frames(_) | Tail::Infinite => kInfiniteTail,
        }
    }
}

fn takes_size<P: Plugin>(size: i32) -> bool {
    size == SINGLE || (size == DOUBLE && is_double::<P::Sample>())
}

impl<P: Plugin> IProcessContextRequirementsTrait for Component<P> {
    unsafe fn getProcessContextRequirements(&self) -> u32 {
        (need::kNeedTransportState
            | need::kNeedTempo
            | need::kNeedProjectTimeMusic
            | need::kNeedBarPositionMusic
            | need::kNeedTimeSignature
            | need::kNeedCycleMusic) as u32
    }
}
