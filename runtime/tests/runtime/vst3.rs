//! What is the VST3 adapter's own. The numbers that saved projects depend on are written out.
#![allow(clippy::unnecessary_cast)]

use std::mem::zeroed;

use ::vst3::Steinberg::Vst::RestartFlags_::kParamValuesChanged;
use ::vst3::Steinberg::Vst::SpeakerArr::{
    k40Music, k51, k71Cine, k71Music, kEmpty, kMono, kStereo,
};
use ::vst3::Steinberg::Vst::*;
use ::vst3::Steinberg::*;
use plugwright_runtime::saved::Saved;
use plugwright_runtime::{
    Block, Bus, Described, Descriptor, Layout, Parameter, Plugin, Scale, Setup, Speakers,
};

use crate::probe::*;
use crate::state::with_data;
use crate::vst3_host::*;

const PROGRAM: ParamID = 0xB0_0000 + 2096;

/// The class ID that hosts derive for a VST2 called `Old` with the ID `Old1`.
const OLD_VST2: u128 = 0x5653_544F_6C64_316F_6C64_0000_0000_0000;

/// Has what the probe lacks, and numbers each output channel.
struct Other;

impl Described for Other {
    const DESCRIPTOR: &'static Descriptor = &{
        macro_rules! layout {
            ($speakers:expr) => {{
                const BUSES: &[Bus] = &[Bus { name: "Main", speakers: $speakers }];
                Layout { inputs: BUSES, outputs: BUSES }
            }};
        }
        Descriptor {
            name: "Other",
            vst3_id: 0x0011_2233_4455_6677_8899_AABB_CCDD_EEFF,
            vst3_replaces: &[OLD_VST2],
            layouts: &[
                layout!(Speakers::Stereo),
                layout!(Speakers::Mono),
                layout!(Speakers::Quad),
                layout!(Speakers::Surround51),
                layout!(Speakers::Surround71),
                layout!(Speakers::Discrete(3)),
            ],
            midi_in: true,
            parameters: &[
                Parameter {
                    id: 0xB0_0001,
                    unit: "µs",
                    group: "A/B",
                    scale: Scale::Linear(0.0, 100.0),
                    ..Parameter::EMPTY
                },
                Parameter {
                    id: 7,
                    group: "C",
                    bypass: true,
                    scale: Scale::Toggle("Off", "On"),
                    ..Parameter::EMPTY
                },
            ],
            ..Descriptor::EMPTY
        }
    };
}

impl Plugin for Other {
    type Sample = f32;
    type State = ();

    fn new(_: &Setup) -> Self {
        Self
    }

    fn process(&mut self, block: &mut Block) {
        block.channels().zip(1_u8..).for_each(|(channel, number)| channel.fill(number.into()));
    }
}

fn info(plugin: &Vst3, index: i32) -> ParameterInfo {
    let mut info = unsafe { zeroed() };
    assert_eq!(unsafe { plugin.controller.getParameterInfo(index, &mut info) }, kResultOk);
    info
}

fn position(plugin: &Vst3, id: ParamID) -> f64 {
    unsafe { plugin.controller.getParamNormalized(id) }
}

fn arrange(plugin: &Vst3, inputs: &[u64], outputs: &[u64]) -> bool {
    let [(ins, in_count), (outs, out_count)] =
        [inputs, outputs].map(|side| (side.as_ptr().cast_mut(), side.len() as i32));
    unsafe { plugin.processor.setBusArrangements(ins, in_count, outs, out_count) == kResultOk }
}

fn output_arrangement(plugin: &Vst3) -> u64 {
    let mut arrangement = 0;
    unsafe { plugin.processor.getBusArrangement(1, 0, &mut arrangement) };
    arrangement
}

fn sent(lists: &Lists) -> Vec<(usize, [u8; 3])> {
    let mut sent = Vec::new();
    lists.each_sent(|frame, bytes| sent.push((frame, bytes)));
    sent
}

