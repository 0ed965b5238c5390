(* The test that an instance is a game's gadget. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia.
From Pricecert Require Import Spec Primitives Reflect NetworkSpec Entries Demand Nash NashSpec Regret.

(** * The code *)
Open Scope Q_scope.

Definition divisor_of (range : Q) := if range =? 0 then 1 else range / 2.

(* [link] of reductions/Nash.v, in fractions. The payoffs are divided by a and b. *)
Definition due_weight (P : problem) (a b : Q) (source target : Nash.agent) :=
  match target with
  | X i => match source with U i' _ => if (i' =? i)%nat then -1 else 0 | _ => 0 end
  | Y k => match source with V k' _ => if (k' =? k)%nat then -1 else 0 | _ => 0 end
  | U i j => match source with Y k => (cell (row_payoffs P) j k - cell (row_payoffs P) i k) / a | _ => 0 end
  | V k l => match source with X i => (cell (column_payoffs P) i l - cell (column_payoffs P) i k) / b | _ => 0 end
  end.

Definition is_strategy (role : Nash.agent) := match role with X _ | Y _ => true | _ => false end.

(* Only the X and the Y influence a U or a V, so no other weight need be looked at. *)
Definition plays_role (P : problem) (a b : Q) (roles : list Nash.agent) (i : nat) :=
  let role := get (X 0) roles i in
  let reach := if is_strategy role then length roles else (row_count P + column_count P)%nat in
  let sources := tabulate (fun j => (Z.of_nat j, due_weight P a b (get (X 0) roles j) role)) reach in
  let from := (1 # 2) - delta P in
  if is_strategy role then is_customer (get nobody (customers P) i) 0 1 sources
  else is_customer (get nobody (customers P) i) from (from + delta P * delta P) sources.

Definition gadget_size (m n : nat) := (m + n + m * m + n * n)%nat.

(* For each agent, whether it is as in the gadget. *)
Definition roles_kept (P : problem) :=
  let m := row_count P in
  let n := column_count P in
  let a := divisor_of (range_of m n (row_payoffs P)) in
  let b := divisor_of (range_of m n (column_payoffs P)) in
  let roles := tabulate (fun i => Nash.agent_at m n i) (gadget_size m n) in
  tabulate (fun i => plays_role P a b roles i) (gadget_size m n).

Definition is_gadget (P : problem) :=
  (length (customers P) =? gadget_size (row_count P) (column_count P))%nat && forallb (fun kept => kept) (roles_kept P).

(** * Its meaning *)
Open Scope R_scope.

(* The divisor is that of [rescaled], and is not 0. *)
Lemma divisor_of_real range : Q2R (divisor_of range) <> 0 /\
  Q2R (divisor_of range) = if Req_EM_T (Q2R range) 0 then 1 else Q2R range / 2.
Proof.
  assert (Two : Q2R 2 = 2) by apply (Q2R_whole 2).
  unfold divisor_of.
  destruct (Qeq_cases range 0), Req_EM_T; autorewrite with real in *; try lra.
  rewrite Q2R_quotient, Two; lra.
Qed.

(* [due_weight] is the gadget's. *)
Lemma due_weight_real P a b source target :
  Q2R (due_weight P (divisor_of a) (divisor_of b) source target) =
  link (rescaled (Q2R a) (matrix_of (row_payoffs P))) (rescaled (Q2R b) (matrix_of (column_payoffs P))) source target.
Proof.
  destruct (divisor_of_real a) as [Nonzero_a Divisor_a], (divisor_of_real b) as [Nonzero_b Divisor_b].
  assert (Minus_one : Q2R (-1) = -1) by apply (Q2R_whole (-1)).
  destruct target, source; cbn [due_weight link]; try apply Q2R_zero.
  1, 2: destruct (_ =? _)%nat; auto using Q2R_zero.
  all: unfold rescaled; rewrite <- ?Divisor_a, <- ?Divisor_b, Q2R_quotient, Q2R_minus by assumption.
  all: apply Rdiv_minus_distr.
Qed.

(* The agents after the X and the Y are no strategies. *)
Lemma past_strategies m n j : (m + n <= j)%nat -> is_strategy (Nash.agent_at m n j) = false.
Proof.
  intros Past.
  unfold Nash.agent_at.
  destruct (Nat.ltb_spec j m), (Nat.ltb_spec j (m + n)), (Nat.ltb_spec j (m + n + m * m)); reflexivity || lia.
Qed.

(* The test is sound. *)
Lemma is_gadget_sound P : is_gadget P = true ->
  let m := row_count P in
  let n := column_count P in
  let scaled table := rescaled (Q2R (range_of m n table)) (matrix_of table) in
  same_game (game_of (customers P)) (gadget m n (scaled (row_payoffs P)) (scaled (column_payoffs P)) (Q2R (delta P))).
Proof.
  intros [Size%Nat.eqb_eq Kept]%andb_prop m n scaled.
  split; [exact Size|].
  change (size (game_of (customers P))) with (length (customers P)).
  rewrite Size.
  fold m n.
  intros i Hi.
  rewrite forallb_forall in Kept.
  specialize (Kept _ (proj2 (in_tabulate _ _ _) (ex_intro _ i (conj Hi eq_refl)))).
  assert (Half : Q2R (1 # 2) = 1 / 2) by (unfold Q2R; simpl; lra).
  unfold plays_role in Kept.
  fold m n in Kept.
  rewrite tabulate_length, get_tabulate in Kept by assumption.
  cbn [gadget low high weight].
  destruct (is_strategy (Nash.agent_at m n i)) eqn:Role; apply is_customer_real in Kept as (Low & High & Weights).
  all: cbn [game_of low high weight] in *; rewrite Low, High; autorewrite with real; rewrite ?Half.
  all: split; [|split]; [destruct (Nash.agent_at m n i); easy..|intros j Hj].
  all: rewrite Weights, amount_tabulate, get_tabulate, due_weight_real by assumption.
  - rewrite (proj2 (Nat.ltb_lt _ _) Hj).
    reflexivity.
  - destruct (Nat.ltb_spec j (m + n)) as [|Source%past_strategies]; [reflexivity|].
    destruct (Nash.agent_at m n i), (Nash.agent_at m n j); easy.
Qed.
