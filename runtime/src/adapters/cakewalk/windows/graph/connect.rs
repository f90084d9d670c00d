//! Agreeing on a format and on buffers.

use std::iter;
use std::ptr;
use std::sync::atomic::Ordering::Relaxed;

use super::super::com::{Object, Out, Outcome, S_OK, create, fetch, fetch_object, require};
use super::abi::{
    IMemAllocator, IMemInputPin, INPUT, IPin, MEMORY_ALLOCATOR, OUTPUT, Properties,
    VFW_E_ALREADY_CONNECTED, VFW_E_BUFFER_OVERFLOW, VFW_E_INVALID_DIRECTION,
    VFW_E_NO_ACCEPTABLE_TYPES, VFW_E_NO_TRANSPORT, VFW_E_NOT_CONNECTED, VFW_E_NOT_STOPPED,
    VFW_E_TYPE_NOT_ACCEPTED,
};
use super::media_type::{Format, MediaType};
use super::pin::{Link, Pin};
use crate::Plugin;
use crate::adapters::cakewalk::renderer::layout_for;
use crate::adapters::cakewalk::wave::{Encoding, Wave};
use crate::layout::channels_in;

/// For an input that has not said how large its buffers are.
const USUAL_FRAMES: usize = 4096;

impl<P: Plugin> Object<Pin<P>> {
    /// An output takes any format at the input's rate. No format can change while audio runs.
    pub(super) fn suits(&self, format: &Format) -> bool {
        match (self.link().filter(|_| !self.filter.is_stopped()), self.bus) {
            (Some(link), _) => link.format.wave == format.wave,
            (None, None) => true,
            (None, Some(_)) => self
                .filter
                .input()
                .link()
                .is_some_and(|input| input.format.wave.sample_rate == format.wave.sample_rate),
        }
    }

    /// An output's formats, best first: its bus's width, and the input's encoding.
    pub(super) fn proposals(&self) -> Vec<Format> {
        let (Some(bus), Some(Link { format: input, .. })) = (self.bus, self.filter.input().link())
        else {
            return Vec::new();
        };
        let own =
            channels_in(layout_for::<P>(input.wave.channels, None).outputs.get(bus)).clamp(1, 2);
        let mut encodings = [Encoding::Float32, Encoding::Pcm16];
        encodings.sort_by_key(|&encoding| encoding != input.wave.encoding);
        let waves = [own, 3 - own]
            .map(|channels| encodings.map(|encoding| Wave { encoding, channels, ..input.wave }));
        waves.as_flattened().iter().map(|&wave| input.changed_to(wave)).collect()
    }

    pub(super) fn connect_input(&self, peer: &IPin, kind: &MediaType) -> Outcome {
        self.check_free(peer, OUTPUT)?;
        let format = kind.format().ok_or(VFW_E_TYPE_NOT_ACCEPTED)?;
        self.filter.sample_rate.store(format.wave.sample_rate, Relaxed);
        self.set_link(Some(Link { peer: peer.clone(), format, allocator: None }));
        Ok(())
    }

    pub(super) fn connect_output(&self, peer: &IPin, wanted: Option<&MediaType>) -> Outcome {
        self.check_free(peer, INPUT)?;
        let input = self.filter.input().link().ok_or(VFW_E_NOT_CONNECTED)?;
        if let Some(exact) = wanted.filter(|kind| !kind.is_partial()) {
            let format = exact.format().filter(|format| self.suits(format));
            return self.attempt(peer, format.ok_or(VFW_E_TYPE_NOT_ACCEPTED)?, &input);
        }
        let mut formats = self.proposals().into_iter().chain(proposals_of(peer));
        let is_allowed =
            |format: &Format| self.suits(format) && wanted.is_none_or(|kind| kind.allows(format));
        require(
            formats.any(|format| is_allowed(&format) && self.attempt(peer, format, &input).is_ok()),
            VFW_E_NO_ACCEPTABLE_TYPES,
        )
    }

    /// Whether this pin can be joined to `peer`, whose direction must be `side`.
    fn check_free(&self, peer: &IPin, side: i32) -> Outcome {
        require(self.link().is_none(), VFW_E_ALREADY_CONNECTED)?;
        require(self.filter.is_stopped(), VFW_E_NOT_STOPPED)?;
        let is_opposite = self.bus.is_some() == (side == INPUT)
            && fetch(|direction| peer.direction(direction))? == side;
        require(is_opposite, VFW_E_INVALID_DIRECTION)
    }

    fn attempt(&self, peer: &IPin, format: Format, input: &Link) -> Outcome {
        let (this, kind) = (self.interface::<IPin>()?, format.media_type()?);
        let link = Link { peer: peer.clone(), format, allocator: None };
        // The other pin may ask about the connection while it considers it.
        self.set_link(Some(link.clone()));
        let agreed = peer.receive_connection((&this).into(), Some(&kind)).check();
        let allocator = agreed
            .and_then(|()| agree_on_buffers(&link, input).inspect_err(|_| _ = peer.disconnect()));
        self.set_link(
            allocator.clone().ok().map(|allocator| Link { allocator: Some(allocator), ..link }),
        );
        allocator.map(drop)
    }
}

fn proposals_of(peer: &IPin) -> impl Iterator<Item = Format> {
    let kinds = fetch_object(|kinds| peer.enumerate_types(kinds)).ok();
    let next = move || {
        let mut raw = ptr::null_mut();
        // SAFETY: there is room for one, which is then ours to free.
        unsafe {
            (kinds.as_ref()?.next(1, &mut raw, Out::to(&mut 0)) == S_OK)
                .then(|| MediaType::take(raw))?
        }
    };
    iter::from_fn(next).filter_map(|kind| kind.format())
}

/// The other pin's allocator comes first, since a Cakewalk host's can defer the filling of silence.
fn agree_on_buffers(output: &Link, input: &Link) -> Outcome<IMemAllocator> {
    let sink: IMemInputPin = output.peer.cast().ok_or(VFW_E_NO_TRANSPORT)?;
    let upstream = input
        .allocator
        .as_ref()
        .and_then(|allocator| fetch(|found| allocator.properties(found)).ok())
        .unwrap_or_default();
    let frames = usize::try_from(upstream.bytes).unwrap_or(0) / input.format.wave.frame_bytes();
    let frame_bytes = output.format.wave.frame_bytes();
    let bytes = if frames > 0 { frames } else { USUAL_FRAMES }.saturating_mul(frame_bytes);
    let required = fetch(|found| sink.requirements(found)).unwrap_or_default();
    let mut wanted = Properties {
        // A host may share one allocator between both sides.
        buffers: required.buffers.max(upstream.buffers).max(2),
        bytes: required.bytes.max(bytes.try_into().map_err(|_| VFW_E_BUFFER_OVERFLOW)?),
        alignment: required.alignment.max(1),
        prefix: required.prefix,
    };
    let mut offer = |allocator: IMemAllocator| {
        let actual = fetch(|actual| allocator.set_properties(&mut wanted, actual))?;
        require(actual.bytes >= frame_bytes as i32, VFW_E_BUFFER_OVERFLOW)?;
        sink.notify_allocator((&allocator).into(), 0).check().map(|()| allocator)
    };
    fetch_object(|allocator| sink.allocator(allocator))
        .and_then(&mut offer)
        .or_else(|_| offer(create(&MEMORY_ALLOCATOR, None)?))
}
