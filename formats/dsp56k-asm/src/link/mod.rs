//! Places the relocatable sections, fills in what was waiting, and checks the result.

mod build;
mod layout;
mod patch;
mod place;
mod taken;

use plugwright_diagnostics::{Diagnostics, Place, Severity, closest};

pub use layout::Layout;

use crate::counters::Position;
use crate::expr::{Resolver, Scalar, Value};
use crate::fault::{Fault, Result};
use crate::hash::Map;
use crate::options::Switch;
use crate::origin::{Findings, Origin};
use crate::symbols::{GLOBAL, Kind, Reference, Symbol};
use crate::{Module, Program, check, rules};

/// A module, and the address that each of its bases was given.
#[derive(Debug)]
pub(crate) struct Linked {
    pub(crate) module: Module,
    addresses: Vec<u32>,
}

/// Links `modules` into a program.
///
/// `None` if there is an error that cannot be allowed. Other errors still give a program.
pub fn link(
    modules: Vec<Module>,
    layout: &Layout,
    diagnostics: &mut Diagnostics,
) -> Option<Program> {
    let core = modules.first()?.core;
    if let Some(other) = modules.iter().find(|module| module.core != core) {
        let message =
            format!("this module is for the {}, but the first is for the {core}", other.core);
        diagnostics.push(
            rules::LINK
                .at(other.origins.sources.first().map_or(Place::Nowhere, Place::from), message),
        );
        return None;
    }
    let linked = |module: Module| Linked { addresses: vec![0; module.bases.len()], module };
    let mut linker = Linker {
        definers: definers(&modules),
        modules: modules.into_iter().map(linked).collect(),
        layout,
        findings: Findings::default(),
    };
    if !layout.partial {
        linker.place();
        linker.check_globals();
    }
    for index in 0..linker.modules.len() {
        linker.patch(index);
    }
    let entry = linker.entry();
    if !linker.findings.failed {
        linker.check_sequences();
    }
    let Linker { modules, findings, .. } = linker;
    let each = modules.iter().map(|linked| linked.module.output.totals);
    let totals = each.fold(findings.totals(), |sum, more| [sum[0] + more[0], sum[1] + more[1]]);
    diagnostics.extend(findings.list);
    (!findings.failed).then(|| build::program(core, modules, entry, totals))
}

/// Spares each lookup a search of every module. `opt ic` ignores case, so the keys have none.
fn definers(modules: &[Module]) -> Map<String, Vec<usize>> {
    let mut definers: Map<String, Vec<usize>> = Map::default();
    for (index, Module { symbols, .. }) in modules.iter().enumerate().filter(|_| modules.len() > 1)
    {
        for symbol in &symbols.all {
            let list = definers.entry(symbols.name(symbol.name).to_ascii_lowercase()).or_default();
            if list.last() != Some(&index) {
                list.push(index);
            }
        }
    }
    definers
}

struct Linker<'a> {
    /// The modules that define each name. Empty if there is only one module.
    definers: Map<String, Vec<usize>>,
    modules: Vec<Linked>,
    layout: &'a Layout,
    findings: Findings,
}

impl Linked {
    pub(crate) fn address(&self, position: Position) -> u32 {
        position.offset + position.base.map_or(0, |base| self.addresses[base.0 as usize])
    }

    fn relocate(&self, value: Value) -> Value {
        let (Some(base), Scalar::Integer(offset)) = (value.base, value.scalar) else {
            return value;
        };
        let address = offset.saturating_add(self.addresses[base.0 as usize].into());
        Value { scalar: address.into(), base: None, ..value }
    }
}

