use plugwright_diagnostics::{Diagnostics, Source};
use plugwright_dsp56k_isa::{Core, Space};

use super::{Options, SPACES, checksum};
use crate::{Block, Content, Ident, Image, LOAD_FILE, MAX_BLOCKS};

struct Record {
    line: usize,
    space: Space,
    address: u32,
    data: Vec<u8>,
}

#[derive(Default)]
struct Parsed {
    name: String,
    records: Vec<Record>,
    entry: u32,
}

/// Reads one file of three-byte words, or the three files that `-m` makes, from the lowest byte.
///
/// S-records do not say how they were written. The order of bytes and of long words is that of
/// `options`. Addresses count bytes if it says so, or if the records' own spacing does. The space is
/// the one that an S0 record names, or else the first letter of the file's extension, or else P.
/// The core is taken to be the DSP56300, which runs the code of both.
pub fn read(sources: &[Source], options: &Options) -> Result<Image, Diagnostics> {
    let mut files = sources.iter().map(parse).collect::<Result<Vec<_>, _>>()?;
    let mut image = Image::new(Core::Dsp56300);
    let Some(source) = sources.first() else { return Ok(image) };
    let is_split = files.len() > 1;
    let Parsed { name, records, entry } =
        if is_split { join(&files, sources)? } else { files.remove(0) };
    let follows = |[first, second]: &[Record; 2], unit: usize| {
        first.space == second.space
            && first.address as usize + first.data.len() / unit == second.address as usize
    };
    let count = |unit| records.array_windows().filter(|pair| follows(pair, unit)).count();
    let scale = if !is_split && (options.byte_addresses || count(1) > count(3)) { 3 } else { 1 };
    for Record { line, space, address, data } in records {
        let (words, spare) = data.as_chunks::<3>();
        if !spare.is_empty() || address % scale != 0 {
            return Err(fault(source, line, "the record does not hold whole words of three bytes"));
        }
        let word = |&[first, middle, last]: &[u8; 3]| match options.high_byte_first && !is_split {
            true => u32::from_be_bytes([0, first, middle, last]),
            false => u32::from_le_bytes([first, middle, last, 0]),
        };
        let mut words: Vec<u32> = words.iter().map(word).collect();
        if space == Space::L && !options.high_word_first {
            words.chunks_mut(2).for_each(<[u32]>::reverse);
        }
        let block = Block { space, address: address / scale, content: Content::Words(words) };
        if let Some(flaw) = block.flaw() {
            return Err(fault(source, line, &format!("this record {flaw}")));
        }
        append(&mut image.blocks, block);
    }
    image.entry = entry / scale;
    image.ident = (!name.is_empty()).then(|| Ident { name, ..Ident::default() });
    Ok(image)
}

fn fault(source: &Source, line: usize, message: &str) -> Diagnostics {
    LOAD_FILE.at(source.at(source.line_span(line)), message).into()
}

fn append(blocks: &mut Vec<Block>, block: Block) {
    let touches = |last: &&mut Block| {
        (last.space, last.address + last.size()) == (block.space, block.address)
    };
    match (blocks.last_mut().filter(touches), &block.content) {
        (Some(Block { content: Content::Words(words), .. }), Content::Words(more)) => {
            words.extend(more)
        }
        _ => blocks.push(block),
    }
}

fn parse(source: &Source) -> Result<Parsed, Diagnostics> {
    let extension = source.path().extension().and_then(|it| it.to_str()).filter(|it| it.len() <= 2);
    let mut space =
        extension.and_then(|it| Space::from_letter(*it.as_bytes().first()?)).unwrap_or(Space::P);
    let (mut parsed, last) = (Parsed::default(), source.line_of(source.text().len()));
    for line in 1..=last {
        let text = source.text()[source.line_span(line)].trim_matches(|it: char| it <= ' ');
        if text.is_empty() {
            continue;
        }
        let (kind, address, data) = fields(text).map_err(|cause| fault(source, line, cause))?;
        match kind {
            0 => {
                space = SPACES.get((address as usize).wrapping_sub(1)).copied().unwrap_or(space);
                let name = data.iter().filter(|byte| byte.is_ascii_graphic());
                parsed.name = name.map(|&byte| char::from(byte)).collect();
            }
            1..=3 if parsed.records.len() == MAX_BLOCKS => {
                return Err(fault(
                    source,
                    line,
                    &format!("the file is past the limit of {MAX_BLOCKS} records"),
                ));
            }
            1..=3 => parsed.records.push(Record { line, space, address, data }),
            7..=9 => return Ok(Parsed { entry: address, ..parsed }),
            _ => {}
        }
    }
    Err(fault(source, last, "the file ends before its S7, S8 or S9 record"))
}

/// A record's kind, address and data.
fn fields(text: &str) -> Result<(u8, u32, Vec<u8>), &'static str> {
    let [b'S', kind @ (b'0'..=b'3' | b'5'..=b'9'), digits @ ..] = text.as_bytes() else {
        return Err("expected a record, from S0 to S9");
    };
    let digit = |&byte: &u8| char::from(byte).to_digit(16);
    let byte = |pair: &[u8]| Some((digit(pair.first()?)? << 4 | digit(pair.get(1)?)?) as u8);
    let bytes: Option<Vec<u8>> = digits.chunks(2).map(byte).collect();
    let bytes = bytes.ok_or("expected pairs of hexadecimal digits")?;
    let size = [2, 2, 3, 4, 0, 2, 3, 4, 3, 2][usize::from(kind - b'0')];
    let (count, rest, sum) = match &bytes[..] {
        [count, rest @ .., sum] if rest.len() >= size => (*count, rest, *sum),
        _ => return Err("the record is cut off"),
    };
    if usize::from(count) != rest.len() + 1 {
        return Err("the record is not as long as it says");
    } else if sum != checksum(&bytes[..bytes.len() - 1]) {
        return Err("the record's checksum is wrong");
    }
    let address = rest[..size].iter().fold(0, |address, &byte| address << 8 | u32::from(byte));
    Ok((kind - b'0', address, rest[size..].to_vec()))
}

/// Interleaves the files of single bytes.
fn join(files: &[Parsed], sources: &[Source]) -> Result<Parsed, Diagnostics> {
    let shape =
        |file: &Parsed| Vec::from_iter(file.records.iter().map(|it| (it.address, it.data.len())));
    if let Some(odd) = files.iter().position(|file| shape(file) != shape(&files[0])) {
        return Err(LOAD_FILE
            .at(&sources[odd], "its addresses are not those of the lowest byte's file")
            .into());
    }
    let records = files[0].records.iter().enumerate().map(|(index, first)| {
        let bytes = |at| files.iter().map(move |file| file.records[index].data[at]);
        Record { data: (0..first.data.len()).flat_map(bytes).collect(), ..*first }
    });
    Ok(Parsed { name: files[0].name.clone(), records: records.collect(), entry: files[0].entry })
}
