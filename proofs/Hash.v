(* The hash H of docs/specification.md, section "The coded hash", at its full size.

   Z is the integers, which never overflow, and / rounds down. [f x y] is the call f(x, y).
   [fun i => e] is the function that takes i to e, and [map f l] applies f to each item of l. *)

From Coq Require Export ZArith List.
From Coq Require Import Strings.Byte.
Export ListNotations.
Open Scope Z_scope.

(** Notation *)

Definition len {A} (l : list A) : Z := Z.of_nat (length l).

(* The list 0, 1, ..., n - 1. *)
Definition range (n : Z) : list Z := map Z.of_nat (seq 0 (Z.to_nat n)).

(* The sum of f(i) for each i in l. *)
Definition sum {A} (l : list A) (f : A -> Z) : Z := fold_right (fun i rest => f i + rest) 0 l.

(* l.[i] is item i of l, from 0. *)
Definition item (l : list Z) (i : Z) : Z := nth (Z.to_nat i) l 0.
Notation "l .[ i ]" := (item l i) (at level 2, left associativity, format "l .[ i ]").

Infix "xor" := Z.lxor (at level 50, left associativity).

Definition ceil_div (a b : Z) : Z := (a + b - 1) / b.

(** Bytes and words *)

(* Cuts after every [size] bytes. The last piece may be shorter. *)
Definition pieces (size : Z) (bytes : list byte) : list (list byte) :=
  map (fun i => firstn (Z.to_nat size) (skipn (Z.to_nat (size * i)) bytes))
      (range (ceil_div (len bytes) size)).

(* Appends zeros up to a multiple of [size] bytes. *)
Definition zero_pad (size : Z) (bytes : list byte) : list byte :=
  bytes ++ repeat x00 (Z.to_nat ((- len bytes) mod size)).

Fixpoint little_endian (bytes : list byte) : Z :=
  match bytes with
  | [] => 0
  | first :: rest => Z.of_N (Byte.to_N first) + 256 * little_endian rest
  end.

Definition words (bytes : list byte) : list Z := map little_endian (pieces 8 bytes).

Definition low32 (w : Z) : Z := w mod 2^32.
Definition high32 (w : Z) : Z := w / 2^32.

(** The hash *)

Definition p : Z := 2^127 - 1.

Definition nh (x k : Z) : Z :=
  ((low32 x + low32 k) mod 2^32) * ((high32 x + high32 k) mod 2^32).

(* x[0 .. 8] in lane l of block t. *)
Definition lane (m : list Z) (t l : Z) : list Z :=
  map (fun i => m.[64 * t + 8 * i + l]) (range 8).

(* x[0 .. 13], from x[0 .. 8]. *)
Definition encode (x : list Z) : list Z :=
  let a := x.[0] xor x.[1] xor x.[2] in
  let b := x.[3] xor x.[4] xor x.[5] in
  let c := x.[6] xor x.[7] in
  x ++ [ a xor x.[4] xor x.[7];
         b xor x.[1] xor x.[7];
         c xor x.[2] xor x.[3];
         a xor c xor x.[5];
         b xor c xor x.[0] ].

Definition sums (k : list Z) (chunk : list byte) : list Z :=
  let m := words (zero_pad 512 chunk) in
  let s i :=
    sum (range (len m / 64)) (fun t =>
    sum (range 8) (fun l =>
      nh (encode (lane m t l)).[i] k.[8 * (t + i) + l])) in
  map (fun i => s i mod 2^64) (range 13).

(* w[0] + w[1] r + w[2] r^2 + ... mod p. *)
Fixpoint value (r : Z) (w : list Z) : Z :=
  match w with
  | [] => 0
  | first :: rest => (first + r * value r rest) mod p
  end.

(* [fold_left step chunks 0] starts from h = 0, and sets h = step(h, chunk) for each in order. *)
Definition H (k : list Z) (r : Z) (M : list byte) : Z :=
  let step h chunk := (h * r^13 + value r (sums k chunk)) mod p in
  let h := if len M <? 512
           then value r (words (zero_pad 8 M))
           else fold_left step (pieces 8192 M) 0 in
  ((h * r + len M) * r) mod p.
