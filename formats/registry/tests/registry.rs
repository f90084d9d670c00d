//! Writes registrations, reads them back, and breaks them.
#![cfg(test)]

use plugwright_diagnostics::{Diagnostics, Source};
use plugwright_ids::ClassId;
use plugwright_registry::reg::{self, Section, Value};
use plugwright_registry::wix::{self, Library, Unwritable};
use plugwright_registry::{Data, Key, Registration, Role, Scope, Target, View, check};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const NATIVE: Target = Target { scope: Scope::Machine, view: View::Native };
const WOW: Target = Target { view: View::Wow32, ..NATIVE };
const ROLES: [Role; 3] = [Role::MidiEffect, Role::Synthesizer, Role::AudioEffect];

fn keys(name: &str, role: Role) -> Vec<Key> {
    Registration {
        name: name.into(),
        plugins: vec![(role, ClassId([0xAB; 16]))],
        page: ClassId([2; 16]),
    }
    .keys()
}

fn text_of(file: &[u8]) -> String {
    let units = Vec::from_iter(file.as_chunks().0.iter().copied().map(u16::from_le_bytes));
    String::from_utf16(&units).unwrap().strip_prefix('\u{FEFF}').unwrap().to_owned()
}

fn installer(role: Role, target: Target) -> String {
    text_of(&reg::install(&keys("A", role), target, r"C:\A.dll"))
}

fn read(text: &str) -> Vec<Section> {
    let mut faults = Diagnostics::new();
    let sections = reg::read(&Source::new("a.reg", text), &mut faults);
    assert!(faults.is_empty(), "{faults:?}");
    sections
}

fn findings(text: &str) -> Vec<String> {
    let found = check(&Source::new("a.reg", text));
    found
        .iter()
        .map(|found| format!("{}:{}", found.rule.name, found.place.line().unwrap()))
        .collect()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_name_and_path_come_back(name in r#"(["\\;\[\]\r\n =@]|.)*"#, path in "(?s).*") {
        let keys = keys(&name, Role::Synthesizer);
        let sections = read(&text_of(&reg::install(&keys, NATIVE, &path)));
        prop_assert_eq!(sections.len(), keys.len());
        for (section, key) in sections.iter().zip(&keys) {
            let expected = key.values.iter().map(|(name, data)| (*name, match data {
                Data::Text(text) => Value::Text(text.clone()),
                Data::Bytes(bytes) => Value::Bytes(bytes.clone()),
                Data::LibraryPath => Value::Text(path.clone()),
            }));
            prop_assert!(section.entries.iter().map(|entry| (entry.name.as_str(), entry.value.clone())).eq(expected));
        }
    }

    #[test]
    fn no_damage_panics(at in 0..2000_usize, length in 0..40_usize, insert in r#"["\\;\[\]\n=@,:é0-]{0,4}"#) {
        let mut text = installer(Role::Synthesizer, WOW);
        let at = at % text.len();
        text.replace_range(at..text.len().min(at + length), &insert);
        prop_assert!(check(&Source::new("a.reg", text)).iter().all(|found| found.place.line().is_some()));
    }
}

#[test]
fn our_own_files_pass() {
    for (role, view) in
        ROLES.into_iter().flat_map(|role| [(role, View::Native), (role, View::Wow32)])
    {
        let (machine, user) = (Target { view, ..NATIVE }, Target { view, scope: Scope::User });
        assert_eq!(findings(&installer(role, machine)), [""; 0]);
        assert_eq!(findings(&text_of(&reg::uninstall(&keys("A", role), machine))), [""; 0]);
        let expected = Vec::from_iter((role == Role::MidiEffect).then_some("reg-per-user-mfx:10"));
        assert_eq!(findings(&installer(role, user)), expected);
    }
}

