//! The `.dpm` that holds RTAS, AudioSuite and TDM types (Digidesign Plug-In SDK 7.3, chapter 12).

use std::collections::BTreeSet;

use plugwright_diagnostics::Diagnostics;
use plugwright_fork::Resource;
use plugwright_pe_resources::{Id, Key, Resources, image};
use plugwright_sacd::ByteOrder;

use super::assumed::Guess;
use super::code::{self, Code, DSPCODE, SACD};
use super::{aax, header, page_tables, settings};
use crate::base::output::Plan;
use crate::base::{Outcome, input};
use crate::model::binary::{Binary, System};
use crate::model::format::Format;
use crate::model::manifest::pro_tools::PluginType;
use crate::model::product::Product;
use crate::model::project::Project;
use crate::platforms::windows;
use crate::resources;

pub fn settings_folder(stem: &str) -> String {
    format!("Plug-In Settings/{stem}")
}

pub fn plan(
    product: &Product,
    binary: &Binary,
    plan: &mut Plan,
    findings: &mut Diagnostics,
) -> Outcome {
    let project = aax::project_of(product)?;
    let (manifest, types) = (&project.manifest, project.manifest.dpm_types());
    let format = types.first().map_or(Format::Rtas, |it| it.platform.format());
    super::built::check_library(format, binary, findings);
    if !header::is_used_by(project) {
        super::warn_of_derived_ids(project, &types, findings);
    }

    let mut parts = Parts::of(project)?;
    let (stem, name) = (&product.stem, format!("{}.dpm", product.stem));
    let fork = parts.fork(binary.system == System::MacOs)?;
    if binary.system == System::MacOs {
        let mut bundle = aax::mac_bundle("dpm", manifest.bundle_id(Format::Rtas), true);
        bundle.files.insert(format!("Contents/Resources/{stem}.rsrc"), fork.into());
        bundle.add_to(plan, product, binary)?;
    } else {
        plan.file(&name, windows::library(product, binary, &name, parts.dll_resources(binary)?)?);
        plan.file(format!("{name}.rsr"), fork);
    }
    for setting in settings::for_library(project, &types, binary, findings)? {
        plan.file(format!("{}/{}", settings_folder(stem), setting.file_name), setting.bytes);
    }

    let lacks_code =
        |it: &&PluginType| it.platform.is_dsp() && code::of_type(it, &parts.code).is_empty();
    if let Some(starved) = types.iter().find(lacks_code).filter(|_| !parts.has_users_code) {
        let message = format!("the bundle has no {} code", starved.platform);
        findings.push(code::MISSING.at(starved.at, message).help("name its source under `dsp`"));
    }
    findings
        .extend(parts.guesses().map(|guess| guess.announce(manifest, product.place_of(format))));
    plan.file(format!("{name}.xml"), parts.page_tables);
    Ok(())
}

/// What both systems' bundles hold. DSP code that the user has already put in a resource is real,
/// so it always wins over ours.
struct Parts<'a> {
    project: &'a Project,
    code: Vec<Code>,
    page_tables: Vec<u8>,
    /// Whether the user's fork or DLL came with DSP code.
    has_users_code: bool,
    /// Those about DSP code.
    guesses: Vec<Guess>,
}

impl<'a> Parts<'a> {
    fn of(project: &'a Project) -> Outcome<Self> {
        let types = project.manifest.dpm_types();
        let mut code = code::all(project)?;
        code.retain(|code| types.iter().any(|it| code.suits(it.platform)));
        // `lint` has already reported what is wrong with them.
        let page_tables = page_tables::xml(project, &mut Diagnostics::new())?;
        Ok(Self { project, code, page_tables, has_users_code: false, guesses: Vec::new() })
    }

    /// Windows gets the same fork as the Mac, as the manual has it, but takes DSP code from the DLL.
    fn fork(&mut self, is_for_mac: bool) -> Outcome<Vec<u8>> {
        let mut fork = resources::fork(self.project)?;
        // Copy-protected code stays in the fork on Windows too.
        self.has_users_code = fork.of_kind(SACD).next().is_some();
        for code in &self.code {
            if fork.get(SACD, code.id).is_none() {
                fork.insert(Resource::new(SACD, code.id, code.payload.to_bytes(ByteOrder::Big)));
                let guess =
                    if code.is_ready_made { Guess::ReadyMadeCodeOnMac } else { Guess::CodeLayout };
                self.guesses.extend(is_for_mac.then_some(guess));
            }
        }
        if let Some(place) = &self.project.manifest.pro_tools.layouts.page_tables {
            fork.insert(Resource::new(
                place.mac_type.four_cc(),
                *place.id,
                self.page_tables.clone(),
            ));
        }
        Ok(fork.to_bytes().map_err(|error| error.at(&self.project.source))?)
    }

    fn dll_resources(&mut self, dll: &Binary) -> Outcome<Resources> {
        // Resources that cannot be read are reported when ours are added.
        let mut present =
            image::read(&input::bytes(&dll.path, input::HELD_LIBRARY_LIMIT)?).unwrap_or_default();
        present.extend(windows::resources(self.project, "")?);
        present.retain(|key, _| key.kind == Id::new(DSPCODE));
        self.has_users_code |= !present.is_empty();

        let mut added = Resources::new();
        let key = |kind, id: i16| Key::new(Id::kind(kind), Id::Number(id.cast_unsigned()));
        for code in &self.code {
            let key = key(DSPCODE, code.id);
            if present.keys().all(|other| other.name != key.name) {
                added.insert(key, code.payload.to_bytes(ByteOrder::Little));
                self.guesses.extend((!code.is_ready_made).then_some(Guess::CodeLayout));
            }
        }
        if let Some(place) = &self.project.manifest.pro_tools.layouts.page_tables {
            let kind = place.windows_type.as_ref().unwrap_or(&place.mac_type);
            added.insert(key(kind, *place.id), self.page_tables.clone());
        }
        Ok(added)
    }

    /// Each once.
    fn guesses(&self) -> impl Iterator<Item = Guess> {
        let manifest = &self.project.manifest;
        let mut all = BTreeSet::from_iter(self.guesses.iter().copied());
        all.extend(
            manifest.pro_tools.layouts.page_tables.is_none().then_some(Guess::PageTablesBeside),
        );
        all.extend((!manifest.presets.is_empty()).then_some(Guess::SettingsKeys));
        all.into_iter()
    }
}
