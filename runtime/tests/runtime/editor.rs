//! The window, with no display. `tests/interop/editor` puts it into hosts.

use std::sync::Arc;
use std::time::Duration;

use plugwright_runtime::editor::design::{Design, Panel};
use plugwright_runtime::editor::{Canvas, Context, Event, Key, Point, TestEditor, View};
use plugwright_runtime::saved::Saved;
use plugwright_runtime::testing::TestHost;
use plugwright_runtime::*;

use crate::clap_host::Clap;
use crate::heap_counter::heap_uses;
use crate::probe::Probe;

const LEVEL: Param<f32> = Param::at(1);
const MODE: Param<i32> = Param::at(2);
const WIDE: Param<bool> = Param::at(3);
const STEPS: Param<i32> = Param::at(4);
const OUTPUT: Meter = Meter::at(0);
const SECOND: Duration = Duration::from_secs(1);
/// The text of this level panics.
const CURSED: f32 = 13.0;

struct Desk;

impl Described for Desk {
    const DESCRIPTOR: &'static Descriptor = &Descriptor {
        name: "Desk",
        layouts: &[Layout { inputs: MONO, outputs: MONO }],
        parameters: &[
            Parameter { bypass: true, ..parameter(1, Scale::Toggle("Off", "On")) },
            Parameter { default: 50.0, unit: "%", ..parameter(2, Scale::Linear(0.0, 100.0)) },
            parameter(3, Scale::List(&["A", "B", "C"])),
            parameter(4, Scale::Toggle("Off", "On")),
            parameter(5, Scale::Integer(0, 4)),
        ],
        presets: &[Preset { name: "Loud", values: &[(2, 90.0), (3, 2.0)] }],
        ..Descriptor::EMPTY
    };
    const METERS: &'static [MeterInfo] = &[MeterInfo::new("Out", MeterKind::Output, -60.0, 6.0)];
    const WINDOW: Option<Window> = window!(Desk, &DESIGN, Pad);
}

const MONO: &[Bus] = &[Bus { name: "Main", speakers: Speakers::Mono }];
const DESIGN: Design = Design {
    classes: &["Pad"],
    panels: &[Panel { class: 0, title: "", size: [80.0, 80.0] }],
    ..Design::EMPTY
};

const fn parameter(id: u32, scale: Scale) -> Parameter {
    Parameter { id, name: "Control", scale, ..Parameter::EMPTY }
}

impl Plugin for Desk {
    type Sample = f32;
    type State = ();

    fn new(_setup: &Setup) -> Self {
        Self
    }

    fn process(&mut self, block: &mut Block) {
        let level = block.channels().flatten().fold(0.0, |peak, sample| sample.max(peak));
        block.host().report(OUTPUT, gain_to_decibels(level));
    }

    fn value_to_text(_parameter: &Parameter, value: f64) -> Option<String> {
        assert!(value != CURSED.into(), "as the test asks");
        None
    }
}

/// Draws far outside itself, begins a gesture that it never ends, and panics at the wheel.
struct Pad;

impl View for Pad {
    type State = ();

    fn new(_state: Arc<()>) -> Self {
        Self
    }

    fn draw(&mut self, canvas: &mut Canvas, context: &Context) {
        let ink = editor::Color::rgb(0xFF_00_FF);
        canvas.polygon(&[[-9e3, -9e3], [9e4, -9e3], [-9e3, 9e4]], ink);
        for wild in [f32::NAN, f32::INFINITY, -1e30, 1e30, 0.0, -1.0] {
            let area = editor::Rect::new(wild, 5.0, wild, wild);
            canvas.line(&[[wild, 0.0], [5.0, wild]], wild, ink);
            canvas.arc([5.0, 5.0], wild, [wild, 1.0], 1.0, ink);
            canvas.circle([wild, 5.0], wild, ink);
            canvas.rounded(area, wild, ink);
            canvas.text(area, "Größe 音", 12.0, editor::Align::Right, ink);
            canvas.text(context.area(), "A", wild, editor::Align::Left, ink);
        }
    }

    fn handle(&mut self, event: Event, context: &Context) -> bool {
        match event {
            Event::Press([x, _]) => {
                context.begin_edit(LEVEL);
                context.edit(LEVEL, x);
            }
            Event::Wheel(..) => panic!("as the test asks"),
            _ => return false,
        }
        true
    }
}

