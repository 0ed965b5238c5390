(* One player's half of the gadget of Theorem 4.1: its m strategies x and their judges u, facing n strategies y. *)
Require Import Reals Lra Lia.
From Pricecert Require Import Spec Sums Counting Nash.
Open Scope R_scope.

(* The paper's med{0, 1, z}. *)
Definition med z := Rmax 0 (Rmin 1 z).
(* The response of U i j when row j earns [gain] more than row i. *)
Definition verdict delta gain := med ((delta * delta - delta + gain) / (delta * delta)).

(* The conditions displayed in the paper's proof. [close] compares a probability with its best response. *)
Definition rests (close : R -> R -> Prop) m n A delta (x y : nat -> R) (u : nat -> nat -> R) :=
  forall i, (i < m)%nat ->
    close (x i) (med (1 / 2 - sum m (u i))) /\
    forall j, (j < m)%nat -> close (u i j) (verdict delta (payoff n A y j - payoff n A y i)).
Definition within delta q response := 0 <= q <= 1 /\ response - delta < q < response + delta.

(* The three pieces of the median. *)
Lemma med_cases z : z <= 0 /\ med z = 0 \/ 0 <= z <= 1 /\ med z = z \/ 1 <= z /\ med z = 1.
Proof.
  unfold med, Rmax, Rmin.
  destruct (Rle_dec 1 z); destruct Rle_dec; lra.
Qed.

(* A judge starts to buy at a gain of delta − delta², and buys for sure from delta on. *)
Lemma verdict_cases delta gain : 0 < delta ->
  gain <= delta - delta * delta /\ verdict delta gain = 0 \/
  0 <= verdict delta gain <= 1 /\ gain = delta - delta * delta + verdict delta gain * (delta * delta) \/
  delta <= gain /\ verdict delta gain = 1.
Proof.
  intros Positive; unfold verdict.
  set (z := _ / _).
  assert (Gain : gain = delta - delta * delta + z * (delta * delta)) by (unfold z; field; lra).
  assert (0 < delta * delta) by nra.
  destruct (med_cases z) as [(Low & ->)|[(Middle & ->)|(High & ->)]].
  - left; nra.
  - right; left; lra.
  - right; right; nra.
Qed.

(* No judge objects to a row that is not beaten. *)
Lemma verdict_unbeaten delta gain : 0 < delta <= 1 -> gain <= 0 -> verdict delta gain = 0.
Proof.
  intros Delta Unbeaten.
  assert (0 < delta * delta <= delta) by nra.
  destruct (verdict_cases delta gain) as [|[|]]; nra.
Qed.

(* A vector with no negative entry and a positive sum normalises to a strategy. *)
Lemma normalised_mixed m x : (forall i, (i < m)%nat -> 0 <= x i) -> 0 < sum m x -> mixed_strategy m (normalised m x).
Proof.
  intros Sign Mass; unfold normalised; split.
  - intros i Hi.
    apply Rmult_le_pos; auto with real.
  - rewrite (sum_ext m _ (fun i => / sum m x * x i)) by (intros; lra).
    rewrite sum_scal; field; lra.
Qed.

(* Normalising divides the regret by the opponent's mass, of which a floor is known. *)
Lemma normalised_regret m n A x y gain floor : 0 < sum m x -> 0 < floor <= sum n y -> 0 <= gain ->
  regret_below m n A x y gain -> regret_below m n A (normalised m x) (normalised n y) (gain / floor).
Proof.
  intros Own Floor Gain Regret i j Hi Hj Played.
  assert (Payoff : forall r, payoff n A y r = sum n y * payoff n A (normalised n y) r).
  { intros r; unfold payoff, normalised.
    rewrite <- sum_scal.
    apply sum_ext; intros; field; lra. }
  assert (Weight : x i = sum m x * normalised m x i) by (unfold normalised; field; lra).
  assert (Before : payoff n A y j - payoff n A y i < gain) by (apply Regret; auto; nra).
  rewrite !Payoff in Before.
  assert (Bound : gain = gain / floor * floor) by (field; lra).
  assert (0 <= gain / floor) by nra.
  apply (Rmult_lt_reg_l (sum n y)); nra.
Qed.

(** * Exact equilibria *)

Section Exact.
Context {m n : nat} {A : matrix} {delta : R} {x y : nat -> R} {u : nat -> nat -> R}.
Hypotheses (Rows : (0 < m)%nat) (Delta : 0 < delta <= 1) (Rests : rests eq m n A delta x y u).

(* No entry of x is negative. *)
Lemma exact_sign i : (i < m)%nat -> 0 <= x i.
Proof.
  intros Hi; destruct (Rests i Hi) as (-> & _).
  apply Rmax_l.
Qed.

(* No judge stops a best row, so that row alone has a mass of 1/2. *)
Lemma exact_mass : 1 / 2 <= sum m x.
Proof.
  destruct (argmax m (payoff n A y) Rows) as (t & Ht & Best).
  destruct (Rests t Ht) as (Row & Judges).
  rewrite sum_zero in Row.
  - pose proof (term_le_sum m x t Ht exact_sign).
    pose proof (med_cases (1 / 2 - 0)); lra.
  - intros j Hj; rewrite Judges by assumption.
    apply verdict_unbeaten, Rle_minus; auto.
Qed.

(* Each judge of a row that is played buys with less than 1/2. *)
Lemma exact_gain : regret_below m n A x y (delta - delta * delta / 2).
Proof.
  intros i j Hi Hj Played.
  destruct (Rests i Hi) as (Row & Judges).
  assert (u i j <= sum m (u i)).
  { apply term_le_sum; [assumption|].
    intros l Hl; rewrite Judges by assumption; apply Rmax_l. }
  assert (Lenient : u i j < 1 / 2) by (pose proof (med_cases (1 / 2 - sum m (u i))); lra).
  rewrite Judges in Lenient by assumption.
  assert (0 < delta * delta) by nra.
  destruct (verdict_cases delta (payoff n A y j - payoff n A y i)) as [|[|]]; nra.
Qed.

(* This player's part of the claim, given the other's mass. *)
Lemma exact_player : 1 / 2 <= sum n y ->
  mixed_strategy m (normalised m x) /\
  regret_below m n A (normalised m x) (normalised n y) (2 * delta - delta * delta).
Proof.
  intros Other; pose proof exact_mass; split.
  - apply normalised_mixed; [exact exact_sign|lra].
  - replace (2 * delta - delta * delta) with ((delta - delta * delta / 2) / (1 / 2)) by field.
    apply normalised_regret; [lra|lra|nra|exact exact_gain].
Qed.
End Exact.

(** * Approximate equilibria *)

(* Rounding keeps an entry above delta and drops any other. *)
Lemma rounded_cases delta x i : delta < x i /\ rounded delta x i = x i \/ x i <= delta /\ rounded delta x i = 0.
Proof. unfold rounded; destruct Rlt_dec; lra. Qed.

(* Rounding leaves no negative entry. *)
Lemma rounded_sign delta x i : 0 < delta -> 0 <= rounded delta x i.
Proof. pose proof (rounded_cases delta x i); lra. Qed.

(* If the floor is at least delta, the largest entry survives rounding. *)
Lemma rounded_mass n delta y : 0 < delta <= norm_floor n delta -> norm_within n delta y ->
  norm_floor n delta <= sum n (rounded delta y).
Proof.
  intros Delta ((t & Ht & Large) & _).
  assert (rounded delta y t <= sum n (rounded delta y)).
  { apply term_le_sum; [assumption|intros; apply rounded_sign; lra]. }
  pose proof (rounded_cases delta y t); lra.
Qed.

(* So at most n − 1 entries are dropped, and each moves a difference of payoffs by at most 2·delta. *)
Lemma rounded_gain m n A delta y i j : bounded m n A -> (i < m)%nat -> (j < m)%nat ->
  0 < delta <= norm_floor n delta -> norm_within n delta y -> (forall k, (k < n)%nat -> 0 <= y k) ->
  payoff n A (rounded delta y) j - payoff n A (rounded delta y) i
  <= payoff n A y j - payoff n A y i + 2 * (INR n - 1) * delta.
Proof.
  intros Bounded Hi Hj Delta ((t & Ht & Large) & _) Sign.
  set (y' := rounded delta y).
  set (spare k := 2 * delta - ((A j k * y' k - A i k * y' k) - (A j k * y k - A i k * y k))).
  assert (Kept : spare t = 2 * delta).
  { unfold spare, y'; destruct (rounded_cases delta y t) as [(_ & ->)|]; lra. }
  assert (Total : spare t <= sum n spare).
  { apply term_le_sum; [assumption|intros k Hk].
    pose proof (Bounded i k Hi Hk); pose proof (Bounded j k Hj Hk); pose proof (Sign k Hk).
    unfold spare, y'; destruct (rounded_cases delta y k) as [(_ & ->)|(Small & ->)]; nra. }
  rewrite Kept in Total; unfold spare in Total.
  rewrite !sum_minus, (sum_constant n (fun _ => 2 * delta) (2 * delta)) in Total by reflexivity.
  unfold payoff; lra.
Qed.

Section Approximate.
Context {m n : nat} {A : matrix} {delta : R} {x y : nat -> R} {u : nat -> nat -> R}.
Hypotheses (Rows : (0 < m)%nat) (Rests : rests (within delta) m n A delta x y u).

(* The m judges of a best row are each below delta, and no judge helps a row. *)
Lemma approximate_norm : 0 < delta <= 1 -> norm_within m delta x.
Proof.
  intros Delta; split.
  - destruct (argmax m (payoff n A y) Rows) as (t & Ht & Best).
    exists t; split; [assumption|].
    destruct (Rests t Ht) as ((_ & Row) & Judges).
    assert (sum m (u t) <= INR m * delta).
    { apply sum_at_most; intros j Hj.
      destruct (Judges j Hj) as (_ & Judge).
      rewrite verdict_unbeaten in Judge by auto using Rle_minus; lra. }
    assert (0 <= sum m (u t)) by (apply sum_nonneg; apply Judges).
    unfold norm_floor; pose proof (med_cases (1 / 2 - sum m (u t))); lra.
  - intros i Hi; destruct (Rests i Hi) as ((_ & Row) & Judges).
    assert (0 <= sum m (u i)) by (apply sum_nonneg; apply Judges).
    pose proof (med_cases (1 / 2 - sum m (u i))); lra.
Qed.

(* A row that is beaten by delta has a judge above 1 − delta, which keeps it below delta. *)
Lemma approximate_gain : 0 < delta <= 1 / 2 -> regret_below m n A (rounded delta x) y delta.
Proof.
  intros Delta i j Hi Hj Played.
  assert (delta < x i) by (pose proof (rounded_cases delta x i); lra).
  destruct (Rests i Hi) as ((_ & Row) & Judges).
  assert (u i j <= sum m (u i)) by (apply term_le_sum; [assumption|apply Judges]).
  assert (u i j < 1 / 2) by (pose proof (med_cases (1 / 2 - sum m (u i))); lra).
  destruct (Judges j Hj) as (_ & Judge).
  set (gain := payoff n A y j - payoff n A y i) in *.
  assert (verdict delta gain < 1) by lra.
  assert (0 < delta * delta) by nra.
  destruct (verdict_cases delta gain) as [|[|]]; nra.
Qed.

(* This player's part of the claim, given the other's norm. *)
Lemma approximate_player : bounded m n A -> 0 < delta <= norm_floor m delta -> delta <= norm_floor n delta ->
  norm_within n delta y -> (forall k, (k < n)%nat -> 0 <= y k) ->
  let x' := normalised m (rounded delta x) in
  mixed_strategy m x' /\ regret_below m n A x' (normalised n (rounded delta y)) (regret_bound n delta).
Proof.
  intros Bounded Delta Floor Norm Sign.
  assert (Half : 0 < delta <= 1 / 2) by (unfold norm_floor in Delta; pose proof (pos_INR m); nra).
  assert (norm_floor m delta <= sum m (rounded delta x)) by (apply rounded_mass, approximate_norm; lra).
  assert (norm_floor n delta <= sum n (rounded delta y)) by (apply rounded_mass; [lra|assumption]).
  assert (1 <= INR n) by (destruct Norm as ((t & Ht & _) & _); apply (le_INR 1); lia).
  split.
  - apply normalised_mixed; [intros; apply rounded_sign|]; lra.
  - apply normalised_regret; [lra|lra|nra|].
    intros i j Hi Hj Played.
    pose proof (approximate_gain Half i j Hi Hj Played).
    pose proof (rounded_gain m n A delta y i j Bounded Hi Hj ltac:(lra) Norm Sign).
    lra.
Qed.
End Approximate.
