//! Whether a built plug-in is the one that its manifest describes.

use std::fmt::Display;

use plugwright_diagnostics::{Diagnostics, Place};
use plugwright_host::{Description, Parameter};

use super::trial::Subject;
use crate::model::hosted;
use crate::model::hosted::rules::MANIFEST_MISMATCH;
use crate::model::manifest::{self, Manifest, UNNAMED, Version};
use crate::model::project::Project;

/// Of the range. VST2 has only 32-bit floats.
const TOLERANCE: f64 = 1e-4;
/// The longest name that VST2's larger buffers are sure to hold.
const VST2_NAME_BYTES: usize = 60;

struct Comparison<'a> {
    subject: &'a Subject<'a>,
    built: &'a Description,
    manifest: &'a Manifest,
    findings: &'a mut Diagnostics,
}

pub fn compare(subject: &Subject, project: &Project, findings: &mut Diagnostics) {
    let (built, manifest) = (subject.description, &project.manifest);
    let mut comparison = Comparison { subject, built, manifest, findings };
    comparison.identity();
    if manifest.version.is_some() || project.package.is_some() {
        comparison.version(&project.version());
    }
    comparison.ports();
    // A plug-in on another framework may keep its parameters in its code alone.
    if !manifest.parameters.is_empty() {
        comparison.parameters();
    }
}

impl Comparison<'_> {
    fn differs(
        &mut self,
        place: impl Into<Place>,
        what: &str,
        built: impl Display,
        given: impl Display,
    ) {
        let path = self.subject.hosted.path.display();
        let message = format!("{what} is `{built}` in `{path}`, but `{given}` by the manifest");
        self.findings.push(MANIFEST_MISMATCH.at(place, message));
    }

    fn is_vst2(&self) -> bool {
        self.built.unique_id.is_some()
    }

    fn is_same_name(&self, built: &str, given: &str) -> bool {
        // A manifest cannot hold a blank name or a control character, and its accents are composed.
        built.trim().is_empty() && given.starts_with(UNNAMED)
            || plugwright_text::composed(built).replace(char::is_control, " ") == given
            || (self.is_vst2() && built.len() >= VST2_NAME_BYTES && given.starts_with(built))
    }

    fn identity(&mut self) {
        let Self { built, manifest, .. } = *self;
        if let Some((id, what, place)) = hosted::id_by(manifest, self.subject.hosted.format)
            && built.id != id
            // A code that is not all letters comes from the host as a number.
            && built.unique_id != Some(manifest.vst2_id().to_u32())
        {
            self.differs(&place, what, &built.id, id);
        }
        for (what, built, given) in [
            ("the name", &built.name, &manifest.name),
            ("the vendor", &built.vendor, &manifest.vendor.name),
        ] {
            if !self.is_same_name(built, given) {
                self.differs(&given.at, what, built, given);
            }
        }
    }

    fn version(&mut self, given: &Version) {
        let Self { built, manifest, .. } = *self;
        if !has_version(built, given) {
            let place = manifest.version.as_ref().map_or(&manifest.name.at, |it| &it.at);
            self.differs(place, "the version", &built.version, given);
        }
    }

    /// Only the buses that the manifest spells out, since its defaults are for our own runtime.
    fn ports(&mut self) {
        let Self { built, manifest, .. } = *self;
        for (what, built, given) in [
            ("the input channels", &built.inputs, &manifest.audio.inputs),
            ("the output channels", &built.outputs, &manifest.audio.outputs),
        ] {
            let Some(given @ [first, ..]) = given.as_deref() else { continue };
            let mut sizes: Vec<usize> = given.iter().map(|bus| bus.channels.into()).collect();
            if self.is_vst2() {
                sizes = vec![sizes.iter().sum()];
            }
            if *built != sizes {
                self.differs(
                    &first.at,
                    &format!("the list of {what}"),
                    format!("{built:?}"),
                    format!("{sizes:?}"),
                );
            }
        }
        if manifest.takes_midi() && !built.takes_midi {
            self.differs(&manifest.name.at, "MIDI input", false, true);
        }
    }

    fn parameters(&mut self) {
        let Self { built, manifest, .. } = *self;
        // Frameworks add a bypass, and hidden parameters for their own use, to the author's.
        let is_added = |it: &&Parameter| {
            (it.is_hidden || it.is_bypass && self.subject.hosted.hosting.has_controller)
                && manifest
                    .parameters
                    .iter()
                    .all(|given| it.id != Some(given.number()) && it.name != *given.name)
        };
        let own: Vec<&Parameter> = built.parameters.iter().filter(|it| !is_added(it)).collect();
        for (index, (built, given)) in own.iter().zip(&manifest.parameters).enumerate() {
            let what = format!("parameter {}", index + 1);
            if !self.is_same_name(&built.name, &given.name) && !is_short_for(built, given) {
                self.differs(&given.name.at, &what, &built.name, &given.name);
                // One that was added or moved puts all the rest out of step.
                if built.id.is_none_or(|id| id != given.number()) {
                    break;
                }
            }
            self.parameter(built, given);
        }
        let (built, given) = (own.len(), manifest.parameters.len());
        if built != given {
            let place = &manifest.parameters[built.min(given - 1)].name.at;
            self.differs(place, "the number of parameters", built, given);
        }
    }

    fn parameter(&mut self, built: &Parameter, given: &manifest::Parameter) {
        let of = |what| format!("{what} of `{}`", given.name);
        let (place, (min, max)) = (&given.id.at, given.range().into_inner());
        if let Some(id) = built.id {
            if id != given.number() {
                self.differs(place, &of("the number"), id, given.number());
            }
            if built.is_bypass != given.bypass {
                self.differs(place, &of("`bypass`"), built.is_bypass, given.bypass);
            }
        }
        // A plug-in may show hosts the position of a control in place of its value.
        let is_near = |a: f64, b: f64| (a - b).abs() <= TOLERANCE * (built.max - built.min);
        // No manifest can have an empty range, which another check reports.
        if built.min >= built.max {
            return;
        }
        let has_range = is_near(built.min, min) && is_near(built.max, max);
        if !has_range && (built.min, built.max) != (0.0, 1.0) {
            let [built, given] =
                [(built.min, built.max), (min, max)].map(|(min, max)| format!("{min} to {max}"));
            return self.differs(place, &of("the range"), built, given);
        }
        let default = given.default_value();
        let default = if has_range { default } else { given.normalise(default) };
        if !is_near(built.default.max(built.min).min(built.max), default) {
            self.differs(place, &of("the default"), built.default as f32, default as f32);
        }
    }
}

