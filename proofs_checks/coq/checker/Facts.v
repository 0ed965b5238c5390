(* A fact bounds the extreme equilibrium on a stretch of parameters. Its arc says what follows for the profit. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack Pricecert.Markets Pricecert.Lift.
From Pricecert.checker Require Import Primitives Reflect Rows Positions.

(** * The code *)
Open Scope Q_scope.

(* Whether a vector is known to be a lower bound, and an upper bound. If it is both, it is exact. *)
Record known := { is_lower : bool; is_upper : bool }.
Definition is_exact k := is_lower k && is_upper k.
Definition by_side S (is_bound is_barrier : bool) :=
  if upwards S then Build_known is_bound is_barrier else Build_known is_barrier is_bound.
(* One vector on a stretch, or the open segment between two positions. *)
Inductive fact := Flat (s : stretch) (e : position) (k : known) | Sloped (a b : position) (k : known).

Record arc := { domain : stretch; status : known; constant : Q; linear : Q; quadratic : Q }.
Definition no_arc := Build_arc (At 0) (Build_known false false) 0 0 0.
Definition height a t := constant a + t * (linear a + t * quadratic a).

Definition flat_arc (s : stretch) k l := Build_arc s k (fixed l) (rated l) 0.
Definition arc_of (f : fact) := match f with
  | Flat s e k => flat_arc s k (line e)
  | Sloped a b k =>
      let run := parameter b - parameter a in
      let fixed_slope := (fixed (line b) - fixed (line a)) / run in
      let rated_slope := (rated (line b) - rated (line a)) / run in
      {| domain := if 0 <? run then Between (parameter a) (parameter b) else Between (parameter b) (parameter a);
         status := k; constant := fixed (line a) - parameter a * fixed_slope;
         linear := fixed_slope + rated (line a) - parameter a * rated_slope; quadratic := rated_slope |}
  end.

(* A bound on demand is one on profit only where no sale makes a loss. *)
Definition no_loss_from S t := one_price S && (unit_cost S <=? t).
Definition applies_from S a t := is_exact (status a) || no_loss_from S t.

Definition has_point (s : stretch) t := match s with
  | At u => t =? u | Between a b => (a <? t) && (t <? b) | Above a => a <? t | Below b => t <? b end.
Definition has_interval (s : stretch) from to := match s with
  | At _ => false | Between a b => (a <=? from) && (to <=? b) | Above a => a <=? from | Below b => to <=? b end.

(** * Its meaning *)
Open Scope R_scope.

Definition real_height a (u : R) := Q2R (constant a) + u * (Q2R (linear a) + u * Q2R (quadratic a)).

(* The arc's height at a rational is its real height. *)
Lemma height_real a t : Q2R (height a t) = real_height a (Q2R t).
Proof. unfold height; autorewrite with real; reflexivity. Qed.

(* A stretch holds a point, or an open interval, if the test says so. *)
Lemma has_point_real s t : has_point s t = true -> inside s (Q2R t).
Proof. destruct s; simpl; autorewrite with tests; auto. Qed.

Lemma has_interval_real s from to u : has_interval s from to = true -> Q2R from < u < Q2R to -> inside s u.
Proof. destruct s; simpl; [discriminate|autorewrite with tests; lra..]. Qed.

Section Facts.
Variable P : problem.
Hypothesis Formed : well_formed P = true.
Notation G := (worst P).
Notation s := (side_of P).
Notation S := (setting_of P).

(* At each parameter there is an extreme equilibrium, and so a profit. *)
Lemma outcome_exists u : exists q, outcome P G u q.
Proof. apply market_extreme_exists, worst_proper, Formed. Qed.

Lemma earns_something u : exists earned, earns P G u earned.
Proof. destruct (outcome_exists u) as [q Outcome]; eexists; exists q; auto. Qed.

Definition brackets k u x := forall q, outcome P G u q ->
  (is_lower k = true -> below G x q) /\ (is_upper k = true -> below G q x).

Definition true_fact f := match f with
  | Flat stretch e k => measured P e /\ forall u, inside stretch u -> brackets k u (vector e)
  | Sloped a b k => let t := Q2R (parameter a) in let t' := Q2R (parameter b) in
      measured P a /\ measured P b /\ t <> t' /\
      forall l, 0 < l < 1 -> brackets k (t + l * (t' - t)) (mix l (vector a) (vector b))
  end.

(* The extreme equilibrium lies beyond what precedes it, and before a barrier. *)
Lemma by_side_sound is_bound is_barrier u x :
  (is_bound = true -> forall q, outcome P G u q -> before s G x q) ->
  (is_barrier = true -> market_barrier s G (prices P u) x) -> brackets (by_side S is_bound is_barrier) u x.
