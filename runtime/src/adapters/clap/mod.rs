//! CLAP, through clack, which also stops panics. VST3 is this adapter inside clap-wrapper.

mod audio;
mod entry;
mod events;
mod params;
mod ports;
mod presets;
mod processor;

use std::cell::Cell;
use std::ffi::CStr;
use std::marker::PhantomData;

use clack_extensions::audio_ports::PluginAudioPorts;
use clack_extensions::audio_ports_config::PluginAudioPortsConfig;
use clack_extensions::latency::{PluginLatency, PluginLatencyImpl};
use clack_extensions::note_name::PluginNoteName;
use clack_extensions::note_ports::PluginNotePorts;
use clack_extensions::params::{HostParams, ParamRescanFlags, PluginParams};
use clack_extensions::preset_discovery::PluginPresetLoad;
use clack_extensions::render::{PluginRender, PluginRenderImpl, RenderMode};
use clack_extensions::state::{HostState, PluginState, PluginStateImpl};
use clack_extensions::surround::PluginSurround;
use clack_extensions::tail::PluginTail;
pub use clack_plugin::clack_export_entry;
use clack_plugin::prelude::*;
use clack_plugin::stream::{InputStream, OutputStream};
#[cfg(feature = "vst3")]
pub use clap_wrapper;
pub use entry::Entry;

use crate::HostInfo;
use crate::host::Flag;
use crate::instance::Instance;
use crate::saved::Saved;

/// Exports `clap_entry` for a [`Plugin`](crate::Plugin).
#[macro_export]
macro_rules! export_clap {
    ($plugin:ty) => {
        $crate::clap::clack_export_entry!($crate::clap::Entry<$plugin>);
    };
}

/// Exports the VST3 entry points. They wrap `clap_entry`, so [`export_clap`] is needed too.
#[cfg(feature = "vst3")]
#[macro_export]
macro_rules! export_vst3 {
    ($plugin:ty) => {
        $crate::clap::clap_wrapper::export_vst3!();
    };
}

struct Adapter<P>(PhantomData<P>);

impl<P: crate::Plugin> Plugin for Adapter<P> {
    type AudioProcessor<'a> = processor::Processor<'a, P>;
    type Shared<'a> = Shared<P>;
    type MainThread<'a> = MainThread<'a, P>;

    fn declare_extensions(builder: &mut PluginExtensions<Self>, _shared: Option<&Shared<P>>) {
        builder
            .register::<PluginAudioPorts>()
            .register::<PluginAudioPortsConfig>()
            .register::<PluginLatency>()
            .register::<PluginParams>()
            .register::<PluginRender>()
            .register::<PluginState>()
            .register::<PluginTail>();
        if P::DESCRIPTOR.midi_in || P::DESCRIPTOR.midi_out {
            builder.register::<PluginNotePorts>().register::<PluginNoteName>();
        }
        if ports::surround_maps::<P>().next().is_some() {
            builder.register::<PluginSurround>();
        }
        if !P::DESCRIPTOR.presets.is_empty() {
            builder.register::<PluginPresetLoad>();
        }
    }
}

struct Shared<P: crate::Plugin> {
    instance: Instance<P>,
    /// Carries the plug-in's request for a refresh from the audio thread to the main one.
    refresh: Flag,
}

impl<P: crate::Plugin> Shared<P> {
    fn new(host: HostSharedHandle<'_>) -> Result<Self, PluginError> {
        let text = |text: Option<&CStr>| text.unwrap_or_default().to_string_lossy().into_owned();
        let instance = Instance::new();
        instance.host.introduce(HostInfo {
            name: text(host.name()),
            vendor: text(host.vendor()),
            version: text(host.version()),
        });
        Ok(Self { instance, refresh: Flag::default() })
    }
}

impl<P: crate::Plugin> PluginShared<'_> for Shared<P> {}

struct MainThread<'a, P: crate::Plugin> {
    host: HostMainThreadHandle<'a>,
    shared: &'a Shared<P>,
    layout: Cell<&'static crate::Layout>,
    /// As of the last activation.
    latency: Cell<u32>,
}

impl<'a, P: crate::Plugin> MainThread<'a, P> {
    fn new(host: HostMainThreadHandle<'a>, shared: &'a Shared<P>) -> Result<Self, PluginError> {
        Ok(Self { host, shared, layout: Cell::new(&P::LAYOUTS[0]), latency: Cell::new(0) })
    }

    fn announce_new_values(&self) {
        if let Some(params) = self.host.get_extension::<HostParams>() {
            params.rescan(&self.host, ParamRescanFlags::VALUES | ParamRescanFlags::TEXT);
        }
    }
}

impl<'a, P: crate::Plugin> PluginMainThread<'a, Shared<P>> for MainThread<'a, P> {
    fn on_main_thread(&self) {
        if self.shared.refresh.take() {
            self.announce_new_values();
            if let Some(state) = self.host.get_extension::<HostState>() {
                state.mark_dirty(&self.host);
            }
        }
    }
}

impl<P: crate::Plugin> PluginStateImpl for MainThread<'_, P> {
    fn save(&self, output: &mut OutputStream) -> Result<(), PluginError> {
        Ok(std::io::Write::write_all(output, &self.shared.instance.save().to_bytes())?)
    }

    fn load(&self, input: &mut InputStream) -> Result<(), PluginError> {
        self.shared.instance.load(&Saved::read(input)?)?;
        self.announce_new_values();
        Ok(())
    }
}

impl<P: crate::Plugin> PluginLatencyImpl for MainThread<'_, P> {
    fn get(&self) -> u32 {
        self.latency.get()
    }
}

impl<P: crate::Plugin> PluginRenderImpl for MainThread<'_, P> {
    fn has_hard_realtime_requirement(&self) -> bool {
        false
    }

    fn set(&self, mode: RenderMode) -> Result<(), PluginError> {
        self.shared.instance.host.set_offline(mode == RenderMode::Offline);
        Ok(())
    }
}
