(* A tour cuts the range of prices into points and open cells, and holds each under a ceiling by an upper arc. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack Pricecert.Markets.
From Pricecert.checker Require Import Primitives Reflect Rows Facts Quadratics.

(** * The code *)
Open Scope Q_scope.

(* The profit must not pass [top]. It may reach it, and approach it, only where these two say. *)
Inductive licence := Nowhere | UpTo (t : Q) | Anywhere.
Record ceiling := { top : Q; may_reach : licence; may_approach : licence }.
Definition licensed l t := match l with Nowhere => false | UpTo last => t <=? last | Anywhere => true end.
Definition unlimited l := match l with Anywhere => true | _ => false end.
Definition under c (value : Q) (may_touch : bool) := if may_touch then value <=? top c else value <? top c.

(* A hint: a cut, the index of an arc that holds it, and that of an arc that holds the cell after it. *)
Record stop := { cut : Q; arc_on : Z; arc_after : Z }.
Definition stop_at (stops : list stop) k := get (Build_stop 0 0 0) stops k.
Definition arc_at (arcs : list arc) (index : Z) := get no_arc arcs (Z.to_nat index).
Definition caps_from S a t := is_upper (status a) && applies_from S a t.

Definition constant_fits c value := under c value (unlimited (may_reach c) && unlimited (may_approach c)).

Definition point_fits S c a t := caps_from S a t && has_point (domain a) t &&
  under c (height a t) (licensed (may_reach c) t && licensed (may_approach c) t).

(* If the arc peaks inside the interval, the apex may be too high. The hints then cut the cell at the peak. *)
Definition arc_fits c a from to :=
  let first := height a from in
  let last := height a to in
  let middle := constant a + (from + to) / 2 * linear a + from * to * quadratic a in
  (middle <=? top c) && under c first (licensed (may_approach c) from) && under c last (licensed (may_approach c) to) &&
  (licensed (may_reach c) to || (first <? top c) || (middle <? top c) || (last <? top c)).

(* Most cells are far below the top. A slightly wider interval with short ends shows that sooner. *)
Definition coarse (t : Q) (up : Z) := let grain := 1048576%Z in
  inject_Z (numerator t * grain / denominator t + up) / inject_Z grain.
Definition cell_fits S c a from to := caps_from S a from && has_interval (domain a) from to &&
  ((coarse from 0 <=? from) && (to <=? coarse to 1) && arc_fits c a (coarse from 0) (coarse to 1) ||
   arc_fits c a from to).

Definition ray_fits S c a from := caps_from S a from && (linear a =? 0) && (quadratic a =? 0) &&
  constant_fits c (constant a) && match domain a with Above t => t <=? from | _ => false end.

(* With one price, nothing below the cost makes a profit, so the tour may start there. *)
Definition may_start S c t :=
  (t <=? least_choice S) || one_price S && (t <=? unit_cost S) && constant_fits c 0.
Definition may_end S t := match greatest_choice S with Some last => last <=? t | None => false end.

Definition tour S arcs c stops :=
  Nat.ltb 0 (length stops) && may_start S c (cut (stop_at stops 0)) && all_below (fun k =>
    let now := stop_at stops k in
    point_fits S c (arc_at arcs (arc_on now)) (cut now) &&
    if Nat.ltb (Datatypes.S k) (length stops)
    then cell_fits S c (arc_at arcs (arc_after now)) (cut now) (cut (stop_at stops (Datatypes.S k)))
    else may_end S (cut now) || ray_fits S c (arc_at arcs (arc_after now)) (cut now)) (length stops).

(** * Its meaning *)
Open Scope R_scope.

Definition permits l (u : R) := match l with Nowhere => False | UpTo last => u <= Q2R last | Anywhere => True end.

(* A licence for t covers all lower parameters. *)
Lemma licensed_real l t u : licensed l t = true -> u <= Q2R t -> permits l u.
Proof. destruct l; simpl; [discriminate|rewrite Qle_real; lra|auto]. Qed.

(* A value under the ceiling touches it only with leave. *)
Lemma under_real c value may_touch :
  under c value may_touch = true -> Q2R value <= Q2R (top c) /\ (Q2R value = Q2R (top c) -> may_touch = true).
Proof. destruct may_touch; simpl; autorewrite with tests; split; auto; lra. Qed.

Section Tour.
Variable P : problem.
Hypothesis Formed : well_formed P = true.
Variable c : ceiling.
Notation G := (worst P).
Notation S := (setting_of P).
Notation limit := (Q2R (top c)).

(* The ceiling holds on a set of parameters. Near a t where the top may not be approached, there is a margin. *)
Definition capped (set : R -> Prop) :=
  (forall u earned, set u -> earns P G u earned -> earned <= limit /\ (earned = limit -> permits (may_reach c) u)) /\
  forall t, ~ permits (may_approach c) t ->
    exists e, 0 < e /\ forall u earned, set u -> earns P G u earned -> Rabs (u - t) < e -> earned <= limit - e.

(* Two capped sets make one, with the smaller margin. *)
Lemma capped_union A B (C : R -> Prop) : capped A -> capped B -> (forall u, C u -> A u \/ B u) -> capped C.
Proof.
  intros [UnderA MarginA] [UnderB MarginB] Either; split.
  - intros u earned [|]%Either; auto.
  - intros t Barred.
    destruct (MarginA t Barred) as (d & D & NearA), (MarginB t Barred) as (e & E & NearB).
    exists (Rmin d e).
    split; [apply Rmin_pos; assumption|intros u earned Member Earns Near].
    generalize (Rmin_l d e) (Rmin_r d e); intros.
    destruct (Either u Member) as [InA|InB].
    + specialize (NearA u earned InA Earns); lra.
    + specialize (NearB u earned InB Earns); lra.
Qed.

(* A set is capped if a constant above its profit fits. *)
Lemma capped_constant (set : R -> Prop) value : constant_fits c value = true ->
  (forall u earned, set u -> earns P G u earned -> earned <= Q2R value) -> capped set.
Proof.
  intros [Under Touch]%under_real AtMost.
  assert (Free : Q2R value = limit -> forall u, permits (may_reach c) u /\ permits (may_approach c) u).
  { intros Both%Touch u.
    destruct (may_reach c), (may_approach c); easy. }
  split.
  - intros u earned Member Earns.
    specialize (AtMost u earned Member Earns).
    split; [lra|intros; apply Free; lra].
  - intros t Barred.
    destruct Under as [Under|Same]; [|elim Barred; apply Free, Same].
    exists (limit - Q2R value).
    split; [lra|intros u earned Member Earns _].
    specialize (AtMost u earned Member Earns); lra.
Qed.

(* A set within [x, y] is capped if an arc above it is. The margin comes from continuity. *)
Lemma capped_by_arc (set : R -> Prop) a x y :
  (forall u, set u -> x <= u <= y /\ (forall earned, earns P G u earned -> earned <= real_height a u) /\
     real_height a u <= limit /\ (real_height a u = limit -> permits (may_reach c) u)) ->
  (forall t, x <= t <= y -> real_height a t < limit \/ permits (may_approach c) t) -> capped set.
Proof.
  intros Members Closure; split.
  - intros u earned (_ & Above & Under & Touch)%Members Earns%Above.
    split; [lra|intros; apply Touch; lra].
  - intros t Barred.
    destruct (Rlt_dec t x); [exists (x - t)|destruct (Rlt_dec y t); [exists (t - y)|]].
    1, 2: split; [lra|intros u earned [Range _]%Members _ Near%Rabs_def2; lra].
    destruct (Closure t) as [Strict|]; [lra| |contradiction].
    destruct (nearby (Q2R (constant a)) (Q2R (linear a)) (Q2R (quadratic a)) t ((limit - real_height a t) / 2))
      as (d & Small & Close); [lra|].
    exists d.
    split; [lra|intros u earned (_ & Above & _)%Members Earns%Above Near%Close%Rabs_def2].
    unfold real_height in *; lra.
Qed.

(* An upper arc is above the profit. *)
Lemma caps_real a t u earned : true_arc P a -> caps_from S a t = true -> Q2R t <= u -> inside (domain a) u ->
  earns P G u earned -> earned <= real_height a u.
Proof.
  intros Arc [Upper Applies]%andb_prop Later Inside Earns.
  apply (Arc t u earned); assumption.
Qed.

(* A cut is capped. *)
Lemma point_capped a t : true_arc P a -> point_fits S c a t = true -> capped (fun u => u = Q2R t).
Proof.
  intros Arc [[Caps Inside%has_point_real]%andb_prop [Under Touch]%under_real]%andb_prop.
  rewrite height_real, andb_true_iff in *.
  apply (capped_by_arc _ a (Q2R t) (Q2R t)).
  - intros u ->.
    repeat split; try lra.
    + intros earned.
      apply (caps_real a t); auto; lra.
    + intros [Reach _]%Touch.
      apply (licensed_real _ t); [assumption|lra].
  - intros u Range.
    replace u with (Q2R t) by lra.
    destruct Under as [|[_ Approach]%Touch]; [auto|right; apply (licensed_real _ t); [assumption|lra]].
Qed.

(* The two ends and the apex decide a quadratic on an interval. *)
Lemma arc_fits_capped (set : R -> Prop) a from to : arc_fits c a from to = true ->
  (forall u, set u -> Q2R from < u < Q2R to /\ forall earned, earns P G u earned -> earned <= real_height a u) ->
  capped set.
Proof.
  intros Tests Members.
  unfold arc_fits in Tests.
  rewrite !andb_true_iff in Tests.
  destruct Tests as [[[Middle [First TouchFirst]%under_real] [Last TouchLast]%under_real] Strict].
  autorewrite with tests in Middle, Strict.
  rewrite !height_real in *.
  replace (Q2R (_ + _)) with (apex (Q2R (constant a)) (Q2R (linear a)) (Q2R (quadratic a)) (Q2R from) (Q2R to)) in
    Middle, Strict.
  2: { unfold Qdiv.
    autorewrite with real.
    replace (Q2R (/ 2)) with (/ 2) by (unfold Q2R; simpl; lra); reflexivity. }
  assert (Inner := fun u H => below_apex _ _ _ limit _ _ u H First Middle Last).
  apply (capped_by_arc _ a (Q2R from) (Q2R to)).
  - intros u [Between Above]%Members.
    destruct (Inner u Between) as [Weak Below].
    repeat split; try (assumption || lra).
    intros Touch.
    destruct Strict as [[[Reach|]|]|]; [apply (licensed_real _ to); [assumption|lra]|exfalso..].
    all: unfold real_height in *; lra.
  - intros t [[After| <-] Before].
    + destruct Last as [Last|Approach%TouchLast]; [left|right; apply (licensed_real _ to); assumption].
      destruct Before as [Before| ->]; [apply (Inner t); auto|assumption].
    + destruct First as [|Approach%TouchFirst]; [auto|right; apply (licensed_real _ from); [assumption|lra]].
Qed.

(* A cell is capped. *)
Lemma cell_capped a from to : true_arc P a -> cell_fits S c a from to = true ->
  capped (fun u => Q2R from < u < Q2R to).
Proof.
  intros Arc [[Caps Inside]%andb_prop Fits]%andb_prop.
  assert (Above : forall u, Q2R from < u < Q2R to -> forall earned, earns P G u earned -> earned <= real_height a u).
  { intros u Between earned.
    apply (caps_real a from); eauto using has_interval_real; lra. }
  autorewrite with tests in Fits.
  destruct Fits as [[Wider Fits]|Fits]; apply (arc_fits_capped _ _ _ _ Fits).
  all: intros u Between; split; [lra|auto].
Qed.

(* The ray after the last cut is capped. *)
Lemma ray_capped a from : true_arc P a -> ray_fits S c a from = true -> capped (fun u => Q2R from < u).
Proof.
  intros Arc Tests.
  unfold ray_fits in Tests.
  autorewrite with tests real in Tests.
  destruct Tests as [[[[Caps Linear] Quadratic] Fits] Domain].
  apply (capped_constant _ _ Fits).
  intros u earned Later Earns.
  replace (Q2R (constant a)) with (real_height a u) by (unfold real_height; rewrite Linear, Quadratic; ring).
  apply (caps_real a from); try (assumption || lra).
  destruct (domain a); try discriminate.
  apply Qle_real in Domain; simpl; lra.
Qed.

(* The empty set is capped. *)
Lemma capped_empty (set : R -> Prop) : (forall u, ~ set u) -> capped set.
Proof.
  intros Empty.
  split; [|intros; exists 1; split; [lra|]]; intros u earned []%Empty.
Qed.

(* With one price, nothing up to the cost makes a profit. *)
Lemma loss_below_cost u earned : one_price S = true -> u <= Q2R (sale_cost P) -> earns P G u earned -> earned <= 0.
Proof.
  intros One Loss (q & Outcome & ->).
  rewrite <- (sum_zero (size G) (fun _ => 0)) by reflexivity.
  apply sum_le.
  intros i Hi.
  rewrite (proj2 (one_price_describes P u i One Hi)).
  generalize (market_extreme_box _ G (worst_proper P Formed) _ q Outcome i Hi).
  nra.
Qed.

(* What lies before the first cut is out of range, or makes no profit. *)
Lemma start_capped t : may_start S c t = true -> capped (fun u => allowed P u /\ u < Q2R t).
Proof.
  unfold may_start.
  autorewrite with tests.
  cbn [least_choice unit_cost setting_of].
  intros [Early|[[One Cost] Fits]].
  - apply capped_empty.
    intros u [[Low _] Before]; lra.
  - apply (capped_constant _ _ Fits).
    intros u earned [_ Loss].
    rewrite Q2R_zero.
    apply loss_below_cost; [assumption|lra].
Qed.

(* Whatever index a hint gives, its arc is true. *)
Lemma arc_at_true arcs index : Forall (true_arc P) arcs -> true_arc P (arc_at arcs index).
Proof.
  intros Arcs.
  unfold arc_at, get.
  destruct (nth_in_or_default (Z.to_nat index) arcs no_arc) as [Listed| ->].
  - rewrite Forall_forall in Arcs; auto.
  - apply no_arc_true.
Qed.

(* By induction along the tour, the ceiling holds on the whole range. *)
Theorem tour_sound arcs stops : Forall (true_arc P) arcs -> tour S arcs c stops = true -> capped (allowed P).
Proof.
  intros Arcs [[Some%Nat.ltb_lt Start]%andb_prop Each]%andb_prop.
  rewrite all_below_true in Each.
  assert (Arc := fun index => arc_at_true arcs index Arcs).
  assert (Reached : forall k, (k < length stops)%nat ->
    capped (fun u => allowed P u /\ u <= Q2R (cut (stop_at stops k)))).
  { induction k as [|k IH]; intros Hk; destruct (andb_prop _ _ (Each _ Hk)) as [Point%point_capped _]; try apply Arc.
    - apply (capped_union _ _ _ (start_capped _ Start) Point).
      intros u [? [|]]; auto.
    - destruct (andb_prop _ _ (Each k ltac:(lia))) as [_ Cell].
      rewrite (proj2 (Nat.ltb_lt _ _) Hk) in Cell.
      assert (Step := capped_union _ _ _ (cell_capped _ _ _ (Arc _) Cell) Point (fun u H => H)).
      apply (capped_union _ _ _ (IH ltac:(lia)) Step).
      intros u [Allowed Before].
      destruct (Rle_dec u (Q2R (cut (stop_at stops k)))); [auto|right; lra]. }
  destruct (length stops) as [|k]; [lia|].
  specialize (Reached k ltac:(lia)).
  destruct (andb_prop _ _ (Each k ltac:(lia))) as [_ Last].
  rewrite Nat.ltb_irrefl in Last.
  apply orb_prop in Last as [Ends|Ray%ray_capped]; [| |apply Arc].
  - apply (capped_union _ _ _ Reached Reached).
    intros u Allowed.
    left.
    split; [assumption|].
    destruct Allowed as [_ High].
    unfold may_end in Ends.
    simpl in Ends.
    destruct (highest P); [apply Qle_real in Ends; lra|discriminate].
  - apply (capped_union _ _ _ Reached Ray).
    intros u Allowed.
    destruct (Rle_dec u (Q2R (cut (stop_at stops k)))); [auto|right; lra].
Qed.
End Tour.
