//! Note IDs and expression, in each format that has them.

use std::cell::RefCell;

use ::vst3::Steinberg::Vst::*;
use clap_sys::events::*;
use plugwright_runtime::testing::TestHost;
use plugwright_runtime::*;

use crate::clap_host::{Clap, Event, entry};
use crate::vst2_host::Vst2;
use crate::vst3_host::{Lists, Vst3};

thread_local! {
    /// Each note event as text, where notes are numbered in the order in which they began.
    static NOTES: RefCell<Vec<String>> = RefCell::default();
    static MIDI: RefCell<Vec<[u8; 3]>> = RefCell::default();
}

/// If it ends notes, it does so one buffer after their keys come up.
#[derive(Default)]
struct Listener<const ENDS_NOTES: bool> {
    begun: Vec<NoteId>,
    released: Vec<NoteId>,
}

impl<const ENDS_NOTES: bool> Described for Listener<ENDS_NOTES> {
    const DESCRIPTOR: &'static Descriptor =
        &Descriptor { presets: &[], ..crate::probe::DESCRIPTOR };
}

impl<const ENDS_NOTES: bool> Plugin for Listener<ENDS_NOTES> {
    type Sample = f32;
    type State = ();
    const EXPRESSIONS: &'static [Expression] = &[Expression::Tuning, Expression::Pressure];
    const ENDS_NOTES: bool = ENDS_NOTES;

    fn new(_: &Setup) -> Self {
        Self::default()
    }

    fn process(&mut self, block: &mut Block) {
        self.released.drain(..).filter(|_| ENDS_NOTES).for_each(|id| block.end_note(id));
        MIDI.with_borrow_mut(|log| log.extend(block.midi().filter_map(Midi::to_bytes)));
        for note in block.notes() {
            let what = match note.change {
                NoteChange::On { frames, .. } => {
                    self.begun.push(note.id);
                    frames.map_or("on".into(), |frames| format!("on for {frames}"))
                }
                NoteChange::Off { .. } => {
                    self.released.push(note.id);
                    "off".into()
                }
                NoteChange::Expression(expression, value) => format!("{expression:?} {value}"),
                other => format!("{other:?}"),
            };
            let number = self.begun.iter().position(|&id| id == note.id).unwrap();
            NOTES.with_borrow_mut(|log| log.push(format!("{number} {what}")));
        }
    }
}

fn note(kind: u16, channel: i16, key: i16, id: i32) -> Event {
    let mut event = Event::blank::<clap_event_note>(kind, 0);
    (event.note.channel, event.note.key, event.note.note_id, event.note.velocity) =
        (channel, key, id, 1.0);
    event
}

/// Processes a buffer, and gives the key and ID of each note that the plug-in says has ended.
fn ends_after(plugin: &mut Clap, events: &[Event]) -> Vec<(i16, i32)> {
    plugin.process([0.0_f32], events);
    let ends =
        plugin.sent.drain(..).filter(|event| unsafe { event.header.type_ } == CLAP_EVENT_NOTE_END);
    ends.map(|event| unsafe { (event.note.key, event.note.note_id) }).collect()
}

fn clap_with_two_notes_down() -> Clap {
    let mut plugin = Clap::start(entry!(Listener<false>), 4);
    ends_after(
        &mut plugin,
        &[note(CLAP_EVENT_NOTE_ON, 0, 60, 7), note(CLAP_EVENT_NOTE_ON, 0, 64, 8)],
    );
    assert_eq!((NOTES.take().len(), MIDI.take().len()), (2, 2));
    plugin
}

#[test]
fn a_clap_note_off_by_id_alone_ends_that_note() {
    let mut plugin = clap_with_two_notes_down();
    let events = [note(CLAP_EVENT_NOTE_OFF, -1, -1, 99), note(CLAP_EVENT_NOTE_OFF, -1, -1, 8)];
    assert_eq!(ends_after(&mut plugin, &events), [(64, 8)]);
    assert_eq!((NOTES.take(), MIDI.take()), (vec!["1 off".to_owned()], vec![[0x80, 64, 127]]));
}

#[test]
fn a_clap_choke_silences_a_midi_channel_only_with_its_last_note() {
    let mut plugin = clap_with_two_notes_down();
    assert_eq!(ends_after(&mut plugin, &[note(CLAP_EVENT_NOTE_CHOKE, 0, 60, -1)]), [(60, 7)]);
    assert_eq!(MIDI.take(), [[0x80, 60, 0]]);
    assert_eq!(ends_after(&mut plugin, &[note(CLAP_EVENT_NOTE_CHOKE, -1, -1, 8)]), [(64, 8)]);
    assert_eq!(MIDI.take(), [[0x80, 64, 0], [0xB0, 120, 0]]);
    assert_eq!(NOTES.take(), ["0 Choke", "1 Choke"]);
}

