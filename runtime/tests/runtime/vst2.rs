//! What the VST2 adapter makes of the shared trait.

use std::cell::RefCell;
use std::ptr::null_mut;

use plugwright_runtime::vst2::sys::{Events, MidiEvent, SysExEvent, TimeInfo};

use crate::probe::*;
use crate::state::with_data;
use crate::vst2_host::*;

fn start() -> Vst2 {
    Vst2::start::<Probe>(4)
}

#[test]
fn describes_itself_within_the_hosts_buffers() {
    let plugin = start();
    assert_eq!(plugin.text(45, 0, 32), "A Probe With a Long Name, Grö");
    assert_eq!(plugin.text(48, 0, 64), DESCRIPTOR.name);
    assert_eq!(plugin.text(47, 0, 64), "Example Audio");
    let numbers = [49, 58, 35, 52, 78, 79].map(|opcode| plugin.ask(opcode, 0, 0));
    assert_eq!(numbers, [0x010203, 2400, 6, 1000, 16, 16]);
    let can = [c"bypass", c"sendVstMidiEvent", c"midiProgramNames", c"juggle"];
    assert_eq!(can.map(|ability| plugin.tell(51, 0, ability)), [1, 1, -1, 0]);
    assert_eq!((plugin.header().unique_id, plugin.header().flags), (0x5072_6F62, 0x30));
}

#[test]
fn versions_are_numbered_as_hosts_read_them() {
    let versions = ["0.1.0", "0.2.3-beta.4", "0.10", "2", "1.300.0.7"];
    assert_eq!(
        versions.map(plugwright_runtime::version_number),
        [100, 230, 0xA00, 0x20000, 0x1FF00]
    );
}

#[test]
fn no_call_with_a_null_pointer_or_a_wild_index_does_harm() {
    let plugin = start();
    for opcode in (-1..100).filter(|&opcode| opcode != 1) {
        for index in [i32::MIN, -1, 0, 5, i32::MAX] {
            plugin.ask(opcode, index, 0);
            plugin.get(index as usize);
        }
    }
    assert_eq!(plugin.process([0.5]), [0.5]);
}

#[test]
fn parameters_have_text_and_properties() {
    let plugin = start();
    assert_eq!(
        [plugin.ask(27, 2, 0), plugin.tell(27, 2, c"1k"), plugin.tell(27, 2, c"?")],
        [1, 1, 0]
    );
    assert_eq!([8, 7, 6].map(|opcode| plugin.text(opcode, 2, 24)), ["LFO Rate", "1000", "Hz"]);
    assert!((plugin.get(2) - 10000_f32.ln() / 200000_f32.ln()).abs() < 1e-6);
    assert_eq!([plugin.ask(26, 2, 0), plugin.ask(26, 3, 0)], [1, 0]);

    let (_, rate) = plugin.fill(56, 2, &[], 152);
    assert_eq!([12, 96, 112].map(|at| text_at(&rate, at)), ["LFO Rate", "LFO Rte", "LFO"]);
    assert_eq!((word_at(&rate, 76), &rate[104..110]), (0b11_0100, &[2, 0, 1, 0, 1, 0][..]));
    let (_, latency) = plugin.fill(56, 3, &[], 152);
    assert_eq!([76, 80, 84].map(|at| word_at(&latency, at)), [0b1_1010, 0, 100]);
}

#[test]
fn an_edit_stays_with_its_program_through_a_saved_bank() {
    let plugin = start();
    assert_eq!([0, 1].map(|index| plugin.text(29, index, 24)), ["Default", "Loud"]);
    plugin.set(GAIN.index(), 0.5);
    plugin.tell(4, 0, c"Mine");
    plugin.set(BYPASS.index(), 1.0);
    plugin.ask(2, 0, 1);
    assert_eq!([plugin.get(GAIN.index()), plugin.get(BYPASS.index())], [0.75, 1.0]);

    let restored = start();
    assert_eq!(restored.load(false, &plugin.chunk(false)), 1);
    assert_eq!((restored.ask(3, 0, 0), restored.get(GAIN.index())), (1, 0.75));
    restored.ask(2, 0, 0);
    assert_eq!((restored.text(5, 0, 24).as_str(), restored.get(GAIN.index())), ("Mine", 0.5));

    assert_eq!(restored.load(true, &plugin.chunk(true)), 1);
    assert_eq!((restored.ask(3, 0, 0), restored.get(GAIN.index())), (0, 0.75));
    for opcode in [75, 76] {
        let check =
            |id: &[u8; 4]| plugin.fill(opcode, 0, &[1, i32::from_be_bytes(*id), 0, 9], 64).0;
        assert_eq!([check(b"Prob"), check(b"Else")], [1, -1]);
    }
}

