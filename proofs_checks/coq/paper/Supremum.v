(* Theorem 3.9, corrected: where the supremum of revenue lies, and when a price attains it. *)
Require Import Reals Lra Lia.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.paper.Model Pricecert.paper.Terms.
Require Import Pricecert.paper.Limits Pricecert.paper.Order Pricecert.paper.Pieces.
Open Scope R_scope.

(* On an interval, a parabola that opens downwards is highest at an end or at its vertex. *)
Lemma parabola_top A B lo hi : B <= 0 -> lo < hi -> exists c,
  (c = lo \/ c = hi \/ lo < c < hi /\ A + 2 * B * c = 0) /\ forall x, lo < x < hi -> x * (A + B * x) <= c * (A + B * c).
Proof.
  intros concave gap.
  assert (tangent : forall c x, (x - c) * (A + 2 * B * c) <= 0 -> x * (A + B * x) <= c * (A + B * c)).
  { intros c x. pose proof (Rle_0_sqr (x - c)). unfold Rsqr in *. nra. }
  destruct (Rle_or_lt (A + 2 * B * lo) 0); [|destruct (Rle_or_lt 0 (A + 2 * B * hi))].
  - exists lo. split; [auto|]. intros x Hx. apply tangent. nra.
  - exists hi. split; [auto|]. intros x Hx. apply tangent. nra.
  - assert (B < 0) by nra.
    assert (exists c, A + 2 * B * c = 0) as (c & vertex) by (exists (- A / (2 * B)); field; lra).
    exists c. split; [right; right; nra|]. intros x Hx. apply tangent. nra.
Qed.

Section Supremum.
Context {M : model}.
Variable s : side.
Local Notation demand := (demand s).
Local Notation revenue := (revenue s).
Local Notation is_supremum := (is_supremum s).

(* Revenue is the price times the demand. *)
Lemma revenue_demand t : revenue t = t * demand t.
Proof. unfold revenue, profit, demand. rewrite <- sum_scal. apply sum_ext. intros. unfold flat at 1. ring. Qed.

(* Demand falls as the price rises. *)
Lemma demand_falls t t' : t <= t' -> demand t' <= demand t.
Proof. intros order. now apply sum_le, curve_falls. Qed.

(* It is never negative. *)
Lemma demand_nonnegative t : 0 <= demand t.
Proof. apply sum_nonneg. intros. now apply Q_range. Qed.

Section Candidates.
Variable p : nat -> R.
Hypothesis Hp : thresholds s p.
Local Notation is_threshold := (is_threshold p).
Local Notation candidate := (candidate s p).

Definition covered (prices : R -> Prop) :=
  exists t value, candidate t value /\ forall x, 0 < x -> prices x -> revenue x <= value.

(* The price 0 covers prices that earn nothing. *)
Lemma covered_by_zero (prices : R -> Prop) : (forall x, 0 < x -> prices x -> demand x = 0) -> covered prices.
Proof.
  intros nothing. exists 0, (revenue 0). split; [left; auto using Rle_refl|].
  intros x positive Hx. rewrite !revenue_demand, (nothing x) by assumption. lra.
Qed.

