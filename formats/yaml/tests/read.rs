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
        /// Its labels.
        labels: Vec<String>,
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

#[test]
fn accents_are_composed() {
    assert_eq!(voice("voice-id: Cafe\u{301}").voice_id, "Café");
}

#[test]
fn text_that_yaml_cuts_up_is_a_warning() {
    for (text, expected) in [
        ("voice-id: a\nlabels: [Off, 1,5 ms]", "2 `1,5 ms` is read as two items, `1` and `5 ms`"),
        ("voice-id: a\nlabels: [0,5 ms]", "2 `0,5 ms` is read as two items, `0` and `5 ms`"),
        ("voice-id: a\nlabels: [500,1,000]", "2 `1,000` is read as two items, `1` and `000`"),
        ("voice-id: Osc #2", "1 `#2` is read as a comment, so the value is `Osc`"),
        (
            "voice-id: a\nlabels:\n- Osc # 2\n",
            "3 `# 2` is read as a comment, so the value is `Osc`",
        ),
        ("voice-id: a\nlevel: #1 hit", "2 `#1 hit` is read as a comment, so the value is empty"),
        ("voice-id: &Co Audio", "1 `&Co` is read as an anchor that nothing uses, and not as text"),
    ] {
        assert_eq!(faults(text), [expected]);
        let mut found = Diagnostics::new();
        assert!(plugwright_yaml::read::<Voice>(&Source::new("f", text), &mut found).is_some());
        assert!(!found.has_errors(), "{text}");
    }
}

#[test]
fn their_sound_twins_are_not() {
    assert_eq!(voice("voice-id: a\nlabels: [1,2,4]").labels, ["1", "2", "4"]);
    assert_eq!(voice("voice-id: a\nlabels: [Off, '1,5 ms', 2, 3]").labels.len(), 4);
    assert_eq!(voice("voice-id: Osc # 2 of them\nlevel: 1 #1st try").voice_id, "Osc");
    assert_eq!(voice("voice-id: Osc#2  #3").voice_id, "Osc#2");
    assert_eq!(voice("voice-id: &id a\nlabels: [*id, 5\u{A0}ms]").labels, ["a", "5\u{A0}ms"]);
}

#[test]
fn a_slip_of_typing_is_one_error_that_names_its_cause() {
    let no_break = "this is a no-break space (U+00A0), which YAML takes for a letter";
    for (text, line, expected) in [
        (
            "{ voice-id: a, level: 20,000 }",
            1,
            "the comma in `20,000` ends the value, which leaves `20`",
        ),
        ("{ voice-id: Gain, Left }", 1, "in braces a comma ends a value"),
        ("{ voice-id:a }", 1, "a colon needs a space after it"),
        ("voice-id: %", 1, "text that starts with `%` needs quotes"),
        ("{ voice-id: % }", 1, "text that starts with `%` needs quotes"),
        ("voice-id: *Star", 1, "text that starts with `*` needs quotes"),
        ("voice-id: a: b", 1, "put text that holds `: ` in quotes"),
        ("voice-id: a\nlevel: \u{2212}12", 2, "its sign is the character U+2212"),
        ("voice-id: a\nlevel: 12 dB", 2, "no unit or other text after it; write `12`"),
        ("voice-id: a\nlevel: 20\u{202F}000", 2, "no commas, spaces or other separators"),
        ("voice-id:\u{A0}a", 1, no_break),
        ("voice-id:\u{A0}a\nlevel: 1\n", 1, no_break),
        ("level: 1\nvoice-id:\u{A0}a\nshape: sine\n", 2, no_break),
        ("{ level: 1, voice-id:\u{A0}a }", 1, no_break),
        ("{ level: 1,\u{A0}voice-id: a }", 1, no_break),
        ("voice-id: a\nshape: sine\u{A0}\n", 2, no_break),
        ("voice-id: a\0b\nlevel: 1", 1, "YAML cannot hold a NUL character"),
    ] {
        let mut found = Diagnostics::new();
        plugwright_yaml::read::<Voice>(&Source::new("f", text), &mut found);
        let [fault] = &found[..] else { panic!("{text}: {found:?}") };
        let said = format!("{} {:?} {:?}", fault.message, fault.help, fault.fix);
        assert!(said.contains(expected) && fault.place.line() == Some(line), "{text}: {said}");
    }
}
