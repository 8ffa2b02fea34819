(* Two different chunks of one length have the same 13 sums for at most 2^-128 of all k.

   Number the lanes of all blocks in order, j = 8 t + l, so that position i of lane j meets key
   word j + 8 i. Take the last lane in which the chunks differ. Its encodings differ in at least
   four positions, and each of those sums pins the last key word that it depends on. *)

From Coq Require Import Strings.Byte FinFun.
From Wegman Require Export Keys Bytes.
From Wegman Require Import Distance NH.

Definition lane_at (m : list Z) (j : Z) : list Z := lane m (j / 8) (j mod 8).

Definition term (m k : list Z) (i j : Z) : Z := nh (encode (lane_at m j)).[i] k.[j + 8 * i].

Lemma sums_by_lane k chunk :
  let m := words (zero_pad 512 chunk) in
  sums k chunk = map (fun i => sum (range (8 * (len m / 64))) (term m k i) mod 2^64) (range 13).
Proof.
  intros m. pose proof (len_nonneg m). unfold sums. fold m. apply map_ext. intros i.
  rewrite sum_flatten by lia_div. f_equal. apply sum_ext. intros j _.
  unfold term, lane_at. do 2 f_equal. lia_div.
Qed.

Lemma len_sums k chunk : len (sums k chunk) = 13.
Proof. unfold sums. now rewrite len_map. Qed.

Lemma sums_are_words k chunk : Forall is_word (sums k chunk).
Proof. apply Forall_map, Forall_forall. intros i _. now apply Z.mod_pos_bound. Qed.

Lemma len_lane_at m j : len (lane_at m j) = 8.
Proof. reflexivity. Qed.

Lemma xor_is_word v w : is_word v -> is_word w -> is_word (v xor w).
Proof.
  assert (Htop : forall u, is_word u <-> Z.shiftr u 64 = 0).
  { intros u. rewrite Z.shiftr_div_pow2 by easy. unfold is_word. lia_div. }
  rewrite !Htop, Z.shiftr_lxor. now intros -> ->.
Qed.

Lemma encoded_is_word m j i : Forall is_word m -> is_word (encode (lane_at m j)).[i].
Proof.
  intros Hm. assert (Hx : Forall is_word (lane_at m j)).
  { apply Forall_map, Forall_forall. intros ? _. now apply item_Forall. }
  revert Hx. generalize (lane_at m j) as x. intros x Hx.
  apply item_Forall, Forall_app; [easy | split; [easy|]].
  repeat apply Forall_cons; try apply Forall_nil; repeat apply xor_is_word; now apply item_Forall.
Qed.

