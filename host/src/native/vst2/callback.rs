//! Answers a VST2 plug-in's questions. A process holds one plug-in, so the answers are global.

use std::cell::Cell;
use std::ffi::c_void;
use std::sync::{Mutex, MutexGuard};

use vst2_sys::{AEffect, LANG_ENGLISH, TimeInfo, host_opcodes as op, time_info_flags as valid};

use crate::native::transport::{BEATS_IN_A_BAR, Time};
use crate::native::{HOST_NAME, habits, lock, text};
use crate::{Habit, Setup};

const ABILITIES: &[&str] = &[
    "acceptIOChanges",
    "receiveVstEvents",
    "receiveVstMidiEvent",
    "sendVstEvents",
    "sendVstMidiEvent",
    "sendVstTimeInfo",
    "shellCategory",
    "startStopProcess",
];

const REAL_TIME_LEVEL: isize = 2;
const OFFLINE_LEVEL: isize = 4;

#[derive(Clone, Copy)]
struct Host {
    shell_id: u32,
    max_block: usize,
    level: isize,
    time: Time,
}

static HOST: Mutex<Host> =
    Mutex::new(Host { shell_id: 0, max_block: 512, level: 0, time: Time::start(48_000.0) });

thread_local! {
    /// The plug-in is lent a pointer to this, on whichever thread it asks.
    static TIME_INFO: Cell<TimeInfo> = Cell::new(time_info(Time::start(0.0)));
}

fn host() -> MutexGuard<'static, Host> {
    lock(&HOST)
}

pub fn ask_shell_for(id: u32) {
    host().shell_id = id;
}

pub fn set_up(setup: &Setup) {
    let mut host = host();
    host.max_block = setup.max_block;
    host.level = if setup.is_offline { OFFLINE_LEVEL } else { REAL_TIME_LEVEL };
}

pub fn set_time(time: Time) {
    host().time = time;
}

pub extern "C" fn answer(
    _: *mut AEffect,
    opcode: i32,
    _: i32,
    _: isize,
    pointer: *mut c_void,
    _: f32,
) -> isize {
    let host = *host();
    match opcode {
        op::VERSION => 2400,
        op::CURRENT_ID => host.shell_id as i32 as isize,
        op::CAN_DO | op::GET_TIME | op::IO_CHANGED | op::GET_CURRENT_PROCESS_LEVEL
            if habits::has(Habit::Minimal) =>
        {
            0
        }
        op::GET_SAMPLE_RATE => host.time.sample_rate as isize,
        op::GET_BLOCK_SIZE => host.max_block as isize,
        op::GET_CURRENT_PROCESS_LEVEL => host.level,
        op::GET_LANGUAGE => LANG_ENGLISH as isize,
        op::GET_VENDOR_VERSION | op::IO_CHANGED | op::PROCESS_EVENTS | op::WANT_MIDI => 1,
        op::GET_TIME => TIME_INFO.with(|info| {
            info.set(time_info(host.time));
            info.as_ptr().expose_provenance() as isize
        }),
        op::GET_VENDOR_STRING | op::GET_PRODUCT_STRING if !pointer.is_null() => {
            let name = HOST_NAME.to_bytes_with_nul();
            // SAFETY: both opcodes come with room for 64 characters.
            unsafe { pointer.cast::<u8>().copy_from_nonoverlapping(name.as_ptr(), name.len()) };
            1
        }
        // SAFETY: the opcode comes with a C string.
        op::CAN_DO => ABILITIES.contains(&unsafe { text::at(pointer.cast()) }.as_str()).into(),
        _ => 0,
    }
}

fn time_info(time: Time) -> TimeInfo {
    let known =
        valid::PPQ_POS_VALID | valid::TEMPO_VALID | valid::BARS_VALID | valid::TIME_SIG_VALID;
    let playing = if time.is_playing { vst2_sys::transport::PLAYING } else { 0 };
    let info = TimeInfo {
        sample_pos: time.frame as f64,
        sample_rate: time.sample_rate,
        nano_seconds: 0.0,
        ppq_pos: time.beat,
        tempo: time.tempo,
        bar_start_pos: time.bar().1,
        cycle_start_pos: 0.0,
        cycle_end_pos: 0.0,
        time_sig_numerator: BEATS_IN_A_BAR.into(),
        time_sig_denominator: 4,
        smpte_offset: 0,
        smpte_frame_rate: 0,
        samples_to_next_clock: 0,
        flags: playing | known,
    };
    if time.told().is_some() {
        return info;
    }
    // The position in samples and the rate are always valid. The rest is only as the flags say.
    TimeInfo { flags: 0, tempo: 0.0, time_sig_numerator: 0, time_sig_denominator: 0, ..info }
}
