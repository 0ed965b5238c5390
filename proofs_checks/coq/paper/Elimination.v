(* The algorithms' linear solver is right: it gives (I - L_WW)^-1 c_W, or finds a spectral radius of at least 1. *)
Require Import Reals Lra Lia Bool.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.paper.Counted Pricecert.paper.Algorithms Pricecert.paper.Returns.
Require Import Pricecert.paper.Finite Pricecert.paper.Model Pricecert.paper.Radius.
Open Scope R_scope.

(* An agent of W comes before w + 1 if it comes before w, or is w. *)
Lemma before_next (V : nat -> bool) w i : before_agent V (S w) i = if Nat.eq_dec i w then V w else before_agent V w i.
Proof.
  unfold before_agent. destruct Nat.eq_dec as [-> | other].
  - rewrite (proj2 (Nat.ltb_lt _ _)) by lia. apply andb_true_r.
  - destruct (Nat.ltb_spec i (S w)), (Nat.ltb_spec i w); easy || lia.
Qed.

(* No agent comes before itself. *)
Lemma not_before_itself V w : before_agent V w w = false.
Proof. unfold before_agent. rewrite Nat.ltb_irrefl. apply andb_false_r. Qed.

Section Elimination.
Context {M : model}.
Hypothesis widths : positive_widths.

(* The table that the algorithms hold for L. *)
Definition is_L (table : nat -> nat -> R) := forall i j, (i < n)%nat -> (j < n)%nat -> table i j = L (unit_vector j) i.
Variable table : nat -> nat -> R.
Hypothesis entries : is_L table.

(* A row of the table, times a vector. *)
Lemma times_right (v : nat -> R) i (P : R -> Prop) : (i < n)%nat -> P (L v i) -> returns (times n table v i) P.
Proof.
  intros Hi holds. unfold times. run. replace (sum n _) with (L v i); [assumption|].
  unfold L at 1, influence, Rdiv. rewrite Rmult_comm, <- sum_scal.
  apply sum_ext.
  intros j Hj. rewrite entries, L_unit by assumption. unfold Rdiv. ring.
Qed.

Definition only_on (V : nat -> bool) (v : nat -> R) i := if V i then v i else 0.

Section System.
Variables (V : nat -> bool) (c : nat -> R).
Hypothesis c_nonnegative : flat 0 <== c.
Let start i j := if j <? n then table i j else c i.

(* Once the unknowns before k are eliminated, each column x of A solves x = its start + L x on those unknowns. *)
Definition reduced k (A : nat -> nat -> R) := forall i j, (i < n)%nat -> (j < S n)%nat ->
  0 <= A i j /\ A i j = start i j + L (only_on (before_agent V k) (fun h => A h j)) i.

(* The quasi-eigenvector of k and the unknowns before it. *)
Definition lead k (A : nat -> nat -> R) i := only_on (before_agent V k) (fun h => A h k) i + 1 * unit_vector k i.

(* L takes it to the column k. *)
Lemma L_lead k A i : (k < n)%nat -> (i < n)%nat -> reduced k A -> L (lead k A) i = A i k.
Proof.
  intros Hk Hi so_far. unfold lead. rewrite L_linear, (proj2 (so_far i k Hi ltac:(lia))).
  unfold start. rewrite (proj2 (Nat.ltb_lt k n) Hk), entries by assumption. ring.
Qed.

(* So it expands, if the diagonal entry is 1 or more. *)
Lemma lead_expands k A : (k < n)%nat -> V k = true -> reduced k A -> 1 <= A k k -> radius_at_least_one V.
Proof.
  intros Hk member so_far large.
  assert (cases : forall i, i = k /\ lead k A i = 1 \/ V i = true /\ lead k A i = A i k \/ lead k A i = 0).
  { intros i. unfold lead, only_on, unit_vector, update, flat. destruct Nat.eq_dec as [-> | other].
    - rewrite not_before_itself. left. split; [easy | ring].
    - right. unfold before_agent.
      destruct (V i), (i <? k); simpl; [left; split; [easy|] | right..]; ring. }
  assert (column : forall i, (i < n)%nat -> 0 <= A i k) by (intros; apply so_far; lia).
  exists (lead k A). repeat split.
  - intros i Hi out. destruct (cases i) as [(-> & _) | [(? & _) | ?]]; congruence.
  - intros i Hi%column. unfold flat. destruct (cases i) as [| []]; lra.
  - intros i Hi _. rewrite L_lead by assumption. specialize (column i Hi).
    destruct (cases i) as [(-> & ?) | []]; lra.
  - exists k. split; [assumption|].
    unfold lead, only_on, unit_vector, update.
    rewrite not_before_itself. destruct Nat.eq_dec; [lra | easy].
Qed.

(* Otherwise the unknown k is eliminated: each column gains a multiple of that vector. *)
Lemma eliminate_right k A : (k < n)%nat -> V k = true -> reduced k A ->
  returns (Algorithms.eliminate n A k)
    (fun next => match next with Some B => reduced (S k) B | None => radius_at_least_one V end).
Proof.
  intros Hk member so_far. unfold Algorithms.eliminate.
  run; intros size; run; [|eauto using lead_expands].
  eapply returns_matrix; [intros; run; reflexivity|].
  intros B HB. run. intros i j Hi Hj.
  destruct (so_far i j Hi Hj) as (positive & equation). split.
  - rewrite HB by assumption. apply Rplus_le_le_0_compat; [assumption|].
    apply Rle_mult_inv_pos; [apply Rmult_le_pos; apply so_far; lia | lra].
  - rewrite (L_ext _ (fun h => only_on (before_agent V k) (fun h => A h j) h + A k j / (1 - A k k) * lead k A h)).
    + rewrite L_linear, L_lead, HB, equation by assumption. field. lra.
    + intros h Hh. unfold lead, only_on, unit_vector, update, flat.
      rewrite before_next, HB by assumption.
      destruct Nat.eq_dec as [-> | other]; [rewrite member, not_before_itself | destruct before_agent]; field; lra.
Qed.

(* The solver, on a right side that is not negative. *)
Lemma solve_right : returns (solve n table V c) (fun solution => match solution with
  | Some x => solves V c x /\ flat 0 <== x
  | None => radius_at_least_one V
  end).
Proof.
  unfold solve. run.
  apply (returns_matrix start); [intros i j _ _; unfold start; destruct (j <? n); now run|].
  intros first Hfirst. run.
  apply (returns_loop (fun k so_far => match so_far with Some A => reduced k A | None => radius_at_least_one V end)).
  - intros i j Hi Hj. rewrite Hfirst by assumption. split.
    + unfold start. destruct (Nat.ltb_spec j n); [|now apply c_nonnegative].
      rewrite entries by assumption. apply L_nonnegative; auto using unit_nonnegative.
    + rewrite (L_ext _ (flat 0)); [unfold L; rewrite influence_zero; lra|].
      intros h _. unfold only_on, before_agent. now rewrite andb_false_r.
  - intros k [A|] Hk so_far; [|now run].
    destruct (V k) eqn:member; [now apply eliminate_right|].
    run. intros i j Hi Hj. rewrite (L_ext _ (only_on (before_agent V k) (fun h => A h j))); [auto|].
    intros h _. unfold only_on. rewrite before_next.
    destruct Nat.eq_dec as [-> | _]; [now rewrite member, not_before_itself | easy].
  - intros [A|] last; run; [simpl|assumption]. repeat split.
    + now intros i _ ->.
    + intros i Hi ->. rewrite (proj2 (last i n Hi (le_n _))). unfold start.
      rewrite Nat.ltb_irrefl.
      f_equal. apply L_ext. intros h Hh%Nat.ltb_lt.
      unfold only_on, before_agent. now rewrite Hh, andb_true_r.
    + intros i Hi. destruct (V i); [apply last; lia | apply Rle_refl].
Qed.

End System.

(* With the right side y, it tells whether the radius is below 1. *)
Lemma solve_y V (c : nat -> R) : same c y -> returns (solve n table V c) (fun solution => match solution with
  | Some x => solves V y x /\ radius_below_one V
  | None => radius_at_least_one V
  end).
Proof.
  intros is_y.
  assert (positive : forall i, (i < n)%nat -> 0 < y i) by (intros i wide%widths; apply Rdiv_lt_0_compat; lra).
  call solve_right; [intros i Hi; rewrite is_y by assumption; now apply Rlt_le, positive|].
  intros [x|]; [|easy]. intros ((on_V & equation) & Px).
  assert (shifted : forall i, (i < n)%nat -> V i = true -> x i = y i + L x i :> R).
  { intros i Hi member. rewrite <- is_y; auto. }
  split; [now split|]. apply (shrinking_radius widths V x Px).
  intros i Hi member. specialize (shifted i Hi member). specialize (positive i Hi). lra.
Qed.

End Elimination.
