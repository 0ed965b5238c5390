(* What all rules for group prices share: the prices at a point, the agents' bands, and vectors with their influence. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack Pricecert.Markets.
From Pricecert.checker Require Import Primitives Reflect Rows Positions Facts Steps Enclosures.
Require Pricecert.network.Entries.
Require Import Pricecert.groups.GroupSpec.
Import ListNotations.

(** * The code *)
Open Scope Q_scope.

Notation total_of := Entries.total_of.
Definition positive_part (x : Q) := Entries.larger 0 x.

(* The nearest whole numbers below and above unit * x. *)
Definition down (unit : Z) (x : Q) := (numerator x * unit / denominator x)%Z.
Definition up (unit : Z) (x : Q) := (- down unit (- x))%Z.

Definition is_group P g := (0 <=? group_offset g) && (0 <=? group_rate g) && Nat.ltb (group_axis g) (dimension P).
Definition formed P :=
  well_formed (network P) && forallb (fun g => is_group P g) (groups P) &&
  Nat.eqb (length (members P)) (length (agents (network P))) &&
  forallb (fun member => Nat.ltb member (length (groups P))) (members P).

Definition group_of P i := get no_group (groups P) (get O (members P) i).
Definition axis_of P i := group_axis (group_of P i).
Definition price_of g (x : Q) := group_offset g + x * group_rate g.
Definition prices_at P (point : list Q) :=
  let each := map (fun g => price_of g (get 0 point (group_axis g))) (groups P) in
  map (fun member => get 0 each member) (members P).

(* The values of the worst market. *)
Definition agent_of P i := get no_agent (agents (network P)) i.
Definition kept P := 1 - value_error (network P).
Definition low_of P i := kept P * stated_low (agent_of P i).
Definition high_of P i := kept P * stated_high (agent_of P i).
Definition stretched (factor : Q) b :=
  {| stated_from := factor * stated_from b; stated_to := factor * stated_to b; stated_share := stated_share b |}.
Definition worst_distributions P :=
  map (fun stated => map (fun b => stretched (kept P) b) stated) (distributions (network P)).
Definition bands_of P (shared : list (list stated_band)) i := match drawn_from (agent_of P i) with
  | Some k => get [] shared (Z.to_nat k)
  | None => [ {| stated_from := low_of P i; stated_to := high_of P i; stated_share := 1 |} ] end.

(* A vector, with the influence that it has on each agent. *)
Record profile := { shares : list Q; felt : list Q }.
Definition profile_of S (over : Z) (v : list Z) :=
  let over := Z.max 1 over in
  {| shares := tabulate (fun i => inject_Z (get 0%Z v i) / inject_Z over) (count S);
     felt := tabulate (fun i => inject_Z (sum_of (fun e => snd e * get 0 v (fst e))%Z (sources (row_at S i)))
                                / inject_Z (unit_at S i * over)) (count S) |}.

(* The upper or the lower bound that these steps prove at these prices, if they do. *)
Definition proved S (upper : bool) (given : list Q) (steps : list step) := match enclose S given steps with
  | Some found =>
      if (if upper then is_upper (snd found) else is_lower (snd found))
      then Some (profile_of S (over (fst found)) (values (fst found)))
      else None
  | None => None end.

(** * Its meaning *)
Open Scope R_scope.

(* A total is the specification's sum. *)
Lemma total_of_real f n : Q2R (total_of (tabulate f n)) = sum n (fun i => Q2R (f i)).
Proof. apply Entries.total_of_tabulate; reflexivity. Qed.

(* The positive part is the greater of the number and 0. *)
Lemma positive_part_real x : Q2R (positive_part x) = Rmax 0 (Q2R x).
Proof. rewrite <- Q2R_zero; apply Entries.larger_real. Qed.

(* An entry of a table of fractions. *)
Lemma real_tabulate f n i : (i < n)%nat -> real (tabulate f n) i = Q2R (f i).
Proof. intros Hi; unfold real; f_equal; apply (get_tabulate 0%Q), Hi. Qed.

(* A whole quotient is at most the true one, and less than 1 below it. *)
Lemma floor_real a b : (0 < b)%Z -> IZR b * IZR (a / b) <= IZR a < IZR b * (IZR (a / b) + 1).
Proof.
  intros Positive; rewrite <- plus_IZR, <- !mult_IZR; split.
  - apply IZR_le, Z.mul_div_le, Positive.
  - apply IZR_lt, Z.mul_succ_div_gt, Positive.
Qed.

(* [down] rounds down. *)
Lemma down_real unit x : IZR (down unit x) <= IZR unit * Q2R x.
Proof.
  destruct (floor_real (numerator x * unit) _ (denominator_positive x)) as [Below _].
  rewrite mult_IZR, numerator_real in Below.
  generalize (IZR_lt _ _ (denominator_positive x)); unfold down; nra.
Qed.

(* [up] rounds up. *)
Lemma up_real unit x : IZR unit * Q2R x <= IZR (up unit x).
Proof. generalize (down_real unit (- x)); unfold up; rewrite opp_IZR, Q2R_opp; lra. Qed.

(* With [upper], x is at most the bound. Otherwise it is at least the bound. *)
Definition stays (upper : bool) (x bound : R) := if upper then x <= bound else bound <= x.

Definition real_band b := Build_band (Q2R (stated_from b)) (Q2R (stated_to b)) (Q2R (stated_share b)).

Section Profiles.
Variable N : Spec.problem.
Hypothesis Formed : well_formed N = true.
Notation G := (worst N).
Notation S := (setting_of N).

Definition true_profile v := forall i, (i < size G)%nat -> real (felt v) i = influence G (real (shares v)) i.

(* A profile holds the vector that it was made from. *)
Lemma profile_shares d v i : (i < size G)%nat -> real (shares (profile_of S d v)) i = entry v (Z.max 1 d) i.
Proof.
  intros Hi; cbn [profile_of shares]; rewrite real_tabulate by assumption.
  rewrite Q2R_quotient; rewrite !Q2R_whole; [reflexivity|apply not_0_IZR; lia].
Qed.

(* And that vector's influence. *)
Lemma profile_true d v : true_profile (profile_of S d v).
Proof.
  intros i Hi; rewrite (influence_ext G _ _ i (profile_shares d v)).
  destruct (rows_describe N Formed i Hi) as [Unit%IZR_lt _ Influence _ _ _].
  assert (Over : 0 < IZR (Z.max 1 d)) by (apply IZR_lt; lia).
  assert (Dot : forall l, IZR (sum_of (fun e => snd e * get 0 v (fst e))%Z l) =
                          IZR (Z.max 1 d) * dot l (entry v (Z.max 1 d))).
  { induction l as [|e l IH]; simpl; [ring|].
    rewrite plus_IZR, mult_IZR, IH; unfold entry, get; field; lra. }
  cbn [profile_of felt]; rewrite real_tabulate by assumption; unfold unit_at.
  rewrite Q2R_quotient; rewrite !Q2R_whole, mult_IZR; [|nra].
  rewrite Dot, Influence; field; lra.
Qed.

(* What [proved] returns is a bound on the extreme equilibrium. *)
Lemma proved_sound upper given steps v : proved S upper given steps = Some v ->
  true_profile v /\
  forall q i, market_extreme (side_of N) G (real given) q -> (i < size G)%nat -> stays upper (q i) (real (shares v) i).
Proof.
  unfold proved; destruct (enclose _ _ _) as [[e k]|] eqn:Enclosed; [cbn [fst snd]|discriminate].
  destruct (enclose_sound N given steps e k Formed Enclosed) as [Over _ Bounds _].
  destruct (if upper then _ else _) eqn:Known; [|discriminate].
  intros Same; replace v with (profile_of S (over e) (values e)) by congruence.
  split; [apply profile_true|intros q i Extreme Hi].
  rewrite profile_shares, Z.max_r by (assumption || lia).
  destruct (Bounds q Extreme) as [Lower Upper], upper; [apply Upper|apply Lower]; assumption.
Qed.
End Profiles.

Section Pricing.
Variable P : problem.
Hypothesis Formed : formed P = true.
Notation N := (network P).
Notation G := (worst N).
Notation S := (setting_of N).

(* The network is well formed. *)
Lemma network_formed : well_formed N = true.
Proof. unfold formed in Formed; rewrite !andb_true_iff in Formed; tauto. Qed.

(* Each agent has a group. *)
Lemma member_formed i : (i < size G)%nat -> (i < length (members P) /\ nth i (members P) 0 < length (groups P))%nat.
Proof.
  unfold formed in Formed; rewrite !andb_true_iff, !forallb_forall, Nat.eqb_eq in Formed.
  destruct Formed as [[_ Length] Members]; intros Hi.
  assert (Listed : (i < length (members P))%nat) by (rewrite Length; exact Hi).
  split; [assumption|apply Nat.ltb_lt, Members, nth_In, Listed].
Qed.

(* Its group has an axis, and no negative offset or rate. *)
Lemma group_formed i : (i < size G)%nat ->
  0 <= Q2R (group_offset (group_of P i)) /\ 0 <= Q2R (group_rate (group_of P i)) /\ (axis_of P i < dimension P)%nat.
Proof.
  intros [_ Member]%member_formed; unfold formed in Formed; rewrite !andb_true_iff, forallb_forall in Formed.
  destruct Formed as [[[_ Groups] _] _]; specialize (Groups (group_of P i) (nth_In _ _ Member)).
  unfold is_group in Groups; autorewrite with tests real in Groups; unfold axis_of; tauto.
Qed.

(* The specification's prices, in the checker's words. *)
Lemma prices_are x i :
  prices P x i = Q2R (group_offset (group_of P i)) + x (axis_of P i) * Q2R (group_rate (group_of P i)).
Proof. reflexivity. Qed.

(* [prices_at] computes them. *)
Lemma prices_at_real point i : (i < size G)%nat -> real (prices_at P point) i = prices P (real point) i.
Proof.
  intros [Listed Member]%member_formed; change (real (prices_at P point) i) with (Q2R (get 0%Q (prices_at P point) i)).
  unfold prices_at; rewrite (get_map _ O), (get_map _ no_group) by assumption.
  unfold price_of; autorewrite with real; reflexivity.
Qed.

(* An agent's price rises with its own coordinate. *)
Lemma prices_rise x y i : (i < size G)%nat -> x (axis_of P i) <= y (axis_of P i) -> prices P x i <= prices P y i.
Proof. intros Group%group_formed Higher; rewrite !prices_are; nra. Qed.

(* Every point has an outcome. *)
Lemma outcome_exists x : exists q, outcome P G x q.
Proof. apply market_extreme_exists, worst_proper, network_formed. Qed.

(* It is a vector of probabilities. *)
Lemma outcome_box x q : outcome P G x q -> box G q.
Proof. apply market_extreme_box, worst_proper, network_formed. Qed.

(* An upper bound at a point holds at all higher points too, and a lower bound at all lower ones. *)
Lemma proved_beyond upper point steps v : proved S upper (prices_at P point) steps = Some v ->
  true_profile N v /\
  forall x q i, (forall a, (a < dimension P)%nat -> stays upper (real point a) (x a)) -> outcome P G x q ->
    (i < size G)%nat -> stays upper (q i) (real (shares v) i).
Proof.
  intros [True_profile Bounds]%(proved_sound N network_formed); split; [assumption|intros x q i Beyond Outcome Hi].
  assert (Proper := worst_proper N network_formed).
  destruct (market_extreme_exists (side_of N) G Proper (real (prices_at P point))) as [z Corner].
  assert (Prices : forall j, (j < size G)%nat -> stays upper (real (prices_at P point) j) (prices P x j)).
  { intros j Hj; rewrite prices_at_real by assumption.
    destruct upper; apply (prices_rise _ _ j Hj), Beyond, group_formed, Hj. }
  specialize (Bounds z i Corner Hi); destruct upper; simpl in Bounds |- *.
  - generalize (market_extreme_cheaper _ G _ _ q z Proper Prices Outcome Corner i Hi); lra.
  - generalize (market_extreme_cheaper _ G _ _ z q Proper Prices Corner Outcome i Hi); lra.
Qed.

(* [low_of] and [high_of] are the ends of the worst market's interval. *)
Lemma ends_real i : Q2R (low_of P i) = low G i /\ Q2R (high_of P i) = high G i.
Proof. unfold low_of, high_of, kept; autorewrite with real; split; reflexivity. Qed.

(* A drawn distribution is one of the list. *)
Lemma drawn_listed i k : (i < size G)%nat -> drawn_from (agent_of P i) = Some k ->
  (Z.to_nat k < length (distributions N))%nat.
Proof. intros Hi Drawn; apply (agent_formed N network_formed i Hi), Drawn. Qed.

(* [bands_of] gives the worst market's bands. *)
Lemma bands_of_real i : (i < size G)%nat -> map real_band (bands_of P (worst_distributions P) i) = bands G i.
Proof.
  intros Hi; generalize (fun k => drawn_listed i k Hi); unfold bands_of, bands; cbn [distribution worst scaled].
  change (agent_at N i) with (agent_of P i); destruct (drawn_from _) as [k|]; intros Listed.
  - unfold worst_distributions; rewrite (get_map _ []), map_map by auto.
    apply map_ext; intros b; unfold real_band, scaled_band, kept; simpl.
    autorewrite with real; reflexivity.
  - unfold real_band; cbn [map stated_from stated_to stated_share].
    rewrite (proj1 (ends_real i)), (proj2 (ends_real i)), Q2R_one; reflexivity.
Qed.
End Pricing.
