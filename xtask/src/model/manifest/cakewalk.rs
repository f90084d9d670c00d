//! The COM classes of MFX, DXi and DirectX.

use plugwright_diagnostics::Location;
use plugwright_ids::ClassId;
use plugwright_registry::{Registration, Role};
use plugwright_yaml::Spanned;

use super::Manifest;
use super::ids::GivenClassId;
use crate::model::format::Format;

pub struct ComClass {
    pub id: ClassId,
    /// Where the ID is given, or else the product ID that it is derived from.
    pub at: Location,
}

impl Manifest {
    /// The plug-in's class in each of Cakewalk's formats that the manifest lists.
    pub fn com_classes(&self) -> Vec<(Format, Role, ComClass)> {
        let all = [
            (Format::Mfx, Role::MidiEffect, &self.ids.mfx),
            (Format::Dxi, Role::Synthesizer, &self.ids.dxi),
            (Format::DirectX, Role::AudioEffect, &self.ids.directx),
        ];
        let listed = all.into_iter().filter(|(format, ..)| self.format_entry(*format).is_some());
        listed
            .map(|(format, role, given)| {
                (format, role, self.com_class(given.as_ref(), format.name()))
            })
            .collect()
    }

    pub fn property_page(&self) -> ComClass {
        self.com_class(self.ids.property_page.as_ref(), "property-page")
    }

    /// `None` if the manifest lists none of the formats.
    pub fn registration(&self) -> Option<Registration> {
        let plugins: Vec<_> =
            self.com_classes().into_iter().map(|(_, role, class)| (role, class.id)).collect();
        (!plugins.is_empty()).then(|| Registration {
            name: self.name.to_string(),
            plugins,
            page: self.property_page().id,
        })
    }

    fn com_class(&self, given: Option<&Spanned<GivenClassId>>, role: &str) -> ComClass {
        ComClass {
            id: given.map_or_else(|| self.class_id(role), |given| given.0),
            at: self.place_of(given),
        }
    }
}
