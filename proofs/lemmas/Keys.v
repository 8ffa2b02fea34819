(* The list of all keys. It is far too long to compute, and is only reasoned about. *)

From Wegman Require Export Counting.

Definition all_k : list (list Z) := tuples (range (2^64)) 224.
Definition all_keys : list (list Z * Z) := list_prod all_k (range (2^127)).

Lemma len_all_k : len all_k = (2^64)^224.
Proof. unfold all_k. now rewrite len_tuples, len_range. Qed.

Lemma len_all_keys : len all_keys = len all_k * 2^127.
Proof. unfold all_keys. now rewrite len_pairs, len_range. Qed.

Lemma all_keys_exact :
  (forall k r, In (k, r) all_keys <->
               len k = 224 /\ Forall (fun word => 0 <= word < 2^64) k /\ 0 <= r < 2^127) /\
  NoDup all_keys /\
  len all_keys = (2^64)^224 * 2^127.
Proof.
  split; [|split].
  - intros k r. unfold all_keys, all_k. rewrite in_prod_iff, in_tuples, !Forall_forall.
    setoid_rewrite in_range. apply and_assoc.
  - apply NoDup_pairs; [apply NoDup_tuples|]; apply NoDup_range.
  - rewrite len_all_keys, len_all_k. reflexivity.
Qed.
