(* The lift, piece, ray and upper-bound rules, as the verifier's kernel applies them. *)
Require Import Reals Lra Lia Wf_nat.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack Pricecert.Extremes.
Require Import Pricecert.paper.Finite Pricecert.paper.Model Pricecert.paper.Terms Pricecert.paper.Split.
Require Pricecert.paper.Statements.
Import Moves (prices, between, in_scope, is_bound, may_lift, ends_pass).
Open Scope R_scope.

(* The statements have their own words for these. *)
Ltac translate := change Moves.sign with sign in *; change Moves.goal with goal in *.

Section Lift.
Context {M : model}.
Variables (s : side) (p q q' z : nat -> R) (pushed : nat -> Prop) (rank : nat -> nat).
Hypothesis pushes : forall i, pushed i -> (i < n)%nat /\ sign s * q i < sign s * goal s /\ 0 <= drive s G p q i /\
  (0 < drive s G p q i \/ eager s G i \/ exists j, pushed j /\ (rank j < rank i)%nat /\ 0 < weight G j i).
Hypothesis movers : forall i, (i < n)%nat -> sign s * q i < sign s * q' i ->
  pushed i /\ sign s * q' i <= sign s * goal s /\ 0 <= drive s G p q' i.
Hypotheses (fixed : equilibrium G p z) (beyond : before s G q z).

(* Let the equilibrium z be beyond a point x, and touch it at a pushed agent who has kept a share of its drive.
   Then z touches x at an agent who was pushed earlier. *)
Lemma touches_earlier x share i : before s G x z -> pushed i -> z i = x i -> x i <> goal s ->
  0 < share -> share * drive s G p q i <= drive s G p x i -> exists j, pushed j /\ (rank j < rank i)%nat /\ z j = x j.
Proof.
  intros under (Hi & _ & ready & why)%pushes touch short positive kept.
  destruct (proj2 (equilibrium_barrier s G p z is_ordered fixed) i Hi) as [| (weak & strict)]; [congruence|].
  assert (gained : drive s G p z i = drive s G p x i + (sign s * influence G z i - sign s * influence G x i)).
  { unfold drive, slack. rewrite touch. ring. }
  pose proof (influence_before s G x z i is_nonnegative Hi under).
  destruct why as [| [tie%strict | (j & source & earlier & felt)]]; [nra | nra |].
  exists j. repeat split; [assumption.. |].
  apply pushes in source as (Hj & _).
  destruct (under j Hj) as [ahead | level]; [|destruct s; simpl in level; lra].
  pose proof (influence_strictly_before s G x z i j is_nonnegative Hi under Hj felt ahead). nra.
Qed.

(* So z is strictly beyond q at each pushed agent. *)
Lemma pushed_moves i : pushed i -> sign s * q i < sign s * z i.
Proof.
  induction i as [i IH] using (induction_ltof1 _ rank). intros is_pushed.
  destruct (pushes i is_pushed) as (Hi & room & _). destruct (beyond i Hi) as [| level]; [assumption|].
  destruct (touches_earlier q 1 i) as (j & source & earlier & touch); try assumption; try lra.
  - destruct s; simpl in level; lra.
  - intros at_goal. rewrite at_goal in room. lra.
  - specialize (IH j earlier source). rewrite touch in IH. lra.
Qed.

(* And it cannot touch the way from q to q' before the end, at an agent who moves. *)
Lemma no_early_touch theta : 0 <= theta < 1 -> before s G (mix theta q q') z ->
  forall i, pushed i -> z i <> mix theta q q' i.
Proof.
  intros early under i. induction i as [i IH] using (induction_ltof1 _ rank). intros is_pushed touch.
  destruct (pushes i is_pushed) as (Hi & _ & ready & _).
  pose proof (pushed_moves i is_pushed) as moved. rewrite touch in moved.
  unfold mix in moved.
  assert (moves : sign s * q i < sign s * q' i) by nra.
  destruct (movers i Hi moves) as (_ & at_most & after).
  destruct (touches_earlier (mix theta q q') (1 - theta) i) as (j & source & earlier & also); try assumption.
  - intros at_goal. rewrite <- at_goal in at_most. unfold mix in at_most. nra.
  - lra.
  - replace (drive s G p (mix theta q q') i) with ((1 - theta) * drive s G p q i + theta * drive s G p q' i); [nra|].
    unfold drive, slack, influence. rewrite sum_mix.
    unfold mix. ring.
  - exact (IH j earlier source also).
Qed.

(* The lift rule at one price: z is beyond q' too. *)
Lemma lifted : before s G q' z.
Proof.
  set (way i := Rmax 0 (sign s * (q' i - q i))).
  assert (ways : forall i, 0 <= way i /\ sign s * (q' i - q i) <= way i) by (split; [apply Rmax_l | apply Rmax_r]).
  destruct (contact n (fun i => sign s * (z i - q i)) way)
    as [zero | (theta & k & Htheta & Hk & moves & touch & under)].
  - intros i Hi%beyond. lra.
  - intros i _. apply ways.
  - intros i Hi. specialize (zero i Hi). specialize (beyond i Hi).
    specialize (ways i). lra.
  - destruct (Rle_or_lt 1 theta) as [late | early]; [intros i Hi%under; specialize (ways i); nra|].
    assert (forward : way k = sign s * (q' k - q k)) by (revert moves; unfold way, Rmax; destruct Rle_dec; lra).
    destruct (no_early_touch theta (conj Htheta early)) with (i := k).
    + intros i Hi%under. specialize (ways i). unfold mix. nra.
    + apply movers; [assumption | lra].
    + rewrite forward in touch. unfold mix.
      destruct s; simpl in touch; lra.
Qed.

End Lift.

(* A change of the parameter changes each slack by the agent's rate. *)
Lemma slack_shift G c d t u q i : slack G (prices c d u) q i = slack G (prices c d t) q i + d i * (t - u).
Proof. unfold slack, prices. ring. Qed.

(* Slack is linear along a move. *)
Lemma slack_between G c d t t' q q' l i : slack G (prices c d (t + l * (t' - t))) (between l q q') i =
  (1 - l) * slack G (prices c d t) q i + l * slack G (prices c d t') q' i.
Proof. rewrite <- slack_mix. unfold slack, prices, between, mix. ring. Qed.

(* The lift rule. *)
Theorem lift_rule : Statements.lift_rule.
Proof.
  intros M s c d past t q t' q' rates onwards bound (pushed & rank & pushes & movers) l u share scope behind z fixed.
  unfold in_scope in *. translate.
  apply (lifted s (prices c d u) q _ z pushed rank); [| | assumption | exact (bound u scope z fixed)].
  - intros i (Hi & room & ready & why)%pushes. specialize (rates i Hi). unfold flat in rates.
    assert (gain : 0 <= d i * (sign s * t - sign s * u)) by (destruct past; nra).
    unfold drive. rewrite (slack_shift G c d t).
    repeat split; [assumption.. | lra |].
    destruct why as [| [(-> & varies) | ?]]; [left; lra | left; nra | now right].
  - intros i Hi moves. specialize (rates i Hi). unfold flat in rates.
    unfold between in moves.
    destruct (movers i Hi ltac:(nra)) as (is_pushed & range & after).
    destruct (pushes i is_pushed) as (_ & room & ready & _). repeat split; [assumption | |].
    + unfold between. destruct s; simpl in *; nra.
    + unfold drive. rewrite (slack_shift G c d (t + l * (t' - t))), slack_between.
      assert (0 <= d i * (sign s * (t + l * (t' - t)) - sign s * u)) by (apply Rmult_le_pos; lra). nra.
Qed.

(* If the ends pass the test, each point strictly between them is an equilibrium. *)
Lemma inner_equilibrium {M : model} c d t q t' q' l : ends_pass c d t q t' q' -> 0 < l < 1 ->
  equilibrium G (prices c d (t + l * (t' - t))) (between l q q').
Proof.
  intros ends share. apply (equilibrium_slack G _ _ is_ordered).
  intros i (range & range' & up & down & tie)%ends.
  rewrite slack_between. unfold between.
  set (first := slack G _ q i) in *. set (last := slack G _ q' i) in *.
  assert (cases : (0 < first \/ 0 < last) \/ (first < 0 \/ last < 0) \/ first = 0 /\ last = 0) by lra.
  destruct cases as [rising | [sinking | (-> & ->)]].
  - destruct (up rising) as (one & ->). rewrite one in *.
    assert (0 <= first /\ 0 <= last) by lra. nra.
  - destruct (down sinking) as (zero & ->). rewrite zero in *.
    assert (first <= 0 /\ last <= 0) by lra.
    assert ((1 - l) * first + l * last < 0) by (destruct sinking; nra). lra.
  - repeat split; try nra.
Qed.

(* The piece rule. *)
Theorem piece_rule : Statements.piece_rule.
Proof.
  intros M s c d past t q t' q' rates onwards bound allowed ends l share.
  apply extreme_before. split; [now apply inner_equilibrium|].
  refine (lift_rule M s c d past t q t' q' rates (Rlt_le _ _ onwards) bound allowed l _ _ _ (Rle_refl _)); [lra|].
  unfold in_scope. destruct past; nra.
Qed.

Section Rays.
Context {M : model}.
Variables (s : side) (c d q : nat -> R) (t u : R).
Hypothesis rates : flat 0 <== d.

(* Behind t, an equilibrium in which nobody whose price varies has started stays one. *)
Lemma stays_at_rest : (forall i, (i < n)%nat -> d i <> 0 -> q i = 1 - goal s) -> sign s * t < sign s * u ->
  equilibrium G (prices c d t) q -> equilibrium G (prices c d u) q.
Proof.
  rewrite !(equilibrium_slack G _ _ is_ordered). intros waiting behind each i Hi.
  specialize (each i Hi). rewrite (slack_shift G c d t).
  destruct (rates i Hi) as [varies | <-]; unfold flat in *; [|lra].
  specialize (waiting i Hi ltac:(lra)).
  assert (0 < d i * (sign s * u - sign s * t)) by (apply Rmult_lt_0_compat; lra).
  destruct s; simpl in *; lra.
Qed.

(* It stays extreme, since the extreme equilibrium at u is a barrier at t. *)
Lemma first_ray : (forall i, (i < n)%nat -> d i <> 0 -> q i = 1 - goal s) -> extreme s G (prices c d t) q ->
  sign s * t < sign s * u -> extreme s G (prices c d u) q.
Proof.
  intros waiting is_extreme behind. pose proof is_extreme as (fixed & _)%extreme_before.
  set (z := Q s (prices c d u)).
  assert (short : before s G z q).
  { apply (proj1 (extreme_before s G _ z) (Q_extreme _ _)). now apply stays_at_rest. }
  apply (extreme_ext s G _ z); [|apply Q_extreme]. apply (before_antisym s); [assumption|].
  intros k Hk. rewrite (Q_unique s _ q is_extreme k Hk). revert k Hk.
  apply Q_barrier; intros i Hi; pose proof (Q_range s (prices c d u) i Hi) as range; [assumption|].
  destruct (Req_dec (d i) 0) as [constant | varies%(waiting i Hi)].
  - unfold z at 2. rewrite (Q_equilibrium s _ i Hi).
    unfold best_response, prices. rewrite constant, !Rmult_0_l.
    apply Rle_refl.
  - pose proof (f_before s (prices c d t) z q short i Hi) as stopped.
    rewrite <- (fixed i Hi), varies in stopped.
    fold z in range. destruct s; simpl in *; lra.
Qed.

(* Past t, a vector that passes the test, and in which all whose price varies are done, is an equilibrium. *)
Lemma last_ray : (forall i, (i < n)%nat -> d i <> 0 -> q i = goal s) -> ends_pass c d t q (t - sign s) q ->
  sign s * u < sign s * t -> equilibrium G (prices c d u) q.
Proof.
  intros done ends past. apply (equilibrium_slack G _ _ is_ordered). intros i Hi.
  specialize (ends i Hi). cbv zeta in ends.
  rewrite (slack_shift G c d t (t - sign s)) in ends.
  rewrite (slack_shift G c d t). destruct (rates i Hi) as [varies | constant]; unfold flat in *.
  - specialize (done i Hi ltac:(lra)).
    assert (0 < d i * (sign s * t - sign s * u)) by (apply Rmult_lt_0_compat; lra).
    destruct s; simpl in *; lra.
  - rewrite <- constant in *. lra.
Qed.

End Rays.

(* The ray rule. *)
Theorem ray_rule : Statements.ray_rule.
Proof.
  intros M s c d t q rates. split.
  - intros waiting is_extreme u. now apply first_ray.
  - intros done ends bound u past. apply extreme_before.
    split; [now apply (last_ray s c d q t) | exact (bound u past)].
Qed.

(* The upper-bound rule: a point of the segment, cut off at the goal, is a barrier. *)
Theorem upper_bound_rule : Statements.upper_bound_rule.
Proof.
  intros M s p z p' z' no_room each l q share is_extreme. translate.
  change between with mix in *. set (v := mix l z z').
  set (x i := if Rlt_dec (sign s * v i) (sign s * goal s) then v i else goal s).
  assert (cut_off : before s G x v) by (intros i _; unfold x; destruct Rlt_dec; lra).
  enough (stopped : before s G q x) by (intros i Hi; specialize (stopped i Hi); specialize (cut_off i Hi); lra).
  apply (barrier_rule s G is_ordered is_nonnegative (mix l p p')); [assumption|]. split; intros i Hi.
  all: destruct (each i Hi) as (started & started' & why).
  - assert (sign s * (1 - goal s) <= sign s * v i) by (unfold v, mix; nra).
    unfold x. destruct Rlt_dec, s; simpl in *; lra.
  - destruct (Rlt_dec (sign s * v i) (sign s * goal s)) as [short | reached]; [right | left].
    2: unfold x; now destruct Rlt_dec.
    destruct why as [done | (first & last)]; [unfold v, mix in short; nra|].
    assert (less : drive s G (mix l p p') x i <= (1 - l) * (sign s * slack G p z i) + l * (sign s * slack G p' z' i)).
    { apply Rle_trans with (drive s G (mix l p p') v i); [|unfold drive, v; rewrite slack_mix; lra].
      pose proof (influence_before s G x v i is_nonnegative Hi cut_off).
      unfold drive, slack. replace (x i) with (v i) by (unfold x; now destruct Rlt_dec). lra. }
    split.
    + destruct first as [| (zero & _)], last as [| (zero' & _)]; rewrite ?zero, ?zero' in less; nra.
    + intros (-> & fixed). simpl in *.
      destruct first as [| (_ & [|])], last as [| (_ & [|])]; try easy; destruct (Req_dec l 0); nra.
Qed.
