//! A TDM card, around someone else's DSP56300 emulator. It shares no code with the tool.
//!
//! Each line of standard input is a command and its numbers, and gets one line in reply.
//!
//! | Command | Does |
//! |---|---|
//! | `x`, `y` or `p` ADDRESS WORD... | Writes memory |
//! | `read-x` or `read-y` ADDRESS COUNT | Reads memory |
//! | `call` ADDRESS R0 WORD... | Runs from there, with the words waiting at the host port, until the code returns or idles. Gives what it sent to the host |

use std::collections::VecDeque;
use std::ffi::c_void;

use dsp56300_emu::core::{DspState, MemSpace, MemoryMap, MemoryRegion, RegionKind, reg};
use dsp56300_emu::jit::JitEngine;

const WORDS: usize = 0x1000;
const RETURN: u32 = 0xFF0;
const TDM_CHIP: u32 = 0x80_0000;
const PERIPHERALS: u32 = 0xFF_FF80;
// The HI32's registers, from the DSP56301 User's Manual.
const DSR: u32 = 0xFF_FFC9;
const DRXR: u32 = 0xFF_FFCB;
const DTXS: u32 = 0xFF_FFCD;

#[derive(Default)]
struct HostPort {
    to_dsp: VecDeque<u32>,
    to_host: Vec<u32>,
}

unsafe extern "C" fn read_port(port: *mut c_void, address: u32) -> u32 {
    // SAFETY: `main` leaks the port, and holds no reference to it while the emulator runs.
    let port = unsafe { &mut *port.cast::<HostPort>() };
    match address {
        DSR => 0b10 | u32::from(!port.to_dsp.is_empty()) << 2,
        DRXR => port.to_dsp.pop_front().expect("the host sent nothing"),
        _ => 0,
    }
}

unsafe extern "C" fn write_port(port: *mut c_void, address: u32, word: u32) {
    // SAFETY: as in `read_port`.
    let port = unsafe { &mut *port.cast::<HostPort>() };
    port.to_host.extend((address == DTXS).then_some(word));
}

fn call(dsp: &mut DspState, jit: &mut JitEngine, address: u32) {
    dsp.stack_push(RETURN, dsp.registers[reg::SR]);
    dsp.pc = address;
    let mut unmoved = 0;
    for _ in 0..100_000 {
        let before = dsp.pc;
        dsp.execute_one(jit);
        // A `rep` also stays in place, but not for this long.
        unmoved = if dsp.pc == before { unmoved + 1 } else { 0 };
        if dsp.pc == RETURN || unmoved == 1000 {
            return;
        }
    }
    panic!("the code at {address:#x} runs away");
}

fn main() {
    // Junk, as another plug-in would leave it.
    let [x, y, p, chip] = [(); 4].map(|()| vec![0x5A_5A5A; WORDS].leak());
    let port = Box::into_raw(Box::<HostPort>::default());
    let mut map = MemoryMap::test(x, y, p);
    let kind = RegionKind::Buffer { base: chip.as_mut_ptr(), offset: 0 };
    map.y_regions.push(MemoryRegion { start: TDM_CHIP, end: TDM_CHIP + WORDS as u32, kind });
    let kind =
        RegionKind::Callback { opaque: port.cast(), read_fn: read_port, write_fn: write_port };
    map.x_regions.push(MemoryRegion { start: PERIPHERALS, end: 1 << 24, kind });
    let (mut dsp, mut jit) = (DspState::new(map), JitEngine::new(WORDS));

    for line in std::io::stdin().lines().map(Result::unwrap) {
        let (command, numbers) = line.split_once(' ').unwrap();
        let numbers: Vec<u32> = numbers.split(' ').map(|it| it.parse().unwrap()).collect();
        let (&address, rest) = numbers.split_first().unwrap();
        let space = match command.as_bytes().last() {
            Some(b'x') => MemSpace::X,
            Some(b'y') => MemSpace::Y,
            _ => MemSpace::P,
        };
        let reply: Vec<u32> = if command == "call" {
            dsp.registers[reg::R0] = rest[0];
            // SAFETY: the emulator is not running.
            unsafe { (*port).to_dsp = rest[1..].iter().copied().collect() };
            call(&mut dsp, &mut jit, address);
            // SAFETY: it has stopped.
            let HostPort { to_dsp, to_host } = unsafe { port.replace(HostPort::default()) };
            assert!(to_dsp.is_empty(), "the code at {address:#x} left {to_dsp:?} unread");
            to_host
        } else if command.starts_with("read") {
            (address..address + rest[0]).map(|at| dsp.read_memory(space, at)).collect()
        } else {
            (address..).zip(rest).for_each(|(at, &word)| dsp.write_memory(space, at, word));
            Vec::new()
        };
        println!("{}", reply.iter().map(u32::to_string).collect::<Vec<_>>().join(" "));
    }
}
