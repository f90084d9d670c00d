//! The words that each channel has on the DSP. The 56k source names them, and all else follows it.

use plugwright_dsp56k_cards::run::constant;
use plugwright_dsp56k_image::{Image, SymbolValue};

#[derive(Clone)]
pub struct Words {
    /// `WordsPerChannel`.
    pub count: u32,
    /// Each equate such as `WordGain`, without its `Word`, and its index.
    pub named: Vec<(String, u32)>,
}

impl Words {
    /// `None` for code that is not built on the template's shells.
    pub fn of(image: &Image) -> Option<Self> {
        let named =
            image.symbols.iter().filter(|symbol| symbol.space.is_none()).filter_map(|symbol| {
                let name = symbol.name.strip_prefix("Word")?;
                let SymbolValue::Integer(index) = symbol.value else { return None };
                let is_word = name.starts_with(|first: char| first.is_ascii_uppercase());
                is_word.then_some((name.to_owned(), u32::try_from(index).ok()?))
            });
        Some(Self { count: constant(image, "WordsPerChannel")?, named: named.collect() })
    }
}
