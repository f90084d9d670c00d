//! Names as people write them, turned into names that Rust and Cargo take.

use std::collections::HashSet;

/// Accented letters, each group with its spelling in ASCII.
const SPELLINGS: &[(&str, &str)] = &[
    ("àáâãåāą", "a"),
    ("äæ", "ae"),
    ("çćč", "c"),
    ("èéêëēęě", "e"),
    ("ìíîïī", "i"),
    ("ł", "l"),
    ("ñńň", "n"),
    ("òóôõōő", "o"),
    ("öøœ", "oe"),
    ("ř", "r"),
    ("śšş", "s"),
    ("ß", "ss"),
    ("ùúûūůű", "u"),
    ("ü", "ue"),
    ("ýÿ", "y"),
    ("źżž", "z"),
];

/// The words of `text`, in lower-case ASCII letters and digits.
pub fn words(text: &str) -> Vec<String> {
    let mut ascii = String::new();
    for character in text.to_lowercase().chars() {
        match SPELLINGS.iter().find(|(letters, _)| letters.contains(character)) {
            Some((_, spelling)) => ascii.push_str(spelling),
            None => ascii.push(character),
        }
    }
    let words = ascii.split(|character: char| !character.is_ascii_alphanumeric());
    words.filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

/// Gives out identifiers that differ from each other.
#[derive(Default)]
pub struct Namespace(HashSet<String>);

impl Namespace {
    /// `LIKE_THIS`.
    pub fn constant(&mut self, words: &[String]) -> String {
        self.claim(words.join("_").to_uppercase())
    }

    /// `LikeThis`, with digits kept apart: `1/16` gives `_1_16`.
    pub fn type_name(&mut self, words: &[String]) -> String {
        let mut name = String::new();
        for (first, rest) in words.iter().map(|word| word.split_at(1)) {
            if name.ends_with(char::is_numeric) && first.starts_with(char::is_numeric) {
                name.push('_');
            }
            name.extend([&first.to_uppercase(), rest]);
        }
        self.claim(name)
    }

    fn claim(&mut self, name: String) -> String {
        let stem = match name.chars().next() {
            Some('A'..='Z') => name,
            Some(_) => format!("_{name}"),
            None => "X".to_owned(),
        };
        let (mut name, mut number) = (stem.clone(), 1);
        while name == "Self" || !self.0.insert(name.clone()) {
            number += 1;
            name = format!("{stem}_{number}");
        }
        name
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_text_gives_an_identifier_of_its_own() {
        let (mut constants, mut types) = <(Namespace, Namespace)>::default();
        for (text, constant, type_name) in [
            ("Master Bypass", "MASTER_BYPASS", "MasterBypass"),
            ("Größe", "GROESSE", "Groesse"),
            ("1/16", "_1_16", "_1_16"),
            ("1 16", "_1_16_2", "_1_16_2"),
            ("self", "SELF", "Self_2"),
            ("音量", "X", "X"),
        ] {
            assert_eq!(constants.constant(&words(text)), constant);
            assert_eq!(types.type_name(&words(text)), type_name);
        }
    }
}
