//! What a file asks of the system's loader.

use std::collections::BTreeMap;
use std::io::{Read, Seek};

use object::read::elf::{ElfFile, FileHeader, ProgramHeader};
use object::read::macho::{LoadCommandVariant, MachHeader, MachOFile};
use object::read::{ImportFlags, ImportLibraryFlags, NameOrOrdinal, ReadCache, ReadRef};
use object::{File, Object, ObjectKind, ObjectSegment, elf, macho};

use crate::read::{arch_of, is_hybrid, slice_ranges};
use crate::{Arch, Error};

/// What the code for one architecture needs before it can run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Linkage {
    /// The architecture.
    pub arch: Arch,
    /// Whether a program can load it. Another program, or a file of debug symbols, cannot be loaded.
    pub is_library: bool,
    /// The libraries that it names, in the file's order and spelling.
    pub dependencies: Vec<Dependency>,
    /// The folders that it asks the loader to search, with `$ORIGIN` or `@loader_path` as written.
    pub run_paths: Vec<String>,
    /// Whether those folders are also searched for what its dependencies need. They are, except
    /// with ELF's `DT_RUNPATH`.
    pub passes_on_run_paths: bool,
    /// The symbol versions that an ELF file needs, such as `GLIBC_2.38`, each with its symbols.
    pub symbol_versions: BTreeMap<String, Vec<String>>,
    /// Whether an ELF file asks for an executable stack, in so many words or by default.
    pub has_executable_stack: bool,
    /// The platform of a Mach-O file that is not for macOS, such as `iOS`.
    pub other_platform: Option<&'static str>,
    /// Whether a PE file holds both Arm64 and Arm64EC code.
    pub is_arm64x: bool,
}

/// A library that a file names.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Dependency {
    /// A file name, or a path.
    pub name: String,
    /// Whether the file loads without it, because it is linked weakly or loaded on first use.
    pub is_optional: bool,
}

/// One entry for each slice that [`read`](crate::read) gives, in the same order.
pub fn linkage(file: impl Read + Seek) -> Result<Vec<Linkage>, Error> {
    let cache = ReadCache::new(file);
    let of_slice = |(offset, size)| {
        let file = File::parse(cache.range(offset, size))?;
        let mut ranges = file.segments().map(|segment| segment.file_range());
        if ranges.any(|(start, length)| length > 0 && start.saturating_add(length) > size) {
            return Err(Error::Unsuitable("it is cut short".into()));
        }
        let mut linkage = Linkage {
            arch: arch_of(&file)?,
            is_library: file.kind() == ObjectKind::Dynamic,
            dependencies: dependencies(&file)?,
            run_paths: Vec::new(),
            passes_on_run_paths: true,
            symbol_versions: BTreeMap::new(),
            has_executable_stack: false,
            other_platform: None,
            is_arm64x: false,
        };
        match &file {
            File::Elf32(file) => linkage.add_elf(file)?,
            File::Elf64(file) => linkage.add_elf(file)?,
            File::MachO32(file) => linkage.add_mach_o(file)?,
            File::MachO64(file) => linkage.add_mach_o(file)?,
            File::Pe64(file) => linkage.is_arm64x = linkage.arch == Arch::Arm64 && is_hybrid(file),
            _ => {}
        }
        Ok(linkage)
    };
    slice_ranges(&cache)?.into_iter().map(of_slice).collect()
}

fn dependencies<'data>(file: &impl Object<'data>) -> Result<Vec<Dependency>, Error> {
    let mut dependencies = Vec::new();
    for library in file.import_libraries()? {
        let library = library?;
        let is_optional = match library.flags() {
            ImportLibraryFlags::MachO { cmd, use_flags, .. } => {
                [macho::LC_LOAD_WEAK_DYLIB, macho::LC_LAZY_LOAD_DYLIB].contains(&cmd)
                    || use_flags.is_some_and(|flags| flags.contains(macho::DYLIB_USE_WEAK_LINK))
            }
            ImportLibraryFlags::Pe { delay } => delay,
            _ => false,
        };
        dependencies.push(Dependency { name: text(library.name()), is_optional });
    }
    Ok(dependencies)
}

