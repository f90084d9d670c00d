//! The manifest's presets, for a host's browser. A preset's name is its load key, so favourites
//! survive a change of order.

use std::ffi::{CStr, CString};

use clack_extensions::preset_discovery::prelude::*;
use clack_plugin::prelude::PluginError;

use super::MainThread;
use crate::{Descriptor, Plugin};

const UNKNOWN: PluginError = PluginError::Message("no such preset");

pub(super) struct PresetFactory {
    provider: ProviderDescriptor,
    plugin: &'static Descriptor,
}

impl PresetFactory {
    pub(super) fn new(plugin: &'static Descriptor) -> Self {
        let provider = ProviderDescriptor::new(&format!("{}.presets", plugin.clap_id), plugin.name);
        Self { provider: provider.with_vendor(plugin.vendor), plugin }
    }
}

impl PresetDiscoveryFactoryImpl for PresetFactory {
    fn provider_count(&self) -> u32 {
        1
    }

    fn provider_descriptor(&self, index: u32) -> Option<&ProviderDescriptor> {
        (index == 0).then_some(&self.provider)
    }

    fn create_provider<'a>(
        &'a self,
        indexer: IndexerInfo<'a>,
        id: &CStr,
    ) -> Option<ProviderInstance<'a>> {
        let declare = |mut indexer: Indexer| {
            let (flags, location) = (Flags::IS_FACTORY_CONTENT, Location::Plugin);
            indexer.declare_location(LocationInfo { name: c"Factory presets", flags, location })?;
            Ok(Provider(self.plugin))
        };
        (self.provider.id() == Some(id))
            .then(|| ProviderInstance::new(indexer, &self.provider, declare))
    }
}

struct Provider(&'static Descriptor);

impl ProviderImpl<'_> for Provider {
    fn get_metadata(
        &mut self,
        location: Location,
        receiver: &mut MetadataReceiver,
    ) -> Result<(), PluginError> {
        let Location::Plugin = location else { return Err(UNKNOWN) };
        let plugin_id = CString::new(self.0.clap_id)?;
        for preset in self.0.presets {
            let name = CString::new(preset.name)?;
            receiver
                .begin_preset(Some(&name), Some(&name))?
                .add_plugin_id(UniversalPluginId::clap(&plugin_id));
        }
        Ok(())
    }
}

impl<P: Plugin> PluginPresetLoadImpl for MainThread<'_, P> {
    fn load_from_location(
        &self,
        location: Location,
        key: Option<&CStr>,
    ) -> Result<(), PluginError> {
        let (Location::Plugin, Some(name)) = (location, key) else { return Err(UNKNOWN) };
        let Descriptor { presets, parameters, .. } = P::DESCRIPTOR;
        let preset = presets.iter().find(|preset| preset.name.as_bytes() == name.to_bytes());
        let values = preset.ok_or(UNKNOWN)?.values;
        self.shared.instance.recall(|index| parameters[index].value_in(values));
        self.announce_new_values();
        if let Some(preset_load) = self.host.get_extension::<HostPresetLoad>() {
            preset_load.loaded(&self.host, location, key);
        }
        Ok(())
    }
}
