//! What can be told of a framework's IDs from a VST3 or CLAP build.

use plugwright_page_tables::{Framework, Known, Options, Parameter, lint};

use crate::support::{Generated, file, knob, product, with};

/// Java's `String.hashCode` is the same function, and gives these.
const GAIN: u32 = 3_165_055;
const HELLO: u32 = 99_162_322;

fn built(name: &str, number: u32) -> Parameter {
    with(knob(name), |it| (it.id, it.number) = (String::new(), Some(number)))
}

fn for_juce(parameters: &[Parameter]) -> Generated {
    let mut product = product();
    product.types.clear();
    Generated::with(&product, parameters, &Options::default().built_with(Some(Framework::Juce)))
}

#[test]
fn a_class_id_gives_the_framework_and_the_codes() {
    let told = |id| Framework::of_class_id(id).map(|(it, [a, b])| format!("{it} {a} {b}"));
    assert_eq!(told(0xABCD_EF01_9182_FAEB_4578_6D70_5371_7368).unwrap(), "juce Exmp Sqsh");
    assert_eq!(told(0xF2AE_E70D_00DE_4F4E_4163_6D65_4970_6566).unwrap(), "iplug2 Acme Ipef");
    assert_eq!(told(0x5653_5441_6263_6465_6667_6869_6A6B_6C6D), None);
}

#[test]
fn a_juce_id_is_used_only_if_its_hash_confirms_it() {
    let confirmed = for_juce(&[built("Gain (dB)", GAIN), built("Hello", HELLO)]);
    assert_eq!(confirmed.pages("PgTL", 1), ["MasterBypassID", "gain", "hello"]);
    let hidden = for_juce(&[built("Gain", GAIN), built("Greeting", HELLO)]);
    assert_eq!(hidden.pages("PgTL", 1), ["MasterBypassID", "Gain", "Greeting"]);
    let legacy = for_juce(&[built("Gain", 0), built("Greeting", 1)]);
    assert_eq!(legacy.pages("PgTL", 1), ["MasterBypassID", "0", "1"]);
}

#[test]
fn a_table_s_id_is_known_by_its_hash() {
    let xml = for_juce(&[knob("Hello")]).xml;
    let has_errors = |number| {
        let parameters = [built("Greeting", number)];
        lint(&file(&xml), Known::new(Some(&parameters), None).built_with(Some(Framework::Juce)))
            .has_errors()
    };
    assert!(!has_errors(HELLO) && has_errors(GAIN));

    let xml = for_juce(&[knob("Gain"), knob("Hello")]).xml;
    let parameters = [built("Gain", GAIN), built("Greeting", HELLO)];
    let found =
        lint(&file(xml), Known::new(Some(&parameters), None).built_with(Some(Framework::Juce)));
    assert!(found.is_empty(), "{found:?}");
}

#[test]
fn registering_twice_changes_nothing_more() {
    for framework in [Framework::Juce, Framework::Iplug2] {
        let once = framework.register(&[knob("Gain"), knob("Pan")]);
        assert_eq!(format!("{:?}", framework.register(&once)), format!("{once:?}"));
    }
}
