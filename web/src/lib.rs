//! What the web page runs: `plugwright-page-tables`, behind two buffers of bytes.
//!
//! The page writes a request as JSON into buffer 0 and a file into buffer 1, and calls [`run`]. It
//! then finds the reply in the first, and the file as it now is in the second. The module imports
//! nothing, so it can reach nothing outside itself.

mod actions;
mod request;

use std::cell::RefCell;

thread_local! {
    static BUFFERS: RefCell<[Vec<u8>; 2]> = RefCell::default();
}

/// Gives a buffer this length, and returns its address.
#[expect(unsafe_code, reason = "no other export has this name")]
#[unsafe(no_mangle)]
pub extern "C" fn resize(buffer: usize, length: usize) -> *mut u8 {
    BUFFERS.with_borrow_mut(|buffers| {
        buffers[buffer].resize(length, 0);
        buffers[buffer].as_mut_ptr()
    })
}

/// The length that a buffer has.
#[expect(unsafe_code, reason = "no other export has this name")]
#[unsafe(no_mangle)]
pub extern "C" fn length(buffer: usize) -> usize {
    BUFFERS.with_borrow(|buffers| buffers[buffer].len())
}

/// Answers the request.
#[expect(unsafe_code, reason = "no other export has this name")]
#[unsafe(no_mangle)]
pub extern "C" fn run() {
    BUFFERS.with_borrow_mut(|[message, file]| {
        let request = request::Request(serde_json::from_slice(message).unwrap_or_default());
        *message = actions::answer(&request, file).to_string().into_bytes();
    });
}
