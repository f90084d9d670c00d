//! Expressions, and the values in a resource's body.

use super::Parser;
use crate::lex::{Kind, Site};
use crate::rules::{REZ_CODE_PAGE, REZ_SYNTAX};
use crate::syntax::{Binary, Expr, ExprKind, Unary};
use crate::{Fault, Parsed, Script, literal};

const UNARY: [(&str, Unary); 4] =
    [("-", Unary::Negate), ("+", Unary::Plus), ("!", Unary::Not), ("~", Unary::Complement)];

/// An operator and how tightly it binds, as in C.
fn binary(text: &str) -> Option<(Binary, u8)> {
    Some(match text {
        "||" => (Binary::Or, 1),
        "&&" => (Binary::And, 2),
        "|" => (Binary::BitOr, 3),
        "^" => (Binary::BitXor, 4),
        "&" => (Binary::BitAnd, 5),
        "==" => (Binary::Equal, 6),
        "!=" => (Binary::NotEqual, 6),
        "<" => (Binary::Less, 7),
        ">" => (Binary::Greater, 7),
        "<=" => (Binary::AtMost, 7),
        ">=" => (Binary::AtLeast, 7),
        "<<" => (Binary::ShiftLeft, 8),
        ">>" => (Binary::ShiftRight, 8),
        "+" => (Binary::Add, 9),
        "-" => (Binary::Subtract, 9),
        "*" => (Binary::Multiply, 10),
        "/" => (Binary::Divide, 10),
        "%" => (Binary::Remainder, 10),
        _ => return None,
    })
}

impl Parser<'_, '_> {
    /// An expression that takes up the rest of a directive.
    pub(crate) fn whole_expression(&mut self) -> Parsed<Expr> {
        let expression = self.expression()?;
        self.eat(";");
        match self.token.kind {
            Kind::LineEnd => Ok(expression),
            _ => Err(self.unexpected("the end of the line")),
        }
    }

    pub(crate) fn expression(&mut self) -> Parsed<Expr> {
        self.nested(|parser| {
            let first = parser.chain(0)?;
            if !parser.eat("?") {
                return Ok(first);
            }
            let this = parser.expression()?;
            parser.expect(":")?;
            let site = first.site;
            Ok(Expr { kind: ExprKind::Choice(Box::new([first, this, parser.expression()?])), site })
        })
    }

    /// A resource type. Braces after a name are a template here, not the values of a case.
    pub(crate) fn resource_type(&mut self) -> Parsed<Expr> {
        let site = self.token.site;
        match self.eat_name() {
            Some(name) => Ok(Expr { kind: ExprKind::Name(name, Vec::new()), site }),
            None => self.expression(),
        }
    }

    /// An expression in brackets, if one comes next.
    pub(super) fn bracketed(&mut self) -> Parsed<Option<Expr>> {
        if !self.eat("[") {
            return Ok(None);
        }
        let expression = self.expression()?;
        self.expect("]")?;
        Ok(Some(expression))
    }

    /// Values in braces, and the number of semicolons among them.
    pub(crate) fn values(&mut self) -> Parsed<(Vec<Expr>, usize)> {
        self.expect("{")?;
        let (mut values, mut semicolons) = (Vec::new(), 0);
        while !self.eat("}") {
            if self.eat(";") {
                semicolons += 1;
            } else if !self.eat(",") {
                let value = self.expression()?;
                let is_closed = matches!(value.kind, ExprKind::Group(..) | ExprKind::Case(..));
                if !(is_closed || self.is(",") || self.is(";") || self.is("}")) {
                    return Err(self.unexpected("`,` or `}`"));
                }
                values.push(value);
            }
        }
        Ok((values, semicolons))
    }

    /// Operands joined by operators that bind more tightly than `floor`.
    fn chain(&mut self, floor: u8) -> Parsed<Expr> {
        let first = self.unary()?;
        let mut rest = Vec::new();
        while self.token.kind == Kind::Punctuation
            && let Some((operator, strength)) = binary(self.sources().text(self.token.site))
            && strength > floor
        {
            self.advance();
            rest.push((operator, self.chain(strength)?));
        }
        let Some((_, last)) = rest.last() else { return Ok(first) };
        let site = spanning(first.site, last.site);
        Ok(Expr { kind: ExprKind::Chain(Box::new(first), rest), site })
    }

    fn unary(&mut self) -> Parsed<Expr> {
        let site = self.token.site;
        let Some(operator) = self.eat_from(&UNARY) else { return self.operand() };
        let operand = self.nested(Self::unary)?;
        let site = spanning(site, operand.site);
        Ok(Expr { kind: ExprKind::Unary(operator, Box::new(operand)), site })
    }

