(* The two layers together. A k that gives both messages the same coefficients is charged with
   every r, and any other k with d + 1 of them. *)

From Coq Require Import Strings.Byte QArith.
From Wegman Require Export Polynomial.
Open Scope Z_scope.

Lemma keys_bound L M M' difference :
  L < p -> len M <= L -> len M' <= L -> M <> M' ->
  let d := Z.max 65 (13 * ceil_div L 8192 + 1) in
  count all_keys (fun '(k, r) => (H k r M - H k r M') mod p =? difference mod p) * 2^128
  <= (1 + 2 * (d + 1)) * len all_keys.
Proof.
  intros HL HM HM' Hne d. pose proof (coefficients_bound M M' Hne) as Hrare.
  set (same k := equal (coefficients k M) (coefficients k M')) in Hrare.
  set (hits := count all_keys _).
  enough (hits <= count all_k same * 2^127 + len all_k * (d + 1))
    by (rewrite len_all_keys; lia).
  unfold hits, all_keys. rewrite count_pairs, <- sum_if. apply sum_le. intros k _.
  destruct (same k) eqn:Hsame.
  - etransitivity; [apply count_le_len|]. rewrite (len_range (2^127)); lia.
  - apply equal_false, coefficients_differ in Hsame as [i Hi].
    etransitivity; [|etransitivity; [apply difference_bound with (3 := Hi)|]].
    + apply count_le. intros r. rewrite !H_eval, <- Zminus_mod. exact id.
    + apply coefficients_are_residues. lia.
    + apply coefficients_are_residues. lia.
    + apply (len_coefficients k) in HM, HM'. lia.
Qed.

Lemma as_fraction hits total n :
  0 < total -> hits * 2^128 <= (1 + 2 * n) * total ->
  (inject_Z hits / inject_Z total <= 2^(-128) + inject_Z n * 2^(-127))%Q.
Proof.
  intros Htotal Hbound. apply Qle_shift_div_r; [now rewrite <- (Zlt_Qlt 0)|].
  change (2^(-128))%Q with (1 # 2^128). change (2^(-127))%Q with (1 # 2^127).
  unfold Qle. cbn [Qmult Qplus inject_Z Qnum Qden]. lia.
Qed.

Lemma share_bound L M M' difference (event : list Z -> Z -> bool) :
  L < p -> len M <= L -> len M' <= L -> M <> M' ->
  (forall k r, event k r = true -> (H k r M - H k r M') mod p = difference mod p) ->
  let d := Z.max 65 (13 * ceil_div L 8192 + 1) in
  (inject_Z (len (filter (fun '(k, r) => event k r) all_keys)) / inject_Z (len all_keys)
   <= 2^(-128) + inject_Z (d + 1) * 2^(-127))%Q.
Proof.
  intros HL HM HM' Hne Hevent d. apply as_fraction.
  - rewrite len_all_keys, len_all_k. reflexivity.
  - etransitivity; [|apply (keys_bound L M M' difference); assumption].
    apply Z.mul_le_mono_nonneg_r; [easy|]. apply count_le.
    intros [k r] Hkey. now apply Z.eqb_eq, Hevent.
Qed.

(* The one integer from -2^127 to 2^127 - 1 that has this residue mod 2^128. *)
Definition signed (n : Z) : Z := (n + 2^127) mod 2^128 - 2^127.

Lemma difference_is_signed k r M M' n :
  (H k r M - H k r M') mod 2^128 = n mod 2^128 -> H k r M - H k r M' = signed n.
Proof.
  assert (Hreduced : forall M, 0 <= H k r M < 2^127 - 1) by now intros; apply Z.mod_pos_bound.
  generalize (Hreduced M) (Hreduced M'). generalize (H k r M) (H k r M'). clear.
  intros h h'. unfold signed. lia_div.
Qed.
