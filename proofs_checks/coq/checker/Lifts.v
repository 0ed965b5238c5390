(* The checker's uses of the lift rule: a move of the whole vector, and a cascade of small changes. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack Pricecert.Markets Pricecert.Lift.
From Pricecert.checker Require Import Primitives Reflect Rows Knots Packing Positions.

(** * The code *)
Open Scope Z_scope.

(* With [past], a bound is wanted only at parameters strictly past t, so any agent who pays for t gains something. *)
Definition is_ready S (over x drive : Z) := has_room S over x && (0 <=? drive).
Definition self_pushed S (past : bool) (over : Z) i (x drive : Z) :=
  is_ready S over x drive && ((0 <? drive) || past && pays S i || is_eager S over i x).
Definition self_pushed_at S past e i := self_pushed S past (over e) i (value_at e i) (drive_at e i).

(* An agent that was pushed keeps on all the way from one place to another. *)
Definition holds_out S (past : bool) i T_a (over_a x_a surplus_a : Z) T_b (over_b x_b surplus_b : Z) :=
  match drawn (row_at S i) with
  | None => 0 <=? signed S surplus_b
  | Some both => crosses (onward both) (past && pays S i)
      over_a (fine_of S T_a i) x_a surplus_a over_b (fine_of S T_b i) x_b surplus_b end.

(* A rank above 0 is a hint that the agent is pushed by a source, which is self-pushed or has a lower rank. *)
Definition ranks_hold S past e (ranks : list Z) := all_below (fun i =>
  negb (0 <? get 0 ranks i) || is_ready S (over e) (value_at e i) (drive_at e i) &&
  existsb (fun source => negb (snd source =? 0) && (self_pushed_at S past e (fst source) ||
    (0 <? get 0 ranks (fst source)) && (get 0 ranks (fst source) <? get 0 ranks i))) (sources (row_at S i))) (count S).

(* The last test multiplies two long numbers, so the others come first. *)
Definition may_lift S past a b ranks := ranks_hold S past a ranks && all_below (fun i =>
  (over a =? over b) && (value_at a i =? value_at b i) ||
  (self_pushed_at S past a i || (0 <? get 0 ranks i)) &&
  holds_out S past i (priced a) (over a) (value_at a i) (surplus_at a i)
                     (priced b) (over b) (value_at b i) (surplus_at b i) ||
  negb (has_left S (over b) (value_at b i)) || negb (has_room S (over a) (value_at a i)) || negb (moves_on S a b i))
  (count S).

(* A hint: some agents, and the next value of each. *)
Record batch := { changed : list Z; changed_to : list Z }.
Definition as_changes (batches : list batch) :=
  map (fun each => combine (map (fun i => Z.abs_nat i) (changed each)) (changed_to each)) batches.
Definition surplus_in S T (over : Z) (v : list Z) i := surplus_of S T i (worth_of (row_at S i) over v i).

(* On stairs, [holds_out] also tests the start of the way. *)
Definition lifts_one S past T (over : Z) i (was surplus x next_surplus : Z) :=
  is_share over was && is_share over x &&
  match drawn (row_at S i) with None => self_pushed S past over i was (signed S surplus) | Some _ => true end &&
  holds_out S past i T over was surplus T over x next_surplus.

(* Each batch is a lift that costs only the rows of the agents that it moves. *)
Definition lift_in_batches S past (t : Q) (over : Z) (start : list Z) (batches : list batch) :=
  let T := tariff_at S t over in
  cascade (fun v change => surplus_in S T over v (fst change))
    (fun v seen => let i := fst (fst seen) in
       lifts_one S past T over i (snd (fst seen)) (snd seen) (get 0 v i) (surplus_in S T over v i))
    start (as_changes batches).

(** * Its meaning *)
Open Scope R_scope.

(* Who is keen depends only on the entries of the vector. *)
Lemma is_keen_ext s M p x y i : (forall j, x j = y j) -> is_keen s M p x i -> is_keen s M p y i.
Proof.
  intros Same.
  unfold is_keen, net_price.
  rewrite Same, (influence_ext M x y i); auto.
Qed.

Section Lifts.
Variable P : problem.
Hypothesis Formed : well_formed P = true.
Notation G := (worst P).
Notation s := (side_of P).
Notation S := (setting_of P).

(* The parameter u is at or past t: lower on the pessimistic side, and higher on the optimistic side. *)
Definition in_scope (past : bool) t u := sign s * u <= sign s * t /\ (past = true -> sign s * u < sign s * t).

(* In t's scope the net price is no worse. Past t it is better, for an agent who pays. *)
Lemma scope_better past t u q i : (i < size G)%nat -> in_scope past t u ->
  sign s * net_price G (prices P u) q i <= sign s * net_price G (prices P t) q i /\
  (past && pays S i = true -> sign s * net_price G (prices P u) q i < sign s * net_price G (prices P t) q i).
Proof.
  intros Hi [Scope Past].
  rewrite (net_price_shift P t u).
  generalize (pays_real P Formed i Hi).
  destruct (pays S i); intros Rate; (split; [nra|intros [Strict%Past [=]]%andb_prop]).
  nra.
Qed.

(* Pushed at u, and willing already at t. *)
Definition pushed_from t u q i := pushed s G (prices P u) q i /\ is_willing s G (prices P t) q i.

(* A ready agent is willing. *)
Lemma is_ready_real T d i x surplus t q : stands_for P T d i x surplus t q -> (i < size G)%nat ->
  is_ready S d x (drive_of S T d i x surplus) = true -> is_willing s G (prices P t) q i.
Proof.
  intros Stands Hi [Room Drive%Z.leb_le]%andb_prop.
  apply (stands_range _ _ _ _ _ _ _ _ Stands) in Room.
  destruct (drive_of_decides P Formed _ _ _ _ _ _ _ Stands Hi Room) as (drive & Sign & Decides).
  apply (decides_willing _ _ _ _ _ _ Decides), Sign, Drive.
Qed.

(* The first three ways of being pushed: a positive drive, a cheaper price, or a tie that buys. *)
Lemma self_pushed_real past T d i x surplus t u q : stands_for P T d i x surplus t q -> (i < size G)%nat ->
  in_scope past t u -> self_pushed S past d i x (drive_of S T d i x surplus) = true -> pushed_from t u q i.
Proof.
  intros Stands Hi Scope [Ready Why]%andb_prop.
  split; [apply by_itself|eapply is_ready_real]; try eassumption.
  apply andb_prop in Ready as [Room Drive%Z.leb_le].
  apply (stands_range _ _ _ _ _ _ _ _ Stands) in Room.
  destruct (drive_of_decides P Formed _ _ _ _ _ _ _ Stands Hi Room) as (drive & [Keen Willing] & Decides).
  destruct (scope_better past t u q i Hi Scope) as [Better Strict].
  apply Willing in Drive.
  apply Decides.
  rewrite !orb_true_iff, Z.ltb_lt, Keen in Why.
  destruct Why as [[|Cheaper%Strict]|]; [left..|right; split]; (assumption || lra).
Qed.

(* By induction on the rank, each agent with a rank is pushed. *)
Lemma ranks_real past e ranks u : measured P e -> in_scope past (Q2R (parameter e)) u ->
  ranks_hold S past e ranks = true -> forall i, (i < size G)%nat ->
  self_pushed_at S past e i = true \/ (0 < get 0%Z ranks i)%Z -> pushed_from (Q2R (parameter e)) u (vector e) i.
Proof.
  intros [_ Stand Drives _ _] Scope Ranks i.
  unfold ranks_hold in Ranks.
  rewrite all_below_true in Ranks.
  remember (Z.to_nat (get 0%Z ranks i)) as rank eqn:Rank.
  revert i Rank.
  assert (Self : forall j, (j < size G)%nat -> self_pushed_at S past e j = true ->
    pushed_from (Q2R (parameter e)) u (vector e) j).
  { intros j Hj.
    unfold self_pushed_at.
    rewrite Drives by assumption.
    apply self_pushed_real; auto. }
  induction rank as [rank IH] using lt_wf_ind.
  intros i Rank Hi [Test|Ranked]; [apply Self; assumption|].
  specialize (Ranks i Hi).
  autorewrite with tests in Ranks.
  destruct Ranks as [|[Ready Source]]; [contradiction|].
  rewrite Drives in Ready by assumption.
  apply (is_ready_real _ _ _ _ _ _ _ (Stand i Hi) Hi) in Ready.
  apply existsb_exists in Source as (source & Listed & Source).
  autorewrite with tests in Source.
  destruct (row_sources _ _ _ (rows_describe P Formed i Hi) source Listed) as (Hj & _ & Weight).
  split; [apply (by_source _ _ _ _ i (fst source))|]; try tauto.
  - revert Ready.
    apply willing_better, (scope_better past); assumption.
  - destruct (proj2 Source) as [Test|Lower]; [apply Self; assumption|].
    apply (IH (Z.to_nat (get 0%Z ranks (fst source)))); [lia|tauto..].
Qed.

Section Way.
Variables (past : bool) (i : nat) (T_a T_b : tariff) (d_a x_a surplus_a d_b x_b surplus_b : Z).
Variables (t t' l u : R) (q q' : nat -> R).
(* Agent i holds out from (t, q) to (t', q'), and u is in the scope of the first part l of that way. *)
Hypotheses (A : stands_for P T_a d_a i x_a surplus_a t q) (B : stands_for P T_b d_b i x_b surplus_b t' q').
Hypotheses (Hi : (i < size G)%nat) (Test : holds_out S past i T_a d_a x_a surplus_a T_b d_b x_b surplus_b = true).
Hypotheses (Share : 0 <= l <= 1) (Scope : in_scope past t u) (Behind : sign s * u <= sign s * (t + l * (t' - t))).

(* On stairs it is keen at u all along that part: the test found it willing at parameters that u is past. *)
Lemma keen_on_stairs both h : drawn (row_at S i) = Some both -> 0 <= h < 1 ->
  is_keen s G (prices P u) (mix (h * l) q q') i.
Proof.
  intros Drawn Part.
  unfold holds_out in Test.
  rewrite Drawn in Test.
  destruct (stands_on_stairs P Formed _ _ _ _ _ _ _ _ A Hi Drawn) as (PlaceA & Stairs & _).
  destruct (stands_on_stairs P Formed _ _ _ _ _ _ _ _ B Hi Drawn) as (PlaceB & _).
  assert (Sooner : 0 <= h * l < 1) by nra.
  destruct (crosses_sound _ _ _ Stairs _ _ _ _ _ _ _ _ _ _ _ _ _ _ PlaceA PlaceB Test Sooner) as (_ & Weak & Strong).
  rewrite <- net_price_between in Weak, Strong.
  destruct (scope_better past (t + h * l * (t' - t)) u (mix (h * l) q q') i Hi) as [Better Strict].
  { destruct Scope as [Early Past].
    split; [|intros Strict%Past]; nra. }
  destruct (past && pays S i); [apply Weak, Strict; reflexivity|].
  apply (keen_better _ _ _ _ _ (proj2 (worst_proper P Formed) i Hi) Better), Strong.
  reflexivity.
Qed.

(* With or without stairs, an agent that moves and was willing keeps on. *)
Lemma holds_out_real : (drawn (row_at S i) = None -> is_willing s G (prices P t) q i) ->
  sign s * q i < sign s * mix l q q' i -> keeps_on s G (prices P u) q (mix l q q') i.
Proof.
  intros Willing Moves.
  destruct (drawn (row_at S i)) as [both|] eqn:Drawn.
  - intros h Part.
    enough (Keen : is_keen s G (prices P u) (mix h q (mix l q q')) i).
    { split; [apply keen_willing; [apply (worst_proper P Formed), Hi|]|]; auto. }
    apply (is_keen_ext _ _ _ (mix (h * l) q q')); [intros; unfold mix; ring|apply (keen_on_stairs both); assumption].
  - unfold holds_out in Test.
    rewrite Drawn in Test.
    specialize (Willing eq_refl).
    destruct (stands_uniform P Formed _ _ _ _ _ _ _ B Hi Drawn) as [Uniform [_ End]].
    apply Z.leb_le, End in Test.
    apply stands_range in A as [BoxA _], B as [BoxB _].
    assert (Ordered := worst_ordered P Formed i Hi).
    assert (Box : 0 <= mix l q q' i <= 1) by (unfold mix; nra).
    assert (Room : q i <> goal s) by (clear - Box Moves; destruct s; simpl in *; lra).
    apply (decides_willing _ _ _ _ _ _ (uniform_decides s G _ q i Uniform Ordered BoxA Room)) in Willing.
    assert (Shift : forall t x, sign s * u <= sign s * t -> drive s G (prices P t) x i <= drive s G (prices P u) x i).
    { intros v x Later.
      destruct (scope_better false v u x i Hi) as [Better _]; [split; [assumption|discriminate]|].
      unfold drive, slack, net_price in *; lra. }
    apply uniform_keeps_on; try assumption.
    + apply (Rle_trans _ _ _ Willing), Shift, Scope.
    + eapply Rle_trans; [|apply Shift, Behind].
      rewrite drive_between; nra.
Qed.
End Way.

(* Each point between a and b is a bound at those u of a's scope that are at or past its own parameter. *)
Lemma may_lift_sound past a b ranks l u : measured P a -> measured P b -> may_lift S past a b ranks = true ->
  let t := Q2R (parameter a) in let t' := Q2R (parameter b) in
  0 <= l <= 1 -> in_scope past t u -> sign s * u <= sign s * (t + l * (t' - t)) ->
  bound s G (prices P u) (vector a) -> bound s G (prices P u) (mix l (vector a) (vector b)).
Proof.
  intros A B [Ranks Movers]%andb_prop t t' Share Scope Behind.
  rewrite all_below_true in Movers.
  apply lift_rule; [apply worst_proper, Formed|intros i Hi Moves].
  assert (StandsA := agents_stand P a A i Hi).
  assert (StandsB := agents_stand P b B i Hi).
  destruct (stands_range _ _ _ _ _ _ _ _ StandsA) as (BoxA & Room & _), (stands_range _ _ _ _ _ _ _ _ StandsB)
    as (BoxB & _ & Left).
  assert (Ahead : sign s * vector a i < sign s * vector b i) by (unfold mix in Moves; nra).
  specialize (Movers i Hi).
  autorewrite with tests in Movers.
  rewrite Left, Room, moves_on_real in Movers by assumption.
  destruct Movers as [[[[[Over Same]|[Why Holds]]|Origin]|Goal]|Stays]; [| | | |contradiction].
  - unfold vector, entry, value_at, get in Ahead, Same.
    rewrite Over, Same in Ahead; lra.
  - destruct (ranks_real past a ranks u A Scope Ranks i Hi Why) as [Pushed Willing].
    split; [assumption|].
    eapply holds_out_real; eauto.
  - elim Origin.
    clear - BoxA Ahead; destruct s; simpl in *; lra.
  - elim Goal.
    clear - BoxB Ahead; destruct s; simpl in *; lra.
Qed.

(* Each batch is a lift, so the last vector is a bound too. *)
Lemma lift_in_batches_sound past t d start batches v u : (0 < d)%Z -> lift_in_batches S past t d start batches =
  Some v ->
  in_scope past (Q2R t) u -> bound s G (prices P u) (entry start d) -> bound s G (prices P u) (entry v d).
Proof.
  intros D Done Scope.
  revert Done.
  apply (cascade_keeps (fun v => bound s G (prices P u) (entry v d))).
  intros now next Bound Changes.
  cbn [fst snd] in Changes.
  apply (bound_ext _ _ _ (mix 1 (entry now d) (entry next d))); [intros; unfold mix; ring|revert Bound].
  apply lift_rule; [apply worst_proper, Formed|intros i Hi Moves].
  destruct (Changes i) as [Same|Tests]; [unfold mix, entry, get in *; rewrite Same in Moves; lra|].
  unfold lifts_one, is_share in Tests.
  rewrite !andb_true_iff, !Z.leb_le in Tests.
  destruct Tests as [[[Before After] Self] Holds].
  apply (surplus_stands P Formed t d now i D Hi) in Before.
  apply (surplus_stands P Formed t d next i D Hi) in After.
  assert (Share : 0 <= 1 <= 1) by lra.
  assert (Behind : sign s * u <= sign s * (Q2R t + 1 * (Q2R t - Q2R t))) by (destruct Scope; lra).
  assert (Pushed : pushed s G (prices P u) (entry now d) i /\
    (drawn (row_at S i) = None -> is_willing s G (prices P (Q2R t)) (entry now d) i)).
  { destruct (drawn (row_at S i)) as [both|] eqn:Drawn.
    - split; [apply by_itself; [assumption|]|discriminate].
      apply (is_keen_ext _ _ _ (mix (0 * 1) (entry now d) (entry next d))); [intros; unfold mix; ring|].
      eapply keen_on_stairs; (eassumption || lra).
    - destruct (self_pushed_real past _ _ _ _ _ _ u _ Before Hi Scope); [|auto].
      unfold drive_of.
      rewrite Drawn.
      exact Self. }
  split; [apply Pushed|eapply holds_out_real; try eassumption; apply Pushed].
Qed.
End Lifts.
