//! What the streaming thread does.

use std::sync::atomic::Ordering::Acquire;

use super::super::com::{E_FAIL, Object, Outcome, S_FALSE, S_OK, fetch, fetch_object, require};
use super::abi::{
    IMediaSample, IMemAllocator, IMemInputPin, VFW_E_INVALIDMEDIATYPE, VFW_E_NO_TRANSPORT,
    VFW_E_NOT_CONNECTED, VFW_E_TYPE_NOT_ACCEPTED, VFW_E_WRONG_STATE,
};
use super::media_type::MediaType;
use super::pin::Link;
use super::{GraphFilter, RUNNING};
use crate::adapters::cakewalk::envelope::{Envelope, REFERENCE_RATE};
use crate::adapters::cakewalk::renderer::{Job, Renderer, layout_for};
use crate::adapters::cakewalk::wave::Wave;
use crate::adapters::lifecycle::Helper;
use crate::{Plugin, Tail, Transport};

/// Longer buffers are cut up, so that a huge one costs no more memory than this.
const LONGEST_BLOCK: usize = 1 << 18;
const LONGEST_TAIL_SECONDS: u32 = 60;

/// A filter that is paused or running.
pub(super) struct Stream<P: Plugin> {
    /// DirectShow has no main thread to restart the plug-in on.
    helper: Option<Helper>,
    renderer: Renderer<P>,
    input: Wave,
    outputs: Vec<Destination>,
    max_frames: usize,
    /// Whether a buffer has come since the start, or since a flush.
    is_under_way: bool,
    /// When the next frame is due, as a time stamp and the frames since then.
    due: Option<(i64, usize)>,
}

struct Destination {
    bus: usize,
    wave: Wave,
    sink: IMemInputPin,
    allocator: IMemAllocator,
}

#[derive(Clone, Copy, Default)]
struct Marks {
    is_discontinuity: bool,
    is_preroll: bool,
}

impl<P: Plugin> Stream<P> {
    /// `None` if there is no input.
    pub(super) fn open(filter: &GraphFilter<P>) -> Outcome<Option<Self>> {
        let Some(input) = filter.input().link().map(|link| link.format.wave) else {
            return Ok(None);
        };
        let links =
            filter.outputs().iter().enumerate().filter_map(|(bus, pin)| Some((bus, pin.link()?)));
        let outputs: Vec<_> =
            links.map(|(bus, link)| Destination::new(bus, link, input)).collect::<Outcome<_>>()?;
        let max_frames =
            outputs.iter().map(Destination::capacity).fold(LONGEST_BLOCK, usize::min).max(1);
        let main =
            outputs.first().filter(|output| output.bus == 0).map(|output| output.wave.channels);
        let layout = layout_for::<P>(input.channels, main);
        outputs.iter().try_for_each(|output| output.allocator.commit().check())?;
        let instance = &filter.controls.instance;
        let mut renderer = Renderer::new(instance, input, layout, max_frames).ok_or(E_FAIL)?;
        renderer.processor.engine.start();
        let helper = Helper::spawn(instance);
        Ok(Some(Self {
            helper,
            renderer,
            input,
            outputs,
            max_frames,
            is_under_way: false,
            due: None,
        }))
    }

    pub(super) fn close(mut self) {
        drop(self.helper);
        self.renderer.processor.engine.stop();
        self.renderer.close();
    }

    fn receive(&mut self, filter: &Object<GraphFilter<P>>, sample: &IMediaSample) -> Outcome {
        require(!self.outputs.is_empty(), VFW_E_NOT_CONNECTED)?;
        // SAFETY: a type that the sample gives is ours to free.
        let change = fetch(|kind| sample.media_type(kind))
            .ok()
            .and_then(|raw| unsafe { MediaType::take(raw) });
        require(change.is_none_or(|kind| kind.wave() == Some(self.input)), VFW_E_INVALIDMEDIATYPE)?;
        if filter.was_flushed.take() {
            self.renderer.processor.engine.reset();
            (self.is_under_way, self.due) = (false, None);
        }
        let marks = Marks {
            is_discontinuity: sample.is_discontinuity() == S_OK,
            is_preroll: sample.is_preroll() == S_OK,
        };
        let start = sample.start();
        self.due = start.map(|start| (start, 0)).or(self.due);
        if let Some(start) = start.filter(|_| marks.is_discontinuity || !self.is_under_way) {
            let seconds = start as f64 / f64::from(REFERENCE_RATE);
            self.renderer.position = (seconds * f64::from(self.input.sample_rate)).round() as i64;
            filter
                .controls
                .automation
                .envelopes
                .try_with(|all| all.iter_mut().for_each(Envelope::rewind));
        }
        self.is_under_way = true;
        self.push(filter, sample.frames(self.input), sample.audio(self.input)?, marks)
    }

