//! The short names that the generator would give, for parameters that have none in the file.

use std::cell::OnceCell;

use plugwright_diagnostics::{Diagnostics, Source};
use plugwright_ids::FourCc;

use super::editor::{Content, Markup};
use crate::model::File;
use crate::{Identifiers, Known, Options, Parameter, Product, xml};

/// A table type, the narrowest display that the name is for, and the name.
type Name = (String, usize, String);

pub(super) struct ShortNames<'a> {
    parameters: &'a [Parameter],
    /// For each parameter. They are made on first use, since most updates need none.
    names: OnceCell<Vec<Vec<Name>>>,
}

impl<'a> ShortNames<'a> {
    pub(super) fn new(known: Known<'a>) -> Self {
        Self { parameters: known.parameters.unwrap_or_default(), names: OnceCell::new() }
    }

    fn of(&self, parameter: usize) -> &[Name] {
        self.names.get_or_init(|| generated(self.parameters)).get(parameter).map_or(&[], |it| it)
    }

    /// The name for a display of this width.
    pub(super) fn fitting(&self, parameter: usize, width: usize) -> Option<&str> {
        let generic = self.of(parameter).iter().filter(|it| it.0 == crate::table_type::GENERIC);
        let fitting = generic.clone().filter(|it| it.1 <= width).max_by_key(|it| it.1);
        fitting.or(generic.min_by_key(|it| it.1)).map(|it| &*it.2)
    }

    /// The parameter's `Ctrl`.
    pub(super) fn markup(&self, parameter: usize, identifier: &str) -> Markup {
        let names = self.of(parameter).iter().map(|(table, width, text)| Markup {
            attributes: vec![("typ", table.clone()), ("sz", width.to_string())],
            ..Markup::text("name", text)
        });
        let attributes = vec![("ID", identifier.into())];
        Markup { name: "Ctrl", attributes, content: Content::Elements(names.collect()) }
    }
}

fn generated(parameters: &[Parameter]) -> Vec<Vec<Name>> {
    let (code, ignored) = (FourCc(*b"none"), &mut Diagnostics::new());
    let mut options = Options::default();
    options.identifiers = Identifiers::Ids;
    let text = crate::generate(&Product::new("", "", code, code), parameters, &options, ignored);
    let source = Source::new("", text);
    let document = xml::parse(&source, ignored);
    let Some(root) = document.root() else { return Vec::new() };
    let file = File::new(&source, root, Known::new(Some(parameters), None));
    let names = file.controls.iter().map(|control| {
        let each = control.short_names.iter();
        each.map(|it| (it.table.into(), it.width, it.text.value.to_string())).collect()
    });
    names.collect()
}
