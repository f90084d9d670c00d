//! Structured control, after chapter 7 of the assembler's manual. Each statement is turned into
//! ordinary instructions, and into labels that start with `Z_L`.
//!
//! The manual gives the code for tests, but only the registers for `.for`, whose code is our own.

use plugwright_dsp56k_isa::{Condition, Core, Register, Width};

use crate::assembler::Assembler;
use crate::fault::{Fault, Result};
use crate::options::Switch;
use crate::origin::Origin;
use crate::rules;
use crate::symbols::Kind;
use crate::text::{Input, Statement, split_list};

/// The prefix of every generated label.
pub(crate) const LABEL_PREFIX: &str = "Z_L";

/// The second operand of a comparison, the first, and a spare.
const DEFAULT_REGISTERS: [Register; 3] = [Register::X0, Register::A, Register::Y0];

pub(crate) struct Structures {
    open: Vec<Structure>,
    labels: u32,
    jumps: Width,
    registers: [Register; 3],
}

struct Structure {
    origin: Origin,
    /// The directive that closes it.
    closer: &'static str,
    top: String,
    /// Where `.continue` goes.
    next: String,
    end: String,
    /// What the closer assembles at `next`.
    step: Vec<String>,
}

impl Default for Structures {
    fn default() -> Self {
        Self { open: Vec::new(), labels: 0, jumps: Width::Long, registers: DEFAULT_REGISTERS }
    }
}

impl Structures {
    pub(crate) fn unfinished(&self) -> impl Iterator<Item = (Origin, &'static str)> {
        self.open.iter().map(|open| (open.origin, open.closer))
    }

    fn label(&mut self) -> String {
        self.labels += 1;
        format!("{LABEL_PREFIX}{:05}", self.labels)
    }
}

