//! Short names and short values.

use plugwright_diagnostics::Diagnostics;
use plugwright_page_tables::{check_values, short_values};

use crate::support::{Generated, knob, listed, with};

fn names_at(names: &str, width: usize) -> String {
    let parameters = listed(names);
    let tables = Generated::new(&parameters);
    Vec::from_iter(parameters.iter().map(|it| tables.name(&it.name, width))).join(", ")
}

#[test]
fn names_are_those_of_consoles() {
    let compressor = "Input Gain, Threshold, Ratio, Release, Auto Release?, Makeup Gain, \
        Sidechain HPF, Sidechain HPF On?, Sidechain Listen?, Stereo Link, Output Gain";
    assert_eq!(
        names_at(compressor, 4),
        "Inpt, Thrs, Rat, Rel, ARel, MkUp, SCHP, HPOn, Lstn, Link, Out"
    );
    let eq = "LMF Gain, LMF Frequency, LMF Q, HMF Gain, HMF Frequency, HMF Q";
    assert_eq!(names_at(eq, 3), "LMG, LMF, LMQ, HMG, HMF, HMQ");
    assert_eq!(names_at(eq, 4), "LMGn, LMFr, LMFQ, HMGn, HMFr, HMFQ");
}

#[test]
fn a_word_is_left_out_only_where_the_rest_is_enough() {
    assert_eq!(names_at("Output Gain, Dry Level", 6), "Output, Dry");
    assert_eq!(names_at("Output Gain, Output Level", 6), "Out Gn, OutLvl");
}

#[test]
fn a_frequency_is_rounded_and_never_cut() {
    let bands = "126Hz, 1257Hz, 1584 Hz, 1997Hz, 12662Hz";
    assert_eq!(names_at(bands, 3), "126, 1k3, 1k6, 2k, 13k");
    assert_eq!(names_at(bands, 4), "126, 1257, 1584, 1997, 12k7");
}

#[test]
fn values_are_shortened_and_a_clash_is_reported() {
    let list = |values: &[&str]| {
        with(knob("Mode"), |it| it.values = values.iter().map(ToString::to_string).collect())
    };
    for (values, short) in [
        (&["Triangle", "Square", "Sine"][..], &["Tri", "Sqr", "Sine"][..]),
        (&["12 dB/oct", "24 dB/oct"], &["12dB", "24dB"]),
        (&["1/4 Dotted", "1/4 Triplet", "1/4"], &["1/4D", "1/4T", "1/4"]),
        (&["Vintage Plate", "Vintage Hall"], &["Plte", "Hall"]),
    ] {
        assert_eq!(short_values(&list(values), 4), short);
    }
    let clashes = |parameter| {
        let mut found = Diagnostics::new();
        check_values(&[parameter], &mut found);
        Vec::from_iter(found.iter().map(|it| it.message.clone()))
    };
    let tapes = list(&["Type 10456", "Type 10499"]);
    assert_eq!(
        clashes(tapes.clone()),
        ["`Type 10456` and `Type 10499` of `Mode` both read `Type` in 4 characters"]
    );
    assert_eq!(
        clashes(with(tapes, |it| it.short_values = vec!["456".into(), "499".into()])),
        [""; 0]
    );
}
