//! The window and the meters in generated code. A manifest with neither gets none of it, so that an
//! older copy of the runtime still serves.

use plugwright_runtime::MeterInfo;
use plugwright_runtime::editor::design::{Control, Item, Lettering, Panel, Part, Strip};
use plugwright_runtime::editor::{Color, Rect};
use plugwright_yaml::Spanned;

use super::code::lines;
use crate::base::words::{Namespace, words};
use crate::model::manifest::{Manifest, Meter};
use crate::resources::views::editor::{Described, describe, is_type_name, meter_info};

/// Generated code, in two parts.
#[derive(Default)]
pub struct Code {
    /// For the plug-in's `impl Described`.
    pub constants: String,
    /// For the end of the file.
    pub items: String,
}

pub fn render(manifest: &Manifest) -> Code {
    let mut code = Code::default();
    if !manifest.meters.is_empty() {
        code.constants += "            const METERS: &'static [plugwright_runtime::MeterInfo] = \
            $crate::manifest::METERS;\n";
        code.items += &meters(&manifest.meters);
    }
    if let Some(editor) = manifest.editor() {
        let described = describe(manifest, editor, None);
        let types = described.design.classes.iter().filter(|name| is_type_name(name));
        code.constants += &format!(
            "            const WINDOW: Option<plugwright_runtime::Window> =
                plugwright_runtime::window!($plugin, &$crate::manifest::window::DESIGN{});\n",
            String::from_iter(types.map(|name| format!(", {name}"))),
        );
        code.items += &window(&described);
    }
    code
}

fn meters(meters: &[Meter]) -> String {
    let mut constants = Namespace::default();
    let handle = |(index, meter): (usize, &Meter)| {
        let by_name = Some(words(&meter.name)).filter(|words| !words.is_empty());
        format!(
            "#[doc = {:?}] pub const {}: Meter = Meter::at({index});",
            meter.name.as_str(),
            constants.constant(&by_name.unwrap_or_else(|| words(&meter.id))),
        )
    };
    let info = |MeterInfo { name, kind, min, max, unit, decimals, group, hidden, .. }| {
        format!(
            "plugwright_runtime::MeterInfo::new({name:?}, plugwright_runtime::MeterKind::{kind:?}, \
             {min:?}, {max:?}).with_text({unit:?}, {decimals}).with_place({group:?}, {hidden}),"
        )
    };
    format!(
        "
/// The meters, for `Host::report`.
pub mod meter {{
    use plugwright_runtime::Meter;

{handles}}}

pub const METERS: &[plugwright_runtime::MeterInfo] = &[
{infos}];
",
        handles = lines(meters.iter().enumerate(), 1, handle),
        infos = lines(meters.iter().map(meter_info), 1, info),
    )
}

fn window(Described { design, pictures, font }: &Described) -> String {
    let theme = design.theme;
    let list = |name: &str, entries: Vec<String>| {
        (!entries.is_empty())
            .then(|| format!("{name}: &[\n{}        ],", lines(entries, 3, |entry| entry + ",")))
    };
    let strip = |Strip { picture, frames, parameters }: &Strip| {
        format!("Strip {{ picture: {picture}, frames: {frames}, parameters: &{parameters:?} }}")
    };
    let panel = |Panel { class, title, size }: &Panel| {
        format!("Panel {{ class: {class}, title: {title:?}, size: {size:?} }}")
    };
    let colors = [theme.background, theme.panel, theme.text, theme.accent].map(color);
    let fields = [
        Some(format!("theme: Theme::new({}),", colors.join(", "))),
        font.map(|file| format!("font: Some({}),", include(file))),
        list("pictures", pictures.iter().map(|file| include(file)).collect()),
        list("strips", design.strips.iter().map(strip).collect()),
        list("classes", design.classes.iter().map(|name| format!("{name:?}")).collect()),
        list("panels", design.panels.iter().map(panel).collect()),
        design.size.map(|size| format!("size: Some({size:?}),")),
        list("items", design.items.iter().map(item).collect()),
    ];
    format!(
        "
/// The editor.
pub mod window {{
    use plugwright_runtime::editor::{{Align, Color, Rect, Theme, design::*}};

    pub static DESIGN: Design = Design {{
{}        ..Design::EMPTY
    }};
}}
",
        lines(fields.into_iter().flatten(), 2, |field| field),
    )
}

/// Paths in the manifest count from its folder, and those in code from `src`.
fn include(file: &Spanned<String>) -> String {
    let path = file.replace('\\', "/");
    let is_absolute = std::path::Path::new(&path).is_absolute();
    format!("include_bytes!({:?})", if is_absolute { path } else { format!("../{path}") })
}

fn color(color: Color) -> String {
    format!("Color::rgb({:#08X})", color.to_rgb())
}

fn lettering(Lettering { size, bold, color: own, align }: Lettering) -> String {
    format!(
        "Lettering {{ size: {size:?}, bold: {bold}, color: {}, align: Align::{align:?}, ..Lettering::EMPTY }}",
        own.map_or("None".to_owned(), |own| format!("Some({})", color(own))),
    )
}

/// A variant that holds only numbers and text is written as it is debugged.
fn item(&Item { area, part, enabled }: &Item) -> String {
    let control = |control| match control {
        Control::Menu(style) => format!("Menu({})", lettering(style)),
        Control::Text(style) => format!("Text({})", lettering(style)),
        Control::Field(style, backing) => {
            format!("Field({}, Backing::{:?})", lettering(style), backing)
        }
        plain => format!("{plain:?}"),
    };
    let part = match part {
        Part::Label(text, style) => format!("Label({text:?}, {})", lettering(style)),
        Part::Control(index, own) => format!("Control({index}, Control::{})", control(own)),
        plain => format!("{plain:?}"),
    };
    let Rect { x, y, width, height, .. } = area;
    format!(
        "Item {{ area: Rect::new({x:?}, {y:?}, {width:?}, {height:?}), part: Part::{part}, enabled: {enabled} }}"
    )
}
