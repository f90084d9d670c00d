//! Resource forks, Rez, and the resources that the tool looks into.

use std::collections::HashMap;
use std::hint::black_box;
use std::path::Path;

use plugwright_byte_order::{ByteOrder, Count, Field, Layouts};
use plugwright_diagnostics::Source;
use plugwright_dialogs::{Dialog, Item, ItemKind, Rect, View};
use plugwright_fork::{Container, Fork, MacFile, Resource};
use plugwright_ids::FourCc;
use plugwright_pict::Image;

use super::{Parser, path, reporting, sources};
use crate::seeds::{Seeds, files, strings};

pub const PARSERS: &[Parser] = &[
    Parser { name: "pict", code: "formats/pict", read: picture, seeds: pictures },
    Parser { name: "dialog", code: "formats/dialogs", read: dialog, seeds: item_lists },
    Parser { name: "view", code: "formats/dialogs", read: view, seeds: views },
    Parser { name: "byte-order", code: "formats/byte-order", read: swap, seeds: typed_resources },
    Parser { name: "fork", code: "formats/fork", read: container, seeds: containers },
    Parser { name: "rez", code: "formats/rez", read: rez, seeds: rez_sources },
];

const CONTAINERS: [Container; 5] = [
    Container::Raw,
    Container::AppleSingle,
    Container::AppleDouble,
    Container::MacBinary,
    Container::BinHex,
];
const AREA: Rect = Rect { top: 0, left: 0, bottom: 24, right: 48 };
const CUSTOM: FourCc = FourCc(*b"Cust");

fn picture(input: &[u8]) -> Option<()> {
    black_box(plugwright_pict::size(input));
    plugwright_pict::decode(input).ok().map(drop)
}

fn pictures() -> Seeds {
    let colour =
        |width| plugwright_pict::encode(&Image::new(width, 2, [1, 2, 3]).unwrap()).unwrap();
    let area = Rect { top: 0, left: 0, bottom: 1, right: 16 }.to_bytes();
    let version_1 =
        [&[0, 0], &area[..], b"\x11\x01\x90\0\x02", &area.repeat(3), b"\0\0\xAA\x55\xFF"];
    vec![colour(1), colour(9), colour(70), version_1.concat()]
}

fn dialog(input: &[u8]) -> Option<()> {
    black_box((Dialog::from_bytes(input).ok(), plugwright_dialogs::read_strings(input).ok()));
    let items = Item::read_list(input).ok()?;
    let window = Dialog { bounds: AREA, ..Dialog::default() };
    black_box(plugwright_dialogs::preview(&window, &items, &fork(), &HashMap::new(), 1).ok());
    assert_eq!(Item::read_list(&Item::write_list(&items).ok()?).unwrap(), items);
    Some(())
}

fn item_lists() -> Seeds {
    let item = |kind, data| Item { rect: AREA, kind, enabled: true, data };
    let list = |text| [item(ItemKind::STATIC_TEXT, text), item(ItemKind::PICTURE, vec![0, 128])];
    let classes =
        plugwright_dialogs::CLASSES.iter().map(|it| format!("!{}[(128)]", it.names[0]).into());
    views().into_iter().chain(classes).flat_map(|text| Item::write_list(&list(text))).collect()
}

fn view(input: &[u8]) -> Option<()> {
    let view: View = str::from_utf8(input).ok()?.parse().ok()?;
    black_box(view.control());
    assert_eq!(view.to_string().parse().ok(), Some(view));
    Some(())
}

fn views() -> Seeds {
    strings("formats/dialogs").into_iter().filter(|text| text.starts_with(b"!")).collect()
}

/// The input is a resource's type, then its data.
fn swap(input: &[u8]) -> Option<()> {
    let (kind, data) = input.split_first_chunk()?;
    let entry =
        vec![Field::PascalString, Field::Align, Field::Array(Count::Long, vec![Field::Rect])];
    let rest = Field::Array(Count::Rest, vec![Field::CString, Field::Double]);
    let mut layouts = Layouts::default();
    layouts.describe(CUSTOM, vec![Field::Array(Count::WordMinusOne, entry), rest]);
    let little = layouts.swap(FourCc(*kind), data, ByteOrder::Little).ok()?;
    assert_eq!(layouts.swap(FourCc(*kind), &little, ByteOrder::Big).unwrap(), data);
    Some(())
}

