//! Layouts of plug-ins that give nothing but their parameters' names.

use plugwright_page_tables::{Options, Section};

use crate::support::{Generated, listed, product, with};

const STRIP: &str = "Bypass?, Input Trim, Phase Invert?, HPF In?, HPF Frequency, \
    HF Gain, HF Frequency, HF Bell?, Gate In?, Gate Threshold, Gate Range, Gate Attack, Gate Release, \
    LF Gain, LF Frequency, Comp In?, Comp Threshold, Comp Ratio, Comp Attack, Comp Release, Comp Knee, \
    LMF Gain, LMF Frequency, LMF Q, HMF Gain, HMF Frequency, HMF Q, EQ In?, Output Level";

/// The slots in use on the first page of a centre-section table, from 1.
fn centre(tables: &Generated, code: &str) -> Option<String> {
    let (_, pages) = tables.tables.iter().find(|it| it.0.0 == code)?;
    let used = pages[0].iter().zip(1..).filter(|it| !it.0.is_empty());
    Some(Vec::from_iter(used.map(|(name, slot)| format!("{slot} {name}"))).join(", "))
}

/// The page of a grid that has this knob, the knob's position on it, and its In button.
fn cell<'a>(tables: &'a Generated, code: &str, knob: &str) -> (usize, usize, &'a str) {
    let (_, pages) = tables.tables.iter().find(|it| it.0.0 == code).unwrap();
    let on_page = |(page, slots): (usize, &'a Vec<String>)| {
        let position = slots.chunks(3).position(|cell| cell[0] == knob)?;
        Some((page, position, slots[3 * position + 1].as_str()))
    };
    pages.iter().enumerate().find_map(on_page).unwrap()
}

#[test]
fn a_compressor_or_a_gate_is_told_from_its_names() {
    for (names, code, slots) in [
        (
            "Attack Time (ms), Rel, Knee Width, Ratio, Thresh, Make-Up Gain, Auto Release?, SC HPF, \
             Ext. Sidechain?, Key Listen?, Stereo Link?, In Gain, Out",
            "DgCP",
            "1 Thresh, 2 Ratio, 3 Attack Time (ms), 4 Rel, 5 Knee Width, 6 Make-Up Gain, 9 SC HPF, \
             15 Ext. Sidechain, 16 Key Listen, 17 In Gain, 18 Out, 19 Stereo Link",
        ),
        (
            "Input, Output, Attack, Release, Ratio#",
            "DgCP",
            "2 Ratio, 3 Attack, 4 Release, 17 Input, 18 Output",
        ),
        (
            "Release threshold, Attack threshold, Attack time, Env Attack, Ratio",
            "DgCP",
            "1 Release threshold, 2 Ratio, 3 Attack time",
        ),
        (
            "threshold, attack, hold, release, floor",
            "DgGT",
            "1 threshold, 3 floor, 4 attack, 5 release, 7 hold",
        ),
        (
            STRIP,
            "DgGT",
            "1 Gate Threshold, 3 Gate Range, 4 Gate Attack, 5 Gate Release, 18 Input Trim, 19 Output Level",
        ),
    ] {
        let tables = Generated::by_names(&listed(names));
        assert_eq!(centre(&tables, code).unwrap(), slots);
        assert_eq!(tables.rules(), ["told-from-name"]);
    }
}

#[test]
fn an_eq_is_told_from_its_names() {
    for (names, slots) in [
        ("Treble, Mid, Bass, Master", "7 Bass, 12 Mid, 27 Treble, 35 Master"),
        (
            "LowCut Freq, HighCut Freq, Peak Freq, Peak Gain, Peak Quality, LowCut Slope#",
            "3 LowCut Freq, 4 LowCut Slope, 7 Peak Gain, 8 Peak Freq, 9 Peak Quality, 32 HighCut Freq",
        ),
        (
            "Gain 1, Freq 1, Gain H, Freq H, Gain L, Freq L",
            "7 Gain L, 8 Freq L, 12 Gain 1, 13 Freq 1, 27 Gain H, 28 Freq H",
        ),
        (
            "Band 2 On?, Band 2 Gain, Band 2 Freq, Band 1 Type#, Band 1 Gain, Band 1 Freq",
            "6 Band 1 Type, 7 Band 1 Gain, 8 Band 1 Freq, 10 Band 2 On, 12 Band 2 Gain, 13 Band 2 Freq",
        ),
    ] {
        assert_eq!(centre(&Generated::by_names(&listed(names)), "DgEQ").unwrap(), slots);
    }
}

