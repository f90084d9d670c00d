//! The `$$` functions.

use plugwright_fork::{Fork, Resource, mac_roman};
use plugwright_text::Charset;

use super::{Evaluator, Value, clock, format};
use crate::Parsed;
use crate::encode::Progress;
use crate::lex::Site;
use crate::rules::REZ_MISSING_FILE;
use crate::syntax::{Expr, ExprKind};

impl Evaluator<'_> {
    pub(super) fn call(&self, name: &str, arguments: &[Expr], site: Site) -> Parsed<Value> {
        let number = match (name, arguments) {
            ("countof", [array]) => self.of_array(array, Progress::count)?,
            ("arrayindex", [array]) => self.of_array(array, Progress::index)?,
            ("byte", [label]) => self.bits(label, 0, 8)?,
            ("word", [label]) => self.bits(label, 0, 16)?,
            ("long", [label]) => self.bits(label, 0, 32)?,
            ("bitfield", [label, offset, width]) => {
                self.bits(label, self.number(offset)?, self.number(width)?)?
            }
            ("packedsize", [label, row_bytes, rows]) => self.packed_size(label, row_bytes, rows)?,
            ("resourcesize", []) => match self.progress {
                Some(progress) => progress.earlier_bytes().len() as i32,
                None => self.current(site)?.data.len() as i32,
            },
            ("id", []) => self.current(site)?.id.into(),
            ("type", []) => self.current(site)?.kind.to_u32().cast_signed(),
            ("attributes", []) => self.current(site)?.attributes.0.into(),
            _ => return self.call_for_text(name, arguments, site),
        };
        Ok(Value::Number(number))
    }

    fn call_for_text(&self, name: &str, arguments: &[Expr], site: Site) -> Parsed<Value> {
        Ok(Value::Text(match (name, arguments) {
            ("name", []) => self.current(site)?.name.clone().unwrap_or_default(),
            ("version", []) => concat!("Plugwright ", env!("CARGO_PKG_VERSION")).into(),
            ("shell", [variable]) => self.variable(variable)?,
            ("read", [file]) => self.sources.read(&mac_roman(&self.text(file)?), file.site)?.1,
            ("resource", [file, kind, which]) => self.resource_data(file, kind, which)?,
            ("format", [pattern, values @ ..]) => {
                let values = values.iter().map(|value| self.value(value)).collect::<Parsed<_>>()?;
                let text = format::format(&self.text(pattern)?, values);
                text.map_err(|cause| self.fault(pattern.site, cause))?
            }
            _ => {
                let time = clock::read(name, self.globals.time).filter(|_| arguments.is_empty());
                let (name, count) = (self.sources.text(site), arguments.len());
                let unknown = || format!("no function `{name}` takes {count} arguments");
                return time.ok_or_else(|| self.fault(site, unknown()));
            }
        }))
    }

    /// The resources of the file that `file` names, in any container.
    pub(crate) fn fork(&self, file: &Expr) -> Parsed<Fork> {
        self.sources.fork(&mac_roman(&self.text(file)?), file.site)
    }

    fn current(&self, site: Site) -> Parsed<&Resource> {
        self.resource.ok_or_else(|| self.fault(site, "this function needs a resource to describe"))
    }

    fn in_template(&self, site: Site) -> Parsed<&Progress> {
        self.progress.ok_or_else(|| self.fault(site, "labels and arrays exist only in a resource"))
    }

    fn of_array(&self, array: &Expr, measure: fn(&Progress, &str) -> Option<i32>) -> Parsed<i32> {
        let found = match &array.kind {
            ExprKind::Name(name, _) => measure(self.in_template(array.site)?, name),
            _ => None,
        };
        found.ok_or_else(|| self.fault(array.site, "this is not an array that is in reach here"))
    }

    fn bits(&self, label: &Expr, offset: i32, width: i32) -> Parsed<i32> {
        let start = usize::try_from(self.number(label)?.wrapping_add(offset)).ok();
        let width = usize::try_from(width).ok().filter(|width| (1..=32).contains(width));
        let bytes = self.in_template(label.site)?.earlier_bytes();
        let read = |(start, width): (usize, usize)| {
            let bit = |index: usize| Some(i32::from(bytes.get(index / 8)? >> (7 - index % 8) & 1));
            let bits =
                (start..start + width).try_fold(0, |bits, index| Some(bits << 1 | bit(index)?))?;
            // Coordinates are read this way, so whole bytes and words keep their sign.
            Some(if width % 8 == 0 { bits << (32 - width) >> (32 - width) } else { bits })
        };
        let outside = || self.fault(label.site, "these bits are outside the resource");
        start.zip(width).and_then(read).ok_or_else(outside)
    }

    /// The size of the rows of PackBits data at `label`, each after its own length.
    fn packed_size(&self, label: &Expr, row_bytes: &Expr, rows: &Expr) -> Parsed<i32> {
        let bytes = self.in_template(label.site)?.earlier_bytes();
        let start = self.number(label)?.max(0) as usize / 8;
        let has_long_rows = self.number(row_bytes)? > 250;
        let mut reader = plugwright_fork::Reader::at(bytes, start);
        for _ in 0..self.number(rows)? {
            self.sources.step(label.site)?;
            let length = if has_long_rows { reader.u16() } else { reader.u8().map(u16::from) };
            let row = length.and_then(|length| reader.take(length.into()));
            row.map_err(|_| self.fault(label.site, "the packed rows run past the resource"))?;
        }
        Ok((reader.offset() - start) as i32)
    }

    fn variable(&self, name: &Expr) -> Parsed<Vec<u8>> {
        let wanted = mac_roman(&self.text(name)?);
        let found = self.globals.variables.iter().find(|(name, _)| *name == wanted);
        let value = Charset::MacRoman.encode(found.map_or("", |(_, value)| value));
        value.map_err(|error| self.fault(name.site, error.to_string()))
    }

    fn resource_data(&self, file: &Expr, kind: &Expr, which: &Expr) -> Parsed<Vec<u8>> {
        let (fork, which) = (self.fork(file)?, self.value(which)?);
        let mut candidates = fork.of_kind(self.number(kind)?.cast_unsigned().into());
        let found = candidates.find(|resource| match &which {
            Value::Number(id) => i32::from(resource.id) == *id,
            Value::Text(name) => resource.name.as_ref() == Some(name),
        });
        let missing =
            || self.sources.fault(&REZ_MISSING_FILE, file.site, "it has no such resource");
        found.map(|resource| resource.data.clone()).ok_or_else(missing)
    }
}
