//! The `resource` statement.

use plugwright_fork::Resource;

use super::Style;
use crate::Script;

/// One value of a resource's body.
pub(super) enum Item {
    /// A number, a symbol, a point or a rectangle, as it is printed.
    Plain(String),
    /// A number that stands for characters.
    Code(Vec<u8>),
    Text(Vec<u8>),
    Hex(Vec<u8>),
    Array {
        name: Option<String>,
        is_wide: bool,
        elements: Vec<Vec<Item>>,
    },
    Case(String, Vec<Item>),
}

struct Printer<'p> {
    style: &'p Style,
    script: Script,
    text: Vec<u8>,
    depth: usize,
}

pub(super) fn statement(
    resource: &Resource,
    items: &[Item],
    style: &Style,
    script: Script,
) -> Vec<u8> {
    let mut text = style.header("resource", resource, script);
    text.pop();
    let mut printer = Printer { style, script, text, depth: 0 };
    printer.indented(|printer| printer.items(items, false));
    printer.push("};\n\n");
    printer.text
}

impl Printer<'_> {
    fn push(&mut self, text: &str) {
        self.text.extend(text.bytes());
    }

    fn new_line(&mut self) {
        self.text.push(b'\n');
        self.text.extend(std::iter::repeat_n(b'\t', self.depth));
    }

    /// What `body` prints one level in, and then the start of a line for the closing brace.
    fn indented(&mut self, body: impl FnOnce(&mut Self)) {
        self.depth += 1;
        body(self);
        self.depth -= 1;
        self.new_line();
    }

    fn items(&mut self, items: &[Item], is_wide: bool) {
        for (index, item) in items.iter().enumerate() {
            if index > 0 {
                self.push(",");
            }
            if is_wide && index > 0 {
                self.push(" ");
            } else {
                self.new_line();
            }
            self.item(item);
        }
    }

    fn item(&mut self, item: &Item) {
        match item {
            Item::Plain(text) => self.push(text),
            Item::Code(bytes) => self.text.extend(self.style.quoted(bytes, b'\'', self.script)),
            Item::Text(bytes) => self.string(bytes),
            Item::Hex(bytes) => self.hex(bytes),
            Item::Array { name, is_wide, elements } => {
                let name = name.as_ref().map_or(String::new(), |name| format!(" {name}"));
                self.push(&format!("{{\t/* array{name}: {} elements */", elements.len()));
                self.indented(|printer| printer.elements(elements, *is_wide));
                self.push("}");
            }
            Item::Case(name, items) => {
                self.push(&format!("{name} {{"));
                self.indented(|printer| printer.items(items, false));
                self.push("}");
            }
        }
    }

    fn elements(&mut self, elements: &[Vec<Item>], is_wide: bool) {
        for (element, number) in elements.iter().zip(1..) {
            self.new_line();
            self.push(&format!("/* [{number}] */"));
            self.items(element, is_wide);
            // Elements with no values are counted by their semicolons.
            if element.is_empty() {
                self.push(";");
            } else if number < elements.len() {
                self.push(",");
            }
        }
    }

    fn string(&mut self, bytes: &[u8]) {
        let mut width = 0;
        self.push("\"");
        for character in self.script.characters(bytes) {
            let spelt = self.style.spelt(character, b'"', self.script);
            if width > 0 && width + spelt.len() > self.style.width() {
                self.push("\"");
                self.new_line();
                self.push("\"");
                width = 0;
            }
            width += spelt.len();
            self.text.extend(spelt);
        }
        self.push("\"");
    }

    fn hex(&mut self, bytes: &[u8]) {
        if bytes.is_empty() {
            self.push("$\"\"");
        }
        let group = |pair: &[u8]| pair.iter().map(|byte| format!("{byte:02X}")).collect::<String>();
        for (index, line) in bytes.chunks(self.style.hex_bytes()).enumerate() {
            if index > 0 {
                self.new_line();
            }
            self.push(&format!("$\"{}\"", Vec::from_iter(line.chunks(2).map(group)).join(" ")));
        }
    }
}
