(* The specification of the kind "vertex-cover": a minimum cover of a graph, and the best revenue of its gadget.
   reductions/Cover.v defines [minimum_cover], [gadget] and [optimal_revenue]. *)
Require Import List QArith Reals.
From Pricecert Require Import Spec NetworkSpec Cover.
From Pricecert Require PartitionSpec.
Open Scope R_scope.

(* The vertices are the numbers below [vertex_count]. *)
Record problem := { vertex_count : nat; edges : list edge; customers : network }.

Inductive claim :=
| MinimumCover (vertices : list nat)
| BestRevenue (vertices : list nat) (revenue : Q)
| Pricing (pricing_claim : PartitionSpec.claim).

(* The paper's gadget needs an edge. Without one, all agents are worth 1 and none influences another. *)
Definition gadget_of (P : problem) : game :=
  match edges P with
  | nil => {| size := agents (vertex_count P) nil; low _ := 1; high _ := 1; weight _ _ := 0 |}
  | _ => gadget (vertex_count P) (edges P) 0
  end.

(* The seller of the instance picks two groups, on the pessimistic side and with no cost. *)
Definition seller (P : problem) : PartitionSpec.problem := {|
  PartitionSpec.customers := customers P; PartitionSpec.side_of := Pessimistic;
  PartitionSpec.group_count := 2; PartitionSpec.cost := 0 |}.

(* The agents of these vertices pay 0, and all others 1. *)
Definition free_for (vertices : list nat) i := if in_dec Nat.eq_dec i vertices then 0 else 1.

Definition holds (P : problem) (c : claim) : Prop :=
  let G := game_of (customers P) in
  match c with
  (* These vertices, each listed once, touch every edge. No fewer do. *)
  | MinimumCover vertices =>
      NoDup vertices /\ (forall v, In v vertices -> (v < vertex_count P)%nat) /\ minimum_cover (edges P) vertices
  (* The instance is the graph's gadget. The most that two groups earn is the number of agents less the number of
     these vertices, and giving the product to those vertices' agents earns it. *)
  | BestRevenue vertices revenue =>
      same_game G (gadget_of P) /\ optimal_revenue G 2 (Q2R revenue) /\
      Q2R revenue = INR (size G) - INR (length vertices) /\
      exists q, least G (free_for vertices) q /\ profit G 0 (free_for vertices) q = Q2R revenue
  (* What the certificate says of particular pricings of the instance. *)
  | Pricing claim => PartitionSpec.holds (seller P) claim
  end.
