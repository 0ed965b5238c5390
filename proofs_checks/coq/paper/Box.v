(* The box rule, which bounds the profit of all group prices in a box (docs/formats/group-bounds.md). *)
Require Import Reals Lra Lia.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack Pricecert.Extremes.
Require Import Pricecert.paper.Finite Pricecert.paper.Model.
Open Scope R_scope.

(* Two finite sums can be swapped. *)
Lemma sum_swap m k (h : nat -> nat -> R) : sum m (fun i => sum k (h i)) = sum k (fun a => sum m (fun i => h i a)).
Proof.
  induction k as [|k IH]; simpl.
  - now apply sum_zero.
  - now rewrite sum_plus, IH.
Qed.

Section Box.
Context {M : market}.
Variables (s : side) (cost : R).

(* The box has k axes with a positive span. Agent i pays [corner i] at its lowest corner, and [reach i] more at the far
   end of [axis i]. An agent whose axis is not below k pays the same throughout. *)
Variables (k : nat) (corner reach : nat -> R) (axis : nat -> nat).
Hypothesis reaches : flat 0 <== reach.
Definition rise a i := if Nat.eq_dec (axis i) a then reach i else 0.
Definition vertex a i := corner i + INR k * rise a i.

(* [upper] bounds the equilibrium at the corner, and [drop a] is a lowered copy of it for the vertex along a. *)
Variables (upper : nat -> R) (drop : nat -> nat -> R).
Hypothesis upper_bound : Q s corner <== upper.
Hypothesis drops : forall a i, (a < k)%nat -> (i < n)%nat ->
  drop a i = upper i \/
  0 <= drop a i < upper i /\ slack G corner upper i < 0 /\ slack G (vertex a) (drop a) i <= 0.

(* The prices p are at the share t a of each span, and an agent who is out of reach may be asked for more. *)
Variables t p : nat -> R.
Hypothesis shares : forall a, (a < k)%nat -> 0 <= t a <= 1.
Definition price i := corner i + sum k (fun a => t a * rise a i).
Hypothesis in_box : forall i, (i < n)%nat -> p i = price i \/ price i <= p i /\ high G i + influence G (flat 1) i < p i.

(* How far the interpolation of the first m drops lies below [upper]. *)
Definition fall m i := sum m (fun a => t a / INR k * (upper i - drop a i)).

(* No price falls along an axis. *)
Lemma rise_nonnegative a i : (i < n)%nat -> 0 <= rise a i.
Proof. intros H%reaches. unfold rise, flat in *. destruct Nat.eq_dec; lra. Qed.

