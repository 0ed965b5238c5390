(* An agent's term in a cell of a table. Every number counts in steps of 1 / unit, and is rounded outwards. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Markets.
From Pricecert.checker Require Import Primitives Reflect Errors.
Require Import Pricecert.groups.Pricing.

(** * The code *)
Open Scope Z_scope.

Record whole_band := { band_from : Z; band_to : Z; band_part : Z }.
Definition raised unit b := let from := up unit (stated_from b) in
  {| band_from := from; band_to := Z.max from (up unit (stated_to b)); band_part := up unit (stated_share b) |}.
Definition lowered unit b := let to := down unit (stated_to b) in
  {| band_from := Z.min (down unit (stated_from b)) to; band_to := to; band_part := down unit (stated_share b) |}.

(* The demand at the net price t. It is rounded down if [extra] is 0, and up if that is 1. *)
Definition buying_in (extra : Z) b (t : Z) :=
  if t <=? band_from b then band_part b
  else if band_to b <=? t then 0
  else band_part b * (band_to b - t) / (band_to b - band_from b) + extra.
Definition buying extra (mixture : list whole_band) t := sum_of (fun b => buying_in extra b t) mixture.

(* A mixture that is rounded both ways. Each peak is a band's low end, with the demand there. *)
Record ladder := { upper_bands : list whole_band; lower_bands : list whole_band; peaks : list (Z * Z) }.
Definition ladder_of unit (stated : list stated_band) := let upper := map (fun b => raised unit b) stated in
  {| upper_bands := upper; lower_bands := map (fun b => lowered unit b) stated;
     peaks := map (fun b => (band_from b, buying 1 upper (band_from b))) upper |}.

(* What a table says of an agent: the range of its influence, its lambda and its mu. *)
Record reading := { rungs : ladder; least_felt : Z; most_felt : Z; multiplier : Z; credit : Z }.
(* What a cell says of a group's price. *)
Record quote := { cheapest : Z; dearest : Z; best_margin : Z }.

(* The most that worth * demand + slope * t is, for a net price t from [first] to [last]. *)
Definition summit (L : ladder) (worth slope first last : Z) :=
  fold_left (fun best peak => Z.max best (worth * snd peak + slope * fst peak))
    (filter (fun peak => (first <=? fst peak) && (fst peak <=? last)) (peaks L))
    (Z.max (worth * buying 1 (upper_bands L) first + slope * first)
           (worth * buying 1 (upper_bands L) last + slope * last)).

Definition term (r : reading) (k : quote) :=
  let worth := best_margin k + credit r in
  if worth <? 0
  then worth * buying 0 (lower_bands (rungs r)) (dearest k - least_felt r) - multiplier r * least_felt r
  else summit (rungs r) worth (multiplier r) (cheapest k - most_felt r) (cheapest k - least_felt r)
       - multiplier r * cheapest k.

(** * Its meaning *)
Open Scope R_scope.

Definition is_band b := band_low b <= band_high b /\ 0 <= band_share b.

(** ** Between the low ends of its bands, demand is convex *)

(* Up to its low end, a band buys whole. *)
Lemma band_demand_whole b x : band_low b <= band_high b -> x <= band_low b -> band_demand b x = 1.
Proof.
  intros Ordered Cheap; destruct (band_demand_signs b x Ordered) as (Box & Up & _ & Tie).
  destruct Ordered as [Wide|Point]; [nra|rewrite Point in *; lra].
Qed.

(* Where no low end lies between u and v, a band's demand stays under its chord. *)
Lemma band_chord b u t v : band_low b <= band_high b -> u <= t <= v -> band_low b <= u \/ v <= band_low b ->
  (v - u) * band_demand b t <= (v - t) * band_demand b u + (t - u) * band_demand b v.
Proof.
  intros Ordered Between [Past|Before]; [|rewrite !band_demand_whole by lra; lra].
  set (w := band_high b - band_low b).
  assert (Line : forall x, band_low b <= x -> 0 <= band_demand b x /\ band_high b - x <= w * band_demand b x).
  { intros x Later; destruct (band_demand_signs b x Ordered) as (Box & Up & _); fold w in Up.
    split; [lra|apply Rnot_lt_le; intros Short].
    rewrite Up in Short by lra; unfold w in Short; lra. }
  destruct (Line u) as [SignU LineU], (Line v) as [SignV LineV]; try lra.
  destruct (band_demand_signs b t Ordered) as (_ & _ & Down & _); fold w in Down.
  destruct (Rlt_dec (band_high b - w * band_demand b t - t) 0) as [->%Down|On]; [nra|].
  destruct Ordered as [Wide|Point].
  - apply (Rmult_le_reg_l w); [unfold w; lra|nra].
  - replace t with u by (unfold w in On; nra); lra.
Qed.

(* So does a mixture's. *)
Lemma demand_chord mixture u t v : Forall is_band mixture -> u <= t <= v ->
  Forall (fun b => band_low b <= u \/ v <= band_low b) mixture ->
  (v - u) * demand mixture t <= (v - t) * demand mixture u + (t - u) * demand mixture v.
Proof.
  intros Bands Between; unfold demand; induction Bands as [|b rest [Ordered Share] _ IH]; simpl; [lra|].
  intros [Outside Rest%IH]%Forall_cons_iff.
  generalize (Rmult_le_compat_l _ _ _ Share (band_chord b u t v Ordered Between Outside)); lra.
Qed.

(* Among the two ends and the low ends of the bands, a number has a neighbour on each side. *)
Lemma neighbours (good : R -> Prop) mixture first t last : first <= t <= last -> good first -> good last ->
  Forall (fun b => first <= band_low b <= last -> good (band_low b)) mixture ->
  exists u v, good u /\ good v /\ first <= u <= t /\ t <= v <= last /\
              Forall (fun b => band_low b <= u \/ v <= band_low b) mixture.
Proof.
  intros Between First Last; induction 1 as [|b rest Own _ (u & v & U & V & Left & Right & Outside)].
  - exists first, last; repeat split; (auto || lra).
  - assert (Closer : forall u' v', u <= u' -> v' <= v -> Forall (fun b => band_low b <= u' \/ v' <= band_low b) rest).
    { intros u' v' Later Earlier; revert Outside; apply Forall_impl; intros; lra. }
    assert (Cases : (band_low b <= u \/ v <= band_low b) \/ u < band_low b <= t \/ t < band_low b < v) by lra.
    destruct Cases as [Far|[Below|Above]].
    + exists u, v; auto 6.
    + exists (band_low b), v; repeat split; try apply Own; try (assumption || lra).
      constructor; [|apply Closer]; lra.
    + exists u, (band_low b); repeat split; try apply Own; try (assumption || lra).
      constructor; [|apply Closer]; lra.
Qed.

(* So a gain that is linear in the demand and the net price is greatest at one of those. *)
Theorem peak_rule mixture worth slope cap first t last : let good x := worth * demand mixture x + slope * x <= cap in
  Forall is_band mixture -> 0 <= worth -> first <= t <= last -> good first -> good last ->
  Forall (fun b => first <= band_low b <= last -> good (band_low b)) mixture -> good t.
Proof.
  intros good Bands Worth Between First Last Peaks.
  destruct (neighbours good mixture first t last Between First Last Peaks) as (u & v & U & V & Left & Right & Outside).
  destruct (Req_dec t u) as [->|Apart]; [assumption|].
  assert (Chord := demand_chord mixture u t v Bands ltac:(lra) Outside).
  apply (Rmult_le_compat_l worth _ _ Worth) in Chord; unfold good in *.
  apply (Rmult_le_compat_l (v - t)) in U; [|lra].
  apply (Rmult_le_compat_l (t - u)) in V; [|lra].
  apply (Rmult_le_reg_l (v - u)); lra.
Qed.

(** ** Rounding *)

Definition counted b := Build_band (IZR (band_from b)) (IZR (band_to b)) (IZR (band_part b)).

(* [buying_in] rounds a band's demand as it says. *)
Lemma buying_in_real b t : band_low (counted b) <= band_high (counted b) ->
  IZR (buying_in 0 b t) <= IZR (band_part b) * band_demand (counted b) (IZR t) <= IZR (buying_in 1 b t).
Proof.
  intros Ordered; unfold buying_in; destruct (Z.leb_spec t (band_from b)) as [Cheap%IZR_le|Dear%IZR_lt].
  { rewrite band_demand_whole by assumption; lra. }
  destruct (band_demand_signs (counted b) (IZR t) Ordered) as (Box & Up & Down & _).
  set (r := band_demand _ _) in *; simpl in Ordered, Up, Down.
  destruct (Z.leb_spec (band_to b) t) as [Out%IZR_le|In%IZR_lt].
  - assert (Nobody : r = 0) by (destruct Ordered; nra).
    rewrite Nobody; lra.
  - assert (Line : IZR (band_to b) - IZR t = (IZR (band_to b) - IZR (band_from b)) * r) by nra.
    assert (Wide : (0 < band_to b - band_from b)%Z) by (apply lt_IZR; rewrite minus_IZR; lra).
    generalize (floor_real (band_part b * (band_to b - t)) _ Wide).
    rewrite !plus_IZR, mult_IZR, !minus_IZR, Line; intros [Below Above].
    split; apply (Rmult_le_reg_l (IZR (band_to b) - IZR (band_from b))); lra.
Qed.

(* A band's demand does not depend on the unit of money. *)
Lemma band_demand_times unit b x : 0 < unit -> band_demand (times unit b) (unit * x) = band_demand b x.
Proof.
  intros Positive; unfold band_demand; simpl; do 2 destruct Req_EM_T; try nra.
  - do 2 destruct Rle_dec; nra.
  - do 2 f_equal; field; lra.
Qed.

Section Rounding.
Variable unit : Z.
Hypothesis Positive : 0 < IZR unit.

Definition upper_mixture stated := map counted (map (raised unit) stated).

(* A raised band is a band, and its three numbers are at least the true ones. *)
Lemma raised_real b : let r := counted (raised unit b) in
  band_low r <= band_high r /\ IZR unit * Q2R (stated_from b) <= band_low r /\
  IZR unit * Q2R (stated_to b) <= band_high r /\ IZR unit * Q2R (stated_share b) <= band_share r.
Proof.
  simpl; repeat split; try apply up_real.
  - apply IZR_le; lia.
  - apply (Rle_trans _ _ _ (up_real unit _)), IZR_le; lia.
Qed.

(* The raised mixture has at least the true demand. *)
Lemma upper_demand stated x t : Forall is_band (map real_band stated) -> t <= IZR unit * x ->
  Forall is_band (upper_mixture stated) /\
  IZR unit * demand (map real_band stated) x <= demand (upper_mixture stated) t.
Proof.
  intros Bands Cheaper; unfold demand, upper_mixture; induction stated as [|b rest IH]; cbn [map sum_over fold_right].
  { split; [constructor|lra]. }
  apply Forall_cons_iff in Bands as [[Ordered Share] [Rest More]%IH].
  destruct (raised_real b) as (Raised & Low & High & Part); simpl in Ordered, Share.
  assert (Own : band_demand (real_band b) x <= band_demand (counted (raised unit b)) t).
  { rewrite <- (band_demand_times (IZR unit)) by assumption.
    apply band_demand_le; try assumption; simpl; nra. }
  assert (Box := proj1 (band_demand_signs (real_band b) x Ordered)).
  assert (Sign : 0 <= IZR unit * Q2R (stated_share b)) by nra.
  split; [constructor; [split; lra|assumption]|].
  generalize (Rmult_le_compat _ _ _ _ Sign (proj1 Box) Part Own); unfold sum_over in More.
  change (band_share (real_band b)) with (Q2R (stated_share b)); lra.
Qed.

(* And [buying 1] is at least that mixture's demand. *)
Lemma buying_up stated t : demand (upper_mixture stated) (IZR t) <= IZR (buying 1 (map (raised unit) stated) t).
Proof.
  unfold demand, upper_mixture, buying; induction stated as [|b rest IH]; [simpl; lra|].
  cbn [map sum_over sum_of fold_right]; rewrite plus_IZR; apply Rplus_le_compat; [|exact IH].
  apply buying_in_real, raised_real.
Qed.

(* [buying 0] of the lowered mixture is at most the true demand. *)
Lemma buying_down stated x t : Forall is_band (map real_band stated) -> IZR unit * x <= IZR t ->
  IZR (buying 0 (map (lowered unit) stated) t) <= IZR unit * demand (map real_band stated) x.
Proof.
  intros Bands Dearer; unfold demand, buying; induction stated as [|b rest IH]; [simpl; lra|].
  apply Forall_cons_iff in Bands as [[Ordered Share] Rest%IH]; simpl in Ordered, Share.
  cbn [map sum_over sum_of fold_right]; rewrite plus_IZR, Rmult_plus_distr_l; apply Rplus_le_compat; [|exact Rest].
  assert (Lowered : band_low (counted (lowered unit b)) <= band_high (counted (lowered unit b))).
  { simpl; apply IZR_le; lia. }
  assert (Own : band_demand (counted (lowered unit b)) (IZR t) <= band_demand (real_band b) x).
  { rewrite <- (band_demand_times (IZR unit) (real_band b)) by assumption.
    apply band_demand_le; try assumption; simpl; [nra| |apply down_real].
    refine (Rle_trans _ _ _ _ (down_real unit _)); apply IZR_le; lia. }
  apply (Rle_trans _ _ _ (proj1 (buying_in_real _ t Lowered))).
  assert (Box := proj1 (band_demand_signs _ (IZR t) Lowered)).
  assert (Sign : 0 <= IZR unit * Q2R (stated_share b)) by nra.
  generalize (down_real unit (stated_share b)).
  change (band_share (real_band b)) with (Q2R (stated_share b)); cbn [band_part lowered] in *; nra.
Qed.

(** ** The term *)

(* A running maximum is at least its start and each of its items. *)
Lemma running_maximum {A} (f : A -> Z) v :
  forall start, let top := fold_left (fun best a => Z.max best (f a)) v start in
  (start <= top /\ forall a, In a v -> f a <= top)%Z.
Proof.
  induction v as [|a v IH]; intros start; simpl; [split; [lia|tauto]|].
  destruct (IH (Z.max start (f a))) as [Start Rest]; split; [lia|].
  intros b [<-|Later]; [lia|auto].
Qed.

(* [summit] bounds the gain at every net price of its range. *)
Lemma summit_sound stated worth slope first last t : Forall is_band (upper_mixture stated) -> 0 <= IZR worth ->
  IZR first <= t <= IZR last ->
  IZR worth * demand (upper_mixture stated) t + IZR slope * t <=
    IZR (summit (ladder_of unit stated) worth slope first last).
Proof.
  intros Bands Worth Between; unfold summit; cbn [ladder_of upper_bands peaks].
  match goal with |- context [fold_left _ ?v ?start] =>
    destruct (running_maximum (fun peak => worth * snd peak + slope * fst peak)%Z v start) as [Ends Peaks] end.
  set (top := fold_left _ _ _) in *.
  assert (Good : forall z, (worth * buying 1 (map (raised unit) stated) z + slope * z <= top)%Z ->
                           IZR worth * demand (upper_mixture stated) (IZR z) + IZR slope * IZR z <= IZR top).
  { intros z Below%IZR_le; autorewrite with real in Below; generalize (buying_up stated z); nra. }
  apply Z.max_lub_iff in Ends as [First%Good Last%Good].
  apply (peak_rule _ _ _ _ (IZR first) t (IZR last)); try assumption.
  apply Forall_forall; intros c (b & <- & Listed)%in_map_iff [After%le_IZR Before%le_IZR].
  apply Good, (Peaks (band_from b, _)), filter_In; split.
  - apply in_map_iff; exists b; auto.
  - autorewrite with tests; auto.
Qed.

(* At any price of the cell and any influence of the range, the agent's term is at most [term]. *)
Theorem term_sound stated r k price cost influence mu : let U := IZR unit in
  Forall is_band (map real_band stated) -> rungs r = ladder_of unit stated -> 0 <= IZR (multiplier r) ->
  IZR (cheapest k) <= U * price <= IZR (dearest k) -> U * (price - cost) <= IZR (best_margin k) -> mu <=
    IZR (credit r) ->
  IZR (least_felt r) <= U * influence <= IZR (most_felt r) ->
  forall q, q = demand (map real_band stated) (price - influence) -> 0 <= q ->
  (U * (price - cost) + mu) * (U * q) - IZR (multiplier r) * (U * influence) <= IZR (term r k).
Proof.
  intros U Bands Rungs Multiplier Price Margin Credit Felt q Buys Sign; unfold term; rewrite Rungs.
  assert (Worth : (U * (price - cost) + mu) * (U * q) <= IZR (best_margin k + credit r) * (U * q)).
  { rewrite plus_IZR; apply Rmult_le_compat_r; [unfold U; nra|lra]. }
  set (worth := (best_margin k + credit r)%Z) in *.
  destruct (Z.ltb_spec worth 0) as [Loss%IZR_lt|Gain%IZR_le]; rewrite minus_IZR, !mult_IZR.
  - assert (Fewest := buying_down stated (price - influence) (dearest k - least_felt r) Bands).
    rewrite minus_IZR, <- Buys in Fewest; fold U in Fewest; specialize (Fewest ltac:(lra)).
    change (lower_bands (ladder_of unit stated)) with (map (lowered unit) stated); nra.
  - set (t := IZR (cheapest k) - U * influence).
    destruct (upper_demand stated (price - influence) t Bands) as [Upper Most]; [unfold t; fold U; lra|].
    assert (Top := summit_sound stated worth (multiplier r) (cheapest k - most_felt r) (cheapest k - least_felt r) t
                                Upper Gain ltac:(rewrite !minus_IZR; unfold t; lra)).
    rewrite <- Buys in Most; fold U in Most; apply (Rmult_le_compat_l _ _ _ Gain) in Most.
    unfold t at 2 in Top; lra.
Qed.
End Rounding.
