(* Finite sums of real numbers. *)
Require Import Reals Lra Lia Pricecert.Spec.
Open Scope R_scope.

(* A sum depends only on its terms. *)
Lemma sum_ext n f g : (forall i, (i < n)%nat -> f i = g i) -> sum n f = sum n g.
Proof.
  induction n as [|n IH]; intros Same; simpl; [reflexivity|].
  rewrite IH, Same; auto.
Qed.

(* Sums keep order. *)
Lemma sum_le n f g : (forall i, (i < n)%nat -> f i <= g i) -> sum n f <= sum n g.
Proof.
  induction n as [|n IH]; intros Le; simpl; [lra|].
  apply Rplus_le_compat; auto.
Qed.

(* One strictly smaller term makes a strictly smaller sum. *)
Lemma sum_lt n f g k : (forall i, (i < n)%nat -> f i <= g i) -> (k < n)%nat -> f k < g k -> sum n f < sum n g.
Proof.
  induction n as [|n IH]; intros Le Hk Lt; simpl; [lia|].
  destruct (Nat.eq_dec k n) as [->|Other].
  - apply Rplus_le_lt_compat; auto using sum_le.
  - apply Rplus_lt_le_compat; auto.
    apply IH; auto; lia.
Qed.

(* Sums are linear. *)
Lemma sum_plus n f g : sum n (fun i => f i + g i) = sum n f + sum n g.
Proof. induction n as [|n IH]; simpl; lra. Qed.

(* A factor moves out of a sum. *)
Lemma sum_scal n c f : sum n (fun i => c * f i) = c * sum n f.
Proof. induction n as [|n IH]; simpl; [|rewrite IH]; ring. Qed.

(* A sum of zeros. *)
Lemma sum_zero n f : (forall i, (i < n)%nat -> f i = 0) -> sum n f = 0.
Proof.
  induction n as [|n IH]; intros Zero; simpl; [reflexivity|].
  rewrite IH, Zero; auto; lra.
Qed.

(* A sum with one term that may differ from zero. *)
Lemma sum_single n f k : (k < n)%nat -> (forall i, (i < n)%nat -> i <> k -> f i = 0) -> sum n f = f k.
Proof.
  induction n as [|n IH]; intros Hk Zero; simpl; [lia|].
  destruct (Nat.eq_dec k n) as [->|Other].
  - rewrite sum_zero; [lra|].
    intros i Hi; apply Zero; lia.
  - rewrite IH, (Zero n); auto; [lra|lia].
Qed.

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

(* Two finite sums can be swapped. *)
Lemma sum_swap m k (h : nat -> nat -> R) : sum m (fun i => sum k (h i)) = sum k (fun a => sum m (fun i => h i a)).
Proof.
  induction k as [|k IH]; simpl.
  - now apply sum_zero.
  - now rewrite sum_plus, IH.
Qed.

(* The point at the share l of the way from x to y. *)
Definition mix (l : R) (x y : nat -> R) i := x i + l * (y i - x i).

(* A weighted sum is linear along a segment. *)
Lemma sum_mix n c l x y :
  sum n (fun i => c i * mix l x y i) = (1 - l) * sum n (fun i => c i * x i) + l * sum n (fun i => c i * y i).
Proof. induction n as [|n IH]; simpl; [|rewrite IH; unfold mix]; ring. Qed.

(* A sum over a list is a sum over its positions. *)
Lemma sum_over_nth {A} (default : A) items f :
  sum_over items f = sum (length items) (fun k => f (List.nth k items default)).
Proof.
  assert (Shift : forall n g, sum (S n) g = g O + sum n (fun k => g (S k))).
  { induction n as [|n IH]; intros g; [simpl; ring|].
    change (sum (S (S n)) g) with (sum (S n) g + g (S n)).
    rewrite IH; simpl; ring. }
  induction items as [|item items IH]; [reflexivity|].
  cbn [length]; rewrite Shift; simpl.
  rewrite IH; reflexivity.
Qed.

(* It does not depend on their order. *)
Lemma sum_over_rev {A} (items : list A) f : sum_over (List.rev items) f = sum_over items f.
Proof.
  assert (Last : forall v a, sum_over (v ++ a :: nil) f = sum_over v f + f a).
  { induction v as [|b v IH]; intros a; simpl; [|rewrite IH]; ring. }
  induction items as [|item items IH]; simpl; [reflexivity|].
  rewrite Last, IH; ring.
Qed.
