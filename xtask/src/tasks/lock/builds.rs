//! Compares built plug-ins with those that a lock records, and makes the new records.

use std::path::PathBuf;

use plugwright_diagnostics::{Diagnostic, Diagnostics, Severity};

use super::states::{self, Verdict};
use super::survey::{Library, Surveyed};
use crate::base::Outcome;
use crate::base::faults::NOTHING_FOUND;
use crate::base::report::{Report, count};
use crate::model::hosted::HostArgs;
use crate::model::lock::compare_builds::{self, finding};
use crate::model::lock::rules::{CHANGED_ID, LOCK_BEHIND, NO_DOMAIN, UNCHECKED_BUILD};
use crate::model::lock::{Build, LOCK_FILE, Lock, Session};

/// What the plug-ins of some bundles are asked for.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Record,
    /// The user named them, so a lock that knows none of them is an error.
    Check,
    /// They are all of a project's bundles that this machine can load.
    Ship,
    /// It is one bundle, so nothing is said of the others.
    Validate,
}

pub struct Comparison<'a> {
    shipped: &'a Lock,
    purpose: Purpose,
    report: &'a Report,
    pub findings: Diagnostics,
}

impl<'a> Comparison<'a> {
    pub fn new(shipped: &'a Lock, purpose: Purpose, report: &'a Report) -> Self {
        Self { shipped, purpose, report, findings: Diagnostics::new() }
    }

    /// Gives the builds that a new lock would hold, with the breaks taken as meant.
    pub fn run(&mut self, bundles: &[PathBuf], args: &HostArgs) -> Outcome<Vec<Build>> {
        let libraries: Vec<Library> =
            bundles.iter().map(|it| Library::open(it, args)).collect::<Outcome<_>>()?;
        let surveyed: Vec<Vec<Surveyed>> =
            libraries.iter().map(Library::survey).collect::<Outcome<_>>()?;
        let plugins: Vec<&Surveyed> = surveyed.iter().flatten().collect();
        let is_given = |old: &Build| plugins.iter().any(|new| is_same_plugin(old, &new.build));
        let (mut builds, mut absent) = (
            Vec::<Build>::new(),
            Vec::from_iter(self.shipped.builds.iter().filter(|it| !is_given(it))),
        );
        for (index, plugin) in plugins.iter().enumerate() {
            let before = self.findings.len();
            let twin = plugins[..index].iter().find(|it| is_same_plugin(&it.build, &plugin.build));
            if let Some(twin) = twin.filter(|it| {
                it.hosted.path != plugin.hosted.path && self.purpose == Purpose::Record
            }) {
                let message = format!(
                    "`{}` has the same ID, `{}`, so only one of them can be locked",
                    twin.hosted.path.display(),
                    plugin.build.id
                );
                self.findings.push(
                    crate::model::rules::id_collision::RULE.at(&*plugin.hosted.path, message),
                );
            }
            let build = self.plugin(plugin, &plugins, &mut absent);
            builds.extend(Some(build).filter(|_| twin.is_none()));
            let is_one_of_several =
                plugins.iter().filter(|it| it.hosted.path == plugin.hosted.path).count() > 1;
            for found in self.findings[before..].iter_mut().filter(|_| is_one_of_several) {
                found.message.insert_str(0, &format!("in `{}`, ", plugin.build.id));
            }
        }
        for old in absent {
            let was_in =
                |it: &&Surveyed| it.build.format == old.format && it.build.file == old.file;
            let is_whole = |it: &&&Surveyed| {
                libraries
                    .iter()
                    .any(|library| library.is_whole && library.hosted.path == it.hosted.path)
            };
            match plugins.iter().find(|it| was_in(it) && is_whole(it)) {
                Some(neighbour) => {
                    let what = format!(
                        "the plug-in `{}` ({}) is no longer in the library",
                        old.name, old.id
                    );
                    self.push_changed_id(neighbour, old, &what);
                }
                None => {
                    let why = match self.purpose {
                        Purpose::Record | Purpose::Check => Some("no such build was given"),
                        Purpose::Ship => Some("none was made that this machine can load"),
                        Purpose::Validate => None,
                    };
                    self.findings.extend(why.map(|why| unchecked(old, why)));
                    builds.push(old.clone());
                }
            }
        }
        builds.sort_by(|a, b| (a.format, &*a.id).cmp(&(b.format, &*b.id)));
        Ok(builds)
    }

    /// `absent` has the shipped builds whose IDs none of `all` has. One may be this under its old ID.
    fn plugin(&mut self, plugin: &Surveyed, all: &[&Surveyed], absent: &mut Vec<&Build>) -> Build {
        let (now, shipped) = (&plugin.build, self.shipped);
        let mut build = now.clone();
        let has_format = shipped.builds.iter().any(|old| old.format == now.format);
        let is_other_plugin =
            |old: &Build| *old.id != *now.id && all.iter().any(|it| is_same_plugin(old, &it.build));
        let expected =
            shipped.expected_build(now.format).filter(|it| !has_format && !is_other_plugin(it));
        if let Some(old) =
            shipped.builds.iter().chain(&expected).find(|old| is_same_plugin(old, now))
        {
            build.states = self.compare(plugin, old);
        } else if let Some(old) = take_likeliest(absent, now).or(expected.as_ref()) {
            self.push_changed_id(
                plugin,
                old,
                &format!("the ID changed from `{}` to `{}`", old.id, now.id),
            );
        } else if self.purpose != Purpose::Record {
            self.findings.push(self.never_shipped(plugin, all));
        } else if now.id.starts_with("invalid.plugwright.") && shipped.formats.is_empty() {
            let message = format!(
                "the ID `{}` stands in for one with the vendor's domain, and adding that later will change it",
                now.id
            );
            self.findings.push(NO_DOMAIN.at(&*plugin.hosted.path, message));
        }
        if self.purpose == Purpose::Record {
            self.report.status(
                "Recording",
                format_args!(
                    "{} ({}, {})",
                    now.name,
                    now.format,
                    count(now.parameters.len(), "parameter")
                ),
            );
            for new in states::record(plugin, &mut self.findings) {
                if !build.states.iter().any(|old| stands_for(old, &new)) {
                    build.states.push(new);
                }
            }
        }
        build
    }

