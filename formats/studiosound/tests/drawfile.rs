//! Drawfiles laid out by hand.
#![cfg(test)]

use plugwright_studiosound::drawfile::{Error, Summary, check};

/// An object with an empty bounding box.
fn object(kind: u32, body: &[u32]) -> Vec<u32> {
    [&[kind, 24 + 4 * body.len() as u32, 0, 0, 0, 0], body].concat()
}

fn path(style: u32, elements: &[u32]) -> Vec<u32> {
    object(2, &[&[0, 0, 0, style], elements].concat())
}

fn group(members: &[u32]) -> Vec<u32> {
    object(6, &[&[0; 3], members].concat())
}

fn file(objects: &[u32]) -> Vec<u8> {
    let header = [u32::from_le_bytes(*b"Draw"), 201, 0, 0, 0, 0, 256, 0, 801 * 256, 600 * 256];
    header.iter().chain(objects).flat_map(|word| word.to_le_bytes()).collect()
}

#[test]
fn groups_tags_dashes_and_unknown_objects_are_walked() {
    let dashed = path(0x80, &[0, 2, 99, 99, 2, 1, 1, 6, 9, 9, 9, 9, 9, 9, 5, 0]);
    let tagged = object(7, &[&[1], path(0, &[0]).as_slice(), &[99]].concat());
    let objects = [vec![0, 12, 0], group(&group(&dashed)), tagged, vec![0x65, 8]].concat();
    assert_eq!(check(&file(&objects)), Ok(Summary { width: 800, height: 600, objects: 6 }));
}

#[test]
fn each_fault_is_placed() {
    for (objects, error) in [
        (vec![2, 0], Error::ObjectSize(40)),
        (vec![0, 10, 0], Error::ObjectSize(40)),
        (vec![0, 16, 0], Error::Overrun(40)),
        ([group(&[0, 12]), vec![0, 8]].concat(), Error::Overrun(76)),
        (object(7, &[1]), Error::Overrun(68)),
        (path(0, &[2, 1, 1]), Error::Path(40)),
        (path(0, &[77, 0]), Error::Path(40)),
        (path(0x80, &[0, u32::MAX, 0]), Error::Path(40)),
    ] {
        assert_eq!(check(&file(&objects)), Err(error));
    }
    let mut newer = file(&[]);
    newer[4] = 202;
    assert_eq!(check(&newer), Err(Error::Version(202)));
}
