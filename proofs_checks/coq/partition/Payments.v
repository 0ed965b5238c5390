(* Spans of prices, and the most that one agent brings at any price of a span. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
From Pricecert Require Import Spec Primitives Reflect Entries Demand.

(** * The code *)
Open Scope Q_scope.

(* The prices from [lowest], which is left out if the span is open, up to and including [highest], if that is given. *)
Record span := { lowest : Q; is_open : bool; highest : option Q }.
Definition all_prices := {| lowest := 0; is_open := false; highest := None |}.

(* From the start of one span to the end of another. *)
Definition hull (first last : span) := {| lowest := lowest first; is_open := is_open first; highest := highest last |}.
Definition capped (sp : span) (price : Q) := match highest sp with Some h => smaller price h | None => price end.

(* Every price of the span is above this value. *)
Definition is_above (sp : span) (value : Q) := if is_open sp then value <=? lowest sp else value <? lowest sp.

(* For values from top - width to top, profit rises up to this price, and falls after it. *)
Definition peak_of (cost width top : Q) := larger (top - width) ((top + cost) * (1 # 2)).

Definition most_within (cost width top peak : Q) (sp : span) :=
  if is_above sp top then 0 else
  let price := capped sp (larger peak (lowest sp)) in
  larger 0 ((price - cost) * share_within width (top - price)).

(** * Its meaning *)
Open Scope R_scope.

Definition within (sp : span) (x : R) :=
  Q2R (lowest sp) <= x /\ (is_open sp = true -> Q2R (lowest sp) < x) /\ forall h, highest sp = Some h -> x <= Q2R h.

(* A price between one of each span is in their hull. *)
Lemma within_hull first last a x b : within first a -> within last b -> a <= x <= b -> within (hull first last) x.
Proof.
  intros (Low & Open & _) (_ & _ & High) Between.
  repeat split; simpl.
  - lra.
  - intros Strict%Open.
    lra.
  - intros h Top%High.
    lra.
Qed.

(* At a price above all values, nobody buys. *)
Lemma is_above_real sp top x width :
  is_above sp top = true -> within sp x -> 0 <= width -> demand width (Q2R top - x) = 0.
Proof.
  unfold is_above.
  intros Above (Low & Open & _) Width.
  assert (Dear : Q2R top < x).
  { destruct (is_open sp); autorewrite with tests in Above; [specialize (Open eq_refl)|]; lra. }
  generalize (demand_cases width (Q2R top - x)).
  simpl.
  lra.
Qed.

(* A price y between x and the peak brings at least what x does, if that is anything. *)
Lemma towards_peak cost width top x y : 0 <= width -> cost < x ->
  let peak := Rmax (top - width) ((top + cost) / 2) in
  x <= y <= peak \/ peak <= y <= x ->
  (x - cost) * demand width (top - x) <= Rmax 0 ((y - cost) * demand width (top - y)).
Proof.
  intros Width Margin peak Between.
  apply Rmax_Rle.
  assert (Peak : top - width <= peak /\ (top + cost) / 2 <= peak /\ (peak = top - width \/ peak = (top + cost) / 2)).
  { unfold peak, Rmax.
    destruct Rle_dec; lra. }
  clearbody peak.
  generalize (demand_cases width (top - x)) (demand_cases width (top - y)).
  cbv zeta.
  generalize (demand width (top - x)) (demand width (top - y)).
  intros a b.
  intros [[All ->]|[(_ & _ & ->)|(Some & Share & Sold)]] At_y; [right|left; lra|right].
  - destruct At_y as [[All' ->]|[(Few & None & ->)|(Some' & Share' & Sold')]]; [lra|lra|].
    assert (0 <= (y - (top - width)) * (cost + width - y)) by (apply Rmult_le_pos; lra).
    apply Rle_trans with (top - width - cost); [lra|].
    apply Rmult_le_reg_r with width; [lra|].
    rewrite Rmult_assoc, Sold'.
    lra.
  - apply Rmult_le_reg_r with width; [lra|].
    rewrite !Rmult_assoc, Sold.
    assert (0 <= (y - x) * (top + cost - x - y)) by (destruct Between; nra).
    destruct At_y as [[All' ->]|[(Few & None & ->)|(Some' & Share' & ->)]]; [|lra|lra].
    replace width with (top - y) by lra.
    lra.
Qed.

(* No price of the span brings more than [most_within], from an agent who buys no more than its demand. *)
Lemma most_within_sound cost width top sp x q : 0 <= Q2R width -> within sp x ->
  0 <= q <= demand (Q2R width) (Q2R top - x) ->
  (x - Q2R cost) * q <= Q2R (most_within cost width top (peak_of cost width top) sp).
Proof.
  intros Width Within Bought.
  unfold most_within.
  destruct (is_above sp top) eqn:Above.
  - rewrite (is_above_real sp), Q2R_zero in * by assumption.
    replace q with 0 by lra.
    lra.
  - rewrite larger_real.
    autorewrite with real.
    rewrite share_within_real, Q2R_minus.
    destruct (Rle_dec x (Q2R cost)); [apply Rmax_Rle; left; nra|].
    apply Rle_trans with ((x - Q2R cost) * demand (Q2R width) (Q2R top - x)); [nra|].
    apply towards_peak; [assumption|lra|].
    replace (Rmax _ _) with (Q2R (peak_of cost width top)).
    + destruct Within as (Low & _ & High).
      unfold capped.
      destruct (highest sp) as [h|]; [specialize (High h eq_refl); rewrite smaller_real|].
      all: rewrite larger_real; unfold Rmin, Rmax; repeat destruct Rle_dec; lra.
    + unfold peak_of.
      rewrite larger_real.
      autorewrite with real.
      f_equal.
      replace (Q2R (1 # 2)) with (/ 2) by (unfold Q2R; simpl; lra).
      reflexivity.
Qed.
