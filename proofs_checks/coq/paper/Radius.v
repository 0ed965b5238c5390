(* The matrix L of Definition 3.2, restricted to a set of agents, and whether its spectral radius is below 1. *)
Require Import Reals Lra Lia.
Require Import Pricecert.Spec Pricecert.paper.Finite Pricecert.paper.Model Pricecert.paper.Terms.
Open Scope R_scope.

Section Radius.
Context {M : model}.
Hypothesis widths : positive_widths.

(* L, without its division. *)
Lemma width_L v i : (i < n)%nat -> influence G v i = width i * L v i.
Proof. intros wide%widths. unfold L. field. lra. Qed.

(* L is linear. *)
Lemma L_linear x c y i : L (fun j => x j + c * y j) i = L x i + c * L y i.
Proof. unfold L, Rdiv. rewrite influence_linear. ring. Qed.

(* It reads only the entries of agents. *)
Lemma L_ext x x' i : same x x' -> L x i = L x' i.
Proof. intros agree. unfold L. now rewrite (Slack.influence_ext G x x'). Qed.

(* L has no negative entry. *)
Lemma L_monotone x y i : (i < n)%nat -> x <== y -> L x i <= L y i.
Proof.
  intros Hi order. pose proof (influence_monotone x y i Hi order) as H.
  rewrite !width_L in H by assumption.
  specialize (widths i Hi). nra.
Qed.

(* So it keeps a vector non-negative. *)
Lemma L_nonnegative x i : (i < n)%nat -> flat 0 <== x -> 0 <= L x i.
Proof.
  intros Hi positive. pose proof (influence_nonnegative x i Hi positive) as H.
  rewrite width_L in H by assumption.
  specialize (widths i Hi). nra.
Qed.

(* L keeps a comparison with a multiple. *)
Lemma L_multiple c x y i : (i < n)%nat -> (forall j, (j < n)%nat -> c * x j <= y j) -> c * L x i <= L y i.
Proof.
  intros Hi order.
  enough (0 <= L (fun j => y j + - c * x j) i) as H by (rewrite L_linear in H; lra).
  apply L_nonnegative; [assumption|].
  intros j Hj%order. unfold flat. lra.
Qed.

(* A set has a radius below 1 if some x >= 0 exceeds L x on it: compare v with x. *)
Lemma shrinking_radius W x : flat 0 <== x -> (forall i, (i < n)%nat -> W i = true -> L x i < x i) -> radius_below_one W.
Proof.
  intros Px shrinks (v & (on_W & positive & grows) & i & Hi & nonzero).
  destruct (contact n x v) as [zero | (theta & k & Htheta & Hk & Hv & touch & under)]; auto.
  - specialize (zero i Hi). lra.
  - pose proof (L_multiple theta v x k Hk under).
    specialize (shrinks k Hk). specialize (grows k Hk). specialize (on_W k Hk).
    destruct (W k); [specialize (grows eq_refl); specialize (shrinks eq_refl); nra | specialize (on_W eq_refl); lra].
Qed.

(* Under diagonal dominance every set has a radius below 1. *)
Lemma dominant_radius W : diagonally_dominant -> radius_below_one W.
Proof.
  intros dominant. apply (shrinking_radius W (flat 1)).
  - intros i _. apply Rle_0_1.
  - intros i Hi _. now apply dominant.
Qed.

(* With a radius below 1, v <= L v on W forces v <= 0: otherwise the positive part of v would expand. *)
Lemma comparison W v : radius_below_one W -> lives_on W v ->
  (forall i, (i < n)%nat -> W i = true -> v i <= L v i) -> v <== flat 0.
Proof.
  intros small on_W grows i Hi. apply Rnot_lt_le. intros positive.
  apply small. exists (fun j => Rmax 0 (v j)). repeat split.
  - intros j Hj out. rewrite (on_W j Hj out). apply Rmax_left. lra.
  - intros j _. apply Rmax_l.
  - intros j Hj inside. apply Rmax_lub.
    + apply L_nonnegative; [assumption|]. intros k _. apply Rmax_l.
    + apply Rle_trans with (L v j); [auto|].
      apply L_monotone; [assumption|]. intros k _. apply Rmax_r.
  - exists i. split; [assumption|]. apply Rlt_le_trans with (v i); [assumption | apply Rmax_r].
Qed.

(* So a system on W has at most one solution. *)
Lemma solution_unique W c x y : radius_below_one W -> solves W c x -> solves W c y -> same x y.
Proof.
  intros small.
  assert (half : forall x y, solves W c x -> solves W c y -> (fun j => x j + -1 * y j) <== flat 0).
  { clear x y. intros x y (x_on & Hx) (y_on & Hy). apply (comparison W); [assumption | |].
    - intros i Hi out. rewrite x_on, y_on by assumption. ring.
    - intros i Hi inside. rewrite L_linear. specialize (Hx i Hi inside). specialize (Hy i Hi inside). lra. }
  intros Hx Hy i Hi.
  pose proof (half x y Hx Hy i Hi). pose proof (half y x Hy Hx i Hi).
  unfold flat in *. lra.
Qed.

(* A part of a set has no larger a radius. *)
Lemma radius_subset V W :
  (forall i, (i < n)%nat -> V i = true -> W i = true) -> radius_at_least_one V -> radius_at_least_one W.
Proof.
  intros part (v & (on_V & positive & grows) & nonzero).
  exists v. repeat split; auto.
  - intros i Hi out. apply on_V; [assumption|].
    specialize (part i Hi). destruct (V i); [rewrite part in out|]; easy.
  - intros i Hi _. destruct (V i) eqn:E; [auto|].
    rewrite (on_V i Hi E). now apply L_nonnegative.
Qed.

Definition unit_vector w := update (flat 0) w 1.

(* A unit vector is non-negative. *)
Lemma unit_nonnegative w : flat 0 <== unit_vector w.
Proof. intros i _. unfold unit_vector, update, flat. destruct Nat.eq_dec; lra. Qed.

(* L takes it to a column of L. *)
Lemma L_unit w i : (w < n)%nat -> L (unit_vector w) i = weight G w i / width i.
Proof.
  intros Hw. unfold L, influence, unit_vector, update, flat. rewrite (Sums.sum_single _ _ w Hw).
  - destruct Nat.eq_dec; [now rewrite Rmult_1_r | easy].
  - intros j _ other. destruct Nat.eq_dec; [easy | ring].
Qed.

(* Solving for the column of w gives a quasi-eigenvector. *)
Lemma from_column W1 w x : (w < n)%nat -> W1 w = false -> solves W1 (L (unit_vector w)) x -> flat 0 <== x ->
  exists u, quasi_eigenvector W1 w u /\ flat 0 <== u.
Proof.
  intros Hw new (on_W1 & equation) positive.
  exists (fun j => x j + 1 * unit_vector w j). repeat split.
  - intros i Hi. unfold adding, unit_vector, update, flat.
    destruct Nat.eq_dec; [easy|]. intros out. rewrite on_W1 by assumption. ring.
  - rewrite on_W1 by assumption. unfold unit_vector, update. destruct Nat.eq_dec; [ring | easy].
  - intros i Hi inside. rewrite L_linear, (equation i Hi inside).
    unfold unit_vector at 2, update, flat. destruct Nat.eq_dec; [congruence | ring].
  - intros i Hi. specialize (positive i Hi). pose proof (unit_nonnegative w i Hi). unfold flat in *. lra.
Qed.

(* If a quasi-eigenvector does not shrink at w, it expands. *)
Lemma quasi_expands W1 w u : quasi_eigenvector W1 w u -> flat 0 <== u -> 1 <= L u w -> expands (adding W1 w) u.
Proof.
  intros (on_W2 & one & equation) positive grows. repeat split; auto.
  intros i Hi. unfold adding, update. destruct Nat.eq_dec as [-> | _]; [lra|].
  intros inside. apply Req_le. auto.
Qed.

(* One step of Gaussian elimination: solutions on W1 give solutions on W1 with w. *)
Lemma eliminate W1 w u c x : (w < n)%nat -> W1 w = false -> quasi_eigenvector W1 w u -> L u w < 1 -> solves W1 c x ->
  solves (adding W1 w) c (fun j => x j + (c w + L x w) / (1 - L u w) * u j).
Proof.
  intros Hw new (u_on & one & Hu) shrinks (x_on & Hx). split; intros i Hi.
  - intros out. rewrite (u_on i Hi out), x_on; [ring | assumption |].
    unfold adding, update in out. now destruct Nat.eq_dec.
  - rewrite L_linear. unfold adding, update. destruct Nat.eq_dec as [-> | _]; intros inside.
    + rewrite one, x_on by assumption. field. lra.
    + rewrite (Hx i Hi inside), (Hu i Hi inside). ring.
Qed.

(* With a radius below 1, I - L_WW has a non-negative inverse. The agents of W are added one at a time. *)
Lemma solution_exists W c : radius_below_one W -> flat 0 <== c -> exists x, solves W c x /\ flat 0 <== x.
Proof.
  assert (within : forall i, (i < n)%nat -> (n <= i)%nat -> W i = false) by lia.
  revert W within c. generalize (le_n n). generalize n at 1 4 as m.
  induction m as [|m IH]; intros Hm W within c small positive.
  - exists (flat 0). repeat split; [|apply below_refl].
    intros i Hi. rewrite within by lia. easy.
  - set (W1 := update W m false).
    assert (new : W1 m = false) by (unfold W1, update; now destruct Nat.eq_dec).
    destruct (W m) eqn:member.
    2:{ apply IH; auto with arith. intros i Hi late.
        destruct (Nat.eq_dec i m) as [-> | other]; [assumption | apply within; lia]. }
    assert (is_W : forall i, adding W1 m i = W i).
    { intros i. unfold adding, W1, update. destruct Nat.eq_dec; congruence. }
    assert (solvable : forall c, flat 0 <== c -> exists x, solves W1 c x /\ flat 0 <== x).
    { intros c'. apply IH; [lia | |].
      - intros i Hi late. unfold W1, update. destruct Nat.eq_dec; [easy | apply within; lia].
      - intros large. apply small. revert large. apply radius_subset.
        intros i _. unfold W1, update. now destruct Nat.eq_dec. }
    destruct (solvable (L (unit_vector m))) as (column & Hcolumn & Pcolumn).
    { intros i Hi. apply L_nonnegative; auto using unit_nonnegative. }
    destruct (from_column W1 m column) as (u & Hu & Pu); auto.
    assert (shrinks : L u m < 1).
    { apply Rnot_le_lt. intros grows. apply small, (radius_subset (adding W1 m)); [congruence|].
      exists u. split; [now apply quasi_expands|].
      exists m. destruct Hu as (_ & -> & _). split; [lia | lra]. }
    destruct (solvable c positive) as (x & Hx & Px).
    destruct (eliminate W1 m u c x) as (on_W & equation); auto.
    eexists. split; [split; intros i; rewrite <- is_W; [apply on_W | apply equation]|].
    intros i Hi. apply Rplus_le_le_0_compat; [now apply Px|].
    apply Rmult_le_pos; [|now apply Pu].
    apply Rle_mult_inv_pos; [|lra].
    apply Rplus_le_le_0_compat; [apply positive | apply L_nonnegative]; auto.
Qed.

End Radius.
