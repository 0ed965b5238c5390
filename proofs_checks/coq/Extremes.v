(* Both extreme equilibria exist, neither passes a barrier, and both rise with values and weights. *)
Require Import Reals Lra Psatz Pricecert.Spec Pricecert.Sums Pricecert.Slack.
Open Scope R_scope.

(* Tarski's theorem: a bounded, rising map of vectors has a fixed point below every x with F x <= x. *)
Lemma tarski G (F : (nat -> R) -> nat -> R) :
  (forall x i, -1 <= F x i <= 1) -> (forall x y, below G x y -> below G (F x) (F y)) ->
  exists z, (forall i, (i < size G)%nat -> z i = F z i) /\ forall x, below G (F x) x -> below G z x.
Proof.
  intros Bounded Rising.
  assert (Infimum : forall i, {v | is_lub (fun v => forall x, below G (F x) x -> v <= F x i) v}).
  { intros i; apply completeness.
    - exists 1; intros v Lower.
      apply Rle_trans with (F (fun _ => 1) i); [apply Lower; intros j _|]; apply Bounded.
    - exists (-1); intros; apply Bounded. }
  set (z i := proj1_sig (Infimum i)).
  assert (Least : forall x, below G (F x) x -> below G z x).
  { intros x Falls i Hi; apply Rle_trans with (F x i); auto.
    apply (proj2_sig (Infimum i)); intros v Lower; auto. }
  assert (Falls : below G (F z) z).
  { intros i Hi; apply (proj1 (proj2_sig (Infimum i))).
    intros x Falls; apply Rising; auto. }
  exists z; split; [|exact Least].
  intros i Hi; apply Rle_antisym; [apply Least|apply Falls]; auto.
Qed.

(* "Least" and "greatest" in one statement. *)
Lemma extreme_before s G p q :
  extreme s G p q <-> equilibrium G p q /\ forall z, equilibrium G p z -> before s G q z.
Proof.
  destruct s; (split; intros [Eq First]; split; [assumption| |assumption|]).
  all: intros z Hz i Hi; specialize (First z Hz i Hi); simpl in *; lra.
Qed.

(* Two vectors that each precede the other agree. *)
Lemma before_antisym s G x y : before s G x y -> before s G y x -> forall i, (i < size G)%nat -> x i = y i.
Proof. intros Le Ge i Hi; generalize (Le i Hi) (Ge i Hi); destruct s; simpl; lra. Qed.

(* There is at most one extreme equilibrium on each side. *)
Lemma extreme_unique s G p x y : extreme s G p x -> extreme s G p y -> forall i, (i < size G)%nat -> x i = y i.
Proof. rewrite !extreme_before; intros [Ex Fx] [Ey Fy]; apply (before_antisym s); auto. Qed.

(* Only the entries of agents matter. *)
Lemma extreme_ext s G p x y : (forall i, (i < size G)%nat -> x i = y i) -> extreme s G p x -> extreme s G p y.
Proof.
  rewrite !extreme_before; intros Same [Eq First]; split.
  - apply (equilibrium_ext G p x); assumption.
  - intros z Hz i Hi; rewrite <- Same by assumption; apply First; assumption.
Qed.

Section Game.
Variables (s : side) (G : game).
Hypotheses (Ordered : ordered G) (Weights : nonnegative G).

(* Tarski's theorem for the best response, seen from the side s. *)
Lemma first_equilibrium p : exists z, equilibrium G p z /\ forall x, barrier s G p x -> before s G z x.
Proof.
  set (turn (x : nat -> R) i := sign s * x i).
  assert (Twice : forall x i, best_response G p (turn (turn x)) i = best_response G p x i).
  { intros x i; unfold best_response; rewrite (influence_ext G _ x); [reflexivity|].
    intros; unfold turn; destruct s; simpl; ring. }
  destruct (tarski G (fun x => turn (best_response G p (turn x)))) as (z & Fixed & Least).
  - intros x i; unfold turn at 1 3, best_response, Rmax, Rmin.
    destruct Req_EM_T, s; simpl; repeat destruct Rle_dec; lra.
  - intros x y Below i Hi.
    assert (Turned : before s G (turn x) (turn y)).
    { intros j Hj; specialize (Below j Hj); unfold turn; destruct s; simpl; lra. }
    generalize (influence_before s G _ _ i Weights Hi Turned).
    generalize (best_response_le G p p (turn x) (turn y) i (Ordered i Hi)).
    generalize (best_response_le G p p (turn y) (turn x) i (Ordered i Hi)).
    unfold turn; destruct s; simpl; lra.
  - exists (turn z); split.
    + intros i Hi; specialize (Fixed i Hi); unfold turn in *; destruct s; simpl in *; lra.
    + intros x [Box Held] i Hi.
      enough (z i <= turn x i) by (unfold turn in *; destruct s; simpl in *; lra).
      apply Least; [intros j Hj|assumption].
      unfold turn at 1; rewrite Twice; apply best_response_held; auto.
Qed.

(* The least and the greatest equilibrium exist at all prices. *)
Theorem extreme_exists p : exists q, extreme s G p q.
Proof.
  destruct (first_equilibrium p) as (z & Eq & First).
  exists z; apply extreme_before; auto using equilibrium_barrier.
Qed.

(* The barrier rule: the extreme equilibrium does not pass a barrier. *)
Theorem barrier_rule p q x : extreme s G p q -> barrier s G p x -> before s G q x.
Proof.
  rewrite extreme_before; intros [_ Extreme] Barrier i Hi.
  destruct (first_equilibrium p) as (z & Eq & First).
  apply Rle_trans with (sign s * z i); [apply Extreme|apply First]; assumption.
Qed.
End Game.

(* H is at least as favourable as G in every low, high and weight. *)
Definition dominates H G := size H = size G /\ forall i, (i < size G)%nat ->
  low G i <= low H i /\ high G i <= high H i /\ forall j, (j < size G)%nat -> weight G j i <= weight H j i.

(* Both extreme equilibria rise with every low, high and weight, and fall with every price. *)
Theorem extreme_monotone s G H p p' q q' : ordered G -> nonnegative G -> ordered H -> dominates H G ->
  below G p' p -> extreme s G p q -> extreme s H p' q' -> below G q q'.
Proof.
  intros OrderedG WeightsG OrderedH [Size Better] Cheaper Eq Eq'.
  assert (WeightsH : nonnegative H).
  { intros j i; rewrite Size; intros Hj Hi; apply Rle_trans with (weight G j i); [auto|apply Better; auto]. }
  assert (More : forall x i, box G x -> (i < size G)%nat -> influence G x i <= influence H x i).
  { intros x i Box Hi; unfold influence; rewrite Size; apply sum_le; intros j Hj.
    apply Rmult_le_compat_r; [apply Box|apply Better]; assumption. }
  intros k Hk; destruct s.
  - (* H's equilibrium is a barrier for G. *)
    destruct (equilibrium_barrier Pessimistic H p' q' OrderedH (proj1 Eq')) as [Box Held].
    unfold box in Box; rewrite Size in Box, Held.
    enough (Before : before Pessimistic G q q') by (specialize (Before k Hk); simpl in Before; lra).
    apply (barrier_rule _ G OrderedG WeightsG p); [assumption|split; [assumption|intros i Hi]].
    destruct (Req_dec (q' i) 1); [auto|right].
    destruct (Held i Hi) as [Goal|[Weak Strict]]; [contradiction|].
    destruct (Better i Hi) as (Low & High & _).
    generalize (More q' i Box Hi) (Cheaper i Hi) (Box i Hi) (OrderedH i ltac:(rewrite Size; exact Hi)); intros.
    unfold held, drive, slack, eager in *; simpl in *; split; [nra|intros [_ Fixed]].
    destruct (Req_dec (low H i) (high H i)) as [FixedH|Wide]; [specialize (Strict (conj eq_refl FixedH)); nra|].
    assert (0 < (1 - q' i) * (high H i - high G i)) by (apply Rmult_lt_0_compat; lra); nra.
  - (* G's equilibrium is a barrier for H. *)
    destruct (equilibrium_barrier Optimistic G p q OrderedG (proj1 Eq)) as [Box Held].
    enough (Before : before Optimistic H q' q) by (rewrite <- Size in Hk; specialize (Before k Hk); simpl in *; lra).
    apply (barrier_rule _ H OrderedH WeightsH p'); [assumption|].
    split; intros i; rewrite Size; intros Hi; [auto|].
    destruct (Held i Hi) as [Goal|[Weak _]]; [auto|right].
    destruct (Better i Hi) as (Low & High & _).
    generalize (More q i Box Hi) (Cheaper i Hi) (Box i Hi); intros.
    unfold held, drive, slack, eager in *; simpl in *; split; [nra|intros [[=] _]].
Qed.
