(* The demand of a mixture of bands, and when it goes beyond a given probability.
   Here y is a probability, and x a net price: the price less the influence. *)
Require Import List Reals Lra Lia Psatz Pricecert.Spec Pricecert.Sums Pricecert.Slack.
Open Scope R_scope.

Definition is_mixture (mixture : list band) :=
  Forall (fun b => band_low b <= band_high b /\ 0 <= band_share b) mixture /\ sum_over mixture band_share = 1.

(* The demand of a band is the probability at which the last buyer's utility has the right sign. *)
Lemma band_demand_signs b x : band_low b <= band_high b ->
  let r := band_demand b x in
  let utility := band_high b - (band_high b - band_low b) * r - x in
  0 <= r <= 1 /\ (0 < utility -> r = 1) /\ (utility < 0 -> r = 0) /\ (band_low b = band_high b -> utility = 0 -> r = 1).
Proof.
  intros Ordered.
  unfold band_demand.
  destruct Req_EM_T as [Point|Wide]; simpl.
  - destruct Rle_dec; lra.
  - set (r := (band_high b - x) / _).
    assert (Share : (band_high b - band_low b) * r = band_high b - x) by (unfold r; field; lra).
    unfold Rmax, Rmin.
    repeat destruct Rle_dec; repeat split; nra.
Qed.

(* It rises with both ends of the band, and falls with the price. *)
Lemma band_demand_le a b x x' : band_low a <= band_high a -> band_low b <= band_high b ->
  band_low a <= band_low b -> band_high a <= band_high b -> x' <= x -> band_demand a x <= band_demand b x'.
Proof.
  intros OrderedA OrderedB Low High Cheaper.
  destruct (band_demand_signs a x OrderedA) as (BoxA & _ & DownA & _).
  destruct (band_demand_signs b x' OrderedB) as (BoxB & UpB & _ & TieB).
  set (r := band_demand a x) in *.
  set (r' := band_demand b x') in *.
  apply Rnot_lt_le.
  intros Falls.
  assert (Buys : x <= band_high a - (band_high a - band_low a) * r) by lra.
  assert (Better : band_high a - (band_high a - band_low a) * r <= band_high b - (band_high b - band_low b) * r) by nra.
  destruct OrderedB as [Wide|Point].
  - assert (r' = 1) by (apply UpB; nra); lra.
  - rewrite Point in *; lra.
Qed.

(* The demand of a mixture is a probability. *)
Lemma demand_range mixture x : is_mixture mixture -> 0 <= demand mixture x <= 1.
Proof.
  intros [Each <-].
  unfold demand.
  induction Each as [|b rest [Ordered Share] _ IH]; simpl; [lra|].
  generalize (proj1 (band_demand_signs b x Ordered)); nra.
Qed.

(* It falls with the price. *)
Lemma demand_falls mixture x x' : is_mixture mixture -> x <= x' -> demand mixture x' <= demand mixture x.
Proof.
  intros [Each _] Dearer.
  unfold demand.
  induction Each as [|b rest [Ordered Share] _ IH]; simpl; [lra|].
  generalize (band_demand_le b b x' x Ordered Ordered (Rle_refl _) (Rle_refl _) Dearer).
  nra.
Qed.

(* The same, seen from a side. *)
Lemma demand_before s mixture x x' : is_mixture mixture -> sign s * x' <= sign s * x ->
  sign s * demand mixture x <= sign s * demand mixture x'.
Proof.
  intros Mixture Better.
  generalize (demand_falls mixture x x' Mixture) (demand_falls mixture x' x Mixture).
  destruct s; simpl in *; lra.
Qed.

(** * Wanting to move on *)

(* An agent at y is keen if its demand is beyond y, and willing if any better price would make it keen. *)
Definition keen s mixture y x := sign s * y < sign s * demand mixture x.
Definition willing s mixture y x := forall x', sign s * x' < sign s * x -> keen s mixture y x'.

(* A better price leaves an agent keen. *)
Lemma keen_better s mixture y x x' : is_mixture mixture -> sign s * x' <= sign s * x ->
  keen s mixture y x -> keen s mixture y x'.
Proof.
  intros Mixture Better.
  generalize (demand_before s mixture x x' Mixture Better).
  unfold keen; lra.
Qed.

(* And willing. *)
Lemma willing_better s mixture y x x' : sign s * x' <= sign s * x -> willing s mixture y x -> willing s mixture y x'.
Proof. intros Better Willing x'' Best; apply Willing; lra. Qed.

(* A keen agent is willing. *)
Lemma keen_willing s mixture y x : is_mixture mixture -> keen s mixture y x -> willing s mixture y x.
Proof.
  intros Mixture Keen x' Better.
  apply (keen_better s mixture y x); [assumption|lra|assumption].
Qed.

(* Nobody at the goal is keen. *)
Lemma goal_not_keen s mixture x : is_mixture mixture -> ~ keen s mixture (goal s) x.
Proof.
  intros Mixture.
  generalize (demand_range mixture x Mixture).
  unfold keen.
  destruct s; simpl; lra.
Qed.

(* A drive urges an agent on if it is positive, or if it is 0 and ties count. *)
Definition urges (ties : Prop) (drive : R) := 0 < drive \/ ties /\ 0 <= drive.

(* At the net price x, this drive decides whether the agent is keen, there and at each other price. *)
Definition decides s mixture y x ties drive :=
  forall x', keen s mixture y x' <-> urges ties (drive + (sign s * x - sign s * x')).

(* So its sign tells who is keen. *)
Lemma decides_keen s mixture y x ties drive : decides s mixture y x ties drive ->
  keen s mixture y x <-> urges ties drive.
Proof. intros Decides; rewrite (Decides x), Rminus_diag_eq, Rplus_0_r; reflexivity. Qed.

(* And who is willing. *)
Lemma decides_willing s mixture y x ties drive : decides s mixture y x ties drive ->
  willing s mixture y x <-> 0 <= drive.
Proof.
  intros Decides; split.
  - intros Willing.
    apply Rnot_lt_le.
    intros Negative.
    specialize (Willing (x + sign s * drive / 2)).
    rewrite (Decides _) in Willing.
    unfold urges in Willing.
    destruct s; simpl in Willing; destruct Willing as [|[_ ?]]; lra.
  - intros Drive x' Better.
    apply Decides.
    left; lra.
Qed.

(** * The drive within a band

    A side goes through the bands in its own order: the pessimist from the top, and the optimist from the bottom. *)

(* How far y is along the way from the origin to the goal. *)
Definition progress s y := sign s * (y - origin s).
(* The values at which a side enters and leaves a band, with its sign. *)
Definition first_value s b := match s with Pessimistic => band_high b | Optimistic => - band_low b end.
Definition last_value s b := match s with Pessimistic => band_low b | Optimistic => - band_high b end.
Definition ties_count s b := s = Pessimistic /\ band_low b = band_high b.
(* The drive when the part u of the band lies behind. *)
Definition band_drive s b u x := first_value s b - (first_value s b - last_value s b) * u - sign s * x.

(* The demand of one band goes beyond u just if the drive urges it. *)
Lemma band_keen s b u x : band_low b <= band_high b -> 0 <= u < 1 ->
  u < progress s (band_demand b x) <-> urges (ties_count s b) (band_drive s b u x).
Proof.
  intros Ordered Part.
  destruct (band_demand_signs b x Ordered) as (Box & Up & Down & Tie).
  set (r := band_demand b x) in *.
  unfold urges, ties_count, band_drive, progress.
  destruct Ordered as [Wide|Point], s; simpl.
  - split; [left|intros [|[[_ ?] _]]]; nra.
  - split; [left|intros [|[[[=] _] _]]]; nra.
  - rewrite Point in *.
    split; [right; split; [auto|]|intros [|[_ ?]]]; lra.
  - rewrite Point in *.
    split; [left|intros [|[[[=] _] _]]]; lra.
Qed.

(* If the drive urges within b, each earlier band is passed whole. *)
Lemma earlier_band s a b u x : band_low a <= band_high a -> band_low b <= band_high b -> 0 <= u < 1 ->
  first_value s b <= last_value s a -> urges (ties_count s b) (band_drive s b u x) -> progress s (band_demand a x) = 1.
Proof.
  intros OrderedA OrderedB Part Earlier Urges.
  destruct (band_demand_signs a x OrderedA) as (Box & Up & Down & Tie).
  set (r := band_demand a x) in *.
  unfold urges, ties_count, band_drive, progress in *.
  destruct s; simpl in *.
  - assert (x <= band_low a) by (destruct Urges as [|[_ ?]]; nra).
    destruct OrderedA as [Wide|Point]; [nra|rewrite Point in *; lra].
  - assert (band_high a < x) by (destruct Urges as [|[[[=] _] _]]; nra).
    assert (r = 0) by (apply Down; nra); lra.
Qed.

(* If it does not, no later band is entered. *)
Lemma later_band s b c u x : band_low b <= band_high b -> band_low c <= band_high c -> 0 <= u < 1 ->
  first_value s c <= last_value s b -> ~ urges (ties_count s b) (band_drive s b u x) ->
  progress s (band_demand c x) = 0.
Proof.
  intros OrderedB OrderedC Part Later Rests.
  destruct (band_demand_signs c x OrderedC) as (Box & Up & Down & Tie).
  assert (Weak : band_drive s b u x <= 0) by (apply Rnot_lt_le; intros Keen; apply Rests; left; exact Keen).
  set (r := band_demand c x) in *.
  unfold urges, ties_count, band_drive, progress in *.
  destruct s; simpl in *.
  - assert (band_low b < x).
    { destruct OrderedB as [Wide|Point]; [nra|].
      apply Rnot_le_lt.
      intros Buys.
      apply Rests.
      right.
      split; [auto|nra]. }
    assert (r = 0) by (apply Down; nra); lra.
  - assert (x <= band_low c) by nra.
    destruct OrderedC as [Wide|Point]; [nra|rewrite Point in *; lra].
Qed.

Definition no_band := Build_band 0 0 0.

(* In a mixture whose bands are in the side's order, only the band that lies ahead matters. *)
Theorem mixture_keen s mixture k u y x : let at_ j := nth j mixture no_band in
  is_mixture mixture -> (forall i j, (i < j < length mixture)%nat -> first_value s (at_ j) <= last_value s (at_ i)) ->
  (k < length mixture)%nat -> 0 < band_share (at_ k) -> 0 <= u < 1 ->
  progress s y = sum k (fun j => band_share (at_ j)) + u * band_share (at_ k) ->
  keen s mixture y x <-> urges (ties_count s (at_ k)) (band_drive s (at_ k) u x).
Proof.
  intros at_ [Each Total] Sorted Hk Share Part Here.
  rewrite Forall_forall in Each.
  assert (Band := fun j (Hj : (j < length mixture)%nat) => Each (at_ j) (nth_In _ _ Hj)).
  set (wanted j := progress s (band_demand (at_ j) x)).
  set (passed j := if (j <? k)%nat then 1 else if (j =? k)%nat then u else 0).
  assert (Wanted : progress s (demand mixture x) = sum (length mixture) (fun j => band_share (at_ j) * wanted j)).
  { unfold wanted, at_.
    rewrite <- (sum_over_nth no_band mixture (fun b => band_share b * progress s (band_demand b x))).
    unfold progress.
    rewrite <- (Rmult_1_r (origin s)) at 1.
    rewrite <- Total.
    unfold demand.
    clear.
    induction mixture as [|b rest IH]; simpl; [|rewrite <- IH]; ring. }
  assert (Passed : progress s y = sum (length mixture) (fun j => band_share (at_ j) * passed j)).
  { rewrite Here.
    clear - Hk; unfold passed.
    induction Hk as [|n Hk IH]; cbn [sum].
    - rewrite Nat.ltb_irrefl, Nat.eqb_refl.
      f_equal; [|ring].
      apply sum_ext.
      intros j ->%Nat.ltb_lt; ring.
    - rewrite IH.
      destruct (Nat.ltb_spec n k), (Nat.eqb_spec n k); try lia; ring. }
  assert (Range : forall j, (j < length mixture)%nat -> 0 <= wanted j <= 1).
  { intros j [Ordered _]%Band.
    generalize (proj1 (band_demand_signs (at_ j) x Ordered)).
    unfold wanted, progress.
    destruct s; simpl; lra. }
  assert (Own := band_keen s (at_ k) u x (proj1 (Band k Hk)) Part).
  fold (wanted k) in Own.
  assert (Keen : keen s mixture y x <-> progress s y < progress s (demand mixture x)) by (unfold keen, progress; lra).
  rewrite Keen, Wanted, Passed, <- Own; split.
  - intros Beyond.
    apply Rnot_le_lt.
    intros Stops.
    revert Beyond.
    apply Rle_not_lt, sum_le.
    intros j Hj.
    apply Rmult_le_compat_l; [apply Band, Hj|unfold passed].
    destruct (Nat.ltb_spec j k); [apply Range, Hj|destruct (Nat.eqb_spec j k) as [->|]; [assumption|right]].
    apply (later_band s (at_ k) _ u); [apply Band, Hk|apply Band, Hj|assumption|apply Sorted; lia|rewrite <- Own; lra].
  - intros Goes.
    apply (sum_lt _ _ _ k); [intros j Hj|assumption|unfold passed; rewrite Nat.ltb_irrefl, Nat.eqb_refl; nra].
    apply Rmult_le_compat_l; [apply Band, Hj|unfold passed].
    destruct (Nat.ltb_spec j k); [right; symmetry|destruct (Nat.eqb_spec j k) as [->|]; [lra|apply Range, Hj]].
    apply (earlier_band s _ (at_ k) u); [apply Band, Hj|apply Band, Hk|assumption|apply Sorted; lia|apply Own, Goes].
Qed.
