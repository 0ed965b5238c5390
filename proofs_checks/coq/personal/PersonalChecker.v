(* The checker of the kind "personal", and its theorem. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
From Pricecert Require Import Spec Sums Slack Markets Machine Primitives Reflect Rows Positions Facts Steps Errors.
From Pricecert Require Import Enclosures NetworkSpec Entries AllPrices PersonalSpec.

(** * The code *)
Open Scope Q_scope.

(* The worst market twice: as rows for bounds on an equilibrium, and as a network for the bound on all prices. *)
Record setting := { question : Spec.problem; worst_rows : Rows.setting; worst_network : network }.

(* At the prices [paid] the worst market's equilibrium is between [fewest] and [most]. No prices earn over [ceiling]. *)
Record state := { paid : list Q; fewest : profile; most : profile; ceiling : option Q }.

(* A step that fails changes nothing. *)
Inductive step :=
| Ask (given : list Q)
| Enclose (route : list Steps.step)
| BoundAll (proof : quadratic_proof).

Definition is_uniform (a : agent) := match drawn_from a with None => true | Some _ => false end.

Definition worst_customer (values weights : Q) (a : agent) :=
  {| least_value := values * stated_low a;
     greatest_value := values * stated_high a;
     heard := map (fun source => (fst source, weights * snd source)) (inflow a) |}.

Definition prepare (P : Spec.problem) :=
  if well_formed P && forallb (fun a => is_uniform a) (agents P)
  then Some {| question := P;
               worst_rows := setting_of P;
               worst_network := map (fun a => worst_customer (1 - value_error P) (1 - weight_error P) a) (agents P) |}
  else None.

Definition agent_count (S : setting) := length (agents (question S)).
Definition everyone_at (S : setting) (x : Z) :=
  {| numerators := tabulate (fun _ => x) (agent_count S); common_denominator := 1 |}.
Definition asking (S : setting) (given : list Q) (so_far : option Q) :=
  {| paid := given; fewest := everyone_at S 0; most := everyone_at S 1; ceiling := so_far |}.

Definition start (S : setting) := Some (asking S nil None).

Definition advance (S : setting) (now : state) (x : step) :=
  match x with
  | Ask given => asking S given (ceiling now)
  | Enclose route =>
      match enclose (worst_rows S) (paid now) route with
      | Some (reached, status) =>
          let vector := {| numerators := values reached; common_denominator := over reached |} in
          {| paid := paid now;
             fewest := if is_lower status then vector else fewest now;
             most := if is_upper status then vector else most now;
             ceiling := ceiling now |}
      | None => now
      end
  | BoundAll proof =>
      match most_earned (worst_network S) (sale_cost (question S)) proof (side_of (question S)) with
      | Some amount => {| paid := paid now; fewest := fewest now; most := most now; ceiling := Some amount |}
      | None => now
      end
  end.

Definition are_paid (S : setting) (now : state) (asked : list Q) :=
  Nat.eqb (length asked) (agent_count S) && Nat.eqb (length (paid now)) (agent_count S) &&
  all_below (fun i => get 0 asked i =? get 0 (paid now) i) (agent_count S).

Definition chance (v : profile) (i : nat) := inject_Z (get 0%Z (numerators v) i) / inject_Z (common_denominator v).
Definition has_no_errors (P : Spec.problem) := (value_error P =? 0) && (weight_error P =? 0).

(* The least that agent i brings in. With errors, nothing limits the sales at a loss. *)
Definition least_brought (S : setting) (now : state) (i : nat) :=
  let margin := get 0 (paid now) i - sale_cost (question S) in
  if 0 <=? margin then margin * chance (fewest now) i
  else if has_no_errors (question S) then margin * chance (most now) i
  else margin.

Definition least_earned (S : setting) (now : state) :=
  total_of (tabulate (fun i => least_brought S now i) (agent_count S)).

Definition confirms (S : setting) (now : state) (_ : unit) (c : claim) :=
  match c with
  | BuyAtLeast asked claimed denominator =>
      are_paid S now asked && (denominator =? common_denominator (fewest now))%Z &&
      Nat.eqb (length claimed) (agent_count S) &&
      all_below (fun i => (get 0 claimed i =? get 0 (numerators (fewest now)) i)%Z) (agent_count S)
  | EarnAtLeast asked amount => are_paid S now asked && (amount <=? least_earned S now)
  | NoneEarnMore amount => match ceiling now with Some proved => proved <=? amount | None => false end
  end.

(** * Its meaning *)
Open Scope R_scope.

(* Without errors, all markets within them respond alike. *)
Lemma no_errors_alike P s M M' p q : has_no_errors P = true -> within_errors P M -> within_errors P M' ->
  market_extreme s M p q -> market_extreme s M' p q.
Proof.
  unfold has_no_errors; autorewrite with tests real; intros [Values Weights] Within Within'.
  assert (Stated : forall H z i, within_errors P H -> (i < size H)%nat -> response H p z i = response (as_stated P) p z i).
  { intros H z i [Size Each] Hi; destruct (Each i Hi) as [Bands Links]; unfold response.
    rewrite Values in Bands; rewrite Weights in Links; unfold off_by_at_most in Links.
    replace (influence H z i) with (influence (as_stated P) z i).
    2: { unfold influence; rewrite <- Size; apply sum_ext; intros j Hj; specialize (Links j Hj); f_equal; lra. }
    f_equal; induction Bands as [|[a b c] [a' b' c'] rest rest' Band _ ->]; [reflexivity|].
    unfold band_within, off_by_at_most in Band; simpl in Band; do 2 f_equal; lra. }
  assert (Size : size M' = size M) by (rewrite (proj1 Within), (proj1 Within'); reflexivity).
  assert (Alike : forall z, market_equilibrium M p z <-> market_equilibrium M' p z).
  { intros z; split; intros Eq i Hi; rewrite Eq, !Stated by (assumption || lia); try reflexivity.
    - rewrite (Stated M'); auto.
    - rewrite (Stated M); auto. }
  intros [Eq First]; split; [apply Alike, Eq|].
  intros z Hz%Alike%First; unfold below; rewrite Size; exact Hz.
Qed.

(* A positive denominator makes the checker's fraction the specification's. *)
Lemma chance_real v i : (0 < common_denominator v)%Z -> Q2R (chance v i) = probability v i.
Proof. intros Positive%IZR_lt; unfold chance; rewrite Q2R_quotient; rewrite !Q2R_whole; [reflexivity|lra]. Qed.

Section Checker.
Variables (P : Spec.problem) (S : setting).
Hypothesis Prepared : prepare P = Some S.
Notation G := (worst P).

(* What [prepare] has tested, and what it has made. *)
Lemma prepared : well_formed P = true /\ question S = P /\ worst_rows S = setting_of P /\
  (forall i, (i < size G)%nat -> distribution G i = None) /\ same_game G (game_of (worst_network S)).
Proof.
  unfold prepare in Prepared; destruct (_ && _) eqn:Tests; [injection Prepared as <-|discriminate].
  apply andb_prop in Tests as [Formed Uniform]; rewrite forallb_forall in Uniform.
  do 3 (split; [auto|]); split.
  - intros i Hi; specialize (Uniform (agent_at P i) (nth_In _ _ Hi)); unfold is_uniform in Uniform; simpl.
    destruct drawn_from; [discriminate|reflexivity].
  - split; [simpl; rewrite map_length; reflexivity|intros i Hi]; simpl; unfold customer_at.
    change (nth i ?v nobody) with (get nobody v i); rewrite (get_map _ no_agent) by exact Hi; fold (agent_at P i); simpl.
    autorewrite with real; repeat split; intros j _.
    induction (inflow (agent_at P i)) as [|[k w] rest IH]; simpl; [rewrite Q2R_zero; ring|].
    destruct (k =? _)%Z; autorewrite with real; rewrite <- IH; ring.
Qed.

Record true_state (now : state) : Prop := {
  denominators : (0 < common_denominator (fewest now) /\ 0 < common_denominator (most now))%Z;
  enclosed : forall q, lead_to P G (price_of (paid now)) q ->
    below G (probability (fewest now)) q /\ below G q (probability (most now));
  bounded : forall amount, ceiling now = Some amount -> none_earn_more P (Q2R amount) }.

(* At any prices, each probability is between 0 and 1. *)
Lemma asking_true given so_far : (forall amount, so_far = Some amount -> none_earn_more P (Q2R amount)) ->
  true_state (asking S given so_far).
Proof.
  destruct prepared as (Formed & Question & _); intros Bounded.
  split; [simpl; lia| |exact Bounded].
  intros q Box%market_extreme_box; [|apply worst_proper, Formed].
  split; intros i Hi; specialize (Box i Hi); unfold probability; simpl.
  all: change (nth i ?v 0%Z) with (get 0%Z v i); rewrite get_tabulate by (unfold agent_count; rewrite Question; exact Hi).
  all: lra.
Qed.

(* Every step keeps the invariant. *)
Lemma advance_true now x : true_state now -> true_state (advance S now x).
Proof.
  destruct prepared as (Formed & Question & Rows & Uniform & Same); intros Now.
  destruct x as [given|route|proof]; cbn [advance].
  - apply asking_true, Now.
  - rewrite Rows; destruct enclose as [[reached status]|] eqn:Found; [|exact Now].
    destruct (enclose_sound _ _ _ _ _ Formed Found) as [Over _ Bounds _], Now as [Positive Enclosed Bounded].
    split; [simpl; destruct is_lower, is_upper; simpl; tauto| |exact Bounded].
    intros q Extreme; destruct (Bounds q Extreme) as [Lower Upper], (Enclosed q Extreme) as [Fewest Most].
    split; simpl; [destruct is_lower|destruct is_upper]; auto.
  - rewrite Question; destruct most_earned as [amount|] eqn:Found; [|exact Now].
    split; [apply Now..|].
    intros proved [= <-] p q Extreme; apply uniform_extreme in Extreme; [|exact Uniform].
    exact (most_earned_sound _ _ _ _ _ _ Same (worst_ordered P Formed) (proj1 (worst_proper P Formed)) Found p q Extreme).
Qed.

(* In any market within the errors, the prices of a claim sell at least the state's lower vector.
   Without errors they sell at most its upper one. *)
Lemma sales_enclosed now asked M q : true_state now -> are_paid S now asked = true ->
  within_errors P M -> lead_to P M (price_of asked) q -> forall i, (i < size G)%nat ->
  price_of asked i = price_of (paid now) i /\ probability (fewest now) i <= q i <= 1 /\
  (has_no_errors P = true -> q i <= probability (most now) i).
Proof.
  destruct prepared as (Formed & Question & _); intros Now Paid Within Extreme.
  apply andb_prop in Paid as [_ Paid]; unfold agent_count in Paid; rewrite all_below_true, Question in Paid.
  assert (Prices : forall i, (i < size G)%nat -> price_of asked i = price_of (paid now) i).
  { intros i Hi; apply Qeq_real, Paid, Hi. }
  apply (market_extreme_ext _ _ _ (price_of (paid now)) _ q) in Extreme.
  2: { intros i Hi; rewrite (proj1 Within) in Hi; auto. }
  destruct (market_extreme_exists (side_of P) G (worst_proper P Formed) (price_of (paid now))) as [z Worst].
  intros i Hi; repeat split; [auto|..].
  - apply Rle_trans with (z i); [apply (enclosed now Now z Worst), Hi|].
    apply (worst_is_worst_at P Formed _ _ _ _ _ Within Worst Extreme), Hi.
  - apply market_extreme_box in Extreme; [|apply (within_better P Formed), Within].
    apply Extreme; rewrite (proj1 Within); exact Hi.
  - intros Exact; apply (enclosed now Now q); [|exact Hi].
    apply (no_errors_alike P _ M); auto using worst_within.
Qed.

(* What is confirmed holds. *)
Lemma confirms_holds now a c : true_state now -> confirms S now a c = true -> PersonalSpec.holds P c.
Proof.
  destruct prepared as (Formed & Question & _); intros Now Confirmed; split.
  { destruct (formed_well_posed P Formed) as (Worst & Stated & _); repeat (split; [assumption|]).
    intros M p Within; apply market_extreme_exists, (within_better P Formed), Within. }
  assert (Count : agent_count S = size G) by (unfold agent_count; rewrite Question; reflexivity).
  destruct c as [asked claimed denominator|asked amount|amount]; cbn [confirms] in Confirmed.
  - rewrite !andb_true_iff, all_below_true, Z.eqb_eq, Count in Confirmed; destruct Confirmed as [[[Paid ->] _] Same].
    intros M q Within Extreme i Hi; rewrite (proj1 Within) in Hi.
    specialize (Same i Hi); apply Z.eqb_eq in Same; unfold entry; unfold get in Same; rewrite Same.
    apply (sales_enclosed now asked M q Now Paid Within Extreme i Hi).
  - apply andb_prop in Confirmed as [Paid Enough%Qle_real]; intros M q Within Extreme.
    apply Rle_trans with (1 := Enough); unfold least_earned, profit.
    rewrite (total_of_tabulate _ (fun i => Q2R (least_brought S now i))), Count, (proj1 Within) by reflexivity.
    apply sum_le; intros i Hi.
    destruct (sales_enclosed now asked M q Now Paid Within Extreme i Hi) as (-> & Range & Most).
    unfold least_brought; rewrite Question; cbv zeta; change (price_of (paid now) i) with (Q2R (get 0%Q (paid now) i)).
    destruct (Qle_cases 0 (get 0 (paid now) i - sale_cost P)%Q) as [Sign|Sign]; [|destruct has_no_errors].
    all: autorewrite with real in Sign |- *; rewrite ?chance_real by apply Now; try specialize (Most eq_refl); nra.
  - destruct (ceiling now) as [proved|] eqn:Ceiling; [apply Qle_real in Confirmed|discriminate].
    intros p q Extreme; apply Rle_trans with (2 := Confirmed), (bounded now Now proved Ceiling), Extreme.
Qed.
End Checker.

Theorem personal_sound : sound (accepts prepare start advance confirms) PersonalSpec.holds.
Proof.
  apply sound_by_invariant with (invariant := fun P _ now => true_state P now).
  - intros P S now Prepared [= <-]; apply (asking_true P S Prepared); discriminate.
  - intros P S now x Prepared; apply advance_true, Prepared.
  - intros P S now a c Prepared; apply confirms_holds, Prepared.
Qed.
