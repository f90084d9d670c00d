//! Parameter lists as spreadsheets save them: any common separator, and titles above the header.

use plugwright_diagnostics::{Diagnostics, Source};

use super::{Column, Field, MOST_PARAMETERS, RULE, Record, totals};

const SEPARATORS: [char; 4] = [',', ';', '\t', '|'];
/// How many rows are searched for the header.
const HEADER_ROWS: usize = 20;
/// As many as Excel has.
const MOST_COLUMNS: usize = 16_384;

pub(super) fn records(
    source: &Source,
    doubts: &mut Diagnostics,
) -> Result<Vec<Record>, Diagnostics> {
    let Some((columns, rows)) = header(source) else {
        let fault = RULE.at(
            source.at(source.line_span(1)),
            "the list has no header row with a `name` or an `id` column",
        );
        return Err(fault.help("start it with a line such as `id,name,kind`").into());
    };
    let mut records = Vec::new();
    let is_blank = |field: &Field| field.text.trim().is_empty();
    let mut rows =
        rows.filter(|row| !row.as_ref().is_ok_and(|row| row.iter().all(is_blank))).peekable();
    let mut above = Vec::new();
    while let Some(row) = rows.next().transpose()? {
        let (Some(first), Some(last)) = (row.first(), row.last()) else { continue };
        if rows.peek().is_none() && totals::is_left_out(source, &row, &above, doubts) {
            break;
        }
        above = row.iter().map(totals::holds_words).collect();
        if let Some(extra) = row.iter().skip(columns.len()).find(|field| !is_blank(field)) {
            let fault =
                RULE.at(source.at(extra.span.clone()), "this row has more fields than the header");
            return Err(fault.help("put a field that holds the separator in double quotes").into());
        }
        if row.len() == 1 && columns.len() > 1 {
            let message = format!("this row has one field, and the header has {}", columns.len());
            return Err(RULE.at(source.at(first.span.clone()), message).into());
        }
        let span = first.span.start..last.span.end;
        let fields =
            columns.iter().zip(row).filter_map(|(column, field)| Some(((*column)?, field)));
        records.push(Record { fields: fields.filter(|(_, it)| !is_blank(it)).collect(), span });
        if records.len() > MOST_PARAMETERS {
            break;
        }
    }
    Ok(records)
}

/// The columns and the rows below them, for the separator and the row that name the most columns.
fn header(source: &Source) -> Option<(Vec<Option<Column>>, Rows<'_>)> {
    let mut best = None;
    let mut most = (0, 0);
    for separator in SEPARATORS {
        let mut rows = Rows { source, separator, at: 0 };
        for _ in 0..HEADER_ROWS {
            let Some(Ok(row)) = rows.next() else { break };
            let columns: Vec<_> = row.iter().map(|field| Column::titled(&field.text)).collect();
            let names_one = columns.iter().any(|it| matches!(it, Some(Column::Id | Column::Name)));
            let score = (columns.iter().flatten().count(), columns.len());
            if names_one && score > most {
                (best, most) = (Some((columns, rows.clone())), score);
            }
        }
    }
    best
}

#[derive(Clone)]
struct Rows<'a> {
    source: &'a Source,
    separator: char,
    at: usize,
}

impl Iterator for Rows<'_> {
    type Item = Result<Vec<Field>, Diagnostics>;

    fn next(&mut self) -> Option<Self::Item> {
        let row = (!self.rest().is_empty()).then(|| self.row())?;
        if row.is_err() {
            self.at = self.source.text().len();
        }
        Some(row)
    }
}

impl<'a> Rows<'a> {
    fn rest(&self) -> &'a str {
        &self.source.text()[self.at..]
    }

    fn row(&mut self) -> Result<Vec<Field>, Diagnostics> {
        let mut fields = vec![self.field()?];
        while self.rest().starts_with(self.separator) {
            if fields.len() == MOST_COLUMNS {
                let message = format!("this row has more than {MOST_COLUMNS} fields");
                return Err(RULE.at(self.source.at(self.at..self.at + 1), message).into());
            }
            self.at += 1;
            fields.push(self.field()?);
        }
        self.at += if self.rest().starts_with("\r\n") { 2 } else { self.rest().len().min(1) };
        Ok(fields)
    }

    fn field(&mut self) -> Result<Field, Diagnostics> {
        self.at += self.rest().len() - self.rest().trim_start_matches(' ').len();
        let start = self.at;
        let mut text = String::new();
        // A doubled quote reads as two quoted runs, with one quote between them.
        while let Some(quoted) = self.rest().strip_prefix('"') {
            let Some(length) = quoted.find('"') else {
                return Err(RULE
                    .at(self.source.at(start..start + 1), "this quote is never closed")
                    .into());
            };
            text.extend((self.at > start).then_some('"'));
            text.push_str(&quoted[..length]);
            self.at += length + 2;
        }
        let length = self.rest().find([self.separator, '\r', '\n']).unwrap_or(self.rest().len());
        text.push_str(&self.rest()[..length]);
        self.at += length;
        Ok(Field { text, span: start..self.at })
    }
}
