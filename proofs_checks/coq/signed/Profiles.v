(* How far a profile is from an equilibrium at one price, and what it earns. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia.
From Pricecert Require Import Spec Sums Primitives Reflect NetworkSpec Entries Demand.

(** * The code *)
Open Scope Q_scope.

Definition distance (a b : Q) := if a <=? b then b - a else a - b.

(* How far each buyer is from its best response. *)
Definition gaps (buyers : list buyer) (price : Q) (v : profile) :=
  tabulate (fun i => distance (share_at v i) (response (buyer_at buyers i) price (numerators v) (common_denominator v)))
    (length buyers).

Definition has_residual (buyers : list buyer) (price : Q) (v : profile) (residual : Q) :=
  (0 <? length buyers)%nat && is_profile (length buyers) v && (largest (gaps buyers price v) =? residual).

(* The expected number of sales to the first n customers. *)
Definition sales (n : nat) (v : profile) :=
  ratio (sum_of (fun x => x) (tabulate (fun i => get 0%Z (numerators v) i) n)) (common_denominator v).

(** * Its meaning *)
Open Scope R_scope.

(* [distance] is the absolute difference. *)
Lemma distance_real a b : Q2R (distance a b) = Rabs (Q2R a - Q2R b).
Proof. unfold distance, Rabs; destruct (Qle_cases a b), Rcase_abs; autorewrite with real; lra. Qed.

(* At one price, the profit is the margin on the sales. *)
Lemma profit_at_one_price G cost price v : (0 < common_denominator v)%Z ->
  profit G cost (fun _ => price) (probability v) = (price - cost) * Q2R (sales (size G) v).
Proof.
  intros Over.
  unfold profit, sales.
  rewrite sum_scal, ratio_real, sum_of_tabulate by assumption.
  f_equal.
  unfold Rdiv.
  rewrite Rmult_comm, <- sum_scal.
  apply sum_ext.
  intros.
  apply Rmult_comm.
Qed.

Section Network.
Variables (N : network) (price : Q) (v : profile).
Hypothesis Formed : is_network N = true.
Notation G := (game_of N).
Notation p := (fun _ : nat => Q2R price).
Notation q := (probability v).

(* The residual is the largest gap. *)
Lemma has_residual_sound residual : has_residual (buyers_of N) price v residual = true ->
  (0 < common_denominator v)%Z /\ (forall i, (i < size G)%nat -> 0 <= q i <= 1) /\
  maximum (fun gap => exists i, (i < size G)%nat /\ gap = Rabs (q i - best_response G p q i)) (Q2R residual).
Proof.
  unfold has_residual, gaps.
  autorewrite with tests.
  replace (length (buyers_of N)) with (size G) by (symmetry; apply map_length).
  intros [[Somebody [Over Range]%is_profile_real] <-].
  refine (conj Over (conj Range _)).
  apply largest_tabulate; [assumption|intros i Hi].
  rewrite distance_real, share_at_real, (response_real N Formed p); auto.
Qed.

(* With a residual of 0, the profile is an equilibrium. *)
Lemma no_residual_sound : has_residual (buyers_of N) price v 0 = true ->
  (0 < common_denominator v)%Z /\ equilibrium G p q.
Proof.
  intros (Over & _ & _ & Above)%has_residual_sound.
  split; [assumption|intros i Hi].
  specialize (Above _ (ex_intro _ i (conj Hi eq_refl))).
  revert Above.
  rewrite Q2R_zero.
  unfold Rabs.
  destruct Rcase_abs; lra.
Qed.
End Network.
