//! Writes a resource's values through its template.
//!
//! A field may depend on what comes after it: a count, a label, the size. So the resource is
//! written in passes, each answering such questions from the one before, until two agree.

mod progress;
mod scalar;

use plugwright_diagnostics::{closest, quoted_list};
use plugwright_fork::{Error, MAX_FORK_BYTES};
pub(crate) use progress::Progress;

use crate::evaluate::Evaluator;
use crate::lex::Site;
use crate::rules::REZ_VALUE;
use crate::syntax::{Array, Case, Expr, ExprKind, Field, FieldKind};
use crate::{Fault, Parsed};

/// Real templates settle in four.
const MAX_PASSES: usize = 16;
/// Of one rule in one resource.
const MAX_FAULTS: usize = 20;

/// The values of one pair of braces that are still to be written.
struct Values<'v> {
    rest: &'v [Expr],
    site: Site,
}

struct Pass<'e> {
    evaluator: Evaluator<'e>,
    progress: Progress,
    /// These count only in the last pass: before it, a value may rest on a guess.
    faults: Vec<Fault>,
}

/// The bytes of the resource whose body is at `site`, and the faults that did not stop the work.
pub(crate) fn encode(
    evaluator: Evaluator,
    template: &[Field],
    values: &[Expr],
    site: Site,
) -> Parsed<(Vec<u8>, Vec<Fault>)> {
    let mut pass = Pass { evaluator, progress: Progress::default(), faults: Vec::new() };
    for _ in 0..MAX_PASSES {
        pass.faults.clear();
        pass.whole(template, Values { rest: values, site })?;
        if let Some(bytes) = pass.progress.finish_pass() {
            return Ok((bytes, pass.faults));
        }
    }
    Err(evaluator.fault(site, "the template's labels depend on each other and never settle"))
}

impl Pass<'_> {
    fn evaluator(&self) -> Evaluator<'_> {
        self.evaluator.within(&self.progress)
    }

    /// Keeps a fault in a value for the end of the pass, and goes on with a stand-in.
    fn defer<T: Default>(&mut self, result: Parsed<T>) -> Parsed<T> {
        match result {
            Err(fault) if *fault.rule == REZ_VALUE => {
                self.note(fault);
                Ok(T::default())
            }
            other => other,
        }
    }

    fn note(&mut self, fault: Fault) {
        if self.faults.iter().filter(|other| other.rule == fault.rule).count() < MAX_FAULTS {
            self.faults.push(fault);
        }
    }

    /// A count or a size from the template.
    fn size(&mut self, size: &Expr) -> Parsed<usize> {
        let negative = |_| self.evaluator.fault(size.site, "a size cannot be negative");
        let size = self.evaluator().number(size).and_then(|n| usize::try_from(n).map_err(negative));
        self.defer(size)
    }

    /// Fails unless the resource has room for so many more bits.
    fn reserve(&self, bits: usize, site: Site) -> Parsed<()> {
        let sources = self.evaluator.sources();
        let bytes = self.progress.bits().saturating_add(bits) / 8;
        if bytes > MAX_FORK_BYTES {
            return Err(Box::new(Error::TooLarge(bytes).at(sources.locate(site))));
        }
        sources.charge(bits / 8, site)
    }

    /// Writes `fields`, which must use up `values`.
    fn whole(&mut self, fields: &[Field], mut values: Values) -> Parsed<()> {
        self.fields(fields, &mut values)?;
        match values.rest.first() {
            Some(extra) => Err(self.evaluator.fault(extra.site, "no field is left for this value")),
            None => Ok(()),
        }
    }

    fn fields(&mut self, fields: &[Field], values: &mut Values) -> Parsed<()> {
        fields.iter().try_for_each(|field| self.field(field, values))
    }

    fn field(&mut self, field: &Field, values: &mut Values) -> Parsed<()> {
        self.evaluator.sources().step(field.site)?;
        match &field.kind {
            FieldKind::Label(name) => self.progress.mark(name),
            FieldKind::Scalar(scalar) => match &scalar.constant {
                Some(constant) => self.scalar(scalar, constant)?,
                None => self.scalar(scalar, self.take(values, field)?)?,
            },
            FieldKind::Fill(unit, count) => {
                let count = count.as_ref().map_or(Ok(1), |count| self.size(count))?;
                self.zeros(count.saturating_mul(*unit as usize), field.site)?;
            }
            FieldKind::Align(unit) => {
                let bits = self.progress.bits();
                self.zeros(bits.next_multiple_of(*unit as usize) - bits, field.site)?;
            }
            FieldKind::Array(array) => self.array(array, self.take(values, field)?)?,
            FieldKind::Switch(cases) => self.switch(cases, self.take(values, field)?)?,
            FieldKind::Optional(_) if values.rest.is_empty() => {}
            FieldKind::Optional(fields) => self.fields(fields, values)?,
            FieldKind::Grouped(fields) => match values.rest {
                [Expr { kind: ExprKind::Group(inner, _), site }, rest @ ..] => {
                    values.rest = rest;
                    self.whole(fields, Values { rest: inner, site: *site })?;
                }
                _ => self.fields(fields, values)?,
            },
        }
        Ok(())
    }

    fn take<'v>(&self, values: &mut Values<'v>, field: &Field) -> Parsed<&'v Expr> {
        values.rest.split_off_first().ok_or_else(|| {
            let fault = self.evaluator.fault(values.site, "these braces hold too few values");
            let declared = self.evaluator.sources().locate(field.site);
            Box::new(fault.related(declared, "this field has none"))
        })
    }

    fn zeros(&mut self, bits: usize, site: Site) -> Parsed<()> {
        self.reserve(bits, site)?;
        self.progress.push_zeros(bits);
        Ok(())
    }

    fn array(&mut self, array: &Array, value: &Expr) -> Parsed<()> {
        let ExprKind::Group(elements, semicolons) = &value.kind else {
            return Err(self.evaluator.fault(value.site, "expected an array's values in braces"));
        };
        let length = array.length.as_ref().map(|length| self.size(length)).transpose()?;
        // Elements that take no values can only be counted by their semicolons.
        let takes_values = array.fields.iter().any(Field::takes_value);
        let mut values = Values { rest: elements, site: value.site };
        self.progress.open_array(array.name.as_ref());
        let mut count = 0;
        while if takes_values {
            !values.rest.is_empty()
        } else {
            count < length.unwrap_or(*semicolons)
        } {
            self.evaluator.sources().step(value.site)?;
            count += 1;
            self.progress.next_element();
            self.fields(&array.fields, &mut values)?;
        }
        self.progress.close_array();
        if let Some(length) = length.filter(|&length| length != count) {
            let message = format!("this array needs {length} elements, not {count}");
            self.note(self.evaluator.fault(value.site, message));
        }
        self.whole(&[], values)
    }

    fn switch(&mut self, cases: &[Case], value: &Expr) -> Parsed<()> {
        let (name, values) = match &value.kind {
            ExprKind::Case(name, values) => (name.as_str(), &values[..]),
            ExprKind::Name(name, _) => (name.as_str(), &[][..]),
            _ => ("", &[][..]),
        };
        if let Some(case) = cases.iter().find(|case| case.name == name) {
            return self.whole(&case.fields, Values { rest: values, site: value.site });
        }
        let names = || cases.iter().map(|case| case.name.as_str());
        let help = match closest(name, names()) {
            Some(near) => format!("did you mean `{near}`?"),
            None => format!("the cases are {}", quoted_list(names(), "and")),
        };
        Err(Box::new(self.evaluator.fault(value.site, "expected a case of the switch").help(help)))
    }
}
