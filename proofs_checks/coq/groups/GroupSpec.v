(* The specification for group prices: what a certificate of the kind group-bounds claims.
   Nothing is proved here. Spec.v has the markets, their equilibria and the errors. *)
Require Import List QArith Reals Pricecert.Spec.
Open Scope R_scope.

Local Coercion Q2R : Q >-> R.

(** * What a certificate is about *)

(* The seller chooses a point x, with a coordinate for each axis. A group then pays offset + x (axis) * rate.
   With free prices each group has its own axis, the offset 0 and the rate 1. *)
Record group := {
  group_offset : Q;
  group_rate : Q;
  group_axis : nat }.

(* Of [network], the agents' values, the influences, the side, the cost and the errors count.
   Its offsets, rates and range of choices do not: the groups say who pays what. *)
Record problem := {
  network : Spec.problem;
  groups : list group;
  members : list nat;          (* for each agent, the position of its group *)
  dimension : nat }.           (* the number of axes *)

(* Fills the place of a group past the end of the list. No claim speaks of it. *)
Definition no_group := {| group_offset := 0; group_rate := 0; group_axis := 0 |}.

(* A point has a number for each axis, and a vector one for each agent. This is number k of the list. *)
Definition real (numbers : list Q) (k : nat) : R := nth k numbers 0%Q.

(** * The claims that a certificate can make *)

(* [holds], below, gives each claim its meaning. *)
Inductive claim :=
| AtLeast (point vector : list Q)
| AtMost (point vector : list Q)
| Earns (point : list Q) (amount : Q)
| Guarantee (point : list Q) (amount : Q)
| Bound (amount : Q)
| Within (earned bound epsilon : Q).

Section Meaning.
Variable P : problem.

(* The group of agent i. *)
Definition group_at (i : nat) := nth (nth i (members P) 0%nat) (groups P) no_group.

(* What agent i pays if the seller chooses x. *)
Definition prices (x : nat -> R) (i : nat) :=
  group_offset (group_at i) + x (group_axis (group_at i)) * group_rate (group_at i).

(* The seller may choose any real point that has no negative coordinate. *)
Definition allowed (x : nat -> R) :=
  forall axis, (axis < dimension P)%nat -> 0 <= x axis.

(* In the market M, the point x leads to the equilibrium q. *)
Definition outcome (M : market) (x q : nat -> R) :=
  market_extreme (side_of (network P)) M (prices x) q.

(* What the point x earns, if q says who buys. *)
Definition earnings (x q : nat -> R) :=
  profit (worst (network P)) (sale_cost (network P)) (prices x) q.

(* In every market within the errors, the equilibrium at x has this property. *)
Definition always (x : nat -> R) (property : (nat -> R) -> Prop) :=
  allowed x /\
  forall M q, within_errors (network P) M -> outcome M x q -> property q.

(* In the market with the lowest values and weights, no allowed point earns more than the amount.
   That market is within the errors, so no point has a higher guarantee either. *)
Definition none_earns_more (amount : R) :=
  forall x q, allowed x -> outcome (worst (network P)) x q -> earnings x q <= amount.

(* The claim is true of the problem. *)
Definition holds (c : claim) : Prop :=
  match c with
  | AtLeast point vector => always (real point) (fun q => below (worst (network P)) (real vector) q)
  | AtMost point vector => always (real point) (fun q => below (worst (network P)) q (real vector))
  | Earns point amount =>
      allowed (real point) /\
      forall q, outcome (worst (network P)) (real point) q -> earnings (real point) q = amount
  | Guarantee point amount => always (real point) (fun q => amount <= earnings (real point) q)
  | Bound amount => none_earns_more amount
  | Within earned bound epsilon => bound - earned <= epsilon * Rabs bound
  end.

(* No claim holds for want of a market or an equilibrium to speak of. The checker's theorem says this too. *)
Definition well_posed :=
  within_errors (network P) (worst (network P)) /\
  within_errors (network P) (as_stated (network P)) /\
  forall M x, within_errors (network P) M -> exists q, outcome M x q.
End Meaning.
