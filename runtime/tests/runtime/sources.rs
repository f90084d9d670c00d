//! The copy that `new` writes must be this crate, whole.

use std::fs;
use std::path::Path;

use plugwright_runtime::sources::FILES;

#[test]
fn every_source_file_is_listed() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut pending = vec![root.join("src")];
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(fs::read_dir(&path).unwrap().map(|entry| entry.unwrap().path()));
        } else {
            let is_listed = FILES.iter().any(|(listed, _)| root.join(listed) == path);
            assert!(is_listed, "add {} to src/sources.rs", path.display());
        }
    }
}

#[test]
fn the_standalone_manifest_has_the_same_features_and_dependencies() {
    let (ours, standalone) = (include_str!("../../Cargo.toml"), FILES[0].1);
    let (_, features) = ours.split_once("[features]").unwrap();
    let (shared, _) = features.split_once("[dev-dependencies]").unwrap();
    // A copy needs no CLAP beside VST3, since `generate` chooses its features.
    let shared = shared.replace(r#"vst3 = ["clap", "#, "vst3 = [");
    for line in shared.lines().filter(|it| !it.starts_with("sources") && !it.starts_with('#')) {
        assert!(standalone.lines().any(|other| other == line), "standalone.toml lacks `{line}`");
    }
    assert!(standalone.contains(concat!("\nversion = \"", env!("CARGO_PKG_VERSION"), "\"")));
}
