//! What each item of a dialog becomes in the live window.

use plugwright_diagnostics::Diagnostics;
use plugwright_dialogs::{self as dialogs, Argument, ItemKind, Role, View, superviews};
use plugwright_ids::FourCc;
use plugwright_runtime::editor::design::{Backing, Control, Item, Lettering, Part};
use plugwright_runtime::editor::{Align, Color, Rect};

use super::{Tables, leak};
use crate::model::manifest::Manifest;
use crate::model::manifest::views::Window;
use crate::resources::views::{Known, compile, control_code, meter_code};

/// The library's sizes are of 72 to the inch in a bitmap font, whose letters are larger than ours.
const POINT: f32 = 1.2;
const USUAL_POINTS: i32 = 9;
const BOLD: i32 = 1;
const TEXT_ID: FourCc = FourCc(*b"text");

struct Sheet<'a, 't> {
    manifest: &'a Manifest,
    tables: &'t mut Tables<'a>,
    items: Vec<dialogs::Item>,
    views: Vec<Option<View>>,
    superviews: Vec<Option<usize>>,
}

/// The window's size and its items. Their faults are for the check of the fork to report.
pub(super) fn items<'a>(
    window: &Window,
    manifest: &'a Manifest,
    tables: &mut Tables<'a>,
) -> ([f32; 2], Vec<Item>) {
    let written = window.items.as_deref().unwrap_or_default();
    let placed = super::super::item::flatten(written, manifest, &mut Diagnostics::new());
    let (placed, (width, height)) = compile::arrange(window, placed);
    let items = Vec::from_iter(placed.into_iter().map(|(item, _)| item).take(dialogs::MAX_ITEMS));
    let count = items.len();
    let mut sheet = Sheet {
        views: items.iter().map(|item| item.view()?.ok()).collect(),
        superviews: superviews(&Vec::from_iter(items.iter().map(|item| item.rect))),
        items,
        manifest,
        tables,
    };
    let item = |index: usize| {
        let dialogs::Item { rect, enabled, .. } = sheet.items[index];
        let (width, height) = (rect.width() as f32, rect.height() as f32);
        let area = Rect::new(rect.left.into(), rect.top.into(), width, height);
        let part = sheet.part(index).filter(|_| width > 0.0 && height > 0.0)?;
        // An author's view with no control is disabled only because Pro Tools has no use for it.
        Some(Item { area, part, enabled: enabled || matches!(part, Part::Custom(..)) })
    };
    ([width as f32, height as f32], (0..count).filter_map(item).collect())
}

