//! Reads a resource's bytes through its template. `None` always means that they do not fit it.
//!
//! A template says how to write counts and lengths, and not how to read them. So a constant field
//! that cannot be worked out yet is kept as a claim, and an array or a string ends at the place
//! that makes the claims true.

mod extent;
mod scalar;

use super::print::Item;
use crate::encode::Progress;
use crate::evaluate::Evaluator;
use crate::syntax::{Array, Case, Expr, Field, FieldKind};

/// One way to settle what a template leaves open.
#[derive(Clone, Copy)]
pub(super) struct Attempt {
    /// Whether an array with no count ends where the constant that follows it is found.
    ends_at_constant: bool,
    /// Whether to print symbols, which a macro of the same name would spoil.
    uses_symbols: bool,
}

impl Attempt {
    pub(super) const ALL: [Self; 3] = [
        Self { ends_at_constant: true, uses_symbols: true },
        Self { ends_at_constant: false, uses_symbols: true },
        Self { ends_at_constant: true, uses_symbols: false },
    ];
}

/// A constant field that depends on what comes after it, and what the resource has there.
#[derive(Clone, Copy)]
struct Claim<'t> {
    formula: &'t Expr,
    stored: u32,
    bits: usize,
}

struct Reader<'t> {
    evaluator: Evaluator<'t>,
    attempt: Attempt,
    data: &'t [u8],
    /// In bits.
    offset: usize,
    progress: Progress,
    claims: Vec<Claim<'t>>,
    /// The fields after the one being read, innermost last. `None` is the edge of an array's
    /// element, past which nothing is certain.
    ahead: Vec<Option<&'t [Field]>>,
    values_left: usize,
}

pub(super) fn values<'t>(
    evaluator: Evaluator<'t>,
    template: &'t [Field],
    data: &'t [u8],
    attempt: Attempt,
    values_left: &mut usize,
) -> Option<Vec<Item>> {
    let mut reader = Reader {
        evaluator,
        attempt,
        data,
        offset: 0,
        progress: Progress::reading(data),
        claims: Vec::new(),
        ahead: Vec::new(),
        values_left: *values_left,
    };
    let mut items = Vec::new();
    reader.fields(template, &mut items)?;
    *values_left = reader.values_left;
    (reader.bits_left() < 8).then_some(items)
}

impl<'t> Reader<'t> {
    fn evaluator(&self) -> Evaluator<'_> {
        self.evaluator.within(&self.progress)
    }

    fn size(&self, size: &Expr) -> Option<usize> {
        self.evaluator().number(size).ok()?.try_into().ok()
    }

    fn bits_left(&self) -> usize {
        8 * self.data.len() - self.offset
    }

    /// The last 32 of the next `count` bits.
    fn peek(&self, count: usize) -> Option<u32> {
        let bit = |index: usize| u32::from(self.data[index / 8] >> (7 - index % 8) & 1);
        let end = self.offset + (count <= self.bits_left()).then_some(count)?;
        Some((end - count.min(32)..end).fold(0, |bits, index| bits << 1 | bit(index)))
    }

    fn take(&mut self, count: usize) -> Option<u32> {
        self.peek(count).inspect(|_| self.offset += count)
    }

    fn fields(&mut self, fields: &'t [Field], items: &mut Vec<Item>) -> Option<()> {
        for (index, field) in fields.iter().enumerate() {
            self.evaluator.sources().step(field.site).ok()?;
            self.ahead.push(Some(&fields[index + 1..]));
            let read = self.field(field, items);
            self.ahead.pop();
            read?;
        }
        self.settle_claims()
    }

    fn field(&mut self, field: &'t Field, items: &mut Vec<Item>) -> Option<()> {
        match &field.kind {
            FieldKind::Label(name) => self.progress.set_label(name, Some(self.offset as i32)),
            FieldKind::Scalar(scalar) => match &scalar.constant {
                Some(constant) => self.constant(scalar, constant)?,
                None => items.push(self.scalar(scalar)?),
            },
            FieldKind::Fill(..) | FieldKind::Align(_) => {
                self.take(self.padding(field, self.offset)?)?;
            }
            FieldKind::Array(array) => items.push(self.array(array, field)?),
            FieldKind::Switch(cases) => items.push(self.switch(cases)?),
            FieldKind::Optional(_) if self.bits_left() == 0 => {}
            FieldKind::Optional(fields) | FieldKind::Grouped(fields) => {
                self.fields(fields, items)?
            }
        }
        self.values_left = self.values_left.checked_sub(field.takes_value().into())?;
        Some(())
    }

    /// Reads `fields`, or else leaves everything as it was.
    fn try_fields(&mut self, fields: &'t [Field]) -> Option<Vec<Item>> {
        let before = (self.offset, self.claims.clone(), self.values_left);
        let mut items = Vec::new();
        if self.fields(fields, &mut items).is_some() {
            return Some(items);
        }
        (self.offset, self.claims, self.values_left) = before;
        None
    }

    /// The first case whose constants are those of the data.
    fn switch(&mut self, cases: &'t [Case]) -> Option<Item> {
        let (case, items) =
            cases.iter().find_map(|case| Some((case, self.try_fields(&case.fields)?)))?;
        Some(Item::Case(self.evaluator.sources().text(case.site).to_owned(), items))
    }

    fn array(&mut self, array: &'t Array, field: &Field) -> Option<Item> {
        self.settle_claims()?;
        let length = array.length.as_ref().map(|length| self.size(length));
        let length = length.map_or(Some(None), |known| known.map(Some))?;
        let mut elements = Vec::new();
        loop {
            self.evaluator.sources().step(field.site).ok()?;
            self.values_left = self.values_left.checked_sub(1)?;
            let (start, count) = (self.offset, elements.len());
            let is_whole = match length {
                Some(length) => Some(count == length),
                None => self.suppose_end(array.name.as_ref(), count, start).map(|it| it.is_eq()),
            };
            if is_whole.unwrap_or_else(|| self.seems_to_end()) {
                break;
            }
            match self.element(array, count + 1) {
                Some(element) if is_whole.is_some() || self.offset > start => {
                    elements.push(element);
                }
                None if is_whole.is_some() => return None,
                _ => break,
            }
        }
        if let Some(name) = &array.name {
            self.progress.set_count(name, Some(elements.len() as i32));
        }
        let name = array.name_site.map(|site| self.evaluator.sources().text(site).to_owned());
        Some(Item::Array { name, is_wide: array.is_wide, elements })
    }

    fn element(&mut self, array: &'t Array, number: usize) -> Option<Vec<Item>> {
        let outer_claims = self.claims.clone();
        self.progress.enter_element(array.name.as_ref(), number as i32);
        self.ahead.push(None);
        let element = self.try_fields(&array.fields);
        self.ahead.pop();
        self.progress.leave_element();
        // What the element left open is checked when the statement is compiled again.
        self.claims = outer_claims;
        element
    }
}
