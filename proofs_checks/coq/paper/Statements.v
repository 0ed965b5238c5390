(* Every statement that `pricecert proofs --coq` calls whole, in the paper's order and in its corrected form.

   Each has the name of its entry. No proof is needed to read them: their words are defined in Spec.v, Symbols.v,
   Terms.v, Counted.v, Algorithms.v, Nash.v and Cover.v. An entry is whole only if Coq accepts the entry's theorem
   as a proof of the statement here. Agents are numbered from 0, and [positive_widths] is the paper's a < b.
   [within k m P] says that the computation m is defined, takes at most k steps, and has a result that satisfies P. *)
Require Export Reals List.
Require Export Pricecert.Spec Pricecert.paper.Symbols Pricecert.paper.Terms.
Require Export Pricecert.paper.Counted Pricecert.paper.Algorithms.
Require Pricecert.reductions.Nash Pricecert.reductions.Cover.
Open Scope R_scope.

(** * Section 2: the model *)

(* With fixed valuations both extreme equilibria exist. One sweep gives the optimistic one at every price, and the
   pessimistic one between its thresholds. At any one price, at most n + 1 sweeps give either. *)
Definition remark_2_1_corrected := forall (M : model) s,
  (forall p, exists q, extreme s G p q) /\
  within (150 * (n + 1) ^ 5) (sweep_fixed s n (weight G) (low G) (high G)) (fun c =>
    (piece_count c <= 2 * n + 1)%nat /\
    forall t, s = Optimistic \/ ~ In t (threshold_list c) ->
      within (10 * (n + 1)) (equilibrium_at s n c t) (extreme s G (flat t))) /\
  forall t, within (170 * (n + 1) ^ 6) (equilibrium_fixed s n (weight G) (low G) (high G) t) (extreme s G (flat t)).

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

(* The example on n = m + 2 agents: a chain of m, and then the pair. The unit is 1 / 2^(n-1), and the iteration
   reaches the equilibrium after 2^n + n - 2 rounds, and no sooner. *)
Definition section_3_1 := forall m, (1 <= m)%nat ->
  let example := {|
    size := m + 2; low _ := 0; high i := if i =? 0 then 2 else 1;
    weight j i := if (i =? S j) && (j <? m) then 1 / 2
                  else if (j =? m) && (i =? S m) || (j =? S m) && (i =? m) then 1 else 0 |}%bool in
  exists M : model, G = example /\
  let round := iterate (flat 1) (flat 0) in
  let with_pair first second i := if i <? m then 1 / 2 ^ S i else if i =? m then first else second in
  let units k := INR k / 2 ^ S m in
  (forall k, (k <= 2 ^ S m)%nat -> same (round (m + 2 * k)%nat) (with_pair (units k) (units k))) /\
  (forall k, (k < 2 ^ S m)%nat -> same (round (m + 2 * k + 1)%nat) (with_pair (units (S k)) (units k))) /\
  forall rounds, equilibrium G (flat 1) (round rounds) <-> (2 ^ n + n - 2 <= rounds)%nat.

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

Section Algorithms.

(* There are at most 2n + 1 pieces. At every t they give the extreme equilibrium of the prices at t, in linear time.
   The offer has the supremum of revenue over all t >= 0, and says whether and where it is attained. *)
Let is_answer (M : model) s (prices : R -> nat -> R) (answer : pieces * offer) :=
  let (c, best) := answer in
  (piece_count c <= 2 * n + 1)%nat /\
  (forall t, within (10 * (n + 1)) (equilibrium_at s n c t) (extreme s G (prices t))) /\
  is_best (fun t => 0 <= t) (fun t => profit G 0 (prices t) (Q s (prices t)))
    (price best) (supremum best) (attained best).

(* Algorithm 1 is defined, ends within so many steps, and is right on both sides. *)
Definition theorem_3_4 := forall (M : model) s, positive_widths -> diagonally_dominant ->
  within (250 * (n + 1) ^ 4) (one_price algorithm_1 s n (weight G) (low G) (high G)) (is_answer M s flat).

(* The radius is below 1 exactly when I - A has an inverse with no negative entry. So, for the matrix L_WW, the
   spectral radius agrees with [radius_below_one], which Lemmas 3.6 and 3.7 use. *)
Definition lemma_3_5 :=
  (forall m A rho, no_negative_entry m A -> spectral_radius m A rho ->
     rho < 1 <-> exists B, inverse m (fun i j => identity i j - A i j) B /\ no_negative_entry m B) /\
  forall (M : model) (V : nat -> bool) rho, positive_widths ->
    spectral_radius n (fun i j => if (V i && V j)%bool then weight G j i / width i else 0) rho ->
    (radius_at_least_one V <-> 1 <= rho) /\ (radius_below_one V <-> rho < 1).

(* The Perron-Frobenius theorem: the spectral radius exists, and has an eigenvector x >= 0, x <> 0. *)
Definition lemma_b_2 := forall m A, (0 < m)%nat -> no_negative_entry m A -> exists rho x,
  spectral_radius m A rho /\ (forall i, (i < m)%nat -> 0 <= x i /\ applied m A x i = rho * x i) /\ sum m x = 1.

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

(* Algorithm 2 is defined, ends within so many steps, and is right on both sides. *)
Definition theorem_3_9_algorithm := forall (M : model) s, positive_widths ->
  within (250 * (n + 1) ^ 5) (one_price algorithm_2 s n (weight G) (low G) (high G)) (is_answer M s flat).

(** * Section 4 and the appendices: extensions *)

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

