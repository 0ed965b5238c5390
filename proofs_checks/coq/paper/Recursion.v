(* Algorithm 2 is right: at a jump it finds a pivot, and the subproblem has fewer agents. *)
Require Import Reals Lra Lia Bool.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack Pricecert.paper.Counted Pricecert.paper.Algorithms.
Require Import Pricecert.paper.Returns Pricecert.paper.Finite Pricecert.paper.Model Pricecert.paper.Radius.
Require Import Pricecert.paper.Pivot Pricecert.paper.Subproblem.
Require Import Pricecert.paper.Elimination Pricecert.paper.Events Pricecert.paper.Sweep.
Open Scope R_scope.

(* Joining keeps the thresholds, and puts 1 on O'. *)
Lemma join_right sure (c : pieces) : returns (join sure c) (fun c' =>
  (forall P top, falling P top c -> falling P top c') /\ forall p i, value c' p i = joined sure (value c p) i).
Proof.
  assert (one_line : forall l p i, along (join_line sure l) p i = joined sure (along l p) i).
  { intros l p i. unfold along, joined. simpl. destruct (sure i); ring. }
  induction c as [l|t l lower IH]; cbn [join]; run; [now simpl|].
  call IH. intros lower' (thresholds & values). run. simpl. split.
  - intros P top (? & ? & ?). auto.
  - intros p i. destruct Rlt_dec; auto.
Qed.

(* Cutting at t keeps what is below t. *)
Lemma cut_right P (t : R) (c : pieces) : forall top, falling P top c ->
  returns (cut t c) (fun c' => falling P t c' /\ forall p, p < t -> value c' p = value c p).
Proof.
  induction c as [l|threshold l lower IH]; intros top; cbn [cut]; [intros _; now run|].
  intros (_ & holds & rest). run; intros order; run; [now simpl|].
  call (IH threshold rest). intros c' (thresholds & values). split; [assumption|].
  intros p cheaper. simpl. destruct Rlt_dec; [auto | lra].
Qed.

Section Jump.
Context {M : model}.
Hypothesis widths : positive_widths.

Variables (table : nat -> nat -> R) (ys : nat -> R) (t : R) (q : nat -> R) (sets : nat -> set).
Hypotheses (entries : is_L table) (is_y : same ys y) (is_q : same q (curve Pessimistic t)).
Hypotheses (placed : sorted t sets) (large : radius_at_least_one (working sets)).
Local Notation first_of_W := (before_agent (working sets)).

(* The search for w finds one, and the agents before it have a radius below 1. *)
Lemma search_right :
  returns (first_with n (fun w => x <- solve n table (first_of_W (S w)) ys ;; ret (if x then false else true))%counted)
    (fun found => exists w, found = Some w /\ (w < n)%nat /\
       radius_below_one (first_of_W w) /\ radius_at_least_one (first_of_W (S w))).
Proof.
  assert (up_to : forall w, (forall i, (i < w)%nat -> radius_below_one (first_of_W (S i))) ->
    radius_below_one (first_of_W w)).
  { intros [|w] earlier; [|auto]. intros (v & (empty & _) & i & Hi & positive).
    rewrite (empty i Hi) in positive; [lra | apply andb_false_r]. }
  call (returns_first (fun w => radius_at_least_one (first_of_W (S w))) (fun w => radius_below_one (first_of_W (S w)))).
  - intros w _. run. call (solve_y widths table entries); [assumption|]. intros [x|] outcome; now run.
  - intros [w|] found; [exists w; intuition|].
    destruct (up_to n found). revert large.
    apply radius_subset; [assumption|].
    intros i Hi%Nat.ltb_lt member. unfold before_agent. now rewrite member, Hi.
Qed.

(* The agent that the algorithm picks is a pivot, by Lemma 3.7. *)
Lemma pivot_right : returns (pivot n table ys q (working sets)) (fun k => (k < n)%nat /\ is_pivot t k).
Proof.
  unfold pivot. run. call search_right. intros found (w & -> & Hw & small & grown). run.
  assert (member : working sets w = true).
  { apply not_false_is_true. intros outside. apply small.
    revert grown. apply radius_subset; [assumption|].
    intros i _. rewrite before_next. destruct Nat.eq_dec; congruence. }
  assert (added : forall i, adding (first_of_W w) w i = first_of_W (S w) i).
  { intros i. now rewrite before_next, member. }
  call (solve_right widths table entries).
  { intros i Hi. rewrite entries by assumption. apply L_nonnegative; auto using unit_nonnegative. }
  intros [x|]; [intros ((on_W1 & equation) & _) | contradiction]. run.
  set (u i := if i =? w then 1 else x i : R).
  assert (quasi : quasi_eigenvector (first_of_W w) w u).
  { assert (is_u : same u (fun i => x i + 1 * unit_vector w i)).
    { intros i Hi. unfold u, unit_vector, update, flat.
      destruct Nat.eq_dec as [-> | ->%Nat.eqb_neq]; [|ring].
      rewrite Nat.eqb_refl, on_W1 by auto using not_before_itself. ring. }
    repeat split.
    - intros i Hi. unfold adding, u. destruct Nat.eq_dec as [| ->%Nat.eqb_neq]; [easy | auto].
    - unfold u. now rewrite Nat.eqb_refl.
    - intros i Hi inside. rewrite (L_ext _ _ i is_u), L_linear. unfold u.
      destruct (Nat.eqb_spec i w) as [-> | _]; [now rewrite not_before_itself in inside|].
      rewrite (equation i Hi inside), entries by assumption. ring. }
  call (returns_argmin (fun k => 0 < u k) (fun k => (1 - curve Pessimistic t k) / u k)).
  - intros k _. fold (u k). run; intros; split; easy || lra.
  - intros k Hk positive. fold (u k). run. now rewrite is_q.
  - exists w. destruct quasi as (_ & -> & _).
    split; [assumption | lra].
  - intros best (k & -> & first). run. split; [apply first|].
    refine (proj2 (lemma_3_7 widths t (first_of_W w) w Hw (not_before_itself _ _) small _ _) u k quasi first).
    + revert grown. apply radius_subset; [assumption|]. intros i _.
      now rewrite added.
    + intros i Hi. rewrite added, <- (working_is_W t sets) by assumption. now intros (? & _)%andb_prop.
Qed.

(* A subproblem has positive widths too. *)
Lemma sub_widths sure : @positive_widths (submarket sure).
Proof. intros j (wide%widths & _)%place_agent. unfold width in *. simpl. unfold agent. lra. Qed.

(* Where the subproblem gives the equilibrium, its events are events of the game. *)
Lemma sub_event sure p : same (curve Pessimistic p) (joined sure (@Q (submarket sure) Pessimistic (flat p))) ->
  @event (submarket sure) p -> event p.
Proof.
  intros agree (j & (Hi & remains & back)%place_agent & border).
  exists (agent_among sure n j). split; [assumption|].
  destruct (sub_utility sure (flat p) (flat p) (@Q (submarket sure) Pessimistic (flat p)) _ Hi remains eq_refl)
    as (same_width & same_utility).
  rewrite back in *. unfold g in *.
  rewrite same_width, same_utility in border.
  unfold utility in *. now rewrite (influence_ext G _ _ _ agree).
Qed.

Variables (T : nat -> nat -> R) (a b : nat -> R).
Hypothesis described : describes T a b.
Variable recursion : nat -> (nat -> nat -> R) -> (nat -> R) -> (nat -> R) -> counted pieces.
Hypothesis smaller_right : forall (M' : model) T' a' b', (size (@G M') < size (@G M))%nat ->
  @positive_widths M' -> @describes M' T' a' b' -> returns (recursion (size (@G M')) T' a' b') (@right_everywhere M').

(* Below the jump, the subproblem's pieces give the equilibrium, by Lemma 3.8. *)
Lemma jump_right : returns (jump recursion n T a b table ys t q sets) (right_below t).
Proof.
  destruct described as (is_a & is_b & is_T).
  unfold jump. run. call pivot_right. intros k (Hk & is_a_pivot).
  set (sure i := (i =? k) || full sets i). run.
  apply (returns_vector (gift sure)).
  { intros i Hi.
    apply (returns_total (fun j => weight G j i * if sure j then 1 else 0)); [|reflexivity].
    intros j Hj. fold (sure j). destruct (sure j); run; rewrite ?is_T by assumption; ring. }
  intros gifts is_gift. run.
  apply (returns_vector (low (subproblem sure))).
  { intros j (Hi & _)%place_agent. run. now rewrite is_a, is_gift. }
  intros a' is_a'. run.
  apply (returns_vector (high (subproblem sure))).
  { intros j (Hi & _)%place_agent. run. now rewrite is_b, is_gift. }
  intros b' is_b'. run.
  call (smaller_right (submarket sure)).
  - apply (proj2 (place_bound sure n) k Hk). unfold sure.
    now rewrite Nat.eqb_refl.
  - apply sub_widths.
  - repeat split; [assumption.. |]. intros j i (Hj & _)%place_agent (Hi & _)%place_agent.
    now apply is_T.
  - intros sub ((top & events) & right). run.
    assert (agree : forall p, p < t ->
      same (curve Pessimistic p) (joined sure (@Q (submarket sure) Pessimistic (flat p)))).
    { apply below_jump. intros i Hi [->%Nat.eqb_eq | bought]%orb_prop; [now right | left].
      now apply (full_is_one widths t sets). }
    call join_right. intros whole (thresholds & values).
    call (cut_right _ t whole top (thresholds _ _ events)). intros lower (sub_events & kept). split.
    + revert sub_events. apply falling_weaken. intros p cheaper.
      now apply sub_event, agree.
    + intros p cheaper i Hi. rewrite kept, values, agree by assumption.
      unfold joined. destruct (sure i) eqn:remains; [reflexivity|].
      now apply right, agent_place.
Qed.

End Jump.

(* The recursion needs no more depth than there are agents. *)
Lemma recursive_sweep_right depth : forall (M : model) T a b, (n < depth)%nat -> positive_widths -> describes T a b ->
  returns (recursive_sweep depth n T a b) right_everywhere.
Proof.
  induction depth as [|depth IH]; intros M T a b deep widths described; [lia|].
  apply line_sweep_right; [assumption.. |].
  intros. apply jump_right; try assumption.
  intros. apply IH; [lia | assumption..].
Qed.

(* Algorithm 2 is right. *)
Lemma algorithm_2_right {M : model} T a b : positive_widths -> describes T a b ->
  returns (algorithm_2 n T a b) right_everywhere.
Proof. apply recursive_sweep_right, le_n. Qed.
