(* The checker's uses of the barrier rule: at a position, on the rays from it, and on a segment between two. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack Pricecert.Extremes Pricecert.Lift.
From Pricecert.checker Require Import Primitives Reflect Rows Positions.

(** * The code *)
Open Scope Z_scope.

Definition is_done S e i := negb (has_room S (over e) (value_at e i)).
Definition is_content e i := negb (0 <? drive_at e i).
Definition has_no_tie S e i := negb (is_eager (row_at S i)) || negb (0 <=? drive_at e i).
Definition pays S i := negb (slope (row_at S i) =? 0).

Definition barrier_here S e := all_below (fun i => is_done S e i || is_content e i && has_no_tie S e i) (count S).
(* Ahead are the parameters past e's, where all who pay are keener. Behind are the others. *)
Definition barrier_ahead S e :=
  all_below (fun i => is_done S e i || negb (pays S i) && is_content e i && has_no_tie S e i) (count S).
Definition barrier_behind S e :=
  all_below (fun i => is_done S e i || is_content e i && (pays S i || has_no_tie S e i)) (count S).
Definition barrier_between S a b := all_below (fun i => is_done S a i && is_done S b i ||
  is_content a i && is_content b i && (has_no_tie S a i || has_no_tie S b i)) (count S).
Definition payers_at_origin S e :=
  all_below (fun i => negb (pays S i) || negb (has_left S (over e) (value_at e i))) (count S).

(** * Its meaning *)
Open Scope R_scope.

Section Barriers.
Variable P : problem.
Hypothesis Formed : well_formed P = true.
Notation G := (worst P).
Notation s := (side_of P).
Notation S := (setting_of P).

(* What the tests of one agent mean. *)
Lemma tests_real e i : measured P e -> (i < size G)%nat ->
  let d := drive s G (prices P (Q2R (parameter e))) (vector e) i in
  (is_done S e i = true -> vector e i = goal s) /\ (is_content e i = true -> d <= 0) /\
  (has_no_tie S e i = true -> eager s G i -> d < 0).
Proof.
  intros E Hi; destruct (readings P e i E Hi) as (_ & Keen & Willing & Room & _).
  unfold is_done, is_content, has_no_tie, row_at; autorewrite with tests.
  rewrite Keen, Willing, Room, (row_eager _ _ _ (rows_describe P Formed i Hi)).
  repeat split; [lra|lra|intros [|]; [contradiction|lra]].
Qed.

(* An agent pays for t if its rate is positive. *)
Lemma pays_real i : (i < size G)%nat ->
  if pays S i then 0 < Q2R (rate (agent_at P i)) else Q2R (rate (agent_at P i)) = 0.
Proof.
  intros Hi; destruct (agent_formed P Formed i Hi) as (_ & Rate & _); unfold pays, row_at.
  destruct (Z.eqb_spec (slope (get no_row (rows S) i)) 0) as [Slope|Slope].
  all: rewrite (row_slope _ _ _ (rows_describe P Formed i Hi)) in Slope; simpl; lra.
Qed.

(* A barrier at the position's own parameter. *)
Lemma barrier_here_sound e : measured P e -> barrier_here S e = true ->
  barrier s G (prices P (Q2R (parameter e))) (vector e).
Proof.
  intros E Tests; unfold barrier_here in Tests; rewrite all_below_true in Tests.
  split; [apply E|intros i Hi]; specialize (Tests i Hi); autorewrite with tests in Tests.
  generalize (tests_real e i E Hi); unfold held; cbv zeta; tauto.
Qed.

(* If all who pay are at the goal, the parameter does not matter. *)
Lemma barrier_ahead_sound e u : measured P e -> barrier_ahead S e = true -> barrier s G (prices P u) (vector e).
Proof.
  intros E Tests; unfold barrier_ahead in Tests; rewrite all_below_true in Tests.
  split; [apply E|intros i Hi]; specialize (Tests i Hi); autorewrite with tests in Tests.
  destruct (tests_real e i E Hi) as (Done & Content & NoTie), Tests as [|[[Free ?] ?]]; [auto|right].
  generalize (pays_real i Hi); destruct (pays S i); [contradiction|intros Rate].
  unfold held; rewrite (drive_shift P (Q2R (parameter e))), Rate, Rmult_0_r, Rplus_0_r; auto.
Qed.

(* Behind its parameter, all who pay are strictly less keen. *)
Lemma barrier_behind_sound e u : measured P e -> barrier_behind S e = true ->
  sign s * Q2R (parameter e) < sign s * u -> barrier s G (prices P u) (vector e).
Proof.
  intros E Tests Behind; unfold barrier_behind in Tests; rewrite all_below_true in Tests.
  split; [apply E|intros i Hi]; specialize (Tests i Hi); autorewrite with tests in Tests.
  destruct (tests_real e i E Hi) as (Done & Content & NoTie), Tests as [|[Weak%Content Strict]]; [auto|right].
  unfold held; rewrite (drive_shift P (Q2R (parameter e))).
  generalize (pays_real i Hi); destruct (pays S i); intros Rate.
  - split; intros; nra.
  - rewrite Rate, Rmult_0_r, Rplus_0_r; destruct Strict; [discriminate|auto].
Qed.

(* The drive is linear, so its signs at the two ends decide it strictly between them. *)
Lemma barrier_between_sound a b l : measured P a -> measured P b -> barrier_between S a b = true -> 0 < l < 1 ->
  barrier s G (prices P (Q2R (parameter a) + l * (Q2R (parameter b) - Q2R (parameter a))))
              (mix l (vector a) (vector b)).
Proof.
  intros A B Tests Share; unfold barrier_between in Tests; rewrite all_below_true in Tests; split; intros i Hi.
  - generalize (in_box P a A i Hi) (in_box P b B i Hi); unfold mix; nra.
  - specialize (Tests i Hi); autorewrite with tests in Tests.
    destruct (tests_real a i A Hi) as (DoneA & ContentA & NoTieA), (tests_real b i B Hi) as (DoneB & ContentB & NoTieB).
    destruct Tests as [[First%DoneA Last%DoneB]|[[First%ContentA Last%ContentB] Strict]]; [left|right].
    + unfold mix; rewrite First, Last; ring.
    + unfold held; rewrite drive_mix; split; [nra|intros Eager].
      destruct Strict as [Test|Test]; [specialize (NoTieA Test Eager)|specialize (NoTieB Test Eager)]; nra.
Qed.

(* Let x be extreme at t, with all who pay at the origin. Whatever precedes it behind t is a barrier at t too. *)
Lemma extreme_behind e u q : measured P e -> barrier_here S e = true -> payers_at_origin S e = true ->
  bound s G (prices P (Q2R (parameter e))) (vector e) -> outcome P G u q -> before s G q (vector e) ->
  before s G (vector e) q.
Proof.
  intros E Here Payers Bound Outcome Before; unfold payers_at_origin in Payers; rewrite all_below_true in Payers.
  assert (Ordered := worst_ordered P Formed); assert (Weights := worst_nonnegative P Formed).
  destruct (extreme_exists s G Ordered Weights (prices P (Q2R (parameter e)))) as [z Extreme].
  enough (Barrier : barrier s G (prices P (Q2R (parameter e))) q).
  { intros i Hi; apply Rle_trans with (sign s * z i).
    - apply Bound; [apply extreme_before in Extreme; apply Extreme|assumption].
    - apply (barrier_rule s G Ordered Weights _ z q Extreme Barrier i Hi). }
  apply extreme_before in Outcome as [[Box Held]%(equilibrium_barrier s) _]; [|assumption].
  split; [assumption|intros i Hi]; specialize (Payers i Hi); autorewrite with tests in Payers.
  generalize (pays_real i Hi); destruct (pays S i); intros Rate.
  - destruct (readings P e i E Hi) as (_ & _ & _ & _ & Left).
    destruct Payers as [|Origin]; [contradiction|rewrite Left in Origin].
    assert (Same : q i = vector e i) by (generalize (Before i Hi) (Box i Hi); destruct s; simpl in *; lra).
    destruct (proj2 (barrier_here_sound e E Here) i Hi) as [|[Weak Strict]]; [left; congruence|right].
    generalize (influence_before s G _ _ i Weights Hi Before).
    unfold held, drive, slack in *; rewrite Same; split; [|intros Eager%Strict]; lra.
  - unfold held; rewrite (drive_shift P u), Rate, Rmult_0_r, Rplus_0_r; apply Held, Hi.
Qed.
End Barriers.
