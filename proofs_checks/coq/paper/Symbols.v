(* The paper's symbols for the model of Spec.v. *)
Require Import Reals.
Require Import Pricecert.Spec.
Require Pricecert.Extremes.
Open Scope R_scope.

(* A statement about a model is about any game G with a <= b and no negative influence. *)
Class model := { G : game; is_ordered : ordered G; is_nonnegative : nonnegative G }.
Notation n := (size G).
Notation f := (best_response G).
Notation "x <== y" := (below G x y) (at level 70).
Definition flat (c : R) (i : nat) := c.

Section Symbols.
Context {M : model}.

Definition width i := high G i - low G i.
Definition positive_widths := forall i, (i < n)%nat -> 0 < width i.
(* The numerator of the paper's g. *)
Definition utility (p q : nat -> R) i := high G i - p i + influence G q i.
Definition same (x y : nat -> R) := forall i, (i < n)%nat -> x i = y i.

(* An entry of the extreme equilibrium can be named, as it exists and is unique. The proof need not be read. *)
Lemma extreme_entry s p i : {v | forall q, extreme s G p q -> (i < n)%nat -> q i = v}.
Proof.
  destruct (Compare_dec.lt_dec i n) as [Hi | outside]; [|now exists 0].
  pose proof (Extremes.extreme_exists s G is_ordered is_nonnegative p) as some.
  assert (bounds : forall q, extreme s G p q -> is_upper_bound (fun v => exists z, extreme s G p z /\ v = z i) (q i)).
  { intros q Hq v (z & Hz & ->). now apply Req_le, (Extremes.extreme_unique s G p). }
  destruct (completeness (fun v => exists z, extreme s G p z /\ v = z i)) as (v & above & lowest).
  - destruct some as (q & Hq). exists (q i). auto.
  - destruct some as (q & Hq). eauto.
  - exists v. intros q Hq _. apply Rle_antisym; [apply above|]; eauto.
Qed.

(* The pessimistic or optimistic equilibrium at a price for each agent. *)
Definition Q s p i := proj1_sig (extreme_entry s p i).

End Symbols.

(* The same, at one price for all. *)
Notation curve s t := (Q s (flat t)).
