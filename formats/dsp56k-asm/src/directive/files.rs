//! `include` and `maclib`.

use std::path::{Path, PathBuf};

use crate::assembler::{Assembler, Stop};
use crate::fault::{Fault, Result};
use crate::hash::Map;
use crate::options::{Options, Switch};
use crate::origin::Origin;
use crate::text::{Input, Statement, is_name};
use crate::{limits, rules};

pub(crate) struct Includes {
    libraries: Vec<PathBuf>,
    /// The index among the sources of what each folder has under each name. A file is sought once.
    found: Map<(PathBuf, String), Option<u16>>,
}

impl Includes {
    pub(crate) fn new(options: &Options) -> Self {
        Self { libraries: options.macro_dirs.clone(), found: Map::default() }
    }
}

impl Assembler<'_> {
    /// A file's name: a string, or bare as the oldest sources have it.
    fn file_name(&mut self, field: &str) -> Result<String> {
        let name = self.whole_string(field)?.unwrap_or_else(|| field.to_owned());
        if name.is_empty() { Err(Fault::syntax("expected a file's name")) } else { Ok(name) }
    }

    fn own_folder(&self) -> PathBuf {
        self.origins.source(self.origin).path().parent().map(Path::to_owned).unwrap_or_default()
    }

    pub(super) fn include(&mut self, statement: &Statement) -> Result<()> {
        let field = statement.only_field()?;
        let bracketed = field.strip_prefix('<').and_then(|field| field.strip_suffix('>'));
        let name = self.file_name(bracketed.unwrap_or(field))?;
        let mut folders = Vec::new();
        if bracketed.is_none() {
            folders.push(self.options.working_dir.clone());
        }
        folders.extend(self.options.include_dirs.iter().cloned());
        if self.switches.has(Switch::IncludeFromLibraries) {
            folders.extend(self.includes.libraries.iter().cloned());
        }
        // Last, since Motorola's assembler does not look there at all.
        folders.extend(
            Some(self.own_folder()).filter(|own| bracketed.is_none() && !folders.contains(own)),
        );
        match self.search(&folders, &name)? {
            Some(file) => {
                // Motorola's tools start a record with each file, and S-records follow them.
                self.chunk_is_open = false;
                self.read_file(file)
            }
            None => {
                // Every name that it would have defined would be another error.
                self.stop = Some(Stop::Everything);
                Err(not_found(&name, &folders).about(field))
            }
        }
    }

    pub(super) fn macro_library(&mut self, statement: &Statement) -> Result<()> {
        let folder = self.file_name(statement.only_field()?)?;
        for base in [self.options.working_dir.clone(), self.own_folder()] {
            let library = base.join(folder.replace('\\', "/"));
            if !self.includes.libraries.contains(&library) {
                self.includes.libraries.push(library);
            }
        }
        if self.includes.libraries.len() > limits::MACRO_LIBRARIES {
            let most = limits::MACRO_LIBRARIES;
            return Err(self.fatal(format!("macros would be sought in more than {most} folders")));
        }
        Ok(())
    }

    /// Reads the library file that is named after an unknown operation, if there is one.
    pub(crate) fn load_from_library(&mut self, name: &str) -> Result<()> {
        let folders = if is_name(name) { self.includes.libraries.clone() } else { Vec::new() };
        self.search(&folders, &format!("{name}.asm"))?.map_or(Ok(()), |file| self.read_file(file))
    }

    fn search(&mut self, folders: &[PathBuf], name: &str) -> Result<Option<u16>> {
        for folder in folders {
            let key = (folder.clone(), name.to_owned());
            if !self.includes.found.contains_key(&key) {
                let file = self.open_file(folder, name)?;
                self.includes.found.insert(key.clone(), file);
            }
            if let Some(file) = self.includes.found[&key] {
                return Ok(Some(file));
            }
        }
        Ok(None)
    }

    fn open_file(&mut self, folder: &Path, name: &str) -> Result<Option<u16>> {
        let source = match self.files.find(folder, name) {
            Ok(None) => return Ok(None),
            Ok(Some(source)) => source,
            Err(causes) => {
                self.findings.list.extend(causes);
                self.stop = Some(Stop::Everything);
                return Err(Fault::new(&rules::INCLUDE, format!("`{name}` cannot be read")));
            }
        };
        let index = u16::try_from(self.origins.sources.len());
        self.origins.sources.push(source);
        index
            .map(Some)
            .map_err(|_| self.fatal(format!("more than {} files are included", u16::MAX)))
    }

    fn read_file(&mut self, file: u16) -> Result<()> {
        let source = self.origins.sources[usize::from(file)].clone();
        self.charge(source.line_of(source.text().len()) as u64, source.text().len())?;
        let expansion = self.origins.begin_expansion(self.origin);
        self.run_nested(&mut Input::file(
            source.text(),
            Origin { file, expansion, ..Origin::default() },
        ))
    }
}

fn not_found(name: &str, folders: &[PathBuf]) -> Fault {
    let shown = folders
        .iter()
        .map(|it| if it.as_os_str().is_empty() { Path::new(".") } else { it }.display());
    let help = match plugwright_diagnostics::quoted_list(shown, "and") {
        list if list.is_empty() => "`-I` adds a folder to search".to_owned(),
        list => format!("it was sought in {list}; `-I` adds a folder"),
    };
    Fault::new(&rules::INCLUDE, format!("cannot find `{name}`")).help(help)
}
