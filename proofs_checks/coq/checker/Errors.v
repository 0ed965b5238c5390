(* The worst case is within the errors, and no instance within them has a lower extreme equilibrium. *)
Require Import List Bool QArith Reals Lra Lia Psatz.
Require Import Pricecert.Spec Pricecert.Extremes Pricecert.checker.Rows.
Open Scope R_scope.

Section Errors.
Variable P : problem.
Hypothesis Formed : well_formed P = true.

(* Anything from the worst case to the stated instance is within the errors. *)
Lemma scaled_within values weights :
  1 - Q2R (value_error P) <= values <= 1 -> 1 - Q2R (weight_error P) <= weights <= 1 ->
  within_errors P (scaled P values weights).
Proof.
  intros Values Weights; destruct (errors_are_shares P Formed) as [X Y].
  split; [reflexivity|split]; intros i Hi; destruct (agent_formed P Formed i Hi) as [Interval _]; simpl; [nra|].
  split; [nra|split; [nra|intros j _]].
  generalize (stated_weights P Formed j i Hi); nra.
Qed.

(* Each instance within the errors is at least as favourable as the worst case. *)
Lemma within_dominates G : within_errors P G -> dominates G (worst P).
Proof.
  intros (Size & _ & Within); rewrite Size in Within; split; [assumption|intros i (Low & High & Weights)%Within].
  split; [tauto|split; [tauto|apply Weights]].
Qed.

(* So it has at least as many buyers, at every price and on both sides. *)
Theorem worst_is_worst G t q q' :
  within_errors P G -> outcome P (worst P) t q -> outcome P G t q' -> below (worst P) q q'.
Proof.
  intros Within; apply extreme_monotone; auto using worst_ordered, worst_nonnegative, within_dominates.
  - apply Within.
  - intros i _; apply Rle_refl.
Qed.

(* And it has both extreme equilibria. *)
Theorem formed_well_posed : well_posed P.
Proof.
  destruct (errors_are_shares P Formed) as [X Y].
  split; [|split]; [apply scaled_within; lra..|intros G t Within].
  apply extreme_exists; [apply Within|].
  destruct (within_dominates G Within) as [Size Better]; intros j i; rewrite Size; intros Hj Hi.
  apply Rle_trans with (weight (worst P) j i); [apply worst_nonnegative|apply Better]; assumption.
Qed.
End Errors.
