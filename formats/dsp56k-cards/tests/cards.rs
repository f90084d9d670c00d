//! The cards' memory, MultiShell's rules and the budget. Expected figures were worked out by hand.
#![cfg(test)]

use std::path::Path;

use plugwright_diagnostics::{Diagnostics, Source};
use plugwright_dsp56k_asm::{Files, Layout, Options, Program, assemble, link};
use plugwright_dsp56k_cards::Card::{Accel, Merle, Onyx, Presto};
use plugwright_dsp56k_cards::{Budget, Card, Cycles, Fit, Ram, Rate, Shell, Target, budget, check};
use plugwright_dsp56k_isa::Space;

struct NoFiles;

impl Files for NoFiles {
    fn read(&mut self, _: &Path) -> Result<Option<Source>, Diagnostics> {
        Ok(None)
    }

    fn list(&mut self, _: &Path) -> Vec<String> {
        Vec::new()
    }
}

fn program(card: Card, text: &str) -> Program {
    let mut faults = Diagnostics::new();
    let module = assemble(
        &[Source::new("a.asm", text)],
        &Options::new(card.core()),
        &mut NoFiles,
        &mut faults,
    );
    module
        .and_then(|module| link(vec![module], &Layout::default(), &mut faults))
        .unwrap_or_else(|| panic!("{faults:?}"))
}

/// Each finding as `rule:line`, without the rule's first word.
fn summary(findings: &Diagnostics) -> String {
    let shown = findings.iter().filter(|found| found.rule.name != "dsp-assumed-card");
    let each = shown.map(|it| {
        format!("{}:{}", it.rule.name.split_once('-').unwrap().1, it.place.line().unwrap_or(0))
    });
    each.collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_found(target: &Target, cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        let mut findings = Diagnostics::new();
        check(&program(target.card, text), target, &mut findings);
        assert_eq!(summary(&findings), *expected, "{text}");
    }
}

fn target(card: Card, shell: Option<Shell>, ram: Option<Ram>) -> Target {
    let mut target = Target::new(card);
    (target.shell, target.ram) = (shell, ram);
    target
}

#[test]
fn the_shell_is_guarded_to_the_word() {
    for (card, first) in
        [(Merle, 0x7F00), (Onyx, 0x700), (Onyx, 0xFF00), (Presto, 0x1200), (Accel, 0x7F00)]
    {
        let at = |address: u32| format!(" org p:{address}\n nop\n nop");
        let cases = [
            (at(first - 2), ""),
            (at(first - 1), "shell-overwritten:3"),
            (at(first + 254), "shell-overwritten:2"),
        ];
        assert_found(
            &Target::new(card),
            &cases.each_ref().map(|(text, found)| (text.as_str(), *found)),
        );
    }
    assert_found(
        &Target::new(Onyx),
        &[(" org l:$fff0\n ds 1", "shell-overwritten:2"), (" org y:$ff00\n ds 1", "")],
    );
    assert_found(&target(Onyx, None, Some(Ram::Sram)), &[(" org p:$700\n nop", "")]);
    assert_found(&Target::new(Presto), &[(" org x:$1200\n dc 1\n org x:$21200\n dc 1", "")]);
}

#[test]
fn shared_and_aliased_words_are_found() {
    assert_found(
        &Target::new(Onyx),
        &[
            (" org p:$c00\n nop\n org x:$bff\n dc 1\n dc 2", "shared-memory:5"),
            (" org p:$900\n nop\n org x:$900\n dc 1\n org y:$900\n dc 1", ""),
            (" org y:$c00\n ds 1\n org y:$10c00\n ds 1", "shared-memory:4"),
            (" org p:$10000\n nop\n org y:$20000\n ds 1", "shared-memory:4"),
            (" org y:$10000\n dsm $10000", ""),
            (" org y:$10000\n ds $10001", "shared-memory:2"),
            (" org x:$c00\n dc 1\n org x:$c00\n dc 2", ""),
        ],
    );
    assert_found(
        &Target::new(Presto),
        &[(" org p:$2000\n nop\n org x:$22000\n dc 1", "shared-memory:4")],
    );
    assert_found(
        &Target::new(Accel),
        &[
            (" org p:$8000\n nop\n org x:$8000\n dc 1", ""),
            (" org p:$8000\n nop\n org x:$48000\n dc 1", "shared-memory:4"),
        ],
    );
    assert_found(
        &Target::new(Merle),
        &[(" org p:$200\n nop\n org x:$200\n dc 1", "shared-memory:4")],
    );
}

