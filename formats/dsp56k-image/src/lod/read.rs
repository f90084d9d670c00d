use plugwright_diagnostics::{Diagnostics, Source};
use plugwright_dsp56k_isa::{Core, Space};

use crate::image::MOST_WORDS;
use crate::{Block, Content, Ident, Image, LOAD_FILE, MAX_BLOCKS, Symbol, SymbolValue};

const RECORDS: [&str; 6] = ["_START", "_DATA", "_BLOCKDATA", "_SYMBOL", "_COMMENT", "_END"];

/// Reads a `.lod` file. Without a `_START` record that names the chip, six-digit addresses mean
/// the DSP56300.
pub fn read(source: &Source) -> Result<Image, Diagnostics> {
    let image = Image::new(Core::Dsp56000);
    let mut reader = Reader {
        source,
        rest: source.text(),
        last: &source.text()[..0],
        image,
        named_core: None,
        words: 0,
    };
    while !reader.record()? {}
    reader.image.core = reader.named_core.unwrap_or(reader.image.core);
    Ok(reader.image)
}

struct Reader<'a> {
    source: &'a Source,
    rest: &'a str,
    /// The field last read, which is where a fault is shown.
    last: &'a str,
    image: Image,
    named_core: Option<Core>,
    words: usize,
}

impl<'a> Reader<'a> {
    fn fault(&self, message: impl Into<String>) -> Diagnostics {
        let start = self.last.as_ptr().addr() - self.source.text().as_ptr().addr();
        LOAD_FILE.at(self.source.at(start..start + self.last.len()), message).into()
    }

    fn peek(&self) -> Option<&'a str> {
        self.rest.split(is_blank).find(|field| !field.is_empty())
    }

    fn field(&mut self, what: &str) -> Result<&'a str, Diagnostics> {
        self.last =
            self.peek().ok_or_else(|| self.fault(format!("the file ends before {what}")))?;
        self.rest = &self.rest.trim_start_matches(is_blank)[self.last.len()..];
        Ok(self.last)
    }

    /// Whether the next field belongs to the current record.
    fn continues(&self) -> bool {
        self.peek().is_some_and(|field| !RECORDS.iter().any(|it| it.eq_ignore_ascii_case(field)))
    }

    fn rest_of_line(&mut self) -> &'a str {
        let (line, rest) =
            self.rest.split_at(self.rest.find(['\r', '\n']).unwrap_or(self.rest.len()));
        self.rest = rest.strip_prefix("\r\n").or_else(|| rest.get(1..)).unwrap_or(rest);
        line
    }

    fn hex(&mut self, what: &str, bits: u32) -> Result<u64, Diagnostics> {
        let field = self.field(what)?;
        let number = u64::from_str_radix(field, 16).ok().filter(|number| number >> bits == 0);
        number.ok_or_else(|| {
            self.fault(format!("expected {what}: hexadecimal, of {bits} bits at most"))
        })
    }

    fn word(&mut self, what: &str) -> Result<u32, Diagnostics> {
        Ok(self.hex(what, 24)? as u32)
    }

    /// A letter for the mapping may follow that of the space.
    fn place(&mut self) -> Result<(Space, u32), Diagnostics> {
        let space = Space::from_letter(self.field("a memory space")?.as_bytes()[0]);
        let space = space.ok_or_else(|| self.fault("expected a memory space: P, X, Y or L"))?;
        let address = self.word("an address")?;
        if self.last.len() > Core::Dsp56000.address_digits() {
            self.image.core = Core::Dsp56300;
        }
        Ok((space, address))
    }

    /// Reads one record, and says whether it was the last.
    fn record(&mut self) -> Result<bool, Diagnostics> {
        match self.field("its `_END` record")?.to_ascii_uppercase().as_str() {
            "_START" => self.start(),
            "_DATA" => self.data()?,
            "_BLOCKDATA" => self.fill()?,
            "_SYMBOL" => self.symbols()?,
            "_COMMENT" => {
                self.rest_of_line();
                let comment = self.rest_of_line();
                self.image.comments.push(comment.to_owned());
            }
            "_END" => {
                self.image.entry = if self.continues() { self.word("an address")? } else { 0 };
                return Ok(true);
            }
            _ => return Err(self.fault("expected a record, such as `_DATA` or `_END`")),
        }
        Ok(false)
    }

    fn start(&mut self) {
        let fields = self.rest_of_line();
        let comment = if self.continues() { self.rest_of_line() } else { "" };
        let (ident, core) = Ident::from_record(fields, comment);
        (self.image.ident, self.named_core) = (Some(ident), core);
    }

    fn data(&mut self) -> Result<(), Diagnostics> {
        let (space, address) = self.place()?;
        let mut words = Vec::new();
        while self.continues() {
            words.push(self.word("a word")?);
            self.words += 1;
            if self.words > MOST_WORDS {
                return Err(self.fault(format!("the file is past the limit of {MOST_WORDS} words")));
            }
        }
        self.add(Block { space, address, content: Content::Words(words) })
    }

    fn fill(&mut self) -> Result<(), Diagnostics> {
        let (space, address) = self.place()?;
        let count = self.hex("a count", 25)? as u32;
        let mut value = self.hex("a word", if space == Space::L { 48 } else { 24 })?;
        if space == Space::L && self.continues() {
            value = value << 24 | self.hex("a word", 24)?;
        }
        let words = [value >> 24, value].map(|word| word as u32 & 0xFF_FFFF);
        Block::fill(space, address, count, words).into_iter().try_for_each(|block| self.add(block))
    }

    fn add(&mut self, block: Block) -> Result<(), Diagnostics> {
        if let Some(flaw) = block.flaw() {
            return Err(self.fault(format!("this record {flaw}")));
        }
        if self.image.blocks.len() == MAX_BLOCKS {
            return Err(self.fault(format!("the file is past the limit of {MAX_BLOCKS} blocks")));
        }
        self.image.blocks.push(block);
        Ok(())
    }

    /// The space follows the record's name, or in older files each symbol's.
    fn symbols(&mut self) -> Result<(), Diagnostics> {
        let shared = self.rest_of_line().trim();
        while self.continues() {
            let name = self.field("a symbol")?.to_owned();
            let space = if shared.is_empty() { self.field("a memory space")? } else { shared };
            let value = if self.field("a symbol's type")?.eq_ignore_ascii_case("F") {
                let number = self.field("a number")?.parse();
                SymbolValue::Float(number.map_err(|_| self.fault("expected a number"))?)
            } else {
                SymbolValue::Integer(self.hex("a value", 48)?)
            };
            let space = Space::from_letter(space.as_bytes()[0]);
            self.image.symbols.push(Symbol { name, space, value });
        }
        Ok(())
    }
}

/// DOS ends a text file with control-Z.
fn is_blank(character: char) -> bool {
    character.is_whitespace() || character == '\x1A'
}
