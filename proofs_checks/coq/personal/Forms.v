(* Bounds on a quadratic whose products all have non-negative coefficients. *)
Require Import Reals Lra Lia Psatz Pricecert.Spec Pricecert.Sums.
Open Scope R_scope.

Section Form.
Variables (n : nat) (margin curvature : nat -> R) (link : nat -> nat -> R).
Hypothesis Symmetric : forall i j, link i j = link j i.
Hypothesis Links : forall i j, (i < n)%nat -> (j < n)%nat -> 0 <= link i j.
Hypothesis Curved : forall i, (i < n)%nat -> 0 <= curvature i.

Definition pull (x : nat -> R) i := sum n (fun j => link i j * x j).
Definition form (x : nat -> R) := sum n (fun i => x i * (margin i + (pull x i - curvature i * x i) / 2)).
(* The derivative of the form in entry i, where that entry is [own] and the others are those of x. *)
Definition slope (x : nat -> R) i (own : R) := margin i - curvature i * own + pull x i.
Definition within (lower upper x : nat -> R) := forall i, (i < n)%nat -> lower i <= x i <= upper i.
(* Whatever the form reaches on the unit cube, it reaches in this box. *)
Definition keeps_peak (lower upper : nat -> R) :=
  forall q, within (fun _ => 0) (fun _ => 1) q -> exists x, within lower upper x /\ form q <= form x.

(* The links are symmetric, so two vectors may trade places. *)
Lemma pull_swap x y : sum n (fun i => x i * pull y i) = sum n (fun i => y i * pull x i).
Proof.
  transitivity (sum n (fun i => sum n (fun j => x i * (link i j * y j)))).
  - apply sum_ext; intros i _.
    symmetry; apply sum_scal.
  - rewrite sum_swap; apply sum_ext; intros j _.
    unfold pull; rewrite <- sum_scal.
    apply sum_ext; intros i _.
    rewrite (Symmetric i j); ring.
Qed.

(* The pull rises with the vector. *)
Lemma pull_le x y i : (i < n)%nat -> (forall j, (j < n)%nat -> x j <= y j) -> pull x i <= pull y i.
Proof.
  intros Hi Below.
  apply sum_le; intros j Hj.
  apply Rmult_le_compat_l; auto.
Qed.

(* The pull is linear. *)
Lemma pull_minus x y i : pull (fun j => y j - x j) i = pull y i - pull x i.
Proof.
  enough (pull (fun j => y j - x j) i + pull x i = pull y i) by lra.
  unfold pull; rewrite <- sum_plus.
  apply sum_ext; intros; ring.
Qed.

(* A quadratic changes by the step times the mean of the slopes at the two ends. *)
Lemma form_difference x y :
  form y = form x + sum n (fun i => (y i - x i) * ((slope x i (x i) + slope y i (y i)) / 2)).
Proof.
  generalize (pull_swap x y); intros Swap.
  enough (form y + / 2 * sum n (fun i => y i * pull x i) =
          form x + sum n (fun i => (y i - x i) * ((slope x i (x i) + slope y i (y i)) / 2))
          + / 2 * sum n (fun i => x i * pull y i)) by lra.
  unfold form; rewrite <- !sum_scal, <- !sum_plus.
  apply sum_ext; intros i _.
  unfold slope; field.
Qed.

(* The unit cube keeps the peak. *)
Lemma cube_keeps_peak lower upper :
  (forall i, (i < n)%nat -> lower i = 0 /\ upper i = 1) -> keeps_peak lower upper.
Proof.
  intros Cube q Inside; exists q.
  split; [|lra].
  intros i Hi; destruct (Cube i Hi) as [-> ->].
  apply Inside, Hi.
Qed.

(* An upper end may fall to where the form falls even with all others at their upper ends. *)
Lemma lower_the_upper lower upper next : keeps_peak lower upper -> within lower upper next ->
  (forall i, (i < n)%nat -> next i = upper i \/ slope upper i (next i) <= 0) -> keeps_peak lower next.
Proof.
  intros Keeps Next Falls q Cube.
  destruct (Keeps q Cube) as (x & Inside & Reaches).
  set (y i := Rmin (x i) (next i)).
  assert (Cut : forall i, (i < n)%nat -> y i = x i /\ x i <= next i \/ y i = next i /\ next i < x i).
  { intros i _; unfold y, Rmin; destruct Rle_dec; lra. }
  exists y; split.
  - intros i Hi; generalize (Cut i Hi) (Inside i Hi) (Next i Hi); lra.
  - rewrite (form_difference x y).
    enough (0 <= sum n (fun i => (y i - x i) * ((slope x i (x i) + slope y i (y i)) / 2))) by lra.
    apply sum_nonneg; intros i Hi.
    assert (pull x i <= pull upper i) by (apply pull_le; [assumption|apply Inside]).
    assert (pull y i <= pull x i) by (apply pull_le; [assumption|intros; apply Rmin_l]).
    destruct (Cut i Hi) as [[Same _]|[At Beyond]]; [rewrite Same; lra|].
    destruct (Falls i Hi) as [Stays|Slope]; [specialize (Inside i Hi); lra|].
    assert (slope x i (x i) + slope y i (y i) <= 0).
    { specialize (Curved i Hi); unfold slope in *; rewrite At; nra. }
    nra.
