use std::collections::{BTreeMap, BTreeSet};

use plugwright_diagnostics::{Severity, Source};
use plugwright_page_tables::{
    Band, Framework, Kind, Known, Options, Parameter, Role, format, lint, preview, read_parameters,
    short_values,
};
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::{Generated, SOUND, file, product, seeded};

const WORDS: &[&str] = &[
    "Gain",
    "Low",
    "Filter",
    "Frequency",
    "Phase",
    "In",
    "LFO",
    "2",
    "10",
    "Größe",
    "<b>",
    "R&D",
    "'",
    "--",
    "音",
    "a",
    "Input",
];

/// What a parameter is made from, and whether it comes as a left and a right.
fn seed() -> impl Strategy<Value = (Parameter, bool)> {
    let name = prop::collection::vec(select(WORDS), 1..4).prop_map(|words| words.join(" "));
    let kind = select(&[Kind::Continuous, Kind::Continuous, Kind::Toggle, Kind::Stepped][..]);
    let words = (
        prop::option::weighted(0.1, select(Role::WORDS)),
        prop::option::weighted(0.05, select(Band::WORDS)),
    );
    let chances = (prop::bool::weighted(0.15), prop::bool::weighted(0.1));
    (name, kind, prop::option::of(0..40), words, -1..8, chances).prop_map(
        |(name, kind, group, (role, band), priority, (is_pair, is_beside))| {
            let mut parameter = Parameter::new("", name, Some(kind));
            parameter.group = group.map(|group| format!("Group {group}"));
            let is_switch = |role: &&str| {
                ["enable", "type", "external-key", "key-listen", "link"].contains(role)
            };
            parameter.role = role
                .filter(|it| kind != Kind::Continuous || !is_switch(it))
                .and_then(Role::from_word);
            parameter.band = band.and_then(Band::from_word);
            parameter.priority = priority / 6;
            parameter.beside = (is_beside && kind != Kind::Continuous).then(String::new);
            (parameter, is_pair)
        },
    )
}

fn plugin(most: usize) -> impl Strategy<Value = Vec<Parameter>> {
    (prop::collection::vec(seed(), 1..=most), any::<bool>()).prop_map(move |(seeds, has_bypass)| {
        let (mut parameters, mut names, mut last_knob) = (Vec::new(), BTreeSet::new(), None);
        for (number, (seed, is_pair)) in seeds.into_iter().enumerate() {
            let stem = if names.insert(seed.name.clone()) {
                seed.name.clone()
            } else {
                format!("{} n{number}", seed.name)
            };
            let stem: String = stem.replace("Frequency Frequency", &format!("F{number}"));
            for side in if is_pair { &[" L", " R"][..] } else { &[""] } {
                let mut parameter = seed.clone();
                (parameter.id, parameter.name) =
                    (format!("p{}", parameters.len()), format!("{stem}{side}"));
                parameter.beside = parameter.beside.and(last_knob.clone());
                if parameter.kind == Some(Kind::Continuous) {
                    last_knob = Some(parameter.id.clone());
                }
                parameters.push(parameter);
            }
        }
        parameters.truncate(most);
        if let Some(bypass) =
            parameters.iter_mut().rfind(|it| has_bypass && it.kind == Some(Kind::Toggle))
        {
            bypass.bypass = true;
        }
        parameters
    })
}

/// The switch slots, from 0, as the manual and Avid's guide give them.
fn is_switch(code: &str, slot: usize) -> bool {
    match code {
        "MkTL" => slot < 4,
        "PcTL" | "BkSF" => slot >= 8,
        "BkCS" => slot >= 6,
        "DgEQ" => [1, 2, 5, 6, 10, 11, 15, 16, 20, 21, 25, 26, 30, 31, 36].contains(&(slot + 1)),
        "DgCP" => [7, 8, 11, 12, 15, 16, 19].contains(&(slot + 1)),
        "DgGT" => [8, 9, 12, 13, 16, 17, 20].contains(&(slot + 1)),
        _ => code.starts_with("Av") && slot % 3 == 1,
    }
}

