(* A well formed problem describes proper markets. The worst one is within the errors, and has the fewest buyers. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack Pricecert.Markets.
From Pricecert.checker Require Import Primitives Reflect Wholes Stairs.

(** * The code *)
Open Scope Z_scope.

Definition is_distribution (stated : list stated_band) :=
  has_stairs true (in_order true stated) && has_stairs false (in_order false stated).

Definition is_agent (agent_count distribution_count : Z) (a : agent) :=
  (0 <=? numerator (stated_low a)) && (stated_low a <=? stated_high a)%Q && (0 <=? numerator (rate a)) &&
  match drawn_from a with Some k => (0 <=? k) && (k <? distribution_count) | None => true end &&
  forallb (fun e => (0 <=? fst e) && (fst e <? agent_count) && (0 <=? numerator (snd e))) (inflow a).

Definition has_terms (P : problem) :=
  ((0 <=? value_error P) && (value_error P <=? 1) && (0 <=? weight_error P) && (weight_error P <=? 1))%Q &&
  forallb (fun stated => is_distribution stated) (distributions P).
Definition is_agent_of (P : problem) a := is_agent (Z.of_nat (length (agents P))) (Z.of_nat (length (distributions P)))
  a.
Definition well_formed (P : problem) := has_terms P && forallb (fun a => is_agent_of P a) (agents P).

(** * Its meaning *)
Open Scope R_scope.

(* A weight is at least each of the entries that it adds up. *)
Lemma weight_from_ge j v : (forall e, In e v -> 0 <= Q2R (snd e)) ->
  0 <= weight_from j v /\ forall e, In e v -> fst e = Z.of_nat j -> Q2R (snd e) <= weight_from j v.
Proof.
  induction v as [|first v IH]; simpl; intros Signs; [split; [lra|tauto]|].
  destruct IH as [Sign Ge]; [auto|].
  generalize (Signs first (or_introl eq_refl)).
  intros First.
  destruct (Z.eqb_spec (fst first) (Z.of_nat j)) as [Same|Other]; (split; [lra|]); intros e [<-|Later] Source.
  all: try specialize (Ge e Later Source); try lra; contradiction.
Qed.

Definition times (factor : R) b := Build_band (factor * band_low b) (factor * band_high b) (band_share b).
Definition has_values b := 0 <= band_low b <= band_high b /\ 0 <= band_share b.

(* Bands within the errors of a mixture are one too. Their demand is at least that of the lowest such bands. *)
Lemma within_bands error stated mixture : 0 <= error <= 1 -> Forall has_values stated ->
  Forall2 (band_within error) stated mixture ->
  Forall (fun b => band_low b <= band_high b /\ 0 <= band_share b) mixture /\
  sum_over mixture band_share = sum_over stated band_share /\
  forall x, demand (map (times (1 - error)) stated) x <= demand mixture x.
Proof.
  intros Error Values Within.
  induction Within as [|a b stated mixture ([Low _] & [High _] & Ordered & Share) _ IH].
  - repeat split; [constructor|intros; apply Rle_refl].
  - apply Forall_cons_iff in Values as [[Interval Positive] (Each & Total & More)%IH].
    unfold demand in *; simpl.
    rewrite Share, Total.
    repeat split.
    + constructor; [rewrite Share|]; auto.
    + intros x.
      apply Rplus_le_compat; [apply Rmult_le_compat_l; [assumption|]|apply More].
      apply band_demand_le; simpl; nra.
Qed.

Section Errors.
Variable P : problem.
Hypothesis Formed : well_formed P = true.
Notation G := (worst P).

(* Both errors lie from 0 to 1. *)
Lemma errors_are_shares : 0 <= Q2R (value_error P) <= 1 /\ 0 <= Q2R (weight_error P) <= 1.
Proof.
  unfold well_formed, has_terms in Formed.
  autorewrite with tests real in Formed; tauto.
Qed.

(* What [well_formed] says of one agent. *)
Lemma agent_formed i : (i < size G)%nat -> let a := agent_at P i in
  0 <= Q2R (stated_low a) <= Q2R (stated_high a) /\ 0 <= Q2R (rate a) /\
  (forall e, In e (inflow a) -> (0 <= fst e < Z.of_nat (size G))%Z /\ 0 <= Q2R (snd e)) /\
  forall k, drawn_from a = Some k ->
    (Z.to_nat k < length (distributions P))%nat /\ is_distribution (distribution_at P k) = true.
Proof.
  intros Hi a.
  apply andb_prop in Formed as [[_ Stated]%andb_prop All].
  rewrite forallb_forall in All, Stated.
  specialize (All a (nth_In _ _ Hi)).
  unfold is_agent_of, is_agent in All.
  autorewrite with tests in All.
  rewrite forallb_forall, !numerator_sign in All.
  destruct All as [[Numbers Drawn] Inflow].
  split; [tauto|split; [tauto|split]].
  - intros e Listed%Inflow.
    autorewrite with tests in Listed.
    rewrite numerator_sign in Listed.
    exact Listed.
  - intros k Has.
    rewrite Has in Drawn.
    autorewrite with tests in Drawn.
    split; [|apply Stated, nth_In]; lia.
Qed.

(* No weight of the stated market is negative. *)
Lemma stated_weights j i : (i < size G)%nat -> 0 <= weight_from j (inflow (agent_at P i)).
Proof. intros Hi; apply weight_from_ge; intros e; apply (agent_formed i Hi). Qed.

(* Nor is any of its values, and each agent's shares add up to 1. *)
Lemma stated_values i : (i < size G)%nat ->
  Forall has_values (bands (as_stated P) i) /\ sum_over (bands (as_stated P) i) band_share = 1.
Proof.
  intros Hi.
  destruct (agent_formed i Hi) as (Interval & _ & _ & Drawn).
  unfold bands; simpl.
  destruct (drawn_from (agent_at P i)) as [k|].
  - destruct (Drawn k eq_refl) as [_ [_ Tests]%andb_prop]; split.
    + apply Forall_forall.
      intros b (stated & <- & Listed%(stated_bands_formed _ _ _ Tests))%in_map_iff.
      unfold has_values; simpl; lra.
    + rewrite <- Q2R_one at 1.
      apply (ordered_mixture Optimistic 1 _ ltac:(rewrite Q2R_one; lra) Tests).
  - split; [constructor; [unfold has_values|constructor]|]; simpl; lra.
Qed.

(* The bands of a scaled market are the stated ones, scaled. *)
Lemma scaled_bands values weights i : bands (scaled P values weights) i = map (times values) (bands (as_stated P) i).
Proof.
  unfold bands, times; simpl.
  destruct (drawn_from (agent_at P i)); simpl.
  - rewrite map_map.
    apply map_ext.
    intros b; simpl.
    rewrite !Rmult_1_l; reflexivity.
  - rewrite !Rmult_1_l; reflexivity.
Qed.

(* Anything from the worst market to the stated one is within the errors. *)
Lemma scaled_within values weights :
  1 - Q2R (value_error P) <= values <= 1 -> 1 - Q2R (weight_error P) <= weights <= 1 ->
  within_errors P (scaled P values weights).
Proof.
  intros Values Weights.
  destruct errors_are_shares as [X Y].
  split; [reflexivity|intros i Hi; split].
  - rewrite (scaled_bands values weights).
    induction (proj1 (stated_values i Hi)) as [|b rest [Interval _] _ IH].
    + constructor.
    + constructor; [|assumption].
      unfold band_within, off_by_at_most; simpl.
      repeat split; nra.
  - intros j _.
    generalize (stated_weights j i Hi).
    unfold off_by_at_most; simpl; nra.
Qed.

(* Each market within the errors is proper, and at least as favourable as the worst one. *)
Lemma within_better M : within_errors P M -> proper M /\ better_market M G.
Proof.
  intros [Size Within].
  destruct errors_are_shares as [X Y].
  change (size M = size G) in Size.
  unfold proper, nonnegative, better_market.
  rewrite Size in *.
  assert (Bands := fun i Hi => within_bands _ _ _ X (proj1 (stated_values i Hi)) (proj1 (Within i Hi))).
  split; split.
  - intros j i Hj Hi.
    generalize (proj2 (Within i Hi) j Hj) (stated_weights j i Hi).
    unfold off_by_at_most; simpl; nra.
  - intros i Hi.
    destruct (Bands i Hi) as (Each & Total & _).
    split; [assumption|].
    rewrite Total.
    apply stated_values, Hi.
  - reflexivity.
  - intros i Hi; split.
    + unfold worst.
      rewrite scaled_bands.
      apply Bands, Hi.
    + intros j Hj.
      generalize (proj2 (Within i Hi) j Hj).
      unfold off_by_at_most; simpl; lra.
Qed.

(* The worst market is one of them. *)
Lemma worst_within : within_errors P G.
Proof. destruct errors_are_shares; apply scaled_within; lra. Qed.

(* So the rules apply to it. *)
Lemma worst_proper : proper G.
Proof. apply within_better, worst_within. Qed.

(* Its intervals are in order, whether or not a distribution replaces them. *)
Lemma worst_ordered : ordered G.
Proof.
  intros i Hi.
  generalize errors_are_shares (proj1 (agent_formed i Hi)); simpl.
  nra.
Qed.

(* It has the fewest buyers, at all prices and on both sides. *)
Theorem worst_is_worst_at s M p q q' :
  within_errors P M -> market_extreme s G p q -> market_extreme s M p q' -> below G q q'.
Proof.
  intros [Proper Better]%within_better.
  apply market_extreme_monotone; auto using worst_proper.
  intros i _.
  apply Rle_refl.
Qed.

(* The problem is well posed. *)
Theorem formed_well_posed : well_posed P.
Proof.
  split; [apply worst_within|split].
  - destruct errors_are_shares.
    apply scaled_within; lra.
  - intros M t [Proper _]%within_better.
    apply market_extreme_exists, Proper.
Qed.
End Errors.

(* Without distributions, an outcome is the paper's extreme equilibrium. *)
Theorem uniform_outcome P t q : all_uniform P ->
  outcome P (worst P) t q <-> extreme (side_of P) (worst P) (prices P t) q.
Proof.
  intros Uniform.
  apply uniform_extreme.
  intros i Hi; simpl.
  rewrite (Uniform i Hi); reflexivity.
Qed.
