//! The two universal hashes, NH and Poly1305, in safe code.

pub(crate) mod nh;
pub(crate) mod nh_stream;
pub(crate) mod poly1305;
