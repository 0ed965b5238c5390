(* Section 3.1: an example on which the iteration takes 2^n + n - 2 rounds. *)
Require Import Reals Lra Lia Bool.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack Pricecert.paper.Model Pricecert.paper.Terms.
Require Pricecert.paper.Statements.
Open Scope R_scope.

(* Decides each comparison of indices in the goal. *)
Ltac compare_indices :=
  repeat match goal with
  | |- context [?i =? ?j] => destruct (Nat.eqb_spec i j); try lia
  | |- context [?i <? ?j] => destruct (Nat.ltb_spec i j); try lia
  end; cbn [andb orb].

(* Each link of the chain halves the one before. *)
Lemma halves i : 1 / 2 ^ S i = 1 / 2 ^ i / 2 /\ 0 < 1 / 2 ^ i <= 1.
Proof.
  assert (1 <= 2 ^ i) by (apply pow_R1_Rle; lra). split; [simpl; field; lra|].
  assert (1 / 2 ^ i * 2 ^ i = 1) by (field; lra). nra.
Qed.

Section Slow.
Context {M : model}.
Variable m : nat.
Hypotheses (chain : (1 <= m)%nat) (agents : n = (m + 2)%nat).
Hypothesis values : forall i, low G i = 0 /\ high G i = if i =? 0 then 2 else 1.
Hypothesis weights : forall j i, weight G j i =
  if (i =? S j) && (j <? m) then 1 / 2 else if (j =? m) && (i =? S m) || (j =? S m) && (i =? m) then 1 else 0.

Local Notation round := (iterate (flat 1) (flat 0)).
Definition with_pair first second i := if i <? m then 1 / 2 ^ S i else if i =? m then first else second.
Definition units k := INR k / 2 ^ S m.

(* The first agent always buys with probability 1/2. *)
Lemma first_response q : f (flat 1) q 0 = 1 / 2.
Proof.
  symmetry. apply f_is; [lia|]. unfold width, utility, influence, flat.
  destruct (values 0) as (-> & ->).
  rewrite sum_zero; [right; left; simpl; lra|]. intros j _. rewrite weights.
  compare_indices; ring.
Qed.

(* What the others feel from the agent before them, and the first of the pair from the second. *)
Definition felt (q : nat -> R) i := if i <? m then q i / 2 + (if S i =? m then q (S m) else 0) else q m.

(* They buy with that probability, up to 1. *)
Lemma later_response q i : (S i < n)%nat -> 0 <= felt q i -> f (flat 1) q (S i) = Rmin 1 (felt q i).
Proof.
  intros Hi positive. symmetry. apply f_is; [assumption|]. unfold width, utility, flat.
  destruct (values (S i)) as (-> & ->).
  replace (influence G q (S i)) with (felt q i); [unfold responds, Rmin; simpl; destruct Rle_dec; lra|].
  unfold influence. replace n with (S (S m)) by lia.
  change (sum (S (S m)) ?h) with (sum (S m) h + weight G (S m) (S i) * q (S m)).
  rewrite (sum_single _ _ i).
  - unfold felt. rewrite !weights.
    compare_indices; subst; lra.
  - lia.
  - intros j Hj other. rewrite weights. compare_indices; ring.
Qed.

(* First the chain fills, one agent in each round. *)
Lemma chain_fills k : (k <= m)%nat -> same (round k) (fun i => if i <? k then 1 / 2 ^ S i else 0).
Proof.
  induction k as [|k IH]; intros Hk i Hi; [reflexivity|].
  cbn [iterate]. rewrite (f_ext _ _ _ (IH ltac:(lia)) i Hi).
  destruct i as [|i]; [rewrite first_response; simpl; lra|].
  destruct (halves (S i)) as (-> & ?).
  rewrite later_response; [unfold Rmin; destruct Rle_dec as [full | _]; [revert full|] | assumption |].
  all: unfold felt; compare_indices; lra.
Qed.

(* Then the first of the pair passes the second by a unit, and the second copies the first. *)
Lemma pair_round q first second : same q (with_pair first second) -> 0 <= first <= 1 -> 0 <= second ->
  same (f (flat 1) q) (with_pair (Rmin 1 (1 / 2 ^ S m + second)) first).
Proof.
  intros is_q range positive i Hi. rewrite (f_ext _ _ _ is_q i Hi).
  destruct i as [|i]; [rewrite first_response; unfold with_pair; compare_indices; simpl; lra|].
  destruct (halves (S i)) as (half & ?).
  rewrite later_response; [|assumption | unfold felt, with_pair; compare_indices; lra].
  unfold felt, with_pair. compare_indices; try (rewrite Rmin_right; lra).
  rewrite <- half. now replace (S i) with m by lia.
Qed.

