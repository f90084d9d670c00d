use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::{example, some_of};
use crate::model::{File, codes};

pub(crate) static RULE: Rule = Rule {
    name: "wrong-plugin-code",
    severity: Severity::Error,
    waivable: true,
    summary: "A plug-in's page table has no `Plugin` with the plug-in's own codes.",
    explanation: "\
The host finds a layout by the manufacturer, product and type codes, so this table would never \
be used. One that has the product but lacks one of its types is a warning, since a type's code \
may be set outside the manifest.",
    example: example!(manifest: "product-id: Verb\n"),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    let (Some(product), Some(first)) = (file.known.product, file.plugins.first()) else { return };
    let types: Vec<_> = file.our_plugins().map(codes).collect();
    if types.is_empty() {
        let message = format!(
            "no `Plugin` has manID='{}' and prodID='{}', the codes of {}",
            product.manufacturer_id, product.product_id, product.name
        );
        return found.push(RULE.at(file.tag(first), message));
    }
    let absent = product.types.iter().map(|kind| product.codes(kind));
    let absent: Vec<_> = absent.filter(|wanted| !types.iter().any(|it| wanted == it)).collect();
    if let Some(ids) = some_of(absent.iter().map(|[.., id]| id.as_str())) {
        let fault = RULE.at(
            file.tag(first),
            format!("there is no `Plugin` for the type {ids} of {}", product.name),
        );
        let help = "add one, or give the binary's own type IDs in the manifest's `pro-tools.types`";
        found.push(fault.severity(Severity::Warning).help(help));
    }
}
