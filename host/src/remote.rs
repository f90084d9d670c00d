//! The parent's view of a plug-in.

use std::path::PathBuf;
use std::time::Duration;

use crate::child::Child;
use crate::wire::{Wire, tag};
use crate::{Breach, Entry, Fault, Format, Habit, Interface, Violation};

/// A plug-in's library on disk, with the interface to load it through.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loader {
    /// The interface to load it through.
    pub interface: Interface,
    /// The file to load.
    pub file: PathBuf,
    /// The bundle folder that holds the file, or else the file again.
    pub bundle: PathBuf,
    /// How long any one call into it may take.
    pub time_limit: Duration,
}

/// A [`Loader`] for CLAP and VST2 alone.
#[derive(Clone, Debug)]
pub struct Library {
    /// The interface to load it through.
    pub format: Format,
    /// The file to load.
    pub file: PathBuf,
    /// The bundle folder that holds the file, or else the file again.
    pub bundle: PathBuf,
    /// How long any one call into it may take.
    pub time_limit: Duration,
}

/// A plug-in in a process of its own, which ends when this is dropped.
pub struct Remote {
    child: Child,
    last_call: String,
    breaches: Vec<Breach>,
    violations: Vec<Violation>,
}

impl Loader {
    /// Nothing is loaded yet.
    pub fn new(interface: Interface, file: PathBuf, bundle: PathBuf, time_limit: Duration) -> Self {
        Self { interface, file, bundle, time_limit }
    }

    /// The plug-ins that it holds, with any breach that it made in naming them.
    pub fn list(&self) -> Result<(Vec<Entry>, Vec<Breach>), Fault> {
        let mut remote = self.start()?;
        Ok((remote.ask(&self.first_request(None, &[]))?, remote.take_breaches()))
    }

    /// A new instance of one of them.
    pub fn load(&self, entry: &Entry) -> Result<Remote, Fault> {
        self.load_with(entry, &[])
    }

    /// A new instance in a host that has these habits. See [`Loader::has_decimal_comma`].
    pub fn load_with(&self, entry: &Entry, habits: &[Habit]) -> Result<Remote, Fault> {
        let mut remote = self.start()?;
        remote.ask::<()>(&self.first_request(Some(entry), habits))?;
        Ok(remote)
    }

    /// Whether this machine has a locale for [`Habit::DecimalComma`].
    pub fn has_decimal_comma(&self) -> Result<bool, Fault> {
        self.start()?.ask(&None::<()>.to_bytes())
    }

    fn start(&self) -> Result<Remote, Fault> {
        let (child, last_call) = (Child::start(self)?, String::new());
        Ok(Remote { child, last_call, breaches: Vec::new(), violations: Vec::new() })
    }

    fn first_request(&self, entry: Option<&Entry>, habits: &[Habit]) -> Vec<u8> {
        Some((self.interface, (entry.cloned(), habits.to_vec()))).to_bytes()
    }
}

impl Library {
    /// The plug-ins that it holds, with any breach that it made in naming them.
    pub fn list(&self) -> Result<(Vec<Entry>, Vec<Breach>), Fault> {
        self.loader().list()
    }

    /// A new instance of one of them.
    pub fn load(&self, entry: &Entry) -> Result<Remote, Fault> {
        self.loader().load(entry)
    }

    fn loader(&self) -> Loader {
        Loader::new(self.format.into(), self.file.clone(), self.bundle.clone(), self.time_limit)
    }
}

impl Remote {
    /// The breaches since this was last called. They outlive a crash.
    pub fn take_breaches(&mut self) -> Vec<Breach> {
        std::mem::take(&mut self.breaches)
    }

    /// The violations since this was last called, each once. They outlive a crash.
    pub fn take_violations(&mut self) -> Vec<Violation> {
        std::mem::take(&mut self.violations)
    }

    pub(crate) fn ask<T: Wire>(&mut self, request: &[u8]) -> Result<T, Fault> {
        self.child.send(request);
        loop {
            let frame = self.child.receive(&self.last_call)?;
            match self.read(&frame) {
                Some(Some(answer)) => return self.child.panic().map_or(answer, Err),
                Some(None) => {}
                None => return Err(self.child.garbled(&self.last_call)),
            }
        }
    }

    /// `None` for a damaged frame, and `Some(None)` for news that comes ahead of the answer.
    fn read<T: Wire>(&mut self, mut frame: &[u8]) -> Option<Option<Result<T, Fault>>> {
        let frame = &mut frame;
        match u8::take(frame)? {
            tag::ENTERING => self.last_call = String::take(frame)?,
            tag::BREACH => self.breaches.push(Breach::take(frame)?),
            tag::VIOLATION => self.violations.push(Violation::take(frame)?),
            tag::ANSWER => return Some(Some(Ok(T::take(frame)?))),
            tag::REFUSAL => return Some(Some(Err(Fault::Refused(String::take(frame)?)))),
            _ => return None,
        }
        Some(None)
    }
}
