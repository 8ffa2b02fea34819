(* H as a polynomial in r. Its coefficients depend on the message and k alone, and those of two
   different messages differ for all but 2^-128 of all k. *)

From Coq Require Import Strings.Byte.
From Wegman Require Export Sums Roots.

(* The coefficients of r^2, r^3 and so on. The last chunk's come first. *)
Definition digest (k : list Z) (M : list byte) : list Z :=
  if len M <? 512 then words (zero_pad 8 M) else flat_map (sums k) (rev (pieces 8192 M)).

(* The coefficients of r, r^2 and so on. *)
Definition coefficients (k : list Z) (M : list byte) : list Z := len M :: digest k M.

Lemma mod_inside a b c : (a mod p * b + c) mod p = (a * b + c) mod p.
Proof. now rewrite <- Z.add_mod_idemp_l, Z.mul_mod_idemp_l, Z.add_mod_idemp_l. Qed.

Lemma value_eval r w : value r w = eval w r mod p.
Proof.
  induction w as [|c w IH]; [easy|]. cbn [value eval].
  now rewrite IH, !(Z.add_comm c), !(Z.mul_comm r), mod_inside.
Qed.

Lemma chunks_eval k r chunks :
  fold_left (fun h chunk => (h * r^13 + value r (sums k chunk)) mod p) chunks 0 =
  eval (flat_map (sums k) (rev chunks)) r mod p.
Proof.
  rewrite <- fold_left_rev_right. induction (rev chunks) as [|chunk earlier IH]; [easy|].
  cbn [fold_right flat_map].
  rewrite IH, value_eval, mod_inside, Z.add_mod_idemp_r, eval_app, len_sums by easy.
  now rewrite Z.add_comm, Z.mul_comm.
Qed.

Lemma H_eval k r M : H k r M = (r * eval (coefficients k M) r) mod p.
Proof.
  transitivity (((eval (digest k M) r mod p * r + len M) * r) mod p).
  - unfold H, digest. destruct (len M <? 512); [now rewrite value_eval | now rewrite chunks_eval].
  - rewrite <- Z.mul_mod_idemp_l, mod_inside, Z.mul_mod_idemp_l by easy.
    cbn [coefficients eval]. f_equal. lia.
Qed.

Lemma len_digest k M :
  len (digest k M) = if len M <? 512 then ceil_div (len M) 8 else 13 * ceil_div (len M) 8192.
Proof.
  unfold digest. destruct (len M <? 512).
  - rewrite len_words, len_zero_pad by easy. lia_div.
  - rewrite <- len_pieces by easy. unfold len at 2. rewrite <- rev_length.
    induction (rev _) as [|chunk chunks IH]; [easy|]. cbn [flat_map length].
    rewrite len_app, len_sums, IH. lia.
Qed.

Lemma len_coefficients k M L :
  len M <= L -> len (coefficients k M) <= Z.max 65 (13 * ceil_div L 8192 + 1).
Proof.
  unfold coefficients. rewrite len_cons, len_digest. destruct (Z.ltb_spec (len M) 512); lia_div.
Qed.

Lemma coefficients_are_residues k M : len M < p -> Forall is_residue (coefficients k M).
Proof.
  intros Hlen. constructor; [split; [apply len_nonneg | easy]|].
  apply Forall_impl with is_word; [unfold is_word, is_residue, p; lia|].
  unfold digest. destruct (len M <? 512); [apply words_are_words|].
  apply Forall_flat_map, Forall_forall. intros chunk _. apply sums_are_words.
Qed.

Lemma coefficients_differ k M M' :
  coefficients k M <> coefficients k M' ->
  exists i, (coefficients k M).[i] <> (coefficients k M').[i].
Proof.
  intros Hne. destruct (Z.eq_dec (len M) (len M')) as [Hlen | ?]; [|now exists 0].
  apply items_differ; [|easy]. unfold coefficients. now rewrite !len_cons, !len_digest, Hlen.
Qed.

Lemma sums_equal_by_chunk k (chunk chunk' : Z -> list byte) indices i :
  flat_map (sums k) (map chunk indices) = flat_map (sums k) (map chunk' indices) ->
  In i indices -> sums k (chunk i) = sums k (chunk' i).
Proof.
  induction indices as [|j indices IH]; [easy|]. cbn [map flat_map].
  intros [Hfirst Hrest]%app_inj; [|now rewrite !len_sums]. intros [<- | ?]; auto.
Qed.

Lemma coefficients_bound M M' :
  M <> M' ->
  count all_k (fun k => equal (coefficients k M) (coefficients k M')) * 2^128 <= len all_k.
Proof.
  intros Hne. unfold coefficients, digest.
  destruct (Z.eq_dec (len M) (len M')) as [Hlen | Hlen]; [rewrite <- Hlen; destruct Z.ltb|].
  - rewrite count_never; [apply len_nonneg|].
    intros _ [= Hsame]%equal_true. now apply padded_words_differ in Hsame.
  - destruct (pieces_differ 8192 M M') as (i & Hi & Hdiffer); [easy..|].
    etransitivity; [|apply (sums_bound (piece 8192 M i) (piece 8192 M' i))];
      [| now apply len_piece_equal | now apply len_piece_le | easy].
    apply Z.mul_le_mono_nonneg_r, count_le; [easy|]. intros k.
    rewrite !equal_true, !pieces_eq, <- Hlen, <- !map_rev. intros Hsame%(f_equal (@tl Z)).
    apply (sums_equal_by_chunk _ _ _ _ _ Hsame). now rewrite <- in_rev.
  - rewrite count_never; [apply len_nonneg|]. now intros k [= Hsame _]%equal_true.
Qed.