(* So the prices are at least the corner's. *)
Lemma prices_above i : (i < n)%nat -> corner i <= price i <= p i.
Proof.
  intros Hi. split; [|destruct (in_box i Hi); lra].
  enough (sum k (flat 0) <= sum k (fun a => t a * rise a i)) as H by (rewrite sum_zero in H by easy; unfold price; lra).
  apply sum_le. intros a Ha. apply Rmult_le_pos; [now apply shares | now apply rise_nonnegative].
Qed.

(* Each drop has a weight of at most 1/k: the box lies in the simplex. *)
Lemma weights a : (a < k)%nat -> 1 <= INR k /\ t a = INR k * (t a / INR k) /\ 0 <= t a / INR k.
Proof.
  intros Ha. assert (1 <= INR k) by (apply (le_INR 1); lia).
  repeat split; [assumption | field; lra |].
  apply Rle_mult_inv_pos; [now apply shares | lra].
Qed.

(* The interpolation lies between 0 and [upper], and only agents with negative slack at the corner fall. *)
Lemma fall_range m i : (m <= k)%nat -> (i < n)%nat ->
  0 <= fall m i /\ INR k * fall m i <= INR m * upper i /\ (0 < fall m i -> slack G corner upper i < 0).
Proof.
  intros Hm Hi.
  assert (0 <= upper i) by (apply Rle_trans with (Q s corner i); [apply Q_range | apply upper_bound]; auto).
  induction m as [|m IH]; [unfold fall; simpl; lra|].
  specialize (IH ltac:(lia)). rewrite S_INR. unfold fall in *. simpl.
  destruct (weights m Hm) as (_ & share & weight). specialize (shares m Hm).
  set (l := t m / INR k) in *. rewrite share in shares.
  destruct (drops m i Hm Hi) as [-> | lowered]; [lra|].
  repeat split; [nra | nra | tauto].
Qed.

(* Slack is linear, so towards the simplex's far face it gains no more than it lacks at the corner. *)
Lemma slack_gain m i : (m <= k)%nat -> (i < n)%nat -> slack G corner upper i < 0 ->
  INR k * (width i * fall m i - influence G (fall m) i - sum m (fun a => t a * rise a i))
  <= INR m * - slack G corner upper i.
Proof.
  intros Hm Hi lacking. induction m as [|m IH].
  - change (fall 0) with (flat 0). rewrite influence_zero. unfold flat. simpl. lra.
  - specialize (IH ltac:(lia)). rewrite S_INR.
    destruct (weights m Hm) as (Hk & share & weight). pose proof (shares m Hm).
    assert (at_vertex : slack G (vertex m) (drop m) i <= 0).
    { destruct (drops m i Hm Hi) as [kept | lowered]; [|tauto].
      assert (influence G (drop m) i <= influence G upper i).
      { apply influence_monotone; [assumption|]. intros j Hj. destruct (drops m j Hm Hj); lra. }
      pose proof (rise_nonnegative m i Hi). unfold slack, vertex in *. rewrite kept. nra. }
    assert (step : forall j, fall (S m) j = fall m j + t m / INR k * (upper j + -1 * drop m j)).
    { intros j. unfold fall. simpl. ring. }
    rewrite step, (influence_ext G _ _ i (fun j _ => step j)), !influence_linear. simpl sum.
    match goal with |- ?left <= _ => replace left with
      (INR k * (width i * fall m i - influence G (fall m) i - sum m (fun a => t a * rise a i))
       + t m * (slack G (vertex m) (drop m) i - slack G corner upper i)) end.
    + nra.
    + unfold slack, vertex, width. field. lra.
Qed.

(* Throughout the box, the equilibrium z is at most the interpolation. Otherwise it would touch a point on the way
   there, at an agent that buys in spite of negative slack. *)
Lemma below_interpolation i : (i < n)%nat -> Q s p i <= upper i - fall k i.
Proof.
  set (z := Q s p). intros Hi.
  assert (under : z <== upper).
  { intros j Hj. apply Rle_trans with (Q s corner j); [|auto].
    apply Q_falls; [|assumption]. intros h Hh%prices_above. lra. }
  destruct (contact n (fun j => upper j - z j) (fall k)) as [zero | (theta & j & Htheta & Hj & falls & touch & over)].
  - intros j Hj%under. lra.
  - intros j Hj. now apply fall_range.
  - rewrite zero by assumption. specialize (under i Hi). lra.
  - enough (1 <= theta) by (specialize (over i Hi); destruct (fall_range k i (le_n k) Hi); nra).
    apply Rnot_lt_le. intros early.
    destruct (fall_range k j (le_n k) Hj) as (_ & at_most & lacking). specialize (lacking falls).
    assert (0 < INR k) by (apply lt_0_INR; unfold fall in falls; destruct k; [simpl in falls; lra | lia]).
    apply Rmult_le_reg_l in at_most; [|assumption].
    pose proof (slack_gain k j (le_n k) Hj lacking) as gain%Rmult_le_reg_l; [|assumption].
    assert (buys : 0 < z j) by nra.
    assert (content : width j * z j <= utility p z j).
    { destruct (equilibrium_responds _ z j (Q_equilibrium _ _) Hj) as [| [| (-> & ?)]]; lra. }
    assert (less : influence G z j <= influence G (fun h => upper h + - theta * fall k h) j).
    { apply influence_monotone; [assumption|]. intros h Hh%over. lra. }
    rewrite influence_linear in less. pose proof (prices_above j Hj).
    replace (z j) with (upper j - theta * fall k j) in content by lra.
    unfold utility, slack, price in *. fold (width j) in *. nra.
Qed.

(* [lower] bounds the equilibrium from below, so that a loss can be counted. It may be 0, or by Lemma 2.7(c) a bound
   at any prices above p. *)
Variable lower : nat -> R.
Hypothesis lower_bound : lower <== Q s p.

(* The most that agent i yields at a margin. Then the profit at the corner, and the gain and the loss along an axis. *)
Definition yield i margin := if Rlt_dec 0 margin then margin * upper i else margin * lower i.
Definition at_corner := sum n (fun i => yield i (corner i - cost)).
Definition gain a := sum n (fun i => yield i (corner i + rise a i - cost) - yield i (corner i - cost)).
Definition loss a := sum n (fun i => Rmax 0 (corner i - cost) * (upper i - drop a i)).

(* An agent's price moves along one axis at most. *)
Lemma one_axis i : exists share, 0 <= share <= 1 /\
  forall h : R -> R, h 0 = 0 -> sum k (fun a => t a * h (rise a i)) = share * h (reach i).
Proof.
  unfold rise. destruct (Nat.lt_ge_cases (axis i) k) as [moves | stays].
  - exists (t (axis i)). split; [auto|]. intros h zero.
    rewrite (sum_single _ _ _ moves); [now destruct Nat.eq_dec|].
    intros a _ other. destruct Nat.eq_dec; [congruence | rewrite zero; ring].
  - exists 0. split; [lra|]. intros h zero. rewrite Rmult_0_l. apply sum_zero.
    intros a Ha. destruct Nat.eq_dec; [lia | rewrite zero; ring].
Qed.

(* One agent's part of the rule. The terms of second degree are never positive. *)
Lemma agent_profit i : (i < n)%nat ->
  (p i - cost) * Q s p i <= yield i (corner i - cost)
    + sum k (fun a => t a * (yield i (corner i + rise a i - cost) - yield i (corner i - cost)))
    - Rmax 0 (corner i - cost) * fall k i.
Proof.
  intros Hi.
  replace ((p i - cost) * Q s p i) with ((price i - cost) * Q s p i).
  2:{ destruct (in_box i Hi) as [-> | (_ & ->%(out_of_reach s p i Hi))]; ring. }
  destruct (one_axis i) as (share & range & single). unfold price.
  rewrite (single (fun r => r)) by reflexivity.
  rewrite (single (fun r => yield i (corner i + r - cost) - yield i (corner i - cost))) by (rewrite Rplus_0_r; ring).
  pose proof (below_interpolation i Hi). pose proof (lower_bound i Hi). pose proof (reaches i Hi).
  destruct (fall_range k i (le_n k) Hi) as (? & _).
  assert (ends : forall r, 0 <= r ->
    (corner i + r - cost) * Q s p i <= yield i (corner i + r - cost) - Rmax 0 (corner i - cost) * fall k i).
  { intros r Hr. unfold yield, Rmax. destruct Rlt_dec, Rle_dec; nra. }
  pose proof (ends 0 (Rle_refl 0)) as near. rewrite Rplus_0_r in near.
  pose proof (ends (reach i) (reaches i Hi)) as far. nra.
Qed.

(* The box rule. *)
Theorem box_bound : profit G cost p (Q s p) <= at_corner + sum k (fun a => Rmax 0 (gain a - loss a / INR k)).
Proof.
  apply Rle_trans with (at_corner + sum k (fun a => t a * (gain a - loss a / INR k))).
  - replace (sum k _) with (sum n (fun i => sum k (fun a =>
      t a * (yield i (corner i + rise a i - cost) - yield i (corner i - cost))
      + - Rmax 0 (corner i - cost) * (t a / INR k * (upper i - drop a i))))).
    + unfold at_corner. rewrite <- sum_plus. apply sum_le. intros i Hi%agent_profit.
      rewrite sum_plus, sum_scal. unfold fall in Hi. lra.
    + rewrite sum_swap. apply sum_ext. intros a _.
      replace (t a * (gain a - _)) with (t a * gain a + - (t a / INR k) * loss a) by (unfold Rdiv; ring).
      unfold gain, loss. rewrite <- !sum_scal, <- sum_plus. apply sum_ext. intros. ring.
  - apply Rplus_le_compat_l, sum_le. intros a Ha%shares. unfold Rmax. destruct Rle_dec; nra.
Qed.

End Box.

Section Floor.
Context {M : market}.
Variable floor : R.
Hypothesis no_values : forall i, (i < n)%nat -> low G i = 0 /\ high G i = 0.
Hypothesis lightest : forall j i, (j < n)%nat -> (i < n)%nat -> weight G j i = 0 \/ floor <= weight G j i.

(* Two vectors of prices that differ only where both are positive and at most the floor. *)
Definition under_floor (p p' : nat -> R) :=
  forall i, (i < n)%nat -> p i = p' i \/ 0 < p i <= floor /\ 0 < p' i <= floor.

(* They have the same equilibria: every probability is 0 or 1, so an influence is 0 or reaches the floor. *)
Lemma floor_equilibrium p p' q : under_floor p p' -> equilibrium G p q -> equilibrium G p' q.
Proof.
  intros close fixed i Hi. apply f_is; [assumption|].
  assert (cases : forall j, (j < n)%nat -> responds 0 (influence G q j - p j) (q j)).
  { intros j Hj. pose proof (equilibrium_responds p q j fixed Hj). specialize (no_values j Hj).
    unfold responds, utility, width in *. destruct no_values as (E & E'). rewrite E, E' in *. lra. }
  assert (lumps : forall m, (m <= n)%nat -> let total := sum m (fun j => weight G j i * q j) in
    total = 0 \/ 0 <= total /\ floor <= total).
  { induction m as [|m IH]; simpl in *; intros Hm; [auto|].
    specialize (IH ltac:(lia)). specialize (lightest m i Hm Hi). pose proof (is_nonnegative m i Hm Hi).
    destruct (cases m Hm) as [(-> & _) | [| (-> & _)]]; lra. }
  specialize (lumps n (le_n _)). specialize (cases i Hi). specialize (close i Hi).
  unfold responds, utility, width, influence in *. destruct (no_values i Hi) as (-> & ->). simpl in lumps. lra.
Qed.

(* So raising a positive price to the floor changes no purchase. *)
Theorem floor_rule s p p' : under_floor p p' -> same (Q s p) (Q s p').
Proof.
  intros close. assert (back : under_floor p' p) by (intros i Hi%close; lra).
  apply Q_unique, extreme_before. split.
  - apply (floor_equilibrium p); auto using Q_equilibrium.
  - intros z fixed%(floor_equilibrium p' p z back). revert z fixed. apply extreme_before, Q_extreme.
Qed.

End Floor.

(* The whole rule: the bound on a box, and the floor that lets a box be skipped. *)
Definition box_rule := conj (@box_bound) (@floor_rule).
