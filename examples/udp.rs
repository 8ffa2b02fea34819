//! Authenticated datagrams on loopback, between named nodes that share a long-term key.
//!
//! Each end sends a fresh random value in the clear. The connection's keys are derived from both
//! values and both names, so nonces can start at zero, and neither a recording of another
//! connection nor a node's own packets verify.
//!
//! `cargo run --example udp`

use std::{io, net::UdpSocket, time::Duration};

use wegman::{
    Error, Key, Nonce,
    coded::{Authenticator, Receiver, Sender},
};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// What one end of a connection is called, and the fresh value that it sent.
#[derive(Clone, Copy)]
struct Hello<'a> {
    name: &'a str,
    value: [u8; 16],
}

impl<'a> Hello<'a> {
    fn new(name: &'a str) -> Result<Self> {
        let value = Nonce::random()?.to_bytes();
        Ok(Self { name, value })
    }

    fn to_bytes(self) -> Vec<u8> {
        [&self.value, self.name.as_bytes()].concat()
    }

    fn from_bytes(bytes: &'a [u8]) -> Result<Self> {
        let (&value, name) = bytes.split_first_chunk().ok_or("the hello is too short")?;
        let name = str::from_utf8(name)?;
        Ok(Self { name, value })
    }
}

/// The key of one direction. The fixed context comes first: under the shared key itself, a value
/// from the network could name a key that has another use.
fn direction(shared: &Key, from: Hello<'_>, to: Hello<'_>) -> Authenticator {
    let key = shared.derive_for("udp example v2");
    let key = key.derive_for(from.name).derive_for(from.value);
    Authenticator::new(&key.derive_for(to.name).derive_for(to.value))
}

/// One end of a connection.
struct End {
    sender: Sender<Authenticator>,
    receiver: Receiver<Authenticator>,
}

impl End {
    /// `mine` must be the hello that this end made, not a copy from the network.
    fn new(shared: &Key, mine: Hello<'_>, theirs: Hello<'_>) -> Result<Self> {
        if theirs.name == mine.name {
            return Err("the peer claims this node's own name".into());
        }
        let first = Nonce::from_parts(0, 0);
        Ok(Self {
            sender: Sender::starting_at(direction(shared, mine, theirs), first),
            receiver: Receiver::starting_at(direction(shared, theirs, mine), first),
        })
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

    /// The client's end and the server's, each from its own hello and the one that it heard.
    fn connect(&self, shared: &Key) -> Result<(End, End)> {
        let (client, server) = (Hello::new("till")?, Hello::new("bank")?);
        let server_heard = self.to_server(&client.to_bytes())?;
        let client_heard = self.to_client(&server.to_bytes())?;
        Ok((
            End::new(shared, client, Hello::from_bytes(&client_heard)?)?,
            End::new(shared, server, Hello::from_bytes(&server_heard)?)?,
        ))
    }
}

fn main() -> Result<()> {
    let (shared, network) = (Key::generate()?, Network::new()?);
    let (mut client, mut server) = network.connect(&shared)?;

    let request = client.sender.sign(b"pay 10");
    let mut tampered = network.to_server(&request)?;
    tampered[4] = b'9';
    deliver("tampered", &tampered, &mut server, Some(Error::Mismatch));
    deliver("genuine", &network.to_server(&request)?, &mut server, None);
    let replayed = network.to_server(&request)?;
    deliver("replayed", &replayed, &mut server, Some(Error::Replayed));
    let reflected = network.to_client(&request)?;
    deliver("reflected", &reflected, &mut client, Some(Error::Mismatch));
    let answer = network.to_client(&server.sender.sign(b"paid"))?;
    deliver("answer", &answer, &mut client, None);

    let (_, mut later) = network.connect(&shared)?;
    deliver("recorded", &replayed, &mut later, Some(Error::Mismatch));
    Ok(())
}

fn deliver(what: &str, packet: &[u8], to: &mut End, expected: Option<Error>) {
    let outcome = to.receiver.open(packet);
    match outcome {
        Ok(message) => println!("{what:9}  accepted: {}", message.escape_ascii()),
        Err(error) => println!("{what:9}  refused: {error}"),
    }
    assert_eq!(outcome.err(), expected);
}

/// One node both dials and listens, and the network hands each hello to its other end.
#[test]
fn a_node_relayed_to_itself_refuses_its_own_packets() -> Result<()> {
    let shared = Key::generate()?;
    let (dialling, listening) = (Hello::new("till")?, Hello::new("till")?);
    assert!(End::new(&shared, dialling, listening).is_err());
    assert!(End::new(&shared, listening, dialling).is_err());

    // With the name rewritten on the way, each end believes that it has reached the bank.
    let renamed = |hello| Hello {
        name: "bank",
        ..hello
    };
    let mut dialler = End::new(&shared, dialling, renamed(listening))?;
    let mut listener = End::new(&shared, listening, renamed(dialling))?;
    let packet = dialler.sender.sign(b"pay 10");
    assert_eq!(listener.receiver.open(&packet), Err(Error::Mismatch));

    let mut bank = End::new(&shared, renamed(listening), dialling)?;
    assert_eq!(bank.receiver.open(&packet), Ok(&b"pay 10"[..]));
    Ok(())
}