fn open() -> (TestHost<Desk>, TestEditor) {
    let host = TestHost::new(48000.0);
    let editor = TestEditor::open(&host);
    (host, editor)
}

fn middle<T>(editor: &TestEditor, param: Param<T>) -> Point {
    editor.area_of(param).unwrap().center()
}

fn press(editor: &mut TestEditor, keys: &[Key]) -> Vec<bool> {
    keys.iter().map(|&key| editor.send(Event::Key(key))).collect()
}

#[test]
fn a_drag_is_one_gesture_and_shift_makes_it_fine() {
    let (host, mut editor) = open();
    let [x, y] = middle(&editor, LEVEL);
    editor.send(Event::Press([x, y]));
    editor.send(Event::Move([x, y - 40.0]));
    assert_eq!(host.text(LEVEL), "70.0 %");
    editor.hold_shift(true);
    editor.send(Event::Move([x, y - 80.0]));
    editor.wait(SECOND);
    assert!(host.is_in_gesture(LEVEL));
    editor.send(Event::Release([x, y - 80.0]));
    assert_eq!((host.text(LEVEL).as_str(), host.is_in_gesture(LEVEL)), ("72.0 %", false));
}

#[test]
fn a_double_click_resets_and_two_slow_clicks_do_not() {
    let (mut host, mut editor) = open();
    host.set(LEVEL, 10.0);
    for (pause, expected) in [(SECOND, 10.0), (Duration::ZERO, 50.0)] {
        editor.wait(SECOND);
        editor.click(middle(&editor, LEVEL));
        editor.wait(pause);
        editor.click(middle(&editor, LEVEL));
        assert_eq!((host.host().get(LEVEL), host.is_in_gesture(LEVEL)), (expected, false));
    }
}

#[test]
fn turns_of_the_wheel_are_one_gesture_that_ends_by_itself() {
    let (host, mut editor) = open();
    for _ in 0..3 {
        editor.send(Event::Wheel(middle(&editor, LEVEL), 1.0));
        editor.wait(SECOND / 10);
        assert!(host.is_in_gesture(LEVEL));
    }
    editor.wait(SECOND);
    assert_eq!((host.text(LEVEL).as_str(), host.is_in_gesture(LEVEL)), ("56.0 %", false));
    // A touchpad's small movements add up.
    (0..5).for_each(|_| _ = editor.send(Event::Wheel(middle(&editor, STEPS), 0.5)));
    assert_eq!(host.host().get(STEPS), 2);
}

#[test]
fn a_value_is_typed_and_nonsense_is_refused() {
    let (host, mut editor) = open();
    let knob = editor.area_of(LEVEL).unwrap();
    editor.click([knob.center()[0], knob.bottom() + 12.0]);
    editor.type_text("loud\n");
    assert_eq!(host.host().get(LEVEL), 50.0);
    editor.type_text("12,5 %\n");
    assert_eq!(host.host().get(LEVEL), 12.5);
    editor.type_text("99");
    press(&mut editor, &[Key::Escape]);
    assert_eq!(host.host().get(LEVEL), 12.5);
    editor.type_text("27");
    press(&mut editor, &[Key::Left, Key::Backspace, Key::Character('8'), Key::Enter]);
    assert_eq!(host.host().get(LEVEL), 87.0);
}

#[test]
fn an_entry_that_is_left_as_it_was_does_not_round_the_value() {
    let (mut host, mut editor) = open();
    host.set(LEVEL, 1.0 / 3.0);
    editor.click(middle(&editor, LEVEL));
    assert_eq!(press(&mut editor, &[Key::Enter, Key::Enter]), [true; 2]);
    assert_eq!(host.host().get(LEVEL), 1.0 / 3.0);
}

#[test]
fn the_keyboard_reaches_every_control_and_leaves_other_keys_to_the_host() {
    use Key::*;
    let (host, mut editor) = open();
    assert_eq!(press(&mut editor, &[Character(' '), Tab, Up, Enter]), [false; 4]);
    editor.click(middle(&editor, LEVEL));
    assert_eq!(press(&mut editor, &[Character(' '), Character('r'), Up]), [false, false, true]);
    press(&mut editor, &[Tab, Enter, Down, Enter, Tab, Enter, Tab, PageUp, Down]);
    let texts = [host.text(LEVEL), host.text(MODE), host.text(WIDE), host.text(STEPS)];
    assert_eq!(texts, ["51.0 %", "B", "On", "3"]);
    editor.hold_shift(true);
    press(&mut editor, &[Tab, Delete]);
    assert_eq!(host.text(WIDE), "Off");
    assert_eq!(press(&mut editor, &[Escape, Up]), [true, false]);
}

