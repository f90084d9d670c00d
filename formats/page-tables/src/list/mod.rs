//! Reads a plug-in's parameters from a plain list, for projects that have no manifest.

mod csv;
mod json;
mod totals;

use std::collections::HashMap;
use std::path::Path;

use plugwright_diagnostics::{Diagnostics, Severity, Source, Span, quoted_list};
use plugwright_text::{Charset, Decoded, composed};

use crate::framework::BYPASS_ID;
use crate::parameter::names_bypass;
use crate::rules::bad_parameter_list::RULE;
use crate::rules::doubtful_parameter_list;
use crate::{Band, Channel, Kind, Parameter, Role, Section};

/// As many as a loaded plug-in may have. A row of two bytes takes a thousand in memory.
const MOST_PARAMETERS: usize = 65_536;

/// Reads CSV with a header row, or a JSON array of objects. The content says which.
///
/// The columns are `id`, `name`, `kind`, `steps`, `bypass`, `automatable`, `meter`, `group`, `role`,
/// `band`, `section`, `channel` and `values`. Only a name or an ID is needed, and other columns are ignored.
///
/// [`decode_parameters`] also says where it had to guess.
pub fn read_parameters(source: &Source) -> Result<Vec<Parameter>, Diagnostics> {
    read(source, &mut Diagnostics::new())
}

/// Like [`read_parameters`], from the bytes of a file. `doubts` takes the notes and warnings.
///
/// What is not Unicode is read as Windows-1252, in which Excel saves plain CSV in the West.
pub fn decode_parameters(
    path: &Path,
    bytes: &[u8],
    doubts: &mut Diagnostics,
) -> Result<Vec<Parameter>, Diagnostics> {
    let Decoded { source, encoding } =
        plugwright_text::decode(path, bytes, Some(Charset::Windows1252))?;
    let mut letters = source.text().char_indices();
    if encoding.charset == Charset::Windows1252
        && let Some((at, letter)) = letters.find(|(_, letter)| !letter.is_ascii())
    {
        let message = format!(
            "the list is not in UTF-8, so it was read as Windows-1252, where this is `{letter}`"
        );
        let note = doubtful_parameter_list::RULE.at(source.at(at..at + 1), message);
        doubts
            .push(note.severity(Severity::Note).help("if that is wrong, save it as \"CSV UTF-8\""));
    }
    read(&source, doubts)
}

