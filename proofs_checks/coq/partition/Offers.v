(* What an offer earns: exactly, from lifts, or at least, from a floor. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
From Pricecert Require Import Spec Sums Slack Extremes Primitives Reflect NetworkSpec Entries Demand.
From Pricecert Require Import PartitionSpec Merging Points Payments Moves.

(** * The code *)
Open Scope Q_scope.

(* The seller may make this offer, and it puts the customers of each merged agent in one group. *)
Definition is_offer (P : problem) (M : market) (prices : list Q) (groups : list nat) :=
  negb (group_count P <? length prices)%nat && forallb (fun price => 0 <=? price) prices &&
  (length groups =? length (customers P))%nat && all_below (fun i => (get O groups i <? length prices)%nat &&
    (get O groups (position_at (kept_for M) (position_at (place_of M) i)) =? get O groups i)%nat)
      (length (customers P)).

Definition merged_prices (M : market) (prices : list Q) (groups : list nat) :=
  tabulate (fun k => get 0 prices (get O groups (position_at (kept_for M) k))) (length (merged M)).

(* If v is only a floor, a sale below the cost counts as certain. *)
Definition profit_at (M : market) (cost : Q) (paid : list Q) (v : profile) (is_floor : bool) :=
  total_of (tabulate (fun k => let margin := get 0 paid k - cost in
    get 0 (counts M) k * (margin * if is_floor && (margin <? 0) then 1 else share_at v k)) (length (merged M))).

Definition exact_profit (P : problem) (M : market) (paid : list Q) (lifts : list lift) :=
  match extreme_by (side_of P) M paid lifts with Some v => Some (profit_at M (cost P) paid v false) | None => None end.

Definition floor_profit (P : problem) (M : market) (paid : list Q) (resolution : Z) (moves : list (Z * Z)) :=
  let spans := map (fun price => {| lowest := price; is_open := false; highest := Some price |}) paid in
  let nothing := {| numerators := map (fun _ => 0%Z) paid; common_denominator := resolution |} in
  if (0 <? resolution)%Z then
    match moved (side_of P) true M spans nothing moves with
    | Some values => Some (profit_at M (cost P) paid {| numerators := values; common_denominator := resolution |} true)
    | None => None end
  else None.

(** * Its meaning *)
Open Scope R_scope.

Section Offers.
Variables (P : problem) (M : market) (prices : list Q) (groups : list nat).
Notation G := (game_of (customers P)).
Notation H := (game_of (merged M)).
Notation paid := (merged_prices M prices groups).
Notation p := (fun k => asked prices groups (position_at (kept_for M) k)).
Hypotheses (Formed : is_network (customers P) = true) (Signs : no_negative_weight (customers P) = true).
Hypotheses (Market : true_market (customers P) M) (Offer : is_offer P M prices groups = true).

(* What the test of an offer means. *)
Lemma is_offer_real : allowed P (asked prices groups) /\
  forall i, (i < size G)%nat -> p (position_at (place_of M) i) = asked prices groups i.
Proof.
  unfold is_offer in Offer.
  autorewrite with tests in Offer.
  rewrite forallb_forall, all_below_true in Offer.
  destruct Offer as [[[Few Prices] _] Each].
  split.
  - exists (get O groups), (number_at prices).
    intros i [Group%Nat.ltb_lt _]%Each%andb_prop.
    split; [lia|split; [reflexivity|]].
    rewrite <- Q2R_zero.
    apply Qle_real, Prices, nth_In, Group.
  - intros i [_ Same%Nat.eqb_eq]%Each%andb_prop.
    unfold asked.
    f_equal.
    exact Same.
Qed.

(* [merged_prices] lists the prices of the merged agents. *)
Lemma merged_prices_real k : (k < size H)%nat -> p k = Q2R (get 0%Q paid k).
Proof. intros Hk; unfold merged_prices; rewrite get_tabulate by assumption; reflexivity. Qed.

(* The offer earns what its prices earn in the merged game. *)
Lemma earns_as_merged : exists q, extreme (side_of P) H p q /\
  earns P (asked prices groups) (weighted_profit H (number_at (counts M)) (Q2R (cost P)) p q).
Proof.
  destruct (extreme_exists (side_of P) G (network_ordered _ Formed) (network_nonnegative _ Signs) (asked prices groups))
    as [q Extreme].
  destruct Market as [_ _ _ _ Merges Picks].
  exists (fun k => q (position_at (kept_for M) k)).
  split.
  - apply (extreme_of_picked G H _ _ Merges); assumption.
  - exists q.
    split; [assumption|].
    apply (same_profit G H _ _ Merges); [assumption|apply (extreme_before (side_of P)), Extreme|apply is_offer_real].
Qed.

(* Lifts show what it earns. *)
Lemma exact_profit_sound lifts amount :
  exact_profit P M paid lifts = Some amount -> earns P (asked prices groups) (Q2R amount).
Proof.
  unfold exact_profit.
  destruct extreme_by as [v|] eqn:Point; [intros [= <-]|discriminate].
  apply (extreme_by_sound _ M _ _ p Market merged_prices_real) in Point as [Over Found].
  destruct earns_as_merged as (q & Extreme & Earns).
  unfold profit_at.
  erewrite total_of_tabulate; [exact Earns|intros k Hk].
  cbn [andb].
  autorewrite with real.
  rewrite share_at_real, (extreme_unique _ _ _ _ _ Extreme Found k Hk), <- merged_prices_real by assumption.
  reflexivity.
Qed.

(* A floor shows the least that it earns. *)
Lemma floor_profit_sound resolution moves least : floor_profit P M paid resolution moves = Some least ->
  exists amount, earns P (asked prices groups) amount /\ Q2R least <= amount.
Proof.
  unfold floor_profit.
  destruct (Z.ltb_spec 0 resolution) as [Over|]; [|discriminate].
  destruct moved as [values|] eqn:Moved; [intros [= <-]|discriminate].
  destruct earns_as_merged as (q & Extreme & Earns).
  eexists.
  split; [exact Earns|].
  assert (Box : box H q).
  { apply (equilibrium_barrier Pessimistic H p), (extreme_before (side_of P)), Extreme.
    apply network_ordered, Market. }
  assert (Length : length paid = size H) by apply tabulate_length.
  eapply (moved_sound _ M true _ p resolution Market Over) in Moved; [| |exact Extreme|].
  - unfold profit_at, total_of.
    rewrite add_up_real, sum_over_tabulate.
    apply sum_le.
    intros k Hk.
    rewrite Q2R_mult.
    apply Rmult_le_compat_l; [apply Market, Hk|].
    generalize (Moved k Hk) (Box k Hk).
    rewrite merged_prices_real by assumption.
    cbn [andb direction sign].
    unfold Qlt_bool.
    destruct (Qle_cases 0 (get 0%Q paid k - cost P)); cbn [negb]; autorewrite with real in *.
    all: rewrite ?share_at_real by assumption; nra.
  - intros k Hk.
    rewrite (get_map _ 0%Q) by lia.
    apply merged_prices_real, Hk.
  - intros k Hk.
    unfold probability.
    cbn [numerators].
    change (nth k ?v 0%Z) with (get 0%Z v k).
    rewrite (get_map _ 0%Q) by lia.
    generalize (Box k Hk).
    simpl.
    lra.
Qed.
End Offers.
