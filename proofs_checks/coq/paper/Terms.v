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

(* [most] is the supremum of h over the set D. Either the point [best] attains it, or no point does, and it is
   approached at [best]. *)
Definition is_best (D : R -> Prop) (h : R -> R) best most (attained : bool) :=
  (forall t, D t -> h t <= most) /\
  if attained then D best /\ h best = most
  else (forall t, D t -> h t < most) /\ forall e, 0 < e -> exists t, D t /\ Rabs (t - best) < e /\ most - e < h t.

(** * Lemmas 3.5 and B.2: matrices of order m *)

Definition applied m (A : nat -> nat -> R) (v : nat -> R) i := sum m (fun j => A i j * v j).
Definition no_negative_entry m (A : nat -> nat -> R) := forall i j, (i < m)%nat -> (j < m)%nat -> 0 <= A i j.
Definition identity (i j : nat) := if Nat.eq_dec i j then 1 else 0.
Definition inverse m (A B : nat -> nat -> R) := forall i j, (i < m)%nat -> (j < m)%nat ->
  sum m (fun k => A i k * B k j) = identity i j /\ sum m (fun k => B i k * A k j) = identity i j.

(* The complex number re + i im is an eigenvalue, with the eigenvector u + i v. *)
Definition eigenvalue m A re im := exists u v,
  (exists i, (i < m)%nat /\ (u i <> 0 \/ v i <> 0)) /\
  forall i, (i < m)%nat -> applied m A u i = re * u i - im * v i /\ applied m A v i = im * u i + re * v i.
Definition modulus re im := sqrt (re * re + im * im).
(* The largest modulus of an eigenvalue. *)
Definition spectral_radius m A rho :=
  (exists re im, eigenvalue m A re im /\ modulus re im = rho) /\
  forall re im, eigenvalue m A re im -> modulus re im <= rho.

(** * The verifier's rules *)

Module Moves.

(* At the parameter t, agent i pays [c i + d i * t]. The rules are worded for the pessimistic side, where q rises to 1
   and t falls. On the optimistic side every sign is reversed. *)
Definition prices (c d : nat -> R) t i := c i + d i * t.
Definition sign s := match s with Pessimistic => 1 | Optimistic => -1 end.
Definition goal s := match s with Pessimistic => 1 | Optimistic => 0 end.
Definition between (l : R) (q q' : nat -> R) i := q i + l * (q' i - q i).

(* The scope at t, or past t, and a vector that is below every equilibrium at the parameter u. *)
Definition in_scope s (past : bool) t u := if past then sign s * u < sign s * t else sign s * u <= sign s * t.
Definition is_bound {M : model} s c d (q : nat -> R) u :=
  forall z, equilibrium G (prices c d u) z -> forall i, (i < n)%nat -> sign s * q i <= sign s * z i.

(* Each agent that rises is pushed, and has a slack >= 0 at the end. An agent is pushed if it is ready and meets one of
   P1 to P4 of docs/soundness.md. The ranks give the order in which agents are found to be pushed. *)
Definition may_lift {M : model} s c d (past : bool) t (q : nat -> R) t' (q' : nat -> R) :=
  let drive u x i := sign s * slack G (prices c d u) x i in
  exists (pushed : nat -> Prop) (rank : nat -> nat),
  (forall i, pushed i -> (i < n)%nat /\ sign s * q i < sign s * goal s /\ 0 <= drive t q i /\
     (0 < drive t q i \/ past = true /\ 0 < d i \/ s = Pessimistic /\ low G i = high G i \/
      exists j, pushed j /\ (rank j < rank i)%nat /\ 0 < weight G j i)) /\
  forall i, (i < n)%nat -> sign s * q i < sign s * q' i -> pushed i /\ 0 <= q' i <= 1 /\ 0 <= drive t' q' i.

(* The kernel's test that the segment between two vectors consists of equilibria. *)
Definition ends_pass {M : model} c d t (q : nat -> R) t' (q' : nat -> R) := forall i, (i < n)%nat ->
  let first := slack G (prices c d t) q i in
  let last := slack G (prices c d t') q' i in
  0 <= q i <= 1 /\ 0 <= q' i <= 1 /\
  (0 < first \/ 0 < last -> q i = 1 /\ q' i = 1) /\ (first < 0 \/ last < 0 -> q i = 0 /\ q' i = 0) /\
  (low G i = high G i -> first = 0 -> last = 0 -> q i = 1 /\ q' i = 1).

End Moves.

(** * The numbers with which the algorithms compute *)

#[export] Instance real_numbers : Counted.numbers := {|
  Counted.number := R;
  Counted.zero := 0;
  Counted.one := 1;
  Counted.add := Rplus;
  Counted.subtract := Rminus;
  Counted.multiply := Rmult;
  Counted.divide := Rdiv;
  Counted.less a b := if Rlt_dec a b then true else false;
  Counted.equal a b := if Req_EM_T a b then true else false |}.
