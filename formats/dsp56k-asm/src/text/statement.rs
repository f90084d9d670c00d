//! Divides a line into its fields.

use crate::text::Cursor;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Statement<'a> {
    pub(crate) label: &'a str,
    pub(crate) operation: &'a str,
    /// The fields after the operation, and the blanks between them.
    pub(crate) operands: &'a str,
    /// From its semicolon on.
    pub(crate) comment: &'a str,
}

fn is_blank(byte: u8) -> bool {
    byte <= b' '
}

/// The length of the start of `text` up to a byte that `ends` accepts outside quotes.
fn unquoted_span(text: &str, mut ends: impl FnMut(u8) -> bool) -> usize {
    let mut quote = None;
    let end = text.bytes().position(|byte| match quote {
        None if byte == b'\'' || byte == b'"' => quote.replace(byte).is_some(),
        None => ends(byte),
        Some(open) => {
            quote = Some(open).filter(|&open| open != byte);
            byte == b'\n'
        }
    });
    end.unwrap_or(text.len())
}

impl<'a> Statement<'a> {
    pub(crate) fn split(line: &'a str) -> Self {
        let is_word = |byte| !is_blank(byte) && byte != b';';
        let mut cursor = Cursor::new(line);
        let indented = !cursor.take_while(is_blank).is_empty();
        let start = cursor;
        let mut label = cursor.take_while(|byte| is_word(byte) && byte != b':');
        if !cursor.eat(b':') && indented {
            (label, cursor) = ("", start);
        }
        cursor.take_while(is_blank);
        let operation = cursor.take_while(is_word);
        cursor.take_while(is_blank);
        let rest = cursor.rest();
        let (operands, comment) = rest.split_at(unquoted_span(rest, |byte| byte == b';'));
        Self { label, operation, operands, comment }
    }

    pub(crate) fn is(&self, operation: &str) -> bool {
        self.operation.eq_ignore_ascii_case(operation)
    }

    /// The fields after the operation.
    pub(crate) fn fields(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let mut rest = self.operands;
        std::iter::from_fn(move || {
            let (field, after) = rest.split_at(unquoted_span(rest, is_blank));
            rest = &after[after.bytes().take_while(|&byte| is_blank(byte)).count()..];
            (!field.is_empty()).then_some(field)
        })
    }
}

/// The items between commas that are outside quotes and brackets. None if `text` is empty.
pub(crate) fn split_list(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = Some(text).filter(|text| !text.is_empty());
    std::iter::from_fn(move || {
        let mut depth = 0;
        let length = unquoted_span(rest?, |byte| {
            depth +=
                i32::from(matches!(byte, b'(' | b'[')) - i32::from(matches!(byte, b')' | b']'));
            byte == b',' && depth <= 0
        });
        let (item, after) = rest?.split_at(length);
        rest = after.get(1..);
        Some(item)
    })
}

/// The text inside a pair of quotes, or `text` itself if it is not one string.
pub(crate) fn unquote(text: &str) -> String {
    for (quote, doubled) in [("'", "''"), ("\"", "\"\"")] {
        let inside = text.strip_prefix(quote).and_then(|text| text.strip_suffix(quote));
        if let Some(inside) = inside.filter(|inside| !inside.replace(doubled, "").contains(quote)) {
            return inside.replace(doubled, quote);
        }
    }
    text.to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parts(line: &str) -> (&str, &str, Vec<&str>, &str) {
        let statement = Statement::split(line);
        (statement.label, statement.operation, statement.fields().collect(), statement.comment)
    }

    #[test]
    fn a_label_is_in_the_first_column_or_ends_in_a_colon() {
        assert_eq!(parts("top\tclr a\t;it's"), ("top", "clr", vec!["a"], ";it's"));
        assert_eq!(parts("  top: clr a"), ("top", "clr", vec!["a"], ""));
        assert_eq!(parts("  clr;a"), ("", "clr", vec![], ";a"));
    }

    #[test]
    fn quotes_hide_blanks_commas_and_semicolons() {
        assert_eq!(parts(" dc 'a ;b',1 x;y"), ("", "dc", vec!["'a ;b',1", "x"], ";y"));
        let items: Vec<_> = split_list("',',@max(1,2),,").collect();
        assert_eq!(items, ["','", "@max(1,2)", "", ""]);
        assert_eq!([unquote("'it''s'"), unquote("'a'++'b'")], ["it's", "'a'++'b'"]);
    }
}
