(* What is proved about the H of Hash.v. The statements are all that need reading: Coq checks what
   stands between [Proof] and [Qed].

   [A -> B] is "if A then B", [/\] is "and", [<>] is "differs from" and [=?] tests for equality.
   Q is the exact fractions: [inject_Z] takes an integer into them, and [(...)%Q] compares them. *)

From Coq Require Import Strings.Byte QArith.
From Wegman Require Import Hash.
From Wegman Require Keys Bound.
Open Scope Z_scope.

(** Keys *)

Definition all_keys : list (list Z * Z) := Keys.all_keys.

(* However the list was made, it holds every key (k, r), nothing else, and none twice. *)
Theorem every_key_once :
  (forall k r, In (k, r) all_keys <->
               len k = 224 /\ Forall (fun word => 0 <= word < 2^64) k /\ 0 <= r < 2^127) /\
  NoDup all_keys /\
  len all_keys = (2^64)^224 * 2^127.
Proof. exact Keys.all_keys_exact. Qed.

(* The share of all keys for which an event happens. *)
Definition probability (event : list Z -> Z -> bool) : Q :=
  inject_Z (len (filter (fun '(k, r) => event k r) all_keys)) / inject_Z (len all_keys).

(** The bound, for messages of at most L bytes *)

Definition d (L : Z) : Z := Z.max 65 (13 * ceil_div L 8192 + 1).

Definition epsilon (L : Z) : Q := 2^(-128) + inject_Z (d L + 1) * 2^(-127).

(* H takes in the length mod p, hence L < p. That covers every length up to 2^64 - 1. *)
Theorem differences_mod_p : forall (L : Z) (M M' : list byte) (delta : Z),
  L < p -> len M <= L -> len M' <= L -> M <> M' ->
  (probability (fun k r => (H k r M - H k r M') mod p =? delta mod p) <= epsilon L)%Q.
Proof.
  intros. unfold probability, all_keys, epsilon, d.
  apply (Bound.share_bound L M M' delta); [assumption..|].
  intros k r. apply Z.eqb_eq.
Qed.

(* For wegman-coded, which adds a pad to H mod 2^128. *)
Corollary differences_mod_2_128 : forall (L : Z) (M M' : list byte) (delta : Z),
  L < p -> len M <= L -> len M' <= L -> M <> M' ->
  (probability (fun k r => (H k r M - H k r M') mod 2^128 =? delta mod 2^128) <= epsilon L)%Q.
Proof.
  intros. unfold probability, all_keys, epsilon, d.
  apply (Bound.share_bound L M M' (Bound.signed delta)); [assumption..|].
  intros k r ->%Z.eqb_eq%Bound.difference_is_signed. reflexivity.
Qed.

(* For wegman-nonce-free, which gives H to ChaCha20. *)
Corollary collisions : forall (L : Z) (M M' : list byte),
  L < p -> len M <= L -> len M' <= L -> M <> M' ->
  (probability (fun k r => H k r M =? H k r M') <= epsilon L)%Q.
Proof.
  intros. unfold probability, all_keys, epsilon, d.
  apply (Bound.share_bound L M M' 0); [assumption..|].
  intros k r ->%Z.eqb_eq. now rewrite Z.sub_diag.
Qed.

(** Its size *)

Theorem epsilon_at_32_KiB : (epsilon (2^15) < 2^(-120))%Q.
Proof. reflexivity. Qed.

Theorem epsilon_at_1_GiB : (epsilon (2^30) < 2^(-106))%Q.
Proof. reflexivity. Qed.
