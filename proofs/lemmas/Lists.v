(* Lengths, ranges, items and sums, with integers for indices. *)

From Coq Require Export Lia.
From Coq Require Import FinFun.
From Wegman Require Export Hash.

(* [lia], for goals that also divide by constants. *)
Ltac lia_div := unfold ceil_div in *; Z.div_mod_to_equations; lia.

(** Lengths *)

Lemma len_nonneg {A} (l : list A) : 0 <= len l.
Proof. unfold len. lia. Qed.

Lemma len_cons {A} (a : A) l : len (a :: l) = 1 + len l.
Proof. unfold len. cbn [length]. lia. Qed.

Lemma len_app {A} (l l' : list A) : len (l ++ l') = len l + len l'.
Proof. unfold len. rewrite app_length. lia. Qed.

Lemma len_map {A B} (f : A -> B) l : len (map f l) = len l.
Proof. unfold len. now rewrite map_length. Qed.

Lemma app_inj {A} (a a' b b' : list A) :
  len a = len a' -> a ++ b = a' ++ b' -> a = a' /\ b = b'.
Proof.
  unfold len. revert a'.
  induction a as [|x a IH]; intros [|x' a'] Hlen Heq; cbn [length app] in *; try lia; [easy|].
  injection Heq as -> Heq. destruct (IH a') as [-> ->]; auto. lia.
Qed.

(** Ranges *)

Lemma in_range i n : In i (range n) <-> 0 <= i < n.
Proof.
  unfold range. rewrite in_map_iff. setoid_rewrite in_seq. split.
  - intros (j & <- & Hj). lia.
  - exists (Z.to_nat i). lia.
Qed.

Lemma len_range n : 0 <= n -> len (range n) = n.
Proof. unfold len, range. rewrite map_length, seq_length. lia. Qed.

Lemma NoDup_range n : NoDup (range n).
Proof. apply Injective_map_NoDup; [exact Nat2Z.inj | apply seq_NoDup]. Qed.

Lemma range_succ n : 0 <= n -> range (Z.succ n) = range n ++ [n].
Proof.
  intros Hn. unfold range. rewrite Z2Nat.inj_succ, seq_S, map_app by easy.
  cbn. now rewrite Z2Nat.id.
Qed.

(* Keeps tactics from trying to list a range such as that of all words. *)
Global Opaque range.

Lemma last_difference {A} (eq_dec : forall a b : A, {a = b} + {a <> b}) (f g : Z -> A) n :
  0 <= n ->
  (forall i, 0 <= i < n -> f i = g i) \/
  (exists i, 0 <= i < n /\ f i <> g i /\ forall j, i < j < n -> f j = g j).
Proof.
  revert n. apply natlike_ind; [left; lia|]. intros n Hn IH.
  destruct (eq_dec (f n) (g n)) as [Heq | Hne].
  - destruct IH as [Hall | (i & Hi & Hne & Hlater)].
    + left. intros j Hj. destruct (Z.eq_dec j n) as [-> | ?]; [easy | apply Hall; lia].
    + right. exists i. repeat split; try easy; try lia.
      intros j Hj. destruct (Z.eq_dec j n) as [-> | ?]; [easy | apply Hlater; lia].
  - right. exists n. repeat split; try easy; lia.
Qed.

(** Items *)

Lemma item_map f l i : f 0 = 0 -> (map f l).[i] = f l.[i].
Proof. intros Hf. unfold item. now rewrite <- (map_nth f), Hf. Qed.

Lemma item_app l l' i : 0 <= i < len l -> (l ++ l').[i] = l.[i].
Proof. unfold len. intros. apply app_nth1. lia. Qed.

Lemma item_middle l a l' : (l ++ a :: l').[len l] = a.
Proof. unfold item, len. rewrite Nat2Z.id. apply nth_middle. Qed.

Lemma item_Forall (P : Z -> Prop) l i : P 0 -> Forall P l -> P l.[i].
Proof.
  rewrite Forall_forall. intros H0 Hl. unfold item.
  destruct (nth_in_or_default (Z.to_nat i) l 0) as [? | ->]; auto.
Qed.

Lemma items_equal l l' :
  len l = len l' -> (forall i, 0 <= i < len l -> l.[i] = l'.[i]) -> l = l'.
Proof.
  unfold len, item. intros Hlen Hitems. apply nth_ext with 0 0; [lia|].
  intros i Hi. rewrite <- (Nat2Z.id i). apply Hitems. lia.
Qed.

