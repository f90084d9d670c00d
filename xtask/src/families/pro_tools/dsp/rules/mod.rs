//! Rules on the manifest's `dsp` section. Those on the code itself are in the 56k crates.

pub mod card_memory;
pub mod channels;
pub mod empty;
pub mod resource_id;
pub mod shell;
pub mod unused_script;
