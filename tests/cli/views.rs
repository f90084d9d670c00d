//! Windows: from the manifest to resources and back, their rules, and previews.

use std::path::Path;

use plugwright_dialogs::{DITL, DLOG, Dialog, Item};
use plugwright_fork::Fork;
use plugwright_pict::Image;

use crate::support::{MANIFEST, Ran, Sandbox};

const PARAMETERS: &str = "parameters: [{ id: gain, name: Gain }]\n";

fn project(keys: &str) -> Sandbox {
    let sandbox = Sandbox::with(&[("plugin.yaml", &format!("{MANIFEST}{keys}"))]);
    sandbox.write("red.png", Image::new(4, 3, [255, 0, 0]).unwrap().to_png().unwrap());
    sandbox
}

/// A project with one window of 200 by 100, whose items start on line 10.
fn window(items: &[&str], more: &str) -> Sandbox {
    let items: String = items.iter().map(|item| format!("        - {item}\n")).collect();
    project(&format!(
        "{PARAMETERS}views:\n  dialogs:\n    - id: 128\n      size: [200, 100]\n      items:\n{items}{more}"
    ))
}

fn built(sandbox: &Sandbox) -> Fork {
    sandbox.run("rsrc build -o out.rsr --deny warnings").succeeds();
    Fork::from_bytes(&sandbox.read("out.rsr")).unwrap()
}

/// Each item as its corner, `+` if it is enabled, and its text.
fn items(fork: &Fork, id: i16) -> Vec<String> {
    let describe = |item: &Item| {
        let mark = if item.enabled { '+' } else { '-' };
        format!("{},{} {mark} {}", item.rect.left, item.rect.top, item.text().unwrap_or_default())
    };
    Item::read_list(&fork.get(DITL, id).unwrap().data).unwrap().iter().map(describe).collect()
}

