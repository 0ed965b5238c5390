(* The checker's state, and the steps that hints may ask for. A step that fails proves nothing, and does no harm. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack Pricecert.Extremes Pricecert.Lift.
From Pricecert.checker Require Import Primitives Reflect Rows Positions Lifts Barriers Facts.

(** * The code *)
Open Scope Q_scope.

(* With [bounding], the vector of [here] is a bound at and past its parameter; with [past] too, only past it. *)
Record state := { here : position; bounding : bool; past : bool; latest : fact; arcs : list arc }.

Inductive step :=
| Restart (t : Q) (over : Z)                               (* go to the origin at t *)
| Move (t : Q) (over : Z) (values ranks : list Z)          (* go anywhere; if t changes, note the segment *)
| Cascade (batches : list (list (Z * Z)))                  (* lift a few agents at a time *)
| Pass                                                     (* keep the bound only past t *)
| NoteHere | NoteAhead | NoteBehind.                       (* note what the vector is at t, or on a ray from t *)

Definition at_origin S t over := measure S t over (tabulate (fun _ => if upwards S then 0%Z else over) (count S)).
Definition start S := match at_origin S 0 1 with
  | Some e => Some (Build_state e true false (Flat (At 0) e (Build_known false false)) nil)
  | None => None end.

Definition go now e bounding past := Build_state e bounding past (latest now) (arcs now).
Definition note now f := Build_state (here now) (bounding now) (past now) f (append (arcs now) (arc_of f)).
Definition note_flat S now s (is_bound is_barrier : bool) :=
  note now (Flat s (here now) (by_side S is_bound is_barrier)).

Definition move S now b ranks :=
  let a := here now in
  let onwards := if upwards S then parameter b <=? parameter a else parameter a <=? parameter b in
  let lifted := bounding now && onwards && may_lift S (past now) a b ranks in
  if parameter a =? parameter b then go now b lifted (past now)
  else note (go now b lifted false) (Sloped a b (by_side S lifted (barrier_between S a b))).

Definition advance S now (x : step) :=
  let e := here now in
  let t := parameter e in
  match x with
  | Restart u over => match at_origin S u over with Some b => go now b true false | None => now end
  | Move u over values ranks => match measure S u over values with Some b => move S now b ranks | None => now end
  | Cascade batches => match lift_in_batches S (past now) e batches with
      | Some values => match measure S t (over e) values with
          | Some b => go now b (bounding now) (past now)
          | None => now end
      | None => now end
  | Pass => go now e (bounding now) true
  | NoteHere => note_flat S now (At t) (bounding now && negb (past now)) (barrier_here S e)
  | NoteAhead => note_flat S now (if upwards S then Below t else Above t) (bounding now) (barrier_ahead S e)
  | NoteBehind => let is_barrier := barrier_behind S e in
      note_flat S now (if upwards S then Above t else Below t)
        (bounding now && negb (past now) && is_barrier && barrier_here S e && payers_at_origin S e) is_barrier
  end.

(** * Its meaning *)
Open Scope R_scope.

Section Steps.
Variable P : problem.
Hypothesis Formed : well_formed P = true.
Notation G := (worst P).
Notation s := (side_of P).
Notation S := (setting_of P).

Definition bounds past e := forall u, in_scope P past (Q2R (parameter e)) u -> bound s G (prices P u) (vector e).

(* The invariant. *)
Record true_state now : Prop := {
  here_measured : measured P (here now);
  here_bounds : bounding now = true -> bounds (past now) (here now);
  latest_true : true_fact P (latest now);
  arcs_true : Forall (true_arc P) (arcs now) }.

(* Only the entries of agents matter. *)
Lemma bound_ext p x y : (forall i, (i < size G)%nat -> x i = y i) -> bound s G p x -> bound s G p y.
Proof. intros Same Bound z Equilibrium i Hi; rewrite <- Same by assumption; apply Bound; assumption. Qed.

(* The origin is a bound at every parameter. *)
Lemma at_origin_sound t d e : at_origin S t d = Some e -> measured P e /\ bounds false e.
Proof.
  intros (E & _ & Over & Values)%(measure_sound P Formed); split; [assumption|intros u _].
  apply (bound_ext _ (fun _ => origin s)); [intros i Hi|apply origin_bound, worst_ordered, Formed].
  assert (D := IZR_lt _ _ (over_positive P e E)); unfold vector, entry; rewrite Values, Over in *.
  fold (get 0%Z (tabulate (fun _ => if upwards S then 0%Z else d) (count S)) i); rewrite get_tabulate by assumption.
  simpl; unfold pessimistic; destruct s; simpl; field; lra.
Qed.

(* The first state is true. *)
Lemma start_sound now : start S = Some now -> true_state now.
Proof.
  unfold start; destruct (at_origin S 0 1) as [e|] eqn:Origin; [intros [= <-]|discriminate].
  destruct (at_origin_sound _ _ _ Origin) as [E Bounds]; split; simpl; auto.
  split; [assumption|split; discriminate].
Qed.

(* A state may take any measured position, and call it a bound if it is one. *)
Lemma go_sound now e b p : true_state now -> measured P e -> (b = true -> bounds p e) -> true_state (go now e b p).
Proof. intros [] E Bounds; split; assumption. Qed.

(* A state may note any true fact. *)
Lemma note_sound now f : true_state now -> true_fact P f -> true_state (note now f).
Proof.
  intros [] Fact; split; try assumption.
  apply Forall_app; auto using arc_of_sound.
Qed.

(* In particular, what its own vector is on a stretch. *)
Lemma note_flat_sound now stretch is_bound is_barrier : true_state now -> (forall u, inside stretch u ->
    (is_bound = true -> forall q, outcome P G u q -> before s G (vector (here now)) q) /\
    (is_barrier = true -> barrier s G (prices P u) (vector (here now)))) ->
  true_state (note_flat S now stretch is_bound is_barrier).
Proof.
  intros Now Each; apply note_sound; [assumption|split; [apply Now|intros u Inside]].
  apply by_side_sound; [assumption|apply Each, Inside..].
Qed.

(* A move is checked by the lift rule. If t changes, its segment is checked as a barrier too. *)
Lemma move_sound now b ranks : true_state now -> measured P b -> true_state (move S now b ranks).
Proof.
  intros Now B; assert (A := here_measured now Now); unfold move.
  set (a := here now) in *; set (lifted := _ && _ && _); set (t := Q2R (parameter a)); set (t' := Q2R (parameter b)).
  assert (Lifted : lifted = true -> sign s * t' <= sign s * t /\ forall l u, 0 <= l <= 1 -> in_scope P (past now) t u ->
    sign s * u <= sign s * (t + l * (t' - t)) -> bound s G (prices P u) (mix l (vector a) (vector b))).
  { intros [[Bounding Onwards]%andb_prop Lift]%andb_prop; split.
    - revert Onwards; unfold t, t'; simpl; unfold pessimistic; destruct s; rewrite Qle_real; simpl; lra.
    - intros l u Share Scope Behind; apply (may_lift_sound P Formed (past now) a b ranks); try assumption.
      apply (here_bounds now Now); assumption. }
  assert (Arrives : forall p, bound s G p (mix 1 (vector a) (vector b)) -> bound s G p (vector b)).
  { intros p; apply bound_ext; intros; unfold mix; ring. }
  clearbody lifted; destruct (parameter a =? parameter b)%Q eqn:Same.
  - (* A lift. *)
    apply Qeq_real in Same; fold t t' in Same; apply go_sound; [assumption..|intros [_ Way]%Lifted u Scope].
    fold t' in Scope; rewrite <- Same in *; apply Arrives, Way; [lra|assumption|destruct Scope; lra].
  - (* A piece or a span. *)
    rewrite <- not_true_iff_false, Qeq_real in Same; fold t t' in Same.
    assert (Strict : sign s * t' <= sign s * t -> sign s * t' < sign s * t) by (destruct s; simpl; lra).
    apply note_sound; [apply go_sound; [assumption..|]|refine (conj A (conj B (conj Same _)))].
    + intros [Onwards%Strict Way]%Lifted u [Scope _]; fold t' in Scope.
      apply Arrives, Way; [|split; intros|]; lra.
    + intros l Share; apply by_side_sound; [assumption| |intros; apply barrier_between_sound; assumption].
      intros [Onwards%Strict Way]%Lifted; fold t t'; apply bound_before, Way; [|split; intros|]; nra.
Qed.

(* Which ray is ahead depends on the side. *)
Lemma rays t u : (inside (if upwards S then Below t else Above t) u -> sign s * u < sign s * Q2R t) /\
                 (inside (if upwards S then Above t else Below t) u -> sign s * Q2R t < sign s * u).
Proof. simpl; unfold pessimistic; destruct s; simpl; lra. Qed.

(* Every step keeps the invariant. *)
Theorem advance_sound now x : true_state now -> true_state (advance S now x).
Proof.
  intros Now; assert (E := here_measured now Now); assert (Bounds := here_bounds now Now).
  assert (Here : bounding now && negb (past now) = true ->
                 bound s G (prices P (Q2R (parameter (here now)))) (vector (here now))).
  { autorewrite with tests; intros [Bounding Present]; apply Bounds; [assumption|split; [lra|contradiction]]. }
  destruct x as [t d|t d v ranks|batches| | | |]; cbn [advance].
  - destruct (at_origin S t d) as [b|] eqn:Origin; [|assumption].
    destruct (at_origin_sound _ _ _ Origin); apply go_sound; auto.
  - destruct (measure S t d v) as [b|] eqn:B; [|assumption].
    apply move_sound; [assumption|apply (measure_sound P Formed _ _ _ _ B)].
  - destruct (lift_in_batches _ _ _ _) as [v|] eqn:Lift; [|assumption].
    destruct (measure _ _ _ _) as [b|] eqn:B; [|assumption].
    apply (measure_sound P Formed) in B as (B & Same & Over & Values).
    apply go_sound; [assumption..|intros Bounding u]; unfold vector; rewrite Same, Over, Values; intros Scope.
    apply (lift_in_batches_sound P Formed _ _ _ _ _ E Lift Scope), Bounds; assumption.
  - apply go_sound; [assumption..|intros Bounding u [Scope Past]].
    apply Bounds; [assumption|split; auto].
  - apply note_flat_sound; [assumption|cbn [inside]; intros u ->; split].
    + intros Bound%Here; apply bound_before, Bound.
    + apply barrier_here_sound; assumption.
  - apply note_flat_sound; [assumption|intros u Ahead%rays; split].
    + intros Bounding; apply bound_before, Bounds; [assumption|split; intros; lra].
    + apply barrier_ahead_sound; assumption.
  - apply note_flat_sound; [assumption|intros u Behind%rays; split; [|intros; apply barrier_behind_sound; assumption]].
    intros [[[Bound%Here Far]%andb_prop Fence]%andb_prop Payers]%andb_prop q Outcome.
    apply (extreme_behind P Formed _ u); try assumption.
    apply (barrier_rule s G (worst_ordered P Formed) (worst_nonnegative P Formed) _ _ _ Outcome).
    apply barrier_behind_sound; assumption.
Qed.
End Steps.
