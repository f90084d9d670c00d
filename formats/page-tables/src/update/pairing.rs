//! Decides what became of each identifier that the plug-in no longer has.

use std::collections::{BTreeMap, HashMap};

use plugwright_diagnostics::{Diagnostics, closest};

use super::Hints;
use crate::model::{ControlSet, File};
use crate::rules::bad_page_update::RULE;
use crate::words::words;

/// Comparing spellings is quadratic, and beyond this many the file is being rewritten anyway.
const MOST_COMPARED: usize = 200;

#[derive(Clone, Copy)]
pub(super) enum Fate {
    Removed,
    /// `to` is an index into the known parameters.
    Renamed {
        to: usize,
        is_guess: bool,
    },
}

/// The fate of each control that is in our layouts and is no parameter.
pub(super) fn fates(file: &File, hints: &Hints) -> Result<BTreeMap<usize, Fate>, Diagnostics> {
    let mut pairing = Pairing::new(file);
    pairing.as_told(hints)?;
    pairing.by_earlier_ids(hints);
    pairing.by_spelling();
    pairing.by_position();
    let Pairing { gone, mut fates, .. } = pairing;
    fates.extend(gone.into_values().map(|control| (control, Fate::Removed)));
    Ok(fates)
}

struct Pairing<'f, 'a> {
    file: &'f File<'a>,
    /// The controls whose fate is still open, by identifier.
    gone: BTreeMap<&'a str, usize>,
    /// The parameters that are in no table and still unpaired, by index.
    new: BTreeMap<usize, &'a crate::Parameter>,
    fates: BTreeMap<usize, Fate>,
}

impl<'f, 'a> Pairing<'f, 'a> {
    fn new(file: &'f File<'a>) -> Self {
        let slots = || file.our_layouts().flat_map(|it| it.slots().map(move |slot| (it, slot)));
        let used: ControlSet = slots().map(|(_, slot)| slot.control).collect();
        let unknown = slots().filter(|(layout, slot)| file.is_unknown(layout, slot.control));
        let parameters = file.known.parameters.unwrap_or_default().iter().enumerate();
        Self {
            file,
            gone: unknown.map(|(_, slot)| (file.name(slot.control), slot.control)).collect(),
            new: parameters.filter(|(index, _)| !used.contains(*index)).collect(),
            fates: BTreeMap::new(),
        }
    }

    fn settle(&mut self, control: usize, fate: Fate) {
        self.gone.remove(self.file.name(control));
        if let Fate::Renamed { to, .. } = fate {
            self.new.remove(&to);
        }
        self.fates.insert(control, fate);
    }

    fn as_told(&mut self, hints: &Hints) -> Result<(), Diagnostics> {
        let renamed = hints.renamed.iter().map(|(old, new)| (old, Some(new)));
        for (old, new) in renamed.chain(hints.removed.iter().map(|old| (old, None))) {
            let Some(&control) = self.gone.get(old.trim()) else {
                let message = format!("`{old}` is not in the tables, or the plug-in still has it");
                return Err(self.refusal(message, closest(old, self.gone.keys().copied())));
            };
            let Some(new) = new else {
                self.settle(control, Fate::Removed);
                continue;
            };
            let is_meant = |it: &crate::Parameter| [&*it.id, &it.name].contains(&new.trim());
            let Some((&to, _)) = self.new.iter().find(|(_, it)| is_meant(it)) else {
                let message = format!("`{new}` is no parameter, or the tables already have it");
                return Err(
                    self.refusal(message, closest(new, self.new.values().map(|it| &*it.name)))
                );
            };
            self.settle(control, Fate::Renamed { to, is_guess: false });
        }
        Ok(())
    }

    fn refusal(&self, message: String, meant: Option<&str>) -> Diagnostics {
        let mut fault = RULE.at(self.file.source, message);
        fault.help.extend(meant.map(|meant| format!("did you mean `{meant}`?")));
        fault.into()
    }

