//! Turns what an author declares into what is laid out.

use std::collections::HashSet;

use plugwright_diagnostics::{Diagnostic, Diagnostics, quoted_list};

use super::{Identifiers, Options, roles};
use crate::rules::{id_in_dpm, told_from_name, unknown_kinds};
use crate::table_type::describe;
use crate::{Framework, Parameter, Product, Section, Stem};

pub(super) struct Prepared {
    pub(super) product: Product,
    /// As the framework registers them, and without the meters.
    pub(super) parameters: Vec<Parameter>,
    pub(super) identifiers: Identifiers,
}

impl Prepared {
    pub(super) fn new(
        product: &Product,
        declared: &[Parameter],
        options: &Options,
        found: &mut Diagnostics,
    ) -> Self {
        let (mut product, mut parameters) = (product.clone(), declared.to_vec());
        if let Some(framework) = options.framework {
            parameters = framework.register(declared);
            report_guessed_bypass(framework, &parameters, found);
            if product.types.is_empty() {
                product.types = framework.types(&Stem::USUAL_LAYOUTS);
            }
        }
        parameters.retain(|it| !it.meter);
        found.extend(unknown_kinds::of(&parameters));
        if options.go_by_names && parameters.iter().all(|it| it.role.is_none() && it.band.is_none())
        {
            forget_lone_groups(&mut parameters);
            let sections = roles::tell(&product, &mut parameters);
            found.extend(told_roles(&sections, &parameters, options));
        }

        // Where a build hides some of its IDs, names throughout are better than a mixture.
        let hides_ids = parameters.iter().any(|it| it.id.is_empty() && it.number.is_some());
        let names: HashSet<_> = parameters.iter().map(Parameter::host_name).collect();
        let identifiers = match hides_ids && names.len() == parameters.len() {
            true => Identifiers::Names,
            false => options.identifiers,
        };
        if identifiers == Identifiers::Ids && product.has_dpm() {
            let message =
                format!("the page tables would have IDs, which {} knows only as AAX", product.name);
            let fault = id_in_dpm::RULE.at(options.place.clone(), message);
            found.push(fault.help("leave out `identifiers: ids` and any framework"));
        }
        Self { product, parameters, identifiers }
    }
}

/// A wrong guess would leave a parameter out, and with iPlug2 move every ID after it.
fn report_guessed_bypass(framework: Framework, all: &[Parameter], found: &mut Diagnostics) {
    let Some(bypass) = all.iter().find(|it| it.bypass && it.bypass_is_guess) else { return };
    let which = match framework {
        Framework::Juce => "the one that `getBypassParameter()` returns",
        Framework::Iplug2 => "iPlug2's own, which has no index",
    };
    let message = format!("this bypass is taken to be {which}, so its ID is `{}`", bypass.id);
    let note = told_from_name::RULE.at(bypass.place.clone(), message);
    found.push(note.help("if it is a parameter like any other, give it `bypass` as `false`"));
}

/// Some frameworks give every parameter a group of its own, which then groups nothing.
fn forget_lone_groups(parameters: &mut [Parameter]) {
    let mut groups = HashSet::new();
    if parameters.iter().filter_map(|it| it.group.as_ref()).all(|group| groups.insert(group)) {
        parameters.iter_mut().for_each(|it| it.group = None);
    }
}

fn told_roles(sections: &[Section], all: &[Parameter], options: &Options) -> Option<Diagnostic> {
    let role = |it: &Parameter| Some(format!("{} is `{}`", describe((it.band, it.role?)), it.name));
    let roles = Vec::from_iter(all.iter().filter_map(role)).join(", ");
    let message = format!(
        "the roles in the centre section's {} were told from the names",
        quoted_list(sections, "and")
    );
    (!sections.is_empty())
        .then(|| told_from_name::RULE.at(options.place.clone(), message).help(roles))
}
