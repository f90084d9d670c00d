//! An assembler and linker for the language of Motorola's DSP Assembler Reference Manual.
//!
//! [`assemble`] reads its sources once. A value that is not known yet gets the long form of its
//! instruction, as Motorola's first pass gives it, and is left for [`link`] to fill in. So one
//! mechanism serves forward references, other modules' symbols and relocation.

mod assembler;
mod check;
mod counters;
mod directive;
mod emit;
mod expr;
mod fault;
mod hash;
mod include;
mod instruction;
pub mod limits;
mod link;
mod module;
pub mod object;
mod operands;
mod options;
mod origin;
mod program;
mod report;
pub mod rules;
mod spelling;
mod structured;
mod symbols;
mod text;

pub use assembler::assemble;
pub use include::Files;
pub use link::{Layout, link};
pub use module::Module;
pub use options::Options;
pub use origin::Origin;
pub use program::{Program, Region, Step};
pub use rules::RULES;
