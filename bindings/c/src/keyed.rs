//! Setting up from a key in C's memory, so that no secret is left on the stack.

use core::mem::MaybeUninit;

use wegman::Key;

use crate::{
    arguments::KeyBytes,
    context::{Content, Live},
};

/// Enough for the frames of a sender's or a receiver's set-up, whose pads are moved through them.
const DEPTH: usize = if cfg!(target_os = "none") { 640 } else { 6144 };

/// Gives `work` the one copy of the key, which is then wiped.
#[inline(always)]
pub(crate) fn with_key<T>(bytes: &KeyBytes, work: impl FnOnce(&Key) -> T) -> T {
    work(&Key::from(*bytes))
}

/// Does `work`, and wipes what its moves have left on the stack.
#[inline(always)]
pub(crate) fn wiping_stack(work: impl FnOnce()) {
    #[inline(never)]
    fn apart(work: impl FnOnce()) {
        work();
    }
    apart(work);
    zeroize::zeroize_stack::<DEPTH>();
}

/// A sender or a receiver `E`, and the authenticator that it borrows. No context is ever moved.
pub(crate) struct Owning<A, E> {
    auth: A,
    end: E,
}

impl<A: 'static, E: 'static> Owning<A, E> {
    /// Initialises `slot`, with the authenticator made where it stays.
    #[inline(always)]
    pub(crate) fn write(
        slot: &'static mut MaybeUninit<Self>,
        new_in: impl FnOnce(&'static mut MaybeUninit<A>) -> &'static A,
        start: impl FnOnce(&'static A) -> E,
    ) {
        let whole = slot.as_mut_ptr();
        // SAFETY: the two fields are apart, inside `slot`, and taken as uninitialised.
        let (auth, end) = unsafe {
            (
                &mut *(&raw mut (*whole).auth).cast::<MaybeUninit<A>>(),
                &mut *(&raw mut (*whole).end).cast::<MaybeUninit<E>>(),
            )
        };
        let auth = new_in(auth);
        wiping_stack(|| _ = end.write(start(auth)));
    }
}

impl<A, E> Live<Owning<A, E>>
where
    Owning<A, E>: Content,
{
    /// As for `get_mut`, which would also claim the authenticator that the end has borrowed.
    #[inline(always)]
    pub(crate) unsafe fn end(&mut self) -> &mut E {
        // SAFETY: as for `get_mut`.
        unsafe { &mut (*self.as_ptr()).end }
    }
}

/// Exports `$init` for the `Authenticator` in scope.
macro_rules! init_call {
    ($init:ident) => {
        #[unsafe(no_mangle)]
        pub(crate) unsafe extern "C" fn $init(
            auth: *mut Context<Authenticator>,
            key: *const KeyBytes,
        ) -> c_int {
            // SAFETY: the contract, and `new_in` initialises its slot.
            status(|| unsafe {
                let place = Place::new(auth)?;
                $crate::keyed::with_key(array(key)?, |key| {
                    place.fill_in_place(|slot| _ = Authenticator::new_in(slot, key));
                });
                Ok(())
            })
        }
    };
}
pub(crate) use init_call;