#[test]
fn parameters_have_the_ids_order_flags_and_steps_of_the_first_release() {
    let plugin = Vst3::start::<Probe>();
    let facts = |index| {
        let info = info(&plugin, index);
        (info.id, info.flags, info.stepCount)
    };
    let own = [(1, 0x10001, 1), (2, 1, 0), (3, 1, 0), (4, 0, 100), (5, 9, 2)];
    assert_eq!([0, 1, 2, 3, 4].map(facts), own);
    let midi = [
        (0xB0_0000, 0, 127),
        (0xB0_0081, 0, 16383),
        (0xB0_0082, 0x8001, 127),
        (0xB0_082F, 0x8001, 127),
    ];
    assert_eq!([5, 5 + 129, 5 + 130, 5 + 2095].map(facts), midi);
    assert_eq!(
        (facts(5 + 2096), unsafe { plugin.controller.getParameterCount() }),
        ((PROGRAM, 0x8008, 1), 2102)
    );
    assert_eq!(info(&plugin, 2).defaultNormalizedValue, 20_f64.ln() / 200_000_f64.ln());
    assert_eq!(unsafe { plugin.controller.normalizedParamToPlain(2, 0.25) }, 0.25);
    assert_eq!(
        [(2, 7), (0, 130), (16, 0)].map(|(channel, number)| plugin.mapped(channel, number)),
        [Some(0xB0_010D), None, None]
    );
}

#[test]
fn a_controllers_id_that_the_plug_in_has_is_skipped() {
    let plugin = Vst3::start::<Other>();
    assert_eq!([0, 1].map(|number| plugin.mapped(0, number).unwrap()), [0xB0_0000, 0xB0_0002]);
}

#[test]
fn a_stepped_value_is_rounded_and_not_floored_as_the_sdk_does() {
    let (plugin, lists) = (Vst3::start::<Probe>(), Lists::new());
    lists.add_point(5, 0, 0.2);
    lists.add_point(4, 0, 0.996);
    plugin.play(&lists, [0.0_f32]);
    assert_eq!([5, 4].map(|id| position(&plugin, id)), [0.0, 1.0]);
}

#[test]
fn text_with_a_unit_outside_ascii_can_be_typed_back() {
    let plugin = Vst3::start::<Other>();
    let (mut shown, mut typed) = ([0; 128], 0.0);
    unsafe {
        plugin.controller.getParamStringByValue(0xB0_0001, 0.25, &mut shown);
        plugin.controller.getParamValueByString(0xB0_0001, shown.as_mut_ptr(), &mut typed);
    }
    assert_eq!((text(&shown).as_str(), typed), ("25.0 µs", 0.25));
}

#[test]
fn groups_are_units_and_keys_have_names() {
    let plugin = Vst3::start::<Other>();
    let units = plugin.component.cast::<IUnitInfo>().unwrap();
    let unit = |index| unsafe {
        let mut info = zeroed();
        units.getUnitInfo(index, &mut info);
        (text(&info.name), info.parentUnitId)
    };
    let expected = [("Root", -1), ("A", 0), ("B", 1), ("C", 0), ("MIDI Channel 1", 0)];
    assert_eq!([0, 1, 2, 3, 4].map(unit), expected.map(|(name, parent)| (name.to_owned(), parent)));
    assert_eq!([0, 1, 2].map(|index| info(&plugin, index).unitId), [2, 3, 4]);

    let (plugin, mut name) = (Vst3::start::<Probe>(), [0; 128]);
    let (units, list) =
        (plugin.component.cast::<IUnitInfo>().unwrap(), plugin.program_change(9) as i32);
    unsafe {
        assert_eq!(
            [
                units.hasProgramPitchNames(list, 0),
                units.getProgramPitchName(list, 0, 36, &mut name)
            ],
            [kResultOk; 2]
        )
    };
    assert_eq!(text(&name), "Kick");
}

#[test]
fn a_program_is_heard_and_saved_and_is_not_recalled_over_later_edits() {
    let (plugin, lists) = (Vst3::start::<Probe>(), Lists::new());
    lists.add_point(PROGRAM, 0, 1.0);
    assert_eq!((plugin.play(&lists, [1.0_f32]), lists.changed(2)), ([3.0], Some(0.75)));
    lists.add_point(2, 0, 0.5);
    plugin.play(&lists, [0.0_f32]);

    let restored = Vst3::start::<Probe>();
    assert!(restored.load(&plugin.save()));
    lists.add_point(PROGRAM, 0, position(&restored, PROGRAM));
    assert_eq!((position(&restored, PROGRAM), restored.play(&lists, [1.0_f32])), (1.0, [2.0]));
}

#[test]
fn state_loads_before_there_is_a_handler_and_is_saved_with_nothing_around_it() {
    let (plugin, state) = (Vst3::create::<Probe>(false), with_data(b"hi"));
    assert!(plugin.load(&state));
    assert_eq!(position(&plugin, 2), 0.625);
    let values = [(1, 0.0), (2, 2.5), (3, 2.0), (4, 0.0), (5, 0.0)];
    let mut expected = Saved::read(&state[..]).unwrap();
    expected.values = values.to_vec();
    assert_eq!(plugin.save(), expected.to_bytes());
    assert!(!plugin.load(&with_data(b"panic")));
}

