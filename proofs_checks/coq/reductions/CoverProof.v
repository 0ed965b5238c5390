(* The claims of Cover.v. Giving a cover away earns what CoverBound.v says cannot be beaten. *)
Require Import Reals List Lra Lia.
From Pricecert Require Import Spec Sums Counting Cover CoverGadget CoverBound.
Open Scope R_scope.

Section Giveaway.
Variables (n : nat) (E : list edge) (C : list nat) (dummies : nat).
Notation m := (length E).
Notation N := (agents n E).
Notation G := (gadget n E dummies).
Hypotheses (Graph : graph n E) (Edges : (0 < m)%nat) (Cover : cover E C).

(* The cover pays 0, the rest of V' pays 1, and each dummy pays its value. *)
Definition chosen v := if in_dec Nat.eq_dec v C then true else false.
Definition group_of (a : agent) : nat :=
  match a with Vertex v => if chosen v then 0 else 1 | Edge _ | Crowd => 1 | Dummy j => 2 + j end.
Definition group_price g := match g with O => 0 | S O => 1 | S (S j) => dummy_value n E j end.
Definition giveaway i := group_price (group_of (agent_at n E i)).

(* That takes two groups, and one for each dummy. *)
Lemma giveaway_pricing : partition_pricing G (2 + dummies) giveaway.
Proof.
  exists (fun i => group_of (agent_at n E i)), group_price; unfold giveaway.
  intros i; destruct (place_of n E i) as [v Hv|e He|c Hc|j]; simpl size; intros Hi.
  - rewrite at_vertex by assumption; simpl; destruct (chosen v); simpl; split; (lia || lra).
  - rewrite at_edge by assumption; simpl; split; (lia || lra).
  - rewrite at_crowd by assumption; simpl; split; (lia || lra).
  - rewrite at_dummy; simpl; split; [lia|].
    pose proof (pos_INR N); pose proof (pow_le 2 j); unfold dummy_value; nra.
Qed.

(* Once the cover buys, all of D does. *)
Lemma edges_follow q e : (forall v, (v < n)%nat -> 0 <= q v /\ (In v C -> q v = 1)) -> (e < m)%nat ->
  best_response G giveaway q (n + e) = 1.
Proof.
  intros Vertices He; rewrite response by assumption.
  unfold giveaway; rewrite at_edge by assumption; simpl.
  enough (1 <= buying_ends E q e) by (pose proof (buys_cases 1 (buying_ends E q e)); lra).
  unfold buying_ends; destruct (ends_in_graph e Graph He) as (Edge & Hu & Hv), (ends E e) as (u, v); simpl in *.
  destruct (Vertices u Hu) as (Sign_u & Buys_u), (Vertices v Hv) as (Sign_v & Buys_v).
  destruct (Cover u v Edge) as [End%Buys_u|End%Buys_v], (Nat.eqb_spec u v); subst; lra.
Qed.

(* Once all of D buys as well, everyone does. *)
Lemma all_follow q i : (forall v, (v < n)%nat -> 0 <= q v /\ (In v C -> q v = 1)) ->
  (forall e, (e < m)%nat -> q (n + e)%nat = 1) -> best_response G giveaway q i = 1.
Proof.
  intros Vertices All.
  destruct (place_of n E i) as [v Hv|e He|c Hc|j]; [|apply edges_follow; assumption|..].
  all: rewrite response by assumption; unfold giveaway, buys.
  - rewrite at_vertex by assumption; simpl.
    replace (share n E q) with 1.
    + destruct (chosen v); simpl; destruct Rle_dec; lra.
    + unfold share; rewrite (sum_constant m _ 1 All).
      field; apply not_0_INR; lia.
  - rewrite at_crowd by assumption; simpl; destruct Rle_dec; lra.
  - rewrite at_dummy; simpl; destruct Rle_dec; lra.
Qed.

(* The cover buys in any equilibrium, because ties buy. So the only equilibrium is that everyone buys. *)
Lemma everyone_buys : least G giveaway (fun _ => 1).
Proof.
  split.
  - intros i _; symmetry; apply all_follow; intros; lra || (split; intros; lra).
  - intros z Equilibrium i Hi.
    assert (Range : forall j, (j < n + m)%nat -> 0 <= z j <= 1).
    { intros j Hj; rewrite Equilibrium, response by (assumption || (simpl; unfold agents; lia)); apply buys_range. }
    assert (Vertices : forall v, (v < n)%nat -> 0 <= z v /\ (In v C -> z v = 1)).
    { intros v Hv; split; [apply Range; lia|intros Chosen].
      rewrite Equilibrium, response by (assumption || (simpl; unfold agents; lia)).
      unfold giveaway; rewrite at_vertex by assumption; simpl; unfold chosen.
      destruct in_dec; [simpl|contradiction].
      destruct (@share_range n E z Edges); [intros; apply Range; lia|].
      pose proof (buys_cases 0 (share n E z)); lra. }
    rewrite (Equilibrium i Hi), all_follow; [lra|assumption|].
    intros e He; rewrite Equilibrium by (simpl; unfold agents; lia).
    apply edges_follow; assumption.
Qed.

(* At most |C| agents get the product for nothing. *)
Lemma giveaway_revenue :
  INR N - INR (length C) + sum dummies (dummy_value n E) <= profit G 0 giveaway (fun _ => 1).
Proof.
  assert (Gifts : (length (filter chosen (seq 0 n)) <= length C)%nat).
  { apply NoDup_incl_length; [apply NoDup_filter, seq_NoDup|].
    intros v (_ & Chosen)%filter_In; unfold chosen in Chosen.
    destruct in_dec; [assumption|discriminate]. }
  apply le_INR in Gifts; rewrite length_filter in Gifts.
  unfold profit, giveaway; simpl size; rewrite sum_blocks, sum_agents, agents_count.
  apply Rplus_le_compat.
  - rewrite (sum_constant m _ 1) by (intros; rewrite at_edge by assumption; simpl; ring).
    rewrite (sum_constant (n ^ 3) _ 1) by (intros; rewrite at_crowd by assumption; simpl; ring).
    rewrite (sum_ext n _ (fun v => 1 - if chosen v then 1 else 0)).
    + rewrite sum_minus, (sum_constant n (fun _ => 1) 1) by reflexivity; lra.
    + intros v Hv; rewrite at_vertex by assumption; simpl; destruct (chosen v); simpl; ring.
  - apply sum_le; intros j _; rewrite at_dummy; simpl; lra.
Qed.
End Giveaway.

(* The identity, for any number of groups from two on. *)
Lemma more_groups : more_groups_claim.
Proof.
  intros n E C dummies Graph Nonempty Minimum.
  assert (Edges : (0 < length E)%nat) by (destruct E; [contradiction|simpl; lia]).
  pose proof (fun revenue => revenue_at_most n E C dummies revenue Graph Edges Minimum) as Bound.
  split; [|exact Bound].
  assert (Earns : earns (gadget n E dummies) (2 + dummies)
                    (profit (gadget n E dummies) 0 (giveaway n E C) (fun _ => 1))).
  { exists (giveaway n E C), (fun _ => 1).
    auto using giveaway_pricing, everyone_buys, (proj1 Minimum). }
  rewrite (Rle_antisym _ _ (giveaway_revenue n E C dummies) (Bound _ Earns)).
  exact Earns.
Qed.

(* Two groups are the case without dummies. *)
Lemma two_groups : two_groups_claim.
Proof.
  intros n E C Graph Nonempty Minimum.
  rewrite <- (Rplus_0_r (_ - _)).
  exact (more_groups n E C 0%nat Graph Nonempty Minimum).
Qed.

(* Valuations are fixed, and each influence is 0, 1 or 1/|E|. *)
Lemma gadget_is_instance : instance_claim.
Proof.
  intros n E dummies Nonempty; split.
  - intros i _; apply Rle_refl.
  - assert (0 < / INR (length E)) by (apply Rinv_0_lt_compat, lt_0_INR; destruct E; [contradiction|simpl; lia]).
    intros j i _ _; simpl.
    destruct (agent_at n E i), (agent_at n E j); simpl; try lra.
    destruct orb; lra.
Qed.

(* The whole of Cover.v. *)
Theorem theorem_4_3 : instance_claim /\ two_groups_claim /\ more_groups_claim.
Proof. exact (conj gadget_is_instance (conj two_groups more_groups)). Qed.

(* The hypotheses can be met: the gadget of one edge has 11 agents and earns 10. *)
Example one_edge : optimal_revenue (gadget 2 ((0, 1)%nat :: nil) 0) 2 10.
Proof.
  replace 10 with (INR 11 - INR 1) by (simpl; ring).
  apply (two_groups 2%nat ((0, 1)%nat :: nil) (0%nat :: nil)).
  - split; [repeat constructor; auto|].
    intros u v [[= <- <-]|[]]; lia.
  - discriminate.
  - split.
    + intros u v [[= <- <-]|[]]; simpl; auto.
    + intros [|c C'] Cover; simpl; [|lia].
      destruct (Cover 0%nat 1%nat) as [[]|[]]; simpl; auto.
Qed.
