use plugwright_dsp56k_isa::Space;

use crate::{Content, Image, Symbol, SymbolValue};

const WORDS_A_LINE: usize = 8;

/// The text of a `.lod` file. Hexadecimal is in upper case, which some loaders need.
pub fn write(image: &Image) -> String {
    let digits = image.core.address_digits();
    let mut text = String::new();
    if let Some(ident) = &image.ident {
        text += &format!("_START {}\n", ident.record(image.core));
    }
    for comment in &image.comments {
        text += &format!("_COMMENT\n{comment}\n");
    }
    for block in &image.blocks {
        let (space, address) = (block.space, block.address);
        match &block.content {
            Content::Words(words) => {
                text += &format!("_DATA {space} {address:0digits$X}\n");
                words.chunks(WORDS_A_LINE).for_each(|line| push_words(&mut text, line));
            }
            Content::Fill { count, word } => {
                text += &format!(
                    "_BLOCKDATA {space} {address:0digits$X} {count:0digits$X} {word:06X}\n"
                );
            }
        }
    }
    for group in image.symbols.chunk_by(|a, b| a.space == b.space) {
        text += &format!("_SYMBOL {}\n", group[0].space.map_or('N', Space::letter));
        group.iter().for_each(|symbol| push_symbol(&mut text, symbol));
    }
    text + &format!("\n_END {:0digits$X}\n", image.entry)
}

fn push_words(text: &mut String, words: &[u32]) {
    for &word in words {
        push_word(text, word);
        text.push(' ');
    }
    text.push('\n');
}

/// `format!` would take a fifth of a whole assembly's time here.
fn push_word(text: &mut String, word: u32) {
    for shift in [20, 16, 12, 8, 4, 0] {
        text.push(char::from(b"0123456789ABCDEF"[(word >> shift) as usize % 16]));
    }
}

fn push_symbol(text: &mut String, Symbol { name, value, .. }: &Symbol) {
    const NAME_COLUMN: &str = "                   ";
    text.push_str(name);
    text.push_str(NAME_COLUMN.get(name.len()..).unwrap_or_default());
    match *value {
        SymbolValue::Integer(bits) => {
            text.push_str("  I ");
            if bits >> 24 != 0 {
                push_word(text, (bits >> 24) as u32);
            }
            push_word(text, bits as u32);
        }
        SymbolValue::Float(number) => {
            // As C prints it on Windows: `-7.000000E+000`. Adding 0 takes the sign off a zero.
            let plain = format!("{:.6E}", number + 0.0);
            let (digits, exponent) = plain.split_once('E').unwrap_or((&plain, "0"));
            text.push_str(&format!("  F {digits}E{:+04}", exponent.parse::<i32>().unwrap_or(0)));
        }
    }
    text.push('\n');
}
