//! Apple's run-length coding. A count byte below 128 is followed by that many units and one more;
//! any above by one unit, to be repeated 257 less that many times.

const MAX_RUN: usize = 128;

/// Packs units of one byte.
pub(crate) fn pack(row: &[u8]) -> Vec<u8> {
    let mut packed = Vec::new();
    let (mut start, mut end) = (0, 0);
    let flush = |literal: &[u8], packed: &mut Vec<u8>| {
        for piece in literal.chunks(MAX_RUN) {
            packed.push(piece.len() as u8 - 1);
            packed.extend(piece);
        }
    };
    for run in row.chunk_by(|a, b| a == b).flat_map(|run| run.chunks(MAX_RUN)) {
        // A run of two saves nothing, and can cost a count byte.
        if run.len() > 2 {
            flush(&row[start..end], &mut packed);
            packed.extend([(257 - run.len()) as u8, run[0]]);
            start = end + run.len();
        }
        end += run.len();
    }
    flush(&row[start..], &mut packed);
    packed
}

/// Unpacks units of `unit` bytes until there are `length` bytes. `None` if there are too few.
pub(crate) fn unpack(mut packed: &[u8], unit: usize, length: usize) -> Option<Vec<u8>> {
    let mut row = Vec::with_capacity(length);
    while row.len() < length {
        match usize::from(*packed.split_off_first()?) {
            MAX_RUN => {}
            count @ ..MAX_RUN => row.extend(packed.split_off(..(count + 1) * unit)?),
            count => row.extend(packed.split_off(..unit)?.repeat(257 - count)),
        }
    }
    Some(row)
}
