//! Audio buses, MIDI ports and key names.

use clack_extensions::audio_ports::{
    AudioPortFlags, AudioPortInfo, AudioPortInfoWriter, AudioPortType, PluginAudioPortsImpl,
};
use clack_extensions::audio_ports_config::{
    AudioPortConfigWriter, AudioPortsConfiguration, MainPortInfo, PluginAudioPortsConfigImpl,
};
use clack_extensions::note_name::{NoteName, NoteNameWriter, PluginNoteNameImpl};
use clack_extensions::note_ports::{
    NoteDialect, NoteDialects, NotePortInfo, NotePortInfoWriter, PluginNotePortsImpl,
};
use clack_extensions::surround::{
    PluginSurroundImpl, SurroundChannel, SurroundChannels, SurroundMapWriter,
};
use clack_plugin::events::Match;
use clack_plugin::prelude::{ClapId, PluginError};

use super::MainThread;
use crate::sample::is_double;
use crate::{Bus, Plugin, Speakers};

impl<P: Plugin> MainThread<'_, P> {
    fn buses(&self, is_input: bool) -> &'static [Bus] {
        if is_input { self.layout.get().inputs } else { self.layout.get().outputs }
    }
}

impl<P: Plugin> PluginAudioPortsImpl for MainThread<'_, P> {
    fn count(&self, is_input: bool) -> u32 {
        self.buses(is_input).len() as u32
    }

    fn get(&self, index: u32, is_input: bool, writer: &mut AudioPortInfoWriter) {
        let Some(bus) = self.buses(is_input).get(index as usize) else { return };
        let mut flags = AudioPortFlags::empty();
        flags.set(AudioPortFlags::IS_MAIN, index == 0);
        if is_double::<P::Sample>() {
            flags |= AudioPortFlags::SUPPORTS_64BITS
                | AudioPortFlags::PREFERS_64BITS
                | AudioPortFlags::REQUIRES_COMMON_SAMPLE_SIZE;
        }
        let opposite = self.buses(!is_input).first();
        let paired = index == 0 && opposite.is_some_and(|other| other.speakers == bus.speakers);
        writer.set(&AudioPortInfo {
            id: ClapId::new(index),
            name: bus.name.as_bytes(),
            channel_count: bus.speakers.count() as u32,
            flags,
            port_type: port_type(bus.speakers),
            in_place_pair: paired.then_some(ClapId::new(0)),
        });
    }
}

impl<P: Plugin> PluginAudioPortsConfigImpl for MainThread<'_, P> {
    fn count(&self) -> u32 {
        P::LAYOUTS.len() as u32
    }

    fn get(&self, index: u32, writer: &mut AudioPortConfigWriter) {
        let Some(layout) = P::LAYOUTS.get(index as usize) else { return };
        let main_port = |bus: &Bus| MainPortInfo {
            channel_count: bus.speakers.count() as u32,
            port_type: port_type(bus.speakers),
        };
        let name = format!("{} in, {} out", layout.input_channels(), layout.output_channels());
        writer.write(&AudioPortsConfiguration {
            id: ClapId::new(index),
            name: name.as_bytes(),
            input_port_count: layout.inputs.len() as u32,
            output_port_count: layout.outputs.len() as u32,
            main_input: layout.inputs.first().map(main_port),
            main_output: layout.outputs.first().map(main_port),
        });
    }

    fn select(&self, id: ClapId) -> Result<(), PluginError> {
        let layout = P::LAYOUTS.get(id.get() as usize);
        layout.map(|layout| self.layout.set(layout)).ok_or(PluginError::Message("no such layout"))
    }
}

impl<P: Plugin> PluginSurroundImpl for MainThread<'_, P> {
    fn is_channel_mask_supported(&self, mask: SurroundChannels) -> bool {
        let bits = |map: &[SurroundChannel]| map.iter().map(|channel| 1 << channel.to_raw()).sum();
        surround_maps::<P>().any(|map| mask == SurroundChannels::from_bits_retain(bits(map)))
    }

    fn get_channel_map(&self, is_input: bool, index: u32, writer: &mut SurroundMapWriter) {
        let bus = self.buses(is_input).get(index as usize);
        writer.set(bus.and_then(|bus| surround_map(bus.speakers)).into_iter().flatten().copied());
    }
}

/// The channel map of each surround bus in any of the plug-in's layouts.
pub(super) fn surround_maps<P: Plugin>() -> impl Iterator<Item = &'static [SurroundChannel]> {
    let buses = P::LAYOUTS.iter().flat_map(|layout| layout.inputs.iter().chain(layout.outputs));
    buses.filter_map(|bus| surround_map(bus.speakers))
}

fn surround_map(speakers: Speakers) -> Option<&'static [SurroundChannel]> {
    use SurroundChannel::*;
    const SEVEN_ONE: &[SurroundChannel] = &[
        FrontLeft,
        FrontRight,
        FrontCenter,
        LowFrequency,
        BackLeft,
        BackRight,
        SideLeft,
        SideRight,
    ];
    match speakers {
        Speakers::Quad => Some(&[FrontLeft, FrontRight, BackLeft, BackRight]),
        Speakers::Surround51 | Speakers::Surround71 => Some(&SEVEN_ONE[..speakers.count()]),
        Speakers::Mono | Speakers::Stereo | Speakers::Discrete(_) => None,
    }
}

fn port_type(speakers: Speakers) -> Option<AudioPortType<'static>> {
    match speakers {
        Speakers::Mono => Some(AudioPortType::MONO),
        Speakers::Stereo => Some(AudioPortType::STEREO),
        _ => surround_map(speakers).map(|_| AudioPortType::SURROUND),
    }
}

impl<P: Plugin> PluginNotePortsImpl for MainThread<'_, P> {
    fn count(&self, is_input: bool) -> u32 {
        u32::from(if is_input { P::DESCRIPTOR.midi_in } else { P::DESCRIPTOR.midi_out })
    }

    fn get(&self, index: u32, is_input: bool, writer: &mut NotePortInfoWriter) {
        if index < PluginNotePortsImpl::count(self, is_input) {
            writer.set(&NotePortInfo {
                id: ClapId::new(0),
                name: if is_input { b"MIDI In" } else { b"MIDI Out" },
                supported_dialects: NoteDialects::CLAP | NoteDialects::MIDI,
                preferred_dialect: Some(
                    if is_input && P::EXPRESSIONS.is_empty() && !P::ENDS_NOTES {
                        NoteDialect::Midi
                    } else {
                        NoteDialect::Clap
                    },
                ),
            });
        }
    }
}

impl<P: Plugin> PluginNoteNameImpl for MainThread<'_, P> {
    fn count(&self) -> u32 {
        P::KEY_NAMES.len() as u32
    }

    fn get(&self, index: u32, writer: &mut NoteNameWriter) {
        if let Some(&(key, name)) = P::KEY_NAMES.get(index as usize) {
            let (name, key) = (name.as_bytes(), Match::Specific(key.into()));
            writer.write(&NoteName { name, port: Match::All, channel: Match::All, key });
        }
    }
}