#[test]
fn soft_bypass_keeps_the_latency_that_a_restart_brings() {
    let plugin = start();
    plugin.set(LATENCY.index(), 0.05);
    plugin.send(0, [0xB0, RESTART, 0]);
    plugin.process([9.0]);
    assert_eq!(calls(), [(42, 0, 0.0)], "`ioChanged` is not for the audio thread");
    assert_eq!((plugin.ask(IDLE, 0, 0), calls()), (1, vec![(13, 0, 0.0)]));
    assert_eq!(plugin.ask(44, 0, 1), 1);
    plugin.ask(MAINS_CHANGED, 0, 1);
    assert_eq!(plugin.header().initial_delay, 5);
    let ramp: [f32; 40] = std::array::from_fn(|frame| frame as f32 + 1.0);
    assert_eq!(plugin.process(ramp), ramp.map(|sample| (sample - 5.0).max(0.0)));
}

#[test]
fn a_chunk_that_needs_a_restart_but_changes_no_latency_causes_no_io_changed() {
    let plugin = start();
    assert_eq!(plugin.load(true, &with_data(b"edit")), 1);
    assert!(calls().iter().all(|&(opcode, ..)| opcode != 13));
}

#[test]
fn a_new_sample_rate_takes_effect_with_no_resume() {
    let plugin = start();
    plugin.call(10, 0, 0, null_mut::<u8>(), 400.0);
    plugin.process([0.0]);
    plugin.set(GAIN.index(), 0.5);
    // The glide takes 10 ms.
    assert_eq!(plugin.process([1.0; 5]), [1.25, 1.5, 1.75, 2.0, 2.0]);
}

#[test]
fn the_pins_do_not_change_while_buffers_are_coming() {
    let plugin = start();
    let arrange = || plugin.call(42, 0, [15, 6].as_mut_ptr() as isize, [15, 6].as_mut_ptr(), 0.0);
    plugin.process([0.0]);
    assert_eq!((arrange(), plugin.header().num_outputs, plugin.process([0.5])), (0, 2, [0.5]));
    plugin.ask(MAINS_CHANGED, 0, 0);
    assert_eq!((arrange(), plugin.header().num_outputs), (1, 6));
}

#[test]
fn edits_reach_the_host_as_a_gesture() {
    let plugin = start();
    for controller in [GRAB_RATE, GRAB_RATE, LET_GO, LET_GO] {
        plugin.send(0, [0xB0, controller, 100]);
        plugin.process([0.0]);
    }
    assert_eq!(calls(), [(43, 2, 0.0), (0, 2, 1.0), (0, 2, 1.0), (44, 2, 0.0)]);
}

#[test]
fn midi_and_sysex_go_both_ways_in_order() {
    thread_local!(static HEARD: RefCell<Vec<(i32, Vec<u8>)>> = RefCell::default());
    let plugin = start();
    ANSWER.set(|opcode, _, _, list| unsafe {
        assert_eq!(opcode, 8);
        let list = list.cast::<Events>();
        for index in 0..(*list).num_events as usize {
            let event = *(&raw const (*list).events).cast::<*const MidiEvent>().add(index);
            let sysex = event.cast::<SysExEvent>();
            let bytes = match (*event).event_type {
                1 => &(&(*event).midi_data)[..3],
                _ => {
                    std::slice::from_raw_parts((*sysex).sysex_dump.cast(), (*sysex).dump_bytes as _)
                }
            };
            HEARD.with_borrow_mut(|heard| heard.push(((*event).delta_frames, bytes.to_vec())));
        }
        1
    });
    plugin.send(9, [0x90, 60, 100]);
    let mut dump = [0xF0_u8, 7, 0xF7];
    let sysex = SysExEvent {
        event_type: 6,
        delta_frames: 2,
        dump_bytes: 3,
        sysex_dump: dump.as_mut_ptr().cast(),
        ..unsafe { std::mem::zeroed() }
    };
    plugin.call(25, 0, 0, [1, 0, &raw const sysex as usize].as_mut_ptr(), 0.0);
    dump.fill(0);
    plugin.process([0.0; 10]);
    assert_eq!(HEARD.take(), [(2, vec![0xF0, 7, 0xF7]), (9, vec![0x91, 60, 100])]);

    let name = |key| text_at(&plugin.fill(66, 0, &[0, key], 80).1, 8).to_owned();
    assert_eq!([name(36), name(37)], ["Kick", ""]);
}

#[test]
fn the_hosts_time_is_used_only_where_it_is_valid() {
    let plugin = start();
    plugin.set(MODE.index(), 1.0);
    assert_eq!(plugin.process([0.0]), [-1.0]);
    ANSWER.set(|_, _, wanted, _| {
        let flags = wanted as i32 & 1 << 9;
        Box::into_raw(Box::new(TimeInfo { ppq_pos: 7.5, flags, ..unsafe { std::mem::zeroed() } }))
            as _
    });
    assert_eq!(plugin.process([0.0]), [7.5]);
}

