use core::fmt;

/// A key, or a value that would give one away. Types that hold it may derive `Debug`.
#[derive(Clone, Copy)]
pub(super) struct Hidden<T>(pub(super) T);

impl<T> fmt::Debug for Hidden<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("<hidden>")
    }
}
