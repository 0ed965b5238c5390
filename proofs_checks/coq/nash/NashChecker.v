(* The checker of the kind "nash", and its theorem. It needs no hints. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia.
From Pricecert Require Import Spec Sums Slack Machine Primitives Reflect NetworkSpec Entries Demand Profiles.
From Pricecert Require Import Nash NashSpec Regret GameGadget.

(** * The code *)
Open Scope Q_scope.

Definition prepare (P : problem) :=
  if (0 <? row_count P)%nat && (0 <? column_count P)%nat && is_network (customers P) then Some P else None.
Definition start (P : problem) := Some tt.
Definition advance (P : problem) (now : unit) (x : unit) := now.

(* The regret and the support regret, each for the player who has more of it. *)
Definition regrets (P : problem) (x y : list Q) :=
  let m := row_count P in
  let n := column_count P in
  let by_row := earnings m n (row_payoffs P) y in
  let by_column := earnings n m (transpose m n (column_payoffs P)) x in
  (larger (regret_of m by_row x) (regret_of n by_column y),
   larger (support_regret_of m by_row x) (support_regret_of n by_column y)).

(* Whether x lists the probabilities of the agents from [first] on, each divided by their sum. *)
Definition is_normalised (v : profile) (first count : nat) (x : list Q) :=
  let total := total_of (tabulate (fun i => share_at v (first + i)) count) in
  (length x =? count)%nat && (0 <? total) && all_below (fun i => get 0 x i =? share_at v (first + i) / total) count.

Definition bound_of (P : problem) :=
  let m := row_count P in
  let n := column_count P in
  (delta P - delta P * delta P * (1 # 2)) * larger (range_of m n (row_payoffs P)) (range_of m n (column_payoffs P)).

Definition confirms (P : problem) (now : unit) (advice : unit) (c : claim) :=
  match c with
  | Strategies x y regret support_regret =>
      is_mixed (row_count P) x && is_mixed (column_count P) y &&
      let found := regrets P x y in (fst found =? regret) && (snd found =? support_regret)
  | FromGadget x y v revenue =>
      is_gadget P && has_residual (buyers_of (customers P)) (1 # 2) v 0 &&
      ((1 # 2) * sales (length (customers P)) v =? revenue) &&
      is_normalised v 0 (row_count P) x && is_normalised v (row_count P) (column_count P) y
  | RegretBound support_regret bound => (bound =? bound_of P) && (support_regret <=? bound)
  end.

(** * Its meaning *)
Open Scope R_scope.

(* The price. *)
Lemma half_real : Q2R (1 # 2) = 1 / 2.
Proof. unfold Q2R; simpl; lra. Qed.

(* What the test of a strategy against the profile means. *)
Lemma is_normalised_real v first count x : (0 < common_denominator v)%Z -> is_normalised v first count x = true ->
  forall i, (i < count)%nat -> number_at x i = normalised count (columns first (probability v)) i.
Proof.
  intros Over.
  unfold is_normalised.
  autorewrite with tests real.
  rewrite all_below_true.
  intros [[_ Positive] Each] i Same%Each%Qeq_real.
  rewrite Q2R_quotient, share_at_real, (total_of_tabulate _ (columns first (probability v))) in Same.
  - exact Same.
  - intros.
    apply share_at_real, Over.
  - exact Over.
  - lra.
Qed.

(* What is confirmed holds. *)
Lemma confirms_holds P now a c : (0 < row_count P)%nat -> (0 < column_count P)%nat -> is_network (customers P) = true ->
  confirms P now a c = true -> holds P c.
Proof.
  intros Rows Columns Formed.
  assert (Range := fun table => range_of_real _ _ table Rows Columns).
  destruct c as [x y regret support_regret|x y v revenue|support_regret bound]; cbn [confirms holds regrets fst snd].
  - autorewrite with tests.
    intros [[Row%is_mixed_real Column%is_mixed_real] [<- <-]].
    refine (conj Row (conj Column (conj _ _))); apply maximum_of_both.
    + apply regret_of_real; auto.
    + apply regret_of_real; auto using transpose_real.
    + apply support_regret_of_real; auto.
    + apply support_regret_of_real; auto using transpose_real.
  - autorewrite with tests real.
    rewrite half_real.
    intros [[[[Gadget%is_gadget_sound [Over Balanced]%no_residual_sound] Revenue] Row] Column]; [|assumption].
    rewrite half_real in Balanced.
    split; [eauto|split; [exact Balanced|split; [|split]]].
    + unfold price.
      rewrite profit_at_one_price, Rminus_0_r by assumption.
      exact Revenue.
    + exact (is_normalised_real _ _ _ _ Over Row).
    + exact (is_normalised_real _ _ _ _ Over Column).
  - autorewrite with tests.
    intros [Bound Within].
    do 2 eexists.
    refine (conj (Range _) (conj (Range _) (conj _ Within))).
    rewrite Bound.
    unfold bound_of.
    autorewrite with real.
    rewrite larger_real, half_real.
    lra.
Qed.

(* The checker accepts only true claims. *)
Theorem nash_sound : sound (accepts prepare start advance confirms) holds.
Proof.
  apply sound_by_invariant with (invariant := fun _ _ _ => True); [trivial..|].
  intros P S now a c.
  unfold prepare.
  destruct (_ && _) eqn:Tests; [intros [= <-] _|discriminate].
  autorewrite with tests in Tests.
  apply confirms_holds; tauto.
Qed.
