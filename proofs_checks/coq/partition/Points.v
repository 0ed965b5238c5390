(* The extreme equilibrium at given prices, exactly: lifts lead to it from the origin. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
From Pricecert Require Import Spec Sums Slack Extremes Markets Lift Primitives Reflect NetworkSpec Entries Demand.
From Pricecert Require Import Merging.

(** * The code *)
Open Scope Q_scope.

(* A rank above 0 is a hint that the agent is pushed: by itself, or by a source of a lower rank. *)
Record lift := { target : profile; ranks : list Z }.

Definition is_pessimistic (s : side) := match s with Pessimistic => true | Optimistic => false end.

Definition drive_at (s : side) (M : market) (prices : list Q) (v : profile) i :=
  let b := buyer_at (buyers M) i in
  let worth := top b (numerators v) (common_denominator v) - spread b * share_at v i in
  if is_pessimistic s then worth - get 0 prices i else get 0 prices i - worth.

Definition is_pushed (s : side) (M : market) (prices : list Q) (v : profile) (ranks : list Z) i :=
  let drive := drive_at s M prices v i in
  (if is_pessimistic s then share_at v i <? 1 else 0 <? share_at v i) && (0 <=? drive) &&
  ((0 <? drive) || is_pessimistic s && (spread (buyer_at (buyers M) i) =? 0) ||
   existsb (fun e => let rank := get 0%Z ranks (Z.to_nat (fst e)) in
     (0 <? numerator (snd e)) && (0 <? rank) && (rank <? get 0 ranks i))%Z (heard (get nobody (merged M) i))).

Definition moves_on (s : side) (v w : profile) i :=
  let old := (get 0 (numerators v) i * common_denominator w)%Z in
  let new := (get 0 (numerators w) i * common_denominator v)%Z in
  if is_pessimistic s then (old <? new)%Z else (new <? old)%Z.

Definition may_lift (s : side) (M : market) (prices : list Q) (v : profile) (x : lift) :=
  let m := length (merged M) in
  is_profile m (target x) && (length (ranks x) =? m)%nat && all_below (fun i =>
    if (0 <? get 0 (ranks x) i)%Z
    then is_pushed s M prices v (ranks x) i &&
      (negb (moves_on s v (target x) i) || (0 <=? drive_at s M prices (target x) i))
    else negb (moves_on s v (target x) i)) m.

Definition is_equilibrium (M : market) (prices : list Q) (v : profile) := all_below (fun i =>
  share_at v i =? response (buyer_at (buyers M) i) (get 0 prices i) (numerators v) (common_denominator v))
  (length (merged M)).

Definition origin_of (s : side) (m : nat) :=
  {| numerators := tabulate (fun _ => if is_pessimistic s then 0%Z else 1%Z) m; common_denominator := 1 |}.

(* A lift that the rule does not allow is not taken. *)
Definition extreme_by (s : side) (M : market) (prices : list Q) (lifts : list lift) :=
  let first := origin_of s (length (merged M)) in
  let v := fold_left (fun v x => if may_lift s M prices v x then target x else v) lifts first in
  if is_equilibrium M prices v then Some v else None.

(** * Its meaning *)
Open Scope R_scope.

(* [moves_on] compares two probabilities. *)
Lemma moves_on_real s v w i : (0 < common_denominator v)%Z -> (0 < common_denominator w)%Z ->
  sign s * probability v i < sign s * probability w i -> moves_on s v w i = true.
Proof.
  intros V%IZR_lt W%IZR_lt Moves.
  unfold moves_on, get.
  assert (Old : IZR (nth i (numerators v) 0%Z) = probability v i * IZR (common_denominator v))
    by (unfold probability; field; lra).
  assert (New : IZR (nth i (numerators w) 0%Z) = probability w i * IZR (common_denominator w))
    by (unfold probability; field; lra).
  assert (Both := Rmult_lt_0_compat _ _ V W).
  destruct s; apply Z.ltb_lt, lt_IZR; rewrite !mult_IZR, Old, New; simpl in Moves; nra.
Qed.

Section Points.
Variables (N : network) (M : market) (s : side) (prices : list Q) (p : nat -> R).
Notation H := (game_of (merged M)).
Hypotheses (Market : true_market N M) (Prices : forall i, (i < size H)%nat -> p i = Q2R (get 0%Q prices i)).
Let Formed := merged_formed N M Market.

(* [drive_at] is the drive. *)
Lemma drive_at_real v i : (0 < common_denominator v)%Z -> (i < size H)%nat ->
  Q2R (drive_at s M prices v i) = drive s H p (probability v) i.
Proof.
  intros Over Hi.
  unfold drive_at, drive, slack.
  rewrite (merged_buyers N M Market), Prices by assumption.
  destruct s; cbn [is_pessimistic sign]; autorewrite with real.
  all: rewrite top_real, spread_real, share_at_real by assumption; ring.
Qed.

(* By induction on the rank, each agent with a rank is pushed. *)
Lemma ranks_real v ranks : (0 < common_denominator v)%Z -> box H (probability v) ->
  (forall i, (i < size H)%nat -> (0 < get 0 ranks i)%Z -> is_pushed s M prices v ranks i = true) ->
  forall i, (i < size H)%nat -> (0 < get 0 ranks i)%Z ->
  pushed s (uniform_market H) p (probability v) i /\ 0 <= drive s H p (probability v) i.
Proof.
  intros Over Box Tests i.
  remember (Z.to_nat (get 0%Z ranks i)) as rank eqn:Rank.
  revert i Rank.
  induction rank as [rank IH] using lt_wf_ind.
  intros i Rank Hi Ranked.
  specialize (Tests i Hi Ranked).
  unfold is_pushed in Tests.
  autorewrite with tests real in Tests.
  rewrite drive_at_real in Tests by assumption.
  destruct Tests as [[Room Drive] Why].
  assert (Short : probability v i <> goal s).
  { rewrite <- share_at_real by assumption.
    destruct s; apply Qlt_real in Room; autorewrite with real in Room; simpl; lra. }
  assert (Decides := uniform_decides s (uniform_market H) p _ i eq_refl (network_ordered _ Formed i Hi)
    (Box i Hi) Short).
  split; [|assumption].
  destruct Why as [[Keen|[Side Fixed]]|(e & Listed & Source)%existsb_exists].
  - apply by_itself; [assumption|apply (decides_keen _ _ _ _ _ _ Decides); left; assumption].
  - rewrite (merged_buyers N M Market), spread_real in Fixed.
    apply by_itself; [assumption|apply (decides_keen _ _ _ _ _ _ Decides); right; split; [|assumption]].
    split; [destruct s; easy|cbn [uniform_market market_game]; lra].
  - autorewrite with tests in Source.
    destruct Source as [[Positive%numerator_sign Lower] Earlier].
    assert (Range := proj2 (customer_formed _ Formed i Hi) e Listed).
    apply (by_source _ _ _ _ i (Z.to_nat (fst e))); [assumption|apply (decides_willing _ _ _ _ _ _ Decides), Drive| |].
    + apply Rlt_le_trans with (1 := Positive), amount_at_least; [|exact Listed|lia].
      intros other.
      apply heard_nonnegative; [apply Market|assumption].
    + apply (IH (Z.to_nat (get 0%Z ranks (Z.to_nat (fst e))))); lia.
Qed.

Definition is_bound (v : profile) :=
  (0 < common_denominator v)%Z /\ box H (probability v) /\ bound s (uniform_market H) p (probability v).
Let Proper := uniform_market_proper H (network_ordered _ Formed) (network_nonnegative _ (merged_signs N M Market)).

(* The lift rule. *)
Lemma may_lift_sound v x : may_lift s M prices v x = true -> is_bound v -> is_bound (target x).
Proof.
  unfold may_lift.
  autorewrite with tests.
  rewrite all_below_true.
  intros [[[Over' Range]%is_profile_real _] Tests] (Over & Box & Bound).
  split; [assumption|split; [exact Range|revert Bound]].
  apply lift_rule; [exact Proper|intros i Hi Moves].
  assert (Test := Tests i Hi).
  rewrite (moves_on_real _ _ _ _ Over Over' Moves) in Test.
  destruct (Z.ltb_spec 0 (get 0%Z (ranks x) i)) as [Ranked|]; [|discriminate].
  destruct (ranks_real v (ranks x) Over Box) with (i := i) as [Pushed Before]; try assumption.
  - intros j Hj Positive%Z.ltb_lt.
    specialize (Tests j Hj).
    rewrite Positive in Tests.
    apply (andb_prop _ _ Tests).
  - apply andb_prop in Test as [_ After%Qle_real].
    rewrite Q2R_zero, drive_at_real in After by assumption.
    split; [assumption|].
    apply uniform_keeps_on; auto.
    apply (network_ordered _ Formed i Hi).
Qed.

(* The origin is a bound. *)
Lemma origin_of_bound : is_bound (origin_of s (size H)).
Proof.
  assert (Same : forall i, (i < size H)%nat -> origin s = probability (origin_of s (size H)) i).
  { intros i Hi.
    unfold probability, origin_of.
    cbn [numerators common_denominator].
    change (nth i ?v 0%Z) with (get 0%Z v i).
    rewrite get_tabulate by assumption.
    destruct s; simpl; lra. }
  split; [reflexivity|split].
  - intros i Hi.
    rewrite <- Same by assumption.
    destruct s; simpl; lra.
  - apply (bound_ext _ (uniform_market H) _ _ _ Same), origin_bound, Proper.
Qed.

(* A bound that is an equilibrium is the extreme one. *)
Lemma extreme_by_sound lifts v : extreme_by s M prices lifts = Some v ->
  (0 < common_denominator v)%Z /\ extreme s H p (probability v).
Proof.
  unfold extreme_by.
  set (last := fold_left _ _ _).
  assert (Last : is_bound last).
  { unfold last.
    generalize origin_of_bound.
    cbn [size game_of].
    generalize (origin_of s (length (merged M))).
    clear last.
    induction lifts as [|x lifts IH]; intros now Bound; [assumption|apply IH].
    destruct (may_lift s M prices now x) eqn:Allowed; eauto using may_lift_sound. }
  destruct is_equilibrium eqn:Tests; [intros [= <-]|discriminate].
  destruct Last as (Over & _ & Bound).
  split; [assumption|apply uniform_market_extreme, market_extreme_before].
  split; [|assumption].
  unfold is_equilibrium in Tests.
  rewrite all_below_true, (merged_buyers N M Market) in Tests.
  intros i Hi.
  rewrite one_band_response by reflexivity.
  cbn [uniform_market market_game].
  rewrite <- share_at_real, <- (response_real _ Formed p (get 0%Q prices i)) by auto.
  apply Qeq_real, Tests, Hi.
Qed.
End Points.
