//! Symbols: their names, their definitions, and how a use finds one.

mod scopes;

use std::rc::Rc;

use scopes::Scopes;
pub(crate) use scopes::{Expansion, GLOBAL, Qualifier, ScopeId};

use crate::expr::Value;
use crate::fault::{Fault, Result};
use crate::hash::Map;
use crate::origin::Origin;
use crate::rules;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct NameId(u32);

/// A use of a name, with all that is needed to look it up later.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reference {
    pub(crate) name: NameId,
    chain: scopes::Chain,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Label,
    Equate,
    Set,
}

/// What `xdef`, `xref`, `global` or `local` says of a name in a section.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Declared {
    Exported,
    Imported,
    Global,
    Local,
}

#[derive(Debug)]
pub(crate) struct Symbol {
    pub(crate) name: NameId,
    pub(crate) scope: ScopeId,
    pub(crate) kind: Kind,
    pub(crate) value: Value,
    pub(crate) origin: Origin,
}

#[derive(Debug, Default)]
pub(crate) struct Symbols {
    ids: Map<Rc<str>, NameId>,
    names: Vec<Rc<str>>,
    /// In order of definition.
    pub(crate) all: Vec<Symbol>,
    table: Map<(ScopeId, NameId), usize>,
    exports: Map<NameId, usize>,
    declared: Map<(ScopeId, NameId), (Declared, Origin)>,
    pub(crate) scopes: Scopes,
    /// Outer labels that a section has used, in case it goes on to define its own of that name.
    borrowed: Map<(ScopeId, NameId), ()>,
    /// The section and the name, each time that it did.
    pub(crate) shadowed: Vec<(String, String)>,
    /// Set while the operand of `^` is read.
    pub(crate) outside_macro: bool,
    pub(crate) ignore_case: bool,
    /// Whether `xdef` is enough, without an `xref`.
    pub(crate) exports_visible: bool,
}

impl Symbols {
    pub(crate) fn name(&self, id: NameId) -> &str {
        &self.names[id.0 as usize]
    }

    fn id(&self, name: &str) -> Option<NameId> {
        if self.ignore_case {
            self.ids.get(&*name.to_ascii_lowercase())
        } else {
            self.ids.get(name)
        }
        .copied()
    }

    fn intern(&mut self, name: &str) -> NameId {
        self.id(name).unwrap_or_else(|| {
            let id = NameId(self.names.len() as u32);
            let name = Rc::from(name);
            let key = if self.ignore_case {
                str::to_ascii_lowercase(&name).into()
            } else {
                Rc::clone(&name)
            };
            self.ids.insert(key, id);
            self.names.push(name);
            id
        })
    }

    pub(crate) fn reference(&mut self, name: &str) -> Reference {
        let chain = self.scopes.chain_for(name, self.outside_macro);
        Reference { name: self.intern(name), chain }
    }

    pub(crate) fn find(&self, reference: Reference) -> Option<&Symbol> {
        Some(&self.all[self.index(reference)?])
    }

    fn index(&self, Reference { name, chain }: Reference) -> Option<usize> {
        let exported = || self.exports.get(&name).copied();
        for scope in self.scopes.along(chain) {
            if let Some(&index) = self.table.get(&(scope, name)) {
                return Some(index);
            }
            match self.declared.get(&(scope, name)).map(|&(declared, _)| declared) {
                None => {}
                Some(Declared::Local) => return None,
                Some(Declared::Exported) => return exported(),
                Some(Declared::Imported | Declared::Global) => {
                    return exported().or_else(|| self.table.get(&(GLOBAL, name)).copied());
                }
            }
        }
        exported().filter(|_| self.exports_visible)
    }

    /// The value that a use has now, unless it must wait.
    pub(crate) fn value(&mut self, reference: Reference) -> Option<Value> {
        let &Symbol { kind, scope, value, .. } = self.find(reference)?;
        let nearest = self.scopes.along(reference.chain).next()?;
        if kind == Kind::Label && scope != nearest {
            // A `dup` block or a section may yet define a label of its own by this name.
            if self.name(reference.name).starts_with('_') {
                return None;
            }
            self.borrowed.insert((nearest, reference.name), ());
        }
        Some(value)
    }

