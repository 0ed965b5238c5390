(* The box rule, which bounds the profit of all group prices in a box (docs/formats/group-bounds.md). *)
Require Import Reals Lra Lia.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack.
Require Import Pricecert.paper.Model Pricecert.paper.Simplex Pricecert.paper.Spans.
Open Scope R_scope.

Section Box.
Context {M : model}.
Variables (s : side) (cost : R).

(* The box has k axes with a positive span. Agent i pays [corner i] at its lowest corner, and [reach i] more at the end
   of the span of [axis i]. An agent whose axis is not below k pays the same throughout. *)
Variables (k : nat) (corner far reach : nat -> R) (axis : nat -> nat).
Hypothesis reaches : flat 0 <== reach.
Definition span a i := if Nat.eq_dec (axis i) a then reach i else 0.

(* [upper] bounds the equilibrium at the lowest corner, and [drop a] is a lowered copy for k spans along the axis a. *)
Variables (upper : nat -> R) (drop : nat -> nat -> R).
Hypothesis upper_bound : Q s corner <== upper.
Hypothesis drops : forall a i, (a < k)%nat -> (i < n)%nat ->
  drop a i = upper i \/
  0 <= drop a i < upper i /\ slack G corner upper i < 0 /\
  slack G (fun j => corner j + INR k * span a j) (drop a) i <= 0.

(* [lower] bounds it at the far corner, and may be 0. [rise a] is a raised copy for k spans back along the axis a. *)
Variables (lower : nat -> R) (rise : nat -> nat -> R).
Hypothesis lower_bound : lower <== Q s far.
Hypothesis rises : forall a i, (a < k)%nat -> (i < n)%nat ->
  rise a i = lower i \/
  lower i < rise a i <= 1 /\ 0 < slack G far lower i /\
  0 <= slack G (fun j => far j - INR k * span a j) (rise a) i.

(* The prices p are at the share t a of each span, or higher for an agent who is past its ceiling.
   They stay below the far corner by what is left of the spans. *)
Variables t p : nat -> R.
Hypothesis shares : forall a, (a < k)%nat -> 0 <= t a <= 1.
Definition price i := corner i + sum k (fun a => t a * span a i).
Hypothesis in_box : forall i, (i < n)%nat -> p i = price i \/ price i <= p i /\ past_ceiling p i.
Hypothesis before_far : forall i, (i < n)%nat -> p i + sum k (fun a => (1 - t a) * span a i) <= far i.

(* How far the two interpolations lie from [upper] and from [lower]. *)
Definition fall := advance Optimistic k upper drop t k.
Definition climb := advance Pessimistic k lower rise (fun a => 1 - t a) k.

(* No price falls along an axis. *)
Lemma span_nonnegative a i : (i < n)%nat -> 0 <= span a i.
Proof. intros H%reaches. unfold span, flat in *. destruct Nat.eq_dec; lra. Qed.

(* So the prices are between those of the two corners. *)
Lemma between_corners i : (i < n)%nat -> corner i <= price i <= p i /\ p i <= far i.
Proof.
  intros Hi.
  assert (0 <= sum k (fun a => t a * span a i) /\ 0 <= sum k (fun a => (1 - t a) * span a i)).
  { split; apply sum_nonneg; intros a Ha%shares; pose proof (span_nonnegative a i Hi); nra. }
  specialize (before_far i Hi). destruct (in_box i Hi); unfold price in *; lra.
Qed.

(* Throughout the box, the equilibrium is at most the interpolation of the drops. *)
Lemma below_drops i : (i < n)%nat -> 0 <= fall i <= upper i - Q s p i.
Proof.
  intros Hi. replace (upper i - Q s p i) with (sign Optimistic * (Q s p i - upper i)) by (simpl; ring).
  apply (simplex_rule Optimistic k corner upper span drop span_nonnegative) with (p := p); auto using Q_equilibrium.
  - intros a j Ha Hj. specialize (drops a j Ha Hj). unfold drive, slack, vertex in *. simpl. lra.
  - intros j Hj%between_corners. unfold price in Hj. simpl. lra.
  - intros j Hj. specialize (upper_bound j Hj).
    enough (Q s p j <= Q s corner j) by (simpl; lra).
    apply Q_falls; [|assumption]. intros h Hh%between_corners. lra.
Qed.

(* It is at least the interpolation of the rises. *)
Lemma above_rises i : (i < n)%nat -> 0 <= climb i <= Q s p i - lower i.
Proof.
  intros Hi. replace (Q s p i - lower i) with (sign Pessimistic * (Q s p i - lower i)) by (simpl; ring).
  apply (simplex_rule Pessimistic k far lower span rise span_nonnegative) with (p := p); auto using Q_equilibrium.
  - intros a j Ha Hj. specialize (rises a j Ha Hj). unfold drive, slack, vertex in *. simpl. lra.
  - intros a Ha%shares. lra.
  - intros j Hj%before_far. simpl. lra.
  - intros j Hj. specialize (lower_bound j Hj).
    enough (Q s far j <= Q s p j) by (simpl; lra).
    apply Q_falls; [|assumption]. intros h Hh%between_corners. lra.
