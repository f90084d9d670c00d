"""The emulated processor beside Unicorn, and the parts of RISC OS that Unicorn lacks."""

import json
import random

import pytest

from studiosound.host import Host

CONDITIONS = "eq ne cs cc mi pl vs vc hi ls ge lt gt le".split() + ["al"] * 14
WORKING = ["r7", "r8", "r9", "r10"]


def random_instruction(chance):
    a, b, c = chance.sample(WORKING, 3)
    shift = chance.choice(["lsl", "lsr", "asr", "ror"])
    operand = chance.choice(
        [
            f"#{chance.randrange(256) << chance.choice([0, 0, 8, 24])}",
            c,
            f"{c}, rrx",
            f"{c}, {shift} #{chance.randrange(1, 32)}",
            f"{c}, {chance.choice(['lsr', 'asr'])} #32",
            f"{c}, {shift} r11",
        ]
    )
    ending = chance.choice(CONDITIONS)
    flags = ending + chance.choice(["", "s"])
    arithmetic = chance.choice("and eor sub rsb add adc sbc rsc orr bic".split())
    return chance.choice(
        [
            *[f"{arithmetic}{flags} {a}, {b}, {operand}"] * 3,
            f"{chance.choice(['mov', 'mvn'])}{flags} {a}, {operand}",
            f"{chance.choice(['tst', 'teq', 'cmp', 'cmn'])}{ending} {a}, {operand}",
            f"mla{ending} {a}, {b}, {c}, {b}; and r11, {a}, #63",
        ]
    )


@pytest.mark.parametrize("seed", range(3))
def test_random_arithmetic_gives_the_same_results_and_flags(trial, render, seed):
    chance = random.Random(seed)
    # R6 gathers every result and every flag, and is stirred back in so that values stay varied.
    gather = "mrs r0, cpsr; and r0, r0, #0xF0000000; add r6, r0, r6, ror #7\n" + "".join(
        f"add r6, {register}, r6, ror #3; " for register in WORKING
    )
    body = "\n".join(
        f"{random_instruction(chance)}; {gather} eor {chance.choice(WORKING)}, r6, r12"
        for _ in range(300)
    )
    trial.write(
        effect=f"""stmfd sp!, {{r3, r6-r12, lr}}
        1: ldr r12, [r1, r3, lsl #2]; subs r6, r12, #1; mov r11, #0
        mov r7, r12; mvn r8, r12; mov r9, #0; mov r10, #0x80000000
        {body}
        str r6, [r1, r3, lsl #2]; add r3, r3, #1; teq r3, r2; moveq r3, #0; teq r3, r4; bne 1b
        mov r0, #0; ldmfd sp!, {{r3, r6-r12, pc}}"""
    ).bundle()
    samples = [[chance.randint(-32768, 32767) for _ in "LR"] for _ in range(40)]
    host = Host(trial.file.read_bytes(), 0x0180_0004, 8000)
    host.create(0)
    assert render(trial.file, samples, 8000)[0] == host.process(samples, 40)[0]


def shown(trial, plugwright, code):
    """The text that `code` makes of the highest value, 9."""
    trial.write(text_size=f"{code}\nbuffer: .space 12").bundle()
    facts = json.loads(plugwright("inspect", "--json", trial.file).stdout)
    assert facts["findings"] == []
    return facts["parameters"][0]["texts"]["max"]


@pytest.mark.parametrize(
    ("callee", "flags"),
    [
        ("cmp r0, r0; mov pc, lr", "6"),
        ("cmp r0, r0; movs pc, lr", "8"),
        ("stmfd sp!, {lr}; cmp r0, r0; ldmfd sp!, {pc}^", "8"),
        ("orrs pc, lr, #0x10000000", "9"),
        ("mov r1, #0x30000000; teqp r1, #0; mov pc, lr", "3"),
    ],
)
def test_flags_travel_in_a_26_bit_return_address(trial, plugwright, callee, flags):
    # The call is made with only N set.
    code = f"""stmfd sp!, {{lr}}; cmp r0, #100; bl 1f
        mov r0, pc; mov r0, r0, lsr #28; adr r1, buffer; mov r2, #12; swi 0xD0
        ldmfd sp!, {{pc}}^
        1: {callee}"""
    assert shown(trial, plugwright, code) == f"{flags}Hz"


def test_a_plug_in_can_claim_memory_and_have_risc_os_write_numbers(trial, plugwright):
    code = """rsb r4, r0, #0; mov r0, #6; mov r3, #12; swi 0x2001E
        mov r0, r4; mov r1, r2; mov r2, #12; swi 0x200DC; swi 0x2006E; movs pc, lr"""
    assert shown(trial, plugwright, code) == "-9Hz"
