//! Authenticated datagrams on loopback, between two ends that share a long-term key.
//!
//! Each end sends a fresh random value in the clear. The connection's keys are derived from both,
//! so a recording of another connection verifies at neither end, and nonces can start at zero.
//!
//! `cargo run --example udp`

use std::{error::Error, io, net::UdpSocket, time::Duration};

use wegman::{Authenticator, Key, Nonce, Receiver, Sender, Tag};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const TO_SERVER: &[u8; 16] = b"client to server";
const TO_CLIENT: &[u8; 16] = b"server to client";

/// One end of a connection. A packet is `sequence ‖ message ‖ tag`.
struct End {
    sender: Sender<Authenticator>,
    receiver: Receiver<Authenticator>,
}

impl End {
    fn new(
        shared: &Key,
        [client, server]: [[u8; 16]; 2],
        [outbound, inbound]: [&[u8; 16]; 2],
    ) -> Self {
        // The fixed label comes first. Values from the network must never be labels under the
        // shared key itself, where they could name a key that has another use.
        let connection = shared
            .derive(b"udp example v1  ")
            .derive(&client)
            .derive(&server);
        let direction = |label| Authenticator::new(&connection.derive(label));
        Self {
            sender: Sender::starting_at(direction(outbound), Nonce::from_parts(0, 0)),
            receiver: Receiver::starting_at(direction(inbound), Nonce::from_parts(0, 0)),
        }
    }

    fn seal(&mut self, message: &[u8]) -> Vec<u8> {
        let (nonce, tag) = self.sender.tag(message);
        [&nonce.sequence().to_le_bytes(), message, &tag.to_bytes()].concat()
    }

    fn open<'p>(&mut self, packet: &'p [u8]) -> Result<&'p [u8]> {
        let (sequence, rest) = packet
            .split_first_chunk()
            .ok_or("the packet is too short")?;
        let (message, tag) = rest.split_last_chunk().ok_or("the packet is too short")?;
        let nonce = Nonce::from_parts(0, u64::from_le_bytes(*sequence));
        self.receiver
            .verify(&nonce, message, &Tag::from_bytes(*tag))?;
        Ok(message)
    }
}

/// Two sockets on loopback, for the two ends.
struct Network {
    client: UdpSocket,
    server: UdpSocket,
}

impl Network {
    fn new() -> io::Result<Self> {
        let (client, server) = (
            UdpSocket::bind("127.0.0.1:0")?,
            UdpSocket::bind("127.0.0.1:0")?,
        );
        for (socket, peer) in [(&client, &server), (&server, &client)] {
            socket.connect(peer.local_addr()?)?;
            socket.set_read_timeout(Some(Duration::from_secs(10)))?;
        }
        Ok(Self { client, server })
    }

    fn carry(from: &UdpSocket, to: &UdpSocket, packet: &[u8]) -> io::Result<Vec<u8>> {
        from.send(packet)?;
        let mut buffer = [0; 1500];
        let len = to.recv(&mut buffer)?;
        Ok(buffer[..len].to_vec())
    }

    fn to_server(&self, packet: &[u8]) -> io::Result<Vec<u8>> {
        Self::carry(&self.client, &self.server, packet)
    }

    fn to_client(&self, packet: &[u8]) -> io::Result<Vec<u8>> {
        Self::carry(&self.server, &self.client, packet)
    }

    /// The client's end and the server's, each from its own value and the one that it heard.
    fn connect(&self, shared: &Key) -> Result<(End, End)> {
        let (client_value, server_value) =
            (Nonce::random()?.to_bytes(), Nonce::random()?.to_bytes());
        let server_heard = self.to_server(&client_value)?[..].try_into()?;
        let client_heard = self.to_client(&server_value)?[..].try_into()?;
        Ok((
            End::new(shared, [client_value, client_heard], [TO_SERVER, TO_CLIENT]),
            End::new(shared, [server_heard, server_value], [TO_CLIENT, TO_SERVER]),
        ))
    }
}

fn main() -> Result<()> {
    let (shared, network) = (Key::generate()?, Network::new()?);
    let (mut client, mut server) = network.connect(&shared)?;

    let request = client.seal(b"pay 10");
    let mut tampered = request.clone();
    tampered[12] = b'9';
    refused(
        "tampered",
        server.open(&network.to_server(&tampered)?),
        wegman::Error::Mismatch,
    );
    accepted("genuine", server.open(&network.to_server(&request)?)?);
    refused(
        "replayed",
        server.open(&network.to_server(&request)?),
        wegman::Error::Replayed,
    );
    refused(
        "reflected",
        client.open(&network.to_client(&request)?),
        wegman::Error::Mismatch,
    );
    accepted(
        "answer",
        client.open(&network.to_client(&server.seal(b"paid"))?)?,
    );

    let (_, mut next_server) = network.connect(&shared)?;
    refused(
        "recorded",
        next_server.open(&network.to_server(&request)?),
        wegman::Error::Mismatch,
    );
    Ok(())
}

fn accepted(what: &str, message: &[u8]) {
    println!("{what:9}  accepted: {}", message.escape_ascii());
}

fn refused(what: &str, outcome: Result<&[u8]>, expected: wegman::Error) {
    let error = outcome.expect_err("a bad packet was accepted");
    assert_eq!(error.downcast_ref(), Some(&expected));
    println!("{what:9}  refused: {error}");
}