#[test]
fn a_menu_and_a_switch_are_clicked() {
    let (host, mut editor) = open();
    let closed = editor.screenshot();
    editor.click(middle(&editor, MODE));
    assert_ne!(editor.screenshot(), closed);
    let menu = editor.area_of(MODE).unwrap();
    editor.click([menu.center()[0], menu.bottom() + 40.0]);
    editor.click(middle(&editor, WIDE));
    assert_ne!(host.text(MODE), "A");
    assert_eq!(host.text(WIDE), "On");
}

#[test]
fn a_preset_sets_all_but_the_bypass() {
    let (mut host, mut editor) = open();
    host.set(STEPS, 3);
    editor.click(middle(&editor, Param::<bool>::at(0)));
    editor.send(Event::MenuPress([2.0, 2.0]));
    press(&mut editor, &[Key::Home, Key::Down, Key::Enter]);
    let values = Saved::read(&host.save()[..]).unwrap().values;
    assert_eq!(values, [(1, 1.0), (2, 90.0), (3, 2.0), (4, 0.0), (5, 0.0)]);
}

#[test]
fn an_idle_window_draws_nothing_and_a_change_draws_little() {
    let (mut host, mut editor) = open();
    let whole = editor.draw();
    editor.wait(SECOND);
    assert_eq!(editor.draw(), 0);
    host.set(STEPS, 1);
    assert!((1..whole / 4).contains(&editor.draw()));
    host.process(&[&[0.5]]);
    assert!((1..whole / 4).contains(&editor.draw()));
    // The meter falls, and then all is still again, though silence goes on being reported.
    let drawn = [0; 6].map(|_| {
        host.process(&[&[0.0]]);
        editor.wait(SECOND);
        editor.draw()
    });
    assert!(drawn[0] > 0 && drawn[4..] == [0, 0], "{drawn:?}");
}

#[test]
fn a_peak_between_two_frames_is_shown() {
    let pictures = [&[0.5, 0.0, 0.0][..], &[0.5], &[0.0]].map(|blocks| {
        let (mut host, mut editor) = open();
        blocks.iter().for_each(|&level| _ = host.process(&[&[level]]));
        editor.screenshot()
    });
    assert!(pictures[0] == pictures[1] && pictures[1] != pictures[2]);
}

#[test]
fn a_meter_allocates_nothing_and_is_not_saved() {
    let (host, _editor) = open();
    let saved = host.save();
    let report =
        || [-3.0, f32::NAN].into_iter().for_each(|level| host.host().report(OUTPUT, level));
    assert_eq!(heap_uses(report), 0);
    assert_eq!((host.host().reading(OUTPUT), host.save()), (-3.0, saved));
}

#[test]
fn the_size_is_saved_only_once_it_has_been_changed() {
    let (host, mut editor) = open();
    let (area, untouched) = (editor.area(), host.save());
    assert!(!untouched.windows(4).any(|tag| tag == b"ZOOM"));
    let corner = [area.width - 4.0, area.height - 4.0];
    editor.drag(corner, [corner[0] + area.width / 2.0, corner[1] + area.height / 2.0]);

    let mut later = TestHost::<Desk>::new(48000.0);
    later.load(&host.save()).unwrap();
    let larger = [area.width, area.height].map(|side| (side * 1.5).round() as u32);
    assert_eq!(TestEditor::open(&later).screenshot().size(), larger);
    later.load(&untouched).unwrap();
    assert_eq!(later.save(), untouched);

    let mut absurd = Saved::default();
    absurd.zoom = Some(u32::MAX);
    later.load(&absurd.to_bytes()).unwrap();
    assert_eq!(Saved::read(&later.save()[..]).unwrap().zoom, Some(300));
}

#[test]
fn state_as_the_first_release_wrote_it_loads_and_is_drawn() {
    let (mut host, mut editor) = open();
    let before = editor.screenshot();
    host.load(b"PWST\x18\0\0\0\x01\0\0\0PARM\x0C\0\0\0\x02\0\0\0\0\0\0\0\0\0\x34\x40").unwrap();
    assert_eq!(host.text(LEVEL), "20.0 %");
    let after = editor.screenshot();
    assert!(after != before && after.size() == before.size());
}