    /// Gives the shipped states that the plug-in still loads, each with the sound that it now has.
    fn compare(&mut self, plugin: &Surveyed, old: &Build) -> Vec<Session> {
        let (bundle, before) = (&*plugin.hosted.path, self.findings.len());
        let states = count(old.states.len(), "saved state");
        self.report.status(
            "Comparing",
            format_args!("{} with what shipped, and loading {states}", bundle.display()),
        );
        let now = plugin.as_in(old).map_err(|fault| plugin.hosted.fault(fault));
        let Some(now) = self.findings.keep(now) else { return old.states.clone() };
        let excused = compare_builds::breaks(old, &now, bundle, &mut self.findings);
        let (mut kept, mut reported) = (Vec::new(), Vec::<Diagnostic>::new());
        for session in &old.states {
            let mut session = session.clone();
            session.values.0.retain(|(key, _)| key.parse().is_ok_and(|it| !excused.contains(&it)));
            let verdict = states::check(plugin, &session, &excused);
            if !excused.is_empty() {
                session.sound = None;
            }
            let found = match verdict {
                Verdict::Same => None,
                Verdict::SoundsOther(found, levels) => {
                    session.sound.iter_mut().for_each(|sound| sound.levels.clone_from(&levels));
                    Some(found)
                }
                Verdict::Broken(found) => Some(found),
            };
            kept.extend(
                Some(session)
                    .filter(|_| found.as_ref().is_none_or(|it| it.severity != Severity::Error)),
            );
            // One cause spoils most states alike.
            reported.extend(found.filter(|new| reported.iter().all(|it| it.rule != new.rule)));
        }
        let has_broken = reported.iter().any(|it| it.severity == Severity::Error);
        self.findings.extend(
            reported.into_iter().filter(|it| it.severity == Severity::Error || !has_broken),
        );
        let is_checking = matches!(self.purpose, Purpose::Check | Purpose::Ship);
        if is_checking && old.states.is_empty() {
            let message = "the lock has no saved state for this build, so none was loaded";
            self.findings.push(
                UNCHECKED_BUILD
                    .at(bundle, message)
                    .help("run `plugwright lock --from` on the build that shipped"),
            );
        } else if is_checking
            && self.findings.len() == before
            && !old.is_described_like(&plugin.build)
        {
            let behind =
                LOCK_BEHIND.at(bundle, "the build has changed, in ways that break nothing");
            self.findings
                .push(behind.help("run `plugwright lock --from` on it when you release it"));
        }
        kept
    }

    fn push_changed_id(&mut self, plugin: &Surveyed, old: &Build, what: &str) {
        let mut found =
            finding(&CHANGED_ID, &plugin.hosted.path, what, "hosts find the plug-in by its ID");
        if !old.file.is_empty() && old.file != plugin.build.file {
            found.help.push(format!(
                "if this is another plug-in than `{}`, give that one with `--from` as well",
                old.name
            ));
        }
        self.findings.push(found.related(old.id.at.clone(), "shipped"));
    }

    /// A new format or product beside known ones is news. With none known, nothing was checked.
    fn never_shipped(&self, plugin: &Surveyed, all: &[&Surveyed]) -> Diagnostic {
        let Build { format, id, .. } = &plugin.build;
        let is_known = |it: &&Surveyed| {
            self.shipped.builds.iter().any(|old| old.format == it.build.format)
                || self.shipped.expected_build(it.build.format).is_some()
        };
        let rule = if all.iter().any(is_known) { &LOCK_BEHIND } else { &NOTHING_FOUND };
        let message =
            format!("{LOCK_FILE} has no {format} plug-in `{id}` to check this one against");
        rule.at(&*plugin.hosted.path, message)
            .help("run `plugwright lock --from` on it when you release it")
    }
}

pub fn unchecked(build: &Build, why: &str) -> Diagnostic {
    let message =
        format!("the {} build of `{}` was not checked, since {why}", build.format, build.name);
    UNCHECKED_BUILD.at(&build.id.at, message)
}

fn is_same_plugin(a: &Build, b: &Build) -> bool {
    a.format == b.format && *a.id == *b.id
}

fn take_likeliest<'a>(absent: &mut Vec<&'a Build>, now: &Build) -> Option<&'a Build> {
    let candidates = absent.iter().enumerate().filter(|(_, old)| old.format == now.format);
    let (index, _) =
        candidates.min_by_key(|(_, old)| (old.name != now.name, old.file != now.file))?;
    Some(absent.remove(index))
}

/// Whether `old` makes `new` needless. Some plug-ins put the time into a state, and locking one
/// version twice should add nothing.
fn stands_for(old: &Session, new: &Session) -> bool {
    let is_repeat =
        old.version == new.version && *old.name == *new.name && states::has_same_values(old, new);
    let length =
        |it: &Session| it.data.as_deref().and_then(states::unpack).map(|state| state.len());
    old.sound.is_some() == new.sound.is_some()
        && (states::is_same(old, new) || is_repeat && length(old) == length(new))
}
