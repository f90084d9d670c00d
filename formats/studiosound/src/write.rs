use crate::layout::{definition, set_word, word};
use crate::{
    Description, Entries, HEADER_BYTES, MAX_FILE_BYTES, Parameter, RESERVED_WORDS, charset,
};

/// What cannot be stored at all. [`check`](crate::check) is stricter, and says where a fault is.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// A string has a character outside RISC OS's alphabet.
    #[error("RISC OS cannot show {0:?}")]
    Character(char),
    /// A parameter's name or unit overflows its field.
    #[error("`{0}` does not fit in a parameter definition")]
    TooLong(String),
    /// A routine was given a word that is not among the reserved ones.
    #[error("word {0} of the header is not a reserved one")]
    NotReserved(usize),
    /// The file would be larger than [`MAX_FILE_BYTES`].
    #[error("the plug-in would be larger than the limit of {} MiB", MAX_FILE_BYTES >> 20)]
    TooLarge,
}

/// Lays out a plug-in. `entries` count from the start of `code`.
///
/// The file ends with the zero of a string, so that a reader notices if even one byte is lost.
pub fn write(
    description: &Description,
    code: &[u8],
    entries: &Entries,
) -> Result<Vec<u8>, WriteError> {
    let mut file = File(vec![0; HEADER_BYTES]);
    file.set(word::FLAGS, description.effect_type.into());
    let code_offset = file.append(code);
    for (index, entry) in routines(entries)? {
        file.set(index, code_offset + entry);
    }
    for (slot, parameter) in description.parameters() {
        let offset = file.append(&definition_of(parameter)?);
        file.set(word::DEFINITIONS + slot, offset);
    }
    if let Some(drawfile) = &description.drawfile {
        let offset = file.append(drawfile);
        file.set(word::DRAWFILE, offset);
        file.set(word::DRAWFILE_SIZE, drawfile.len() as u32);
    }
    let help = description.help.as_ref().map(|help| (word::HELP, help));
    for (index, text) in help.into_iter().chain([
        (word::TITLE, &description.title),
        (word::COPYRIGHT, &description.copyright),
        (word::VERSION, &description.version),
    ]) {
        let offset = file.append(&terminated(text)?);
        file.set(index, offset);
    }
    if file.0.len() > MAX_FILE_BYTES { Err(WriteError::TooLarge) } else { Ok(file.0) }
}

struct File(Vec<u8>);

impl File {
    fn set(&mut self, index: usize, value: u32) {
        set_word(&mut self.0, 4 * index, value);
    }

    /// Adds `bytes` at the next word, and gives their offset.
    fn append(&mut self, bytes: &[u8]) -> u32 {
        let offset = self.0.len().next_multiple_of(4);
        self.0.resize(offset, 0);
        self.0.extend(bytes);
        offset as u32
    }
}

/// Each routine, after its word in the header.
fn routines(entries: &Entries) -> Result<Vec<(usize, u32)>, WriteError> {
    if let Some(&index) = entries.reserved.keys().find(|index| !RESERVED_WORDS.contains(index)) {
        return Err(WriteError::NotReserved(index));
    }
    let mut routines = vec![
        (word::START, entries.start),
        (word::KILL, entries.kill),
        (word::PREPARE, entries.prepare),
        (word::CREATE, entries.create),
    ];
    let texts = (word::PARAMETER_CODE..).zip(entries.texts);
    routines.extend(texts.filter_map(|(index, entry)| Some((index, entry?))));
    routines.extend(entries.reserved.clone());
    Ok(routines)
}

/// The definition, followed by its help text.
fn definition_of(parameter: &Parameter) -> Result<Vec<u8>, WriteError> {
    let mut bytes = vec![0; definition::BYTES];
    set_word(&mut bytes, definition::DEFAULT, parameter.default);
    set_word(&mut bytes, definition::MIN, parameter.min);
    set_word(&mut bytes, definition::MAX, parameter.max);
    for (field, text, stored) in [
        (definition::UNIT, &parameter.unit, encoded(&parameter.unit)?),
        (definition::NAME, &parameter.name, terminated(&parameter.name)?),
    ] {
        let room = bytes[field].get_mut(..stored.len());
        room.ok_or_else(|| WriteError::TooLong(text.clone()))?.copy_from_slice(&stored);
    }
    if let Some(help) = &parameter.help {
        set_word(&mut bytes, definition::HELP, definition::BYTES as u32);
        bytes.extend(terminated(help)?);
    }
    Ok(bytes)
}

fn encoded(text: &str) -> Result<Vec<u8>, WriteError> {
    charset::encode(text).map_err(WriteError::Character)
}

fn terminated(text: &str) -> Result<Vec<u8>, WriteError> {
    Ok([encoded(text)?, vec![0]].concat())
}
