(* Theorem 4.1, corrected: the gadget of a two-player game, and what is claimed of it. NashProof.v has the proofs. *)
Require Import Reals.
Require Import Pricecert.Spec.
Open Scope R_scope.

(** * Two-player games *)

(* When row i meets column k, the row player gets [A i k] and the column player [B i k]. *)
Definition matrix := nat -> nat -> R.
Definition transposed (B : matrix) : matrix := fun k i => B i k.
Definition bounded m n (A : matrix) := forall i k, (i < m)%nat -> (k < n)%nat -> -1 <= A i k <= 1.

Definition payoff n (A : matrix) (y : nat -> R) i := sum n (fun k => A i k * y k).
Definition mixed_strategy m (x : nat -> R) := (forall i, (i < m)%nat -> 0 <= x i) /\ sum m x = 1.
(* Against y, no row beats a row that x plays by as much as the bound. *)
Definition regret_below m n A (x y : nat -> R) bound :=
  forall i j, (i < m)%nat -> (j < m)%nat -> 0 < x i -> payoff n A y j - payoff n A y i < bound.
Definition approximate_nash m n A B x y row_bound column_bound :=
  mixed_strategy m x /\ mixed_strategy n y /\
  regret_below m n A x y row_bound /\ regret_below n m (transposed B) y x column_bound.

(** * The gadget of an m × n game *)

(* U i j buys when row j beats row i by about delta, and then stops X i. V k l does the same for columns. *)
Inductive agent := X (i : nat) | Y (k : nat) | U (i j : nat) | V (k l : nat).

(* The agents are numbered in that order, with the last index running fastest. *)
Definition agent_at (m n a : nat) : agent :=
  (if a <? m then X a
   else if a <? m + n then Y (a - m)
   else if a <? m + n + m * m then let r := a - (m + n) in U (r / m) (r mod m)
   else let r := a - (m + n + m * m) in V (r / n) (r mod n))%nat.

Definition interval delta (a : agent) : R * R :=
  match a with
  | X _ | Y _ => (0, 1)
  | U _ _ | V _ _ => (1 / 2 - delta, 1 / 2 - delta + delta * delta)
  end.

Definition link (A B : matrix) (source target : agent) : R :=
  match target, source with
  | X i, U i' _ => if i' =? i then -1 else 0
  | Y k, V k' _ => if k' =? k then -1 else 0
  | U i j, Y k => A j k - A i k
  | V k l, X i => B i l - B i k
  | _, _ => 0
  end.

Definition gadget m n A B delta : game := {|
  size := m + n + m * m + n * n;
  low a := fst (interval delta (agent_at m n a));
  high a := snd (interval delta (agent_at m n a));
  weight b a := link A B (agent_at m n b) (agent_at m n a) |}.
Definition price (_ : nat) := 1 / 2.

(** * From the gadget back to the game *)

(* The definition at the start of Section 4. *)
Definition approximate_equilibrium G epsilon p (q : nat -> R) := forall i, (i < size G)%nat ->
  0 <= q i <= 1 /\ best_response G p q i - epsilon < q i < best_response G p q i + epsilon.

(* X i buys with probability [q i], and Y k with probability [columns m q k]. *)
Definition columns m (q : nat -> R) k := q (m + k)%nat.
Definition rounded delta (x : nat -> R) i := if Rlt_dec delta (x i) then x i else 0.
Definition normalised m (x : nat -> R) i := x i / sum m x.

(** * The claims *)

Definition norm_floor n delta := 1 / 2 - (INR n + 1) * delta.
Definition norm_within n delta (x : nat -> R) :=
  (exists t, (t < n)%nat /\ norm_floor n delta < x t) /\ forall i, (i < n)%nat -> x i < 1 / 2 + delta.

(* The largest entries of x and y are above the floor and below 1/2 + delta. *)
Definition norm_claim := forall m n A B delta q,
  (0 < m)%nat -> (0 < n)%nat -> 0 < delta <= 1 ->
  approximate_equilibrium (gadget m n A B delta) delta price q ->
  norm_within m delta q /\ norm_within n delta (columns m q).

(* The floor is tight: in the zero game, all entries come down to the floor of any error below delta. *)
Definition tightness_claim := forall m n delta error,
  0 <= error < delta -> delta <= 1 -> 0 <= norm_floor m error -> 0 <= norm_floor n error ->
  exists q, approximate_equilibrium (gadget m n (fun _ _ => 0) (fun _ _ => 0) delta) delta price q /\
    (forall i, (i < m)%nat -> q i = norm_floor m error) /\
    (forall k, (k < n)%nat -> columns m q k = norm_floor n error).

(* For a player whose opponent has n strategies. *)
Definition regret_bound n delta := (2 * INR n - 1) * delta / norm_floor n delta.

(* Dropping the entries up to delta and normalising turns a delta-approximate equilibrium into strategies. *)
Definition approximate_claim := forall m n A B delta q,
  (0 < m)%nat -> (0 < n)%nat -> bounded m n A -> bounded m n B ->
  0 < delta <= 1 / (2 * INR (max m n) + 4) ->
  approximate_equilibrium (gadget m n A B delta) delta price q ->
  approximate_nash m n A B (normalised m (rounded delta q)) (normalised n (rounded delta (columns m q)))
    (regret_bound n delta) (regret_bound m delta).

(* An exact equilibrium is only normalised. The payoffs may be any real numbers. *)
Definition exact_claim := forall m n A B delta q,
  (0 < m)%nat -> (0 < n)%nat -> 0 < delta <= 1 ->
  equilibrium (gadget m n A B delta) price q ->
  approximate_nash m n A B (normalised m q) (normalised n (columns m q))
    (2 * delta - delta * delta) (2 * delta - delta * delta).
