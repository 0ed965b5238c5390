(* The sweep that both algorithms share is right if it treats jumps rightly. So Algorithm 1 is right. *)
Require Import Reals Lra Lia.
Require Import Pricecert.Spec Pricecert.Slack Pricecert.paper.Counted Pricecert.paper.Algorithms.
Require Import Pricecert.paper.Returns Pricecert.paper.Model Pricecert.paper.Radius Pricecert.paper.Step.
Require Import Pricecert.paper.Elimination Pricecert.paper.Events.
Open Scope R_scope.

Section Sweep.
Context {M : model}.
Hypothesis widths : positive_widths.

(* The tables T, a and b are those of the game. *)
Definition describes (T : nat -> nat -> R) (a b : nat -> R) :=
  same a (low G) /\ same b (high G) /\ forall j i, (j < n)%nat -> (i < n)%nat -> T j i = weight G j i.

(* Where an agent's g lies when the sweep reaches a price, and after Step 1 there. *)
Definition on_arrival (s : set) (x : R) := match s with InZ => x <= 0 | InW => 0 <= x <= 1 | InO => 1 <= x end.
Definition after_step_1 (s : set) (x : R) := match s with InZ => x < 0 | InW => 0 <= x < 1 | InO => 1 <= x end.
Definition sorted t (sets : nat -> set) := forall i, (i < n)%nat -> after_step_1 (sets i) (g t i).

(* Step 1 moves those who are on a border. *)
Lemma step_1_right s (x : R) : on_arrival s x -> returns (step_1 s x) (fun s' => after_step_1 s' x).
Proof. destruct s; unfold step_1, on_arrival; intros range; run; intros; run; simpl; lra. Qed.

(* Then the working set is the W of Lemma 3.3. *)
Lemma working_is_W t sets i : sorted t sets -> (i < n)%nat -> working sets i = W t i.
Proof.
  intros placed Hi%placed. unfold working, W.
  destruct (sets i); simpl in Hi; repeat destruct Rlt_dec; easy || lra.
Qed.

(* An agent outside O is below 1, and one in O is at 1. *)
Lemma full_is_one t sets i : sorted t sets -> (i < n)%nat -> full sets i = true <-> curve Pessimistic t i = 1.
Proof.
  intros placed Hi. rewrite (q_cases widths) by assumption. specialize (placed i Hi).
  unfold full.
  destruct (sets i); simpl in placed; repeat destruct Rlt_dec; split; easy || lra.
Qed.

(** * Steps 2 and 3 *)

Section Piece.
Variables (t : R) (sets : nat -> set) (x gs l : nat -> R).
Hypotheses (placed : sorted t sets) (small : radius_below_one (W t)) (solution : solves (W t) y x).
Hypotheses (is_g : same gs (g t)) (is_slope : same l (slope x)).

(* e is e_min: it is positive, it is the least ratio, and there some agent reaches a border. *)
Definition is_e_min (e : R) := 0 < e /\ (forall ratio, is_ratio t x ratio -> e <= ratio) /\
  exists k, (k < n)%nat /\ (r t x e k = 0 \/ r t x e k = 1).

(* Step 3 is defined, unless all agents are at 1. *)
Lemma step_3_right : (exists i, (i < n)%nat /\ curve Pessimistic t i < 1) -> returns (step_3 n sets gs l) is_e_min.
Proof.
  intros (some & Hsome & short).
  assert (rising : forall i, (i < n)%nat -> 0 < slope x i) by (intros; now apply (slope_positive widths t)).
  set (border i := if working sets i then 1 else 0).
  unfold step_3. run.
  call (returns_argmin (fun i => full sets i = false) (fun i => (border i - g t i) / slope x i)).
  - intros i _. run. apply Bool.negb_true_iff.
  - intros i Hi _. specialize (rising i Hi). rewrite is_g, is_slope by assumption.
    unfold border. destruct (working sets i); now run.
  - exists some. split; [assumption|].
    apply Bool.not_true_is_false. rewrite (full_is_one t) by assumption. lra.
  - intros best (k & -> & Hk & open & least). run. simpl. repeat split.
    + apply Rdiv_lt_0_compat; [|auto]. specialize (placed k Hk).
      unfold border, working, full in *.
      destruct (sets k); simpl in placed; easy || lra.
    + intros ratio (i & Hi & cases). specialize (least i Hi). specialize (placed i Hi).
      unfold border at 2 in least. unfold working, full, W in *.
      destruct cases as [(in_Z & ->) | (in_W & ->)], (sets i); simpl in placed; auto; try lra.
      all: repeat destruct Rlt_dec; easy || lra.
    + exists k. split; [assumption|].
      specialize (rising k Hk). unfold r, border.
      destruct (working sets k); [right | left]; field; lra.
Qed.

(* The line is the piece of Lemma 3.3. *)
Lemma next_line_right :
  returns (next_line n sets t gs l) (fun line => forall e, same (along line (t - e)) (piece t x e)).
Proof.
  unfold next_line. run.
  apply (returns_vector (fun i => match sets i with InZ => 0 | InW => t * l i + gs i | InO => 1 end)).
  { intros i _. destruct (sets i); now run. }
  intros alpha Halpha. run.
  apply (returns_vector (fun i => if working sets i then 0 - l i else 0)).
  { intros i _. destruct (working sets i); now run. }
  intros beta Hbeta. run. intros e i Hi. specialize (placed i Hi).
  unfold along, piece, r, working in *. simpl. rewrite Halpha, Hbeta, is_g, is_slope by assumption.
  destruct (sets i); simpl in placed; repeat destruct Rlt_dec; lra.
Qed.

Variable e : R.
Hypothesis least : is_e_min e.

(* Down to e_min, that is the pessimistic equilibrium. *)
Lemma down_to_e_min e' : 0 < e' <= e -> same (curve Pessimistic (t - e')) (piece t x e').
Proof.
  intros range. apply piece_is_least; try easy.
  intros ratio large%(proj1 (proj2 least)). lra.
Qed.

(* At the next threshold, g is r(e_min). *)
Lemma next_g i : (i < n)%nat -> g (t - e) i = r t x e i.
Proof.
  intros Hi. pose proof (widths i Hi). unfold g, utility.
  rewrite (influence_ext G _ _ i (down_to_e_min e (conj (proj1 least) (Rle_refl e)))).
  fold (utility (flat (t - e)) (piece t x e) i). rewrite piece_utility by assumption.
  field. lra.
Qed.

(* So it is an event. *)
Lemma next_event : event (t - e).
Proof. destruct least as (_ & _ & k & Hk & border). exists k. now rewrite next_g. Qed.

(* No agent has passed a border on the way. *)
Lemma next_arrival i : (i < n)%nat -> on_arrival (sets i) (g (t - e) i).
Proof.
  intros Hi. rewrite next_g by assumption. destruct least as (positive & lowest & _).
  destruct (slope_positive widths t x i small solution Hi) as (_ & rising).
  assert (limited : forall gap, is_ratio t x (gap / slope x i) -> e * slope x i <= gap).
  { intros gap most%lowest. replace gap with (gap / slope x i * slope x i) by (field; lra). nra. }
  pose proof (working_is_W t sets i placed Hi) as member. specialize (placed i Hi).
  unfold r, working in *.
  destruct (sets i); simpl in *.
  - assert (e * slope x i <= 0 - g t i) by (apply limited; exists i; auto). lra.
  - assert (e * slope x i <= 1 - g t i) by (apply limited; exists i; auto). nra.
  - nra.
Qed.

End Piece.

(* Reading a line at a price. *)
Lemma on_line_right line (p : R) : returns (on_line n line p) (fun q => same q (along line p)).
Proof. apply (returns_vector (along line p)); [intros; now run | easy]. Qed.

(** * The loop *)

Variables (T : nat -> nat -> R) (a b : nat -> R).
Hypothesis described : describes T a b.
Variable at_jump : (nat -> nat -> R) -> (nat -> R) -> R -> (nat -> R) -> (nat -> set) -> counted pieces.
Hypothesis jumps_right : forall table ys t q sets,
  is_L table -> same ys y -> same q (curve Pessimistic t) -> sorted t sets -> radius_at_least_one (working sets) ->
  returns (at_jump table ys t q sets) (right_below t).

(* The tables give the widths. *)
Lemma described_width i : (i < n)%nat -> b i - a i = width i /\ 0 < width i.
Proof. intros Hi. destruct described as (-> & -> & _); auto. Qed.

(* Once all agents are at 1, they stay there. *)
Lemma all_at_one t : (forall i, (i < n)%nat -> 1 <= curve Pessimistic t i) -> right_below t (Last (level 1)).
Proof.
  intros bought. split; [easy|]. intros p cheaper i Hi.
  pose proof (curve_falls Pessimistic p t (Rlt_le _ _ cheaper) i Hi).
  pose proof (Q_range Pessimistic (flat p) i Hi).
  specialize (bought i Hi). unfold value, along. simpl. lra.
Qed.

(* The loop ends, because each pass uses up a move, and it returns the equilibrium below its price. *)
Lemma sweep_right table ys : is_L table -> same ys y -> forall passes t q sets,
  (to_come t n < passes)%nat -> same q (curve Pessimistic t) ->
  (forall i, (i < n)%nat -> on_arrival (sets i) (g t i)) ->
  returns (sweep n a b at_jump table ys passes t q sets) (right_below t).
Proof.
  intros entries is_y. induction passes as [|passes IH]; intros t q old enough is_q arrived; [lia|].
  cbn [sweep]. run.
  call (returns_first (fun i => curve Pessimistic t i < 1) (fun i => 1 <= curve Pessimistic t i)).
  { intros i Hi. rewrite is_q by assumption. now run. }
  intros [some|] short; run; [|now apply all_at_one].
  apply (returns_vector (g t)).
  { intros i Hi. destruct (described_width i Hi) as (wide & ?). run.
    apply times_right; [assumption.. |].
    rewrite wide, (L_ext _ _ i is_q), (proj1 (proj2 described)) by assumption.
    unfold g, L, utility, flat at 2. field. lra. }
  intros gs is_g. run.
  apply (returns_table (fun i s => after_step_1 s (g t i))).
  { intros i Hi. rewrite is_g by assumption. auto using step_1_right. }
  intros sets placed. run.
  call (solve_y widths table entries); [assumption|].
  intros [x|]; [intros ((on_W & equation) & stable) | now apply jumps_right].
  assert (member := fun i => working_is_W t sets i placed).
  assert (solution : solves (W t) y x) by (split; intros i Hi; rewrite <- member; auto).
  assert (small : radius_below_one (W t)).
  { intros large. apply stable. revert large.
    apply radius_subset; [assumption|]. intros i Hi. now rewrite member. }
  run. apply (returns_vector (slope x)).
  { intros i Hi. run. apply times_right; [assumption.. |]. now rewrite is_y. }
  intros l is_slope. run.
  call (step_3_right t sets x); try assumption; [exists some; tauto|].
  intros e least. run.
  call (next_line_right t sets x); try assumption.
  intros line is_piece. run.
  call on_line_right. intros q' is_q'. run.
  assert (on_the_piece : forall e', 0 < e' <= e -> same (curve Pessimistic (t - e')) (along line (t - e'))).
  { intros e' range i Hi. rewrite is_piece by assumption.
    now apply (down_to_e_min t x small solution e). }
  pose proof (next_event t x small solution e least) as moved. pose proof (proj1 least) as positive.
  call IH.
  - pose proof (event_uses_a_move widths (t - e) t moved ltac:(lra)). lia.
  - intros i Hi. rewrite is_q', on_the_piece; auto. lra.
  - now apply (next_arrival t sets x).
  - intros lower (events & right). run. split; [simpl; repeat split; auto; lra|].
    intros p cheaper. simpl. destruct Rlt_dec; [auto|].
    replace p with (t - (t - p)) by ring. apply on_the_piece. lra.
Qed.

(* From the highest value on, nobody buys. *)
Lemma nobody_above t : (forall i, (i < n)%nat -> high G i <= t) -> same (flat 0) (curve Pessimistic t).
Proof.
  intros dear. apply Q_unique. split.
  - intros i Hi. apply f_is; [assumption|]. left.
    specialize (dear i Hi). specialize (widths i Hi).
    unfold utility. rewrite influence_zero.
    unfold flat. lra.
  - intros z fixed i Hi. now apply (equilibrium_range (flat t)).
Qed.

(* The whole sweep. *)
Lemma line_sweep_right : returns (line_sweep n T a b at_jump) right_everywhere.
Proof.
  unfold line_sweep. destruct (Nat.eqb_spec n 0) as [empty | someone]; run.
  { split; [now exists 0 | intros p i; lia]. }
  destruct described as (_ & is_b & is_T).
  apply (returns_matrix (fun i j => L (unit_vector j) i)).
  { intros i j Hi Hj. destruct (described_width i Hi) as (wide & ?). run.
    now rewrite L_unit, wide, is_T. }
  intros table entries. run.
  apply (returns_vector y).
  { intros i Hi. destruct (described_width i Hi) as (wide & ?). run. now rewrite wide. }
  intros ys is_y. run.
  call (returns_largest (high G)); [intros i Hi; run; auto|].
  intros first (_ & highest & reached). run.
  assert (first_g : forall i, (i < n)%nat -> width i * g first i = high G i - first).
  { intros i Hi. rewrite <- width_g by assumption. unfold utility.
    rewrite <- (influence_ext G _ _ i (nobody_above first highest)), influence_zero. unfold flat.
    ring. }
  call (sweep_right table ys entries is_y).
  - pose proof (to_come_bound first n). lia.
  - now apply nobody_above.
  - intros i Hi. specialize (first_g i Hi). specialize (highest i Hi).
    specialize (widths i Hi). simpl. nra.
  - intros lower (events & right). run. split.
    + exists (first + 1). simpl. repeat split; [lra | | assumption].
      assert (exists k, (k < n)%nat /\ first = high G k :> R) as (k & Hk & top).
      { destruct reached as [-> | ?]; [exists O; rewrite is_b by lia; split; [lia | easy] | assumption]. }
      exists k. specialize (first_g k Hk).
      specialize (widths k Hk). split; [assumption | left; nra].
    + intros p. simpl. destruct Rlt_dec; [auto|]. intros i Hi.
      rewrite <- (nobody_above p); [unfold along, flat; simpl; ring | | assumption].
      intros j Hj%highest. lra.
Qed.

End Sweep.

(* Under diagonal dominance there is no jump, so Algorithm 1 is right. *)
Lemma algorithm_1_right {M : model} T a b : positive_widths -> diagonally_dominant -> describes T a b ->
  returns (algorithm_1 n T a b) right_everywhere.
Proof.
  intros widths dominant described. apply line_sweep_right; [assumption.. |].
  intros table ys t q sets _ _ _ _ large. now destruct (dominant_radius widths (working sets)).
Qed.