/// A VST2 plug-in that keeps to 8 characters gives a short name, or the start of the long one.
fn is_short_for(built: &Parameter, given: &manifest::Parameter) -> bool {
    let is_cut = built.name.len() >= 7 && given.name.starts_with(&built.name);
    built.id.is_none() && (is_cut || given.short.iter().any(|short| **short == built.name))
}

pub fn has_version(built: &Description, version: &Version) -> bool {
    if built.unique_id.is_some() {
        return built.version.parse().is_ok_and(|number| vst2_numbers(version).contains(&number));
    }
    built.version.parse::<Version>().is_ok_and(|it| it.numbers == version.numbers)
        || built.version == version.triple()
}

/// VST2's version is one number, which frameworks pack in bytes or in decimal digits.
fn vst2_numbers(version: &Version) -> [i64; 7] {
    let [major, minor, patch, build] = version.numbers.map(i64::from);
    let bytes = major.min(255) << 16 | minor.min(255) << 8 | patch.min(255);
    let digits = major * 100 + minor * 10 + patch;
    let pairs = major * 10_000 + minor * 100 + patch;
    [
        bytes,
        bytes << 8 | build,
        major << 16 | minor << 8 | patch,
        digits,
        digits * 10,
        digits * 10 + build,
        pairs,
    ]
}

#[cfg(test)]
mod tests {
    #[test]
    fn our_own_runtimes_version_numbers_are_known() {
        for version in ["0.1.0", "0.2.3.4", "0.10.1", "1.2.3-beta", "300.400.500"] {
            let number = plugwright_runtime::version_number(version).into();
            assert!(super::vst2_numbers(&version.parse().unwrap()).contains(&number), "{version}");
        }
    }
}