#[test]
fn the_controller_takes_the_components_state_and_has_none_of_its_own() {
    let plugin = Vst3::start::<Probe>();
    let give = |state: &[u8]| {
        with_stream(state, |stream| unsafe { plugin.controller.setComponentState(stream) })
    };
    assert!(give(&plugin.save()).is_some() && plugin.host.take_calls().is_empty());
    assert!(give(&with_data(b"")).is_some() && give(b"junk").is_none());
    assert_eq!(
        (position(&plugin, 2), plugin.host.take_calls()),
        (0.625, vec![Call::Restart(kParamValuesChanged)])
    );
    assert_eq!(
        with_stream(&[], |stream| unsafe {
            IEditControllerTrait::getState(&plugin.controller, stream)
        }),
        Some(vec![])
    );
    assert_eq!(
        unsafe { IEditControllerTrait::setState(&plugin.controller, std::ptr::null_mut()) },
        kResultOk
    );
}

#[test]
fn a_value_for_the_controller_is_shown_and_saved_but_only_a_buffer_or_an_activation_sounds_it() {
    let (plugin, lists) = (Vst3::start::<Probe>(), Lists::new());
    unsafe { plugin.controller.setParamNormalized(2, 0.5) };
    let saved = Saved::read(&plugin.save()[..]).unwrap().values[1];
    assert_eq!(
        (position(&plugin, 2), saved, plugin.play(&lists, [1.0_f32])),
        (0.5, (2, 2.0), [1.0])
    );
    plugin.deactivate();
    plugin.activate(1000.0, 4);
    assert_eq!(plugin.play(&lists, [1.0_f32]), [2.0]);
}

#[test]
fn an_inactive_plug_in_gives_silence_and_keeps_the_values() {
    let (plugin, lists) = (Vst3::create::<Probe>(false), Lists::new());
    lists.add_point(2, 0, 0.5);
    assert_eq!((plugin.play(&lists, [1.0_f32]), position(&plugin, 2)), ([0.0], 0.5));
}

#[cfg(target_os = "linux")]
#[test]
fn a_gesture_reaches_the_handler_on_the_timer_which_ends_with_the_plug_in() {
    let (plugin, lists) = (Vst3::start::<Probe>(), Lists::new());
    let mut calls = Vec::new();
    for controller in [GRAB_RATE, LET_GO] {
        lists.add_midi(&plugin, 0, [0xB0, controller, 100]);
        plugin.play(&lists, [0.0_f32]);
        assert_eq!(plugin.host.take_calls(), []);
        plugin.host.fire_timers();
        calls.extend(plugin.host.take_calls());
    }
    assert_eq!(calls, [Call::Begin(3), Call::Perform(3, 1.0), Call::End(3)]);
    let host = plugin.host.clone();
    drop(plugin);
    assert!(host.timers.lock().unwrap().is_empty());
}

#[test]
fn a_restart_happens_in_a_host_that_only_ever_processes() {
    let (plugin, lists) = (Vst3::start::<Probe>(), Lists::new());
    lists.add_point(4, 0, 0.05);
    lists.add_midi(&plugin, 0, [0xB0, RESTART, 0]);
    let has_restarted = |_| {
        plugin.play(&lists, [0.0_f32]);
        std::thread::sleep(std::time::Duration::from_millis(1));
        unsafe { plugin.processor.getLatencySamples() == 5 }
    };
    assert!((0..30_000).any(has_restarted));
}

#[test]
fn every_layout_has_its_own_arrangement_and_plays() {
    const LEFT_ALONE: u64 = 1;
    for arrangement in [kMono, LEFT_ALONE, kStereo, k40Music, k51, k71Music, 0b1011] {
        let plugin = Vst3::create::<Other>(true);
        assert!(arrange(&plugin, &[arrangement], &[arrangement]));
        assert_eq!(output_arrangement(&plugin), arrangement);
        plugin.activate(1000.0, 4);
        // The host has one channel too many, which must not keep what was in it.
        let count = arrangement.count_ones() as usize;
        let mut samples = vec![9.0_f32; count + 1];
        let channels: &mut Vec<_> = &mut samples.iter_mut().map(std::ptr::from_mut).collect();
        plugin.process(&Lists::new(), &mut [], &mut [bus(channels)], 1);
        assert_eq!(samples, [&[1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0][..count], &[0.0]].concat());
    }
}