impl Assembler<'_> {
    pub(crate) fn set_structure_jumps(&mut self, statement: &Statement) -> Result<()> {
        crate::directive::width(statement).map(|width| self.structures.jumps = width)
    }

    pub(crate) fn set_structure_registers(&mut self, statement: &Statement) -> Result<()> {
        let mut registers = DEFAULT_REGISTERS;
        for (slot, name) in registers.iter_mut().zip(split_list(statement.only_field()?)) {
            let named = if name.is_empty() {
                Some(*slot)
            } else {
                Register::named(name.as_bytes(), self.options.core)
            };
            *slot = named
                .ok_or_else(|| Fault::syntax(format!("`{name}` is not a register")).about(name))?;
        }
        self.structures.registers = registers;
        Ok(())
    }

    /// Opens a structure, and gives its `top` and `end` labels.
    fn open_structure(&mut self, closer: &'static str) -> (String, String) {
        let [top, next, end] = [(); 3].map(|()| self.structures.label());
        let labels = (top.clone(), end.clone());
        self.structures.open.push(Structure {
            origin: self.origin,
            closer,
            top,
            next,
            end,
            step: Vec::new(),
        });
        labels
    }

    fn close_structure(&mut self, closer: &str) -> Result<Structure> {
        let innermost = self.structures.open.last().map(|open| (open.origin, open.closer));
        self.structures.open.pop_if(|open| open.closer == closer).ok_or_else(|| match innermost {
            Some((origin, other)) => {
                Fault::syntax(format!("expected `{other}` first")).related(origin, "to close this")
            }
            None => Fault::syntax("this closes nothing"),
        })
    }

    fn generate(&mut self, instruction: &str) -> Result<()> {
        self.listing.expansions += 1;
        let result =
            self.execute(&format!("        {instruction}"), &mut Input::file("", self.origin));
        self.listing.expansions -= 1;
        result
    }

    fn generate_label(&mut self, label: &str) -> Result<()> {
        if !self.switches.has(Switch::KeepLocalScope) {
            self.symbols.scopes.begin_stretch();
        }
        self.symbols.define(label, Kind::Label, self.counters.run.into(), self.origin)
    }

    /// The 56300's manual shows branches, and the 56000 has only jumps.
    fn jump_text(&self, condition: Option<Condition>, label: &str) -> String {
        let (letter, always) =
            if self.options.core == Core::Dsp56000 { ('j', "jmp") } else { ('b', "bra") };
        let name = condition.map_or(always.to_owned(), |condition| format!("{letter}{condition}"));
        format!("{name:<7} {}{label}", self.structures.jumps)
    }

    fn jump(&mut self, condition: Option<Condition>, label: &str) -> Result<()> {
        self.generate(&self.jump_text(condition, label))
    }

    /// A short immediate would land in the top byte of these registers, so a long one is forced.
    fn load(&mut self, source: &str, register: Register) -> Result<()> {
        match source.strip_prefix('#').filter(|value| !value.starts_with(['<', '>'])) {
            Some(value) => self.generate(&format!("move    #>{value},{register}")),
            None if source.eq_ignore_ascii_case(register.name()) => Ok(()),
            None => self.generate(&format!("move    {source},{register}")),
        }
    }

    /// Assembles a simple expression, and gives the condition under which it is true.
    fn simple_test(&mut self, fields: &[&str]) -> Result<Condition> {
        let (name, operands) = match *fields {
            [name] => (name, None),
            [left, name, right] => (name, Some((left, right))),
            _ => {
                return Err(Fault::syntax(
                    "expected a condition such as `<eq>`, alone or between two operands",
                ));
            }
        };
        let condition = name
            .strip_prefix('<')
            .and_then(|name| name.strip_suffix('>'))
            .and_then(Condition::named);
        let condition = condition.ok_or_else(|| {
            Fault::syntax(format!("`{name}` is not a condition such as `<eq>`")).about(name)
        })?;
        if let Some((left, right)) = operands {
            self.compare(left, right)?;
        }
        Ok(condition)
    }

    fn compare(&mut self, left: &str, right: &str) -> Result<()> {
        let [second, first, spare] = self.structures.registers;
        let named = |operand: &str| Register::named(operand.as_bytes(), self.options.core);
        let right_is_in_the_way = named(right).is_some_and(|it| first.parts().contains(it));
        if right_is_in_the_way && named(left) == Some(second) {
            self.load(right, spare)?;
            self.load(left, first)?;
            self.load(spare.name(), second)?;
        } else if right_is_in_the_way {
            self.load(right, second).and_then(|()| self.load(left, first))?;
        } else {
            self.load(left, first).and_then(|()| self.load(right, second))?;
        }
        self.generate(&format!("cmp     {second},{first}"))
    }

    /// Assembles the statement's expression, which falls through when true.
    fn jump_unless(
        &mut self,
        statement: &Statement,
        optional_last: &str,
        label: &str,
    ) -> Result<()> {
        let mut fields: Vec<&str> = statement.fields().collect();
        fields.pop_if(|last| last.eq_ignore_ascii_case(optional_last));
        let has = |word: &str| fields.iter().any(|field| field.eq_ignore_ascii_case(word));
        let joiner = match (has("and"), has("or")) {
            (true, true) => {
                return Err(Fault::syntax("`and` and `or` cannot be mixed in one expression"));
            }
            (_, true) => "or",
            _ => "and",
        };
        let passed = self.structures.label();
        let mut tests = fields.split(|field| field.eq_ignore_ascii_case(joiner)).peekable();
        while let Some(test) = tests.next() {
            let condition = self.simple_test(test)?;
            if joiner == "or" && tests.peek().is_some() {
                self.jump(Some(condition), &passed)?;
            } else {
                self.jump(Some(condition.opposite()), label)?;
            }
        }
        self.generate_label(&passed)
    }

    /// An `.if` uses `top` for the start of its `.else`.
    pub(crate) fn begin_structured_if(&mut self, statement: &Statement) -> Result<()> {
        let (otherwise, _) = self.open_structure(".endi");
        self.jump_unless(statement, "then", &otherwise)
    }

    pub(crate) fn structured_else(&mut self) -> Result<()> {
        let mut open = self.close_structure(".endi")?;
        let (otherwise, end) = (std::mem::take(&mut open.top), open.end.clone());
        self.structures.open.push(open);
        if otherwise.is_empty() {
            return Err(Fault::syntax("this `.if` already has an `.else`"));
        }
        self.jump(None, &end)?;
        self.generate_label(&otherwise)
    }

    pub(crate) fn end_structured_if(&mut self) -> Result<()> {
        let open = self.close_structure(".endi")?;
        self.generate_label(if open.top.is_empty() { &open.end } else { &open.top })
    }

    pub(crate) fn begin_while(&mut self, statement: &Statement) -> Result<()> {
        let (top, end) = self.open_structure(".endw");
        self.set_step(vec![self.jump_text(None, &top)]);
        self.generate_label(&top)?;
        self.jump_unless(statement, "do", &end)
    }

    pub(crate) fn begin_repeat(&mut self) -> Result<()> {
        let (top, _) = self.open_structure(".until");
        self.generate_label(&top)
    }

    pub(crate) fn until(&mut self, statement: &Statement) -> Result<()> {
        let open = self.close_structure(".until")?;
        self.generate_label(&open.next)?;
        self.jump_unless(statement, "", &open.top)?;
        self.generate_label(&open.end)
    }

    pub(crate) fn begin_for(&mut self, statement: &Statement) -> Result<()> {
        let (top, end) = self.open_structure(".endf");
        let mut fields: Vec<&str> = statement.fields().collect();
        fields.pop_if(|last| last.eq_ignore_ascii_case("do"));
        let malformed = || {
            Fault::syntax("expected `counter = start to limit`, or `downto`, and perhaps `by step`")
        };
        let (counter, start, direction, limit, step) = match fields[..] {
            [counter, "=", start, direction, limit] => (counter, start, direction, limit, "#1"),
            [counter, "=", start, direction, limit, by, step] if by.eq_ignore_ascii_case("by") => {
                (counter, start, direction, limit, step)
            }
            _ => return Err(malformed()),
        };
        let (operation, past) = match direction.to_ascii_lowercase().as_str() {
            "to" => ("add", "gt"),
            "downto" => ("sub", "lt"),
            _ => return Err(malformed()),
        };
        let [stride, total, target] = self.structures.registers;
        let in_place = counter.eq_ignore_ascii_case(total.name());
        let fetch = (!in_place).then(|| format!("move    {counter},{total}"));
        let advance = [format!("{operation}     {stride},{total}"), self.jump_text(None, &top)];
        self.set_step(fetch.into_iter().chain(advance).collect());
        [(start, total), (limit, target), (step, stride)]
            .into_iter()
            .try_for_each(|(from, to)| self.load(from, to))?;
        self.generate_label(&top)?;
        if !in_place {
            self.generate(&format!("move    {total},{counter}"))?;
        }
        self.generate(&format!("cmp     {target},{total}"))?;
        self.jump(Condition::named(past), &end)
    }

    pub(crate) fn begin_loop(&mut self, statement: &Statement) -> Result<()> {
        let (_, end) = self.open_structure(".endl");
        let count = statement.only_field()?;
        let is_operand = count.starts_with('#')
            || count.contains(':')
            || Register::named(count.as_bytes(), self.options.core).is_some();
        match count {
            "" => self.generate(&format!("do      forever,{end}")),
            _ => self
                .generate(&format!("do      {}{count},{end}", if is_operand { "" } else { "#" })),
        }
    }

    fn set_step(&mut self, step: Vec<String>) {
        if let Some(open) = self.structures.open.last_mut() {
            open.step = step;
        }
    }

    /// `.endw`, `.endf` and `.endl`.
    pub(crate) fn end_structured_loop(&mut self, closer: &str) -> Result<()> {
        let open = self.close_structure(closer)?;
        self.generate_label(&open.next)?;
        let result = open.step.iter().try_for_each(|line| self.generate(line));
        self.generate_label(&open.end).and(result)
    }

    /// `.break` and `.continue`.
    pub(crate) fn leave_loop(&mut self, for_good: bool) -> Result<()> {
        let Some(open) = self.structures.open.iter_mut().rfind(|open| open.closer != ".endi")
        else {
            return Err(Fault::new(
                &rules::IGNORED,
                "this is outside every loop, and does nothing",
            ));
        };
        let is_hardware = open.closer == ".endl";
        let label = if for_good { open.end.clone() } else { open.next.clone() };
        if is_hardware && for_good {
            // A jump alone would leave the loop's registers on the stack.
            self.generate("enddo")?;
        } else if is_hardware {
            open.step = vec!["nop".to_owned()];
        }
        self.jump(None, &label)
    }
}
