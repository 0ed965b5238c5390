(* The tests of an agent with a distribution: its drive at one place, and at each knot that a move crosses.
   A place is four integers: the probability is x / over, and influence - price is surplus / (fine * over). *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack Pricecert.Bands.
From Pricecert.checker Require Import Primitives Reflect Wholes Stairs.

(** * The code *)
Open Scope Z_scope.

(* The progress times [over], and the surplus, each in the units and with the sign of the stairs. *)
Definition along T (over x : Z) := (if rising T then x else over - x) * whole_share T.
Definition lure T (surplus : Z) := (if rising T then surplus else - surplus) * value_unit T.

(* The tread that holds the progress u / over, and what lies just ahead of it. *)
Definition tread_index T (over u : Z) := bisect (knots T) (u / over).
Definition tread_ahead T (over x : Z) := tread_at T (tread_index T over (along T over x)).

(* A positive multiple of the drive. *)
Definition tread_drive t (over fine u gain : Z) :=
  (enters t * fine * over + gain) * (finishes t - starts t) - (enters t - leaves t) * (u - starts t * over) * fine.
Definition drive_ahead T (over fine u gain : Z) := tread_drive (tread_at T (tread_index T over u)) over fine u gain.
Definition stair_drive T (over fine x surplus : Z) := drive_ahead T over fine (along T over x) (lure T surplus).

(* A lenient test lets any tie pass. *)
Definition passes (lenient : bool) t (drive : Z) := (0 <? drive) || (lenient || takes_ties t) && (0 <=? drive).

(* The agent passes where each of these treads starts, if its gain there is (starts * rise + base) / run. *)
Definition knots_pass (lenient : bool) (crossed : list tread) (run rise base : Z) :=
  forallb (fun t => (0 <? enters t * run + starts t * rise + base) ||
                    (lenient || takes_ties t) && (0 <=? enters t * run + starts t * rise + base)) crossed.

(* The agent passes at a, on the first tread, and at each knot up to the last tread, where its drive is >= 0 at b.
   The knots have a short cut: the gain rises, and the last tread would pass even with the gain at a. *)
Definition treads_pass T (lenient : bool) first last (over_a fine_a u_a gain_a over_b fine_b u_b gain_b : Z) :=
  passes lenient (tread_at T first) (tread_drive (tread_at T first) over_a fine_a u_a gain_a) &&
  (0 <=? tread_drive (tread_at T last) over_b fine_b u_b gain_b) &&
  (Nat.eqb first last || Nat.ltb first last &&
   let rise := gain_b * fine_a * over_a - gain_a * fine_b * over_b in
   (0 <=? rise) && (0 <? enters (tread_at T last) * fine_a * over_a + gain_a) ||
   knots_pass lenient (slice (treads T) (S first) (S last))
     ((u_b * over_a - u_a * over_b) * fine_a * fine_b) rise (gain_a * u_b * fine_b - gain_b * u_a * fine_a)).

Definition goes_along T (lenient : bool) (over_a fine_a u_a gain_a over_b fine_b u_b gain_b : Z) :=
  (u_a * over_b <? u_b * over_a) &&
  treads_pass T lenient (tread_index T over_a u_a) (tread_index T over_b (u_b - 1))
    over_a fine_a u_a gain_a over_b fine_b u_b gain_b.

(* The move from place a to place b goes on, and the agent passes every test on the way. *)
Definition crosses T (lenient : bool) (over_a fine_a x_a surplus_a over_b fine_b x_b surplus_b : Z) :=
  goes_along T lenient over_a fine_a (along T over_a x_a) (lure T surplus_a)
                       over_b fine_b (along T over_b x_b) (lure T surplus_b).

(** * Its meaning *)
Open Scope R_scope.

(* The four integers stand for the probability y and the net price. *)
Record is_place (over fine x surplus : Z) (y net : R) : Prop := {
  place_units : (0 < over /\ 0 < fine)%Z;
  place_share : (0 <= x <= over)%Z;
  place_probability : y = IZR x / IZR over;
  place_surplus : IZR surplus = IZR fine * IZR over * - net }.

Section Knots.
Variables (s : side) (mixture : list band) (T : stairs).
Hypothesis True_stairs : true_stairs s mixture T.
Notation n := (length (treads T)).
Notation N := (IZR (whole_share T)).
Notation E := (IZR (value_unit T)).

(* What [along] and [lure] are. *)
Lemma place_real over fine x surplus y net : is_place over fine x surplus y net ->
  (0 <= along T over x <= whole_share T * over)%Z /\ IZR (along T over x) = IZR over * (N * progress s y) /\
  IZR (lure T surplus) = IZR fine * IZR over * (E * - (sign s * net)).
Proof.
  intros [[Over%IZR_lt _] Share -> Surplus].
  destruct (stairs_units _ _ _ True_stairs) as [Whole _].
  unfold along, lure, progress.
  rewrite (stairs_side _ _ _ True_stairs), !mult_IZR.
  destruct s; simpl; rewrite ?minus_IZR, ?opp_IZR, Surplus; (split; [nia|split; field; lra]).
Qed.

(* The search finds the tread. *)
Lemma tread_index_finds over u : (0 < over -> 0 <= u < whole_share T * over -> let k := tread_index T over u in
  (k < n)%nat /\ starts (tread_at T k) * over <= u < finishes (tread_at T k) * over)%Z.
Proof.
  intros Over Range k.
  destruct True_stairs as [_ _ Knots First (last & Length & Last) Joined _ _ _].
  generalize (bisect_between (knots T) (u / over)).
  change (bisect _ _) with k.
  intros (Within & Left & Right).
  clearbody k.
  assert (Knot : forall j, (j < n)%nat -> get 0%Z (knots T) j = finishes (tread_at T j)).
  { intros j Hj.
    rewrite Knots.
    apply get_map, Hj. }
  replace (length (knots T)) with n in * by (rewrite Knots, map_length; reflexivity).
  generalize (Z.mul_div_le u over Over) (Z.mul_succ_div_gt u over Over).
  intros Floor Ceiling.
  assert (Hk : (k < n)%nat).
  { destruct (Nat.eq_dec k (S last)) as [End%Left|]; [rewrite Knot, Last in End by lia; nia|lia]. }
  specialize (Right Hk).
  rewrite Knot in Right by assumption.
  split; [assumption|split; [|nia]].
  destruct k as [|j]; [rewrite First; lia|].
  specialize (Left j eq_refl).
  rewrite Knot, <- Joined in Left by lia; nia.
Qed.

(* [tread_drive] has the sign of the level plus the gain. *)
Lemma tread_drive_real k over fine u gain U g : (k < n)%nat -> (0 < over /\ 0 < fine)%Z ->
  IZR u = IZR over * U -> IZR gain = IZR fine * IZR over * g ->
  same_sign (tread_drive (tread_at T k) over fine u gain) (level (tread_at T k) U + g).
Proof.
  intros [Wide%IZR_lt _]%(stairs_wide _ _ _ True_stairs) [Over%IZR_lt Fine%IZR_lt] Progress Gain.
  set (t := tread_at T k) in *.
  apply (same_sign_multiple _ (IZR fine * IZR over * (IZR (finishes t) - IZR (starts t)))).
  - repeat apply Rmult_lt_0_compat; lra.
  - unfold tread_drive, level.
    autorewrite with real.
    rewrite Progress, Gain; field; lra.
Qed.

(* On a tread, the level plus the gain is a positive multiple of a drive that decides. *)
Lemma level_decides k y net : (k < n)%nat -> let t := tread_at T k in let U := N * progress s y in
  IZR (starts t) <= U < IZR (finishes t) ->
  exists drive, level t U + E * - (sign s * net) = E * drive /\ decides s mixture y net (takes_ties t = true) drive.
Proof.
  intros Hk t U Within.
  eexists.
  split; [|exact (stairs_decide _ _ _ True_stairs k y net Hk Within)].
  fold t U.
  destruct (stairs_units _ _ _ True_stairs) as [_ Value%IZR_lt].
  field; lra.
Qed.

(* Short of the goal, [stair_drive] has the sign of a drive that decides. *)
Theorem stair_drive_decides over fine x surplus y net : is_place over fine x surplus y net -> y <> goal s ->
  exists drive, same_sign (stair_drive T over fine x surplus) drive /\
                decides s mixture y net (takes_ties (tread_ahead T over x) = true) drive.
Proof.
  intros Place Room.
  destruct (place_real _ _ _ _ _ _ Place) as (Range & Along & Lure).
  assert (Units := place_units _ _ _ _ _ _ Place).
  assert (Over := IZR_lt _ _ (proj1 Units)).
  destruct (stairs_units _ _ _ True_stairs) as [Whole%IZR_lt Value%IZR_lt].
  destruct (tread_index_finds over (along T over x)) as (Hk & Start%IZR_le & Finish%IZR_lt); [tauto| |].
  { enough (along T over x <> whole_share T * over)%Z by lia.
    intros Same%(f_equal IZR).
    rewrite Along, mult_IZR in Same.
    assert (Goal : progress s y = 1) by (apply (Rmult_eq_reg_l (IZR over * N)); nra).
    unfold progress in Goal.
    destruct s; simpl in *; lra. }
  rewrite mult_IZR, Along in Start, Finish.
  destruct (level_decides _ y net Hk) as (drive & Multiple & Decides); [split; nra|].
  exists drive.
  split; [|exact Decides].
  destruct (tread_drive_real _ _ _ _ _ _ _ Hk Units Along Lure) as [Keen Willing].
  rewrite Multiple in Keen, Willing.
  unfold same_sign, stair_drive, drive_ahead.
  rewrite Keen, Willing.
  clear - Value; repeat split; nra.
Qed.

Definition may_pass (lenient : bool) k := urges (lenient = true \/ takes_ties (tread_at T k) = true).

(* What [passes] means. *)
Lemma passes_real lenient k z drive : same_sign z drive -> passes lenient (tread_at T k) z = true ->
  may_pass lenient k drive.
Proof.
  intros [Keen Willing].
  unfold passes, may_pass, urges.
  autorewrite with tests; tauto.
Qed.

(* On one tread the drive is linear. *)
Lemma along_tread lenient k (base slope from to U : R) : (k < n)%nat -> from <= U < to ->
  let drive u := level (tread_at T k) u + (base + slope * u) in
  may_pass lenient k (drive from) -> 0 <= drive to -> may_pass lenient k (drive U).
Proof.
  intros [Wide%IZR_lt _]%(stairs_wide _ _ _ True_stairs) Between drive.
  assert (Line : (to - from) * drive U = (to - U) * drive from + (U - from) * drive to).
  { unfold drive, level; field; lra. }
  clearbody drive; intros [Keen|[Ties Willing]] End; [left|right; split; [assumption|]]; nra.
Qed.

(* The rule of the knots. With a linear gain, an agent that passes at the start and at each knot always passes. *)
Lemma along_treads lenient (base slope to U : R) last : (last < n)%nat -> U < to <= IZR (finishes (tread_at T last)) ->
  let drive k u := level (tread_at T k) u + (base + slope * u) in 0 <= drive last to ->
  forall more first from, (first + more = last)%nat -> IZR (starts (tread_at T first)) <= from <= U ->
  may_pass lenient first (drive first from) ->
  (forall k, (first < k <= last)%nat -> let t := tread_at T k in
     may_pass lenient k (IZR (enters t) + (base + slope * IZR (starts t)))) ->
  exists k, (k < n)%nat /\ IZR (starts (tread_at T k)) <= U < IZR (finishes (tread_at T k)) /\
            may_pass lenient k (drive k U).
Proof.
  intros Last Before drive End.
  induction more as [|more IH]; intros first from Count After Start Knots.
  - replace first with last in * by lia.
    exists last.
    repeat split; try (assumption || lra).
    apply (along_tread _ _ _ _ from to); (assumption || lra).
  - assert (Next : (S first < n)%nat) by lia.
    assert (Knot := Knots (S first) ltac:(lia)).
    cbv zeta in Knot.
    assert (Joined := f_equal IZR (stairs_joined _ _ _ True_stairs first Next)).
    destruct (Rlt_dec U (IZR (finishes (tread_at T first)))) as [Here|Later].
    + exists first.
      repeat split; try (lia || lra).
      apply (along_tread _ _ _ _ from (IZR (finishes (tread_at T first)))); try (assumption || lia || lra).
      assert (Falls := IZR_le _ _ (stairs_fall _ _ _ True_stairs first (S first) ltac:(lia))).
      replace (level _ _) with (IZR (leaves (tread_at T first))) by (unfold level; field; lra).
      rewrite Joined in Knot.
      destruct Knot as [|[_ ?]]; lra.
    + apply (IH (S first) (IZR (starts (tread_at T (S first))))); [lia|lra| |intros; apply Knots; lia].
      unfold drive.
      replace (level _ _) with (IZR (enters (tread_at T (S first)))); [assumption|].
      unfold level, Rdiv; ring.
Qed.

(* A later tread starts after an earlier one finishes. *)
Lemma treads_in_order j k : (j < k < n)%nat -> (finishes (tread_at T j) <= starts (tread_at T k))%Z.
Proof.
  intros [Later Hk].
  induction Later as [|k Later IH]; rewrite (stairs_joined _ _ _ True_stairs _ Hk); [lia|].
  generalize (IH ltac:(lia)) (stairs_wide _ _ _ True_stairs k ltac:(lia)).
  simpl; lia.
Qed.

(* So an agent that crosses is willing all the way, and keen unless the test was lenient. *)
Theorem crosses_sound lenient over_a fine_a x_a surplus_a over_b fine_b x_b surplus_b y_a net_a y_b net_b h :
  is_place over_a fine_a x_a surplus_a y_a net_a -> is_place over_b fine_b x_b surplus_b y_b net_b ->
  crosses T lenient over_a fine_a x_a surplus_a over_b fine_b x_b surplus_b = true -> 0 <= h < 1 ->
  let y := y_a + h * (y_b - y_a) in let net := net_a + h * (net_b - net_a) in
  sign s * y_a < sign s * y_b /\ willing s mixture y net /\ (lenient = false -> keen s mixture y net).
Proof.
  intros A B Tests Share y net.
  unfold crosses, goes_along, treads_pass, knots_pass in Tests.
  cbv zeta in Tests.
  destruct (place_real _ _ _ _ _ _ A) as (RangeA & AlongA & LureA).
  destruct (place_real _ _ _ _ _ _ B) as (RangeB & AlongB & LureB).
  apply place_units in A, B.
  destruct (stairs_units _ _ _ True_stairs) as [Whole%IZR_lt Value%IZR_lt].
  set (u_a := along T over_a x_a) in *.
  set (u_b := along T over_b x_b) in *.
  set (from := N * progress s y_a) in *.
  set (to := N * progress s y_b) in *.
  set (g_a := E * - (sign s * net_a)) in *.
  set (g_b := E * - (sign s * net_b)) in *.
  rewrite !andb_true_iff, Z.ltb_lt, Z.leb_le in Tests.
  destruct Tests as (Advance & (Start & End) & Knots).
  destruct (tread_index_finds over_a u_a) as (First & StartA%IZR_le & FinishA%IZR_lt);
    [tauto|clear - A B RangeA RangeB Advance; nia|].
  destruct (tread_index_finds over_b (u_b - 1)) as (Last & _ & FinishB);
    [tauto|clear - A B RangeA RangeB Advance; nia|].
  set (first := tread_index T over_a u_a) in *.
  set (last := tread_index T over_b (u_b - 1)) in *.
  apply (passes_real _ _ _ _ (tread_drive_real _ _ _ _ _ _ _ First A AlongA LureA)) in Start.
  apply (tread_drive_real _ _ _ _ _ _ _ Last B AlongB LureB) in End.
  assert (Within : (u_b <= finishes (tread_at T last) * over_b)%Z) by lia.
  apply IZR_le in Within.
  clear FinishB.
  destruct A as [OverA%IZR_lt FineA%IZR_lt], B as [OverB%IZR_lt FineB%IZR_lt].
  apply IZR_lt in Advance.
  rewrite !mult_IZR, ?AlongA, ?AlongB in *.
  assert (Onwards : from < to) by (clear - Advance OverA OverB; apply (Rmult_lt_reg_l (IZR over_a * IZR over_b)); nra).
  split; [clear - Onwards Whole; unfold from, to, progress in Onwards; nra|].
  (* The gain is a linear function of the progress. *)
  set (slope := (g_b - g_a) / (to - from)).
  set (base := g_a - slope * from).
  assert (GainA : g_a = base + slope * from) by (unfold base; ring).
  assert (GainB : g_b = base + slope * to) by (unfold base, slope; field; lra).
  assert (Progress : N * progress s y = from + h * (to - from)) by (unfold y, from, to, progress; ring).
  assert (Gain : E * - (sign s * net) = base + slope * (N * progress s y)).
  { transitivity (g_a + h * (g_b - g_a)); [unfold net, g_a, g_b|rewrite Progress, GainA, GainB]; ring. }
  clearbody base slope g_a g_b from to; subst g_a g_b.
  assert (Units : 0 < IZR over_a * IZR over_b * IZR fine_a * IZR fine_b)
    by (repeat apply Rmult_lt_0_compat; assumption).
  assert (Each : (first <= last)%nat /\ forall k, (first < k <= last)%nat ->
    let t := tread_at T k in may_pass lenient k (IZR (enters t) + (base + slope * IZR (starts t)))).
  { rewrite orb_true_iff, andb_true_iff, Nat.eqb_eq, Nat.ltb_lt in Knots.
    split; [lia|intros k Hk t].
    destruct Knots as [|[_ [Short|All]%orb_prop]]; [lia|left|].
    - autorewrite with tests in Short.
      destruct Short as [Rise%IZR_le Low%IZR_lt].
      autorewrite with real in Rise, Low.
      rewrite LureA, LureB in Rise.
      rewrite LureA in Low.
      assert (Slope : 0 <= slope * (to - from)) by (apply (Rmult_le_reg_l _ _ _ Units); lra).
      assert (Lowest : 0 < IZR (enters (tread_at T last)) + (base + slope * from)).
      { apply (Rmult_lt_reg_l (IZR fine_a * IZR over_a)); [apply Rmult_lt_0_compat; assumption|lra]. }
      assert (Higher : (enters (tread_at T last) <= enters t)%Z).
      { destruct (Nat.eq_dec k last) as [->|]; [reflexivity|].
        generalize (stairs_fall _ _ _ True_stairs k last) (stairs_wide _ _ _ True_stairs k).
        unfold t; simpl; lia. }
      assert (Later := IZR_le _ _ (treads_in_order first k ltac:(lia))).
      fold t in Later.
      apply IZR_le in Higher.
      assert (from <= IZR (starts t)) by (clear - Later FinishA OverA; nra).
      assert (0 <= slope) by (clear - Slope Onwards; nra).
      enough (slope * from <= slope * IZR (starts t)) by lra.
      apply Rmult_le_compat_l; assumption.
    - rewrite forallb_forall in All.
      specialize (All t ltac:(apply slice_holds; lia)).
      revert All.
      apply passes_real, (same_sign_multiple _ (IZR over_a * IZR over_b * IZR fine_a * IZR fine_b * (to - from))).
      + apply Rmult_lt_0_compat; lra.
      + autorewrite with real.
        rewrite LureA, LureB, AlongA, AlongB; ring. }
  destruct Each as [Order Each].
  clear Knots.
  destruct (along_treads lenient base slope to (N * progress s y) last Last)
    with (more := (last - first)%nat) (first := first) (from := from)
    as (k & Hk & Here & Passes); try (assumption || lia).
  - clear - Progress Onwards Share Within OverB; split; nra.
  - clear - Progress Onwards Share StartA OverA; split; nra.
  - destruct (level_decides k y net Hk Here) as (drive & Multiple & Decides).
    rewrite <- Gain, Multiple in Passes.
    rewrite (decides_willing _ _ _ _ _ _ Decides), (decides_keen _ _ _ _ _ _ Decides).
    clear - Passes Value.
    destruct Passes as [Keen|[Ties Willing]]; (split; [nra|]); [left; nra|right].
    split; [destruct Ties; congruence|nra].
Qed.
End Knots.
