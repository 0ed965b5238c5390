(* The specification: the paper's model, and what a certificate claims of it. *)
Require Import Reals.
Open Scope R_scope.

(** * The model *)

(* Agent i < size has a value uniform on [low i, high i]. It gains [weight j i] if it and agent j both buy. *)
Record game := { size : nat; low : nat -> R; high : nat -> R; weight : nat -> nat -> R }.
Definition ordered G := forall i, (i < size G)%nat -> low G i <= high G i.
Definition nonnegative G := forall j i, (j < size G)%nat -> (i < size G)%nat -> 0 <= weight G j i.
Fixpoint sum (n : nat) (f : nat -> R) : R := match n with O => 0 | S m => sum m f + f m end.

(* Agent i pays [p i] and buys with probability [q i]. Definition 2.2, where a fixed valuation buys at a tie. *)
Definition influence G (q : nat -> R) i := sum (size G) (fun j => weight G j i * q j).
Definition best_response G (p q : nat -> R) i :=
  let utility := high G i - p i + influence G q i in
  if Req_EM_T (low G i) (high G i) then (if Rle_dec 0 utility then 1 else 0)
  else Rmax 0 (Rmin 1 (utility / (high G i - low G i))).
Definition equilibrium G p q := forall i, (i < size G)%nat -> q i = best_response G p q i.
(* The utility of the last type of agent i that buys. *)
Definition slack G (p q : nat -> R) i := high G i - (high G i - low G i) * q i + influence G q i - p i.

Definition below G (x y : nat -> R) := forall i, (i < size G)%nat -> x i <= y i.
Definition least G p q := equilibrium G p q /\ forall z, equilibrium G p z -> below G q z.
Definition greatest G p q := equilibrium G p q /\ forall z, equilibrium G p z -> below G z q.
Inductive side := Pessimistic | Optimistic.
Definition extreme s := match s with Pessimistic => least | Optimistic => greatest end.
(* With a cost of 0 for each sale, this is the expected revenue. *)
Definition profit G (cost : R) (p q : nat -> R) := sum (size G) (fun i => (p i - cost) * q i).
