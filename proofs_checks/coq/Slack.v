(* Equilibria and barriers in terms of slack. A sign lets each statement serve both sides. *)
Require Import Reals Lra Psatz Pricecert.Spec Pricecert.Sums.
Open Scope R_scope.

(* A side starts at its origin and moves towards its goal: up if it is pessimistic, and down if not. *)
Definition sign s := match s with Pessimistic => 1 | Optimistic => -1 end.
Definition origin s := match s with Pessimistic => 0 | Optimistic => 1 end.
Definition goal s := match s with Pessimistic => 1 | Optimistic => 0 end.
Definition before s G (x y : nat -> R) := forall i, (i < size G)%nat -> sign s * x i <= sign s * y i.
Definition box G (x : nat -> R) := forall i, (i < size G)%nat -> 0 <= x i <= 1.

(* How strongly agent i wants to move towards the goal. An eager agent moves even at a drive of 0: ties buy. *)
Definition drive s G p x i := sign s * slack G p x i.
Definition eager s G i := s = Pessimistic /\ low G i = high G i.
Definition held s G p x i := drive s G p x i <= 0 /\ (eager s G i -> drive s G p x i < 0).
(* The best response does not pass a barrier. *)
Definition barrier s G p x := box G x /\ forall i, (i < size G)%nat -> x i = goal s \/ held s G p x i.

(* The best response to q is the probability r at which the slack has the right sign. *)
Lemma best_response_signs G p q i : low G i <= high G i ->
  let r := best_response G p q i in
  let s := high G i - (high G i - low G i) * r + influence G q i - p i in
  0 <= r <= 1 /\ (0 < s -> r = 1) /\ (s < 0 -> r = 0) /\ (low G i = high G i -> s = 0 -> r = 1).
Proof.
  intros Ordered.
  unfold best_response.
  destruct Req_EM_T as [Fixed|Wide]; simpl.
  - destruct Rle_dec; lra.
  - set (u := high G i - p i + influence G q i).
    assert (Share : (high G i - low G i) * (u / (high G i - low G i)) = u) by (field; lra).
    set (r := u / _) in *.
    unfold u in Share.
    unfold Rmax, Rmin.
    repeat destruct Rle_dec; repeat split; nra.
Qed.

(* The best response does not pass an entry that is at the goal, or held. *)
Lemma best_response_held s G p x i : low G i <= high G i -> 0 <= x i <= 1 ->
  x i = goal s \/ held s G p x i -> sign s * best_response G p x i <= sign s * x i.
Proof.
  intros Ordered Box Held.
  destruct (best_response_signs G p x i Ordered) as (Range & Up & Down & Tie).
  set (r := best_response G p x i) in *.
  destruct Held as [->|[Weak Strict]]; [destruct s; simpl; lra|].
  apply Rnot_lt_le.
  intros Passes.
  unfold drive, slack, eager in *.
  destruct Ordered as [Wide|Fixed], s; simpl in *; try nra.
  specialize (Strict (conj eq_refl Fixed)); nra.
Qed.

(* Definition 2.2 in terms of slack. *)
Lemma equilibrium_slack G p q : ordered G -> equilibrium G p q <-> forall i, (i < size G)%nat ->
  0 <= q i <= 1 /\ (0 < slack G p q i -> q i = 1) /\ (slack G p q i < 0 -> q i = 0) /\
  (low G i = high G i -> slack G p q i = 0 -> q i = 1).
Proof.
  intros Ordered; split; intros H i Hi; specialize (H i Hi).
  - unfold slack.
    rewrite H.
    apply best_response_signs; auto.
  - assert (Both : forall s, sign s * best_response G p q i <= sign s * q i).
    { intros s.
      apply best_response_held; [auto|tauto|].
      unfold held, drive, eager.
      destruct s; simpl.
      - destruct (Req_dec (q i) 1); [auto|right; split; [|intros [_ Fixed]]; lra].
      - destruct (Req_dec (q i) 0); [auto|right; split; [lra|intros [[=] _]]]. }
    generalize (Both Pessimistic) (Both Optimistic); simpl; lra.
