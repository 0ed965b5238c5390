(* The checker of the kind "partition", and its theorem. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia.
From Pricecert Require Import Spec Extremes Machine Primitives Reflect NetworkSpec Entries Demand.
From Pricecert Require Import PartitionSpec Merging Points Twins Regions Pairs Offers.
From Pricecert Require AllPrices.

(** * The code *)
Open Scope Q_scope.

(* A pricing that earns more than [limit], with its groups and twins in order, is in one of the pending regions. *)
Record search := { limit : Q; leaders : list Z; pending : list region }.

Inductive state :=
| Unmerged
| Merged (agents : market)
| Searching (agents : market) (progress : search)
| Bounded (most : Q).

(* These are about the first pending region. *)
Inductive rule :=
| Ceiling (moves : list (Z * Z))
| Corner (lifts : list lift)
| SplitPrice (group : Z) (price : Q)
| SplitAgent (agent : Z) (group : Z)
| Leaf.

(* A step that fails changes nothing. *)
Inductive step :=
| Merge (places : list Z) (kept : list Z)
| ByPairs (backs : list (list Z))
| OnAllPrices (proof : AllPrices.quadratic_proof) (claimed : Q)
| BeginSearch (most : Q) (resolution : Z) (twin_leaders : list Z)
| Apply (next : rule).

Inductive advice :=
| NoAdvice
| Lifts (offer_lifts : list lift)
| Floor (floor_resolution : Z) (floor_moves : list (Z * Z)).

Definition is_well_formed (P : problem) :=
  is_network (customers P) && no_negative_weight (customers P) && (0 <? group_count P)%nat && (0 <=? cost P).
Definition prepare (P : problem) := if is_well_formed P then Some P else None.
Definition start (P : problem) := Some Unmerged.

(* More groups than agents are of no use. *)
Definition useful_groups (P : problem) (M : market) :=
  if (group_count P <? length (merged M))%nat then group_count P else length (merged M).

(* The regions that take the place of r, if the rule applies. *)
Definition children (P : problem) (M : market) (now : search) (r : region) (x : rule) :=
  match x with
  | Ceiling moves => match lowered (side_of P) M r moves with Some r' => Some (r' :: nil) | None => None end
  | Corner lifts => match cornered (side_of P) M r lifts with Some r' => Some (r' :: nil) | None => None end
  | SplitPrice g price => Some (split_price r (Z.to_nat g) price)
  | SplitAgent a g =>
      if is_position (length (merged M)) a && is_position (length (spans r) - 1) g
      then Some (split_agent (length (merged M)) (leaders now) r (Z.to_nat a) (Z.to_nat g)) else None
  | Leaf => if most_in_region M (cost P) r <=? limit now then Some nil else None
  end.

Definition searching (M : market) (now : search) :=
  if (length (pending now) =? 0)%nat then Bounded (limit now) else Searching M now.

Definition advance (P : problem) (now : state) (x : step) :=
  match x with
  | Merge places kept => match merge (customers P) places kept with Some M => Merged M | None => now end
  | ByPairs backs =>
      if is_pessimistic (side_of P) && pairs_apply (customers P) then Bounded (pairs_bound (customers P) backs) else now
  | OnAllPrices proof claimed => match AllPrices.most_earned (customers P) (cost P) proof (side_of P) with
      | Some most => if most <=? claimed then Bounded claimed else now
      | None => now end
  | BeginSearch most resolution leaders => match now with
      | Merged M =>
          if (0 <? resolution)%Z && leaders_hold M leaders
          then Searching M {| limit := most; leaders := leaders;
                              pending := everything (length (merged M)) (useful_groups P M) resolution :: nil |}
          else now
      | _ => now end
  | Apply next => match now with
      | Searching M old => match children P M old (get (everything 0 0 0) (pending old) 0) next with
          | Some regions =>
              searching M {| limit := limit old; leaders := leaders old; pending := regions ++ skipn 1 (pending old) |}
          | None => now end
      | _ => now end
  end.

Definition is_amount (found : option Q) (claimed : Q) := match found with Some x => x =? claimed | None => false end.

Definition confirms (P : problem) (now : state) (a : advice) (c : claim) :=
  match c with
  | Earns prices groups earned => match now, a with
      | Merged M, Lifts lifts =>
          is_offer P M prices groups && is_amount (exact_profit P M (merged_prices M prices groups) lifts) earned
      | _, _ => false end
  | EarnsAtLeast prices groups earned => match now, a with
      | Merged M, Floor resolution moves =>
          is_offer P M prices groups &&
            is_amount (floor_profit P M (merged_prices M prices groups) resolution moves) earned
      | _, _ => false end
  | Bound claimed => match now with Bounded most => most =? claimed | _ => false end
  end.

