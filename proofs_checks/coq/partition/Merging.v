(* Customers who influence nobody, and are otherwise alike, count as one. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
From Pricecert Require Import Spec Sums Slack Extremes Primitives Reflect NetworkSpec Entries Demand.

(** * The code *)
Open Scope Q_scope.

(* Customer i became the agent [place_of i] of [merged].
   Agent k stands for [counts k] customers, such as [kept_for k]. *)
Record market := { merged : network; buyers : list buyer; counts : list Q; place_of : list Z; kept_for : list Z }.

Definition position_at (v : list Z) i := Z.to_nat (get 0%Z v i).
Definition renumbered (numbers : list Z) (sources : list (Z * Q)) :=
  map (fun e => (get 0%Z numbers (Z.to_nat (fst e)), snd e)) sources.

Definition market_of (N : network) (places kept : list Z) :=
  let merged := map (fun i => let c := get nobody N (Z.to_nat i) in
    {| least_value := least_value c; greatest_value := greatest_value c;
       heard := renumbered places (nonzero (heard c)) |}) kept in
  {| merged := merged; buyers := buyers_of merged; place_of := places; kept_for := kept;
     counts := totals (length kept) (tabulate (fun i => (get 0%Z places i, inject_Z 1)) (length N)) |}.

(* Each customer is like the agent that it became, and each agent that influences another is one customer. *)
Definition is_faithful (N : network) (M : market) :=
  is_network (merged M) && no_negative_weight (merged M) &&
  all_below (fun k => (get 0 (place_of M) (position_at (kept_for M) k) =? Z.of_nat k)%Z &&
    forallb (fun e => get 0 (counts M) (Z.to_nat (fst e)) =? 1) (heard (get nobody (merged M) k)))
      (length (merged M)) &&
  all_below (fun i => let c := get nobody (merged M) (position_at (place_of M) i) in
    is_customer (get nobody N i) (least_value c) (greatest_value c) (renumbered (kept_for M) (heard c))) (length N).

Definition merge (N : network) (places kept : list Z) :=
  if (length places =? length N)%nat && forallb (fun k => is_position (length kept) k) places &&
     forallb (fun i => is_position (length N) i) kept
  then let M := market_of N places kept in if is_faithful N M then Some M else None
  else None.

(** * Its meaning *)
Open Scope R_scope.

(* The profit of a game in which agent k counts c k times. *)
Definition weighted_profit H (c : nat -> R) (cost : R) (p q : nat -> R) :=
  sum (size H) (fun k => c k * ((p k - cost) * q k)).

Section Merged.
Variables (G H : game) (c : nat -> R) (place : nat -> nat).

(* r picks one customer for each merged agent. *)
Definition picks (r : nat -> nat) := forall k, (k < size H)%nat -> (r k < size G)%nat /\ place (r k) = k.

Record merges : Prop := {
  same_values : forall i, (i < size G)%nat ->
    (place i < size H)%nat /\ low G i = low H (place i) /\ high G i = high H (place i);
  same_influence : forall r z i, picks r -> (i < size G)%nat ->
    influence G z i = influence H (fun k => z (r k)) (place i);
  counted : forall f, sum (size G) (fun i => f (place i)) = sum (size H) (fun k => c k * f k) }.

Hypothesis Merges : merges.

(* A customer responds as its merged agent would at the same price. *)
Lemma same_response r p p' z x i : picks r -> (i < size G)%nat -> p' (place i) = p i ->
  (forall k, (k < size H)%nat -> x k = z (r k)) -> best_response G p z i = best_response H p' x (place i).
Proof.
  intros Picks Hi Price Same.
  destruct (same_values Merges i Hi) as (_ & Low & High).
  unfold best_response.
  rewrite (same_influence Merges r), Low, High, Price by assumption.
  rewrite (influence_ext H x _ _ Same).
  reflexivity.
Qed.

(* The extreme equilibrium, seen at the customers picked, is that of the merged game at their prices. *)
Lemma extreme_of_picked s r p q : picks r -> extreme s G p q -> extreme s H (fun k => p (r k)) (fun k => q (r k)).
Proof.
  intros Picks [Balanced First]%extreme_before.
  apply extreme_before.
  split.
  - intros k Hk.
    destruct (Picks k Hk) as [Hi Place].
    rewrite (Balanced _ Hi), (same_response r p (fun k => p (r k)) q (fun k => q (r k))), Place; auto.
  - (* An equilibrium x of the merged game extends to the equilibrium z. *)
    intros x Merged.
    set (z i := best_response H (fun _ => p i) x (place i)).
    assert (Extends : forall k, (k < size H)%nat -> x k = z (r k)).
    { intros k Hk.
      unfold z.
      rewrite (proj2 (Picks k Hk)).
      exact (Merged k Hk). }
    intros k Hk.
    rewrite Extends by assumption.
    apply First; [|apply Picks, Hk].
    intros i Hi.
    symmetry.
    apply (same_response r); auto.
Qed.

(* Where the customers of each merged agent have one price, the two games have the same profit. *)
Lemma same_profit r cost p q : picks r -> equilibrium G p q -> (forall i, (i < size G)%nat -> p (r (place i)) = p i) ->
  profit G cost p q = weighted_profit H c cost (fun k => p (r k)) (fun k => q (r k)).
Proof.
  intros Picks Balanced Prices.
  unfold weighted_profit.
  rewrite <- (counted Merges).
  apply sum_ext.
  intros i Hi.
  destruct (Picks _ (proj1 (same_values Merges i Hi))) as [Hj Place].
  rewrite (Balanced _ Hi), (Balanced _ Hj), !(same_response r p (fun k => p (r k)) q (fun k => q (r k))); auto.
  rewrite Place, Prices; auto.
Qed.

(* One can pick, for each merged agent, the customer who brings the most. *)
Lemma best_pick (brings : nat -> R) first : picks first ->
  exists r, picks r /\ forall i, (i < size G)%nat -> brings i <= brings (r (place i)).
Proof.
  intros Picks.
  enough (Some : forall t, (t <= size G)%nat ->
    exists r, picks r /\ forall i, (i < t)%nat -> brings i <= brings (r (place i))) by auto.
  induction t as [|t IH]; intros Ht; [exists first; split; [assumption|lia]|].
  destruct IH as (r & Picked & Best); [lia|].
  destruct (Rle_dec (brings t) (brings (r (place t)))) as [Less|More].
  - exists r.
    split; [assumption|intros i Hi].
    destruct (Nat.eq_dec i t) as [->|]; [assumption|apply Best; lia].
  - exists (fun k => if (k =? place t)%nat then t else r k).
    split.
    + intros k Hk.
      destruct (Nat.eqb_spec k (place t)); auto.
    + intros i Hi.
      destruct (Nat.eq_dec i t) as [->|Earlier]; [rewrite Nat.eqb_refl; lra|].
      specialize (Best i ltac:(lia)).
      destruct (Nat.eqb_spec (place i) (place t)) as [Same|]; [rewrite Same in Best|]; lra.
Qed.

(* So some choice of prices in the merged game, among those of p, earns at least what p does. *)
Lemma merged_earns_more first cost p q : picks first ->
  exists r, picks r /\ profit G cost p q <= weighted_profit H c cost (fun k => p (r k)) (fun k => q (r k)).
Proof.
  intros Picks.
  destruct (best_pick (fun i => (p i - cost) * q i) first Picks) as (r & Picked & Best).
  exists r.
  split; [assumption|].
  unfold weighted_profit.
  rewrite <- (counted Merges).
  apply sum_le, Best.
Qed.
End Merged.

(* All that the checker needs to know of a market. *)
Record true_market (N : network) (M : market) : Prop := {
  merged_formed : is_network (merged M) = true;
  merged_signs : no_negative_weight (merged M) = true;
  merged_buyers : buyers M = buyers_of (merged M);
  counts_signs : forall k, (k < length (merged M))%nat -> 0 <= number_at (counts M) k;
  market_merges : merges (game_of N) (game_of (merged M)) (number_at (counts M)) (position_at (place_of M));
  kept_picks : picks (game_of N) (game_of (merged M)) (position_at (place_of M)) (position_at (kept_for M)) }.

Section Merge.
Variables (N : network) (places kept : list Z).
Notation M := (market_of N places kept).
Notation n := (length N).
Notation m := (length kept).
Hypothesis Places : forall i, (i < n)%nat -> (0 <= get 0 places i < Z.of_nat m)%Z.

(* The counts turn a sum over the customers into one over the merged agents. *)
Lemma counts_real f : sum n (fun i => f (position_at places i)) = sum m (fun k => number_at (counts M) k * f k).
Proof.
  set (ones := tabulate (fun i => (get 0%Z places i, inject_Z 1)) n).
  transitivity (dot_product ones f).
  - unfold dot_product, ones.
    rewrite sum_over_tabulate.
    apply sum_ext.
    intros.
    cbn [fst snd].
    rewrite Q2R_whole.
    unfold position_at.
    ring.
  - rewrite (dot_product_dense m).
    + apply sum_ext.
      intros k Hk.
      rewrite <- (totals_real m) by assumption.
      reflexivity.
    + intros e (i & Hi & ->)%in_tabulate.
      apply Places, Hi.
Qed.

(* A count is the number of customers with that place. *)
Lemma count_real k : (k < m)%nat ->
  number_at (counts M) k = sum n (fun i => if (position_at places i =? k)%nat then 1 else 0).
Proof.
  intros Hk.
  rewrite (counts_real (fun l => if (l =? k)%nat then 1 else 0)), (sum_single m _ k Hk).
  - rewrite Nat.eqb_refl.
    ring.
  - intros l _ Other.
    destruct (Nat.eqb_spec l k); [contradiction|ring].
Qed.

(* So with a count of 1, there is only one. *)
Lemma count_one i j : (i < n)%nat -> (j < n)%nat -> position_at places j = position_at places i ->
  number_at (counts M) (position_at places i) = 1 -> j = i.
Proof.
  intros Hi Hj Same.
  rewrite count_real by (specialize (Places i Hi); unfold position_at; lia).
  intros One.
  destruct (Nat.eq_dec j i) as [|Other]; [assumption|exfalso].
  assert (Less : sum n (fun t => if (t =? i)%nat then 1 else 0) < 1).
  { apply Rlt_le_trans with (2 := Req_le _ _ One), (sum_lt _ _ _ j); [intros t _|assumption|].
    - destruct (Nat.eqb_spec t i) as [->|]; [rewrite Nat.eqb_refl|destruct (_ =? _)%nat]; lra.
    - rewrite Same, Nat.eqb_refl.
      destruct (Nat.eqb_spec j i); [contradiction|lra]. }
  rewrite (sum_single n _ i Hi), Nat.eqb_refl in Less; [lra|].
  intros t _ Different.
  destruct (Nat.eqb_spec t i); [contradiction|reflexivity].
Qed.

(* A faithful market is a true one. *)
Lemma is_faithful_sound : (forall k, (k < m)%nat -> (0 <= get 0 kept k < Z.of_nat n)%Z) ->
  is_faithful N M = true -> true_market N M.
Proof.
  intros Kept.
  unfold is_faithful.
  autorewrite with tests.
  rewrite !all_below_true.
  assert (Size : length (merged M) = m) by apply map_length.
  rewrite Size.
  intros [[[Formed Signs] Agents] Customers].
  assert (Place : forall i, (i < n)%nat -> (position_at places i < m)%nat).
  { intros i Hi%Places.
    unfold position_at.
    lia. }
  assert (Picks : picks (game_of N) (game_of (merged M)) (position_at places) (position_at kept)).
  { intros k.
    cbn [size game_of].
    rewrite Size.
    intros Hk.
    destruct (andb_prop _ _ (Agents k Hk)) as [Back%Z.eqb_eq _].
    specialize (Kept k Hk).
    cbn [place_of kept_for market_of] in Back.
    unfold position_at in *.
    lia. }
  split; try assumption; [reflexivity| |split]; cbn [size game_of]; rewrite ?Size.
  - intros k Hk.
    rewrite count_real, <- (sum_zero n (fun _ => 0)) at 1 by auto.
    apply sum_le.
    intros.
    destruct (_ =? _)%nat; lra.
  - intros i Hi.
    destruct (is_customer_real N i _ _ _ (Customers i Hi)) as (Low & High & _).
    auto.
  - intros r z i Picked Hi.
    destruct (is_customer_real N i _ _ _ (Customers i Hi)) as (_ & _ & Weights).
    assert (Hk := Place i Hi).
    destruct (andb_prop _ _ (Agents _ Hk)) as [_ Alone].
    rewrite forallb_forall in Alone.
    rewrite <- Size in Hk.
    destruct (customer_formed _ Formed _ Hk) as [_ Sources].
    rewrite (influence_sparse _ Formed) by exact Hk.
    unfold influence.
    erewrite sum_ext by (intros j _; rewrite Weights; reflexivity).
    rewrite <- dot_product_dense.
    + unfold dot_product, renumbered.
      rewrite sum_over_map.
      apply sum_over_ext.
      intros e Listed.
      cbn [fst snd].
      assert (Source : (Z.to_nat (fst e) < size (game_of (merged M)))%nat) by (specialize (Sources e Listed); lia).
      destruct (Picks _ Source) as [Hj Back], (Picked _ Source) as [Hr Back'].
      rewrite (count_one _ _ Hj Hr); [reflexivity|rewrite Back; exact Back'|].
      rewrite Back, <- Q2R_one.
      apply Qeq_real, Alone, Listed.
    + intros source (e & <- & Listed%Sources)%in_map_iff.
      apply Kept.
      cbn [size game_of] in Listed.
      lia.
  - exact counts_real.
Qed.
End Merge.

(* [merge] makes only true markets. *)
Lemma merge_sound N places kept M : merge N places kept = Some M -> true_market N M.
Proof.
  unfold merge.
  destruct (_ && _) eqn:Ranges; [|discriminate].
  destruct is_faithful eqn:Faithful; [intros [= <-]|discriminate].
  autorewrite with tests in Ranges.
  rewrite Nat.eqb_eq, !forallb_forall in Ranges.
  destruct Ranges as [[Length Places] Kept].
  apply is_faithful_sound; [| |assumption].
  - intros i Hi.
    apply is_position_true, Places, nth_In.
    lia.
  - intros k Hk.
    apply is_position_true, Kept, nth_In, Hk.
Qed.
