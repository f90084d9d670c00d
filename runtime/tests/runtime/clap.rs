//! What the CLAP adapter makes of the shared trait.

use std::ffi::CStr;
use std::mem::zeroed;
use std::sync::atomic::Ordering::SeqCst;

use clap_sys::events::*;
use clap_sys::ext::audio_ports_config::*;
use clap_sys::ext::note_name::*;
use clap_sys::ext::params::*;
use clap_sys::ext::preset_load::*;
use clap_sys::ext::surround::*;
use clap_sys::ext::tail::*;

use crate::clap_host::*;
use crate::probe::*;

plugwright_runtime::export_clap!(Probe<f64>);

pub fn start() -> Clap {
    Clap::start(&clap_entry, 4)
}

#[test]
fn automation_lands_on_its_frame_in_either_precision() {
    let events = [Event::value(0, 2, 2.0), Event::value(1, 999, 0.0), Event::value(5, 2, 0.75)];
    assert_eq!(start().process([1.0_f32; 7], &events), [2.0, 2.0, 2.0, 2.0, 2.0, 1.875, 1.75]);
    assert_eq!(start().process([1e-300], &events[..1]), [2e-300]);
}

#[test]
fn notes_go_out_as_clap_notes_and_the_rest_as_midi() {
    let mut plugin = start();
    let mut every_key = Event::blank::<clap_event_note>(CLAP_EVENT_NOTE_CHOKE, 2);
    (every_key.note.channel, every_key.note.key, every_key.note.note_id) = (3, -1, -1);
    plugin.process([0.0_f32; 3], &[Event::midi(1, [0x90, 60, 127]), every_key]);
    let [note, all_off] = plugin.sent[..] else { panic!("{} events", plugin.sent.len()) };
    let (note, all_off) = unsafe { (note.note, all_off.midi) };
    assert_eq!((note.header.type_, note.header.time), (CLAP_EVENT_NOTE_ON, 1));
    assert_eq!((note.channel, note.key, note.velocity), (1, 60, 1.0));
    assert_eq!((all_off.header.time, all_off.data), (2, [0xB4, 120, 0]));
}

#[test]
fn edits_and_requests_reach_the_host() {
    let mut plugin = start();
    let events =
        [GRAB_RATE, LET_GO, RESTART].map(|controller| Event::midi(0, [0xB0, controller, 100]));
    plugin.process([0.0_f32], &events);
    let types: Vec<_> = plugin.sent.iter().map(|event| unsafe { event.header.type_ }).collect();
    let gesture =
        [CLAP_EVENT_PARAM_GESTURE_BEGIN, CLAP_EVENT_PARAM_VALUE, CLAP_EVENT_PARAM_GESTURE_END];
    assert_eq!(types, gesture);
    assert_eq!(unsafe { (plugin.sent[1].value.param_id, plugin.sent[1].value.value) }, (3, 1.0));
    let main = plugin.main_thread();
    let Requests { restart, callback, .. } = main.requests();
    assert_eq!([restart, callback].map(|count| count.load(SeqCst)), [1, 1]);
}

#[test]
fn a_plug_in_that_is_asleep_asks_for_a_flush_to_report_an_edit_that_its_state_made() {
    let plugin = start();
    let main = plugin.main_thread();
    assert!(main.load(&crate::state::with_data(b"edit")));
    let Requests { restart, flush, .. } = main.requests();
    assert_eq!([restart, flush].map(|count| count.load(SeqCst)), [1, 1]);
}

#[test]
fn a_host_that_announces_four_billion_frames_is_served() {
    let mut plugin = Clap::start(&clap_entry, u32::MAX);
    assert_eq!(plugin.process([0.5_f32], &[]), [0.5]);
}

#[test]
fn the_transport_is_passed_on() {
    let mut plugin = start();
    let header = unsafe { Event::blank::<clap_event_transport>(CLAP_EVENT_TRANSPORT, 0).header };
    let flags = CLAP_TRANSPORT_HAS_BEATS_TIMELINE;
    plugin.transport = Some(clap_event_transport {
        header,
        flags,
        song_pos_beats: 3 << 30,
        ..unsafe { zeroed() }
    });
    assert_eq!(plugin.process([0.0_f32], &[Event::value(0, 5, SHOW_BEATS.into())]), [1.5]);
}

#[test]
fn presets_key_names_surround_and_the_tail_are_there() {
    let host = start();
    let plugin = host.plugin;
    unsafe {
        let load =
            host.extension::<clap_plugin_preset_load>(CLAP_EXT_PRESET_LOAD).from_location.unwrap();
        let found = [c"Loud", c"Lost"].map(|name| load(plugin, 1, std::ptr::null(), name.as_ptr()));
        let mut gain = 0.0;
        host.extension::<clap_plugin_params>(CLAP_EXT_PARAMS).get_value.unwrap()(
            plugin, 2, &mut gain,
        );
        assert_eq!((found, gain), ([true, false], 3.0));

        let mut name = zeroed();
        host.extension::<clap_plugin_note_name>(CLAP_EXT_NOTE_NAME).get.unwrap()(
            plugin, 0, &mut name,
        );
        assert_eq!((name.key, CStr::from_ptr(name.name.as_ptr())), (36, c"Kick"));

        let supports =
            host.extension::<clap_plugin_surround>(CLAP_EXT_SURROUND).is_channel_mask_supported;
        assert_eq!(
            [0b11_1111, 0b11_0011].map(|mask| supports.unwrap()(plugin, mask)),
            [true, false]
        );
        assert_eq!(host.extension::<clap_plugin_tail>(CLAP_EXT_TAIL).get.unwrap()(plugin), 1000);
    }
}

#[test]
fn a_layout_with_several_ports_can_be_chosen() {
    let mut host = start();
    let plugin = host.plugin;
    unsafe {
        (*plugin).stop_processing.unwrap()(plugin);
        (*plugin).deactivate.unwrap()(plugin);
        let layouts = host.extension::<clap_plugin_audio_ports_config>(CLAP_EXT_AUDIO_PORTS_CONFIG);
        assert_eq!([9, 1].map(|id| layouts.select.unwrap()(plugin, id)), [false, true]);
        (*plugin).activate.unwrap()(plugin, 1000.0, 1, 4);
        (*plugin).start_processing.unwrap()(plugin);
    }
    // Each port has two channels, of which a mono bus must use only the first.
    let mut samples = [[1.0, 2.0], [3.0, 4.0], [5.0, 6.0], [7.0, 8.0_f32]];
    let mut tables = samples.each_mut().map(|pair| pair.each_mut().map(std::ptr::from_mut));
    let mut ports = tables.each_mut().map(port);
    host.with_process(&mut ports, 1, &[], |process| assert_ne!(process(), 0));
    assert_eq!(samples[2..], [[1.0, 1.0], [3.0, 8.0]]);
}

#[test]
fn a_panic_gives_silence() {
    assert_eq!(start().process([1.0_f32; 2], &[Event::value(1, 5, PANIC.into())]), [1.0, 0.0]);
}