Proof.
  intros Near Barrier q Outcome.
  assert (Far := fun H => market_barrier_rule s G (worst_proper P Formed) _ q x Outcome (Barrier H)).
  specialize (fun H => Near H q Outcome).
  clear - Near Far.
  unfold by_side.
  simpl upwards.
  unfold before in *.
  destruct s; simpl in *; split; intros Known i Hi; (specialize (Near Known i Hi) || specialize (Far Known i Hi)); lra.
Qed.

(* A bound precedes the extreme equilibrium. *)
Lemma bound_before u x : bound s G (prices P u) x -> forall q, outcome P G u q -> before s G x q.
Proof. intros Bound q [Equilibrium _]; auto. Qed.

(* A vector that is both a lower and an upper bound is the extreme equilibrium. *)
Lemma exact_outcome k u x : is_exact k = true -> brackets k u x -> outcome P G u x.
Proof.
  intros [Lower Upper]%andb_prop Brackets.
  destruct (outcome_exists u) as [q Outcome].
  apply (market_extreme_ext _ _ (prices P u) _ q); [intros i Hi; split; [reflexivity|]|assumption].
  destruct (Brackets q Outcome) as [Above Below].
  apply Rle_antisym; [apply Below|apply Above]; assumption.
Qed.

(* Where no sale makes a loss, more buyers make more profit. *)
Lemma profit_le (H : game) t u x y : size H = size G -> no_loss_from S t = true -> Q2R t <= u -> below G x y ->
  profit G (Q2R (sale_cost P)) (prices P u) x <= profit H (Q2R (sale_cost P)) (prices P u) y.
Proof.
  intros Size [One Cost%Qle_real]%andb_prop Later Below.
  unfold profit.
  rewrite Size.
  apply sum_le.
  intros i Hi.
  rewrite (proj2 (one_price_describes P u i One Hi)).
  simpl in Cost.
  apply Rmult_le_compat_l; [lra|auto].
Qed.

Definition true_arc a := forall t u earned, applies_from S a t = true -> Q2R t <= u -> inside (domain a) u ->
  earns P G u earned ->
  (is_lower (status a) = true -> real_height a u <= earned) /\
  (is_upper (status a) = true -> earned <= real_height a u).

(* An arc that knows nothing is true. *)
Lemma no_arc_true : true_arc no_arc.
Proof. split; discriminate. Qed.

(* An arc is true if its height is everywhere the profit of a vector that is known as the arc says. *)
Lemma arc_from_vectors a : (forall u, inside (domain a) u ->
  exists x, brackets (status a) u x /\ real_height a u = profit G (Q2R (sale_cost P)) (prices P u) x) -> true_arc a.
Proof.
  intros Vectors t u earned Applies Later Inside (q & Outcome & ->).
  destruct (Vectors u Inside) as (x & Brackets & ->).
  apply orb_prop in Applies as [Exact|NoLoss].
  - rewrite (profit_ext G _ _ q x); [split; intros; apply Rle_refl|].
    apply (market_extreme_unique s G _ q x Outcome), (exact_outcome _ u x Exact Brackets).
  - destruct (Brackets q Outcome); split; intros; apply (profit_le G t); auto.
Qed.

(* The arc of one vector is its profit. *)
Lemma flat_arc_sound stretch k l x : true_line P l x -> (forall u, inside stretch u -> brackets k u x) ->
  true_arc (flat_arc stretch k l).
Proof.
  intros Line Brackets.
  apply arc_from_vectors.
  intros u Inside.
  exists x.
  split; [apply Brackets, Inside|].
  rewrite Line.
  unfold real_height; simpl.
  rewrite Q2R_zero; ring.
Qed.

(* The profit is linear in the vector, so along a segment it is this quadratic. *)
Lemma arc_of_sound f : true_fact f -> true_arc (arc_of f).
Proof.
  destruct f as [stretch e k|a b k].
  - intros [E Brackets].
    apply (flat_arc_sound _ _ _ (vector e)); [apply E|assumption].
  - intros (A & B & Apart & Brackets).
    apply arc_from_vectors.
    intros u.
    unfold real_height.
    cbn [arc_of domain status constant linear quadratic].
    set (t := Q2R (parameter a)) in *.
    set (t' := Q2R (parameter b)) in *.
    intros Inside.
    assert (Here : u = t + (u - t) / (t' - t) * (t' - t)) by (field; lra).
    assert (Share : 0 < (u - t) / (t' - t) < 1).
    { set (l := (u - t) / (t' - t)) in *.
      destruct (0 <? _)%Q; simpl in Inside; fold t t' in Inside; nra. }
    exists (mix ((u - t) / (t' - t)) (vector a) (vector b)).
    split; [rewrite Here at 1; auto|].
    unfold profit.
    rewrite sum_mix.
    generalize (line_true P a A u) (line_true P b B u).
    unfold profit.
    intros -> ->.
    autorewrite with real.
    rewrite !Q2R_quotient; autorewrite with real; fold t t'; [field|..]; lra.
Qed.
End Facts.
