use plugwright_fork::Reader;

use crate::{Error, push_pascal_string};

/// Reads the data of a `STR#` resource. The strings are in MacRoman.
pub fn read_strings(bytes: &[u8]) -> Result<Vec<Vec<u8>>, Error> {
    let mut reader = Reader::at(bytes, 0);
    (0..reader.u16()?).map(|_| Ok(reader.pascal_string()?.to_vec())).collect()
}

/// The data of a `STR#` resource.
pub fn write_strings(strings: &[Vec<u8>]) -> Result<Vec<u8>, Error> {
    let too_many = |_| Error::TooMany(strings.len(), u16::MAX.into());
    let mut bytes = u16::try_from(strings.len()).map_err(too_many)?.to_be_bytes().to_vec();
    strings.iter().try_for_each(|text| push_pascal_string(text, &mut bytes))?;
    Ok(bytes)
}
