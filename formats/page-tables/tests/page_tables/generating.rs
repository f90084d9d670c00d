use plugwright_page_tables::{Band, Parameter, Role, Section};

use crate::support::{Generated, knob, toggle, with};

fn grouped(group: &str, parameter: Parameter) -> Parameter {
    with(parameter, |it| it.group = Some(group.into()))
}

fn acting(role: Role, parameter: Parameter) -> Parameter {
    with(parameter, |it| it.role = Some(role))
}

fn bypass() -> Parameter {
    with(toggle("Master Bypass"), |it| it.bypass = true)
}

/// The slots in use on the one page of a centre-section table, from 1.
fn used(tables: &Generated, code: &str, size: usize) -> Vec<usize> {
    let [page] = &tables.tables[&(code.into(), size)][..] else { panic!("not one page") };
    (1..=page.len()).filter(|slot| !page[slot - 1].is_empty()).collect()
}

#[test]
fn a_band_is_not_split_even_if_that_leaves_a_blank() {
    // The manual's example: three bands of two on a surface with five sliders.
    let band =
        |name: &str| [" Freq", " Gain"].map(|it| grouped(name, knob(&(name.to_owned() + it))));
    let tables = Generated::new(&[band("Low"), band("Mid"), band("High")].concat());
    assert_eq!(
        tables.pages("PgTL", 5),
        ["Low Freq, Low Gain, Mid Freq, Mid Gain", "High Freq, High Gain"]
    );
}

#[test]
fn left_and_right_are_side_by_side_with_their_own_switches() {
    let tables = Generated::new(&[
        knob("Left Gain"),
        knob("Left Delay"),
        toggle("Left Phase"),
        toggle("Right Phase"),
        knob("Right Delay"),
        knob("Right Gain"),
    ]);
    assert_eq!(
        tables.pages("MkTL", 8),
        ["Left Phase, Right Phase, -, -, Left Gain, Right Gain, Left Delay, Right Delay"]
    );
    // The CS-10's rows are slots 1 and 4, 2 and 5, 3 and 6.
    assert_eq!(
        tables.pages("PgTL", 6),
        ["Left Gain, Left Phase, Left Delay, Right Gain, Right Phase, Right Delay"]
    );
    let names: Vec<_> = (3..=8).map(|width| tables.name("Right Gain", width)).collect();
    assert_eq!(names, ["GnR", "Gn R", "Gn R", "Gain R", "Gain R", "Gain R"]);
    assert_eq!(tables.name("Right Gain", 31), "Right Gain");
}

#[test]
fn a_switch_sits_by_the_encoder_that_it_belongs_to() {
    let tables = Generated::new(&[
        toggle("Mute 2"),
        toggle("Filter In"),
        with(toggle("Sync"), |it| it.beside = Some("rate".into())),
        knob("Gain 1"),
        knob("Rate"),
        knob("Filter Cutoff"),
        knob("Gain 2"),
    ]);
    assert_eq!(
        tables.pages("MkTL", 8),
        ["-, Sync, Filter In, Mute 2, Gain 1, Rate, Filter Cutoff, Gain 2"]
    );
    assert_eq!(
        tables.pages("HgTL", 8),
        ["Gain 1, Rate, Sync, Filter Cutoff, Filter In, Gain 2, Mute 2"]
    );
}

#[test]
fn the_most_used_control_is_nearest_the_operator_after_the_bypass() {
    let tables = Generated::new(&[
        knob("Tone"),
        with(knob("Mix"), |it| it.priority = 1),
        knob("Drive"),
        bypass(),
    ]);
    assert_eq!(tables.pages("BkCS", 12), ["Master Bypass, -, -, Tone, Drive, Mix, Master Bypass"]);
    assert_eq!(
        tables.pages("Av41", 12),
        ["Master Bypass, Master Bypass, -, Tone, -, -, Drive, -, -, Mix"]
    );
    assert_eq!(tables.pages("MkTL", 8), ["Master Bypass, -, -, -, Mix, Tone, Drive"]);
    assert_eq!(tables.pages("PgTL", 1), ["Master Bypass", "Tone", "Mix", "Drive"]);
}

#[test]
fn eq_bands_go_where_the_manual_says() {
    let gains = |count: usize| {
        let band =
            |it| grouped(&format!("Band {it}"), acting(Role::Gain, knob(&format!("Gain {it}"))));
        Generated::new(&Vec::from_iter((1..=count).map(band)))
    };
    assert_eq!(used(&gains(1), "DgEQ", 43), [7]);
    assert_eq!(used(&gains(3), "DgEQ", 43), [7, 12, 22]);
    assert_eq!(used(&gains(4), "DgEQ", 43), [7, 12, 22, 27]);
    assert_eq!(used(&gains(5), "DgEQ", 43), [7, 12, 17, 22, 27]);
    assert_eq!(gains(7).rules(), ["not-in-centre-section"; 2]);

    let filter = |role, name| with(acting(role, knob(name)), |it| it.band = Some(Band::HighPass));
    assert_eq!(used(&Generated::new(&[filter(Role::Slope, "Slope")]), "DgEQ", 43), [4]);
    assert_eq!(
        used(&Generated::new(&[filter(Role::Slope, "Slope"), filter(Role::Q, "Q")]), "DgEQ", 43),
        [4, 37]
    );
}

