(* The specification of the kind "nash": mixed strategies in a two-player game, and the gadget that they come from.
   reductions/Nash.v defines [payoff], [mixed_strategy], [gadget], [columns] and [normalised]. *)
Require Import List QArith Reals.
From Pricecert Require Import Spec NetworkSpec Nash.
Open Scope R_scope.

(* Both tables of payoffs have a list for each row, with an entry for each column. *)
Record problem := {
  row_count : nat; column_count : nat; row_payoffs : list (list Q); column_payoffs : list (list Q);
  delta : Q; customers : network }.

Inductive claim :=
| Strategies (row : list Q) (column : list Q) (regret : Q) (support_regret : Q)
| FromGadget (row : list Q) (column : list Q) (buying : profile) (revenue : Q)
| RegretBound (support_regret : Q) (bound : Q).

Definition matrix_of (table : list (list Q)) : matrix := fun i k => number_at (nth i table nil) k.

(* A player has m strategies and the payoffs A, and plays x against y. It gains g by switching to some strategy. *)
Definition gain m n A x y (g : R) :=
  exists j, (j < m)%nat /\ g = payoff n A y j - sum m (fun i => x i * payoff n A y i).
(* A strategy that it plays earns l less than some strategy. *)
Definition loss m n A (x y : nat -> R) (l : R) :=
  exists i j, (i < m)%nat /\ (j < m)%nat /\ 0 < x i /\ l = payoff n A y j - payoff n A y i.

(* The range of the payoffs is their largest difference. The gadget has them divided by half of it, unless it is 0. *)
Definition has_range m n (A : matrix) := maximum (fun d =>
  exists i k j l, (i < m /\ k < n /\ j < m /\ l < n)%nat /\ d = A i k - A j l).
Definition rescaled (range : R) (A : matrix) : matrix := fun i k => A i k / (if Req_EM_T range 0 then 1 else range / 2).

Definition holds (P : problem) (c : claim) : Prop :=
  let m := row_count P in
  let n := column_count P in
  let A := matrix_of (row_payoffs P) in
  let B := matrix_of (column_payoffs P) in
  let d := Q2R (delta P) in
  match c with
  (* These are mixed strategies. The most that either player gains by switching is [regret], and the most that a
     strategy which is played loses against a best response is [support_regret]. *)
  | Strategies row column regret support_regret =>
      let x := number_at row in
      let y := number_at column in
      mixed_strategy m x /\ mixed_strategy n y /\
      maximum (fun g => gain m n A x y g \/ gain n m (transposed B) y x g) (Q2R regret) /\
      maximum (fun l => loss m n A x y l \/ loss n m (transposed B) y x l) (Q2R support_regret)
  (* The instance is the game's gadget. At the price 1/2 these probabilities are an equilibrium of it, with this
     revenue. Those of the X and of the Y, each divided by their sum, are the strategies. *)
  | FromGadget row column buying revenue =>
      let G := game_of (customers P) in
      let q := probability buying in
      (exists a b, has_range m n A a /\ has_range m n B b /\
        same_game G (gadget m n (rescaled a A) (rescaled b B) d)) /\
      equilibrium G price q /\ profit G 0 price q = Q2R revenue /\
      (forall i, (i < m)%nat -> number_at row i = normalised m q i) /\
      (forall k, (k < n)%nat -> number_at column k = normalised n (columns m q) k)
  (* This is the bound of Theorem 4.1 in the game's own payoffs, and [support_regret] is within it. The first claim does
     not rest on that theorem. *)
  | RegretBound support_regret bound => exists a b, has_range m n A a /\ has_range m n B b /\
      Q2R bound = (d - d * d / 2) * Rmax a b /\ Q2R support_regret <= Q2R bound
  end.
