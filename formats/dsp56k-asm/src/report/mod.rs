//! The listing and the map.

mod listing;
mod map;
mod record;

pub(crate) use listing::listing;
pub(crate) use map::{memory, symbols};
pub(crate) use record::{Line, LineKind, Listing};
