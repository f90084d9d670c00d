//! A screenshot test. Sines differ a little between systems, so only one is held to the picture.

use std::{env, fs};

use plugwright_runtime::decibels_to_gain;
use plugwright_runtime::editor::TestEditor;
use plugwright_runtime::saved::Saved;
use plugwright_runtime::testing::TestHost;

const PICTURE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/editor.png");

#[test]
fn the_window_looks_as_it_did() {
    let (mut host, mut saved) = (TestHost::<crate::Squeeze>::new(48000.0), Saved::default());
    (saved.values, saved.zoom) = (crate::manifest::DESCRIPTOR.presets[1].values.into(), Some(150));
    host.load(&saved.to_bytes()).unwrap();
    let mut editor = TestEditor::open(&host);
    host.process(&[&[decibels_to_gain(-8.0); 9600]]);
    let picture = editor.screenshot().to_png();
    if env::var_os("UPDATE_GENERATED").is_some() {
        fs::write(PICTURE, &picture).unwrap();
    }
    assert!(picture == fs::read(PICTURE).unwrap(), "run with UPDATE_GENERATED=1, and look at it");
}
