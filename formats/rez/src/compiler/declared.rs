//! What `type` and `enum` statements leave for the statements after them.

use std::collections::HashMap;
use std::ops::RangeInclusive;
use std::rc::Rc;

use plugwright_ids::FourCc;

use crate::Options;
use crate::evaluate::Globals;
use crate::syntax::Field;

pub(crate) struct Declared<'a> {
    pub globals: Globals<'a>,
    pub(super) templates: HashMap<FourCc, Vec<Template>>,
}

pub(super) struct Template {
    /// The IDs that it is for, if not all.
    pub ids: Option<RangeInclusive<i16>>,
    pub is_built_in: bool,
    /// A built-in type may have several, of which a resource takes the first that its values fit.
    pub forms: Vec<Rc<[Field]>>,
}

impl<'a> Declared<'a> {
    pub(crate) fn new(options: &'a Options) -> Self {
        Self { globals: Globals::new(options), templates: HashMap::new() }
    }

    /// The project's own template wins over a built-in one, one for some IDs over one for all, and
    /// then the latest.
    pub(crate) fn forms(&self, kind: FourCc, id: Option<i16>) -> Option<&[Rc<[Field]>]> {
        let covers = |template: &&Template| {
            template.ids.as_ref().is_none_or(|ids| id.is_some_and(|id| ids.contains(&id)))
        };
        let candidates = self.templates.get(&kind)?.iter().filter(covers);
        let best =
            candidates.max_by_key(|template| (!template.is_built_in, template.ids.is_some()));
        best.map(|template| &template.forms[..])
    }
}
