use plugwright_dsp56k_isa::{Core, Space};

/// A linked program.
#[derive(Clone, Debug, PartialEq)]
pub struct Image {
    /// The family that it runs on.
    pub core: Core,
    /// Its name and version, unless they were stripped.
    pub ident: Option<Ident>,
    /// Comments from `cobj`.
    pub comments: Vec<String>,
    /// In loading order: a later block may load over an earlier one.
    pub blocks: Vec<Block>,
    /// In the order of the load file.
    pub symbols: Vec<Symbol>,
    /// Where it starts.
    pub entry: u32,
}

/// The most blocks that a load file may have.
pub const MAX_BLOCKS: usize = 1_000_000;

/// Twice what a module may hold. Their disassembly takes 50 bytes for each.
pub(crate) const MOST_WORDS: usize = 1 << 23;

/// What the `ident` directive records.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Ident {
    /// The module's name, without blanks.
    pub name: String,
    /// Its version.
    pub version: u16,
    /// Its revision.
    pub revision: u16,
    /// One line of comment.
    pub comment: String,
}

/// Words for consecutive addresses.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    /// The space that they load into.
    pub space: Space,
    /// The first address.
    pub address: u32,
    /// The words.
    pub content: Content,
}

/// The words of a [`Block`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Content {
    /// One word an address; in L memory, an X word and then a Y word.
    Words(Vec<u32>),
    /// One word, at each of `count` addresses. Never in L memory, which takes one for X and one for Y.
    Fill {
        /// How many addresses.
        count: u32,
        /// The word.
        word: u32,
    },
}

/// A named value.
#[derive(Clone, Debug, PartialEq)]
pub struct Symbol {
    /// The name.
    pub name: String,
    /// The space that it is an address in, if it is one.
    pub space: Option<Space>,
    /// The value.
    pub value: SymbolValue,
}

/// The value of a [`Symbol`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SymbolValue {
    /// The bits of a word, or of a long word.
    Integer(u64),
    /// A floating-point number.
    Float(f64),
}

impl Image {
    /// An image that loads nothing.
    pub fn new(core: Core) -> Self {
        let (comments, blocks, symbols) = Default::default();
        Self { core, ident: None, comments, blocks, symbols, entry: 0 }
    }

    /// Each block as its space, its address and every word, for a file that cannot say "fill".
    /// A block in L memory becomes one in X and one in Y if `splits_long` is set.
    pub(crate) fn spelt_out(
        &self,
        splits_long: bool,
    ) -> Result<Vec<(Space, u32, Vec<u32>)>, String> {
        if self.blocks.iter().map(|block| u64::from(block.size())).sum::<u64>() > MOST_WORDS as u64
        {
            return Err(format!("the file would be past the limit of {MOST_WORDS} words"));
        }
        let each = |&Block { space, address, ref content }: &Block| match content {
            Content::Words(words) if space == Space::L && splits_long => {
                let half = |skipped| words.iter().copied().skip(skipped).step_by(2).collect();
                vec![(Space::X, address, half(0)), (Space::Y, address, half(1))]
            }
            Content::Words(words) => vec![(space, address, words.clone())],
            Content::Fill { count, word } => vec![(space, address, vec![*word; *count as usize])],
        };
        Ok(self.blocks.iter().flat_map(each).collect())
    }

    /// Drops the symbols, the name and the comments, as `-z` does.
    pub fn strip(&mut self) {
        self.ident = None;
        self.comments.clear();
        self.symbols.clear();
    }
}

impl Block {
    /// How many addresses it loads.
    pub fn size(&self) -> u32 {
        match &self.content {
            Content::Words(words) if self.space == Space::L => words.len() as u32 / 2,
            Content::Words(words) => words.len() as u32,
            Content::Fill { count, .. } => *count,
        }
    }

    /// Why no chip could load this block, if none could.
    pub(crate) fn flaw(&self) -> Option<&'static str> {
        match &self.content {
            Content::Words(words) if self.space == Space::L && words.len() % 2 == 1 => {
                Some("has an X word without its Y word")
            }
            _ if u64::from(self.address) + u64::from(self.size()) > 1 << 24 => {
                Some("runs past the end of memory")
            }
            _ => None,
        }
    }

    /// The blocks that fill `count` addresses. `words` are for X and Y in L memory.
    pub fn fill(space: Space, address: u32, count: u32, words: [u32; 2]) -> Vec<Self> {
        let block = |space, word| Self { space, address, content: Content::Fill { count, word } };
        match space {
            Space::L => vec![block(Space::X, words[0]), block(Space::Y, words[1])],
            _ => vec![block(space, words[1])],
        }
    }
}

impl Ident {
    /// The fields of a `_START` record, and the line of comment after them.
    pub(crate) fn record(&self, core: Core) -> String {
        let Self { name, version, revision, comment } = self;
        format!("{name} {version:04X} {revision:04X} 0000 {core} Plugwright \n{comment}")
    }

    /// Reads what [`record`](Self::record) writes. Older tools wrote fewer fields.
    pub(crate) fn from_record(fields: &str, comment: &str) -> (Self, Option<Core>) {
        let fields: Vec<&str> = fields.split_whitespace().collect();
        let number = |at: usize| fields.get(at).and_then(|it| u16::from_str_radix(it, 16).ok());
        let ident = Self {
            name: fields.first().copied().unwrap_or("UNNAMED").to_owned(),
            version: number(1).unwrap_or(0),
            revision: number(2).unwrap_or(0),
            comment: comment.to_owned(),
        };
        let core = match fields.get(4).and_then(|machine| machine.get(..6)) {
            Some("DSP560") => Some(Core::Dsp56000),
            Some("DSP563") => Some(Core::Dsp56300),
            _ => None,
        };
        (ident, core)
    }
}
