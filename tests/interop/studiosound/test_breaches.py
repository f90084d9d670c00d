"""One faulty plug-in for each breach that the emulator finds, and its nearest lawful twin."""

import pytest

from support import run

RATE = 44100
SAMPLES = [[n, -n] for n in range(1, 1500)]


def effect(body):
    return {"effect": f"stmfd sp!, {{r6, lr}}; {body}; mov r0, #0; ldmfd sp!, {{r6, pc}}"}


def reading_back(distance):
    return effect(
        f"ldr r6, 1f; subs r6, r3, r6; addmi r6, r6, r2; ldr r0, [r1, r6, lsl #2]\n"
        f"b 2f; 1: .word {distance}; 2: nop"
    )


def text_at_7(text):
    code = "teq r0, #7; adrne r0, 1f; adreq r0, 2f; mov pc, lr"
    return {"text_size": f'{code}; 1: .asciz "x"; 2: .asciz "{text}"; .balign 4'}


BREACHES = [
    ({"effect": "mov r1, #0; mov r0, #0; mov pc, lr"}, "registers", "changes R1"),
    (effect("mov r12, #0; mov r7, r8"), "registers", "changes R7, R12"),
    ({"kill": "stmfd sp!, {r0}; mov pc, lr"}, "registers", "R13 moved by -4"),
    (effect("str r0, [r1, r2, lsl #2]"), "stray-write", "of the sample buffer, which has only"),
    (effect("strb r0, [r1, #-1]"), "stray-write", "1 bytes before the sample buffer"),
    (effect("str r0, [r1, r4, lsl #2]"), "stray-write", "the sample at R4"),
    (effect("sub r6, r3, #1; str r0, [r1, r6, lsl #2]"), "stray-write", "sample 1 before R3"),
    ({"prepare": "mov r0, #4; mov pc, lr"}, "stray-write", "which has only 0x4 bytes"),
    (effect("adr r6, end; str r0, [r6]"), "stray-write", "the prepare code asked for"),
    ({"create": "str r0, [r3]; mov pc, lr"}, "stray-write", "the sine table"),
    (reading_back(RATE // 2 + 1), "read-too-far", "sample 22051 before R3"),
    (reading_back(RATE), "read-too-far", "sample 44100 before R3"),
    (effect("mov r6, #0x100; ldr r0, [r6]"), "stray-read", "address 0x100"),
    (text_at_7("1234567890"), "value-text", "`1234567890Hz`, which has 12"),
    ({"text_size": "mov r0, #8; mov pc, lr"}, "stray-read", "returns a text"),
    ({"prepare": "ldr r0, start - 128 + 40; mov pc, lr"}, "header-use", "word 10"),
    ({"kill": "str r0, start - 4; mov pc, lr"}, "header-use", "word 31"),
    ({"effect": "b effect"}, "no-return", "after 10000000 instructions"),
    ({"start": 'adr r0, 1f; mov pc, lr; 1: .word 1; .asciz "No room"'}, "bad-result", "`No room`"),
    ({"prepare": "mvn r0, #0; mov pc, lr"}, "bad-result", "as the size"),
    ({"effect": "str r2, [r1, r3, lsl #2]; mov r0, #4; mov pc, lr"}, "bad-result", "bit 2"),
    ({"effect": "mov r0, #8; mov pc, lr"}, "bad-result", "bit 3"),
    ({"create": "mov pc, lr"}, "cannot-run", "no instruction"),
    ({"kill": "mov pc, #0"}, "cannot-run", "jumps to address 0x0"),
    ({"kill": "swi 0x400C0; mov pc, lr"}, "cannot-run", "SWI &400C0"),
    ({"kill": ".word 0xEE000101; mov pc, lr"}, "cannot-run", "coprocessor"),
]


@pytest.mark.parametrize(("routines", "rule", "words"), BREACHES, ids=[b[2] for b in BREACHES])
def test_a_breach_is_named_and_nothing_is_written(
    trial, render, released_tool, routines, rule, words
):
    # What the emulator lacks, a real machine may have.
    code = 0 if words in ("SWI &400C0", "coprocessor") else 1
    [refusal] = trial.write(**routines).bundle(code=code)
    assert trial.file.exists() == (code == 0)
    # The first release does not run the code, and so makes the faulty file.
    run(released_tool, "bundle", "--out-dir=out", cwd=trial.folder)
    [linted] = trial.findings("lint", trial.file, code=code)
    _, [finding] = render(trial.file, SAMPLES, RATE, code=1)
    assert refusal["rule"] == linted["rule"] == finding["rule"] == f"studiosound-{rule}"
    assert words in finding["message"]


@pytest.mark.parametrize(
    "routines",
    [
        {},
        reading_back(RATE // 2),
        text_at_7("123456789"),
        effect("adr r6, end; ldr r0, [r6, #-4]; str r0, [r6, #-4]"),
        {"kill": "mov r4, #0; str r4, start; mov pc, lr"},
    ],
)
def test_what_is_just_within_the_contract_passes(trial, render, routines):
    trial.write(**routines).bundle()
    assert render(trial.file, SAMPLES, RATE) == (SAMPLES, [])


def test_a_later_instruction_that_only_the_effect_runs_is_a_warning(trial, render):
    trial.write(effect="mov r0, #0; .word 0xE12FFF1E").bundle()
    output, [finding] = render(trial.file, SAMPLES, RATE)
    assert (output, finding["rule"], finding["severity"]) == (
        SAMPLES,
        "studiosound-armv3",
        "warning",
    )


def test_a_value_that_the_plug_in_refuses_is_a_wrong_call(trial, render):
    trial.write(text_size="subs r0, r0, #7; adrne r0, 1f; mov pc, lr; 1: .word 0").bundle()
    _, [finding] = render(trial.file, SAMPLES, RATE, "--set=size=7", code=2)
    assert "does not allow `Size` to be 7" in finding["message"]


def test_an_effect_that_changes_r7_is_not_packaged(trial):
    [finding] = trial.write(**effect("mov r7, #0")).findings("package", code=1)
    assert (finding["rule"], "changes R7" in finding["message"]) == ("studiosound-registers", True)
    assert not (trial.folder / "target/dist").exists()
    assert trial.write(**effect("nop")).findings("package") == []
