//! The parts that only VST2 has.

use std::cell::RefCell;
use std::ffi::{CStr, c_void};
use std::ptr::null_mut;
use std::sync::Arc;

use plugwright_runtime::vst2::*;
use plugwright_runtime::*;

use crate::probe::{self, Probe};
use crate::vst2_host::*;

thread_local!(static LOG: RefCell<Vec<String>> = RefCell::default());

fn log(entry: impl std::fmt::Debug) {
    LOG.with_borrow_mut(|log| log.push(format!("{entry:?}")));
}

/// The layout that the plug-in would change to.
static WISH: std::sync::Mutex<Option<&Layout>> = std::sync::Mutex::new(None);

struct Tuner;

impl Described for Tuner {
    const DESCRIPTOR: &'static Descriptor =
        &Descriptor { features: &[], vst3_categories: c"Fx|Generator", ..probe::DESCRIPTOR };
}

impl Plugin for Tuner {
    type Sample = f32;
    type State = ();

    fn new(_: &Setup) -> Self {
        Self
    }

    fn process(&mut self, block: &mut Block) {
        block.channels().for_each(|channel| channel.fill(1.0));
    }

    fn vst2(_: &Arc<()>, _: &Host) -> Box<dyn Extension<Self>> {
        Box::new(Self)
    }
}

impl Extension<Tuner> for Tuner {
    fn parameter_steps(&self, _: usize) -> Option<Steps> {
        Some(Steps::new(0.0, 0.05, 0.25))
    }

    fn wanted_layout(&self) -> Option<&'static Layout> {
        WISH.lock().unwrap().take()
    }

    fn vendor_specific(&self, host: &Vst2Host, _: i32, _: isize, _: *mut c_void, _: f32) -> isize {
        let Clocks { nanoseconds, frames_to_midi_clock, smpte, .. } = host.clocks();
        let smpte =
            smpte.map(|smpte| (smpte.rate.map(f64::round), smpte.is_drop_frame, smpte.offset));
        log((nanoseconds, frames_to_midi_clock, smpte));
        let own_folder = std::env::current_exe().unwrap().parent().map(Into::into);
        log(cfg!(windows)
            || host.directory().map(|folder| folder.canonicalize().unwrap()) == own_folder);
        0
    }
}

#[test]
fn clocks_the_folder_steps_and_every_category_are_there() {
    let plugin = Vst2::start::<Tuner>(4);
    ANSWER.set(|opcode, _, wanted, _| {
        let time = sys::TimeInfo {
            flags: wanted as i32 & !(1 << 15),
            nano_seconds: 5.0,
            smpte_frame_rate: 4,
            smpte_offset: 80,
            ..unsafe { std::mem::zeroed() }
        };
        if opcode == 7 { Box::into_raw(Box::new(time)) as isize } else { 0 }
    });
    plugin.ask(50, 0, 0);
    assert_eq!(LOG.take(), ["(Some(5.0), None, Some((Some(30.0), true, 80)))", "true"]);
    let (_, latency) = plugin.fill(56, 3, &[], 152);
    assert_eq!(([88, 92].map(|at| word_at(&latency, at)), plugin.ask(35, 0, 0)), ([5, 25], 11));
}

#[test]
fn new_pins_are_offered_with_io_changed_and_are_not_read_before_the_host_resumes() {
    let plugin = Vst2::start::<Tuner>(4);
    let play = || {
        let mut samples = [0.0; 6];
        let channels = samples.each_mut().map(std::ptr::from_mut);
        plugin.process_raw(&channels, &channels, 1);
        samples.iter().sum::<f32>()
    };
    for (answer, pins) in
        [((|_, _, _, _| 0) as Answer, 2), (|opcode, _, _, _| (opcode == 13).into(), 6)]
    {
        ANSWER.set(answer);
        *WISH.lock().unwrap() = Some(&Tuner::LAYOUTS[2]);
        plugin.ask(IDLE, 0, 0);
        assert_eq!((plugin.header().num_outputs, play()), (pins, 2.0));
    }
    plugin.ask(MAINS_CHANGED, 0, 1);
    assert_eq!(play(), 6.0);
}

struct Halver;
struct Extras(Host);

impl Described for Halver {
    const DESCRIPTOR: &'static Descriptor =
        &Descriptor { name: "Halver", vst2_id: 77, kind: Kind::Instrument, ..probe::DESCRIPTOR };
}

impl Plugin for Halver {
    type Sample = f32;
    type State = ();

    fn new(_: &Setup) -> Self {
        Self
    }

    fn process(&mut self, _: &mut Block) {}

    fn start(&mut self) {
        log("start");
    }

    fn stop(&mut self) {
        log("stop");
    }

    fn vst2(_: &Arc<()>, host: &Host) -> Box<dyn Extension<Self>> {
        Box::new(Extras(host.clone()))
    }
}

