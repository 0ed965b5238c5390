(* What each customer of a network buys, given its price and how likely the others are to buy. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
From Pricecert Require Import Spec Sums Slack Primitives Reflect NetworkSpec Entries.

(** * The code *)
Open Scope Q_scope.

(* Each interval is in order, and each source is a customer. *)
Definition is_network (N : network) :=
  let n := length N in
  forallb (fun c => (least_value c <=? greatest_value c) && forallb (fun e => is_position n (fst e)) (heard c)) N.
Definition no_negative_weight (N : network) :=
  forallb (fun c => forallb (fun e => 0 <=? numerator (snd e))%Z (heard c)) N.

(* A customer whose weights are the integers [gains] over [unit], which are quicker to add up. *)
Record buyer := { highest_value : Q; spread : Q; unit_of : Z; gains : list (nat * Z) }.

Definition buyer_of (c : customer) :=
  let unit := fold_left (fun m e => Z.lcm m (denominator (snd e))) (heard c) 1%Z in
  {| highest_value := greatest_value c; spread := greatest_value c - least_value c; unit_of := unit;
     gains := map (fun e => (Z.to_nat (fst e), numerator (snd e) * (unit / denominator (snd e)))%Z) (heard c) |}.
Definition buyers_of (N : network) := map (fun c => buyer_of c) N.
Definition buyer_at (buyers : list buyer) i := get (buyer_of nobody) buyers i.

Definition ratio (x over : Z) := inject_Z x / inject_Z over.
Definition share_at (v : profile) i := ratio (get 0%Z (numerators v) i) (common_denominator v).
Definition is_profile (n : nat) (v : profile) :=
  (0 <? common_denominator v)%Z && (length (numerators v) =? n)%nat &&
  forallb (fun x => (0 <=? x) && (x <=? common_denominator v))%Z (numerators v).

(* The buyer's highest value, with the influence of those who buy with the probabilities values / over. *)
Definition top (b : buyer) (values : list Z) (over : Z) :=
  highest_value b + ratio (sum_of (fun e => snd e * get 0 values (fst e))%Z (gains b)) (unit_of b * over).

(* The share of an interval of this width that lies within [surplus] of its top. *)
Definition share_within (width surplus : Q) :=
  if width <=? surplus then 1 else if surplus <=? 0 then 0 else surplus / width.
Definition response (b : buyer) (price : Q) (values : list Z) (over : Z) :=
  share_within (spread b) (top b values over - price).

(* Whether the customer has this interval and these sources. *)
Definition is_customer (c : customer) (from to : Q) (sources : list (Z * Q)) :=
  (least_value c =? from) && (greatest_value c =? to) && same_entries (heard c) sources.

(** * Its meaning *)
Open Scope R_scope.

Definition demand (width surplus : R) :=
  if Rle_dec width surplus then 1 else if Rle_dec surplus 0 then 0 else surplus / width.

(* All buy, none buys, or those buy whose value is within the surplus of the top. *)
Lemma demand_cases width surplus : let d := demand width surplus in
  (width <= surplus /\ d = 1) \/ (surplus < width /\ surplus <= 0 /\ d = 0) \/
  (0 < surplus < width /\ 0 < d < 1 /\ d * width = surplus).
Proof.
  unfold demand.
  repeat destruct Rle_dec; [lra|lra|right; right].
  assert (surplus / width * width = surplus) by (field; lra).
  nra.
Qed.

(* Demand is a probability. *)
Lemma demand_range width surplus : 0 <= demand width surplus <= 1.
Proof. generalize (demand_cases width surplus); simpl; lra. Qed.

(* It rises with the surplus. *)
Lemma demand_le width less more : less <= more -> demand width less <= demand width more.
Proof.
  intros Le.
  destruct (demand_cases width less) as [?|[?|?]], (demand_cases width more) as [?|[?|?]]; nra.
Qed.

(* Definition 2.2 in these terms. *)
Lemma best_response_demand G p q i : low G i <= high G i ->
  best_response G p q i = demand (high G i - low G i) (high G i + influence G q i - p i).
Proof.
  intros Ordered.
  destruct (best_response_signs G p q i Ordered) as (Range & Up & Down & Tie).
  set (r := best_response G p q i) in *.
  destruct (Rtotal_order (high G i - (high G i - low G i) * r + influence G q i - p i) 0) as [Sign|[Sign|Sign]].
  - rewrite (Down Sign) in *.
    destruct (demand_cases (high G i - low G i) (high G i + influence G q i - p i)) as [?|[?|?]]; lra.
  - destruct Ordered as [Wide|Fixed]; [|rewrite (Tie Fixed Sign) in *].
    all: destruct (demand_cases (high G i - low G i) (high G i + influence G q i - p i)) as [?|[?|?]]; nra.
  - rewrite (Up Sign) in *.
    destruct (demand_cases (high G i - low G i) (high G i + influence G q i - p i)) as [?|[?|?]]; lra.
Qed.

(* The code computes that demand. *)
Lemma share_within_real width surplus : Q2R (share_within width surplus) = demand (Q2R width) (Q2R surplus).
Proof.
  unfold share_within, demand.
  destruct (Qle_cases width surplus), (Qle_cases surplus 0); autorewrite with real in *.
  all: repeat destruct Rle_dec; try lra.
  apply Q2R_quotient.
  lra.
Qed.

(* A ratio of integers. *)
Lemma ratio_real x over : (0 < over)%Z -> Q2R (ratio x over) = IZR x / IZR over.
Proof. intros Positive%IZR_lt; unfold ratio; rewrite Q2R_quotient; rewrite !Q2R_whole; lra. Qed.

(* An entry of a profile. *)
Lemma share_at_real v i : (0 < common_denominator v)%Z -> Q2R (share_at v i) = probability v i.
Proof. apply ratio_real. Qed.

(* A ratio from 0 to 1. *)
Lemma ratio_range x over : (0 < over)%Z -> (0 <= x <= over)%Z -> 0 <= IZR x / IZR over <= 1.
Proof.
  intros Positive%IZR_lt [Low%IZR_le High%IZR_le].
  assert (IZR x / IZR over * IZR over = IZR x) by (field; lra).
  nra.
Qed.

(* A profile holds probabilities. *)
Lemma is_profile_real n v : is_profile n v = true ->
  (0 < common_denominator v)%Z /\ forall i, (i < n)%nat -> 0 <= probability v i <= 1.
Proof.
  unfold is_profile.
  autorewrite with tests.
  rewrite Nat.eqb_eq, forallb_forall.
  intros [[Positive <-] Shares].
  split; [assumption|intros i Hi].
  specialize (Shares _ (nth_In _ 0%Z Hi)).
  autorewrite with tests in Shares.
  apply ratio_range; assumption.
Qed.

(* A buyer's unit is a positive multiple of the denominator of each weight. *)
Lemma unit_clears c : let unit := unit_of (buyer_of c) in
  (0 < unit /\ forall e, In e (heard c) -> (denominator (snd e) | unit))%Z.
Proof.
  assert (Fold : forall (v : list (Z * Q)) first, (0 < first)%Z ->
    let unit := fold_left (fun m e => Z.lcm m (denominator (snd e))) v first in
    (0 < unit /\ (first | unit) /\ forall e, In e v -> (denominator (snd e) | unit))%Z).
  { induction v as [|e v IH]; intros first Positive; simpl; [intuition auto using Z.divide_refl|].
    destruct (IH (Z.lcm first (denominator (snd e)))) as (Big & Both%Z.lcm_divide_iff & Rest).
    - generalize (Z.lcm_nonneg first (denominator (snd e))) (Z.lcm_eq_0 first (denominator (snd e))).
      generalize (denominator_positive (snd e)).
      lia.
    - repeat split; try tauto.
      intros other [<-|Later]; [tauto|auto]. }
  split; apply (Fold (heard c) 1%Z Z.lt_0_1).
Qed.

(* So the integer sum is the influence. *)
Lemma top_of_customer c v : (0 < common_denominator v)%Z ->
  Q2R (top (buyer_of c) (numerators v) (common_denominator v)) =
  Q2R (greatest_value c) + dot_product (heard c) (probability v).
Proof.
  intros Over.
  destruct (unit_clears c) as [Unit Clears].
  unfold top.
  rewrite Q2R_plus, ratio_real, mult_IZR by nia.
  f_equal.
  apply IZR_lt in Over, Unit.
  cbn [gains buyer_of unit_of] in *.
  revert Unit Clears.
  generalize (fold_left (fun m e => Z.lcm m (denominator (snd e))) (heard c) 1%Z).
  intros unit Unit.
  unfold dot_product.
  induction (heard c) as [|e rest IH]; intros Clears; simpl; [field; lra|].
  rewrite <- IH by (intros; apply Clears; right; assumption).
  destruct (Clears e (or_introl eq_refl)) as [k Multiple].
  replace (unit / denominator (snd e))%Z with k by (rewrite Multiple, Z.div_mul; easy).
  rewrite plus_IZR, !mult_IZR, numerator_real.
  unfold probability, get.
  replace (Q2R (snd e) * IZR (denominator (snd e)) * IZR k) with (Q2R (snd e) * IZR unit)
    by (rewrite Multiple, mult_IZR; ring).
  field.
  lra.
Qed.

(* The buyers stand in the order of the customers. *)
Lemma buyer_at_customer N i : buyer_at (buyers_of N) i = buyer_of (customer_at N i).
Proof. apply (map_nth buyer_of). Qed.

Section Network.
Variable N : network.
Notation G := (game_of N).
Notation buyer i := (buyer_at (buyers_of N) i).

(* A buyer's spread is the width of its interval. *)
Lemma spread_real i : Q2R (spread (buyer i)) = high G i - low G i.
Proof. rewrite buyer_at_customer; apply Q2R_minus. Qed.

(* What [no_negative_weight] says of one customer. *)
Lemma heard_nonnegative i e : no_negative_weight N = true -> (i < size G)%nat -> In e (heard (customer_at N i)) ->
  0 <= Q2R (snd e).
Proof.
  unfold no_negative_weight.
  rewrite forallb_forall.
  intros All Hi Listed.
  specialize (All _ (nth_In _ nobody Hi)).
  rewrite forallb_forall in All.
  apply numerator_sign, Z.leb_le, All, Listed.
Qed.

(* And of the game. *)
Lemma network_nonnegative : no_negative_weight N = true -> nonnegative G.
Proof. intros Test j i _ Hi; apply amount_at_least; intros e; apply heard_nonnegative; assumption. Qed.

Hypothesis Formed : is_network N = true.

(* What [is_network] says of one customer. *)
Lemma customer_formed i : (i < size G)%nat ->
  low G i <= high G i /\ forall e, In e (heard (customer_at N i)) -> (0 <= fst e < Z.of_nat (size G))%Z.
Proof.
  intros Hi.
  unfold is_network in Formed.
  rewrite forallb_forall in Formed.
  destruct (andb_prop _ _ (Formed _ (nth_In _ nobody Hi))) as [Interval Sources].
  rewrite forallb_forall in Sources.
  split.
  - apply Qle_real, Interval.
  - intros e Listed.
    apply is_position_true, Sources, Listed.
Qed.

(* So the game's intervals are in order. *)
Lemma network_ordered : ordered G.
Proof. intros i Hi; apply customer_formed, Hi. Qed.

(* The influence on a customer comes from its sources alone. *)
Lemma influence_sparse x i : (i < size G)%nat -> influence G x i = dot_product (heard (customer_at N i)) x.
Proof. intros Hi; symmetry; apply dot_product_dense, customer_formed, Hi. Qed.

(* [top] is the highest value with the influence. *)
Lemma top_real v i : (0 < common_denominator v)%Z -> (i < size G)%nat ->
  Q2R (top (buyer i) (numerators v) (common_denominator v)) = high G i + influence G (probability v) i.
Proof. intros Over Hi; rewrite buyer_at_customer, top_of_customer, influence_sparse by assumption; reflexivity. Qed.

(* [response] is the best response. *)
Lemma response_real p price v i : (0 < common_denominator v)%Z -> (i < size G)%nat -> p i = Q2R price ->
  Q2R (response (buyer i) price (numerators v) (common_denominator v)) = best_response G p (probability v) i.
Proof.
  intros Over Hi Price.
  unfold response.
  rewrite share_within_real, Q2R_minus, top_real, spread_real, <- Price by assumption.
  symmetry.
  apply best_response_demand, network_ordered, Hi.
Qed.
End Network.

(* What [is_customer] says of the game. *)
Lemma is_customer_real N i from to sources : is_customer (customer_at N i) from to sources = true ->
  low (game_of N) i = Q2R from /\ high (game_of N) i = Q2R to /\ forall j, weight (game_of N) j i = amount j sources.
Proof.
  unfold is_customer.
  autorewrite with tests.
  intros [[Low High] Same].
  repeat split; try assumption.
  intros j.
  apply same_entries_real, Same.
Qed.
