//! Where the linker may put things, and the memory control file that says so. See chapter 3 of the
//! DSP Linker/Librarian Reference Manual.

use std::ops::Range;

use plugwright_diagnostics::{Diagnostics, Location, Source};
use plugwright_dsp56k_isa::Space;

use crate::expr::{Scalar, Value};
use crate::hash::Map;
use crate::rules;

/// What the linker is told beyond its modules. By default, sections go upwards from address 0.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    /// Whether this is only the check of one relocatable module, whose other names may come later.
    pub(super) partial: bool,
    bases: Vec<Spot>,
    limits: Vec<Spot>,
    /// For each name, its rank in the order of placing, and the addresses of each line that names it.
    sections: Map<String, (usize, Vec<Vec<Spot>>)>,
    symbols: Map<String, Value>,
    pub(super) reserved: Vec<(Space, Range<u64>)>,
    pub(super) start: Option<(String, Location)>,
    /// A line that asks for circular buffers to be placed apart from their sections.
    pub(super) moves_buffers: Option<Location>,
}

/// An address for one counter of one space.
#[derive(Clone, Copy, Debug)]
struct Spot {
    space: Space,
    counter: u16,
    address: u64,
}

/// A number as the assembler writes it.
pub(super) fn number(text: &str) -> Option<u32> {
    let (digits, radix) = match text.split_at_checked(1)? {
        ("$", digits) => (digits, 16),
        ("%", digits) => (digits, 2),
        _ => (text, 10),
    };
    u32::from_str_radix(digits, radix).ok()
}

/// Reads `space[counter][mapping][(counter)]:address`.
fn spot(text: &str) -> Option<Spot> {
    let (heading, address) = text.split_once(':')?;
    let counter = match (heading.split_once('('), heading.as_bytes().get(1)) {
        (Some((_, counter)), _) => u16::try_from(number(counter.strip_suffix(')')?)?).ok()?,
        (_, Some(b'l' | b'L')) => 1,
        (_, Some(b'h' | b'H')) => 2,
        _ => 0,
    };
    Some(Spot {
        space: Space::from_letter(*heading.as_bytes().first()?)?,
        counter,
        address: number(address)?.into(),
    })
}

fn spots(list: &str) -> Option<Vec<Spot>> {
    list.split(',').map(spot).collect()
}

fn find(spots: &[Spot], space: Space, counter: u16) -> Option<u64> {
    spots
        .iter()
        .rfind(|spot| (spot.space, spot.counter) == (space, counter))
        .map(|spot| spot.address)
}

impl Layout {
    /// For listing one relocatable module: nothing is placed, and a name may be left undefined.
    pub fn partial() -> Self {
        Self { partial: true, ..Self::default() }
    }

    /// Sets where a space starts, from an origin such as `p:200`, whose address is hexadecimal.
    /// `None` if it is not one.
    pub fn set_origin(&mut self, origin: &str) -> Option<()> {
        let (heading, address) = origin.split_once(':')?;
        self.bases.push(spot(&format!("{heading}:${}", address.trim_start_matches('$')))?);
        Some(())
    }

    /// Adds what a memory control file says. Its addresses must be plain numbers.
    pub fn read_control_file(&mut self, source: &Source, diagnostics: &mut Diagnostics) {
        for line in 1..=source.line_of(source.text().len()) {
            let place = source.at(source.line_span(line));
            let code = place.text().split([';', '\x1A']).next().unwrap_or_default();
            let fields: Vec<&str> = code.split_whitespace().collect();
            if let [directive, operands @ ..] = &fields[..]
                && self.directive(&directive.to_ascii_lowercase(), operands, &place).is_none()
            {
                let known = "`base`, `memory`, `reserve`, `section`, `start` and `symbol` are read, with plain numbers";
                diagnostics.push(
                    rules::LINK
                        .at(&place, format!("this `{directive}` cannot be followed"))
                        .help(known),
                );
            }
        }
    }

    fn directive(&mut self, name: &str, operands: &[&str], place: &Location) -> Option<()> {
        match (name, operands) {
            ("base", [list]) => self.bases.extend(spots(list)?),
            ("memory", [list]) => self.limits.extend(spots(list)?),
            ("reserve", [list]) => list.split(',').try_for_each(|range| self.reserve(range))?,
            ("section", [name]) => self.add_section(name, Vec::new()),
            ("section", [name, list]) => self.add_section(name, spots(list)?),
            ("start", [address]) => self.start = Some((address.to_string(), place.clone())),
            ("symbol" | "set", [name, value]) => {
                let space = spot(value).map(|spot| spot.space);
                let scalar = Scalar::Integer(number(value.rsplit(':').next()?)?.into());
                self.symbols.entry(name.to_string()).or_insert(Value { space, ..scalar.into() });
            }
            ("balign" | "sbalign", _) => self.moves_buffers = Some(place.clone()),
            // These name the output, and lay out the map.
            ("ident" | "map", _) => {}
            _ => return None,
        }
        Some(())
    }

    fn reserve(&mut self, range: &str) -> Option<()> {
        let (first, last) = range.split_once("..")?;
        let Spot { space, address, .. } = spot(first)?;
        self.reserved.push((space, address..u64::from(number(last)?) + 1));
        Some(())
    }

    fn add_section(&mut self, name: &str, spots: Vec<Spot>) {
        let order = self.sections.len();
        self.sections.entry(name.to_owned()).or_insert((order, Vec::new())).1.push(spots);
    }

    pub(super) fn symbol(&self, name: &str) -> Option<Value> {
        self.symbols.get(name).copied()
    }

    pub(super) fn base(&self, space: Space, counter: u16) -> u64 {
        find(&self.bases, space, counter).unwrap_or(0)
    }

    pub(super) fn last_address(&self, space: Space) -> u64 {
        find(&self.limits, space, 0).unwrap_or(u64::MAX)
    }

    pub(super) fn section_address(&self, section: &str, space: Space, counter: u16) -> Option<u64> {
        self.sections.get(section)?.1.iter().find_map(|spots| find(spots, space, counter))
    }

    /// Sections with an address are placed first, then those that are only named, then the rest.
    pub(super) fn rank(&self, section: &str, space: Space, counter: u16) -> (bool, usize) {
        let order = self.sections.get(section).map(|&(order, _)| order);
        (self.section_address(section, space, counter).is_none(), order.unwrap_or(usize::MAX))
    }
}