impl Extension<Halver> for Extras {
    fn before_process(&self, _: &mut Halver, host: &Vst2Host) {
        log((host.process_level(), host.automation()));
    }

    fn vendor_specific(
        &self,
        host: &Vst2Host,
        index: i32,
        _: isize,
        _: *mut c_void,
        _: f32,
    ) -> isize {
        log((self.0.info().unwrap(), self.0.is_offline()));
        log([host.sample_rate(), host.block_size(), host.input_latency(), host.output_latency()]);
        log((host.language(), host.can_do(c"sizeWindow"), host.can_do(c"other")));
        host.vendor_specific(index, 0, 0.0)
    }

    fn set_pan_law(&self, law: PanLaw, centre_gain: f32) -> bool {
        log((law, centre_gain));
        true
    }

    fn begin_set_program(&self) {
        log("begin");
    }

    fn end_set_program(&self) {
        log("end");
    }

    fn accepts_patch(&self, patch: &PatchInfo) -> Option<bool> {
        Some(patch.is_bank && patch.version == 3)
    }

    fn midi_programs(&self, channel: u8) -> Vec<MidiProgram> {
        let kit = MidiProgram {
            name: "Kit".into(),
            number: 5,
            bank: Some((1, 2)),
            category: Some(0),
            omni: false,
        };
        if channel == 9 { vec![MidiProgram::default(), kit] } else { Vec::new() }
    }

    fn midi_categories(&self, _: u8) -> Vec<MidiCategory> {
        vec![MidiCategory { name: "Drums".into(), parent: None }]
    }

    fn current_midi_program(&self, channel: u8) -> Option<usize> {
        (channel == 9).then_some(1)
    }

    fn key_name(&self, channel: u8, program: usize, key: u8) -> Option<String> {
        Some(format!("{channel} {program} {key}"))
    }

    fn midi_names_changed(&self, channel: u8) -> bool {
        channel == 9
    }

    fn has_variable_io(&self) -> bool {
        true
    }

    fn set_total_frames(&self, _: &mut Halver, frames: usize) {
        log(frames);
    }

    fn process_variable_io(&self, _: &mut Halver, io: VariableIo) -> Progress {
        for (input, output) in io.inputs.iter().zip(io.outputs) {
            output.iter_mut().zip(input.iter().step_by(2)).for_each(|(to, from)| *to = *from);
        }
        Progress { read: io.inputs[0].len(), written: io.inputs[0].len() / 2 }
    }

    fn shell(&self) -> &'static [ShellEntry] {
        const { &[ShellEntry::of::<Halver>(), ShellEntry::of::<Probe>()] }
    }

    fn editor_size(&self) -> Option<(u16, u16)> {
        Some((300, 200))
    }

    fn open_editor(&self, host: &Vst2Host, _: *mut c_void) -> bool {
        let types = &[FileType { name: "Wave", extension: "wav" }];
        for action in [FileAction::Load, FileAction::LoadMany] {
            log(host.select_files(&FileSelector {
                action,
                title: "Pick",
                initial_path: "/a",
                types,
            }));
        }
        host.size_window(640, 480)
    }
}

#[test]
fn the_plug_in_can_ask_about_the_host() {
    ANSWER.set(|opcode, index, _, pointer| unsafe {
        match opcode {
            32 => pointer.copy_from(c"Maker".as_ptr().cast(), 6),
            33 => pointer.copy_from(c"Host".as_ptr().cast(), 5),
            37 => return (CStr::from_ptr(pointer.cast()) == c"sizeWindow").into(),
            35 => return index as isize + 1,
            23 | 24 | 38 => return 4,
            _ => {}
        }
        opcode as isize
    });
    let plugin = Vst2::start::<Halver>(8);
    assert_eq!(plugin.ask(50, 41, 0), 42);
    plugin.process([0.0]);
    let expected = [
        r#"(HostInfo { name: "Host", vendor: "Maker", version: "34" }, true)"#,
        "[Some(16), Some(17), Some(18), Some(19)]",
        "(Italian, Some(true), None)",
        "(Offline, ReadWrite)",
    ];
    assert_eq!(LOG.take(), expected);
}

