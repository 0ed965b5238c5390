(* A distribution in integers. Its stairs have one tread for each band, in the order in which a side meets them. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack Pricecert.Bands.
From Pricecert.checker Require Import Primitives Reflect Wholes.

(** * The code *)
Open Scope Z_scope.

(* While the progress goes from [starts] to [finishes], the signed value falls from [enters] to [leaves]. *)
Record tread := { starts : Z; finishes : Z; enters : Z; leaves : Z; takes_ties : bool }.
(* Progress is counted up to [whole_share], and values are multiplied by [value_unit]. *)
Record stairs := { rising : bool; whole_share : Z; value_unit : Z; treads : list tread; knots : list Z }.
Definition tread_at T k := get (Build_tread 0 0 0 0 false) (treads T) k.

Definition goes_up s := match s with Pessimistic => true | Optimistic => false end.
Definition stated_at (stated : list stated_band) k := get (Build_stated_band 0 0 0) stated k.
Definition in_order (up : bool) (stated : list stated_band) := if up then rev stated else stated.
Definition share_unit (stated : list stated_band) := lcm_of (fun b => denominator (stated_share b)) stated.
Definition whole_shares (stated : list stated_band) :=
  let unit := share_unit stated in map (fun b => whole unit (stated_share b)) stated.

(* The bands are a distribution, and each lies wholly after the one before it. *)
Definition has_stairs (up : bool) (ordered : list stated_band) :=
  forallb (fun b => (0 <=? stated_from b) && (stated_from b <=? stated_to b) && (0 <? stated_share b))%Q ordered &&
  (add_all (whole_shares ordered) =? share_unit ordered) &&
  all_below (fun k => negb (Nat.ltb (S k) (length ordered)) ||
    if up then stated_to (stated_at ordered (S k)) <=? stated_from (stated_at ordered k)
    else stated_to (stated_at ordered k) <=? stated_from (stated_at ordered (S k)))%Q (length ordered).

Definition tread_of (up : bool) (scale from to : Z) (b : stated_band) :=
  let low := whole scale (stated_from b) in
  let high := whole scale (stated_to b) in
  {| starts := from; finishes := to; enters := if up then high else - low; leaves := if up then low else - high;
     takes_ties := up && (low =? high) |}.

(* The stairs of the bands, with each value multiplied by the factor. *)
Definition stairs_of (up : bool) (factor : Q) (ordered : list stated_band) :=
  let unit := lcm_of (fun b => Z.lcm (denominator (stated_from b)) (denominator (stated_to b))) ordered in
  let sums := running_sums (whole_shares ordered) in
  let made := tabulate (fun k =>
    tread_of up (numerator factor * unit) (get 0 sums k) (get 0 sums (S k)) (stated_at ordered k)) (length ordered) in
  {| rising := up; whole_share := share_unit ordered; value_unit := denominator factor * unit; treads := made;
     knots := map (fun t => finishes t) made |}.

(** * Its meaning *)
Open Scope R_scope.

(* The signed value on a tread, at the progress u. *)
Definition level t (u : R) :=
  IZR (enters t) - (IZR (enters t) - IZR (leaves t)) * ((u - IZR (starts t)) / (IZR (finishes t) - IZR (starts t))).

(* All that the checker needs to know of a mixture's stairs. *)
Record true_stairs s (mixture : list band) T : Prop := {
  stairs_side : rising T = goes_up s;
  stairs_units : (0 < whole_share T /\ 0 < value_unit T)%Z;
  stairs_knots : knots T = map (fun t => finishes t) (treads T);
  stairs_first : starts (tread_at T 0) = 0%Z;
  stairs_last : exists k, length (treads T) = S k /\ finishes (tread_at T k) = whole_share T;
  stairs_joined : forall k, (S k < length (treads T))%nat -> starts (tread_at T (S k)) = finishes (tread_at T k);
  stairs_wide : forall k, (k < length (treads T))%nat -> let t := tread_at T k in
    (starts t < finishes t /\ leaves t <= enters t)%Z;
  stairs_fall : forall j k, (j < k < length (treads T))%nat -> (enters (tread_at T k) <= leaves (tread_at T j))%Z;
  stairs_decide : forall k y x, (k < length (treads T))%nat ->
    let t := tread_at T k in let u := IZR (whole_share T) * progress s y in IZR (starts t) <= u < IZR (finishes t) ->
    decides s mixture y x (takes_ties t = true) (level t u / IZR (value_unit T) - sign s * x) }.

(* Each stated band is an interval with a share. *)
Lemma stated_bands_formed up ordered b : has_stairs up ordered = true -> In b ordered ->
  0 <= Q2R (stated_from b) <= Q2R (stated_to b) /\ 0 < Q2R (stated_share b).
Proof.
  intros [[Each _]%andb_prop _]%andb_prop.
  rewrite forallb_forall in Each.
  intros Listed%Each.
  autorewrite with tests real in Listed; tauto.
Qed.

Section Ordered.
Variables (s : side) (factor : Q) (ordered : list stated_band).
Hypotheses (Factor : 0 <= Q2R factor) (Tests : has_stairs (goes_up s) ordered = true).
Let n := length ordered.
Let mixture := map (scaled_band (Q2R factor)) ordered.
Let band_at k := nth k mixture no_band.
Let T := stairs_of (goes_up s) factor ordered.

(* Band k of the mixture is the stated one, scaled. *)
Lemma band_at_scaled k : (k < n)%nat -> band_at k = scaled_band (Q2R factor) (stated_at ordered k).
Proof. apply get_map. Qed.

(* The running sums are the shares so far, in their unit. *)
Lemma sums_real k : (k <= n)%nat -> IZR (get 0%Z (running_sums (whole_shares ordered)) k) =
  IZR (share_unit ordered) * sum k (fun j => band_share (band_at j)).
Proof.
  intros Hk.
  rewrite running_sums_real, <- sum_scal by (unfold whole_shares; rewrite map_length; exact Hk).
  apply sum_ext.
  intros j Hj.
  assert (Hn : (j < n)%nat) by lia.
  unfold whole_shares.
  rewrite band_at_scaled, (get_map _ (Build_stated_band 0 0 0)), whole_real; auto.
  apply (lcm_of_multiple (fun b => denominator (stated_share b))); [reflexivity|apply nth_In, Hn].
Qed.

(* That unit is positive. *)
Lemma share_unit_positive : 0 < IZR (share_unit ordered).
Proof. apply IZR_lt, lcm_of_multiple; reflexivity. Qed.

(* The shares add up to 1. *)
Lemma shares_total : sum n (fun j => band_share (band_at j)) = 1.
Proof.
  unfold has_stairs in Tests.
  rewrite !andb_true_iff, Z.eqb_eq in Tests.
  destruct Tests as [[_ Total] _].
  assert (Length : length (whole_shares ordered) = n) by apply map_length.
  apply (f_equal IZR) in Total.
  rewrite add_all_real, <- running_sums_real, Length, sums_real in Total by lia.
  generalize share_unit_positive; nra.
Qed.

(* So the bands are a mixture. *)
Lemma ordered_mixture : is_mixture mixture.
Proof.
  split.
  - apply Forall_forall.
    intros b (stated & <- & Formed%(stated_bands_formed _ _ _ Tests))%in_map_iff.
    simpl; nra.
  - rewrite (sum_over_nth no_band).
    unfold mixture at 1.
    rewrite map_length.
    apply shares_total.
Qed.

(* Each band lies after all earlier ones. *)
Lemma ordered_sorted j k : (j < k < n)%nat -> first_value s (band_at k) <= last_value s (band_at j).
Proof.
  assert (Next : forall k, (S k < n)%nat -> last_value s (band_at (S k)) <= first_value s (band_at (S k)) <= last_value
    s (band_at k)).
  { intros m Hm.
    generalize (stated_bands_formed _ _ (stated_at ordered (S m)) Tests (nth_In _ _ Hm)).
    apply andb_prop in Tests as [_ Sorted].
    rewrite all_below_true in Sorted.
    specialize (Sorted m ltac:(lia)).
    fold n in Sorted.
    rewrite (proj2 (Nat.ltb_lt _ _) Hm) in Sorted.
    rewrite !band_at_scaled by lia.
    destruct s; apply Qle_real in Sorted; simpl; nra. }
  intros [Later Hk].
  induction Later as [|k Later IH]; [apply Next, Hk|].
  destruct k; [lia|].
  generalize (IH ltac:(lia)) (Next k ltac:(lia)) (Next _ Hk); lra.
Qed.

(* Tread k is band k, in the units of the stairs. *)
Lemma tread_real k : (k < n)%nat -> let t := tread_at T k in let b := band_at k in
  (0 < value_unit T)%Z /\ 0 < band_share b /\ band_low b <= band_high b /\
  IZR (starts t) = IZR (whole_share T) * sum k (fun j => band_share (band_at j)) /\
  IZR (finishes t) = IZR (starts t) + IZR (whole_share T) * band_share b /\
  IZR (enters t) = IZR (value_unit T) * first_value s b /\ IZR (leaves t) = IZR (value_unit T) * last_value s b /\
  (takes_ties t = true <-> ties_count s b).
Proof.
  intros Hk.
  assert (Listed : In (stated_at ordered k) ordered) by apply nth_In, Hk.
  unfold tread_at, T, stairs_of.
  cbn [treads value_unit whole_share].
  rewrite get_tabulate by assumption.
  set (f := fun b => Z.lcm _ _).
  destruct (lcm_of_multiple f ordered) as [Unit Divides].
  { intros.
    apply lcm_positive; reflexivity. }
  assert (Positive : (0 < denominator factor * lcm_of f ordered)%Z) by (apply Z.mul_pos_pos; easy).
  assert (Scaled : forall q, (denominator q | lcm_of f ordered)%Z ->
    IZR (whole (numerator factor * lcm_of f ordered) q) =
      IZR (denominator factor * lcm_of f ordered) * (Q2R factor * Q2R q)).
  { intros q Clears.
    rewrite whole_real, !mult_IZR, numerator_real by (apply Z.divide_mul_r, Clears).
    ring. }
  destruct (proj1 (Z.lcm_divide_iff _ _ _) (Divides _ Listed)) as [Low%Scaled High%Scaled].
  apply (stated_bands_formed _ _ _ Tests) in Listed.
  split; [assumption|apply IZR_lt in Positive].
  cbn [tread_of starts finishes enters leaves takes_ties].
  rewrite !sums_real by lia.
  cbn [sum].
  rewrite (band_at_scaled k Hk).
  unfold ties_count.
  set (unit := IZR (_ * _)) in *.
  set (low := whole _ (stated_from _)) in *.
  set (high := whole _ (stated_to _)) in *.
  clearbody unit low high; clear Scaled Divides Unit.
  destruct s; simpl; rewrite ?opp_IZR, ?Z.eqb_eq; repeat apply conj; try (clear - Positive Listed Low High Factor; nra).
  all: intuition (subst; try discriminate; try apply eq_IZR; nra).
Qed.

(* The stairs are true to the mixture. *)
Lemma ordered_stairs : true_stairs s mixture T.
Proof.
  assert (Length : length (treads T) = n) by apply tabulate_length.
  assert (Whole : 0 < IZR (whole_share T)) by apply share_unit_positive.
  assert (Total := shares_total).
  assert (Some : (0 < n)%nat) by (destruct n; [simpl in Total; lra|lia]).
  destruct (tread_real 0 Some) as (Unit & _ & _ & First & _).
  assert (Value := IZR_lt _ _ Unit).
  split; rewrite ?Length; try reflexivity.
  - split; [apply lt_IZR|]; assumption.
  - apply eq_IZR.
    rewrite First; simpl; ring.
  - exists (pred n).
    split; [lia|apply eq_IZR].
    destruct (tread_real (pred n)) as (_ & _ & _ & Start & -> & _); [lia|rewrite Start].
    replace n with (S (pred n)) in Total by lia.
    cbn [sum] in Total; nra.
  - intros k Hk.
    apply eq_IZR.
    destruct (tread_real _ Hk) as (_ & _ & _ & -> & _).
    destruct (tread_real k) as (_ & _ & _ & Start & -> & _); [lia|rewrite Start; cbn [sum]; ring].
  - intros k (_ & Share & Ordered & _ & Finish & Enter & Leave & _)%tread_real.
    split.
    + apply lt_IZR; nra.
    + apply le_IZR.
      rewrite Enter, Leave.
      apply Rmult_le_compat_l; [lra|].
      clear - Ordered; destruct s; simpl; lra.
  - intros j k Order.
    apply le_IZR.
    destruct (tread_real k) as (_ & _ & _ & _ & _ & -> & _); [lia|].
    destruct (tread_real j) as (_ & _ & _ & _ & _ & _ & -> & _); [lia|].
    apply Rmult_le_compat_l; [lra|apply ordered_sorted, Order].
  - intros k y x Hk t u Within x'.
    destruct (tread_real k Hk) as (_ & Share & _ & Start & Finish & Enter & Leave & Ties).
    fold t in Start, Finish, Enter, Leave, Ties.
    unfold level.
    set (part := (u - IZR (starts t)) / _).
    assert (Part : part * (IZR (finishes t) - IZR (starts t)) = u - IZR (starts t)) by (unfold part; field; lra).
    rewrite (mixture_keen s mixture k part); fold (band_at k); try (unfold mixture; rewrite map_length; fold n).
    + replace (_ + _) with (band_drive s (band_at k) part x') by (rewrite Enter, Leave; unfold band_drive; field; lra).
      unfold urges; tauto.
    + apply ordered_mixture.
    + intros i j.
      apply ordered_sorted.
    + assumption.
    + assumption.
    + clear - Part Within; nra.
    + apply (Rmult_eq_reg_l (IZR (whole_share T))); [fold u|lra].
      rewrite Rmult_plus_distr_l.
      unfold band_at in *.
      rewrite <- Start.
      rewrite Finish in Part; lra.
Qed.
End Ordered.

(* The order in which the bands are listed does not matter to their demand. *)
Theorem stairs_of_true s factor stated : 0 <= Q2R factor -> let ordered := in_order (goes_up s) stated in
  has_stairs (goes_up s) ordered = true ->
  true_stairs s (map (scaled_band (Q2R factor)) stated) (stairs_of (goes_up s) factor ordered).
Proof.
  intros Factor ordered Tests.
  destruct (ordered_stairs s factor ordered Factor Tests) as [? ? ? ? ? ? ? ? Decide].
  split; try assumption.
  intros k y x Hk t u Within x'.
  etransitivity; [|exact (Decide k y x Hk Within x')].
  unfold keen, ordered, demand.
  destruct s; simpl; rewrite ?map_rev, ?sum_over_rev; reflexivity.
Qed.
