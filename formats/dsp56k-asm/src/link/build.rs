//! Gathers the patched modules into a program.

use plugwright_dsp56k_image::{Block, Content, Image, Symbol, SymbolValue};
use plugwright_dsp56k_isa::{Core, Space};

use crate::expr::Scalar;
use crate::link::{Linked, is_generated};
use crate::module::{Chunk, ChunkKind};
use crate::options::Switch;
use crate::symbols::{GLOBAL, Kind};
use crate::{Program, Region};

pub(super) fn program(
    core: Core,
    mut modules: Vec<Linked>,
    entry: u32,
    totals: [usize; 2],
) -> Program {
    let ident = modules.first().map(|first| first.module.output.ident.clone());
    let mut image = Image { ident, entry, ..Image::new(core) };
    let (mut steps, mut regions, mut all_symbols) = (Vec::new(), Vec::new(), Vec::new());
    for (index, linked) in (0..).zip(&mut modules) {
        let output = &mut linked.module.output;
        output.steps.iter_mut().for_each(|step| step.origin.module = index);
        output
            .chunks
            .iter_mut()
            .flat_map(|chunk| &mut chunk.statements)
            .for_each(|(_, at)| at.module = index);
        if steps.is_empty() {
            std::mem::swap(&mut steps, &mut output.steps);
        }
        steps.append(&mut output.steps);
        image.comments.append(&mut output.comments);
        all_symbols.extend(symbols(linked));
        for chunk in &linked.module.output.chunks {
            image.blocks.extend(blocks(chunk, linked.address(chunk.load)));
            regions.extend(self::regions(chunk, linked));
        }
    }
    all_symbols.sort_by_key(|&(is_late, _)| is_late);
    image.symbols.extend(all_symbols.into_iter().map(|(_, symbol)| symbol));
    Program { image, steps, regions, modules, totals }
}

fn blocks(chunk: &Chunk, address: u32) -> Vec<Block> {
    let space = chunk.load.space;
    let words = match (chunk.kind, &chunk.words[..]) {
        (ChunkKind::Reserved, _) => return Vec::new(),
        (ChunkKind::Fill, &[high, .., low] | &[high @ low]) if !chunk.as_bytes => {
            return Block::fill(space, address, chunk.size, [high, low]);
        }
        (ChunkKind::Fill, words) => words.repeat(chunk.size as usize),
        (ChunkKind::Words, words) => words.to_vec(),
    };
    // The boot program reads the low byte first.
    let bytes = |word: &u32| [0, 8, 16].map(|shift| word >> shift & 0xFF);
    let words = if chunk.as_bytes { words.iter().flat_map(bytes).collect() } else { words };
    vec![Block { space, address, content: Content::Words(words) }]
}

/// An overlay takes two regions: one to load into, and one to run in.
fn regions(chunk: &Chunk, linked: &Linked) -> impl Iterator<Item = Region> {
    let region = |position, size: u32, is_loaded| {
        let scaled =
            chunk.statements.iter().map(|&(offset, at)| (offset * (size / chunk.size), at));
        let (address, statements) = (linked.address(position), scaled.collect());
        Region { space: position.space, address, size, is_loaded, statements }
    };
    let overlay = (chunk.run != chunk.load).then(|| region(chunk.run, chunk.size, false));
    std::iter::once(region(chunk.load, chunk.load_size(), chunk.kind != ChunkKind::Reserved))
        .chain(overlay)
}

/// Each with whether Motorola's tools put it at the end, as they do a global that is not in P.
fn symbols(linked: &Linked) -> impl Iterator<Item = (bool, Symbol)> {
    let hide_constants = linked.module.switches.has(Switch::HideConstants);
    let table = &linked.module.symbols;
    table.all.iter().filter_map(move |symbol| {
        let (name, value) = (table.name(symbol.name), linked.relocate(symbol.value));
        let is_hidden = symbol.kind == Kind::Set || symbol.kind == Kind::Equate && hide_constants;
        let number = match value.within(24) {
            _ if is_hidden || name.starts_with('_') || is_generated(name) => return None,
            Scalar::Integer(word @ -0x80_0000..0) => {
                SymbolValue::Integer(word.cast_unsigned() & 0xFF_FFFF)
            }
            Scalar::Integer(long) => SymbolValue::Integer(long.cast_unsigned() & 0xFFFF_FFFF_FFFF),
            Scalar::Float(number) => SymbolValue::Float(number),
        };
        let is_late = symbol.scope == GLOBAL && value.space != Some(Space::P);
        Some((is_late, Symbol { name: name.to_owned(), space: value.space, value: number }))
    })
}