(* Fixed offsets between the prices have rates of 1, and fixed ratios have offsets of 0. No price is negative.
   A group whose ratio is 0 is first taken out, which changes neither the others' choices nor the revenue. *)
Definition claim_c_2_corrected :=
  (forall (M : model) s offset rate, positive_widths -> flat 0 <== offset -> (forall i, (i < n)%nat -> 0 < rate i) ->
     within (250 * (n + 1) ^ 5) (price_family s n (weight G) (low G) (high G) offset rate)
       (is_answer M s (fun t i => offset i + rate i * t))) /\
  forall (M : model) free p, (forall i, (i < n)%nat -> free i = true -> p i = 0 /\ 0 <= low G i) ->
    let p' j := p (agent free j) in
    forall s q, extreme s (subproblem free) p' q ->
      extreme s G p (joined free q) /\ profit G 0 p (joined free q) = profit (subproblem free) 0 p' q.

End Algorithms.

(* The example with h pairs. The pair k has the value 2^k, and influences the other group's earlier pairs by as much.
   As the two prices vary, the pessimistic equilibrium takes 3 * 2^h - 2 values, each of which is its own structure. *)
Definition appendix_d_corrected := forall h,
  let value i := 2 ^ (i / 2) in
  let example := {| size := 2 * h; low := value; high := value;
                    weight j i := if (i / 2 <? j / 2) && xorb (Nat.even j) (Nat.even i) then value j else 0 |}%bool in
  exists structures : list (list R), NoDup structures /\ length structures = (3 * 2 ^ h - 2)%nat /\
    (forall listed, In listed structures -> Forall (fun x => x = 0 \/ x = 1) listed) /\
    forall listed, In listed structures <-> exists p1 p2 q, 0 <= p1 /\ 0 <= p2 /\
      least example (fun i => if Nat.even i then p1 else p2) q /\ listed = map q (seq 0 (2 * h)).

(** * The verifier's rules *)

(* Definition 2.2 in terms of slack. Influence may be negative. *)
Definition slack_form := forall G p q, ordered G -> equilibrium G p q <-> forall i, (i < size G)%nat ->
  0 <= q i <= 1 /\ (0 < slack G p q i -> q i = 1) /\ (slack G p q i < 0 -> q i = 0) /\
  (low G i = high G i -> slack G p q i = 0 -> q i = 1).

Export Moves.

(* Each point of the move is a bound, from its own parameter on. With t' = t and l = 1 this is a lift. *)
Definition lift_rule := forall (M : model) s c d past t q t' q', flat 0 <== d -> sign s * t' <= sign s * t ->
  (forall u, in_scope s past t u -> is_bound s c d q u) -> may_lift s c d past t q t' q' ->
  forall l u, 0 <= l <= 1 -> in_scope s past t u -> sign s * u <= sign s * (t + l * (t' - t)) ->
  is_bound s c d (between l q q') u.

(* So if the ends pass the test, each point strictly between them is the extreme equilibrium. *)
Definition piece_rule := forall (M : model) s c d past t q t' q', flat 0 <== d -> sign s * t' < sign s * t ->
  (forall u, in_scope s past t u -> is_bound s c d q u) -> may_lift s c d past t q t' q' ->
  ends_pass c d t q t' q' ->
  forall l, 0 < l < 1 -> extreme s G (prices c d (t + l * (t' - t))) (between l q q').

(* Nothing changes before the first agent whose price varies starts, or after the last one is done. *)
Definition ray_rule := forall (M : model) s c d t q, flat 0 <== d ->
  ((forall i, (i < n)%nat -> d i <> 0 -> q i = 1 - goal s) -> extreme s G (prices c d t) q ->
   forall u, sign s * t < sign s * u -> extreme s G (prices c d u) q) /\
  ((forall i, (i < n)%nat -> d i <> 0 -> q i = goal s) -> ends_pass c d t q (t - sign s) q ->
   (forall u, in_scope s true t u -> is_bound s c d q u) ->
   forall u, in_scope s true t u -> extreme s G (prices c d u) q).

(* [rests] says that z is an equilibrium of the mirror at -p, where ties do not buy. *)
Definition mirror := forall (M : model) p q,
  let sigma := influence G (flat 1) in
  let image := {| size := n; low i := - high G i - sigma i; high i := - low G i - sigma i; weight := weight G |} in
  let rests z := forall i, (i < n)%nat ->
    let left := slack image (fun i => - p i) z i in
    0 <= z i <= 1 /\ (0 < left -> z i = 1) /\ (left < 0 -> z i = 0) /\ (low G i = high G i -> left = 0 -> z i = 0) in
  let z i := 1 - q i in
  (equilibrium G p q <-> rests z) /\ (greatest G p q <-> rests z /\ forall z', rests z' -> z <== z').

(* Each agent is at its goal or beyond in both vectors, or has no room to move on in either. Then the extreme
   equilibrium does not pass the segment between them. With z' = z and p' = p this is the rule for one vector. *)
Definition upper_bound_rule := forall (M : model) s p z p' z',
  let no_room p z i :=
    sign s * slack G p z i < 0 \/ slack G p z i = 0 /\ (s = Optimistic \/ low G i < high G i) in
  (forall i, (i < n)%nat ->
     sign s * (1 - goal s) <= sign s * z i /\ sign s * (1 - goal s) <= sign s * z' i /\
     (sign s * goal s <= sign s * z i /\ sign s * goal s <= sign s * z' i \/ no_room p z i /\ no_room p' z' i)) ->
  forall l q, 0 <= l <= 1 -> extreme s G (between l p p') q ->
  forall i, (i < n)%nat -> sign s * q i <= sign s * between l z z' i.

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
