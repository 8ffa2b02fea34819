(* Among byte strings of one length, padding, cutting and reading words lose nothing. *)

From Coq Require Import Strings.Byte.
From Wegman Require Export Lists.

Definition is_word (w : Z) : Prop := 0 <= w < 2^64.

(** Padding *)

Lemma len_zero_pad size bytes :
  0 < size -> len (zero_pad size bytes) = len bytes + (- len bytes) mod size.
Proof.
  intros Hsize. unfold zero_pad. rewrite len_app. unfold len at 2.
  rewrite repeat_length, Z2Nat.id; [easy | now apply Z.mod_pos_bound].
Qed.

(** Cutting *)

Definition piece (size : Z) (bytes : list byte) (i : Z) : list byte :=
  firstn (Z.to_nat size) (skipn (Z.to_nat (size * i)) bytes).

Lemma pieces_eq size bytes :
  pieces size bytes = map (piece size bytes) (range (ceil_div (len bytes) size)).
Proof. reflexivity. Qed.

Lemma len_pieces size bytes : 0 < size -> len (pieces size bytes) = ceil_div (len bytes) size.
Proof.
  intros Hsize. pose proof (len_nonneg bytes).
  rewrite pieces_eq, len_map. apply len_range, Z.div_pos; lia.
Qed.

Lemma len_piece_le size bytes i : 0 <= size -> len (piece size bytes i) <= size.
Proof. unfold len, piece. rewrite firstn_length. lia. Qed.

Lemma len_piece_equal size bytes bytes' i :
  len bytes = len bytes' -> len (piece size bytes i) = len (piece size bytes' i).
Proof. unfold len, piece. rewrite !firstn_length, !skipn_length. lia. Qed.

Lemma firstn_add {A} m n (l : list A) : firstn (m + n) l = firstn m l ++ firstn n (skipn m l).
Proof.
  revert l. induction m as [|m IH]; intros [|a l]; cbn; rewrite ?firstn_nil, ?IH; reflexivity.
Qed.

Lemma concat_pieces size bytes : 0 < size -> concat (pieces size bytes) = bytes.
Proof.
  intros Hsize. pose proof (len_nonneg bytes).
  assert (Hfirst : forall n, 0 <= n ->
    concat (map (piece size bytes) (range n)) = firstn (Z.to_nat (size * n)) bytes).
  { apply natlike_ind; [now rewrite Z.mul_0_r|]. intros n Hn IH.
    rewrite range_succ, map_app, concat_app, IH, Z.mul_succ_r, Z2Nat.inj_add, firstn_add by nia.
    cbn. now rewrite app_nil_r. }
  rewrite pieces_eq, Hfirst by (apply Z.div_pos; lia).
  apply firstn_all2. unfold len. lia_div.
Qed.

Lemma pieces_differ size bytes bytes' :
  0 < size -> len bytes = len bytes' -> bytes <> bytes' ->
  exists i, In i (range (ceil_div (len bytes) size)) /\ piece size bytes i <> piece size bytes' i.
Proof.
  intros Hsize Hlen Hne. pose proof (len_nonneg bytes).
  destruct (last_difference (list_eq_dec byte_eq_dec) (piece size bytes) (piece size bytes')
              (ceil_div (len bytes) size)) as [Hall | (i & Hi & Hdiffer & _)].
  - apply Z.div_pos; lia.
  - destruct Hne. rewrite <- (concat_pieces size bytes), <- (concat_pieces size bytes') by easy.
    rewrite !pieces_eq, <- Hlen. f_equal. apply map_ext_in. intros i ?%in_range. auto.
  - exists i. now rewrite in_range.
Qed.

(** Words *)

Lemma little_endian_bounds bytes : 0 <= little_endian bytes < 256 ^ len bytes.
Proof.
  induction bytes as [|b bytes IH]; [easy|]. cbn [little_endian].
  rewrite len_cons, Z.pow_add_r by (easy || apply len_nonneg).
  pose proof (to_N_bounded b). lia.
Qed.

Lemma little_endian_inj bytes bytes' :
  len bytes = len bytes' -> little_endian bytes = little_endian bytes' -> bytes = bytes'.
Proof.
  unfold len. revert bytes'.
  induction bytes as [|b bytes IH]; intros [|b' bytes']; cbn [length little_endian]; try easy.
  intros Hlen Heq. pose proof (to_N_bounded b). pose proof (to_N_bounded b').
  f_equal; [|apply IH; lia].
  assert (Hsame : Byte.to_N b = Byte.to_N b') by lia.
  apply (f_equal Byte.of_N) in Hsame. rewrite !of_to_N in Hsame. congruence.
Qed.

Lemma len_words bytes : len (words bytes) = ceil_div (len bytes) 8.
Proof. unfold words. now rewrite len_map, len_pieces. Qed.

Lemma words_are_words bytes : Forall is_word (words bytes).
Proof.
  unfold words. rewrite pieces_eq, !Forall_map. apply Forall_forall. intros i _.
  pose proof (little_endian_bounds (piece 8 bytes i)).
  assert (256 ^ len (piece 8 bytes i) <= 256 ^ 8) by now apply Z.pow_le_mono_r, len_piece_le.
  unfold is_word. lia.
Qed.

Lemma words_differ bytes bytes' :
  len bytes = len bytes' -> bytes <> bytes' -> words bytes <> words bytes'.
Proof.
  intros Hlen Hne. destruct (pieces_differ 8 bytes bytes') as (i & Hi & Hdiffer); try easy.
  unfold words. rewrite !pieces_eq, !map_map, <- Hlen, map_ext_in_iff. intros Hall.
  now apply Hdiffer, little_endian_inj; auto using len_piece_equal.
Qed.

Lemma padded_words_differ size bytes bytes' :
  0 < size -> len bytes = len bytes' -> bytes <> bytes' ->
  words (zero_pad size bytes) <> words (zero_pad size bytes').
Proof.
  intros Hsize Hlen Hne. apply words_differ.
  - now rewrite !len_zero_pad, Hlen.
  - now intros [? _]%app_inj.
Qed.
