"""What `bundle` and `lint` make of assembly, with GNU's binutils and two zip readers as judges."""

import json
import struct
import zipfile

import pytest
import rozipinfo

from studiosound.host import Host
from support import run

KILL_LINE = 2


def summary(findings):
    return [(found["rule"].removeprefix("studiosound-"), found["line"]) for found in findings]


@pytest.mark.parametrize(
    ("code", "rule", "words"),
    [
        ("ldr r0, =prepare; mov pc, lr", "relocation", "address of `prepare`"),
        ("mov pc, lr; .word start", "relocation", "address of `start`"),
        (".global size; mov pc, lr; .word 0, 0, size", "relocation", "address of `size`"),
        ("b elsewhere", "relocation", "`elsewhere` is not defined"),
        ("ldrh r0, [r1]; mov pc, lr", "armv3", "ARMv3 does not support `ldrh"),
        (".arch armv4; smull r0, r1, r2, r3; mov pc, lr", "armv3", "long multiply"),
        (".arch armv4t; bx lr", "armv3", "`bx`"),
        (".inst 0xE16F0F10; mov pc, lr", "armv3", "ARMv5"),
        (".arch armv4t; .thumb; bx lr; .arm", "armv3", "Thumb"),
        ("mvo pc, lr", "assembly", "bad instruction"),
    ],
)
def test_faulty_code_is_refused_at_its_line(trial, code, rule, words):
    findings = trial.write(kill=code).bundle(code=1)
    assert summary(findings) == [(rule, KILL_LINE)]
    assert words in findings[0]["message"]
    assert trial.findings("lint", code=1) == findings
    assert not trial.file.exists()


def test_a_fault_in_an_included_file_names_it(trial):
    included = trial.source.with_name("more.s")
    included.write_text("\n\nmvo pc, lr\n")
    [finding] = trial.write(kill='.include "more.s"').bundle(code=1)
    assert (finding["file"], finding["line"]) == ("src/more.s", 3)
    included.write_text("\n\n.word start\n")
    [finding] = trial.bundle(code=1)
    assert "line 3 of an included file: `.word start`" in finding["message"]


@pytest.mark.parametrize(
    ("routines", "words"),
    [
        ({"text_size": None}, "no label `text_size`"),
        ({"end": ".byte 0; kill: .space 7", "kill": None}, "`kill` is not on a word"),
        ({"end": "kill:", "kill": None}, "no code after it"),
    ],
)
def test_every_routine_must_be_there(trial, routines, words):
    [finding] = trial.write(**routines).bundle(code=1)
    assert finding["rule"] == "studiosound-routine" and words in finding["message"]


def test_a_later_processor_can_be_asked_for(trial):
    trial.write("lints: { allow: [studiosound-armv3] }\n", kill=".arch armv4t; bx lr").bundle()
    [finding] = trial.findings("lint", trial.file)
    assert (finding["rule"], finding["severity"]) == ("studiosound-armv3", "warning")


INSTRUCTIONS = """\
mov r0, r1; adcs r0, r1, r2, lsl r3; teq r0, #1; mul r0, r1, r2; mlas r0, r1, r2, r3
swp r0, r1, [r2]; swpb r0, r1, [r2]; mrs r0, cpsr; msr cpsr_f, r0; msr cpsr_f, #0x10000000
ldrb r0, [r1, r2, lsl #2]; strt r0, [r1]; ldmfd sp!, {r0, pc}^; swi 0x20000; bl .
mcr p15, 0, r0, c1, c0, 0; ldc p1, c0, [r0]; cmp r0, r1, ror r2; movs pc, lr
umull r0, r1, r2, r3; smlals r0, r1, r2, r3; ldrh r0, [r1]; strh r0, [r1, r2]; ldrsb r0, [r1]
ldrsh r0, [r1], #2; bx lr; blx r0; clz r0, r1; qadd r0, r1, r2; smulbb r0, r1, r2; bkpt 1
ldrd r0, r1, [r2]; strd r0, r1, [r2]; pld [r0]; ldrex r0, [r1]; umaal r0, r1, r2, r3; rev r0, r1
sxth r0, r1; ssat r0, #16, r1; qadd16 r0, r1, r2; cpsie i; movw r0, #1; movt r0, #1; wfi; dmb
mls r0, r1, r2, r3; ubfx r0, r1, #0, #8; sdiv r0, r1, r2; vadd.f32 s0, s1, s2; vldr s0, [r0]
vadd.i16 d0, d1, d2; mcrr p15, 0, r0, r1, c2; mrrc p15, 0, r0, r1, c2""".replace("\n", "; ").split(
    "; "
)


