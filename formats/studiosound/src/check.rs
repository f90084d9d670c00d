//! The rules on what a plug-in says about itself, whether that comes from a file or a manifest.

use plugwright_diagnostics::{Diagnostics, Place, Rule, Severity};

use crate::layout::definition;
use crate::{
    Date, Description, MAX_COPYRIGHT_CHARS, MAX_VALUE, Parameter, charset, drawfile, rules,
};

/// The manual gives both of these for the title.
const TITLE_CHARS: usize = 15;
const LONG_TITLE_CHARS: usize = 20;
const HELP_CHARS: usize = 200;

/// A part of a [`Description`]. A parameter's parts come with its slot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each is named after its field")]
pub enum Field {
    EffectType,
    Title,
    Copyright,
    Version,
    Help,
    Drawfile,
    Name(usize),
    Unit(usize),
    Range(usize),
    ParameterHelp(usize),
}

/// The effect that the manual lists for this type.
pub fn allocated_to(effect_type: u8) -> Option<&'static str> {
    Some(match effect_type {
        0 => "Highpass",
        1 => "Lowpass",
        2 => "BassBoost",
        3 => "TrebleBoost",
        4 => "Vibrato",
        5 => "Rumble",
        6 => "AutoPan",
        8 => "NoiseGate",
        9 => "Clipping",
        10 => "Reverb",
        11 => "Echo",
        16..=19 => "a parametric equaliser",
        _ => return None,
    })
}

/// Every fault in `description`. `place_of` says where each field was written.
pub fn check(description: &Description, place_of: &dyn Fn(Field) -> Place) -> Diagnostics {
    let mut checker = Checker { place_of, findings: Diagnostics::new() };
    checker.title(&description.title);
    checker.text(
        Field::Copyright,
        "the copyright line",
        &description.copyright,
        MAX_COPYRIGHT_CHARS,
    );
    if let Some(help) = &description.help {
        checker.text(Field::Help, "the help text", help, HELP_CHARS);
    }
    if !is_acorn_version(&description.version) {
        let message = format!("`{}` is not like `1.00 (01-Jan-1997)`", description.version);
        checker.report(&rules::VERSION, Field::Version, message);
    }
    if let Some(owner) = allocated_to(description.effect_type) {
        let message = format!("effect type {} is allocated to {owner}", description.effect_type);
        checker.report(&rules::EFFECT_TYPE, Field::EffectType, message);
    }
    if let Some(Err(cause)) = description.drawfile.as_deref().map(drawfile::check) {
        checker.report(&rules::DRAWFILE, Field::Drawfile, format!("bad Drawfile: {cause}"));
    }
    for (slot, parameter) in description.parameters() {
        checker.parameter(slot, parameter);
    }
    checker.findings
}

struct Checker<'a> {
    place_of: &'a dyn Fn(Field) -> Place,
    findings: Diagnostics,
}

impl Checker<'_> {
    fn report(&mut self, rule: &'static Rule, field: Field, message: String) {
        self.findings.push(rule.at((self.place_of)(field), message));
    }

    fn text(&mut self, field: Field, what: &str, text: &str, most: usize) {
        let length = text.chars().count();
        if length > most {
            let message = format!("{what} has {length} characters, and may have {most}");
            self.report(&rules::TEXT, field, message);
        }
        if let Err(character) = charset::encode(text) {
            let message = format!("{what} holds {character:?}, which RISC OS cannot show");
            self.report(&rules::TEXT, field, message);
        }
    }

    fn title(&mut self, title: &str) {
        let length = title.chars().count();
        let is_in_doubt = (TITLE_CHARS + 1..=LONG_TITLE_CHARS).contains(&length);
        self.text(Field::Title, "the title", title, if is_in_doubt { length } else { TITLE_CHARS });
        if is_in_doubt {
            let message =
                format!("the title has {length} characters, and only {TITLE_CHARS} are safe");
            let doubt = rules::TEXT.at((self.place_of)(Field::Title), message);
            self.findings.push(doubt.severity(Severity::Warning));
        } else if title.is_empty() {
            self.report(&rules::TEXT, Field::Title, "the title is empty".into());
        }
    }

    fn parameter(&mut self, slot: usize, parameter: &Parameter) {
        let Parameter { name, unit, min, max, default, help } = parameter;
        let part = |part: &str| format!("the {part} of parameter {}", slot + 1);
        self.text(Field::Name(slot), &part("name"), name, definition::NAME.len() - 1);
        self.text(Field::Unit(slot), &part("unit"), unit, definition::UNIT.len());
        if let Some(help) = help {
            self.text(Field::ParameterHelp(slot), &part("help text"), help, HELP_CHARS);
        }
        let values = [("minimum", min), ("maximum", max), ("default", default)];
        let message = match values.into_iter().find(|(_, value)| **value > MAX_VALUE) {
            Some((which, value)) => {
                format!("{} is {}, outside 0 to {MAX_VALUE}", part(which), *value as i32)
            }
            None if min > max => format!("{} is {min}, above its maximum {max}", part("minimum")),
            None if default < min || default > max => {
                format!("{} is {default}, outside its range of {min} to {max}", part("default"))
            }
            None => return,
        };
        self.report(&rules::PARAMETER, Field::Range(slot), message);
    }
}

fn is_acorn_version(text: &str) -> bool {
    let is_number = |digits: &str| !digits.is_empty() && digits.bytes().all(|b| b.is_ascii_digit());
    let parts = || {
        let (number, date) = text.strip_suffix(')')?.split_once(" (")?;
        Date::from_acorn(date).and(number.split_once('.'))
    };
    parts().is_some_and(|(major, minor)| is_number(major) && is_number(minor) && minor.len() == 2)
}
