//! The relocatable object (`.cln`) that passes from the assembler to the linker.
//!
//! It is our own format, not Motorola's COFF. It holds a module's options and the text of every
//! file that was read, and the linker assembles it again. That costs little, and it lets the linker
//! show the line of an undefined name. It is a line `plugwright-cln 1`, then records of the form
//! `KEY LENGTH\nVALUE\n`, where the length counts the value's bytes.

use std::path::{Path, PathBuf};

use plugwright_diagnostics::{Diagnostic, Diagnostics, Source};
use plugwright_dsp56k_isa::Core;

use crate::{Files, Module, Options, assemble, rules};

const HEADER: &str = "plugwright-cln 1\n";

/// The object for `module`, which was assembled with `options` from its first `roots` sources.
pub fn write(module: &Module, roots: usize, options: &Options) -> String {
    let mut text = HEADER.to_owned();
    let mut record = |key: &str, value: &str| text += &format!("{key} {}\n{value}\n", value.len());
    record("core", &options.core.to_string());
    record("working-dir", &options.working_dir.to_string_lossy());
    options.defines.iter().for_each(|(name, value)| record("define", &format!("{name}={value}")));
    options.include_dirs.iter().for_each(|folder| record("include-dir", &folder.to_string_lossy()));
    options.macro_dirs.iter().for_each(|folder| record("macro-dir", &folder.to_string_lossy()));
    options.switches.iter().for_each(|switch| record("opt", switch));
    for (index, source) in module.origins.sources.iter().enumerate() {
        record("path", &source.path().to_string_lossy());
        record(if index < roots { "source" } else { "include" }, source.text());
    }
    record("end", "");
    text
}

/// The module in an object. `path` is only shown.
pub fn read(path: &Path, bytes: &[u8]) -> Result<Module, Diagnostics> {
    if bytes.strip_prefix(HEADER.trim_end().as_bytes()).is_some_and(|rest| rest.starts_with(b"\r"))
    {
        let fault = rules::LINK.at(path, "the object's line ends were converted, which damages it");
        return Err(fault.help("assemble it again, and tell Git that `*.cln` is `binary`").into());
    }
    let Some(body) = bytes.strip_prefix(HEADER.as_bytes()) else {
        let fault = rules::LINK.at(path, "this is not an object that Plugwright's assembler wrote");
        return Err(fault
            .help("Motorola's own objects cannot be linked; assemble the source again")
            .into());
    };
    let damaged = || -> Diagnostic { rules::LINK.at(path, "the object is damaged or cut off") };
    let (options, roots, mut included) =
        str::from_utf8(body).ok().and_then(contents).ok_or_else(damaged)?;
    // Anything short of a failure was reported when the object was made.
    let mut diagnostics = Diagnostics::new();
    assemble(&roots, &options, &mut included, &mut diagnostics).ok_or(diagnostics)
}

fn contents(mut rest: &str) -> Option<(Options, Vec<Source>, Stored)> {
    let mut options = Options { relocatable: true, ..Options::new(Core::Dsp56000) };
    let (mut roots, mut included, mut path) = (Vec::new(), Vec::new(), "");
    loop {
        let (heading, after) = rest.split_once('\n')?;
        let (key, length) = heading.split_once(' ')?;
        let (value, after) = after.split_at_checked(length.parse().ok()?)?;
        rest = after.strip_prefix('\n')?;
        match key {
            "core" => {
                options.core = [Core::Dsp56000, Core::Dsp56300]
                    .into_iter()
                    .find(|it| it.to_string() == value)?
            }
            "working-dir" => options.working_dir = value.into(),
            "define" => options
                .defines
                .push(value.split_once('=').map(|(name, text)| (name.into(), text.into()))?),
            "include-dir" => options.include_dirs.push(value.into()),
            "macro-dir" => options.macro_dirs.push(value.into()),
            "opt" => options.switches.push(value.into()),
            "path" => path = value,
            "source" => roots.push(Source::new(path, value)),
            "include" => included.push(Source::new(path, value)),
            "end" => return Some((options, roots, Stored(included))),
            _ => return None,
        }
    }
}

struct Stored(Vec<Source>);

impl Files for Stored {
    fn read(&mut self, path: &Path) -> Result<Option<Source>, Diagnostics> {
        Ok(self.0.iter().find(|source| source.path() == path).cloned())
    }

    fn list(&mut self, folder: &Path) -> Vec<String> {
        let inside = self.0.iter().filter_map(|source| source.path().strip_prefix(folder).ok());
        inside
            .filter_map(|rest| Some(PathBuf::from(rest.iter().next()?).to_str()?.to_owned()))
            .collect()
    }
}
