/// Defines the calls with a nonce on the `Authenticator` and `Stream` in scope, and their `Sender`
/// and `Receiver`. Pads have `$words` words, and `$path` is where the examples find the types.
macro_rules! calls_with_nonces {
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
        /// // A fixed start is safe only because this key is new, and has this one sender.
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

            /// The nonce that the next message will get, for telling a receiver where to start.
            ///
            /// # Security
            ///
            /// **Never tag with it.** This call does not use it up, so the sender would use it
            /// again, which gives the key away. For a message in pieces, call
            /// [`tag_parts`](Self::tag_parts) or [`start`](Self::start).
            #[must_use]
            pub fn next_nonce(&self) -> Nonce {
                self.state.next_nonce()
            }

            /// Tags `message` under the next nonce, and returns both.
            #[must_use]
            #[inline]
            pub fn tag(&mut self, message: &[u8]) -> (Nonce, Tag) {
                let auth = self.auth.borrow();
                let (nonce, pad) = self.state.take(auth);
                (nonce, Tag::from_integer(auth.tag_with_pad(pad, message)))
            }

            /// [`tag`](Self::tag) of `parts` end to end, such as a header and a payload.
            ///
            /// # Security
            ///
            /// Where one part ends is not authenticated. Give a header a fixed length, or put its
            /// length inside it.
            #[must_use]
            pub fn tag_parts(&mut self, parts: &[&[u8]]) -> (Nonce, Tag) {
                let auth = self.auth.borrow();
                let (nonce, pad) = self.state.take(auth);
                (
                    nonce,
                    Tag::from_integer(auth.tag_parts_with_pad(pad, parts)),
                )
            }

            /// Uses the next nonce up for a message that arrives in pieces, and returns it with
            /// the stream. The sender can go on with other messages meanwhile.
            ///
            /// It clones `A`. That is cheap for a reference or an `Arc`, but not for a whole key.
            #[must_use]
            pub fn start(&mut self) -> (Nonce, Stream<A>)
            where
                A: Clone,
            {
                let (nonce, pad) = self.state.take(self.auth.borrow());
                (nonce, Stream::with_pad(self.auth.clone(), pad))
            }

            /// A packet for [`Receiver::open`]: `message`, the next nonce and the tag.
            #[cfg(feature = "alloc")]
            #[must_use]
            pub fn sign(&mut self, message: &[u8]) -> alloc::vec::Vec<u8> {
                trailer::joined(message, packet::signature(self.tag(message)))
            }

            /// Makes a packet of the first `message_len` bytes of `buffer` where they are, and
            /// returns it.
            ///
            /// # Errors
            ///
            /// [`Error::NoRoom`] unless [`Nonce::LEN`] + [`Tag::LEN`] bytes follow the message.
            /// `buffer` and the sender are then unchanged.
            pub fn sign_in_place<'b>(
                &mut self,
                buffer: &'b mut [u8],
                message_len: usize,
            ) -> Result<&'b [u8], Error> {
                trailer::write(buffer, message_len, |message| {
                    packet::signature(self.tag(message))
                })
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
        /// at most `K` · 1024 behind the newest that it has accepted. `A` is how it holds its
        /// [`Authenticator`]: a reference, an `Arc` or the value itself. It is not `Clone`,
        /// because each copy would take the same message.
        ///
        /// ```
        #[doc = concat!("use ", $path, "::{Authenticator, Receiver, Sender};")]
        /// use wegman::{Error, Nonce};
        ///
        /// # let auth = Authenticator::new(&wegman::Key::from_bytes([7; 32]));
        /// // A fixed start is safe only because this key is new, and has this one sender.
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
        pub struct Receiver<A, const K: usize = 1> {
            auth: A,
            pub(super) state: crate::packets::Receiving<{ $words }, K>,
        }

        impl<A: core::borrow::Borrow<Authenticator>> Receiver<A> {
            /// Expects the messages of a sender that starts at `first`.
            #[must_use]
            pub fn starting_at(auth: A, first: Nonce) -> Self {
                Self::with_window(auth, ReplayWindow::starting_at(first))
            }
        }

        impl<A: core::borrow::Borrow<Authenticator>, const K: usize> Receiver<A, K> {
            /// Goes on from `window`, which may be wider than 1024: for 8192, pass
            /// `ReplayWindow::<8>::starting_at(first)`.
            #[must_use]
            pub fn with_window(auth: A, window: ReplayWindow<K>) -> Self {
                let state = crate::packets::Receiving::new(auth.borrow(), window);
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
                let auth = self.auth.borrow();
                (self.state).verify(auth, *nonce, tag, |pad| auth.tag_with_pad(pad, message))
            }

            /// [`verify`](Self::verify) of `parts` end to end. Where one part ends is not
            /// authenticated.
            ///
            /// # Errors
            ///
            /// As for `verify`.
            pub fn verify_parts(
                &mut self,
                nonce: &Nonce,
                parts: &[&[u8]],
                tag: &Tag,
            ) -> Result<(), Error> {
                let auth = self.auth.borrow();
                (self.state).verify(auth, *nonce, tag, |pad| auth.tag_parts_with_pad(pad, parts))
            }

            /// The message of a sender's `packet`, where it lies, if it is genuine and new.
            ///
            /// # Errors
            ///
            /// [`Error::TooShort`] if `packet` cannot hold a nonce and a tag, and otherwise as for
            /// [`verify`](Self::verify).
            pub fn open<'p>(&mut self, packet: &'p [u8]) -> Result<&'p [u8], Error> {
                let (message, nonce, tag) = packet::split(packet)?;
                self.verify(&nonce, message, &tag)?;
                Ok(message)
            }
        }

        impl Authenticator {
            /// The tag of `message`.
            ///
            /// # Security
            ///
            /// `nonce` must never tag another message under this key; see [`Nonce`].
            #[must_use]
            #[inline]
            pub fn tag(&self, nonce: &Nonce, message: &[u8]) -> Tag {
                Tag::from_integer(self.tag_with_nonce(*nonce, message))
            }

            /// Checks `tag` in constant time.
            ///
            /// # Errors
            ///
            /// [`Error::Mismatch`] unless `tag` is the one for this key, `nonce` and `message`.
            ///
            /// # Security
            ///
            /// A genuine message verifies as often as it is sent again. [`Receiver`]
            /// takes each one once.
            #[inline]
            pub fn verify(&self, nonce: &Nonce, message: &[u8], tag: &Tag) -> Result<(), Error> {
                tag.confirm(self.tag_with_nonce(*nonce, message))
            }

            /// Starts on a message that arrives in pieces.
            ///
            /// # Security
            ///
            /// As for [`tag`](Self::tag), if the stream is to make a tag. A sender has
            /// [its own `start`](Sender::start), which uses a nonce up.
            #[must_use]
            pub fn start(&self, nonce: &Nonce) -> Stream<&Self> {
                Stream::new(self, nonce)
            }

            /// The first half of [`Receiver::open`], which threads can do side by side: it checks
            /// the tag of a sender's `packet`. A [`ReplayWindow`] then gives the message.
            ///
            /// # Errors
            ///
            /// [`Error::TooShort`] if `packet` cannot hold a nonce and a tag, and
            /// [`Error::Mismatch`] if the tag is wrong.
            pub fn verify_packet<'p>(&self, packet: &'p [u8]) -> Result<GenuinePacket<'p>, Error> {
                GenuinePacket::verify(packet, |nonce, message| self.tag_with_nonce(nonce, message))
            }
        }

        impl<A, const K: usize> core::fmt::Debug for Receiver<A, K> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                self.state.fmt(f)
            }
        }
    };
}

pub(crate) use calls_with_nonces;
