//! Reads the windows of a fork.

use plugwright_diagnostics::{Diagnostic, Place};
use plugwright_dialogs::{DITL, Dialog, Error, Item};
use plugwright_fork::{Fork, RESOURCE_FILE, Resource};

use super::rules::missing;

/// What `read` makes of a resource's data.
pub(super) fn read<T>(
    resource: &Resource,
    read: fn(&[u8]) -> Result<T, Error>,
    place: &Place,
) -> Result<T, Box<Diagnostic>> {
    let cause = match read(&resource.data) {
        _ if resource.is_compressed() => "it is compressed".to_owned(),
        Ok(value) => return Ok(value),
        Err(error) => error.to_string(),
    };
    Err(Box::new(RESOURCE_FILE.at(place.clone(), format!("cannot read {resource}: {cause}"))))
}

/// A `DLOG` resource and the items of its `DITL`.
pub(super) fn with_items(
    resource: &Resource,
    fork: &Fork,
    place: &Place,
) -> Result<(Dialog, Vec<Item>), Box<Diagnostic>> {
    let dialog = read(resource, Dialog::from_bytes, place)?;
    let list = fork
        .get(DITL, dialog.item_list)
        .ok_or_else(|| missing::item_list(resource, &dialog, place))?;
    Ok((dialog, read(list, Item::read_list, place)?))
}
