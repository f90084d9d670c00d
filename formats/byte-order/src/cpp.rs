//! Writes the plug-in's byte swapper, with the names that chapter 12 of the SDK's manual asks for.

use std::collections::BTreeMap;

use plugwright_ids::FourCc;

use crate::{Count, Field};

const TEMPLATE: &str = include_str!("swapper.cpp.in");

pub(crate) fn source(types: &BTreeMap<FourCc, Vec<Field>>) -> String {
    let (mut cases, mut list) = (String::new(), String::new());
    for (&kind, fields) in types {
        let literal = literal(kind);
        cases += &format!("    case {literal}:\n");
        statements(fields, 2, &mut cases);
        cases += "        return true;\n";
        list += &format!("    {literal},\n");
    }
    TEMPLATE.replace("@CASES@\n", &cases).replace("@TYPES@\n", &list)
}

/// A number, since compilers differ over `'abcd'`. The comment cannot be ended by the code in it.
fn literal(kind: FourCc) -> String {
    let shown = kind.0.map(|byte| match byte {
        b' ' | b'#' | b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' => char::from(byte),
        _ => '.',
    });
    format!("(ResType)0x{:08X}UL /* {} */", kind.to_u32(), String::from_iter(shown))
}

fn statements(fields: &[Field], depth: usize, text: &mut String) {
    let indent = "    ".repeat(depth);
    for field in fields {
        let call = match field {
            Field::Bytes(length) => &format!("Skip({length}UL)"),
            Field::Word => "Word()",
            Field::Long => "Long()",
            Field::Float => "Float()",
            Field::Double => "Double()",
            Field::Point => "Words(2)",
            Field::Rect => "Words(4)",
            Field::PascalString => "PascalString()",
            Field::CString => "CString()",
            Field::Align => "Align()",
            Field::Rest => "Rest()",
            Field::Array(count, element) => {
                let name = format!("array{}", depth - 1);
                *text += &format!(
                    "{indent}for (Repeat {name}({}); {name}.Next(walk);) {{\n",
                    times(*count)
                );
                statements(element, depth + 1, text);
                *text += &format!("{indent}}}\n");
                continue;
            }
        };
        *text += &format!("{indent}walk.{call};\n");
    }
}

fn times(count: Count) -> String {
    match count {
        Count::Fixed(times) => format!("{times}UL"),
        Count::Byte => "walk.Number(1)".into(),
        Count::Word => "walk.Word()".into(),
        Count::WordMinusOne => "(walk.Word() + 1) & 0xFFFF".into(),
        Count::Long => "walk.Long()".into(),
        Count::Rest => "0xFFFFFFFFUL".into(),
    }
}
