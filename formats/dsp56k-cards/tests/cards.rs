//! The cards' memory, MultiShell's rules and the budget. Expected figures were worked out by hand.
#![cfg(test)]

use std::path::Path;

use plugwright_diagnostics::{Diagnostics, Source};
use plugwright_dsp56k_asm::{Files, Layout, Options, Program, assemble, link};
use plugwright_dsp56k_cards::Card::{Accel, Merle, Onyx, Presto};
use plugwright_dsp56k_cards::{
    Budget, Card, Cycles, Fit, Ram, Rate, Shell, Target, budget, check, run,
};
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
fn stalls_are_those_of_the_family_manual() {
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
        (" move #8,r2\n clr b\n move x:(r2)+,x1\n move x:(r2)+,x0", 2),
        (" move x:(r0)+,a\n nop\n move a1,y0", 0),
        (" tne r0,r1\n move r2,x0", 1),
        (" move x0,sr\n nop\n move x0,sp\n nop", 1 + 3),
        (" move x0,ssl\n nop\n rts", 3),
        (" do #5,_e\n nop\n_e do #0,_f\n nop\n nop\n_f", 1 + 3),
        (" do #5,_e\n move lc,x0\n nop\n nop\n_e", 5),
        (" do #5,_e\n bra <_l\n nop\n_l nop\n_e", 5 * 2),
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
fn a_pointer_is_followed_or_else_counted_at_its_worst() {
    let tdm = target(Presto, Some(Shell::Standard), None);
    let waits = |target: &Target, body: &str| {
        let budget = budget_for(target, &format!(" org p:$100\nTdmTool_Interrupt\n{body}\n rti")).0;
        (budget.fixed.waits, budget.unknown_pointers.len())
    };
    for (body, expected) in [
        (" move x:(r0),a", (4, 1)),
        (" move #8,r0\n bsr sub\n move r0,r1\n move y:(r1),a\n rti\nsub rts", (0, 0)),
        (" move #8,r0\n beq on\n move #$800000,r0\non move y:(r0),a", (4, 0)),
        (" move #8,r0\n do #2,_e\n move y:(r0),a\n move x0,r0\n_e", (8, 1)),
        (" move #8,r0\n move #2,n0\n move x:(r0+n0),a\n move y:(r0+$7ffff8),a", (4, 1)),
    ] {
        assert_eq!(waits(&tdm, body), expected, "{body}");
    }
    let across = " org y:$b00\nline ds $200\n org p:$200\nTdmTool_Interrupt move #line,r0\n move y:(r0)+,a\n rti";
    assert_eq!(budget_for(&target(Onyx, Some(Shell::Standard), None), across).0.fixed.waits, 1);
    let with_ram = target(Accel, Some(Shell::Multi), Some(Ram::Sram));
    assert_eq!(waits(&with_ram, " move x:(r0),a"), (4, 1));
}

/// Seeded programs of stalls, loops, branches and external accesses.
#[test]
fn no_run_takes_more_than_its_budget() {
    const LINES: [&str; 16] = [
        "move #$10,r1",
        "move #$20000,r1",
        "move x:(r1)+,a",
        "move a,y:(r1)",
        "mac x0,y0,a",
        "move a,x0",
        "move #2,n1",
        "move l:(r1)+n1,b",
        "tgt b,a r1,r2",
        "move r2,x1",
        "move sr,y0",
        "bchg #0,x:(r1)",
        "rep #3\n asr a",
        "bsmi sub",
        "move r1,r2",
        "move y:(r2),y1",
    ];
    let mut seed = 56_u64;
    let mut below = |limit: u64| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (seed >> 33) % limit
    };
    let mut exact = 0;
    for _ in 0..200 {
        let mut text = String::from(" move #$10,r1\n move #$20000,r2\n");
        for label in 0..4 {
            let (shape, rounds) = (below(3), below(4));
            let body: String =
                (0..=below(4)).map(|_| format!(" {}\n", LINES[below(16) as usize])).collect();
            text += &match shape {
                0 => format!(" dor #{rounds},l{label}\n{body} nop\n nop\nl{label}\n"),
                1 => format!(" bpl l{label}\n{body}l{label}\n"),
                _ => body,
            };
        }
        text += " rts\nsub neg a\n move #$20010,r2\n rts";
        let (program, target) = (program(Presto, &text), target(Presto, None, Some(Ram::Sram)));
        let budget = budget(&program, &target, &mut Diagnostics::new());
        let setup = run::Setup::new(&program.image, target);
        let mut player = run::Player::start(&setup, &mut Diagnostics::new()).unwrap();
        (0..3).for_each(|_| player.process(&[0], &mut [0]).unwrap());
        let (worst, allowed) = (player.usage().worst.total(), budget.fixed.total());
        assert!(budget.is_bounded && worst <= allowed, "{worst} cycles of {allowed}:\n{text}");
        exact += u32::from(worst == allowed);
    }
    assert!(exact > 10, "the budget is only ever loose");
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
