(* What the offered prices earn, in every market within the errors. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack Pricecert.Markets.
From Pricecert.checker Require Import Primitives Reflect Rows Steps.
From Pricecert.groups Require Import GroupSpec Pricing Covers.

(** * The code *)
Open Scope Q_scope.

(* The network with every value and weight as high as the errors allow, and no errors left. *)
Definition enlarged (values weights : Q) a :=
  {| stated_low := values * stated_low a; stated_high := values * stated_high a; offset := offset a; rate := rate a;
     inflow := map (fun e => (fst e, weights * snd e)) (inflow a); drawn_from := drawn_from a |}.
Definition rosiest N := let values := 1 + value_error N in let weights := 1 + weight_error N in
  {| agents := map (fun a => enlarged values weights a) (agents N); side_of := side_of N; sale_cost := sale_cost N;
     value_error := 0; weight_error := 0; lowest := lowest N; highest := highest N;
     distributions := map (fun stated => map (fun b => stretched values b) stated) (distributions N) |}.

(* At the prices [offered], each market's equilibrium is from [at_least] to [at_most]. The worst one's is at most
   [worst_at_most]. *)
Record offer := { offered : list Q; at_least : list Q; at_most : list Q; worst_at_most : list Q }.

(* Steps for a lower bound in the worst market, and maybe for an upper bound in the rosiest and in the worst. *)
Record offer_proof := { least_steps : list step; rosiest_steps : option (list step); worst_steps : option (list step) }.

Definition everyone S := tabulate (fun _ => 1) (count S).
Definition upper_or_all S (given : list Q) (steps : list step) :=
  match proved S true given steps with Some v => shares v | None => everyone S end.

Definition offer_of P S (point : list Q) (proof : offer_proof) := let given := prices_at P point in
  match proved S false given (least_steps proof) with
  | Some v => Some
      {| offered := given; at_least := shares v;
         at_most := match rosiest_steps proof with
           | Some steps => let N := rosiest (network P) in
               if well_formed N then upper_or_all (setting_of N) given steps else everyone S
           | None => everyone S end;
         worst_at_most := match worst_steps proof with
           | Some steps => upper_or_all S given steps
           | None => everyone S end |}
  | None => None end.

Definition in_order_at S (x y : list Q) := all_below (fun i => get 0 x i <=? get 0 y i) (count S).
(* The point is allowed, and has the offered prices. *)
Definition is_offered P S o (point : list Q) := let given := prices_at P point in
  all_below (fun a => 0 <=? get 0 point a) (dimension P) &&
  all_below (fun i => get 0 given i =? get 0 (offered o) i) (count S).

(* A sale at a gain counts with the first vector, and any other with the second. *)
Definition earned_by P S o (gaining losing : list Q) := total_of (tabulate (fun i =>
  yield_of (get 0 (offered o) i - sale_cost (network P)) (get 0 losing i) (get 0 gaining i)) (count S)).

(** * Its meaning *)
Open Scope R_scope.

Section Rosiest.
Variable N : Spec.problem.
Hypothesis Formed : well_formed N = true.
Notation best := (worst (rosiest N)).
Notation values := (1 + value_error N)%Q.
Notation weights := (1 + weight_error N)%Q.

(* Its agents are the stated ones, enlarged. *)
Lemma rosiest_agent i : (i < size (worst N))%nat -> agent_at (rosiest N) i = enlarged values weights (agent_at N i).
Proof. apply (get_map (enlarged values weights) no_agent no_agent). Qed.

(* So are its weights. *)
Lemma rosiest_weight j i : (i < size (worst N))%nat -> weight best j i = Q2R weights * weight (as_stated N) j i.
Proof.
  intros Hi; cbn [worst as_stated scaled market_game weight]; rewrite rosiest_agent by assumption.
  cbn [enlarged inflow rosiest weight_error]; rewrite Q2R_zero, Rminus_0_r, !Rmult_1_l.
  induction (inflow _) as [|e v IH]; cbn [map weight_from fold_right fst snd]; [ring|].
  unfold weight_from in IH; rewrite IH, Q2R_mult; destruct (Z.eqb _ _); ring.
Qed.

(* And its bands. *)
Lemma rosiest_bands i : (i < size (worst N))%nat -> bands best i = map (times (Q2R values)) (bands (as_stated N) i).
Proof.
  intros Hi; unfold bands; cbn [worst as_stated scaled market_game distribution low high].
  rewrite rosiest_agent by assumption; cbn [enlarged drawn_from stated_low stated_high rosiest value_error].
  rewrite Q2R_zero, Rminus_0_r; destruct (drawn_from _) as [k|].
  - unfold distribution_at; cbn [rosiest distributions].
    rewrite (map_nth (map (stretched values)) _ nil), !map_map; apply map_ext; intros b.
    unfold scaled_band, times; cbn [stretched stated_from stated_to stated_share band_low band_high band_share].
    rewrite !Q2R_mult, !Rmult_1_l; reflexivity.
  - unfold times; cbn [map band_low band_high band_share]; rewrite !Q2R_mult, !Rmult_1_l; reflexivity.
Qed.

(* No market within the errors is more favourable. *)
Lemma rosiest_better M : within_errors N M -> better_market best M.
Proof.
  intros [Size Within]; change (size M = size (worst N)) in Size; unfold better_market; rewrite Size in *.
  split; [apply map_length|intros i Hi]; destruct (Within i Hi) as [Bands Weights]; split.
  - intros x; rewrite rosiest_bands, Q2R_plus, Q2R_one by assumption.
    generalize (proj1 (stated_values N Formed i Hi)) (errors_are_shares N Formed); unfold demand.
    induction Bands as [|a b stated mixture ([_ Low] & [_ High] & Ordered & Share) _ IH]; simpl; [intros; lra|].
    intros [[Interval Positive] Rest]%Forall_cons_iff Errors; rewrite Share.
    apply Rplus_le_compat; [apply Rmult_le_compat_l; [assumption|]|auto].
    apply band_demand_le; simpl; nra.
  - intros j Hj; rewrite rosiest_weight, Q2R_plus, Q2R_one by assumption; apply (Weights j Hj).
Qed.

(* [upper_or_all] is an upper bound, whatever the steps are. *)
Lemma upper_or_all_sound given steps q : market_extreme (side_of N) (worst N) (real given) q ->
  below (worst N) q (real (upper_or_all (setting_of N) given steps)).
Proof.
  intros Extreme i Hi; unfold upper_or_all; destruct (proved _ _ _ _) as [v|] eqn:Proved.
  - apply (proj2 (proved_sound N Formed _ _ _ _ Proved)); assumption.
  - unfold everyone; rewrite real_tabulate, Q2R_one by assumption.
    apply (market_extreme_box _ _ (worst_proper N Formed) _ _ Extreme i Hi).
Qed.
End Rosiest.

Section Offers.
Variable P : problem.
Hypothesis Formed : formed P = true.
Notation N := (network P).
Notation G := (worst N).
Notation S := (setting_of N).
Notation s := (side_of N).

Record true_offer o : Prop := {
  in_every_market : forall M q, within_errors N M -> market_extreme s M (real (offered o)) q ->
    below G (real (at_least o)) q /\ below G q (real (at_most o));
  in_the_worst : forall q, market_extreme s G (real (offered o)) q -> below G q (real (worst_at_most o)) }.

(* Nobody buys more than surely. *)
Lemma everyone_sound M p q : within_errors N M -> market_extreme s M p q -> below G q (real (everyone S)).
Proof.
  intros Within Extreme i Hi; unfold everyone; rewrite real_tabulate, Q2R_one by assumption.
  apply (market_extreme_box _ _ (proj1 (within_better N (network_formed P Formed) M Within)) _ _ Extreme).
  rewrite (proj1 Within); exact Hi.
Qed.

(* What [offer_of] returns is true. *)
Theorem offer_sound point proof o : offer_of P S point proof = Some o -> true_offer o.
Proof.
  assert (Network := network_formed P Formed); unfold offer_of; set (given := prices_at P point).
  destruct (proved _ _ _ _) as [v|] eqn:Lower; [apply (proved_sound N Network) in Lower as [_ Lower]|discriminate].
  intros Made; apply (f_equal (fun made => match made with Some found => found | None => o end)) in Made; subst o.
  split; cbn [offered at_least at_most worst_at_most].
  - intros M q Within Extreme; split.
    + destruct (market_extreme_exists s G (worst_proper N Network) (real given)) as [z Worst]; intros i Hi.
      apply (Rle_trans _ _ _ (Lower z i Worst Hi)), (worst_is_worst_at N Network s M _ z q Within Worst Extreme i Hi).
    + destruct (rosiest_steps proof) as [steps|]; [|apply (everyone_sound M _ q Within Extreme)].
      destruct (well_formed (rosiest N)) eqn:Rosiest; [|apply (everyone_sound M _ q Within Extreme)].
      destruct (market_extreme_exists s _ (worst_proper _ Rosiest) (real given)) as [z Best]; intros i Hi.
      assert (Better := rosiest_better N Network M Within).
      apply Rle_trans with (z i); [|apply (upper_or_all_sound _ Rosiest given steps z Best)].
      * apply (market_extreme_monotone s M (worst (rosiest N)) (real given) (real given)); try assumption.
        -- apply (within_better N Network M Within).
        -- apply worst_proper, Rosiest.
        -- intros j _; apply Rle_refl.
        -- rewrite (proj1 Within); exact Hi.
      * rewrite (proj1 Better), (proj1 Within); exact Hi.
  - intros q Extreme; destruct (worst_steps proof) as [steps|].
    + apply upper_or_all_sound; assumption.
    + apply (everyone_sound G _ q (worst_within N Network) Extreme).
Qed.

(* The test of order between two vectors. *)
Lemma in_order_sound x y : in_order_at S x y = true -> below G (real x) (real y).
Proof. unfold in_order_at; rewrite all_below_true; intros Each i Hi; apply Qle_real, Each, Hi. Qed.

Variables (o : offer) (point : list Q).
Hypotheses (Offer : true_offer o) (Offered : is_offered P S o point = true).

(* The point is allowed, and has the offer's prices. *)
Lemma offered_point :
  allowed P (real point) /\ forall i, (i < size G)%nat -> prices P (real point) i = real (offered o) i.
Proof.
  destruct (andb_prop _ _ Offered) as [Signs Same]; rewrite all_below_true in Signs, Same; split.
  - intros a Ha; rewrite <- Q2R_zero; apply Qle_real, Signs, Ha.
  - intros i Hi; rewrite <- prices_at_real by assumption; apply Qeq_real, Same, Hi.
Qed.

(* So its outcome is the offer's. *)
Lemma offered_outcome M q : within_errors N M -> outcome P M (real point) q -> market_extreme s M (real (offered o)) q.
Proof.
  intros [Size _]; apply market_extreme_ext; rewrite Size; intros i Hi.
  split; [apply offered_point, Hi|reflexivity].
Qed.

(* Whatever follows from the offer's two vectors is true in every market. *)
Lemma offer_always (property : (nat -> R) -> Prop) :
  (forall q, below G (real (at_least o)) q -> below G q (real (at_most o)) -> property q) ->
    always P (real point) property.
Proof.
  intros Follows; split; [apply offered_point|intros M q Within Outcome].
  apply Follows; apply (in_every_market o Offer M q Within (offered_outcome M q Within Outcome)).
Qed.

(* Between two vectors, the profit is between what they earn one way round and the other. *)
Lemma earned_between least greatest q : below G (real least) q -> below G q (real greatest) ->
  Q2R (earned_by P S o least greatest) <= earnings P (real point) q <= Q2R (earned_by P S o greatest least).
Proof.
  intros Least Greatest; unfold earned_by; rewrite !total_of_real; split; apply sum_le; intros i Hi.
  all: rewrite yield_of_real, Q2R_minus, (proj2 offered_point i Hi); generalize (Least i Hi) (Greatest i Hi).
  all: unfold real, get; destruct Rlt_dec; nra.
Qed.

(* If the worst market's two vectors earn the same both ways round, that is the profit. *)
Lemma offer_earns amount q : Q2R (earned_by P S o (at_least o) (worst_at_most o)) = amount ->
  Q2R (earned_by P S o (worst_at_most o) (at_least o)) = amount ->
  outcome P G (real point) q -> earnings P (real point) q = amount.
Proof.
  assert (Within := worst_within N (network_formed P Formed)); intros Least Most Extreme%(offered_outcome G q Within).
  generalize (earned_between _ _ q (proj1 (in_every_market o Offer G q Within Extreme))
                                   (in_the_worst o Offer q Extreme)); lra.
Qed.
End Offers.
