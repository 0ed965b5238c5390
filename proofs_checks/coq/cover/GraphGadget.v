(* The test that an instance is a graph's gadget, and what Theorem 4.3 then says of the instance. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
From Pricecert Require Import Spec Sums Slack Primitives Reflect NetworkSpec Entries Demand.
From Pricecert Require Import Cover CoverGadget CoverProof CoverSpec.

(** * The code *)
Open Scope Q_scope.

Definition gadget_size (P : problem) :=
  let n := vertex_count P in (n + length (edges P) + n * n * n)%nat.

(* Whether the customer i is as in the gadget. *)
Definition plays_role (P : problem) (i : nat) :=
  let n := vertex_count P in
  let m := length (edges P) in
  let c := get nobody (customers P) i in
  if (m =? 0)%nat || negb (i <? n + m)%nat then is_customer c (inject_Z 1) (inject_Z 1) nil
  else if (i <? n)%nat then
    let share := ratio 1 (Z.of_nat m) in
    is_customer c 0 0 (tabulate (fun j => (Z.of_nat j, if (j <? n)%nat then inject_Z 0 else share)) (n + m))
  else
    let ends := get (O, O) (edges P) (i - n) in
    is_customer c 0 0 (tabulate
      (fun v => (Z.of_nat v, inject_Z (if ((v =? fst ends) || (v =? snd ends))%nat then 1 else 0))) n).

Definition is_gadget (P : problem) :=
  (length (customers P) =? gadget_size P)%nat && all_below (fun i => plays_role P i) (gadget_size P).

(** * Its meaning *)
Open Scope R_scope.

(* The test is sound. *)
Lemma is_gadget_sound P : is_gadget P = true -> same_game (game_of (customers P)) (gadget_of P).
Proof.
  unfold is_gadget.
  rewrite andb_true_iff, Nat.eqb_eq, all_below_true.
  intros [Size Roles].
  assert (Count : gadget_size P = agents (vertex_count P) (edges P)) by (unfold gadget_size, agents; simpl; lia).
  assert (Nothing : forall j, amount j nil = 0) by (intros; apply Q2R_zero).
  unfold same_game, gadget_of, plays_role in *.
  change (size (game_of _)) with (length (customers P)).
  rewrite Size, Count in *.
  destruct (edges P) as [|first rest] eqn:Edges; (split; [simpl; lia|intros i Hi; specialize (Roles i Hi)]).
  { apply is_customer_real in Roles as (-> & -> & Weights).
    rewrite Q2R_whole.
    repeat split.
    intros j _.
    rewrite Weights.
    apply Nothing. }
  assert (Some : (0 < length (first :: rest))%nat) by (simpl; lia).
  set (E := first :: rest) in *.
  set (n := vertex_count P) in *.
  clearbody E.
  cbv zeta in Roles.
  cbn [gadget low high weight].
  unfold Cover.agent_at at 1 2 4.
  destruct (Nat.eqb_spec (length E) 0), (Nat.ltb_spec i (n + length E)), (Nat.ltb_spec i n); try lia.
  all: apply is_customer_real in Roles as (-> & -> & Weights);
    rewrite ?(proj2 (Nat.ltb_lt _ _) Hi), ?Q2R_whole, ?Q2R_zero.
  all: repeat split; intros j Hj; rewrite Weights, ?amount_tabulate; unfold Cover.agent_at;
    rewrite ?(proj2 (Nat.ltb_lt _ _) Hj).
  - destruct (Nat.ltb_spec j (n + length E)), (Nat.ltb_spec j n); try lia; cbn [link]; [apply Q2R_whole| |reflexivity].
    rewrite ratio_real, <- INR_IZR_INZ by lia.
    reflexivity.
  - destruct (j <? n)%nat; [|destruct (j <? _)%nat; reflexivity].
    rewrite Q2R_whole.
    unfold link, ends, get, edge.
    destruct (_ || _); reflexivity.
  - apply Nothing.
Qed.

(* The same game, at the same prices, has the same least equilibrium and revenue. *)
Lemma same_game_earns G H p p' q : same_game G H -> (forall i, (i < size G)%nat -> p i = p' i) ->
  (least G p q <-> least H p' q) /\ profit G 0 p q = profit H 0 p' q.
Proof.
  intros [Size Same] Prices.
  assert (Response : forall z i, (i < size G)%nat -> best_response G p z i = best_response H p' z i).
  { intros z i Hi.
    destruct (Same i Hi) as (Low & High & Weights).
    unfold best_response, influence.
    rewrite Low, High, Prices, <- Size, (sum_ext _ _ (fun j => weight H j i * z j)); auto.
    intros j Hj.
    rewrite Weights; auto. }
  assert (Balanced : forall z, equilibrium G p z <-> equilibrium H p' z).
  { intros z.
    unfold equilibrium.
    rewrite <- Size.
    split; intros Each i Hi; [rewrite <- Response|rewrite Response]; auto. }
  unfold least, below, profit.
  rewrite <- Size.
  split.
  - setoid_rewrite Balanced.
    reflexivity.
  - apply sum_ext.
    intros i Hi.
    rewrite Prices; auto.
Qed.

(* So it has the same optimum. *)
Lemma same_game_optimum G H k revenue : same_game G H -> optimal_revenue H k revenue -> optimal_revenue G k revenue.
Proof.
  intros Same.
  assert (Earns : forall amount, Cover.earns G k amount <-> Cover.earns H k amount).
  { intros amount.
    unfold Cover.earns, partition_pricing.
    rewrite (proj1 Same).
    split; intros (p & q & Allowed & Least & Revenue); exists p, q.
    all: destruct (same_game_earns G H p p q Same) as [Both Profit]; [reflexivity|intuition congruence]. }
  unfold optimal_revenue.
  setoid_rewrite Earns.
  trivial.
Qed.

Definition best_by_giving (G : game) (C : list nat) := let revenue := INR (size G) - INR (length C) in
  optimal_revenue G 2 revenue /\ exists q, least G (free_for C) q /\ profit G 0 (free_for C) q = revenue.

(* Without an edge, everyone buys at the price 1, and nobody at a higher one. *)
Lemma best_without_edges n : best_by_giving {| size := n; low _ := 1; high _ := 1; weight _ _ := 0 |} nil.
Proof.
  set (G := Build_game _ _ _ _).
  assert (Response : forall p q i, best_response G p q i = if Rle_dec (p i) 1 then 1 else 0).
  { intros p q i.
    unfold best_response, influence.
    rewrite sum_zero by (intros; apply Rmult_0_l).
    simpl.
    destruct Req_EM_T; [repeat destruct Rle_dec|]; lra. }
  assert (All : least G (free_for nil) (fun _ => 1) /\ profit G 0 (free_for nil) (fun _ => 1) = INR n - 0).
  { split; [split|].
    - intros i _.
      rewrite Response.
      unfold free_for.
      simpl.
      destruct Rle_dec; lra.
    - intros z Balanced i Hi.
      rewrite Balanced, Response by assumption.
      unfold free_for.
      simpl.
      destruct Rle_dec; lra.
    - unfold profit.
      rewrite (sum_constant _ _ 1); intros; unfold free_for; simpl; lra. }
  split; [split|eexists; exact All].
  - exists (free_for nil), (fun _ => 1).
    split; [|exact All].
    exists (fun _ => O), (fun _ => 1).
    intros.
    unfold free_for.
    simpl.
    repeat split; [lia|lra].
  - intros other (p & q & _ & [Balanced _] & <-).
    apply Rle_trans with (INR n * 1); [|simpl; lra].
    apply sum_at_most.
    intros i Hi.
    rewrite Balanced, Response by assumption.
    destruct Rle_dec; lra.
Qed.

(* With an edge, this is Theorem 4.3. *)
Lemma best_with_edges n E C : graph n E -> E <> nil -> minimum_cover E C -> (forall v, In v C -> (v < n)%nat) ->
  best_by_giving (gadget n E 0) C.
Proof.
  intros Graph Some Minimum Vertices.
  assert (Edges : (0 < length E)%nat) by (destruct E; [contradiction|simpl; lia]).
  assert (Best := two_groups n E C Graph Some Minimum).
  unfold best_by_giving.
  cbn [size gadget].
  rewrite Nat.add_0_r.
  split; [assumption|exists (fun _ => 1)].
  assert (Least := everyone_buys n E C 0 Graph Edges (proj1 Minimum)).
  destruct (same_game_earns (gadget n E 0) (gadget n E 0) (giveaway n E C) (free_for C) (fun _ => 1)) as [<- <-].
  - split; auto.
  - cbn [size gadget].
    rewrite Nat.add_0_r.
    intros i Hi.
    unfold giveaway, Cover.agent_at, free_for.
    rewrite (proj2 (Nat.ltb_lt _ _) Hi).
    destruct (Nat.ltb_spec i n).
    + simpl.
      unfold chosen.
      destruct in_dec; reflexivity.
    + destruct in_dec as [Listed%Vertices|]; [lia|destruct (_ <? _)%nat; reflexivity].
  - split; [assumption|apply Rle_antisym].
    + apply Best.
      do 2 eexists.
      split; [|split; [exact Least|reflexivity]].
      apply giveaway_pricing.
      assumption.
    + eapply Rle_trans; [|apply giveaway_revenue; assumption].
      simpl.
      lra.
Qed.

(* Either way, a minimum cover settles the best revenue of the instance. *)
Lemma best_revenue P C : is_gadget P = true -> graph (vertex_count P) (edges P) -> minimum_cover (edges P) C ->
  (forall v, In v C -> (v < vertex_count P)%nat) -> best_by_giving (game_of (customers P)) C.
Proof.
  intros Same%is_gadget_sound Graph Minimum Vertices.
  assert (Best : best_by_giving (gadget_of P) C).
  { unfold gadget_of.
    destruct (edges P); [|apply best_with_edges; easy].
    destruct C; [apply best_without_edges|].
    generalize (proj2 Minimum nil ltac:(intros ? ? [])).
    simpl.
    lia. }
  destruct Best as (Optimum & q & Least & Revenue).
  unfold best_by_giving.
  rewrite (proj1 Same).
  split; [apply (same_game_optimum _ _ _ _ Same Optimum)|exists q].
  destruct (same_game_earns _ _ (free_for C) (free_for C) q Same) as [-> ->]; auto.
Qed.
