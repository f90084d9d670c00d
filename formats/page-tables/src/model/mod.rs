//! A page-table file as the host would understand it, for the rules and the preview.
//!
//! Building it reports nothing: what cannot be understood is left out, and a rule says why.

mod control;
mod table;

use std::collections::{BTreeMap, HashMap, HashSet};

pub(crate) use control::{Control, ControlSet, Mention, ShortName};
use plugwright_diagnostics::{Location, Source, Span};
pub(crate) use table::{Cell, Layout, Page, Slot, Table, first_slot_of};

use crate::framework::{in_31_bits, juce_number};
use crate::parameter::names_bypass;
use crate::table_type::{GENERIC, TableType};
use crate::waivers::Waivers;
use crate::xml::vocabulary::{CELL_SLOTS, CODES};
use crate::xml::{Element, Text};
use crate::{Framework, Known};

pub(crate) struct File<'a> {
    pub(crate) source: &'a Source,
    pub(crate) known: Known<'a>,
    pub(crate) root: &'a Element<'a>,
    pub(crate) plugins: Vec<&'a Element<'a>>,
    pub(crate) layouts: Vec<Layout<'a>>,
    /// The `Ctrl` elements.
    pub(crate) name_lists: Vec<(Mention<'a>, &'a Element<'a>)>,
    /// The `DiscCtrls` element.
    pub(crate) discrete_list: Option<&'a Element<'a>>,
    pub(crate) discrete: Vec<(Mention<'a>, &'a Element<'a>)>,
    /// The known parameters in their order, then whatever else the file names.
    pub(crate) controls: Vec<Control<'a>>,
    /// None, unless the file is being linted.
    pub(crate) waivers: Waivers,
    by_identifier: HashMap<&'a str, usize>,
    /// JUCE's parameters of which only the ID's hash is known.
    by_hash: HashMap<u32, usize>,
    /// Identifiers that the automation table lists beside others that differ only in white space.
    by_spelling: HashMap<&'a str, usize>,
}

/// A slot's name on a surface.
pub(crate) struct Display<'f, 'a> {
    pub(crate) table: &'f Table<'a>,
    pub(crate) page: usize,
    pub(crate) slot: &'f Slot<'a>,
    pub(crate) width: usize,
}

impl<'a> File<'a> {
    pub(crate) fn new(source: &'a Source, root: &'a Element<'a>, known: Known<'a>) -> Self {
        let in_layouts = |name| root.named("PageTableLayouts").flat_map(move |it| it.named(name));
        let mut file = Self {
            source,
            known,
            root,
            plugins: in_layouts("Plugin").collect(),
            layouts: Vec::new(),
            name_lists: Vec::new(),
            discrete_list: root.named("Editor").flat_map(|it| it.named("DiscCtrls")).next(),
            discrete: Vec::new(),
            controls: Vec::new(),
            waivers: Waivers::default(),
            by_identifier: HashMap::new(),
            by_hash: HashMap::new(),
            by_spelling: HashMap::new(),
        };
        file.add_parameters();
        in_layouts("PTLayout").for_each(|layout| file.tell_spellings_apart(layout));
        let ours: HashSet<_> =
            file.our_plugins().filter_map(layout_of).map(Text::trimmed).collect();
        for element in in_layouts("PTLayout") {
            let tables = element.named("PageTable").map(|table| file.table(table)).collect();
            let is_ours = ours.is_empty() || ours.contains(element.value("name").trim());
            file.layouts.push(Layout { element, tables, is_ours });
        }
        file.add_short_names();
        file.add_discrete_list();
        file
    }

    fn add_parameters(&mut self) {
        let parameters = self.known.parameters.unwrap_or_default();
        for (index, parameter) in parameters.iter().enumerate() {
            self.controls.push(Control::new(parameter.host_name(), Some(parameter)));
            self.by_identifier.insert(parameter.id.trim(), index);
            if self.known.framework == Some(Framework::Juce) && parameter.id.is_empty() {
                self.by_hash.extend(parameter.number.map(|number| (in_31_bits(number), index)));
            }
        }
        // A name wins over another parameter's ID, since RTAS knows only names.
        for (index, parameter) in parameters.iter().enumerate() {
            self.by_identifier.insert(parameter.host_name(), index);
            self.by_identifier.insert(parameter.name.trim(), index);
        }
    }

    /// The automation table lists each parameter once, so `Gain` and `Gain ` in it are two.
    fn tell_spellings_apart(&mut self, layout: &'a Element<'a>) {
        let tables = layout.named("PageTable");
        let pages = tables
            .filter(|it| it.value("type") == GENERIC && it.number("pgsz") == Some(1))
            .flat_map(|table| table.named("Page"));
        let mut seen = HashSet::new();
        let mut alike: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
        for text in pages.flat_map(|page| page.named("ID")).map(|id| &id.text) {
            if !text.trimmed().is_empty() && seen.insert(&text.value) {
                alike.entry(text.trimmed()).or_default().push(&text.value);
            }
        }
        alike.retain(|_, spellings| spellings.len() > 1);
        if alike.is_empty() {
            return;
        }
        let mut namesakes: HashMap<&str, Vec<usize>> = HashMap::new();
        for (index, parameter) in self.known.parameters.into_iter().flatten().enumerate() {
            namesakes.entry(parameter.host_name()).or_default().push(index);
        }
        for (name, spellings) in alike {
            for (nth, spelling) in spellings.into_iter().enumerate() {
                let known = namesakes.get(name).and_then(|all| all.get(nth).or(all.last()));
                let known = known.or(self.by_identifier.get(name)).copied();
                self.by_spelling.entry(spelling).or_insert_with(|| {
                    known.unwrap_or_else(|| {
                        self.controls.push(Control::new(spelling, None));
                        self.controls.len() - 1
                    })
                });
            }
        }
    }

    /// Whether the automation table has this identifier, and also one that differs only in spaces.
    pub(crate) fn has_twin(&self, text: &Text) -> bool {
        self.by_spelling.contains_key(&*text.value)
    }

    fn mention(&mut self, text: &'a Text<'a>) -> Option<Mention<'a>> {
        if let Some(&control) = self.by_spelling.get(&*text.value) {
            return Some(Mention { control, text });
        }
        let identifier = Some(text.trimmed()).filter(|it| !it.is_empty())?;
        let control = *self.by_identifier.entry(identifier).or_insert_with(|| {
            // Frameworks register the bypass under a name of their own.
            let is_bypass = |control: &Control| control.parameter.is_some() && control.is_bypass;
            let bypass = names_bypass(identifier).then(|| self.controls.iter().position(is_bypass));
            let hashed = self.by_hash.get(&juce_number(identifier)).copied();
            hashed.or(bypass.flatten()).unwrap_or_else(|| {
                self.controls.push(Control::new(identifier, None));
                self.controls.len() - 1
            })
        });
        Some(Mention { control, text })
    }

    fn table(&mut self, element: &'a Element<'a>) -> Table<'a> {
        let code = element.value("type");
        let kind = TableType::named(code);
        let pages = element.named("Page").map(|page| self.page(page, kind)).collect();
        Table { element, code, kind, size: element.number("pgsz"), pages }
    }

    fn page(&mut self, element: &'a Element<'a>, kind: Option<&TableType>) -> Page<'a> {
        let listed = element.named("ID").enumerate().map(|(index, id)| (Some(index), &id.text));
        let placed = element.named("Cell").flat_map(|cell| {
            let first = kind.and_then(|kind| first_slot_of(cell, kind));
            CELL_SLOTS.iter().enumerate().filter_map(move |(offset, name)| {
                Some((first.map(|first| first + offset), cell.attribute(name)?))
            })
        });
        let mut slots = Vec::new();
        for (index, text) in listed.chain(placed) {
            if let Some(Mention { control, .. }) = self.mention(text) {
                self.controls[control].in_a_table = true;
                slots.push(Slot { index, control, text });
            }
        }
        Page { element, slots }
    }

    fn add_short_names(&mut self) {
        for list in self.root.named("ControlNamesVariations").flat_map(|it| it.named("Ctrl")) {
            let Some(mention) = list.attribute("ID").and_then(|id| self.mention(id)) else {
                continue;
            };
            let names = list.named("name").filter_map(|name| {
                Some(ShortName {
                    table: name.value("typ"),
                    width: name.number("sz")?,
                    text: &name.text,
                })
            });
            self.controls[mention.control].short_names.extend(names);
            self.name_lists.push((mention, list));
        }
    }

    fn add_discrete_list(&mut self) {
        for entry in self.discrete_list.into_iter().flat_map(|list| list.named("CtrlID")) {
            if let Some(mention) = self.mention(&entry.text) {
                self.controls[mention.control].listed_as_discrete = true;
                self.discrete.push((mention, entry));
            }
        }
    }

    pub(crate) fn at(&self, span: &Span) -> Location {
        self.source.at(span.clone())
    }

    pub(crate) fn tag(&self, element: &Element) -> Location {
        self.at(&element.start_tag)
    }

    pub(crate) fn name(&self, control: usize) -> &'a str {
        self.controls[control].name
    }

    pub(crate) fn tables(&self) -> impl Iterator<Item = &Table<'a>> {
        self.layouts.iter().flat_map(|layout| &layout.tables)
    }

    /// The tables whose type is known, each with that type.
    pub(crate) fn typed_tables(&self) -> impl Iterator<Item = (&Table<'a>, &'static TableType)> {
        self.layouts.iter().flat_map(Layout::typed_tables)
    }

    /// The layouts that the known parameters apply to. None if there are no known parameters.
    pub(crate) fn our_layouts(&self) -> impl Iterator<Item = &Layout<'a>> {
        self.layouts.iter().filter(|layout| layout.is_ours && self.known.parameters.is_some())
    }

    /// The `Plugin` elements of the known product.
    pub(crate) fn our_plugins(&self) -> impl Iterator<Item = &'a Element<'a>> {
        let is_ours = |plugin: &&Element| {
            let [manufacturer, product, _] = codes(plugin);
            self.known.product.is_some_and(|it| it.has_codes(manufacturer, product))
        };
        self.plugins.iter().copied().filter(is_ours)
    }

    /// Every code of every `Plugin`, with its attribute's name.
    pub(crate) fn plugin_codes(&self) -> impl Iterator<Item = (&'static str, &'a Text<'a>)> {
        let plugins = self.plugins.iter();
        plugins.flat_map(|plugin| {
            CODES.into_iter().filter_map(|name| Some((name, plugin.attribute(name)?)))
        })
    }

    /// Whether the plug-in's parameters are known, and this is none of them.
    pub(crate) fn is_unknown(&self, layout: &Layout, control: usize) -> bool {
        let control = &self.controls[control];
        layout.is_ours
            && self.known.parameters.is_some()
            && control.parameter.is_none()
            && !control.is_bypass
    }

    /// Every slot whose parameter's name is shown on a surface, in the file's order.
    pub(crate) fn displays(&self) -> impl Iterator<Item = Display<'_, 'a>> {
        self.typed_tables().filter(|(_, kind)| !kind.is_centre()).flat_map(|(table, kind)| {
            let slots = table
                .pages
                .iter()
                .enumerate()
                .flat_map(|(page, it)| it.slots.iter().map(move |slot| (page, slot)));
            slots.filter_map(move |(page, slot)| {
                Some(Display { table, page, slot, width: kind.width_at(slot.index?)? })
            })
        })
    }

    pub(crate) fn shown(&self, display: &Display) -> &'a str {
        self.controls[display.slot.control].shown(display.table.code, display.width)
    }

    /// The `PluginID` elements of the editor's list.
    pub(crate) fn editor_plugins(&self) -> impl Iterator<Item = &'a Element<'a>> {
        let lists = self.root.named("Editor").flat_map(|editor| editor.named("PluginList"));
        lists.flat_map(Element::elements).flat_map(|list| list.named("PluginID"))
    }

    /// Every place that names a control.
    pub(crate) fn mentions(&self) -> impl Iterator<Item = Mention<'a>> {
        let slots = self.tables().flat_map(Table::slots);
        let listed = self.name_lists.iter().chain(&self.discrete).map(|(mention, _)| *mention);
        slots.map(|slot| Mention { control: slot.control, text: slot.text }).chain(listed)
    }

    /// Whether the control is discrete: by the parameter list, or failing that by `DiscCtrls`.
    pub(crate) fn is_discrete(&self, control: usize) -> Option<bool> {
        let control = &self.controls[control];
        match control.parameter.filter(|parameter| parameter.kind.is_some()) {
            Some(parameter) => Some(parameter.is_discrete()),
            None if control.is_bypass => Some(true),
            None => self.discrete_list.map(|_| control.listed_as_discrete),
        }
    }
}

/// The manufacturer, product and type codes of a `Plugin` or `PluginID`.
pub(crate) fn codes<'e>(plugin: &'e Element) -> [&'e str; 3] {
    CODES.map(|name| plugin.value(name))
}

/// The name of the layout that a `Plugin` uses.
pub(crate) fn layout_of<'a>(plugin: &'a Element<'a>) -> Option<&'a Text<'a>> {
    plugin.named("Layout").next().map(|layout| &layout.text)
}
