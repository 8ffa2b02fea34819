//! The classic MAC's calls, for following their speed from one change to the next.
//! `benches/peers/` has the comparisons with other MACs.

use std::hint::black_box;

use criterion::{BenchmarkId, Criterion, Throughput};
use wegman::{Authenticator, Key, Nonce, Sender};

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    let key = Key::from_bytes([7; 32]);
    criterion.bench_function("Authenticator::new", |b| {
        b.iter(|| Authenticator::new(black_box(&key)))
    });

    let (auth, nonce) = (Authenticator::new(&key), Nonce::from_parts(1, 0));
    let mut group = criterion.benchmark_group(wegman::backend());
    for len in [16, 64, 256, 1500, 16 << 10, 256 << 10] {
        let message = &vec![0x5a; len][..];
        let tag = auth.tag(&nonce, message);
        group.throughput(Throughput::Bytes(len as u64));
        group.bench_function(BenchmarkId::new("Sender::tag", len), |b| {
            let mut sender = Sender::starting_at(&auth, nonce);
            b.iter(|| sender.tag(black_box(message)));
        });
        group.bench_function(BenchmarkId::new("tag", len), |b| {
            b.iter(|| auth.tag(black_box(&nonce), black_box(message)));
        });
        group.bench_function(BenchmarkId::new("verify", len), |b| {
            b.iter(|| auth.verify(black_box(&nonce), black_box(message), black_box(&tag)));
        });
        group.bench_function(BenchmarkId::new("Stream in 4 KiB pieces", len), |b| {
            b.iter(|| {
                let mut stream = auth.start(black_box(&nonce));
                black_box(message)
                    .chunks(4096)
                    .for_each(|piece| stream.update(piece));
                stream.finalize()
            });
        });
    }
    group.finish();
    criterion.final_summary();
}
