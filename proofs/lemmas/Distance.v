(* The code has distance 4. XOR treats each bit of a word alone, so it is enough to try every pair
   of inputs whose words have one bit. *)

From Wegman Require Export Counting.

Definition differ_at (x x' : list Z) (i : Z) : bool := negb (x.[i] =? x'.[i]).
Definition distance (x x' : list Z) : Z := count (range 13) (differ_at (encode x) (encode x')).

Definition one_bit_distances : list Z :=
  let inputs := tuples [0; 1] 8 in
  map (fun '(x, x') => distance x x')
      (filter (fun '(x, x') => negb (equal x x')) (list_prod inputs inputs)).

Lemma least_one_bit_distance : fold_right Z.min 13 one_bit_distances = 4.
Proof. vm_compute. reflexivity. Qed.

Lemma least_le l start a : In a l -> fold_right Z.min start l <= a.
Proof. induction l as [|b l IH]; [easy|]. intros [-> | ?%IH]; cbn [fold_right]; lia. Qed.

Lemma one_bit_distance x x' :
  In x (tuples [0; 1] 8) -> In x' (tuples [0; 1] 8) -> x <> x' -> 4 <= distance x x'.
Proof.
  intros Hx Hx' Hne%equal_false. rewrite <- least_one_bit_distance.
  apply least_le, in_map_iff. exists (x, x'). split; [reflexivity|].
  apply filter_In. split; [now apply in_prod | now rewrite Hne].
Qed.

Definition bit (n w : Z) : Z := Z.b2z (Z.testbit w n).

Lemma bit_zero n : bit n 0 = 0.
Proof. unfold bit. now rewrite Z.bits_0. Qed.

Lemma bit_xor n v w : bit n (v xor w) = bit n v xor bit n w.
Proof. unfold bit. rewrite Z.lxor_spec. now destruct (Z.testbit v n), (Z.testbit w n). Qed.

Lemma bits_differ v w : v <> w -> exists n, bit n v <> bit n w.
Proof.
  intros Hne. assert (Hxor : v xor w <> 0) by now rewrite Z.lxor_eq_0_iff.
  assert (exists n, Z.testbit (v xor w) n = true) as [n Hn].
  { destruct (Z.lt_total (v xor w) 0) as [Hneg | [? | ?]]; [| easy | eauto using Z.bit_log2].
    apply Z.bits_iff_neg_ex in Hneg as [n Hn]. exists (n + 1). apply Hn. lia. }
  exists n. rewrite Z.lxor_spec in Hn. unfold bit. now destruct (Z.testbit v n), (Z.testbit w n).
Qed.

Lemma encode_bits n x : encode (map (bit n) x) = map (bit n) (encode x).
Proof.
  unfold encode. rewrite map_app. cbn [map]. now rewrite !bit_xor, !item_map by apply bit_zero.
Qed.

Lemma bits_in_tuples n x : len x = 8 -> In (map (bit n) x) (tuples [0; 1] 8).
Proof.
  intros Hlen. rewrite in_tuples, len_map, Forall_map, Forall_forall. split; [easy|].
  intros w _. unfold bit. destruct Z.testbit; cbn; auto.
Qed.

Lemma code_distance x x' : len x = 8 -> len x' = 8 -> x <> x' -> 4 <= distance x x'.
Proof.
  intros Hx Hx' Hne. destruct (items_differ x x') as [i [n Hn]%bits_differ]; [lia | easy |].
  transitivity (distance (map (bit n) x) (map (bit n) x')).
  - apply one_bit_distance; try now apply bits_in_tuples.
    rewrite <- !(item_map (bit n)) in Hn by apply bit_zero. congruence.
  - apply count_le. intros j. unfold differ_at.
    rewrite !encode_bits, !item_map, !Bool.negb_true_iff, !Z.eqb_neq by apply bit_zero. congruence.
Qed.
