//! The IDs that hosts store, in one list for the lock and for the rule against collisions.

use plugwright_diagnostics::Location;
use plugwright_yaml::Spanned;

use super::Manifest;
use crate::model::format::{Format, StoredIds};

pub struct StoredId {
    /// Its key in plugin.lock, which can never change: a format's name, then for a format with
    /// several IDs a dot and what tells them apart.
    pub key: String,
    /// What messages call it.
    pub what: &'static str,
    pub value: String,
    /// Where it is given, or else the product ID that it is derived from.
    pub at: Location,
}

impl StoredId {
    pub fn is_stored_by(key: &str, format: Format) -> bool {
        key.split('.').next() == Some(format.name())
    }
}

impl Manifest {
    pub fn stored_ids(&self) -> Vec<StoredId> {
        let mut ids: Vec<_> =
            self.formats().into_iter().filter_map(|it| self.only_id(it)).collect();
        for (format, _, class) in self.com_classes() {
            let page = self.property_page();
            ids.extend([(format.name().into(), class), (format!("{format}.page"), page)].map(
                |(key, class)| StoredId {
                    key,
                    what: "class ID",
                    value: class.id.to_string(),
                    at: class.at,
                },
            ));
        }
        ids.extend(self.plugin_types().iter().map(|it| StoredId {
            key: format!("{}.{}", it.platform.format(), it.id()),
            what: "Pro Tools ID",
            value: format!("{}/{}/{}", self.vendor.code(), it.product_id(), it.id()),
            at: self.place_of(it.entry.and_then(|entry| entry.product_id.as_deref())),
        }));
        let replaced = self.replaced_class().filter(|_| self.formats().contains(&Format::Vst3));
        ids.extend(replaced.map(|class| StoredId {
            key: format!("{}.replaces", Format::Vst3),
            what: "class ID of the replaced VST2",
            value: format!("{:032X}", class.value),
            at: class.at,
        }));
        ids
    }

    /// Whether projects that were saved with `format`, when it had the ID `shipped`, open in another
    /// of this plug-in's formats.
    pub fn has_successor_to(&self, format: Format, shipped: &str) -> bool {
        format == Format::Vst2
            && self.formats().contains(&Format::Vst3)
            && self.replaced_class().is_some()
            && self.vst2_id().to_string() == shipped
    }

    /// `None` for a format with several.
    fn only_id(&self, format: Format) -> Option<StoredId> {
        let (what, value, at) = match format.facts().stored_ids {
            StoredIds::ClapId => ("CLAP ID", self.clap_id(), self.place_of(self.ids.clap.as_ref())),
            StoredIds::Vst3Class => {
                ("class ID", self.vst3_id().to_string(), self.place_of(self.ids.vst3.as_ref()))
            }
            StoredIds::Vst2Code => {
                ("VST2 ID", self.vst2_id().to_string(), self.place_of(self.ids.vst2.as_deref()))
            }
            StoredIds::EffectType => {
                let given = self.studiosound.effect_type.as_ref();
                ("effect type", self.effect_type().to_string(), self.place_of(given))
            }
            StoredIds::ComClasses | StoredIds::ProToolsTypes => return None,
        };
        Some(StoredId { key: format.name().into(), what, value, at })
    }

    /// Where an ID is given, or else the product ID that it is derived from.
    pub fn place_of<T>(&self, given: Option<&Spanned<T>>) -> Location {
        given.map_or(&self.product_id.at, |given| &given.at).clone()
    }
}
