//! Turns the manifest's `views` into resources.

use plugwright_diagnostics::{Diagnostics, Location};
use plugwright_dialogs::{
    DITL, DLOG, Dialog, Item, MAX_ITEMS, PICT, Rect, STRINGS, enclosing_first, write_strings,
};
use plugwright_fork::{RESOURCE_LIMIT, Resource};
use plugwright_ids::FourCc;
use plugwright_pict::{Image, PICTURE_FORMAT};
use plugwright_yaml::{INVALID_VALUE, Spanned};

use super::rules::text;
use super::{ItemPlaces, automatic, item};
use crate::base::Outcome;
use crate::base::input::MIB;
use crate::model::manifest::views::Window;
use crate::model::project::Project;
use crate::resources::merge::Merge;

/// The ID of the window that a plug-in gets when its manifest gives none.
const DEFAULT_WINDOW: i16 = 128;
const PICTURE_LIMIT: u64 = 64 * MIB;
/// What a PICT file has before the resource's data.
pub(super) const PICT_FILE_HEADER: usize = 512;

/// An item, and the part of the manifest that it comes from.
pub(super) type Placed = (Item, Location);

struct Compiler<'a> {
    project: &'a Project,
    merge: &'a mut Merge,
    findings: &'a mut Diagnostics,
    places: ItemPlaces,
}

pub fn compile(project: &Project, merge: &mut Merge, findings: &mut Diagnostics) -> ItemPlaces {
    let views = &project.manifest.views;
    let has_window = merge.fork().of_kind(DLOG).next().is_some();
    let mut compiler = Compiler { project, merge, findings, places: ItemPlaces::new() };
    match &views.dialogs {
        Some(windows) => windows.iter().for_each(|window| compiler.window(window)),
        None if has_window => {}
        None => compiler.default_window(),
    }
    for (id, strings) in views.strings.iter() {
        let strings: Vec<_> =
            strings.iter().map(|string| text::encode(string, compiler.findings)).collect();
        compiler.add_numbered(STRINGS, id, fitting(write_strings(&strings), &id.at));
    }
    for (id, file) in views.pictures.iter() {
        compiler.add_numbered(PICT, id, picture(project, file));
    }
    compiler.places
}

impl Compiler<'_> {
    fn default_window(&mut self) {
        let items = self.automatic_items();
        if items.len() > MAX_ITEMS {
            let fault = RESOURCE_LIMIT
                .at(&self.project.source, "there are too many parameters for one window");
            self.findings.push(
                fault.help("list the windows under `views.dialogs`, or give it `[]` for none"),
            );
        } else if !items.is_empty() {
            let dialog = Dialog {
                item_list: DEFAULT_WINDOW,
                definition: 2,
                visible: true,
                ..Dialog::default()
            };
            let (width, height) = room_for(&items);
            let bounds = Rect::from_size(0, 0, width, height).unwrap_or_default();
            let id = Spanned { value: DEFAULT_WINDOW, at: self.project.manifest.name.at.clone() };
            self.add_window(&id, None, &Dialog { bounds, ..dialog }, items);
        }
    }

    fn window(&mut self, window: &Window) {
        let items = match &window.items {
            Some(items) => item::flatten(items, &self.project.manifest, self.findings),
            None => self.automatic_items(),
        };
        let (items, (width, height)) = arrange(window, items);
        let at = window.size.as_ref().map_or(&window.id.at, |size| &size.at);
        let [x, y] = window.origin.0;
        let dialog = Dialog {
            bounds: self.findings.keep(item::rect([x, y, width, height], at)).unwrap_or_default(),
            definition: window.definition,
            visible: window.visible,
            close_box: window.close_box,
            reference: window.reference,
            item_list: window.item_list.unwrap_or(*window.id),
            title: window
                .title
                .as_ref()
                .map_or(Vec::new(), |title| text::encode(title, self.findings)),
            position: window.position,
        };
        let name = window.name.as_ref().map(|name| text::encode(name, self.findings));
        self.add_window(&window.id, name, &dialog, items);
    }

    fn automatic_items(&mut self) -> Vec<Placed> {
        let (items, pictures) = automatic::layout(&self.project.manifest, self.findings);
        for picture in pictures {
            self.add(picture, &self.project.manifest.name.at);
        }
        items
    }

    fn add_window(
        &mut self,
        id: &Spanned<i16>,
        name: Option<Vec<u8>>,
        dialog: &Dialog,
        items: Vec<Placed>,
    ) {
        let (items, places): (Vec<_>, Vec<_>) = items.into_iter().unzip();
        if let Some(data) = self.findings.keep(fitting(dialog.to_bytes(), &id.at)) {
            self.add(Resource { name, ..Resource::new(DLOG, id.value, data) }, &id.at);
        }
        if let Some(data) = self.findings.keep(fitting(Item::write_list(&items), &id.at)) {
            self.add(Resource::new(DITL, dialog.item_list, data), &id.at);
            self.places.insert(dialog.item_list, places);
        }
    }

    fn add_numbered(&mut self, kind: FourCc, id: &Spanned<String>, data: Outcome<Vec<u8>>) {
        let not_an_id = |_| {
            INVALID_VALUE.at(&id.at, format!("expected an ID from -32768 to 32767, found `{id}`"))
        };
        let number = self.findings.keep(id.parse().map_err(not_an_id));
        if let (Some(number), Some(data)) = (number, self.findings.keep(data)) {
            self.add(Resource::new(kind, number, data), &id.at);
        }
    }

    fn add(&mut self, resource: Resource, at: &Location) {
        self.merge.add(resource, at.into(), self.findings);
    }
}

