use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::example;
use crate::Role;
use crate::model::File;
use crate::table_type::describe;

pub(crate) static RULE: Rule = Rule {
    name: "centre-section-role",
    severity: Severity::Warning,
    waivable: true,
    summary: "A centre-section slot holds a parameter with another role.",
    explanation: "\
Each control's purpose is printed on the surface, so a parameter that does not fit is \
mislabelled. Leave the slot blank instead. This needs the parameters' roles.",
    example: example!(
        parameters: "name,role\nGain,makeup\n",
        tables: "<PageTable type='DgCP' pgsz='19'><Page num='1'><ID>Gain</ID></Page>\
            </PageTable>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    let plain = |role| if role == Role::Slope { Role::Q } else { role };
    let tables = file.our_layouts().flat_map(|layout| layout.typed_tables());
    for (table, kind) in tables.filter(|(_, kind)| kind.is_centre()) {
        for slot in table.slots() {
            let function = slot.index.and_then(|index| kind.functions().get(index));
            let Some((&(band, wanted), parameter)) =
                function.zip(file.controls[slot.control].parameter)
            else {
                continue;
            };
            let Some(role) = parameter.role else { continue };
            if plain(role) != plain(wanted) || band.zip(parameter.band).is_some_and(|(a, b)| a != b)
            {
                let message = format!(
                    "`{}` has the role `{}`, but this slot is for `{}`",
                    parameter.name,
                    describe((parameter.band, role)),
                    describe((band, wanted))
                );
                found.push(RULE.at(file.at(&slot.text.span), message));
            }
        }
    }
}