Qed.

(* An equilibrium is a barrier of either side. *)
Lemma equilibrium_barrier s G p q : ordered G -> equilibrium G p q -> barrier s G p q.
Proof.
  intros Ordered Eq.
  rewrite equilibrium_slack in Eq by assumption.
  split; intros i Hi; specialize (Eq i Hi); [tauto|].
  destruct (Req_dec (q i) (goal s)); [auto|right].
  unfold held, drive, eager.
  destruct s; simpl in *; (split; [|intros [[=] Fixed]]); lra.
Qed.

(* Only the entries of agents matter. *)
Lemma influence_ext G x y i : (forall j, (j < size G)%nat -> x j = y j) -> influence G x i = influence G y i.
Proof. intros Same; apply sum_ext; intros j Hj; rewrite Same; auto. Qed.

(* The same for an equilibrium. *)
Lemma equilibrium_ext G p x y : (forall j, (j < size G)%nat -> x j = y j) -> equilibrium G p x -> equilibrium G p y.
Proof.
  intros Same Eq i Hi.
  unfold best_response.
  rewrite <- (influence_ext G x y), <- Same by assumption.
  exact (Eq i Hi).
Qed.

(* The same for the profit. *)
Lemma profit_ext G cost p x y : (forall j, (j < size G)%nat -> x j = y j) -> profit G cost p x = profit G cost p y.
Proof. intros Same; apply sum_ext; intros j Hj; rewrite Same; auto. Qed.

(* Influence moves the way that the vector moves. *)
Lemma influence_before s G x y i : nonnegative G -> (i < size G)%nat -> before s G x y ->
  sign s * influence G x i <= sign s * influence G y i.
Proof.
  intros Weights Hi Before.
  unfold influence.
  rewrite <- !sum_scal.
  apply sum_le.
  intros j Hj.
  specialize (Weights j i Hj Hi).
  specialize (Before j Hj); nra.
Qed.

(* Influence rises with the vector. *)
Lemma influence_le G x y i : nonnegative G -> (i < size G)%nat -> below G x y -> influence G x i <= influence G y i.
Proof.
  intros Weights Hi Below.
  apply sum_le.
  intros j Hj.
  apply Rmult_le_compat_l; auto.
Qed.

(* It moves strictly if a source with a positive weight does. *)
Lemma influence_strictly_before s G x y i j : nonnegative G -> (i < size G)%nat -> before s G x y ->
  (j < size G)%nat -> 0 < weight G j i -> sign s * x j < sign s * y j ->
  sign s * influence G x i < sign s * influence G y i.
Proof.
  intros Weights Hi Before Hj Positive Moves.
  unfold influence.
  rewrite <- !sum_scal.
  apply (sum_lt _ _ _ j); [|assumption|nra].
  intros k Hk.
  specialize (Weights k i Hk Hi).
  specialize (Before k Hk); nra.
Qed.

(* The best response rises with influence, and falls with the price. *)
Lemma best_response_le G p p' x y i : low G i <= high G i -> p' i <= p i -> influence G x i <= influence G y i ->
  best_response G p x i <= best_response G p' y i.
Proof.
  intros Ordered Cheaper More.
  generalize (best_response_signs G p x i Ordered) (best_response_signs G p' y i Ordered).
  simpl.
  intros First Second.
  apply Rnot_lt_le.
  intros Falls.
  destruct Ordered as [Wide|Fixed]; [nra|rewrite Fixed in *; lra].
Qed.

(* Slack is linear along a segment of prices and vectors. *)
Lemma slack_mix G l p p' x y i :
  slack G (mix l p p') (mix l x y) i = (1 - l) * slack G p x i + l * slack G p' y i.
Proof. unfold slack, influence; rewrite sum_mix; unfold mix; ring. Qed.
