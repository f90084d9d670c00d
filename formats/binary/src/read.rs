use std::collections::BTreeSet;
use std::io::{Read, Seek};
use std::mem::offset_of;

use object::read::macho::{
    FatArch, LoadCommandVariant, MachHeader, MachOFatFile32, MachOFatFile64, MachOFile,
};
use object::read::pe::{ImageNtHeaders, PeFile, PeFile64};
use object::read::{NameOrOrdinal, ReadCache, ReadRef};
use object::{Architecture, File, FileKind, LittleEndian, Object, ObjectKind, SubArchitecture, pe};

use crate::{Arch, Error, Slice, System};

/// Apple has had seven architectures. Java's class files share the magic number, and count more.
const MAX_SLICES: usize = 16;

/// Whether a file that starts with `head` looks like one that [`read`] takes.
pub fn is_binary(head: &[u8]) -> bool {
    use FileKind::{Elf32, Elf64, MachO32, MachO64, MachOFat32, MachOFat64};
    head.starts_with(b"MZ")
        || matches!(
            FileKind::parse(head),
            Ok(Elf32 | Elf64 | MachO32 | MachO64 | MachOFat32 | MachOFat64)
        )
}

/// The system and at least one slice. Only headers and tables are read, since a debug build can be
/// very large.
pub fn read(file: impl Read + Seek) -> Result<(System, Vec<Slice>), Error> {
    let cache = ReadCache::new(file);
    let mut system = Err(Error::Unsuitable("it holds no architecture".into()));
    let mut slices = Vec::new();
    for (offset, size) in slice_ranges(&cache)? {
        let file = File::parse(cache.range(offset, size))?;
        let mut slice = Slice {
            arch: arch_of(&file)?,
            exports: exports_of(&file)?,
            needed_dlls: BTreeSet::new(),
            minimum_system: None,
        };
        match &file {
            File::MachO32(mach_o) => slice.minimum_system = minimum_system(mach_o)?,
            File::MachO64(mach_o) => slice.minimum_system = minimum_system(mach_o)?,
            File::Pe32(pe) => slice.needed_dlls = needed_dlls(pe)?,
            File::Pe64(pe) => slice.needed_dlls = needed_dlls(pe)?,
            _ => {}
        }
        system = Ok(system_of(&file)?);
        slices.push(slice);
    }
    Ok((system?, slices))
}

/// The offset and size of each architecture's own file.
pub(crate) fn slice_ranges<'data>(data: impl ReadRef<'data>) -> Result<Vec<(u64, u64)>, Error> {
    let ranges: Vec<_> = match FileKind::parse(data)? {
        FileKind::MachOFat32 => {
            MachOFatFile32::parse(data)?.arches().iter().map(FatArch::file_range).collect()
        }
        FileKind::MachOFat64 => {
            MachOFatFile64::parse(data)?.arches().iter().map(FatArch::file_range).collect()
        }
        _ => vec![(0, data.len().unwrap_or_default())],
    };
    let length = data.len().unwrap_or_default();
    if ranges.len() > MAX_SLICES
        || ranges.iter().any(|&(offset, size)| offset.saturating_add(size) > length)
    {
        return Err(Error::Unsuitable("its table of architectures does not fit the file".into()));
    }
    Ok(ranges)
}

fn system_of<'data, R: ReadRef<'data>>(file: &File<'data, R>) -> Result<System, Error> {
    match file {
        _ if file.kind() == ObjectKind::Relocatable => {
            Err(Error::Unsuitable("it has not been linked".into()))
        }
        File::MachO32(_) | File::MachO64(_) => Ok(System::MacOs),
        File::Pe32(_) | File::Pe64(_) => Ok(System::Windows),
        _ => Ok(System::Linux),
    }
}

pub(crate) fn arch_of<'data, R: ReadRef<'data>>(file: &File<'data, R>) -> Result<Arch, Error> {
    Ok(match file.architecture() {
        Architecture::I386 => Arch::X86,
        Architecture::X86_64 if matches!(file, File::Pe64(dll) if is_hybrid(dll)) => Arch::Arm64Ec,
        Architecture::X86_64 => Arch::X86_64,
        Architecture::Arm => Arch::Arm,
        Architecture::Aarch64 if file.sub_architecture() == Some(SubArchitecture::Arm64EC) => {
            Arch::Arm64Ec
        }
        Architecture::Aarch64 => Arch::Arm64,
        Architecture::PowerPc => Arch::PowerPc,
        Architecture::PowerPc64 => Arch::PowerPc64,
        Architecture::Riscv64 => Arch::RiscV64,
        Architecture::LoongArch64 => Arch::LoongArch64,
        other => {
            return Err(Error::Unsuitable(format!(
                "no plug-in host runs on its architecture, {other:?}"
            )));
        }
    })
}

/// Whether it has CHPE metadata. An Arm64EC file calls itself x86-64 in its header, and an Arm64X
/// file Arm64, so nothing else tells them apart.
pub(crate) fn is_hybrid<'data, R: ReadRef<'data>>(file: &PeFile64<'data, R>) -> bool {
    const POINTER: usize = offset_of!(pe::ImageLoadConfigDirectory64, chpe_metadata_pointer);
    let table = file.data_directory(pe::IMAGE_DIRECTORY_ENTRY_LOAD_CONFIG).and_then(|entry| {
        let rest = file.section_table().pe_data_at(file.data(), entry.address_range().0)?;
        // The table grew with Windows, and starts with its own size.
        rest.get(..u32::from_le_bytes(*rest.first_chunk()?) as usize)
    });
    table.and_then(|table| table.get(POINTER..POINTER + 8)).is_some_and(|pointer| pointer != [0; 8])
}

fn exports_of<'data, R: ReadRef<'data>>(file: &File<'data, R>) -> Result<BTreeSet<String>, Error> {
    let prefix: &[u8] =
        if matches!(file, File::MachO32(_) | File::MachO64(_)) { b"_" } else { b"" };
    let mut names = BTreeSet::new();
    for export in file.exports()? {
        if let NameOrOrdinal::Name(name) = export?.name() {
            names.insert(
                String::from_utf8_lossy(name.strip_prefix(prefix).unwrap_or(name)).into_owned(),
            );
        }
    }
    Ok(names)
}

fn needed_dlls<'data, Pe: ImageNtHeaders, R: ReadRef<'data>>(
    file: &PeFile<'data, Pe, R>,
) -> Result<BTreeSet<String>, Error> {
    let mut names = BTreeSet::new();
    if let Some(table) = file.import_table()? {
        for descriptor in table.descriptors()? {
            let name = table.name(descriptor?.name.get(LittleEndian))?;
            names.insert(String::from_utf8_lossy(name).to_lowercase());
        }
    }
    Ok(names)
}

fn minimum_system<'data, Mach: MachHeader, R: ReadRef<'data>>(
    file: &MachOFile<'data, Mach, R>,
) -> Result<Option<[u32; 3]>, Error> {
    for command in file.macho_load_commands()? {
        let packed: u32 = match command?.variant()? {
            LoadCommandVariant::BuildVersion(build, ..) => build.minos.get(file.endian()).0,
            LoadCommandVariant::VersionMin(minimum) => minimum.version.get(file.endian()).0,
            _ => continue,
        };
        return Ok(Some([packed >> 16, packed >> 8 & 0xFF, packed & 0xFF]));
    }
    Ok(None)
}
