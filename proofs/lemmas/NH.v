(* For two different words, NH takes any one difference mod 2^64 for at most 2^32 key words.
   Fix the half of the key that meets a half in which they differ: then the other half of the key
   has at most one value. *)

From Wegman Require Export Bytes Counting.

(* The factors a and a' are fixed. A change of key moves the other two by u and u', which are
   equal unless just one of them wraps. *)
Lemma no_second_solution base a a' u u' :
  0 <= a < base -> 0 <= a' < base -> a <> a' ->
  - base < u < base -> - base < u' < base -> (base | u - u') ->
  (base * base | a * u - a' * u') -> u = 0.
Proof.
  intros Ha Ha' Hne Hu Hu' [wraps Hwraps] Hsame.
  assert (wraps = 0 \/ wraps = 1 \/ wraps = -1) as [-> | [-> | ->]] by nia.
  - replace u' with u in Hsame by lia. apply small_multiple in Hsame; nia.
  - replace u' with (u - base) in Hsame by lia. apply small_multiple in Hsame; nia.
  - replace u' with (u + base) in Hsame by lia. apply small_multiple in Hsame; nia.
Qed.

Definition is_half (h : Z) : Prop := 0 <= h < 2^32.

Definition nh_halves (x y kx ky : Z) : Z := ((x + kx) mod 2^32) * ((y + ky) mod 2^32).

Lemma other_half_unique x x' y y' kx ky ky' :
  is_half x -> is_half x' -> x <> x' -> is_half ky -> is_half ky' ->
  (nh_halves x y kx ky - nh_halves x' y' kx ky) mod 2^64 =
  (nh_halves x y kx ky' - nh_halves x' y' kx ky') mod 2^64 ->
  ky = ky'.
Proof.
  unfold is_half, nh_halves. intros Hx Hx' Hne Hky Hky' Hsame.
  apply mod_equal_iff in Hsame as [q Hq]; [|easy].
  assert (Hmoved : (y + ky) mod 2^32 - (y + ky') mod 2^32 = 0); [|clear - Hmoved Hky Hky'; lia_div].
  apply (no_second_solution (2^32) ((x + kx) mod 2^32) ((x' + kx) mod 2^32))
    with (u' := (y' + ky) mod 2^32 - (y' + ky') mod 2^32).
  1, 2: now apply Z.mod_pos_bound.
  2, 3: clear; lia_div.
  - clear - Hx Hx' Hne. lia_div.
  - exists ((y + ky') / 2^32 - (y + ky) / 2^32 + (y' + ky) / 2^32 - (y' + ky') / 2^32).
    rewrite !Z.mod_eq by easy. ring.
  - exists q. change (2^32 * 2^32) with (2^64). rewrite <- Hq. ring.
Qed.

Lemma halves_of_word w : is_word w -> is_half (low32 w) /\ is_half (high32 w).
Proof. unfold is_word, is_half, low32, high32. lia_div. Qed.

Lemma halves_equal v w : low32 v = low32 w -> high32 v = high32 w -> v = w.
Proof. unfold low32, high32. lia_div. Qed.

Lemma nh_low_first x k : nh x k = nh_halves (low32 x) (high32 x) (low32 k) (high32 k).
Proof. reflexivity. Qed.

Lemma nh_high_first x k : nh x k = nh_halves (high32 x) (low32 x) (high32 k) (low32 k).
Proof. apply Z.mul_comm. Qed.

Lemma nh_bound x x' difference :
  is_word x -> is_word x' -> x <> x' ->
  count (range (2^64)) (fun k => (nh x k - nh x' k) mod 2^64 =? difference) <= 2^32.
Proof.
  intros [? ?]%halves_of_word [? ?]%halves_of_word Hne. rewrite <- (len_range (2^32)) by easy.
  destruct (Z.eq_dec (low32 x) (low32 x')) as [Hlow | Hlow].
  - assert (Hhigh : high32 x <> high32 x') by auto using halves_equal.
    apply count_le_labels with high32; [apply NoDup_range | |].
    + intros k. rewrite !in_range. now intros [? ?]%halves_of_word.
    + intros k k'. rewrite !in_range. intros [? ?]%halves_of_word [? ?]%halves_of_word.
      rewrite !Z.eqb_eq, !nh_high_first. intros <- Hsame Hfixed. rewrite <- Hfixed in Hsame.
      apply other_half_unique in Hsame; auto using halves_equal.
  - apply count_le_labels with low32; [apply NoDup_range | |].
    + intros k. rewrite !in_range. now intros [? ?]%halves_of_word.
    + intros k k'. rewrite !in_range. intros [? ?]%halves_of_word [? ?]%halves_of_word.
      rewrite !Z.eqb_eq, !nh_low_first. intros <- Hsame Hfixed. rewrite <- Hfixed in Hsame.
      apply other_half_unique in Hsame; auto using halves_equal.
Qed.
