use std::path::Path;

use plugwright_diagnostics::{Diagnostics, Source};
use plugwright_page_tables::{Kind, decode_parameters, read_parameters};

fn read(text: &str) -> Result<Vec<(String, String, Option<Kind>)>, String> {
    match read_parameters(&Source::new("list", text)) {
        Ok(list) => Ok(list.into_iter().map(|it| (it.id, it.name, it.kind)).collect()),
        Err(found) => Err(format!("{}: {}", found[0].place.line().unwrap(), found[0].message)),
    }
}

#[test]
fn every_way_of_saving_a_list_reads_the_same() {
    let expected = [("g", "Gain, \"in\"; dB", Kind::Continuous), ("m", "Mute", Kind::Toggle)];
    let expected = expected.map(|(id, name, kind)| (id.to_owned(), name.to_owned(), Some(kind)));
    for text in [
        "id,name,kind\ng,\"Gain, \"\"in\"\"; dB\",continuous\nm,Mute,toggle",
        "sep=;\r\nParameters, by name;;\r\n;;\r\nName;Param ID;Type;Max\r\n\"Gain, \"\"in\"\"; dB\";g;Float;1,5\r\n;;\r\nMute;m;BOOL;\r\n",
        "Name\rID\tName\tSteps\rg\tGain, \"in\"; dB\t0\r m \t Mute \t2\r\r",
        "id, name, discrete, steps\ng, \"Gain, \"\"in\"\"; dB\", no,\nm, Mute, yes, 2,,\n",
        r#"[{"id": "g", "name": "Gain, \"in\"; dB", "kind": "linear", "range": [0, 1]}, {"id": "m", "name": "Mute", "numSteps": 2.0}]"#,
        r#"{"parameters": [{"id": "g", "name": "Gain, \"in\"; dB", "isDiscrete": false}, {"id": "m", "name": "Mute", "type": "bool", "group": null}]}"#,
    ] {
        assert_eq!(read(text).unwrap(), expected, "{text}");
    }
    assert_eq!(
        read(r#"["Gain", {"id": 7}]"#).unwrap(),
        [("".into(), "Gain".into(), None), ("7".into(), "7".into(), None)]
    );
}

#[test]
fn a_bad_list_is_refused_with_its_line_and_cause() {
    for (text, expected) in [
        ("Gain,float\n", "1: the list has no header row"),
        ("name\n", "1: the list has no parameters"),
        ("name,kind\nGain,float\nPan,knobby\n", "3: expected a value such as `continuous`"),
        ("name,kind\n,float\n", "2: this parameter has no name"),
        ("name,kind\nGain, left,float\n", "2: this row has more fields"),
        ("name\nGain\n\"Pan\n", "3: this quote is never closed"),
        ("name,kind\nGain,float\nEnd of list\n", "3: this row has one field"),
        ("name\nGain\nGain\n", "3: `Gain` is listed twice"),
        ("[\n{\"name\": \"Gain\"},\n]", "3: the list is not valid JSON: the last item has a comma"),
        ("[\n\"Gain\",\n3]", "3: expected an object or a name"),
        ("{\"name\": \"Gain\"}", "1: expected an array"),
    ] {
        let message = read(text).unwrap_err();
        assert!(message.starts_with(expected), "{text}: {message}");
    }
}

#[test]
fn reading_stops_at_the_first_parameter_past_the_limit() {
    let rows = "\"a\",\n".repeat(70_000);
    for text in [format!("name,\n{rows}\"never closed"), format!("[\n{rows}3]")] {
        assert_eq!(read(&text).unwrap_err(), "65538: the list has more than 65536 parameters");
    }
}

/// The names, and what was said of them.
fn decoded(bytes: &[u8]) -> (Vec<String>, Vec<String>) {
    let mut doubts = Diagnostics::new();
    let list = decode_parameters(Path::new("list"), bytes, &mut doubts).unwrap();
    let doubts = doubts.iter().map(|it| format!("{} {}", it.severity, it.message)).collect();
    (list.into_iter().map(|it| it.name).collect(), doubts)
}

#[test]
fn accents_read_the_same_from_excel_and_from_macos() {
    let (names, doubts) = decoded(b"name;kind\r\nCaf\xE9;float\r\n");
    assert_eq!(names, ["Café"]);
    assert_eq!(
        doubts,
        ["note the list is not in UTF-8, so it was read as Windows-1252, where this is `é`"]
    );
    assert_eq!(decoded("name\nCafe\u{301}\n".as_bytes()), (vec!["Café".to_owned()], vec![]));
}

#[test]
fn a_row_of_totals_is_a_warning() {
    for (text, names, said) in [
        ("name,kind,steps\nGain,float,0\nTotal,,7\n,,\n", &["Gain"][..], Some("was left out")),
        ("no,name,kind\n1,Gain,float\nTOTAL:,,1\n", &["Gain"], Some("was left out")),
        ("name\nGain\nTotal\n", &["Gain", "Total"], Some("may be a row of totals")),
        ("name,kind\nGain,float\nTotal,float\n", &["Gain", "Total"], None),
        ("name,steps\nTotal,0\nGain,0\n", &["Total", "Gain"], None),
    ] {
        let (read, doubts) = decoded(text.as_bytes());
        assert_eq!(read, names, "{text}");
        assert_eq!(doubts.len(), said.iter().len(), "{text}");
        assert!(said.is_none_or(|it| doubts[0].starts_with("warning") && doubts[0].contains(it)));
    }
}

#[test]
fn a_comment_in_json_is_named() {
    for (text, line) in
        [("// Ours\n[\"Gain\"]", 1), ("\n/* a\nb */ [\"Gain\"]", 2), ("[\n\"Gain\" // dB\n]", 2)]
    {
        let expected = format!("{line}: the list is not valid JSON: JSON cannot hold a comment");
        assert_eq!(read(text).unwrap_err(), expected);
    }
    assert_eq!(read("# Ours\nname\nGain\n").unwrap().len(), 1);
}

#[test]
fn a_row_may_be_as_wide_as_a_spreadsheet() {
    let list = |fields: usize| read(&format!("name,kind\nGain{}\n", ",".repeat(fields - 1)));
    assert_eq!(list(16_384).unwrap().len(), 1);
    assert_eq!(list(16_385).unwrap_err(), "2: this row has more than 16384 fields");
}