#[test]
fn other_plug_ins_get_no_centre_section() {
    let has_none = |tables: Generated| !tables.xml.contains("type='Dg") && tables.found.is_empty();
    for names in [
        "Attack, Decay, Sustain, Release, Cutoff, Resonance",
        "Osc 1 Freq, Osc 1 Gain, Osc 2 Freq, Osc 2 Gain, Comp Threshold, Comp Ratio",
        "Room Size, Predelay, Low Gain, Low Freq, High Gain, High Freq",
        "Frequency, Gain, Mix",
        "Gain 1, Gain 2, Pan 1, Pan 2",
        "Drive, Threshold, Tone",
    ] {
        assert!(has_none(Generated::by_names(&listed(names))), "{names}");
    }
    let (mut delay, names) = (product(), listed("Threshold, Ratio, Bass, Treble"));
    delay.sections = Some(vec![Section::Delay]);
    assert!(has_none(Generated::with(&delay, &names, &Options::default())));
    assert!(has_none(Generated::new(&names)));
}

#[test]
fn sections_stay_together_and_bands_rise_in_line() {
    let tables = Generated::by_names(&listed(STRIP));
    let gains = ["LF Gain", "LMF Gain", "HMF Gain", "HF Gain"];
    let at = |code, name| (cell(&tables, code, name).0, cell(&tables, code, name).1);
    assert_eq!(gains.map(|it| at("Av18", it)), [(1, 4), (1, 7), (2, 4), (2, 7)]);
    assert_eq!(gains.map(|it| at("Av81", it)), [(1, 5), (1, 2), (2, 5), (2, 2)]);
    assert_eq!(gains.map(|it| at("Av48", it)), [(0, 0), (0, 1), (0, 2), (0, 3)]);
    assert_eq!([at("Av48", "LF Frequency"), at("Av48", "LMF Q")], [(0, 8), (0, 17)]);
    for code in ["Av18", "Av81"] {
        let pages = ["Gate Threshold", "Gate Release", "Comp Threshold", "Comp Release"];
        assert_eq!(pages.map(|it| at(code, it).0), [3, 3, 4, 4]);
    }
}

#[test]
fn a_switch_is_only_under_the_knob_that_it_switches() {
    let names = "Threshold, Ratio, Release, Makeup Gain, Mix, Time, Comp On?, Auto Makeup?, Auto Release?, \
        External Sidechain?, Oversample?, Tempo Sync?";
    let tables = Generated::by_names(&listed(names));
    let knobs = ["Threshold", "Ratio", "Release", "Makeup Gain", "Mix", "Time", "Oversample"];
    assert_eq!(
        knobs.map(|it| cell(&tables, "Av18", it).2),
        ["Comp On", "", "Auto Release", "Auto Makeup", "", "Tempo Sync", "Oversample"]
    );
    assert_eq!(cell(&Generated::by_names(&listed(STRIP)), "Av18", "EQ In").2, "EQ In");
}

#[test]
fn the_main_controls_come_first_and_meters_nowhere() {
    let mut parameters = listed(
        "Bypass?, Pause Graph?, Sidechain Mode#, Sidechain Preamp, Style#, Release, Attack, Ratio, Threshold, \
         Gain Reduction",
    );
    parameters[9] = with(parameters[9].clone(), |it| it.meter = true);
    let tables = Generated::by_names(&parameters);
    assert_eq!(tables.pages("MkTL", 8)[0], "Bypass, -, -, -, Threshold, Ratio, Attack, Release");
    assert_eq!(
        tables.pages("FrTL", 24),
        [
            "Bypass, Threshold, Ratio, Attack, Release, Style, Sidechain Mode, Sidechain Preamp, Pause Graph"
        ]
    );
    assert!(!tables.xml.contains("Gain Reduction"));
}

#[test]
fn like_parts_are_gathered_whatever_their_order() {
    let tables = Generated::by_names(&listed("Pan 1, Pan 2, Send 1, Send 2, Mute 1?, Mute 2?"));
    assert_eq!(tables.pages("MkTL", 8), ["Mute 1, -, Mute 2, -, Pan 1, Send 1, Pan 2, Send 2"]);
}

#[test]
fn a_side_counts_even_where_the_host_cuts_it_off() {
    let names = "Threshold Left, Threshold Right, Ratio, High-pass filter frequency Left, \
        High-pass filter frequency Right";
    let tables = Generated::by_names(&listed(names));
    assert_eq!(tables.tables[&("DgCP".into(), 19)][1][8], "High-pass filter frequency Righ");
    assert_eq!(tables.rules(), ["told-from-name"]);
}
