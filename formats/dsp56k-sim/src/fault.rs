use plugwright_dsp56k_isa::Space;

/// Why a program cannot go on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// The word is `illegal`, or no instruction at all.
    #[error("${0:06X} is an illegal instruction")]
    Illegal(u32),
    /// Nothing was loaded or stored at this address.
    #[error("the program goes on to P:${0:X}, which holds no code")]
    NoCode(u32),
    /// A read with no memory behind it.
    #[error("this reads {0}:${1:X}, where there is no memory")]
    Read(Space, u32),
    /// A write with no memory behind it.
    #[error("this writes {0}:${1:X}, where there is no memory")]
    Write(Space, u32),
    /// A sixteenth entry on the stack.
    #[error("the stack overflows: it holds 15 entries, and a loop takes two")]
    StackOverflow,
    /// A pop of an empty stack.
    #[error("the stack is empty")]
    StackUnderflow,
    /// A read of the host port while it is empty.
    #[error("this reads the host port, but the host has sent nothing")]
    NothingSent,
    /// An exception, or a stop of the clock.
    #[error("`{0}` leaves the program for a handler or a debugger")]
    Trap(&'static str),
    /// A mode or a value whose effect is not simulated.
    #[error("{0} is not simulated")]
    Unsupported(&'static str),
}
