(* Section 3.3: Steps 1 to 3 of the line sweep, Lemma B.1 and Lemma 3.3. *)
Require Import Reals Lra Lia.
Require Import Pricecert.Spec Pricecert.Slack Pricecert.paper.Model Pricecert.paper.Terms Pricecert.paper.Radius.
Open Scope R_scope.

Section Step.
Context {M : model}.
Hypothesis widths : positive_widths.

(* The paper's p_t, which may be any price here, and its q^t. *)
Variable t : R.
Local Notation q := (curve Pessimistic t).
Local Notation g := (g t).
Local Notation W := (W t).
Local Notation r := (r t).
Local Notation is_ratio := (is_ratio t).
Local Notation piece := (piece t).

(* g, without its division. *)
Lemma width_g i : (i < n)%nat -> utility (flat t) q i = width i * g i.
Proof. intros wide%widths. unfold g. field. lra. Qed.

(* y is positive. *)
Lemma y_positive i : (i < n)%nat -> 0 < y i.
Proof. intros wide%widths. apply Rdiv_lt_0_compat; lra. Qed.

(* q^t is 0 on Z, g on W and 1 on O. *)
Lemma q_cases i : (i < n)%nat -> q i = if Rlt_dec (g i) 0 then 0 else if Rlt_dec (g i) 1 then g i else 1.
Proof.
  intros Hi. pose proof (widths i Hi).
  pose proof (equilibrium_responds _ q i (Q_equilibrium _ _) Hi) as cases.
  rewrite width_g in cases by assumption.
  repeat destruct Rlt_dec; destruct cases as [| []]; nra.
Qed.

(* So an agent of W is below 1, with no slack. *)
Lemma in_W i : (i < n)%nat -> W i = true -> q i < 1 /\ utility (flat t) q i = width i * q i.
Proof.
  intros Hi. rewrite width_g, q_cases by assumption.
  unfold W. now repeat destruct Rlt_dec.
Qed.

(* Lemma B.1, whenever L_WW has a radius below 1. *)
Lemma steps_defined : radius_below_one W ->
  exists x, solves W y x /\ flat 0 <== x /\ (forall x', solves W y x' -> same x' x).
Proof.
  intros small. destruct (solution_exists widths W y small) as (x & solution & positive).
  - intros i Hi. now apply Rlt_le, y_positive.
  - exists x. eauto using solution_unique.
Qed.

(* Every slope is positive. *)
Lemma slope_positive x i : radius_below_one W -> solves W y x -> (i < n)%nat -> flat 0 <== x /\ 0 < slope x i.
Proof.
  intros (x' & _ & positive' & unique)%steps_defined solution Hi.
  assert (positive : flat 0 <== x).
  { intros j Hj. rewrite (unique x solution j Hj). auto. }
  pose proof (y_positive i Hi). pose proof (L_nonnegative widths x i Hi positive).
  split; [assumption | unfold slope; lra].
Qed.

(* Lemma B.1: Step 2 has one solution, its slopes are positive, and so is e_min. *)
Theorem lemma_B_1 : diagonally_dominant -> exists x,
  solves W y x /\ (forall x', solves W y x' -> same x' x) /\
  (forall i, (i < n)%nat -> 0 < slope x i) /\ forall ratio, is_ratio x ratio -> 0 < ratio.
Proof.
  intros small%(dominant_radius widths W).
  destruct (steps_defined small) as (x & solution & _ & unique).
  assert (rising : forall i, (i < n)%nat -> 0 < slope x i) by (intros; now apply slope_positive).
  exists x. repeat (split; [assumption|]).
  intros ratio (i & Hi%rising & [(in_Z & ->) | (inside & ->)]); apply Rdiv_lt_0_compat; try lra.
  unfold W in inside. repeat destruct Rlt_dec; easy || lra.
Qed.

Section Piece.
Variables (x : nat -> R) (e : R).
Hypotheses (small : radius_below_one W) (solution : solves W y x).
Hypotheses (e_positive : 0 < e) (e_at_most_min : forall ratio, is_ratio x ratio -> e <= ratio).

(* Only W moves. *)
Lemma piece_moves : same (piece x e) (fun i => q i + e * x i).
Proof.
  intros i Hi. destruct solution as (outside & inside).
  specialize (outside i Hi). specialize (inside i Hi).
  rewrite q_cases by assumption. unfold piece, r, slope, W in *.
  destruct (Rlt_dec (g i) 0); [|destruct (Rlt_dec (g i) 1)].
  - rewrite (outside eq_refl). ring.
  - rewrite (inside eq_refl). ring.
  - rewrite (outside eq_refl). ring.
Qed.

(* At the lower price, the piece's own g is r(e). *)
Lemma piece_utility i : (i < n)%nat -> utility (flat (t - e)) (piece x e) i = width i * r x e i.
Proof.
  intros Hi. pose proof (widths i Hi). unfold utility.
  rewrite (influence_ext G _ _ i piece_moves), influence_linear.
  unfold r, slope, y, L, g, utility, flat. field. lra.
Qed.

(* Up to e_min the piece is an equilibrium. *)
Lemma piece_equilibrium : equilibrium G (flat (t - e)) (piece x e).
Proof.
  intros i Hi. apply f_is; [assumption|]. rewrite piece_utility by assumption.
  pose proof (widths i Hi) as wide.
  destruct (slope_positive x i small solution Hi) as (_ & rising).
  assert (rise : 0 < e * slope x i) by nra.
  assert (limited : forall gap, is_ratio x (gap / slope x i) -> e * slope x i <= gap).
  { intros gap most%e_at_most_min. replace gap with (gap / slope x i * slope x i) by (field; lra). nra. }
  unfold responds, piece, r.
  destruct (Rlt_dec (g i) 0) as [in_Z | not_Z]; [|destruct (Rlt_dec (g i) 1) as [in_W | in_O]].
  - assert (e * slope x i <= 0 - g i) by (apply limited; exists i; auto).
    left. nra.
  - assert (e * slope x i <= 1 - g i) as [short | full].
    { apply limited. exists i. unfold W. repeat destruct Rlt_dec; tauto. }
    + right. left. lra.
    + right. right. rewrite full. lra.
  - right. right. nra.
Qed.

(* It is the least: its lead over the least equilibrium lives on W, and L does not shrink that lead. *)
Lemma piece_is_least : same (curve Pessimistic (t - e)) (piece x e).
Proof.
  set (z := curve Pessimistic (t - e)).
  assert (under : z <== piece x e) by apply (Q_extreme Pessimistic), piece_equilibrium.
  assert (over : q <== z) by (apply curve_falls; lra).
  enough (no_lead : (fun i => piece x e i + -1 * z i) <== flat 0).
  { intros i Hi. specialize (under i Hi). specialize (no_lead i Hi). unfold flat in no_lead. lra. }
  apply (comparison widths W); [assumption | |]; intros i Hi member.
  - specialize (under i Hi). specialize (over i Hi).
    rewrite piece_moves, (proj1 solution i Hi member) in * by assumption. lra.
  - pose proof (widths i Hi) as wide. apply (Rmult_le_reg_l (width i)); [assumption|].
    rewrite <- (width_L widths), influence_linear by assumption.
    pose proof (influence_monotone _ _ i Hi under). specialize (under i Hi).
    destruct (equilibrium_responds _ _ i piece_equilibrium Hi) as [| []].
    all: destruct (equilibrium_responds _ z i (Q_equilibrium _ _) Hi) as [| []]; unfold utility in *; nra.
Qed.

End Piece.

(* Lemma 3.3. Lemma B.1 shows that x exists, and that each of the finitely many ratios is positive. *)
Theorem lemma_3_3 x e : diagonally_dominant -> solves W y x ->
  0 < e -> (forall ratio, is_ratio x ratio -> e <= ratio) -> same (curve Pessimistic (t - e)) (piece x e).
Proof. intros small%(dominant_radius widths W). now apply piece_is_least. Qed.

End Step.
