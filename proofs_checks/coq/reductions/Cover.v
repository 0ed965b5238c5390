(* Theorem 4.3, corrected: the gadget of a graph, and what is claimed of it. CoverProof.v has the proof. *)
Require Import Reals List Bool.
Require Import Pricecert.Spec.
Open Scope R_scope.

(** * Vertex covers *)

(* The vertices are the numbers below n. An edge may be a self-loop. *)
Definition edge := (nat * nat)%type.
Definition graph n (E : list edge) := NoDup E /\ forall u v, In (u, v) E -> (u < n /\ v < n)%nat.
Definition cover (E : list edge) (C : list nat) := forall u v, In (u, v) E -> In u C \/ In v C.
Definition minimum_cover E C := cover E C /\ forall C', cover E C' -> (length C <= length C')%nat.

(** * Choosing the partition *)

(* The seller splits the agents into at most k groups, and asks a price of 0 or more in each. *)
Definition partition_pricing G k (p : nat -> R) := exists (group : nat -> nat) (price : nat -> R),
  forall i, (i < size G)%nat -> (group i < k)%nat /\ p i = price (group i) /\ 0 <= p i.
(* Revenue is taken at the pessimistic equilibrium. *)
Definition earns G k revenue := exists p q, partition_pricing G k p /\ least G p q /\ profit G 0 p q = revenue.
Definition optimal_revenue G k revenue := earns G k revenue /\ forall other, earns G k other -> other <= revenue.

(** * The gadget *)

Section Gadget.
Variables (n : nat) (E : list edge).

(* The paper's A, D and M, numbered in that order, and then one dummy for each group after the second. *)
Inductive agent := Vertex (v : nat) | Edge (e : nat) | Crowd | Dummy (j : nat).
(* The paper's |V'|, which leaves out the dummies. *)
Definition agents := (n + length E + n ^ 3)%nat.
Definition agent_at (i : nat) : agent :=
  if i <? n then Vertex i
  else if i <? n + length E then Edge (i - n)
  else if i <? agents then Crowd
  else Dummy (i - agents).

Definition dummy_value j := 4 * INR agents * 2 ^ j.
Definition value (a : agent) : R :=
  match a with Vertex _ | Edge _ => 0 | Crowd => 1 | Dummy j => dummy_value j end.

Definition ends e : edge := nth e E (0, 0)%nat.
Definition link (source target : agent) : R :=
  match target, source with
  | Vertex _, Edge _ => 1 / INR (length E)
  | Edge e, Vertex v => if (v =? fst (ends e)) || (v =? snd (ends e)) then 1 else 0
  | _, _ => 0
  end.

Definition gadget (dummies : nat) : game := {|
  size := agents + dummies;
  low i := value (agent_at i);
  high i := value (agent_at i);
  weight j i := link (agent_at j) (agent_at i) |}.
End Gadget.

(** * The claims *)

(* The gadget is an instance without negative influence, so every pricing has a pessimistic equilibrium. *)
Definition instance_claim := forall n E dummies, E <> nil ->
  ordered (gadget n E dummies) /\ nonnegative (gadget n E dummies).

(* The best that two groups earn is |V'| − |C|, over all real prices and not only 0 and 1. *)
Definition two_groups_claim := forall n E C, graph n E -> E <> nil -> minimum_cover E C ->
  optimal_revenue (gadget n E 0) 2 (INR (agents n E) - INR (length C)).

(* Each further group earns the value of its dummy and no more. The first dummy is worth 4|V'|. *)
Definition more_groups_claim := forall n E C dummies, graph n E -> E <> nil -> minimum_cover E C ->
  optimal_revenue (gadget n E dummies) (2 + dummies)
    (INR (agents n E) - INR (length C) + sum dummies (dummy_value n E)).
