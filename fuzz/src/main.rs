//! Feeds libFuzzer's inputs to the parser that `$PARSER` names. Start it with `fuzz/run`.
#![no_main]

mod panics;
mod parsers;
mod seeds;

use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::{env, process};

use parsers::Parser;

/// With none named, lists them.
static PARSER: LazyLock<&Parser> = LazyLock::new(|| {
    let Ok(name) = env::var("PARSER") else {
        parsers::all().for_each(|parser| println!("{}", parser.name));
        process::exit(0);
    };
    parsers::all().find(|parser| parser.name == name).unwrap_or_else(|| {
        eprintln!("there is no parser `{name}`");
        process::exit(2);
    })
});

libfuzzer_sys::fuzz_target!(
    init: {
        seeds::write(&PARSER, &folder()).expect("cannot write the seeds");
        panics::catch();
    },
    |input: &[u8]| panics::keep_new(PARSER.read, input, || folder().join("faults"))
);

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("target/runs").join(PARSER.name)
}
