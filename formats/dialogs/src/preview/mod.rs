//! A sketch of a window. Its pictures and the places of its items are exact. The Plug-In Library
//! draws the rest in ways that are not public, so those views are shown by plain stand-ins.

mod canvas;
mod font;
mod widgets;

use std::collections::HashMap;

use plugwright_fork::{Fork, mac_roman};
use plugwright_ids::FourCc;
use plugwright_pict::{Error, Image};

use self::canvas::{Area, Canvas, FACE, INK, SHADE};
use crate::{
    Argument, Class, Dialog, Item, ItemKind, PICT, Role, STRINGS, View, read_strings, superviews,
};

/// How many pixels of pictures are decoded for one window. Any further ones show as missing.
const MAX_PICTURE_PIXELS: usize = 1 << 26;

/// What a control shows.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Reading {
    /// Its value in words.
    pub text: String,
    /// How far it has travelled, from 0 to 1.
    pub position: f64,
}

struct Painter<'a> {
    canvas: Canvas,
    fork: &'a Fork,
    pictures: HashMap<i32, Option<Image>>,
}

/// Draws a dialog's `items`, with pictures and strings from `fork`, each pixel `scale` times over.
pub fn preview(
    dialog: &Dialog,
    items: &[Item],
    fork: &Fork,
    readings: &HashMap<FourCc, Reading>,
    scale: u8,
) -> Result<Image, Error> {
    let canvas = Canvas::new(dialog.bounds.width(), dialog.bounds.height(), scale)?;
    let mut painter = Painter { canvas, fork, pictures: HashMap::new() };
    let views: Vec<_> = items.iter().map(|item| item.view().and_then(Result::ok)).collect();
    let superviews = superviews(&items.iter().map(|item| item.rect).collect::<Vec<_>>());
    for (index, item) in items.iter().enumerate() {
        let Some(view) = &views[index] else {
            painter.item(item);
            continue;
        };
        let outer = superviews[index].and_then(|outer| views[outer].as_ref()?.control());
        let reading = view.control().or(outer).map(|control| {
            let unknown = || Reading { text: control.to_string(), position: 0.5 };
            readings.get(&control).cloned().unwrap_or_else(unknown)
        });
        painter.view(view, item.rect.into(), &reading.unwrap_or_default());
    }
    Ok(painter.canvas.finish())
}

impl Painter<'_> {
    fn item(&mut self, item: &Item) {
        let (area, text) = (Area::from(item.rect), item.text().unwrap_or_default());
        match (item.kind, item.resource_id()) {
            (ItemKind::STATIC_TEXT, _) => self.canvas.paragraph(area, &text, INK),
            (ItemKind::EDIT_TEXT, _) => self.canvas.field(area, &text),
            (ItemKind::BUTTON, _) => self.canvas.button(area, &text),
            (ItemKind::CHECKBOX | ItemKind::RADIO, _) => {
                self.canvas.option(area, &text, item.kind == ItemKind::RADIO);
            }
            (ItemKind::PICTURE, Some(id)) => self.picture(id.into(), |_| area, area),
            _ => self.canvas.outline(area, SHADE),
        }
    }

    fn view(&mut self, view: &View, area: Area, reading: &Reading) {
        let Some(role) = Class::named(&view.class).map(|class| class.role) else {
            return self.canvas.placeholder(area, &view.class);
        };
        let pictures = role.pictures(view);
        let natural = |image: &Image| area.with_size(image.width() as i32, image.height() as i32);
        match (role, &pictures[..]) {
            (Role::Picture | Role::Background, &[id]) => self.picture(id, natural, area),
            (Role::Button, &[off, on]) => {
                self.picture(if reading.position > 0.5 { on } else { off }, natural, area);
            }
            (Role::PictureSlider, &[cap, _]) => {
                self.canvas.track(area);
                let place = |image: &Image| area.along(natural(image), reading.position);
                self.picture(cap, place, area.along(area.with_size(16, 16), reading.position));
            }
            (Role::TextField, &[id]) => {
                self.picture(id, natural, area);
                self.canvas.centred(area, &reading.text, INK);
            }
            (Role::TextField | Role::TextEditor, _) => {
                self.canvas.field(area, if role == Role::TextField { &reading.text } else { "" });
            }
            (Role::Text, _) => {
                let text = self.own_text(view).unwrap_or_else(|| reading.text.clone());
                self.canvas.centred(area, &text, INK);
            }
            (Role::Slider, _) => self.canvas.slider(area, reading.position),
            (Role::Dial, _) => self.canvas.dial(area, reading.position),
            (Role::Popup, _) => self.canvas.popup(area, &reading.text),
            (Role::Meter, _) => {
                self.canvas.meter(area, view.has_word("labels") || view.has_word("Labels"));
            }
            (Role::Frame, _) => {
                self.canvas.sides(
                    area,
                    ["top", "left", "bottom", "right"].map(|side| view.has_word(side)),
                    INK,
                );
            }
            (Role::Group | Role::ControlLink | Role::Wrapper, _) => {}
            _ => self.canvas.placeholder(area, &view.class),
        }
    }

    /// A string from a `STR#`, or one that stands alone in its parentheses.
    fn own_text(&self, view: &View) -> Option<String> {
        if let Some((list, index)) = view.arguments().find_map(Argument::string_reference) {
            let strings =
                read_strings(&self.fork.get(STRINGS, list.try_into().ok()?)?.data).ok()?;
            return Some(mac_roman(strings.get(usize::try_from(index).ok()?.checked_sub(1)?)?));
        }
        view.groups.iter().find_map(|group| match &group[..] {
            [Argument::Text(text)] => Some(text.clone()),
            _ => None,
        })
    }

    /// Draws a picture where `place` says, or its number in `fallback` if it cannot be drawn.
    fn picture(&mut self, id: i32, place: impl Fn(&Image) -> Area, fallback: Area) {
        let held = self.pictures.values().flatten().map(|image| image.width() * image.height());
        let has_room = held.sum::<usize>() < MAX_PICTURE_PIXELS;
        let decode = || {
            let resource = self.fork.get(PICT, id.try_into().ok()?).filter(|_| has_room)?;
            Some(plugwright_pict::decode(&resource.data).ok()?.image)
        };
        match self.pictures.entry(id).or_insert_with(decode) {
            Some(image) => self.canvas.image(place(image), image),
            None => {
                self.canvas.fill(fallback, FACE);
                self.canvas.placeholder(fallback, &id.to_string());
            }
        }
    }
}
