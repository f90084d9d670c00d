//! The live editor's keys, its rules and its preview.

use std::path::Path;

use plugwright_pict::Image;

use crate::support::{MANIFEST, Sandbox};

const PARAMETERS: &str = "parameters:
  - { id: gain, name: Gain, min: -24, max: 24, unit: dB }
  - { id: wide, name: Wide, kind: toggle }
";
const RED: [u8; 3] = [255, 0, 0];
const GREEN: [u8; 3] = [0, 255, 0];
const BLUE: [u8; 3] = [0, 0, 255];

fn project(keys: &str) -> Sandbox {
    let sandbox = Sandbox::with(&[("plugin.yaml", &format!("{MANIFEST}{PARAMETERS}{keys}\n"))]);
    for (name, colour) in [("red.png", RED), ("blue.png", BLUE)] {
        sandbox.write(name, Image::new(10, 10, colour).unwrap().to_png().unwrap());
    }
    let mut strip = Image::new(10, 30, RED).unwrap();
    (100..300).for_each(|at| strip.set(at % 10, at / 10, if at < 200 { GREEN } else { BLUE }));
    sandbox.write("strip.png", strip.to_png().unwrap());
    sandbox
}

fn preview(sandbox: &Sandbox, flags: &str) -> Image {
    sandbox.run(&format!("views preview --editor -o out.png --deny warnings {flags}")).succeeds();
    Image::from_png(&sandbox.read("out.png")).unwrap()
}

fn count(image: &Image, colour: [u8; 3]) -> usize {
    let width = image.width() as i32;
    let pixels = 0..width * image.height() as i32;
    pixels.filter(|at| image.get(at % width, at / width) == Some(colour)).count()
}

#[test]
fn the_theme_and_the_settings_are_drawn() {
    let sandbox = project(
        "meters: [{ id: out, name: Level }]
editor: { theme: { accent: '#FF0000', background: '#0000FF' } }",
    );
    let plain = preview(&sandbox, "");
    assert_eq!(plain.get(2, plain.height() as i32 - 2), Some(BLUE));
    let lit = |flags| count(&preview(&sandbox, flags), RED);
    assert!(
        count(&plain, RED) < lit("--set gain=12") && lit("--set gain=12") < lit("--set Gain=24dB")
    );
    assert!(count(&plain, RED) < lit("--set wide=on").min(lit("--set level=-20")));
    assert_eq!(preview(&sandbox, "--scale 2").width(), 2 * plain.width());
}

#[test]
fn a_wrong_setting_is_refused() {
    let sandbox = project("meters: [{ id: out, name: Level }]");
    for (flags, words) in [
        ("--set gian=1", "did you mean `gain`?"),
        ("--set gain=99", "takes a number from -24 to 24"),
        ("--set out=loud", "`out` takes a number"),
        ("--page 2", "it has 1 page"),
        ("--dialog 5", "there is no dialog 5"),
    ] {
        let ran = sandbox.run(&format!("views preview --editor -o out.png {flags}"));
        assert!(ran.code != 0 && ran.stderr.contains(words), "{}", ran.stderr);
    }
    assert!(!sandbox.path("out.png").exists());
}

#[test]
fn views_are_drawn_where_they_were_placed_with_their_pictures_and_strips() {
    let sandbox = project(
        "editor: { strips: [{ file: strip.png, frames: 3 }] }
views:
  pictures: { 200: red.png, 201: blue.png }
  dialogs:
    - id: 128
      size: [120, 60]
      items:
        - { view: PictButton, control: wide, options: { BasePictureID: 200 }, at: [5, 7, 10, 10] }
        - { view: Dial, control: gain, at: [40, 20, 20, 20] }",
    );
    let image = preview(&sandbox, "");
    assert_eq!((image.width(), image.height()), (120, 60));
    assert_eq!([image.get(5, 7), image.get(14, 16)], [Some(RED); 2]);
    assert_eq!([image.get(40, 20), image.get(59, 39)], [Some(GREEN); 2]);
    assert_eq!([RED, GREEN, BLUE].map(|colour| count(&image, colour)), [100, 400, 0]);
    assert_eq!(count(&preview(&sandbox, "--set wide=on --set gain=24"), BLUE), 500);
}

#[test]
fn many_parameters_go_on_pages_that_fit_a_screen() {
    let line =
        |number| format!("  - {{ id: p{number}, name: P{number}, group: G{} }}\n", number / 50);
    let sandbox = project(&String::from_iter((0..300).map(line)));
    let (first, second) = (preview(&sandbox, ""), preview(&sandbox, "--page 2"));
    assert!(first.width() <= 1280 && first.height() <= 740);
    assert!(first != second);
}

#[test]
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
fn the_synthesizer_looks_as_it_does_in_the_manual() {
    let sandbox = Sandbox::with(&[("plugin.yaml", include_str!("editor/synthesizer.yaml"))]);
    let image = preview(&sandbox, "--set out=-10");
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/editor-synthesizer.png");
    if std::env::var_os("UPDATE_GENERATED").is_some() {
        std::fs::write(&path, sandbox.read("out.png")).unwrap();
    }
    let shown = Image::from_png(&std::fs::read(path).unwrap()).unwrap();
    assert!(image == shown, "run with UPDATE_GENERATED=1, and look at the picture");
}

#[test]
fn what_the_editor_cannot_use_is_an_error() {
    let dial = "{ view: Dial, control: gain, at: [0, 0, 9, 9] }";
    let placed = format!("views: {{ dialogs: [{{ id: 1, size: [3000, 9], items: [{dial}] }}] }}");
    for (keys, words) in [
        ("editor: maybe", "`true`, `false` or the editor's keys"),
        ("editor: { theme: { accent: red } }", "six hexadecimal digits"),
        ("editor: { font: red.png }", "is not a TrueType or OpenType font"),
        ("editor: { strips: [{ file: strip.png, frames: 4 }] }", "30 pixels long"),
        ("editor: { strips: [{ file: gone.png, frames: 4 }] }", "gone.png"),
        ("editor: { strips: [{ file: strip.png, frames: 3, controls: [gian] }] }", "`gain`?"),
        ("editor: { panels: [{ view: 'A); evil!(', size: [99, 99] }] }", "name of a Rust type"),
        ("editor: { panels: [{ view: A, size: [0, 99] }] }", "from 16 to 1,000"),
        (&format!("editor: true\n{placed}"), "cannot be 3000 by 9"),
        ("meters: [{ id: gain, name: A }]", "also the ID of a parameter"),
        ("meters: [{ id: a, name: A }, { id: a, name: B }]", "two meters have the ID"),
    ] {
        project(keys).run("lint").fails_with(words);
    }
}

#[test]
fn views_that_cannot_work_are_warnings() {
    let window = |items: &str| {
        let switch = "{ view: TextPopup, control: wide, at: [50, 0, 40, 20] }";
        project(&format!("views: {{ dialogs: [{{ id: 1, items: [{switch}, {items}] }}] }}"))
    };
    let dial = "{ view: Dial, control: gain, at: [0, 0, 20, 20]";
    window(&format!("{dial} }}")).run("lint --deny warnings").succeeds();
    for (items, words) in [
        ("{ text: A, at: [0, 0, 9, 9] }", "no view shows `gain`"),
        (&format!("{dial} }}, {dial} }}"), "`Dial` is wholly under `Dial`"),
        (&format!("{dial}, enabled: false }}"), "takes no clicks"),
        (&format!("{dial}, options: {{ Colour: 3 }} }}"), "has no option `Colour`"),
    ] {
        window(items).run("lint --deny warnings").fails_with(words);
    }
}
