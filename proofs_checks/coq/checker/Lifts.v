(* The checker's uses of the lift rule: a move of the whole vector, and a cascade of small changes. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack Pricecert.Lift.
From Pricecert.checker Require Import Primitives Reflect Rows Positions.

(** * The code *)
Open Scope Z_scope.

(* With [past], a bound is wanted only at parameters strictly past t, so any agent who pays for t gains something. *)
Definition is_ready S (over x drive : Z) := has_room S over x && (0 <=? drive).
Definition self_pushed S (past : bool) (r : row) (over x drive : Z) :=
  is_ready S over x drive && ((0 <? drive) || past && negb (slope r =? 0) || is_eager r).
Definition self_pushed_at S past e i := self_pushed S past (row_at S i) (over e) (value_at e i) (drive_at e i).

(* A rank above 0 is a hint that the agent is pushed by a source, which is self-pushed or has a lower rank. *)
Definition ranks_hold S past e (ranks : list Z) := all_below (fun i =>
  negb (0 <? get 0 ranks i) || is_ready S (over e) (value_at e i) (drive_at e i) &&
  existsb (fun source => negb (snd source =? 0) && (self_pushed_at S past e (fst source) ||
    (0 <? get 0 ranks (fst source)) && (get 0 ranks (fst source) <? get 0 ranks i))) (sources (row_at S i))) (count S).

Definition moves_on S a b i :=
  if upwards S then value_at a i * over b <? value_at b i * over a else value_at b i * over a <? value_at a i * over b.

(* The last test multiplies two long numbers, so the others come first. *)
Definition may_lift S past a b ranks := ranks_hold S past a ranks && all_below (fun i =>
  negb (has_left S (over b) (value_at b i)) || negb (has_room S (over a) (value_at a i)) ||
  (self_pushed_at S past a i || (0 <? get 0 ranks i)) && (0 <=? drive_at b i) || negb (moves_on S a b i)) (count S).

(* Each batch is a lift that costs only the rows of the agents that it moves. *)
Definition lift_in_batches S past e (batches : list (list (Z * Z))) :=
  let price := numerator (parameter e * inject_Z (over e)) in
  let fine := denominator (parameter e * inject_Z (over e)) in
  cascade
    (fun v change => is_share (over e) (snd change) && self_pushed S past (row_at S (fst change)) (over e)
       (get 0 v (fst change)) (drive_of (row_at S (fst change)) (over e) price fine v (fst change)))
    (fun v change => 0 <=? drive_of (row_at S (fst change)) (over e) price fine v (fst change))
    (values e) (map (fun batch => map (fun change => (Z.to_nat (fst change), snd change)) batch) batches).

(** * Its meaning *)
Open Scope R_scope.

Section Lifts.
Variable P : problem.
Hypothesis Formed : well_formed P = true.
Notation G := (worst P).
Notation s := (side_of P).
Notation S := (setting_of P).

(* The parameter u is at or past t: lower on the pessimistic side, and higher on the optimistic side. *)
Definition in_scope (past : bool) t u := sign s * u <= sign s * t /\ (past = true -> sign s * u < sign s * t).

(* Pushed at u, and with a drive >= 0 already at t. *)
Definition pushed_from t u x i := pushed s G (prices P u) x i /\ 0 <= drive s G (prices P t) x i.

(* An agent that is ready at t is ready in t's scope. *)
Lemma is_ready_real past t u v d z i : (0 < d)%Z -> (i < size G)%nat -> in_scope past t u ->
  same_sign z (drive s G (prices P t) (entry v d) i) -> is_ready S d (get 0%Z v i) z = true ->
  ready s G (prices P u) (entry v d) i /\ 0 <= drive s G (prices P t) (entry v d) i.
Proof.
  intros D Hi [Scope _] [_ Willing]; unfold is_ready; autorewrite with tests.
  rewrite has_room_real, Willing by assumption; intros [Room Drive].
  repeat split; try assumption.
  rewrite (drive_shift P t); destruct (agent_formed P Formed i Hi) as (_ & Rate & _); nra.
Qed.

(* The first three ways of being pushed: a positive drive, a cheaper price, or a tie that buys. *)
Lemma self_pushed_real past t u v d z i : (0 < d)%Z -> (i < size G)%nat -> in_scope past t u ->
  same_sign z (drive s G (prices P t) (entry v d) i) -> self_pushed S past (row_at S i) d (get 0%Z v i) z = true ->
  pushed_from t u (entry v d) i.
Proof.
  intros D Hi Scope Sign [Test Why]%andb_prop.
  destruct (is_ready_real past t u v d z i D Hi Scope Sign Test) as [Ready Drive].
  split; [apply by_itself|]; try assumption.
  destruct (rows_describe P Formed i Hi) as [_ Slope Eager _], (agent_formed P Formed i Hi) as (_ & Rate & _).
  unfold row_at in Why; autorewrite with tests in Why; rewrite (proj1 Sign), Slope, Eager in Why.
  rewrite (drive_shift P t); destruct Scope as [Scope Past], Why as [[Keen|[Strict%Past Pays]]|]; [left..|auto].
  - nra.
  - assert (0 < Q2R (rate (agent_at P i))) by lra; nra.
Qed.

(* By induction on the rank, each agent with a rank is pushed. *)
Lemma ranks_real past e ranks u : measured P e -> in_scope past (Q2R (parameter e)) u ->
  ranks_hold S past e ranks = true -> forall i, (i < size G)%nat ->
  self_pushed_at S past e i = true \/ (0 < get 0%Z ranks i)%Z -> pushed_from (Q2R (parameter e)) u (vector e) i.
Proof.
  intros [D _ Signs _] Scope Ranks i; unfold ranks_hold in Ranks; rewrite all_below_true in Ranks.
  remember (Z.to_nat (get 0%Z ranks i)) as rank eqn:Rank; revert i Rank.
  assert (Self := fun j Hj => self_pushed_real past _ u _ _ _ j D Hj Scope (Signs j Hj)).
  induction rank as [rank IH] using lt_wf_ind; intros i Rank Hi [Test|Ranked]; [apply Self; assumption|].
  specialize (Ranks i Hi); autorewrite with tests in Ranks; destruct Ranks as [|[Test Source]]; [contradiction|].
  destruct (is_ready_real past _ u _ _ _ i D Hi Scope (Signs i Hi) Test) as [Ready Drive].
  apply existsb_exists in Source as (source & Listed & Source); autorewrite with tests in Source.
  destruct (row_sources _ _ _ (rows_describe P Formed i Hi) source Listed (proj1 Source)) as [Hj Weight].
  split; [apply (by_source _ _ _ _ i (fst source))|]; try assumption.
  destruct (proj2 Source) as [Test'|Lower]; [apply Self; assumption|].
  apply (IH (Z.to_nat (get 0%Z ranks (fst source)))); [lia|tauto..].
Qed.

(* [moves_on] compares two probabilities. *)
Lemma moves_on_real a b i : measured P a -> measured P b ->
  moves_on S a b i = true <-> sign s * vector a i < sign s * vector b i.
Proof.
  intros [A _ _ _] [B _ _ _]; unfold moves_on; simpl; unfold pessimistic.
  destruct s; rewrite Z.ltb_lt, quotient_lt by assumption; unfold vector, entry, value_at, get; simpl; lra.
Qed.

(* Each point between a and b is a bound at those u of a's scope that are at or past its own parameter. *)
Lemma may_lift_sound past a b ranks l u : measured P a -> measured P b -> may_lift S past a b ranks = true ->
  let t := Q2R (parameter a) in let t' := Q2R (parameter b) in
  0 <= l <= 1 -> in_scope past t u -> sign s * u <= sign s * (t + l * (t' - t)) ->
  bound s G (prices P u) (vector a) -> bound s G (prices P u) (mix l (vector a) (vector b)).
Proof.
  intros A B [Ranks Movers]%andb_prop t t' Share Scope Behind; rewrite all_below_true in Movers.
  apply lift_rule; [apply worst_ordered, Formed|apply worst_nonnegative, Formed|intros i Hi Moves].
  destruct (readings P a i A Hi) as (BoxA & _ & _ & Room & _), (readings P b i B Hi) as (BoxB & _ & Willing & _ & Left).
  assert (Ahead : sign s * vector a i < sign s * vector b i) by (unfold mix in Moves; nra).
  specialize (Movers i Hi); autorewrite with tests in Movers.
  rewrite Left, Room, Willing, moves_on_real in Movers by assumption.
  destruct Movers as [[[Origin|Goal]|[Why After]]|Stays]; [| | |contradiction].
  - elim Origin; destruct s; simpl in *; lra.
  - elim Goal; destruct s; simpl in *; lra.
  - destruct (ranks_real past a ranks u A Scope Ranks i Hi Why) as [Pushed Before].
    split; [unfold mix; nra|split; [assumption|]].
    rewrite (drive_shift P (t + l * (t' - t))), drive_mix.
    destruct (agent_formed P Formed i Hi) as (_ & Rate & _).
    repeat apply Rplus_le_le_0_compat; apply Rmult_le_pos; (assumption || lra).
Qed.

(* Each batch is a lift, so the last vector is a bound too. *)
Lemma lift_in_batches_sound past e batches v u : measured P e -> lift_in_batches S past e batches = Some v ->
  in_scope past (Q2R (parameter e)) u -> bound s G (prices P u) (vector e) -> bound s G (prices P u) (entry v (over e)).
Proof.
  intros [D _ _ _] Done Scope; revert Done; unfold lift_in_batches, vector; generalize (values e).
  induction (map _ batches) as [|batch rest IH]; intros now; cbn [cascade]; [intros [= <-]; auto|].
  destruct (_ && _) eqn:Tests; [intros Rest Bound; apply (IH _ Rest); clear IH Rest|discriminate].
  apply andb_prop in Tests as [Before After]; rewrite forallb_forall in Before, After; revert Bound.
  apply lift_rule; [apply worst_ordered, Formed|apply worst_nonnegative, Formed|intros i Hi Moves].
  destruct (get_put batch now i) as [Same|Listed]; [unfold entry, get in *; rewrite Same in Moves; lra|].
  apply Before in Listed as Test; apply andb_prop in Test as [Share Pushed]; apply After, Z.leb_le in Listed.
  split; [apply is_share_real; assumption|split].
  - apply (self_pushed_real past _ u _ _ _ i D Hi Scope (drive_of_real P Formed _ _ now i D Hi) Pushed).
  - apply (drive_of_real P Formed _ _ _ i D Hi) in Listed.
    rewrite (drive_shift P (Q2R (parameter e))); destruct Scope, (agent_formed P Formed i Hi) as (_ & Rate & _); nra.
Qed.
End Lifts.
