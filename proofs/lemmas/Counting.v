(* Counting the items of a list, the pairs from two lists, and the tuples over one. *)

From Coq Require Import FinFun.
From Wegman Require Export Lists.

Definition count {A} (l : list A) (event : A -> bool) : Z := len (filter event l).

Lemma count_nonneg {A} (l : list A) event : 0 <= count l event.
Proof. apply len_nonneg. Qed.

Lemma count_cons {A} (a : A) l event : count (a :: l) event = Z.b2z (event a) + count l event.
Proof. unfold count. cbn [filter]. destruct (event a); [apply len_cons | easy]. Qed.

Lemma count_app {A} (l l' : list A) event : count (l ++ l') event = count l event + count l' event.
Proof. unfold count. now rewrite filter_app, len_app. Qed.

Lemma count_map {A B} (f : A -> B) l event : count (map f l) event = count l (fun a => event (f a)).
Proof. induction l as [|a l IH]; [easy|]. cbn [map]. now rewrite !count_cons, IH. Qed.

Lemma count_le_len {A} (l : list A) event : count l event <= len l.
Proof. induction l; [easy|]. rewrite count_cons, len_cons. destruct event; cbn [Z.b2z]; lia. Qed.

Lemma count_le {A} (l : list A) event event' :
  (forall a, event a = true -> event' a = true) -> count l event <= count l event'.
Proof.
  intros Himplies. induction l as [|a l IH]; [easy|]. rewrite !count_cons.
  specialize (Himplies a). destruct (event a), (event' a); cbn [Z.b2z]; lia.
Qed.

Lemma count_never {A} (l : list A) event : (forall a, event a <> true) -> count l event = 0.
Proof.
  intros Hnever. induction l as [|a l IH]; [easy|].
  now rewrite count_cons, IH, (Bool.not_true_is_false _ (Hnever a)).
Qed.

(* An event's items are no more than the labels that tell them apart. *)
Lemma count_le_labels {A B} (l : list A) event (label : A -> B) labels :
  NoDup l ->
  (forall a, In a l -> event a = true -> In (label a) labels) ->
  (forall a b, In a l -> In b l -> event a = true -> event b = true ->
               label a = label b -> a = b) ->
  count l event <= len labels.
Proof.
  intros Hl Hlabels Hinj. unfold count. rewrite <- (len_map label).
  apply inj_le, NoDup_incl_length.
  - clear Hlabels. induction Hl as [|a l Hfresh _ IH]; cbn [filter]; [constructor|].
    destruct (event a) eqn:Ha; [constructor|]; auto 6 with datatypes.
    intros (b & Hsame & [Hin Hb]%filter_In)%in_map_iff.
    rewrite (Hinj a b) in Hfresh; auto with datatypes.
  - intros ? (a & <- & [? ?]%filter_In)%in_map_iff. auto.
Qed.

Lemma sum_if {A} (l : list A) (event : A -> bool) c base :
  sum l (fun a => (if event a then c else 0) + base) = count l event * c + len l * base.
Proof.
  induction l as [|a l IH]; [easy|]. rewrite sum_cons, count_cons, len_cons, IH.
  destruct (event a); cbn [Z.b2z]; lia.
Qed.

(** Pairs *)

Lemma len_pairs {A B} (l : list A) (l' : list B) : len (list_prod l l') = len l * len l'.
Proof. unfold len. rewrite prod_length. lia. Qed.

Lemma count_pairs {A B} (l : list A) (l' : list B) event :
  count (list_prod l l') event = sum l (fun a => count l' (fun b => event (a, b))).
Proof.
  induction l as [|a l IH]; [easy|]. cbn [list_prod]. now rewrite count_app, count_map, IH.
Qed.

Lemma NoDup_pairs {A B} (l : list A) (l' : list B) : NoDup l -> NoDup l' -> NoDup (list_prod l l').
Proof.
  intros Hl Hl'. induction Hl as [|a l Hfresh _ IH]; cbn [list_prod]; [constructor|].
  revert IH. generalize l' at 1 3 as all. intros all IH.
  induction Hl' as [|b l' Hfresh' _ IH']; [easy|]. constructor; [|easy].
  intros [(? & [= ->] & ?)%in_map_iff | [? _]%in_prod_iff]%in_app_or; contradiction.
Qed.

(** Tuples *)

(* Every list of n items from [values]. *)
Fixpoint tuples (values : list Z) (n : nat) : list (list Z) :=
  match n with
  | O => [[]]
  | S n => map (fun '(first, rest) => first :: rest) (list_prod values (tuples values n))
  end.

Lemma in_tuples values n l :
  In l (tuples values n) <-> len l = Z.of_nat n /\ Forall (fun a => In a values) l.
Proof.
  unfold len. rewrite Nat2Z.inj_iff. revert l. induction n as [|n IH]; intros l; cbn [tuples].
  - rewrite length_zero_iff_nil. split; [intros [<- | []] | intros [-> _]]; cbn; auto.
  - rewrite in_map_iff. split.
    + intros ([a rest] & <- & [Ha [<- Hrest]%IH]%in_prod_iff). auto.
    + intros [Hlen Hall]. destruct Hall as [|a rest Ha Hrest]; [easy|]. exists (a, rest).
      rewrite in_prod_iff, IH. auto.
Qed.

Lemma len_tuples values n : len (tuples values n) = len values ^ Z.of_nat n.
Proof.
  induction n as [|n IH]; [easy|]. cbn [tuples].
  now rewrite len_map, len_pairs, IH, Nat2Z.inj_succ, Z.pow_succ_r by lia.
Qed.

Lemma NoDup_tuples values n : NoDup values -> NoDup (tuples values n).
Proof.
  intros Hvalues. induction n; cbn [tuples]; [now repeat constructor|].
  apply Injective_map_NoDup; [now intros [] [] [= -> ->] | now apply NoDup_pairs].
Qed.

(** Chances that multiply *)

Section Pinning.
  Variables (values : list Z) (odds : Z) (event : list Z -> bool).

  (* Once the earlier items are fixed, the event allows at most one in [odds] of the values at
     this position, whatever comes later. *)
  Definition pins (position : Z) : Prop :=
    forall earlier, len earlier = position ->
    exists allowed, count values allowed * odds <= len values /\
      forall a later, event (earlier ++ a :: later) = true -> allowed a = true.

  Lemma count_completions (pinned : nat -> bool) :
    0 <= odds -> (forall j, pinned j = true -> pins (Z.of_nat j)) ->
    forall n earlier,
      count (tuples values n) (fun later => event (earlier ++ later))
        * odds ^ count (seq (length earlier) n) pinned
      <= len (tuples values n).
  Proof.
    intros Hodds Hpins. induction n as [|n IH]; intros earlier.
    { rewrite Z.mul_1_r. apply count_le_len. }
    cbn [tuples seq]. rewrite count_map, count_pairs, len_map, len_pairs, count_cons.
    set (rest := count (seq _ n) pinned).
    set (completions a := count (tuples values n) (fun later => event (earlier ++ a :: later))).
    assert (Heach : forall a, completions a * odds ^ rest <= len (tuples values n)).
    { intros a. specialize (IH (earlier ++ [a])). rewrite last_length in IH.
      unfold count at 1 in IH. erewrite filter_ext in IH; [exact IH|].
      intros later. now rewrite <- app_assoc. }
    destruct (pinned (length earlier)) eqn:Hpinned; cbn [Z.b2z].
    - destruct (Hpins _ Hpinned earlier eq_refl) as (allowed & Hfew & Hallowed).
      assert (Hsum : sum values completions * odds ^ rest
                     <= count values allowed * len (tuples values n) + len values * 0).
      { rewrite sum_scale, <- sum_if. apply sum_le. intros a _.
        destruct (allowed a) eqn:Ha; [now rewrite Z.add_0_r|].
        unfold completions. rewrite count_never; [easy|]. intros later ?%Hallowed. congruence. }
      rewrite Z.pow_add_r, Z.pow_1_r by (easy || apply count_nonneg).
      pose proof (len_nonneg (tuples values n)). nia.
    - rewrite sum_scale, <- sum_const. now apply sum_le.
  Qed.

  Lemma count_pinned n positions :
    0 < odds -> NoDup positions ->
    (forall j, In j positions -> 0 <= j < Z.of_nat n /\ pins j) ->
    count (tuples values n) event * odds ^ len positions <= len (tuples values n).
  Proof.
    intros Hodds Hdistinct Hpins.
    set (pinned j := existsb (Z.eqb (Z.of_nat j)) positions).
    assert (Hpinned : forall j, pinned j = true <-> In (Z.of_nat j) positions).
    { intros j. unfold pinned. rewrite existsb_exists. setoid_rewrite Z.eqb_eq.
      split; [now intros (? & ? & ->) | eauto]. }
    etransitivity; [|apply (count_completions pinned) with (earlier := []); [lia|]].
    - apply Z.mul_le_mono_nonneg_l, Z.pow_le_mono_r; [apply count_nonneg | easy |].
      unfold count. rewrite <- (len_map Z.of_nat). apply inj_le, NoDup_incl_length; [easy|].
      intros j Hj. destruct (Hpins j Hj) as [Hbounds _]. rewrite <- (Z2Nat.id j) by lia.
      apply in_map, filter_In. rewrite in_seq, Hpinned, Z2Nat.id by lia. cbn. split; [lia | easy].
    - intros j Hj. now apply Hpins, Hpinned.
  Qed.
End Pinning.
