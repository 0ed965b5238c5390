(* The cases that an agent may be in at an equilibrium, and how a weighted sum of slacks rules some out. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
From Pricecert Require Import Spec Sums Slack Primitives Reflect NetworkSpec Entries Demand.

(** * The code *)
Open Scope Q_scope.

(* A branch lists a case for each agent. *)
Inductive case := Unsplit | CaseZ | CaseW | CaseO.
Definition case_at (branch : list case) i := get Unsplit branch i.

Definition has_fixed_value (c : customer) := least_value c =? greatest_value c.
Definition cases_of (c : customer) :=
  if has_fixed_value c then CaseZ :: CaseO :: nil else CaseZ :: CaseW :: CaseO :: nil.
Definition split_on (N : network) (branch : list case) (i : nat) :=
  map (fun c => tabulate (fun j => if (j =? i)%nat then c else case_at branch j) (length N))
    (cases_of (get nobody N i)).

(* In this case, multiplier * slack is not negative. *)
Definition has_right_sign (c : case) (multiplier : Q) :=
  match c with Unsplit => false | CaseZ => multiplier <? 0 | CaseW => true | CaseO => 0 <? multiplier end.
(* And here it is positive, because a fixed valuation would buy at a tie. *)
Definition is_strict (who : customer) (c : case) := match c with CaseZ => has_fixed_value who | _ => false end.

(* How the probabilities enter one agent's multiplier * slack. *)
Definition slopes_of (N : network) (term : Z * Q) :=
  let who := get nobody N (Z.to_nat (fst term)) in
  (fst term, snd term * (least_value who - greatest_value who)) :: map (fun e => (fst e, snd term * snd e)) (heard who).

Definition most_of (c : case) (slope : Q) := match c with CaseZ => 0 | CaseO => slope | _ => larger 0 slope end.

(* The most that the sum of multiplier * slack can be in the branch. Each term is an agent and its multiplier. *)
Definition greatest_sum (N : network) (price : Q) (branch : list case) (terms : list (Z * Q)) :=
  let slopes := totals (length N) (flat_map (fun term => slopes_of N term) terms) in
  add_up (fun term => snd term * (greatest_value (get nobody N (Z.to_nat (fst term))) - price)) terms +
  total_of (tabulate (fun j => most_of (case_at branch j) (get 0 slopes j)) (length N)).

Definition rules_out (N : network) (price : Q) (branch : list case) (terms : list (Z * Q)) :=
  forallb (fun term =>
    is_position (length N) (fst term) && has_right_sign (case_at branch (Z.to_nat (fst term))) (snd term)) terms &&
  let most := greatest_sum N price branch terms in
  (most <? 0) || (most =? 0) &&
  existsb (fun term => is_strict (get nobody N (Z.to_nat (fst term))) (case_at branch (Z.to_nat (fst term)))) terms.

(** * Its meaning *)
Open Scope R_scope.

(* If no term of a sum is negative, the sum is at least each of them. *)
Lemma sum_over_at_least {A} (f : A -> R) v : (forall a, In a v -> 0 <= f a) ->
  0 <= sum_over f v /\ forall a, In a v -> f a <= sum_over f v.
Proof.
  induction v as [|first v IH]; simpl; intros Signs; [split; [lra|tauto]|].
  destruct IH as [Sign Above]; [auto|].
  assert (First := Signs first (or_introl eq_refl)).
  split; [lra|intros a [<-|Later%Above]; lra].
Qed.

Section Branches.
Variables (N : network) (price : Q) (q : nat -> R).
Notation G := (game_of N).
Notation p := (fun _ : nat => Q2R price).
Hypotheses (Formed : is_network N = true) (Balanced : equilibrium G p q).

Definition in_case (c : case) i := match c with
  | Unsplit => True
  | CaseZ => q i = 0 /\ slack G p q i <= 0 /\ (low G i = high G i -> slack G p q i < 0)
  | CaseW => slack G p q i = 0
  | CaseO => q i = 1 /\ 0 <= slack G p q i
  end.
Definition in_branch (branch : list case) := forall i, (i < size G)%nat -> in_case (case_at branch i) i.

Let Signs := proj1 (equilibrium_slack G p q (network_ordered N Formed)) Balanced.

(* Each agent is in one of its cases. *)
Lemma cases_cover i : (i < size G)%nat -> exists c, In c (cases_of (customer_at N i)) /\ in_case c i.
Proof.
  intros Hi.
  destruct (Signs i Hi) as (_ & Up & Down & Tie).
  unfold cases_of, has_fixed_value.
  destruct (Rtotal_order (slack G p q i) 0) as [Sign|[Sign|Sign]].
  - exists CaseZ.
    split; [destruct (_ =? _)%Q; simpl; auto|cbn [in_case]; lra].
  - destruct (Qeq_cases (least_value (customer_at N i)) (greatest_value (customer_at N i))) as [Fixed|Wide].
    + exists CaseO.
      split; [simpl; auto|split; [apply Tie; assumption|lra]].
    + exists CaseW.
      split; [simpl; auto|assumption].
  - exists CaseO.
    split; [destruct (_ =? _)%Q; simpl; auto|cbn [in_case]; lra].
Qed.

(* So a split loses no equilibrium. *)
Lemma split_on_sound branch i : (i < size G)%nat -> in_branch branch -> Exists in_branch (split_on N branch i).
Proof.
  intros Hi Inside.
  destruct (cases_cover i Hi) as (c & Listed & Here).
  apply Exists_map, Exists_exists.
  exists c.
  split; [exact Listed|intros j Hj].
  unfold case_at at 1.
  rewrite get_tabulate by exact Hj.
  destruct (Nat.eqb_spec j i) as [->|]; auto.
Qed.

Let weighted (term : Z * Q) := Q2R (snd term) * slack G p q (Z.to_nat (fst term)).

(* The sum of multiplier * slack is linear in q, so it is greatest at a corner of the branch. *)
Lemma greatest_sum_real branch terms : in_branch branch ->
  (forall term, In term terms -> (0 <= fst term < Z.of_nat (size G))%Z) ->
  sum_over weighted terms <= Q2R (greatest_sum N price branch terms).
Proof.
  intros Inside Range.
  unfold greatest_sum, total_of.
  rewrite Q2R_plus, !add_up_real, sum_over_tabulate.
  set (slopes := flat_map _ terms).
  set (constant := sum_over (fun _ => Q2R _) terms).
  assert (Linear : sum_over weighted terms = constant + dot_product slopes q).
  { unfold constant, slopes, dot_product.
    rewrite sum_over_flat_map.
    clear constant slopes.
    induction terms as [|term terms IH]; cbn [sum_over fold_right]; [ring|].
    unfold sum_over in IH at 1.
    rewrite IH by (intros; apply Range; right; assumption).
    assert (Hi := Range term (or_introl eq_refl)).
    unfold weighted, slack.
    rewrite influence_sparse by (assumption || lia).
    unfold dot_product, slopes_of, sum_over.
    cbn [fold_right fst snd].
    set (who := get nobody N _).
    change (customer_at N _) with who.
    assert (Sources : sum_over (fun e => Q2R (snd e) * q (Z.to_nat (fst e)))
      (map (fun e => (fst e, snd term * snd e)%Q) (heard who))
      = Q2R (snd term) * dot_product (heard who) q).
    { unfold dot_product.
      rewrite sum_over_map, <- sum_over_scal.
      apply sum_over_ext.
      intros.
      simpl.
      rewrite Q2R_mult.
      ring. }
    unfold dot_product, sum_over in Sources.
    rewrite Sources.
    autorewrite with real.
    simpl.
    change (customer_at N _) with who.
    ring. }
  rewrite Linear, (dot_product_dense (size G)).
  - apply Rplus_le_compat_l, sum_le.
    intros j Hj.
    rewrite <- (totals_real (length N)) by exact Hj.
    generalize (get 0%Q (totals (length N) slopes) j) (Inside j Hj) (proj1 (Signs j Hj)).
    intros slope.
    generalize (Rmax_l 0 (Q2R slope)) (Rmax_r 0 (Q2R slope)).
    destruct (case_at branch j); cbn [in_case most_of]; rewrite ?larger_real, ?Q2R_zero; nra.
  - intros e (term & Hi%Range & [<-|(source & <- & Listed)%in_map_iff])%in_flat_map; [exact Hi|].
    apply (customer_formed N Formed (Z.to_nat (fst term))) in Listed; [exact Listed|lia].
Qed.

(* A multiplier of the right sign makes its term 0 or more. *)
Lemma term_sign c multiplier i : in_case c i -> has_right_sign c multiplier = true ->
  let term := Q2R multiplier * slack G p q i in 0 <= term /\ (is_strict (customer_at N i) c = true -> 0 < term).
Proof.
  destruct c; cbn [in_case has_right_sign is_strict]; unfold has_fixed_value; autorewrite with tests real.
  - discriminate.
  - intros (_ & Weak & Strict) Negative.
    split; [|intros Fixed%Strict]; nra.
  - intros -> _.
    split; [lra|discriminate].
  - intros [_ Sign] Positive.
    split; [nra|discriminate].
Qed.

(* No equilibrium is in a branch that is ruled out. *)
Lemma rules_out_sound branch terms : rules_out N price branch terms = true -> ~ in_branch branch.
Proof.
  unfold rules_out.
  autorewrite with tests real.
  rewrite forallb_forall.
  intros [Tests Most] Inside.
  assert (Range : forall term, In term terms -> (0 <= fst term < Z.of_nat (size G))%Z).
  { intros term [Position _]%Tests%andb_prop.
    apply is_position_true, Position. }
  assert (Each : forall term, In term terms -> let i := Z.to_nat (fst term) in
    0 <= weighted term /\ (is_strict (customer_at N i) (case_at branch i) = true -> 0 < weighted term)).
  { intros term Listed.
    specialize (Range term Listed).
    apply term_sign; [apply Inside; lia|apply (andb_prop _ _ (Tests term Listed))]. }
  destruct (sum_over_at_least weighted terms) as [Sign Above]; [intros; apply Each; assumption|].
  assert (Bound := greatest_sum_real branch terms Inside Range).
  destruct Most as [Negative|[Zero (term & Listed & Strict)%existsb_exists]]; [lra|].
  generalize (Above term Listed) (proj2 (Each term Listed) Strict).
  lra.
Qed.
End Branches.
