(* Theorem 4.2, corrected: a small grid of group prices earns 1 - e of what any prices earn. *)
Require Import Reals ZArith List Lra Lia.
Require Import Pricecert.Spec Pricecert.Sums.
Require Import Pricecert.paper.Finite Pricecert.paper.Model.
Open Scope R_scope.

(* The reals are Archimedean. *)
Lemma natural_above x : exists m, x <= INR m.
Proof.
  exists (Z.to_nat (up x)). rewrite INR_IZR_INZ.
  apply Rle_trans with (IZR (up x)); [apply Rlt_le, archimed | apply IZR_le; lia].
Qed.

Section Grid.
Context {M : model}.
Variables (s : side) (k : nat) (group : nat -> nat).
Hypothesis someone : (0 < n)%nat.
Hypothesis grouped : forall i, (i < n)%nat -> (group i < k)%nat.
Hypothesis values : forall i, (i < n)%nat -> 0 <= low G i.

(* The group g pays x g. *)
Definition paid (x : nat -> R) i := x (group i).
Definition allowed (x : nat -> R) := forall g, (g < k)%nat -> 0 <= x g.
Definition earned x := profit G 0 (paid x) (Q s (paid x)).
(* What one group can earn while the others pay 0. The corrected R is the supremum of these. *)
Definition only g P := update (flat 0) g P.
Definition earned_alone r := exists g P, (g < k)%nat /\ 0 <= P /\ r = earned (only g P).

(* No price of such a vector is negative. *)
Lemma only_allowed g P : 0 <= P -> allowed (only g P).
Proof. intros HP h _. unfold only, update, flat. destruct Nat.eq_dec; lra. Qed.

(* Revenue is at least what any one agent pays. *)
Lemma one_payment x i : allowed x -> (i < n)%nat -> 0 <= paid x i * Q s (paid x) i <= earned x.
Proof.
  intros Hx Hi.
  assert (each : forall j, (j < n)%nat -> 0 <= paid x j * Q s (paid x) j).
  { intros j Hj. apply Rmult_le_pos; [now apply Hx, grouped | now apply Q_range]. }
  split; [auto|]. unfold earned, profit.
  rewrite (sum_ext _ _ (fun j => paid x j * Q s (paid x) j)) by (intros; ring).
  now apply (term_le_sum n (fun j => paid x j * Q s (paid x) j)).
Qed.

(* R exists, because nobody pays more than a fixed amount. *)
Lemma supremum_alone : exists most, is_lub earned_alone most.
Proof.
  destruct (bounded_above n (fun i => high G i + influence G (flat 1) i)) as (top & reach).
  destruct (completeness earned_alone) as (most & H); [| |now exists most].
  - exists (INR n * Rmax 0 top). intros r (g & P & _ & _ & ->).
    apply sum_at_most. intros i Hi. set (p := paid (only g P)).
    pose proof (Rmax_l 0 top). pose proof (Rmax_r 0 top). pose proof (Q_range s p i Hi). specialize (reach i Hi).
    destruct (Rle_or_lt (p i) top); [nra | rewrite out_of_reach; auto; lra].
  - exists (earned (only (group 0) 0)), (group 0), 0. auto using Rle_refl.
Qed.

(* Revenue reads only the prices of the groups. *)
Lemma earned_ext x x' : (forall g, (g < k)%nat -> x g = x' g) -> earned x = earned x'.
Proof.
  intros agree. apply sum_ext. intros i Hi. f_equal; [unfold paid; now rewrite agree by auto|].
  apply Rle_antisym; apply Q_falls; auto.
  all: intros j Hj; unfold paid; rewrite agree by auto; lra.
Qed.

Section Rounding.
Variables e most : R.
Hypotheses (He : 0 < e < 1) (Hmost : is_lub earned_alone most).

Definition p_min := e * most / (2 * INR n).
Definition rung m := p_min * (1 + e / 2) ^ m.
Definition on_grid P := P = 0 \/ exists m, P = rung m /\ P <= 4 * most.

(* R is at least what any agent pays when its group is alone. *)
Lemma payment_alone P i : 0 <= P -> (i < n)%nat -> P * Q s (paid (only (group i) P)) i <= most.
Proof.
  intros HP Hi. apply Rle_trans with (earned (only (group i) P)).
  - replace P with (paid (only (group i) P) i) at 1 by (unfold paid, only, update; now destruct Nat.eq_dec).
    apply one_payment; auto using only_allowed.
  - apply Hmost. exists (group i), P. auto.
