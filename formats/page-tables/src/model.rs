//! A page-table file as the host would understand it, for the rules and the preview.
//!
//! Building it reports nothing: what cannot be understood is left out, and a rule says why.

use std::collections::HashMap;

use plugwright_diagnostics::{Location, Source, Span};

use crate::parameter::names_bypass;
use crate::table_type::{GENERIC, SLOTS_PER_CELL, Shape, TableType};
use crate::xml::vocabulary::{CELL_SLOTS, CODES};
use crate::xml::{Element, Text};
use crate::{Channel, Known, Parameter, symbols, words};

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
    by_identifier: HashMap<&'a str, usize>,
}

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
    /// An index into [`File::controls`].
    pub(crate) control: usize,
    pub(crate) text: &'a Text<'a>,
}

pub(crate) struct Layout<'a> {
    pub(crate) element: &'a Element<'a>,
    pub(crate) tables: Vec<Table<'a>>,
    /// False if the file has several products, and this layout is only for another.
    pub(crate) is_ours: bool,
}

pub(crate) struct Table<'a> {
    pub(crate) element: &'a Element<'a>,
    pub(crate) code: &'a str,
    pub(crate) kind: Option<&'static TableType>,
    pub(crate) size: Option<usize>,
    pub(crate) pages: Vec<Page<'a>>,
}

pub(crate) struct Page<'a> {
    pub(crate) element: &'a Element<'a>,
    /// Those that are not blank.
    pub(crate) slots: Vec<Slot<'a>>,
}

#[derive(Clone, Copy)]
pub(crate) struct Slot<'a> {
    /// From 0. `None` for a cell that is not on the surface.
    pub(crate) index: Option<usize>,
    pub(crate) control: usize,
    pub(crate) text: &'a Text<'a>,
}

/// A slot's name on a surface.
pub(crate) struct Display<'f, 'a> {
    pub(crate) table: &'f Table<'a>,
    pub(crate) page: usize,
    pub(crate) slot: &'f Slot<'a>,
    pub(crate) width: usize,
}

