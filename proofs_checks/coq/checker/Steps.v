(* The checker's state, and the steps that hints may ask for. A step that fails proves nothing, and does no harm. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack Pricecert.Markets Pricecert.Lift.
From Pricecert.checker Require Import Primitives Reflect Rows Packing Positions Lifts Barriers Facts Descents.

(** * The code *)
Open Scope Q_scope.

(* With [bounding], the vector of [here] is a bound at and past its parameter; with [past] too, only past it. *)
Record state := { here : position; bounding : bool; past : bool; latest : fact; arcs : list arc; ahead : forecast }.

Inductive step :=
| Restart (t : Q) (over : Z)                               (* go to the origin at t *)
| Move (t : Q) (over : Z) (values ranks : list Z)          (* go anywhere; if t changes, note the segment *)
| Cascade (batches : list batch)                           (* lift a few agents at a time *)
| Descend (flights : list flight)                          (* lower a few agents at a time, as the price rises *)
| Foresee (bits : Z) (vectors : list (Z * list Z))         (* work ahead for the vectors of the next moves *)
| Pass                                                     (* keep the bound only past t *)
| NoteHere | NoteAhead | NoteBehind.                       (* note what the vector is at t, or on a ray from t *)

Definition at_origin S F t over := measure S F t over (tabulate (fun _ => if upwards S then 0%Z else over) (count S)).
Definition start S := match at_origin S no_forecast 0 1 with
  | Some e => Some (Build_state e true false (Flat (At 0) e (Build_known false false)) nil no_forecast)
  | None => None end.

Definition go now e bounding past := Build_state e bounding past (latest now) (arcs now) (ahead now).
Definition note now f := Build_state (here now) (bounding now) (past now) f (append (arcs now) (arc_of f)) (ahead now).
Definition note_flat S now s (is_bound is_barrier : bool) :=
  note now (Flat s (here now) (by_side S is_bound is_barrier)).

Definition move S now b ranks :=
  let a := here now in
  let onwards := if upwards S then parameter b <=? parameter a else parameter a <=? parameter b in
  let lifted := bounding now && onwards && may_lift S (past now) a b ranks in
  if parameter a =? parameter b then go now b lifted (past now)
  else note (go now b lifted false) (Sloped a b (by_side S lifted (barrier_between S a b))).

Definition descend S now (flights : list flight) :=
  let e := here now in
  if one_price S && if upwards S then barrier_behind S e else bounding now then
    let last := fold_left (fun d f => fly S (over e) d f) flights (Build_descent (parameter e) (values e) nil) in
    match measure S (ahead now) (reached last) (over e) (roof last) with
    | Some b => Build_state b (negb (upwards S)) true (latest now) (arcs now ++ roof_arcs last) (ahead now)
    | None => now end
  else now.

Definition advance S now (x : step) :=
  let e := here now in
  let t := parameter e in
  match x with
  | Restart u over => match at_origin S (ahead now) u over with Some b => go now b true false | None => now end
  | Move u over values ranks => 
      match measure S (ahead now) u over values with Some b => move S now b ranks | None => now end
  | Cascade batches => match lift_in_batches S (past now) t (over e) (values e) batches with
      | Some lifted => match measure S (ahead now) t (over e) lifted with
          | Some b => go now b (bounding now) (past now)
          | None => now end
      | None => now end
  | Descend flights => descend S now flights
  | Foresee bits vectors => Build_state e (bounding now) (past now) (latest now) (arcs now) (foresee S bits vectors)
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
  arcs_true : Forall (true_arc P) (arcs now);
  ahead_true : true_forecast P (ahead now) }.

(* The origin is a bound at every parameter. *)
Lemma at_origin_sound F t d e : true_forecast P F -> at_origin S F t d = Some e -> measured P e /\ bounds false e.
Proof.
  intros Forecast (E & _ & Over & Values)%(measure_sound P Formed _ _ _ _ _ Forecast).
  split; [assumption|intros u _].
  apply (bound_ext _ _ _ (fun _ => origin s)); [intros i Hi|apply origin_bound, worst_proper, Formed].
  assert (D := IZR_lt _ _ (over_positive P e E)).
  unfold vector, entry.
  rewrite Values, Over in *.
  fold (get 0%Z (tabulate (fun _ => if upwards S then 0%Z else d) (count S)) i).
  rewrite get_tabulate by assumption.
  simpl.
  destruct s; simpl; field; lra.
