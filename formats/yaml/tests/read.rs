//! Reading typed values, and the faults on the way.
#![cfg(test)]

use plugwright_diagnostics::{Diagnostics, Source};
use plugwright_yaml::{Schemas, choice, record};

choice! {
    enum Shape {
        Sine = "sine",
        Square = "square",
    }
}

record! {
    /// An oscillator.
    struct Voice {
        /// Its ID.
        voice_id: String,
        /// Its wave.
        shape: Shape = Shape::Sine,
        /// Its level.
        level: Option<f64>,
        /// What modulates it.
        inputs: Vec<Voice>,
    }
}

fn voice(text: &str) -> Voice {
    let mut faults = Diagnostics::new();
    let voice = plugwright_yaml::read(&Source::new("f", text), &mut faults);
    assert!(faults.is_empty(), "{faults:?}");
    voice.unwrap()
}

fn faults(text: &str) -> Vec<String> {
    let mut faults = Diagnostics::new();
    plugwright_yaml::read::<Voice>(&Source::new("f", text), &mut faults);
    faults.sort();
    faults.iter().map(|f| format!("{} {}", f.place.line().unwrap(), f.message)).collect()
}

#[test]
fn text_stays_text_whatever_it_looks_like() {
    for id in ["1234", "0x10", "true", "null", "0012", "1e10", "1.50"] {
        assert_eq!(voice(&format!("voice-id: {id}")).voice_id, id);
    }
}

#[test]
fn every_fault_is_reported_at_its_line_with_any_line_end() {
    let text = "voice_id: é\nshape: sqare\nlevel: 1,5\nlevel: 2\ninputs:\n  - level: .nan\n  - voice-id:\n";
    for line_end in ["\n", "\r\n", "\r"] {
        assert_eq!(
            faults(&text.replace('\n', line_end)),
            [
                "1 unknown key `voice_id`",
                "2 unknown value `sqare`",
                "3 expected a number, found `1,5`",
                "4 the key `level` is given twice",
                "6 the key `voice-id` is missing",
                "6 expected a number, found `.nan`",
                "7 expected text, found nothing",
            ]
        );
    }
}

#[test]
fn aliases_and_merges_expand() {
    let read = voice(
        "voice-id: a\ninputs:\n- &b {voice-id: b, shape: square, level: 1}\n- {<<: *b, level: 2}",
    );
    assert_eq!((read.inputs[1].shape, read.inputs[1].level), (Shape::Square, Some(2.0)));
    assert_eq!(read.inputs[0].shape.name(), "square");
}

#[test]
fn runaway_input_meets_a_limit() {
    let doubling: String =
        (0..40).map(|n| format!("k{}: &a{} [*a{n}, *a{n}]\n", n + 1, n + 1)).collect();
    assert!(faults(&format!("k0: &a0 x\n{doubling}"))[0].contains("limit of 1000000 values"));
    let deepening: String = (0..99).map(|n| format!("k{}: &a{} [*a{n}]\n", n + 1, n + 1)).collect();
    assert!(faults(&format!("k0: &a0 x\n{deepening}"))[0].contains("limit of 64 levels"));
    assert!(faults(&"- ".repeat(100))[0].contains("limit of 64 levels"));
    assert!(faults("&a [*a]")[0].contains("inside the value"));
}

#[test]
fn nothing_is_dropped_in_silence() {
    assert_eq!(faults("# only a comment\n"), ["1 the file is empty"]);
    assert_eq!(
        faults("voice-id: a\n---\nvoice-id: b"),
        ["3 the file holds more than one YAML document"]
    );
    assert_eq!(faults("voice-id: !Loud voice"), ["1 `!Loud` is read as a YAML tag"]);
}

#[test]
fn the_schema_follows_the_type() {
    let schema = Schemas::document::<Voice>("Voice");
    let voice = &schema["definitions"]["read.Voice"];
    assert_eq!(voice["required"], serde_json::json!(["voice-id"]));
    assert_eq!(voice["properties"]["inputs"]["items"]["$ref"], "#/definitions/read.Voice");
    assert_eq!(voice["properties"]["shape"]["description"], "Its wave.");
}