impl<'a> Sheet<'a, '_> {
    fn outer(&self, index: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(self.superviews[index], |&outer| self.superviews[outer])
    }

    fn role(&self, index: usize) -> Option<Role> {
        Known::named(&self.views[index].as_ref()?.class, Some(self.manifest))?.role()
    }

    /// The parameter of an item, or of the nearest view around it that has one.
    fn parameter(&self, index: usize) -> Option<usize> {
        let control = |index: usize| {
            let view = self.views[index].as_ref()?;
            view.control().or((self.role(index) == Some(Role::ControlLink)).then_some(view.id))
        };
        let code = [index].into_iter().chain(self.outer(index)).find_map(control)?;
        self.manifest.parameters.iter().position(|parameter| control_code(parameter) == code)
    }

    fn picture(&mut self, id: i32) -> Option<usize> {
        let mut pictures = self.manifest.views.pictures.iter();
        let (_, file) = pictures.find(|(own, _)| own.parse() == Ok(id))?;
        Some(self.tables.picture(file))
    }

    fn part(&mut self, index: usize) -> Option<Part> {
        let Some(view) = self.views[index].clone() else { return self.plain_part(index) };
        let parameter = self.parameter(index);
        let role = match Known::named(&view.class, Some(self.manifest)) {
            Some(Known::BuiltIn(class)) => class.role,
            Some(Known::Custom(class)) => {
                return Some(Part::Custom(self.tables.class(&class.name), parameter));
            }
            None => return None,
        };
        let pictures = role.pictures(&view).into_iter().filter_map(|id| self.picture(id));
        let (pictures, style) = (Vec::from_iter(pictures), lettering(&view));
        let pair = pictures[..].try_into().ok();
        let control = match role {
            Role::Picture | Role::Background => {
                return Some(Part::Picture(*pictures.first()?, false));
            }
            Role::Frame => {
                let sides = ["top", "left", "bottom", "right"];
                return Some(Part::Frame(sides.map(|side| view.has_word(side))));
            }
            Role::Meter => {
                let meter =
                    self.manifest.meters.iter().position(|meter| meter_code(meter) == view.id);
                return Some(Part::Meter(
                    meter,
                    view.has_word("labels") || view.has_word("Labels"),
                ));
            }
            Role::Text if let Some(text) = self.own_text(&view) => {
                return Some(Part::Label(leak(&text), style));
            }
            // The editor around it draws the text.
            Role::Text if view.id == TEXT_ID && self.is_in(index, Role::TextEditor) => return None,
            Role::Text => Control::Text(style),
            Role::Dial => Control::Knob,
            Role::Slider | Role::PictureSlider => Control::Slider(pair),
            Role::Button => pair.map_or(Control::Switch, Control::Button),
            Role::Popup => Control::Menu(style),
            Role::TextField => Control::Field(
                style,
                pictures.first().copied().map_or(Backing::Box, Backing::Picture),
            ),
            Role::TextEditor => {
                let inside = (0..self.items.len()).filter(|&at| self.superviews[at] == Some(index));
                let text =
                    inside.filter_map(|at| self.views[at].as_ref()).find(|v| v.id == TEXT_ID);
                Control::Field(text.map_or(style, lettering), Backing::Box)
            }
            _ => return None,
        };
        Some(Part::Control(parameter?, control))
    }

    fn is_in(&self, index: usize, role: Role) -> bool {
        self.outer(index).any(|outer| self.role(outer) == Some(role))
    }

    /// An item of the Dialog Manager. Its buttons work where a view around them has a control.
    fn plain_part(&mut self, index: usize) -> Option<Part> {
        let item = &self.items[index];
        if item.kind == ItemKind::PICTURE {
            return Some(Part::Picture(self.picture(item.resource_id()?.into())?, true));
        }
        let (text, size) = (leak(&item.text()?), USUAL_POINTS as f32 * POINT);
        let is_fellow = |&other: &usize| {
            self.items[other].kind == ItemKind::RADIO
                && self.superviews[other] == self.superviews[index]
        };
        let control = match item.kind {
            ItemKind::RADIO => {
                Control::Choice(text, Some((0..index).filter(is_fellow).count() as u16))
            }
            ItemKind::BUTTON | ItemKind::CHECKBOX => Control::Choice(text, None),
            _ => Control::Field(Lettering { size, ..Lettering::EMPTY }, Backing::Box),
        };
        Some(match self.parameter(index).filter(|_| item.kind != ItemKind::STATIC_TEXT) {
            Some(parameter) => Part::Control(parameter, control),
            None => Part::Label(text, Lettering { size, align: Align::Left, ..Lettering::EMPTY }),
        })
    }

    /// A string from a list, or one that stands alone in its parentheses.
    fn own_text(&self, view: &View) -> Option<String> {
        if let Some((list, number)) = view.arguments().find_map(Argument::string_reference) {
            let (_, strings) =
                self.manifest.views.strings.iter().find(|(id, _)| id.parse() == Ok(list))?;
            return Some(strings.get(usize::try_from(number).ok()?.checked_sub(1)?)?.to_string());
        }
        view.groups.iter().find_map(|group| match &group[..] {
            [Argument::Text(text)] => Some(text.clone()),
            _ => None,
        })
    }
}

fn lettering(view: &View) -> Lettering {
    let points = view.option("FontSize").or(view.option("TextSize")).unwrap_or(USUAL_POINTS);
    let is_color =
        |argument: &&Argument| matches!(argument, Argument::Text(name) if name == "TextColor");
    let levels = view.arguments().skip_while(|argument| !is_color(argument)).skip(1).take(3);
    let color =
        <[i32; 3]>::try_from(Vec::from_iter(levels.map_while(Argument::number))).ok().map(|rgb| {
            // QuickDraw's levels have 16 bits. Small ones are taken to be meant as bytes.
            let shift = if rgb.iter().any(|&level| level > 255) { 8 } else { 0 };
            Color::rgb(
                rgb.iter().fold(0, |hex, &level| hex << 8 | (level >> shift).clamp(0, 255) as u32),
            )
        });
    Lettering {
        size: (points.clamp(1, 127) as f32 * POINT * 10.0).round() / 10.0,
        bold: view.option("FontFace").is_some_and(|face| face & BOLD != 0),
        color,
        ..Lettering::EMPTY
    }
}
