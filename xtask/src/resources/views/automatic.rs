//! A tidy window made from the parameters: a frame for each group, with a cell for each control.
//!
//! It uses only views whose text the manual shows.

use plugwright_diagnostics::{Diagnostics, Location, Severity};
use plugwright_dialogs::{Argument, Item, ItemKind, PICT};
use plugwright_fork::Resource;
use plugwright_pict::{Image, Rgb};
use plugwright_yaml::Spanned;

use super::compile::Placed;
use super::control_code;
use super::item::{is_enabled_by_default, rect};
use super::rules::text;
use crate::model::manifest::{Manifest, Parameter, ParameterKind};

const MARGIN: i32 = 8;
const CELL_WIDTH: i32 = 88;
const CELL_HEIGHT: i32 = 90;
/// The room in a cell, less the gap to the next.
const INNER_WIDTH: i32 = CELL_WIDTH - MARGIN;
const LINE: i32 = 14;
/// How far down its cell the middle of a control is, and that of its value.
const CONTROL_MIDDLE: i32 = 36;
const VALUE_MIDDLE: i32 = 69;
const LEAST_COLUMNS: usize = 6;
const DIAL_SIZE: (i32, i32) = (36, 36);
const BUTTON_SIZE: (i32, i32) = (36, 20);
const FIELD_SIZE: (i32, i32) = (INNER_WIDTH, 18);
/// The picture of a button that is off. The next is of one that is on.
const BUTTON_PICTURE: i16 = 9000;
const FIELD_PICTURE: i16 = 9002;
const POPUP_FONT: &str = r#"("FontType" 3 "FontSize" 9 "FontFace" 0 "Shadow" 0)"#;
const FIELD_FONT: &str = r#""TextColor" 0 0 0 "TextSize" 9 "TextFont" "geneva""#;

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
    let columns = shown.len().isqrt().max(LEAST_COLUMNS);
    let mut sheet = Sheet { items: Vec::new(), findings };
    // Groups stand side by side while there is room, and then start a new shelf.
    let (mut used, mut left, mut top, mut bottom) = (0, MARGIN, MARGIN, 0);
    for group in &groups {
        let width = group.len().min(columns);
        if used + width > columns {
            (used, left, top) = (0, MARGIN, bottom + MARGIN);
        }
        let (right, end) = sheet.group(group, width, left, top);
        (used, left, bottom) = (used + width, right + MARGIN, bottom.max(end));
    }
    (sheet.items, pictures(&shown))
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
    /// Gives the right and the bottom of the group's frame.
    fn group(&mut self, group: &[&Parameter], columns: usize, left: i32, top: i32) -> (i32, i32) {
        let width = columns as i32 * CELL_WIDTH + MARGIN;
        let height = group.len().div_ceil(columns) as i32 * CELL_HEIGHT + MARGIN;
        if let Some(heading) = &group[0].group {
            self.label([left, top, width, LINE], heading);
        }
        let top = top + LINE;
        self.add(
            [left, top, width, height],
            b"!Frame[('NoID') (top left bottom right)]",
            &group[0].id.at,
        );
        for (index, parameter) in group.iter().enumerate() {
            let (row, column) = ((index / columns) as i32, (index % columns) as i32);
            self.cell(
                parameter,
                left + MARGIN + column * CELL_WIDTH,
                top + MARGIN + row * CELL_HEIGHT,
            );
        }
        (left + width, top + height)
    }

    /// The name, the control and its value.
    fn cell(&mut self, parameter: &Parameter, x: i32, y: i32) {
        let control = Argument::Code(control_code(parameter));
        let mut editor =
            |class: &str, arguments: &str, middle: i32, (width, height): (i32, i32)| {
                let area = [x + (INNER_WIDTH - width) / 2, y + middle - height / 2, width, height];
                let text = format!("!{class}[('NoID') ({control}) {arguments}]");
                self.add(area, text.as_bytes(), &parameter.id.at);
            };
        match parameter.kind {
            ParameterKind::Toggle => {
                let pictures = format!("(\"BasePictureID\" {BUTTON_PICTURE})");
                editor("PictButton", &pictures, CONTROL_MIDDLE, BUTTON_SIZE);
            }
            ParameterKind::List => {
                editor("CustomTextPopup", POPUP_FONT, CONTROL_MIDDLE, FIELD_SIZE)
            }
            _ => {
                editor("Dial", "(0)", CONTROL_MIDDLE, DIAL_SIZE);
                let style = format!("(\"BackgroundPictID\" {FIELD_PICTURE} {FIELD_FONT})");
                editor("PictBackgroundTextEditor", &style, VALUE_MIDDLE, FIELD_SIZE);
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

/// A slide switch for toggles, and a plain box behind values.
fn pictures(parameters: &[&Parameter]) -> Vec<Resource> {
    const LIGHT: Rgb = [250; 3];
    let has = |kinds: &[ParameterKind]| parameters.iter().any(|found| kinds.contains(&found.kind));
    let middle = BUTTON_SIZE.0 / 2;
    let mut pictures = Vec::new();
    if has(&[ParameterKind::Toggle]) {
        pictures.extend(boxed(BUTTON_PICTURE, BUTTON_SIZE, &|x| {
            if x < middle { LIGHT } else { [128, 128, 136] }
        }));
        pictures.extend(boxed(BUTTON_PICTURE + 1, BUTTON_SIZE, &|x| {
            if x < middle { [64, 176, 88] } else { LIGHT }
        }));
    }
    if has(&[ParameterKind::Linear, ParameterKind::Log, ParameterKind::Integer]) {
        pictures.extend(boxed(FIELD_PICTURE, FIELD_SIZE, &|_| LIGHT));
    }
    pictures
}

/// A picture with a dark border, and a colour for each column inside it.
fn boxed(id: i16, (width, height): (i32, i32), colour: &dyn Fn(i32) -> Rgb) -> Option<Resource> {
    let mut image = Image::new(width as usize, height as usize, [72, 76, 88]).ok()?;
    for x in 1..width - 1 {
        (1..height - 1).for_each(|y| image.set(x, y, colour(x)));
    }
    Some(Resource::new(PICT, id, plugwright_pict::encode(&image).ok()?))
}
