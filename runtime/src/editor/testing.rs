//! The window with no display, for tests and previews.

use std::time::Duration;

use super::design::{Design, Part};
use super::{Editor, Event, Key, Modifiers, Point, Rect, Source, natural_size};
use crate::testing::TestHost;
use crate::{Descriptor, Meter, MeterInfo, Param, Plugin};

/// A plug-in's window in a test. It runs the same code as in a host, but needs no display.
///
/// Points are in the units of the window at its natural size. Time passes only in
/// [`wait`](Self::wait).
pub struct TestEditor {
    editor: Editor,
    modifiers: Modifiers,
}

/// The pixels of a window.
#[derive(Clone, PartialEq, Eq)]
pub struct Screenshot {
    size: [u32; 2],
    pixels: Vec<u32>,
}

impl TestEditor {
    /// Opens the window of the plug-in in `host`, at the size that was saved.
    ///
    /// # Panics
    ///
    /// If the manifest asks for no editor.
    pub fn open<P: Plugin>(host: &TestHost<P>) -> Self {
        let source = Source::of(&host.instance).expect("plugin.yaml has an `editor` key");
        let zoom = source.host.zoom() as f32;
        Self::of(source, zoom)
    }

    fn of(source: Source, scale: f32) -> Self {
        let size = natural_size(&source).map(|side| (side * scale).round() as u32);
        Self { editor: Editor::new(source, size), modifiers: Modifiers::default() }
    }

    /// All of the window.
    pub fn area(&self) -> Rect {
        Rect::new(0.0, 0.0, self.editor.layout.size[0], self.editor.layout.size[1])
    }

    /// Where a parameter's first control is, on the page that shows.
    pub fn area_of<T>(&self, param: Param<T>) -> Option<Rect> {
        self.find(|part| matches!(part, Part::Control(index, _) if index == param.index))
    }

    /// Where the first of the author's views of a class is, on the page that shows.
    pub fn area_of_view(&self, class: &str) -> Option<Rect> {
        let classes = self.editor.source.design.classes;
        self.find(|part| matches!(part, Part::Custom(own, _) if classes[own] == class))
    }

    fn find(&self, is_wanted: impl Fn(Part) -> bool) -> Option<Rect> {
        let mut items = self.editor.layout.on_page(self.editor.page);
        items.find(|(_, item)| is_wanted(item.part)).map(|(_, item)| item.area)
    }

    /// Holds the Shift key down, or lets it go.
    pub fn hold_shift(&mut self, is_held: bool) {
        self.modifiers.shift = is_held;
    }

    /// Returns whether the window used the event. A key that it does not use is the host's.
    pub fn send(&mut self, mut event: Event) -> bool {
        use Event::{DoublePress, MenuPress, Move, Press, Release, Wheel};
        if let Move(at) | Press(at) | DoublePress(at) | Release(at) | MenuPress(at) | Wheel(at, _) =
            &mut event
        {
            *at = self.editor.screen.to_pixels(*at);
        }
        self.editor.handle(event, self.modifiers)
    }

    /// Presses and releases. Two clicks with no wait between them are a double click.
    pub fn click(&mut self, at: Point) {
        self.drag(at, at);
    }

    /// Presses, moves and releases.
    pub fn drag(&mut self, from: Point, to: Point) {
        for event in [Event::Press(from), Event::Move(to), Event::Release(to)] {
            self.send(event);
        }
    }

    /// Types text, in which a line feed is the Enter key.
    pub fn type_text(&mut self, text: &str) {
        for character in text.chars() {
            let key = if character == '\n' { Key::Enter } else { Key::Character(character) };
            self.send(Event::Key(key));
        }
    }

    /// Lets time pass, after which the window has seen the host's changes and the meters.
    pub fn wait(&mut self, time: Duration) {
        self.editor.poll(self.editor.clock + time);
    }

    /// Draws what has changed, and returns how many pixels that took.
    pub fn draw(&mut self) -> usize {
        self.wait(Duration::ZERO);
        let regions = self.editor.draw().into_iter();
        regions
            .map(|drawn| ((drawn.right - drawn.left) * (drawn.bottom - drawn.top)) as usize)
            .sum()
    }

    /// What the window looks like now.
    pub fn screenshot(&mut self) -> Screenshot {
        self.draw();
        let (pixels, size) = self.editor.pixels();
        Screenshot { size, pixels: pixels.to_vec() }
    }
}

impl Screenshot {
    /// Its width and height, in pixels.
    pub fn size(&self) -> [u32; 2] {
        self.size
    }

    /// Its rows from the top, with a red, a green and a blue byte for each pixel.
    pub fn to_rgb(&self) -> Vec<u8> {
        self.pixels.iter().flat_map(|pixel| pixel.to_be_bytes().into_iter().skip(1)).collect()
    }

    /// The bytes of a PNG file.
    pub fn to_png(&self) -> Vec<u8> {
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, self.size[0], self.size[1]);
        encoder.set_color(png::ColorType::Rgb);
        let written =
            encoder.write_header().and_then(|mut png| png.write_image_data(&self.to_rgb()));
        written.expect("a window has pixels, and memory takes them");
        file
    }
}

impl std::fmt::Debug for Screenshot {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "a screenshot of {} by {} pixels", self.size[0], self.size[1])
    }
}

/// For the tool, which has a plug-in's description and not its code. Parameters and meters are
/// given by their places. It fails with the number of pages, or `None` if it would be too large.
pub fn preview(
    (plugin, meters, design): (&'static Descriptor, &'static [MeterInfo], &'static Design),
    [values, readings]: [&[(usize, f64)]; 2],
    page: usize,
    scale: f32,
) -> Result<Screenshot, Option<usize>> {
    let source = Source::described(plugin, meters, design);
    values.iter().for_each(|&(index, value)| source.host.set_value(index, value));
    let (host, mut window) = (source.host.clone(), TestEditor::of(source, scale));
    readings.iter().for_each(|&(index, value)| host.report(Meter::at(index), value as f32));
    let (layout, screen) = (&window.editor.layout, &window.editor.screen);
    if page >= layout.pages.len() {
        return Err(Some(layout.pages.len()));
    } else if layout.size.map(|side| (side * scale).round() as u32) != screen.size {
        return Err(None);
    }
    window.editor.page = page;
    Ok(window.screenshot())
}