#[test]
fn the_example_is_the_template_dialog_of_the_manual() {
    let (sandbox, example) =
        (Sandbox::new(), Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples/template"));
    for name in ["plugin.yaml", "Version.r", "pictures/cap.png", "pictures/cap-highlighted.png"] {
        sandbox.write(name, std::fs::read(example.join(name)).unwrap());
    }
    let fork = built(&sandbox);
    let expected = [
        "16,28 + !SliderPic[('NoID') ('sld1') ()]",
        "8,196 + !TextEditor[('NoID') ('sld1') ()]",
        "10,198 - !StaticCustomText[('text') (\"FontType\" 3 \"FontSize\" 9 \"FontFace\" 0)]",
        "48,28 + !GainMeterView[('mtr1') (labels)]",
        "8,8 - Mono",
    ];
    assert_eq!(items(&fork, 1), expected);
    assert_eq!(fork.of_kind(DLOG).map(|dialog| dialog.id).collect::<Vec<_>>(), [1, 2, 6]);

    sandbox.run("views preview --dialog 6 --scale 2 -o out.png").succeeds();
    let shown = std::fs::read(example.join("../../docs/views-template.png")).unwrap();
    assert!(
        Image::from_png(&sandbox.read("out.png")) == Image::from_png(&shown),
        "the picture in the docs is stale"
    );
}

#[test]
fn what_encloses_an_item_is_numbered_before_it() {
    let dial = "{ view: Dial, control: gain, at: [20, 20, 32, 32] }";
    let frame = "{ view: Frame, keywords: [top], at: [10, 10, 90, 80], items: [{ text: é, at: [2, 60, 9, 9] }] }";
    let expected =
        ["10,10 - !Frame[('NoID') (top)]", "20,20 + !Dial[('NoID') ('gain') (0)]", "12,70 - é"];
    assert_eq!(items(&built(&window(&[dial, frame], "")), 128), expected);
    assert_eq!(
        window(&[dial, frame], "      keep-order: true\n").findings("lint"),
        ["view-order:10"]
    );
}

#[test]
fn each_fault_is_found_at_its_line_and_in_the_built_fork() {
    let long = format!("{{ text: {}, at: [0, 0, 9, 9] }}", "x".repeat(256));
    for (item, rule, is_in_fork) in [
        ("{ view: Knob, at: [0, 0, 9, 9] }", "view-unknown-class", true),
        ("{ view: Dial, at: [0, 0, 9, 9] }", "view-unbound", true),
        ("{ view: Dial, control: gian, at: [0, 0, 9, 9] }", "view-unbound", false),
        ("{ view: SliderPic, control: gain, at: [0, 0, 9, 9] }", "view-missing-resource", true),
        (
            "{ view: PictButton, control: gain, options: { BasePictureID: 5000 }, at: [0, 0, 9, 9] }",
            "view-missing-resource",
            true,
        ),
        ("{ view: PictButton, control: gain, at: [0, 0, 9, 9] }", "view-missing-resource", true),
        (
            "{ view: StaticText, arguments: '(getString(9,1))', at: [0, 0, 9, 9] }",
            "view-missing-resource",
            true,
        ),
        (
            "{ view: StaticText, arguments: '(getString(1,2))', at: [0, 0, 9, 9] }",
            "view-missing-resource",
            true,
        ),
        ("{ kind: picture, resource: 7, at: [0, 0, 9, 9] }", "view-missing-resource", true),
        ("{ view: TextEditor, control: gain, at: [0, 0, 9, 9] }", "view-text-editor", true),
        (
            "{ view: BackgroundPictView, arguments: (5000), enabled: true, at: [0, 0, 9, 9] }",
            "view-enabled-background",
            true,
        ),
        ("{ view: Frame, keywords: [botom], at: [0, 0, 9, 9] }", "view-unknown-keyword", true),
        ("{ text: a, at: [192, 0, 9, 9] }", "view-outside", true),
        ("{ text: '!Frame[', at: [0, 0, 9, 9] }", "view-syntax", true),
        ("{ text: 語, at: [0, 0, 9, 9] }", "view-text", false),
        (&long, "view-text", false),
    ] {
        let sandbox = window(&[item], "  pictures: { 5000: red.png }\n  strings: { 1: [a] }\n");
        assert_eq!(sandbox.findings("lint"), [format!("{rule}:10")], "{item}");
        sandbox.run(&format!("rsrc build -o out.rsr --allow {rule}")).succeeds();
        assert_eq!(sandbox.findings("lint out.rsr"), [rule][..is_in_fork.into()], "{item}");
    }
}

#[test]
fn rez_sources_get_the_same_rules() {
    let source = r#"#include <Types.r>
        resource 'DLOG' (1) { {0, 0, 50, 50}, 2, visible, noGoAway, 0, 2, "" };
        resource 'DITL' (1) { {
            {5, 5, 9, 9}, StaticText { disabled, "caf\0xC3\0xA9" };
            {0, 0, 20, 20}, StaticText { disabled, "!ProcessControl[('gain')]" };
            {10, 10, 20, 20}, StaticText { enabled, "!Slider[('NoID')]" };
        } };"#;
    let sandbox = Sandbox::with(&[("a.r", source)]);
    assert_eq!(sandbox.findings("lint a.r"), ["view-missing-resource", "view-order", "view-text"]);
    sandbox.run("lint a.r").fails_with("'DITL' (1), item 1: this item is inside item 2");
}

#[test]
fn custom_classes_and_keywords_are_declared() {
    let declared = "  keywords: [dark]\n  classes: [{ name: Scope, editor: true, keywords: [grid], pictures: [9] }]\n";
    let sandbox = window(&["{ view: Scope, keywords: [grid, dark], at: [0, 0, 9, 9] }"], declared);
    assert_eq!(sandbox.findings("lint"), ["view-unbound:10", "view-missing-resource:10"]);
}

#[test]
fn text_stays_text_and_muddled_items_are_refused() {
    let quoting =
        r#"{ view: StaticText, id: "a')]", options: { 'x"': ['12', -3] }, at: [0, 0, 9, 9] }"#;
    assert_eq!(
        items(&built(&window(&[quoting], "")), 128),
        [r#"0,0 - !StaticText[('a\')]') ("x\"" "12" -3)]"#]
    );
    for item in [
        "{ view: Frame, keywords: ['top) (left'], at: [0, 0, 9, 9] }",
        "{ view: Frame, text: a, at: [0, 0, 9, 9] }",
        "{ text: a, control: gain, at: [0, 0, 9, 9] }",
        "{ view: Dial, control: volume, at: [0, 0, 9, 9] }",
        "{ kind: icon, at: [0, 0, 9, 9] }",
        "{ text: a, at: [32767, 0, 9, 9] }",
        "{ text: a, at: [0, 0, 9] }",
    ] {
        assert_eq!(window(&[item], "").findings("lint"), ["invalid-value:10"], "{item}");
    }
}

#[test]
fn parameters_alone_give_a_window_that_passes_every_rule() {
    for count in [1, 7, 300] {
        let parameter = |n: usize| {
            let kind = ["linear", "toggle", "list, values: [a, b]"][n % 3];
            format!("  - {{ id: knob{n}, name: '!Knob [{n}]', kind: {kind}, group: G{} }}\n", n % 2)
        };
        let bypass = "  - { id: bypa, name: Bypass, kind: toggle, bypass: true }\n";
        let fork = built(&project(&format!(
            "parameters:\n{bypass}{}",
            (0..count).map(parameter).collect::<String>()
        )));
        let list = Item::read_list(&fork.get(DITL, 128).unwrap().data).unwrap();
        let controls = list.iter().filter_map(|item| item.view()?.unwrap().control());
        assert_eq!(controls.collect::<std::collections::HashSet<_>>().len(), count);
        for (index, a) in list.iter().map(|item| item.rect).enumerate() {
            for b in list[index + 1..].iter().map(|item| item.rect) {
                let is_apart = a.right <= b.left
                    || b.right <= a.left
                    || a.bottom <= b.top
                    || b.bottom <= a.top;
                assert!(is_apart || a.encloses(b), "{a:?} overlaps {b:?}");
            }
        }
    }
    assert_eq!(built(&project(&format!("{PARAMETERS}views: {{ dialogs: [] }}"))), Fork::new());
}

#[test]
fn a_fork_decompiles_to_yaml_that_builds_it_again() {
    let items = [
        "{ kind: button, text: 'No', at: [10, 10, 9, 9], enabled: false }",
        "{ kind: user, at: [0, 0, 99, 99], items: [{ kind: picture, resource: 1, at: [1, 1, 4, 3] }] }",
        r#"{ text: "a: \"b\"\r\x7F #é ", at: [100, 0, 9, 9] }"#,
        "{ raw: [1, 0, 1, 0, 128], at: [110, 0, 0, 0] }",
        "{ view: PictBackgroundTextEditor, control: gain, at: [120, 0, 9, 9], options: { TextColor: [0, 0, 1], TextFont: '12' } }",
        "{ view: StaticText, id: '1234', arguments: \"('x') (getString(1,1))\", at: [130, 0, 9, 9] }",
        "{ view: Dial, control: gain, arguments: (), at: [140, 0, 9, 9] }",
    ];
    let more = "      keep-order: true\n      title: T\n      name: N\n      origin: [-5, 40]\n      position: 0x280A\n  \
        pictures: { 1: red.png, 2: lines.pict }\n  strings: { 1: ['null', ''], 2: [] }\n";
    let sandbox = window(&items, more);
    sandbox.write(
        "lines.pict",
        [&[0; 512][..], b"\0\0\0\0\0\0\0\x02\0\x02\x11\x01\x23\x01\x01\xFF"].concat(),
    );
    sandbox.run("rsrc build -o first.rsr --allow view-order").succeeds();
    sandbox.run("views decompile first.rsr -o again/views.yaml").succeeds();
    assert_eq!(sandbox.files("again"), ["pictures/1.png", "pictures/2.pict", "views.yaml"]);
    sandbox.run("views decompile first.rsr -o again/views.yaml").fails_with("already exists");

    sandbox.write("again/plugin.yaml", format!("{MANIFEST}{}", sandbox.text("again/views.yaml")));
    let mut build = sandbox.command("rsrc build -o second.rsr --allow view-order".split(' '));
    Ran::from(build.current_dir(sandbox.path("again"))).succeeds();
    assert_eq!(sandbox.read("again/second.rsr"), sandbox.read("first.rsr"));
}

#[test]
fn a_damaged_dialog_is_left_out_of_the_yaml_with_a_warning() {
    let source = r#"data 'DLOG' (1) { "short" }; data 'STR#' (2) { $"0001 0161" };"#;
    let sandbox = Sandbox::with(&[("a.r", source)]);
    sandbox.run("rsrc rez a.r -o a.rsr").succeeds();
    let ran = sandbox.run("views decompile a.rsr").succeeds();
    assert_eq!(ran.text(), "views:\n  dialogs: []\n  strings:\n    2:\n      - a\n");
    assert!(ran.stderr.contains("cannot read 'DLOG' (1)"), "{}", ran.stderr);
}

#[test]
fn a_list_of_the_wrong_length_is_counted() {
    let sandbox = window(&["{ text: Gain, at: [8, 8, 40] }"], "");
    sandbox.run("lint").fails_with("expected a list of 4 numbers, found 3");
}

#[test]
fn a_preview_has_the_size_of_the_window_and_its_pictures_in_place() {
    let sandbox = window(
        &["{ kind: picture, resource: 1, at: [10, 20, 4, 3] }"],
        "  pictures: { 1: red.png }\n",
    );
    let dialog = Dialog::from_bytes(&built(&sandbox).get(DLOG, 128).unwrap().data).unwrap();
    assert_eq!((dialog.bounds.width(), dialog.bounds.height()), (200, 100));
    sandbox.run("views preview out.rsr -o out.png").succeeds();
    let image = Image::from_png(&sandbox.read("out.png")).unwrap();
    assert_eq!((image.width(), image.height()), (200, 100));
    let is_red = |(x, y)| image.get(x, y) == Some([255, 0, 0]);
    assert_eq!(
        [(9, 20), (10, 20), (13, 22), (14, 22), (13, 23)].map(is_red),
        [false, true, true, false, false]
    );
    assert_eq!(sandbox.run("rsrc extract out.rsr PICT 1 --png").stdout, sandbox.read("red.png"));
    sandbox.run("views preview --dialog 5 -o out.png").fails_with("no dialog 5, only `128`");
}

#[test]
fn a_compressed_picture_is_left_out_with_a_warning() {
    let sandbox = Sandbox::with(&[("a.r", r#"data 'PICT' (5, $01) { $"A89F 6572 0012" };"#)]);
    sandbox.run("rsrc rez a.r -o a.rsr").succeeds();
    let said = sandbox.run("views decompile a.rsr -o out/views.yaml").succeeds().stderr;
    assert!(said.contains("it is compressed"), "{said}");
    assert_eq!(sandbox.files("out"), ["views.yaml"]);
}
