(* A region is a set of pricings, with a ceiling on their equilibria. It is narrowed, split, or shown to earn little. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
From Pricecert Require Import Spec Sums Slack Extremes Primitives Reflect NetworkSpec Entries Demand.
From Pricecert Require Import Merging Points Payments Moves Twins.

(** * The code *)
Open Scope Q_scope.

(* Groups are numbered by rising price. Each has a span, and each agent is in a group from its first to its last. *)
Record region := { spans : list span; firsts : list nat; lasts : list nat; ceiling : profile }.

Definition span_at (r : region) g := get all_prices (spans r) g.
Definition span_of_agent (r : region) i := hull (span_at r (get O (firsts r) i)) (span_at r (get O (lasts r) i)).

Definition everything (m groups : nat) (resolution : Z) :=
  {| spans := tabulate (fun _ => all_prices) groups;
     firsts := tabulate (fun _ => O) m; lasts := tabulate (fun _ => groups - 1)%nat m;
     ceiling := {| numerators := tabulate (fun _ => resolution) m; common_denominator := resolution |} |}.

Definition with_ceiling (r : region) (values : list Z) :=
  {| spans := spans r; firsts := firsts r; lasts := lasts r;
     ceiling := {| numerators := values; common_denominator := common_denominator (ceiling r) |} |}.

Definition lowered (s : side) (M : market) (r : region) (moves : list (Z * Z)) :=
  match moved s false M (tabulate (fun i => span_of_agent r i) (length (merged M))) (ceiling r) moves with
  | Some values => Some (with_ceiling r values)
  | None => None end.

Definition lowest_prices (M : market) (r : region) :=
  tabulate (fun i => lowest (span_of_agent r i)) (length (merged M)).

(* The equilibrium at the lowest prices, rounded up, lowers the ceiling. *)
Definition cornered (s : side) (M : market) (r : region) (lifts : list lift) :=
  match extreme_by s M (lowest_prices M r) lifts with
  | Some v => Some (with_ceiling r (tabulate (fun i =>
      let old := get 0 (numerators (ceiling r)) i in
      let new := (get 0 (numerators v) i * common_denominator (ceiling r) + common_denominator v - 1) /
        common_denominator v in
      if new <? old then new else old)%Z (length (merged M))))
  | None => None end.

Definition with_spans (r : region) (spans : list span) :=
  {| spans := spans; firsts := firsts r; lasts := lasts r; ceiling := ceiling r |}.

(* The group and all before it cost at most [price], or it and all after it cost more. *)
Definition split_price (r : region) (g : nat) (price : Q) :=
  with_spans r (tabulate (fun h => let sp := span_at r h in
    if (g <? h)%nat then sp else {| lowest := lowest sp; is_open := is_open sp; highest := Some (capped sp price) |})
    (length (spans r))) ::
  with_spans r (tabulate (fun h => let sp := span_at r h in
    if (h <? g)%nat || (price <? lowest sp) then sp else {| lowest := price; is_open := true; highest := highest sp |})
    (length (spans r))) :: nil.

(* The agent and its earlier twins are in the group g or below, or it and its later twins are above. *)
Definition split_agent (m : nat) (leaders : list Z) (r : region) (a g : nat) :=
  {| spans := spans r; firsts := firsts r; ceiling := ceiling r;
     lasts := tabulate (fun i => let last := get O (lasts r) i in
       if (position_at leaders i =? position_at leaders a) && negb (a <? i) && (g <? last) then g else last)%nat m |} ::
  {| spans := spans r; lasts := lasts r; ceiling := ceiling r;
     firsts := tabulate (fun i => let first := get O (firsts r) i in
       if (position_at leaders i =? position_at leaders a) && negb (i <? a) && (first <? S g)
       then S g else first)%nat m |}
  :: nil.

(* The groups whose span ends before the next one's starts. No price lies in such a gap. *)
Definition gaps_of (r : region) :=
  filter (fun g => let next := lowest (span_at r (S g)) in capped (span_at r g) next <? next)
  (tabulate (fun g => g) (length (spans r) - 1)).

(* If the agent's best price lies in a gap, it must be asked a price on one side of the gap. *)
Definition most_from (M : market) (cost : Q) (r : region) (gaps : list nat) i :=
  let b := buyer_at (buyers M) i in
  let worth := top b (numerators (ceiling r)) (common_denominator (ceiling r)) in
  let peak := peak_of cost (spread b) worth in
  let first := get O (firsts r) i in
  let last := get O (lasts r) i in
  let around := filter (fun g => negb (g <? first)%nat && (g <? last)%nat &&
    (capped (span_at r g) peak <? peak) && (peak <=? lowest (span_at r (S g)))) gaps in
  if (length around =? 0)%nat then most_within cost (spread b) worth peak (span_of_agent r i)
  else let g := get O around 0 in
    larger (most_within cost (spread b) worth peak (hull (span_at r first) (span_at r g)))
           (most_within cost (spread b) worth peak (hull (span_at r (S g)) (span_at r last))).

Definition most_in_region (M : market) (cost : Q) (r : region) :=
  let gaps := gaps_of r in
  total_of (tabulate (fun i => get 0 (counts M) i * most_from M cost r gaps i) (length (merged M))).

(** * Its meaning *)
Open Scope R_scope.

(* Prices by group that start at 0 or more, and never fall. *)
Definition ladder (price : nat -> R) := 0 <= price O /\ forall g h, (g <= h)%nat -> price g <= price h.

Section Regions.
Variables (N : network) (M : market) (s : side) (groups : nat) (price p q : nat -> R).
Notation H := (game_of (merged M)).
Notation m := (length (merged M)).
Hypotheses (Market : true_market N M) (Ladder : ladder price).
Hypotheses (Among : among_prices H groups price p) (Extreme : extreme s H p q).
Let Formed := merged_formed N M Market.
Let Ordered := network_ordered _ Formed.
Let Weights := network_nonnegative _ (merged_signs N M Market).
Let Balanced := proj1 (proj1 (extreme_before _ _ _ _) Extreme).

Record in_region (r : region) : Prop := {
  in_spans : forall g, within (span_at r g) (price g);
  in_groups : forall i, (i < m)%nat -> price (get O (firsts r) i) <= p i <= price (get O (lasts r) i);
  ceiling_over : (0 < common_denominator (ceiling r))%Z;
  under_ceiling : below H q (probability (ceiling r)) }.

(* The equilibrium holds probabilities. *)
Lemma bought_range i : (i < m)%nat -> 0 <= q i <= 1.
Proof. apply (equilibrium_barrier s H p q Ordered Balanced). Qed.

(* A table of spans holds the prices, if each of its entries does. *)
Lemma within_table f count :
  (forall g, within (f g) (price g)) -> forall g, within (get all_prices (tabulate f count) g) (price g).
Proof.
  intros Each g.
  destruct (lt_dec g count); [rewrite get_tabulate; auto|].
  unfold get.
  rewrite nth_overflow by (rewrite tabulate_length; lia).
  destruct Ladder as [Start Rises].
  specialize (Rises O g ltac:(lia)).
  repeat split; simpl; try discriminate.
  rewrite Q2R_zero.
  lra.
Qed.

(* The first region holds every pricing. *)
Lemma in_everything resolution : (0 < resolution)%Z -> in_region (everything m groups resolution).
Proof.
  intros Positive.
  split; cbn [everything firsts lasts ceiling common_denominator]; [| |assumption|].
  - apply within_table.
    intros g.
    destruct Ladder as [Start Rises].
    specialize (Rises O g ltac:(lia)).
    repeat split; simpl; try discriminate.
    rewrite Q2R_zero.
    lra.
  - intros i Hi.
    rewrite !get_tabulate by assumption.
    destruct (Among i Hi) as (g & Hg & ->).
    split; apply Ladder; lia.
  - intros i Hi.
    unfold probability.
    cbn [numerators common_denominator].
    change (nth i ?v 0%Z) with (get 0%Z v i).
    rewrite get_tabulate by assumption.
    apply IZR_lt in Positive.
    replace (_ / _) with 1 by (field; lra).
    apply bought_range, Hi.
Qed.

(* An agent's price lies from its first group's span to its last's. *)
Lemma within_agent r i : in_region r -> (i < m)%nat -> within (span_of_agent r i) (p i).
Proof. intros [Spans Groups _ _] Hi; eapply within_hull; auto. Qed.

(* A lowered ceiling is still one. *)
Lemma lowered_sound r moves r' : lowered s M r moves = Some r' -> in_region r -> in_region r'.
Proof.
  unfold lowered.
  destruct moved as [values|] eqn:Moved; [intros [= <-] Inside|discriminate].
  split; try apply Inside.
  assert (Under := under_ceiling r Inside).
  assert (Over := ceiling_over r Inside).
  cbn [with_ceiling ceiling].
  destruct (ceiling r) as [old over].
  cbn [common_denominator] in *.
  eapply (moved_sound N M false _ p over Market Over) in Moved; [| |exact Extreme|].
  - intros i Hi.
    specialize (Moved i Hi).
    simpl in Moved.
    lra.
  - intros i Hi.
    rewrite get_tabulate by assumption.
    apply within_agent; assumption.
  - intros i Hi.
    specialize (Under i Hi).
    simpl.
    lra.
Qed.

(* Demand falls as prices rise, so the corner gives a ceiling. *)
Lemma cornered_sound r lifts r' : cornered s M r lifts = Some r' -> in_region r -> in_region r'.
Proof.
  unfold cornered.
  destruct extreme_by as [v|] eqn:Point; [intros [= <-] Inside|discriminate].
  apply (extreme_by_sound N M s _ (number_at (lowest_prices M r)) Market) in Point as [Over Corner]; [|reflexivity].
  assert (Fewer : below H q (probability v)).
  { apply (extreme_monotone s H H p (number_at (lowest_prices M r))); try assumption.
    - split; [reflexivity|intros; repeat split; intros; apply Rle_refl].
    - intros i Hi.
      change (Q2R (get 0%Q (lowest_prices M r) i) <= p i).
      unfold lowest_prices.
      rewrite get_tabulate by assumption.
      apply within_agent; assumption. }
  split; try apply Inside.
  intros i Hi.
  unfold probability.
  cbn [with_ceiling ceiling numerators common_denominator].
  change (nth i ?v 0%Z) with (get 0%Z v i).
  rewrite get_tabulate by assumption.
  destruct (_ <? _)%Z; [apply Rle_trans with (1 := Fewer i Hi)|apply (under_ceiling r Inside i Hi)].
  generalize (common_denominator (ceiling r)) (ceiling_over r Inside).
  intros steps Steps%IZR_lt.
  unfold probability.
  fold (get 0%Z (numerators v) i).
  set (x := get _ _ _).
  set (over := common_denominator v) in *.
  assert (Rounded : (x * steps <= (x * steps + over - 1) / over * over)%Z).
  { generalize (Z.div_mod (x * steps + over - 1) over) (Z.mod_pos_bound (x * steps + over - 1) over Over).
    lia. }
  apply IZR_le in Rounded.
  apply IZR_lt in Over.
  rewrite !mult_IZR in Rounded.
  apply Rmult_le_reg_r with (IZR over * IZR steps); [nra|].
  field_simplify; lra.
Qed.

(* A split by price loses no pricing. *)
Lemma split_price_sound r g cut : in_region r -> Exists in_region (split_price r g cut).
Proof.
  intros Inside.
  destruct (Rle_dec (price g) (Q2R cut)) as [Cheap|Dear]; [left|right; left].
  all: split; try apply Inside; apply within_table; intros h; assert (Old := in_spans r Inside h).
  - destruct (Nat.ltb_spec g h) as [|Earlier%(proj2 Ladder)]; [assumption|].
    repeat split; try apply Old.
    intros top [= <-].
    destruct Old as (_ & _ & High).
    unfold capped.
    destruct (highest (span_at r h)); [rewrite smaller_real; apply Rmin_glb; auto|]; lra.
  - destruct (Nat.ltb_spec h g) as [|Later%(proj2 Ladder)]; [assumption|].
    cbv zeta.
    destruct (cut <? lowest (span_at r h))%Q; [assumption|].
    repeat split; try apply Old; simpl; lra.
Qed.

(* An agent's price is at most a group's, or at least the next group's. *)
Lemma either_side i g : (i < m)%nat -> p i <= price g \/ price (S g) <= p i.
Proof. intros (h & _ & ->)%Among; destruct (le_lt_dec h g); [left|right]; apply Ladder; assumption. Qed.

(* A split by agent loses no pricing whose twins are in order. *)
Lemma split_agent_sound leaders r a g : (a < m)%nat -> twins_in_order H (position_at leaders) p ->
  in_region r -> Exists in_region (split_agent m leaders r a g).
Proof.
  intros Ha Order Inside.
  assert (Twins : forall i j, (i <= j < m)%nat -> position_at leaders i = position_at leaders j -> p i <= p j).
  { intros i j Pair.
    destruct (Nat.eq_dec i j) as [->|]; [lra|apply Order; simpl; lia]. }
  destruct (either_side a g Ha) as [Cheap|Dear]; [left|right; left].
  all: split; try apply Inside; intros i Hi; assert (Old := in_groups r Inside i Hi); cbn [firsts lasts].
  all: rewrite get_tabulate by assumption; destruct (_ && _) eqn:Tests; [|assumption].
  all: autorewrite with tests in Tests; rewrite Nat.eqb_eq in Tests; destruct Tests as [[Class Place] _].
  - generalize (Twins i a ltac:(lia) Class).
    lra.
  - generalize (Twins a i ltac:(lia) (eq_sym Class)).
    lra.
Qed.

(* No agent brings more than [most_from]. *)
Lemma most_from_sound cost r gaps i : in_region r -> (i < m)%nat ->
  (p i - Q2R cost) * q i <= Q2R (most_from M cost r gaps i).
Proof.
  intros Inside Hi.
  unfold most_from.
  rewrite (merged_buyers N M Market).
  set (b := buyer_at _ i).
  set (worth := top b _ _).
  assert (Most : forall sp, within sp (p i) ->
    (p i - Q2R cost) * q i <= Q2R (most_within cost (spread b) worth (peak_of cost (spread b) worth) sp)).
  { intros sp Within.
    assert (Interval := Ordered i Hi).
    apply most_within_sound; [|assumption|split; [apply bought_range, Hi|]]; unfold b; rewrite spread_real; [lra|].
    unfold worth, b.
    rewrite (Balanced i Hi), best_response_demand, top_real by (assumption || apply Inside).
    apply demand_le.
    generalize (influence_le H _ _ i Weights Hi (under_ceiling r Inside)).
    lra. }
  destruct (_ =? _)%nat; [apply Most, within_agent; assumption|].
  set (g := get O (filter _ _) 0).
  rewrite larger_real.
  apply Rmax_Rle.
  assert (Range := in_groups r Inside i Hi).
  destruct (either_side i g Hi); [left|right]; (eapply Most, within_hull; [apply Inside..|lra]).
Qed.

(* So no pricing of the region earns more than their sum. *)
Lemma most_in_region_sound cost r : in_region r ->
  weighted_profit H (number_at (counts M)) (Q2R cost) p q <= Q2R (most_in_region M cost r).
Proof.
  intros Inside.
  unfold most_in_region, total_of.
  rewrite add_up_real, sum_over_tabulate.
  apply sum_le.
  intros i Hi.
  rewrite Q2R_mult.
  apply Rmult_le_compat_l; [apply Market, Hi|apply most_from_sound; assumption].
Qed.
End Regions.

(* Any n prices can be put on the first n rungs of a ladder, by insertion. *)
Lemma ladder_exists n (f : nat -> R) :
  exists price, ladder price /\ forall t, (t < n)%nat -> 0 <= f t -> exists g, (g < n)%nat /\ f t = price g.
Proof.
  induction n as [|n (old & [Start Rises] & Holds)]; [exists (fun _ => 0); repeat split; intros; lra || lia|].
  set (x := Rmax 0 (f n)).
  assert (Sign : 0 <= x) by apply Rmax_l.
  set (shifted g := match g with O => x | S h => Rmax (old h) x end).
  set (price g := if (g <? n)%nat then Rmin (old g) (shifted g) else shifted g).
  assert (Next := fun g => Rises g (S g) (Nat.le_succ_diag_r g)).
  assert (Shifted : forall g, x <= shifted g <= shifted (S g) /\ shifted (S g) = Rmax (old g) x).
  { intros [|g]; [|specialize (Next g)]; simpl; unfold Rmax; repeat destruct Rle_dec; lra. }
  exists price.
  split; [split|].
  - unfold price.
    destruct (0 <? n)%nat; [apply Rmin_glb|]; assumption.
  - induction 1 as [|h _ IH]; [lra|apply Rle_trans with (1 := IH)].
    generalize (Next h) (Shifted h).
    unfold price, Rmin, Rmax.
    destruct (Nat.ltb_spec h n), (Nat.ltb_spec (S h) n); try lia; repeat destruct Rle_dec; lra.
  - intros t Ht Given.
    destruct (Nat.eq_dec t n) as [->|Earlier].
    + (* The new price takes the first rung that is at least as high, or else the last. *)
      replace (f n) with x by (apply Rmax_right, Given).
      assert (Found : forall h, (h <= n)%nat -> (exists g, (g < S n)%nat /\ x = price g) \/ shifted h = x).
      { induction h as [|h IH]; intros Hh; [auto|destruct IH as [|Same]; [lia|auto|]].
        destruct (Rle_dec (old h) x) as [Lower|Higher]; [right; apply Rmax_right, Lower|left; exists h].
        unfold price.
        rewrite (proj2 (Nat.ltb_lt h n) Hh), Same, Rmin_right by lra.
        auto. }
      destruct (Found n (le_n n)) as [|Last]; [assumption|exists n].
      unfold price.
      rewrite Nat.ltb_irrefl.
      auto.
    + (* An old price keeps its rung, or moves up by one. *)
      destruct (Holds t ltac:(lia) Given) as (g & Hg & ->).
      destruct (Rle_dec (old g) x); [exists g|exists (S g)]; (split; [lia|]).
      all: generalize (Next g) (Shifted g); unfold price, Rmin, Rmax; rewrite ?(proj2 (Nat.ltb_lt g n) Hg).
      all: try destruct (S g <? n)%nat; repeat destruct Rle_dec; lra.
Qed.
