//! What the three kinds of stream share.

use crate::{
    context::{Content, Context, Live},
    status::Failure,
};

/// How a stream holds its authenticator. Only a [`Started`] has one.
pub(crate) struct Held<A>(pub(crate) Live<A>);

/// A stream `S`, and the context of its authenticator, which C may wipe between calls.
pub(crate) struct Started<A, S> {
    auth: *const Context<A>,
    pub(crate) stream: S,
}

impl<A: Content, S> Started<A, S>
where
    Self: Content,
{
    #[inline(always)]
    pub(crate) unsafe fn new(
        auth: *const Context<A>,
        start: impl FnOnce(Held<A>) -> S,
    ) -> Result<Self, Failure> {
        // SAFETY: the contract.
        let stream = start(Held(unsafe { Live::new(auth) }?));
        Ok(Self { auth, stream })
    }

    /// The stream in `context`, if both it and its authenticator are still set up.
    #[inline(always)]
    pub(crate) unsafe fn resume(context: *mut Context<Self>) -> Result<Live<Self>, Failure> {
        // SAFETY: the contract, by which the authenticator's memory outlives the stream's use.
        unsafe {
            let started = Live::new(context)?;
            Live::new(started.get().auth)?;
            Ok(started)
        }
    }

    /// Gives the stream in `context` to `last`, and wipes the context.
    #[inline(always)]
    pub(crate) unsafe fn end<R>(
        context: *mut Context<Self>,
        last: impl FnOnce(S) -> R,
    ) -> Result<R, Failure> {
        // SAFETY: the contract. The wipe takes the seal, so the moved stream is never read again.
        unsafe {
            let started = Self::resume(context)?;
            let result = last(core::ptr::read(&started.get().stream));
            started.wipe();
            Ok(result)
        }
    }
}

/// For the `Authenticator` and `Stream` in scope, defines `Started` and exports all its calls but
/// the one that starts it.
macro_rules! stream_calls {
    ($update:ident, $finish:ident, $verify:ident, $wipe:ident) => {
        type Started = $crate::stream::Started<Authenticator, Stream<Held<Authenticator>>>;

        impl core::borrow::Borrow<Authenticator> for Held<Authenticator> {
            #[inline(always)]
            fn borrow(&self) -> &Authenticator {
                // SAFETY: a call reaches a stream only by `new` or `resume`, which check this.
                unsafe { self.0.get() }
            }
        }

        #[unsafe(no_mangle)]
        pub(crate) unsafe extern "C" fn $update(
            stream: *mut Context<Started>,
            piece: *const c_void,
            length: usize,
        ) -> c_int {
            // SAFETY: the contract.
            status(|| unsafe {
                let piece = bytes(piece, length)?;
                Started::resume(stream)?.get_mut().stream.update(piece);
                Ok(())
            })
        }

        #[unsafe(no_mangle)]
        pub(crate) unsafe extern "C" fn $finish(
            stream: *mut Context<Started>,
            tag: *mut TagBytes,
        ) -> c_int {
            // SAFETY: the contract.
            status(|| unsafe {
                let tag = Output::new(tag)?;
                tag.write(Started::end(stream, Stream::finalize)?.to_bytes());
                Ok(())
            })
        }

        #[unsafe(no_mangle)]
        pub(crate) unsafe extern "C" fn $verify(
            stream: *mut Context<Started>,
            tag: *const TagBytes,
        ) -> c_int {
            // SAFETY: the contract.
            status(|| unsafe {
                let tag = Tag::from(*array(tag)?);
                Ok(Started::end(stream, |stream| stream.verify(&tag))??)
            })
        }

        wipe_call!($wipe, Started);
    };
}
pub(crate) use stream_calls;