Qed.

(* The first state is true. *)
Lemma start_sound now : start S = Some now -> true_state now.
Proof.
  unfold start.
  destruct (at_origin S no_forecast 0 1) as [e|] eqn:Origin; [intros [= <-]|discriminate].
  destruct (at_origin_sound _ _ _ _ (no_forecast_true P Formed) Origin) as [E Bounds].
  split; simpl; auto using no_forecast_true.
  split; [assumption|split; discriminate].
Qed.

(* A state may take any measured position, and call it a bound if it is one. *)
Lemma go_sound now e b p : true_state now -> measured P e -> (b = true -> bounds p e) -> true_state (go now e b p).
Proof. intros [] E Bounds; split; assumption. Qed.

(* A state may note any true fact. *)
Lemma note_sound now f : true_state now -> true_fact P f -> true_state (note now f).
Proof.
  intros [] Fact; split; try assumption.
  apply Forall_app.
  auto using arc_of_sound.
Qed.

(* In particular, what its own vector is on a stretch. *)
Lemma note_flat_sound now stretch is_bound is_barrier : true_state now -> (forall u, inside stretch u ->
    (is_bound = true -> forall q, outcome P G u q -> before s G (vector (here now)) q) /\
    (is_barrier = true -> market_barrier s G (prices P u) (vector (here now)))) ->
  true_state (note_flat S now stretch is_bound is_barrier).
Proof.
  intros Now Each.
  apply note_sound; [assumption|split; [apply Now|intros u Inside]].
  apply by_side_sound; [assumption|apply Each, Inside..].
Qed.

