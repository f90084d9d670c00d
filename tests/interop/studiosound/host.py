"""A StudioSound host on Unicorn, written from the manual. It shares nothing with the tool's own."""

import math
import struct

from unicorn import UC_ARCH_ARM, UC_MODE_ARM, Uc
from unicorn import arm_const as arm

REGISTERS = [getattr(arm, f"UC_ARM_REG_R{number}") for number in range(13)]
STACK, PARAMETERS, SINES, BLOCK, BUFFER = 0x20000, 0x30000, 0x40000, 0x50004, 0x100000
RETURN = 0x8000
CANARY = b"\xa5" * 64


class Host:
    def __init__(self, file: bytes, address: int, frequency: int) -> None:
        self.cpu = Uc(UC_ARCH_ARM, UC_MODE_ARM)
        self.cpu.ctl_set_cpu_model(arm.UC_CPU_ARM_SA1100)
        self.cpu.mem_map(RETURN, 0x400000 - RETURN)
        self.cpu.mem_map(address & ~0xFFF, 0x20000)
        self.cpu.mem_write(address, file)
        self.address, self.frequency = address, frequency
        self.header = struct.unpack_from("<32I", file)
        self.cpu.mem_write(address, b"\xff" * 128)
        sines = [round(16384 * math.sin(2 * math.pi * n / 8192)) for n in range(8192)]
        self.cpu.mem_write(SINES, struct.pack("<8192h", *sines))
        assert self.call(self.at(2)) == 0

    def at(self, word: int) -> int:
        return int(self.address + self.header[word])

    def string(self, address: int) -> str:
        return bytes(self.cpu.mem_read(address, 256)).split(b"\0")[0].decode("latin-1")

    def definition(self, slot: int) -> tuple[int, int, int, str, str, str]:
        """The default, minimum, maximum, unit, name and help."""
        start = self.at(4 + slot)
        default, low, high, unit, name, help_offset = struct.unpack(
            "<3I4s12sI", self.cpu.mem_read(start, 32)
        )
        unit, name = (text.rstrip(b"\0").decode("latin-1") for text in (unit, name))
        return default, low, high, unit, name, self.string(start + help_offset)

    def call(self, address: int, *arguments: int) -> int:
        """Gives R0, and holds every routine to the effect's promise on registers."""
        before = [*arguments, *range(0x7E570000, 0x7E57000D)][:13]
        for register, value in zip(REGISTERS, before, strict=True):
            self.cpu.reg_write(register, value)
        self.cpu.reg_write(arm.UC_ARM_REG_SP, STACK)
        self.cpu.reg_write(arm.UC_ARM_REG_LR, RETURN)
        self.cpu.emu_start(address, RETURN, timeout=20_000_000)
        assert self.cpu.reg_read(arm.UC_ARM_REG_PC) == RETURN
        assert self.cpu.reg_read(arm.UC_ARM_REG_SP) == STACK
        result, *rest = map(self.cpu.reg_read, REGISTERS)
        assert rest == before[1:]
        return int(result)

    def text(self, slot: int, value: int) -> str:
        return self.string(self.call(self.at(7 + slot), value, PARAMETERS, self.frequency))

    def create(self, *values: int) -> None:
        self.cpu.mem_write(PARAMETERS, struct.pack(f"<{len(values)}I", *values))
        size = self.call(self.at(10), PARAMETERS, 0, self.frequency)
        self.cpu.mem_write(BLOCK + size, CANARY)
        self.call(self.at(11), PARAMETERS, BLOCK, self.frequency, SINES)
        assert self.cpu.mem_read(BLOCK + size, len(CANARY)) == CANARY

    def process(self, samples: list[list[int]], step: int) -> tuple[list[list[int]], list[int]]:
        """The output, and each call's flags. The buffer is the smallest that the manual allows."""
        size = (self.frequency + 1) // 2 + step
        self.cpu.mem_write(BUFFER, bytes(4 * size))
        output: list[list[int]] = []
        results = []
        for start in range(0, len(samples), step):
            block = samples[start : start + step]
            places = [BUFFER + 4 * ((start + n) % size) for n in range(len(block))]
            for place, sample in zip(places, block, strict=True):
                self.cpu.mem_write(place, struct.pack("<2h", *sample))
            rest = output[len(block) - size :]
            flags = _silent(block) | _silent(rest) << 1 | _mono(block) << 2 | _mono(rest) << 3
            first, last = start % size, (start + len(block)) % size
            results.append(self.call(BLOCK, start, BUFFER, size, first, last, flags))
            output += [list(struct.unpack("<2h", self.cpu.mem_read(at, 4))) for at in places]
        return output, results

    def kill(self) -> None:
        self.call(self.at(3))


def _silent(samples: list[list[int]]) -> bool:
    return all(sample == [0, 0] for sample in samples)


def _mono(samples: list[list[int]]) -> bool:
    return all(left == right for left, right in samples)
