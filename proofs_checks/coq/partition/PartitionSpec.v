(* The specification of the kind "partition": the seller chooses the groups, and a price for each. *)
Require Import List QArith Reals.
From Pricecert Require Import Spec NetworkSpec.
Open Scope R_scope.

(* The seller may form up to [group_count] groups. Each sale has this cost. *)
Record problem := { customers : network; side_of : side; group_count : nat; cost : Q }.

(* In an offer, customer i is in the group at position i of [groups], and is asked that group's entry of [prices]. *)
Inductive claim :=
| Earns (prices : list Q) (groups : list nat) (earned : Q)
| EarnsAtLeast (prices : list Q) (groups : list nat) (earned : Q)
| Bound (most : Q).

Definition asked (prices : list Q) (groups : list nat) i := number_at prices (nth i groups 0%nat).

Section Meaning.
Variable P : problem.
Let G := game_of (customers P).

(* The seller's choices: a group for each customer, and any real price of 0 or more for each group. *)
Definition allowed (p : nat -> R) := exists (group : nat -> nat) (price : nat -> R),
  forall i, (i < size G)%nat -> (group i < group_count P)%nat /\ p i = price (group i) /\ 0 <= p i.

(* The expected profit at the least or the greatest equilibrium. *)
Definition earns (p : nat -> R) (amount : R) :=
  exists q, extreme (side_of P) G p q /\ profit G (Q2R (cost P)) p q = amount.

Definition none_exceeds (most : Q) := forall p amount, allowed p -> earns p amount -> amount <= Q2R most.

Definition holds (c : claim) : Prop :=
  match c with
  | Earns prices groups earned => allowed (asked prices groups) /\ earns (asked prices groups) (Q2R earned)
  | EarnsAtLeast prices groups earned =>
      allowed (asked prices groups) /\ exists amount, earns (asked prices groups) amount /\ Q2R earned <= amount
  (* The bound does not hold for want of an equilibrium: all prices have one. *)
  | Bound most => none_exceeds most /\ forall p, exists amount, earns p amount
  end.
End Meaning.
