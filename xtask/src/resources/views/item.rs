//! Turns the manifest's tree of items into those of a `DITL`.

use plugwright_diagnostics::{Diagnostics, Location};
use plugwright_dialogs::{Argument, Item, ItemKind, Rect, Role, View};
use plugwright_ids::FourCc;
use plugwright_yaml::{INVALID_VALUE, Spanned};

use super::compile::Placed;
use super::rules::{outside, syntax, text};
use super::{Known, control_code, meter_code};
use crate::base::Outcome;
use crate::model::manifest::Manifest;
use crate::model::manifest::views::{Kind, WindowItem};

type Written = Spanned<WindowItem>;

/// Each item before those inside it, in the window's coordinates.
pub(super) fn flatten(
    items: &[Written],
    manifest: &Manifest,
    findings: &mut Diagnostics,
) -> Vec<Placed> {
    let mut placed = Vec::new();
    place_all(items, None, manifest, &mut placed, findings);
    placed
}

fn place_all(
    items: &[Written],
    outer: Option<Rect>,
    manifest: &Manifest,
    placed: &mut Vec<Placed>,
    findings: &mut Diagnostics,
) {
    for written in items {
        let [x, y, width, height] = written.value.at.0;
        let origin = outer.unwrap_or_default();
        let (x, y) = (x.saturating_add(origin.left.into()), y.saturating_add(origin.top.into()));
        let Some(rect) = findings.keep(rect([x, y, width, height], &written.value.at.at)) else {
            continue;
        };
        if outer.is_some_and(|outer| !outer.encloses(rect)) {
            findings.push(outside::not_enclosed(&written.value.at.at));
        }
        let content = content(written, manifest, findings);
        if let Some((kind, data)) = findings.keep(content) {
            let mut item = Item { rect, kind, enabled: false, data };
            item.enabled = written.enabled.unwrap_or_else(|| is_enabled_by_default(&item));
            placed.push((item, headline(written).clone()));
        }
        place_all(&written.items, Some(rect), manifest, placed, findings);
    }
}

pub(super) fn rect([x, y, width, height]: [i32; 4], at: &Location) -> Outcome<Rect> {
    let out_of_range =
        || INVALID_VALUE.at(at, "every edge must be between -32768 and 32767").into();
    Rect::from_size(x, y, width, height).ok_or_else(out_of_range)
}

/// Editors, meters and buttons take clicks.
pub(super) fn is_enabled_by_default(item: &Item) -> bool {
    match item.view() {
        Some(Ok(view)) => {
            let role = Known::named(&view.class, None).and_then(Known::role);
            view.control().is_some()
                || role.is_some_and(|role| role.is_editor() || role == Role::Meter)
        }
        _ => ![ItemKind::STATIC_TEXT, ItemKind::PICTURE, ItemKind::ICON, ItemKind::USER]
            .contains(&item.kind),
    }
}

/// What follows a view's control when the manifest says nothing: what the manual's examples have.
pub(super) fn default_group(class: &str) -> Vec<Argument> {
    if class == "Dial" { vec![Argument::Number(0)] } else { Vec::new() }
}

/// The key that findings about the item point to.
fn headline(written: &Written) -> &Location {
    written.view.as_ref().or(written.text.as_ref()).map_or(&written.value.at.at, |key| &key.at)
}

fn content(
    written: &Written,
    manifest: &Manifest,
    findings: &mut Diagnostics,
) -> Outcome<(ItemKind, Vec<u8>)> {
    let refuse = |message: &str| Err(INVALID_VALUE.at(headline(written), message).into());
    let WindowItem { id, control, arguments, options, keywords, .. } = &written.value;
    let has_view_keys = id.is_some()
        || control.is_some()
        || arguments.is_some()
        || !options.is_empty()
        || !keywords.is_empty();
    let kind = written.kind.as_deref().map(|kind| kind.code());
    match (&written.view, &written.text, &written.resource, &written.raw) {
        (Some(class), None, None, None) if kind.is_none() => {
            let value = view(class, written, manifest)?.to_string();
            Ok((
                ItemKind::STATIC_TEXT,
                text::encode(&Spanned { value, at: class.at.clone() }, findings),
            ))
        }
        (Some(_), ..) => refuse("a `view` takes no `text`, `kind`, `resource` or `raw`"),
        _ if has_view_keys => refuse("this item has the keys of a view, but no `view`"),
        (_, Some(label), None, None) if kind.is_none_or(ItemKind::holds_text) => {
            Ok((kind.unwrap_or(ItemKind::STATIC_TEXT), text::encode(label, findings)))
        }
        (_, None, Some(id), None) if kind.is_some_and(ItemKind::holds_id) => {
            Ok((kind.unwrap_or(ItemKind::PICTURE), id.to_be_bytes().into()))
        }
        (_, None, None, None) if kind == Some(Kind::User.code()) => {
            Ok((ItemKind::USER, Vec::new()))
        }
        (_, None, None, Some(raw))
            if kind.is_none() && raw.first().is_some_and(|kind| *kind < 128) =>
        {
            Ok((ItemKind(raw[0]), raw[1..].to_vec()))
        }
        _ => refuse("an item needs a `view`, a `text`, or a `kind` with its `text` or `resource`"),
    }
}

fn view(class: &Spanned<String>, written: &WindowItem, manifest: &Manifest) -> Outcome<View> {
    let id = written.id.as_ref().map_or(Ok(View::NO_ID), |id| {
        let meter = manifest.meters.iter().find(|meter| *meter.id == **id);
        meter.map_or_else(|| code(id), |meter| Ok(meter_code(meter)))
    })?;
    let mut groups = Vec::new();
    if let Some(control) = &written.control {
        let parameter = manifest.parameters.iter().find(|parameter| *parameter.id == **control);
        let code = parameter.map_or_else(|| code(control), |found| Ok(control_code(found)));
        groups.push(vec![Argument::Code(
            code.map_err(|_| super::rules::binding::no_parameter(control, manifest))?,
        )]);
    }
    let mut last = Vec::new();
    for (name, values) in written.options.iter() {
        last.push(Argument::Text(name.value.clone()));
        last.extend(values.0.iter().cloned());
    }
    for keyword in &written.keywords {
        last.push(word(keyword)?);
    }
    match &written.arguments {
        Some(text) if last.is_empty() => {
            groups.extend(
                View::parse_groups(text)
                    .map_err(|error| syntax::RULE.at(&text.at, error.to_string()))?,
            );
        }
        Some(text) => {
            return Err(INVALID_VALUE
                .at(&text.at, "`arguments` takes the place of `options` and `keywords`")
                .into());
        }
        None => groups.push(if last.is_empty() { default_group(class) } else { last }),
    }
    Ok(View { class: class.value.clone(), id, groups })
}

fn code(text: &Spanned<String>) -> Outcome<FourCc> {
    text.parse().map_err(|cause| {
        INVALID_VALUE.at(&text.at, format!("cannot read `{text}`: {cause}")).into()
    })
}

/// A keyword goes into the view's text unquoted, so it must be nothing but a word.
fn word(keyword: &Spanned<String>) -> Outcome<Argument> {
    let word = Argument::Word(keyword.value.clone());
    match View::parse_groups(&format!("({keyword})")) {
        Ok(groups) if groups == [[word.clone()]] => Ok(word),
        _ => Err(INVALID_VALUE.at(&keyword.at, format!("`{keyword}` is not one word")).into()),
    }
}
