use pyo3::prelude::*;

use crate::{
    claim::{self, Signed},
    error::{WRONG_VALUE, raise},
};

/// A public 16-byte number that serves one message under one key. `bytes(nonce)` is its wire form.
///
/// Tagging two messages with one key and nonce allows forgeries: replace the key if it happens.
#[pyclass(frozen, eq, hash, module = "wegman")]
#[derive(PartialEq, Hash)]
pub struct Nonce(pub wegman::Nonce);

#[pymethods]
impl Nonce {
    #[new]
    fn new(py: Python, data: &Bound<PyAny>) -> PyResult<Self> {
        let data = claim::buffer(data.as_borrowed(), "a nonce must be a bytes-like object")?;
        let nonce = wegman::Nonce::try_from(data.bytes());
        nonce
            .map(Self)
            .map_err(|error| WRONG_VALUE.error(py, error.to_string()))
    }

    /// The nonce `stream * 2**64 + sequence`.
    #[staticmethod]
    fn from_parts(stream: u64, sequence: u64) -> Self {
        Self(wegman::Nonce::from_parts(stream, sequence))
    }

    /// Draws a nonce from the operating system. A key is good for 2**48 of them.
    #[staticmethod]
    fn random() -> PyResult<Self> {
        wegman::Nonce::random().map(Self).map_err(raise)
    }

    /// The nonce that a packet claims, for picking the receiver to open it.
    ///
    /// Anyone can send any nonce, so store nothing for it until the packet has opened. Raises
    /// `Mismatch` if `packet` is too short to be one.
    #[staticmethod]
    fn unverified_of_packet(packet: Signed) -> PyResult<Self> {
        wegman::Nonce::unverified_of_packet(packet.0.bytes())
            .map(Self)
            .map_err(raise)
    }

    /// The upper 64 bits.
    #[getter]
    fn stream(&self) -> u64 {
        self.0.stream()
    }

    /// The lower 64 bits.
    #[getter]
    fn sequence(&self) -> u64 {
        self.0.sequence()
    }

    fn __bytes__(&self) -> [u8; wegman::Nonce::LEN] {
        self.0.to_bytes()
    }

    fn __getnewargs__(&self) -> ([u8; wegman::Nonce::LEN],) {
        (self.0.to_bytes(),)
    }

    fn __repr__(&self) -> String {
        format!("Nonce.from_parts({}, {})", self.stream(), self.sequence())
    }
}
