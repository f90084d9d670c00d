use plugwright_diagnostics::{
    Diagnostic, Diagnostics, Edit, Fix, Rule, Severity, closest, quoted_list,
};

use super::{did_you_mean, example};
use crate::model::File;
use crate::xml::vocabulary::{DEFINITIONS, Definition};
use crate::xml::{Element, Node};

pub(crate) static RULE: Rule = Rule {
    name: "unknown-page-element",
    severity: Severity::Warning,
    waivable: true,
    summary: "A page table has an element, an attribute or text that does not belong where it is.",
    explanation: "\
No host is known to read it. Names are case-sensitive, and Avid's own guide misspells \
`ControlNamesVariations`. `pages fmt` keeps whatever it does not know.",
    example: example!(tables: "<Pagetable type='HgTL' pgsz='8'/>\n"),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    file.root.for_each_known(&mut |element, definition| {
        check_attributes(file, element, definition, found);
        for node in &element.children {
            match node {
                Node::Element(child) if !child.belongs_in(element) => {
                    found.push(misplaced(file, child, element))
                }
                Node::Text(span) => found
                    .push(RULE.at(file.at(span), format!("`{}` does not hold text", element.name))),
                _ => {}
            }
        }
    });
}

fn check_attributes(
    file: &File,
    element: &Element,
    definition: &Definition,
    found: &mut Diagnostics,
) {
    // Namespaces and schema locations are for the author's editor.
    let is_known = |name: &str| {
        definition.attributes.contains(&name) || name.starts_with("xml") || name.contains(':')
    };
    for attribute in element.attributes.iter().filter(|it| !is_known(it.name)) {
        let message = format!("`{}` has no attribute `{}`", element.name, attribute.name);
        let fault = RULE.at(file.at(&attribute.name_span), message);
        let absent =
            definition.attributes.iter().copied().filter(|it| element.attribute(it).is_none());
        found.push(did_you_mean(fault, closest(attribute.name, absent)));
    }
}

fn misplaced(file: &File, child: &Element, parent: &Element) -> Diagnostic {
    let fault = RULE.at(
        file.at(&child.name_span()),
        format!("`{}` does not belong in `{}`", child.name, parent.name),
    );
    if let Some(definition) = child.definition.filter(|it| !it.parents.is_empty()) {
        return fault.help(format!("it goes in {}", quoted_list(definition.parents, "or")));
    }
    let expected = DEFINITIONS.iter().filter(|it| it.parents.contains(&parent.name));
    let Some(meant) = closest(child.name, expected.map(|it| it.name)) else { return fault };
    let end = child
        .end_tag
        .as_ref()
        .map(|tag| tag.start + "</".len())
        .map(|at| at..at + child.name.len());
    let edits = [child.name_span()]
        .into_iter()
        .chain(end)
        .map(|span| Edit { span, replacement: meant.into() });
    fault.fix(Fix {
        message: format!("did you mean `{meant}`?"),
        edits: edits.collect(),
        safe: false,
    })
}