#[test]
fn memory_and_code_have_their_limits() {
    assert_found(
        &Target::new(Presto),
        &[
            (" org y:$13ff\n ds 2", "no-memory:2"),
            (" org p:$2000\n bsc $1200\n nop", "code-size:3"),
        ],
    );
    assert_found(
        &target(Accel, None, Some(Ram::Internal)),
        &[(" org x:$13fff\n ds 1\n ds 1", "no-memory:3")],
    );
    assert_found(
        &target(Onyx, None, Some(Ram::Dram)),
        &[(" org y:$200000\n ds $100000\n org p:$800\n nop", "no-memory:4")],
    );
}

#[test]
fn tdm_code_answers_three_host_commands() {
    let vectors = |first: u32| {
        format!(" dupa at,0,2,26\n org p:{first}+at\n jsr >done\n endm\n org p:$100\ndone rti")
    };
    let all_missing = "host-commands:0 host-commands:0 host-commands:0";
    assert_found(
        &target(Onyx, Some(Shell::Standard), None),
        &[(&vectors(0x74), ""), (&vectors(0x94), all_missing)],
    );
    assert_found(&target(Presto, Some(Shell::Standard), None), &[(&vectors(0x94), "")]);
    assert_found(
        &Target::new(Presto),
        &[(" nop", ""), (&vectors(0x94).replace(",26", ""), "host-commands:0")],
    );
}

#[test]
fn multishell_forbids_opcodes_and_fixed_addresses() {
    let mush = target(Presto, Some(Shell::Multi), None);
    for line in [
        "movep x:(r0),x:<<$ffffc0",
        "move p:(r0),a",
        "move x0,sr",
        "movec #-1,m0",
        "pflush",
        "trapeq",
        "wait",
        "dor forever,*+3",
    ] {
        let found = if line.contains("<<") {
            "absolute-address:1 forbidden-opcode:1"
        } else {
            "forbidden-opcode:1"
        };
        assert_found(&mush, &[(&format!(" {line}\n nop\n rts"), found)]);
    }
    assert_found(
        &mush,
        &[
            (
                " move y:<1,a\n bset #0,x:>1\n move #>1,x0\n org x:0\n ds 4\n dc 1",
                "absolute-address:1 absolute-address:2 absolute-address:6",
            ),
            (
                " do #2,_e\n jset #0,a,_e\n bra _e\n nop\n_e jmp (r0)",
                "absolute-jump:1 absolute-jump:2",
            ),
        ],
    );
    assert_found(&target(Merle, Some(Shell::Multi), None), &[(" jmp _e\n_e rts", "")]);
}

#[test]
fn a_modifier_must_be_linear_on_every_way_out() {
    assert_found(
        &target(Onyx, Some(Shell::Multi), None),
        &[
            (" move #7,m0\n move #-1,m0\n rts", ""),
            (" move #7,m0\n beq out\n move #-1,m0\nout rts", "modifier:1"),
            (" move #7,m0\n move #$ff,m0\n rts", "modifier:2"),
            (" move #7,m0\n move #7,m1\n move m7,m0\n move #>-1,x0\n move x0,m1\n rts", ""),
            (" move #7,m0\n move #7,m4\n move #-1,m0\n move m0,m4\n rts", ""),
            (" bsr ring\n bsr flat\n rts\nring move #7,m0\n rts\nflat move #-1,m0\n rts", ""),
            (
                " bsr ring\n bseq flat\n rts\nring move #7,m0\n rts\nflat move #-1,m0\n rts",
                "modifier:4",
            ),
        ],
    );
}

fn budget_for(target: &Target, text: &str) -> (Budget, String) {
    let mut findings = Diagnostics::new();
    (budget(&program(target.card, text), target, &mut findings), summary(&findings))
}

fn fixed(card: Card, text: &str) -> Cycles {
    let (budget, found) = budget_for(&Target::new(card), text);
    assert_eq!(found, "", "{text}");
    budget.fixed
}

