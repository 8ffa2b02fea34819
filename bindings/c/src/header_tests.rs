//! Holds the header's prototypes to the Rust functions' types. The C tests cover its numbers.

use core::ffi::{c_char, c_int, c_void};
use std::{collections::BTreeSet, format, string::String, vec::Vec};

use crate::{
    context::{Content, Context},
    derive::*,
    fields::*,
    nonce_free::*,
    status::*,
    version::*,
    with_nonce::{classic::*, coded::*},
};

/// How C spells a type.
trait InC {
    fn in_c() -> String;
}

macro_rules! in_c {
    ($([$($generics:tt)*] $rust:ty => $c:expr;)*) => {
        $(impl<$($generics)*> InC for $rust {
            fn in_c() -> String {
                $c.into()
            }
        })*
    };
}

in_c! {
    [] c_int => "int";
    [] c_char => "char";
    [] c_void => "void";
    [] Field => "wegman_field";
    [] usize => "size_t";
    [const N: usize] [u8; N] => format!("uint8_t[{N}]");
    [T: Content] Context<T> => T::NAME;
    [T: InC] *const T => format!("const {}", <*mut T>::in_c());
    [T: InC] *mut T => format!("{}*", T::in_c()).replace("]*", "]");
}

/// The prototypes of functions that have one parameter for each letter.
macro_rules! prototypes {
    ($($parameter:ident)*: $($function:ident)*) => {{
        fn spell<R: InC, $($parameter: InC),*>(
            name: &str,
            _: unsafe extern "C" fn($($parameter),*) -> R,
        ) -> String {
            format!("{} {name}({})", R::in_c(), <[String]>::join(&[$($parameter::in_c()),*], ", "))
        }
        [$(spell(stringify!($function), $function)),*].into_iter()
    }};
}

fn in_rust() -> BTreeSet<String> {
    prototypes!(A:
        wegman_error_text wegman_nonce_free_wipe wegman_nonce_free_stream_wipe
        wegman_coded_wipe wegman_coded_stream_wipe
        wegman_coded_sender_wipe wegman_coded_receiver_wipe
        wegman_classic_wipe wegman_classic_stream_wipe
        wegman_classic_sender_wipe wegman_classic_receiver_wipe
    )
    .chain(prototypes!(: wegman_version))
    .chain(prototypes!(A B:
        wegman_nonce_free_init wegman_nonce_free_stream_start
        wegman_nonce_free_stream_finish wegman_nonce_free_stream_verify
        wegman_coded_init wegman_coded_stream_finish wegman_coded_stream_verify
        wegman_classic_init wegman_classic_stream_finish wegman_classic_stream_verify
    ))
    .chain(prototypes!(A B C:
        wegman_derive wegman_nonce_free_stream_update
        wegman_coded_stream_start wegman_coded_stream_update
        wegman_coded_sender_init wegman_coded_receiver_init
        wegman_classic_stream_start wegman_classic_stream_update
        wegman_classic_sender_init wegman_classic_receiver_init
    ))
    .chain(prototypes!(A B C D:
        wegman_derive_for wegman_nonce_free_once wegman_nonce_free_verify_once
        wegman_nonce_free_tag wegman_nonce_free_verify
        wegman_nonce_free_tag_fields wegman_nonce_free_verify_fields
        wegman_coded_sender_sign wegman_coded_receiver_open
        wegman_classic_sender_sign wegman_classic_receiver_open
    ))
    .chain(prototypes!(A B C D E:
        wegman_coded_tag wegman_coded_verify wegman_classic_tag wegman_classic_verify
    ))
    .collect()
}

const HEADER: &str = include_str!("../include/wegman.h");

/// The type and the name in a declaration such as `const uint8_t key[WEGMAN_KEY_LEN]`.
fn split(declaration: &str) -> (String, &str) {
    let (before, name) = declaration.trim().rsplit_once([' ', '*']).unwrap();
    match name.strip_suffix(']').and_then(|name| name.split_once('[')) {
        Some((name, length)) => {
            let defined = HEADER.split_once(&format!("#define {length} "));
            let length = defined.map_or(length, |(_, rest)| rest.lines().next().unwrap());
            (format!("{before}[{length}]"), name)
        }
        None if declaration.contains('*') => (format!("{}*", before.trim()), name),
        None => (before.into(), name),
    }
}

fn in_header() -> BTreeSet<String> {
    let prototype = |before_semicolon: &str| {
        let (before, parameters) = before_semicolon.rsplit_once('(')?;
        let head = before.lines().last().filter(|line| !line.contains('{'))?;
        let (result, name) = split(head);
        let parameters = parameters.split(',').filter(|&one| one != "void");
        let types: Vec<_> = parameters.map(|one| split(one).0).collect();
        Some(format!("{result} {name}({})", types.join(", ")))
    };
    HEADER.split(");").filter_map(prototype).collect()
}

#[test]
fn the_header_declares_each_function_as_rust_defines_it() {
    let (header, rust) = (in_header(), in_rust());
    let different: Vec<_> = header.symmetric_difference(&rust).collect();
    assert!(different.is_empty(), "{different:#?}");
}