/// A plug-in with names like a real one's, and no roles.
fn foreign_plugin() -> impl Strategy<Value = Vec<Parameter>> {
    const BEFORE: &str =
        ",,,Low ,Mid ,High ,HMF ,HPF ,Band 1 ,Band 2 ,Band 7 ,Gate ,Comp ,Sidechain ,Auto ,EQ ";
    const WHAT: &str = "Gain,Gain,Freq,Freq,Q,Slope,Type,On,Threshold,Ratio,Attack,Range,Makeup,Listen,\
        Link,Input,Output,Zoom,1257 Hz,Solo";
    const AFTER: &str = ",,,,, 1, 2, 12, L, R, H";
    let part = |list: &'static str| select(Vec::from_iter(list.split(',')));
    let kind = select(&[Kind::Continuous, Kind::Continuous, Kind::Toggle, Kind::Stepped][..]);
    let one = (part(BEFORE), part(WHAT), part(AFTER), kind, prop::bool::weighted(0.1));
    prop::collection::vec(one, 1..60).prop_map(|all| {
        let mut names = BTreeSet::new();
        let parameter = |(before, what, after, kind, is_integer)| {
            let name = format!("{before}{what}{after}");
            let mut parameter = Parameter::new(format!("id {}", names.len()), &name, Some(kind));
            parameter.integer = is_integer && kind != Kind::Continuous;
            names.insert(name).then_some(parameter)
        };
        all.into_iter().filter_map(parameter).collect()
    })
}

fn numbers(text: &str) -> Vec<&str> {
    text.split(|it: char| !it.is_ascii_digit()).filter(|it| !it.is_empty()).collect()
}

fn check_generated(parameters: &[Parameter], tables: Generated) -> Result<(), TestCaseError> {
    let (text, product) = (file(&tables.xml), product());
    let linted = [Known::default(), Known::new(Some(parameters), Some(&product))]
        .map(|known| lint(&text, known));
    for found in linted.iter().chain([&tables.found]).flat_map(|it| it.iter()) {
        prop_assert!(found.severity == Severity::Note, "{}: {}", found.rule.name, found.message);
    }
    prop_assert!(format(&text).unwrap() == tables.xml);

    let by_name: BTreeMap<_, _> = parameters.iter().map(|it| (&*it.name, it)).collect();
    prop_assert_eq!(tables.tables.keys().filter(|it| !it.0.starts_with("Dg")).count(), 17);
    for ((code, _), pages) in &tables.tables {
        let slots =
            || pages.iter().flat_map(|page| page.iter().enumerate()).filter(|it| !it.1.is_empty());
        for (slot, name) in slots() {
            prop_assert!(
                !is_switch(code, slot) || by_name[&**name].kind != Some(Kind::Continuous),
                "{name} in {code}"
            );
        }
        let reached = slots().map(|it| it.1).collect::<BTreeSet<_>>().len();
        let (most_pages, encoders) = match &**code {
            "PcTL" => (32, 256),
            "Av48" => (2, 64),
            _ => (usize::MAX, usize::MAX),
        };
        let is_said = tables
            .found
            .iter()
            .any(|it| it.rule.name == "surface-full" && it.message.contains(code));
        prop_assert!(pages.len() <= most_pages);
        prop_assert!(code.starts_with("Dg") || (reached < parameters.len()) == is_said, "{code}");
        // Pairs can leave one position of a page unused.
        prop_assert!(!is_said || parameters.len() > encoders - most_pages, "{code}");
        if let Some(bypass) = parameters.iter().find(|it| it.bypass && !code.starts_with("Dg")) {
            prop_assert!(
                pages[0].contains(&bypass.name)
                    && (code.starts_with("Av") || pages[0][0] == bypass.name),
                "{code}"
            );
        }
    }
    for width in 3..=8 {
        let names: BTreeSet<_> =
            parameters.iter().map(|it| tables.name(&it.name, width).to_uppercase()).collect();
        prop_assert!(names.iter().all(|name| name.len() <= width && !name.trim().is_empty()));
        prop_assert_eq!(names.len(), parameters.len(), "at width {}", width);
        // A name with nothing that a display can show gives way to the ID.
        let is_legible = |it: &&Parameter| it.name.contains(|it: char| it.is_ascii_alphanumeric());
        for Parameter { name, .. } in parameters.iter().filter(is_legible) {
            let short = tables.name(name, width).replace("1k3", "1257");
            let is_own = |number: &&str| numbers(name).contains(number);
            prop_assert!(numbers(&short).iter().all(is_own), "`{name}` shows as `{short}`");
        }
    }
    Ok(())
}

