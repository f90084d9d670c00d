//! Bounds on what one assembly may ask for. Each is far above real use, and stops a runaway soon.

/// How deeply macros, `dup` blocks and includes may nest, all together.
pub const NESTING: usize = 128;

/// How many lines the sources that are named may have in all.
pub const SOURCE_LINES: usize = 2_000_000;

/// How many values may wait for the linker, as forward and relocatable references do.
pub const FIXUPS: usize = 1_000_000;

/// How many bytes the statements of those values may have. Each byte can take a hundred in memory.
pub const FIXUP_BYTES: usize = 8 << 20;

/// How many lines macros, `dup` blocks and includes may add.
pub const EXPANDED_LINES: u64 = 1_000_000;

/// How many bytes those lines may have, together with what `define` adds.
pub const EXPANDED_BYTES: u64 = 32 << 20;

/// The bytes in a statement, after substitution. Motorola's limit is 512.
pub const STATEMENT_BYTES: usize = 4096;

/// How deeply brackets, functions and signs may nest in an expression.
pub const EXPRESSION_DEPTH: usize = 64;

/// How many words a module may hold, not counting those that `ds` reserves or `bsc` fills.
pub const WORDS: u64 = 1 << 22;

/// How many folders may be searched for macros. A relative `maclib` can add two.
pub const MACRO_LIBRARIES: usize = 256;

/// How many findings are reported of each severity. The last error ends the assembly.
pub const FINDINGS: usize = 200;
