//! Prints the listing. Its columns follow Motorola's, without the pages.

use plugwright_dsp56k_isa::Space;

use crate::Program;
use crate::counters::Position;
use crate::expr::Scalar;
use crate::link::Linked;
use crate::options::Switch;
use crate::report::{Line, memory, symbols};

/// Room for `[cycles - total]`.
const CYCLES_WIDTH: usize = 16;

pub(crate) fn listing(program: &Program) -> String {
    let mut text = String::new();
    for linked in &program.modules {
        let module = &linked.module;
        text += &format!("{} listing of {}\n\n", module.core, module.output.ident.name);
        let has_overlay =
            module.listing.iter().filter_map(|line| line.positions).any(|[run, load]| run != load);
        let has_cycles = module.listing.iter().any(|line| line.cycles.is_some());
        let columns = Columns { linked, addresses: 1 + usize::from(has_overlay), has_cycles };
        module.listing.iter().for_each(|line| columns.print(line, &mut text));
        text.push('\n');
    }
    let wants = |switch| program.modules.iter().any(|linked| linked.module.switches.has(switch));
    if wants(Switch::ListMemory) {
        text += &(memory(program) + "\n");
    }
    if wants(Switch::ListSymbols) {
        text += &(symbols(program) + "\n");
    }
    let [errors, warnings] = program.totals;
    text + &format!("{errors:<4} Errors\n{warnings:<4} Warnings\n")
}

struct Columns<'a> {
    linked: &'a Linked,
    /// Two if there is a load address to show.
    addresses: usize,
    has_cycles: bool,
}

impl Columns<'_> {
    fn print(&self, line: &Line, text: &mut String) {
        if line.stalls > 0 {
            let cycles = if line.stalls == 1 { "cycle" } else { "cycles" };
            *text += &format!("**** Pipeline stall of {} {cycles}\n", line.stalls);
        }
        let digits = self.linked.module.core.address_digits();
        let width = self.addresses * (digits + 3);
        let address =
            |at: &Position| format!("{}:{:0digits$X} ", at.space, self.linked.address(*at));
        let place = match (line.positions, line.value) {
            (Some(positions), _) => positions[..self.addresses].iter().map(address).collect(),
            (_, Some(Scalar::Integer(value))) => {
                format!("{:06X}", value & if value < 0 { 0xFF_FFFF } else { i64::MAX })
            }
            (_, Some(Scalar::Float(value))) => format!("{value:.6}"),
            (None, None) => String::new(),
        };
        let mut words = self.words(line).iter().map(|word| format!("{word:06X}"));
        let code = format!("{place:<width$}{}", words.next().unwrap_or_default());
        let cycles =
            line.cycles.map(|(own, total)| format!("[{own} - {total:>8}]")).unwrap_or_default();
        let (code_width, cycles_width) =
            (width + 6, if self.has_cycles { CYCLES_WIDTH } else { 0 });
        let (number, mark, source) = (line.number, line.mark.unwrap_or(' '), &line.text);
        *text += format!("{number:<7}{mark} {code:<code_width$} {cycles:<cycles_width$} {source}")
            .trim_end();
        text.push('\n');
        text.extend(words.map(|word| format!("{:9}{:width$}{word}\n", "", "")));
    }

    fn words(&self, line: &Line) -> &[u32] {
        let Some((first, count)) = line.words else { return &[] };
        let chunk = &self.linked.module.output.chunks[first.chunk];
        let one_address = if chunk.run.space == Space::L { 2 } else { 1 };
        let count = if line.shows_all_words { count } else { count.min(one_address) };
        chunk.words.get(first.word..first.word + count).unwrap_or_default()
    }
}