impl Linkage {
    fn add_elf<'data, Elf: FileHeader, R: ReadRef<'data>>(
        &mut self,
        file: &ElfFile<'data, Elf, R>,
    ) -> Result<(), Error> {
        let endian = file.endian();
        let table = file.elf_dynamic_table()?;
        for entry in table.iter() {
            if [elf::DT_RPATH, elf::DT_RUNPATH].contains(&entry.tag) {
                self.passes_on_run_paths &= entry.tag != elf::DT_RUNPATH;
                let paths = text(table.string(entry)?);
                // The loader ignores an empty list, but takes an empty entry for the current folder.
                self.run_paths
                    .extend(paths.split(':').filter(|_| !paths.is_empty()).map(Into::into));
            } else if entry.tag == elf::DT_FLAGS_1 && entry.val & elf::DF_1_PIE.0 != 0 {
                self.is_library = false;
            }
        }

        let headers = file.elf_program_headers();
        let stack = headers.iter().find(|header| header.p_type(endian) == elf::PT_GNU_STACK);
        // glibc's default on the processors that are older than the header.
        let by_default = matches!(self.arch, Arch::X86 | Arch::X86_64 | Arch::Arm | Arch::PowerPc);
        self.has_executable_stack =
            stack.map_or(by_default, |header| header.p_flags(endian).contains(elf::PF_X));

        // A version such as `GLIBC_ABI_DT_RELR` is needed with no symbol.
        let sections = file.elf_section_table();
        if let Some((mut libraries, strings)) = sections.gnu_verneed(endian, file.data())? {
            let strings = sections.strings(endian, file.data(), strings)?;
            while let Some((_, mut versions)) = libraries.next()? {
                while let Some(version) = versions.next()? {
                    if !version.vna_flags.get(endian).contains(elf::VER_FLG_WEAK) {
                        self.symbol_versions
                            .entry(text(version.name(endian, strings)?))
                            .or_default();
                    }
                }
            }
        }
        for import in file.imports()? {
            let import = import?;
            if let ImportFlags::Elf { version: Some(version), .. } = import.flags()
                && let NameOrOrdinal::Name(name) = import.name()
                && let Some(symbols) = self.symbol_versions.get_mut(&text(version))
            {
                symbols.push(text(name));
            }
        }
        Ok(())
    }

    fn add_mach_o<'data, Mach: MachHeader, R: ReadRef<'data>>(
        &mut self,
        file: &MachOFile<'data, Mach, R>,
    ) -> Result<(), Error> {
        let endian = file.endian();
        self.is_library |= file.macho_header().filetype(endian) == macho::MH_BUNDLE;
        let mut platforms = Vec::new();
        for command in file.macho_load_commands()? {
            let command = command?;
            match command.variant()? {
                LoadCommandVariant::Rpath(rpath) => {
                    self.run_paths.push(text(command.string(endian, rpath.path)?));
                }
                LoadCommandVariant::BuildVersion(build, ..) => {
                    platforms.push(build.platform.get(endian));
                }
                LoadCommandVariant::VersionMin(_) => platforms.push(match command.cmd() {
                    macho::LC_VERSION_MIN_IPHONEOS => macho::PLATFORM_IOS,
                    macho::LC_VERSION_MIN_TVOS => macho::PLATFORM_TVOS,
                    macho::LC_VERSION_MIN_WATCHOS => macho::PLATFORM_WATCHOS,
                    _ => macho::PLATFORM_MACOS,
                }),
                _ => {}
            }
        }
        // One file can serve both macOS and Mac Catalyst.
        if !platforms.contains(&macho::PLATFORM_MACOS) {
            self.other_platform = platforms.first().map(|&platform| match platform {
                macho::PLATFORM_IOS => "iOS",
                macho::PLATFORM_IOSSIMULATOR => "the iOS simulator",
                macho::PLATFORM_MACCATALYST => "Mac Catalyst",
                macho::PLATFORM_TVOS | macho::PLATFORM_TVOSSIMULATOR => "tvOS",
                macho::PLATFORM_WATCHOS | macho::PLATFORM_WATCHOSSIMULATOR => "watchOS",
                macho::PLATFORM_VISIONOS | macho::PLATFORM_VISIONOSSIMULATOR => "visionOS",
                _ => "another of Apple's platforms",
            });
        }
        Ok(())
    }
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}