    pub(crate) fn define(
        &mut self,
        text: &str,
        kind: Kind,
        value: Value,
        origin: Origin,
    ) -> Result<()> {
        let Reference { name, chain } = self.reference(text);
        let nearest = self.scopes.along(chain).next().unwrap_or(GLOBAL);
        let declared = self.declared.get(&(nearest, name)).map(|&(declared, _)| declared);
        let scope = match declared {
            Some(Declared::Global) => GLOBAL,
            _ if declared == Some(Declared::Local) || text.starts_with('_') => nearest,
            _ => self.scopes.home(),
        };
        // A counter is shared with the `dup` blocks inside its scope, and with sections that name it.
        let is_shared =
            kind == Kind::Set && (text.starts_with('_') || declared == Some(Declared::Imported));
        let shared = is_shared.then(|| self.index(Reference { name, chain })).flatten();
        let scope = shared.map_or(scope, |index| self.all[index].scope);
        let index = self.store(Symbol { name, scope, kind, value, origin })?;
        if kind == Kind::Label && scope == nearest && self.borrowed.contains_key(&(scope, name)) {
            self.shadowed.push((self.scopes.section_name(scope).to_owned(), text.to_owned()));
        }
        if declared == Some(Declared::Exported) {
            self.export(name, index)?;
        }
        Ok(())
    }

    pub(crate) fn set_global(&mut self, text: &str, value: Value, origin: Origin) -> Result<()> {
        let name = self.intern(text);
        self.store(Symbol { name, scope: GLOBAL, kind: Kind::Set, value, origin }).map(drop)
    }

    fn store(&mut self, symbol: Symbol) -> Result<usize> {
        let index = *self.table.entry((symbol.scope, symbol.name)).or_insert(self.all.len());
        match self.all.get_mut(index) {
            None => self.all.push(symbol),
            Some(old) if old.kind == Kind::Set && symbol.kind == Kind::Set => {
                old.value = symbol.value
            }
            Some(_) => return Err(self.defined_twice(index)),
        }
        Ok(index)
    }

    fn defined_twice(&self, first: usize) -> Fault {
        let name = self.name(self.all[first].name);
        Fault::new(&rules::REDEFINED, format!("`{name}` is already defined"))
            .about(name)
            .related(self.all[first].origin, "first defined here")
    }

    fn export(&mut self, name: NameId, index: usize) -> Result<()> {
        let first = *self.exports.entry(name).or_insert(index);
        if first == index { Ok(()) } else { Err(self.defined_twice(first)) }
    }

    pub(crate) fn declare(
        &mut self,
        section: ScopeId,
        text: &str,
        declared: Declared,
        origin: Origin,
    ) -> Result<()> {
        let name = self.intern(text);
        let entry = self.declared.entry((section, name)).or_insert((declared, origin));
        // One header often serves the section that defines its names and those that use them.
        if declared != Declared::Imported {
            *entry = (declared, origin);
        }
        match (declared, self.table.get(&(section, name)).copied()) {
            (Declared::Exported, Some(index)) => self.export(name, index),
            (Declared::Global, Some(index)) => {
                let first = *self.table.entry((GLOBAL, name)).or_insert(index);
                if first == index { Ok(()) } else { Err(self.defined_twice(first)) }
            }
            _ => Ok(()),
        }
    }

    /// The names that `xdef` or `global` promised and that nothing defined, in source order.
    pub(crate) fn broken_promises(&self) -> Vec<(&str, Origin)> {
        let broken = self.declared.iter().filter(|&(&(_, name), &(declared, _))| match declared {
            Declared::Exported => !self.exports.contains_key(&name),
            Declared::Global => !self.table.contains_key(&(GLOBAL, name)),
            Declared::Imported | Declared::Local => false,
        });
        let mut broken: Vec<_> =
            broken.map(|(&(_, name), &(_, at))| (self.name(name), at)).collect();
        broken.sort_by_key(|&(name, at)| (at.file, at.offset, name));
        broken
    }

    /// What this module offers for a use in another: a symbol of a section of the same name, one
    /// that it exports and the user imports, or a global.
    pub(crate) fn offer(&self, user: &Self, reference: Reference) -> Option<&Symbol> {
        let name =
            self.id(user.name(reference.name)).filter(|&id| !self.name(id).starts_with('_'))?;
        let found = user.scopes.along(reference.chain).find_map(|scope| {
            let ours = self.scopes.section_named(user.scopes.section_name(scope));
            let is_imported =
                user.exports_visible || user.declared.contains_key(&(scope, reference.name));
            let exported = self.exports.get(&name).filter(|_| is_imported);
            ours.and_then(|ours| self.table.get(&(ours, name))).or(exported)
        });
        Some(&self.all[*found?])
    }

    /// A symbol of this name in any scope, to explain why a use cannot see it.
    pub(crate) fn anywhere(&self, text: &str) -> Option<&Symbol> {
        let name = self.id(text)?;
        self.all.iter().find(|symbol| symbol.name == name)
    }

    pub(crate) fn global(&self, text: &str) -> Option<&Symbol> {
        let name = self.id(text)?;
        Some(&self.all[*self.table.get(&(GLOBAL, name)).or_else(|| self.exports.get(&name))?])
    }

    pub(crate) fn open_sections(&self) -> &[ScopeId] {
        self.scopes.open_sections()
    }
}
