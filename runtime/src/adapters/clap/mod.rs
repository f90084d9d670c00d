//! CLAP, through clack.

mod audio;
#[cfg(feature = "editor")]
mod editor;
mod entry;
mod events;
mod params;
mod ports;
mod presets;
mod processor;
mod tail;

use std::cell::Cell;
use std::ffi::CStr;
use std::marker::PhantomData;

use clack_extensions::audio_ports::PluginAudioPorts;
use clack_extensions::audio_ports_config::PluginAudioPortsConfig;
use clack_extensions::latency::{HostLatency, PluginLatency, PluginLatencyImpl};
use clack_extensions::note_name::PluginNoteName;
use clack_extensions::note_ports::PluginNotePorts;
use clack_extensions::params::{HostParams, ParamRescanFlags, PluginParams};
use clack_extensions::preset_discovery::PluginPresetLoad;
use clack_extensions::render::{PluginRender, PluginRenderImpl, RenderMode};
use clack_extensions::state::{HostState, PluginState, PluginStateImpl};
use clack_extensions::surround::PluginSurround;
pub use clack_plugin::clack_export_entry;
use clack_plugin::prelude::*;
use clack_plugin::stream::{InputStream, OutputStream};
pub use entry::Entry;

use super::guard;
use super::lifecycle::{Instance, Listener};
use crate::saved::Saved;
use crate::{Host, HostInfo};

/// clack would stop a panic too, but would leave no record of it.
const PANICKED: PluginError = PluginError::Message("the plug-in panicked");

/// Exports `clap_entry` for a [`Plugin`](crate::Plugin).
#[macro_export]
macro_rules! export_clap {
    ($plugin:ty) => {
        $crate::clap::clack_export_entry!($crate::clap::Entry<$plugin>);
    };
}

struct Adapter<P>(PhantomData<P>);

impl<P: crate::Plugin> Plugin for Adapter<P> {
    type AudioProcessor<'a> = processor::AudioThread<'a, P>;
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
            .register::<tail::SharedTail>();
        if P::DESCRIPTOR.midi_in || P::DESCRIPTOR.midi_out {
            builder.register::<PluginNotePorts>().register::<PluginNoteName>();
        }
        if ports::surround_maps::<P>().next().is_some() {
            builder.register::<PluginSurround>();
        }
        if !P::DESCRIPTOR.presets.is_empty() {
            builder.register::<PluginPresetLoad>();
        }
        #[cfg(feature = "editor")]
        if P::WINDOW.is_some() {
            builder.register::<clack_extensions::gui::PluginGui>();
        }
    }
}

struct Shared<P: crate::Plugin> {
    instance: Instance<P>,
}

impl<P: crate::Plugin> Shared<P> {
    fn new(host: HostSharedHandle<'_>) -> Result<Self, PluginError> {
        let text = |text: Option<&CStr>| text.unwrap_or_default().to_string_lossy().into_owned();
        let instance = guard(Instance::new).ok_or(PANICKED)?;
        instance.host.introduce(HostInfo {
            name: text(host.name()),
            vendor: text(host.vendor()),
            version: text(host.version()),
        });
        // SAFETY: the host outlives the instance, which takes the alarm away when it is dropped.
        let host: HostSharedHandle<'static> = unsafe { host.with_arbitrary_lifetime() };
        instance.host.set_alarm(Some(Box::new(move || host.request_callback())));
        // Until it is told otherwise, a host takes the latency to be 0.
        instance.latency();
        Ok(Self { instance })
    }
}

impl<P: crate::Plugin> PluginShared<'_> for Shared<P> {}

struct MainThread<'a, P: crate::Plugin> {
    host: HostMainThreadHandle<'a>,
    shared: &'a Shared<P>,
    layout: Cell<&'static crate::Layout>,
    #[cfg(feature = "editor")]
    frame: std::cell::RefCell<Option<std::rc::Rc<super::editor::Frame>>>,
}

impl<'a, P: crate::Plugin> MainThread<'a, P> {
    fn new(host: HostMainThreadHandle<'a>, shared: &'a Shared<P>) -> Result<Self, PluginError> {
        Ok(Self {
            host,
            shared,
            layout: Cell::new(&P::LAYOUTS[0]),
            #[cfg(feature = "editor")]
            frame: Default::default(),
        })
    }

    fn serve(&self) {
        self.shared.instance.serve(self);
        #[cfg(feature = "editor")]
        self.serve_editor();
    }

    fn announce_new_values(&self) {
        if let Some(params) = self.host.get_extension::<HostParams>() {
            params.rescan(&self.host, ParamRescanFlags::VALUES | ParamRescanFlags::TEXT);
        }
    }
}

impl<'a, P: crate::Plugin> PluginMainThread<'a, Shared<P>> for MainThread<'a, P> {
    fn on_main_thread(&self) {
        self.serve();
    }
}

impl<P: crate::Plugin> Listener for MainThread<'_, P> {
    const HOST_RESTARTS: bool = true;

    fn restart(&self) {
        self.host.shared().request_restart();
    }

    fn latency_changed(&self) {
        if let Some(latency) = self.host.get_extension::<HostLatency>() {
            latency.changed(&self.host);
        }
    }

    fn refresh(&self) {
        self.announce_new_values();
        if let Some(state) = self.host.get_extension::<HostState>() {
            state.mark_dirty(&self.host);
        }
    }

    /// Edits go out as events, so the host must lend us a queue.
    fn edits_waiting(&self, _requests: &Host) {
        if let Some(params) = self.host.get_extension::<HostParams>() {
            params.request_flush(&self.host.shared());
        }
    }
}

impl<P: crate::Plugin> PluginStateImpl for MainThread<'_, P> {
    fn save(&self, output: &mut OutputStream) -> Result<(), PluginError> {
        let saved = guard(|| self.shared.instance.save()).ok_or(PANICKED)?;
        Ok(std::io::Write::write_all(output, &saved.to_bytes())?)
    }

    fn load(&self, input: &mut InputStream) -> Result<(), PluginError> {
        let saved = Saved::read(input)?;
        guard(|| self.shared.instance.load(&saved)).ok_or(PANICKED)??;
        self.announce_new_values();
        self.serve();
        Ok(())
    }
}

impl<P: crate::Plugin> PluginLatencyImpl for MainThread<'_, P> {
    fn get(&self) -> u32 {
        self.shared.instance.latency()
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
