//! The parent's view of a plug-in.

use std::path::PathBuf;
use std::time::Duration;

use crate::child::Child;
use crate::wire::{Wire, tag};
use crate::{Breach, Entry, Fault, Format};

/// A plug-in's library on disk.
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
}

impl Library {
    /// The plug-ins that it holds, with any breach that it made in naming them.
    pub fn list(&self) -> Result<(Vec<Entry>, Vec<Breach>), Fault> {
        let mut remote = self.start()?;
        Ok((remote.ask(&self.first_request(None))?, remote.take_breaches()))
    }

    /// A new instance of one of them.
    pub fn load(&self, entry: &Entry) -> Result<Remote, Fault> {
        let mut remote = self.start()?;
        remote.ask::<()>(&self.first_request(Some(entry.clone())))?;
        Ok(remote)
    }

    fn start(&self) -> Result<Remote, Fault> {
        Ok(Remote { child: Child::start(self)?, last_call: String::new(), breaches: Vec::new() })
    }

    fn first_request(&self, entry: Option<Entry>) -> Vec<u8> {
        (self.format == Format::Clap, entry).to_bytes()
    }
}

impl Remote {
    /// The breaches since this was last called. They outlive a crash.
    pub fn take_breaches(&mut self) -> Vec<Breach> {
        std::mem::take(&mut self.breaches)
    }

    pub(crate) fn ask<T: Wire>(&mut self, request: &[u8]) -> Result<T, Fault> {
        self.child.send(request);
        loop {
            let frame = self.child.receive(&self.last_call)?;
            match self.read(&frame) {
                Some(Some(answer)) => return answer,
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
            tag::ANSWER => return Some(Some(Ok(T::take(frame)?))),
            tag::REFUSAL => return Some(Some(Err(Fault::Refused(String::take(frame)?)))),
            _ => return None,
        }
        Some(None)
    }
}
