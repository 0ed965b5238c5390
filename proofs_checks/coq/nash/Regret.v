(* What the players of a two-player game could gain by switching. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia.
From Pricecert Require Import Spec Sums Primitives Reflect NetworkSpec Entries Nash NashSpec.

(** * The code *)
Open Scope Q_scope.

Definition cell (table : list (list Q)) i k := get 0 (get nil table i) k.
Definition transpose (m n : nat) (table : list (list Q)) := tabulate (fun k => tabulate (fun i => cell table i k) m) n.

Definition is_mixed (m : nat) (x : list Q) :=
  (length x =? m)%nat && all_below (fun i => 0 <=? get 0 x i) m && (total_of (tabulate (fun i => get 0 x i) m) =? 1).

(* What each of a player's m strategies earns against y. *)
Definition earnings (m n : nat) (table : list (list Q)) (y : list Q) :=
  tabulate (fun i => total_of (tabulate (fun k => cell table i k * get 0 y k) n)) m.

Definition regret_of (m : nat) (earned x : list Q) :=
  largest earned - total_of (tabulate (fun i => get 0 x i * get 0 earned i) m).

Definition support_regret_of (m : nat) (earned x : list Q) :=
  let best := largest earned in
  largest (map (fun i => best - get 0 earned i) (filter (fun i => 0 <? get 0 x i) (tabulate (fun i => i) m))).

Definition range_of (m n : nat) (table : list (list Q)) :=
  let highest := largest (tabulate (fun i => largest (tabulate (fun k => cell table i k) n)) m) in
  largest (tabulate (fun i => largest (tabulate (fun k => highest - cell table i k) n)) m).

(** * Its meaning *)
Open Scope R_scope.

(* The larger of two maxima is the maximum of both. *)
Lemma maximum_of_both P Q a b : maximum P (Q2R a) -> maximum Q (Q2R b) ->
  maximum (fun x => P x \/ Q x) (Q2R (larger a b)).
Proof.
  intros [Pa Below_a] [Qb Below_b].
  rewrite larger_real.
  unfold Rmax.
  destruct Rle_dec; (split; [auto|intros x [?%Below_a|?%Below_b]; lra]).
Qed.

(* The largest of the rows' largest entries is the largest entry. *)
Lemma largest_of_rows m n f : (0 < m)%nat -> (0 < n)%nat ->
  let most := Q2R (largest (tabulate (fun i => largest (tabulate (fun k => f i k) n)) m)) in
  (exists i k, (i < m /\ k < n)%nat /\ most = Q2R (f i k)) /\
  forall i k, (i < m)%nat -> (k < n)%nat -> Q2R (f i k) <= most.
Proof.
  intros Rows Columns.
  assert (Row := fun i => largest_tabulate (fun k => f i k) _ n Columns (fun k _ => eq_refl)).
  destruct (largest_tabulate (fun i => largest (tabulate (fun k => f i k) n)) _ m Rows (fun i _ => eq_refl))
    as [(i & Hi & Most) Above].
  split.
  - destruct (Row i) as [(k & Hk & Here) _].
    exists i, k.
    split; [auto|congruence].
  - intros j k Hj Hk.
    eapply Rle_trans; [apply (Row j)|apply Above]; eauto.
Qed.

(* [range_of] is the range. *)
Lemma range_of_real m n table :
  (0 < m)%nat -> (0 < n)%nat -> has_range m n (matrix_of table) (Q2R (range_of m n table)).
Proof.
  intros Rows Columns.
  unfold range_of.
  destruct (largest_of_rows m n (cell table) Rows Columns) as [(i & k & Inside & Highest) Below].
  set (highest := largest (tabulate (fun i => largest (tabulate (fun k => cell table i k) n)) m)) in *.
  destruct (largest_of_rows m n (fun i k => highest - cell table i k)%Q Rows Columns) as
    [(j & l & Inside' & Range) Within].
  split.
  - exists i, k, j, l.
    split; [tauto|].
    rewrite Range, Q2R_minus, Highest.
    reflexivity.
  - intros d (i' & k' & j' & l' & (Hi & Hk & Hj & Hl) & ->).
    generalize (Below i' k' Hi Hk) (Within j' l' Hj Hl).
    rewrite Q2R_minus.
    unfold matrix_of, number_at, cell, get.
    lra.
Qed.

(* An entry of the transposed table. *)
Lemma transpose_real m n table k i : (k < n)%nat -> (i < m)%nat ->
  Q2R (cell (transpose m n table) k i) = transposed (matrix_of table) k i.
Proof. intros Hk Hi; unfold cell at 1, transpose; rewrite !get_tabulate by assumption; reflexivity. Qed.

(* What the test of a mixed strategy means. *)
Lemma is_mixed_real m x : is_mixed m x = true -> mixed_strategy m (number_at x).
Proof.
  unfold is_mixed.
  autorewrite with tests real.
  rewrite all_below_true.
  intros [[_ Signs] Total].
  split.
  - intros i Sign%Signs%Qle_real.
    rewrite Q2R_zero in Sign.
    exact Sign.
  - rewrite <- Total.
    symmetry.
    apply total_of_tabulate.
    reflexivity.
Qed.

(* A mixed strategy plays something. *)
Lemma plays_something m x : mixed_strategy m x -> exists i, (i < m)%nat /\ 0 < x i.
Proof.
  intros [_ Total].
  assert (Positive : 0 < sum m x) by lra.
  clear Total.
  induction m as [|m IH]; simpl in Positive; [lra|].
  destruct (Rlt_dec 0 (x m)); [eauto|].
  destruct IH as (i & Hi & Played); [lra|eauto].
Qed.

Section Player.
Variables (m n : nat) (table : list (list Q)) (A : matrix) (x y : list Q).
Hypothesis Payoffs : forall i k, (i < m)%nat -> (k < n)%nat -> Q2R (cell table i k) = A i k.
Hypothesis Mixed : mixed_strategy m (number_at x).
Notation earned := (earnings m n table y).
Notation worth := (payoff n A (number_at y)).

(* [earnings] lists the payoffs against y. *)
Lemma earnings_real i : (i < m)%nat -> Q2R (get 0%Q earned i) = worth i.
Proof.
  intros Hi.
  unfold earnings.
  rewrite get_tabulate by assumption.
  apply total_of_tabulate.
  intros k Hk.
  rewrite Q2R_mult, Payoffs by assumption.
  reflexivity.
Qed.

(* The largest of them is that of a best response. *)
Lemma best_earnings : maximum (fun v => exists j, (j < m)%nat /\ v = worth j) (Q2R (largest earned)).
Proof.
  destruct (plays_something _ _ Mixed) as (i & Hi & _).
  apply largest_tabulate; [lia|intros j Hj].
  rewrite <- earnings_real by assumption.
  unfold earnings.
  rewrite get_tabulate by assumption.
  reflexivity.
Qed.

(* The regret is the largest gain. *)
Lemma regret_of_real : maximum (gain m n A (number_at x) (number_at y)) (Q2R (regret_of m earned x)).
Proof.
  destruct best_earnings as [(j & Hj & Best) Below].
  unfold regret_of.
  rewrite Q2R_minus, (total_of_tabulate _ (fun i => number_at x i * worth i)).
  - split; [exists j; rewrite Best; auto|intros g (k & Hk & ->)].
    apply Rplus_le_compat_r, Below.
    eauto.
  - intros i Hi.
    rewrite Q2R_mult, earnings_real by assumption.
    reflexivity.
Qed.

(* The support regret is the largest loss. *)
Lemma support_regret_of_real : maximum (loss m n A (number_at x) (number_at y)) (Q2R (support_regret_of m earned x)).
Proof.
  destruct best_earnings as [(j & Hj & Best) Below].
  unfold support_regret_of.
  set (played := filter _ _).
  set (lost := fun i => (largest earned - get 0 earned i)%Q).
  assert (Played : forall i, In i played <-> (i < m)%nat /\ 0 < number_at x i).
  { intros i.
    unfold played.
    rewrite filter_In, in_tabulate, Qlt_real, Q2R_zero.
    split; [intros [(k & Hk & ->) Sign]|intros [Hi Sign]]; eauto. }
  destruct (largest_real (map lost played)) as [(i & <- & [Hi Sign]%Played)%in_map_iff Above].
  { destruct (plays_something _ _ Mixed) as (i & Listed%Played).
    destruct played; easy. }
  split.
  - exists i, j.
    unfold lost.
    rewrite Q2R_minus, Best, earnings_real; auto.
  - intros l (i' & j' & Hi' & Hj' & Sign' & ->).
    apply Rle_trans with (Q2R (lost i')); [|apply Above, in_map, Played; auto].
    unfold lost.
    rewrite Q2R_minus, earnings_real by assumption.
    apply Rplus_le_compat_r, Below.
    eauto.
Qed.
End Player.
