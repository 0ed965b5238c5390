(* The claims of Nash.v. The gadget falls into two halves, to each of which NashPlayer.v applies. *)
Require Import Reals Lra Lia.
From Pricecert Require Import Spec Sums Counting Nash NashPlayer.
Open Scope R_scope.

Section Gadget.
Variables (m n : nat) (A B : matrix) (delta : R).
Let G := gadget m n A B delta.

(** * Agents and their numbers *)

Definition present (a : agent) : Prop :=
  match a with X i => i < m | Y k => k < n | U i j => i < m /\ j < m | V k l => k < n /\ l < n end%nat.
Definition number (a : agent) : nat :=
  match a with
  | X i => i
  | Y k => m + k
  | U i j => m + n + (i * m + j)
  | V k l => m + n + m * m + (k * n + l)
  end.

(* An agent's number is in range. *)
Lemma number_in_range a : present a -> (number a < size G)%nat.
Proof. destruct a; simpl; nia. Qed.

(* An agent stands at its number. *)
Lemma agent_at_number a : present a -> agent_at m n (number a) = a.
Proof.
  unfold agent_at; destruct a as [i|k|i j|k l]; simpl; intros Present.
  all: repeat match goal with |- context [?a <? ?b] => destruct (Nat.ltb_spec a b); try nia end.
  - reflexivity.
  - f_equal; lia.
  - rewrite <- (Nat.div_unique _ m i j), <- (Nat.mod_unique _ m i j) by lia; reflexivity.
  - rewrite <- (Nat.div_unique _ n k l), <- (Nat.mod_unique _ n k l) by lia; reflexivity.
Qed.

(* Every number in range belongs to an agent. *)
Lemma numbered r : (r < size G)%nat -> exists a, present a /\ r = number a.
Proof.
  simpl; intros Range.
  assert (Square : forall s t, (t < s * s -> exists i j, i < s /\ j < s /\ t = i * s + j)%nat).
  { intros s t Ht; exists (t / s)%nat, (t mod s)%nat.
    pose proof (Nat.div_mod t s); pose proof (Nat.mod_upper_bound t s).
    split; [apply Nat.div_lt_upper_bound|]; nia. }
  destruct (lt_dec r m); [exists (X r); simpl; lia|].
  destruct (lt_dec r (m + n)); [exists (Y (r - m)); simpl; lia|].
  destruct (lt_dec r (m + n + m * m)).
  - destruct (Square m (r - (m + n))%nat) as (i & j & Place); [lia|].
    exists (U i j); simpl; lia.
  - destruct (Square n (r - (m + n + m * m))%nat) as (k & l & Place); [lia|].
    exists (V k l); simpl; lia.
Qed.

(** * Best responses *)

Definition row_judges (q : nat -> R) i j := q (number (U i j)).
Definition column_judges (q : nat -> R) k l := q (number (V k l)).

(* The influence on an agent, block by block. *)
Lemma influence_blocks q a : present a -> influence G q (number a) =
  sum m (fun i => link A B (X i) a * q i) + sum n (fun k => link A B (Y k) a * columns m q k) +
  sum m (fun i => link A B (U i 0) a * sum m (row_judges q i)) +
  sum n (fun k => link A B (V k 0) a * sum n (column_judges q k)).
Proof.
  intros Present; unfold influence; simpl.
  rewrite agent_at_number, !sum_blocks, !sum_rows by assumption.
  repeat apply (f_equal2 Rplus); apply sum_ext; intros i Hi.
  - rewrite <- (agent_at_number (X i)) by assumption; reflexivity.
  - rewrite <- (agent_at_number (Y i)) by assumption; reflexivity.
  - rewrite <- sum_scal; apply sum_ext; intros j Hj.
    change (link A B (U i 0) a) with (link A B (U i j) a).
    rewrite <- (agent_at_number (U i j)) by (split; assumption); reflexivity.
  - rewrite <- sum_scal; apply sum_ext; intros j Hj.
    change (link A B (V i 0) a) with (link A B (V i j) a).
    rewrite <- (agent_at_number (V i j)) by (split; assumption); reflexivity.
Qed.

Definition felt q (a : agent) :=
  match a with
  | X i => - sum m (row_judges q i)
  | Y k => - sum n (column_judges q k)
  | U i j => payoff n A (columns m q) j - payoff n A (columns m q) i
  | V k l => payoff m (transposed B) q l - payoff m (transposed B) q k
  end.

(* A strategy feels only its own judges, and a judge only the other player. *)
Lemma influence_felt q a : present a -> influence G q (number a) = felt q a.
Proof.
  intros Present; rewrite influence_blocks by assumption.
  assert (Own : forall s t f, (t < s)%nat -> sum s (fun i => (if i =? t then -1 else 0) * f i) = - f t).
  { intros s t f Ht; rewrite (sum_single s _ t Ht).
    - rewrite Nat.eqb_refl; ring.
    - intros i _ Other; destruct (Nat.eqb_spec i t); [contradiction|ring]. }
  destruct a as [i|k|i j|k l]; simpl; rewrite !(sum_scal _ 0), !Rmult_0_l, ?Rplus_0_l, ?Rplus_0_r.
  - apply (Own m i), Present.
  - apply (Own n k), Present.
  - unfold payoff; rewrite <- sum_minus; apply sum_ext; intros; ring.
  - unfold payoff, transposed; rewrite <- sum_minus; apply sum_ext; intros; ring.
Qed.

(* The best responses that the paper displays. *)
Lemma response q a : 0 < delta -> present a -> best_response G price q (number a) =
  match a with X _ | Y _ => med (1 / 2 + felt q a) | U _ _ | V _ _ => verdict delta (felt q a) end.
Proof.
  intros Delta Present; unfold best_response.
  rewrite influence_felt by assumption; simpl low; simpl high.
  rewrite agent_at_number by assumption.
  generalize (felt q a); intros felt.
  destruct a; simpl; (destruct Req_EM_T; [nra|]).
  all: apply (f_equal med); unfold price; field; nra.
Qed.

(* Everyone is close to a best response exactly if both halves rest. *)
Lemma halves (close : R -> R -> Prop) q : 0 < delta ->
  (forall r, (r < size G)%nat -> close (q r) (best_response G price q r)) <->
  rests close m n A delta q (columns m q) (row_judges q) /\
  rests close n m (transposed B) delta (columns m q) q (column_judges q).
Proof.
  intros Delta; split.
  - intros Close.
    assert (Each := fun a Present => eq_ind _ _ (Close _ (number_in_range a Present)) _ (response q a Delta Present)).
    split; intros i Hi; split.
    + exact (Each (X i) Hi).
    + intros j Hj; exact (Each (U i j) (conj Hi Hj)).
    + exact (Each (Y i) Hi).
    + intros j Hj; exact (Each (V i j) (conj Hi Hj)).
  - intros (Rows & Columns) r Range.
    destruct (numbered r Range) as (a & Present & ->).
    rewrite response by assumption.
    destruct a as [i|k|i j|k l].
    + apply (Rows i Present).
    + apply (Columns k Present).
    + apply (Rows i); apply Present.
    + apply (Columns k); apply Present.
Qed.
End Gadget.

(** * The claims *)

(* In the zero game, let every judge buy with the probability [error]. *)
Lemma zero_game_rests m n delta error x y u : 0 <= error < delta -> delta <= 1 -> 0 <= norm_floor m error ->
  (forall i, (i < m)%nat -> x i = norm_floor m error) ->
  (forall i j, (i < m)%nat -> (j < m)%nat -> u i j = error) ->
  rests (within delta) m n (fun _ _ => 0) delta x y u.
Proof.
  unfold norm_floor, within; intros Error Delta Floor Rows Judges i Hi; split.
  - rewrite Rows, (sum_constant m (u i) error) by auto.
    assert (0 <= INR m * error) by (pose proof (pos_INR m); nra).
    pose proof (med_cases (1 / 2 - INR m * error)); lra.
  - intros j Hj.
    rewrite Judges, verdict_unbeaten by (auto; unfold payoff; lra); lra.
Qed.

(* The bounds on the largest entry, and that the lower one is tight. *)
Theorem theorem_4_1_norm : norm_claim /\ tightness_claim.
Proof.
  split.
  - intros m n A B delta q Hm Hn Delta Near.
    destruct (proj1 (halves m n A B delta (within delta) q (proj1 Delta)) Near) as (Rows & Columns).
    split; eapply approximate_norm; eassumption.
  - intros m n delta error Error Delta Floor_m Floor_n.
    set (play a := match a with X _ => norm_floor m error | Y _ => norm_floor n error | _ => error end).
    set (q r := play (agent_at m n r)).
    assert (At : forall a, present m n a -> q (number m n a) = play a).
    { intros a Present; unfold q; rewrite agent_at_number; auto. }
    pose proof (fun i => At (X i)) as Rows; pose proof (fun k => At (Y k)) as Columns.
    exists q; split; [|split; assumption].
    refine (proj2 (halves m n _ _ delta (within delta) q _) _); [lra|].
    split; apply zero_game_rests with error; try assumption.
    + intros i j Hi Hj; exact (At (U i j) (conj Hi Hj)).
    + intros k l Hk Hl; exact (At (V k l) (conj Hk Hl)).
Qed.

(* The limit on delta is what keeps both floors at delta or above. *)
Lemma floor_above_delta s t delta : (s <= t)%nat -> 0 < delta <= 1 / (2 * INR t + 4) ->
  0 < delta <= norm_floor s delta /\ delta <= 1.
Proof.
  intros Fewer Delta; apply le_INR in Fewer.
  pose proof (pos_INR s).
  assert (1 / (2 * INR t + 4) * (2 * INR t + 4) = 1) by (field; lra).
  assert (delta * (2 * INR t + 4) <= 1) by nra.
  unfold norm_floor; nra.
Qed.

(* The regret bound for delta-approximate equilibria. *)
Theorem theorem_4_1_approximate : approximate_claim.
Proof.
  intros m n A B delta q Hm Hn Bounded_A Bounded_B Delta Near.
  destruct (floor_above_delta m _ delta (Nat.le_max_l m n) Delta) as (Floor_m & Small).
  destruct (floor_above_delta n _ delta (Nat.le_max_r m n) Delta) as (Floor_n & _).
  destruct (proj1 (halves m n A B delta (within delta) q (proj1 Delta)) Near) as (Rows & Columns).
  destruct (approximate_player Hm Rows) as (Mixed_x & Regret_x); try tauto.
  { apply (approximate_norm Hn Columns); lra. }
  { apply Columns. }
  destruct (approximate_player Hn Columns) as (Mixed_y & Regret_y); try tauto.
  { intros k i Hk Hi; apply Bounded_B; assumption. }
  { apply (approximate_norm Hm Rows); lra. }
  { apply Rows. }
  unfold approximate_nash; auto.
Qed.

(* The regret bound for exact equilibria. *)
Theorem theorem_4_1_exact : exact_claim.
Proof.
  intros m n A B delta q Hm Hn Delta Equilibrium.
  destruct (proj1 (halves m n A B delta eq q (proj1 Delta)) Equilibrium) as (Rows & Columns).
  destruct (exact_player Hm Delta Rows (exact_mass Hn Delta Columns)).
  destruct (exact_player Hn Delta Columns (exact_mass Hm Delta Rows)).
  unfold approximate_nash; auto.
Qed.

(* The hypotheses can be met: in matching pennies, every X and Y buys with 1/2 and no judge buys. *)
Example matching_pennies delta : 0 < delta <= 1 ->
  let A i k := if i =? k then 1 else -1 in
  equilibrium (gadget 2 2 A (fun i k => - A i k) delta) price (fun r => if r <? 4 then 1 / 2 else 0).
Proof.
  intros Delta A.
  refine (proj2 (halves 2 2 _ _ delta eq _ (proj1 Delta)) _).
  split; intros [|[|i]] Hi; try lia; split.
  1, 3, 5, 7: unfold columns, row_judges, column_judges; simpl; pose proof (med_cases (1 / 2 - (0 + 0 + 0))); lra.
  all: intros [|[|j]] Hj; try lia.
  all: rewrite verdict_unbeaten; [reflexivity|assumption|unfold payoff, columns, transposed, A; simpl; lra].
Qed.
