//! Rez, the Mac's resource description language (Building and Managing Programs in MPW, appendix C).
//!
//! [`compile`] pulls tokens through the preprocessor, parses one statement at a time and runs it
//! against the fork so far. [`decompile`] prints a resource as a `data` statement, and a
//! [`Decompiler`] prints it through its template.

mod compiler;
mod decode;
mod decompile;
mod encode;
mod evaluate;
mod lex;
mod literal;
mod parse;
mod preprocess;
mod rules;
mod script;
mod search;
mod selection;
mod syntax;
mod system;

use std::path::{Path, PathBuf};

pub use decode::{decode, decode_with};
pub use decompile::{Characters, Decompiler, Style, decompile};
use plugwright_diagnostics::{Diagnostic, Diagnostics, Source};
use plugwright_fork::Fork;
pub use rules::{REZ_MISSING_FILE, REZ_SYNTAX, REZ_TRUNCATED, RULES};
pub use script::Script;
pub use selection::Selection;

/// How the compiler reaches the files that a source names.
pub trait Files {
    /// The bytes at `path`, `Ok(None)` if there is no such file, or why it cannot be read.
    fn read(&self, path: &Path) -> Result<Option<Vec<u8>>, String>;

    /// The raw resource fork that the file system keeps for the file at `path`, if any.
    fn attached_fork(&self, _path: &Path) -> Option<Vec<u8>> {
        None
    }
}

/// What Rez takes from its command line and its surroundings.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Macros, each as `NAME` (which stands for 1) or `NAME=TEXT`.
    pub defines: Vec<String>,
    /// Macros to remove once those are defined.
    pub undefines: Vec<String>,
    /// Where to look for a file that is not beside the source that names it.
    pub search_paths: Vec<PathBuf>,
    /// What `$$Date` and its kin report, in seconds since 1970, UTC.
    pub time: u64,
    /// What `$$Shell` reports: names and values.
    pub variables: Vec<(String, String)>,
    /// Where `include` and `read` look before the search paths. `#include` looks there after them.
    pub resource_paths: Vec<PathBuf>,
    /// Folders of frameworks, in which `Carbon/Carbon.r` is `Carbon.framework/Headers/Carbon.r`.
    pub framework_paths: Vec<PathBuf>,
    /// The root of an SDK for macOS, whose frameworks and headers are searched last.
    pub sdk: Option<PathBuf>,
    /// Whether a source in UTF-8 keeps its bytes, as with Apple's Rez, instead of becoming MacRoman.
    pub keeps_bytes: bool,
    /// The writing system of the sources. With any but Roman, they keep their bytes.
    pub script: Script,
    /// Whether `include` takes a file's attached fork even if its data holds resources too.
    pub prefers_attached_forks: bool,
}

/// Which of the two is reading a source. The macros `rez` and `derez` tell it.
#[derive(Clone, Copy, PartialEq)]
enum Tool {
    Rez,
    DeRez,
}

/// Whether `#include` would find a file or a built-in header for `name`.
pub fn can_include(name: &str, options: &Options, files: &dyn Files) -> bool {
    let paths = search::candidates(name, search::Wanted::Source, Path::new(""), options);
    !system::headers(name).is_empty() || paths.iter().any(|path| files.read(path) != Ok(None))
}

/// Compiles `sources`, in order and sharing their macros and templates, into `fork`.
///
/// Every fault goes to `diagnostics`. After an error the fork lacks the resources at fault.
pub fn compile(
    sources: &[Source],
    options: &Options,
    files: &dyn Files,
    fork: &mut Fork,
    diagnostics: &mut Diagnostics,
) {
    let mut stream = preprocess::Preprocessor::new(sources, options, files, Tool::Rez);
    let declared = &mut compiler::Declared::new(options);
    let faults = compiler::Compiler::new(parse::Parser::new(&mut stream), declared, fork).run();
    diagnostics.extend(stream.warnings.into_iter().chain(faults));
}

/// Boxed, so that the parser's results stay small.
type Fault = Box<Diagnostic>;
type Parsed<T> = Result<T, Fault>;
