//! Keys that come from the operating system, directly or through a thread's generator.

use std::collections::HashSet;
use std::hash::BuildHasher;
use std::sync::mpsc::{Sender, channel};
use std::thread;

use wegman::families::*;

/// Stands for a state's key.
fn mark(state: UniversalState) -> u64 {
    state.hash_one(0)
}

#[test]
fn every_state_has_its_own_key_across_reseeds_and_threads() {
    let sources: [fn() -> UniversalState; 4] = [
        UniversalState::new,
        UniversalState::new,
        UniversalState::default,
        || UniversalState::generate().unwrap(),
    ];
    let marks = sources.map(|make| thread::spawn(move || [(); 300].map(|()| mark(make()))));
    let marks: HashSet<u64> = marks.into_iter().flat_map(|t| t.join().unwrap()).collect();
    assert_eq!(marks.len(), 4 * 300);
}

/// The order is why filling one map from another with the same key is slow.
#[test]
fn a_clone_shares_the_order_of_a_map_and_a_new_state_does_not() {
    let order = |state| {
        let mut set = HashSet::with_hasher(state);
        set.extend(0..100);
        set.into_iter().collect::<Vec<u32>>()
    };
    let state = UniversalState::new();
    assert_eq!(order(state.clone()), order(state.clone()));
    assert_ne!(order(state), order(UniversalState::new()));
}

#[test]
fn a_state_can_be_made_while_a_thread_ends() {
    struct MakesOneOnDrop(Sender<u64>);
    impl Drop for MakesOneOnDrop {
        fn drop(&mut self) {
            self.0.send(mark(UniversalState::new())).unwrap();
        }
    }
    thread_local! {
        static BEFORE: std::cell::Cell<Option<MakesOneOnDrop>> = None.into();
        static AFTER: std::cell::Cell<Option<MakesOneOnDrop>> = None.into();
    }
    let (sender, marks) = channel();
    // In whichever order they are dropped, one of the two outlives the generator.
    thread::spawn(move || {
        BEFORE.set(Some(MakesOneOnDrop(sender.clone())));
        sender.send(mark(UniversalState::new())).unwrap();
        AFTER.set(Some(MakesOneOnDrop(sender)));
    });
    assert_eq!(marks.iter().collect::<HashSet<_>>().len(), 3);
}

/// How many of their next 100 keys a parent and its child have in common.
#[cfg(target_os = "linux")]
fn keys_shared_after_a_fork(make: fn() -> UniversalState) -> usize {
    use std::io::{Read, Write, pipe};

    // A new thread's first state has just seeded its generator, which is the worst case.
    let in_new_thread = move || {
        make();
        let (mut reader, mut writer) = pipe().unwrap();
        // SAFETY: the child takes no lock and allocates nothing before it exits.
        let child = unsafe { libc::fork() };
        assert!(child >= 0);
        let marks = [(); 100].map(|()| mark(make()).to_le_bytes());
        if child == 0 {
            let failed = writer.write_all(marks.as_flattened()).is_err();
            // SAFETY: this ends the child without running the parent's handlers.
            unsafe { libc::_exit(failed.into()) }
        }
        drop(writer);
        let mut of_child = [[0; 8]; 100];
        reader.read_exact(of_child.as_flattened_mut()).unwrap();
        // SAFETY: a null pointer declines the status.
        let ended = unsafe { libc::waitpid(child, std::ptr::null_mut(), 0) };
        assert_eq!(ended, child);
        marks.iter().filter(|mark| of_child.contains(mark)).count()
    };
    thread::spawn(in_new_thread).join().unwrap()
}

/// Sharing any at all also shows that `new` does not ask the system each time.
#[cfg(target_os = "linux")]
#[test]
fn a_fork_shares_as_many_keys_as_documented() {
    let documented = if cfg!(feature = "std") { 63 } else { 0 };
    assert_eq!(keys_shared_after_a_fork(UniversalState::new), documented);
    let generate = || UniversalState::generate().unwrap();
    assert_eq!(keys_shared_after_a_fork(generate), 0);
}

#[test]
fn a_family_of_each_kind_can_be_generated() {
    fn assert_fresh<H: Family<Key: PartialEq>>(shape: H::Shape) {
        let [first, second] = [(); 2].map(|()| H::generate(shape).unwrap().key());
        assert!(first != second);
    }
    assert_fresh::<Tabulation<u64>>(64);
    assert_fresh::<Nh<u64, 32>>(());
    assert_fresh::<Polynomial<MultiplyAddShift<u64>>>(10);
    assert_fresh::<RabinFingerprint>((64, 48));
    let refused = Buzhash::<u64>::generate(65).err();
    assert_eq!(refused, Some(Error::WindowTooWide { max: 64 }));
}
