(* Both extreme equilibria of a market exist, neither passes a barrier, and both rise with values and weights. *)
Require Import List Reals Lra Psatz Pricecert.Spec Pricecert.Sums Pricecert.Slack.
Require Export Pricecert.Bands.
Open Scope R_scope.

(* No influence is negative, and each agent's bands are a distribution. *)
Definition proper (M : market) := nonnegative M /\ forall i, (i < size M)%nat -> is_mixture (bands M i).
Definition net_price (M : market) (p q : nat -> R) i := p i - influence M q i.
(* The response does not pass a barrier. *)
Definition market_barrier s (M : market) p x := box M x /\ before s M (response M p x) x.

(* Tarski's theorem: a bounded, rising map of vectors has a fixed point below every x with F x <= x. *)
Lemma tarski G (F : (nat -> R) -> nat -> R) :
  (forall x i, -1 <= F x i <= 1) -> (forall x y, below G x y -> below G (F x) (F y)) ->
  exists z, (forall i, (i < size G)%nat -> z i = F z i) /\ forall x, below G (F x) x -> below G z x.
Proof.
  intros Bounded Rising.
  assert (Infimum : forall i, {v | is_lub (fun v => forall x, below G (F x) x -> v <= F x i) v}).
  { intros i.
    apply completeness.
    - exists 1.
      intros v Lower.
      apply Rle_trans with (F (fun _ => 1) i); [apply Lower; intros j _|]; apply Bounded.
    - exists (-1); intros.
      apply Bounded. }
  set (z i := proj1_sig (Infimum i)).
  assert (Least : forall x, below G (F x) x -> below G z x).
  { intros x Falls i Hi.
    apply Rle_trans with (F x i); auto.
    apply (proj2_sig (Infimum i)).
    intros v Lower; auto. }
  assert (Falls : below G (F z) z).
  { intros i Hi.
    apply (proj1 (proj2_sig (Infimum i))).
    intros x Falls.
    apply Rising; auto. }
  exists z.
  split; [|exact Least].
  intros i Hi.
  apply Rle_antisym; [apply Least|apply Falls]; auto.
Qed.

(* "Least" and "greatest" in one statement. *)
Lemma market_extreme_before s (M : market) p q :
  market_extreme s M p q <-> market_equilibrium M p q /\ forall z, market_equilibrium M p z -> before s M q z.
Proof.
  destruct s; (split; intros [Eq First]; split; [assumption| |assumption|]).
  all: intros z Hz i Hi; specialize (First z Hz i Hi); simpl in *; lra.
Qed.

(* An extreme equilibrium is an equilibrium. *)
Lemma market_extreme_equilibrium s M p q : market_extreme s M p q -> market_equilibrium M p q.
Proof. intros [Eq _]; exact Eq. Qed.

(* There is at most one on each side. *)
Lemma market_extreme_unique s (M : market) p x y : market_extreme s M p x -> market_extreme s M p y ->
  forall i, (i < size M)%nat -> x i = y i.
Proof.
  rewrite !market_extreme_before.
  intros [Ex Fx] [Ey Fy] i Hi.
  generalize (Fx y Ey i Hi) (Fy x Ex i Hi).
  destruct s; simpl; lra.
Qed.

(* Only the prices and entries of agents matter. *)
Lemma market_extreme_ext s (M : market) p p' x y : (forall i, (i < size M)%nat -> p i = p' i /\ x i = y i) ->
  market_extreme s M p x -> market_extreme s M p' y.
Proof.
  rewrite !market_extreme_before.
  intros Same [Eq First]; split.
  - intros i Hi.
    unfold response.
    destruct (Same i Hi) as [<- <-].
    rewrite <- (influence_ext M x y) by apply Same.
    exact (Eq i Hi).
  - intros z Hz i Hi.
    rewrite <- (proj2 (Same i Hi)).
    apply First; [intros j Hj|assumption].
    unfold response.
    rewrite (proj1 (Same j Hj)).
    exact (Hz j Hj).
Qed.

Section Market.
Variables (s : side) (M : market).
Hypothesis Proper : proper M.

(* The net price improves as the vector moves on. *)
Lemma net_price_before p x y i : (i < size M)%nat -> before s M x y ->
  sign s * net_price M p y i <= sign s * net_price M p x i.
Proof.
  intros Hi Before.
  generalize (influence_before s M x y i (proj1 Proper) Hi Before).
  unfold net_price; lra.
Qed.

(* So the response moves on too. *)
Lemma response_before p x y : before s M x y -> before s M (response M p x) (response M p y).
Proof.
  intros Before i Hi.
  apply demand_before; [apply Proper, Hi|apply net_price_before; assumption].
Qed.

(* An equilibrium is a barrier of either side. *)
Lemma market_equilibrium_barrier p q : market_equilibrium M p q -> market_barrier s M p q.
Proof.
  intros Eq; split; intros i Hi; rewrite (Eq i Hi); [apply demand_range, Proper, Hi|apply Rle_refl].
Qed.

(* Its entries are probabilities. *)
Lemma market_extreme_box p q : market_extreme s M p q -> box M q.
Proof. intros [Eq _]; apply (market_equilibrium_barrier p q Eq). Qed.

(* Tarski's theorem for the response, seen from the side s. *)
Lemma first_market_equilibrium p :
  exists z, market_equilibrium M p z /\ forall x, market_barrier s M p x -> before s M z x.
Proof.
  set (turn (x : nat -> R) i := sign s * x i).
  assert (Twice : forall x i, turn (turn x) i = x i) by (intros; unfold turn; destruct s; simpl; ring).
  set (F x i := if lt_dec i (size M) then turn (response M p (turn x)) i else 0).
  assert (Agent : forall x i, (i < size M)%nat -> F x i = sign s * response M p (turn x) i).
  { intros x i Hi.
    unfold F.
    destruct lt_dec; [reflexivity|contradiction]. }
  destruct (tarski M F) as (z & Fixed & Least).
  - intros x i.
    unfold F.
    destruct lt_dec as [Hi|]; [|lra].
    generalize (demand_range _ (net_price M p (turn x) i) (proj2 Proper i Hi)).
    unfold turn, response, net_price.
    destruct s; simpl; lra.
  - intros x y Below i Hi.
    rewrite !Agent by assumption.
    apply response_before; [intros j Hj|assumption].
    fold (turn (turn x) j) (turn (turn y) j).
    rewrite !Twice; auto.
  - exists (turn z); split.
    + intros i Hi.
      unfold turn at 1.
      rewrite (Fixed i Hi), Agent by assumption.
      apply (Twice (response M p (turn z))).
    + intros x [_ Held] i Hi.
      fold (turn (turn z) i).
      rewrite Twice.
      apply (Least (turn x)); [intros j Hj|assumption].
      rewrite Agent by assumption.
      unfold response.
      rewrite (influence_ext M _ x) by auto.
      apply (Held j Hj).
Qed.

(* The least and the greatest equilibrium exist at all prices. *)
Theorem market_extreme_exists p : exists q, market_extreme s M p q.
Proof.
  destruct (first_market_equilibrium p) as (z & Eq & First).
  exists z.
  apply market_extreme_before.
  auto using market_equilibrium_barrier.
Qed.

(* The barrier rule: the extreme equilibrium does not pass a barrier. *)
Theorem market_barrier_rule p q x : market_extreme s M p q -> market_barrier s M p x -> before s M q x.
Proof.
  rewrite market_extreme_before.
  intros [_ Extreme] Barrier i Hi.
  destruct (first_market_equilibrium p) as (z & Eq & First).
  apply Rle_trans with (sign s * z i); [apply Extreme|apply First]; assumption.
Qed.
End Market.

(* N is at least as favourable as M in each agent's demand and in every weight. *)
Definition better_market (N M : market) := size N = size M /\ forall i, (i < size M)%nat ->
  (forall x, demand (bands M i) x <= demand (bands N i) x) /\
  forall j, (j < size M)%nat -> weight M j i <= weight N j i.

(* Both extreme equilibria rise with demand and with every weight, and fall with every price. *)
Theorem market_extreme_monotone s (M N : market) p p' q q' : proper M -> proper N -> better_market N M ->
  below M p' p -> market_extreme s M p q -> market_extreme s N p' q' -> below M q q'.
Proof.
  intros ProperM ProperN [Size Better] Cheaper Eq Eq'.
  assert (More : forall x i, box M x -> (i < size M)%nat -> response M p x i <= response N p' x i).
  { intros x i Box Hi.
    eapply Rle_trans; [|apply (Better i Hi)].
    apply demand_falls; [apply ProperM, Hi|].
    enough (influence M x i <= influence N x i) by (generalize (Cheaper i Hi); lra).
    unfold influence.
    rewrite Size.
    apply sum_le.
    intros j Hj.
    apply Rmult_le_compat_r; [apply Box|apply Better]; assumption. }
  assert (Box := market_extreme_box s M ProperM p q Eq).
  assert (Box' := market_extreme_box s N ProperN p' q' Eq').
  intros k Hk.
  destruct s.
  - (* N's equilibrium is a barrier for M. *)
    unfold box in Box'.
    rewrite Size in Box'.
    enough (Before : before Pessimistic M q q') by (specialize (Before k Hk); simpl in Before; lra).
    apply (market_barrier_rule _ M ProperM p); [assumption|split; [assumption|intros i Hi]].
    rewrite (proj1 Eq' i) by congruence.
    generalize (More q' i Box' Hi); simpl; lra.
  - (* M's equilibrium is a barrier for N. *)
    enough (Before : before Optimistic N q' q) by (rewrite <- Size in Hk; specialize (Before k Hk); simpl in *; lra).
    apply (market_barrier_rule _ N ProperN p'); [assumption|split; intros i; rewrite Size; intros Hi; [auto|]].
    rewrite (proj1 Eq i Hi).
    generalize (More q i Box Hi); simpl; lra.
Qed.

(* In particular, lower prices bring more buyers. *)
Theorem market_extreme_cheaper s (M : market) p p' q q' : proper M -> below M p' p ->
  market_extreme s M p q -> market_extreme s M p' q' -> below M q q'.
Proof.
  intros Proper.
  apply market_extreme_monotone; try assumption.
  split; [reflexivity|split; intros; apply Rle_refl].
Qed.

(** * The paper's model is the case of one band *)

Definition own_band (G : game) i := Build_band (low G i) (high G i) 1.

(* An agent whose mixture is one band responds as in the paper. *)
Lemma one_band_response (M : market) p q i : bands M i = own_band M i :: nil -> response M p q i =
  best_response M p q i.
Proof.
  intros One.
  unfold response, best_response.
  rewrite One.
  unfold demand, band_demand; simpl.
  replace (high M i - (p i - influence M q i)) with (high M i - p i + influence M q i) by ring.
  destruct Req_EM_T; [repeat destruct Rle_dec|]; lra.
Qed.

(* If all agents are such, the market has the equilibria of its game, and so the same extreme ones. *)
Theorem one_band_extreme s (M : market) p q : (forall i, (i < size M)%nat -> bands M i = own_band M i :: nil) ->
  market_extreme s M p q <-> extreme s M p q.
Proof.
  intros One.
  assert (Same : forall z, market_equilibrium M p z <-> equilibrium M p z).
  { split; intros Eq i Hi; rewrite (Eq i Hi) at 1; rewrite one_band_response; auto. }
  unfold market_extreme.
  setoid_rewrite Same.
  destruct s; reflexivity.
Qed.

(* That is so if no agent has a distribution. *)
Theorem uniform_extreme s (M : market) p q : (forall i, (i < size M)%nat -> distribution M i = None) ->
  market_extreme s M p q <-> extreme s M p q.
Proof.
  intros Uniform.
  apply one_band_extreme.
  intros i Hi.
  unfold bands.
  rewrite Uniform; auto.
Qed.

(* The drive of the paper's slack decides whether such an agent is keen. *)
Lemma uniform_decides s (M : market) p q i : distribution M i = None -> low M i <= high M i -> 0 <= q i <= 1 ->
  q i <> goal s -> decides s (bands M i) (q i) (net_price M p q i) (eager s M i) (drive s M p q i).
Proof.
  intros Uniform Ordered Box Room x.
  unfold bands.
  rewrite Uniform.
  fold (own_band M i).
  replace (drive _ _ _ _ _ + _) with (band_drive s (own_band M i) (progress s (q i)) x)
    by (unfold band_drive, drive, slack, net_price, progress; destruct s; simpl; ring).
  change (eager s M i) with (ties_count s (own_band M i)).
  rewrite <- band_keen.
  - unfold keen, demand, progress; simpl; lra.
  - assumption.
  - unfold progress.
    destruct s; simpl in *; lra.
Qed.
