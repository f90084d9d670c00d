//! What a finished DLL says about itself.

use plugwright_pe_resources::{Id, VersionInfo, image};

use crate::base::input;
use crate::model::binary::System;
use crate::model::built::Built;
use crate::model::built::identity::Identity;

pub fn identify(built: &Built, identity: &mut Identity) {
    for library in built.main_libraries().filter(|library| library.system == System::Windows) {
        let info = || {
            let resources =
                image::read(&input::bytes(&library.path, input::HELD_LIBRARY_LIMIT).ok()?).ok()?;
            let (_, data) = resources.iter().find(|(key, _)| key.kind == Id::VERSION)?;
            VersionInfo::read(data).ok()
        };
        let Some(VersionInfo { version, strings, .. }) = info() else { continue };
        let version = version.map(|number| number.to_string()).join(".");
        identity.add_version("the version resource", &version, input::shown(&library.path));
        let company = strings.iter().find(|(key, _)| key == "CompanyName");
        company.into_iter().for_each(|(_, name)| identity.add_vendor(name));
    }
}
