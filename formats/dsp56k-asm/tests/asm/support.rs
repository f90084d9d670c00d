use std::path::Path;

use plugwright_diagnostics::{Diagnostics, Source};
use plugwright_dsp56k_asm::{Files, Layout, Options, Program, assemble, link};
use plugwright_dsp56k_image::{Content, lod};
pub(crate) use plugwright_dsp56k_isa::Core::{self, Dsp56000, Dsp56300};

/// Files by their exact path, as a system that minds letter case has them.
pub(crate) struct Memory<'a>(pub(crate) &'a [(&'a str, &'a str)]);

impl Files for Memory<'_> {
    fn read(&mut self, path: &Path) -> Result<Option<Source>, Diagnostics> {
        Ok(self
            .0
            .iter()
            .find(|(name, _)| Path::new(name) == path)
            .map(|&(name, text)| Source::new(name, text)))
    }

    fn list(&mut self, folder: &Path) -> Vec<String> {
        let inside =
            self.0.iter().filter_map(|(name, _)| Path::new(name).strip_prefix(folder).ok());
        inside.filter_map(|rest| Some(rest.iter().next()?.to_str()?.to_owned())).collect()
    }
}

pub(crate) struct Built {
    pub(crate) program: Option<Program>,
    pub(crate) findings: Diagnostics,
}

/// Assembles each of `modules`, and links them.
pub(crate) fn build_with(
    modules: &[&str],
    options: &Options,
    layout: &Layout,
    files: &[(&str, &str)],
) -> Built {
    let mut findings = Diagnostics::new();
    let mut module = |text: &&str| {
        assemble(&[Source::new("main.asm", *text)], options, &mut Memory(files), &mut findings)
    };
    let modules: Vec<_> = modules.iter().map(&mut module).collect();
    let program =
        modules.into_iter().collect::<Option<_>>().and_then(|all| link(all, layout, &mut findings));
    Built { program, findings }
}

pub(crate) fn build(core: Core, text: &str) -> Built {
    build_with(&[text], &Options::new(core), &Layout::default(), &[])
}

pub(crate) fn relocatable(core: Core) -> Options {
    let mut options = Options::new(core);
    options.relocatable = true;
    options
}

impl Built {
    #[track_caller]
    pub(crate) fn program(&self) -> &Program {
        self.program.as_ref().unwrap_or_else(|| panic!("{:#?}", self.messages()))
    }

    /// Every word in loading order, in hexadecimal with blanks between.
    #[track_caller]
    pub(crate) fn words(&self) -> String {
        let words = self.program().image.blocks.iter().flat_map(|block| match &block.content {
            Content::Words(words) => words.clone(),
            Content::Fill { count, word } => vec![*word; *count as usize],
        });
        words.map(|word| format!("{word:06X}")).collect::<Vec<_>>().join(" ")
    }

    /// The load file's records on one line, without its name and symbols.
    #[track_caller]
    pub(crate) fn records(&self) -> String {
        let mut image = self.program().image.clone();
        image.strip();
        lod::write(&image).split_whitespace().collect::<Vec<_>>().join(" ")
    }

    /// Each finding as `rule:line`, without the rule's `dsp-`.
    pub(crate) fn found(&self) -> Vec<String> {
        self.findings
            .iter()
            .map(|it| format!("{}:{}", &it.rule.name[4..], it.place.line().unwrap_or(0)))
            .collect()
    }

    pub(crate) fn messages(&self) -> Vec<String> {
        self.findings.iter().map(|it| format!("{:?}: {}", it.place.line(), it.message)).collect()
    }
}

/// Asserts the words of each source, and that nothing worse than a note is said of it.
#[track_caller]
pub(crate) fn assert_words(core: Core, cases: &[(&str, &str)]) {
    for (text, words) in cases {
        let built = build(core, text);
        assert!(
            built.found().iter().all(|it| it.starts_with("stall")),
            "{text}\n{:#?}",
            built.messages()
        );
        assert_eq!(built.words(), *words, "{text}");
    }
}

/// Asserts the findings on each source, given with blanks between them.
#[track_caller]
pub(crate) fn assert_found(core: Core, cases: &[(&str, &str)]) {
    for (text, found) in cases {
        let built = build(core, text);
        assert_eq!(built.found().join(" "), *found, "{text}\n{:#?}", built.messages());
    }
}
