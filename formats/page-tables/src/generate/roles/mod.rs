//! Tells roles from names, for a plug-in whose author has given none.
//!
//! A wrong control under a printed label is worse than a blank, so a role needs company: a
//! threshold counts beside a ratio or an attack, and a gain beside its band's frequency.

mod dynamics;
mod eq;

use std::collections::HashSet;

use super::meaning::{self, Meaning, is_among, terms};
use crate::words::words;
use crate::{Band, Parameter, Product, Role, Section};

/// In a plug-in's name, these say that it is an EQ or a dynamics processor.
const OF_CENTRE: &str = "eq geq peq comp gate limiter strip channel dynamics deesser";
/// And these that it is something else, whatever its tone controls are called.
const OF_OTHER_PRODUCTS: &str = "reverb verb delay echo chorus flanger phaser synth sampler amp";
/// Nor has an EQ or a dynamics processor several controls with these in their names.
const OF_OTHER_CONTROLS: &str = "osc oscillator lfo reverb reverberation room predelay damping \
    diffusion grain voices glide portamento sustain chorus cabinet cab";

/// The parameters, and what their names mean.
struct Telling<'a> {
    parameters: &'a mut [Parameter],
    meanings: Vec<Meaning>,
    /// The terms of the plug-in's name.
    product: Vec<String>,
}

/// Gives the parameters their roles. Says which sections it has found.
pub(super) fn tell(product: &Product, parameters: &mut [Parameter]) -> Vec<Section> {
    let meanings = meaning::of_all(parameters);
    let mut telling = Telling { parameters, meanings, product: terms(&words(&product.name)) };
    let others = telling.meanings.iter().filter(|it| it.says(OF_OTHER_CONTROLS)).count();
    let is_other = others > 1 || telling.is_called(OF_OTHER_PRODUCTS);
    let mut sections = Vec::new();
    if telling.is_called(OF_CENTRE) || !is_other {
        if product.may_have(Section::Compressor) {
            sections = dynamics::tell(&mut telling);
        }
        let has_dynamics = !sections.is_empty();
        let has_eq = product.may_have(Section::Eq) && eq::tell(&mut telling);
        sections.extend(has_eq.then_some(Section::Eq));
        if has_dynamics {
            dynamics::tell_key(&mut telling, has_eq);
        }
    }
    telling.levels(&sections);
    sections
}

impl Telling<'_> {
    fn is_called(&self, list: &str) -> bool {
        self.product.iter().any(|term| is_among(term, list))
    }

    /// The parameters that have no role yet, and whose names pass the test.
    fn free(&self, test: impl Fn(&Meaning) -> bool) -> Vec<usize> {
        let is_free = |&it: &usize| {
            let (parameter, meaning) = (&self.parameters[it], &self.meanings[it]);
            parameter.role.is_none()
                && !parameter.bypass
                && !meaning.is_of_display()
                && test(meaning)
        };
        (0..self.parameters.len()).filter(is_free).collect()
    }

    /// Whether the centre section's control for the role could work the parameter.
    fn suits(&self, index: usize, role: Role) -> bool {
        let parameter = &self.parameters[index];
        match role {
            Role::Type => parameter.is_discrete() && !parameter.integer,
            _ => role.is_switch() == parameter.is_toggle(),
        }
    }

    /// Gives the role to the first candidate that suits it, and to its twins for other channels.
    fn give(
        &mut self,
        candidates: &[usize],
        role: Role,
        band: Option<Band>,
        section: Option<Section>,
    ) -> bool {
        let suited: Vec<_> = candidates.iter().filter(|&&it| self.suits(it, role)).collect();
        let Some(&&first) = suited.first() else { return false };
        let mut sides = HashSet::new();
        for &index in suited {
            let (meaning, model) = (&self.meanings[index], &self.meanings[first]);
            let is_twin =
                meaning.terms == model.terms && meaning.side.is_some() == model.side.is_some();
            if is_twin && sides.insert(meaning.side) {
                let parameter = &mut self.parameters[index];
                (parameter.role, parameter.band) = (Some(role), band);
                parameter.section = parameter.section.or(section);
            }
        }
        true
    }

    fn levels(&mut self, sections: &[Section]) {
        let level = |it: &Meaning, names: &str| {
            it.says(names)
                && it.says_only(&format!("{names} gain level trim volume vol db"))
                && (it.band, it.number) == (None, None)
        };
        self.give(&self.free(|it| level(it, "input in pre")), Role::Input, None, None);
        let has_output = self.give(&self.free(|it| level(it, "output")), Role::Output, None, None)
            || self.give(
                &self.free(|it| level(it, "master main output volume")),
                Role::Output,
                None,
                None,
            );
        // A gate has no control for make-up gain, and an EQ's bare gain can only be its output.
        if !has_output && !sections.is_empty() {
            let rest = self.free(|it| level(it, "makeup gain level trim"));
            self.give(&rest, Role::Output, None, None);
        }
    }
}
