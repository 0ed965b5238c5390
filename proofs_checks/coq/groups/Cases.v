(* Cases on how much an agent buys, and the split rule of paper/Split.v, which narrows them. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack Pricecert.Markets.
From Pricecert.paper Require Symbols Model Split.
From Pricecert.checker Require Import Primitives Reflect Rows Steps.
From Pricecert.groups Require Import GroupSpec Pricing Ceilings Covers.

(** * The code *)
Open Scope Z_scope.

Definition with_fewest r v := Build_region (near r) (far r) v (most r).
Definition with_most r v := Build_region (near r) (far r) (fewest r) v.
Definition with_entry S (v : list Z) agent (entry : Z) :=
  tabulate (fun i => if Nat.eqb i agent then entry else get 0 v i) (count S).

(* The agent buys at most [below], or at least [above]. With a fixed valuation it has nothing between 0 and 1. *)
Definition may_split P C agent (below above : Z) :=
  (above <=? below) ||
  has_intervals P && (low_of P agent =? high_of P agent)%Q && (0 <=? below) && (above <=? grain C).

(* The network in which the held agents influence nobody. *)
Definition deaf_to (held : list bool) a :=
  {| stated_low := stated_low a; stated_high := stated_high a; offset := offset a; rate := rate a;
     inflow := filter (fun e => negb (get false held (Z.to_nat (fst e)))) (inflow a); drawn_from := drawn_from a |}.
Definition muted N (held : list bool) :=
  {| agents := map (fun a => deaf_to held a) (agents N); side_of := side_of N; sale_cost := sale_cost N;
     value_error := value_error N; weight_error := weight_error N; lowest := lowest N; highest := highest N;
     distributions := distributions N |}.

(* What the held agents would send at their entries of [sent] comes off each price instead. *)
Definition held_prices P S C (held : list bool) (sent : list Z) (point : list Q) :=
  let charged := prices_at P point in
  let sending := tabulate (fun i => if get false held i then get 0 sent i else 0) (count S) in
  let pull := felt (profile_of S (grain C) sending) in
  tabulate (fun i => get 0%Q charged i - get 0%Q pull i)%Q (count S).

(* The steps prove an upper bound at the near corner, or a lower one at the far corner, with these agents held. *)
Definition narrowed P S C r (upper : bool) (held : list bool) (steps : list step) :=
  let N := muted (network P) held in
  let given := if upper then held_prices P S C held (most r) (near r) else held_prices P S C held (fewest r) (far r) in
  if has_intervals P && well_formed N then
    match proved (setting_of N) upper given steps with
    | Some v => Some (if upper
        then with_most r (tabulate (fun i => Z.min (get 0 (most r) i) (up (grain C) (get 0%Q (shares v) i))) (count S))
        else with_fewest r
               (tabulate (fun i => Z.max (get 0 (fewest r) i) (down (grain C) (get 0%Q (shares v) i))) (count S)))
    | None => None end
  else None.

(** * Its meaning *)
Open Scope R_scope.

Section Muted.
Variables (N : Spec.problem) (held : list bool).

(* The muted network has the same agents. *)
Lemma muted_size : size (worst (muted N held)) = size (worst N).
Proof. apply map_length. Qed.

(* Each of them has lost some sources, and nothing else. *)
Lemma muted_agent i : agent_at (muted N held) i = deaf_to held (agent_at N i).
Proof. apply (map_nth (deaf_to held) (agents N) no_agent). Qed.

(* So it has the same bands. *)
Lemma muted_bands i : bands (worst (muted N held)) i = bands (worst N) i.
Proof. unfold bands; cbn [worst scaled distribution market_game low high]; rewrite muted_agent; reflexivity. Qed.

(* And the weights of those who are not held. *)
Lemma muted_weight j i : weight (worst (muted N held)) j i = if get false held j then 0 else weight (worst N) j i.
Proof.
  cbn [worst scaled market_game weight]; rewrite muted_agent; cbn [deaf_to inflow muted weight_error].
  enough (Kept : forall v, weight_from j (filter (fun e => negb (get false held (Z.to_nat (fst e)))) v) =
                           if get false held j then 0 else weight_from j v)
    by (rewrite Kept; destruct (get false held j); ring).
  induction v as [|e v IH]; simpl; [destruct (get false held j); reflexivity|].
  destruct (get false held (Z.to_nat (fst e))) eqn:Held; simpl; rewrite IH.
  all: destruct (Z.eqb_spec (fst e) (Z.of_nat j)) as [Source|]; [rewrite Source, Nat2Z.id in Held; rewrite Held|].
  all: reflexivity.
Qed.
End Muted.

Section Cases.
Variables (P : problem) (C : cover).
Hypotheses (Formed : formed P = true) (Cover : true_cover P C).
Notation N := (network P).
Notation G := (worst N).
Notation S := (setting_of N).
Notation s := (side_of N).
Notation model := (paper_model P Formed).

(* Without distributions, the response is the paper's. *)
Lemma interval_response p z i : has_intervals P = true -> (i < size G)%nat -> response G p z i = best_response G p z i.
Proof. intros Intervals Hi; apply one_band_response; unfold bands; rewrite no_distribution; auto. Qed.

(* The two cases of a split hold every outcome. *)
Theorem split_sound r agent below above : may_split P C agent below above = true ->
  capped P C (with_most r (with_entry S (most r) agent below)) ->
  capped P C (with_fewest r (with_entry S (fewest r) agent above)) -> capped P C r.
Proof.
  intros Splits Below Above x q [Outcome Box Floor Case].
  assert (Either : ((agent < size G)%nat -> IZR (grain C) * q agent <= IZR below) \/
                   ((agent < size G)%nat -> IZR above <= IZR (grain C) * q agent)).
  { unfold may_split in Splits; autorewrite with tests in Splits.
    destruct Splits as [Meet%IZR_le|[[[Intervals Fixed] Zero%IZR_le] One%IZR_le]].
    - destruct (Rle_dec (IZR (grain C) * q agent) (IZR below)); [left|right]; intros; lra.
    - rewrite (proj1 (ends_real P agent)), (proj2 (ends_real P agent)) in Fixed.
      assert (Buys := fun Hi => eq_trans (proj1 Outcome agent Hi) (interval_response _ _ _ Intervals Hi)).
      unfold best_response in Buys; destruct Req_EM_T; [|contradiction].
      destruct Rle_dec; [right|left]; intros ->%Buys; lra. }
  destruct Either as [Few|Many]; [apply Below|apply Above]; split; try assumption.
  all: intros i Hi; cbn [with_most with_fewest fewest most]; unfold with_entry; rewrite get_tabulate by assumption.
  all: generalize (Case i Hi); destruct (Nat.eqb_spec i agent) as [->|]; intuition.
Qed.

Section Held.
Variables (held : list bool) (sent : list Z) (point : list Q).
Hypothesis Intervals : has_intervals P = true.
Notation sending := (entry sent (grain C)).
Notation M := (worst (muted N held)).
Notation given := (real (held_prices P S C held sent point)).

(* The muted network responds at the held prices as the paper's held game does. *)
Lemma held_responses z i : (i < size G)%nat ->
  response M given z i = best_response (@Split.held_game model (get false held) sending) (prices P (real point)) z i.
Proof.
  intros Hi; rewrite (@Split.held_response model) by assumption.
  change (@Symbols.G model) with (market_game G); rewrite <- interval_response by assumption.
  unfold response; rewrite muted_bands; f_equal; unfold held_prices; rewrite real_tabulate, Q2R_minus by assumption.
  change (Q2R (get 0%Q ?v i)) with (real v i).
  rewrite prices_at_real, (profile_true N (network_formed P Formed)) by assumption.
  unfold Rminus; rewrite Rplus_assoc, <- Ropp_plus_distr; do 2 f_equal.
  unfold influence; rewrite muted_size, <- sum_plus; apply sum_ext; intros j Hj.
  rewrite muted_weight, profile_shares, Z.max_r
    by (assumption || generalize (lt_IZR _ _ (grain_positive P C Cover)); lia).
  unfold Split.as_sent, entry at 1; change (nth j ?v 0%Z) with (get 0%Z v j); rewrite get_tabulate by assumption.
  destruct (get false held j); unfold entry, get, Rdiv; ring.
Qed.

(* So it has that game's extreme equilibrium. *)
Lemma held_extreme :
  market_extreme s M given (@Symbols.Q (@Split.held_market model (get false held) sending) s (prices P (real point))).
Proof.
  set (held_model := Split.held_market _ _).
  assert (Same : forall z, market_equilibrium M given z <->
                           equilibrium (@Symbols.G held_model) (prices P (real point)) z).
  { intros z; unfold market_equilibrium; rewrite muted_size.
    split; intros Equilibrium i Hi; rewrite (Equilibrium i Hi) at 1; [|symmetry]; apply held_responses, Hi. }
  generalize (@Model.Q_extreme held_model s (prices P (real point))); unfold market_extreme, below; rewrite muted_size.
  destruct s; intros [Equilibrium Extreme]; (split; [apply Same, Equilibrium|intros z Other%Same;
    apply Extreme, Other]).
Qed.

(* A bound with the agents held is one on each outcome beyond the point in which they stay within what they send. *)
Lemma held_bound upper steps v x q i : well_formed (muted N held) = true ->
  proved (setting_of (muted N held)) upper (held_prices P S C held sent point) steps = Some v ->
  outcome P G x q -> (forall a, (a < dimension P)%nat -> stays upper (real point a) (x a)) ->
  (forall j, (j < size G)%nat -> stays upper (q j) (sending j)) -> (i < size G)%nat ->
    stays upper (q i) (real (shares v) i).
Proof.
  intros Muted [_ Bound]%(proved_sound _ Muted) Outcome Beyond Sends Hi.
  specialize (Bound _ i held_extreme); rewrite muted_size in Bound; specialize (Bound Hi).
  assert (Papers := fun j => outcome_is_papers P Formed Intervals _ q j Outcome).
  destruct (@Split.split_rule model (get false held) sending s (prices P x)) as [Over Under].
  assert (Falls := @Model.Q_falls (@Split.held_market model (get false held) sending) s).
  assert (Prices : forall j, (j < size G)%nat -> stays upper (prices P (real point) j) (prices P x j)).
  { intros j Hj; destruct upper; apply (prices_rise P Formed _ _ j Hj), Beyond, group_formed; assumption. }
  rewrite (Papers i Hi); destruct upper; cbn [stays] in *.
  - refine (Rle_trans _ _ _ (Over _ i Hi) (Rle_trans _ _ _ (Falls _ _ Prices i Hi) Bound)).
    intros j Hj _; generalize (Sends j Hj); rewrite (Papers j Hj); auto.
  - refine (Rle_trans _ _ _ Bound (Rle_trans _ _ _ (Falls _ _ Prices i Hi) (Under _ i Hi))).
    intros j Hj _; generalize (Sends j Hj); rewrite (Papers j Hj); auto.
Qed.
End Held.

(* A narrowed region holds every point of the one that it comes from. *)
Theorem narrowed_sound r upper held steps r' :
  narrowed P S C r upper held steps = Some r' -> capped P C r' -> capped P C r.
Proof.
  unfold narrowed; destruct (_ && _) eqn:Tests; [apply andb_prop in Tests as [Intervals Muted]|discriminate].
  destruct (proved _ _ _ _) as [v|] eqn:Proved; [intros [= <-] Capped x q [Outcome Box Floor Case]|discriminate].
  assert (Grain := grain_positive P C Cover).
  assert (Sends : forall j, (j < size G)%nat -> entry (fewest r) (grain C) j <= q j <= entry (most r) (grain C) j).
  { intros j Hj%Case; unfold entry, get in *; split; apply (Rmult_le_reg_l _ _ _ Grain); field_simplify; lra. }
  apply Capped; destruct upper; split; try assumption; intros i Hi; cbn [with_most with_fewest fewest most].
  all: rewrite get_tabulate by assumption; specialize (Case i Hi); split; try apply Case.
  - apply Z.min_case; [apply Case|]; refine (Rle_trans _ _ _ _ (up_real _ _)); apply Rmult_le_compat_l; [lra|].
    apply (held_bound _ _ _ Intervals true steps v x q i Muted Proved Outcome); [apply Box|apply Sends|assumption].
  - apply Z.max_case; [apply Case|]; apply (Rle_trans _ _ _ (down_real _ _)), Rmult_le_compat_l; [lra|].
    apply (held_bound _ _ _ Intervals false steps v x q i Muted Proved Outcome); [|apply Sends|assumption].
    intros a Ha; apply Rlt_le, Box, Ha.
Qed.
End Cases.
