use std::path::Path;

use plugwright_byte_order::Reader;
use plugwright_diagnostics::Diagnostics;
use plugwright_dsp56k_isa::{Core, WORD_MASK};

use super::*;
use crate::{Block, Content, Ident, Image, LOAD_FILE, MAX_BLOCKS, Symbol, SymbolValue};

/// Many entries can name one string, so its length must not be the file's to choose.
const LONGEST_STRING: usize = 8192;

/// Reads a `.cld` file. `path` is only shown.
pub fn read(path: &Path, bytes: &[u8]) -> Result<Image, Diagnostics> {
    LoadFile { bytes, unread: bytes.len() }
        .image()
        .map_err(|cause| LOAD_FILE.at(path, cause).into())
}

struct LoadFile<'a> {
    bytes: &'a [u8],
    /// Sections that shared their words could make a small file fill memory.
    unread: usize,
}

impl LoadFile<'_> {
    fn slice(&self, offset: usize, length: usize, what: &str) -> Result<&[u8], String> {
        let found = Reader::at(self.bytes, offset).take(length);
        found.map_err(|_| format!("{what} at byte {offset} runs past the end of the file"))
    }

    fn fields<const N: usize>(&self, offset: usize, what: &str) -> Result<[u32; N], String> {
        let (fields, _) = self.slice(offset, 4 * N, what)?.as_chunks();
        Ok(std::array::from_fn(|index| u32::from_be_bytes(fields[index])))
    }

    fn image(mut self) -> Result<Image, String> {
        let [number, sections, _, table, symbols, optional, flags] =
            self.fields(0, "the header")?;
        if !is_coff(self.bytes) {
            return Err(format!("{number:#x} is not the magic number of a Motorola DSP file"));
        }
        if flags & EXECUTABLE == 0 {
            return Err("this is a relocatable object, which has not been linked".into());
        }
        let is_later = number == magic(Core::Dsp56300);
        let mut image = Image::new(if is_later { Core::Dsp56300 } else { Core::Dsp56000 });
        if optional as usize >= RUNTIME_HEADER {
            [image.entry] = self.fields(FILE_HEADER + 20, "the entry point")?;
        }
        for index in 0..sections as usize {
            let offset = FILE_HEADER + optional as usize + index * SECTION_HEADER;
            image.blocks.extend(self.section(offset)?);
            if image.blocks.len() > MAX_BLOCKS {
                return Err(format!("the file is past the limit of {MAX_BLOCKS} blocks"));
            }
        }
        self.symbols(&mut image, table as usize, symbols as usize)?;
        Ok(image)
    }

    fn section(&mut self, at: usize) -> Result<Vec<Block>, String> {
        let [_, _, address, map, count, _, size, offset, _, _, _, _, flags] =
            self.fields(at, "a section header")?;
        if flags & NOT_LOADED != 0 || size == 0 || offset == 0 {
            return Ok(Vec::new());
        }
        let fault = |flaw: &str| format!("the section whose header is at byte {at} {flaw}");
        let space = space(map).ok_or_else(|| fault("is in no known memory space"))?;
        let length = (size as usize).saturating_mul(4);
        let (words, _) = self.slice(offset as usize, length, "a section")?.as_chunks();
        let words: Vec<u32> = words.iter().map(|&it| u32::from_be_bytes(it) & WORD_MASK).collect();
        self.unread = self.unread.checked_sub(length).ok_or_else(|| fault("overlaps another"))?;
        let blocks = if flags & BLOCK == 0 {
            vec![Block { space, address, content: Content::Words(words) }]
        } else {
            Block::fill(space, address, count, [words[0], words[words.len() - 1]])
        };
        blocks.iter().find_map(Block::flaw).map_or(Ok(blocks), |flaw| Err(fault(flaw)))
    }

    fn symbols(&self, image: &mut Image, table: usize, count: usize) -> Result<(), String> {
        let length = count.saturating_mul(SYMBOL_ENTRY);
        let strings = table + self.slice(table, length, "the symbol table")?.len();
        // A file with no long names may end before the string table.
        if count > 0 && strings < self.bytes.len() {
            let [length] = self.fields(strings, "the string table")?;
            self.slice(strings, length as usize, "the string table")?;
        }
        // Symbols may share a string, but not so often that a small file fills memory.
        let mut room = 2 * self.bytes.len();
        let mut string = |offset: u32| {
            let text = text(self.bytes.get(strings + offset as usize..).unwrap_or_default());
            room = room.checked_sub(text.len()).ok_or("its names are longer than the file")?;
            Ok::<_, &str>(text)
        };
        let mut at = table;
        while at < strings {
            let [zeroes, offset, first, second, section, kind, class, auxiliaries] =
                self.fields(at, "a symbol")?;
            let name = if zeroes == 0 { string(offset)? } else { text(&self.bytes[at..at + 8]) };
            // Like Motorola's `cldlod`, leave out the linker's own marks, and the equates of version
            // 4.1.1, which all claim to be in P memory.
            let is_left_out = section == ABSOLUTE && class == EXTERNAL_CLASS && kind <= TYPE_INT;
            if name == COMMENT {
                add_comment(image, &string(first)?, section);
            } else if NAMED_CLASSES.contains(&class)
                && !is_left_out
                && !name.is_empty()
                && !name.starts_with('.')
            {
                image.symbols.push(symbol(name, [first, second], kind));
            }
            at = at.saturating_add(SYMBOL_ENTRY.saturating_mul(auxiliaries as usize + 1));
        }
        Ok(())
    }
}

fn text(bytes: &[u8]) -> String {
    let length = bytes.iter().take(LONGEST_STRING).take_while(|&&byte| byte != 0).count();
    String::from_utf8_lossy(&bytes[..length]).into_owned()
}

fn add_comment(image: &mut Image, text: &str, section: u32) {
    let mut lines = text.lines();
    if section == ABSOLUTE && image.ident.is_none() {
        let fields = lines.next().unwrap_or_default();
        let (ident, core) = Ident::from_record(fields, lines.next().unwrap_or_default());
        (image.ident, image.core) = (Some(ident), core.unwrap_or(image.core));
    } else {
        image.comments.extend(lines.map(str::to_owned));
    }
}

fn symbol(name: String, [first, second]: [u32; 2], kind: u32) -> Symbol {
    let both = u64::from(first) << 32 | u64::from(second);
    let (space, value) = match kind {
        TYPE_LONG => (None, SymbolValue::Integer(both)),
        TYPE_FLOAT => (None, SymbolValue::Float(f64::from_bits(both.rotate_left(32)))),
        TYPE_DOUBLE => (None, SymbolValue::Float(f64::from_bits(both))),
        _ => (space(second), SymbolValue::Integer(first.into())),
    };
    Symbol { name, space, value }
}
