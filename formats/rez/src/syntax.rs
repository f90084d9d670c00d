//! The parsed forms of expressions, templates and resource bodies.

use std::ops::RangeInclusive;

use plugwright_ids::FourCc;

use crate::lex::Site;

/// An identifier in lower case, since Rez ignores case everywhere.
pub(crate) type Name = String;

#[derive(Debug)]
pub(crate) struct Expr {
    pub kind: ExprKind,
    pub site: Site,
}

#[derive(Debug)]
pub(crate) enum ExprKind {
    Number(i32),
    Text(Vec<u8>),
    /// Strings side by side, some of them the results of functions.
    Joined(Vec<Expr>),
    /// A symbol, a constant or a label, with its subscripts.
    Name(Name, Vec<Expr>),
    /// A `$$` function, without those signs.
    Call(Name, Vec<Expr>),
    Unary(Unary, Box<Expr>),
    /// Applied from left to right. It is flat so that a long sum cannot exhaust the stack.
    Chain(Box<Expr>, Vec<(Binary, Expr)>),
    /// `condition ? this : that`.
    Choice(Box<[Expr; 3]>),
    /// Values in braces, and how many semicolons were among them.
    Group(Vec<Expr>, usize),
    /// One case of a switch, and its values.
    Case(Name, Vec<Expr>),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Unary {
    Negate,
    Plus,
    Not,
    Complement,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Binary {
    Or,
    And,
    BitOr,
    BitXor,
    BitAnd,
    Equal,
    NotEqual,
    Less,
    Greater,
    AtMost,
    AtLeast,
    ShiftLeft,
    ShiftRight,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

/// One declaration in a `type` statement.
#[derive(Debug)]
pub(crate) struct Field {
    pub kind: FieldKind,
    pub site: Site,
}

#[derive(Debug)]
pub(crate) enum FieldKind {
    Label(Name),
    Scalar(Scalar),
    /// So many zero bits, so many times.
    Fill(u32, Option<Expr>),
    /// Zeros up to a multiple of so many bits.
    Align(u32),
    Array(Array),
    Switch(Vec<Case>),
    /// Fields that are written only if values are left. Apple's headers choose between versions of
    /// a template with macros; with this, the built-in ones take every version.
    Optional(Vec<Field>),
    /// Fields whose values may have braces around them. Only the built-in templates have these too.
    Grouped(Vec<Field>),
}

#[derive(Debug)]
pub(crate) struct Scalar {
    pub shape: Shape,
    /// The size in brackets: bits for a `bitstring`, characters for a string.
    pub size: Option<Expr>,
    /// With one, the resource gives no value for this field.
    pub constant: Option<Expr>,
    /// A symbol with no value is one more than the last.
    pub symbols: Vec<(Name, Option<Expr>)>,
    /// Where each symbol is spelt.
    pub symbol_sites: Vec<Site>,
    pub notation: Notation,
    pub is_unsigned: bool,
    pub site: Site,
}

/// How DeRez prints a field. It changes no byte.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Notation {
    #[default]
    Decimal,
    Hex,
    Octal,
    Binary,
    /// As characters, such as `'TEXT'`.
    Literal,
}

#[derive(Debug)]
pub(crate) struct Case {
    pub name: Name,
    pub site: Site,
    pub fields: Vec<Field>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    /// So many bits.
    Number(u32),
    Bitstring,
    Char,
    String,
    /// A string after a length of so many bits.
    CountedString(u32),
    CString,
    /// So many words: a point or a rectangle.
    Words(usize),
}

#[derive(Debug)]
pub(crate) struct Array {
    pub name: Option<Name>,
    pub name_site: Option<Site>,
    /// Whether DeRez prints each element on one line.
    pub is_wide: bool,
    pub length: Option<Expr>,
    pub fields: Vec<Field>,
}

/// Which resources a statement applies to.
#[derive(Clone, Debug)]
pub(crate) struct Selector {
    pub kind: FourCc,
    pub ids: Option<RangeInclusive<i16>>,
    pub name: Option<Vec<u8>>,
}

impl Field {
    /// Whether a resource's body must give it a value.
    pub(crate) fn takes_value(&self) -> bool {
        match &self.kind {
            FieldKind::Scalar(scalar) => scalar.constant.is_none(),
            FieldKind::Array(_) | FieldKind::Switch(_) => true,
            _ => false,
        }
    }
}

impl Selector {
    pub(crate) fn matches(&self, resource: &plugwright_fork::Resource) -> bool {
        self.kind == resource.kind
            && self.ids.as_ref().is_none_or(|ids| ids.contains(&resource.id))
            && (self.name.is_none() || self.name == resource.name)
    }
}
