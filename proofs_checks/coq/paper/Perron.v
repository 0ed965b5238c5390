(* Lemma B.2, the Perron-Frobenius theorem. The radius is the largest rate by which A stretches a vector >= 0. *)
Require Import Reals Lra Lia.
Require Import Pricecert.Spec Pricecert.Sums.
Require Import Pricecert.paper.Finite Pricecert.paper.Limits Pricecert.paper.Symbols Pricecert.paper.Terms.
Require Import Pricecert.paper.Radius Pricecert.paper.Compact.
Require Pricecert.paper.Statements.
Open Scope R_scope.

(* A matrix is linear. *)
Lemma applied_linear m A c x c' x' i :
  applied m A (fun j => c * x j + c' * x' j) i = c * applied m A x i + c' * applied m A x' i.
Proof. unfold applied. rewrite <- !sum_scal, <- sum_plus. apply sum_ext. intros. ring. Qed.

(* In particular, it keeps a factor. *)
Lemma applied_multiple m A c x i : applied m A (fun j => c * x j) i = c * applied m A x i.
Proof. unfold applied. rewrite <- sum_scal. apply sum_ext. intros. ring. Qed.

(* It keeps the zero vector. *)
Lemma applied_zero m A i : applied m A (flat 0) i = 0.
Proof. apply sum_zero. intros. apply Rmult_0_r. Qed.

(* The identity changes nothing. *)
Lemma applied_identity m x i : (i < m)%nat -> applied m identity x i = x i.
Proof.
  intros Hi. unfold applied, identity. rewrite (sum_single _ _ i Hi).
  - destruct Nat.eq_dec; [ring | easy].
  - intros j _ other. destruct Nat.eq_dec; [congruence | ring].
Qed.

(* The matrix c I - A. *)
Lemma applied_shifted m A c x i : (i < m)%nat ->
  applied m (fun i j => c * identity i j - A i j) x i = c * x i - applied m A x i.
Proof.
  intros Hi. rewrite <- (applied_identity m x i Hi). unfold applied.
  rewrite <- sum_scal, <- sum_minus. apply sum_ext. intros. ring.
Qed.

(* A real eigenvalue >= 0 is its own modulus. *)
Lemma real_eigenvalue m A rate x k : 0 <= rate -> (k < m)%nat -> x k <> 0 ->
  (forall i, (i < m)%nat -> applied m A x i = rate * x i) -> eigenvalue m A rate 0 /\ modulus rate 0 = rate.
Proof.
  intros positive Hk nonzero equation. split.
  - exists x, (flat 0). split; [eauto|]. intros i Hi.
    rewrite applied_zero, equation by assumption. unfold flat. lra.
  - unfold modulus. rewrite Rmult_0_l, Rplus_0_r.
    now apply sqrt_square.
Qed.

(* The square of a modulus. *)
Lemma modulus_square re im : 0 <= modulus re im /\ modulus re im * modulus re im = re * re + im * im.
Proof. split; [apply sqrt_pos | apply sqrt_sqrt; nra]. Qed.

(* Numbers whose sum is 1 have a positive one among them. *)
Lemma positive_entry m x : sum m x = 1 -> exists k, (k < m)%nat /\ 0 < x k.
Proof.
  intros one. destruct (least_ratio m x x) as [none | (k & Hk & positive & _)]; [|eauto].
  apply sum_at_most in none. lra.
Qed.

Section Perron.
Variables (m : nat) (A : nat -> nat -> R).
Hypothesis entries : no_negative_entry m A.

Definition stretches rate := exists v,
  (forall i, (i < m)%nat -> 0 <= v i /\ rate * v i <= applied m A v i) /\ exists k, (k < m)%nat /\ 0 < v k.

(* A keeps the order of vectors. *)
Lemma applied_monotone x x' i : (i < m)%nat -> (forall j, (j < m)%nat -> x j <= x' j) ->
  applied m A x i <= applied m A x' i.
Proof. intros Hi order. apply sum_le. intros j Hj. apply Rmult_le_compat_l; auto. Qed.

(* So it keeps a vector non-negative. *)
Lemma applied_nonnegative x i : (i < m)%nat -> (forall j, (j < m)%nat -> 0 <= x j) -> 0 <= applied m A x i.
Proof. intros Hi positive. rewrite <- (applied_zero m A i). now apply applied_monotone. Qed.

