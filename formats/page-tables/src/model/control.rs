//! The parameters that a file names.

use crate::parameter::names_bypass;
use crate::table_type::GENERIC;
use crate::xml::Text;
use crate::{Channel, Parameter, symbols, words};

/// A parameter, however the file spells it.
pub(crate) struct Control<'a> {
    /// The long name if that is known, or else the identifier.
    pub(crate) name: &'a str,
    pub(crate) parameter: Option<&'a Parameter>,
    pub(crate) is_bypass: bool,
    pub(crate) in_a_table: bool,
    pub(crate) listed_as_discrete: bool,
    pub(crate) short_names: Vec<ShortName<'a>>,
}

pub(crate) struct ShortName<'a> {
    pub(crate) table: &'a str,
    /// The narrowest display that it is for.
    pub(crate) width: usize,
    pub(crate) text: &'a Text<'a>,
}

/// One place where the file names a control.
#[derive(Clone, Copy)]
pub(crate) struct Mention<'a> {
    /// An index into the file's controls.
    pub(crate) control: usize,
    pub(crate) text: &'a Text<'a>,
}

impl<'a> Control<'a> {
    pub(super) fn new(name: &'a str, parameter: Option<&'a Parameter>) -> Self {
        Self {
            name,
            parameter,
            is_bypass: parameter.map_or_else(|| names_bypass(name), |parameter| parameter.bypass),
            in_a_table: false,
            listed_as_discrete: false,
            short_names: Vec::new(),
        }
    }

    /// The channel that it is for, as given or as its name says.
    pub(crate) fn channel(&self) -> Option<Channel> {
        self.parameter
            .and_then(|parameter| parameter.channel)
            .or_else(|| words::without_side(self.name).1)
    }

    /// The entry that the host picks: the widest that is not too wide. That the table's own type
    /// beats a better-fitting generic entry is assumed.
    pub(crate) fn short_name(&self, table: &str, width: usize) -> Option<&ShortName<'a>> {
        self.short_names
            .iter()
            .filter(|name| name.width <= width && (name.table == table || name.table == GENERIC))
            .max_by_key(|name| (name.table == table, name.width))
    }

    /// What a display of this width shows for the control.
    pub(crate) fn shown(&self, table: &str, width: usize) -> &'a str {
        let name = self.short_name(table, width).map_or(self.name, |name| &name.text.value);
        symbols::cut(name, width).trim_end()
    }
}

/// A set of indices into the file's controls.
#[derive(Default)]
pub(crate) struct ControlSet(Vec<bool>);

impl ControlSet {
    /// Says whether the control is new to the set.
    pub(crate) fn insert(&mut self, control: usize) -> bool {
        if self.0.len() <= control {
            self.0.resize(control + 1, false);
        }
        !std::mem::replace(&mut self.0[control], true)
    }

    pub(crate) fn contains(&self, control: usize) -> bool {
        self.0.get(control) == Some(&true)
    }
}

impl FromIterator<usize> for ControlSet {
    fn from_iter<I: IntoIterator<Item = usize>>(controls: I) -> Self {
        let mut set = Self::default();
        controls.into_iter().for_each(|control| _ = set.insert(control));
        set
    }
}
