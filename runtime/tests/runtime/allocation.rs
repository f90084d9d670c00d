//! Nothing that a host may call on the audio thread touches the heap, even on the first call.

use clap_sys::events::{CLAP_EVENT_MIDI_SYSEX, clap_event_midi_sysex};

use crate::clap_host::Event;
use crate::heap_counter::heap_uses;
use crate::probe::*;
use crate::vst2_host::{MAINS_CHANGED, Vst2};

const MESSAGES: [[u8; 3]; 4] =
    [[0x90, 60, 100], [0xB0, GRAB_RATE, 9], [0xB0, LET_GO, 0], [0xB0, RESTART, 0]];

#[test]
fn vst2_does_not_allocate() {
    for plugin in [Vst2::start::<Probe<f32>>(16), Vst2::start::<Probe<f64>>(16)] {
        plugin.set(LATENCY.index(), 0.5);
        plugin.call(10, 0, 0, std::ptr::null_mut::<u8>(), 2000.0);
        plugin.ask(MAINS_CHANGED, 0, 1);
        let uses = heap_uses(|| {
            for round in 0..4 {
                plugin.ask(71, 0, 0);
                plugin.ask(2, 0, round % 2);
                plugin.ask(44, 0, round / 2);
                plugin.set(GAIN.index(), round as f32 / 4.0);
                plugin.set(MODE.index(), 1.0);
                // More than the queues hold.
                (0..5000).for_each(|count| plugin.send(count % 100, MESSAGES[count as usize % 4]));
                plugin.process([0.5; 100]);
                plugin.process([0.5; 16]);
                plugin.ask(72, 0, 0);
            }
        });
        assert_eq!(uses, 0);
    }
}

#[test]
fn clap_does_not_allocate() {
    let mut plugin = crate::clap::start();
    let dump = [0xF0, 1, 0xF7];
    let mut sysex = Event::blank::<clap_event_midi_sysex>(CLAP_EVENT_MIDI_SYSEX, 60);
    (sysex.sysex.buffer, sysex.sysex.size) = (dump.as_ptr(), 3);
    let mut events = vec![Event::value(0, 2, 3.0), Event::value(9, 5, SHOW_BEATS.into())];
    events.extend(MESSAGES.map(|message| Event::midi(20, message)));
    events.extend([Event::value(50, 1, 1.0), sysex]);
    let uses = heap_uses(|| {
        plugin.process([0.5_f32; 100], &events);
        unsafe { (*plugin.plugin).reset.unwrap()(plugin.plugin) };
        plugin.process([0.5_f64; 100], &events);
        plugin.process([0.5_f64; 4], &[]);
    });
    assert_eq!(uses, 0);
    assert!(plugin.sent.len() >= 8, "only {} events came out", plugin.sent.len());
}
