use std::path::Path;

use plugwright_diagnostics::{Diagnostic, Diagnostics, Rule, Severity, quoted_list};

use crate::layout::{definition, word, word_at};
use crate::{
    Description, Entries, HEADER_BYTES, MAX_FILE_BYTES, MAX_PARAMETERS, Parameter, PlugIn,
    RESERVED_WORDS, arm, charset, check, rules,
};

/// Whether a file that starts with `head` looks like a plug-in, even a faulty one.
///
/// The format has no magic number, so this goes by the shape of the header.
pub fn recognises(head: &[u8]) -> bool {
    use word::{COPYRIGHT, CREATE, FLAGS, KILL, PREPARE, START, TITLE, VERSION};
    let word = |index: usize| word_at(head, 4 * index).unwrap_or_default() as usize;
    let offsets = [TITLE, START, KILL, PREPARE, CREATE, COPYRIGHT, VERSION].map(word);
    let likely = offsets.iter().filter(|at| (HEADER_BYTES..MAX_FILE_BYTES).contains(at)).count();
    let oddities = RESERVED_WORDS.filter(|&index| word(index) != 0).count()
        // Any other format's magic number is where the flags are.
        + 3 * usize::from(word(FLAGS) > 0xFF)
        + (offsets.len() - likely);
    likely >= 4 && oddities <= 4
}

/// Reads a plug-in and checks it against every rule. `path` is only shown.
///
/// `None` comes with an error, when the header does not lead to everything that a plug-in has.
pub fn read(path: &Path, bytes: &[u8], findings: &mut Diagnostics) -> Option<PlugIn> {
    let length = bytes.len();
    if length < HEADER_BYTES || !recognises(bytes) {
        let message = match length {
            ..HEADER_BYTES => format!("the file has {length} bytes, too few for the header's 128"),
            _ => "the file does not start with the header of a StudioSound plug-in".into(),
        };
        findings.push(rules::FILE.at(path, message));
        return None;
    }
    let mut reader = Reader { path, bytes, findings, cut_off: Vec::new(), is_whole: true };
    let (description, entries) = (reader.description(), reader.entries());
    reader.check_slots();
    reader.check_unused_bits(&entries);
    if !reader.finish() {
        return None;
    }
    findings.extend(check(&description, &|_| path.into()));
    for (offset, later) in arm::reachable_later(bytes, entries.documented()) {
        let fault = rules::ARMV3.at(path, format!("the code at offset {offset:#x} is {later}"));
        // It may be data that a routine steps over.
        findings.push(fault.severity(Severity::Warning));
    }
    Some(PlugIn { description, entries, bytes: bytes.to_vec() })
}

struct Reader<'a> {
    path: &'a Path,
    bytes: &'a [u8],
    findings: &'a mut Diagnostics,
    /// The parts that end past the end of the file, which make one finding between them.
    cut_off: Vec<String>,
    is_whole: bool,
}

impl<'a> Reader<'a> {
    fn description(&mut self) -> Description {
        Description {
            effect_type: self.word(word::FLAGS) as u8,
            title: self.string("title", self.word(word::TITLE)),
            copyright: self.string("copyright line", self.word(word::COPYRIGHT)),
            version: self.string("version", self.word(word::VERSION)),
            help: self.optional(word::HELP).map(|offset| self.string("help text", offset)),
            parameters: std::array::from_fn(|slot| self.parameter(slot)),
            drawfile: self.drawfile(),
        }
    }

    fn entries(&mut self) -> Entries {
        Entries {
            start: self.code("start", word::START),
            kill: self.code("kill", word::KILL),
            texts: std::array::from_fn(|slot| {
                let index = word::PARAMETER_CODE + slot;
                self.optional(index).map(|_| self.code(&format!("parameter {}", slot + 1), index))
            }),
            prepare: self.code("prepare", word::PREPARE),
            create: self.code("create", word::CREATE),
            reserved: RESERVED_WORDS.filter_map(|at| Some((at, self.optional(at)?))).collect(),
        }
    }

    fn parameter(&mut self, slot: usize) -> Option<Parameter> {
        let (number, offset) = (slot + 1, self.optional(word::DEFINITIONS + slot)?);
        let bytes =
            self.words(&format!("parameter {number} definition"), offset, definition::BYTES)?;
        let field = |at| word_at(bytes, at).unwrap_or_default();
        let (unit, padding) = split_at_zero(&bytes[definition::UNIT]);
        if padding.iter().any(|&byte| byte != 0) {
            self.report(
                &rules::TEXT,
                format!("parameter {number}'s unit is not padded with zeros"),
            );
        }
        let help = format!("parameter {number} help text");
        Some(Parameter {
            name: charset::decode(split_at_zero(&bytes[definition::NAME]).0),
            unit: charset::decode(unit),
            min: field(definition::MIN),
            max: field(definition::MAX),
            default: field(definition::DEFAULT),
            help: (field(definition::HELP) != 0)
                .then(|| self.string(&help, offset.wrapping_add(field(definition::HELP)))),
        })
    }

