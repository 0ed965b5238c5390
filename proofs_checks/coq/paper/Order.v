(* Fact 2.6, Definition 2.5 and Lemma 2.7: the order of equilibria, and their limits. *)
Require Import Reals Lra Lia.
Require Import Pricecert.Spec Pricecert.Slack Pricecert.paper.Model Pricecert.paper.Terms Pricecert.paper.Limits.
Open Scope R_scope.

Section Order.
Context {M : model}.

(* Fact 2.6, for a price for each agent. Fixed valuations are included. *)
Theorem fact_2_6 p1 p2 q1 q2 : p1 <== p2 -> q1 <== q2 -> f p2 q1 <== f p1 q1 /\ f p1 q1 <== f p1 q2.
Proof. split; apply f_monotone; auto using below_refl. Qed.

(* Iterates keep the order of their starts. *)
Lemma iterate_monotone p x y m : x <== y -> iterate p x m <== iterate p y m.
Proof. induction m; simpl; auto using f_monotone, below_refl. Qed.

(* Iterating from an equilibrium changes nothing. *)
Lemma iterate_equilibrium p q m : equilibrium G p q -> forall i, (i < n)%nat -> iterate p q m i = q i.
Proof.
  intros fixed. induction m as [|m IH]; intros i Hi; [reflexivity|].
  rewrite (fixed i Hi). now apply f_ext.
Qed.

(* The iterates from 0 and from 1 enclose every equilibrium. *)
Lemma iterates_enclose p q m i : equilibrium G p q -> (i < n)%nat ->
  iterate p (flat 0) m i <= q i <= iterate p (flat 1) m i.
Proof.
  intros fixed Hi. rewrite <- (iterate_equilibrium p q m fixed i Hi).
  split; apply iterate_monotone; auto.
  all: intros j Hj; now apply (equilibrium_range p).
Qed.

(* So do their limits. *)
Lemma limits_enclose p q lo hi :
  equilibrium G p q -> (tends_to p (flat 0) lo -> lo <== q) /\ (tends_to p (flat 1) hi -> q <== hi).
Proof.
  intros fixed. split; intros limit i Hi.
  - refine (Rle_cv_lim _ (limit i Hi) (constant_cv _)). intros m. now apply iterates_enclose.
  - refine (Rle_cv_lim _ (constant_cv _) (limit i Hi)). intros m. now apply iterates_enclose.
Qed.

(* The iterates from 0 rise and those from 1 fall, so both converge. *)
Lemma iterates_converge s p i : {l | (i < n)%nat -> Un_cv (fun m => iterate p (flat (origin s)) m i) l}.
Proof.
  destruct (Compare_dec.lt_dec i n) as [Hi | outside]; [|now exists 0].
  assert (enclosed := fun m => iterates_enclose p _ m i (Q_equilibrium s p) Hi).
  destruct s; simpl.
  - assert (rises : forall m, iterate p (flat 0) m <== iterate p (flat 0) (S m)).
    { induction m; [intros j Hj; now apply f_range | now apply f_monotone; [apply below_refl|]]. }
    destruct (growing_cv (fun m => iterate p (flat 0) m i)) as (l & limit); [| |now exists l].
    + intros m. now apply rises.
    + exists (Q Pessimistic p i). intros x (m & ->). apply enclosed.
  - assert (falls : forall m, iterate p (flat 1) (S m) <== iterate p (flat 1) m).
    { induction m; [intros j Hj; now apply f_range | now apply f_monotone; [apply below_refl|]]. }
    destruct (decreasing_cv (fun m => iterate p (flat 1) m i)) as (l & limit); [| |now exists l].
    + intros m. now apply falls.
    + exists (- Q Optimistic p i). intros x (m & ->). apply Ropp_le_contravar, enclosed.
Qed.

(* Lemma 2.7(c), for a price for each agent. Fixed valuations are included. *)
Theorem lemma_2_7c s p1 p2 q1 q2 : p1 <== p2 -> extreme s G p1 q1 -> extreme s G p2 q2 -> q2 <== q1.
Proof.
  intros cheaper H1 H2 i Hi.
  rewrite (Q_unique s p1 q1 H1 i Hi), (Q_unique s p2 q2 H2 i Hi).
  now apply Q_falls.
Qed.

(* The rest needs a < b: with a fixed valuation the transfer function is not continuous. *)
Hypothesis widths : positive_widths.

(* The transfer function moves by no more than g does. *)
Lemma f_close p p' x y i : (i < n)%nat ->
  Rabs (f p x i - f p' y i) * width i <= Rabs (utility p x i - utility p' y i).
