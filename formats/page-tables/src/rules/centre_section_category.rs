use plugwright_diagnostics::{Diagnostic, Diagnostics, Place, Rule, Severity};

use super::example;
use crate::model::File;
use crate::table_type::Shape;
use crate::{Product, Section};

pub(crate) static RULE: Rule = Rule {
    name: "centre-section-category",
    severity: Severity::Warning,
    waivable: true,
    summary: "A plug-in's centre-section tables do not match its categories.",
    explanation: "\
Only EQ and dynamics plug-ins should have them. That such a plug-in has none is a note: in the \
manifest, give its parameters a `role`.",
    example: example!(
        manifest: "product-id: Gain\ncategories: [reverb]\n",
        tables: "<PageTable type='DgCP' pgsz='19'><Page num='1'><ID>Gain</ID></Page>\
            </PageTable>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    let Some(product) = file.known.product else { return };
    for layout in file.layouts.iter().filter(|layout| layout.is_ours) {
        let mut present = Vec::new();
        for (table, kind) in layout.typed_tables() {
            let Shape::Centre(section) = kind.shape else { continue };
            present.push(section);
            if !product.may_have(section) {
                let message =
                    format!("the categories of {} do not call for {}", product.name, table.title());
                found.push(RULE.at(file.tag(table.element), message));
            }
        }
        found.extend(absent(&file.tag(layout.element).into(), product, &present));
    }
}

/// A note for each of the product's categories that lacks its centre-section table.
pub(crate) fn absent(place: &Place, product: &Product, present: &[Section]) -> Vec<Diagnostic> {
    let has = |sections: &[Section], wanted: Section| {
        sections.iter().any(|it| it.category() == wanted.category())
    };
    let claimed = product.sections.as_deref().unwrap_or_default();
    [(Section::Eq, "an EQ", "`DgEQ`"), (Section::Compressor, "a dynamics", "`DgCP` or `DgGT`")]
        .into_iter()
        .filter(|&(section, ..)| has(claimed, section) && !has(present, section))
        .map(|(_, category, tables)| {
            let message =
                format!("{} is {category} plug-in, but has no {tables} table", product.name);
            RULE.at(place.clone(), message).severity(Severity::Note)
        })
        .collect()
}