#[test]
fn an_arrangement_that_no_layout_has_is_refused_with_the_nearest_on_offer() {
    let plugin = Vst3::create::<Other>(true);
    assert_eq!(
        (arrange(&plugin, &[k71Cine], &[k71Cine]), output_arrangement(&plugin)),
        (false, k71Music)
    );
    assert_eq!(
        (arrange(&plugin, &[kMono], &[kStereo]), output_arrangement(&plugin)),
        (false, kStereo)
    );
    plugin.activate(1000.0, 4);
    assert_eq!(
        [kMono, kStereo].map(|wanted| arrange(&plugin, &[wanted], &[wanted])),
        [false, true]
    );
}

#[test]
fn a_side_chain_that_is_left_out_or_switched_off_is_silent() {
    let plugin = Vst3::create::<Probe>(true);
    assert!(arrange(&plugin, &[kMono, kEmpty], &[kStereo, kMono]));
    plugin.activate(1000.0, 4);
    for (buses, is_on, expected) in [(2, 1, 7.0), (1, 1, 0.0), (2, 0, 0.0)] {
        let mut samples = [1.0_f32, 7.0, 9.0, 9.0, 9.0];
        let [main, key, left, right, send] = samples.each_mut().map(std::ptr::from_mut);
        unsafe { plugin.component.activateBus(0, 0, 1, is_on) };
        let mut tables = [vec![main], vec![key], vec![left, right], vec![send]];
        let [main, key, out, send] = tables.each_mut().map(|table| bus(table));
        plugin.process(&Lists::new(), &mut [main, key][..buses], &mut [out, send], 1);
        assert_eq!(samples[2..], [1.0, 1.0, expected]);
    }
}

#[test]
fn double_precision_is_offered_where_the_plug_in_has_it() {
    let [single, double] = [Vst3::start::<Probe>(), Vst3::start::<Probe<f64>>()];
    let offers =
        [&single, &double].map(|plugin| unsafe { plugin.processor.canProcessSampleSize(1) });
    assert_eq!(
        (offers, double.play(&Lists::new(), [1e-300])),
        ([kResultFalse, kResultOk], [1e-300])
    );
}