Qed.

(* The most that agent i yields at a margin. Then the figures R, G_a, L_a and S_a of the format. *)
Definition yield i margin := if Rlt_dec 0 margin then margin * upper i else margin * lower i.
Definition at_corner := sum n (fun i => yield i (corner i - cost)).
Definition gain a := sum n (fun i => yield i (corner i + span a i - cost) - yield i (corner i - cost)).
Definition loss a := sum n (fun i => Rmax 0 (corner i - cost) * (upper i - drop a i)).
Definition subsidy a := sum n (fun i => Rmax 0 (cost - corner i - reach i) * (rise a i - lower i)).

(* An agent's price moves along one axis at most. *)
Lemma one_axis i : exists share, 0 <= share <= 1 /\
  forall h : R -> R, h 0 = 0 -> sum k (fun a => t a * h (span a i)) = share * h (reach i).
Proof.
  unfold span. destruct (Nat.lt_ge_cases (axis i) k) as [moves | stays].
  - exists (t (axis i)). split; [auto|]. intros h zero.
    rewrite (sum_single _ _ _ moves); [now destruct Nat.eq_dec|].
    intros a _ other. destruct Nat.eq_dec; [congruence | rewrite zero; ring].
  - exists 0. split; [lra|]. intros h zero. rewrite Rmult_0_l. apply sum_zero.
    intros a Ha. destruct Nat.eq_dec; [lia | rewrite zero; ring].
Qed.

(* One agent's part of the rule. The terms of second degree are never positive. *)
Lemma agent_profit i : (i < n)%nat ->
  (p i - cost) * Q s p i <= yield i (corner i - cost)
    + sum k (fun a => t a * (yield i (corner i + span a i - cost) - yield i (corner i - cost)))
    - Rmax 0 (corner i - cost) * fall i - Rmax 0 (cost - corner i - reach i) * climb i.
Proof.
  intros Hi.
  replace ((p i - cost) * Q s p i) with ((price i - cost) * Q s p i).
  2:{ destruct (in_box i Hi) as [-> | (_ & ->%(out_of_reach s p i Hi))]; ring. }
  destruct (one_axis i) as (share & range & single). unfold price.
  rewrite (single (fun r => r)) by reflexivity.
  rewrite (single (fun r => yield i (corner i + r - cost) - yield i (corner i - cost))) by (rewrite Rplus_0_r; ring).
  set (lost := Rmax 0 (corner i - cost) * fall i + Rmax 0 (cost - corner i - reach i) * climb i).
  assert (ends : forall r, 0 <= r <= reach i ->
    (corner i + r - cost) * Q s p i <= yield i (corner i + r - cost) - lost).
  { pose proof (below_drops i Hi). pose proof (above_rises i Hi).
    intros r Hr. unfold lost, yield, Rmax. destruct Rlt_dec; repeat destruct Rle_dec; nra. }
  specialize (reaches i Hi). unfold flat in reaches.
  pose proof (ends 0 ltac:(lra)) as at_start. rewrite Rplus_0_r in at_start.
  pose proof (ends (reach i) ltac:(lra)) as at_end.
  apply (Rmult_le_compat_l (1 - share)) in at_start; [|lra].
  apply (Rmult_le_compat_l share) in at_end; [|lra].
  unfold lost in *. lra.
Qed.

(* The bound on a box. *)
Theorem box_bound :
  profit G cost p (Q s p) <= at_corner + sum k (fun a => Rmax (- subsidy a / INR k) (gain a - loss a / INR k)).
Proof.
  apply Rle_trans with (at_corner + sum k (fun a => t a * gain a + - (t a / INR k) * loss a
    + - ((1 - t a) / INR k) * subsidy a)).
  - replace (sum k _) with (sum n (fun i => sum k (fun a =>
      t a * (yield i (corner i + span a i - cost) - yield i (corner i - cost))
      + - Rmax 0 (corner i - cost) * (t a / INR k * (-1 * (drop a i - upper i)))
      + - Rmax 0 (cost - corner i - reach i) * ((1 - t a) / INR k * (1 * (rise a i - lower i)))))).
    + unfold at_corner. rewrite <- sum_plus. apply sum_le. intros i Hi%agent_profit.
      rewrite !sum_plus, !sum_scal. unfold fall, climb, advance in Hi. simpl in Hi. lra.
    + rewrite sum_swap. apply sum_ext. intros a _.
      unfold gain, loss, subsidy. rewrite <- !sum_scal, <- !sum_plus. apply sum_ext. intros. ring.
  - apply Rplus_le_compat_l, sum_le. intros a Ha%shares.
    pose proof (Rmax_l (- subsidy a / INR k) (gain a - loss a / INR k)) as at_start%(Rmult_le_compat_l (1 - t a)).
    pose proof (Rmax_r (- subsidy a / INR k) (gain a - loss a / INR k)) as at_end%(Rmult_le_compat_l (t a)).
    all: lra.
Qed.

End Box.

(* The whole rule: the bound on a box, and the ceilings and floors that limit its spans. *)
Definition box_rule := conj (@box_bound) (conj (@ceiling_rule) (@floor_rule)).
