(* The theorems of Markets.v for the paper's games, in terms of slack. *)
Require Import List Reals Lra Psatz Pricecert.Spec Pricecert.Sums Pricecert.Slack Pricecert.Markets.
Open Scope R_scope.

Definition uniform_market (G : game) := {| market_game := G; distribution := fun _ => None |}.

(* A game is a proper market. *)
Lemma uniform_market_proper G : ordered G -> nonnegative G -> proper (uniform_market G).
Proof.
  intros Ordered Weights.
  split; [assumption|intros i Hi].
  split; [repeat apply Forall_cons; [|apply Forall_nil]|]; generalize (Ordered i Hi); simpl; lra.
Qed.

(* It has the same extreme equilibria as that market. *)
Lemma uniform_market_extreme s G p q : market_extreme s (uniform_market G) p q <-> extreme s G p q.
Proof. apply (uniform_extreme s (uniform_market G)); reflexivity. Qed.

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
Proof.
  rewrite <- !uniform_market_extreme.
  apply (market_extreme_unique s (uniform_market G)).
Qed.

(* Only the entries of agents matter. *)
Lemma extreme_ext s G p x y : (forall i, (i < size G)%nat -> x i = y i) -> extreme s G p x -> extreme s G p y.
Proof.
  rewrite <- !uniform_market_extreme.
  intros Same.
  apply market_extreme_ext; auto.
Qed.

Section Game.
Variables (s : side) (G : game).
Hypotheses (Ordered : ordered G) (Weights : nonnegative G).

(* The least and the greatest equilibrium exist at all prices. *)
Theorem extreme_exists p : exists q, extreme s G p q.
Proof.
  destruct (market_extreme_exists s _ (uniform_market_proper G Ordered Weights) p) as [q Extreme].
  exists q.
  apply uniform_market_extreme, Extreme.
Qed.

(* The barrier rule: the extreme equilibrium does not pass a barrier. *)
Theorem barrier_rule p q x : extreme s G p q -> barrier s G p x -> before s G q x.
Proof.
  intros Extreme%uniform_market_extreme [Box Held].
  apply (market_barrier_rule s _ (uniform_market_proper G Ordered Weights) p q x Extreme).
  split; [assumption|intros i Hi].
  rewrite one_band_response by reflexivity.
  apply best_response_held; auto.
Qed.
End Game.

(* H is at least as favourable as G in every low, high and weight. *)
Definition dominates H G := size H = size G /\ forall i, (i < size G)%nat ->
  low G i <= low H i /\ high G i <= high H i /\ forall j, (j < size G)%nat -> weight G j i <= weight H j i.

(* Both extreme equilibria rise with every low, high and weight, and fall with every price. *)
Theorem extreme_monotone s G H p p' q q' : ordered G -> nonnegative G -> ordered H -> dominates H G ->
  below G p' p -> extreme s G p q -> extreme s H p' q' -> below G q q'.
Proof.
  intros OrderedG WeightsG OrderedH [Size Better] Cheaper.
  rewrite <- !uniform_market_extreme.
  apply (market_extreme_monotone s (uniform_market G) (uniform_market H)); [| | |assumption].
  - apply uniform_market_proper; assumption.
  - apply uniform_market_proper; [assumption|intros j i; rewrite Size; intros Hj Hi].
    apply Rle_trans with (weight G j i); [auto|apply Better; auto].
  - split; [assumption|intros i Hi].
    destruct (Better i Hi) as (Low & High & Weights).
    split; [intros x|assumption].
    unfold demand; simpl.
    apply Rplus_le_compat_r, Rmult_le_compat_l; [lra|].
    apply band_demand_le; simpl; auto using Rle_refl.
    apply OrderedH.
    rewrite Size.
    exact Hi.
Qed.
