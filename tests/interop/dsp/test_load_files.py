"""Our S-records, read by binutils."""

from support import run

WORDS = [0x0AF080, 0x000040, *range(0x123456, 0x123456 + 30)]
SOURCE = f" org p:$100\n dc {','.join(map(str, WORDS))}\n"


def bytes_in(path):
    run("objcopy", "-I", "srec", "-O", "binary", path, binary := path.with_suffix(".bin"))
    return binary.read_bytes()


def test_objcopy_reads_what_srec_writes(plugwright, tmp_path):
    (tmp_path / "a.asm").write_text(SOURCE)
    plugwright("dsp", "asm", "a.asm", "--chip", "56300", "-o", "a.cld", cwd=tmp_path)
    for flags, order in [(["-b"], "little"), (["-br", "-a4"], "big")]:
        plugwright("dsp", "srec", *flags, "a", cwd=tmp_path)
        assert bytes_in(tmp_path / "a.p") == b"".join(it.to_bytes(3, order) for it in WORDS)
    plugwright("dsp", "srec", "-mw", "a.cld", cwd=tmp_path)
    for byte in range(3):
        assert bytes_in(tmp_path / f"a.p{byte}") == bytes(it >> 8 * byte & 0xFF for it in WORDS)