(** * Its meaning *)
Open Scope R_scope.

Section Checker.
Variable P : problem.
Hypothesis WellFormed : is_well_formed P = true.
Notation s := (side_of P).

(* What [is_well_formed] says. *)
Lemma well_formed_parts :
  is_network (customers P) = true /\ no_negative_weight (customers P) = true /\ 0 <= Q2R (cost P).
Proof. unfold is_well_formed in WellFormed; autorewrite with tests real in WellFormed; tauto. Qed.

Definition merged_profit M p q := weighted_profit (game_of (merged M)) (number_at (counts M)) (Q2R (cost P)) p q.

(* What a search must keep true, of the regions that are left. *)
Definition leaves_only M (now : search) (regions : list region) := let H := game_of (merged M) in
  forall price p q, ladder price -> among_prices H (useful_groups P M) price p -> extreme s H p q ->
    twins_in_order H (position_at (leaders now)) p ->
    merged_profit M p q <= Q2R (limit now) \/ Exists (in_region M price p q) regions.

Definition true_state (now : state) := match now with
  | Unmerged => True
  | Merged M => true_market (customers P) M
  | Searching M now => true_market (customers P) M /\ leaders_hold M (leaders now) = true /\
      pending now <> nil /\ leaves_only M now (pending now)
  | Bounded most => none_exceeds P most
  end.

(* A rule loses no pricing that earns more than the limit. *)
Lemma children_sound M now r rest x regions : true_market (customers P) M -> children P M now r x = Some regions ->
  leaves_only M now (r :: rest) -> leaves_only M now (regions ++ rest).
Proof.
  intros Market Rule Left price p q Ladder Among Extreme Order.
  rewrite Exists_app.
  destruct (Left price p q Ladder Among Extreme Order) as [|[Inside|Later]%Exists_cons]; [auto| |auto].
  destruct x as [moves|lifts|g cut|a g|]; cbn [children] in Rule.
  - destruct lowered eqn:Lowered; [injection Rule as <-|discriminate].
    right.
    do 2 left.
    eapply lowered_sound; eassumption.
  - destruct cornered eqn:Cornered; [injection Rule as <-|discriminate].
    right.
    do 2 left.
    eapply cornered_sound; eassumption.
  - injection Rule as <-.
    right.
    left.
    eapply split_price_sound; eassumption.
  - destruct (_ && _) eqn:Tests; [injection Rule as <-|discriminate].
    apply andb_prop in Tests as [Ha%is_position_true _].
    right.
    left.
    eapply split_agent_sound; try eassumption.
    lia.
  - destruct (Qle_cases (most_in_region M (cost P) r) (limit now)) as [Within|]; [left|discriminate].
    apply Rle_trans with (2 := Within).
    eapply most_in_region_sound; eassumption.
Qed.

(* The prices that the seller asks of any pick of customers stand on a ladder, with no more rungs than are useful. *)
Lemma on_a_ladder M p r :
  allowed P p -> picks (game_of (customers P)) (game_of (merged M)) (position_at (place_of M)) r ->
  exists price, ladder price /\ among_prices (game_of (merged M)) (useful_groups P M) price (fun k => p (r k)).
Proof.
  intros (group & asks & Allowed) Picks.
  unfold useful_groups.
  destruct (_ <? _)%nat.
  - destruct (ladder_exists (group_count P) asks) as (price & Ladder & Holds).
    exists price.
    split; [assumption|].
    intros k [(Group & -> & Sign)%Allowed _]%Picks.
    auto.
  - destruct (ladder_exists (length (merged M)) (fun k => p (r k))) as (price & Ladder & Holds).
    exists price.
    split; [assumption|intros k Hk; apply Holds, Allowed, Picks; assumption].
Qed.

(* When no region is left, the limit is a bound: merge the customers, then order the groups and the twins. *)
Lemma search_over M now : true_market (customers P) M -> leaders_hold M (leaders now) = true ->
  leaves_only M now nil -> none_exceeds P (limit now).
