//! Pro Tools plug-in settings: `.tfx` files.
//!
//! A file is a run of [`Chunk`]s with no header of its own (Digidesign Plug-In SDK 7.3, chapter 11).
//! A chunk's data is private to its plug-in, except in the one where Avid's libraries save every
//! [`Control`].
//!
//! ```
//! use plugwright_ids::FourCc;
//! use plugwright_tfx::{Chunk, Control, Owner, Value};
//!
//! let [manufacturer, product, plugin_type] = [b"Exmp", b"Wobl", b"AX22"].map(|id| FourCc(*id));
//! let controls = vec![Control { id: "rate".into(), value: Value::Double(2.5) }];
//! let chunk = Chunk::of_controls(Owner { manufacturer, product, plugin_type }, &controls)?;
//!
//! let file = plugwright_tfx::write(&[chunk])?;
//! assert_eq!(plugwright_tfx::read(&file)?[0].controls()?, Some(controls));
//! # Ok::<(), plugwright_tfx::Error>(())
//! ```

mod chunk;
mod controls;
mod error;

pub use chunk::{Chunk, Owner, looks_like_settings, read, write};
pub use controls::{CONTROLS_CHUNK, Control, Value};
pub use error::{Error, RULES, SETTINGS_FILE};
