//! What follows a statement's keyword: a type, and in parentheses an ID, a name and attributes.

use plugwright_fork::{Attributes, Resource};
use plugwright_ids::FourCc;

use super::Compiler;
use crate::Parsed;
use crate::evaluate::{Evaluator, Value};
use crate::syntax::{Expr, ExprKind, Selector};

/// Each attribute's bit, and the keywords that set and clear it.
const ATTRIBUTES: [(u8, &str, &str); 6] = [
    (0x40, "sysheap", "appheap"),
    (0x20, "purgeable", "nonpurgeable"),
    (0x10, "locked", "unlocked"),
    (0x08, "protected", "unprotected"),
    (0x04, "preload", "nonpreload"),
    (0x02, "changed", "unchanged"),
];

/// Not yet worked out: in `include` and `change`, `$$ID` and its kin differ for each resource.
pub(super) struct Header {
    kind: Expr,
    arguments: Vec<Expr>,
}

impl Compiler<'_, '_> {
    pub(super) fn header(&mut self) -> Parsed<Header> {
        let mut header = Header { kind: self.parser.expression()?, arguments: Vec::new() };
        if self.parser.eat("(") {
            header.arguments = self.parser.list(")")?;
        }
        Ok(header)
    }

    /// A header that must give an ID, as a resource with no data.
    pub(super) fn new_resource(&mut self) -> Parsed<Resource> {
        let header = self.header()?;
        if header.arguments.is_empty() {
            return Err(self.parser.unexpected("an ID in parentheses"));
        }
        header.apply(self.evaluator(), Resource::new(FourCc([0; 4]), 0, Vec::new()))
    }

    /// A type, then perhaps `(id)`, `(first:last)` or `("name")`.
    pub(super) fn selector(&mut self) -> Parsed<Selector> {
        let code = self.parser.resource_type()?;
        let mut selector = Selector { kind: kind(self.evaluator(), &code)?, ids: None, name: None };
        if !self.parser.eat("(") {
            return Ok(selector);
        }
        let first = self.parser.expression()?;
        let last = if self.parser.eat(":") { Some(self.parser.expression()?) } else { None };
        self.parser.expect(")")?;
        let evaluator = self.evaluator();
        match (evaluator.value(&first)?, last) {
            (Value::Text(name), None) => selector.name = Some(name),
            (_, last) => {
                let last = id(evaluator, last.as_ref().unwrap_or(&first))?;
                selector.ids = Some(id(evaluator, &first)?..=last);
            }
        }
        Ok(selector)
    }
}

impl Header {
    /// Gives `resource` this type, and this ID, name and attributes if there are parentheses.
    pub(super) fn apply(&self, evaluator: Evaluator, resource: Resource) -> Parsed<Resource> {
        let evaluator = evaluator.about(&resource);
        let kind = kind(evaluator, &self.kind)?;
        let [first, rest @ ..] = &self.arguments[..] else {
            return Ok(Resource { kind, ..resource });
        };
        let (id, mut name, mut bits) = (id(evaluator, first)?, None, 0);
        for argument in rest {
            if let Some(changed) = keyword(argument, bits) {
                bits = changed;
                continue;
            }
            let fault = |message| Err(evaluator.fault(argument.site, message));
            match evaluator.value(argument)? {
                Value::Number(number @ 0..=255) => bits |= number as u8,
                Value::Number(_) => return fault("attributes must fit in a byte"),
                Value::Text(text) if text.len() > 255 => return fault("a name holds 255 bytes"),
                // `$$Name` of a resource with no name must not give it an empty one.
                Value::Text(text)
                    if text.is_empty() && matches!(argument.kind, ExprKind::Call(..)) => {}
                Value::Text(text) => name = Some(text),
            }
        }
        Ok(Resource { kind, id, name, attributes: Attributes(bits), data: resource.data })
    }
}

/// `bits` after the attribute keyword `argument`, if it is one.
fn keyword(argument: &Expr, bits: u8) -> Option<u8> {
    let ExprKind::Name(word, _) = &argument.kind else { return None };
    ATTRIBUTES.iter().find_map(|&(bit, set, clear)| {
        (word == set).then_some(bits | bit).or((word == clear).then_some(bits & !bit))
    })
}

fn kind(evaluator: Evaluator, code: &Expr) -> Parsed<FourCc> {
    Ok(evaluator.number(code)?.cast_unsigned().into())
}

/// Sources write negative IDs as unsigned words too, such as `0xBF80`.
fn id(evaluator: Evaluator, id: &Expr) -> Parsed<i16> {
    match evaluator.number(id)? {
        number @ -0x8000..=0xFFFF => Ok(number as i16),
        number => Err(evaluator.fault(id.site, format!("the ID {number} does not fit in 16 bits"))),
    }
}
