//! Gives each relocatable section the lowest addresses that are free.

use plugwright_dsp56k_isa::Space;

use crate::fault::Fault;
use crate::link::Linker;
use crate::link::taken::Taken;
use crate::rules;

/// A counter's share of a section, from one module.
struct Piece {
    module: usize,
    base: usize,
}

/// The pieces that must lie together: those of one section, space and counter.
struct Group {
    section: String,
    space: Space,
    counter: u16,
    pieces: Vec<Piece>,
}

impl Linker<'_> {
    pub(super) fn place(&mut self) {
        let mut groups = self.groups();
        if groups.is_empty() {
            return;
        }
        let mut bases = self.modules.iter().flat_map(|linked| &linked.module.bases);
        if let Some(place) =
            self.layout.moves_buffers.as_ref().filter(|_| bases.any(|it| it.alignment > 1))
        {
            let fault = rules::LINK.at(place, "buffers cannot be placed apart from their sections");
            let help = "give the buffers a section of their own, and place it with `section`";
            return self.findings.fail(fault.help(help));
        }
        let mut taken = self.absolute_blocks();
        groups.sort_by_cached_key(|group| {
            self.layout.rank(&group.section, group.space, group.counter)
        });
        for group in groups {
            self.place_group(&group, &mut taken);
        }
    }

    fn groups(&self) -> Vec<Group> {
        let mut groups: Vec<Group> = Vec::new();
        let mut indices = crate::hash::Map::default();
        for (module, linked) in self.modules.iter().enumerate() {
            for (base, key) in linked.module.bases.iter().map(|base| base.key).enumerate() {
                let section = linked.module.symbols.scopes.section_name(key.section);
                let index =
                    *indices.entry((section, key.space, key.number)).or_insert(groups.len());
                if index == groups.len() {
                    groups.push(Group {
                        section: section.to_owned(),
                        space: key.space,
                        counter: key.number,
                        pieces: Vec::new(),
                    });
                }
                groups[index].pieces.push(Piece { module, base });
            }
        }
        groups
    }

    fn absolute_blocks(&self) -> Taken {
        let chunks = self.modules.iter().flat_map(|linked| &linked.module.output.chunks);
        let ends =
            chunks.flat_map(|chunk| [(chunk.run, chunk.size), (chunk.load, chunk.load_size())]);
        let absolute = ends.filter(|(position, _)| position.base.is_none());
        let blocks = absolute
            .map(|(at, size)| (at.space, u64::from(at.offset)..u64::from(at.offset + size)));
        let mut taken = Taken::default();
        for (space, block) in blocks.chain(self.layout.reserved.iter().cloned()) {
            taken.add(space, block);
        }
        taken
    }

    fn place_group(&mut self, group: &Group, taken: &mut Taken) {
        let (mut size, mut alignment, mut offsets, mut first) = (0, 1, Vec::new(), None);
        for piece in &group.pieces {
            let base = &self.modules[piece.module].module.bases[piece.base];
            offsets.push(u64::next_multiple_of(size, base.alignment.into()));
            size = u64::next_multiple_of(size, base.alignment.into()) + u64::from(base.size);
            alignment = alignment.max(base.alignment.into());
            first = first.or((base.size > 0).then_some((piece.module, base.origin)));
        }
        let Group { section, space, counter, .. } = group;
        let fixed = self.layout.section_address(section, *space, *counter);
        let start = taken.first_fit(
            *space,
            fixed.unwrap_or(self.layout.base(*space, *counter)),
            size,
            alignment,
        );
        let last =
            self.layout.last_address(*space).min(self.modules[0].module.core.last_address().into());
        let trouble = match fixed {
            _ if start + size > last + 1 => {
                Some(format!("has no room for its {size} words in {space} memory"))
            }
            Some(address) if address != start => {
                Some(format!("cannot start at {space}:${address:X}, which is taken or not aligned"))
            }
            _ => None,
        };
        if let (Some(trouble), Some((module, origin))) = (trouble, first) {
            let name = if section.is_empty() {
                "the code outside sections".to_owned()
            } else {
                format!("section `{section}`")
            };
            return self.report(
                module,
                origin,
                Fault::new(&rules::LINK, format!("{name} {trouble}")),
            );
        }
        for (piece, offset) in group.pieces.iter().zip(offsets) {
            self.modules[piece.module].addresses[piece.base] =
                (start + offset).min(last + 1) as u32;
        }
        if size > 0 {
            taken.add(*space, start..start + size);
        }
    }
}
