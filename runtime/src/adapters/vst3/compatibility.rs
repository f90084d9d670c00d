//! Taking the place of another plug-in, above all of the same product's VST2, in saved projects.

use std::io::{Read, Write};

use ::vst3::Class;
use ::vst3::Steinberg::Vst::{IRemapParamIDTrait, ParamID};
use ::vst3::Steinberg::{IBStream, IPluginCompatibility, IPluginCompatibilityTrait, TUID, tresult};

use super::abi::{Stream, at, attempt, class_id, fill};
use super::component::Component;
use crate::saved::Saved;
use crate::{Descriptor, Plugin};

pub(super) struct Compatibility(pub(super) &'static Descriptor);

impl Class for Compatibility {
    type Interfaces = (IPluginCompatibility,);
}

impl IPluginCompatibilityTrait for Compatibility {
    unsafe fn getCompatibilityJSON(&self, stream: *mut IBStream) -> tresult {
        let old: Vec<_> = self.0.vst3_replaces.iter().map(|id| format!(r#""{id:032X}""#)).collect();
        let json = format!(r#"[{{"New":"{:032X}","Old":[{}]}}]"#, self.0.vst3_id, old.join(","));
        // SAFETY: the host passes a stream.
        attempt(|| unsafe { Stream::new(stream) }?.write_all(json.as_bytes()).ok())
    }
}

impl<P: Plugin> IRemapParamIDTrait for Component<P> {
    /// A VST2's automation is stored by index. Hosts derive class IDs that start with `VST` for those.
    unsafe fn getCompatibleParamID(
        &self,
        replaced: *const TUID,
        old: ParamID,
        new: *mut ParamID,
    ) -> tresult {
        let Descriptor { vst3_replaces, parameters, .. } = P::DESCRIPTOR;
        let is_vst2 = |id: &&u128| id.to_be_bytes().starts_with(b"VST");
        // SAFETY: the host passes an ID, and a place for the answer.
        unsafe {
            fill(new, || {
                let replaced = replaced.as_ref()?;
                vst3_replaces.iter().filter(is_vst2).find(|&&id| class_id(id) == *replaced)?;
                Some(at(parameters, old)?.id)
            })
        }
    }
}

/// Reads our own state, or a VST2's as hosts hand it to its successor: an `.fxb` or `.fxp` file,
/// often behind a `VstW` header that has the host's bypass switch. Numbers there are big-endian.
pub(super) fn read_state(mut stream: impl Read, plugin: &Descriptor) -> Option<Saved> {
    let mut tag = take(&mut stream)?;
    let mut is_bypassed = false;
    if tag == *b"VstW" {
        let size = number(&mut stream)?.checked_sub(8)?;
        let [_version, bypass] = [number(&mut stream)?, number(&mut stream)?];
        skip(&mut stream, size)?;
        (is_bypassed, tag) = (bypass != 0, take(&mut stream)?);
    }
    let mut saved = match &tag {
        b"CcnK" => read_patch(&mut stream, plugin)?,
        _ => Saved::read(tag.chain(stream)).ok()?,
    };
    if let Some(switch) = plugin.parameters.iter().find(|parameter| parameter.bypass && is_bypassed)
    {
        saved.values.retain(|&(id, _)| id != switch.id);
        saved.values.push((switch.id, 1.0));
    }
    Some(saved)
}

const PROGRAM_NAME_BYTES: u32 = 28;
const BANK_RESERVED_BYTES: u32 = 124;

/// What follows `CcnK`.
fn read_patch(stream: &mut impl Read, plugin: &Descriptor) -> Option<Saved> {
    let (kind, count) = read_header(stream, plugin)?;
    match &kind {
        b"FxCk" => read_positions(stream, count, plugin),
        b"FPCh" => {
            // The chunk's length follows the name, and the chunk has one of its own.
            skip(stream, PROGRAM_NAME_BYTES + 4)?;
            Saved::read(stream).ok()
        }
        b"FBCh" => {
            skip(stream, 4 + BANK_RESERVED_BYTES + 4)?;
            Saved::read(stream).ok()
        }
        b"FxBk" => {
            let current = Some(number(stream)?).filter(|&current| current < count);
            skip(stream, BANK_RESERVED_BYTES)?;
            let mut program = None;
            for _ in 0..=current.unwrap_or(0) {
                (take(stream)? == *b"CcnK").then_some(())?;
                let (_, count) = read_header(stream, plugin).filter(|(kind, _)| kind == b"FxCk")?;
                program = Some(read_positions(stream, count, plugin)?);
            }
            program
        }
        _ => None,
    }
}

/// The kind, and the count. `None` if another plug-in saved it.
fn read_header(stream: &mut impl Read, plugin: &Descriptor) -> Option<([u8; 4], u32)> {
    let (_size, kind, _version) = (number(stream)?, take(stream)?, number(stream)?);
    let (id, _plugin_version, count) = (number(stream)?, number(stream)?, number(stream)?);
    // A derived class ID has the VST2's own ID after its first three bytes.
    let is_replaced = plugin.vst3_replaces.iter().any(|class| (class >> 72) as u32 == id);
    (id == plugin.vst2_id || is_replaced).then_some((kind, count))
}

/// A program that has each parameter's position, by index.
fn read_positions(stream: &mut impl Read, count: u32, plugin: &Descriptor) -> Option<Saved> {
    skip(stream, PROGRAM_NAME_BYTES)?;
    let mut saved = Saved::default();
    for index in 0..count {
        let position = f32::from_bits(number(stream)?).into();
        saved
            .values
            .extend(at(plugin.parameters, index).map(|own| (own.id, own.value_at(position))));
    }
    Some(saved)
}

fn take(stream: &mut impl Read) -> Option<[u8; 4]> {
    let mut bytes = [0; 4];
    stream.read_exact(&mut bytes).ok().map(|()| bytes)
}

fn number(stream: &mut impl Read) -> Option<u32> {
    take(stream).map(u32::from_be_bytes)
}

fn skip(stream: &mut impl Read, bytes: u32) -> Option<()> {
    let skipped = std::io::copy(&mut stream.take(bytes.into()), &mut std::io::sink()).ok()?;
    (skipped == bytes.into()).then_some(())
}
