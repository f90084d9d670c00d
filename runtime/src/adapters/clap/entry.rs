//! What a host sees before it makes an instance.

use std::ffi::CStr;
use std::marker::PhantomData;

use clack_extensions::preset_discovery::factory::PresetDiscoveryFactoryWrapper;
use clack_plugin::entry::prelude::{self as clack, *};
use clack_plugin::plugin::features;

use super::presets::PresetFactory;
use super::{Adapter, MainThread, Shared};
use crate::{Descriptor, Kind, Plugin};

/// The factories behind `clap_entry`.
pub struct Entry<P> {
    plugins: PluginFactoryWrapper<PluginFactory<P>>,
    presets: PresetDiscoveryFactoryWrapper<PresetFactory>,
}

impl<P: Plugin> clack::Entry for Entry<P> {
    fn new(_bundle_path: Option<&CStr>) -> Result<Self, EntryLoadError> {
        Ok(Self {
            plugins: PluginFactoryWrapper::new(PluginFactory(describe(P::DESCRIPTOR), PhantomData)),
            presets: PresetDiscoveryFactoryWrapper::new(PresetFactory::new(P::DESCRIPTOR)),
        })
    }

    fn declare_factories<'a>(&'a self, builder: &mut EntryFactories<'a>) {
        builder.register_factory(&self.plugins);
        if !P::DESCRIPTOR.presets.is_empty() {
            builder.register_factory(&self.presets);
        }
    }
}

fn describe(descriptor: &Descriptor) -> PluginDescriptor {
    let kind = match descriptor.kind {
        Kind::Effect => features::AUDIO_EFFECT,
        Kind::Instrument => features::INSTRUMENT,
        Kind::MidiEffect => features::NOTE_EFFECT,
    };
    let others = descriptor.features.iter().copied().filter(|&feature| feature != kind);
    PluginDescriptor::new(descriptor.clap_id, descriptor.name)
        .with_vendor(descriptor.vendor)
        .with_url(descriptor.url)
        .with_version(descriptor.version)
        .with_description(descriptor.description)
        .with_features([kind].into_iter().chain(others))
}

struct PluginFactory<P>(PluginDescriptor, PhantomData<fn() -> P>);

impl<P: Plugin> PluginFactoryImpl for PluginFactory<P> {
    fn plugin_count(&self) -> u32 {
        1
    }

    fn plugin_descriptor(&self, index: u32) -> Option<&PluginDescriptor> {
        (index == 0).then_some(&self.0)
    }

    fn create_plugin<'a>(&'a self, host: HostInfo<'a>, id: &CStr) -> Option<PluginInstance<'a>> {
        let create =
            || PluginInstance::new::<Adapter<P>>(host, &self.0, Shared::new, MainThread::new);
        (self.0.id() == Some(id)).then(create)
    }
}
