//! Runs the rules over a file.

use std::collections::HashMap;

use plugwright_diagnostics::{Diagnostic, Diagnostics, Severity, Source};
use plugwright_text::Decoded;

use crate::model::File;
use crate::rules::{CHECKS, declared_encoding, not_a_page_table};
use crate::table_type::{GENERIC, GENERIC_SIZES, TABLE_TYPES};
use crate::waivers::Waivers;
use crate::xml::remarks::remarks_below;
use crate::xml::vocabulary::ROOT;
use crate::xml::{self, Document, Element};
use crate::{Framework, Parameter, Product};

/// With more errors or warnings of one rule than this, the cause is a habit and not a slip.
const MOST_APART: usize = 3;

/// What is known about the plug-in that a page table is for. The default is nothing.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Known<'a> {
    /// All of its parameters, in the order that it adds them.
    pub parameters: Option<&'a [Parameter]>,
    /// Its codes and categories.
    pub product: Option<&'a Product>,
    /// What it is built with. `parameters` are then as [`Framework::register`] gives them, which
    /// [`lint`] sees to itself.
    pub framework: Option<Framework>,
}

impl<'a> Known<'a> {
    /// Either may be unknown.
    pub fn new(parameters: Option<&'a [Parameter]>, product: Option<&'a Product>) -> Self {
        Self { parameters, product, framework: None }
    }

    /// The same, for a plug-in that is built with `framework`.
    #[must_use]
    pub fn built_with(self, framework: Option<Framework>) -> Self {
        Self { framework, ..self }
    }

    /// The parameters that a file is held to: as registered, and with no meter that it leaves out.
    pub(crate) fn expected_in(self, source: &Source, root: &Element) -> Option<Vec<Parameter>> {
        let given = self.parameters?;
        let all = self.framework.map_or_else(|| given.to_vec(), |it| it.register(given));
        if !all.iter().any(|it| it.meter) {
            return Some(all);
        }
        let file = File::new(source, root, Known { parameters: Some(&all), ..self });
        let kept = all.iter().zip(&file.controls).filter(|(it, seen)| !it.meter || seen.in_a_table);
        Some(kept.map(|(parameter, _)| parameter.clone()).collect())
    }
}

/// Every fault in a page table that it does not waive, in the order of the file.
///
/// A fault that is in several places is one finding, whose
/// [`locations`](plugwright_diagnostics::Diagnostic::locations) are all of them.
pub fn lint(file: &Decoded, known: Known) -> Diagnostics {
    let (mut syntax, mut found) = (Diagnostics::new(), Diagnostics::new());
    let document = xml::parse(&file.source, &mut syntax);
    declared_encoding::check(file, &document, &mut syntax);
    let waivers = Waivers::read(&file.source, &document, &mut found);
    // In a file that is cut short, everything after the cut would be reported as missing.
    if let Some(root) = root(&file.source, &document, &mut syntax).filter(|_| document.complete) {
        let parameters = known.expected_in(&file.source, root);
        let known = Known { parameters: parameters.as_deref(), ..known };
        let mut file = File::new(&file.source, root, known);
        file.waivers = waivers.clone();
        for check in CHECKS {
            check(&file, &mut found);
        }
    }
    let stands = |found: &Diagnostic| {
        !found.place.location().is_some_and(|at| waivers.allow(found.rule, &at.span))
    };
    let mut all: Diagnostics = syntax.into_iter().filter(stands).collect();
    all.extend(by_cause(found.into_iter().filter(stands).collect()));
    all.sort();
    all
}

/// Merges the findings that say the same or are about the same identifier, and then those of any
/// rule that still has many.
fn by_cause(mut found: Diagnostics) -> Diagnostics {
    found.sort();
    let identifier = |found: &Diagnostic| {
        let marked = found.place.location()?.text().trim();
        (!marked.starts_with('<')).then(|| marked.to_owned())
    };
    let found = found.merged(|it| Some(it.message.clone())).merged(identifier);
    let mut counts: HashMap<_, usize> = HashMap::new();
    found.iter().for_each(|it| *counts.entry((it.rule.name, it.severity)).or_default() += 1);
    found.merged(|it| {
        let most = if it.severity == Severity::Note { 1 } else { MOST_APART };
        (counts[&(it.rule.name, it.severity)] > most).then_some(())
    })
}

/// Whether a `Plugin` in the file has the product's manufacturer and product codes.
pub fn is_for(source: &Source, product: &Product) -> bool {
    let document = xml::parse(source, &mut Diagnostics::new());
    let known = Known::new(None, Some(product));
    document
        .root()
        .is_some_and(|root| File::new(source, root, known).our_plugins().next().is_some())
}

/// Whether a file could be the work of [`generate`](crate::generate), in any release.
///
/// That has no comment by an author, and a table for every surface and every generic size, as no
/// public file has.
pub fn looks_generated(source: &Source) -> bool {
    let document = xml::parse(source, &mut Diagnostics::new());
    let Some(root) = document.root() else { return false };
    let file = File::new(source, root, Known::default());
    let [layout] = &file.layouts[..] else { return false };
    let has_type = |code| layout.tables.iter().any(|it| it.code == code);
    let has_size =
        |size| layout.tables.iter().any(|it| it.code == GENERIC && it.size == Some(size));
    // A plug-in with no parameters gets only an empty automation table.
    let is_complete = TABLE_TYPES.iter().all(|kind| kind.is_centre() || has_type(kind.code))
        && GENERIC_SIZES.into_iter().all(has_size);
    (is_complete || file.controls.is_empty())
        && remarks_below(source.text(), &document.nodes, None).is_empty()
}

/// The `PageTables` element. The reader has already reported a file with no element at all.
pub(crate) fn root<'d, 'a>(
    source: &Source,
    document: &'d Document<'a>,
    found: &mut Diagnostics,
) -> Option<&'d Element<'a>> {
    let root = document.root()?;
    if root.name != ROOT {
        let message =
            format!("this is not a page table: its root element is `{}`, not `{ROOT}`", root.name);
        found.push(not_a_page_table::RULE.at(source.at(root.name_span()), message));
        return None;
    }
    Some(root)
}
