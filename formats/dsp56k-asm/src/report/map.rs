//! Prints what memory a program takes, and its symbols.

use plugwright_dsp56k_image::{Symbol, SymbolValue};
use plugwright_dsp56k_isa::Space;

use crate::{Program, Region};

pub(crate) fn memory(program: &Program) -> String {
    let digits = program.image.core.address_digits();
    let mut regions: Vec<&Region> = program.regions.iter().collect();
    regions.sort_by_key(|region| (region.space, region.address));
    let mut text = String::from("Memory\n\nSpace  Start   End       Words  Use       From\n");
    for region in regions {
        let [start, end] = [region.address, region.end() - 1].map(|at| format!("{at:0digits$X}"));
        let place = program.locate(region.origin_of(region.address));
        // The name alone keeps the map the same wherever the project lies.
        let file = place.source.path().file_name().unwrap_or_default().display();
        let usage = if region.is_loaded { "loaded" } else { "reserved" };
        let (space, size, line) =
            (region.space, region.size, place.source.line_of(place.span.start));
        text += &format!("{space:<6} {start:<7} {end:<7}{size:>8}  {usage:<9} {file}:{line}\n");
    }
    text
}

pub(crate) fn symbols(program: &Program) -> String {
    let digits = program.image.core.address_digits();
    let mut symbols: Vec<&Symbol> = program.image.symbols.iter().collect();
    symbols.sort_by_key(|symbol| &symbol.name);
    let mut text = String::from("Symbols\n\n");
    for Symbol { name, space, value } in symbols {
        let value = match (space.map(Space::letter), value) {
            (Some(space), SymbolValue::Integer(address)) => format!("{space}:{address:0digits$X}"),
            (None, SymbolValue::Integer(bits)) => format!("  {bits:06X}"),
            (_, SymbolValue::Float(number)) => format!("  {number:?}"),
        };
        text += &format!("{name:<31} {value}\n");
    }
    text
}