/// A window's items from back to front, and its size.
pub(super) fn arrange(window: &Window, mut items: Vec<Placed>) -> (Vec<Placed>, (i32, i32)) {
    if !window.keep_order && items.len() <= MAX_ITEMS {
        let rects: Vec<Rect> = items.iter().map(|(item, _)| item.rect).collect();
        items = enclosing_first(&rects).into_iter().map(|index| items[index].clone()).collect();
    }
    let size = window.size.as_ref().map_or_else(|| room_for(&items), |size| size.0.into());
    (items, size)
}

fn fitting(data: Result<Vec<u8>, plugwright_dialogs::Error>, at: &Location) -> Outcome<Vec<u8>> {
    data.map_err(|error| RESOURCE_LIMIT.at(at, error.to_string()).into())
}

/// The size that leaves as much to the right and below as there is to the left and above.
fn room_for(items: &[Placed]) -> (i32, i32) {
    let extent = |near: fn(Rect) -> i16, far: fn(Rect) -> i16| {
        let rects = || items.iter().map(|(item, _)| item.rect);
        let margin = rects().map(near).min().unwrap_or(0).max(0);
        i32::from(rects().map(far).max().unwrap_or(0).max(0)) + i32::from(margin)
    };
    (extent(|rect| rect.left, |rect| rect.right), extent(|rect| rect.top, |rect| rect.bottom))
}

fn picture(project: &Project, file: &Spanned<String>) -> Outcome<Vec<u8>> {
    let path = project.path(file);
    let bytes = project.read_file(file, PICTURE_LIMIT)?;
    let extension = path.extension().unwrap_or_default();
    if extension.eq_ignore_ascii_case("pict") || extension.eq_ignore_ascii_case("pct") {
        let data =
            bytes.get(PICT_FILE_HEADER..).filter(|data| plugwright_pict::size(data).is_some());
        let not_a_picture =
            || PICTURE_FORMAT.at(&file.at, format!("`{file}` is not a PICT file")).into();
        return data.map(<[u8]>::to_vec).ok_or_else(not_a_picture);
    }
    let encoded = Image::from_png(&bytes).and_then(|image| plugwright_pict::encode(&image));
    encoded.map_err(|error| error.at(&file.at, format!("`{file}`")).into())
}
