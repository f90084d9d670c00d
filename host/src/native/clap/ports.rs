//! The `audio-ports` and `note-ports` extensions.

use clap_sys::ext::audio_ports::{
    CLAP_EXT_AUDIO_PORTS, clap_audio_port_info, clap_plugin_audio_ports,
};
use clap_sys::ext::note_ports::{CLAP_EXT_NOTE_PORTS, clap_note_port_info, clap_plugin_note_ports};

use super::handle::Handle;
use crate::Fault;
use crate::native::text::{self, Guarded};
use crate::native::watch::Call;
use crate::native::{count, limit};

pub struct Ports {
    /// The channels of each bus.
    pub inputs: Vec<usize>,
    pub outputs: Vec<usize>,
    /// What the first note input understands. Zero if there is none.
    pub dialects: u32,
}

impl Ports {
    pub fn read(plugin: Handle) -> Result<Self, Fault> {
        let (inputs, outputs) = (buses(plugin, true)?, buses(plugin, false)?);
        Ok(Self { inputs, outputs, dialects: dialects(plugin)? })
    }
}

fn buses(plugin: Handle, is_input: bool) -> Result<Vec<usize>, Fault> {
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
        buses.push(info.channel_count as usize);
    }
    Ok(buses)
}

fn dialects(plugin: Handle) -> Result<u32, Fault> {
    let Some(table) = plugin.extension::<clap_plugin_note_ports>(CLAP_EXT_NOTE_PORTS)? else {
        return Ok(0);
    };
    let mut buffer = Guarded::new(size_of::<clap_note_port_info>());
    let info = buffer.pointer::<clap_note_port_info>();
    // SAFETY: the plug-in's own table, and a buffer as in `buses`.
    unsafe {
        let has_port = call!(table, clap_plugin_note_ports.count(plugin.0, true)) > 0
            && call!(table, clap_plugin_note_ports.get(plugin.0, 0, true, info));
        text::field("clap_plugin_note_ports.get".into(), &(*info).name);
        Ok(if has_port { (*info).supported_dialects } else { 0 })
    }
}