(* If A stretches every entry of some x >= 0 by less than a rate, it stretches no vector by that rate. *)
Lemma no_stretch x rate : (forall i, (i < m)%nat -> 0 <= x i /\ applied m A x i < rate * x i) -> ~ stretches rate.
Proof.
  intros shrinks (v & grows & i & Hi & nonzero).
  destruct (contact m x v) as [zero | (theta & k & Htheta & Hk & _ & touch & under)].
  - apply shrinks.
  - apply grows.
  - specialize (zero i Hi). lra.
  - pose proof (applied_monotone _ _ k Hk under) as order. rewrite applied_multiple in order.
    destruct (shrinks k Hk) as (_ & short), (grows k Hk) as (_ & long). rewrite touch in short. nra.
Qed.

(* An eigenvalue's modulus stretches the moduli of its eigenvector, by the triangle inequality. *)
Lemma eigenvalue_stretches re im : eigenvalue m A re im -> stretches (modulus re im).
Proof.
  intros (u & v & (k & Hk & nonzero) & equation). set (size i := modulus (u i) (v i)).
  assert (sizes : forall i, 0 <= size i /\ size i * size i = u i * u i + v i * v i) by (intros; apply modulus_square).
  exists size. split; [|exists k; split; [assumption | specialize (sizes k); destruct nonzero; nra]].
  intros i Hi. split; [apply sizes|]. destruct (equation i Hi) as (real & imaginary).
  set (a := applied m A u i) in *. set (b := applied m A v i) in *.
  replace (modulus re im * size i) with (modulus a b).
  2:{ unfold size, modulus. rewrite <- sqrt_mult, real, imaginary by nra.
      f_equal. ring. }
  pose proof (applied_monotone _ _ i Hi (fun j _ => sqrt_cauchy a b (u j) (v j))) as cauchy.
  rewrite applied_linear, applied_multiple in cauchy.
  change (a * a + b * b <= modulus a b * applied m A size i) in cauchy.
  pose proof (applied_nonnegative size i Hi (fun j _ => proj1 (sizes j))).
  destruct (modulus_square a b) as (? & square). rewrite <- square in cauchy. nra.
Qed.

(* Where A stretches no vector by a rate > 0, rate * I - A has a non-negative inverse. A / rate is some game's L. *)
Lemma resolvent rate c : 0 < rate -> ~ stretches rate -> (forall i, (i < m)%nat -> 0 <= c i) ->
  exists x, forall i, (i < m)%nat -> 0 <= x i /\ rate * x i = c i + applied m A x i.
Proof.
  intros positive none Pc.
  set (game := {| size := m; low := flat 0; high := flat rate; weight j i := A i j |}).
  set (M := Build_model game (fun _ _ => Rlt_le _ _ positive) (fun j i Hj Hi => entries i j Hi Hj)).
  assert (widths : positive_widths) by (intros i _; unfold width; simpl; unfold flat; lra).
  assert (is_L : forall v i, applied m A v i = rate * L v i).
  { intros. change (applied m A v i = rate * (applied m A v i / (rate - 0))). field. lra. }
  destruct (solution_exists widths (fun _ => true) (fun i => c i / rate)) as (x & (_ & equation) & Px).
  - intros (v & (_ & Pv & grows) & nonzero). apply none. exists v.
    split; [|assumption].
    intros i Hi. split; [now apply Pv|]. rewrite is_L.
    apply Rmult_le_compat_l; [lra | now apply grows].
  - intros i Hi. apply Rle_mult_inv_pos; auto.
  - exists x. intros i Hi. split; [now apply Px|].
    rewrite is_L, (equation i Hi eq_refl). field. lra.
Qed.

Hypothesis some_row : (0 < m)%nat.

(* The rates have a supremum, which is not negative. *)
Lemma largest_stretch : exists rho, 0 <= rho /\ is_lub stretches rho.
Proof.
  assert (at_zero : stretches 0).
  { exists (flat 1). split; [|exists O; split; [assumption | apply Rlt_0_1]].
    intros i Hi. rewrite Rmult_0_l. split; [|apply applied_nonnegative]; auto using Rle_0_1. }
  destruct (bounded_above m (applied m A (flat 1))) as (most & rows).
  destruct (completeness stretches) as (rho & supremum).
  - exists most. intros rate stretched. apply Rnot_lt_le. intros large.
    revert stretched. apply (no_stretch (flat 1)). intros i Hi%rows.
    unfold flat at 1 3. lra.
  - now exists 0.
  - exists rho. split; [now apply supremum | assumption].
Qed.

Variable rho : R.
Hypotheses (rho_nonnegative : 0 <= rho) (supremum : is_lub stretches rho).

Definition nearly_eigenvector e x :=
  sum m x = 1 /\ forall i, (i < m)%nat -> 0 <= x i <= 1 /\ - e <= rho * x i - applied m A x i <= e.

(* Solve ((rho + e) I - A) x = 1. The solution is large, so once it is normalised it is nearly an eigenvector. *)
Lemma nearly_exists e : 0 < e -> exists x, nearly_eigenvector e x.
Proof.
  intros He.
  destruct (resolvent (rho + e) (flat 1)) as (x & solution); [lra | | intros; apply Rle_0_1 |].
  { intros stretched%(proj1 supremum). lra. }
  assert (Px : forall i, (i < m)%nat -> 0 <= x i) by apply solution.
  assert (entry : forall i, (i < m)%nat -> 0 < x i <= sum m x).
  { intros i Hi. split; [|now apply term_le_sum].
    pose proof (applied_nonnegative x i Hi Px). specialize (solution i Hi).
    unfold flat in solution. nra. }
  assert (0 < sum m x) by (specialize (entry O some_row); lra).
  assert (exists c, 0 < c /\ c * sum m x = 1) as (c & Hc & normal).
  { exists (/ sum m x). split; [now apply Rinv_0_lt_compat | field; lra]. }
  assert (small : rho <= rho + e - c).
  { apply supremum. intros rate stretched. apply Rnot_lt_le. intros large.
    revert stretched. apply (no_stretch x).
    intros i Hi. specialize (entry i Hi). specialize (solution i Hi).
    unfold flat in solution. nra. }
  exists (fun i => c * x i). split; [now rewrite sum_scal|].
  intros i Hi. specialize (entry i Hi). destruct (solution i Hi) as (_ & equation).
  unfold flat in equation.
  assert (0 <= c * x i <= 1) by nra. rewrite applied_multiple.
  replace (applied m A x i) with ((rho + e) * x i - 1) by lra. nra.
Qed.

(* Those vectors have a point of accumulation, which is an eigenvector. *)
Lemma eigenvector_exists : exists x, (forall i, (i < m)%nat -> 0 <= x i /\ applied m A x i = rho * x i) /\ sum m x = 1.
Proof.
  destruct (accumulation m nearly_eigenvector) as (z & inherits).
  - intros e e' x larger (one & each). split; [assumption|]. intros i Hi%each. lra.
  - intros e x i (_ & each) Hi. now apply each.
  - exact nearly_exists.
  - exists z. split; [intros i Hi; split|].
    + rewrite <- (applied_identity m z i Hi). apply (inherits (identity i) 0 1).
      intros e x He (_ & each).
      fold (applied m identity x i). rewrite applied_identity by assumption.
      specialize (each i Hi). lra.
    + enough (0 <= applied m (fun i j => rho * identity i j - A i j) z i <= 0) as H.
      { rewrite applied_shifted in H by assumption. lra. }
      apply inherits. intros e x He (_ & each). specialize (each i Hi).
      rewrite <- applied_shifted in each by assumption. unfold applied in each. lra.
    + enough (1 <= sum m (fun j => 1 * z j) <= 1) as H by (rewrite sum_scal in H; lra).
      apply inherits. intros e x He (one & _). rewrite sum_scal. lra.
Qed.

(* So rho is the spectral radius. *)
Lemma is_the_radius : spectral_radius m A rho.
Proof.
  destruct eigenvector_exists as (x & equation & (k & Hk & positive)%positive_entry). split.
  - exists rho, 0. apply (real_eigenvalue m A rho x k); [assumption.. | lra | apply equation].
  - intros re im stretched%eigenvalue_stretches. now apply supremum.
Qed.

End Perron.

(* Lemma B.2. *)
Theorem lemma_B_2 : Statements.lemma_b_2.
Proof.
  intros m A some_row entries.
  destruct (largest_stretch m A entries some_row) as (rho & positive & supremum).
  destruct (eigenvector_exists m A entries some_row rho positive supremum) as (x & eigenvector).
  exists rho, x. auto using is_the_radius.
Qed.
