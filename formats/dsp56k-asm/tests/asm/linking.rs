use std::path::Path;

use plugwright_diagnostics::{Diagnostics, Source};
use plugwright_dsp56k_asm::{Layout, assemble, link, object};

use crate::support::*;

const CALLER: &str =
    " section main\n xref filter,state\n org p:\n jsr filter\n move x:<state,a\n endsec";
const CALLEE: &str =
    " section lib\n xdef filter,state\n org x:\n ds 1\nstate dsm 4\n org p:\nfilter rts\n endsec";

fn linked(core: Core, modules: &[&str]) -> Built {
    build_with(modules, &relocatable(core), &Layout::default(), &[])
}

fn with_control_file(text: &str) -> Built {
    let (mut layout, mut faults) = (Layout::default(), Diagnostics::new());
    layout.read_control_file(&Source::new("map.ctl", text), &mut faults);
    let mut built = build_with(&[CALLER, CALLEE], &relocatable(Dsp56000), &layout, &[]);
    built.findings.extend(faults);
    built
}

#[test]
fn sections_follow_one_another_around_what_is_absolute() {
    let fixed = " org p:1\n nop\n org x:2\n ds 1";
    assert_eq!(
        linked(Dsp56000, &[CALLER, CALLEE, fixed]).records(),
        "_DATA P 0002 0BF080 000000 568800 _DATA P 0000 00000C _DATA P 0001 000000 _END 0000"
    );
}

#[test]
fn a_relocatable_address_is_long_but_a_distance_within_a_section_is_known() {
    let text = " org p:\ntop nop\n jmp top\n bra top\nsize equ *-top\n move #size,r0";
    assert_eq!(
        linked(Dsp56300, &[" nop", text]).words(),
        "000000 000000 0AF080 000001 050FDD 300400"
    );
}

#[test]
fn globals_and_sections_of_one_name_are_shared() {
    let (one, two) =
        ("rate equ 4\n section s\nown equ 5\n endsec", "rate equ 4\n section s\n dc own\n endsec");
    assert_eq!(linked(Dsp56000, &[one, two, " dc rate"]).words(), "000005 000004");
    assert_eq!(linked(Dsp56000, &["v equ 1", "v equ 2", " dc v"]).found(), ["redefined:1"]);
    assert_eq!(linked(Dsp56000, &["start nop", "\nstart nop"]).found(), ["redefined:2"]);
    assert_eq!(linked(Dsp56000, &[CALLEE, " jmp filter"]).found(), ["undefined-symbol:1"]);
}

#[test]
fn a_control_file_places_sections() {
    let built = with_control_file(
        "base p:$40,x:8 ; low\nreserve x:8..$f\nsection lib p:$100\nstart filter",
    );
    assert_eq!(built.records(), "_DATA P 0040 0BF080 000100 569400 _DATA P 0100 00000C _END 0100");
    assert_eq!(with_control_file("section lib x:2").found()[0], "link:4");
    assert_eq!(with_control_file("memory p:2").found(), ["link:7"]);
    assert_eq!(with_control_file("\nregion rom").found(), ["link:2"]);
}

#[test]
fn mode_switches_between_absolute_and_relocatable() {
    let text = " section s\n org p:$20\n dc *\n mode rel\n dc *\n mode abs\n dc *\n endsec";
    assert_eq!(linked(Dsp56000, &[text]).words(), "000020 000000 000021");
}

#[test]
fn an_object_needs_none_of_its_files() {
    let mut options = relocatable(Dsp56300);
    options.defines.push(("V".into(), "1==1".into()));
    let (sources, mut findings) = ([Source::new("a.asm", " include 'SUB\\b'")], Diagnostics::new());
    let module =
        assemble(&sources, &options, &mut Memory(&[("sub/B.asm", " dc V\r\n")]), &mut findings);
    let bytes = object::write(&module.unwrap(), 1, &options).into_bytes();
    let module = object::read(Path::new("a.cln"), &bytes).unwrap();
    let program = link(vec![module], &Layout::default(), &mut findings);
    assert_eq!(Built { program, findings }.records(), "_DATA P 000000 000001 _END 000000");
    assert!(
        (0..bytes.len()).all(|length| object::read(Path::new("a.cln"), &bytes[..length]).is_err())
    );
}

#[test]
fn balign_is_refused_where_it_would_move_a_buffer() {
    let (mut layout, mut findings) = (plugwright_dsp56k_asm::Layout::default(), Default::default());
    layout.read_control_file(
        &plugwright_diagnostics::Source::new("a.ctl", "\nbalign x:$200"),
        &mut findings,
    );
    let found = |text| build_with(&[text], &relocatable(Dsp56300), &layout, &[]).found();
    assert_eq!(found(" org x:\n dc 1\n dsm 8"), ["link:2"]);
    assert!(found(" org x:\n dc 1").is_empty());
}