(* There are 2^(n-1) units up to 1. *)
Lemma units_range k : (k <= 2 ^ S m)%nat ->
  0 <= units k <= 1 /\ units (S k) = 1 / 2 ^ S m + units k /\ units (2 ^ S m) = 1.
Proof.
  intros few%le_INR. unfold units. rewrite S_INR.
  rewrite pow_INR in *. change (INR 2) with (1 + 1) in *.
  replace (1 + 1) with 2 in * by ring. pose proof (pos_INR k).
  assert (0 < 2 ^ S m) by (apply pow_lt; lra).
  assert (INR k / 2 ^ S m * 2 ^ S m = INR k) by (field; lra). repeat split; [nra | nra | field; lra..].
Qed.

(* From an even round to the next two. *)
Lemma two_rounds k : (k < 2 ^ S m)%nat -> same (round (m + 2 * k)) (with_pair (units k) (units k)) ->
  same (round (m + 2 * k + 1)) (with_pair (units (S k)) (units k)) /\
  same (round (m + 2 * S k)) (with_pair (units (S k)) (units (S k))).
Proof.
  intros few even. destruct (units_range k) as (range & next & _); [lia|].
  destruct (units_range (S k) few) as (range' & _).
  replace (m + 2 * k + 1)%nat with (S (m + 2 * k)) by lia.
  replace (m + 2 * S k)%nat with (S (S (m + 2 * k))) by lia.
  assert (raised : Rmin 1 (1 / 2 ^ S m + units k) = units (S k)) by (rewrite Rmin_right; lra).
  apply pair_round in even as odd; [|lra..]. rewrite raised in odd.
  split; [assumption|].
  apply pair_round in odd; [|lra..]. now rewrite raised in odd.
Qed.

(* So every even round follows the formula. *)
Lemma even_rounds k : (k <= 2 ^ S m)%nat -> same (round (m + 2 * k)) (with_pair (units k) (units k)).
Proof.
  induction k as [|k IH]; intros few; [|apply two_rounds, IH; lia].
  intros i Hi. rewrite Nat.add_0_r, chain_fills by auto. unfold with_pair, units.
  compare_indices; simpl INR; lra.
Qed.

(* Once the iteration reaches an equilibrium, it stays. *)
Lemma stays k k' : equilibrium G (flat 1) (round k) -> (k <= k')%nat -> same (round k') (round k).
Proof.
  intros fixed. induction 1 as [|k' _ IH]; intros i Hi; [reflexivity|].
  rewrite (fixed i Hi). now apply f_ext.
Qed.

(* That happens when both of the pair are at 1, and one round earlier the second is not. *)
Lemma ends_late k : equilibrium G (flat 1) (round k) <-> (m + 2 * 2 ^ S m <= k)%nat.
Proof.
  destruct (units_range _ (le_n _)) as (_ & _ & full). destruct (halves (S m)) as (_ & unit).
  pose proof (even_rounds _ (le_n _)) as last. rewrite full in last.
  split.
  - intros fixed. apply Nat.nlt_ge. intros early.
    assert (exists j, (2 ^ S m = S j)%nat) as (j & count).
    { exists (pred (2 ^ S m)). pose proof (Nat.pow_nonzero 2 (S m)). lia. }
    destruct (two_rounds j) as (odd & _); [lia | apply even_rounds; lia |].
    destruct (units_range j) as (_ & next & _); [lia|]. rewrite <- count, full in next.
    specialize (odd (S m) ltac:(lia)). specialize (last (S m) ltac:(lia)).
    rewrite (stays k _ fixed) in odd by lia. rewrite (stays k _ fixed) in last by lia.
    revert odd last. unfold with_pair.
    compare_indices. lra.
  - assert (fixed : equilibrium G (flat 1) (round (m + 2 * 2 ^ S m))).
    { intros i Hi. rewrite last, (pair_round _ 1 1 last), Rmin_left by (assumption || lra).
      reflexivity. }
    intros late. refine (equilibrium_ext G _ _ _ _ fixed). intros i Hi. symmetry. now apply stays.
Qed.

End Slow.

(* Section 3.1. *)
Theorem section_3_1 : Statements.section_3_1.
Proof.
  intros m chain example.
  assert (in_order : ordered example) by (intros i _; simpl; destruct (i =? 0); lra).
  assert (no_negative : nonnegative example) by (intros j i _ _; cbn [weight example]; compare_indices; lra).
  exists (Build_model example in_order no_negative). split; [reflexivity|].
  split; [|split].
  - now apply even_rounds.
  - intros k few. apply two_rounds, even_rounds; easy || lia.
  - intros rounds. rewrite (ends_late m) by easy. cbn [size G example].
    replace (m + 2)%nat with (S (S m)) by lia. rewrite (Nat.pow_succ_r' 2 (S m)). lia.
Qed.
