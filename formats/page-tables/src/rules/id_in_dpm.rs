use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::example;
use crate::model::{ControlSet, File, codes, layout_of};
use crate::xml::escape;

pub(crate) static RULE: Rule = Rule {
    name: "id-in-dpm",
    severity: Severity::Error,
    waivable: true,
    summary: "The page tables of a TDM, RTAS or AudioSuite plug-in name a parameter by its ID.",
    explanation: "\
Those formats know a control only by its long name (Digidesign Plug-In SDK 7.3, chapter 6), so the \
slot does nothing. Only AAX knows IDs. Names work in every format.",
    example: example!(
        manifest: "product-id: Gain\nformats: [rtas]\n\
            pro-tools: { types: [{ format: rtas, id: GnN1 }] }\n\
            parameters: [{ id: Gain, name: Level }]\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    let Some(product) = file.known.product.filter(|it| it.has_dpm()) else { return };
    // A layout that only AAX types use may have IDs.
    let aax: Vec<_> =
        product.types.iter().filter(|it| it.is_aax()).map(|it| product.codes(it)).collect();
    let others = file.our_plugins().filter(|it| !aax.iter().any(|aax| *aax == codes(it)));
    let used: Vec<_> = others.filter_map(layout_of).map(|it| it.trimmed()).collect();
    let layouts = file.our_layouts().filter(|it| used.contains(&it.element.value("name").trim()));
    let mut reported = ControlSet::default();
    for slot in layouts.flat_map(|layout| layout.slots()) {
        let Some(parameter) = file.controls[slot.control].parameter else { continue };
        let (text, name) = (slot.text.trimmed(), parameter.host_name());
        let is_id = text == parameter.id || text == crate::framework::BYPASS_ID;
        if is_id && text != name && reported.insert(slot.control) {
            let message = format!("`{text}` is the ID of `{name}`, and only AAX knows IDs");
            let fault = RULE.at(file.at(&slot.text.span), message);
            found.push(fault.suggest(format!("write `{name}`"), escape(name)));
        }
    }
}
