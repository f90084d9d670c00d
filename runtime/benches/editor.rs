//! The time that the editor takes to draw a window of 64 knobs, beside that of copying its pixels.

use std::hint::black_box;
use std::time::Instant;

use plugwright_runtime::editor::TestEditor;
use plugwright_runtime::editor::design::Design;
use plugwright_runtime::saved::Saved;
use plugwright_runtime::testing::TestHost;
use plugwright_runtime::*;

const KNOBS: usize = 64;
const ROUNDS: usize = 301;

struct Desk;

impl Described for Desk {
    const DESCRIPTOR: &'static Descriptor = &Descriptor {
        name: "Desk",
        parameters: &{
            let scale = Scale::Linear(0.0, 100.0);
            let mut all =
                [Parameter { name: "Level", unit: "dB", scale, ..Parameter::EMPTY }; KNOBS];
            let mut index = 0;
            while index < KNOBS {
                all[index].id = index as u32;
                all[index].group = ["A", "B", "C", "D", "E", "F", "G", "H"][index / 8];
                index += 1;
            }
            all
        },
        ..Descriptor::EMPTY
    };
    const WINDOW: Option<Window> = window!(Desk, &Design::EMPTY);
}

impl Plugin for Desk {
    type Sample = f32;
    type State = ();

    fn new(_setup: &Setup) -> Self {
        Self
    }

    fn process(&mut self, _block: &mut Block) {}
}

fn report(what: &str, mut work: impl FnMut(usize)) {
    let mut times = Vec::from_iter((0..ROUNDS).map(|round| {
        let start = Instant::now();
        work(round);
        start.elapsed()
    }));
    times.sort();
    println!("  {what:28} {:8.3} ms", times[ROUNDS / 2].as_secs_f64() * 1000.0);
}

fn main() {
    for zoom in [100, 200] {
        let (mut host, mut saved) = (TestHost::<Desk>::new(48000.0), Saved::default());
        saved.zoom = Some(zoom);
        host.load(&saved.to_bytes()).expect("it is our own state");
        let mut editor = TestEditor::open(&host);
        let (area, picture) = (editor.area(), editor.screenshot());
        assert!((0..KNOBS).all(|index| editor.area_of(Param::<f32>::at(index)).is_some()));
        println!(
            "\n{KNOBS} knobs in {} by {}, at {zoom}% (median of {ROUNDS})",
            area.width, area.height
        );

        report("copying the window's pixels", |_| drop(black_box(picture.clone())));
        for (what, count) in [("nothing changed", 0), ("one knob moved", 1), ("all moved", KNOBS)] {
            report(what, |round| {
                for index in 0..count {
                    host.set(
                        Param::at(index),
                        ((round * 7 + index * 13 + count) % 97) as f32 + 0.5,
                    );
                }
                assert_eq!(editor.draw() > 0, count > 0);
            });
        }
        report("layout and the first frame", |_| _ = TestEditor::open(&host).draw());
    }
}
