//! Makes a hand-kept file follow its plug-in's parameters, by edits that leave the rest alone.
//!
//! [`pairing`] decides which identifiers were renamed, [`removing`] renames those and takes out the
//! others, and [`adding`] puts in what is new. No parameter that stays is ever moved.

mod adding;
mod editor;
mod pairing;
mod removing;
mod seating;
mod shifting;
mod short_names;

use std::collections::HashSet;
use std::fmt;

use editor::Editor;
use plugwright_diagnostics::{Diagnostics, Source};
use plugwright_text::Decoded;
use short_names::ShortNames;

use crate::model::{File, codes, layout_of};
use crate::rules::bad_page_update::RULE;
use crate::rules::{declared_encoding, xml_limit};
use crate::xml::remarks::Siblings;
use crate::{Known, Parameter, xml};

/// What tells a renamed parameter from one that was removed while another was added.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Hints {
    /// Identifiers in the file, each with the name or ID that its parameter has now.
    pub renamed: Vec<(String, String)>,
    /// Identifiers in the file whose parameters are gone.
    pub removed: Vec<String>,
    /// The parameters as they once were. One that has kept its ID is the same parameter.
    pub earlier: Vec<Parameter>,
}

/// A file that has been brought up to date.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Updated {
    /// The new text. It is the old one if there are no changes.
    pub text: String,
    /// What was done.
    pub changes: Vec<Change>,
}

/// One thing that [`update`] did. Parameters go by their identifiers in the file.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Change {
    /// A parameter was put into the tables.
    Added(String),
    /// A parameter was taken out of them.
    Removed(String),
    /// A parameter kept its slots under a new identifier.
    Renamed {
        /// The identifier that it had.
        from: String,
        /// The one that it has.
        to: String,
        /// Whether only a like spelling or a like position said so.
        is_guess: bool,
    },
    /// A parameter that a surface already had was put into the automation table.
    Listed(String),
    /// A parameter was put into `DiscCtrls`.
    MadeDiscrete(String),
    /// A parameter was taken out of `DiscCtrls`.
    MadeContinuous(String),
}

impl fmt::Display for Change {
    /// As an instruction, such as "add `Mix`".
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Added(name) => write!(f, "add `{name}`"),
            Self::Removed(name) => write!(f, "remove `{name}`"),
            Self::Renamed { from, to, .. } => write!(f, "rename `{from}` to `{to}`"),
            Self::Listed(name) => write!(f, "list `{name}` for automation"),
            Self::MadeDiscrete(name) => write!(f, "mark `{name}` as discrete"),
            Self::MadeContinuous(name) => write!(f, "mark `{name}` as continuous"),
        }
    }
}

/// The file with parameters added, renamed and removed until it has those that are `known`.
///
/// Its `vers` goes up by one if anything changes. A file that is not well-formed is refused.
pub fn update(file: &Decoded, known: Known, hints: &Hints) -> Result<Updated, Diagnostics> {
    let source = &file.source;
    if known.parameters.is_none() {
        return Err(RULE.at(source, "the plug-in's parameters are not known").into());
    }
    let mut found = Diagnostics::new();
    let document = xml::parse(source, &mut found);
    declared_encoding::check(file, &document, &mut found);
    let root = crate::lint::root(source, &document, &mut found);
    let Some(root) = root.filter(|_| !found.has_errors()) else { return Err(found) };
    let parameters = known.expected_in(source, root);
    let known = Known { parameters: parameters.as_deref(), ..known };
    let old = File::new(source, root, known);
    check_one_product(&old)?;

    let mut update =
        Update { by_id: goes_by_ids(&old), names: ShortNames::new(known), changes: Vec::new() };
    let mut editor = Editor::new(&old);
    shifting::edit(&old, &mut update.changes, &mut editor);
    let text =
        edited(source, editor.finish(), known, |file, editor| match pairing::fates(file, hints) {
            Ok(fates) => removing::edit(file, &fates, &mut update, editor),
            Err(refusal) => found = refusal,
        });
    if found.has_errors() {
        return Err(found);
    }
    let text = edited(source, text, known, |file, editor| adding::edit(file, &mut update, editor));
    let mut changes = update.changes;
    let mut seen = HashSet::new();
    changes.retain(|change| seen.insert(change.clone()));
    if changes.is_empty() {
        return Ok(Updated { text: source.text().into(), changes });
    }
    let text = edited(source, text, known, raise_revision);
    if let Some(excess) = xml::size::excess_to_write(&text) {
        let message = format!("once updated, the file would have {excess}");
        return Err(xml_limit::RULE.at(source, message).into());
    }
    Ok(Updated { text: in_the_style_of(file, text)?, changes })
}

/// What the steps of one update share.
struct Update<'a> {
    /// Whether the file calls parameters by their IDs.
    by_id: bool,
    names: ShortNames<'a>,
    changes: Vec<Change>,
}

impl Update<'_> {
    fn identifier<'p>(&self, parameter: &'p Parameter) -> &'p str {
        if self.by_id && !parameter.id.is_empty() { &parameter.id } else { parameter.host_name() }
    }
}

/// Each step reads the text of the one before, so that their edits cannot overlap.
fn edited(
    old: &Source,
    text: String,
    known: Known,
    step: impl FnOnce(&File, &mut Editor),
) -> String {
    let source = Source::new(old.path(), text);
    let document = xml::parse(&source, &mut Diagnostics::new());
    let Some(root) = document.root() else { return source.text().into() };
    let file = File::new(&source, root, known);
    let mut editor = Editor::new(&file);
    step(&file, &mut editor);
    editor.finish()
}

/// The parameters of one product would empty the layouts of the others.
fn check_one_product(file: &File) -> Result<(), Diagnostics> {
    let users = file.plugins.iter().filter_map(|it| Some((codes(it)[1], layout_of(it)?.trimmed())));
    let (products, layouts): (HashSet<_>, HashSet<_>) = users.unzip();
    if products.len() > 1 && layouts.len() > 1 && file.our_plugins().next().is_none() {
        let fault = RULE.at(file.source, "the file has layouts for several products");
        return Err(fault.help("give the parameters in a manifest that has one's codes").into());
    }
    Ok(())
}

fn goes_by_ids(file: &File) -> bool {
    let votes = file.mentions().filter_map(|mention| {
        let parameter = file.controls[mention.control].parameter?;
        let is_telling = !parameter.bypass && parameter.id != parameter.host_name();
        is_telling.then(|| if mention.text.trimmed() == parameter.id { 1 } else { -1 })
    });
    // With nothing to go by, the file gets what the generator would write.
    votes.sum::<i64>() + i64::from(file.known.framework.is_some()) > 0
}

/// Of two copies of a plug-in's tables, Pro Tools takes the one with the higher `vers`.
fn raise_revision(file: &File, editor: &mut Editor) {
    let raised = file.root.value("vers").rsplit_once('.').and_then(|(rest, last)| {
        Some(format!("{rest}.{}", last.parse::<u32>().ok()?.checked_add(1)?))
    });
    let document = xml::parse(file.source, &mut Diagnostics::new());
    let top = Siblings::new(file.source.text(), &document.nodes, None);
    if let Some((revision, root)) = raised.zip(top.entries.first()) {
        editor.set_echoed(root, "vers", &revision);
    }
}

/// A file that passed `pages fmt --check` still does.
fn in_the_style_of(old: &Decoded, text: String) -> Result<String, Diagnostics> {
    if crate::format(old).is_ok_and(|formatted| formatted == old.source.text()) {
        crate::format(&Decoded { source: Source::new(old.source.path(), text), ..old.clone() })
    } else {
        Ok(text)
    }
}