#[test]
fn a_clap_reset_ends_every_note() {
    let mut plugin = clap_with_two_notes_down();
    unsafe { (*plugin.plugin).reset.unwrap()(plugin.plugin) };
    assert_eq!(ends_after(&mut plugin, &[]), [(60, 7), (64, 8)]);
}

#[test]
fn a_clap_host_hears_of_no_end_on_a_key_that_is_sounding_again() {
    let mut plugin = Clap::start(entry!(Listener<false>), 4);
    let [on, off] = [CLAP_EVENT_NOTE_ON, CLAP_EVENT_NOTE_OFF].map(|kind| note(kind, 0, 64, -1));
    assert_eq!(ends_after(&mut plugin, &[on, off, on]), []);
    assert_eq!(ends_after(&mut plugin, &[off]), [(64, -1)]);
}

#[test]
fn a_plug_in_that_ends_its_notes_follows_expression_through_the_release() {
    let mut plugin = Clap::start(entry!(Listener<true>), 4);
    let mut tuning = Event::blank::<clap_event_note_expression>(CLAP_EVENT_NOTE_EXPRESSION, 0);
    (tuning.expression.expression_id, tuning.expression.value) =
        (CLAP_NOTE_EXPRESSION_TUNING, -0.5);
    (tuning.expression.channel, tuning.expression.key, tuning.expression.note_id) = (-1, -1, 7);
    let on = |id| note(CLAP_EVENT_NOTE_ON, 0, 60, id);
    assert_eq!(
        ends_after(&mut plugin, &[on(7), on(8), note(CLAP_EVENT_NOTE_OFF, 0, 60, 7), tuning]),
        []
    );
    assert_eq!(ends_after(&mut plugin, &[]), [(60, 7)]);
    ends_after(&mut plugin, &[tuning]);
    assert_eq!(NOTES.take(), ["0 on", "1 on", "0 off", "0 Tuning -0.5"]);
}

#[test]
fn vst3_gives_ids_pressure_and_the_expressions_that_the_plug_in_lists() {
    let (plugin, lists) = (Vst3::start::<Listener<false>>(), Lists::new());
    let offers = plugin.component.cast::<INoteExpressionController>().unwrap();
    let mut info = unsafe { std::mem::zeroed() };
    unsafe { offers.getNoteExpressionInfo(0, 3, 0, &mut info) };
    assert_eq!((unsafe { offers.getNoteExpressionCount(0, 3) }, info.typeId), (1, 2));

    lists.add_note(0, [0x90, 60, 100], 7);
    lists.add_note(0, [0x90, 60, 100], -1001);
    for (kind, value) in [(2, 0.55), (0, 0.25)] {
        let change = NoteExpressionValueEvent { typeId: kind, noteId: -1001, value };
        lists.add_event(
            0,
            Event_::EventTypes_::kNoteExpressionValueEvent,
            Event__type0 { noteExpressionValue: change },
        );
    }
    lists.add_note(0, [0xA0, 60, 127], 7);
    lists.add_note(0, [0x80, 60, 0], 7);
    lists.add_note(0, [0x90, 60, 0], 9);
    plugin.play(&lists, [0.0_f32]);
    assert_eq!(
        NOTES.take(),
        ["0 on", "1 on", "1 Tuning 12", "1 Volume 1", "0 Pressure 1", "0 off", "1 off"]
    );
}

#[test]
fn vst2_gives_a_notes_length_and_detune() {
    let plugin = Vst2::start::<Listener<false>>(4);
    let (bytes, detune) =
        (i32::from_ne_bytes([0x90, 60, 100, 0]), i32::from_ne_bytes([-25_i8 as u8, 0, 0, 0]));
    let event = [1, 32, 0, 0, 500, 100, bytes, detune];
    plugin.call(25, 0, 0, [1, 0, event.as_ptr() as usize].as_mut_ptr(), 0.0);
    plugin.process([0.0]);
    assert_eq!(NOTES.take(), ["0 on for 400", "0 Tuning -0.25"]);
}

#[test]
fn midi_has_notes_too_and_the_oldest_is_released_when_there_are_more_than_512() {
    let mut host = TestHost::<Listener<false>>::new(1000.0);
    for count in 0..513 {
        host.send(
            0,
            Midi::NoteOn { channel: (count / 128) as u8, key: count as u8 % 128, velocity: 1 },
        );
    }
    host.send(0, Midi::Controller { channel: 4, controller: Midi::ALL_NOTES_OFF, value: 0 });
    host.express(0, 4, 0, Expression::Pan, 7.0);
    host.choke(0, 4, 0);
    host.render(1);
    assert_eq!(NOTES.take()[512..], ["0 off", "512 on", "512 off", "512 Pan 1", "512 Choke"]);
}
