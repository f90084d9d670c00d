//! The live window, in the runtime's own terms. Generated code and the preview both come from this.
//!
//! The runtime takes `'static` data. The little that is made here is leaked, as a run is short.

mod check;
mod placed;
pub mod preview;

pub use check::{RULE, check, is_type_name};
use plugwright_runtime::editor::design::{Design, Panel, Strip};
use plugwright_runtime::editor::{Color, Theme};
use plugwright_runtime::{MeterInfo, MeterKind};
use plugwright_yaml::Spanned;

use crate::model::manifest::editor::{self, Base, Editor, Rgb};
use crate::model::manifest::views::Window;
use crate::model::manifest::{Manifest, Measure, Meter};

/// A design whose pictures and font have yet to be read.
pub struct Described<'a> {
    pub design: Design,
    pub pictures: Vec<&'a Spanned<String>>,
    pub font: Option<&'a Spanned<String>>,
}

/// What a design refers to by number, as it is met.
#[derive(Default)]
struct Tables<'a> {
    pictures: Vec<&'a Spanned<String>>,
    classes: Vec<&'static str>,
}

/// `dialog` takes the place of the editor's own choice. What the rules would refuse is left out.
pub fn describe<'a>(
    manifest: &'a Manifest,
    editor: &'a Editor,
    dialog: Option<i16>,
) -> Described<'a> {
    let (mut tables, mut design) = (Tables::default(), Design::EMPTY);
    design.theme = theme(&editor.theme);
    if let Some(window) = window_of(manifest, editor, dialog).filter(|found| found.items.is_some())
    {
        let (size, items) = placed::items(window, manifest, &mut tables);
        (design.size, design.items) = (Some(size), items.leak());
        // Its controls stand on the background, and take their shades from that.
        if editor.theme.panel.is_none() {
            design.theme.panel = design.theme.background;
        }
    } else {
        let panel = |panel: &editor::Panel| Panel {
            class: tables.class(&panel.view),
            title: leak(panel.title.as_deref().unwrap_or_default()),
            size: panel.size.0.map(|side| side as f32),
        };
        design.panels = Vec::from_iter(editor.panels.iter().map(panel)).leak();
    }
    let index =
        |id: &Spanned<String>| manifest.parameters.iter().position(|found| *found.id == **id);
    let strip = |strip: &'a editor::Strip| Strip {
        picture: tables.picture(&strip.file),
        frames: strip.frames.value,
        parameters: Vec::from_iter(strip.controls.iter().filter_map(index)).leak(),
    };
    design.strips = Vec::from_iter(editor.strips.iter().map(strip)).leak();
    design.classes = tables.classes.leak();
    Described { design, pictures: tables.pictures, font: editor.font.as_ref() }
}

fn window_of<'a>(
    manifest: &'a Manifest,
    editor: &Editor,
    dialog: Option<i16>,
) -> Option<&'a Window> {
    let id = dialog.or(editor.dialog.as_deref().copied());
    manifest.views.dialogs.iter().flatten().find(|window| id.is_none_or(|id| id == *window.id))
}

fn theme(keys: &editor::Theme) -> Theme {
    let or = |given: Option<Rgb>, usual: Color| given.map_or(usual, |Rgb(hex)| Color::rgb(hex));
    let base = match keys.base {
        Base::Dark => Theme::DARK,
        Base::Light => Theme::LIGHT,
    };
    let Theme { background, panel, text, accent, .. } = Theme::on(or(keys.background, base));
    Theme::new(background, or(keys.panel, panel), or(keys.text, text), or(keys.accent, accent))
}

pub fn meter_info(meter: &Meter) -> MeterInfo {
    let kind = match meter.kind {
        Measure::Input => MeterKind::Input,
        Measure::Output => MeterKind::Output,
        Measure::Reduction => MeterKind::Reduction,
        Measure::Value => MeterKind::Value,
    };
    let [min, max] = meter.range();
    MeterInfo::new(leak(&meter.name), kind, min, max)
        .with_text(leak(meter.unit()), meter.decimals)
        .with_place(leak(meter.group.as_deref().unwrap_or_default()), meter.hidden)
}

impl<'a> Tables<'a> {
    fn picture(&mut self, file: &'a Spanned<String>) -> usize {
        self.pictures.iter().position(|known| known.value == file.value).unwrap_or_else(|| {
            self.pictures.push(file);
            self.pictures.len() - 1
        })
    }

    fn class(&mut self, name: &str) -> usize {
        self.classes.iter().position(|known| *known == name).unwrap_or_else(|| {
            self.classes.push(leak(name));
            self.classes.len() - 1
        })
    }
}

fn leak(text: &str) -> &'static str {
    text.to_owned().leak()
}
