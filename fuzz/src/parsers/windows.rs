//! Libraries, Windows resources and registry files.

use std::hint::black_box;
use std::io::Cursor;

use plugwright_pe_resources::{Id, Key, Resources, VersionInfo, icon, image, res};

use super::{Parser, reporting, source};
use crate::seeds::{Seeds, object, strings};

pub const PARSERS: &[Parser] = &[
    Parser { name: "binary", code: "formats/binary", read: binary, seeds: libraries },
    Parser { name: "dll", code: "formats/pe-resources", read: dll, seeds: dlls },
    Parser {
        name: "res",
        code: "formats/pe-resources",
        read: resource_file,
        seeds: resource_files,
    },
    Parser {
        name: "registry",
        code: "formats/registry",
        read: registry,
        seeds: || strings("formats/registry"),
    },
];

fn binary(input: &[u8]) -> Option<()> {
    black_box((plugwright_binary::is_binary(input), plugwright_binary::join(&[input.into()]).ok()));
    black_box(plugwright_binary::linkage(Cursor::new(input)).ok());
    black_box(
        plugwright_binary::signature::verify_in_bundle(Cursor::new(input), Some(b""), None).ok(),
    );
    plugwright_binary::read(Cursor::new(input)).ok().map(drop)
}

fn libraries() -> Seeds {
    let mut universal = plugwright_binary::join(&[object("a.dylib")]).unwrap();
    // Moves the slice up to the header, to keep the seed small.
    universal.drain(32..1 << 14);
    universal[16..20].copy_from_slice(&32_u32.to_be_bytes());
    [["a.so", "a.dylib"].map(object).into(), dlls(), vec![universal]].concat()
}

fn dll(input: &[u8]) -> Option<()> {
    image::add(input.into(), &resources()).ok().map(drop)
}

fn dlls() -> Seeds {
    let with_resources = |dll: Vec<u8>| [image::add(dll.clone(), &resources()).unwrap(), dll];
    ["i686.dll", "x86_64.dll"].map(object).into_iter().flat_map(with_resources).collect()
}

fn resource_file(input: &[u8]) -> Option<()> {
    black_box((icon::resources(input).ok(), VersionInfo::read(input).ok()));
    let resources = res::read(input).ok()?;
    black_box(resources.keys().map(|key| key.kind.kind_name()).collect::<String>());
    assert_eq!(res::read(&res::write(&resources).ok()?).unwrap(), resources);
    Some(())
}

fn resource_files() -> Seeds {
    let icon = b"\0\0\x01\0\x01\0\x10\x10\0\0\x01\0\x20\0\x04\0\0\0\x16\0\0\0data".into();
    resources().into_values().chain([res::write(&resources()).unwrap(), icon]).collect()
}

fn resources() -> Resources {
    let strings = vec![("ProductName".into(), "Wobble".into())];
    let version = VersionInfo { version: [1, 2, 3, 0], prerelease: false, strings };
    Resources::from([
        (Key::new(Id::VERSION, Id::Number(1)), version.write().unwrap()),
        (Key::new(Id::new("DSPCODE"), Id::new("GAIN")), vec![1, 2, 3]),
    ])
}

fn registry(input: &[u8]) -> Option<()> {
    let source = source(input)?;
    black_box(plugwright_registry::is_about_plugins(source.text()));
    reporting(|findings| findings.extend(plugwright_registry::check(&source)));
    Some(())
}