Proof.
  intros Hi. specialize (widths i Hi).
  destruct (f_responds p x i Hi) as [(-> & ?) | [(? & ?) | (-> & ?)]].
  all: destruct (f_responds p' y i Hi) as [(-> & ?) | [(? & ?) | (-> & ?)]]; split_Rabs; nra.
Qed.

(* A limit of iterates is an equilibrium. *)
Lemma limit_is_equilibrium p start q : tends_to p start q -> equilibrium G p q.
Proof.
  intros limit i Hi. pose proof (widths i Hi) as wide.
  assert (utilities : Un_cv (fun m => utility p (iterate p start m) i) (utility p q i)).
  { apply CV_plus; [apply constant_cv|].
    apply sum_cv. intros j Hj. apply CV_mult; auto using constant_cv. }
  apply (UL_sequence (fun m => iterate p start m i)); [auto|].
  intros e He. destruct (utilities (e * width i)) as (N & near); [nra|].
  exists (S N). intros [|m] Hm; [lia|].
  specialize (near m ltac:(lia)).
  pose proof (f_close p p (iterate p start m) q i Hi).
  simpl. unfold R_dist in *. nra.
Qed.

(* Definition 2.5 agrees with the specification: the iterates tend to the least and the greatest equilibrium. *)
Theorem definition_2_5 s p : tends_to p (flat (origin s)) (Q s p).
Proof.
  set (q i := proj1_sig (iterates_converge s p i)).
  assert (limit : tends_to p (flat (origin s)) q) by (intros i; apply (proj2_sig (iterates_converge s p i))).
  assert (is_extreme : extreme s G p q).
  { destruct s; (split; [exact (limit_is_equilibrium _ _ _ limit)|]).
    all: intros z fixed; now apply (limits_enclose p z q q). }
  intros i Hi. rewrite <- (Q_unique s p q is_extreme i Hi). auto.
Qed.

(* Lemma 2.7(a): both limits exist, are equilibria, and enclose every equilibrium. *)
Theorem lemma_2_7a p : exists lo hi,
  tends_to p (flat 0) lo /\ tends_to p (flat 1) hi /\ equilibrium G p lo /\ equilibrium G p hi /\
  forall q, equilibrium G p q -> lo <== q /\ q <== hi.
Proof.
  exists (Q Pessimistic p), (Q Optimistic p).
  repeat split; auto using Q_equilibrium.
  - apply (definition_2_5 Pessimistic).
  - apply (definition_2_5 Optimistic).
  - now apply (Q_extreme Pessimistic).
  - now apply (Q_extreme Optimistic).
Qed.

(* Lemma 2.7(b): from 0, and from any probability vector below it, the iterates tend to the least equilibrium. *)
Theorem lemma_2_7b p q start :
  least G p q -> flat 0 <== start -> start <== q -> tends_to p (flat 0) q /\ tends_to p start q.
Proof.
  intros is_least above under.
  assert (from_zero : tends_to p (flat 0) q).
  { intros i Hi. rewrite (Q_unique Pessimistic p q is_least i Hi). now apply (definition_2_5 Pessimistic). }
  split; [assumption|]. intros i Hi.
  refine (squeeze_cv _ _ _ _ _ (from_zero i Hi) (constant_cv _)). intros m.
  rewrite <- (iterate_equilibrium p q m (proj1 is_least) i Hi).
  split; now apply iterate_monotone.
Qed.

(* Each iterate is continuous in the price. *)
Lemma iterate_continuous start D t m : forall i, (i < n)%nat ->
  limit1_in (fun x => iterate (flat x) start m i) D (iterate (flat t) start m i) t.
Proof.
  induction m as [|m IH]; intros i Hi; simpl; [apply constant_limit|].
  pose proof (widths i Hi) as wide.
  set (u x := utility (flat x) (iterate (flat x) start m) i).
  assert (utilities : limit1_in u D (u t) t).
  { apply limit_plus; [apply limit_minus; [apply constant_limit | apply lim_x]|].
    apply sum_limit. intros j Hj. apply limit_mul; auto using constant_limit. }
  intros e He. destruct (utilities (e * width i)) as (d & Hd & near); [nra|].
  exists d. split; [assumption|]. intros x close%near.
  pose proof (f_close (flat x) (flat t) (iterate (flat x) start m) (iterate (flat t) start m) i Hi).
  simpl in *. unfold R_dist, u in *. nra.
Qed.

(* The extreme equilibrium is continuous on the side where it lies between an iterate and its own value. *)
Lemma continuous_on_one_side s t i : (i < n)%nat ->
  limit1_in (fun x => curve s x i) (fun x => if s then t < x else x < t) (curve s t i) t.
Proof.
  intros Hi e He.
  destruct (definition_2_5 s (flat t) i Hi (e / 2)) as (m & late); [lra|].
  specialize (late m (le_n m)).
  destruct (iterate_continuous (flat (origin s)) (fun _ => True) t m i Hi (e / 2)) as (d & Hd & near); [lra|].
  exists d. split; [assumption|]. intros x (beside & close).
  specialize (near x (conj I close)).
  pose proof (iterates_enclose _ _ m i (Q_equilibrium s (flat x)) Hi) as enclosed.
  pose proof (fun H => curve_falls s t x H i Hi) as falls.
  pose proof (fun H => curve_falls s x t H i Hi) as rises.
  simpl in *. unfold R_dist in *. rewrite abs_lt in *.
  destruct s; simpl in *; lra.
Qed.

(* Lemma 2.7(d), corrected: each extreme equilibrium is a one-sided limit of itself. *)
Theorem lemma_2_7d t i : (i < n)%nat ->
  from_right (fun x => curve Pessimistic x i) t (curve Pessimistic t i) /\
  from_left (fun x => curve Optimistic x i) t (curve Optimistic t i).
Proof.
  split.
  - now apply (continuous_on_one_side Pessimistic).
  - now apply (continuous_on_one_side Optimistic).
Qed.

End Order.
