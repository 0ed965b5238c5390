(* Agents that can trade places. A search need only try the pricings that ask no more of a twin than of a later one. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
From Pricecert Require Import Spec Sums Slack Extremes Counting Primitives Reflect NetworkSpec Entries Demand Merging.

(** * The code *)
Open Scope Q_scope.

Definition swap (a b i : nat) := if (i =? a)%nat then b else if (i =? b)%nat then a else i.

(* Entry j of row i is the weight of j on i. *)
Definition weight_table (M : market) := map (fun c => totals (length (merged M)) (heard c)) (merged M).

Definition are_twins (M : market) (table : list (list Q)) (a b : nat) :=
  (least_value (get nobody (merged M) a) =? least_value (get nobody (merged M) b)) &&
  (greatest_value (get nobody (merged M) a) =? greatest_value (get nobody (merged M) b)) &&
  (get 0 (counts M) a =? get 0 (counts M) b) &&
  all_below (fun j => (get 0 (get nil table a) j =? get 0 (get nil table b) (swap a b j)) &&
                      (get 0 (get nil table j) a =? get 0 (get nil table (swap a b j)) b)) (length (merged M)).

(* Agents with the same leader are a class. Each must be its leader, or its leader's twin. *)
Definition leaders_hold (M : market) (leaders : list Z) :=
  let m := length (merged M) in
  (length leaders =? m)%nat &&
  (all_below (fun i => (position_at leaders i =? i)%nat) m ||
   let table := weight_table M in
   all_below (fun i => let leader := position_at leaders i in
     (leader =? i)%nat || (leader <? m)%nat && are_twins M table i leader) m).

(** * Its meaning *)
Open Scope R_scope.

(* Settles a goal about swaps by trying every case. *)
Ltac by_swaps := unfold swap; repeat match goal with
  | |- context [(?x =? ?y)%nat] => is_var x; destruct (Nat.eqb_spec x y); subst
  end; try reflexivity; try congruence; try lia.

(* A swap undoes itself. *)
Lemma swap_twice a b i : swap a b (swap a b i) = i.
Proof. by_swaps. Qed.

(* It leaves a sum as it is. *)
Lemma sum_swapped n a b f : (a < n)%nat -> (b < n)%nat -> sum n (fun i => f (swap a b i)) = sum n f.
Proof.
  intros Ha Hb.
  destruct (Nat.eq_dec a b) as [->|Different]; [apply sum_ext; intros; by_swaps|].
  rewrite (sum_two_changes n f _ a b) by (auto; intros; by_swaps).
  by_swaps.
  ring.
Qed.

Section Symmetry.
Variables (H : game) (c : nat -> R).
Notation m := (size H).

(* Renaming the agents in this way leaves the game and the counts as they are. *)
Definition preserves (rename : nat -> nat) := forall i, (i < m)%nat ->
  (rename i < m)%nat /\ low H (rename i) = low H i /\ high H (rename i) = high H i /\ c (rename i) = c i /\
  forall j, (j < m)%nat -> weight H (rename j) (rename i) = weight H j i.

(* Only what a renaming does matters. *)
Lemma preserves_ext f g : (forall i, g i = f i) -> preserves f -> preserves g.
Proof.
  intros Same Preserves i Hi.
  rewrite Same.
  repeat split; try apply Preserves, Hi.
  intros j.
  rewrite Same.
  apply Preserves, Hi.
Qed.

(* One such renaming after another is one too. *)
Lemma preserves_both f g : preserves f -> preserves g -> preserves (fun i => f (g i)).
Proof.
  intros F G i Hi.
  destruct (G i Hi) as (Hg & <- & <- & <- & Inner).
  repeat split; try apply F, Hg.
  intros j Hj.
  rewrite <- Inner by assumption.
  apply F; [assumption|apply G, Hj].
Qed.

(* So two twins of a third are twins. *)
Lemma twins_of_leader a b leader :
  a <> b -> preserves (swap a leader) -> preserves (swap b leader) -> preserves (swap a b).
Proof.
  intros Different A B.
  destruct (Nat.eq_dec b leader) as [->|Other]; [assumption|].
  apply (preserves_ext (fun i => swap a leader (swap b leader (swap a leader i)))).
  - intros i.
    by_swaps.
  - apply (preserves_both _ _ A (preserves_both _ _ B A)).
Qed.

Section Swap.
Variables (a b : nat).
Hypotheses (Ha : (a < m)%nat) (Hb : (b < m)%nat) (Twins : preserves (swap a b)).
Notation swapped x := (fun i => x (swap a b i)).

(* Twins who trade prices trade probabilities. *)
Lemma equilibrium_swapped p p' q :
  (forall i, p' i = p (swap a b i)) -> equilibrium H p q -> equilibrium H p' (swapped q).
Proof.
  intros Prices Balanced i Hi.
  destruct (Twins i Hi) as (Hs & Low & High & _ & Weights).
  rewrite (Balanced _ Hs).
  unfold best_response.
  rewrite Low, High, Prices.
  replace (influence H (swapped q) i) with (influence H q (swap a b i)); [reflexivity|].
  unfold influence.
  rewrite <- (sum_swapped m a b) by assumption.
  apply sum_ext.
  intros j Hj.
  rewrite Weights; auto.
Qed.

(* At the extreme equilibrium too. *)
Lemma extreme_swapped s p q : extreme s H p q -> extreme s H (swapped p) (swapped q).
Proof.
  rewrite !extreme_before.
  intros [Balanced First].
  split; [apply (equilibrium_swapped p); auto|].
  intros z Other i Hi.
  rewrite <- (swap_twice a b i) at 2.
  apply (First (swapped z)); [|apply Twins, Hi].
  apply (equilibrium_swapped (swapped p)); [intros; rewrite swap_twice; reflexivity|assumption].
Qed.

(* So the profit stays. *)
Lemma profit_swapped cost p q : weighted_profit H c cost (swapped p) (swapped q) = weighted_profit H c cost p q.
Proof.
  unfold weighted_profit.
  symmetry.
  rewrite <- (sum_swapped m a b) by assumption.
  apply sum_ext.
  intros i (_ & _ & _ & -> & _)%Twins.
  reflexivity.
Qed.
End Swap.

Variables (leader : nat -> nat) (groups : nat) (price : nat -> R).
Hypothesis Leaders : forall i, (i < m)%nat -> preserves (swap i (leader i)).

Definition among_prices (p : nat -> R) := forall i, (i < m)%nat -> exists g, (g < groups)%nat /\ p i = price g.
Definition twins_in_order (p : nat -> R) := forall a b, (a < b < m)%nat -> leader a = leader b -> p a <= p b.

(* The number of groups that are cheaper than x, and a sum that falls when two twins are put in order. *)
Let level (x : R) := sum groups (fun g => if Rlt_dec (price g) x then 1 else 0).
Let disorder (p : nat -> R) := sum m (fun i => (INR m - INR i) * level (p i)).

(* A price above a group's has a higher level. *)
Lemma level_rises g x : (g < groups)%nat -> price g < x -> level (price g) + 1 <= level x.
Proof.
  intros Hg Dearer.
  unfold level.
  set (raised h := if (h =? g)%nat then 1 else if Rlt_dec (price h) (price g) then 1 else 0).
  apply Rle_trans with (sum groups raised).
  - rewrite (sum_one_change groups (fun h => if Rlt_dec (price h) (price g) then 1 else 0) raised g Hg); unfold raised.
    + rewrite Nat.eqb_refl.
      destruct Rlt_dec; lra.
    + intros h _ Other.
      destruct (Nat.eqb_spec h g); easy.
  - apply sum_le.
    intros h _.
    unfold raised.
    destruct (Nat.eqb_spec h g) as [->|]; repeat destruct Rlt_dec; lra.
Qed.

(* The disorder is never negative. *)
Lemma disorder_sign p : 0 <= disorder p.
Proof.
  apply sum_nonneg.
  intros i Hi%lt_INR.
  apply Rmult_le_pos; [lra|].
  apply sum_nonneg.
  intros.
  destruct Rlt_dec; lra.
Qed.

(* Putting two agents in order lowers it by 1 or more. *)
Lemma disorder_falls p a b : among_prices p -> (a < b < m)%nat -> p b < p a ->
  disorder (fun i => p (swap a b i)) + 1 <= disorder p.
Proof.
  intros Among [Earlier Hb] Dearer.
  destruct (Among b Hb) as (g & Hg & Price).
  assert (Levels : level (p b) + 1 <= level (p a)) by (rewrite Price in *; apply level_rises; assumption).
  unfold disorder.
  rewrite (sum_two_changes m (fun i => (INR m - INR i) * level (p i)) _ a b) by (lia || (intros; by_swaps)).
  replace (swap a b a) with b by by_swaps.
  replace (swap a b b) with a by by_swaps.
  apply le_INR in Earlier.
  rewrite S_INR in Earlier.
  nra.
Qed.

(* So a bound on the pricings whose twins are in order is a bound on all. *)
Lemma order_twins s cost most :
  (forall p q, among_prices p -> twins_in_order p -> extreme s H p q -> weighted_profit H c cost p q <= most) ->
  forall p q, among_prices p -> extreme s H p q -> weighted_profit H c cost p q <= most.
Proof.
  intros Bound p.
  assert (Finite : exists steps, disorder p < INR steps).
  { destruct (archimed (disorder p)) as [Above _].
    exists (Z.to_nat (up (disorder p))).
    rewrite INR_IZR_INZ.
    apply Rlt_le_trans with (1 := Above), IZR_le.
    lia. }
  destruct Finite as [steps Few].
  revert p Few.
  induction steps as [|steps IH]; intros p Few q Among Extreme; [generalize (disorder_sign p); simpl in Few; lra|].
  apply Rnot_lt_le.
  intros More.
  apply (Rlt_not_le _ _ More), Bound; try assumption.
  intros a b Pair Class.
  apply Rnot_lt_le.
  intros Dearer.
  assert (Twins : preserves (swap a b)).
  { apply (twins_of_leader a b (leader a)); [lia|apply Leaders; lia|rewrite Class; apply Leaders; lia]. }
  apply (Rlt_not_le _ _ More).
  rewrite <- (profit_swapped a b) by (assumption || lia).
  apply IH.
  - generalize (disorder_falls p a b Among Pair Dearer).
    rewrite S_INR in Few.
    lra.
  - intros i Hi.
    apply Among, Twins, Hi.
  - apply extreme_swapped; assumption || lia.
Qed.
End Symmetry.

(* What the test of two twins means. *)
Lemma are_twins_sound M a b : (a < length (merged M))%nat -> (b < length (merged M))%nat ->
  are_twins M (weight_table M) a b = true -> preserves (game_of (merged M)) (number_at (counts M)) (swap a b).
Proof.
  intros Ha Hb.
  unfold are_twins.
  autorewrite with tests.
  rewrite all_below_true.
  intros [[[Low High] Count] Tests].
  set (H := game_of (merged M)).
  assert (Range : forall j, (j < size H)%nat -> (swap a b j < size H)%nat) by (simpl; intros; by_swaps).
  assert (Table : forall j i, (j < size H)%nat -> (i < size H)%nat ->
    Q2R (get 0%Q (get nil (weight_table M) i) j) = weight H j i).
  { intros j i Hj Hi.
    unfold weight_table.
    rewrite (get_map _ nobody), totals_real by assumption.
    reflexivity. }
  assert (Links : forall j, (j < size H)%nat ->
    weight H j a = weight H (swap a b j) b /\ weight H a j = weight H b (swap a b j)).
  { intros j Hj.
    specialize (Tests j Hj).
    autorewrite with tests in Tests.
    rewrite !Table in Tests; auto. }
  assert (Links' : forall j, (j < size H)%nat ->
    weight H (swap a b j) a = weight H j b /\ weight H a (swap a b j) = weight H b j).
  { intros j Hj%Range%Links.
    rewrite swap_twice in Hj.
    exact Hj. }
  intros i Hi.
  split; [auto|].
  split; [|split; [|split]]; [by_swaps; auto..|intros j Hj].
  destruct (Links i Hi) as [_ From_a], (Links' i Hi) as [_ From_b], (Links j Hj) as [To_a _], (Links' j Hj) as [To_b _].
  revert From_a From_b To_a To_b.
  by_swaps.
Qed.

(* And the test of the leaders. *)
Lemma leaders_hold_sound M leaders : leaders_hold M leaders = true -> forall i, (i < length (merged M))%nat ->
  preserves (game_of (merged M)) (number_at (counts M)) (swap i (position_at leaders i)).
Proof.
  unfold leaders_hold.
  autorewrite with tests.
  rewrite !all_below_true.
  intros [_ Tests] i Hi.
  assert (Alone : (position_at leaders i =? i)%nat = true ->
    preserves (game_of (merged M)) (number_at (counts M)) (swap i (position_at leaders i))).
  { intros ->%Nat.eqb_eq.
    apply (preserves_ext _ _ (fun j => j)); [intros; by_swaps|intros j Hj; auto 6]. }
  destruct Tests as [Tests|Tests]; specialize (Tests i Hi); [auto|].
  autorewrite with tests in Tests.
  destruct Tests as [|[Leader Twins]]; auto using are_twins_sound.
Qed.
