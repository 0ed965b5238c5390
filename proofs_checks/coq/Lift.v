(* The lift rule: how a vector that no equilibrium precedes may move on, and stay such a vector. *)
Require Import Reals Lra Lia Psatz Pricecert.Spec Pricecert.Sums Pricecert.Slack.
Open Scope R_scope.

(* A bound is below every equilibrium on the pessimistic side, and above on the optimistic side. *)
Definition bound s G p q := forall z, equilibrium G p z -> before s G q z.
Definition ready s G p q i := (i < size G)%nat /\ sign s * q i < sign s * goal s /\ 0 <= drive s G p q i.

(* The agents that every equilibrium takes strictly beyond a bound q. *)
Inductive pushed s G p q : nat -> Prop :=
| by_itself i : ready s G p q i -> 0 < drive s G p q i \/ eager s G i -> pushed s G p q i
| by_source i j : ready s G p q i -> 0 < weight G j i -> pushed s G p q j -> pushed s G p q i.

(* A pushed agent is ready. *)
Lemma pushed_ready s G p q i : pushed s G p q i -> ready s G p q i.
Proof. destruct 1; assumption. Qed.

(* The origin is a bound. *)
Lemma origin_bound s G p : ordered G -> bound s G p (fun _ => origin s).
Proof.
  intros Ordered z Eq i Hi.
  generalize (proj1 (equilibrium_barrier s G p z Ordered Eq) i Hi); destruct s; simpl; lra.
Qed.

(* Going from x along r, there is a last point that is below z: the end, or a point that touches z. *)
Lemma contact n (x r z : nat -> R) : (forall i, (i < n)%nat -> x i <= z i /\ 0 <= r i) ->
  exists h, 0 <= h <= 1 /\ (forall i, (i < n)%nat -> x i + h * r i <= z i) /\
    (h = 1 \/ exists i, (i < n)%nat /\ 0 < r i /\ z i = x i + h * r i).
Proof.
  induction n as [|n IH]; intros Start.
  - exists 1; repeat split; auto; [lra|lra|lia].
  - destruct IH as (h & Share & Below & Last); [auto|].
    destruct (Start n) as [Under Rises]; [lia|].
    destruct (Rle_dec (x n + h * r n) (z n)) as [Fits|Passes].
    + exists h; split; [assumption|split].
      * intros i Hi; destruct (Nat.eq_dec i n) as [->|]; [assumption|apply Below; lia].
      * destruct Last as [|(i & Hi & Touch)]; [auto|right; exists i; auto].
    + assert (Positive : 0 < r n) by nra.
      assert (Touch : z n = x n + (z n - x n) / r n * r n) by (field; lra).
      set (k := (z n - x n) / r n) in *.
      assert (Earlier : 0 <= k <= h) by nra.
      exists k; split; [lra|split; [|right; exists n; auto]].
      intros i Hi; destruct (Nat.eq_dec i n) as [->|]; [lra|].
      generalize (Below i ltac:(lia)) (Start i Hi); nra.
Qed.

