//! Commands that rewrite a file keep every part of it that they were not asked to change.

use crate::support::{MANIFEST, Sandbox};

const DATA: &[u8] = b"the program itself";

/// An AppleSingle or AppleDouble file with these entries, by their IDs (RFC 1740).
fn apple_file(magic: u32, entries: &[(u32, &[u8])]) -> Vec<u8> {
    let mut bytes =
        [&magic.to_be_bytes()[..], &[0, 2, 0, 0], &[0; 17], &[entries.len() as u8]].concat();
    let mut offset = bytes.len() + 12 * entries.len();
    for (id, entry) in entries {
        bytes.extend([*id, offset as u32, entry.len() as u32].map(u32::to_be_bytes).concat());
        offset += entry.len();
    }
    entries.iter().for_each(|(_, entry)| bytes.extend(*entry));
    bytes
}

const APPLE_SINGLE: u32 = 0x0005_1600;
const APPLE_DOUBLE: u32 = 0x0005_1607;
const DATA_FORK: u32 = 1;
const RESOURCE_FORK: u32 = 2;
const COMMENT: u32 = 4;

/// `app.as` has a data fork, a comment and `STR#` 1. `n.r` has `STR#` 2.
fn application() -> Sandbox {
    let sandbox = Sandbox::with(&[
        ("a.r", "data 'STR#' (1) { $\"0001 00\" };"),
        ("n.r", "data 'STR#' (2) { $\"0000\" };"),
    ]);
    sandbox.run("rsrc rez a.r -o a.rsr").succeeds();
    let entries =
        [(DATA_FORK, DATA), (RESOURCE_FORK, &sandbox.read("a.rsr")), (COMMENT, b"a comment")];
    sandbox.write("app.as", apple_file(APPLE_SINGLE, &entries));
    sandbox
}

fn holds(file: &[u8], part: &[u8]) -> bool {
    file.windows(part.len()).any(|window| window == part)
}

#[test]
fn an_edit_of_the_resources_keeps_the_other_parts() {
    for (command, output, resources) in [
        ("merge app.as n.r --to applesingle -o app.as", "app.as", 2),
        ("merge n.r ./app.as --to applesingle -o app.as", "app.as", 2),
        ("merge n.r app.as --to applesingle -o new.as", "new.as", 2),
        ("rez -a n.r -o app.as", "app.as", 2),
        ("byteswap app.as --to little -o app.as", "app.as", 1),
    ] {
        let sandbox = application();
        let before = sandbox.read("app.as");
        sandbox.run(&format!("rsrc {command}")).succeeds();
        let after = sandbox.read(output);
        assert!(after != before && holds(&after, DATA) && holds(&after, b"a comment"), "{command}");
        assert_eq!(sandbox.run(&format!("rsrc list {output}")).text().lines().count(), resources);
    }
}

#[test]
fn an_edit_that_has_no_room_for_a_part_needs_force() {
    for (command, said) in [
        ("merge app.as n.r -o app.as", "no room for the data fork's 18 bytes"),
        ("merge app.as n.r --to macbinary -o app.as", "no room for the comment"),
        ("convert app.as --to binhex -o app.as", "no room for the comment"),
        ("rez n.r --to applesingle -o app.as", "has a data fork of 18 bytes"),
    ] {
        let sandbox = application();
        let before = sandbox.read("app.as");
        sandbox.run(&format!("rsrc {command}")).fails_with(said);
        assert_eq!(sandbox.read("app.as"), before);
        sandbox.run(&format!("rsrc {command} --force")).succeeds();
    }
    let sandbox = application();
    let entries = [(RESOURCE_FORK, &sandbox.read("a.rsr")[..]), (COMMENT, b"a comment")];
    sandbox.write("a.adf", apple_file(APPLE_DOUBLE, &entries));
    sandbox.run("rsrc rez -a n.r -o a.adf").fails_with("would drop the comment");
}

#[test]
fn generated_tables_replace_only_our_own_earlier_ones() {
    let sandbox = Sandbox::with(&[("plugin.yaml", MANIFEST)]);
    let generate = "pages generate -o Pages.xml";
    sandbox.run(generate).succeeds();
    let ours = sandbox.text("Pages.xml");
    sandbox.write("plugin.yaml", format!("{MANIFEST}parameters: [{{ id: rate, name: Rate }}]"));
    sandbox.run(generate).succeeds();
    let newer = sandbox.text("Pages.xml");
    assert_ne!(newer, ours);
    for (theirs, said) in [
        (
            ours.replace("<Editor", "<!-- Tuned on the D-Command --><Editor"),
            "this comment by its author",
        ),
        (ours.replace("Wobl", "Othr"), "no `Plugin` in it has this plug-in's codes"),
        ("Notes on the layout".into(), "it is not a page table"),
    ] {
        sandbox.write("Pages.xml", &theirs);
        sandbox.run(generate).fails_with(said);
        assert_eq!(sandbox.text("Pages.xml"), theirs);
        sandbox.run(&format!("{generate} --force")).succeeds();
        assert_eq!(sandbox.text("Pages.xml"), newer);
    }
}