#[test]
fn the_32_bit_view_moves_only_the_keys_that_windows_redirects() {
    let parents = |role, target| {
        let sections = read(&text_of(&reg::uninstall(&keys("A", role), target)));
        Vec::from_iter(
            sections.iter().map(|section| section.path.split(r"\{").next().unwrap().to_owned()),
        )
    };
    let classes = r"HKEY_LOCAL_MACHINE\Software\Classes\Wow6432Node\CLSID";
    let filters = r"HKEY_LOCAL_MACHINE\Software\Wow6432Node\Cakewalk Music Software\MIDI Filters";
    assert_eq!(parents(Role::MidiEffect, WOW), [classes, filters, classes]);
    assert_eq!(
        parents(Role::Synthesizer, WOW),
        [classes, classes, r"HKEY_LOCAL_MACHINE\Software\Classes\MfxSoftSynths", classes]
    );
    assert_eq!(
        parents(Role::MidiEffect, Target { scope: Scope::User, ..WOW })[1],
        r"HKEY_CURRENT_USER\Software\Cakewalk Music Software\MIDI Filters"
    );
}

#[test]
fn each_missing_piece_is_found() {
    let (effect, synth) =
        (installer(Role::MidiEffect, NATIVE), installer(Role::Synthesizer, NATIVE));
    for (file, from, to, expected) in [
        (&effect, "MIDI Filters", "MIDI Effects", "reg-not-listed:1"),
        (&effect, "InprocServer32", "LocalServer32", "reg-com-class:10"),
        (&effect, r"Software\Cakewalk", r"Software\WOW6432Node\Cakewalk", "reg-com-class:10"),
        (&effect, r"Filters\{", r"Filters\", "reg-com-class:10"),
        (&effect, r#"@="A""#, "@=-", "reg-com-class:10"),
        (&effect, r#""C:\\A.dll""#, r#""""#, "reg-com-class:6"),
        (&effect, "Both", "Apartment", "reg-threading-model:8"),
        (&synth, "083863F1", "083863F2", "reg-directshow-filter:21"),
        (&synth, "FriendlyName", "Name", "reg-directshow-filter:10"),
        (&synth, r#""CLSID"="{A"#, r#""CLSID"="{B"#, "reg-directshow-filter:11"),
        (&synth, "61,75,64,73", "76,69,64,73", "reg-directshow-filter:13"),
        (&synth, "MfxSoftSynths", "SoftSynths", "reg-not-listed:10"),
        (&synth, "61,75", "61,7g", "reg-syntax:17"),
        (&synth, "5.00", "6.00", "reg-syntax:1"),
        (&effect, r"C:\\", r"C:\", "reg-syntax:7"),
        (&effect, "HKEY_LOCAL_MACHINE", "HKLM", "reg-syntax:3"),
        (&effect, r#""Both""#, r#""Both"#, "reg-syntax:8"),
    ] {
        assert_eq!(findings(&file.replacen(from, to, 1)), [expected], "{from}");
    }
    let undone = effect + "[-HKEY_CLASSES_ROOT\\CLSID]\n";
    assert_eq!(findings(&undone), ["reg-com-class:10"]);
}

#[test]
fn reads_the_old_form_with_its_comments_and_spaces() {
    let text = "REGEDIT4\r; note\r[HKEY_USERS\\a]b] ; x\r @ = \"a;b\" ; x\r\"n\"=dword:1F\r\"p\"=hex(2):25,\\ ; x\r 41,00\r\"e\"=hex:";
    let section = &read(text)[0];
    assert_eq!(section.path, r"HKEY_USERS\a]b");
    let expected = [
        Value::Text("a;b".into()),
        Value::Number(31),
        Value::Text("%A".into()),
        Value::Bytes(Vec::new()),
    ];
    assert_eq!(Vec::from_iter(section.entries.iter().map(|entry| entry.value.clone())), expected);
}

#[test]
fn wix_takes_no_text_for_markup() {
    let fragment =
        |name| wix::fragment(&keys(name, Role::MidiEffect), NATIVE, Library::File("Dll"), "A");
    let text = fragment("<\"&\n{[P]} $(var.X) !(loc.Y) é").unwrap();
    assert!(
        text.contains(r#"Value="&#60;&#34;&#38;&#10;[\{][\[]P[\]][\}] $$(var.X) !!(loc.Y) é""#),
        "{text}"
    );
    assert!(text.contains(r#"Value="[#Dll]""#));
    assert_eq!(fragment("\u{1}"), Err(Unwritable('\u{1}')));
}