(* A move is checked by the lift rule. If t changes, its segment is checked as a barrier too. *)
Lemma move_sound now b ranks : true_state now -> measured P b -> true_state (move S now b ranks).
Proof.
  intros Now B.
  assert (A := here_measured now Now).
  unfold move.
  set (a := here now) in *.
  set (lifted := _ && _ && _).
  set (t := Q2R (parameter a)).
  set (t' := Q2R (parameter b)).
  assert (Lifted : lifted = true -> sign s * t' <= sign s * t /\ forall l u, 0 <= l <= 1 ->
    in_scope P (past now) t u -> sign s * u <= sign s * (t + l * (t' - t)) ->
      bound s G (prices P u) (mix l (vector a) (vector b))).
  { intros [[Bounding Onwards]%andb_prop Lift]%andb_prop; split.
    - revert Onwards.
      unfold t, t'; simpl.
      destruct s; simpl; rewrite Qle_real; lra.
    - intros l u Share Scope Behind.
      apply (may_lift_sound P Formed (past now) a b ranks); try assumption.
      apply (here_bounds now Now); assumption. }
  assert (Arrives : forall p, bound s G p (mix 1 (vector a) (vector b)) -> bound s G p (vector b)).
  { intros p.
    apply bound_ext; intros.
    unfold mix; ring. }
  clearbody lifted; destruct (parameter a =? parameter b)%Q eqn:Same.
  - (* A lift. *)
    apply Qeq_real in Same.
    fold t t' in Same.
    apply go_sound; [assumption..|intros [_ Way]%Lifted u Scope].
    fold t' in Scope.
    rewrite <- Same in *.
    apply Arrives, Way; [lra|assumption|destruct Scope; lra].
  - (* A piece or a span. *)
    rewrite <- not_true_iff_false, Qeq_real in Same.
    fold t t' in Same.
    assert (Strict : sign s * t' <= sign s * t -> sign s * t' < sign s * t) by (destruct s; simpl; lra).
    apply note_sound; [apply go_sound; [assumption..|]|refine (conj A (conj B (conj Same _)))].
    + intros [Onwards%Strict Way]%Lifted u [Scope _].
      fold t' in Scope.
      apply Arrives, Way; [|split; intros|]; lra.
    + intros l Share.
      apply by_side_sound; [assumption| |intros; apply barrier_between_sound; assumption].
      intros [Onwards%Strict Way]%Lifted.
      fold t t'.
      apply bound_before, Way; [|split; intros|]; nra.
Qed.

(* A descent starts from a roof, and ends at one. *)
Lemma descend_sound now flights : true_state now -> true_state (descend S now flights).
Proof.
  intros Now.
  assert (E := here_measured now Now).
  unfold descend.
  destruct (_ && _) eqn:Tests; [apply andb_prop in Tests as [One Roof]|assumption].
  set (last := fold_left _ _ _).
  assert (Last : true_descent P (over (here now)) last).
  { apply flights_sound; [assumption..|apply E|split; [intros u Higher|constructor]].
    cbn [reached roof upwards setting_of] in *.
    generalize (barrier_behind_sound P Formed _ u E) (here_bounds now Now).
    unfold bounds, in_scope, is_roof.
    destruct s; simpl; intros Barrier Bound.
    - apply Barrier; [assumption|lra].
    - apply Bound; [assumption|split; intros; lra]. }
  destruct (measure _ _ _ _ _) as [b|] eqn:B; [|assumption].
  apply (measure_sound P Formed) in B as (B & Same & Over & Values); [|apply Now].
  split; cbn [here bounding past latest arcs ahead]; try (assumption || apply Now).
  - intros Down u [_ Past].
    generalize (proj1 Last u) (Past eq_refl).
    unfold vector, is_roof.
    rewrite Same, Over, Values.
    cbn [upwards setting_of] in Down.
    destruct s; [discriminate|simpl; intros Bound Higher; apply Bound; lra].
  - apply Forall_app.
    split; [apply Now|apply Last].
Qed.

(* Which ray is ahead depends on the side. *)
Lemma rays t u : (inside (if upwards S then Below t else Above t) u -> sign s * u < sign s * Q2R t) /\
                 (inside (if upwards S then Above t else Below t) u -> sign s * Q2R t < sign s * u).
Proof. simpl; destruct s; simpl; lra. Qed.

(* Every step keeps the invariant. *)
Theorem advance_sound now x : true_state now -> true_state (advance S now x).
Proof.
  intros Now.
  assert (E := here_measured now Now).
  assert (Bounds := here_bounds now Now).
  assert (Forecast := ahead_true now Now).
  assert (Here : bounding now && negb (past now) = true ->
    bound s G (prices P (Q2R (parameter (here now)))) (vector (here now))).
  { autorewrite with tests.
    intros [Bounding Present].
    apply Bounds; [assumption|split; [lra|contradiction]]. }
  destruct x as [t d|t d v ranks|batches|flights|bits vectors| | | |]; cbn [advance].
  - destruct (at_origin S _ t d) as [b|] eqn:Origin; [|assumption].
    destruct (at_origin_sound _ _ _ _ Forecast Origin).
    apply go_sound; auto.
  - destruct (measure S _ t d v) as [b|] eqn:B; [|assumption].
    apply move_sound; [assumption|apply (measure_sound P Formed _ _ _ _ _ Forecast B)].
  - destruct (lift_in_batches _ _ _ _ _ _) as [v|] eqn:Lift; [|assumption].
    destruct (measure _ _ _ _ _) as [b|] eqn:B; [|assumption].
    apply (measure_sound P Formed _ _ _ _ _ Forecast) in B as (B & Same & Over & Values).
    apply go_sound; [assumption..|intros Bounding u].
    unfold vector.
    rewrite Same, Over, Values.
    intros Scope.
    apply (lift_in_batches_sound P Formed _ _ _ _ _ _ _ (over_positive P _ E) Lift Scope), Bounds; assumption.
  - apply descend_sound, Now.
  - destruct Now; split; try assumption.
    apply foresee_true, Formed.
  - apply go_sound; [assumption..|intros Bounding u [Scope Past]].
    apply Bounds; [assumption|split; auto].
  - apply note_flat_sound; [assumption|cbn [inside]; intros u ->; split].
    + intros Bound%Here.
      apply bound_before, Bound.
    + apply barrier_here_sound; assumption.
  - apply note_flat_sound; [assumption|intros u Ahead%rays; split].
    + intros Bounding.
      apply bound_before, Bounds; [assumption|split; intros; lra].
    + apply barrier_ahead_sound; assumption.
  - apply note_flat_sound; [assumption|intros u Behind%rays; split; [|intros; apply barrier_behind_sound; assumption]].
    intros [[[Bound%Here Far]%andb_prop Fence]%andb_prop Payers]%andb_prop q Outcome.
    apply (extreme_behind P Formed _ u); try assumption.
    apply (market_barrier_rule s G (worst_proper P Formed) _ _ _ Outcome).
    apply barrier_behind_sound; assumption.
Qed.
End Steps.
