(* Lemma 3.5: the spectral radius of A >= 0 is below 1 exactly when I - A has a non-negative inverse. *)
Require Import Reals Lra Lia.
Require Import Pricecert.Spec Pricecert.Sums.
Require Import Pricecert.paper.Finite Pricecert.paper.Model Pricecert.paper.Terms.
Require Import Pricecert.paper.Radius Pricecert.paper.Perron.
Require Pricecert.paper.Statements.
Open Scope R_scope.

(* If X Y = I, then X undoes Y. *)
Lemma undoes m X Y v i : (i < m)%nat -> (forall j, (j < m)%nat -> sum m (fun k => X i k * Y k j) = identity i j) ->
  applied m X (applied m Y v) i = v i.
Proof.
  intros Hi product. rewrite <- (applied_identity m v i Hi). unfold applied.
  rewrite (sum_ext _ _ (fun k => sum m (fun j => X i k * (Y k j * v j)))) by (intros; now rewrite sum_scal).
  rewrite sum_swap. apply sum_ext. intros j Hj.
  rewrite <- product, Rmult_comm, <- sum_scal by assumption. apply sum_ext. intros. ring.
Qed.

Section Inverse.
Variables (m : nat) (A : nat -> nat -> R) (rho : R).
Hypotheses (entries : no_negative_entry m A) (radius : spectral_radius m A rho).
Let rest i j := identity i j - A i j.

(* The matrix I - A. *)
Lemma applied_rest x i : (i < m)%nat -> applied m rest x i = x i - applied m A x i.
Proof.
  intros Hi. rewrite <- (Rmult_1_l (x i)), <- applied_shifted by assumption.
  apply sum_ext. intros. unfold rest. ring.
Qed.

