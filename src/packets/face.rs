/// Defines the public `Sender` and `Receiver` for the `Authenticator` in scope, whose pads have
/// `$words` words. `$path` is where the examples find the three.
macro_rules! sender_and_receiver {
    ($words:expr, $path:literal) => {
        /// Tags messages under consecutive nonces. This is the fastest way to tag short messages,
        /// since the secrets that nonces select are made in batches.
        ///
        /// `A` is how it holds its [`Authenticator`]: a reference, an `Arc` or the value itself.
        /// It is not `Clone`, because two copies would use the same nonces.
        ///
        /// ```
        #[doc = concat!("use ", $path, "::{Authenticator, Sender};")]
        /// use wegman::Nonce;
        ///
        /// # let auth = Authenticator::new(&wegman::Key::from_bytes([7; 32]));
        /// let mut sender = Sender::starting_at(&auth, Nonce::from_parts(1, 0));
        /// let (nonce, tag) = sender.tag(b"first");
        /// auth.verify(&nonce, b"first", &tag)?;
        /// assert_eq!(sender.next_nonce(), Nonce::from_parts(1, 1));
        /// # Ok::<(), wegman::Error>(())
        /// ```
        ///
        /// # Security
        ///
        /// A fork or a restored snapshot copies a sender all the same. Make a new one afterwards.
        pub struct Sender<A> {
            auth: A,
            state: crate::packets::Sending<{ $words }>,
        }

        impl<A: core::borrow::Borrow<Authenticator>> Sender<A> {
            /// Starts at a random nonce, with at least 2^63 messages left in its stream.
            ///
            /// # Errors
            ///
            /// [`Error::Random`] if the system gives no random bytes.
            #[cfg(feature = "getrandom")]
            pub fn new(auth: A) -> Result<Self, Error> {
                Ok(Self::starting_at(auth, Nonce::random()?.with_room()))
            }

            /// Starts at a nonce drawn from `rng`, with at least 2^63 messages left in its stream.
            #[must_use]
            pub fn new_from_rng<R: rand_core::CryptoRng + ?Sized>(auth: A, rng: &mut R) -> Self {
                Self::starting_at(auth, Nonce::random_from_rng(rng).with_room())
            }

            /// Counts up from `first`, modulo 2^128.
            ///
            /// # Security
            ///
            /// No nonce that it reaches may tag anything else under this key, before or after a
            /// restart.
            #[must_use]
            pub fn starting_at(auth: A, first: Nonce) -> Self {
                let state = crate::packets::Sending::starting_at(auth.borrow(), first);
                Self { auth, state }
            }

            /// The nonce that the next message will get.
            #[must_use]
            pub fn next_nonce(&self) -> Nonce {
                self.state.next_nonce()
            }

            /// Tags `message` under the next nonce, and returns both.
            #[must_use]
            #[inline]
            pub fn tag(&mut self, message: &[u8]) -> (Nonce, Tag) {
                self.state.tag(self.auth.borrow(), message)
            }
        }

        impl<A> core::fmt::Debug for Sender<A> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                self.state.fmt(f)
            }
        }

        /// Takes each message of one [`Sender`] once, despite loss and reordering.
        ///
        /// It accepts only nonces in its first nonce's stream, from that sequence number on, and
        /// at most 1024 behind the newest that it has accepted. `A` is how it holds its
        /// [`Authenticator`]: a reference, an `Arc` or the value itself. It is not `Clone`,
        /// because each copy would take the same message.
        ///
        /// ```
        #[doc = concat!("use ", $path, "::{Authenticator, Receiver, Sender};")]
        /// use wegman::{Error, Nonce};
        ///
        /// # let auth = Authenticator::new(&wegman::Key::from_bytes([7; 32]));
        /// let first = Nonce::from_parts(1, 0);
        /// let mut sender = Sender::starting_at(&auth, first);
        /// let mut receiver = Receiver::starting_at(&auth, first);
        ///
        /// let (nonce, tag) = sender.tag(b"open the door");
        /// assert_eq!(receiver.verify(&nonce, b"open the door", &tag), Ok(()));
        /// assert_eq!(receiver.verify(&nonce, b"open the door", &tag), Err(Error::Replayed));
        /// ```
        ///
        /// # Security
        ///
        /// A new receiver remembers nothing. Given the key and first nonce of an earlier one, it
        /// accepts a recording of that conversation, so derive a fresh key for each connection.
        pub struct Receiver<A> {
            auth: A,
            pub(super) state: crate::packets::Receiving<{ $words }>,
        }

        impl<A: core::borrow::Borrow<Authenticator>> Receiver<A> {
            /// Expects the messages of a sender that starts at `first`.
            #[must_use]
            pub fn starting_at(auth: A, first: Nonce) -> Self {
                let state = crate::packets::Receiving::starting_at(auth.borrow(), first);
                Self { auth, state }
            }

            /// Accepts `message` if it is genuine and new. An error leaves the receiver as it was.
            ///
            /// # Errors
            ///
            /// [`Error::Mismatch`] if the tag is wrong, whatever the nonce. The others are for
            /// genuine messages only: [`Error::WrongStream`], [`Error::TooOld`] and
            /// [`Error::Replayed`].
            #[inline]
            pub fn verify(
                &mut self,
                nonce: &Nonce,
                message: &[u8],
                tag: &Tag,
            ) -> Result<(), Error> {
                self.state.verify(self.auth.borrow(), *nonce, message, tag)
            }
        }

        impl<A> core::fmt::Debug for Receiver<A> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                self.state.fmt(f)
            }
        }
    };
}

pub(crate) use sender_and_receiver;
