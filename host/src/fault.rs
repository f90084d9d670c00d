use std::time::Duration;

use crate::wire::records;

const PANICKED: &str = "the plug-in panicked at ";

/// Why a call gave no answer.
#[derive(Clone, Debug, thiserror::Error)]
pub enum Fault {
    /// The plug-in's process ended.
    #[error("the plug-in crashed in `{call}` ({cause})")]
    Crashed {
        /// The last call that was entered.
        call: String,
        /// The signal or exit code.
        cause: String,
        /// The end of what it printed.
        printed: String,
    },
    /// A call outlasted the time limit, and the process was stopped.
    #[error("the plug-in did not return from `{call}` within {} s", limit.as_secs_f64())]
    Hung {
        /// The call.
        call: String,
        /// The limit.
        limit: Duration,
        /// The end of what it printed.
        printed: String,
    },
    /// The plug-in failed a call, or gave an answer that no host can use.
    #[error("{0}")]
    Refused(String),
    /// The child process never got as far as the plug-in.
    #[error("cannot start a process for the plug-in: {0}")]
    NoChild(String),
}

impl Fault {
    pub(crate) fn refused(cause: impl Into<String>) -> Self {
        Self::Refused(cause.into())
    }

    pub(crate) fn panicked(place_and_cause: &str) -> Self {
        Self::Refused(format!("{PANICKED}{place_and_cause}"))
    }

    /// Whether this is the refusal of a plug-in in Rust that panicked, and caught the panic.
    pub fn is_panic(&self) -> bool {
        matches!(self, Self::Refused(cause) if cause.starts_with(PANICKED))
    }
}

records! {
    /// A write past the end of a buffer. Ours have room to spare, so the work goes on.
    pub struct Breach {
        /// The call that wrote.
        pub call: String,
        /// The parameter, program or channel that it was about.
        pub index: Option<usize>,
        /// The size of the buffer: in bytes for text, and in samples for audio.
        pub room: usize,
        /// How much of it the plug-in used.
        pub used: usize,
        /// What it wrote, or `None` for audio.
        pub text: Option<String>,
        /// Whether so many plug-ins do the same that hosts allow for it.
        pub is_tolerated: bool,
    }
}
