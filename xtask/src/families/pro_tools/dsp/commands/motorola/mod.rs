//! `asm56000`, `asm56300`, `dsplnk`, `cldlod` and `srec`, so that existing build scripts keep working.

mod flags;
mod srec;

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use flags::{Flags, Grammar, path, wrong_call};
use plugwright_diagnostics::{Diagnostics, render};
use plugwright_dsp56k_asm::{self as asm, Layout, Options, Program, object};
use plugwright_dsp56k_image::lod;
use plugwright_dsp56k_isa::Core;
pub use srec::srec;

use crate::base::report::Report;
use crate::base::{Outcome, input, output, paths};
use crate::families::pro_tools::dsp::disk::{self, Disk};
use crate::families::pro_tools::dsp::load_file;
use crate::families::pro_tools::dsp::rules::empty;

const NAMES: [&str; 5] = ["asm56000", "asm56300", "dsplnk", "cldlod", "srec"];

/// `-g`, `-p`, `-r` and `-v` change nothing that is made here.
const ASSEMBLER: Grammar = Grammar {
    variable: "DSPASMOPT",
    switches: "agqvz",
    with_value: "dimopr",
    with_optional_file: "bl",
    input: "asm",
};

/// `-a` only closes gaps before buffers, and `-x` only turns checks on and off.
const LINKER: Grammar = Grammar {
    variable: "DSPLNKOPT",
    switches: "agqvz",
    with_value: "opux",
    with_optional_file: "bmr",
    input: "cln",
};

const CONVERTER: Grammar =
    Grammar { variable: "", switches: "qv", with_value: "", with_optional_file: "", input: "cld" };

#[derive(clap::Args)]
pub struct Args {
    /// Motorola's options, then the files
    #[arg(value_name = "ARGUMENT", trailing_var_arg = true, allow_hyphen_values = true, value_parser = paths::text_parser())]
    words: Vec<String>,
}

/// Where the program runs under the name of one of Motorola's tools, makes that the command.
pub fn expand_link_name(mut args: Vec<OsString>) -> Vec<OsString> {
    let stem = args.first().and_then(|program| Path::new(program).file_stem());
    if let Some(name) =
        NAMES.into_iter().find(|name| stem.is_some_and(|stem| stem.eq_ignore_ascii_case(name)))
    {
        args.splice(..1, ["plugwright", "dsp", name].map(OsString::from));
    }
    args
}

pub fn assemble(args: &Args, core: Core, report: &mut Report) -> Outcome {
    let mut findings = Diagnostics::new();
    let flags = Flags::parse(&ASSEMBLER, &args.words)?;
    let options = assembler_options(&flags, core);
    let sources =
        disk::sources(&Vec::from_iter(flags.inputs.iter().map(|name| paths::from_text(name))))?;
    let module = asm::assemble(&sources, &options, &mut Disk, &mut findings);
    let relocatable = module
        .as_ref()
        .filter(|_| options.relocatable)
        .map(|it| object::write(it, sources.len(), &options));
    let layout = if options.relocatable { Layout::partial() } else { Layout::default() };
    let program = module.and_then(|module| asm::link(vec![module], &layout, &mut findings));
    let mut program = checked(program, findings, &flags, report)?;

    let on_screen = report.is_for_people().then(|| PathBuf::from("-"));
    let mut files = Vec::from_iter(
        flags.file('l', "lst").or(on_screen).map(|path| (path, program.listing().into_bytes())),
    );
    if let Some(path) = flags.file('b', if options.relocatable { "cln" } else { "cld" }) {
        let bytes = match relocatable {
            Some(object) => object.into_bytes(),
            None => load_bytes(&mut program, &path, &flags, report)?,
        };
        files.push((path, bytes));
    }
    deliver(files, report)
}

