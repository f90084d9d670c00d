//! The keys that say which plug-in it is.

use plugwright_diagnostics::Diagnostics;
use plugwright_ids::{FourCc, is_portable_id_char};

use super::{Answers, presentable};
use crate::base::quoting::{for_yaml, in_yaml_quotes};
use crate::model::hosted::rules::NOT_IMPORTED;
use crate::model::manifest::{UNNAMED, Version};

pub fn lines(answers: &Answers, notes: &mut Diagnostics) -> Vec<String> {
    let (built, format, path) =
        (&answers.description, answers.hosted.format, &*answers.hosted.path);
    let stem =
        presentable(&path.file_stem().unwrap_or_default().to_string_lossy(), || UNNAMED.into());
    let name = presentable(&built.name, || UNNAMED.into());
    let mut lines = vec![format!("name: {}", for_yaml(&name))];
    lines.extend((stem != name).then(|| format!("file-name: {}", for_yaml(&stem))));
    let portable =
        |code: FourCc| Some(code.to_string()).filter(|code| code.chars().all(is_portable_id_char));
    let vendor = for_yaml(&presentable(&built.vendor, || UNNAMED.into()));
    lines.push(match answers.origin.codes.and_then(|[vendor, _]| portable(vendor)) {
        Some(code) => format!("vendor: {{ name: {vendor}, id: {} }}", for_yaml(&code)),
        None => format!("vendor: {vendor}"),
    });

    let code = answers.origin.codes.map(|[_, product]| product).or(built.unique_id.map(Into::into));
    match code.and_then(portable) {
        Some(code) => lines.push(format!("product-id: {}", for_yaml(&code))),
        None => {
            let remark = "# Made up from the name. Put the plug-in's own four characters here.";
            lines
                .extend([remark.into(), format!("product-id: {}", for_yaml(&made_up_code(&name)))]);
        }
    }
    // VST2 has one number for a version.
    let version = match built.unique_id {
        Some(_) => built.version.parse().ok().and_then(unpacked),
        None => built.version.parse::<Version>().ok().map(|it| it.to_string()),
    };
    match version {
        Some(version) => lines.push(format!("version: {}", in_yaml_quotes(&version))),
        None => {
            let message = format!(
                "the version `{}` was left out, since it cannot be read as numbers with dots",
                built.version
            );
            notes.push(NOT_IMPORTED.at(path, message));
        }
    }
    lines.push(format!("formats: [{format}]"));
    lines.push(format!("ids: {{ {format}: {} }}", for_yaml(&answers.hosted.stored_id(built))));
    lines
}

/// The first two letters and the last two, which tell `Comp` from `CompX2`.
fn made_up_code(name: &str) -> String {
    let letters = format!("{:x<4}", name.replace(|it: char| !it.is_ascii_alphanumeric(), ""));
    format!("{}{}", &letters[..2], &letters[letters.len() - 2..])
}

/// The likeliest version that frameworks would pack as `number`: in decimal digits or in bytes.
fn unpacked(number: u32) -> Option<String> {
    let fields = match number {
        0..100 => return None,
        100..256 | 300..512 | 600..768 | 800..1000 => [number / 100, number / 10 % 10, number % 10],
        1000..10_000 if number.is_multiple_of(10) => {
            [number / 1000, number / 100 % 10, number / 10 % 10]
        }
        10_000..65_536 => [number / 10_000, number / 100 % 100, number % 100],
        _ => [number >> 16, number >> 8 & 0xFF, number & 0xFF],
    };
    Some(fields.map(|field| field.to_string()).join("."))
}

#[test]
fn a_packed_version_is_read_as_its_framework_meant_it() {
    for (number, version) in [
        (0x01_02_03, "1.2.3"),
        (0x00_01_00, "0.1.0"),
        (123, "1.2.3"),
        (1230, "1.2.3"),
        (10_203, "1.2.3"),
    ] {
        assert_eq!(unpacked(number).unwrap(), version);
    }
    assert_eq!(unpacked(1), None);
}