Qed.

(* p_min, without its division. *)
Lemma p_min_facts : 0 <= most /\ 1 <= INR n /\ 2 * INR n * p_min = e * most /\ 0 <= p_min.
Proof.
  pose proof (payment_alone 0 0 (Rle_refl 0) someone).
  assert (1 <= INR n) by now apply (le_INR 1).
  assert (2 * INR n * p_min = e * most) by (unfold p_min; field; lra).
  repeat split; nra.
Qed.

(* A buyer at P buys with probability at least 1/2 when its group pays P/2 and the others 0. So P <= 4R. *)
Lemma buyers_pay_little x i : allowed x -> (i < n)%nat -> 0 < Q s (paid x) i -> paid x i <= 4 * most.
Proof.
  intros Hx Hi buys. assert (HP : 0 <= paid x i) by now apply Hx, grouped.
  pose proof (payment_alone (paid x i / 2) i ltac:(lra) Hi) as pays.
  set (half := paid (only (group i) (paid x i / 2))) in *.
  assert (halved : half i = paid x i / 2) by (unfold half, paid, only, update; now destruct Nat.eq_dec).
  assert (more : influence G (Q s (paid x)) i <= influence G (Q s half) i).
  { apply influence_monotone, Q_falls; [assumption|]. intros j Hj. specialize (Hx _ (grouped j Hj)).
    unfold half, paid, only, update, flat. destruct Nat.eq_dec as [<- |]; lra. }
  assert (0 <= influence G (Q s (paid x)) i).
  { apply influence_nonnegative; [assumption|]. intros j Hj. now apply Q_range. }
  pose proof (width_nonnegative i Hi). specialize (values i Hi).
  assert (0 <= utility (paid x) (Q s (paid x)) i).
  { destruct (equilibrium_responds _ _ i (Q_equilibrium s (paid x)) Hi) as [| []]; nra. }
  assert (width i / 2 <= utility half (Q s half) i) by (unfold utility, width in *; lra).
  assert (1 / 2 <= Q s half i).
  { destruct (equilibrium_responds _ _ i (Q_equilibrium s half) Hi) as [| []]; nra. }
  nra.
Qed.

