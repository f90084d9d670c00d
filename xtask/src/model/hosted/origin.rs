//! `--framework`, and what a built plug-in gives away of how it was made.

use std::io::Read;
use std::path::Path;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use plugwright_host::Description;
use plugwright_ids::{ClassId, FourCc};
use plugwright_page_tables::Framework;

use crate::base::input::{self, MIB};
use crate::base::report::Report;
use crate::model::project::Project;
use crate::model::workspace::Workspace;

/// The classes that wrap a plug-in. Their names stay in a stripped library, for C++ to tell types by.
const WRAPPERS: [(&str, Framework); 6] = [
    ("JuceVST3Component", Framework::Juce),
    ("JuceVSTWrapper", Framework::Juce),
    ("ClapJuceWrapper", Framework::Juce),
    ("IPlugVST3", Framework::Iplug2),
    ("IPlugVST2", Framework::Iplug2),
    ("IPlugCLAP", Framework::Iplug2),
];

/// The `--framework` flag.
#[derive(clap::Args, Default)]
pub struct FrameworkArg {
    /// What the plug-in is built with, which decides the IDs in its page tables [default: as its
    /// manifest or its build says]
    #[arg(long, value_name = "NAME", value_parser = choices())]
    framework: Option<Choice>,
}

/// A framework, or that there is none.
#[derive(Clone, Copy)]
struct Choice(Option<Framework>);

fn choices() -> impl TypedValueParser<Value = Choice> {
    let words = Framework::WORDS.iter().copied().chain(["none"]);
    PossibleValuesParser::new(words).map(|word| Choice(Framework::from_word(&word)))
}

impl FrameworkArg {
    /// The framework that the flag names, or without the flag `otherwise`.
    pub fn or(&self, otherwise: Option<Framework>) -> Option<Framework> {
        self.framework.map_or(otherwise, |choice| choice.0)
    }

    pub fn apply_to(&self, project: &mut Project) {
        project.manifest.set_framework(self.or(project.manifest.framework()));
    }

    pub fn apply_to_all(&self, workspace: &mut Workspace) {
        let projects = workspace.members.iter_mut().filter_map(|member| member.project.as_mut());
        projects.for_each(|project| self.apply_to(project));
    }
}

/// How a built plug-in was made.
#[derive(Clone, Copy, Default)]
pub struct Origin {
    pub framework: Option<Framework>,
    /// The manufacturer's and the product's, where the framework has put them into an ID.
    pub codes: Option<[FourCc; 2]>,
}

impl Origin {
    /// Says what it infers, since the user did not ask for it.
    pub fn of(built: &Description, library: &Path, flag: &FrameworkArg, report: &Report) -> Self {
        let class = built.id.parse::<ClassId>().ok();
        let of_class = class.and_then(|class| Framework::of_class_id(class.to_u128()));
        let inferred = || {
            let (framework, evidence) = match of_class {
                Some((framework, _)) => (framework, "its class ID".into()),
                None => {
                    wrapper_in(library).map(|(name, it)| (it, format!("its class `{name}`")))?
                }
            };
            let title = framework.title();
            report
                .status("Inferred", format_args!("that it is built with {title}, from {evidence}"));
            Some(framework)
        };
        let framework = flag.framework.map_or_else(inferred, |choice| choice.0);
        let codes = of_class.filter(|it| Some(it.0) == framework).map(|it| it.1);
        if let Some([vendor, product]) = codes {
            let what = format!("the manufacturer `{vendor}` and the product `{product}`");
            report.status("Inferred", format_args!("{what}, from its class ID"));
        }
        Self { framework, codes }
    }
}

/// The library has been loaded, so a failure to read it only means that nothing is inferred.
fn wrapper_in(library: &Path) -> Option<(&'static str, Framework)> {
    let longest = WRAPPERS.iter().map(|(name, _)| name.len()).max()?;
    let (mut file, mut piece) = (input::open(library, u64::MAX).ok()?, Vec::new());
    while file.by_ref().take(MIB).read_to_end(&mut piece).ok()? > 0 {
        let holds = |name: &str| memchr::memmem::find(&piece, name.as_bytes()).is_some();
        if let Some(wrapper) = WRAPPERS.into_iter().find(|(name, _)| holds(name)) {
            return Some(wrapper);
        }
        piece.drain(..piece.len().saturating_sub(longest));
    }
    None
}

#[test]
fn a_wrapper_is_found_across_the_pieces_that_are_read() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let padding = vec![0; MIB as usize - 9];
    std::fs::write(&file, [&padding[..], b"N5iplug9IPlugCLAPE"].concat()).unwrap();
    assert_eq!(wrapper_in(file.path()), Some(("IPlugCLAP", Framework::Iplug2)));
    std::fs::write(&file, b"N4juce9ComponentE").unwrap();
    assert_eq!(wrapper_in(file.path()), None);
}
