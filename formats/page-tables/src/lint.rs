//! Runs the rules over a file.

use plugwright_diagnostics::{Diagnostics, Source};
use plugwright_text::Decoded;

use crate::model::File;
use crate::rules::{CHECKS, declared_encoding, not_a_page_table};
use crate::xml::vocabulary::ROOT;
use crate::xml::{self, Document, Element};
use crate::{Parameter, Product};

/// What is known about the plug-in that a page table is for. The default is nothing.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Known<'a> {
    /// All of its parameters, in the order that it adds them.
    pub parameters: Option<&'a [Parameter]>,
    /// Its codes and categories.
    pub product: Option<&'a Product>,
}

impl<'a> Known<'a> {
    /// Either may be unknown.
    pub fn new(parameters: Option<&'a [Parameter]>, product: Option<&'a Product>) -> Self {
        Self { parameters, product }
    }
}

/// Every fault in a page table, in the order of the file.
pub fn lint(file: &Decoded, known: Known) -> Diagnostics {
    let mut found = Diagnostics::new();
    let document = xml::parse(&file.source, &mut found);
    declared_encoding::check(file, &document, &mut found);
    // In a file that is cut short, everything after the cut would be reported as missing.
    if let Some(root) = root(&file.source, &document, &mut found).filter(|_| document.complete) {
        let file = File::new(&file.source, root, known);
        for check in CHECKS {
            check(&file, &mut found);
        }
    }
    found.sort();
    found
}

/// Whether a `Plugin` in the file has the product's manufacturer and product codes.
pub fn is_for(source: &Source, product: &Product) -> bool {
    let document = xml::parse(source, &mut Diagnostics::new());
    let known = Known { parameters: None, product: Some(product) };
    document
        .root()
        .is_some_and(|root| File::new(source, root, known).our_plugins().next().is_some())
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
