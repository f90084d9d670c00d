//! Finds where an array or a string ends.

use std::cmp::Ordering;

use super::{Claim, Reader};
use crate::syntax::{Field, FieldKind, Name, Scalar, Shape};

impl Claim<'_> {
    /// How `value` compares with what is stored, which may be signed or not.
    pub(super) fn compare(&self, value: i32) -> Ordering {
        let stored = i64::from(self.stored);
        if value < 0 && i64::from(value) + (1 << self.bits.min(32)) == stored {
            return Ordering::Equal;
        }
        i64::from(value).cmp(&stored)
    }
}

impl<'t> Reader<'t> {
    fn verdict(&self, claim: &Claim) -> Option<Ordering> {
        Some(claim.compare(self.evaluator().number(claim.formula).ok()?))
    }

    /// Drops the claims that have proved true, and fails if one has proved false.
    pub(super) fn settle_claims(&mut self) -> Option<()> {
        let mut open = Vec::new();
        for claim in &self.claims {
            match self.verdict(claim) {
                None => open.push(*claim),
                Some(Ordering::Equal) => {}
                Some(_) => return None,
            }
        }
        self.claims = open;
        Some(())
    }

    /// The fields that are certain to follow the one being read.
    fn following(&self) -> impl Iterator<Item = &'t Field> {
        self.ahead.iter().rev().map_while(|fields| *fields).flatten()
    }

    /// The bits of a `fill` or an `align` at `offset`.
    pub(super) fn padding(&self, field: &Field, offset: usize) -> Option<usize> {
        match &field.kind {
            FieldKind::Fill(unit, count) => {
                count.as_ref().map_or(Some(1), |it| self.size(it))?.checked_mul(*unit as usize)
            }
            FieldKind::Align(unit) => Some(offset.next_multiple_of(*unit as usize) - offset),
            _ => None,
        }
    }

    /// The bits of a field whose size does not depend on its value.
    fn fixed_bits(&self, field: &Field, offset: usize) -> Option<usize> {
        let scalar = match &field.kind {
            FieldKind::Label(_) => return Some(0),
            FieldKind::Scalar(scalar) => scalar,
            _ => return self.padding(field, offset),
        };
        let size = || self.size(scalar.size.as_ref()?);
        match scalar.shape {
            Shape::Number(_) | Shape::Bitstring => self.number_bits(scalar),
            Shape::Char => Some(8),
            Shape::Words(count) => Some(16 * count),
            Shape::String | Shape::CString => size()?.checked_mul(8),
            Shape::CountedString(bits) => size()?.checked_mul(8)?.checked_add(bits as usize),
        }
    }

    pub(super) fn number_bits(&self, scalar: &Scalar) -> Option<usize> {
        match scalar.shape {
            Shape::Number(bits) => Some(bits as usize),
            Shape::Bitstring => self.size(scalar.size.as_ref()?),
            _ => None,
        }
    }

    /// How the claims would come out if the field being read ended at `end`, with `count` elements
    /// if it is the `array` of that name. `None` if no claim depends on that.
    pub(super) fn suppose_end(
        &mut self,
        array: Option<&Name>,
        count: usize,
        mut end: usize,
    ) -> Option<Ordering> {
        if self.claims.is_empty() {
            return None;
        }
        let mut labels = Vec::new();
        for field in self.following() {
            let Some(bits) = self.fixed_bits(field, end) else { break };
            if let FieldKind::Label(name) = &field.kind {
                labels.push((name, end as i32));
            }
            end = end.saturating_add(bits).min(i32::MAX as usize);
        }
        labels.iter().for_each(|(name, at)| self.progress.set_label(name, Some(*at)));
        array.into_iter().for_each(|name| self.progress.set_count(name, Some(count as i32)));
        let verdict = self.claims.iter().filter_map(|it| self.verdict(it)).reduce(Ordering::then);
        labels.iter().for_each(|(name, _)| self.progress.set_label(name, None));
        array.into_iter().for_each(|name| self.progress.set_count(name, None));
        verdict
    }

    /// The bits that the following fields need at least.
    fn bits_reserved(&self) -> usize {
        let sizes = self.following().filter_map(|field| self.fixed_bits(field, 0));
        sizes.fold(0, usize::saturating_add)
    }

    /// Whether an array that nothing counts should end here.
    pub(super) fn seems_to_end(&self) -> bool {
        let is_at_constant = || {
            let next = self.following().find(|it| !matches!(it.kind, FieldKind::Label(_)))?;
            let FieldKind::Scalar(scalar) = &next.kind else { return None };
            let (formula, bits) = (scalar.constant.as_ref()?, self.number_bits(scalar)?);
            self.verdict(&Claim { formula, stored: self.peek(bits)?, bits })
        };
        self.bits_left() <= self.bits_reserved()
            || (self.attempt.ends_at_constant && is_at_constant() == Some(Ordering::Equal))
    }

    /// The bytes of a string that has neither a size nor a length of its own.
    pub(super) fn string_length(&mut self) -> Option<usize> {
        self.settle_claims()?;
        let (mut least, mut most) = (0, self.bits_left().checked_sub(self.bits_reserved())? / 8);
        // The longest that makes no claim too large. With no claim, that is all that is left.
        while least < most {
            let middle = most - (most - least) / 2;
            match self.suppose_end(None, 0, self.offset + 8 * middle) {
                Some(Ordering::Greater) => most = middle - 1,
                _ => least = middle,
            }
        }
        Some(least)
    }
}