#[test]
fn a_compressor_and_a_gate_each_get_their_table_and_share_the_rest() {
    let tables = Generated::new(&[
        grouped("Comp", acting(Role::Threshold, knob("Threshold"))),
        grouped("Comp", acting(Role::Makeup, knob("Makeup"))),
        grouped("Gate", acting(Role::Threshold, knob("Gate Threshold"))),
        grouped("Gate", acting(Role::Hold, knob("Hold"))),
        grouped("Gate", acting(Role::Knee, knob("Gate Knee"))),
        with(acting(Role::Frequency, knob("Key Filter")), |it| it.band = Some(Band::KeyHighPass)),
        acting(Role::KeyListen, toggle("Listen")),
        acting(Role::Output, knob("Output")),
    ]);
    assert_eq!(used(&tables, "DgCP", 19), [1, 6, 9, 16, 18]);
    assert_eq!(used(&tables, "DgGT", 21), [1, 7, 10, 17, 19, 21]);
    assert!(tables.found.is_empty() && !tables.xml.contains("DgEQ"));
}

#[test]
fn separate_channels_get_a_centre_section_page_each() {
    let ratio = acting(Role::Ratio, knob("Ratio"));
    let tables = Generated::new(&[
        acting(Role::Threshold, knob("Thr R")),
        acting(Role::Threshold, knob("Thr L")),
        ratio,
    ]);
    assert_eq!(tables.pages("DgCP", 19), ["Thr L, Ratio", "Thr R, Ratio"]);
}

#[test]
fn each_category_starts_on_its_own_page() {
    let section = |section: Section| {
        let member = move |it| {
            with(grouped(&section.to_string(), knob(&format!("{section} {it}"))), |it| {
                it.section = Some(section)
            })
        };
        (1..=4).map(member)
    };
    let tables = Generated::new(&Vec::from_iter(
        [Section::Reverb, Section::Gate, Section::Eq].into_iter().flat_map(section),
    ));
    let hui = tables.xml.split_once("type='MkTL'").unwrap().1.split_once("</PageTable>").unwrap().0;
    for (category, page) in [(0, 1), (8, 1), (2, 2), (1, 3), (2048, 1)] {
        assert!(hui.contains(&format!("<FirstPg cat='{category}'>{page}<")), "{category}");
    }
}

#[test]
fn given_names_win_and_others_make_way() {
    let tables = Generated::new(&[
        knob("Delay"),
        with(knob("Daily Dose"), |it| it.short = vec!["Dly".into(), "Dose".into()]),
    ]);
    assert_eq!([3, 4, 8].map(|width| tables.name("Daily Dose", width)), ["Dly", "Dose", "Dose"]);
    assert_ne!(tables.name("Delay", 3), "Dly");
}

#[test]
fn symbols_go_only_to_the_surfaces_that_show_them() {
    let tables =
        Generated::new(&[with(knob("High Peak"), |it| it.short = vec!["<!HiPk!>Gn".into()])]);
    let with_symbol: Vec<_> = tables.names["High Peak"]
        .iter()
        .filter(|it| it.2.contains('<'))
        .map(|it| (&*it.0, it.1))
        .collect();
    assert_eq!(with_symbol, [("FrTL", 3), ("PcTL", 3)]);
    assert_eq!(tables.rules(), ["assumed-display-symbol"]);
}

#[test]
fn the_file_is_ascii_and_so_are_the_short_names() {
    let tables = Generated::new(&[knob("Größe"), with(knob("音量"), |it| it.id = "volume".into())]);
    assert!(tables.xml.is_ascii());
    assert_eq!([tables.name("Größe", 6), tables.name("音量", 3)], ["Grosse", "Vol"]);
}

#[test]
fn what_cannot_be_laid_out_is_an_error() {
    let long = |end: &str| knob(&format!("{}{end}", "x".repeat(31)));
    for parameters in [
        vec![long("a"), long("b")],
        vec![acting(Role::Link, knob("Link"))],
        vec![knob("Rate"), with(knob("Depth"), |it| it.beside = Some("rate".into()))],
        vec![with(toggle("Sync"), |it| it.beside = Some("sync".into()))],
    ] {
        assert_eq!(Generated::new(&parameters).rules(), ["bad-page-layout"]);
    }
}
