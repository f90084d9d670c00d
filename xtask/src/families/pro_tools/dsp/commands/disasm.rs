use std::path::PathBuf;

use plugwright_diagnostics::{Diagnostics, Severity, Source};
use plugwright_dsp56k_asm::{Layout, Options};
use plugwright_dsp56k_image::{Image, disassemble};

use super::chip::Chip;
use crate::base::Outcome;
use crate::base::report::Report;
use crate::families::pro_tools::dsp::disk::{self};
use crate::families::pro_tools::dsp::{self, load_file::Reading};

/// A longer disassembly is of no chip's code, and is not assembled again to check it.
const MOST_CHECKED_BYTES: usize = 16 << 20;
/// Each pass sees as many faults as the assembler shows.
const MOST_PASSES: usize = 50;

#[derive(clap::Args)]
pub struct Args {
    /// The load file
    file: PathBuf,
    /// The instruction set, if not the one that the file names
    #[arg(long)]
    chip: Option<Chip>,
    /// Write to a file, and not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    reading: Reading,
}

pub fn run(args: &Args, report: &mut Report) -> Outcome {
    let mut image = args.reading.read(&args.file)?;
    image.core = args.chip.map_or(image.core, Chip::core);
    match &args.output {
        Some(path) => disk::write(vec![(path.clone(), source(&image).into())], Some(report)),
        None => report.print(source(&image)),
    }
}

/// Data among the code, or code that runs at another address than it loads at, can make sequences
/// that the assembler refuses. Their instructions become constants.
fn source(image: &Image) -> String {
    let mut text = disassemble(image);
    for _ in 0..if text.len() <= MOST_CHECKED_BYTES { MOST_PASSES } else { 0 } {
        let (sources, mut findings) = ([Source::new("", text.as_str())], Diagnostics::new());
        dsp::assemble(&sources, &Options::new(image.core), &Layout::default(), &mut findings);
        let errors = findings.iter().filter(|found| found.severity == Severity::Error);
        let refused: Vec<usize> = errors.filter_map(|found| found.place.line()).collect();
        let mend = |(number, line): (usize, &str)| {
            refused
                .contains(&number)
                .then(|| as_constants(line))
                .flatten()
                .unwrap_or_else(|| line.into())
                + "\n"
        };
        let mended: String = (1..).zip(text.lines()).map(mend).collect();
        if mended == text {
            break;
        }
        text = mended;
    }
    text
}

/// A line's comment has its address and its words.
fn as_constants(line: &str) -> Option<String> {
    let (statement, comment) =
        line.rsplit_once(" ; ").filter(|(statement, _)| !statement.contains(';'))?;
    let words =
        Vec::from_iter(comment.split(' ').skip(1).map(|word| format!("${}", word.to_lowercase())));
    let operands =
        format!("{} ; {}", words.join(","), Vec::from_iter(statement.split_whitespace()).join(" "));
    (!words.is_empty()).then(|| format!("        dc      {operands:<39} ; {comment}"))
}