    /// A value with no operator outside parentheses.
    pub(crate) fn operand(&mut self) -> Parsed<Expr> {
        let site = self.token.site;
        let kind = match self.token.kind {
            Kind::Number => self.number(literal::number)?,
            Kind::Code => self.number(literal::code)?,
            Kind::Text | Kind::HexText | Kind::Function => self.strings()?,
            Kind::Word => self.name()?,
            _ if self.is("{") => self.values().map(|(all, count)| ExprKind::Group(all, count))?,
            _ if self.is("(") => {
                self.advance();
                let inner = self.expression()?;
                return self.expect(")").map(|()| inner);
            }
            _ => return Err(self.unexpected("a value")),
        };
        Ok(Expr { kind, site })
    }

    fn number(&mut self, value: fn(&str) -> Result<i32, String>) -> Parsed<ExprKind> {
        let number = value(self.sources().text(self.token.site));
        let number = number.map_err(|cause| self.bad_literal(cause))?;
        self.advance();
        Ok(ExprKind::Number(number))
    }

    fn name(&mut self) -> Parsed<ExprKind> {
        let name = self.expect_name()?;
        if self.is("{") {
            return Ok(ExprKind::Case(name, self.values()?.0));
        }
        let mut subscripts = Vec::new();
        while self.eat("[") {
            subscripts.extend(self.list("]")?);
        }
        Ok(ExprKind::Name(name, subscripts))
    }

    /// Strings and functions side by side.
    fn strings(&mut self) -> Parsed<ExprKind> {
        let mut parts = Vec::new();
        loop {
            let site = self.token.site;
            let kind = match self.token.kind {
                Kind::Text | Kind::HexText => ExprKind::Text(self.literals()?),
                Kind::Function => self.call()?,
                _ if parts.len() > 1 => return Ok(ExprKind::Joined(parts)),
                _ => return Ok(parts.pop().map_or(ExprKind::Text(Vec::new()), |only| only.kind)),
            };
            parts.push(Expr { kind, site });
        }
    }

    fn literals(&mut self) -> Parsed<Vec<u8>> {
        let mut bytes = Vec::new();
        loop {
            let text = self.sources().text(self.token.site);
            let appended = match self.token.kind {
                Kind::Text => literal::append_text(text, &mut bytes),
                Kind::HexText => literal::append_hex(text, &mut bytes).map(|()| None),
                _ => return Ok(bytes),
            };
            let foreign = appended.map_err(|cause| self.bad_literal(cause))?;
            if self.token.kind == Kind::Text && self.sources().options.script == Script::Roman {
                self.check_code_page(foreign);
            }
            self.advance();
        }
    }

    fn check_code_page(&mut self, foreign: Option<char>) {
        let site = self.token.site;
        if let Some(foreign) = foreign {
            let message = format!("MacRoman has no `{foreign}`, so it is stored as UTF-8");
            let warning = REZ_CODE_PAGE.at(self.sources().locate(site), message);
            self.stream.warn(warning.help("write other bytes as `\\0xNN`"));
        } else if let Some(meant) = literal::meant_for_windows(self.sources().text(site)) {
            let message = format!("this text looks like Windows-1252: a Mac will garble `{meant}`");
            let warning = REZ_CODE_PAGE.at(self.sources().locate(site), message);
            self.stream.warn(warning.help("save the file as UTF-8"));
        }
    }

    fn call(&mut self) -> Parsed<ExprKind> {
        let site = self.advance();
        let name = self.sources().name(site).split_off("$$".len());
        let arguments = if self.eat("(") { self.list(")")? } else { Vec::new() };
        Ok(ExprKind::Call(name, arguments))
    }

    /// Expressions separated by commas, and the `close` after them.
    pub(crate) fn list(&mut self, close: &str) -> Parsed<Vec<Expr>> {
        let mut list = Vec::new();
        while !self.eat(close) {
            if !list.is_empty() {
                self.expect(",")?;
            }
            list.push(self.expression()?);
        }
        Ok(list)
    }

    fn bad_literal(&self, cause: String) -> Fault {
        self.sources().fault(&REZ_SYNTAX, self.token.site, cause)
    }
}

/// From `first` to `last`, unless a macro has put them far apart.
fn spanning(first: Site, last: Site) -> Site {
    const NEAR: u32 = 120;
    let is_near = first.source == last.source && (first.end..first.end + NEAR).contains(&last.end);
    if is_near { Site { end: last.end, ..first } } else { first }
}