#[test]
fn buffers_may_be_apart_crossed_shared_or_missing() {
    let plugin = start();
    plugin.set(GAIN.index(), 0.5);
    // Which of four buffers each channel is in, and what the buffers then hold. 4 stands for null.
    let cases = [
        ([0, 1], [0, 1], [2.0, 4.0, 3.0, 4.0]),
        ([0, 1], [2, 3], [1.0, 2.0, 2.0, 4.0]),
        ([0, 1], [1, 0], [4.0, 2.0, 3.0, 4.0]),
        ([0, 0], [0, 0], [2.0, 2.0, 3.0, 4.0]),
        ([0, 0], [0, 1], [2.0, 2.0, 3.0, 4.0]),
        ([0, 1], [2, 2], [1.0, 2.0, 4.0, 4.0]),
        ([0, 4], [0, 4], [2.0, 2.0, 3.0, 4.0]),
        ([4, 1], [4, 1], [1.0, 4.0, 3.0, 4.0]),
        ([4, 1], [0, 4], [0.0, 2.0, 3.0, 4.0]),
        ([4, 1], [0, 1], [0.0, 4.0, 3.0, 4.0]),
    ];
    // One block, and several.
    for frames in [4, 9] {
        for (inputs, outputs, expected) in cases {
            let mut buffers = [1.0, 2.0, 3.0, 4.0].map(|value| vec![value; frames]);
            let starts = buffers.each_mut().map(|buffer| buffer.as_mut_ptr());
            let find = |index: usize| starts.get(index).copied().unwrap_or(null_mut());
            plugin.process_raw(&inputs.map(find), &outputs.map(find), frames);
            assert_eq!(
                buffers,
                expected.map(|value| vec![value; frames]),
                "{inputs:?} to {outputs:?}"
            );
        }
    }
}

#[test]
fn a_glide_and_a_bypass_sound_the_same_in_buffers_of_any_length() {
    let [whole, in_pieces] = [start(), start()].map(|plugin| {
        plugin.ask(MAINS_CHANGED, 0, 1);
        plugin.process([0.0]);
        plugin.set(GAIN.index(), 1.0);
        plugin.set(BYPASS.index(), 1.0);
        plugin
    });
    let expected = whole.process([1.0; 12]);
    assert!(expected[3] > 1.0 && expected[11] == 1.0);
    assert_eq!([(); 4].map(|()| in_pieces.process([1.0; 3])).concat(), expected);
}

#[test]
fn double_precision_loses_nothing_and_single_still_works() {
    assert_eq!(start().ask(77, 0, 1), 0);
    let plugin = Vst2::start::<Probe<f64>>(4);
    assert_eq!((plugin.ask(77, 0, 1), plugin.header().flags & 1 << 12), (1, 1 << 12));
    plugin.set(GAIN.index(), 0.5);
    let mut samples = [[0.1_f64], [1e-300]];
    let mut channels = samples.each_mut().map(|channel| channel.as_mut_ptr());
    let channels = channels.as_mut_ptr();
    (plugin.header().process_double_replacing)(plugin.0, channels.cast(), channels, 1);
    assert_eq!(samples, [[0.2], [2e-300]]);
    assert_eq!(plugin.process([0.25]), [0.5]);
}

#[test]
fn the_host_chooses_among_the_layouts() {
    let plugin = start();
    let arrange = |mut input: [i32; 2], mut output: [i32; 2]| {
        plugin.call(42, 0, input.as_mut_ptr() as isize, output.as_mut_ptr(), 0.0)
    };
    assert_eq!([arrange([0, 1], [0, 1]), arrange([15, 6], [15, 6])], [0, 1]);
    let [mut input, mut output] = [null_mut::<[u8; 8 + 8 * 112]>(); 2];
    assert_eq!(plugin.call(69, 0, &raw mut input as isize, &raw mut output, 0.0), 1);
    let (output, fourth) = (unsafe { &*output }, 8 + 3 * 112);
    assert_eq!([0, 4, fourth + 80].map(|at| word_at(output, at)), [15, 6, 4]);
    assert_eq!(text_at(output, fourth + 16), "Lfe");
    let (_, pin) = plugin.fill(34, 4, &[], 128);
    assert_eq!((text_at(&pin, 0), word_at(&pin, 64), word_at(&pin, 68)), ("Main Ls", 7, 15));
    assert_eq!(plugin.fill(33, 6, &[], 128).0, 0);

    // The side chain's buffer is also an output's.
    assert_eq!((arrange([-2, 2], [-2, 3]), plugin.header().num_outputs), (1, 3));
    let mut buffers = [[1.0], [7.0], [9.0]];
    let channels = buffers.each_mut().map(|buffer| buffer.as_mut_ptr());
    plugin.process_raw(&channels[..2], &channels, 1);
    assert_eq!(buffers, [[1.0], [1.0], [7.0]]);
}

#[test]
fn a_panic_gives_silence_until_the_next_resume() {
    let plugin = start();
    assert_eq!(plugin.load(true, &with_data(b"panic")), 0);
    plugin.set(MODE.index(), 0.5);
    assert_eq!(plugin.process([1.0]), [0.0]);
    plugin.set(MODE.index(), 0.0);
    assert_eq!(plugin.process([1.0]), [0.0]);
    plugin.ask(MAINS_CHANGED, 0, 1);
    assert_eq!(plugin.process([1.0]), [1.0]);
}
