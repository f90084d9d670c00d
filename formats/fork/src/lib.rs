//! Mac resource forks, and the containers that carry them on other file systems.
//!
//! A [`Fork`] is a list of [`Resource`]s, read from and written to the raw layout of a `.rsr` or
//! `.rsrc` file. A [`MacFile`] is a whole Mac file, both forks and its Finder information, in any
//! [`Container`].
//!
//! ```
//! use plugwright_fork::{Fork, Resource};
//! use plugwright_ids::FourCc;
//!
//! let mut fork = Fork::new();
//! fork.insert(Resource::new(FourCc(*b"STR "), 128, b"\x02Hi".to_vec()));
//! assert_eq!(Fork::from_bytes(&fork.to_bytes()?)?, fork);
//! # Ok::<(), plugwright_fork::Error>(())
//! ```

mod container;
mod error;
mod fork;
mod raw;
mod resource;
mod rules;

pub use container::{Container, MAX_CONTAINER_BYTES, MacFile};
pub use error::Error;
pub use fork::{Fork, MAX_FORK_BYTES};
pub use plugwright_byte_order::{Reader, Truncated};
pub use resource::{Attributes, Resource, mac_roman};
pub use rules::{RESOURCE_FILE, RESOURCE_LIMIT, RULES};
