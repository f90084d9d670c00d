//! Gives a PE file a new last section for its resources.

use crate::Error;
use crate::bytes::{Put, slice, u16_at, u32_at};

const NT_HEADERS_POINTER: usize = 0x3C;

// From the start of the NT headers. These are the same in 32 and 64 bits.
const SECTION_COUNT: usize = 6;
const SYMBOL_TABLE_POINTER: usize = 12;
const OPTIONAL_HEADER_SIZE: usize = 20;
const OPTIONAL_HEADER: usize = 24;
const SECTION_ALIGNMENT: usize = OPTIONAL_HEADER + 32;
const FILE_ALIGNMENT: usize = OPTIONAL_HEADER + 36;
const IMAGE_SIZE: usize = OPTIONAL_HEADER + 56;
const HEADERS_SIZE: usize = OPTIONAL_HEADER + 60;
const CHECKSUM: usize = OPTIONAL_HEADER + 64;
const MAGIC_64_BIT: u16 = 0x20B;

// Indices of data directories.
const RESOURCES: usize = 2;
const CERTIFICATES: usize = 4;
const DEBUG: usize = 6;
const BOUND_IMPORTS: usize = 11;

// From the start of a section header.
const VIRTUAL_SIZE: usize = 8;
const ADDRESS: usize = 12;
const RAW_SIZE: usize = 16;
const RAW_POINTER: usize = 20;
const SECTION_HEADER_SIZE: usize = 40;
const READABLE_DATA: u32 = 0x4000_0040;

const DEBUG_ENTRY_SIZE: usize = 28;
const DEBUG_RAW_POINTER: usize = 24;

/// windres finds resources by this name, though Windows goes by the data directory.
const NAME: &[u8; 8] = b".rsrc\0\0\0";
const RETIRED_NAME: &[u8; 8] = b".oldrsrc";

const TOO_LARGE: Error = Error::TooLarge("the DLL");

/// `contents` is told the address that the section will have.
pub fn set_resource_section(
    image: Vec<u8>,
    contents: impl Fn(u32) -> Result<Vec<u8>, Error>,
) -> Result<Vec<u8>, Error> {
    let mut editor = Editor::new(image)?;
    if editor.get(editor.directory(CERTIFICATES)? + 4)? != 0 {
        return Err(Error::Signed);
    }
    editor.retire_old_section()?;
    editor.make_room_for_a_header()?;
    editor.append_section(contents)?;
    editor.update_checksum()?;
    Ok(editor.image)
}

struct Editor {
    image: Vec<u8>,
    nt_headers: usize,
    section_table: usize,
    section_count: usize,
    file_alignment: usize,
    section_alignment: usize,
}

impl Editor {
    fn new(image: Vec<u8>) -> Result<Self, Error> {
        let nt_headers = u32_at(&image, NT_HEADERS_POINTER)? as usize;
        let editor = Self {
            nt_headers,
            section_table: nt_headers
                + OPTIONAL_HEADER
                + usize::from(u16_at(&image, nt_headers + OPTIONAL_HEADER_SIZE)?),
            section_count: u16_at(&image, nt_headers + SECTION_COUNT)?.into(),
            file_alignment: u32_at(&image, nt_headers + FILE_ALIGNMENT)? as usize,
            section_alignment: u32_at(&image, nt_headers + SECTION_ALIGNMENT)? as usize,
            image,
        };
        let is_sound =
            [editor.file_alignment, editor.section_alignment].iter().all(|n| n.is_power_of_two())
                && (64..=1 << 16).contains(&editor.file_alignment)
                && editor.end_in_file()? <= editor.image.len();
        if is_sound {
            Ok(editor)
        } else {
            Err(Error::Malformed("its sections do not fit the file"))
        }
    }

    /// Drops the old resource section if it is the last. Any other must stay where it is.
    fn retire_old_section(&mut self) -> Result<(), Error> {
        let address = self.get(self.directory(RESOURCES)?)?;
        let Some(header) = self.sections().find(|&header| self.image[header..].starts_with(NAME))
        else {
            return Ok(());
        };
        let (start, size) = (self.get(header + RAW_POINTER)?, self.get(header + RAW_SIZE)?);
        let is_last =
            Some(header) == self.sections().last() && start + size == self.end_in_file()?;
        if is_last && self.get(header + ADDRESS)? == address && start > header + SECTION_HEADER_SIZE
        {
            self.image[header..][..SECTION_HEADER_SIZE].fill(0);
            self.section_count -= 1;
            self.replace(start..start + size, Vec::new())
        } else {
            self.image[header..][..NAME.len()].copy_from_slice(RETIRED_NAME);
            Ok(())
        }
    }

    fn make_room_for_a_header(&mut self) -> Result<(), Error> {
        // Bound imports are only a cache, and lie just where the new header goes.
        let bound_imports = self.directory(BOUND_IMPORTS)?;
        self.image[bound_imports..][..8].fill(0);

        let size = self.get(self.nt_headers + HEADERS_SIZE)?;
        let needed = self.section_table + SECTION_HEADER_SIZE * (self.section_count + 1);
        if needed <= size {
            return Ok(());
        }
        let grown = size + self.file_alignment;
        let first_address =
            self.sections().next().map_or(Ok(0), |header| self.get(header + ADDRESS))?;
        if needed > grown || grown > first_address || size + SECTION_HEADER_SIZE < needed {
            return Err(Error::Malformed("its headers have no room for another section"));
        }
        self.replace(size..size, vec![0; self.file_alignment])?;
        self.set(self.nt_headers + HEADERS_SIZE, grown)
    }

