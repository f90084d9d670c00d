use plugwright_diagnostics::Source;
use plugwright_page_tables::{Kind, read_parameters};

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
        ("[\n{\"name\": \"Gain\"},\n]", "3: the list is not valid JSON"),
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
