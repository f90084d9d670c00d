//! The states of the component and of the controller, together as a `.vstpreset` file.

use vst3::Steinberg::Vst::{IComponentTrait, IEditControllerTrait};
use vst3::Steinberg::{kNotImplemented, kResultOk};

use super::lend;
use super::parts::Parts;
use super::stream::Stream;
use crate::Fault;

const MAGIC: &[u8] = b"VST3\x01\0\0\0";
/// After the magic and the class ID comes the offset of the list of chunks.
const LIST_OFFSET_AT: usize = 40;
const HEADER_BYTES: usize = 48;
/// A tag, an offset and a size.
const ENTRY_BYTES: usize = 20;
const COMPONENT: &[u8] = b"Comp";
const CONTROLLER: &[u8] = b"Cont";

/// `None` if it has no means to save.
pub fn of_component(parts: &Parts) -> Result<Option<Vec<u8>>, Fault> {
    let stream = Stream::holding(&[]);
    // SAFETY: the stream outlives the call.
    match unsafe { call!(parts.component, IComponent::getState(lend(&stream))) } {
        result if result == kResultOk => Ok(Some(stream.bytes.take())),
        result if result == kNotImplemented => Ok(None),
        _ => Err(Fault::refused("`IComponent::getState` failed")),
    }
}

/// A separate controller starts out knowing nothing of its component.
pub fn share_with_controller(parts: &Parts) {
    if let Some(controller) = parts.controller.as_ref().filter(|_| parts.is_split)
        && let Ok(Some(state)) = of_component(parts)
    {
        // SAFETY: the stream outlives the call.
        unsafe {
            call!(controller, IEditController::setComponentState(lend(&Stream::holding(&state))))
        };
    }
}

pub fn save(parts: &Parts, class_id: &str) -> Result<Option<Vec<u8>>, Fault> {
    let Some(component) = of_component(parts)? else { return Ok(None) };
    let mut chunks = vec![(COMPONENT, component)];
    if let Some(controller) = &parts.controller {
        let stream = Stream::holding(&[]);
        // SAFETY: the stream outlives the call. Most controllers have no state, and say so.
        if unsafe { call!(controller, IEditController::getState(lend(&stream))) } == kResultOk {
            chunks.push((CONTROLLER, stream.bytes.take()));
        }
    }
    Ok(Some(preset(class_id, &chunks)))
}

/// What a plug-in itself wrote of a state from [`Plugin::save`](crate::Plugin::save). For a VST3 that
/// is its component's chunk of the `.vstpreset` file, and for any other it is the whole.
pub fn own_state(state: &[u8]) -> &[u8] {
    chunk(state, COMPONENT).unwrap_or(state)
}

pub fn load(parts: &Parts, state: &[u8]) -> bool {
    let (component, own) = (own_state(state), chunk(state, CONTROLLER));
    let stream = Stream::holding;
    // SAFETY: each stream outlives its call.
    unsafe {
        if call!(parts.component, IComponent::setState(lend(&stream(component)))) != kResultOk {
            return false;
        }
        // Hosts go on whatever the controller answers.
        if let Some(controller) = &parts.controller {
            call!(controller, IEditController::setComponentState(lend(&stream(component))));
            if let Some(own) = own {
                call!(controller, IEditController::setState(lend(&stream(own))));
            }
        }
    }
    true
}

fn preset(class_id: &str, chunks: &[(&[u8], Vec<u8>)]) -> Vec<u8> {
    let number = |value: usize| (value as u64).to_le_bytes();
    let (mut data, mut list) =
        (Vec::new(), [*b"List", (chunks.len() as u32).to_le_bytes()].concat());
    for (tag, bytes) in chunks {
        list.extend([tag, &number(HEADER_BYTES + data.len())[..], &number(bytes.len())].concat());
        data.extend_from_slice(bytes);
    }
    [MAGIC, class_id.as_bytes(), &number(HEADER_BYTES + data.len()), &data, &list].concat()
}

fn chunk<'a>(file: &'a [u8], tag: &[u8]) -> Option<&'a [u8]> {
    let number = |bytes: &[u8]| usize::try_from(u64::from_le_bytes(*bytes.first_chunk()?)).ok();
    let list = number(file.get(LIST_OFFSET_AT..).filter(|_| file.starts_with(MAGIC))?)?;
    let (count, entries) = file.get(list..)?.strip_prefix(b"List")?.split_first_chunk()?;
    let mut entries = entries.chunks_exact(ENTRY_BYTES).take(u32::from_le_bytes(*count) as usize);
    let entry = entries.find_map(|it| it.strip_prefix(tag))?;
    file.get(number(entry)?..)?.get(..number(&entry[8..])?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_preset_gives_its_chunks_and_a_cut_one_does_not() {
        let file = preset(&"A".repeat(32), &[(COMPONENT, vec![1, 2, 3]), (CONTROLLER, vec![])]);
        assert_eq!(file.len(), HEADER_BYTES + 3 + 8 + 2 * ENTRY_BYTES);
        assert_eq!(chunk(&file, COMPONENT), Some(&[1, 2, 3][..]));
        assert_eq!(chunk(&file, CONTROLLER), Some(&[][..]));
        assert!((0..file.len()).all(|end| chunk(&file[..end], CONTROLLER).is_none()));
    }
}
