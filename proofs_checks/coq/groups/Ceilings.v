(* Ceilings and floors: the points that a cover may leave out, as others earn as much. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack Pricecert.Markets.
From Pricecert.paper Require Symbols Model Spans.
From Pricecert.checker Require Import Primitives Reflect Rows Steps.
From Pricecert.groups Require Import GroupSpec Pricing.

(** * The code *)
Open Scope Q_scope.

Definition has_intervals P :=
  forallb (fun a => match drawn_from a with Some _ => false | None => true end) (agents (network P)).

(* Above its ceiling, an axis sells nothing to those whose price it moves, even if all others buy. *)
Definition ceilings_pass P S (ceilings : list Q) :=
  let fullest_felt := felt (profile_of S 1 (tabulate (fun _ => 1%Z) (count S))) in
  let charged := prices_at P ceilings in
  let shared := worst_distributions P in
  all_below (fun i => (group_rate (group_of P i) =? 0) ||
    let highest_value := get 0 charged i - get 0 fullest_felt i in
    forallb (fun b => stated_to b <=? highest_value) (bands_of P shared i)) (count S).

(* No stated weight lies between 0 and [lightest]. The steps prove an upper bound at the point 0. *)
Record floor_proof := { lightest : Q; origin_steps : list step }.

(* The agent's purchase is the same at all positive coordinates up to the floor. [most] bounds it. *)
Definition ignores_floor P (floor lump most : Q) i := let g := group_of P i in
  (most <=? 0) ||
  (group_offset g =? 0) && ((group_rate g =? 0) || (high_of P i =? 0) && (floor * group_rate g <=? lump)).

Definition floor_passes P S (floor : Q) (proof : floor_proof) :=
  (floor =? 0) ||
  has_intervals P && (0 <=? lightest proof) &&
  forallb (fun a => forallb (fun e => (snd e =? 0) || (lightest proof <=? snd e)) (inflow a)) (agents (network P)) &&
  match proved S true (prices_at P (tabulate (fun _ => 0) (dimension P))) (origin_steps proof) with
  | Some upper => let lump := (1 - weight_error (network P)) * lightest proof in
      all_below (fun i => ignores_floor P floor lump (get 0 (shares upper) i) i) (count S)
  | None => false end.

(** * Its meaning *)
Open Scope R_scope.

(* A weight that adds up zeros and numbers of some least size is one of those. *)
Lemma weight_in_lumps least j v : 0 <= least -> (forall e, In e v -> Q2R (snd e) = 0 \/ least <= Q2R (snd e)) ->
  weight_from j v = 0 \/ least <= weight_from j v.
Proof.
  intros Sign; induction v as [|e v IH]; simpl; intros Each; [auto|].
  generalize (Each e (or_introl eq_refl)) (IH (fun e Later => Each e (or_intror Later))).
  destruct (Z.eqb _ _); lra.
Qed.

Section Ceilings.
Variable P : problem.
Hypothesis Formed : formed P = true.
Notation N := (network P).
Notation G := (worst N).
Notation S := (setting_of N).
Notation s := (side_of N).
Let Proper := worst_proper N (network_formed P Formed).

(** ** Ceilings *)

Definition unreachable (p : nat -> R) i := Forall (fun b => band_high b + influence G (fun _ => 1) i < p i) (bands G i).

(* Nobody buys at a price that is out of reach. *)
Lemma unreachable_response p z i : (i < size G)%nat -> box G z -> unreachable p i -> response G p z i = 0.
Proof.
  intros Hi Box; unfold unreachable, response, demand.
  assert (Felt : influence G z i <= influence G (fun _ => 1) i).
  { apply influence_le; [apply Proper|assumption|intros j Hj; apply Box, Hj]. }
  induction (proj1 (proj2 Proper i Hi)) as [|b rest [Ordered _] _ IH]; cbn [sum_over fold_right]; [reflexivity|].
  intros [Dear Rest%IH]%Forall_cons_iff; unfold sum_over in Rest; rewrite Rest.
  destruct (band_demand_signs b (p i - influence G z i) Ordered) as (Range & _ & Down & _).
  rewrite Down; [ring|nra].
Qed.

(* In particular in an outcome. *)
Lemma unreachable_outcome x q i : (i < size G)%nat -> outcome P G x q -> unreachable (prices P x) i -> q i = 0.
Proof.
  intros Hi Outcome; rewrite (proj1 Outcome i Hi).
  apply unreachable_response; [assumption|apply (outcome_box P Formed x q Outcome)].
Qed.

(* So all such prices have the same equilibria. *)
Lemma unreachable_equilibrium p p' z :
  (forall i, (i < size G)%nat -> p i = p' i \/ unreachable p i /\ unreachable p' i) ->
  market_equilibrium G p z -> market_equilibrium G p' z.
Proof.
  intros Alike Equilibrium i Hi; rewrite (Equilibrium i Hi) at 1.
  assert (Box := proj1 (market_equilibrium_barrier s G Proper p z Equilibrium)).
  destruct (Alike i Hi) as [Same|[First Second]].
  - unfold response; rewrite Same; reflexivity.
  - rewrite !unreachable_response; auto.
Qed.

Definition true_ceilings (ceilings : list Q) := forall x i, (i < size G)%nat ->
  real ceilings (axis_of P i) < x (axis_of P i) -> Q2R (group_rate (group_of P i)) = 0 \/ unreachable (prices P x) i.

(* Ceilings that pass are true. *)
Lemma ceilings_sound ceilings : ceilings_pass P S ceilings = true -> true_ceilings ceilings.
Proof.
  unfold ceilings_pass; rewrite all_below_true; intros Each x i Hi Above.
  destruct (group_formed P Formed i Hi) as (_ & [Rate|Rate] & _); [right|auto].
  destruct (orb_prop _ _ (Each i Hi)) as [Flat%Qeq_real|Values]; [rewrite Q2R_zero in Flat; lra|].
  unfold unreachable; rewrite <- bands_of_real by assumption; rewrite forallb_forall in Values.
  apply Forall_forall; intros b (stated & <- & Value%Values%Qle_real)%in_map_iff; rewrite Q2R_minus in Value.
  change (Q2R (get 0%Q ?v i)) with (real v i) in Value.
  rewrite prices_at_real, (profile_true N (network_formed P Formed)), (influence_ext G _ (fun _ => 1)) in Value;
    try assumption.
  - rewrite prices_are in *; cbn [band_high real_band]; nra.
  - intros j Hj; rewrite profile_shares by assumption; unfold entry.
    fold (get 0%Z (tabulate (fun _ => 1%Z) (count S)) j); rewrite get_tabulate by assumption.
    change (Z.max 1 1) with 1%Z; field.
Qed.

(* Two points that differ only above the ceilings have the same outcome, and earn the same. *)
Theorem ceiling_rule ceilings x y q : true_ceilings ceilings -> outcome P G x q ->
  (forall a, (a < dimension P)%nat -> x a = y a \/ real ceilings a < x a /\ real ceilings a < y a) ->
  outcome P G y q /\ earnings P x q = earnings P y q.
Proof.
  intros Ceilings Outcome Close.
  assert (Alike : forall i, (i < size G)%nat ->
    prices P x i = prices P y i \/ unreachable (prices P x) i /\ unreachable (prices P y) i).
  { intros i Hi; rewrite !prices_are; destruct (Close (axis_of P i)) as [->|[X Y]]; [apply group_formed; auto|auto|].
    destruct (Ceilings x i Hi X) as [->|], (Ceilings y i Hi Y) as [Flat|]; rewrite ?Flat; auto; left; ring. }
  split; [split|].
  - apply (unreachable_equilibrium _ _ _ Alike), Outcome.
  - intros z Equilibrium; apply (proj2 Outcome); revert Equilibrium.
    apply unreachable_equilibrium; intros i Hi%Alike; intuition.
  - apply sum_ext; intros i Hi; destruct (Alike i Hi) as [->|[Out _]]; [reflexivity|].
    rewrite (unreachable_outcome x q i Hi Outcome Out); ring.
Qed.

(** ** Without distributions, the paper's theorems apply *)

Definition paper_model : Symbols.model :=
  Symbols.Build_model G (worst_ordered N (network_formed P Formed)) (proj1 Proper).
Definition paper_outcome p := @Symbols.Q paper_model s p.

Hypothesis Intervals : has_intervals P = true.

(* No agent has a distribution. *)
Lemma no_distribution i : (i < size G)%nat -> distribution G i = None.
Proof.
  intros Hi; unfold has_intervals in Intervals; rewrite forallb_forall in Intervals.
  specialize (Intervals (agent_at N i) (nth_In _ _ Hi)); simpl.
  destruct (drawn_from _); [discriminate|reflexivity].
Qed.

(* The paper's extreme equilibrium is the market's. *)
Lemma paper_outcome_extreme p : market_extreme s G p (paper_outcome p).
Proof. apply (uniform_extreme s G _ _ no_distribution), (@Model.Q_extreme paper_model). Qed.

(* And there is no other. *)
Lemma outcome_is_papers p q i : market_extreme s G p q -> (i < size G)%nat -> q i = paper_outcome p i.
Proof. intros Extreme; apply (market_extreme_unique s G p _ _ Extreme (paper_outcome_extreme p)). Qed.
End Ceilings.

(** ** Floors *)

Section Floors.
Variable P : problem.
Hypothesis Formed : formed P = true.
Notation N := (network P).
Notation G := (worst N).
Notation S := (setting_of N).

(* Each coordinate of y is that of x, or else it is raised from a positive one to the floor. *)
Definition raised_to (floor : R) (x y : nat -> R) :=
  forall a, (a < dimension P)%nat -> x a = y a \/ 0 < x a < floor /\ y a = floor.

(* If the floor passes, raising a point to it changes no purchase. *)
Theorem floor_rule floor proof x y q : floor_passes P S floor proof = true -> allowed P x ->
  raised_to (Q2R floor) x y -> outcome P G x q -> outcome P G y q.
Proof.
  intros [Zero%Qeq_real|Passes]%orb_prop Allowed Raised Outcome.
  { revert Outcome; apply market_extreme_ext; intros i (_ & _ & Axis)%(group_formed P Formed).
    rewrite Q2R_zero in Zero; rewrite !prices_are; destruct (Raised _ Axis) as [->|]; [auto|lra]. }
  rewrite !andb_true_iff, forallb_forall, Qle_real, Q2R_zero in Passes.
  destruct Passes as [[[Intervals Sign] Weights] Agents]; set (origin := tabulate _ _) in Agents.
  destruct (proved _ _ _ _) as [upper|] eqn:Upper; [|discriminate].
  apply (proved_sound N (network_formed P Formed)) in Upper as [_ Upper]; cbv zeta in Agents.
  rewrite all_below_true in Agents; destruct (errors_are_shares N (network_formed P Formed)) as [Values Error].
  generalize (paper_outcome_extreme P Formed Intervals (prices P y)); apply market_extreme_ext; intros i Hi.
  split; [reflexivity|rewrite (outcome_is_papers P Formed Intervals _ q i Outcome Hi); symmetry; revert i Hi].
  apply (@Spans.floor_rule (paper_model P Formed) _ ((1 - Q2R (weight_error N)) * Q2R (lightest proof))
                           (real (prices_at P origin))).
  - (* No weight is lighter. *)
    intros j i _ Hi; specialize (Weights (agent_at N i) (nth_In _ _ Hi)); rewrite forallb_forall in Weights.
    destruct (weight_in_lumps _ j (inflow (agent_at N i)) Sign) as [None|Lump]; simpl.
    + intros e Listed%Weights; autorewrite with tests real in Listed; exact Listed.
    + left; rewrite None; ring.
    + right; nra.
  - assert (Corner : forall i, (i < size G)%nat ->
      real (prices_at P origin) i <= prices P x i /\ real (prices_at P origin) i <= prices P y i).
    { intros i Hi; destruct (group_formed P Formed i Hi) as (_ & _ & Axis); rewrite prices_at_real by assumption.
      generalize (Allowed _ Axis) (Raised _ Axis); intros.
      split; apply prices_rise; try assumption; unfold origin; rewrite real_tabulate, Q2R_zero by assumption; lra. }
    split; [intros i Hi; apply (Corner i Hi)|split; [intros i Hi; apply (Corner i Hi)|intros i Hi]].
    destruct (group_formed P Formed i Hi) as (_ & Rate & Axis).
    assert (Low : 0 <= low G i <= high G i).
    { generalize (proj1 (agent_formed N (network_formed P Formed) i Hi)); simpl; nra. }
    specialize (Agents i Hi); unfold ignores_floor in Agents; autorewrite with tests real in Agents.
    rewrite (proj2 (ends_real P i)) in Agents; rewrite !prices_are; change (@Symbols.G _) with (market_game G).
    destruct Agents as [Out|[-> [->|[Valueless Lump]]]].
    + (* It does not buy even at the point 0. *)
      right; left; apply Rle_antisym; [|apply (@Model.Q_range (paper_model P Formed)), Hi].
      refine (Rle_trans _ _ _ _ Out); apply (Upper _ i (paper_outcome_extreme P Formed Intervals _) Hi).
    + (* It pays nothing. *)
      right; right; lra.
    + (* It has the value 0. *)
      left; split; [lra|split; [lra|]].
      destruct (Raised _ Axis) as [->|[Small ->]]; [auto|].
      destruct Rate as [Positive|<-]; [right; nra|left; ring].
Qed.
End Floors.