Lemma items_differ l l' : len l = len l' -> l <> l' -> exists i, l.[i] <> l'.[i].
Proof.
  intros Hlen Hne.
  destruct (last_difference Z.eq_dec (item l) (item l') _ (len_nonneg l))
    as [Hall | (i & _ & Hi & _)]; [|now exists i].
  now destruct Hne; apply items_equal.
Qed.

Definition equal (l l' : list Z) : bool := if list_eq_dec Z.eq_dec l l' then true else false.

Lemma equal_true l l' : equal l l' = true <-> l = l'.
Proof. unfold equal. now destruct list_eq_dec. Qed.

Lemma equal_false l l' : equal l l' = false <-> l <> l'.
Proof. unfold equal. now destruct list_eq_dec. Qed.

(** Sums *)

Lemma sum_cons {A} (a : A) l f : sum (a :: l) f = f a + sum l f.
Proof. reflexivity. Qed.

Lemma sum_app {A} (l l' : list A) f : sum (l ++ l') f = sum l f + sum l' f.
Proof. induction l; [easy|]. cbn [app]. rewrite !sum_cons. lia. Qed.

Lemma sum_le {A} (l : list A) f g : (forall a, In a l -> f a <= g a) -> sum l f <= sum l g.
Proof.
  induction l; intros Hle; [easy|]. rewrite !sum_cons. apply Z.add_le_mono; auto with datatypes.
Qed.

Lemma sum_ext {A} (l : list A) f g : (forall a, In a l -> f a = g a) -> sum l f = sum l g.
Proof. intros Heq. apply Z.le_antisymm; apply sum_le; intros a Ha; now rewrite Heq. Qed.

Lemma sum_const {A} (l : list A) c : sum l (fun _ => c) = len l * c.
Proof. induction l; [easy|]. rewrite sum_cons, len_cons. lia. Qed.

Lemma sum_sub {A} (l : list A) f g : sum l (fun a => f a - g a) = sum l f - sum l g.
Proof. induction l; [easy|]. rewrite !sum_cons. lia. Qed.

Lemma sum_scale {A} (l : list A) f c : sum l f * c = sum l (fun a => f a * c).
Proof. induction l; [easy|]. rewrite !sum_cons. lia. Qed.

Lemma sum_change_one n j f g :
  0 <= j < n -> (forall i, 0 <= i < n -> i <> j -> f i = g i) ->
  sum (range n) f = sum (range n) g - g j + f j.
Proof.
  setoid_rewrite <- in_range. generalize (NoDup_range n).
  induction 1 as [|a l Hfresh _ IH]; [easy|]. intros [-> | Hj] Hothers; rewrite !sum_cons.
  - rewrite (sum_ext l f g); [lia|]. intros i Hi. apply Hothers; [now right | congruence].
  - rewrite IH, (Hothers a); auto with datatypes; [lia | congruence].
Qed.

(* A sum over rows and columns, as one sum in reading order. *)
Lemma sum_flatten rows width f :
  0 < width -> 0 <= rows ->
  sum (range rows) (fun t => sum (range width) (f t)) =
  sum (range (width * rows)) (fun j => f (j / width) (j mod width)).
Proof.
  intros Hwidth. revert rows. apply natlike_ind; [now rewrite Z.mul_0_r|].
  intros t Ht IH. rewrite range_succ, sum_app, IH, Z.mul_succ_r by easy.
  set (flat j := f (j / width) (j mod width)).
  enough (Hrow : forall n, 0 <= n -> n <= width ->
    sum (range (width * t + n)) flat = sum (range (width * t)) flat + sum (range n) (f t)).
  { rewrite Hrow by lia. cbn. lia. }
  refine (natlike_ind _ _ _); [now rewrite !Z.add_0_r|]. intros l Hl IHl Hle.
  rewrite Z.add_succ_r, !range_succ, !sum_app, IHl, !sum_cons by nia. unfold flat at 2.
  rewrite <- (Z.div_unique _ width t l), <- (Z.mod_unique _ width t l) by lia. cbn. lia.
Qed.

(** Congruences *)

Lemma mod_equal_iff n a b : n <> 0 -> a mod n = b mod n <-> (n | a - b).
Proof.
  intros Hn. split.
  - rewrite !Z.mod_eq by easy. exists (a / n - b / n). lia.
  - intros [q Hq]. replace a with (b + q * n) by lia. now apply Z.mod_add.
Qed.

Lemma small_multiple n a : (n | a) -> - n < a < n -> a = 0.
Proof. intros [q ->] Hsmall. assert (q = 0) by nia. lia. Qed.