#[test]
fn notices_reach_the_plug_in() {
    let plugin = Vst2::start::<Halver>(8);
    assert_eq!([71, 72, 67, 68].map(|opcode| plugin.ask(opcode, 0, 0)), [1; 4]);
    assert_eq!(plugin.call(74, 0, 1, null_mut::<u8>(), 0.5), 1);
    assert_eq!(LOG.take().join(" "), r#""start" "stop" "begin" "end" (EqualPower, 0.5)"#);
    assert_eq!([75, 76].map(|opcode| plugin.fill(opcode, 0, &[1, 0, 3, 0], 64).0), [1, -1]);
}

#[test]
fn midi_programs_have_names() {
    let plugin = Vst2::start::<Halver>(8);
    assert_eq!(plugin.tell(51, 0, c"midiProgramNames"), 1);
    let (count, kit) = plugin.fill(62, 9, &[1], 80);
    assert_eq!(
        (count, text_at(&kit, 4), &kit[68..71], word_at(&kit, 72)),
        (2, "Kit", &[5, 1, 2][..], 0)
    );
    assert_eq!(plugin.fill(63, 9, &[], 80), (1, kit));
    assert_eq!([plugin.fill(62, 0, &[0], 80).0, plugin.fill(63, 0, &[], 80).0], [0, -1]);
    let (count, category) = plugin.fill(64, 9, &[0], 76);
    assert_eq!((count, text_at(&category, 4), word_at(&category, 68)), (1, "Drums", -1));
    assert_eq!([plugin.ask(65, 9, 0), plugin.ask(65, 0, 0)], [1, 0]);
    assert_eq!(text_at(&plugin.fill(66, 9, &[1, 40], 80).1, 8), "9 1 40");
}

#[test]
fn variable_io_writes_fewer_frames_than_it_reads() {
    #[repr(C)]
    struct Job(*const *mut f32, *const *mut f32, i32, i32, *mut i32, *mut i32);
    assert_eq!(Vst2::start::<Probe>(8).ask(41, 0, 0), 0);
    let plugin = Vst2::start::<Halver>(8);
    assert_eq!([plugin.ask(41, 0, 0), plugin.ask(73, 0, 4)], [1, 4]);
    let (mut samples, mut read, mut written) = ([[1.0, 2.0, 3.0, 4.0]; 2], 0, 0);
    let channels = samples.each_mut().map(|channel| channel.as_mut_ptr());
    let mut job = Job(channels.as_ptr(), channels.as_ptr(), 4, 4, &raw mut read, &raw mut written);
    assert_eq!(plugin.call(41, 0, 0, &raw mut job, 0.0), 1);
    assert_eq!(
        (samples[1], read, written, LOG.take()),
        ([1.0, 3.0, 3.0, 4.0], 4, 2, vec!["4".into()])
    );
}

#[test]
fn a_shell_lists_its_plug_ins_and_makes_the_one_that_is_wanted() {
    let shell = Vst2::start::<Halver>(8);
    assert_eq!(shell.ask(35, 0, 0), 10);
    let (id, name) = shell.fill(70, 0, &[], 64);
    assert_eq!((id, text_at(&name, 0)), (77, "Halver"));
    assert_eq!([0; 2].map(|_| shell.fill(70, 0, &[], 64).0), [0x5072_6F62, 0]);

    ANSWER.set(|opcode, _, _, _| if opcode == 2 { 0x5072_6F62 } else { 0 });
    assert_eq!(Vst2::start::<Halver>(8).text(48, 0, 64), probe::DESCRIPTOR.name);
    ANSWER.set(|opcode, _, _, _| if opcode == 2 { 77 } else { 0 });
    let halver = Vst2::start::<Halver>(8);
    assert_eq!((halver.ask(35, 0, 0), halver.header().flags & 0x101), (2, 0x101));
}

#[test]
fn an_editor_can_be_sized_and_can_ask_for_files() {
    const WORD: usize = size_of::<usize>();
    const PATHS: usize = 16 + WORD + 1024;
    const MANY: &[&[u8; 3]; 2] = &[b"/b\0", b"/c\0"];
    let plugin = Vst2::start::<Halver>(8);
    ANSWER.set(|opcode, index, value, selector| unsafe {
        let word = |offset: usize| selector.add(offset).cast::<*const u8>();
        let text = |start: *const u8| CStr::from_ptr(start.cast());
        match opcode {
            45 => {
                log([selector.add(16 + WORD), *word(PATHS), word(16).read().add(144)].map(text));
                word(PATHS + WORD).write(c"/one".as_ptr().cast());
                word(PATHS + 3 * WORD).write(MANY.as_ptr().cast());
                word(PATHS + 4 * WORD).cast::<i32>().write(2);
            }
            46 => log("closed"),
            _ => log((opcode, index, value)),
        }
        1
    });
    let mut rectangle = null_mut::<[i16; 4]>();
    plugin.call(13, 0, 0, &raw mut rectangle, 0.0);
    assert_eq!(unsafe { *rectangle }, [0, 0, 200, 300]);
    assert_eq!(plugin.ask(14, 0, 0), 1);
    let asked = r#"["Pick", "/a", "wav"] "closed""#;
    assert_eq!(
        LOG.take().join(" "),
        format!(r#"{asked} ["/one"] {asked} ["/b", "/c"] (15, 640, 480)"#)
    );
}
