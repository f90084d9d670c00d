//! What the caller chooses, and what the source chooses with `opt`.

use std::path::PathBuf;

use plugwright_dsp56k_isa::Core;

use crate::fault::{Fault, Result};

/// How to assemble.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The instruction set.
    pub core: Core,
    /// Motorola's relative mode, in which the linker places whatever no `org` gives an address.
    pub relocatable: bool,
    /// Names and their text, as if by `define`.
    pub defines: Vec<(String, String)>,
    /// Where `include` looks first. Empty for the current folder.
    pub working_dir: PathBuf,
    /// Where it looks next. The folder of the including file comes last.
    pub include_dirs: Vec<PathBuf>,
    /// As if by `maclib`.
    pub macro_dirs: Vec<PathBuf>,
    /// As if by `opt`: one name each.
    pub switches: Vec<String>,
    /// Whether to keep what [`Program::listing`](crate::Program::listing) needs.
    pub listing: bool,
}

impl Options {
    /// Absolute mode, with nothing defined.
    pub fn new(core: Core) -> Self {
        Self {
            core,
            relocatable: false,
            defines: Vec::new(),
            working_dir: PathBuf::new(),
            include_dirs: Vec::new(),
            macro_dirs: Vec::new(),
            switches: Vec::new(),
            listing: false,
        }
    }
}

/// An option of `opt` that changes what is made or reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Switch {
    CountCycles,
    Checksum,
    ListData,
    ListConditionals,
    ListCalls,
    ListDefinitions,
    ListExpansions,
    ListSkipped,
    ListSymbols,
    ListMemory,
    NoListing,
    DefineInStrings,
    AllGlobal,
    SharedCounters,
    IgnoreCase,
    CheckVectors,
    LoadBytes,
    IncludeFromLibraries,
    CheckSpaces,
    NestedScopes,
    PackStrings,
    PadPipeline,
    KeepLocalScope,
    LongSmallIntegers,
    FlagUnresolved,
    Warnings,
    ExportsVisible,
    HideConstants,
}

const NAMED: &[(&str, Switch)] = &[
    ("cc", Switch::CountCycles),
    ("cex", Switch::ListData),
    ("ck", Switch::Checksum),
    ("cl", Switch::ListConditionals),
    ("const", Switch::HideConstants),
    ("contc", Switch::CountCycles),
    ("contcc", Switch::CountCycles),
    ("contck", Switch::Checksum),
    ("cre", Switch::ListSymbols),
    ("dex", Switch::DefineInStrings),
    ("gl", Switch::AllGlobal),
    ("gs", Switch::SharedCounters),
    ("ic", Switch::IgnoreCase),
    ("il", Switch::NoListing),
    ("intr", Switch::CheckVectors),
    ("lb", Switch::LoadBytes),
    ("mc", Switch::ListCalls),
    ("md", Switch::ListDefinitions),
    ("mex", Switch::ListExpansions),
    ("mi", Switch::IncludeFromLibraries),
    ("msw", Switch::CheckSpaces),
    ("mu", Switch::ListMemory),
    ("ns", Switch::NestedScopes),
    ("ps", Switch::PackStrings),
    ("rp", Switch::PadPipeline),
    ("s", Switch::ListSymbols),
    ("scl", Switch::KeepLocalScope),
    ("si", Switch::LongSmallIntegers),
    ("u", Switch::ListSkipped),
    ("ur", Switch::FlagUnresolved),
    ("w", Switch::Warnings),
    ("xr", Switch::ExportsVisible),
];

/// Options for printers, debuggers and checks that this assembler does not make.
const WITHOUT_EFFECT: &[&str] = &[
    "ae", "cm", "dld", "dxl", "fc", "ff", "fm", "hdr", "ldb", "loc", "nl", "pp", "psm", "rc",
    "rsv", "sco", "so", "svo", "wex", "xll",
];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Switches(u32);

impl Switches {
    pub(crate) fn new(relocatable: bool) -> Self {
        use Switch::*;
        let listed = [ListConditionals, ListCalls, ListDefinitions];
        let others = [CheckSpaces, NestedScopes, PackStrings, KeepLocalScope, Warnings];
        let absolute = [SharedCounters, CheckVectors].into_iter().filter(|_| !relocatable);
        Self(listed.into_iter().chain(others).chain(absolute).map(|it| 1 << it as u32).sum())
    }

    pub(crate) fn has(self, switch: Switch) -> bool {
        self.0 >> switch as u32 & 1 == 1
    }

    /// Applies an option such as `cc` or `nocc`, in either case.
    pub(crate) fn apply(&mut self, written: &str) -> Result<()> {
        let lower = written.to_ascii_lowercase();
        let (name, on) = lower.strip_prefix("no").map_or((&*lower, true), |name| (name, false));
        if let Some(&(_, switch)) = NAMED.iter().find(|(known, _)| *known == name) {
            self.0 = self.0 & !(1 << switch as u32) | u32::from(on) << switch as u32;
        } else if !WITHOUT_EFFECT.contains(&name) {
            return Err(
                Fault::syntax(format!("`{written}` is not an option of `opt`")).about(written)
            );
        }
        Ok(())
    }
}
