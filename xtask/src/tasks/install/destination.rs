//! The flags that say where plug-ins go.

use std::collections::HashSet;
use std::path::PathBuf;

use plugwright_diagnostics::Diagnostic;

use super::folders::{self, Scope};
use super::receipt::{Receipt, Receipts};
use crate::base::input::{self, IoContext};
use crate::base::{Outcome, output};
use crate::model::binary::{Arch, System};
use crate::model::built::Built;
use crate::model::built::rules::SKIPPED;
use crate::model::format::{Format, Shape};

#[derive(clap::Args)]
pub struct Destination {
    /// Use the folders for all users, which needs an administrator's rights
    #[arg(long)]
    system: bool,
    /// Use this folder in place of the standard ones
    #[arg(long, value_name = "DIR", conflicts_with = "system")]
    dest: Option<PathBuf>,
    /// With --dest: give each format a folder of its own there, such as `clap` and `vst3`
    #[arg(long, requires = "dest")]
    subfolders: bool,
}

impl Destination {
    fn scope(&self) -> Scope {
        if self.system { Scope::AllUsers } else { Scope::User }
    }

    pub(super) fn receipts(&self) -> Outcome<Receipts> {
        folders::receipts(self.scope()).resolve().map(Receipts)
    }

    /// Clears away what killed runs left, where hosts would find an old plug-in in it.
    pub(super) fn sweep(&self, receipts: &[Receipt]) -> Outcome {
        let standard = |&format: &Format| {
            [Arch::X86, Arch::X86_64]
                .map(|arch| folders::standard(format, System::HOST, arch, self.scope()))
        };
        let standard = Format::ALL.iter().flat_map(standard).flatten().flat_map(|it| it.resolve());
        let mut all: HashSet<PathBuf> = standard.filter(|_| self.dest.is_none()).collect();
        let given = self.given_folder()?;
        all.extend(Format::ALL.iter().filter_map(|&it| Some(self.below(given.clone()?, it))));
        all.extend(receipts.iter().filter_map(|receipt| Some(receipt.path.parent()?.to_owned())));
        all.insert(self.receipts()?.0);
        all.iter().for_each(|folder| output::sweep(folder));
        Ok(())
    }

    /// Whether an installed plug-in is where these flags say.
    pub(super) fn holds(&self, receipt: &Receipt) -> Outcome<bool> {
        let Some(given) = self.given_folder()? else { return Ok(true) };
        let is_there =
            |&format: &Format| receipt.path.parent() == Some(&self.below(given.clone(), format));
        Ok(Format::ALL.iter().any(is_there))
    }

    pub(super) fn is_for_all_users(&self) -> bool {
        self.system
    }

    fn below(&self, given: PathBuf, format: Format) -> PathBuf {
        if self.subfolders { given.join(folders::subfolder(format)) } else { given }
    }

    fn given_folder(&self) -> Outcome<Option<PathBuf>> {
        self.dest
            .as_ref()
            .map(|folder| std::path::absolute(folder).cannot("find", folder))
            .transpose()
    }

    /// The plug-in's format and folder, or the note that says why it has none.
    pub(super) fn folder_for(
        &self,
        built: &Built,
    ) -> Outcome<Result<(Format, PathBuf), Diagnostic>> {
        let skipped = |why: String| {
            Ok(Err(SKIPPED.at(
                built.path.clone(),
                format!("`{}` {why}", input::shown(&built.path).display()),
            )))
        };
        // A plain library is installed as a format that has that shape, whatever else it exports.
        let (formats, system) = (built.formats(), built.libraries[0].system);
        let is_plain = |format: &&Format| {
            format.facts().on(system).is_some_and(|there| there.shape == Shape::PlainLibrary)
        };
        let Some(&format) = formats.iter().find(is_plain).or(formats.first()) else {
            return skipped("is not a plug-in".into());
        };
        if let Some(folder) = self.given_folder()? {
            return Ok(Ok((format, self.below(folder, format))));
        }
        let for_host = built.libraries.iter().filter(|library| library.system == System::HOST);
        let Some(arch) = for_host.map(|library| library.arch()).max() else {
            return skipped(format!("is not for {}", System::HOST));
        };
        let folder = |scope| folders::standard(format, System::HOST, arch, scope);
        match (folder(self.scope()), folder(Scope::AllUsers)) {
            (Some(folder), _) => Ok(Ok((format, folder.resolve()?))),
            (None, Some(_)) => {
                skipped(format!("needs `--system`, since {format} has no folder for one user"))
            }
            (None, None) => {
                skipped(format!("needs `--dest`, since {format} has no standard folder"))
            }
        }
    }
}
