(* Section 3.4: Lemmas 3.6 and 3.7. *)
Require Import Reals Lra Lia.
Require Import Pricecert.Spec Pricecert.paper.Finite Pricecert.paper.Model Pricecert.paper.Terms.
Require Import Pricecert.paper.Radius Pricecert.paper.Step.
Open Scope R_scope.

Section Pivot.
Context {M : model}.
Hypothesis widths : positive_widths.

(* The paper's p_t, which may be any price here, and its q^t. W t is the working set after Step 1. *)
Variable t : R.
Local Notation q := (curve Pessimistic t).
Local Notation part_of_W := (part_of_W t).
Local Notation fills_first := (fills_first t).
Local Notation is_pivot := (is_pivot t).

(* A vector with a positive entry fills some agent first. *)
Lemma someone_fills u i : (i < n)%nat -> 0 < u i -> exists k, fills_first u k.
Proof.
  intros Hi positive. destruct (least_ratio n (fun i => 1 - q i) u) as [none | found]; [|exact found].
  specialize (none i Hi). lra.
Qed.

(* Below p_t, the least equilibrium z can touch q^t + theta u only at an agent that has reached 1. *)
Lemma expanding_pivot W2 u k : part_of_W W2 -> expands W2 u -> fills_first u k -> is_pivot k.
Proof.
  intros part (on_W2 & positive & grows) (Hk & Uk & first) e He.
  set (z := curve Pessimistic (t - e)).
  assert (over : q <== z) by (apply curve_falls; lra).
  destruct (contact n (fun i => z i - q i) u) as [zero | (theta & i & Htheta & Hi & Ui & touch & under)]; auto.
  - intros i Hi%over. lra.
  - specialize (zero k Hk). lra.
  - assert (inside : W2 i = true).
    { specialize (on_W2 i Hi). destruct (W2 i); [easy | specialize (on_W2 eq_refl); lra]. }
    destruct (in_W widths t i Hi (part i Hi inside)) as (_ & no_slack).
    assert (pushed : width i * z i < utility (flat (t - e)) z i).
    { assert (more : influence G (fun j => q j + theta * u j) i <= influence G z i).
      { apply influence_monotone; [assumption|]. intros j Hj%under. lra. }
      rewrite influence_linear, (width_L widths u) in more by assumption.
      pose proof (widths i Hi). specialize (grows i Hi inside).
      assert (0 <= theta * (width i * (L u i - u i))) by (repeat apply Rmult_le_pos; lra).
      replace (z i) with (q i + theta * u i) by lra. unfold utility, flat in *. lra. }
    assert (full : z i = 1).
    { destruct (equilibrium_responds _ z i (Q_equilibrium _ _) Hi) as [(E & ?) | []]; [rewrite E in pushed| |]; lra. }
    assert (reach : (1 - q k) / u k <= theta).
    { replace theta with ((1 - q i) / u i); [auto|]. rewrite <- full, touch. field. lra. }
    assert (1 - q k = (1 - q k) / u k * u k) by (field; lra).
    assert (z k <= 1) by now apply Q_range.
    specialize (under k Hk). nra.
Qed.

(* Lemma 3.6. The paper's u is the Perron eigenvector of W2; any u >= 0 with L u >= u on W2 will do. *)
Theorem lemma_3_6 W2 : part_of_W W2 -> radius_at_least_one W2 ->
  (exists u k, expands W2 u /\ fills_first u k) /\ forall u k, expands W2 u -> fills_first u k -> is_pivot k.
Proof.
  intros part (u & expanding & i & Hi & positive). split.
  - destruct (someone_fills u i Hi positive) as (k & first). eauto.
  - intros. eauto using expanding_pivot.
Qed.

Section Quasi.
Variables (W1 : nat -> bool) (w : nat).
Hypotheses (Hw : (w < n)%nat) (new : W1 w = false).
Hypotheses (small : radius_below_one W1) (large : radius_at_least_one (adding W1 w)).

(* A vector on W2 that L does not shrink on W1 is at most its entry at w times the quasi-eigenvector. *)
Lemma below_quasi u v : quasi_eigenvector W1 w u -> lives_on (adding W1 w) v ->
  (forall i, (i < n)%nat -> W1 i = true -> v i <= L v i) -> forall i, (i < n)%nat -> v i <= v w * u i.
Proof.
  intros (u_on & one & equation) v_on grows.
  enough (H : (fun j => v j + - v w * u j) <== flat 0) by (intros i Hi%H; unfold flat in Hi; lra).
  apply (comparison widths W1); [assumption | |]; intros i Hi member.
  - destruct (Nat.eq_dec i w) as [-> | other]; [rewrite one; ring|].
    assert (adding W1 w i = false) by (unfold adding, update; now destruct Nat.eq_dec).
    rewrite (v_on i), (u_on i) by assumption. ring.
  - rewrite L_linear, <- equation by assumption. specialize (grows i Hi member). lra.
Qed.

(* The quasi-eigenvector exists, and is non-negative. *)
Lemma quasi_exists : exists u, quasi_eigenvector W1 w u /\ flat 0 <== u.
Proof.
  destruct (solution_exists widths W1 (L (unit_vector w)) small) as (x & solution & positive).
  - intros i Hi. apply L_nonnegative; auto using unit_nonnegative.
  - now apply (from_column W1 w x).
Qed.

(* It expands: compare it with the v that gives W2 its radius. *)
Lemma quasi_is_expanding u : quasi_eigenvector W1 w u -> expands (adding W1 w) u.
Proof.
  intros quasi.
  assert (positive : flat 0 <== u).
  { destruct quasi_exists as (u' & (on_W2 & one & equation) & positive').
    intros i Hi. apply Rle_trans with (u' i); [auto|].
    rewrite <- (Rmult_1_l (u i)), <- one.
    apply below_quasi; auto using Req_le. }
  apply quasi_expands; [assumption.. |].
  destruct large as (v & (v_on & v_positive & grows) & i & Hi & nonzero).
  assert (under : forall j, (j < n)%nat -> v j <= v w * u j).
  { apply below_quasi; [assumption.. |]. intros j Hj inside. apply grows; [assumption|].
    unfold adding, update. now destruct Nat.eq_dec. }
  assert (at_w : 0 < v w).
  { specialize (under i Hi). specialize (positive i Hi). unfold flat in positive. nra. }
  assert (v w <= L v w).
  { apply grows; [assumption|]. unfold adding, update. now destruct Nat.eq_dec. }
  assert (- v w * L u w <= L (fun j => flat 0 j + -1 * v j) w) as scaled.
  { apply L_multiple; [assumption.. |]. intros j Hj%under. unfold flat. lra. }
  rewrite L_linear in scaled. unfold L at 2 in scaled. rewrite influence_zero in scaled. nra.
Qed.

(* Lemma 3.7: the quasi-eigenvector exists, and the agent that it fills first is a pivot. *)
Theorem lemma_3_7 : part_of_W (adding W1 w) ->
  (exists u k, quasi_eigenvector W1 w u /\ fills_first u k) /\
  forall u k, quasi_eigenvector W1 w u -> fills_first u k -> is_pivot k.
Proof.
  intros part. split.
  - destruct quasi_exists as (u & quasi & _).
    destruct (someone_fills u w Hw) as (k & first); [|eauto].
    destruct quasi as (_ & -> & _). lra.
  - intros u k expanding%quasi_is_expanding. now apply (expanding_pivot (adding W1 w)).
Qed.

End Quasi.
End Pivot.
