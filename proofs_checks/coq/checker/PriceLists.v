(* The claim about a list of prices. Each price lies under an upper arc. A long ladder is taken in runs of rungs. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
Require Import Pricecert.Spec.
From Pricecert.checker Require Import Primitives Reflect Rows Facts Tour.

(** * The code *)
Open Scope Q_scope.

Definition flat_ceiling (amount : Q) := Build_ceiling amount Anywhere Anywhere.
(* With one price, nothing up to t makes a profit. *)
Definition loses_up_to S (amount t : Q) := one_price S && (t <=? unit_cost S) && (0 <=? amount).
Definition price_fits S arcs amount (index : Z) (t : Q) :=
  loses_up_to S amount t || point_fits S (flat_ceiling amount) (arc_at arcs index) t.

(* A whole number of spacings lies between the first price and t. *)
Definition is_rung (first spacing t : Q) := (denominator ((t - first) / spacing) =? 1)%Z.

(* The stops are rungs. Two that follow each other are neighbours, or else one arc holds all between them. *)
Definition ladder_fits S arcs amount stops (first last spacing : Q) :=
  Nat.ltb 0 (length stops) && (cut (stop_at stops 0) <=? first) && all_below (fun k =>
    let now := stop_at stops k in
    is_rung first spacing (cut now) && price_fits S arcs amount (arc_on now) (cut now) &&
    if Nat.ltb (Datatypes.S k) (length stops) then
      let next := cut (stop_at stops (Datatypes.S k)) in
      (next <=? cut now + spacing) || loses_up_to S amount next ||
      cell_fits S (flat_ceiling amount) (arc_at arcs (arc_after now)) (cut now) next
    else last <? cut now + spacing) (length stops).

(* For a list that is written out, stop k names the arc that holds price k. *)
Definition shows_among S arcs stops (choices : price_list) (t amount : Q) := match choices with
  | Listed listed => existsb (fun u => t =? u) listed && Nat.eqb (length stops) (length listed) &&
      all_below (fun k => price_fits S arcs amount (arc_on (stop_at stops k)) (get 0 listed k)) (length listed)
  | Ladder first last spacing => (0 <? spacing) && (first <=? t) && (t <=? last) && is_rung first spacing t &&
      ladder_fits S arcs amount stops first last spacing
  end.

(** * Its meaning *)
Open Scope R_scope.

(* A rung is the first price plus a whole number of spacings. *)
Lemma is_rung_real first spacing t : 0 < Q2R spacing -> is_rung first spacing t = true ->
  exists k : Z, Q2R t = Q2R first + IZR k * Q2R spacing.
Proof.
  intros Spacing Whole%Z.eqb_eq.
  exists (numerator ((t - first) / spacing)).
  rewrite numerator_real, Whole, Q2R_quotient, Q2R_minus by lra.
  field; lra.
Qed.

(* No rung lies strictly between two neighbours. *)
Lemma next_rung first spacing t k : 0 < Q2R spacing -> is_rung first spacing t = true ->
  let u := Q2R first + INR k * Q2R spacing in Q2R t < u -> Q2R t + Q2R spacing <= u.
Proof.
  intros Spacing [j ->]%(is_rung_real _ _ _ Spacing); cbv zeta.
  rewrite INR_IZR_INZ.
  intros Later.
  assert (Next : (j < Z.of_nat k)%Z) by (apply lt_IZR; nra).
  apply Zlt_le_succ, IZR_le in Next.
  rewrite succ_IZR in Next; nra.
Qed.

Section PriceLists.
Variables (P : problem) (arcs : list arc) (amount : Q).
Hypotheses (Formed : well_formed P = true) (Arcs : Forall (true_arc P) arcs).
Notation S := (setting_of P).

Definition within_amount u := forall earned, earns P (worst P) u earned -> earned <= Q2R amount.

(* A price up to the cost is within the amount. *)
Lemma loses_real t u : loses_up_to S amount t = true -> u <= Q2R t -> within_amount u.
Proof.
  unfold loses_up_to.
  autorewrite with tests real.
  cbn [unit_cost setting_of].
  intros [[One Cost] Amount] Lower earned Earns.
  apply (loss_below_cost P Formed u earned One) in Earns; lra.
Qed.

(* So is one that fits. *)
Lemma price_fits_real index t : price_fits S arcs amount index t = true -> within_amount (Q2R t).
Proof.
  intros [Loses|Fits]%orb_prop; [apply (loses_real t); [assumption|lra]|intros earned Earns].
  apply (point_capped P _ _ _ (arc_at_true P arcs index Arcs)) in Fits as [Under _].
  apply (Under (Q2R t)); auto.
Qed.

(* By induction along the stops, so is each rung. *)
Lemma ladder_real stops first last spacing u : 0 < Q2R spacing ->
  ladder_fits S arcs amount stops first last spacing = true -> on_list (Ladder first last spacing) u -> within_amount u.
Proof.
  intros Spacing [[Some%Nat.ltb_lt Start%Qle_real]%andb_prop Each]%andb_prop (m & Rung & Within).
  rewrite all_below_true in Each.
  cbv zeta in Each.
  assert (Beyond : forall k, (k < length stops)%nat -> let t := Q2R (cut (stop_at stops k)) in t <= u ->
    within_amount u \/ t + Q2R spacing <= u).
  { intros k [[Whole Fits%price_fits_real]%andb_prop _]%Each%andb_prop t [Later| <-]; [right|auto].
    rewrite Rung in *.
    apply next_rung; assumption. }
  assert (Reached : forall k, (k < length stops)%nat -> within_amount u \/
    Q2R (cut (stop_at stops k)) + Q2R spacing <= u).
  { induction k as [|k IH]; intros Hk; [apply (Beyond _ Hk); generalize (pos_INR m); nra|].
    destruct (IH ltac:(lia)) as [|Later]; [auto|].
    destruct (Rle_dec (Q2R (cut (stop_at stops (Datatypes.S k)))) u); [apply Beyond; assumption|left].
    destruct (andb_prop _ _ (Each k ltac:(lia))) as [_ Run].
    rewrite (proj2 (Nat.ltb_lt _ _) Hk) in Run.
    rewrite !orb_true_iff, Qle_real, Q2R_plus in Run.
    destruct Run as [[|Loses]|Cell]; [lra|apply (loses_real _ u Loses); lra|].
    apply (cell_capped P _ _ _ _ (arc_at_true P arcs _ Arcs)) in Cell as [Under _].
    intros earned Earns.
    apply (Under u); [lra|assumption]. }
  destruct (length stops) as [|k]; [lia|].
  destruct (Reached k ltac:(lia)) as [|Later]; [assumption|].
  destruct (andb_prop _ _ (Each k ltac:(lia))) as [_ Last].
  rewrite Nat.ltb_irrefl, Qlt_real, Q2R_plus in Last; lra.
Qed.

(* The claim that no price of the list earns more. *)
Theorem among_sound stops choices t : shows_among S arcs stops choices t amount = true ->
  holds P (Among choices t amount).
Proof.
  destruct choices as [listed|first last spacing]; cbn [shows_among]; autorewrite with tests real.
  - rewrite existsb_exists, all_below_true.
    intros [[(u & Listed & Same%Qeq_real) _] Each].
    split; [exists u; auto|].
    intros v earned (price & (k & Hk & <-)%(In_nth _ _ 0%Q) & ->).
    apply (price_fits_real _ _ (Each k Hk)).
  - intros [[[[Spacing First] Last] [k Rung]%(is_rung_real _ _ _ Spacing)] Fits].
    split.
    + exists (Z.to_nat k).
      rewrite INR_IZR_INZ, Z2Nat.id by (apply le_IZR; nra); auto.
    + intros u earned Listed.
      apply (ladder_real _ _ _ _ u Spacing Fits Listed).
Qed.
End PriceLists.
