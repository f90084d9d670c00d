//! The rules on windows. They read the finished resources, so they judge the manifest's views, Rez
//! sources and other people's forks alike.

/// An example whose one window, 200 by 100, holds these items.
macro_rules! window_with {
    ($($item:literal),+) => {
        Some(plugwright_diagnostics::Example {
            command: "lint",
            files: &[(
                "plugin.yaml",
                concat!(
                    "name: Wobble\nvendor: Example Audio\nproduct-id: Wobl\n",
                    "parameters: [{ id: gain, name: Gain }]\n",
                    "views:\n  dialogs:\n    - id: 128\n      size: [200, 100]\n",
                    "      keep-order: true\n      items:\n",
                    $("        - ", $item, "\n"),+
                ),
            )],
        })
    };
}

mod background;
pub(super) mod binding;
mod class;
mod duplicate;
mod hidden;
mod keyword;
pub(super) mod missing;
mod order;
pub(super) mod outside;
pub(super) mod syntax;
pub(super) mod text;
mod text_editor;
mod unshown;

use std::collections::HashSet;

use plugwright_diagnostics::{Diagnostic, Diagnostics, Location, Place, Rule};
use plugwright_dialogs::{DITL, DLOG, Dialog, Item, Role, SyntaxError, View, superviews};
use plugwright_fork::{Fork, Resource};

use super::{ItemPlaces, Known, window};
use crate::model::manifest::Manifest;
use crate::resources::merge::Merge;

pub static RULES: &[&Rule] = &[
    &background::RULE,
    &binding::RULE,
    &class::RULE,
    &duplicate::RULE,
    &hidden::RULE,
    &keyword::RULE,
    &missing::RULE,
    &order::RULE,
    &outside::RULE,
    &syntax::RULE,
    &text::RULE,
    &text_editor::RULE,
    &unshown::RULE,
];

const CHECKS: [fn(Entry, &mut Diagnostics); 12] = [
    background::check,
    binding::check,
    class::check,
    duplicate::check,
    hidden::check,
    keyword::check,
    missing::check,
    order::check,
    outside::check,
    syntax::check,
    text::check,
    text_editor::check,
];

/// A `DITL`, with all that the rules ask about it.
struct List<'a> {
    resource: &'a Resource,
    items: Vec<Item>,
    views: Vec<Option<Result<View, SyntaxError>>>,
    superviews: Vec<Option<usize>>,
    /// The dialogs that show it.
    dialogs: Vec<&'a Dialog>,
    /// Where each item is written, if in the manifest.
    places: &'a [Location],
    origin: Place,
    fork: &'a Fork,
    manifest: Option<&'a Manifest>,
}

/// One item of a list.
#[derive(Clone, Copy)]
struct Entry<'a> {
    list: &'a List<'a>,
    index: usize,
}

/// Checks every item list. Compressed resources are kept unread.
pub fn check(
    merge: &Merge,
    places: &ItemPlaces,
    manifest: Option<&Manifest>,
    findings: &mut Diagnostics,
) {
    let fork = merge.fork();
    let readable = |kind| fork.of_kind(kind).filter(|resource| !resource.is_compressed());
    let mut dialogs = Vec::new();
    for resource in readable(DLOG) {
        let origin = merge.origin(resource);
        let dialog = window::read(resource, Dialog::from_bytes, &origin);
        let Some(dialog) = findings.keep(dialog.map_err(|fault| *fault)) else { continue };
        if fork.get(DITL, dialog.item_list).is_none() {
            findings.push(missing::item_list(resource, &dialog, &origin));
        }
        dialogs.push(dialog);
    }
    let mut shown = HashSet::new();
    for resource in readable(DITL) {
        let origin = merge.origin(resource);
        let items = window::read(resource, Item::read_list, &origin);
        let Some(items) = findings.keep(items.map_err(|fault| *fault)) else { continue };
        let list = List {
            views: items.iter().map(Item::view).collect(),
            superviews: superviews(&items.iter().map(|item| item.rect).collect::<Vec<_>>()),
            dialogs: dialogs.iter().filter(|dialog| dialog.item_list == resource.id).collect(),
            places: places.get(&resource.id).map_or(&[], Vec::as_slice),
            resource,
            items,
            origin,
            fork,
            manifest,
        };
        list.entries().for_each(|entry| CHECKS.iter().for_each(|check| check(entry, findings)));
        shown.extend(list.entries().filter_map(unshown::control_of));
    }
    if let Some(manifest) = manifest {
        unshown::check(manifest, &shown, findings);
    }
}

impl List<'_> {
    fn entries(&self) -> impl Iterator<Item = Entry<'_>> {
        (0..self.items.len()).map(|index| Entry { list: self, index })
    }
}

impl<'a> Entry<'a> {
    fn item(self) -> &'a Item {
        &self.list.items[self.index]
    }

    fn view(self) -> Option<&'a View> {
        self.list.views[self.index].as_ref()?.as_ref().ok()
    }

    fn class(self) -> Option<Known<'a>> {
        Known::named(&self.view()?.class, self.list.manifest)
    }

    fn role(self) -> Option<Role> {
        self.class()?.role()
    }

    fn superview(self) -> Option<Self> {
        self.list.superviews[self.index].map(|index| Self { index, ..self })
    }

    /// A finding at the item's line, or in a file with no lines, one that gives its number.
    fn fault(self, rule: &'static Rule, message: impl std::fmt::Display) -> Diagnostic {
        let List { places, origin, resource, .. } = self.list;
        match places.get(self.index) {
            Some(at) => rule.at(at, message.to_string()),
            None => {
                rule.at(origin.clone(), format!("{resource}, item {}: {message}", self.index + 1))
            }
        }
    }
}
