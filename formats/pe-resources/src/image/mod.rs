//! Resources in a linked DLL or program.

mod editor;

use object::FileKind;
use object::read::pe::{ImageNtHeaders, PeFile};

use crate::{Error, Resources, directory};

/// The resources that `image` holds.
pub fn read(image: &[u8]) -> Result<Resources, Error> {
    match FileKind::parse(image)? {
        FileKind::Pe32 => read_from::<object::pe::ImageNtHeaders32>(image),
        FileKind::Pe64 => read_from::<object::pe::ImageNtHeaders64>(image),
        _ => Err(Error::Malformed("it is not a Windows DLL or program")),
    }
}

fn read_from<Pe: ImageNtHeaders>(image: &[u8]) -> Result<Resources, Error> {
    let file = PeFile::<Pe>::parse(image)?;
    let sections = file.section_table();
    match file.data_directories().resource_directory(image, &sections)? {
        // Resources may share their data, so together they can be larger than the file.
        Some(root) => {
            directory::read(root, |address| sections.pe_data_at(image, address), 4 * image.len())
        }
        None => Ok(Resources::new()),
    }
}

/// `image` with `added` among its resources. One of the same type and name is replaced, in every
/// language. No code or data moves in memory, so nothing needs relocating.
pub fn add(image: Vec<u8>, added: &Resources) -> Result<Vec<u8>, Error> {
    let mut resources = read(&image)?;
    resources
        .retain(|old, _| added.keys().all(|new| (&new.kind, &new.name) != (&old.kind, &old.name)));
    resources.extend(added.clone());
    editor::set_resource_section(image, |address| directory::write(&resources, address))
}