#[test]
fn events_are_delivered_in_a_call_of_no_frames_and_in_order_of_time() {
    let (plugin, lists) = (Vst3::start::<Probe>(), Lists::new());
    lists.add_midi(&plugin, 0, [0x80, 60, 5]);
    plugin.process(&lists, &mut [], &mut [], 0);
    assert_eq!(sent(&lists), [(0, [0x81, 60, 5])]);

    let dump = [0xF0, 1, 0xF7];
    let data = DataEvent { size: 3, r#type: 0, bytes: dump.as_ptr() };
    lists.add_midi(&plugin, 6, [0x90, 60, 100]);
    lists.add_event(2, Event_::EventTypes_::kDataEvent, Event__type0 { data });
    lists.add_midi(&plugin, 6, [0xB0, 64, 64]);
    plugin.play(&lists, [0.0_f32; 8]);
    assert_eq!(sent(&lists), [(2, dump), (6, [0xB1, 64, 64]), (6, [0x91, 60, 100])]);
}

#[test]
fn all_notes_off_goes_out_with_a_note_off_for_each_held_note() {
    let (plugin, lists) = (Vst3::start::<Probe>(), Lists::new());
    for bytes in [[0x90, 60, 100], [0x90, 64, 100], [0x92, 67, 100]] {
        lists.add_midi(&plugin, 0, bytes);
    }
    plugin.play(&lists, [0.0_f32]);
    lists.add_midi(&plugin, 1, [0xB0, 123, 0]);
    plugin.play(&lists, [0.0_f32; 2]);
    assert_eq!(sent(&lists), [(1, [0x81, 60, 0]), (1, [0x81, 64, 0]), (1, [0xB1, 123, 0])]);
}

#[test]
fn the_transport_is_asked_for_and_passed_on() {
    let (plugin, mut lists) = (Vst3::start::<Probe>(), Lists::new());
    let needs = plugin.component.cast::<IProcessContextRequirements>().unwrap();
    assert_eq!(unsafe { needs.getProcessContextRequirements() }, 1024 | 128 | 64 | 16 | 8 | 4);
    lists.add_point(5, 0, 1.0);
    assert_eq!(plugin.play(&lists, [0.0_f32]), [-1.0]);
    lists.time = Some(ProcessContext { state: 512, projectTimeMusic: 7.5, ..unsafe { zeroed() } });
    assert_eq!(plugin.play(&lists, [0.0_f32]), [7.5]);
}

#[test]
fn a_replaced_vst2_is_declared_and_its_automation_is_mapped() {
    assert_eq!(
        unsafe { [factory::<Probe>().countClasses(), factory::<Other>().countClasses()] },
        [1, 2]
    );
    let compatibility = make::<IPluginCompatibility>(&factory::<Other>(), 1);
    let json = with_stream(&[], |stream| unsafe { compatibility.getCompatibilityJSON(stream) });
    let expected = r#"[{"New":"00112233445566778899AABBCCDDEEFF","Old":["5653544F6C64316F6C64000000000000"]}]"#;
    assert_eq!(json.unwrap(), expected.as_bytes());

    let plugin = Vst3::start::<Other>();
    let remap = |class, index| {
        let (map, mut id) = (plugin.component.cast::<IRemapParamID>()?, 0);
        (unsafe { map.getCompatibleParamID(&class, index, &mut id) } == kResultOk).then_some(id)
    };
    let old = ::vst3::uid(0x5653_544F, 0x6C64_316F, 0x6C64_0000, 0);
    assert_eq!([remap(old, 1), remap(old, 2), remap([0; 16], 1)], [Some(7), None, None]);
}

#[test]
fn a_vst2s_state_loads_in_each_form_that_hosts_give_it() {
    let mut saved = Saved::default();
    saved.values = vec![(0xB0_0001, 25.0)];
    let chunk = [&(saved.to_bytes().len() as u32).to_be_bytes()[..], &saved.to_bytes()].concat();
    let patch = |kind: &[u8], id: &[u8], count: u8, rest: &[&[u8]]| {
        [&[b"CcnK\0\0\0\0", kind, b"\0\0\0\x02", id, &[0, 0, 0, 1, 0, 0, 0, count]], rest]
            .concat()
            .concat()
    };
    let program = |position: f32| patch(b"FxCk", b"Old1", 1, &[&[0; 28], &position.to_be_bytes()]);
    let forms = [
        patch(b"FBCh", b"Old1", 1, &[&[0; 128], &chunk]),
        patch(b"FPCh", b"Old1", 2, &[&[0; 28], &chunk]),
        program(0.25),
        patch(b"FxBk", b"Old1", 2, &[&[0, 0, 0, 1], &[0; 124], &program(0.75), &program(0.25)]),
    ];
    for form in forms {
        for (header, bypass) in [(&b""[..], 0.0), (b"VstW\0\0\0\x08\0\0\0\x01\0\0\0\x01", 1.0)] {
            let (plugin, state) = (Vst3::start::<Other>(), [header, &form].concat());
            assert!((0..state.len()).all(|length| !plugin.load(&state[..length])));
            assert!(plugin.load(&state));
            assert_eq!([0xB0_0001, 7].map(|id| position(&plugin, id)), [0.25, bypass]);
        }
    }
    assert!(!Vst3::start::<Other>().load(&patch(b"FPCh", b"Else", 2, &[&[0; 28], &chunk])));
}

#[test]
fn no_call_with_a_null_pointer_or_a_wild_index_does_harm() {
    use std::ptr::null_mut;
    let Vst3 { component, processor, controller, .. } = &Vst3::start::<Probe>();
    let units = component.cast::<IUnitInfo>().unwrap();
    for index in [i32::MIN, -1, 9999, i32::MAX] {
        let results = unsafe {
            [
                component.getBusInfo(0, index, 0, &mut zeroed()),
                component.getBusInfo(0, 0, index, &mut zeroed()),
                component.activateBus(0, 0, index, 1),
                IComponentTrait::setState(component, null_mut()),
                processor.getBusArrangement(index, index, &mut 0),
                processor.setupProcessing(&mut zeroed()),
                processor.process(null_mut()),
                controller.getParameterInfo(index, &mut zeroed()),
                controller.getParameterInfo(0, null_mut()),
                controller.setParamNormalized(index as u32, 0.5),
                controller.getParamValueByString(2, null_mut(), &mut 0.0),
                units.getUnitInfo(index, &mut zeroed()),
                units.getProgramName(PROGRAM as i32, index, &mut [0; 128]),
            ]
        };
        assert!(
            results.iter().all(|result| [kResultFalse, kInvalidArgument].contains(result)),
            "{results:?}"
        );
    }
}
