use std::path::Path;

use plugwright_diagnostics::{Diagnostics, Source};
use plugwright_fork::Fork;
use plugwright_rez::{Files, Options, compile};

pub(crate) struct Memory<'a>(pub &'a [(&'a str, &'a [u8])]);

impl Files for Memory<'_> {
    fn read(&self, path: &Path) -> Result<Option<Vec<u8>>, String> {
        Ok(self.0.iter().find(|(name, _)| path == Path::new(name)).map(|(_, bytes)| bytes.to_vec()))
    }
}

pub(crate) fn rez_with(
    text: &str,
    options: &Options,
    files: &[(&str, &[u8])],
) -> (Fork, Diagnostics) {
    let (mut fork, mut faults) = (Fork::new(), Diagnostics::new());
    compile(&[Source::new("main.r", text)], options, &Memory(files), &mut fork, &mut faults);
    (fork, faults)
}

pub(crate) fn rez(text: &str) -> (Fork, Diagnostics) {
    rez_with(text, &Options::default(), &[])
}