fn typed_resources() -> Seeds {
    let typed = |kind: &[u8], data: &[u8]| [kind, data].concat();
    let kinds = strings("formats/byte-order").into_iter().filter(|text| text.len() == 4);
    (kinds.chain([CUSTOM.0.into()]).map(|kind| typed(&kind, &[0; 64])))
        .chain([typed(b"DITL", &item_lists()[0]), typed(b"PICT", &pictures()[1])])
        .collect()
}

fn container(input: &[u8]) -> Option<()> {
    black_box(Container::recognise(input));
    let (file, _) = MacFile::from_bytes(input).ok()?;
    black_box(CONTAINERS.map(|container| file.to_bytes(container)).len());
    let fork = file.fork().ok()?;
    assert_eq!(
        Fork::from_bytes(&fork.to_bytes().ok()?).unwrap().resources().len(),
        fork.resources().len()
    );
    let first = fork.resources().first()?;
    let mut text = Vec::new();
    plugwright_rez::decompile(first, &mut text);
    let source = plugwright_rez::decode(path(), text).unwrap();
    assert_eq!(compile(&[source]).resources()[0].data, first.data);
    Some(())
}

fn containers() -> Seeds {
    let mut file = MacFile::from_resource_fork(fork().to_bytes().unwrap());
    (file.name, file.data_fork) = ("Wobble".into(), vec![0x90; 9]);
    CONTAINERS.map(|container| file.to_bytes(container).unwrap()).into()
}

fn fork() -> Fork {
    let mut fork = Fork::new();
    let picture = plugwright_pict::encode(&Image::new(2, 2, [0; 3]).unwrap()).unwrap();
    fork.insert(Resource::new(plugwright_dialogs::PICT, 128, picture));
    let strings = Resource::new(plugwright_dialogs::STRINGS, 128, b"\0\x01\x02Hi".into());
    fork.insert(Resource { name: Some(b"Names".into()), ..strings });
    fork
}

/// Gives a fork for `*.rsrc`, nothing for the headers that are built in, and else its own text.
struct Included<'a>(&'a Source);

impl plugwright_rez::Files for Included<'_> {
    fn read(&self, path: &Path) -> Result<Option<Vec<u8>>, String> {
        Ok(match path.to_str().unwrap_or_default() {
            name if name.ends_with(".rsrc") => fork().to_bytes().ok(),
            name if name.ends_with("Types.r") || name.ends_with("AudioUnit.r") => None,
            _ => Some(self.0.text().into()),
        })
    }
}

fn rez(input: &[u8]) -> Option<()> {
    let decode = |bytes: &[u8]| plugwright_rez::decode(path(), bytes.into()).ok();
    let sources = sources(input, decode)?;
    let fork = compile(&sources);
    let (options, included) = (Default::default(), Included(&sources[sources.len() - 1]));
    reporting(|found| {
        let style = plugwright_rez::Style::default();
        let mut derez =
            plugwright_rez::Decompiler::new(&sources[..1], &options, &included, style, found);
        for resource in fork.resources() {
            derez.print(resource, &mut Vec::new());
        }
    });
    fork.to_bytes().ok().map(drop)
}

/// Compiles the first source, which can include the last.
fn compile(sources: &[Source]) -> Fork {
    let (mut fork, included) = (Fork::new(), Included(&sources[sources.len() - 1]));
    let options = plugwright_rez::Options::default();
    reporting(|found| {
        plugwright_rez::compile(&sources[..1], &options, &included, &mut fork, found)
    });
    fork
}

fn rez_sources() -> Seeds {
    [files("*.r"), strings("formats/rez")].concat()
}