Section Lift.
Variables (s : side) (G : game) (p q q' : nat -> R).
Hypotheses (Ordered : ordered G) (Weights : nonnegative G).
Hypothesis Movers : forall i, (i < size G)%nat -> sign s * q i < sign s * q' i ->
  0 <= q' i <= 1 /\ pushed s G p q i /\ 0 <= drive s G p q' i.

(* The way from q to q', leaving out the entries that go back. *)
Let step i := Rmax 0 (sign s * (q' i - q i)).
Let way h i := q i + sign s * h * step i.

(* An agent is on the segment from q to q', or stays at q. *)
Lemma way_cases h i :
  (sign s * q i < sign s * q' i /\ way h i = mix h q q' i) \/ (sign s * q' i <= sign s * q i /\ way h i = q i).
Proof.
  unfold way, step, mix; destruct (Rlt_dec (sign s * q i) (sign s * q' i)); [left|right].
  - rewrite Rmax_right by lra; destruct s; simpl in *; lra.
  - rewrite Rmax_left by lra; lra.
Qed.

(* Before the end of the way, a ready agent has not reached the goal, and keeps a share of its drive. *)
Lemma way_drive h i : 0 <= h < 1 -> ready s G p q i ->
  way h i <> goal s /\ (1 - h) * drive s G p q i <= drive s G p (way h) i.
Proof.
  intros Share (Hi & Room & Drive).
  assert (Ahead : before s G q (way h) /\ before s G (mix h q q') (way h)).
  { split; intros j _; destruct (way_cases h j) as [[? ->]|[? ->]]; unfold mix; nra. }
  destruct (way_cases h i) as [[Moves Here]|[Stays Here]].
  - destruct (Movers i Hi Moves) as (Box & _ & After); split.
    + rewrite Here; unfold mix; destruct s; simpl in *; nra.
    + assert (Line : drive s G p (mix h q q') i = (1 - h) * drive s G p q i + h * drive s G p q' i).
      { unfold drive, slack, influence; rewrite sum_mix; unfold mix; ring. }
      assert (drive s G p (mix h q q') i <= drive s G p (way h) i); [|nra].
      generalize (influence_before s G _ _ i Weights Hi (proj2 Ahead)).
      unfold drive, slack; rewrite Here; lra.
  - split; [intros Goal; rewrite <- Goal, Here in Room; lra|].
    assert (drive s G p q i <= drive s G p (way h) i); [|nra].
    generalize (influence_before s G _ _ i Weights Hi (proj1 Ahead)).
    unfold drive, slack; rewrite Here; lra.
Qed.

(* So no barrier touches the way at a pushed agent: there it would still be driven on. *)
Lemma no_touch z h i : barrier s G p z -> 0 <= h < 1 -> before s G (way h) z -> pushed s G p q i ->
  sign s * way h i < sign s * z i.
Proof.
  intros [_ Held] Share Before.
  assert (Touching : forall i, ready s G p q i -> sign s * way h i < sign s * z i \/ held s G p z i /\
    (1 - h) * drive s G p q i + (sign s * influence G z i - sign s * influence G (way h) i) <= drive s G p z i).
  { intros k Ready; destruct (way_drive h k Share Ready) as [Room Drive].
    destruct (Before k (proj1 Ready)) as [|Touch]; [auto|right].
    assert (Same : way h k = z k) by (destruct s; simpl in Touch; lra).
    split; [destruct (Held k (proj1 Ready)); congruence|].
    unfold drive, slack in *; rewrite <- Same; lra. }
  induction 1 as [i Ready Why|i j Ready Positive Source IH].
  all: destruct (Touching i Ready) as [|[[Weak Strict] Drive]]; [assumption|exfalso].
  all: destruct Ready as (Hi & _ & Start).
  - generalize (influence_before s G _ _ i Weights Hi Before).
    destruct Why as [|Eager]; [|specialize (Strict Eager)]; nra.
  - apply pushed_ready in Source as [Hj _].
    generalize (influence_strictly_before s G _ _ i j Weights Hi Before Hj Positive IH); nra.
Qed.

(* The lift rule. If each agent that moves on is pushed, and has a drive >= 0 afterwards, a bound stays one. *)
Theorem lift_rule : bound s G p q -> bound s G p q'.
Proof.
  intros Bound z Eq.
  destruct (contact (size G) (fun i => sign s * q i) step (fun i => sign s * z i)) as (h & Share & Below & Last).
  { intros i Hi; split; [apply Bound; assumption|apply Rmax_l]. }
  assert (Way : forall i, sign s * way h i = sign s * q i + h * step i).
  { intros; unfold way; destruct s; simpl; ring. }
  assert (Before : before s G (way h) z) by (intros i Hi; rewrite Way; auto).
  destruct (Req_dec h 1) as [->|Early].
  - intros i Hi; generalize (Before i Hi).
    destruct (way_cases 1 i) as [[? ->]|[? ->]]; unfold mix; lra.
  - exfalso; destruct Last as [|(i & Hi & Moves & Touch)]; [contradiction|].
    assert (Pushed : pushed s G p q i).
    { apply Movers; [assumption|]; revert Moves; unfold step, Rmax; destruct Rle_dec; lra. }
    generalize (no_touch z h i (equilibrium_barrier s G p z Ordered Eq) ltac:(lra) Before Pushed).
    rewrite Way; lra.
Qed.
End Lift.