Proof.
  intros [_ _ _ _ Merges Kept] Leaders Left p amount Allowed (q & Extreme & <-).
  destruct (merged_earns_more _ _ _ _ Merges _ (Q2R (cost P)) p q Kept) as (r & Picks & More).
  destruct (on_a_ladder M p r Allowed Picks) as (price & Ladder & Among).
  apply Rle_trans with (1 := More).
  apply (order_twins (game_of (merged M)) _ _ (useful_groups P M) price (leaders_hold_sound M _ Leaders) s).
  - intros p' q' Among' Order Extreme'.
    destruct (Left price p' q' Ladder Among' Extreme' Order) as [|[]%Exists_nil].
    assumption.
  - exact Among.
  - apply (extreme_of_picked _ _ _ _ Merges); assumption.
Qed.

(* Every step keeps the invariant. *)
Lemma advance_true now x : true_state now -> true_state (advance P now x).
Proof.
  intros Now.
  destruct well_formed_parts as (Formed & Signs & Cost).
  destruct x as [places kept|backs|proof claimed|most resolution twins|next]; cbn [advance].
  - destruct merge eqn:Merge; [eapply merge_sound|]; eassumption.
  - destruct (_ && _) eqn:Tests; [apply andb_prop in Tests as [Side Apply]|assumption].
    intros p amount (group & price & Allowed) (q & Extreme & <-).
    apply pairs_bound_sound; try assumption; [apply Allowed|].
    destruct s; [exact Extreme|discriminate].
  - destruct AllPrices.most_earned as [most|] eqn:Found; [|assumption].
    destruct (Qle_cases most claimed) as [Within|]; [|assumption].
    intros p amount _ (q & Extreme & <-).
    apply Rle_trans with (2 := Within).
    eapply AllPrices.most_earned_sound;
      [repeat split|apply network_ordered; eassumption|apply network_nonnegative; eassumption|eassumption..].
  - destruct now as [|M| |]; try assumption.
    destruct (_ && _) eqn:Tests; [apply andb_prop in Tests as [Positive%Z.ltb_lt Leaders]|assumption].
    refine (conj Now (conj Leaders (conj _ _))); [discriminate|intros price p q Ladder Among Extreme _].
    right.
    left.
    eapply in_everything; eassumption.
  - destruct now as [| |M old|]; try assumption.
    destruct children as [regions|] eqn:Rule; [|assumption].
    destruct Now as (Market & Leaders & Some & Left), (pending old) as [|r rest]; [contradiction|].
    apply (children_sound _ _ _ _ _ _ Market Rule) in Left.
    unfold searching.
    cbn [pending skipn].
    destruct (regions ++ rest); [apply (search_over M old); assumption|].
    refine (conj Market (conj Leaders (conj _ Left))).
    discriminate.
Qed.

(* What is confirmed holds. *)
Lemma confirms_holds now a c : true_state now -> confirms P now a c = true -> holds P c.
Proof.
  intros Now.
  destruct well_formed_parts as (Formed & Signs & _).
  destruct c as [prices groups earned|prices groups earned|claimed]; cbn [confirms].
  - destruct now as [|M| |], a as [|lifts|]; try discriminate.
    destruct exact_profit eqn:Found; intros [Offer Amount]%andb_prop; [apply Qeq_real in Amount|discriminate].
    split; [eapply is_offer_real|rewrite <- Amount; eapply exact_profit_sound]; eassumption.
  - destruct now as [|M| |], a as [| |resolution moves]; try discriminate.
    destruct floor_profit eqn:Found; intros [Offer Amount]%andb_prop; [apply Qeq_real in Amount|discriminate].
    split; [eapply is_offer_real|rewrite <- Amount; eapply floor_profit_sound]; eassumption.
  - destruct now; try discriminate.
    intros Same%Qeq_real.
    split.
    + unfold none_exceeds.
      rewrite <- Same.
      exact Now.
    + intros p.
      destruct (extreme_exists s _ (network_ordered _ Formed) (network_nonnegative _ Signs) p) as [q Extreme].
      eexists.
      exists q.
      auto.
Qed.
End Checker.

(* Whatever the hints, the checker accepts only true claims. *)
Theorem partition_sound : sound (accepts prepare start advance confirms) holds.
Proof.
  assert (Prepared : forall P S, prepare P = Some S -> S = P /\ is_well_formed P = true).
  { intros P S.
    unfold prepare.
    destruct is_well_formed; [intros [= <-]; auto|discriminate]. }
  apply sound_by_invariant with (invariant := fun P _ now => true_state P now).
  - intros P S now _ [= <-].
    exact I.
  - intros P S now x [-> Formed]%Prepared.
    apply advance_true, Formed.
  - intros P S now a c [-> Formed]%Prepared.
    apply confirms_holds, Formed.
Qed.
