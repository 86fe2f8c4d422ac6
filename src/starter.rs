//! Keeps the less common parts out of the page's first, small wasm module.

/// Does nothing, except in the starter module. There it never returns, so the compiler drops the
/// code that follows, and the page puts the same call to the full module.
#[inline(always)]
pub fn leave_out() {
    #[cfg(starter)]
    crate::wasm::ask_for_full_module();
}