(* By Bernoulli's inequality, the rungs reach 4R within 16n / e^2 steps. *)
Lemma rung_grows m : most * (INR m * e ^ 2) <= 4 * INR n * rung m.
Proof.
  destruct p_min_facts as (? & ? & definition & ?).
  pose proof (poly m (e / 2) ltac:(lra)) as bernoulli.
  replace (4 * INR n * rung m) with (2 * (e * most) * (1 + e / 2) ^ m) by (rewrite <- definition; unfold rung; ring).
  assert (0 <= e * most) by nra. nra.
Qed.

(* So the grid is small. If R = 0, it holds only the price 0. *)
Lemma grid_size m : 0 < most -> rung m <= 4 * most -> INR m * e ^ 2 <= 16 * INR n.
Proof.
  intros positive under. pose proof (rung_grows m). pose proof (pos_INR n).
  apply (Rmult_le_reg_l most); nra.
Qed.

(* The rungs before the m-th that are at most 4R. *)
Fixpoint rungs m := match m with
  | O => nil
  | S m => if Rle_dec (rung m) (4 * most) then rung m :: rungs m else rungs m
  end.

(* They are on the grid. *)
Lemma rungs_on_grid m P : In P (0 :: rungs m) -> on_grid P.
Proof.
  intros [<- | listed]; [now left | right].
  induction m as [|m IH]; simpl in listed; [easy|].
  destruct Rle_dec; [destruct listed as [<- |]|]; eauto.
Qed.

(* Rounding down to a rung, or to 0, loses a factor 1 + e/2 or p_min. *)
Lemma round_down m P : 0 <= P <= 4 * most -> P <= rung m ->
  exists P', In P' (0 :: rungs m) /\ 0 <= P' <= P /\ P <= (1 + e / 2) * P' + p_min.
Proof.
  intros HP. destruct p_min_facts as (_ & _ & _ & Hmin).
  induction m as [|m IH]; intros under.
  - exists 0. unfold rung in under. simpl in *. split; [auto | lra].
  - destruct (Rle_or_lt P (rung m)) as [(P' & listed & close)%IH | over].
    + exists P'. split; [|assumption]. simpl in *. destruct Rle_dec; simpl; tauto.
    + exists (rung m). split; [simpl; destruct Rle_dec; [simpl; auto | lra]|].
      assert (0 <= rung m) by (apply Rmult_le_pos; [|apply pow_le]; lra).
      unfold rung in *. simpl in under. lra.
Qed.

(* Rounding every price down only raises demand. So it loses that factor, and n p_min. *)
Lemma round_vector m x : 4 * most <= rung m -> allowed x ->
  exists x', (forall g, (g < k)%nat -> In (x' g) (0 :: rungs m)) /\ earned x <= (1 + e / 2) * earned x' + e * most / 2.
Proof.
  intros long Hx. destruct p_min_facts as (_ & _ & definition & Hmin).
  destruct (finite_choice k (fun g P' =>
    In P' (0 :: rungs m) /\ 0 <= P' <= x g /\ (x g <= 4 * most -> x g <= (1 + e / 2) * P' + p_min))) as (x' & rounded).
  - intros g Hg%Hx. destruct (Rle_or_lt (x g) (4 * most)).
    + destruct (round_down m (x g)) as (P' & ?); [lra.. | exists P'; tauto].
    + exists 0. split; [now left | lra].
  - exists x'. split; [intros; now apply rounded|].
    replace (e * most / 2) with (sum n (flat p_min)) by (rewrite (sum_constant _ _ p_min); easy || lra).
    unfold earned, profit. rewrite <- sum_scal, <- sum_plus. apply sum_le. intros i Hi.
    assert (more : Q s (paid x) i <= Q s (paid x') i).
    { apply Q_falls; [|assumption]. intros j Hj. now apply rounded, grouped. }
    destruct (rounded _ (grouped i Hi)) as (_ & range & close). fold (paid x i) (paid x' i) in range, close.
    assert (0 <= (1 + e / 2) * paid x' i) by nra. unfold flat.
    destruct (Q_range s (paid x) i Hi) as ([buys | <-] & ?) in more |- *.
    + specialize (close (buyers_pay_little x i Hx Hi buys)). nra.
    + pose proof (Q_range s (paid x') i Hi). nra.
Qed.

(* The best vector of the grid earns 1 - e of what any prices earn. *)
Lemma grid_guarantee : exists best,
  (forall g, (g < k)%nat -> on_grid (best g)) /\ forall x, allowed x -> (1 - e) * earned x <= earned best.
Proof.
  destruct p_min_facts as (Hpositive & Hn & _).
  assert (exists m, 4 * most <= rung m) as (m & long).
  { destruct (natural_above (16 * INR n / e ^ 2)) as (m & many).
    apply (Rmult_le_compat_r (e ^ 2)) in many; [|nra].
    replace (16 * INR n / e ^ 2 * e ^ 2) with (16 * INR n) in many by (field; lra).
    exists m. pose proof (rung_grows m). apply (Rmult_le_reg_l (4 * INR n)); nra. }
  destruct (best_vector 0 (rungs m) k earned earned_ext) as (best & listed & highest).
  exists best. split; [eauto using rungs_on_grid|].
  assert (near : forall x, allowed x -> earned x <= (1 + e / 2) * earned best + e * most / 2).
  { intros x (x' & lower%highest & loss)%(round_vector m); nra. }
  assert (near_most : most <= (1 + e / 2) * earned best + e * most / 2).
  { apply Hmost. intros r (g & P & _ & HP & ->). now apply near, only_allowed. }
  intros x Hx. specialize (near x Hx). pose proof (one_payment x 0 Hx someone).
  assert ((1 - e / 2) * earned x <= (1 + e / 2) * earned best) by (destruct (Rle_or_lt most (earned x)); nra).
  assert (0 <= e * e * earned x) by (repeat apply Rmult_le_pos; lra).
  apply (Rmult_le_reg_l (1 + e / 2)); lra.
Qed.

End Rounding.

(* Theorem 4.2's grid, corrected, for either side. It has at most 2 + 16n / e^2 prices. *)
Theorem theorem_4_2 e : 0 < e < 1 -> exists most best,
  is_lub earned_alone most /\
  (forall m, 0 < most -> rung e most m <= 4 * most -> INR m * e ^ 2 <= 16 * INR n) /\
  (forall g, (g < k)%nat -> on_grid e most (best g)) /\
  forall x, allowed x -> (1 - e) * earned x <= earned best.
Proof.
  intros He. destruct supremum_alone as (most & Hmost).
  destruct (grid_guarantee e most He Hmost) as (best & guarantee).
  exists most, best. split; [assumption|].
  split; [intros m; now apply grid_size | assumption].
Qed.

End Grid.
