(* Counts and searches among the numbers below n. *)
Require Import Reals List Lra Lia.
From Pricecert Require Import Spec.
Open Scope R_scope.

(* Filtering a range counts the numbers that pass. *)
Lemma length_filter n test : INR (length (filter test (seq 0 n))) = sum n (fun i => if test i then 1 else 0).
Proof.
  induction n as [|n IH]; [reflexivity|].
  rewrite seq_S, filter_app, app_length, plus_INR, IH; simpl.
  destruct (test n); reflexivity.
Qed.

(* Finitely many numbers can be tried one by one. *)
Lemma search n (P Q : nat -> Prop) : (forall i, P i \/ Q i) ->
  (exists i, (i < n)%nat /\ P i) \/ forall i, (i < n)%nat -> Q i.
Proof.
  intros Decide.
  induction n as [|n [(i & Hi & Found)|None]].
  - right; lia.
  - left; eauto.
  - destruct (Decide n); [left; eauto|right].
    intros i Hi.
    destruct (Nat.eq_dec i n) as [->|]; [assumption|apply None; lia].
Qed.

(* Finitely many numbers have a largest. *)
Lemma argmax n (f : nat -> R) : (0 < n)%nat -> exists t, (t < n)%nat /\ forall i, (i < n)%nat -> f i <= f t.
Proof.
  induction 1 as [|n _ (t & Ht & Best)].
  - exists 0%nat; split; [lia|].
    intros i Hi; replace i with 0%nat by lia; lra.
  - assert (Cases : forall i, (i < S n)%nat -> f i <= f t \/ i = n).
    { intros i Hi; destruct (Nat.eq_dec i n); [auto|left; apply Best; lia]. }
    destruct (Rle_dec (f n) (f t)); [exists t|exists n].
    all: split; [lia|].
    all: intros i Hi; destruct (Cases i Hi) as [| ->]; lra.
Qed.
