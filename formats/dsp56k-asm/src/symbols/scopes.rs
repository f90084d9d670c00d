//! Which scopes a name may be in: sections for ordinary names, and stretches of code for `_` names.

use crate::hash::Map;

/// A section, a stretch between two labels, or an expansion.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ScopeId(u32);

pub(crate) const GLOBAL: ScopeId = ScopeId(0);

/// A list of scopes to search, innermost first. It stays valid after they close.
#[derive(Clone, Copy, Debug)]
pub(super) struct Chain(u32);

const GLOBAL_CHAIN: Chain = Chain(0);

/// Where a section's definitions go.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Qualifier {
    Own,
    Enclosing,
    Global,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Expansion {
    /// Hides the local labels around its call.
    Macro,
    /// One round of a `dup`, which sees them.
    Repetition,
}

#[derive(Clone, Copy, Debug)]
struct Local {
    chain: Chain,
    /// Where `^` looks.
    outside: Chain,
}

#[derive(Debug)]
pub(crate) struct Scopes {
    links: Vec<(ScopeId, Option<Chain>)>,
    by_name: Map<String, ScopeId>,
    names: Map<ScopeId, String>,
    /// The open sections, from the global scope inwards.
    open: Vec<ScopeId>,
    /// For each: its chain, and the scope that takes its definitions.
    frames: Vec<(Chain, ScopeId)>,
    stretch: Local,
    expansions: Vec<Local>,
}

impl Default for Scopes {
    fn default() -> Self {
        Self {
            links: vec![(GLOBAL, None), (ScopeId(1), None)],
            by_name: [(String::new(), GLOBAL)].into_iter().collect(),
            names: Map::default(),
            open: vec![GLOBAL],
            frames: vec![(GLOBAL_CHAIN, GLOBAL)],
            stretch: Local { chain: Chain(1), outside: Chain(1) },
            expansions: Vec::new(),
        }
    }
}

impl Scopes {
    fn link(&mut self, scope: ScopeId, outer: Option<Chain>) -> Chain {
        self.links.push((scope, outer));
        Chain(self.links.len() as u32 - 1)
    }

    /// Links are never removed, so the next one's index has named no scope yet.
    fn fresh(&mut self, outer: Option<Chain>) -> Chain {
        self.link(ScopeId(self.links.len() as u32), outer)
    }

    pub(super) fn along(&self, chain: Chain) -> impl Iterator<Item = ScopeId> {
        let link = |chain: Chain| self.links[chain.0 as usize];
        std::iter::successors(Some(link(chain)), move |&(_, outer)| outer.map(link)).map(|it| it.0)
    }

    fn local(&self) -> Local {
        *self.expansions.last().unwrap_or(&self.stretch)
    }

    fn frame(&self) -> (Chain, ScopeId) {
        *self.frames.last().unwrap_or(&(GLOBAL_CHAIN, GLOBAL))
    }

    pub(super) fn chain_for(&self, name: &str, outside_macro: bool) -> Chain {
        match (name.starts_with('_'), outside_macro) {
            (false, _) => self.frame().0,
            (true, false) => self.local().chain,
            (true, true) => self.local().outside,
        }
    }

    /// The scope that takes ordinary definitions.
    pub(super) fn home(&self) -> ScopeId {
        self.frame().1
    }

    /// An ordinary label ends the life of the local labels before it.
    pub(crate) fn begin_stretch(&mut self) {
        let chain = self.fresh(None);
        self.stretch = Local { chain, outside: chain };
    }

    pub(crate) fn begin_expansion(&mut self, kind: Expansion) {
        let around = self.local();
        let local = match kind {
            Expansion::Repetition => Local { chain: self.fresh(Some(around.chain)), ..around },
            Expansion::Macro => {
                let caller = self.links[around.chain.0 as usize].0;
                Local { chain: self.fresh(None), outside: self.link(caller, Some(around.outside)) }
            }
        };
        self.expansions.push(local);
    }

    pub(crate) fn end_expansion(&mut self) {
        self.expansions.pop();
    }

    /// The scope of the section of this name, which need not have been opened yet.
    pub(crate) fn section(&mut self, name: &str) -> ScopeId {
        self.section_named(name).unwrap_or_else(|| {
            let scope = ScopeId(self.fresh(None).0);
            self.by_name.insert(name.to_owned(), scope);
            self.names.insert(scope, name.to_owned());
            scope
        })
    }

    pub(super) fn section_named(&self, name: &str) -> Option<ScopeId> {
        self.by_name.get(name).copied()
    }

    /// Empty for the global scope.
    pub(crate) fn section_name(&self, scope: ScopeId) -> &str {
        self.names.get(&scope).map_or("", String::as_str)
    }

    pub(crate) fn enter_section(
        &mut self,
        scope: ScopeId,
        qualifier: Qualifier,
        sees_enclosing: bool,
    ) {
        let (enclosing, enclosing_home) = self.frame();
        let chain = self.link(scope, Some(if sees_enclosing { enclosing } else { GLOBAL_CHAIN }));
        let home = match qualifier {
            Qualifier::Own => scope,
            Qualifier::Enclosing => enclosing_home,
            Qualifier::Global => GLOBAL,
        };
        self.frames.push((chain, home));
        self.open.push(scope);
    }

    pub(crate) fn leave_section(&mut self) {
        self.frames.pop();
        self.open.pop();
    }

    pub(super) fn open_sections(&self) -> &[ScopeId] {
        &self.open
    }

    pub(crate) fn current_section(&self) -> ScopeId {
        *self.open.last().unwrap_or(&GLOBAL)
    }
}