impl Linker<'_> {
    fn report(&mut self, module: usize, origin: Origin, fault: Fault) {
        let module = &self.modules[module].module;
        if fault.0.severity != Severity::Warning || module.switches.has(Switch::Warnings) {
            self.findings.report(&module.origins, origin, fault);
        }
    }

    /// The indices of the modules that may define `name`, in order.
    fn definers(&self, name: &str) -> &[usize] {
        self.definers.get(&name.to_ascii_lowercase()).map_or(&[], Vec::as_slice)
    }

    fn view(&self, module: usize) -> View<'_> {
        View { linker: self, own: &self.modules[module] }
    }

    /// Modules may repeat an `equ`, as they do when they share a header, but not a label.
    fn check_globals(&mut self) {
        for (index, later) in self.modules.iter().enumerate().skip(1) {
            let Module { symbols, origins, .. } = &later.module;
            for symbol in symbols.all.iter().filter(|symbol| symbol.kind == Kind::Label) {
                let name = symbols.name(symbol.name);
                let is_public = symbols.global(name).is_some_and(|it| std::ptr::eq(it, symbol));
                if !is_public || is_generated(name) {
                    continue;
                }
                let earlier = self.definers(name).iter().take_while(|&&other| other < index);
                let mut earlier = earlier.map(|&other| &self.modules[other].module);
                let first = earlier.find_map(|module| Some((module, module.symbols.global(name)?)));
                let Some((module, first)) = first else { continue };
                let message = format!("`{name}` is also defined in another module");
                let fault = origins
                    .diagnostic(symbol.origin, Fault::new(&rules::REDEFINED, message).about(name));
                self.findings.fail(fault.related(
                    module.origins.locate(first.origin, Some(name)),
                    "first defined here",
                ));
            }
        }
    }

    /// The first `end` that gives an address, unless the layout does.
    fn entry(&mut self) -> u32 {
        let named = self.layout.start.as_ref().and_then(|(name, place)| {
            let mut offers = self
                .modules
                .iter()
                .filter_map(|it| Some(it.relocate(it.module.symbols.global(name)?.value)));
            let address = layout::number(name)
                .or_else(|| u32::try_from(offers.next()?.scalar.integer().ok()?).ok());
            if address.is_none() {
                self.findings.fail(
                    rules::UNDEFINED_SYMBOL.at(place, format!("`{name}` is not a global address")),
                );
            }
            address
        });
        let ended = self.modules.iter().enumerate().find_map(|(index, linked)| {
            let (term, origin) = linked.module.output.entry.as_ref()?;
            Some((
                index,
                *origin,
                term.resolve(&self.view(index)).and_then(|it| it.scalar.data(24)),
            ))
        });
        match ended {
            Some((_, _, Ok((address, _)))) => return named.unwrap_or(address as u32),
            Some((index, origin, Err(fault))) if !self.layout.partial => {
                self.report(index, origin, fault)
            }
            _ => {}
        }
        named.unwrap_or(0)
    }

    fn check_sequences(&mut self) {
        for index in 0..self.modules.len() {
            for (origin, fault) in check::restrictions(&self.modules[index].module) {
                self.report(index, origin, fault);
            }
        }
    }
}

fn is_generated(name: &str) -> bool {
    name.starts_with(crate::structured::LABEL_PREFIX)
}

/// The symbols as one module sees them.
struct View<'a> {
    linker: &'a Linker<'a>,
    own: &'a Linked,
}

impl Resolver for View<'_> {
    fn symbol(&self, reference: Reference) -> Result<Value> {
        let symbols = &self.own.module.symbols;
        if let Some(symbol) = symbols.find(reference) {
            return Ok(self.own.relocate(symbol.value));
        }
        let name = symbols.name(reference.name);
        let definers = self.linker.definers(name).iter().map(|&index| &self.linker.modules[index]);
        let others = definers.filter(|&other| !std::ptr::eq(other, self.own));
        let mut offers = others.filter_map(|other| {
            Some(other.relocate(other.module.symbols.offer(symbols, reference)?.value))
        });
        let value = offers
            .next()
            .or_else(|| self.linker.layout.symbol(name))
            .ok_or_else(|| self.undefined(name))?;
        if offers.any(|other| other.scalar != value.scalar) {
            return Err(Fault::new(
                &rules::REDEFINED,
                format!("other modules give `{name}` different values"),
            )
            .about(name));
        }
        Ok(value)
    }

    fn relocate(&self, value: Value) -> Value {
        self.own.relocate(value)
    }
}

impl View<'_> {
    fn undefined(&self, name: &str) -> Fault {
        let fault =
            Fault::new(&rules::UNDEFINED_SYMBOL, format!("`{name}` is not defined")).about(name);
        // Advice costs a search of every symbol, and there can be very many of these faults.
        if self.linker.layout.partial && !name.starts_with('_')
            || self.linker.findings.is_hopeless()
        {
            return fault;
        }
        let symbols = &self.own.module.symbols;
        let hidden =
            self.linker.modules.iter().find_map(|it| Some((it, it.module.symbols.anywhere(name)?)));
        match hidden {
            Some(_) if name.starts_with('_') => {
                fault.help("a label that starts with `_` lasts only between two ordinary labels, or within one expansion")
            }
            Some((linked, &Symbol { scope, .. })) if scope != GLOBAL => fault.help(format!(
                "section `{}` has one; it needs an `xdef` there and an `xref` here",
                linked.module.symbols.scopes.section_name(scope)
            )),
            _ => match closest(name, symbols.all.iter().map(|symbol| symbols.name(symbol.name))) {
                Some(other) => fault.help(format!("did you mean `{other}`?")),
                None => fault,
            },
        }
    }
}
