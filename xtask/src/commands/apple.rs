//! Takes a command line as Apple's Rez, DeRez and ResMerger do, and spells it as the parser does.

use std::ffi::OsString;
use std::path::Path;

use clap::error::{Error, ErrorKind};

use crate::tasks::rsrc::APPLE_NAMES;

/// One of Apple's flags, which have one dash and ignore case.
struct Flag {
    name: &'static str,
    /// How many of the name's letters are enough.
    least: usize,
    value: Value,
}

#[derive(Clone, Copy, PartialEq)]
enum Value {
    None,
    Needed,
    /// `output` or `include`, if one of those comes next.
    Scope,
}

const fn flag(name: &'static str, least: usize, value: Value) -> Flag {
    Flag { name, least, value }
}

/// For both Rez and DeRez. A tool's own flags are tried first.
const SHARED: &[Flag] = &[
    flag("arch", 4, Value::Needed),
    flag("define", 1, Value::Needed),
    flag("frameworks", 1, Value::Needed),
    flag("include", 1, Value::Needed),
    flag("isysroot", 2, Value::Needed),
    flag("noResolve", 9, Value::Scope),
    flag("progress", 1, Value::None),
    flag("rd", 2, Value::None),
    flag("resolve", 7, Value::Scope),
    flag("script", 2, Value::Needed),
    flag("undef", 1, Value::Needed),
    flag("useDF", 5, Value::None),
];
const REZ: &[Flag] = &[
    flag("align", 5, Value::Needed),
    flag("append", 1, Value::None),
    flag("creator", 1, Value::Needed),
    flag("modification", 1, Value::None),
    flag("output", 1, Value::Needed),
    flag("ov", 2, Value::None),
    flag("ro", 2, Value::None),
    flag("search", 1, Value::Needed),
    flag("type", 1, Value::Needed),
];
const DEREZ: &[Flag] = &[
    flag("compatible", 1, Value::None),
    flag("escape", 1, Value::None),
    flag("maxstringsize", 1, Value::Needed),
    flag("only", 1, Value::Needed),
    flag("skip", 1, Value::Needed),
];
const RES_MERGER: &[Flag] = &[
    flag("append", 1, Value::None),
    flag("dstIs", 5, Value::Needed),
    flag("fileCreator", 11, Value::Needed),
    flag("fileType", 8, Value::Needed),
    flag("output", 1, Value::Needed),
    flag("skip", 4, Value::Needed),
    flag("srcIs", 5, Value::Needed),
];

/// Where the program runs under the name of one of Apple's tools, makes that the command.
pub fn expand_link_name(mut args: Vec<OsString>) -> Vec<OsString> {
    let stem = args.first().and_then(|program| Path::new(program).file_stem());
    let is_stem = |name: &&str| stem.is_some_and(|stem| stem.eq_ignore_ascii_case(name));
    if let Some(name) = APPLE_NAMES.into_iter().find(is_stem) {
        args.splice(..1, ["plugwright", name].map(OsString::from));
    }
    args
}

/// The exit code for a command line that cannot be parsed. Apple's tools keep 2 for a source's faults.
pub fn wrong_call_code(args: &[OsString]) -> u8 {
    let command = args.get(next_word(args, 0));
    if APPLE_NAMES.iter().any(|name| command.is_some_and(|it| it == name)) { 1 } else { 2 }
}

/// The position of the command that comes `after` a word, past any flags for all commands. Each of
/// those has a value.
fn next_word(args: &[OsString], after: usize) -> usize {
    let mut position = after + 1;
    while let Some(flag) = args.get(position).and_then(|arg| arg.to_str()?.strip_prefix("--")) {
        position += if flag.contains('=') { 1 } else { 2 };
    }
    position
}

/// Gives Apple's flags their two dashes and whole names, in a call of a command that takes them.
pub fn respell(mut args: Vec<OsString>) -> Result<Vec<OsString>, Error> {
    let word = |at: usize| args.get(at).and_then(|arg| arg.to_str()).unwrap_or_default();
    let first = next_word(&args, 0);
    let second = next_word(&args, first);
    // Under our own names, one letter is a flag of the parser's, with any value that touches it.
    let (tool, start, flags) = match (word(first), word(second)) {
        ("Rez", _) => (Some("Rez"), first, [REZ, SHARED]),
        ("DeRez", _) => (Some("DeRez"), first, [DEREZ, SHARED]),
        ("ResMerger", _) => (Some("ResMerger"), first, [RES_MERGER, &[]]),
        ("rsrc", "rez") => (None, second, [REZ, SHARED]),
        ("rsrc", "derez") => (None, second, [DEREZ, SHARED]),
        _ => return Ok(args),
    };
    let flags = Vec::from_iter(flags.into_iter().flatten());
    let mut rest = args.split_off(start + 1).into_iter().peekable();
    while let Some(arg) = rest.next_if(|arg| arg != "--") {
        let word = arg.to_str().and_then(|arg| arg.strip_prefix('-'));
        let Some(word) = word.filter(|it| !it.is_empty() && !it.starts_with('-')) else {
            args.push(arg);
            continue;
        };
        let (flag, value) = match (named(&flags, word, tool.is_some()), tool) {
            (Some(flag), _) => match flag.value {
                Value::None => (flag, None),
                Value::Needed => (flag, rest.next()),
                Value::Scope => (flag, rest.next_if(is_scope)),
            },
            (None, Some(tool)) if word != "h" => touching(&flags, word).ok_or_else(|| {
                let message =
                    format!("{tool} has no flag `-{word}`. `{tool} --help` lists them.\n");
                Error::raw(ErrorKind::UnknownArgument, message)
            })?,
            (None, _) => {
                args.push(arg);
                continue;
            }
        };
        let mut spelt = OsString::from(format!("--{}", flag.name));
        spelt.extend(value.iter().flat_map(|value| ["=".as_ref(), value.as_os_str()]));
        args.push(spelt);
    }
    args.extend(rest);
    Ok(args)
}

fn named<'f>(flags: &[&'f Flag], word: &str, takes_any_start: bool) -> Option<&'f Flag> {
    flags.iter().copied().find(|flag| {
        let is_usual = word.len() == flag.name.len() || word.eq_ignore_ascii_case("is");
        word.len() >= flag.least
            && (takes_any_start || is_usual)
            && flag.name.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
    })
}

fn is_scope(arg: &OsString) -> bool {
    arg.eq_ignore_ascii_case("output") || arg.eq_ignore_ascii_case("include")
}

/// `-DNAME` or `-I../include`, as for a C compiler. A plain word such as `-debug` is no such thing.
fn touching<'f>(flags: &[&'f Flag], word: &str) -> Option<(&'f Flag, Option<OsString>)> {
    let (letter, value) = word.split_at_checked(1)?;
    let is_word = word.bytes().take(2).all(|byte| byte.is_ascii_lowercase());
    let takes_it = |flag: &&Flag| ["define", "undef", "include", "frameworks"].contains(&flag.name);
    let flag = named(flags, letter, true).filter(takes_it).filter(|_| !is_word)?;
    Some((flag, Some(value.into())))
}