    fn drawfile(&mut self) -> Option<Vec<u8>> {
        match (self.word(word::DRAWFILE), self.word(word::DRAWFILE_SIZE)) {
            (0, 0) => None,
            (offset, size) => self.words("Drawfile", offset, size as usize).map(<[u8]>::to_vec),
        }
    }

    fn code(&mut self, routine: &str, index: usize) -> u32 {
        self.words(&format!("{routine} code"), self.word(index), 4);
        self.word(index)
    }

    fn string(&mut self, what: &str, offset: u32) -> String {
        let Some(rest) = self.past_header(what, offset) else { return String::new() };
        let (text, terminator) = split_at_zero(rest);
        if terminator.is_empty() {
            self.cut_off.push(what.into());
        } else if !offset.is_multiple_of(4) {
            // Strings are read by the byte, so this does no harm.
            self.findings.push(self.unaligned(what, offset).severity(Severity::Note));
        }
        charset::decode(text)
    }

    /// Something of `size` bytes that must start on a word.
    fn words(&mut self, what: &str, offset: u32, size: usize) -> Option<&'a [u8]> {
        let Some(bytes) = self.past_header(what, offset)?.get(..size) else {
            self.cut_off.push(what.into());
            return None;
        };
        if !offset.is_multiple_of(4) {
            self.fail(self.unaligned(what, offset));
            return None;
        }
        Some(bytes)
    }

    fn past_header(&mut self, what: &str, offset: u32) -> Option<&'a [u8]> {
        if (offset as usize) < HEADER_BYTES {
            let message = format!("the offset of the {what} is {offset}, which is in the header");
            self.fail(rules::OFFSET.at(self.path, message));
            return None;
        }
        Some(self.bytes.get(offset as usize..).unwrap_or_default())
    }

    fn unaligned(&self, what: &str, offset: u32) -> Diagnostic {
        rules::OFFSET
            .at(self.path, format!("the {what}, at offset {offset:#x}, is not word-aligned"))
    }

    fn check_slots(&mut self) {
        let used = |first: usize| -> [bool; MAX_PARAMETERS] {
            std::array::from_fn(|slot| self.word(first + slot) != 0)
        };
        let (defined, coded) = (used(word::DEFINITIONS), used(word::PARAMETER_CODE));
        for slot in 0..MAX_PARAMETERS {
            let number = slot + 1;
            if slot > 0 && defined[slot] && !defined[slot - 1] {
                let message = format!("parameter {number} is used, but parameter {slot} is not");
                self.report(&rules::PARAMETER, message);
            }
            if defined[slot] != coded[slot] {
                let has = if coded[slot] { "code but no definition" } else { "no code" };
                self.report(&rules::HEADER, format!("parameter {number} has {has}"));
            }
        }
    }

    fn check_unused_bits(&mut self, entries: &Entries) {
        let flags = self.word(word::FLAGS);
        if flags > 0xFF {
            self.report(&rules::HEADER, format!("the flags, {flags:#x}, have bits above the type"));
        }
        let zero = self.optional(word::ZERO).map(|value| (word::ZERO, value));
        for (index, value) in zero.into_iter().chain(entries.reserved.clone()) {
            self.report(&rules::HEADER, format!("reserved word {index} is {value:#x}, not zero"));
        }
    }

    /// Whether everything could be read.
    fn finish(mut self) -> bool {
        if !self.cut_off.is_empty() {
            let message = format!(
                "the file ends after {} bytes, before the end of its {}",
                self.bytes.len(),
                quoted_list(&self.cut_off, "and").replace('`', "")
            );
            let fault = rules::OFFSET.at(self.path, message);
            self.fail(fault.help("either the file was cut short, or its header is wrong"));
        }
        self.is_whole
    }

    fn word(&self, index: usize) -> u32 {
        word_at(self.bytes, 4 * index).unwrap_or_default()
    }

    fn optional(&self, index: usize) -> Option<u32> {
        Some(self.word(index)).filter(|&word| word != 0)
    }

    fn report(&mut self, rule: &'static Rule, message: String) {
        self.findings.push(rule.at(self.path, message));
    }

    fn fail(&mut self, fault: Diagnostic) {
        self.findings.push(fault);
        self.is_whole = false;
    }
}

/// What comes before the first zero, and the rest.
fn split_at_zero(bytes: &[u8]) -> (&[u8], &[u8]) {
    bytes.split_at(bytes.iter().position(|&byte| byte == 0).unwrap_or(bytes.len()))
}
