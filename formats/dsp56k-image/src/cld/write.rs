use plugwright_dsp56k_isa::Space;

use super::*;
use crate::{Block, Content, Image, SymbolValue};

/// The bytes of a `.cld` file. The time stamp is zero, so that builds repeat.
pub fn write(image: &Image) -> Vec<u8> {
    let table = SymbolTable::of(image);
    let first_word = FILE_HEADER + RUNTIME_HEADER + SECTION_HEADER * image.blocks.len();
    let (mut headers, mut words) = (Vec::new(), Vec::new());
    for block in &image.blocks {
        section_header(&mut headers, block, first_word + words.len());
        push(&mut words, stored(block));
    }
    let symbols = (table.entries.len() / SYMBOL_ENTRY) as u32;
    let table_offset = if symbols == 0 { 0 } else { (first_word + words.len()) as u32 };
    let sections = image.blocks.len() as u32;

    let mut file = Vec::new();
    let header = RUNTIME_HEADER as u32;
    push(&mut file, &[magic(image.core), sections, 0, table_offset, symbols, header, FILE_FLAGS]);
    runtime_header(&mut file, image);
    file.extend([headers, words].concat());
    if symbols != 0 {
        file.extend(table.entries);
        push(&mut file, &[table.strings.len() as u32 + 4]);
        file.extend(table.strings);
    }
    file
}

fn push(bytes: &mut Vec<u8>, fields: &[u32]) {
    bytes.extend(fields.iter().flat_map(|field| field.to_be_bytes()));
}

fn stored(block: &Block) -> &[u32] {
    match &block.content {
        Content::Words(words) => words,
        Content::Fill { word, .. } => std::slice::from_ref(word),
    }
}

fn runtime_header(file: &mut Vec<u8>, image: &Image) {
    let extent = |is_text: bool| {
        let blocks = image.blocks.iter().filter(move |it| (it.space == Space::P) == is_text);
        let size = blocks.clone().fold(0, |sum: u32, block| sum.saturating_add(block.size()));
        let ends = blocks.flat_map(|block| {
            let last = block.address + block.size().saturating_sub(1);
            [block.address, last].map(|address| [address, mapping(Some(block.space))])
        });
        (size, ends.clone().min().unwrap_or([0, NO_SPACE]), ends.max().unwrap_or([0, NO_SPACE]))
    };
    let ((text, text_start, text_end), (data, data_start, data_end)) =
        (extent(true), extent(false));
    push(file, &[0, 0, text, data, 0, image.entry, mapping(Some(Space::P))]);
    push(file, &[text_start, data_start, text_end, data_end].concat());
}

fn section_header(headers: &mut Vec<u8>, block: &Block, offset: usize) {
    let (name, kind) =
        if block.space == Space::P { (b".text\0\0\0", TEXT) } else { (b".data\0\0\0", DATA) };
    // A fill keeps its count where other sections repeat their address.
    let (second, flags) = match block.content {
        Content::Words(_) => (block.address, kind),
        Content::Fill { count, .. } => (count, kind | BLOCK),
    };
    let map = mapping(Some(block.space));
    headers.extend(name);
    push(headers, &[block.address, map, second, map, stored(block).len() as u32, offset as u32]);
    push(headers, &[0, 0, 0, 0, flags]);
}

#[derive(Default)]
struct SymbolTable {
    entries: Vec<u8>,
    strings: Vec<u8>,
}

impl SymbolTable {
    fn of(image: &Image) -> Self {
        let mut table = Self::default();
        let ident = image.ident.iter().map(|ident| (ident.record(image.core), ABSOLUTE));
        for (text, section) in ident.chain(image.comments.iter().map(|text| (text.clone(), 1))) {
            let offset = table.string(&text);
            table.entry(COMMENT, [offset, NO_SPACE, section, 0, 0]);
        }
        for symbol in &image.symbols {
            let halves = |bits: u64| [(bits >> 32) as u32, bits as u32];
            let ([first, second], kind) = match symbol.value {
                SymbolValue::Integer(bits) => match u32::try_from(bits) {
                    Ok(value) => ([value, mapping(symbol.space)], TYPE_INT),
                    Err(_) => (halves(bits), TYPE_LONG),
                },
                SymbolValue::Float(number) => {
                    (halves(number.to_bits().rotate_left(32)), TYPE_FLOAT)
                }
            };
            table.entry(&symbol.name, [first, second, ABSOLUTE, kind, GLOBAL_CLASS]);
        }
        table
    }

    /// Offsets count the table's own length field.
    fn string(&mut self, text: &str) -> u32 {
        let offset = self.strings.len() as u32 + 4;
        self.strings.extend(text.bytes().chain([0]));
        offset
    }

    fn entry(&mut self, name: &str, fields: [u32; 5]) {
        if name.len() < 8 {
            self.entries.extend(name.bytes().chain([0; 8]).take(8));
        } else {
            let offset = self.string(name);
            push(&mut self.entries, &[0, offset]);
        }
        push(&mut self.entries, &fields);
        push(&mut self.entries, &[0]);
    }
}