/// A grid's cell that is in use.
#[derive(Clone, Copy)]
pub(crate) struct Cell<'a> {
    /// The controls on the knob, the In button and the Sel button.
    pub(crate) controls: [Option<usize>; SLOTS_PER_CELL],
    /// The first of them.
    pub(crate) text: &'a Text<'a>,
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
            by_identifier: HashMap::new(),
        };
        file.add_parameters();
        let ours: std::collections::HashSet<_> =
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
        }
        // A name wins over another parameter's ID, since RTAS knows only names.
        for (index, parameter) in parameters.iter().enumerate() {
            self.by_identifier.insert(parameter.host_name(), index);
            self.by_identifier.insert(parameter.name.trim(), index);
        }
    }

    fn mention(&mut self, text: &'a Text<'a>) -> Option<Mention<'a>> {
        let identifier = Some(text.trimmed()).filter(|it| !it.is_empty())?;
        let control = *self.by_identifier.entry(identifier).or_insert_with(|| {
            // Frameworks register the bypass under a name of their own.
            let is_bypass = |control: &Control| control.parameter.is_some() && control.is_bypass;
            let bypass = names_bypass(identifier).then(|| self.controls.iter().position(is_bypass));
            bypass.flatten().unwrap_or_else(|| {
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

impl<'a> Control<'a> {
    fn new(name: &'a str, parameter: Option<&'a Parameter>) -> Self {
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

impl<'a> Layout<'a> {
    pub(crate) fn name(&self) -> &'a str {
        self.element.value("name")
    }

    /// The generic table of one control a page, which lists what the host can automate.
    pub(crate) fn automation_table(&self) -> Option<&Table<'a>> {
        self.tables.iter().find(|table| table.is_automation_table())
    }

    pub(crate) fn slots(&self) -> impl Iterator<Item = &Slot<'a>> {
        self.tables.iter().flat_map(Table::slots)
    }

    pub(crate) fn typed_tables(&self) -> impl Iterator<Item = (&Table<'a>, &'static TableType)> {
        self.tables.iter().filter_map(|table| Some((table, table.kind?)))
    }

    /// The tables of known type that are meant to reach every parameter, by turning pages.
    pub(crate) fn paged_tables(&self) -> impl Iterator<Item = (&Table<'a>, &'static TableType)> {
        self.typed_tables()
            .filter(|(table, kind)| !kind.is_centre() && !table.is_automation_table())
    }
}

impl<'a> Table<'a> {
    pub(crate) fn is_automation_table(&self) -> bool {
        self.code == GENERIC && self.size == Some(1)
    }

    pub(crate) fn slots(&self) -> impl Iterator<Item = &Slot<'a>> {
        self.pages.iter().flat_map(|page| &page.slots)
    }

    pub(crate) fn controls(&self) -> ControlSet {
        self.slots().map(|slot| slot.control).collect()
    }

    /// The slots on a page: as many as it says, if its surface has that many.
    pub(crate) fn capacity(&self) -> Option<usize> {
        let size = self.size.filter(|&size| size > 0);
        match self.kind.and_then(TableType::sizes) {
            Some(sizes) => size.filter(|size| sizes.contains(size)).or(Some(sizes[1])),
            None => size,
        }
    }

    /// Of these sets of controls, those that are all in the table but not all on any one page.
    /// Each comes as its index, with the first slot of its last control.
    pub(crate) fn split_across_pages(&self, sets: &[&[usize]]) -> Vec<(usize, &Slot<'a>)> {
        if sets.is_empty() || self.pages.len() < 2 {
            return Vec::new();
        }
        let mut places: HashMap<usize, (&Slot, Vec<usize>)> = HashMap::new();
        for (number, page) in self.pages.iter().enumerate() {
            for slot in &page.slots {
                places.entry(slot.control).or_insert((slot, Vec::new())).1.push(number);
            }
        }
        let split = |set: &[usize]| {
            let places: Vec<_> =
                set.iter().map(|control| places.get(control)).collect::<Option<_>>()?;
            let (slot, pages) = places.last()?;
            let has_all = |page| places.iter().all(|(_, pages)| pages.binary_search(page).is_ok());
            (!pages.iter().any(has_all)).then_some(*slot)
        };
        sets.iter().enumerate().filter_map(|(index, set)| Some((index, split(set)?))).collect()
    }

    /// The cells in use, if the table is a grid.
    pub(crate) fn cells(&self) -> impl Iterator<Item = Cell<'a>> {
        let cell_of = |slot: &Slot| slot.index.map(|index| index / SLOTS_PER_CELL);
        let pages = self.pages.iter().filter(|_| self.kind.is_some_and(TableType::is_grid));
        let runs =
            pages.flat_map(move |page| page.slots.chunk_by(move |a, b| cell_of(a) == cell_of(b)));
        runs.filter_map(|slots| {
            let mut controls = [None; SLOTS_PER_CELL];
            for slot in slots {
                controls[slot.index? % SLOTS_PER_CELL] = Some(slot.control);
            }
            Some(Cell { controls, text: slots.first()?.text })
        })
    }

    /// The table as a message names it.
    pub(crate) fn title(&self) -> String {
        match (self.kind, self.size) {
            (_, Some(size)) if self.code == GENERIC => {
                format!("the `{GENERIC}` table of size {size}")
            }
            (Some(kind), _) => format!("the `{}` table ({})", self.code, kind.surface),
            (None, _) => format!("the `{}` table", self.code),
        }
    }
}

impl<'a> Page<'a> {
    pub(crate) fn slot(&self, index: usize) -> Option<&Slot<'a>> {
        self.slots.iter().find(|slot| slot.index == Some(index))
    }
}

/// A set of indices into [`File::controls`].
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

/// The manufacturer, product and type codes of a `Plugin` or `PluginID`.
pub(crate) fn codes<'e>(plugin: &'e Element) -> [&'e str; 3] {
    CODES.map(|name| plugin.value(name))
}

/// The name of the layout that a `Plugin` uses.
pub(crate) fn layout_of<'a>(plugin: &'a Element<'a>) -> Option<&'a Text<'a>> {
    plugin.named("Layout").next().map(|layout| &layout.text)
}

/// The slot of a cell's knob, if the cell is on the surface.
pub(crate) fn first_slot_of(cell: &Element, kind: &TableType) -> Option<usize> {
    let Shape::Grid { rows, columns } = kind.shape else { return None };
    let row = cell.number("row")?.checked_sub(1).filter(|&row| row < rows)?;
    let column = cell.number("col")?.checked_sub(1).filter(|&column| column < columns)?;
    Some((row * columns + column) * SLOTS_PER_CELL)
}
