//! The names that a synthesizer gives its host.

use std::collections::BTreeMap;

use super::super::com::{
    Class, E_INVALIDARG, E_POINTER, Face, Object, Out, Outcome, S_FALSE, require, task_copy,
};
use super::super::text::write_narrow;
use super::abi::{IMfxInstrument, IMfxNameList2, MfxInstrument, MfxNameList, MfxNameList2};
use crate::adapters::cakewalk::Instrument;

const SEVEN_BITS: i32 = 1 << 7;
const FOURTEEN_BITS: i32 = 1 << 14;

type ListOut<'a> = Out<'a, Option<IMfxNameList2>>;

impl Class for Instrument {
    fn faces(&self) -> Vec<Face<Self>> {
        vec![Face::of::<IMfxInstrument>()]
    }
}

fn patch(bank: i32, program: i32) -> Outcome<(u16, u8)> {
    require(
        (0..FOURTEEN_BITS).contains(&bank) && (0..SEVEN_BITS).contains(&program),
        E_INVALIDARG,
    )?;
    Ok((bank as u16, program as u8))
}

impl Instrument {
    fn list(&self, range: i32, names: BTreeMap<u16, String>) -> Outcome<IMfxNameList2> {
        let names = names.into_iter().map(|(number, name)| (number.into(), name));
        let names = names.filter(|&(number, _)| number < range).collect();
        Object::create(List { title: self.name.clone(), range, names }).interface()
    }
}

impl MfxInstrument for Object<Instrument> {
    unsafe fn name(&self, buffer: *mut u8, size: i32) -> Outcome {
        // SAFETY: the host passes a buffer with its size.
        unsafe { write_narrow(&self.name, buffer, size) }
    }

    fn banks(&self, banks: Out<*mut i32>, count: Out<i32>) -> Outcome {
        let numbers = self.bank_numbers();
        count.set(numbers.len() as i32)?;
        banks.fill(|| task_copy(&numbers))
    }

    fn is_drum_kit(&self, bank: i32, program: i32) -> Outcome {
        require(
            self.patches.get(&patch(bank, program)?).is_some_and(|patch| patch.is_drum_kit),
            S_FALSE,
        )
    }

    fn is_diatonic(&self, bank: i32, program: i32) -> Outcome {
        require(self.keys_of(patch(bank, program)?).is_empty(), S_FALSE)
    }

    fn patch_names(&self, bank: i32, names: ListOut) -> Outcome {
        names.give(|| self.list(SEVEN_BITS, self.patches_of(patch(bank, 0)?.0)))
    }

    fn key_names(&self, bank: i32, program: i32, names: ListOut) -> Outcome {
        names.give(|| self.list(SEVEN_BITS, self.keys_of(patch(bank, program)?).clone()))
    }

    fn controller_names(&self, names: ListOut) -> Outcome {
        names.give(|| self.list(SEVEN_BITS, self.controllers.clone()))
    }

    fn rpn_names(&self, names: ListOut) -> Outcome {
        names.give(|| self.list(FOURTEEN_BITS, self.rpns.clone()))
    }

    fn nrpn_names(&self, names: ListOut) -> Outcome {
        names.give(|| self.list(FOURTEEN_BITS, self.nrpns.clone()))
    }
}

struct List {
    title: String,
    range: i32,
    /// In order of their numbers.
    names: Vec<(i32, String)>,
}

impl Class for List {
    fn faces(&self) -> Vec<Face<Self>> {
        vec![Face::of::<IMfxNameList2>()]
    }
}

impl List {
    fn name_of(&self, number: i32) -> Option<&str> {
        let place = self.names.binary_search_by_key(&number, |&(number, _)| number).ok()?;
        Some(&self.names[place].1)
    }

    /// A cursor counts from 1, and is 0 past the end.
    fn cursor(&self, place: usize) -> usize {
        if place < self.names.len() { place + 1 } else { 0 }
    }
}

impl MfxNameList for Object<List> {
    unsafe fn title(&self, buffer: *mut u8, size: i32) -> Outcome {
        // SAFETY: the host passes a buffer with its size.
        unsafe { write_narrow(&self.title, buffer, size) }
    }

    fn max_names(&self, count: Out<i32>) -> Outcome {
        count.set(self.range)
    }

    unsafe fn at(&self, index: i32, buffer: *mut u8, size: i32) -> Outcome {
        // SAFETY: the host passes a buffer with its size.
        unsafe { write_narrow(self.name_of(index).unwrap_or_default(), buffer, size) }?;
        require((0..self.range).contains(&index), E_INVALIDARG)
    }
}

impl MfxNameList2 for Object<List> {
    fn count(&self, count: Out<i32>) -> Outcome {
        count.set(self.names.len() as i32)
    }

    fn start(&self, cursor: Out<usize>) -> Outcome {
        cursor.set(self.cursor(0))
    }

    unsafe fn next(
        &self,
        cursor: Option<&mut usize>,
        number: Out<i32>,
        buffer: *mut u8,
        size: i32,
    ) -> Outcome {
        let cursor = cursor.ok_or(E_POINTER)?;
        let (own, name) =
            cursor.checked_sub(1).and_then(|place| self.names.get(place)).ok_or(S_FALSE)?;
        number.set(*own)?;
        // SAFETY: the host passes a buffer with its size.
        unsafe { write_narrow(name, buffer, size) }?;
        *cursor = self.cursor(*cursor);
        Ok(())
    }

    unsafe fn look_up(&self, number: i32, buffer: *mut u8, size: i32) -> Outcome {
        let name = self.name_of(number);
        // SAFETY: the host passes a buffer with its size.
        unsafe { write_narrow(name.unwrap_or_default(), buffer, size) }?;
        require(name.is_some(), S_FALSE)
    }
}