/// The sound file, with a few pieces of it removed or replaced.
fn mangled() -> impl Strategy<Value = String> {
    const PIECES: &[&str] = &[
        "",
        "",
        "",
        "<",
        ">",
        "/",
        "'",
        "\"",
        "&",
        " ",
        "\r",
        "é",
        "9",
        "4294967295",
        "<!--",
        "-->",
        "<!--c-->",
        "<x/>",
        "<x>y</x>",
        "<![CDATA[",
        "]]>",
        "<?",
        "?>",
        "<!HiPk!>",
        "</Page>",
        "<ID>",
        "<Page num='1'>",
        "</PTLayout>",
        "<!DOCTYPE",
    ];
    prop::collection::vec((0..SOUND.len(), select(&[0, 0, 1, 2, 9, 40][..]), select(PIECES)), 1..4)
        .prop_map(|edits| {
            let mut text = SOUND.replace("US-ASCII", "UTF-8");
            for (at, length, piece) in edits {
                text.replace_range(
                    text.floor_char_boundary(at)..text.floor_char_boundary(at + length),
                    piece,
                );
            }
            text
        })
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn tables_for_up_to_500_parameters_keep_every_promise(parameters in plugin(500)) {
        check_generated(&parameters, Generated::new(&parameters))?;
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn tables_that_go_by_names_keep_every_promise(parameters in foreign_plugin()) {
        let tables = Generated::by_names(&parameters);
        prop_assert!(!tables.rules().contains(&"not-in-centre-section"), "{:?}", tables.rules());
        check_generated(&parameters, tables)?;
    }

    #[test]
    fn tables_for_a_framework_pass_its_lint(
        parameters in foreign_plugin(),
        framework in select(&[Framework::Juce, Framework::Iplug2][..]),
    ) {
        let mut product = product();
        product.types.clear();
        let options = Options::default().built_with(Some(framework));
        let xml = Generated::with(&product, &parameters, &options).xml;
        let known = Known::new(Some(&parameters), Some(&product)).built_with(Some(framework));
        for found in lint(&file(xml), known).iter() {
            prop_assert!(found.severity == Severity::Note, "{}: {}", found.rule.name, found.message);
        }
    }

}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn any_value_fits_and_shows_no_other_number(
        values in prop::collection::vec("[-+./:% aAbkHzé0-9]{0,14}", 1..4),
        width in 3..=8_usize,
    ) {
        let mut parameter = Parameter::new("", "List", Some(Kind::Stepped));
        parameter.values.clone_from(&values);
        for (value, short) in values.iter().zip(short_values(&parameter, width)) {
            prop_assert!(short.is_ascii() && (1..=width).contains(&short.len()), "`{short}`");
            let is_own = |number: &&str| numbers(value).contains(number);
            prop_assert!(short.contains('k') || numbers(&short).iter().all(is_own), "`{short}`");
        }
    }

    #[test]
    fn tables_for_a_few_parameters_keep_every_promise(parameters in plugin(24)) {
        check_generated(&parameters, Generated::new(&parameters))?;
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn a_mangled_file_is_malformed_just_when_another_parser_says_so(text in mangled()) {
        let file = file(&text);
        let found = lint(&file, Known::default());
        preview(&file.source, Known::default(), &found);
        let is_malformed = found.iter().any(|it| ["malformed-xml", "raw-display-symbol", "xml-limit"].contains(&it.rule.name));
        // The two differ on purpose over the declaration's details, and over which letters names may have.
        if text.starts_with("<?xml version='1.0' encoding='UTF-8' standalone='yes'?>") && !text.contains("<!DOCTYPE") {
            prop_assert_eq!(is_malformed, roxmltree::Document::parse(&text).is_err(), "{:?}", found);
        }
        if let Ok(once) = format(&file) {
            prop_assert_eq!(format(&crate::support::file(&once)).unwrap(), once);
        }
    }

    #[test]
    fn no_list_causes_a_panic(text in "(name|id|kind|[,;\t\"\r\n\\[\\]{}: é1]){0,30}") {
        if let Err(found) = read_parameters(&Source::new("list", text)) {
            prop_assert!(found[0].place.line().is_some());
        }
    }
}
