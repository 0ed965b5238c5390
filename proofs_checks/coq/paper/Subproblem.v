(* Lemma 3.8: below a jump, the pessimistic equilibrium is that of a smaller game. *)
Require Import Reals Lra Lia.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack Pricecert.paper.Model Pricecert.paper.Terms.
Open Scope R_scope.

Section Subproblem.
Context {M : model}.
(* The paper's O'. *)
Variable sure : nat -> bool.
Local Notation place := (Counted.place sure).
Local Notation agent_among := (Counted.agent_among sure).
Local Notation agent := (agent sure).
Local Notation gift := (gift sure).
Local Notation subproblem := (subproblem sure).
Local Notation joined := (joined sure).

(* Each remaining agent has a place. *)
Lemma agent_place m i : (i < m)%nat -> sure i = false -> (place i < place m)%nat /\ agent_among m (place i) = i.
Proof.
  intros Hi remains. induction Hi as [|m Hi IH]; simpl.
  - rewrite remains, Nat.ltb_irrefl. auto.
  - destruct (Nat.ltb_spec (place i) (place m)), (sure m); lia.
Qed.

(* Each place has a remaining agent. *)
Lemma place_agent m j : (j < place m)%nat ->
  (agent_among m j < m)%nat /\ sure (agent_among m j) = false /\ place (agent_among m j) = j.
Proof.
  induction m as [|m IH]; simpl; [lia|].
  destruct (Nat.ltb_spec j (place m)) as [(? & ? & ?)%IH | late]; [auto|].
  destruct (sure m); repeat split; lia.
Qed.

(* A sum over places is a sum over the remaining agents. *)
Lemma sum_places m h : sum (place m) h = sum m (fun i => if sure i then 0 else h (place i)).
Proof. induction m as [|m IH]; simpl; [|destruct (sure m); simpl]; lra. Qed.

(* The subproblem's intervals are in order. *)
Lemma sub_ordered : ordered subproblem.
Proof. intros j (order%is_ordered & _)%place_agent. simpl. unfold agent. lra. Qed.

(* It has no negative influence. *)
Lemma sub_nonnegative : nonnegative subproblem.
Proof. intros j i Hj Hi. apply is_nonnegative; now apply place_agent. Qed.

Definition submarket := {| G := subproblem; is_ordered := sub_ordered; is_nonnegative := sub_nonnegative |}.

(* When all of O' buys, a remaining agent has the same width and utility in G as in the subproblem. *)
Lemma sub_utility t y i : (i < n)%nat -> sure i = false ->
  @width submarket (place i) = width i /\ @utility submarket (flat t) y (place i) = utility (flat t) (joined y) i.
Proof.
  intros Hi remains. destruct (agent_place n i Hi remains) as (placed & back). change (agent (place i) = i) in back.
  assert (total : influence G (joined y) i = gift i + influence subproblem y (place i)).
  { unfold gift, influence. simpl. rewrite sum_places, <- sum_plus, back. apply sum_ext.
    intros j Hj. unfold joined, agent. destruct (sure j) eqn:E; [|rewrite (proj2 (agent_place n j Hj E))]; ring. }
  unfold width, utility, flat. simpl. rewrite back, total. lra.
Qed.

(* So it has the same response. *)
Lemma sub_response t y i : (i < n)%nat -> sure i = false ->
  best_response subproblem (flat t) y (place i) = f (flat t) (joined y) i.
Proof.
  intros Hi remains. apply f_is; [assumption|].
  destruct (sub_utility t y i Hi remains) as (<- & <-).
  now apply (@f_responds submarket), agent_place.
Qed.

(* Wherever all of O' buys, the least equilibrium is the subproblem's, with 1 on O'. *)
Lemma subproblem_agrees t : (forall i, (i < n)%nat -> sure i = true -> curve Pessimistic t i = 1) ->
  same (curve Pessimistic t) (joined (@Q submarket Pessimistic (flat t))).
Proof.
  set (q := curve Pessimistic t). set (y := @Q submarket Pessimistic (flat t)). intros bought.
  assert (over : before Pessimistic G q (joined y)).
  { assert (stays : forall i, (i < n)%nat -> joined y i = 1 \/ joined y i = f (flat t) (joined y) i).
    { intros i Hi. unfold joined at 1 2. destruct (sure i) eqn:E; [now left | right].
      rewrite <- sub_response by assumption. now apply (@Q_equilibrium submarket), agent_place. }
    apply Q_barrier; intros i Hi; pose proof (f_range (flat t) (joined y) i Hi).
    all: destruct (stays i Hi); simpl; lra. }
  assert (restricted : same (joined (fun j => q (agent j))) q).
  { intros i Hi. unfold joined, agent. destruct (sure i) eqn:E.
    - symmetry. auto.
    - now rewrite (proj2 (agent_place n i Hi E)). }
  assert (under : below subproblem y (fun j => q (agent j))).
  { apply (@Q_extreme submarket Pessimistic). intros j (Hi & remains & back)%place_agent.
    rewrite <- back at 2. simpl. rewrite sub_response, (f_ext _ _ _ restricted) by assumption.
    now apply Q_equilibrium. }
  intros i Hi. specialize (over i Hi). specialize (restricted i Hi). unfold joined in *. simpl in over.
  destruct (sure i) eqn:E; [lra|].
  specialize (under _ (proj1 (agent_place n i Hi E))). simpl in under. lra.
Qed.

(* That is so below p_t, if O' holds pivots and agents that are at 1 at p_t. *)
Lemma below_jump t : (forall i, (i < n)%nat -> sure i = true -> curve Pessimistic t i = 1 \/ is_pivot t i) ->
  forall t', t' < t -> same (curve Pessimistic t') (joined (@Q submarket Pessimistic (flat t'))).
Proof.
  intros members t' lower. apply subproblem_agrees. intros i Hi [full | pivot]%members; [| |assumption].
  - pose proof (curve_falls Pessimistic t' t (Rlt_le _ _ lower) i Hi).
    pose proof (Q_range Pessimistic (flat t') i Hi). lra.
  - replace t' with (t - (t - t')) by ring. apply pivot. lra.
Qed.

(* Lemma 3.8. The subproblem has a least equilibrium, and that one fits. *)
Theorem lemma_3_8 t : (forall i, (i < n)%nat -> sure i = true -> curve Pessimistic t i = 1 \/ is_pivot t i) ->
  forall t', t' < t -> exists q, least subproblem (flat t') q /\ same (curve Pessimistic t') (joined q).
Proof.
  intros members t' lower. exists (@Q submarket Pessimistic (flat t')). split.
  - apply (@Q_extreme submarket Pessimistic).
  - now apply (below_jump t).
Qed.

End Subproblem.
