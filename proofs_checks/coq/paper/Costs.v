(* How many steps the algorithms take. The bounds hold for any numbers and any input, and K is more than n. *)
Require Import Arith Lia.
Require Import Pricecert.Spec Pricecert.paper.Counted Pricecert.paper.Algorithms Pricecert.paper.Subproblem.
Local Close Scope R_scope.

(** * Counting *)

(* One computation after another, which may rely on the first one's result. *)
Lemma steps_then {A B} (m : counted A) (next : A -> counted B) first rest :
  steps m <= first -> (forall a, result m = Some a -> steps (next a) <= rest) -> steps (bind m next) <= first + rest.
Proof.
  intros early late. unfold bind.
  destruct (result m) as [a|]; simpl; [specialize (late a eq_refl)|]; lia.
Qed.

(* The longer of two branches. *)
Lemma steps_if {A} (test : bool) (yes no : counted A) c c' :
  steps yes <= c -> steps no <= c' -> steps (if test then yes else no) <= max c c'.
Proof. destruct test; lia. Qed.

(* The same for an option. *)
Lemma steps_option {A B} (o : option A) (some : A -> counted B) none c c' :
  (forall a, steps (some a) <= c) -> steps none <= c' ->
  steps match o with Some a => some a | None => none end <= max c c'.
Proof. intros first second. destruct o as [a|]; [specialize (first a)|]; lia. Qed.

(* The same for the three sets. *)
Lemma steps_set {A} (s : set) (z w o : counted A) c c' c'' : steps z <= c -> steps w <= c' -> steps o <= c'' ->
  steps match s with InZ => z | InW => w | InO => o end <= max c (max c' c'').
Proof. destruct s; lia. Qed.

(* What a computation returns, it has from its last part. *)
Lemma result_then {A B} (m : counted A) (next : A -> counted B) b :
  result (bind m next) = Some b -> exists a, result m = Some a /\ result (next a) = Some b.
Proof. unfold bind. destruct (result m); simpl; [eauto | easy]. Qed.

Section Costs.
Context {N : numbers}.
Variable K : nat.

(* A loop of at most K passes. *)
Lemma steps_loop {A} n (start : A) body c :
  n <= K -> (forall i state, steps (body i state) <= c) -> steps (for_each n start body) <= K * (c + 1).
Proof.
  intros few each. apply Nat.le_trans with (n * (c + 1)); [clear few | nia].
  induction n as [|n IH]; cbn [for_each]; [simpl; lia|].
  eapply Nat.le_trans.
  - apply steps_then; [apply IH|]. intros.
    apply steps_then; [apply each | intros; apply (le_n 1)].
  - simpl. lia.
Qed.

(* Adds up the steps of straight-line code and simple loops. For a call it uses the lemmas of the base [costs]. *)
Create HintDb costs discriminated.
Ltac add_up :=
  cbv beta zeta;
  lazymatch goal with
  | |- steps (bind _ _) <= _ => eapply steps_then; [add_up | intros ? _; add_up]
  | |- steps (ret _) <= _ => apply (le_n 0)
  | |- steps (known _) <= _ => apply (le_n 0)
  | |- steps undefined <= _ => apply (le_n 0)
  | |- steps (step _) <= _ => apply (le_n 1)
  | |- steps (for_each _ _ _) <= _ => eapply steps_loop; [lia | intros ? ?; add_up]
  | |- steps (surely _) <= _ => unfold surely; add_up
  | |- steps (operate _ _ _) <= _ => unfold operate; add_up
  | |- steps (quotient _ _) <= _ => unfold quotient; add_up
  | |- steps (total _ _) <= _ => unfold total; add_up
  | |- steps (table _ _ _) <= _ => unfold table; add_up
  | |- steps (vector _ _) <= _ => unfold vector; add_up
  | |- steps (matrix _ _ _) <= _ => unfold matrix; add_up
  | |- steps (largest _ _ _) <= _ => unfold largest; add_up
  | |- steps (times _ _ _ _) <= _ => unfold times; add_up
  | |- steps (step_1 _ _) <= _ => unfold step_1; add_up
  | |- steps match ?x with _ => _ end <= _ =>
    first [ eapply steps_if; add_up | eapply steps_option; [intros ?|]; add_up | eapply steps_set; add_up ]
  | |- _ => solve [eauto 3 with costs nocore]
  end.

(* Each power of K is at most the next, which lets lia compare polynomials. *)
Lemma powers_rise : 1 <= K ->
  K <= K * K /\ K * K <= K * K * K /\ K * K * K <= K * K * K * K /\ K * K * K * K <= K * K * K * K * K.
Proof. intros. repeat split; repeat apply Nat.mul_le_mono_r; nia. Qed.

(* Proves a bound that is a polynomial in K. *)
Ltac count := eapply Nat.le_trans; [add_up | cbn [Nat.max Nat.add]; pose proof powers_rise; lia].

(* A search. *)
Lemma steps_first n test c : n < K -> (forall i, steps (test i) <= c) -> steps (first_with n test) <= K * (c + 1).
Proof. intros few each. apply steps_loop; [lia|]. intros. count. Qed.

(* A search for the least. *)
Lemma steps_argmin n test value c c' : n < K -> (forall i, steps (test i) <= c) -> (forall i, steps (value i) <= c') ->
  steps (argmin n test value) <= K * (c + c' + 1 + 1) + 0.
Proof.
  intros few tests values. apply steps_then; [|intros; count].
  apply steps_loop; [lia|]. intros i [(k & least)|]; count.
Qed.
Hint Extern 1 (steps (first_with _ _) <= _) => eapply steps_first; [assumption | intros ?; add_up] : costs.
Hint Extern 1 (steps (argmin _ _ _) <= _) => eapply steps_argmin; [assumption | intros ?; add_up..] : costs.

(** * The sweep *)

(* A linear solve. *)
Lemma steps_solve n L W c : n < K -> steps (solve n L W c) <= 10 * (K * K * K).
Proof.
  intros few.
  assert (one_unknown : forall A k, steps (eliminate n A k) <= 7 * (K * K)) by (intros; unfold eliminate; count).
  assert (loop : forall A, steps (for_each n A (fun k so_far => match so_far with
    Some A => if W k then eliminate n A k else ret so_far | None => ret None end)) <= K * (7 * (K * K) + 1)).
  { intros A. apply steps_loop; [lia|]. intros. count. }
  eapply Nat.le_trans; [apply steps_then; [add_up|]; intros; apply steps_then; [apply loop | intros; add_up]|].
  pose proof powers_rise. lia.
Qed.
Hint Resolve steps_solve : costs.

(* The search for a pivot solves up to n + 1 systems. *)
Lemma steps_pivot n L y q W : n < K -> steps (pivot n L y q W) <= 26 * (K * K * K * K).
Proof. intros few. unfold pivot. count. Qed.

(* Each pass of the loop solves one system. The loop ends with at most one jump. *)
Lemma steps_sweep n a b at_jump J L y passes : n < K -> (forall t q sets, steps (at_jump L y t q sets) <= J) ->
  forall t q sets, steps (sweep n a b at_jump L y passes t q sets) <= passes * (41 * (K * K * K)) + J.
Proof.
  intros few jumps. induction passes as [|passes IH]; intros t q sets; cbn [sweep]; [simpl; lia|].
  unfold step_3, next_line, on_line. count.
Qed.

(* It makes at most 2n + 1 passes. *)
Lemma steps_line_sweep n T a b at_jump J : n < K -> (forall L y t q sets, steps (at_jump L y t q sets) <= J) ->
  steps (line_sweep n T a b at_jump) <= 91 * (K * K * K * K) + J.
Proof.
  intros few jumps.
  assert (loop : forall L y t q sets,
    steps (sweep n a b at_jump L y (S (2 * n)) t q sets) <= 2 * K * (41 * (K * K * K)) + J).
  { intros. rewrite (steps_sweep n a b at_jump J) by auto. apply Nat.add_le_mono_r, Nat.mul_le_mono_r.
    lia. }
  unfold line_sweep. count.
Qed.

(* Algorithm 1. *)
Lemma steps_algorithm_1 n T a b : n < K -> steps (algorithm_1 n T a b) <= 91 * (K * K * K * K).
Proof. intros few. unfold algorithm_1. rewrite (steps_line_sweep _ _ _ _ _ 0); easy || lia. Qed.

(** * The recursion *)

Definition short (m : counted pieces) most := forall c, result m = Some c -> piece_count c <= most.

(* Joining takes a step for each piece, and keeps their number. *)
Lemma steps_join sure c : steps (join sure c) <= piece_count c /\ short (join sure c) (piece_count c).
Proof.
  induction c as [l|t l lower (quick & few)]; cbn [join piece_count]; split.
  - reflexivity.
  - now intros c [= <-].
  - eapply Nat.le_trans; [add_up | lia].
  - intros c (rest & fewer%few & [= <-])%result_then. simpl. lia.
Qed.

(* So does cutting, which may drop some. *)
Lemma steps_cut t c : steps (cut t c) <= piece_count c /\ short (cut t c) (piece_count c).
Proof.
  induction c as [l|threshold l lower (quick & few)]; cbn [cut]; split.
  - simpl. lia.
  - now intros c [= <-].
  - eapply Nat.le_trans; [add_up | cbn [piece_count]; lia].
  - intros c ([] & _ & last)%result_then; [now injection last as <- | apply few in last; simpl; lia].
Qed.

(* Each pass of the loop adds one piece. *)
Lemma sweep_short n a b at_jump most L y passes : (forall t q sets, short (at_jump L y t q sets) most) ->
  forall t q sets, short (sweep n a b at_jump L y passes t q sets) (passes + most).
Proof.
  intros jumps. induction passes as [|passes IH]; intros t q sets c; cbn [sweep]; [easy|].
  intros ([some|] & _ & rest)%result_then; [|injection rest as <-; simpl; lia].
  do 2 apply result_then in rest as (? & _ & rest).
  apply result_then in rest as ([solution|] & _ & rest); [|apply jumps in rest; lia].
  do 5 apply result_then in rest as (? & _ & rest).
  apply result_then in rest as (lower & fewer%IH & [= <-]). simpl. lia.
Qed.

(* So each level of the recursion adds at most 2K. This rough bound needs no property of the numbers. *)
Lemma recursion_short depth : forall n T a b, n < K -> short (recursive_sweep depth n T a b) (depth * (2 * K)).
Proof.
  induction depth as [|depth IH]; intros n T a b few c; cbn [recursive_sweep]; [easy|].
  unfold line_sweep. destruct (n =? 0); [intros [= <-]; simpl; lia|]. intros rest.
  do 3 apply result_then in rest as (? & _ & rest).
  apply result_then in rest as (lower & rest & [= <-]).
  apply sweep_short with (most := depth * (2 * K)) in rest; [cbn [piece_count]; lia|].
  clear rest. intros t q sets c rest.
  do 4 apply result_then in rest as (? & _ & rest).
  apply result_then in rest as (sub & fewer%IH & (whole & kept%steps_join & rest%steps_cut)%result_then); [lia|].
  eapply Nat.le_lt_trans; [apply place_bound | assumption].
Qed.

(* Each level sweeps once, and finds one pivot. *)
Lemma steps_recursion depth : depth <= K ->
  forall n T a b, n < K -> steps (recursive_sweep depth n T a b) <= depth * (128 * (K * K * K * K)).
Proof.
  induction depth as [|depth IH]; intros deep n T a b few; cbn [recursive_sweep]; [reflexivity|].
  rewrite (steps_line_sweep _ _ _ _ _ (37 * (K * K * K * K) + depth * (128 * (K * K * K * K)))); [lia | assumption |].
  intros L y t q sets. eapply Nat.le_trans.
  - apply steps_then; [now apply steps_pivot|]. intros k _. cbv zeta.
    set (m := place _ n).
    assert (smaller : m < K) by (eapply Nat.le_lt_trans; [apply place_bound | assumption]).
    do 3 (eapply steps_then; [add_up | intros ? _]).
    eapply steps_then; [apply IH; lia|]. intros sub fewer%recursion_short; [|assumption].
    assert (piece_count sub <= K * (2 * K)) by (rewrite fewer; apply Nat.mul_le_mono_r; lia).
    apply (steps_then _ _ (K * (2 * K)) (K * (2 * K))); [now rewrite (proj1 (steps_join _ _))|].
    intros whole kept%steps_join. rewrite (proj1 (steps_cut _ _)). lia.
  - cbn [Nat.max Nat.add]. pose proof powers_rise. lia.
Qed.

(* Algorithm 2. *)
Lemma steps_algorithm_2 n T a b : n < K -> steps (algorithm_2 n T a b) <= K * (128 * (K * K * K * K)).
Proof. intros few. unfold algorithm_2. rewrite steps_recursion by assumption. now apply Nat.mul_le_mono_r. Qed.

(** * Both sides, and the best price *)

(* The mirror. *)
Lemma steps_side algorithm s n T a b c : n < K -> (forall a b, steps (algorithm n T a b) <= c) ->
  steps (sweep_side algorithm s n T a b) <= c + 10 * (K * K).
Proof. intros few swept. destruct s; unfold sweep_side; count. Qed.

(* Turning a price. *)
Lemma steps_turn s p : steps (turn s p) <= 1.
Proof. destruct s; simpl; lia. Qed.

(* Turning a line. *)
Lemma steps_turn_line s n l : n < K -> steps (turn_line s n l) <= 4 * K.
Proof. intros few. destruct s; unfold turn_line; count. Qed.

(* Comparing two offers. *)
Lemma steps_better x y : steps (better x y) <= 2.
Proof. unfold better. count. Qed.
Hint Resolve steps_turn steps_turn_line steps_better : costs.

(* Reading the equilibrium at one price. *)
Lemma steps_equilibrium_at s n c p : n < K -> steps (equilibrium_at s n c p) <= piece_count c + 8 * K.
Proof.
  intros few.
  assert (search : forall u, steps (line_at c u) <= piece_count c).
  { intros u. induction c; cbn [line_at piece_count]; count. }
  unfold equilibrium_at, on_line. count.
Qed.

(* The best price. *)
Lemma steps_best_price s n offset rate T b c : n < K -> piece_count c <= 2 * K ->
  steps (best_price s n offset rate T b c) <= 100 * (K * K).
Proof.
  intros few pieces.
  assert (one_line : forall l lo hi, steps (best_on_line s n offset rate l lo hi) <= 33 * K).
  { intros. unfold best_on_line, best_of_parabola. count. }
  assert (all_lines : forall lo hi, steps (best_between s n offset rate c lo hi) <= piece_count c * (37 * K)).
  { clear pieces. induction c as [|t l lower IH]; intros; cbn [best_between piece_count]; [count|].
    eapply Nat.le_trans; [add_up | lia]. }
  assert (swept : forall far,
    steps (if s then best_between s n offset rate c zero far else best_between s n offset rate c far zero)
    <= 2 * K * (37 * K)).
  { intros far. destruct s; rewrite all_lines; now apply Nat.mul_le_mono_r. }
  pose proof (steps_equilibrium_at s n c zero few).
  eapply Nat.le_trans.
  - do 3 (eapply steps_then; [add_up | intros ? _]).
    eapply steps_then; [apply swept | intros ? _; add_up].
  - cbn [Nat.max Nat.add]. pose proof powers_rise. lia.
Qed.

(* Claim C.2's change of variables. *)
Lemma steps_rescaling n (T : nat -> nat -> number) (v offset rate : nat -> number) : n < K ->
  steps (matrix n n (fun j i => quotient (T j i) (rate i))) <= 3 * (K * K) /\
  steps (vector n (fun i => quotient (v i - offset i)%counted (rate i))) <= 3 * (K * K).
Proof. intros few. split; count. Qed.

(** * Fixed valuations *)

(* One sweep. *)
Lemma steps_sweep_fixed s n T a b : n < K -> steps (sweep_fixed s n T a b) <= 150 * (K * K * K * K * K).
Proof.
  intros few. eapply Nat.le_trans.
  - do 3 (eapply steps_then; [add_up | intros ? _]). apply steps_side; [assumption|]. intros.
    now apply steps_algorithm_2.
  - cbn [Nat.max Nat.add]. pose proof powers_rise. lia.
Qed.

(* Reading what it returns. *)
Lemma steps_read_fixed s n T a b c p : n < K -> result (sweep_fixed s n T a b) = Some c ->
  steps (equilibrium_at s n c p) <= 10 * (K * K).
Proof.
  intros few rest. rewrite steps_equilibrium_at by assumption.
  enough (piece_count c <= S n * (2 * K)) by nia.
  do 3 apply result_then in rest as (? & _ & rest).
  destruct s; [|do 2 apply result_then in rest as (? & _ & rest)]; now apply recursion_short in rest.
Qed.

(* One sweep for each tie. *)
Lemma steps_settle n T p passes : n < K ->
  forall a b, steps (settle_ties passes n T a b p) <= passes * (170 * (K * K * K * K * K)).
Proof.
  intros few. induction passes as [|passes IH]; intros a b; cbn [settle_ties]; [reflexivity|].
  eapply Nat.le_trans.
  - apply steps_then; [now apply steps_sweep_fixed|]. intros c swept.
    apply steps_then; [now apply (steps_read_fixed _ _ T a b)|]. intros q _. add_up.
  - cbn [Nat.max Nat.add]. pose proof powers_rise. lia.
Qed.

(* The equilibrium at one price. *)
Lemma steps_equilibrium_fixed s n T a b p : n < K ->
  steps (equilibrium_fixed s n T a b p) <= K * (170 * (K * K * K * K * K)).
Proof.
  intros few. destruct s; unfold equilibrium_fixed.
  - rewrite steps_settle by assumption. now apply Nat.mul_le_mono_r.
  - rewrite <- (Nat.mul_le_mono_r 1 K) by lia. eapply Nat.le_trans.
    + apply steps_then; [now apply steps_sweep_fixed|]. intros c. now apply steps_read_fixed.
    + pose proof powers_rise. lia.
Qed.

End Costs.
