(* The terms in which Statements.v speaks, in the paper's order. This file holds definitions only. *)
Require Import Reals.
Require Import Pricecert.Spec Pricecert.paper.Symbols.
Require Pricecert.paper.Counted.
Open Scope R_scope.

Section Terms.
Context {M : model}.

(** * Section 2 *)

(* The paper's f^(m)(start), and its f^(infinity)(start) = q. *)
Fixpoint iterate p start m := match m with O => start | S m => f p (iterate p start m) end.
Definition tends_to p start q := forall i, (i < n)%nat -> Un_cv (fun m => iterate p start m i) (q i).

Definition from_right (h : R -> R) t value := limit1_in h (fun x => t < x) value t.
Definition from_left (h : R -> R) t value := limit1_in h (fun x => x < t) value t.

(** * Section 3.2: thresholds and pieces *)

(* Definition 3.1, with 0, 1 and 2 for the paper's 0, star and 1. *)
Definition structure (x : R) : nat := if Rle_dec x 0 then 0 else if Rlt_dec x 1 then 1 else 2.
Definition same_structure (x y : nat -> R) := forall i, (i < n)%nat -> structure (x i) = structure (y i).

(* The prices strictly between p_(k+1) and p_k. The first piece has no upper end, and the last no lower. *)
Definition inside (p : nat -> R) k t := ((k < 2 * n)%nat -> p (S k) < t) /\ ((0 < k)%nat -> t < p k).
(* The same, with the lower end. *)
Definition on_piece (p : nat -> R) k t := ((k < 2 * n)%nat -> p (S k) <= t) /\ ((0 < k)%nat -> t < p k).

(* Thresholds p_1 >= ... >= p_2n, some of which may coincide. Above the first nobody buys. Between two of them the
   structure does not change, and the equilibrium is alpha + beta t. *)
Definition thresholds s p :=
  (forall k, (0 < k < 2 * n)%nat -> p (S k) <= p k) /\
  (forall t, inside p 0 t -> same (curve s t) (flat 0)) /\
  forall k, (k <= 2 * n)%nat ->
    (forall t t', inside p k t -> inside p k t' -> same_structure (curve s t) (curve s t')) /\
    exists alpha beta, forall t, inside p k t -> same (curve s t) (fun i => alpha i + beta i * t).

(** * Section 3.3: the three steps *)

(* Definition 3.2. A set of agents is a test. A vector on W is 0 elsewhere, so that L v on W is the paper's L_WW v_W. *)
Definition L v i := influence G v i / width i.
Definition diagonally_dominant := forall i, (i < n)%nat -> L (flat 1) i < 1.
Definition lives_on (W : nat -> bool) (v : nat -> R) := forall i, (i < n)%nat -> W i = false -> v i = 0.
(* x = (I - L_WW)^-1 c_W *)
Definition solves W (c x : nat -> R) := lives_on W x /\ forall i, (i < n)%nat -> W i = true -> x i = c i + L x i.

(* The paper's x + L q^t at the price t, which stands for p_t and may be any price. Then its y. *)
Definition g t i := utility (flat t) (curve Pessimistic t) i / width i.
Definition y i := 1 / width i.

(* After Step 1, Z holds the agents with g < 0, W those with 0 <= g < 1, and O the others. *)
Definition W t i := if Rlt_dec (g t i) 0 then false else if Rlt_dec (g t i) 1 then true else false.

(* Step 2, where x = (I - L_WW)^-1 y_W: the slope l, and r(e). *)
Definition slope x i := y i + L x i.
Definition r t x e i := e * slope x i + g t i.

(* Step 3: e_min is the least of these ratios. *)
Definition is_ratio t x ratio := exists i, (i < n)%nat /\
  (g t i < 0 /\ ratio = (0 - g t i) / slope x i \/ W t i = true /\ ratio = (1 - g t i) / slope x i).

(* The vector with 0 on Z, r(e) on W and 1 on O. *)
Definition piece t x e i := if Rlt_dec (g t i) 0 then 0 else if Rlt_dec (g t i) 1 then r t x e i else 1.

(** * Section 3.4: pivots *)

(* The spectral radius of L_WW is at least 1 if some v >= 0, v <> 0 on W has L v >= v. The statement of Lemma 3.5
   shows that this agrees with the eigenvalues. *)
Definition expands W v := lives_on W v /\ flat 0 <== v /\ forall i, (i < n)%nat -> W i = true -> v i <= L v i.
Definition radius_at_least_one W := exists v, expands W v /\ exists i, (i < n)%nat /\ 0 < v i.
Definition radius_below_one W := ~ radius_at_least_one W.

Definition part_of_W t (V : nat -> bool) := forall i, (i < n)%nat -> V i = true -> W t i = true.
(* The paper's choice of k: the agent that reaches 1 first along u. *)
Definition fills_first t (u : nat -> R) k := (k < n)%nat /\ 0 < u k /\
  forall i, (i < n)%nat -> 0 < u i -> (1 - curve Pessimistic t k) / u k <= (1 - curve Pessimistic t i) / u i.
Definition is_pivot t k := forall e, 0 < e -> curve Pessimistic (t - e) k = 1.

(* The quasi-eigenvector: 1 at w, (I - L_W1W1)^-1 L_W1w on W1, and 0 elsewhere. *)
Definition adding (W : nat -> bool) w i := if Nat.eq_dec i w then true else W i.
Definition quasi_eigenvector W1 w u :=
  lives_on (adding W1 w) u /\ u w = 1 /\ forall i, (i < n)%nat -> W1 i = true -> u i = L u i.

(* The game of the agents outside O', who are numbered again. [sure] is O'. *)
Definition agent sure := Counted.agent_among sure n.
Definition gift (sure : nat -> bool) := influence G (fun j => if sure j then 1 else 0).
Definition subproblem sure := {|
  size := Counted.place sure n;
  low j := low G (agent sure j) + gift sure (agent sure j);
  high j := high G (agent sure j) + gift sure (agent sure j);
  weight j i := weight G (agent sure j) (agent sure i) |}.
(* The paper's <q', 1_O'>. *)
Definition joined (sure : nat -> bool) (q : nat -> R) i := if sure i then 1 else q (Counted.place sure i).

(** * Theorem 3.9: revenue *)

Definition demand s t := sum n (curve s t).
Definition revenue s t := profit G 0 (flat t) (curve s t).
Definition is_supremum s := is_lub (fun r => exists t, 0 <= t /\ r = revenue s t).

Definition is_threshold (p : nat -> R) t := exists k, (0 < k <= 2 * n)%nat /\ t = p k.
(* On a piece revenue is a parabola t (A + B t). *)
Definition is_vertex s p t := exists k A B,
  (k <= 2 * n)%nat /\ inside p k t /\ (forall x, inside p k x -> demand s x = A + B * x) /\ A + 2 * B * t = 0.
(* The revenue at 0, at a threshold or at a vertex, and its limit from below a threshold. *)
Definition candidate s p t value :=
  0 <= t /\ value = revenue s t /\ (t = 0 \/ is_threshold p t \/ is_vertex s p t) \/
  0 < t /\ is_threshold p t /\ from_left (revenue s) t value.

End Terms.
