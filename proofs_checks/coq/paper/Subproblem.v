(* Lemma 3.8: below a jump, the pessimistic equilibrium is that of a smaller game.
   So are both extreme equilibria, if some agents get the product free. *)
Require Import Reals Lra Lia.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack Pricecert.Extremes.
Require Import Pricecert.paper.Model Pricecert.paper.Terms.
Open Scope R_scope.

(* Taking agents out leaves no more, and fewer if one is taken. *)
Lemma place_bound sure m :
  (Counted.place sure m <= m /\ forall k, k < m -> sure k = true -> Counted.place sure m < m)%nat.
Proof.
  induction m as [|m (no_more & fewer)]; simpl; [split; intros; lia|].
  destruct (sure m) eqn:last; (split; [lia|]); intros k Hk taken; [lia|].
  apply -> Nat.succ_lt_mono. apply (fewer k); [|assumption].
  destruct (Nat.eq_dec k m); [congruence | lia].
Qed.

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
Lemma sub_utility p' p y i : (i < n)%nat -> sure i = false -> p' (place i) = p i ->
  @width submarket (place i) = width i /\ @utility submarket p' y (place i) = utility p (joined y) i.
Proof.
  intros Hi remains alike.
  destruct (agent_place n i Hi remains) as (placed & back). change (agent (place i) = i) in back.
  assert (total : influence G (joined y) i = gift i + influence subproblem y (place i)).
  { unfold gift, influence. simpl. rewrite sum_places, <- sum_plus, back. apply sum_ext.
    intros j Hj. unfold joined, agent. destruct (sure j) eqn:E; [|rewrite (proj2 (agent_place n j Hj E))]; ring. }
  unfold width, utility. simpl. rewrite back, total. lra.
Qed.

(* So it has the same response. *)
Lemma sub_response p' p y i : (i < n)%nat -> sure i = false -> p' (place i) = p i ->
  best_response subproblem p' y (place i) = f p (joined y) i.
Proof.
  intros Hi remains alike. apply f_is; [assumption|].
  destruct (sub_utility p' p y i Hi remains alike) as (<- & <-).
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
      rewrite <- (sub_response (flat t)) by easy. now apply (@Q_equilibrium submarket), agent_place. }
    apply Q_barrier; intros i Hi; pose proof (f_range (flat t) (joined y) i Hi).
    all: destruct (stays i Hi); simpl; lra. }
  assert (restricted : same (joined (fun j => q (agent j))) q).
  { intros i Hi. unfold joined, agent. destruct (sure i) eqn:E.
    - symmetry. auto.
    - now rewrite (proj2 (agent_place n i Hi E)). }
  assert (under : below subproblem y (fun j => q (agent j))).
  { apply (@Q_extreme submarket Pessimistic). intros j (Hi & remains & back)%place_agent.
    rewrite <- back at 2. simpl. rewrite (sub_response _ (flat t)), (f_ext _ _ _ restricted) by easy.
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

(** * Agents who get the product free *)

Variable p : nat -> R.
Hypothesis free : forall i, (i < n)%nat -> sure i = true -> p i = 0 /\ 0 <= low G i.
Local Notation p' := (fun j => p (agent j)).

(* They buy, whatever the others do. *)
Lemma free_buys z i : box G z -> (i < n)%nat -> sure i = true -> 1 = f p z i.
Proof.
  intros range Hi member. destruct (free i Hi member).
  assert (0 <= influence G z i) by (apply influence_nonnegative; [assumption | intros j Hj; now apply range]).
  apply f_is; [assumption|]. right. right. unfold width, utility. lra.
Qed.

(* So an equilibrium of the subproblem gives one of the game. *)
Lemma joined_equilibrium q : equilibrium subproblem p' q -> equilibrium G p (joined q).
Proof.
  intros fixed i Hi. unfold joined at 1. destruct (sure i) eqn:member.
  - apply free_buys; [|assumption..]. intros j Hj. unfold joined. destruct (sure j) eqn:remains; [lra|].
    now apply (@equilibrium_range submarket p'), agent_place.
  - destruct (agent_place n i Hi member) as (placed & back).
    rewrite (fixed _ placed). apply sub_response; [assumption.. | exact (f_equal p back)].
Qed.

(* Every equilibrium of the game arises so. *)
Lemma restricted_equilibrium z : equilibrium G p z ->
  same (joined (fun j => z (agent j))) z /\ equilibrium subproblem p' (fun j => z (agent j)).
Proof.
  intros fixed. assert (restricted : same (joined (fun j => z (agent j))) z).
  { intros i Hi. unfold joined, agent. destruct (sure i) eqn:member.
    - rewrite (fixed i Hi). apply free_buys; [|assumption..]. intros j. now apply (equilibrium_range p).
    - now rewrite (proj2 (agent_place n i Hi member)). }
  split; [assumption|]. intros j (Hi & remains & back)%place_agent. rewrite <- back at 2.
  rewrite (sub_response _ p), (f_ext _ _ _ restricted); try assumption.
  - now apply fixed.
  - now rewrite back.
Qed.

(* So they can be taken out, on either side. That changes no revenue. *)
Lemma without_the_free s q : extreme s subproblem p' q ->
  extreme s G p (joined q) /\ profit G 0 p (joined q) = profit subproblem 0 p' q.
Proof.
  rewrite !extreme_before. intros (fixed & first). repeat split.
  - now apply joined_equilibrium.
  - intros z (restricted & other%first)%restricted_equilibrium i Hi.
    rewrite <- restricted by assumption. unfold joined. destruct (sure i) eqn:remains; [lra|].
    now apply other, agent_place.
  - unfold profit. simpl. rewrite sum_places. apply sum_ext. intros i Hi.
    unfold joined, agent. destruct (sure i) eqn:member.
    + rewrite (proj1 (free i Hi member)). ring.
    + now rewrite (proj2 (agent_place n i Hi member)).
Qed.

End Subproblem.