Qed.

(* Likewise a lower end may rise. *)
Lemma raise_the_lower lower upper next : keeps_peak lower upper -> within lower upper next ->
  (forall i, (i < n)%nat -> next i = lower i \/ 0 <= slope lower i (next i)) -> keeps_peak next upper.
Proof.
  intros Keeps Next Rises q Cube.
  destruct (Keeps q Cube) as (x & Inside & Reaches).
  set (y i := Rmax (x i) (next i)).
  assert (Cut : forall i, (i < n)%nat -> y i = x i /\ next i <= x i \/ y i = next i /\ x i < next i).
  { intros i _; unfold y, Rmax; destruct Rle_dec; lra. }
  exists y; split.
  - intros i Hi; generalize (Cut i Hi) (Inside i Hi) (Next i Hi); lra.
  - rewrite (form_difference x y).
    enough (0 <= sum n (fun i => (y i - x i) * ((slope x i (x i) + slope y i (y i)) / 2))) by lra.
    apply sum_nonneg; intros i Hi.
    assert (pull lower i <= pull x i) by (apply pull_le; [assumption|apply Inside]).
    assert (pull x i <= pull y i) by (apply pull_le; [assumption|intros; apply Rmax_l]).
    destruct (Cut i Hi) as [[Same _]|[At Beyond]]; [rewrite Same; lra|].
    destruct (Rises i Hi) as [Stays|Slope]; [specialize (Inside i Hi); lra|].
    assert (0 <= slope x i (x i) + slope y i (y i)).
    { specialize (Curved i Hi); unfold slope in *; rewrite At; nra. }
    nra.
Qed.

(* A vector u shares each product out between two squares: 2 r s <= r^2 + s^2, where x = r u. *)
Lemma products_below_squares u r : (forall i, (i < n)%nat -> 0 <= u i) ->
  sum n (fun i => r i * u i * pull (fun j => r j * u j) i) <= sum n (fun i => r i * r i * u i * pull u i).
Proof.
  intros Positive.
  generalize (pull_swap u (fun j => r j * r j * u j)); intros Swap.
  enough (2 * sum n (fun i => r i * u i * pull (fun j => r j * u j) i) <=
          sum n (fun i => r i * r i * u i * pull u i) + sum n (fun i => u i * pull (fun j => r j * r j * u j) i)) by lra.
  rewrite <- sum_scal, <- sum_plus; apply sum_le; intros i Hi.
  unfold pull; rewrite <- !sum_scal, <- sum_plus; apply sum_le; intros j Hj.
  assert (0 <= link i j * u i * u j * ((r i - r j) * (r i - r j))).
  { apply Rmult_le_pos; [auto using Rmult_le_pos|apply Rle_0_sqr]. }
  lra.
Qed.

(* So on a box the form is at most its value at the lower corner, plus one term for each agent. *)
Lemma separate lower upper u most x : within lower upper x ->
  (forall i, (i < n)%nat -> 0 <= u i) ->
  (forall i, (i < n)%nat -> lower i = upper i /\ most i = 0 \/ 0 < u i /\
     forall d, 0 <= d <= upper i - lower i ->
       d * (slope lower i (lower i) + (pull u i / u i - curvature i) * d / 2) <= most i) ->
  form x <= form lower + sum n most.
Proof.
  intros Inside Positive Terms.
  set (r i := (x i - lower i) / u i).
  assert (Step : forall i, (i < n)%nat -> r i * u i = x i - lower i).
  { intros i Hi; unfold r; destruct (Terms i Hi) as [[Shut _]|[Free _]].
    - replace (x i) with (lower i) by (specialize (Inside i Hi); lra); unfold Rdiv; ring.
    - field; lra. }
  generalize (products_below_squares u r Positive); intros Squares.
  rewrite (form_difference lower x).
  enough (sum n (fun i => (x i - lower i) * ((slope lower i (lower i) + slope x i (x i)) / 2))
          + / 2 * sum n (fun i => r i * r i * u i * pull u i)
          <= sum n most + / 2 * sum n (fun i => r i * u i * pull (fun j => r j * u j) i)) by lra.
  rewrite <- !sum_scal, <- !sum_plus; apply sum_le; intros i Hi.
  replace (pull (fun j => r j * u j) i) with (pull x i - pull lower i).
  2: { rewrite <- pull_minus; apply sum_ext; intros j Hj; rewrite Step; auto. }
  specialize (Inside i Hi); unfold r, slope in *.
  destruct (Terms i Hi) as [[Shut ->]|[Free Bounded]].
  - replace (x i) with (lower i) by lra; unfold Rdiv; right; ring.
  - specialize (Bounded (x i - lower i) ltac:(lra)).
    apply Rminus_le; apply Rle_minus in Bounded.
    refine (Rle_trans _ _ _ _ Bounded); right; field; lra.
Qed.
End Form.
