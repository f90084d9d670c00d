use plugwright_diagnostics::{Diagnostic, Diagnostics, Place, Rule, Severity};
use plugwright_dialogs::{Argument, Dialog, ItemKind, PICT, Role, STRINGS, read_strings};
use plugwright_fork::Resource;

use super::Entry;
use crate::resources::views::Known;

pub static RULE: Rule = Rule {
    name: "view-missing-resource",
    severity: Severity::Error,
    waivable: true,
    summary: "A window needs a picture, a string or an item list that the fork lacks.",
    explanation: "\
`SliderPic` needs the pictures 5000 and 5001. `PictButton` needs its `BasePictureID` and the next \
one. `getString(id,index)` needs that `STR#`, and counts its strings from 1. Add them under \
`views.pictures` and `views.strings`. For a plain picture item, whose picture the host may \
have, this is a warning.",
    example: window_with!("{ view: SliderPic, control: gain, at: [8, 8, 24, 80] }"),
};

pub(super) fn check(entry: Entry, findings: &mut Diagnostics) {
    let get = |kind, id: i32| entry.list.fork.get(kind, id.try_into().ok()?);
    // The Dialog Manager also looks in the host's own resources.
    let severity = if entry.view().is_some() { Severity::Error } else { Severity::Warning };
    let mut report =
        |message: String| findings.push(entry.fault(&RULE, message).severity(severity));
    let who = entry.view().map_or("this item".to_owned(), |view| format!("`{}`", view.class));
    let pictures = pictures(entry);
    if entry.role() == Some(Role::Button) && pictures.is_empty() {
        report(format!("{who} has no `BasePictureID`"));
    }
    for id in pictures.into_iter().filter(|&id| get(PICT, id).is_none()) {
        report(format!("{who} needs 'PICT' ({id}), which is missing"));
    }
    let arguments = entry.view().into_iter().flat_map(|view| view.arguments());
    for (id, index) in arguments.filter_map(Argument::string_reference) {
        let Some(list) = get(STRINGS, id) else {
            report(format!("{who} needs 'STR#' ({id}), which is missing"));
            continue;
        };
        let count = read_strings(&list.data).map_or(0, |strings| strings.len() as i32);
        if !list.is_compressed() && !(1..=count).contains(&index) {
            report(format!("{who} needs string {index} of {list}, which has {count}"));
        }
    }
}

fn pictures(entry: Entry) -> Vec<i32> {
    match (entry.view(), entry.class()) {
        (Some(view), Some(Known::BuiltIn(class))) => class.role.pictures(view),
        (_, Some(Known::Custom(class))) => class.pictures.iter().copied().map(i32::from).collect(),
        _ => {
            // Negative IDs are the system's own.
            let id = entry
                .item()
                .resource_id()
                .filter(|&id| id >= 0 && entry.item().kind == ItemKind::PICTURE);
            id.into_iter().map(i32::from).collect()
        }
    }
}

pub fn item_list(resource: &Resource, dialog: &Dialog, place: &Place) -> Diagnostic {
    RULE.at(
        place.clone(),
        format!("{resource} needs 'DITL' ({}), which is missing", dialog.item_list),
    )
}