Lemma lanes_equal m m' blocks :
  len m = 64 * blocks -> len m' = 64 * blocks ->
  (forall j, 0 <= j < 8 * blocks -> lane_at m j = lane_at m' j) -> m = m'.
Proof.
  intros Hm Hm' Hlanes. apply items_equal; [lia|]. intros n Hn.
  set (j := 8 * (n / 64) + n mod 8). set (i := n / 8 mod 8).
  replace n with (64 * (j / 8) + 8 * i + j mod 8) by (subst i j; lia_div).
  assert (Hlane : lane_at m j = lane_at m' j) by (apply Hlanes; subst j; lia_div).
  apply (ext_in_map Hlane i), in_range. subst i. lia_div.
Qed.

Lemma last_lane_pins m m' lanes last i (event : list Z -> bool) :
  Forall is_word m -> Forall is_word m' -> 0 <= last < lanes -> 0 <= i ->
  (forall j, last < j < lanes -> lane_at m j = lane_at m' j) ->
  (encode (lane_at m last)).[i] <> (encode (lane_at m' last)).[i] ->
  (forall k, event k = true ->
     sum (range lanes) (term m k i) mod 2^64 = sum (range lanes) (term m' k i) mod 2^64) ->
  pins (range (2^64)) (2^32) event (last + 8 * i).
Proof.
  intros Hm Hm' Hlast Hi Hlater Hdiffer Hevent earlier Hlen.
  set (gap k j := term m k i j - term m' k i j).
  set (others := sum (range lanes) (gap earlier) - gap earlier last).
  set (x := (encode (lane_at m last)).[i]) in *. set (x' := (encode (lane_at m' last)).[i]) in *.
  exists (fun w => (nh x w - nh x' w) mod 2^64 =? (- others) mod 2^64). split.
  - rewrite len_range by easy. change (2^64) with (2^32 * 2^32) at 4.
    apply Z.mul_le_mono_nonneg_r; [easy|]. apply nh_bound; try now apply encoded_is_word. easy.
  - intros w later Hsame%Hevent. set (k := earlier ++ w :: later) in *.
    assert (Hgap : sum (range lanes) (gap k) = others + gap k last).
    { apply sum_change_one; [easy|]. intros j Hj Hne. unfold gap, term.
      destruct (Z.lt_ge_cases j last).
      - subst k. now rewrite item_app by lia.
      - rewrite Hlater by lia. lia. }
    assert (Hw : gap k last = nh x w - nh x' w).
    { unfold gap, term, k. now rewrite <- Hlen, item_middle. }
    apply mod_equal_iff in Hsame; [|easy]. rewrite <- sum_sub in Hsame.
    apply Z.eqb_eq, mod_equal_iff; [easy|].
    replace (nh x w - nh x' w - - others) with (sum (range lanes) (gap k)) by lia. exact Hsame.
Qed.

Lemma sums_bound chunk chunk' :
  len chunk = len chunk' -> len chunk <= 8192 -> chunk <> chunk' ->
  count all_k (fun k => equal (sums k chunk) (sums k chunk')) * 2^128 <= len all_k.
Proof.
  intros Hlen Hshort Hne. pose proof (len_nonneg chunk).
  set (m := words (zero_pad 512 chunk)). set (m' := words (zero_pad 512 chunk')).
  set (blocks := len m / 64).
  assert (len m' = len m /\ len m = 64 * blocks /\ 0 <= blocks <= 16) as (Hm' & Hm & Hblocks).
  { subst blocks m m'. rewrite !len_words, !len_zero_pad, <- Hlen by easy. lia_div. }
  destruct (last_difference (list_eq_dec Z.eq_dec) (lane_at m) (lane_at m') (8 * blocks))
    as [Hall | (last & Hlast & Hdiffer & Hlater)]; [lia | |].
  { destruct (padded_words_differ 512 chunk chunk'); try easy.
    apply (lanes_equal m m' blocks); [lia | lia | easy]. }
  apply code_distance in Hdiffer; try apply len_lane_at. unfold distance, count in Hdiffer.
  set (positions := filter _ (range 13)) in Hdiffer.
  etransitivity; [|apply count_pinned with (odds := 2^32)
    (event := fun k => equal (sums k chunk) (sums k chunk'))
    (positions := map (fun i => last + 8 * i) positions)].
  - rewrite len_map. apply Z.mul_le_mono_nonneg_l; [apply count_nonneg|].
    now apply (Z.pow_le_mono_r (2^32) 4).
  - easy.
  - apply Injective_map_NoDup; [intros ? ?; lia | apply NoDup_filter, NoDup_range].
  - intros ? (i & <- & [Hi%in_range Hdiffer_i]%filter_In)%in_map_iff. split; [lia|].
    apply (last_lane_pins m m' (8 * blocks)); try apply words_are_words; try assumption; [lia | |].
    + now apply Z.eqb_neq, Bool.negb_true_iff.
    + intros k Hsame%equal_true. rewrite !sums_by_lane in Hsame.
      fold m m' in Hsame. rewrite Hm' in Hsame. now apply (ext_in_map Hsame i), in_range.
Qed.
