//! Digidesign's TDM cards, after chapters 7, 8 and 12 of the Digidesign Plug-In SDK 7.3: what
//! fits in their memory, what MultiShell allows, and how many instances fit in a sample period.

mod budget;
mod card;
mod flow;
mod makefile;
mod memory;
mod merle;
mod rules;
pub mod run;
mod target;

pub use budget::{Budget, Cycles, Fit, budget};
pub use card::{Card, Ram, Rate};
pub use makefile::Makefile;
pub use rules::no_memory::check_fit;
pub use rules::{RULES, check};
pub use target::{Shell, Target};
