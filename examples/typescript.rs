//! Writes the TypeScript types of the wasm boundary to the file named. `cargo xtask wasm` runs it.

fn main() -> std::io::Result<()> {
    let path = std::env::args_os().nth(1).ok_or(std::io::ErrorKind::InvalidInput)?;
    std::fs::write(path, tuplab::wasm::declarations())
}