(* The better of two candidates covers both of their sets. *)
Lemma covered_union (A B C : R -> Prop) : covered A -> covered B -> (forall x, C x -> A x \/ B x) -> covered C.
Proof.
  intros (t & v & Hv & most_A) (t' & v' & Hv' & most_B) split.
  destruct (Rle_or_lt v v'); [exists t', v' | exists t, v]; (split; [assumption|]).
  all: intros x positive [Hx%most_A | Hx%most_B]%split; lra.
Qed.

(* A threshold covers itself. *)
Lemma threshold_covered t : is_threshold t -> covered (eq t).
Proof.
  intros threshold. destruct (Rle_or_lt 0 t).
  - exists t, (revenue t). split; [left; auto|]. intros x _ <-. lra.
  - apply covered_by_zero. intros. lra.
Qed.

(* On a piece, demand is linear. *)
Lemma demand_linear k : (k <= 2 * n)%nat -> exists A B, forall t, inside p k t -> demand t = A + B * t.
Proof.
  intros Hk. destruct Hp as (_ & _ & pieces). destruct (pieces k Hk) as (_ & alpha & beta & line).
  exists (sum n alpha), (sum n beta). intros t Ht.
  rewrite Rmult_comm, <- sum_scal, <- sum_plus. apply sum_ext.
  intros i Hi. rewrite (line t Ht i Hi). ring.
Qed.

(* The positive prices of a piece start at 0 or at a threshold. *)
Lemma positive_part k : (0 < k)%nat -> exists lo,
  0 <= lo /\ (lo = 0 \/ is_threshold lo) /\ forall x, 0 < x /\ inside p k x <-> lo < x < p k.
Proof.
  intros Hk. unfold inside.
  destruct (Nat.lt_ge_cases k (2 * n)) as [has_low | no_low]; [destruct (Rle_or_lt (p (S k)) 0)|].
  - exists 0. intuition lra.
  - exists (p (S k)). split; [lra|]. split; [right; exists (S k); split; [lia | easy]|]. intuition lra.
  - exists 0. intuition (lra || lia).
Qed.

(* Each piece is covered by its lower end, its vertex, or the limit at its upper end. *)
Lemma piece_covered k : (0 < k <= 2 * n)%nat -> covered (inside p k).
Proof.
  intros Hk. destruct (demand_linear k) as (A & B & line); [lia|].
  destruct (positive_part k) as (lo & Hlo & lo_is & part); [lia|].
  destruct (Rle_or_lt (p k) lo) as [empty | gap].
  { apply covered_by_zero. intros x positive Hx. pose proof (proj1 (part x) (conj positive Hx)). lra. }
  assert (linear : forall x, lo < x < p k -> demand x = A + B * x) by (intros x Hx%part; now apply line).
  assert (falling : B <= 0).
  { pose proof (demand_falls ((2 * lo + p k) / 3) ((lo + 2 * p k) / 3)) as falls. rewrite !linear in falls; nra. }
  destruct (parabola_top A B lo (p k) falling gap) as (c & position & top).
  enough (exists value, candidate c value /\ c * (A + B * c) <= value) as (value & Hvalue & enough).
  { exists c, value. split; [assumption|]. intros x positive Hx.
    rewrite revenue_demand, line by assumption. specialize (top x (proj1 (part x) (conj positive Hx))). lra. }
  destruct position as [-> | [-> | (within & vertex)]].
  - exists (revenue lo). split; [left; tauto|].
    rewrite revenue_demand. apply Rmult_le_compat_l; [assumption|].
    pose proof (line_limit A B (fun _ => True) lo) as straight.
    apply (limit_le _ _ _ _ _ _ lo lo (p k) straight (constant_limit _ (fun _ => True) lo)); auto.
    intros x Hx. rewrite <- linear by assumption. repeat split. apply demand_falls. lra.
  - exists (p k * (A + B * p k)). split; [right | lra].
    split; [lra|]. split; [now exists k|].
    apply (from_left_local (fun x => x * (A + B * x)) _ lo); [assumption | |].
    + intros x Hx. now rewrite revenue_demand, linear.
    + apply limit_mul; [apply lim_x | apply line_limit].
  - exists (revenue c). split; [left | rewrite revenue_demand, linear; lra].
    repeat split; [lra|]. right. right. exists k, A, B.
    split; [lia|]. split; [now apply part | auto].
Qed.

(* So one candidate covers all prices. *)
Lemma all_covered : covered (fun _ => True).
Proof.
  assert (first : forall m, (m <= 2 * n)%nat ->
    covered (fun x => exists k, (k <= m)%nat /\ (inside p k x \/ (0 < k)%nat /\ p k = x))).
  { induction m as [|m IH]; intros Hm.
    - apply covered_by_zero. intros x _ (k & ->%Nat.le_0_r & [Hx | ?]); [|lia].
      now apply sum_zero, Hp.
    - eapply (covered_union _ (fun x => inside p (S m) x \/ p (S m) = x)); [apply IH; lia | |].
      + apply (covered_union (inside p (S m)) (eq (p (S m)))); [apply piece_covered; lia | | auto].
        apply threshold_covered. exists (S m). split; [lia | easy].
      + intros x (k & Hk & Hx). destruct (Nat.eq_dec k (S m)) as [-> | earlier]; [tauto|].
        left. exists k. split; [lia | assumption]. }
  apply (covered_union _ _ _ (first _ (le_n _)) (first _ (le_n _))). intros x _. left.
  destruct (pieces_cover p x) as (k & Hk & over & under).
  destruct (Nat.lt_ge_cases k (2 * n)) as [has_low | no_low]; [destruct (over has_low)|].
  - exists k. unfold inside. auto.
  - exists (S k). auto with arith.
  - exists k. split; [assumption|]. left. split; [lia | assumption].
Qed.

(* The best candidate is the supremum. *)
Lemma best_candidate : exists t value, candidate t value /\ is_supremum value.
Proof.
  destruct all_covered as (t & value & Hvalue & most).
  exists t, value. repeat split; [assumption | |].
  - intros r (x & [positive | <-] & ->); [auto|].
    specialize (most 1 Rlt_0_1 I). pose proof (demand_nonnegative 1). rewrite revenue_demand in *. lra.
  - intros bound above. destruct Hvalue as [(Ht & -> & _) | (positive & _ & limit)]; [apply above; eauto|].
    apply (limit_le _ _ _ _ _ _ t 0 t limit (constant_limit bound (fun _ => True) t)); auto.
    intros x Hx. repeat split; [lra|]. apply above. exists x. split; [lra | easy].
Qed.

End Candidates.

(* The optimistic revenue is continuous from the left, by Lemma 2.7(d). *)
Lemma optimistic_limit t value : s = Optimistic -> positive_widths -> from_left revenue t value -> value = revenue t.
Proof.
  intros optimistic widths limit.
  assert (continuous : from_left revenue t (revenue t)).
  { apply sum_limit. intros i Hi. apply limit_mul.
    - apply limit_minus; [apply lim_x | apply constant_limit].
    - rewrite optimistic. now apply lemma_2_7d. }
  apply Rle_antisym; eapply (limit_le revenue revenue _ _ _ _ t (t - 1) t); try eassumption; intros; simpl; lra.
Qed.

(* Theorem 3.9's claim on revenue, corrected. Whichever thresholds are taken, the supremum over prices >= 0 is the
   value of one of their candidates. The optimistic one is attained if a < b. *)
Theorem theorem_3_9 : (exists p, thresholds s p) /\ forall p, thresholds s p -> exists t value,
  candidate s p t value /\ is_supremum value /\ (s = Optimistic -> positive_widths -> revenue t = value).
Proof.
  split; [apply thresholds_exist|]. intros p Hp.
  destruct (best_candidate p Hp) as (t & value & Hvalue & supremum).
  exists t, value. repeat (split; [assumption|]).
  intros optimistic widths. destruct Hvalue as [(_ & -> & _) | (_ & _ & limit)]; [reflexivity|].
  symmetry. now apply optimistic_limit.
Qed.

End Supremum.