(* The radius is at least 1 exactly when A shrinks no entry of some vector >= 0. *)
Lemma radius_stretches : stretches m A 1 <-> 1 <= rho.
Proof.
  destruct radius as ((re & im & reached & is_rho) & most).
  assert (some_row : (0 < m)%nat) by (destruct reached as (_ & _ & (i & Hi & _) & _); lia). split.
  - destruct (largest_stretch m A entries some_row) as (rho' & positive & supremum).
    destruct (is_the_radius m A entries some_row rho' positive supremum) as ((re' & im' & smaller%most & <-) & _).
    intros stretched%(proj1 supremum). lra.
  - intros large. destruct (eigenvalue_stretches m A entries re im reached) as (v & grows & nonzero).
    exists v. split; [|assumption]. intros i Hi%grows. nra.
Qed.

(* With a radius below 1, I - A takes different vectors to different ones. *)
Lemma rest_injective x x' : rho < 1 -> (forall i, (i < m)%nat -> applied m rest x i = applied m rest x' i) ->
  forall k, (k < m)%nat -> x k = x' k.
Proof.
  intros small agree k Hk. destruct (Req_dec (x k) (x' k)) as [| apart]; [assumption|].
  destruct (real_eigenvalue m A 1 (fun i => 1 * x i + -1 * x' i) k) as (too_large%(proj2 radius) & one).
  all: try easy; try lra.
  intros i Hi. specialize (agree i Hi). rewrite !applied_rest in agree by assumption.
  rewrite applied_linear. lra.
Qed.

(* It has an inverse, which is found column by column. *)
Lemma inverse_exists : rho < 1 -> exists B, inverse m rest B /\ no_negative_entry m B.
Proof.
  intros small.
  assert (exists column : nat -> nat -> R, forall j i, (j < m)%nat -> (i < m)%nat ->
    0 <= column j i /\ applied m rest (column j) i = identity i j) as (column & solves).
  { generalize m at 1 as count. induction count as [|j (earlier & IH)]; [exists identity; lia|].
    destruct (resolvent m A entries 1 (fun i => identity i j)) as (x & solution).
    - lra.
    - rewrite radius_stretches. lra.
    - intros. unfold identity. destruct Nat.eq_dec; lra.
    - exists (update earlier j x). intros j' i Hj Hi. unfold update.
      destruct Nat.eq_dec as [-> | other]; [|apply IH; lia].
      rewrite applied_rest by assumption. specialize (solution i Hi). lra. }
  set (B i j := column j i). exists B.
  split; intros i j Hi Hj; [split|]; try now apply solves.
  revert i Hi. apply (rest_injective (applied m B (fun k => rest k j)) (fun i => identity i j) small).
  intros i Hi. rewrite undoes; [|assumption | intros; now apply solves].
  unfold applied, identity. rewrite (sum_single _ _ j Hj); [destruct Nat.eq_dec; [ring | easy]|].
  intros k _ other. destruct Nat.eq_dec; [easy | ring].
Qed.

(* With a non-negative inverse, a vector that A does not shrink is at most 0. *)
Lemma inverse_tells B : inverse m rest B -> no_negative_entry m B -> rho < 1.
Proof.
  intros inverts positive. apply Rnot_le_lt. intros (v & grows & k & Hk & nonzero)%radius_stretches.
  rewrite <- (undoes m B rest v k Hk) in nonzero by (intros; now apply inverts).
  apply (Rlt_not_le _ _ nonzero). rewrite <- (applied_zero m B k).
  apply applied_monotone; [assumption.. |].
  intros j Hj. rewrite applied_rest by assumption. specialize (grows j Hj).
  unfold flat. lra.
Qed.

End Inverse.

Section Game.
Context {M : model}.
Hypothesis widths : positive_widths.
Variable V : nat -> bool.
Definition L_within i j := if (V i && V j)%bool then weight G j i / width i else 0.

(* The matrix L_VV has no negative entry. *)
Lemma L_within_nonnegative : no_negative_entry n L_within.
Proof.
  intros i j Hi Hj. unfold L_within. destruct (V i && V j)%bool; [|lra].
  apply Rle_mult_inv_pos; [now apply is_nonnegative | now apply widths].
Qed.

(* Its rows outside V are 0. *)
Lemma L_within_outside v i : V i = false -> applied n L_within v i = 0.
Proof. intros out. apply sum_zero. intros j _. unfold L_within. rewrite out. apply Rmult_0_l. Qed.

(* On V it is L. *)
Lemma L_within_inside v i : lives_on V v -> V i = true -> applied n L_within v i = L v i.
Proof.
  intros on_V member. unfold L, influence, Rdiv. rewrite Rmult_comm, <- sum_scal.
  apply sum_ext.
  intros j Hj. unfold L_within, Rdiv. rewrite member.
  destruct (V j) eqn:E; simpl; [|rewrite (on_V j Hj E)]; ring.
Qed.

(* So a vector expands on V exactly when L_VV does not shrink it. *)
Lemma expands_stretches : radius_at_least_one V <-> stretches n L_within 1.
Proof.
  split; intros (v & grows & nonzero); exists v; (split; [|assumption]).
  - destruct grows as (on_V & positive & grows). intros i Hi. split; [now apply positive|].
    destruct (V i) eqn:E.
    + rewrite L_within_inside, Rmult_1_l; auto.
    + rewrite L_within_outside, on_V by assumption. lra.
  - assert (on_V : lives_on V v) by (intros i Hi%grows out; rewrite L_within_outside in Hi by assumption; lra).
    repeat split; [assumption | intros i Hi; now apply grows |].
    intros i Hi%grows member. rewrite L_within_inside in Hi by assumption. lra.
Qed.

End Game.

(* Lemma 3.5. *)
Theorem lemma_3_5 : Statements.lemma_3_5.
Proof.
  split.
  - intros m A rho entries radius. split; [now apply inverse_exists|].
    intros (B & inverts & positive). now apply (inverse_tells m A rho entries radius B).
  - intros M V rho widths radius. unfold radius_below_one.
    rewrite (expands_stretches V), (radius_stretches n _ rho (L_within_nonnegative widths V) radius).
    lra.
Qed.
