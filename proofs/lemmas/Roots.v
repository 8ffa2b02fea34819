(* Polynomials as lists of coefficients, lowest first, and how often two of them can have one
   difference mod p. *)

From Coq Require Import Znumtheory.
From Coqprime Require LucasLehmer.
From Wegman Require Export Counting.

Lemma p_is_prime : prime p.
Proof. apply (LucasLehmer.LucasTest 127). vm_compute. reflexivity. Qed.

Fixpoint eval (f : list Z) (r : Z) : Z :=
  match f with
  | [] => 0
  | c :: f => c + r * eval f r
  end.

Lemma eval_app f g r : eval (f ++ g) r = eval f r + r ^ len f * eval g r.
Proof.
  induction f as [|c f IH]; cbn [app eval]; [change (r ^ len []) with 1; lia|].
  rewrite IH, len_cons, Z.pow_add_r by (easy || apply len_nonneg). lia.
Qed.

(** Dividing by r - root *)

(* The remainder, and then the quotient. *)
Fixpoint divided (f : list Z) (root : Z) : list Z :=
  match f with
  | [] => []
  | c :: f => eval (c :: f) root :: divided f root
  end.

Lemma len_divided f root : len (divided f root) = len f.
Proof. induction f as [|c f IH]; [easy|]. cbn [divided]. now rewrite !len_cons, IH. Qed.

Lemma eval_divided f : forall c root r,
  eval (c :: f) r - eval (c :: f) root = (r - root) * eval (divided f root) r.
Proof.
  induction f as [|c' f IH]; intros c root r; cbn [eval divided] in *; [lia|].
  specialize (IH c' root r). apply (f_equal (Z.mul r)) in IH. lia.
Qed.

Definition vanishes (f : list Z) : Prop := Forall (Z.divide p) f.

Lemma vanishes_divided f root : vanishes (divided f root) -> vanishes f.
Proof.
  induction f as [|c f IH]; [easy|]. intros [[q Hq] Hrest]%Forall_cons_iff.
  constructor; [|now apply IH].
  assert (p | eval f root) as [q' Hq'].
  { destruct f; [apply Z.divide_0_r | now apply Forall_inv in Hrest]. }
  exists (q - root * q'). cbn [eval] in Hq. rewrite Hq' in Hq. lia.
Qed.

Lemma too_many_roots roots : NoDup roots -> forall f,
  (forall r, In r roots -> 0 <= r < p /\ (p | eval f r)) -> len f <= len roots -> vanishes f.
Proof.
  induction 1 as [|root roots Hfresh _ IH]; intros [|c f] Hroots Hlen; try now constructor.
  destruct (Hroots root) as [Hroot Hzero]; [now left|].
  apply vanishes_divided with root. constructor; [easy|].
  apply IH; [|rewrite len_divided; rewrite !len_cons in Hlen; lia].
  intros r Hin. destruct (Hroots r) as [Hr Hzero']; [now right|]. split; [easy|].
  pose proof (Z.divide_sub_r _ _ _ Hzero' Hzero) as Hproduct. rewrite eval_divided in Hproduct.
  destruct (prime_mult _ p_is_prime _ _ Hproduct) as [Hsame%small_multiple | ?]; [|lia|easy].
  now replace r with root in Hin by lia.
Qed.

(* Of the 2^127 values of r, p alone repeats a residue: one more than the degree. *)
Lemma roots_bound f : ~ vanishes f -> count (range (2^127)) (fun r => eval f r mod p =? 0) <= len f.
Proof.
  intros Hnonzero. set (is_root r := eval f r mod p =? 0).
  replace (2^127) with (Z.succ p) by reflexivity. rewrite range_succ, count_app by easy.
  assert (Hlast : count [p] is_root <= 1) by apply count_le_len.
  enough (~ len f <= count (range p) is_root) by lia.
  contradict Hnonzero. revert Hnonzero. apply too_many_roots; [apply NoDup_filter, NoDup_range|].
  intros r [Hr%in_range Hroot%Z.eqb_eq]%filter_In. now rewrite <- Z.mod_divide.
Qed.

(** Differences *)

Fixpoint minus (f g : list Z) : list Z :=
  match f, g with
  | [], _ => map Z.opp g
  | _, [] => f
  | a :: f, b :: g => a - b :: minus f g
  end.

Lemma eval_minus f : forall g r, eval (minus f g) r = eval f r - eval g r.
Proof.
  induction f as [|a f IH]; intros g r.
  - induction g as [|b g IH]; cbn [minus map eval] in *; [|rewrite IH]; lia.
  - destruct g; cbn [minus eval]; rewrite ?IH; lia.
Qed.

Lemma item_minus f g i : (minus f g).[i] = f.[i] - g.[i].
Proof.
  unfold item. generalize (Z.to_nat i) as n. revert g. induction f as [|a f IH]; intros g n.
  - cbn [minus]. rewrite (map_nth Z.opp g 0). now destruct n.
  - destruct g, n; cbn [minus nth]; rewrite ?IH; lia.
Qed.

Lemma len_minus f : forall g, len (minus f g) = Z.max (len f) (len g).
Proof.
  unfold len. induction f as [|a f IH]; intros [|b g]; cbn [minus map length];
    rewrite ?map_length; try specialize (IH g); lia.
Qed.

Definition is_residue (c : Z) : Prop := 0 <= c < p.

(* The factor r leaves the constant term free for [difference], which so cancels nothing. *)
Lemma difference_bound f g i difference :
  Forall is_residue f -> Forall is_residue g -> f.[i] <> g.[i] ->
  count (range (2^127)) (fun r => (r * eval f r - r * eval g r) mod p =? difference mod p)
  <= Z.max (len f) (len g) + 1.
Proof.
  intros Hf Hg Hne. rewrite <- len_minus, Z.add_comm, <- (len_cons (- difference)).
  etransitivity; [|apply roots_bound].
  - apply count_le. intros r. rewrite !Z.eqb_eq, mod_equal_iff, Z.mod_divide by easy.
    cbn [eval]. rewrite eval_minus. intros [q Hq]. exists q. lia.
  - intros Hzero%Forall_inv_tail.
    apply item_Forall with (i := i) in Hf, Hg, Hzero; try easy; [|apply Z.divide_0_r].
    rewrite item_minus in Hzero. unfold is_residue in *. apply small_multiple in Hzero; lia.
Qed.
