use std::path::PathBuf;

use crate::base::Outcome;
use crate::base::report::Report;
use crate::families::scaffold::Request;
use crate::model::format::Format;
use crate::model::manifest::Kind;
use crate::tasks::new;

const EXAMPLES: &str = "\
Examples:
  plugwright new Wobble --vendor \"Example Audio\" --domain example.com --tool-git URL
  plugwright new Warble --path plugins/warble    A second plug-in in the workspace here";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The name that hosts will show
    name: String,
    /// What it does with audio and MIDI [default: effect]
    #[arg(long)]
    kind: Option<Kind>,
    /// The formats to bundle [default: clap,vst3]
    #[arg(long = "format", value_name = "FORMAT", value_delimiter = ',')]
    formats: Vec<Format>,
    /// Who makes it
    #[arg(long, value_name = "TEXT")]
    vendor: Option<String>,
    /// A domain that the vendor owns, such as example.com. It goes into the IDs
    #[arg(long)]
    domain: Option<String>,
    /// Give it no window, and leave out the crates that one needs
    #[arg(long)]
    no_editor: bool,
    /// The folder to write [default: ./NAME]
    #[arg(long, value_name = "DIR")]
    path: Option<PathBuf>,
    #[command(flatten)]
    sourcing: new::Sourcing,
}

pub fn run(args: &Args, report: &mut Report) -> Outcome {
    let asked = if args.formats.is_empty() { &Format::DEFAULT[..] } else { &args.formats };
    let request = Request {
        name: &args.name,
        kind: args.kind,
        formats: Format::ALL.iter().copied().filter(|format| asked.contains(format)).collect(),
        vendor: args.vendor.as_deref(),
        domain: args.domain.as_deref(),
        wants_editor: !args.no_editor,
        dir: args.path.clone().unwrap_or_else(|| args.name.clone().into()),
    };
    new::run(&request, &args.sourcing, report)
}

impl clap::ValueEnum for Kind {
    fn value_variants<'a>() -> &'a [Self] {
        Self::ALL
    }

    fn to_possible_value(&self) -> Option<clap::builder::PossibleValue> {
        Some(self.name().into())
    }
}
