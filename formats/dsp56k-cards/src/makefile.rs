//! `makefile_plug.gmk`, which names a plug-in's DSP sources for the SDK's build scripts.

use std::collections::HashMap;

use plugwright_diagnostics::{Diagnostics, Location, Source, Span};

use crate::Card;
use crate::rules::makefile::RULE;

/// Variables that name each other can double at every line.
const MOST_WORDS: usize = 1000;
/// Each short line can copy a long variable.
const MOST_BYTES: usize = 16 << 20;

/// What the file asks for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Makefile {
    /// `Plugin`: the name of the plug-in's folder.
    pub plugin: Option<String>,
    /// `PluginFiles`: the sources, with or without `.asm`, and where each is named.
    pub files: Vec<(String, Location)>,
    /// `DSPs`: the cards, each once.
    pub cards: Vec<Card>,
}

type Variables<'a> = HashMap<&'a str, Vec<(String, Span)>>;

impl Makefile {
    /// Reads the assignments of a makefile. Its rules and recipes are passed over.
    pub fn read(source: &Source) -> Result<Self, Diagnostics> {
        let mut faults = Diagnostics::new();
        let mut variables = Variables::new();
        let mut made = 0;
        for line in logical_lines(source) {
            faults.keep(assign(source, line.clone(), &mut variables, &mut made));
            if made > MOST_BYTES {
                faults.push(RULE.at(source.at(line), "the variables expand past 16 MiB in all"));
                return Err(faults);
            }
        }
        let mut words = |name: &str| variables.remove(name).unwrap_or_default();
        let (plugin, files, dsps) = (words("Plugin"), words("PluginFiles"), words("DSPs"));
        for (name, _) in
            [("PluginFiles", &files), ("DSPs", &dsps)].iter().filter(|(_, words)| words.is_empty())
        {
            faults.push(RULE.at(source, format!("`{name}` is not set")));
        }
        for (word, span) in
            dsps.iter().filter(|(word, _)| Card::ALL.iter().all(|card| card.letters() != word))
        {
            faults.push(RULE.at(
                source.at(span.clone()),
                format!("`{word}` is not a DSP: they are `M`, `O`, `P` and `G2`"),
            ));
        }
        let cards = Card::ALL
            .into_iter()
            .filter(|card| dsps.iter().any(|(word, _)| word == card.letters()));
        let makefile = Self {
            plugin: plugin.into_iter().map(|(word, _)| word).reduce(|all, word| all + " " + &word),
            files: files.into_iter().map(|(word, span)| (word, source.at(span))).collect(),
            cards: cards.collect(),
        };
        if faults.is_empty() { Ok(makefile) } else { Err(faults) }
    }
}

/// Each line without its comment, together with those that a backslash continues it on.
fn logical_lines(source: &Source) -> Vec<Span> {
    let (mut lines, mut start) = (Vec::new(), None);
    let count = source.line_of(source.text().len());
    for number in 1..=count {
        let span = source.line_span(number);
        let first = *start.get_or_insert(span.start);
        if number == count || !source.text()[span.clone()].trim_end().ends_with('\\') {
            lines.push(
                first
                    ..source.text()[first..span.end]
                        .find('#')
                        .map_or(span.end, |comment| first + comment),
            );
            start = None;
        }
    }
    lines
}

/// Adds the bytes that it copies to `made`.
fn assign<'a>(
    source: &'a Source,
    line: Span,
    variables: &mut Variables<'a>,
    made: &mut usize,
) -> Result<(), Diagnostics> {
    let text = &source.text()[line.clone()];
    if text
        .split_whitespace()
        .next()
        .is_some_and(|word| ["ifeq", "ifneq", "ifdef", "ifndef"].contains(&word))
    {
        return Err(RULE.at(source.at(line), "a condition cannot be followed").into());
    }
    let Some((left, right)) = text.split_once('=') else { return Ok(()) };
    let name = left.trim_end_matches([':', '+', '?']).trim().trim_start_matches("export ");
    let mut words = if left.ends_with(['+', '?']) {
        variables.get(name).cloned().unwrap_or_default()
    } else {
        Vec::new()
    };
    *made += words.iter().map(|(word, _)| word.len() + 1).sum::<usize>();
    if left.ends_with('?') && !words.is_empty() {
        return Ok(());
    }
    for word in right
        .split_whitespace()
        .map(|word| word.trim_end_matches('\\'))
        .filter(|word| !word.is_empty())
    {
        let start = word.as_ptr().addr() - source.text().as_ptr().addr();
        let span = start..start + word.len();
        let expanded = expand(word, variables);
        *made += expanded.len();
        words.extend(expanded.split_whitespace().map(|word| (word.to_owned(), span.clone())));
        if words.len() > MOST_WORDS || words.last().is_some_and(|(word, _)| word.len() > MOST_WORDS)
        {
            return Err(RULE
                .at(
                    source.at(span),
                    format!("`{name}` has more than {MOST_WORDS} words, or a longer word"),
                )
                .into());
        }
    }
    variables.insert(name, words);
    Ok(())
}

/// `word` with each `$(NAME)` replaced. As in make, a name that is not set gives nothing.
fn expand(word: &str, variables: &Variables) -> String {
    let (mut text, mut rest) = (String::new(), word);
    while let Some((before, (name, after))) =
        rest.split_once("$(").and_then(|(before, open)| Some((before, open.split_once(')')?)))
    {
        let value: Vec<&str> =
            variables.get(name).into_iter().flatten().map(|(word, _)| word.as_str()).collect();
        text += &(before.to_owned() + &value.join(" "));
        rest = if text.len() > MOST_WORDS * MOST_WORDS { "" } else { after };
    }
    text + rest
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<Makefile, Diagnostics> {
        Makefile::read(&Source::new("makefile_plug.gmk", text))
    }

    #[test]
    fn assignments_are_read_as_make_reads_them() {
        let text = "# DSPs := M\rPlugin := Echo\rPluginFiles := $(Plugin)Mono \\\r  Wide.asm # two\r\
                    DSPs = G2\rDSPs += O\rDSPs ?= P\rall:\r\techo done";
        let makefile = read(text).unwrap();
        let files: Vec<_> =
            makefile.files.iter().map(|(name, at)| (name.as_str(), at.start().line)).collect();
        assert_eq!(files, [("EchoMono", 3), ("Wide.asm", 4)]);
        assert_eq!(makefile.cards, [Card::Onyx, Card::Accel]);
        assert_eq!(makefile.plugin.as_deref(), Some("Echo"));
    }

    #[test]
    fn every_fault_is_reported() {
        let faults = read("ifdef HD\nDSPs := P X\nendif\n").unwrap_err();
        let lines: Vec<_> = faults.iter().map(|fault| fault.place.line()).collect();
        assert_eq!(lines, [Some(1), None, Some(2)]);
    }

    #[test]
    fn a_doubling_variable_meets_the_limit() {
        let text = "A := x\n".to_owned() + &"A := $(A) $(A)\n".repeat(40);
        assert!(read(&text).unwrap_err()[0].message.contains("1000 words"));
    }

    #[test]
    fn copies_of_a_long_variable_meet_the_limit() {
        let long = format!("A := {}\nB := {}\n", "x".repeat(1000), "$(A) ".repeat(1000));
        let faults = read(&(long + &"B +=\n".repeat(20))).unwrap_err();
        assert_eq!(faults[0].message, "the variables expand past 16 MiB in all");
    }
}
