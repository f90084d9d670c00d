//! The text substitutions that `define` sets up.

use crate::hash::Map;
use crate::limits;
use crate::symbols::ScopeId;
use crate::text::{Cursor, Statement, is_name_byte};

#[derive(Default)]
pub(crate) struct Defines {
    /// Each name's text, in every section that gives it one.
    texts: Map<String, Vec<(ScopeId, String)>>,
}

impl Defines {
    pub(crate) fn is_empty(&self) -> bool {
        self.texts.is_empty()
    }

    /// Says whether this replaced a definition.
    pub(crate) fn insert(&mut self, name: &str, section: ScopeId, text: String) -> bool {
        let replaced = self.remove(name, &[section]);
        self.texts.entry(name.to_owned()).or_default().push((section, text));
        replaced
    }

    /// Removes the definition that `sections` see, and says whether there was one.
    pub(crate) fn remove(&mut self, name: &str, sections: &[ScopeId]) -> bool {
        let Some(texts) = self.texts.get_mut(name) else { return false };
        visible(texts, sections).map(|index| texts.remove(index)).is_some()
    }

    /// `sections` are those in force, outermost first.
    pub(crate) fn get(&self, name: &str, sections: &[ScopeId]) -> Option<&str> {
        let texts = self.texts.get(name)?;
        Some(&texts[visible(texts, sections)?].1)
    }

    /// `line` with the substitutions made, if there are any to make.
    pub(crate) fn apply(
        &self,
        line: &str,
        sections: &[ScopeId],
        in_strings: bool,
    ) -> Option<String> {
        let statement = Statement::split(line);
        let mut cursor = Cursor::new(line);
        if statement.is("define") || statement.is("undef") {
            // The name that is being defined must stay itself, unless a macro is to piece it together.
            cursor.skip(line.len() - statement.operands.len() - statement.comment.len());
            let mut after = cursor;
            after.name();
            cursor = if after.peek() == b'\\' { cursor } else { after };
        }
        let (mut output, mut copied, mut quote) = (String::new(), Cursor::new(line), 0);
        while !cursor.is_empty() && output.len() <= limits::STATEMENT_BYTES {
            let (start, byte) = (cursor, cursor.peek());
            cursor.skip(1);
            match byte {
                b';' if quote == 0 => break,
                b'\'' | b'"' if quote == 0 || quote == byte => quote ^= byte,
                b'$' | b'@' => _ = cursor.take_while(is_name_byte),
                _ if is_name_byte(byte) && (quote != b'\'' || in_strings) => {
                    cursor.take_while(is_name_byte);
                    if let Some(text) = self.get(cursor.since(start), sections) {
                        output.extend([start.since(copied), text]);
                        copied = cursor;
                    }
                }
                _ => {}
            }
        }
        (copied.rest().len() < line.len()).then(|| output + copied.rest())
    }
}

fn visible(texts: &[(ScopeId, String)], sections: &[ScopeId]) -> Option<usize> {
    sections.iter().rev().find_map(|section| texts.iter().position(|(owner, _)| owner == section))
}