    fn append_section(
        &mut self,
        contents: impl Fn(u32) -> Result<Vec<u8>, Error>,
    ) -> Result<(), Error> {
        let address = self
            .end(ADDRESS, VIRTUAL_SIZE)?
            .max(self.end(ADDRESS, RAW_SIZE)?)
            .next_multiple_of(self.section_alignment);
        let mut data = contents(address.try_into().or(Err(TOO_LARGE))?)?;
        let size = data.len();
        data.pad_to(self.file_alignment);

        // A symbol table or other trailing data stays last.
        let end = self.end_in_file()?;
        let start = end.next_multiple_of(self.file_alignment);
        let raw_size = data.len();
        self.replace(end..end, [vec![0; start - end], data].concat())?;

        let header = self.section_table + SECTION_HEADER_SIZE * self.section_count;
        slice(&self.image, header, SECTION_HEADER_SIZE)?;
        self.image[header..][..SECTION_HEADER_SIZE].fill(0);
        self.image[header..][..NAME.len()].copy_from_slice(NAME);
        let count = u16::try_from(self.section_count + 1).or(Err(TOO_LARGE))?;
        self.image[self.nt_headers + SECTION_COUNT..][..2].copy_from_slice(&count.to_le_bytes());
        let directory = self.directory(RESOURCES)?;
        [
            (header + VIRTUAL_SIZE, size),
            (header + ADDRESS, address),
            (header + RAW_SIZE, raw_size),
            (header + RAW_POINTER, start),
            (header + SECTION_HEADER_SIZE - 4, READABLE_DATA as usize),
            (directory, address),
            (directory + 4, size),
            (
                self.nt_headers + IMAGE_SIZE,
                (address + size).next_multiple_of(self.section_alignment),
            ),
        ]
        .into_iter()
        .try_for_each(|(field, value)| self.set(field, value))
    }

    /// Replaces part of the file, and moves every file pointer that points past that part.
    fn replace(&mut self, range: std::ops::Range<usize>, bytes: Vec<u8>) -> Result<(), Error> {
        slice(&self.image, range.start, range.len())?;
        let mut pointers = self.debug_pointers()?;
        pointers.push(self.nt_headers + SYMBOL_TABLE_POINTER);
        pointers.extend(self.sections().map(|header| header + RAW_POINTER));
        for field in pointers {
            let pointer = self.get(field)?;
            if pointer >= range.end {
                self.set(field, pointer - range.len() + bytes.len())?;
            }
        }
        self.image.splice(range, bytes);
        Ok(())
    }

    /// The fields by which a debugger finds the record that names the PDB file.
    fn debug_pointers(&self) -> Result<Vec<usize>, Error> {
        let directory = self.directory(DEBUG)?;
        let (address, size) = (self.get(directory)?, self.get(directory + 4)?);
        for header in self.sections() {
            let offset = address.wrapping_sub(self.get(header + ADDRESS)?);
            if offset.saturating_add(size) <= self.get(header + RAW_SIZE)? {
                let first = self.get(header + RAW_POINTER)? + offset + DEBUG_RAW_POINTER;
                return Ok((0..size / DEBUG_ENTRY_SIZE)
                    .map(|index| first + index * DEBUG_ENTRY_SIZE)
                    .collect());
            }
        }
        Ok(Vec::new())
    }

    /// The sum of the file's 16-bit words with carries folded in, plus its length.
    fn update_checksum(&mut self) -> Result<(), Error> {
        self.set(self.nt_headers + CHECKSUM, 0)?;
        let (words, odd_byte) = self.image.as_chunks();
        let mut sum: u64 = words.iter().map(|&word| u64::from(u16::from_le_bytes(word))).sum();
        sum += odd_byte.first().map_or(0, |&byte| u64::from(byte));
        while sum > 0xFFFF {
            sum = (sum & 0xFFFF) + (sum >> 16);
        }
        self.set(self.nt_headers + CHECKSUM, sum as usize + self.image.len())
    }

    fn sections(&self) -> impl Iterator<Item = usize> + use<> {
        (self.section_table..).step_by(SECTION_HEADER_SIZE).take(self.section_count)
    }

    fn end_in_file(&self) -> Result<usize, Error> {
        Ok(self.end(RAW_POINTER, RAW_SIZE)?.max(self.get(self.nt_headers + HEADERS_SIZE)?))
    }

    /// The furthest that any section reaches, by two of its header's fields.
    fn end(&self, start: usize, size: usize) -> Result<usize, Error> {
        self.sections().try_fold(0, |end: usize, header| {
            Ok(end.max(self.get(header + start)? + self.get(header + size)?))
        })
    }

    fn directory(&self, index: usize) -> Result<usize, Error> {
        let is_64_bit = u16_at(&self.image, self.nt_headers + OPTIONAL_HEADER)? == MAGIC_64_BIT;
        let first = self.nt_headers + OPTIONAL_HEADER + if is_64_bit { 112 } else { 96 };
        let field = first + 8 * index;
        let is_listed =
            index < self.get(first - 4)? && field + 8 <= self.section_table.min(self.image.len());
        if is_listed {
            Ok(field)
        } else {
            Err(Error::Malformed("it lacks the usual data directories"))
        }
    }

    fn get(&self, field: usize) -> Result<usize, Error> {
        u32_at(&self.image, field).map(|value| value as usize)
    }

    fn set(&mut self, field: usize, value: usize) -> Result<(), Error> {
        self.get(field)?;
        let value = u32::try_from(value).or(Err(TOO_LARGE))?;
        self.image[field..][..4].copy_from_slice(&value.to_le_bytes());
        Ok(())
    }
}