def test_the_assembler_agrees_on_which_instructions_armv3_lacks(trial, tmp_path):
    (tmp_path / "all.s").write_text("\n".join(INSTRUCTIONS) + "\n")
    judged = run("arm-none-eabi-as", "-march=armv3", "all.s", cwd=tmp_path, code=1).stderr
    refused = {int(line.split(":")[1]) for line in judged.splitlines() if ": Error" in line}
    code = ".arch armv7ve; .fpu neon\n" + "\n".join(INSTRUCTIONS)
    findings = trial.write(kill=code).bundle(code=1)
    ours = {line - KILL_LINE for rule, line in summary(findings) if rule == "armv3"}
    assert ours == refused and len(refused) == 34


def test_sections_and_global_labels_are_linked_as_ld_links_them(trial, tmp_path):
    trial.write(
        kill="mov pc, lr; .global start, far; bl far; bleq start; b far\n"
        ".word table - ., zeros - .",
        end=".section .text.far; far: b start; .data; table: .word 7; .bss; zeros: .space 8",
    ).bundle()
    script = "SECTIONS { all : { *(.text) *(.data) *(.bss) *(.text.far) } }"
    (tmp_path / "script").write_text(script)
    run("arm-none-eabi-as", "-march=armv3", trial.source, "-o", "a.o", cwd=tmp_path)
    run("arm-none-eabi-ld", "-T", "script", "a.o", "-o", "a.elf", cwd=tmp_path)
    run("arm-none-eabi-objcopy", "-O", "binary", "a.elf", "a.bin", cwd=tmp_path)
    code = (tmp_path / "a.bin").read_bytes()
    assert trial.file.read_bytes()[128:][: len(code)] == code


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "latin-1"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_a_source_may_be_saved_in_any_common_way(trial, encoding, line_end):
    trial.write(kill="mov pc, lr @ déjà vu").bundle()
    expected = trial.file.read_bytes()
    trial.source.write_bytes(
        trial.source.read_text().strip().replace("\n", line_end).encode(encoding)
    )
    assert trial.bundle() == [] and trial.file.read_bytes() == expected


def test_a_drawfile_is_embedded_whole(trial, plugwright):
    box = struct.pack("<4i", 0, 0, 800 * 256, 600 * 256)
    path = struct.pack("<2I16s4I7I", 2, 68, box, 0, 0, 0, 0, 2, 0, 0, 8, 9, 9, 0)
    drawfile = b"Draw" + struct.pack("<2I12s", 201, 0, b"Draw".ljust(12)) + box + path
    (trial.folder / "Help,aff").write_bytes(drawfile)
    trial.write('  drawfile: "Help,aff"\n').bundle()
    file = trial.file.read_bytes()
    offset, size = struct.unpack_from("<2I", file, 4 * 12)
    assert offset % 4 == 0 and file[offset : offset + size] == drawfile
    facts = json.loads(plugwright("inspect", "--json", trial.file).stdout)
    assert facts["drawfile"] == {"size": 108, "width": 800, "height": 600, "objects": 1}


def test_choices_go_in_the_named_words_and_are_announced(trial):
    keys = "  choices: { save-slot: 20, load-slot: 31 }\n"
    code = "mov pc, lr; save_choices: mov r0, #5; mov pc, lr; load_choices: mov r0, #6; mov pc, lr"
    [note] = trial.write(keys, kill=code).bundle()
    assert (note["severity"], "assumed" in note["message"]) == ("note", True)
    host = Host(trial.file.read_bytes(), 0x0180_0004, 44100)
    assert [word for word in range(17, 32) if host.header[word]] == [20, 31]
    assert [host.call(host.at(word)) for word in (20, 31)] == [5, 6]


def test_the_zip_keeps_the_file_type_and_date_and_never_changes(trial):
    trial.write("  zip: true\n").bundle()
    path = trial.folder / "out/Trial-riscos.zip"
    run("unzip", "-t", path)
    assert "Acorn SparkFS" in run("zipinfo", "-v", path).stdout
    with zipfile.ZipFile(path) as archive:
        assert archive.read("!StudioSnd/SoftDSP/Trial") == trial.file.read_bytes()
        *folders, file = (rozipinfo.ZipInfoRISCOS(zipinfo=info) for info in archive.infolist())
    assert [folder.riscos_objtype for folder in folders] == [2, 2]
    assert (file.riscos_filename, file.riscos_filetype) == (b"!StudioSnd.SoftDSP.Trial", 0xFFD)
    assert file.riscos_date_time[:4] == (1997, 1, 1, 12)
    first = path.read_bytes()
    path.unlink()
    trial.bundle()
    assert path.read_bytes() == first
