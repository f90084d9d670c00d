//! StudioSound, as it lies inside the application's folder.

use plugwright_diagnostics::{Diagnostics, Severity};
use plugwright_studiosound::{DATA_SUFFIX, FOLDER, charset, zip_extra_field};
use plugwright_zip::{Entry, Kind};

use super::Built;
use crate::base::Outcome;
use crate::base::faults::FILE_TOO_LARGE;
use crate::base::output::Plan;
use crate::model::project::Project;

pub fn plan(project: &Project, plan: &mut Plan, _: &mut Diagnostics) -> Outcome {
    // The project's checks have reported these already, so they only matter if the build stops.
    let mut findings = Diagnostics::new();
    let Some(built) = super::build(project, &mut findings) else {
        return Err(findings
            .into_iter()
            .filter(|found| found.severity == Severity::Error)
            .collect());
    };
    let [file_path, zip_path] = paths_of_leaf(&built.leaf_name);
    if project.manifest.studiosound.zip {
        let archive =
            zip(&built).map_err(|error| FILE_TOO_LARGE.at(&project.source, error.to_string()))?;
        plan.file(zip_path, archive);
    }
    plan.file(file_path, built.bytes);
    Ok(())
}

pub fn paths(stem: &str) -> Vec<String> {
    paths_of_leaf(&plugwright_studiosound::leaf_name(stem)).into()
}

fn paths_of_leaf(leaf: &str) -> [String; 2] {
    [format!("{FOLDER}/{leaf}{DATA_SUFFIX}"), format!("{leaf}-riscos.zip")]
}

/// Inside a zip the type is in an extra field, and the name is in RISC OS's own alphabet.
fn zip(built: &Built) -> Result<Vec<u8>, plugwright_zip::TooLargeError> {
    let path = charset::encode(&format!("{FOLDER}/{}", built.leaf_name)).unwrap_or_default();
    let extra = zip_extra_field(built.date);
    let folders = (0..path.len()).filter(|&end| path[end] == b'/');
    let mut entries: Vec<Entry> = folders
        .map(|end| Entry { path: &path[..end], kind: Kind::Folder, extra: &extra })
        .collect();
    entries.push(Entry { path: &path, kind: Kind::File(&built.bytes), extra: &extra });
    plugwright_zip::write(&entries)
}
