//! What a finished DLL says about itself.

use plugwright_pe_resources::{Id, VersionInfo, image};

use crate::base::input;
use crate::model::binary::System;
use crate::model::built::Built;
use crate::model::built::identity::Identity;

pub fn identify(built: &Built, identity: &mut Identity) {
    for library in built.main_libraries().filter(|library| library.system == System::Windows) {
        let version = || {
            let resources =
                image::read(&input::bytes(&library.path, input::HELD_LIBRARY_LIMIT).ok()?).ok()?;
            let (_, data) = resources.iter().find(|(key, _)| key.kind == Id::VERSION)?;
            Some(VersionInfo::read(data).ok()?.version.map(|number| number.to_string()).join("."))
        };
        if let Some(version) = version() {
            identity.add_version("the version resource", &version, input::shown(&library.path));
        }
    }
}
