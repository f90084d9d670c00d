//! StudioSound plug-ins, and what goes into them.

use std::hint::black_box;

use plugwright_studiosound::{Description, Entries, Parameter, drawfile, link};
use plugwright_studiosound_host::{Host, RATES};

use super::{Parser, path, reporting};
use crate::seeds::{Seeds, object};

const CODE: &str = "formats/studiosound";

pub const PARSERS: &[Parser] = &[
    Parser { name: "studiosound", code: CODE, read: plug_in, seeds: plug_ins },
    Parser { name: "arm-host", code: CODE, read: hosted, seeds: plug_ins },
    Parser {
        name: "arm-object",
        code: CODE,
        read: |input| link::link(input).ok().map(drop),
        seeds: || vec![object("arm.o")],
    },
    Parser {
        name: "drawfile",
        code: CODE,
        read: |input| drawfile::check(input).ok().map(drop),
        seeds: || vec![drawing()],
    },
];

fn plug_in(input: &[u8]) -> Option<()> {
    let plug_in = reporting(|findings| plugwright_studiosound::read(path(), input, findings))?;
    plugwright_studiosound::write(&plug_in.description, &[], &Entries::default()).ok().map(drop)
}

fn hosted(input: &[u8]) -> Option<()> {
    let plug_in = plugwright_studiosound::read(path(), input, &mut Default::default())?;
    let values = plug_in.description.defaults();
    let mut host = Host::start(&plug_in, *RATES.end()).ok()?;
    black_box(host.text(0, values).ok()?);
    host.create(values).ok()?.process(&mut [[1, -1]; 4]).ok()?;
    host.kill().ok().map(drop)
}

fn plug_ins() -> Seeds {
    const RETURN: u32 = 0xE1A0_F00E;
    // At 0: mov r0, #0. At 8: mov r0, #4. At 16: ldr r2, [pc]; str r2, [r1], which makes an effect that returns.
    let code = [0xE3A0_0000, RETURN, 0xE3A0_0004, RETURN, 0xE59F_2000, 0xE581_2000, RETURN];
    let texts = [Some(0), None, None];
    let entries = Entries { texts, prepare: 8, create: 16, ..Entries::default() };
    let help = Some("Helps.".to_owned());
    let gain = Parameter { name: "Gain".into(), max: 9, help: help.clone(), ..Default::default() };
    let description = Description {
        title: "Wobble".into(),
        version: "1.00 (01 Jan 2000)".into(),
        help,
        parameters: [Some(gain), None, None],
        drawfile: Some(drawing()),
        ..Description::default()
    };
    vec![plugwright_studiosound::write(&description, &bytes(&code), &entries).unwrap()]
}

/// A group that holds a path of one move.
fn drawing() -> Vec<u8> {
    let header = [u32::from_le_bytes(*b"Draw"), 201, 0, 0, 0, 0, 0, 0, 2560, 2560];
    let group = [6, 92, 0, 0, 0, 0, 0, 0, 0];
    let path = [2, 56, 0, 0, 0, 0, 0, 0, 0, 0, 2, 1, 1, 0];
    bytes(&[&header[..], &group, &path].concat())
}

fn bytes(words: &[u32]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_le_bytes()).collect()
}
