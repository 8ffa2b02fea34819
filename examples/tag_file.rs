//! Tags a file under a fresh key, verifies it, and shows that one more byte fails.
//!
//! `cargo run --release --example tag_file -- FILE`

use std::{error::Error, fs::File, io, path::Path, process::ExitCode};

use wegman::{
    Key,
    nonce_free::{Authenticator, Stream},
};

fn main() -> ExitCode {
    let Some(path) = std::env::args_os().nth(1) else {
        eprintln!("usage: tag_file FILE");
        return ExitCode::from(2);
    };
    match tag_and_verify(path.as_ref()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{}: {error}", path.display());
            ExitCode::FAILURE
        }
    }
}

fn tag_and_verify(path: &Path) -> Result<(), Box<dyn Error>> {
    let auth = Authenticator::new(&Key::generate()?);
    println!("backend  {}", wegman::backend());

    let tag = read(&auth, path)?.finalize();
    println!("tag      {tag}");

    read(&auth, path)?.verify(&tag)?;
    println!("genuine  accepted");

    let mut altered = read(&auth, path)?;
    altered.update(b"!");
    let refusal = altered
        .verify(&tag)
        .err()
        .ok_or("an altered file was accepted")?;
    println!("altered  refused: {refusal}");
    Ok(())
}

fn read<'a>(auth: &'a Authenticator, path: &Path) -> io::Result<Stream<&'a Authenticator>> {
    let mut stream = auth.start();
    stream.update_reader(File::open(path)?)?;
    Ok(stream)
}