fn assembler_options(flags: &Flags, core: Core) -> Options {
    let mut options = Options::new(core);
    options.relocatable = !flags.has('a');
    options.listing = true;
    for (name, text) in flags.all('d').filter_map(|definition| definition.split_once(' ')) {
        let unquoted = text.strip_prefix('\'').and_then(|text| text.strip_suffix('\''));
        options.defines.push((name.to_owned(), unquoted.unwrap_or(text).to_owned()));
    }
    options.include_dirs = flags.all('i').map(path).collect();
    options.macro_dirs = flags.all('m').map(path).collect();
    options.switches = flags.all('o').flat_map(|list| list.split(',')).map(str::to_owned).collect();
    options
}

pub fn link(args: &Args, report: &mut Report) -> Outcome {
    let (mut findings, mut layout) = (Diagnostics::new(), Layout::default());
    let flags = Flags::parse(&LINKER, &args.words)?;
    for origin in flags.all('o') {
        layout
            .set_origin(origin)
            .ok_or_else(|| wrong_call(format!("`{origin}` is not an origin such as `p:200`")))?;
    }
    if let Some(control) = flags.file('r', "ctl") {
        layout.read_control_file(&disk::text(&disk::locate(&control, "ctl"))?, &mut findings);
    }
    let mut read = |name: &String| {
        let path = disk::locate(&path(name), "cln");
        findings.keep(disk::bytes(&path).and_then(|bytes| object::read(&path, &bytes)))
    };
    let modules: Vec<_> = flags.inputs.iter().map(&mut read).collect();
    let program = modules
        .into_iter()
        .collect::<Option<_>>()
        .and_then(|modules| asm::link(modules, &layout, &mut findings));
    let mut program = checked(program, findings, &flags, report)?;

    let mut files =
        Vec::from_iter(flags.file('m', "map").map(|path| (path, program.map().into_bytes())));
    let path = flags.file('b', "cld").unwrap_or_else(|| flags.default_file("cld"));
    files.push((path.clone(), load_bytes(&mut program, &path, &flags, report)?));
    deliver(files, report)
}

pub fn convert(args: &Args, report: &Report) -> Outcome {
    let [name] = &Flags::parse(&CONVERTER, &args.words)?.inputs[..] else {
        return Err(wrong_call("`cldlod` takes one file, and prints the result"));
    };
    report.print(lod::write(&load_file::read(&disk::locate(&path(name), "cld"))?))
}

/// Reports the findings, also to the file of `-ea` or `-ew`, and gives the program if it may be used.
fn checked(
    program: Option<Program>,
    findings: Diagnostics,
    flags: &Flags,
    report: &mut Report,
) -> Outcome<Program> {
    if let Some((mode, name)) = flags.all('e').last().map(|value| value.split_at(1)) {
        let log = path(name);
        let mut text = if mode == "a" && log.is_file() {
            input::peek(&log, disk::FILE_LIMIT)?
        } else {
            Vec::new()
        };
        text.extend(
            findings.iter().flat_map(|found| (render::human(found, false) + "\n").into_bytes()),
        );
        output::write_file(&log, text)?;
    }
    report.check(findings)?;
    program.ok_or_else(Diagnostics::new)
}

/// COFF, unless the name asks for another kind of load file.
fn load_bytes(
    program: &mut Program,
    path: &Path,
    flags: &Flags,
    report: &mut Report,
) -> Outcome<Vec<u8>> {
    if flags.has('z') {
        program.image.strip();
    }
    let mut findings = Diagnostics::new();
    let bytes = if ["lod", "p56", "srec"].iter().any(|it| load_file::has_extension(path, it)) {
        load_file::bytes_for(path, &program.image, &mut findings)?
    } else {
        empty::check(path, &program.image, &mut findings);
        let mut unheard = Diagnostics::new();
        load_file::coff(
            path,
            &program.image,
            if flags.has('q') { &mut unheard } else { &mut findings },
        )
    };
    report.check(findings).map(|()| bytes)
}

/// A hyphen stands for standard output.
fn deliver(files: Vec<(PathBuf, Vec<u8>)>, report: &Report) -> Outcome {
    let (printed, written): (Vec<_>, _) =
        files.into_iter().partition(|(path, _)| path.as_os_str() == "-");
    disk::write(written, None)?;
    printed.last().map_or(Ok(()), |(_, bytes)| report.print(bytes))
}
