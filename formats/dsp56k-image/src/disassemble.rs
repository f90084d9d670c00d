//! Turns an image back into source that assembles to the same words.

use std::collections::HashMap;

use plugwright_dsp56k_isa::{Core, Decoded, Register, Space, decode, encode};

use crate::{Block, Content, Image, SymbolValue};

/// Source for `image`, with each line's address and words in its comment.
///
/// A word in P memory that is no instruction, or that the assembler would encode in another way,
/// becomes a `dc`.
pub fn disassemble(image: &Image) -> String {
    let mut writer = Writer { core: image.core, labels: labels(image), text: String::new() };
    writer.text += &format!("; {}\n", image.core);
    image.blocks.iter().for_each(|block| writer.block(block));
    writer.text + &format!("\n        end     ${:x}\n", image.entry)
}

/// The names that are safe as labels: well formed, and defined once.
fn labels(image: &Image) -> HashMap<(Space, u32), &str> {
    let mut uses = HashMap::<&str, usize>::new();
    for symbol in &image.symbols {
        *uses.entry(&symbol.name).or_default() += 1;
    }
    let usable = |name: &str| {
        name.starts_with(|first: char| first.is_ascii_alphabetic())
            && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
            && Register::named(name.as_bytes(), image.core).is_none()
            && uses[name] == 1
    };
    let named = image.symbols.iter().rev().filter(|symbol| usable(&symbol.name));
    named
        .filter_map(|symbol| match symbol.value {
            SymbolValue::Integer(address) => Some(((symbol.space?, address as u32), &*symbol.name)),
            SymbolValue::Float(_) => None,
        })
        .collect()
}

struct Writer<'a> {
    core: Core,
    labels: HashMap<(Space, u32), &'a str>,
    text: String,
}

impl Writer<'_> {
    fn block(&mut self, &Block { space, mut address, ref content }: &Block) {
        let letter = space.letter().to_ascii_lowercase();
        self.text += &format!("\n        org     {letter}:${address:x}\n");
        let mut words = match content {
            Content::Words(words) => words.as_slice(),
            Content::Fill { count, word } => {
                return self.line(space, address, &format!("bsc ${count:x},${word:06x}"), &[]);
            }
        };
        while !words.is_empty() {
            let (statement, used) = match (space, words) {
                (Space::P, _) => self.instruction(words, address),
                (Space::L, [high, low, ..]) => (format!("dc ${high:06x}{low:06x}"), 2),
                _ => (constants(&words[..1]), 1),
            };
            self.line(space, address, &statement, &words[..used]);
            words = &words[used..];
            address += if space == Space::L { 1 } else { used as u32 };
        }
    }

    fn instruction(&self, words: &[u32], address: u32) -> (String, usize) {
        let Some(Decoded { instruction, size, .. }) = decode(words, address, self.core) else {
            return (constants(&words[..1]), 1);
        };
        let words = &words[..size as usize];
        let again = encode(&instruction, address, self.core).ok();
        if again.is_some_and(|it| it.word == words[0] && it.extension == words.get(1).copied()) {
            (instruction.to_string(), words.len())
        } else {
            (format!("{} ; {instruction}", constants(words)), words.len())
        }
    }

    fn line(&mut self, space: Space, address: u32, statement: &str, words: &[u32]) {
        if let Some(label) = self.labels.remove(&(space, address)) {
            self.text += &format!("{label}\n");
        }
        let (operation, operands) = statement.split_once(' ').unwrap_or((statement, ""));
        let digits = self.core.address_digits();
        self.text +=
            &format!("        {operation:<7} {operands:<39} ; {space}:{address:0digits$X}");
        self.text.extend(words.iter().map(|word| format!(" {word:06X}")));
        self.text.push('\n');
    }
}

fn constants(words: &[u32]) -> String {
    let words: Vec<String> = words.iter().map(|word| format!("${word:06x}")).collect();
    format!("dc {}", words.join(","))
}
