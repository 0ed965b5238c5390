(* Sums over the blocks of a gadget, and searches among the numbers below n. *)
Require Import Reals List Lra Lia.
From Pricecert Require Import Spec Sums.
Open Scope R_scope.

(* A sum of differences. *)
Lemma sum_minus n f g : sum n (fun i => f i - g i) = sum n f - sum n g.
Proof. induction n; simpl; lra. Qed.

(* A sum of terms that are not negative. *)
Lemma sum_nonneg n f : (forall i, (i < n)%nat -> 0 <= f i) -> 0 <= sum n f.
Proof.
  intros Sign.
  rewrite <- (sum_zero n (fun _ => 0)) by reflexivity.
  apply sum_le, Sign.
Qed.

(* A sum of equal terms. *)
Lemma sum_constant n f c : (forall i, (i < n)%nat -> f i = c) -> sum n f = INR n * c.
Proof.
  induction n as [|n IH]; intros Equal.
  - simpl; ring.
  - rewrite S_INR; simpl sum.
    rewrite IH, Equal by auto; ring.
Qed.

(* A sum of bounded terms. *)
Lemma sum_at_most n f c : (forall i, (i < n)%nat -> f i <= c) -> sum n f <= INR n * c.
Proof.
  rewrite <- (sum_constant n (fun _ => c) c) by reflexivity.
  apply sum_le.
Qed.

(* A sum over two blocks. *)
Lemma sum_blocks m n f : sum (m + n) f = sum m f + sum n (fun k => f (m + k)%nat).
Proof.
  induction n as [|n IH].
  - rewrite Nat.add_0_r; simpl; ring.
  - rewrite Nat.add_succ_r; simpl; lra.
Qed.

(* A sum over m blocks of n. *)
Lemma sum_rows m n f : sum (m * n) f = sum m (fun i => sum n (fun j => f (i * n + j)%nat)).
Proof.
  induction m as [|m IH]; [reflexivity|].
  rewrite Nat.mul_succ_l, sum_blocks, IH; reflexivity.
Qed.

(* A sum of terms that are not negative is at least each of them. *)
Lemma term_le_sum n f t : (t < n)%nat -> (forall i, (i < n)%nat -> 0 <= f i) -> f t <= sum n f.
Proof.
  induction n as [|n IH]; intros Ht Sign; [lia|]; simpl.
  destruct (Nat.eq_dec n t) as [->|Other].
  - enough (0 <= sum t f) by lra.
    apply sum_nonneg; auto.
  - enough (f t <= sum n f /\ 0 <= f n) by lra.
    split; [apply IH|]; auto; lia.
Qed.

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