    fn by_earlier_ids(&mut self, hints: &Hints) {
        let by_id: HashMap<_, _> =
            self.new.iter().map(|(&at, it)| (it.declared_id(), at)).collect();
        let by_name: HashMap<_, _> = self.new.iter().map(|(&at, it)| (&*it.name, at)).collect();
        for earlier in hints.earlier.iter().filter(|it| !it.id.is_empty()) {
            let gone = [earlier.host_name(), &earlier.id].map(|it| self.gone.get(it).copied());
            let Some(control) = gone[0].or(gone[1]) else { continue };
            let now = by_id.get(&*earlier.id).or(by_name.get(&*earlier.name));
            let fate = match now.filter(|to| self.new.contains_key(to)) {
                Some(&to) => Fate::Renamed { to, is_guess: false },
                None => Fate::Removed,
            };
            self.settle(control, fate);
        }
    }

    /// A switch's slots cannot take a continuous parameter, and a knob's would waste a switch.
    fn could_be(&self, control: usize, parameter: usize) -> bool {
        let [was, is] = [control, parameter].map(|it| self.file.is_discrete(it));
        !self.file.controls[parameter].is_bypass && was.zip(is).is_none_or(|(was, is)| was == is)
    }

    /// Pairs what differs by a slip, or by words that one has and the other lacks.
    fn by_spelling(&mut self) {
        if self.gone.len().max(self.new.len()) > MOST_COMPARED {
            return;
        }
        let mut pairs = Vec::new();
        for (&old, &control) in &self.gone {
            let is_alike =
                |it: &crate::Parameter| are_alike(old, &it.name) || are_alike(old, &it.id);
            let alike =
                self.new.iter().filter(|(at, it)| self.could_be(control, **at) && is_alike(it));
            pairs.extend(alike.map(|(&to, _)| (control, to)));
        }
        for &(control, to) in &pairs {
            if pairs.iter().filter(|it| it.0 == control || it.1 == to).nth(1).is_none() {
                self.settle(control, Fate::Renamed { to, is_guess: true });
            }
        }
    }

    /// Pairs what stands after the same parameter in the automation table and in the plug-in.
    fn by_position(&mut self) {
        let file = self.file;
        let Some(table) = file.our_layouts().find_map(|it| it.automation_table()) else { return };
        let mut runs: BTreeMap<Option<usize>, [Vec<usize>; 2]> = BTreeMap::new();
        let mut before = None;
        for control in table.slots().map(|slot| slot.control) {
            match self.fates.get(&control) {
                Some(Fate::Renamed { to, .. }) => before = Some(*to),
                Some(Fate::Removed) => {}
                None if self.gone.contains_key(file.name(control)) => {
                    runs.entry(before).or_default()[0].push(control)
                }
                None if file.controls[control].is_bypass => {}
                None => before = Some(control),
            }
        }
        before = None;
        let parameters = file.known.parameters.unwrap_or_default().iter().enumerate();
        for (index, _) in parameters.filter(|(_, it)| !it.bypass) {
            if self.new.contains_key(&index) {
                runs.entry(before).or_default()[1].push(index);
            } else {
                before = Some(index);
            }
        }
        for [gone, new] in runs.into_values().filter(|[gone, new]| gone.len() == new.len()) {
            for (control, to) in gone.into_iter().zip(new) {
                if self.could_be(control, to) && !self.fates.contains_key(&control) {
                    self.settle(control, Fate::Renamed { to, is_guess: true });
                }
            }
        }
    }
}

/// Names with different numbers are never alike: `Gain 2` is not `Gain 3` misspelt.
fn are_alike(old: &str, new: &str) -> bool {
    let digits = |name: &str| name.matches(char::is_numeric).collect::<String>();
    let [old_words, new_words] = [old, new].map(words);
    let within = |few: &[&str], many: &[&str]| {
        few.iter().any(|word| word.starts_with(char::is_alphabetic))
            && few.iter().all(|word| many.iter().any(|it| it.eq_ignore_ascii_case(word)))
    };
    digits(old) == digits(new)
        && (closest(old, [new]).is_some()
            || within(&old_words, &new_words)
            || within(&new_words, &old_words))
}
