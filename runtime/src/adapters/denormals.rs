//! Makes the processor treat denormal numbers as zero, since they can be a hundred times slower.

/// Denormals are flushed on this thread until this is dropped, when the host's mode comes back.
pub(crate) struct Flushed {
    hosts_mode: mode::Mode,
}

impl Flushed {
    #[inline]
    pub(crate) fn begin() -> Self {
        let flushed = Self { hosts_mode: mode::get() };
        if flushed.is_a_change() {
            mode::set(flushed.hosts_mode | mode::FLUSH);
        }
        flushed
    }

    /// Most hosts flush already, and setting the mode takes far longer than reading it.
    #[inline]
    fn is_a_change(&self) -> bool {
        self.hosts_mode | mode::FLUSH != self.hosts_mode
    }
}

impl Drop for Flushed {
    #[inline]
    fn drop(&mut self) {
        if self.is_a_change() {
            mode::set(self.hosts_mode);
        }
    }
}

// Rust assumes the usual mode. All that follows from another is that arithmetic which the compiler
// does itself keeps its denormals. The `asm!` blocks may touch memory, so audio stays between them.
cfg_select! {
    all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2") => {
        mod mode {
            use std::arch::asm;

            pub(super) type Mode = u32;
            /// MXCSR's bits for results and for operands.
            pub(super) const FLUSH: Mode = 1 << 15 | 1 << 6;

            #[inline]
            pub(super) fn get() -> Mode {
                let mut mode = 0;
                // SAFETY: this only writes to `mode`.
                unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut mode, options(nostack)) };
                mode
            }

            #[inline]
            pub(super) fn set(mode: Mode) {
                // SAFETY: the mode is one that `get` gave, with at most `FLUSH` added.
                unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const mode, options(nostack)) };
            }
        }
    }
    target_arch = "aarch64" => {
        mod mode {
            use std::arch::asm;

            pub(super) type Mode = u64;
            /// FPCR's one bit for results and operands.
            pub(super) const FLUSH: Mode = 1 << 24;

            #[inline]
            pub(super) fn get() -> Mode {
                let mode;
                // SAFETY: this only reads a register.
                unsafe { asm!("mrs {}, fpcr", out(reg) mode, options(nostack)) };
                mode
            }

            #[inline]
            pub(super) fn set(mode: Mode) {
                // SAFETY: the mode is one that `get` gave, with at most `FLUSH` added.
                unsafe { asm!("msr fpcr, {}", in(reg) mode, options(nostack)) };
            }
        }
    }
    _ => {
        mod mode {
            pub(super) type Mode = u8;
            pub(super) const FLUSH: Mode = 0;

            pub(super) fn get() -> Mode {
                0
            }

            pub(super) fn set(_mode: Mode) {}
        }
    }
}
