(* Every statement that `pricecert proofs --coq` calls whole, in the paper's order and in its corrected form.

   Each has the name of its entry. No proof is needed to read them: their words are defined in Spec.v, Symbols.v,
   Terms.v, Counted.v, Algorithms.v, Nash.v and Cover.v. An entry is whole only if Coq accepts the entry's theorem
   as a proof of the statement here. Agents are numbered from 0, and [positive_widths] is the paper's a < b. *)
Require Export Reals List.
Require Export Pricecert.Spec Pricecert.paper.Symbols Pricecert.paper.Terms.
Require Pricecert.reductions.Nash Pricecert.reductions.Cover.
Open Scope R_scope.

(** * Section 2: the model *)

(* The transfer function falls with the prices, and rises with the vector. *)
Definition fact_2_6 := forall (M : model) p1 p2 q1 q2,
  p1 <== p2 -> q1 <== q2 -> f p2 q1 <== f p1 q1 /\ f p1 q1 <== f p1 q2.

(* The two limits of Definition 2.5 exist, are equilibria, and enclose every equilibrium. *)
Definition lemma_2_7a := forall M : model, positive_widths -> forall p, exists lo hi,
  tends_to p (flat 0) lo /\ tends_to p (flat 1) hi /\ equilibrium G p lo /\ equilibrium G p hi /\
  forall q, equilibrium G p q -> lo <== q /\ q <== hi.

(* The iteration may start anywhere below the pessimistic equilibrium. *)
Definition lemma_2_7b := forall M : model, positive_widths -> forall p q start,
  least G p q -> flat 0 <== start -> start <== q -> tends_to p (flat 0) q /\ tends_to p start q.

(* Both extreme equilibria fall as the prices rise. *)
Definition lemma_2_7c := forall (M : model) s p1 p2 q1 q2,
  p1 <== p2 -> extreme s G p1 q1 -> extreme s G p2 q2 -> q2 <== q1.

(* Each is a one-sided limit of itself. *)
Definition lemma_2_7d_corrected := forall M : model, positive_widths -> forall t i, (i < n)%nat ->
  from_right (fun x => curve Pessimistic x i) t (curve Pessimistic t i) /\
  from_left (fun x => curve Optimistic x i) t (curve Optimistic t i).

(** * Section 3: the line sweep *)

(* At most 2n + 1 pieces cover all prices, and on each the pessimistic equilibrium is linear. *)
Definition section_3_2 := forall M : model, positive_widths -> exists p,
  thresholds Pessimistic p /\
  (forall t, exists k, (k <= 2 * n)%nat /\ on_piece p k t) /\
  forall k, (k <= 2 * n)%nat ->
    exists alpha beta, forall t, on_piece p k t -> same (curve Pessimistic t) (fun i => alpha i + beta i * t).

(* Step 2 has one solution, its slopes are positive, and so is each ratio of Step 3. *)
Definition lemma_b_1 := forall M : model, positive_widths -> forall t, diagonally_dominant -> exists x,
  solves (W t) y x /\ (forall x', solves (W t) y x' -> same x' x) /\
  (forall i, (i < n)%nat -> 0 < slope x i) /\ forall ratio, is_ratio t x ratio -> 0 < ratio.

(* Up to e_min, the piece is the pessimistic equilibrium. *)
Definition lemma_3_3 := forall M : model, positive_widths -> forall t x e,
  diagonally_dominant -> solves (W t) y x -> 0 < e -> (forall ratio, is_ratio t x ratio -> e <= ratio) ->
  same (curve Pessimistic (t - e)) (piece t x e).

(* The paper's u is the eigenvector of Lemma B.2. Any u >= 0 with L u >= u on W2 will do. *)
Definition lemma_3_6 := forall M : model, positive_widths -> forall t W2,
  part_of_W t W2 -> radius_at_least_one W2 ->
  (exists u k, expands W2 u /\ fills_first t u k) /\ forall u k, expands W2 u -> fills_first t u k -> is_pivot t k.

(* The quasi-eigenvector exists, and the agent that it fills first is a pivot. *)
Definition lemma_3_7 := forall M : model, positive_widths -> forall t W1 w, (w < n)%nat -> W1 w = false ->
  radius_below_one W1 -> radius_at_least_one (adding W1 w) -> part_of_W t (adding W1 w) ->
  (exists u k, quasi_eigenvector W1 w u /\ fills_first t u k) /\
  forall u k, quasi_eigenvector W1 w u -> fills_first t u k -> is_pivot t k.

(* Let O' hold pivots, and agents that are at 1 at p_t. Below p_t the subproblem gives the other entries. *)
Definition lemma_3_8 := forall (M : model) sure t,
  (forall i, (i < n)%nat -> sure i = true -> curve Pessimistic t i = 1 \/ is_pivot t i) ->
  forall t', t' < t -> exists q, least (subproblem sure) (flat t') q /\ same (curve Pessimistic t') (joined sure q).

(* Whichever thresholds are taken, one of their candidates is the supremum of revenue over all prices >= 0. *)
Definition theorem_3_9_corrected := forall (M : model) s,
  (exists p, thresholds s p) /\ forall p, thresholds s p -> exists t value,
  candidate s p t value /\ is_supremum s value /\ (s = Optimistic -> positive_widths -> revenue s t = value).

(** * Section 4: extensions *)

(* Nash.v and Cover.v spell these claims out, beside their gadgets. [Eval] only copies their text here. *)
Definition theorem_4_1_norm_corrected :=
  Eval cbv delta [Nash.norm_claim Nash.tightness_claim] in Nash.norm_claim /\ Nash.tightness_claim.
Definition theorem_4_1_corrected := Eval red in Nash.approximate_claim.
Definition theorem_4_1_exact := Eval red in Nash.exact_claim.

(* The group h pays x h. [most] is the corrected R: the most that one group earns while the others pay 0.
   The grid has few rungs, and its best vector earns 1 - e of what any prices earn. *)
Definition theorem_4_2_corrected := forall (M : model) s k (group : nat -> nat),
  (0 < n)%nat -> (forall i, (i < n)%nat -> (group i < k)%nat) -> (forall i, (i < n)%nat -> 0 <= low G i) ->
  let earned (x : nat -> R) := profit G 0 (fun i => x (group i)) (Q s (fun i => x (group i))) in
  let alone h P := earned (fun h' => if Nat.eq_dec h' h then P else 0) in
  forall e, 0 < e < 1 -> exists most best,
  let rung m := e * most / (2 * INR n) * (1 + e / 2) ^ m in
  is_lub (fun amount => exists h P, (h < k)%nat /\ 0 <= P /\ amount = alone h P) most /\
  (forall m, 0 < most -> rung m <= 4 * most -> INR m * e ^ 2 <= 16 * INR n) /\
  (forall h, (h < k)%nat -> best h = 0 \/ exists m, best h = rung m /\ best h <= 4 * most) /\
  forall x, (forall h, (h < k)%nat -> 0 <= x h) -> (1 - e) * earned x <= earned best.

Definition theorem_4_3_corrected :=
  Eval cbv delta [Cover.instance_claim Cover.two_groups_claim Cover.more_groups_claim] in
  Cover.instance_claim /\ Cover.two_groups_claim /\ Cover.more_groups_claim.

(** * The verifier's rules *)

(* Definition 2.2 in terms of slack. Influence may be negative. *)
Definition slack_form := forall G p q, ordered G -> equilibrium G p q <-> forall i, (i < size G)%nat ->
  0 <= q i <= 1 /\ (0 < slack G p q i -> q i = 1) /\ (slack G p q i < 0 -> q i = 0) /\
  (low G i = high G i -> slack G p q i = 0 -> q i = 1).

Section Boxes.
Let past_ceiling (M : model) (p : nat -> R) i := high G i + influence G (flat 1) i < p i.

(* The box has k axes. Agent i pays [corner i] at its lowest corner, and [reach i] more at the end of [axis i].
   [upper] and [lower] bound the equilibrium at the two corners, and each axis has a drop and a rise.
   The prices p are at the share t a of each axis a. docs/formats/group-bounds.md explains the four figures. *)
Let bound_on_a_box := forall (M : model) s cost k (corner far reach : nat -> R) (axis : nat -> nat),
  flat 0 <== reach ->
  let span a i := if Nat.eq_dec (axis i) a then reach i else 0 in
  forall upper (drop : nat -> nat -> R), Q s corner <== upper ->
  (forall a i, (a < k)%nat -> (i < n)%nat -> drop a i = upper i \/
     0 <= drop a i < upper i /\ slack G corner upper i < 0 /\
     slack G (fun j => corner j + INR k * span a j) (drop a) i <= 0) ->
  forall lower (rise : nat -> nat -> R), lower <== Q s far ->
  (forall a i, (a < k)%nat -> (i < n)%nat -> rise a i = lower i \/
     lower i < rise a i <= 1 /\ 0 < slack G far lower i /\
     0 <= slack G (fun j => far j - INR k * span a j) (rise a) i) ->
  forall t p : nat -> R, (forall a, (a < k)%nat -> 0 <= t a <= 1) ->
  let price i := corner i + sum k (fun a => t a * span a i) in
  (forall i, (i < n)%nat -> p i = price i \/ price i <= p i /\ past_ceiling M p i) ->
  (forall i, (i < n)%nat -> p i + sum k (fun a => (1 - t a) * span a i) <= far i) ->
  let yield i margin := if Rlt_dec 0 margin then margin * upper i else margin * lower i in
  let at_corner := sum n (fun i => yield i (corner i - cost)) in
  let gain a := sum n (fun i => yield i (corner i + span a i - cost) - yield i (corner i - cost)) in
  let loss a := sum n (fun i => Rmax 0 (corner i - cost) * (upper i - drop a i)) in
  let subsidy a := sum n (fun i => Rmax 0 (cost - corner i - reach i) * (rise a i - lower i)) in
  profit G cost p (Q s p) <= at_corner + sum k (fun a => Rmax (- subsidy a / INR k) (gain a - loss a / INR k)).

(* Prices past a ceiling are all alike. *)
Let ceilings := forall (M : model) s p p',
  (forall i, (i < n)%nat -> p i = p' i \/ past_ceiling M p i /\ past_ceiling M p' i) ->
  same (Q s p) (Q s p') /\ forall cost, profit G cost p (Q s p) = profit G cost p' (Q s p').

(* So are the positive prices up to the least weight, for an agent of value 0, if each other agent's choice is sure. *)
Let floors := forall (M : model) s floor corner,
  (forall j i, (j < n)%nat -> (i < n)%nat -> weight G j i = 0 \/ floor <= weight G j i) ->
  forall p p', corner <== p /\ corner <== p' /\
    (forall i, (i < n)%nat ->
       low G i = 0 /\ high G i = 0 /\ (p i = p' i \/ 0 < p i <= floor /\ 0 < p' i <= floor) \/
       Q s corner i = 0 \/
       p i <= low G i /\ p' i <= low G i) ->
  same (Q s p) (Q s p').

Definition box_rule := bound_on_a_box /\ ceilings /\ floors.
End Boxes.

(* Each held agent j influences the others as if it bought with the probability [sent j]. *)
Definition split_rule := forall (M : model) (held : nat -> bool) (sent : nat -> R) s p,
  let shift := influence G (fun j => if held j then sent j else 0) in
  let held_game := {| size := n; low i := low G i + shift i; high i := high G i + shift i;
                      weight j i := if held j then 0 else weight G j i |} in
  exists q, extreme s held_game p q /\
  ((forall j, (j < n)%nat -> held j = true -> Q s p j <= sent j) -> Q s p <== q) /\
  ((forall j, (j < n)%nat -> held j = true -> sent j <= Q s p j) -> q <== Q s p).
