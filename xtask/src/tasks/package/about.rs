//! The name, version and identity of the installers.

use std::time::UNIX_EPOCH;

use clap::builder::NonEmptyStringValueParser as Text;
use plugwright_diagnostics::Place;

use super::documents;
use super::release::Release;
use crate::base::report::Report;
use crate::base::{Outcome, output};
use crate::model::manifest::{Manifest, Version};
use crate::model::rules::file_name;
use crate::platforms::installers::{About, SUITE_NAME, identifier, slug};

/// The start of 2001, and twenty years, in seconds.
const FIRST_TIME: u64 = 978_307_200;
const TIME_SPAN: u64 = 631_152_000;

#[derive(clap::Args)]
#[group(id = "about")]
pub struct Args {
    /// The installers' name [default: the plug-in's, or for several the vendor's with `Plug-Ins`]
    #[arg(long, value_name = "NAME", value_parser = Text::new())]
    name: Option<String>,
    /// The installers' version, and that of plug-ins with no project [default: the highest of theirs]
    #[arg(long, value_name = "VERSION")]
    pub version: Option<Version>,
    /// The installers' publisher [default: the plug-ins' vendor]
    #[arg(long, value_name = "NAME", value_parser = Text::new())]
    vendor: Option<String>,
    /// What Windows and macOS know the installer by in every release, such as com.example.suite
    #[arg(long, value_name = "ID", value_parser = parse_identifier)]
    identifier: Option<String>,
}

fn parse_identifier(text: &str) -> Result<String, &'static str> {
    let is_sound = (1..=200).contains(&text.len()) && identifier(text) == text;
    is_sound.then(|| text.to_owned()).ok_or("it takes up to 200 ASCII letters, digits, `-` and `.`")
}

impl Args {
    pub fn describes_installer(&self) -> bool {
        self.name.is_some() || self.vendor.is_some() || self.identifier.is_some()
    }

    /// There is at least one release.
    pub fn resolve(&self, releases: &[Release], report: &mut Report) -> Outcome<About> {
        let manifests = || releases.iter().filter_map(|it| Some(&it.project.as_ref()?.manifest));
        let first = |key: fn(&Manifest) -> Option<String>| manifests().find_map(key);
        let only = manifests().next().filter(|_| releases.len() == 1);
        let vendor = (self.vendor.clone())
            .or_else(|| first(|it| Some(it.vendor.name.to_string())))
            .or_else(|| releases.iter().find_map(|it| it.vendor.clone()));
        let (name, stem) = match (&self.name, releases) {
            (Some(name), _) => (name.clone(), file_name::nearest(name)),
            (None, [one]) => (one.name(), file_name::nearest(&one.stem)),
            (None, _) => {
                let name = format!("{} Plug-Ins", vendor.as_ref().unwrap_or(&releases[0].stem));
                let message = format!(
                    "the installer is called `{name}`, and replaces any other of that name"
                );
                let note = SUITE_NAME
                    .at(Place::Nowhere, message)
                    .help("to choose its name, pass `--name`");
                report.check(releases[0].at_levels(note.into(), report.levels()))?;
                (name.clone(), file_name::nearest(&name))
            }
        };
        // That of one plug-in does not depend on its name, which may then change.
        let own_id =
            only.filter(|_| self.name.is_none()).map(|it| identifier(&it.reverse_domain_id()));
        let id = self.identifier.clone().or(own_id).unwrap_or_else(|| {
            let reversed = |it: &Manifest| {
                Some(Vec::from_iter(it.vendor.domain.as_ref()?.rsplit('.')).join("."))
            };
            let unowned =
                || format!("invalid.plugwright.{}", slug(vendor.as_ref().unwrap_or(&name)));
            identifier(&format!("{}.{}", first(reversed).unwrap_or_else(unowned), slug(&name)))
                .to_lowercase()
        });
        let highest = releases
            .iter()
            .map(|it| &it.version)
            .max_by_key(|it| (it.numbers, !it.is_prerelease()));
        let version = self.version.as_ref().or(highest).cloned().unwrap_or_default();
        let package = releases[0].package.as_ref().filter(|_| releases.len() == 1);
        Ok(About {
            modified: time_of(&version)?,
            email: first(|it| it.vendor.email.clone()),
            url: (only.and_then(|it| it.url.clone()))
                .or_else(|| first(|it| it.vendor.url.clone()))
                .or_else(|| package?.homepage.clone()),
            description: only
                .and_then(|it| it.description.clone())
                .or_else(|| package?.description.clone()),
            copyright: first(|it| it.copyright.as_ref().map(ToString::to_string)),
            plug_ins: releases.iter().map(Release::name).collect(),
            documents: documents::of_all(releases),
            name,
            stem,
            id,
            version,
            vendor,
        })
    }
}

/// Hosts scan a plug-in again when its time changes, so one fixed time would hide every upgrade.
fn time_of(version: &Version) -> Outcome<u32> {
    let given = output::source_date_epoch()?.and_then(|time| time.duration_since(UNIX_EPOCH).ok());
    let [major, minor, patch, build] = version.numbers.map(u64::from);
    // Pre-releases of one version come just before it, and differ as far as their digits do.
    let digits = version.to_string().bytes().map(u64::from).sum::<u64>() % 50;
    let step = if version.is_prerelease() { digits } else { 50 + build };
    let derived = FIRST_TIME + (((major * 100 + minor) * 100 + patch) * 100 + step) % TIME_SPAN;
    Ok(given.map_or(derived, |time| time.as_secs()) as u32)
}