#[test]
fn a_b_and_c_give_the_instances_at_each_rate() {
    let text = " move x:(r0),n1\n dor n1,done\n rep #10\n mac x0,y0,a\n move a,x:(r2)+\ndone rts";
    let (presto, _) = budget_for(&Target::new(Presto), text);
    assert_eq!(presto.abc, [6, 22, 25]);
    assert_eq!(
        (presto.fixed.total(), presto.per_instance),
        (9, Cycles { base: 16, stalls: 1, waits: 0 })
    );
    assert_eq!(
        Rate::ALL.map(|rate| presto.fit(rate)),
        [112, 55, 27].map(|count| Some(Fit::Instances(count)))
    );
    let fits = |card| Rate::ALL.map(|rate| budget_for(&Target::new(card), text).0.fit(rate));
    assert_eq!(fits(Onyx), [Some(Fit::Instances(93)), None, None]);
    assert_eq!(fits(Accel)[2], Some(Fit::Instances(64)));
}

#[test]
fn a_loop_with_a_constant_count_can_be_named_as_the_instances() {
    let (text, mut target) = (" do #32,done\n nop\n nop\ndone rts", Target::new(Onyx));
    assert_eq!(budget_for(&target, text).0.fit(Rate::Single), Some(Fit::Any));
    for address in [0, 4] {
        target.instance_loops = vec![address];
        assert_eq!(budget_for(&target, text).0.fit(Rate::Single), Some(Fit::Instances(796)));
    }
}

#[test]
fn the_longest_way_is_counted() {
    assert_eq!(
        fixed(Presto, " beq <out\n bsr <sub\nout rts\nsub nop\n rts").base,
        4 + 4 + 1 + 3 + 3
    );
    assert_eq!(fixed(Presto, " bra <on\nout rts\non nop\n bra out").base, 4 + 1 + 4 + 3);
    assert_eq!(
        fixed(Presto, " move #3,n0\n do n0,_o\n do #4,_i\n nop\n nop\n_i nop\n_o rts").base,
        1 + 5 + 3 * (5 + 8 + 1) + 3
    );
    assert_eq!(fixed(Merle, " do #0,_e\n nop\n_e rts").base, 6 + 2 * 65536 + 4);
    let tdm = " org p:0\n jmp *\n org p:$10\n jsr >tick\n org p:$100\n nop\ntick nop\n rti";
    assert_eq!(fixed(Onyx, tdm).base, 4 + 1 + 3);
}

#[test]
fn stalls_are_those_of_the_application_note() {
    let cases = [
        (" mpy x0,y0,a\n move a,x:(r0)+", 1),
        (" mpy x0,y0,a\n mac x1,y1,a", 0),
        (" move x:(r0)+,a\n move a1,y0", 1),
        (" mac x1,y1,b\n move sr,x:(r0)+", 2),
        (" move #1,r0\n move #1,n0\n move x:(r0)+,y1", 3),
        (
            " move #1,r0\n move #1,x0\n move #1,y0\n mpy x0,y0,a x:(r0)+,y0\n mpy x0,y0,a x:(r0)+,y0",
            1,
        ),
        (" do #5,_e\n move a,x0\n nop\n asl a\n_e", 5),
    ];
    for (text, stalls) in cases {
        assert_eq!(fixed(Presto, text).stalls, stalls, "{text}");
    }
}

#[test]
fn external_memory_waits() {
    assert_eq!(fixed(Presto, " move x:$20000,a\n move x:$100,b").waits, 1);
    assert_eq!(fixed(Onyx, " move #$800000,r0\n move x:(r0),a").waits, 4);
    assert_eq!(fixed(Accel, " org p:$8000\n nop").waits, 4);
    let mut target = Target::new(Accel);
    target.external = vec![Space::X, Space::Y];
    assert_eq!(budget_for(&target, " move x:(r0),x0 y:(r4),y0").0.fixed.total(), 10);
}

#[test]
fn what_has_no_bound_is_named() {
    let cases = [
        ("again btst #0,a\n bcc again\n rts", "unbounded:2"),
        (" jsr (r0)\n rts", "unbounded:1"),
        ("again bsne again\n rts", "unbounded:1"),
        (" do n0,_o\n do n1,_i\n nop\n nop\n_i nop\n_o rts", "unbounded:2"),
        (" rep x0\n nop", "unbounded:1"),
        (" org x:0\n dc 1", "unbounded:0"),
    ];
    for (text, expected) in cases {
        let (budget, found) = budget_for(&Target::new(Presto), text);
        assert_eq!((found.as_str(), budget.is_bounded), (expected, false), "{text}");
    }
}
