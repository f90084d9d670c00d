//! A tidy window made from the parameters: a frame for each group, with a cell for each control.
//!
//! It uses only views whose text the manual shows.

use plugwright_diagnostics::{Diagnostics, Location, Severity};
use plugwright_dialogs::{Item, ItemKind, PICT};
use plugwright_fork::Resource;
use plugwright_pict::Image;
use plugwright_yaml::Spanned;

use super::compile::Placed;
use super::control_code;
use super::item::{is_enabled_by_default, rect};
use super::rules::text;
use crate::manifest::{Manifest, Parameter, ParameterKind};

const MARGIN: i32 = 8;
const CELL_WIDTH: i32 = 88;
const CELL_HEIGHT: i32 = 90;
/// The room in a cell, less the gap to the next.
const INNER_WIDTH: i32 = CELL_WIDTH - MARGIN;
const LINE: i32 = 14;
const DIAL: i32 = 36;
const LEAST_COLUMNS: usize = 6;
const BUTTON_SIZE: (i32, i32) = (36, 20);
/// The pictures of a button that is off, and one more for on.
const BUTTON_PICTURE: i16 = 9000;
const FONT: &str = r#"("FontType" 3 "FontSize" 9 "FontFace" 0 "Shadow" 0)"#;

struct Sheet<'a> {
    items: Vec<Placed>,
    findings: &'a mut Diagnostics,
}

/// The items, and the pictures that they need. Pro Tools has its own bypass button, so that
/// parameter gets none.
pub(super) fn layout(
    manifest: &Manifest,
    findings: &mut Diagnostics,
) -> (Vec<Placed>, Vec<Resource>) {
    let shown: Vec<&Parameter> =
        manifest.parameters.iter().filter(|parameter| !parameter.bypass).collect();
    let groups = grouped(&shown);
    let largest = groups.iter().map(Vec::len).max().unwrap_or(1);
    let columns = largest.min(shown.len().isqrt().max(LEAST_COLUMNS));
    let mut sheet = Sheet { items: Vec::new(), findings };
    let mut top = MARGIN;
    for group in &groups {
        top = sheet.group(group, columns, top) + MARGIN;
    }
    let has_toggle = shown.iter().any(|parameter| parameter.kind == ParameterKind::Toggle);
    let pictures = [false, true].into_iter().filter(|_| has_toggle).filter_map(button_picture);
    (sheet.items, pictures.collect())
}

/// By group, in the order that each group first appears.
fn grouped<'a>(parameters: &[&'a Parameter]) -> Vec<Vec<&'a Parameter>> {
    let mut groups: Vec<Vec<&Parameter>> = Vec::new();
    for &parameter in parameters {
        match groups
            .iter_mut()
            .find(|group| group[0].group.as_deref() == parameter.group.as_deref())
        {
            Some(group) => group.push(parameter),
            None => groups.push(vec![parameter]),
        }
    }
    groups
}

impl Sheet<'_> {
    /// Gives the bottom of the group's frame.
    fn group(&mut self, group: &[&Parameter], columns: usize, mut top: i32) -> i32 {
        let width = columns as i32 * CELL_WIDTH + MARGIN;
        if let Some(heading) = &group[0].group {
            self.label([MARGIN, top, width, LINE], heading);
            top += LINE;
        }
        let height = group.len().div_ceil(columns) as i32 * CELL_HEIGHT + MARGIN;
        self.add(
            [MARGIN, top, width, height],
            b"!Frame[('NoID') (top left bottom right)]",
            &group[0].id.at,
        );
        for (index, parameter) in group.iter().enumerate() {
            let (row, column) = ((index / columns) as i32, (index % columns) as i32);
            self.cell(
                parameter,
                2 * MARGIN + column * CELL_WIDTH,
                top + MARGIN + row * CELL_HEIGHT,
            );
        }
        top + height
    }

    /// The name, the control and its value.
    fn cell(&mut self, parameter: &Parameter, x: i32, y: i32) {
        let (control, at) =
            (plugwright_dialogs::Argument::Code(control_code(parameter)), &parameter.id.at);
        let mut editor = |class: &str, arguments: &str, area| {
            self.add(area, format!("!{class}[('NoID') ({control}) {arguments}]").as_bytes(), at);
        };
        let centred = |width, height| {
            [x + (INNER_WIDTH - width) / 2, y + 2 * LINE + (DIAL - height) / 2 - 10, width, height]
        };
        let value = [x, y + 2 * LINE + DIAL - 4, INNER_WIDTH, LINE + 4];
        match parameter.kind {
            ParameterKind::Toggle => {
                let pictures = format!("(\"BasePictureID\" {BUTTON_PICTURE})");
                editor("PictButton", &pictures, centred(BUTTON_SIZE.0, BUTTON_SIZE.1));
            }
            ParameterKind::List => editor("CustomTextPopup", FONT, centred(INNER_WIDTH, LINE + 4)),
            _ => {
                editor("Dial", "(0)", centred(DIAL, DIAL));
                editor("TextEditor", "()", value);
                let inside = [value[0] + 2, value[1] + 2, value[2] - 4, value[3] - 4];
                self.add(inside, format!("!StaticCustomText[('text') {FONT}]").as_bytes(), at);
            }
        }
        self.label([x, y, INNER_WIDTH, LINE], fitting_name(parameter));
    }

    /// A name that MacRoman lacks is no reason to stop a build that never asked for this window.
    fn label(&mut self, area: [i32; 4], name: &Spanned<String>) {
        let mut faults = Diagnostics::new();
        let mut bytes = text::encode(name, &mut faults);
        self.findings.extend(faults.into_iter().map(|fault| fault.severity(Severity::Warning)));
        if bytes.starts_with(b"!") {
            // It must not be taken for a view.
            bytes.insert(0, b' ');
        }
        self.add(area, &bytes, &name.at);
    }

    fn add(&mut self, area: [i32; 4], text: &[u8], at: &Location) {
        if let Some(rect) = self.findings.keep(rect(area, at)) {
            let mut item =
                Item { rect, kind: ItemKind::STATIC_TEXT, enabled: false, data: text.into() };
            item.enabled = is_enabled_by_default(&item);
            self.items.push((item, at.clone()));
        }
    }
}

/// The name, or if that is too wide for a cell, the longest short name that fits.
fn fitting_name(parameter: &Parameter) -> &Spanned<String> {
    const ROOM: usize = 15;
    let names = std::iter::once(&parameter.name).chain(&parameter.short);
    let fitting = names.filter(|name| name.chars().count() <= ROOM);
    fitting.max_by_key(|name| name.chars().count()).unwrap_or(&parameter.name)
}

/// A slide switch.
fn button_picture(is_on: bool) -> Option<Resource> {
    let (width, height) = BUTTON_SIZE;
    let mut image = Image::new(width as usize, height as usize, [24, 24, 28]).ok()?;
    let ground = if is_on { [64, 176, 88] } else { [128, 128, 136] };
    for (x, y) in (1..width - 1).flat_map(|x| (1..height - 1).map(move |y| (x, y))) {
        image.set(x, y, if (x >= width / 2) == is_on { [244; 3] } else { ground });
    }
    Some(Resource::new(
        PICT,
        BUTTON_PICTURE + i16::from(is_on),
        plugwright_pict::encode(&image).ok()?,
    ))
}