    fn push(
        &mut self,
        filter: &Object<GraphFilter<P>>,
        frames: usize,
        audio: Option<&[u8]>,
        mut marks: Marks,
    ) -> Outcome {
        for first in (0..frames).step_by(self.max_frames) {
            let count = self.max_frames.min(frames - first);
            let is_heard = self.render(
                filter,
                count,
                audio.map(|bytes| &bytes[first * self.input.frame_bytes()..]),
            );
            self.deliver(count, is_heard, marks)?;
            marks.is_discontinuity = false;
        }
        filter.controls.pass_on_edits();
        require(!self.renderer.processor.engine.has_failed(), E_FAIL)
    }

    fn render(
        &mut self,
        filter: &Object<GraphFilter<P>>,
        frames: usize,
        input: Option<&[u8]>,
    ) -> bool {
        let (renderer, rate) = (&mut self.renderer, f64::from(self.input.sample_rate));
        let in_song =
            filter.synth.as_ref().and_then(|synth| synth.advance(frames, &mut renderer.midi));
        let seconds = in_song.unwrap_or(renderer.position) as f64 / rate;
        let transport = &|| match &filter.synth {
            Some(synth) => synth.transport(seconds, in_song.is_some()),
            None => Transport {
                playing: filter.state.load(Acquire) == RUNNING,
                seconds: Some(seconds),
                ..Transport::default()
            },
        };
        let automation = &filter.controls.automation;
        let mut render = |envelopes: &mut [Envelope]| {
            renderer.render(Job { frames, input, envelopes, held: automation.held(), transport })
        };
        // While the host is changing the envelopes, the values stand still for a buffer.
        let is_heard =
            automation.envelopes.try_with(|all| render(all)).unwrap_or_else(|| render(&mut []));
        if is_heard && filter.output_count() == 1 {
            renderer.fold_down(frames);
        }
        if let Some(synth) =
            filter.synth.as_ref().filter(|_| !renderer.processor.engine.sent().is_empty())
        {
            synth.send(filter, renderer.processor.engine.sent(), |frame| {
                seconds + frame as f64 / rate
            });
        }
        is_heard
    }

    /// Fails only if every output does, so that one which has had enough does not end the others.
    fn deliver(&mut self, frames: usize, is_heard: bool, marks: Marks) -> Outcome {
        let time_of = |start: i64, frames: usize| {
            start.saturating_add(
                frames as i64 * i64::from(REFERENCE_RATE) / i64::from(self.input.sample_rate),
            )
        };
        let times =
            self.due.map(|(start, since)| [time_of(start, since), time_of(start, since + frames)]);
        self.due = self.due.map(|(start, since)| (start, since + frames));
        let deliver = |output: &Destination| {
            let mut sample = fetch_object(|sample| output.allocator.buffer(sample, None, None, 0))?;
            sample.fill(
                output.wave,
                frames,
                is_heard.then(|| self.renderer.sound(output.bus, frames)).flatten(),
            )?;
            sample.set_time(
                times.as_ref().map(|times| &times[0]),
                times.as_ref().map(|times| &times[1]),
            );
            sample.set_sync_point(1);
            sample.set_preroll(marks.is_preroll.into());
            sample.set_discontinuity(marks.is_discontinuity.into());
            output.sink.receive((&sample).into()).exactly()
        };
        self.outputs.iter().map(deliver).reduce(Result::or).unwrap_or(Ok(()))
    }
}

impl Destination {
    fn new(bus: usize, link: Link, input: Wave) -> Outcome<Self> {
        // The input may have been connected anew since.
        require(link.format.wave.sample_rate == input.sample_rate, VFW_E_TYPE_NOT_ACCEPTED)?;
        let (sink, allocator) = link.peer.cast().zip(link.allocator).ok_or(VFW_E_NO_TRANSPORT)?;
        Ok(Self { bus, wave: link.format.wave, sink, allocator })
    }

    fn capacity(&self) -> usize {
        let bytes = fetch(|found| self.allocator.properties(found)).map_or(0, |found| found.bytes);
        usize::try_from(bytes).unwrap_or(0) / self.wave.frame_bytes()
    }
}

impl<P: Plugin> Object<GraphFilter<P>> {
    pub(super) fn process(&self, sample: &IMediaSample) -> Outcome {
        self.with_stream(|stream| stream.receive(self, sample))
    }

    /// Lets the plug-in's tail out after the last buffer.
    pub(super) fn ring_out(&self) {
        // Whatever stopped the tail, the end of the stream must still be passed on.
        let _ = self.with_stream(|stream| match stream.renderer.processor.engine.tail() {
            Tail::Frames(frames) if stream.is_under_way => {
                let frames = frames.min(LONGEST_TAIL_SECONDS * stream.input.sample_rate);
                stream.push(self, frames as usize, None, Marks::default())
            }
            _ => Ok(()),
        });
    }

    fn with_stream(&self, work: impl FnOnce(&mut Stream<P>) -> Outcome) -> Outcome {
        require(!self.is_stopped(), VFW_E_WRONG_STATE)?;
        require(!self.is_flushing.load(Acquire), S_FALSE)?;
        self.stream
            .try_with(|slot| slot.as_mut().map(work))
            .flatten()
            .unwrap_or(Err(VFW_E_WRONG_STATE))
    }
}