fn read(source: &Source, doubts: &mut Diagnostics) -> Result<Vec<Parameter>, Diagnostics> {
    let is_json = json::after_comments(source.text()).starts_with(['[', '{']);
    let records = if is_json { json::records(source) } else { csv::records(source, doubts) }?;
    if let Some(extra) = records.get(MOST_PARAMETERS) {
        let message = format!("the list has more than {MOST_PARAMETERS} parameters");
        return Err(RULE.at(source.at(extra.span.clone()), message).into());
    }
    let mut found = Diagnostics::new();
    if records.is_empty() {
        found.push(RULE.at(source.at(0..0), "the list has no parameters"));
    }
    let parameters: Vec<_> =
        records.iter().filter_map(|it| found.keep(it.parameter(source))).collect();
    report_repeats(&parameters, &mut found);
    if found.is_empty() { Ok(parameters) } else { Err(found) }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Column {
    Id,
    Name,
    Kind,
    Steps,
    Discrete,
    Bypass,
    Automatable,
    Group,
    Role,
    Band,
    Channel,
    Section,
    Meter,
    Values,
}

impl Column {
    fn titled(title: &str) -> Option<Self> {
        let title: String =
            title.chars().filter(|it| it.is_alphanumeric()).collect::<String>().to_lowercase();
        let prefixes = ["parameter", "param", "control", "is"];
        let bare = prefixes.iter().find_map(|it| title.strip_prefix(it)).unwrap_or(&title);
        Some(match bare {
            "id" | "identifier" => Self::Id,
            "name" | "longname" => Self::Name,
            "kind" | "type" => Self::Kind,
            "steps" | "numsteps" => Self::Steps,
            "discrete" => Self::Discrete,
            "bypass" => Self::Bypass,
            "automatable" => Self::Automatable,
            "group" => Self::Group,
            "role" => Self::Role,
            "band" => Self::Band,
            "channel" => Self::Channel,
            "section" => Self::Section,
            "values" | "choices" => Self::Values,
            "meter" | "readonly" => Self::Meter,
            _ => return None,
        })
    }
}

struct Field {
    text: String,
    span: Span,
}

/// One row or object.
struct Record {
    fields: Vec<(Column, Field)>,
    span: Span,
}

impl Record {
    fn field(&self, column: Column) -> Option<&Field> {
        self.fields
            .iter()
            .find(|(it, field)| *it == column && !field.text.trim().is_empty())
            .map(|it| &it.1)
    }

    fn text(&self, column: Column) -> Option<&str> {
        self.field(column).map(|field| field.text.trim())
    }

    fn parameter(&self, source: &Source) -> Result<Parameter, Diagnostics> {
        let at = source.at(self.span.clone());
        let Some(name) = self.text(Column::Name).or(self.text(Column::Id)) else {
            return Err(RULE.at(at, "this parameter has no name and no ID").into());
        };
        let flag = |column| self.parse(source, column, truth, &["true", "false"]);
        let discrete =
            flag(Column::Discrete)?.map(|it| if it { Kind::Stepped } else { Kind::Continuous });
        let named = self
            .parse(source, Column::Kind, kind, &["continuous", "toggle", "discrete"])?
            .or(discrete);
        let counted = self.parse(source, Column::Steps, kind_by_steps, &["0", "2", "3"])?;
        let kind = match (named, counted) {
            (Some(Kind::Stepped), Some(Kind::Toggle)) => counted,
            _ => named.or(counted),
        };
        let mut parameter = Parameter::new(self.text(Column::Id).unwrap_or_default(), name, kind);
        let is_kind = |words: &[&str]| {
            let given = self.text(Column::Kind).map(kind_word);
            given.is_some_and(|given| words.contains(&given.as_str()))
        };
        parameter.integer = is_kind(&["int", "integer"]);
        parameter.meter = is_kind(&["meter"])
            || self.text(Column::Meter).and_then(|it| truth(&it.to_lowercase())) == Some(true);
        let bypass = flag(Column::Bypass)?;
        parameter.bypass =
            bypass.unwrap_or_else(|| names_bypass(name) || names_bypass(&parameter.id));
        parameter.bypass_is_guess = bypass.is_none() && parameter.id != BYPASS_ID;
        parameter.automatable = flag(Column::Automatable)?.unwrap_or(true);
        parameter.group = self.text(Column::Group).map(|group| composed(group).into());
        parameter.role = self.parse(source, Column::Role, Role::from_word, Role::WORDS)?;
        parameter.band = self.parse(source, Column::Band, Band::from_word, Band::WORDS)?;
        parameter.channel =
            self.parse(source, Column::Channel, Channel::from_word, Channel::WORDS)?;
        // Older lists may have a column of this name for a purpose of their own.
        parameter.section =
            self.text(Column::Section).and_then(|it| Section::from_word(&it.to_lowercase()));
        parameter.values = self.text(Column::Values).map(values).unwrap_or_default();
        parameter.place = at.into();
        Ok(parameter)
    }

    fn parse<T>(
        &self,
        source: &Source,
        column: Column,
        parse: fn(&str) -> Option<T>,
        expected: &[&str],
    ) -> Result<Option<T>, Diagnostics> {
        let Some(field) = self.field(column) else { return Ok(None) };
        parse(&field.text.trim().to_lowercase()).map(Some).ok_or_else(|| {
            let message = format!(
                "expected a value such as {}, not `{}`",
                quoted_list(expected, "or"),
                field.text
            );
            RULE.at(source.at(field.span.clone()), message).into()
        })
    }
}

/// An array in JSON, or texts with `|` or `;` between them.
fn values(text: &str) -> Vec<String> {
    let parted = || text.split(['|', ';']).map(|value| value.trim().to_owned()).collect();
    serde_json::from_str(text).unwrap_or_else(|_| parted())
}

fn truth(word: &str) -> Option<bool> {
    match word {
        "true" | "yes" | "y" | "x" | "1" => Some(true),
        "false" | "no" | "n" | "0" => Some(false),
        _ => None,
    }
}

/// A kind in lower case, without what JUCE's classes and iPlug's constants have before it.
fn kind_word(text: &str) -> String {
    let text = text.to_lowercase();
    let word = text.rsplit("::").next().unwrap_or_default();
    let bare = ["audioparameter", "ktype", "init"].iter().find_map(|it| word.strip_prefix(it));
    bare.unwrap_or(word).into()
}

/// The words of the manifest, and those of JUCE and iPlug.
fn kind(word: &str) -> Option<Kind> {
    match kind_word(word).as_str() {
        "continuous" | "linear" | "log" | "float" | "double" | "meter" => Some(Kind::Continuous),
        "toggle" | "switch" | "bool" | "boolean" => Some(Kind::Toggle),
        "discrete" | "stepped" | "list" | "choice" | "enum" | "int" | "integer" => {
            Some(Kind::Stepped)
        }
        _ => None,
    }
}

fn kind_by_steps(word: &str) -> Option<Kind> {
    // JUCE reports a continuous parameter as having the most steps that an `int` can count.
    let steps = word.parse::<f64>().ok().filter(|steps| *steps >= 0.0 && steps.fract() == 0.0)?;
    Some(match steps as u32 {
        0 | 0x7FFF_FFFF.. => Kind::Continuous,
        1 | 2 => Kind::Toggle,
        _ => Kind::Stepped,
    })
}

/// A table could not tell such parameters apart. Names may repeat where IDs set them apart.
fn report_repeats(parameters: &[Parameter], found: &mut Diagnostics) {
    let mut firsts = HashMap::new();
    for parameter in parameters {
        let key = if parameter.id.is_empty() { parameter.host_name() } else { &parameter.id };
        let first: &Parameter = firsts.entry(key).or_insert(parameter);
        if let Some(location) = first.place.location().filter(|_| !std::ptr::eq(first, parameter)) {
            let fault = RULE.at(parameter.place.clone(), format!("`{key}` is listed twice"));
            found.push(fault.related(location.clone(), "the first"));
        }
    }
}
