//! The registry as a file would leave it, with every spelling of a key made one.

use std::collections::BTreeMap;

use plugwright_diagnostics::Location;

use crate::reg::{Entry, Section, Value};
use crate::registration::{AUDIO_EFFECTS, CLASSES, FILTERS, MIDI_FILTERS, SOFT_SYNTHS};
use crate::{Role, Scope, View, filter_data};

/// By path below the root, in lower case and without `Wow6432Node`, then by whether it had that.
pub(super) struct Hive<'a>(BTreeMap<(String, bool), Node<'a>>);

pub(super) struct Node<'a> {
    pub(super) at: &'a Location,
    scope: Scope,
    /// In the file's order, so the last of a name counts.
    values: Vec<&'a Entry>,
}

/// A class that the file offers to hosts.
pub(super) struct Plugin<'a> {
    pub(super) role: Role,
    /// The key's name, which should be a class ID in braces.
    pub(super) id: String,
    pub(super) at: &'a Location,
    pub(super) scope: Scope,
    /// Those in which hosts will look for its other keys.
    pub(super) views: Vec<View>,
    /// False for an audio filter that only DirectShow lists.
    pub(super) is_listed: bool,
}

impl<'a> Hive<'a> {
    pub(super) fn new(sections: &'a [Section]) -> Self {
        let mut nodes = BTreeMap::new();
        for section in sections {
            let Some((scope, key)) = place_of(&section.path) else { continue };
            if section.deletes {
                let inside =
                    nodes.range((format!(r"{}\", key.0), false)..(format!("{}]", key.0), false));
                let inside: Vec<(String, bool)> = inside
                    .map(|(inner, _)| inner)
                    .filter(|inner: &&(_, _)| inner.1 == key.1)
                    .cloned()
                    .collect();
                inside.iter().chain([&key]).for_each(|gone| _ = nodes.remove(gone));
                continue;
            }
            let node =
                nodes.entry(key).or_insert(Node { at: &section.at, scope, values: Vec::new() });
            node.values.extend(&section.entries);
        }
        Self(nodes)
    }

    pub(super) fn get(&self, path: &str, view: View) -> Option<&Node<'a>> {
        self.0.get(&(path.to_lowercase(), view == View::Wow32))
    }

    pub(super) fn server(&self, id: &str, view: View) -> Option<&Node<'a>> {
        self.get(&format!(r"{CLASSES}\{id}\InprocServer32"), view)
    }

    pub(super) fn filter(&self, id: &str, view: View) -> Option<&Node<'a>> {
        self.get(&format!(r"{FILTERS}\{id}"), view)
    }

    pub(super) fn plugins(&self) -> Vec<Plugin<'a>> {
        let lists = [
            (MIDI_FILTERS, Role::MidiEffect),
            (SOFT_SYNTHS, Role::Synthesizer),
            (AUDIO_EFFECTS, Role::AudioEffect),
        ];
        let mut plugins: Vec<_> =
            lists.iter().flat_map(|&(list, role)| self.listed(list, role)).collect();
        let is_listed = |id: &str| {
            let keys = [SOFT_SYNTHS, AUDIO_EFFECTS].map(|list| format!(r"{list}\{id}"));
            keys.iter()
                .any(|key| self.get(key, View::Native).or(self.get(key, View::Wow32)).is_some())
        };
        let is_audio = |plugin: &Plugin| {
            self.filter(&plugin.id, plugin.views[0]).is_some_and(Node::has_audio_pins)
        };
        plugins.extend(
            self.listed(FILTERS, Role::AudioEffect)
                .filter(|plugin| !is_listed(&plugin.id) && is_audio(plugin)),
        );
        plugins
    }

    fn listed(&self, list: &'static str, role: Role) -> impl Iterator<Item = Plugin<'a>> {
        let prefix = format!(r"{}\", list.to_lowercase());
        self.0.iter().filter_map(move |((path, is_wow), node)| {
            let id = path.strip_prefix(&prefix).filter(|id| !id.contains('\\'))?.to_uppercase();
            let is_shared =
                list != FILTERS && (role != Role::MidiEffect || node.scope == Scope::User);
            let mut views = vec![View::Native, View::Wow32];
            views.retain(|&view| is_shared && !is_wow && self.server(&id, view).is_some());
            views.extend(views.is_empty().then_some(if *is_wow {
                View::Wow32
            } else {
                View::Native
            }));
            Some(Plugin {
                role,
                id,
                at: node.at,
                scope: node.scope,
                views,
                is_listed: list != FILTERS,
            })
        })
    }
}

impl Node<'_> {
    pub(super) fn entry(&self, name: &str) -> Option<&Entry> {
        let last = self.values.iter().rfind(|entry| entry.name.eq_ignore_ascii_case(name));
        last.copied().filter(|entry| entry.value != Value::Deleted)
    }

    /// A string that is not empty.
    pub(super) fn text(&self, name: &str) -> Option<&str> {
        match &self.entry(name)?.value {
            Value::Text(text) if !text.is_empty() => Some(text),
            _ => None,
        }
    }

    /// Whether its `FilterData` has an audio input and an output, which is what hosts search for.
    pub(super) fn has_audio_pins(&self) -> bool {
        let Some(Value::Bytes(data)) = self.entry("FilterData").map(|entry| &entry.value) else {
            return false;
        };
        let pins = filter_data::pins(data).unwrap_or_default();
        pins.iter().any(|pin| !pin.is_output && pin.takes_audio)
            && pins.iter().any(|pin| pin.is_output)
    }
}

fn place_of(path: &str) -> Option<(Scope, (String, bool))> {
    let lower = path.trim_end_matches('\\').to_lowercase();
    let (scope, below) = match lower.split_once('\\')? {
        ("hkey_classes_root", below) => (Scope::Machine, format!(r"software\classes\{below}")),
        ("hkey_local_machine", below) => (Scope::Machine, below.to_owned()),
        ("hkey_current_user", below) => (Scope::User, below.to_owned()),
        _ => return None,
    };
    let plain = below.replacen(r"\wow6432node", "", 1);
    let is_wow = plain != below;
    Some((scope, (plain, is_wow)))
}
