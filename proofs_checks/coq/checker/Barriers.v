(* The checker's uses of the barrier rule: at a position, on the rays from it, and on a segment between two. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack Pricecert.Markets Pricecert.Lift.
From Pricecert.checker Require Import Primitives Reflect Rows Knots Positions.

(** * The code *)
Open Scope Z_scope.

Definition is_done S e i := negb (has_room S (over e) (value_at e i)).
Definition is_content e i := drive_at e i <=? 0.
(* The agent does not move on, given that it has room. *)
Definition is_held S e i := (drive_at e i <? 0) || is_content e i && negb (is_eager S (over e) i (value_at e i)).

Definition barrier_here S e := all_below (fun i => is_held S e i || is_done S e i) (count S).
(* Ahead are the parameters past e's, where all who pay are keener. Behind are the others. *)
Definition barrier_ahead S e := all_below (fun i => is_done S e i || negb (pays S i) && is_held S e i) (count S).
Definition barrier_behind S e :=
  all_below (fun i => is_held S e i || is_done S e i || is_content e i && pays S i) (count S).

Definition held_between S a b i := is_held S a i && is_content b i || is_content a i && is_held S b i.
(* An agent with stairs may go back, if its net price gets worse and it is willing to go back all the way. *)
Definition goes_back S (T : stairs) a b i :=
  let fine_a := fine_of S (priced a) i in
  let fine_b := fine_of S (priced b) i in
  crosses T true (over a) fine_a (value_at a i) (surplus_at a i) (over b) fine_b (value_at b i) (surplus_at b i) &&
  (0 <? signed S (surplus_at a i * fine_b * over b - surplus_at b i * fine_a * over a)).

Definition barrier_between S a b := all_below (fun i =>
  match drawn (row_at S i) with
  | None => held_between S a b i
  | Some both => if value_at a i * over b =? value_at b i * over a then held_between S a b i
                 else goes_back S (backward both) a b i end ||
  is_done S a i && is_done S b i) (count S).

Definition payers_at_origin S e :=
  all_below (fun i => negb (pays S i) || negb (has_left S (over e) (value_at e i))) (count S).

(** * Its meaning *)
Open Scope R_scope.

(* A vector of probabilities is a barrier if nobody is keen there. *)
Lemma barrier_of_rest s (M : market) p q : box M q -> (forall i, (i < size M)%nat -> ~ is_keen s M p q i) ->
  market_barrier s M p q.
Proof. intros Box Rest; split; [assumption|intros i Hi; apply Rnot_lt_le, Rest, Hi]. Qed.

(* Let an agent go back, willingly, while its net price gets worse. Then it is never keen to go on. *)
Lemma going_back s mixture y y' x x' l : 0 < l < 1 -> sign s * y' < sign s * y -> sign s * x < sign s * x' ->
  (forall h, 0 <= h < 1 -> willing (opposite s) mixture (y + h * (y' - y)) (x + h * (x' - x))) ->
  ~ keen s mixture (y + l * (y' - y)) (x + l * (x' - x)).
Proof.
  intros Share Back Worse Willing.
  unfold keen.
  set (wanted := demand _ _).
  intros Keen.
  (* A little earlier the probability was still short of the present demand, and the net price was better. *)
  set (gap := (sign s * wanted - sign s * (y + l * (y' - y))) / (sign s * y - sign s * y')).
  assert (Gap : gap * (sign s * y - sign s * y') = sign s * wanted - sign s * (y + l * (y' - y)))
    by (unfold gap; field; lra).
  assert (Positive : 0 < gap) by nra.
  assert (Earlier : exists h, 0 <= h < l /\ l - gap <= h).
  { exists (Rmax 0 (l - gap)).
    unfold Rmax.
    destruct Rle_dec; lra. }
  destruct Earlier as (h & Range & Near).
  specialize (Willing h ltac:(lra) (x + l * (x' - x))).
  unfold keen in Willing.
  fold wanted in Willing.
  clearbody wanted gap.
  replace (sign (opposite s)) with (- sign s) in Willing by (destruct s; simpl; ring).
  specialize (Willing ltac:(nra)); nra.
Qed.

Section Barriers.
Variable P : problem.
Hypothesis Formed : well_formed P = true.
Notation G := (worst P).
Notation s := (side_of P).
Notation S := (setting_of P).

(* What the tests of one agent mean: at which net prices x it is not keen. *)
Lemma tests_real e i x : measured P e -> (i < size G)%nat ->
  let net := net_price G (prices P (Q2R (parameter e))) (vector e) i in
  is_done S e i = true \/ is_held S e i = true /\ sign s * net <= sign s * x \/
  is_content e i = true /\ sign s * net < sign s * x -> ~ keen s (bands G i) (vector e i) x.
Proof.
  intros E Hi net Tests.
  assert (Stands := agents_stand P e E i Hi).
  destruct (Req_dec (vector e i) (goal s)) as [->|Room]; [apply goal_not_keen, (worst_proper P Formed), Hi|].
  destruct (drive_of_decides P Formed _ _ _ _ _ _ _ Stands Hi Room) as (drive & [Keen Willing] & Decides).
  rewrite <- (drives_are P e E i Hi) in Keen, Willing.
  rewrite (Decides x).
  fold net.
  apply (stands_range _ _ _ _ _ _ _ _ Stands) in Room.
  unfold is_done, is_held, is_content in Tests.
  autorewrite with tests in Tests.
  rewrite Z.lt_nge, (Z.le_ngt (drive_at e i) 0), Keen, Willing in Tests.
  intros [Urged|[Eager Urged]]; destruct Tests as [|[[[|[]] ?]|[]]]; (contradiction || lra).
Qed.

(* A barrier at the position's own parameter. *)
Lemma barrier_here_sound e : measured P e -> barrier_here S e = true ->
  market_barrier s G (prices P (Q2R (parameter e))) (vector e).
Proof.
  intros E Tests.
  unfold barrier_here in Tests.
  rewrite all_below_true in Tests.
  apply barrier_of_rest; [apply in_box, E|intros i Hi].
  apply tests_real; try assumption.
  destruct (orb_prop _ _ (Tests i Hi)); auto using Rle_refl.
Qed.

(* If all who pay are at the goal, the parameter does not matter. *)
Lemma barrier_ahead_sound e u : measured P e -> barrier_ahead S e = true -> market_barrier s G (prices P u) (vector e).
Proof.
  intros E Tests.
  unfold barrier_ahead in Tests.
  rewrite all_below_true in Tests.
  apply barrier_of_rest; [apply in_box, E|intros i Hi].
  apply tests_real; try assumption.
  destruct (orb_prop _ _ (Tests i Hi)) as [|[Free Held]%andb_prop]; [auto|right; left; split; [assumption|]].
  generalize (pays_real P Formed i Hi).
  destruct (pays S i); [discriminate|intros Rate].
  rewrite (net_price_shift P (Q2R (parameter e)) u), Rate; lra.
Qed.

(* Behind its parameter, all who pay are strictly less keen. *)
Lemma barrier_behind_sound e u : measured P e -> barrier_behind S e = true ->
  sign s * Q2R (parameter e) < sign s * u -> market_barrier s G (prices P u) (vector e).
Proof.
  intros E Tests Behind.
  unfold barrier_behind in Tests.
  rewrite all_below_true in Tests.
  apply barrier_of_rest; [apply in_box, E|intros i Hi].
  apply tests_real; try assumption.
  specialize (Tests i Hi).
  rewrite !orb_true_iff, andb_true_iff in Tests.
  rewrite (net_price_shift P (Q2R (parameter e)) u).
  generalize (pays_real P Formed i Hi).
  destruct Tests as [[Held|Done]|[Content ->]]; intros Rate.
  - right.
    left.
    split; [assumption|destruct (pays S i); nra].
  - auto.
  - right.
    right.
    split; [assumption|nra].
Qed.

Section Between.
Variables (a b : position) (l : R) (i : nat).
Hypotheses (A : measured P a) (B : measured P b) (Share : 0 < l < 1) (Hi : (i < size G)%nat).
Let t := Q2R (parameter a) + l * (Q2R (parameter b) - Q2R (parameter a)).
Let q := mix l (vector a) (vector b).

(* An agent that stays where it is has, between the ends, a net price between theirs. *)
Lemma stays_between : vector a i = vector b i ->
  held_between S a b i = true \/ is_done S a i = true -> ~ is_keen s G (prices P t) q i.
Proof.
  intros Same Tests.
  unfold is_keen, t, q.
  rewrite net_price_between.
  set (x := _ + l * _).
  replace (mix l _ _ i) with (vector a i) by (unfold mix; rewrite Same; ring).
  generalize (tests_real a i x A Hi) (tests_real b i x B Hi).
  rewrite <- Same; cbv zeta.
  unfold x.
  set (net_a := net_price _ _ (vector a) _).
  set (net_b := net_price _ _ (vector b) _).
  intros RestA RestB.
  unfold held_between in Tests.
  rewrite orb_true_iff, !andb_true_iff in Tests.
  destruct Tests as [[[Held Content]|[Content Held]]|Done]; [| |auto].
  - destruct (Rle_dec (sign s * net_a) (sign s * net_b)); [apply RestA; right; left|apply RestB; right; right].
    all: split; [assumption|nra].
  - destruct (Rle_dec (sign s * net_b) (sign s * net_a)); [apply RestB; right; left|apply RestA; right; right].
    all: split; [assumption|nra].
Qed.

(* The drive of a uniform agent is linear, so its signs at the two ends decide it. *)
Lemma uniform_between : drawn (row_at S i) = None -> held_between S a b i = true -> ~ is_keen s G (prices P t) q i.
Proof.
  intros Plain Tests.
  unfold is_keen.
  destruct (Req_dec (q i) (goal s)) as [->|Room]; [apply goal_not_keen, (worst_proper P Formed), Hi|].
  destruct (stands_uniform P Formed _ _ _ _ _ _ _ (agents_stand P a A i Hi) Hi Plain) as (Uniform & KeenA & WillingA).
  destruct (stands_uniform P Formed _ _ _ _ _ _ _ (agents_stand P b B i Hi) Hi Plain) as (_ & KeenB & WillingB).
  assert (Box : 0 <= q i <= 1) by (generalize (in_box P a A i Hi) (in_box P b B i Hi); unfold q, mix; nra).
  rewrite (decides_keen _ _ _ _ _ _ (uniform_decides s G _ q i Uniform (worst_ordered P Formed i Hi) Box Room)).
  unfold t, q.
  rewrite drive_between.
  unfold held_between, is_held, is_content in Tests.
  autorewrite with tests in Tests.
  rewrite !(uniform_eager P Formed), (drives_are P a A), (drives_are P b B) in Tests by assumption.
  unfold drive_of in Tests.
  rewrite Plain, !(Z.lt_nge _ 0), !(Z.le_ngt _ 0), KeenA, KeenB, WillingA, WillingB in Tests.
  clear - Tests Share; intros [Urged|[Eager Urged]]; destruct Tests as [[[|[]] ?]|[? [|[]]]]; (contradiction || nra).
Qed.

(* An agent with stairs that goes back is not keen on the way. *)
Lemma back_between both : drawn (row_at S i) = Some both -> goes_back S (backward both) a b i = true ->
  ~ is_keen s G (prices P t) q i.
Proof.
  intros Drawn [Crosses Worse%Z.ltb_lt%IZR_lt]%andb_prop.
  unfold is_keen, t, q.
  rewrite net_price_between.
  destruct (stands_on_stairs P Formed _ _ _ _ _ _ _ _ (agents_stand P a A i Hi) Hi Drawn) as (PlaceA & _ & Stairs).
  destruct (stands_on_stairs P Formed _ _ _ _ _ _ _ _ (agents_stand P b B i Hi) Hi Drawn) as (PlaceB & _).
  assert (Way := fun h => crosses_sound _ _ _ Stairs _ _ _ _ _ _ _ _ _ _ _ _ _ h PlaceA PlaceB Crosses).
  apply going_back; [assumption| | |intros h Part; apply (Way h Part)].
  - destruct (Way 0) as [Back _]; [lra|].
    clear - Back; destruct s; simpl in *; lra.
  - destruct PlaceA as [[OverA%IZR_lt FineA%IZR_lt] _ _ SurplusA], PlaceB as [[OverB%IZR_lt FineB%IZR_lt] _ _ SurplusB].
    set (fine_a := fine_of S (priced a) i) in *.
    set (fine_b := fine_of S (priced b) i) in *.
    apply (Rmult_lt_reg_l (IZR fine_a * IZR (over a) * IZR fine_b * IZR (over b)));
      [repeat apply Rmult_lt_0_compat; assumption|].
    clear - Worse SurplusA SurplusB; clearbody fine_a fine_b.
    revert Worse.
    unfold signed.
    cbn [upwards setting_of].
    destruct s; cbn [goes_up sign]; rewrite ?opp_IZR, minus_IZR, !mult_IZR, SurplusA, SurplusB; lra.
Qed.
End Between.

(* Each point strictly between two positions is a barrier. *)
Lemma barrier_between_sound a b l : measured P a -> measured P b -> barrier_between S a b = true -> 0 < l < 1 ->
  market_barrier s G (prices P (Q2R (parameter a) + l * (Q2R (parameter b) - Q2R (parameter a))))
                     (mix l (vector a) (vector b)).
Proof.
  intros A B Tests Share.
  unfold barrier_between in Tests.
  rewrite all_below_true in Tests.
  apply barrier_of_rest; intros i Hi; [generalize (in_box P a A i Hi) (in_box P b B i Hi); unfold mix; nra|].
  destruct (orb_prop _ _ (Tests i Hi)) as [Test|[DoneA DoneB]%andb_prop].
  - destruct (drawn (row_at S i)) as [both|] eqn:Drawn; [|apply uniform_between; assumption].
    destruct (Z.eqb_spec (value_at a i * over b) (value_at b i * over a)) as [Same|];
      [|eapply back_between; eassumption].
    apply stays_between; auto.
    apply quotient_eq; [apply A|apply B|exact Same].
  - apply stays_between; auto.
    apply negb_true in DoneA, DoneB.
    rewrite (proj1 (proj2 (stands_range _ _ _ _ _ _ _ _ (agents_stand P a A i Hi)))) in DoneA.
    rewrite (proj1 (proj2 (stands_range _ _ _ _ _ _ _ _ (agents_stand P b B i Hi)))) in DoneB.
    lra.
Qed.

(* Let x be extreme at t, with all who pay at the origin. Whatever precedes it behind t is a barrier at t too. *)
Lemma extreme_behind e u q : measured P e -> barrier_here S e = true -> payers_at_origin S e = true ->
  bound s G (prices P (Q2R (parameter e))) (vector e) -> outcome P G u q -> before s G q (vector e) ->
  before s G (vector e) q.
Proof.
  intros E Here Payers Bound Outcome Before.
  unfold payers_at_origin in Payers.
  rewrite all_below_true in Payers.
  assert (Proper := worst_proper P Formed).
  set (p := prices P (Q2R (parameter e))) in *.
  destruct (market_extreme_exists s G Proper p) as [z Extreme].
  enough (Barrier : market_barrier s G p q).
  { intros i Hi.
    apply Rle_trans with (sign s * z i).
    - apply Bound; [apply Extreme|assumption].
    - apply (market_barrier_rule s G Proper _ z q Extreme Barrier i Hi). }
  assert (Box := market_extreme_box s G Proper _ q Outcome).
  split; [assumption|intros i Hi].
  specialize (Payers i Hi).
  autorewrite with tests in Payers.
  generalize (pays_real P Formed i Hi).
  destruct (pays S i); intros Rate.
  - destruct (stands_range _ _ _ _ _ _ _ _ (agents_stand P e E i Hi)) as (_ & _ & Left).
    destruct Payers as [|Origin]; [contradiction|rewrite Left in Origin].
    replace (q i) with (vector e i) by (generalize (Before i Hi) (Box i Hi); clear - Origin; destruct s; simpl in *;
      lra).
    apply (Rle_trans _ _ _ (response_before s G Proper p _ _ Before i Hi)), (barrier_here_sound e E Here), Hi.
  - rewrite (proj1 Outcome i Hi).
    unfold response, p, prices.
    rewrite Rate, !Rmult_0_r.
    apply Rle_refl.
Qed.
End Barriers.