/// The `editor` feature is on here, as it is for a plug-in beside one that has a window.
#[test]
fn a_plug_in_that_asks_for_no_window_has_none() {
    let plugin: Clap = crate::clap::start();
    let gui =
        unsafe { (*plugin.plugin).get_extension.unwrap()(plugin.plugin, c"clap.gui".as_ptr()) };
    assert!(gui.is_null());
    let (mut host, mut saved) = (TestHost::<Probe<f32>>::new(48000.0), Saved::default());
    saved.zoom = Some(150);
    host.load(&saved.to_bytes()).unwrap();
    assert_eq!(Saved::read(&host.save()[..]).unwrap().zoom, None);
}

#[test]
fn closing_ends_every_gesture() {
    for is_own_view in [false, true] {
        let (host, mut editor) = open();
        let area = if is_own_view { editor.area_of_view("Pad") } else { editor.area_of(LEVEL) };
        editor.send(Event::Press(area.unwrap().center()));
        assert!(host.is_in_gesture(LEVEL));
        drop(editor);
        assert!(!host.is_in_gesture(LEVEL));
    }
}

fn ink_of_the_pad(editor: &mut TestEditor) -> usize {
    editor.screenshot().to_rgb().chunks(3).filter(|pixel| *pixel == [255, 0, 255]).count()
}

#[test]
fn a_view_has_its_own_corner_and_cannot_draw_outside_itself() {
    let (host, mut editor) = open();
    let pad = editor.area_of_view("Pad").unwrap();
    assert_eq!(ink_of_the_pad(&mut editor), (pad.width * pad.height) as usize);
    editor.click([pad.x + 7.0, pad.y + 1.0]);
    assert_eq!(host.host().get(LEVEL), 7.0);
}

#[test]
fn the_window_outlives_a_panic_in_a_view_or_in_a_value_s_text() {
    let (mut host, mut editor) = open();
    let pad = editor.area_of_view("Pad").unwrap().center();
    editor.click(pad);
    editor.send(Event::Wheel(pad, 1.0));
    assert!(!host.is_in_gesture(LEVEL));
    host.set(LEVEL, CURSED);
    assert_eq!(ink_of_the_pad(&mut editor), 0);
    editor.click(middle(&editor, WIDE));
    assert!(host.host().get(WIDE));
}

/// Whatever is done, drawing only the changes gives what drawing everything would.
#[test]
fn random_use_leaves_no_gesture_open_and_no_pixel_stale() {
    use Key::*;
    let keys = [Tab, Tab, Enter, Escape, Up, Down, End, Backspace, Delete, Character('7')];
    let mut seed = 0x2545_F491_4F6C_DD1D_u64;
    let mut below = |limit: usize| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (seed >> 33) as usize % limit
    };
    for _ in 0..4 {
        let (mut host, mut editor) = open();
        let (area, pad) = (editor.area(), editor.area_of_view("Pad").unwrap());
        for _ in 0..150 {
            let at = [area.width, area.height].map(|side| below(side as usize) as f32);
            editor.hold_shift(below(5) == 0);
            let key = Event::Key(keys[below(keys.len())]);
            let pointer =
                [Event::Press(at), Event::Release(at), Event::Move(at), Event::Wheel(at, 1.0)];
            match below(12) {
                _ if pad.contains(at) => host.set(STEPS, below(5) as i32),
                choice @ 0..8 => _ = editor.send(pointer[choice / 2]),
                8 => _ = editor.send(Event::MenuPress(at)),
                _ => _ = editor.send(key),
            }
            editor.draw();
        }
        editor.click([1.0, area.height - 1.0]);
        editor.click([1.0, area.height - 1.0]);
        editor.wait(SECOND);
        assert!((0..5).all(|index| !host.is_in_gesture(Param::<f32>::at(index))));
        let mut saved = Saved::read(&host.save()[..]).unwrap();
        saved.zoom = None;
        host.load(&saved.to_bytes()).unwrap();
        let [used, fresh] = [editor.screenshot(), TestEditor::open(&host).screenshot()];
        let (used, fresh) = (used.to_rgb(), fresh.to_rgb());
        assert!(used.iter().zip(fresh).all(|(one, other)| one.abs_diff(other) <= 2));
    }
}
