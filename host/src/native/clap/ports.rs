//! The `audio-ports`, `audio-ports-config` and `note-ports` extensions.

use clap_sys::ext::audio_ports::{
    CLAP_AUDIO_PORT_SUPPORTS_64BITS, CLAP_EXT_AUDIO_PORTS, clap_audio_port_info,
    clap_plugin_audio_ports,
};
use clap_sys::ext::audio_ports_config::{
    CLAP_EXT_AUDIO_PORTS_CONFIG, clap_audio_ports_config, clap_plugin_audio_ports_config,
};
use clap_sys::ext::note_ports::{CLAP_EXT_NOTE_PORTS, clap_note_port_info, clap_plugin_note_ports};
use clap_sys::id::CLAP_INVALID_ID;

use super::handle::Handle;
use crate::Fault;
use crate::native::channels::Shape;
use crate::native::text::{self, Guarded};
use crate::native::watch::Call;
use crate::native::{count, limit};

pub struct Ports {
    pub inputs: Vec<clap_audio_port_info>,
    pub outputs: Vec<clap_audio_port_info>,
    /// What the first note input understands. Zero if there is none.
    pub dialects: u32,
    pub sends_notes: bool,
}

impl Ports {
    pub fn read(plugin: Handle) -> Result<Self, Fault> {
        let (inputs, outputs) = (buses(plugin, true)?, buses(plugin, false)?);
        let sends_notes = dialects(plugin, false)? != 0;
        Ok(Self { inputs, outputs, dialects: dialects(plugin, true)?, sends_notes })
    }

    /// The channels of each bus.
    pub fn channels(&self, is_input: bool) -> Vec<usize> {
        let ports = if is_input { &self.inputs } else { &self.outputs };
        ports.iter().map(|it| it.channel_count as usize).collect()
    }

    pub fn shape(&self) -> Shape {
        let inputs = self.channels(true);
        let shared = |output: &clap_audio_port_info| {
            let is_pair = |input: &clap_audio_port_info| {
                output.in_place_pair != CLAP_INVALID_ID
                    && (input.id, input.in_place_pair) == (output.in_place_pair, output.id)
                    && input.channel_count == output.channel_count
            };
            let first = self.inputs.iter().position(is_pair).map(|it| inputs[..it].iter().sum());
            (0..output.channel_count as usize).map(move |it| first.map(|first: usize| first + it))
        };
        let all = || self.inputs.iter().chain(&self.outputs);
        Shape {
            inputs: inputs.iter().sum(),
            outputs: self.outputs.iter().flat_map(shared).collect(),
            takes_doubles: all().count() > 0
                && all().all(|it| it.flags & CLAP_AUDIO_PORT_SUPPORTS_64BITS != 0),
        }
    }
}

/// Selects the configuration with these channels on its main ports. False if there is none.
pub fn select(plugin: Handle, inputs: usize, outputs: usize) -> Result<bool, Fault> {
    type Table = clap_plugin_audio_ports_config;
    let Some(table) = plugin.extension::<Table>(CLAP_EXT_AUDIO_PORTS_CONFIG)? else {
        return Ok(false);
    };
    // SAFETY: the plug-in's own table, while it is inactive, and a buffer as in `buses`.
    unsafe {
        let claimed = call!(table, clap_plugin_audio_ports_config.count(plugin.0));
        for index in 0..count(claimed, "configurations of ports", limit::CHANNELS)? {
            let mut buffer = Guarded::new(size_of::<clap_audio_ports_config>());
            let config = buffer.pointer::<clap_audio_ports_config>();
            if call!(
                table,
                clap_plugin_audio_ports_config.get[index](plugin.0, index as u32, config)
            ) && (*config).main_input_channel_count as usize == inputs
                && (*config).main_output_channel_count as usize == outputs
            {
                return Ok(call!(
                    table,
                    clap_plugin_audio_ports_config.select(plugin.0, (*config).id)
                ));
            }
        }
    }
    Ok(false)
}

fn buses(plugin: Handle, is_input: bool) -> Result<Vec<clap_audio_port_info>, Fault> {
    let Some(table) = plugin.extension::<clap_plugin_audio_ports>(CLAP_EXT_AUDIO_PORTS)? else {
        return Ok(Vec::new());
    };
    // SAFETY: the plug-in's own table.
    let claimed = unsafe { call!(table, clap_plugin_audio_ports.count(plugin.0, is_input)) };
    let (mut buses, mut channels) = (Vec::new(), 0);
    for index in 0..count(claimed, "audio ports", limit::CHANNELS)? {
        let mut buffer = Guarded::new(size_of::<clap_audio_port_info>());
        let (port, info) = (index as u32, buffer.pointer::<clap_audio_port_info>());
        // SAFETY: the buffer is aligned and large enough, and any bits make such a structure.
        let info = unsafe {
            if !call!(table, clap_plugin_audio_ports.get[index](plugin.0, port, is_input, info)) {
                return Err(Fault::Refused(format!(
                    "`clap_plugin_audio_ports.get({index})` failed"
                )));
            }
            info.read()
        };
        text::field(Call("clap_plugin_audio_ports.get", Some(index)), &info.name);
        channels += i64::from(info.channel_count);
        count(channels, "channels", limit::CHANNELS)?;
        buses.push(info);
    }
    Ok(buses)
}

fn dialects(plugin: Handle, is_input: bool) -> Result<u32, Fault> {
    let Some(table) = plugin.extension::<clap_plugin_note_ports>(CLAP_EXT_NOTE_PORTS)? else {
        return Ok(0);
    };
    let mut buffer = Guarded::new(size_of::<clap_note_port_info>());
    let info = buffer.pointer::<clap_note_port_info>();
    // SAFETY: the plug-in's own table, and a buffer as in `buses`.
    unsafe {
        let has_port = call!(table, clap_plugin_note_ports.count(plugin.0, is_input)) > 0
            && call!(table, clap_plugin_note_ports.get(plugin.0, 0, is_input, info));
        text::field("clap_plugin_note_ports.get".into(), &(*info).name);
        Ok(if has_port { (*info).supported_dialects } else { 0 })
    }
}
