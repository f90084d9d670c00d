//! Sound, MIDI, presets and saved state.

use std::hint::black_box;

use plugwright_fxp::{Contents, Program};
use plugwright_ids::FourCc;
use plugwright_runtime::saved::{self, Saved};
use plugwright_tfx::{Chunk, Control, Owner, Value};
use plugwright_wav::{Audio, Encoding};

use super::{Parser, path, reporting};
use crate::seeds::Seeds;

pub const PARSERS: &[Parser] = &[
    Parser { name: "wav", code: "formats/wav", read: wav, seeds: wav_files },
    Parser { name: "midi", code: "formats/midi", read: midi, seeds: midi_files },
    Parser { name: "fxp", code: "formats/fxp", read: fxp, seeds: fxp_files },
    Parser { name: "tfx", code: "formats/tfx", read: tfx, seeds: tfx_files },
    Parser { name: "state", code: "runtime", read: state, seeds: states },
];

const ID: FourCc = FourCc(*b"Wobl");

fn wav(input: &[u8]) -> Option<()> {
    let audio = reporting(|faults| plugwright_wav::read(path(), input, faults))?;
    plugwright_wav::write(&audio).ok().map(drop)
}

fn wav_files() -> Seeds {
    let file = |(encoding, channels)| {
        let channels = vec![vec![0.0, 0.5, -1.0]; channels];
        plugwright_wav::write(&Audio { rate: 48_000, encoding, channels }).unwrap()
    };
    [(Encoding::Int16, 1), (Encoding::Int24, 3), (Encoding::Float32, 2)].map(file).into()
}

fn midi(input: &[u8]) -> Option<()> {
    let song = plugwright_midi::Song::from_bytes(input).ok()?;
    assert!(song.messages.is_sorted_by_key(|message| message.seconds) && song.seconds.is_finite());
    Some(())
}

fn midi_files() -> Seeds {
    let header = b"MThd\0\0\0\x06\0\0\0\x01\0\x60MTrk\0\0\0\x14";
    let events = b"\0\xFF\x51\x03\x07\xA1\x20\0\xF0\x02\x01\xF7\x60\x90\x3C\x40\0\xFF\x2F\0";
    vec![[&header[..], events].concat()]
}

fn fxp(input: &[u8]) -> Option<()> {
    plugwright_fxp::File::read(&plugwright_fxp::File::read(input).ok()?.to_bytes()).unwrap();
    Some(())
}

fn fxp_files() -> Seeds {
    let program = Program { name: "Lead".into(), values: vec![0.0, 0.5] };
    let file = |contents| plugwright_fxp::File { plugin_id: ID, plugin_version: 1, contents };
    let contents = [
        Contents::Program(program.clone()),
        Contents::ProgramChunk { name: "Lead".into(), parameters: 2, chunk: vec![1, 2] },
        Contents::Bank { current: 1, programs: vec![program; 2] },
        Contents::BankChunk { current: 0, programs: 1, chunk: vec![1, 2] },
    ];
    contents.map(|contents| file(contents).to_bytes()).into()
}

fn tfx(input: &[u8]) -> Option<()> {
    black_box(plugwright_tfx::looks_like_settings(input));
    let chunks = plugwright_tfx::read(input).ok()?;
    black_box(chunks.iter().map(Chunk::controls).collect::<Vec<_>>());
    assert_eq!(plugwright_tfx::read(&plugwright_tfx::write(&chunks).ok()?).unwrap(), chunks);
    Some(())
}

fn tfx_files() -> Seeds {
    let values = [Value::Double(2.5), Value::Short(1), Value::Text("on".into())];
    let controls = values.map(|value| Control { id: "rate".into(), value });
    let owner = Owner { manufacturer: ID, product: ID, plugin_type: ID };
    vec![plugwright_tfx::write(&[Chunk::of_controls(owner, &controls).unwrap()]).unwrap()]
}

fn state(input: &[u8]) -> Option<()> {
    let saved = Saved::read(input).ok()?.to_bytes();
    assert_eq!(Saved::read(saved.as_slice()).unwrap().to_bytes(), saved);
    Some(())
}

fn states() -> Seeds {
    let mut saved = Saved::default();
    (saved.values, saved.data) = (vec![(1, 0.5), (2, -6.0)], vec![1, 2, 3]);
    saved.programs.push(saved::Program { name: "Lead".into(), values: vec![(1, 1.0)] });
    vec![saved.to_bytes()]
}
