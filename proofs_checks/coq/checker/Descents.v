(* A roof is a vector that no equilibrium in question passes at any higher price. A descent lowers one a few agents at a
   time. Answers to a survey make demand a staircase, and a descent follows it at the cost of the agents that move. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack Pricecert.Markets Pricecert.Lift.
From Pricecert.checker Require Import Primitives Reflect Rows Packing Positions Lifts Barriers Facts.

(** * The code *)
Open Scope Z_scope.

(* A hint: lower the roof by these batches of changes, and then go on to this price. *)
Record flight := { lowered : list batch; next_price : Q }.
Record descent := { reached : Q; roof : list Z; roof_arcs : list arc }.

(* A barrier stays one if it only falls, and those who fall are content. *)
Definition lowers_one S T (over : Z) (v : list Z) i (was : Z) :=
  (0 <=? get 0 v i) && (get 0 v i <? was) && (was <=? over) &&
  (drive_of S T over i (get 0 v i) (surplus_in S T over v i) <=? 0).

Definition lower_in_batches S (t : Q) (over : Z) (start : list Z) (batches : list batch) :=
  if upwards S then
    let T := tariff_at S t over in
    cascade (fun _ _ => 0) (fun v seen => lowers_one S T over v (fst (fst seen)) (snd (fst seen))) start
      (as_changes batches)
  else lift_in_batches S true t over start batches.

(* A flight that fails changes nothing. *)
Definition fly S (over : Z) (d : descent) (f : flight) :=
  match lower_in_batches S (reached d) over (roof d) (lowered f) with
  | Some v =>
      if (reached d <=? next_price f)%Q
      then Build_descent (next_price f) v
             (append (roof_arcs d) (flat_arc (Above (reached d)) (Build_known false true) (line_of S over v)))
      else d
  | None => d end.

(** * Its meaning *)
Open Scope R_scope.

Section Descents.
Variable P : problem.
Hypothesis Formed : well_formed P = true.
Notation G := (worst P).
Notation s := (side_of P).
Notation S := (setting_of P).

Definition is_roof u x := if goes_up s then market_barrier s G (prices P u) x else bound s G (prices P u) x.
Definition true_descent over d :=
  (forall u, Q2R (reached d) < u -> is_roof u (entry (roof d) over)) /\ Forall (true_arc P) (roof_arcs d).

(* A roof is above the extreme equilibrium. *)
Lemma roof_brackets u x : is_roof u x -> brackets P (Build_known false true) u x.
Proof.
  unfold is_roof.
  intros Roof.
  replace (Build_known false true) with (by_side S (negb (goes_up s)) (goes_up s))
    by (unfold by_side; simpl; destruct s; reflexivity).
  apply by_side_sound; [assumption| |]; destruct (goes_up s); try discriminate; intros _; [apply bound_before|];
    assumption.
Qed.

Hypothesis One : one_price S = true.

(* One batch keeps a barrier: whoever did not move has lost influence, if anything. *)
Lemma lowered_barrier t d u now next : s = Pessimistic -> (0 < d)%Z -> Q2R t < u ->
  market_barrier s G (prices P u) (entry now d) ->
  (forall i, get 0%Z next i = get 0%Z now i \/ lowers_one S (tariff_at S t d) d next i (get 0%Z now i) = true) ->
  market_barrier s G (prices P u) (entry next d).
Proof.
  intros Side D Higher [Box Held] Changes.
  assert (Each : forall i, (i < size G)%nat -> entry next d i = entry now d i \/ 0 <= entry next d i < entry now d i /\
    ~ is_keen s G (prices P u) (entry next d) i).
  { intros i Hi.
    destruct (Changes i) as [Same|Tests]; [left; unfold entry, get in *; rewrite Same; reflexivity|right].
    unfold lowers_one in Tests.
    autorewrite with tests in Tests.
    destruct Tests as [Range Content].
    assert (Stands := surplus_stands P Formed t d next i D Hi ltac:(lia)).
    assert (Falls : entry next d i < entry now d i) by (apply quotient_lt; unfold get in Range; nia).
    split; [generalize (proj1 (stands_range _ _ _ _ _ _ _ _ Stands)); lra|].
    destruct (drive_of_decides P Formed _ _ _ _ _ _ _ Stands Hi) as (drive & [Keen _] & Decides).
    { generalize (Box i Hi).
      rewrite Side; simpl; lra. }
    apply Z.le_ngt in Content.
    unfold surplus_in in Content.
    rewrite Keen in Content.
    unfold is_keen.
    rewrite (Decides _).
    unfold net_price.
    rewrite !(fun t => proj2 (one_price_describes P t i One Hi)), Side.
    simpl sign.
    intros [|[_ ?]]; lra. }
  assert (Before : before s G (entry next d) (entry now d)).
  { intros i [|[]]%Each; rewrite Side; simpl; lra. }
  split; intros i Hi; destruct (Each i Hi) as [Same|[Falls Rests]].
  - rewrite Same.
    apply Box, Hi.
  - generalize (Box i Hi); lra.
  - rewrite Same.
    apply (Rle_trans _ _ _ (response_before s G (worst_proper P Formed) _ _ _ Before i Hi)), Held, Hi.
  - apply Rnot_lt_le, Rests.
Qed.

(* So on either side, the lowered vector is a roof too. *)
Lemma lower_in_batches_sound t d start batches v u : (0 < d)%Z -> Q2R t < u ->
  lower_in_batches S t d start batches = Some v -> is_roof u (entry start d) -> is_roof u (entry v d).
Proof.
  intros D Higher.
  unfold lower_in_batches, is_roof.
  cbn [upwards setting_of].
  destruct (goes_up s) eqn:Up.
  - apply (cascade_keeps (fun v => market_barrier s G (prices P u) (entry v d))).
    intros now next.
    apply lowered_barrier; [destruct s; easy|assumption..].
  - intros Done.
    apply (lift_in_batches_sound P Formed _ _ _ _ _ _ _ D Done).
    unfold in_scope.
    destruct s; [discriminate|simpl; split; intros; lra].
Qed.

(* Each flight keeps a descent true. *)
Theorem flights_sound over flights : (0 < over)%Z -> forall d, true_descent over d ->
  true_descent over (fold_left (fun d f => fly S over d f) flights d).
Proof.
  intros Over.
  induction flights as [|f flights IH]; intros d Now; [assumption|apply IH].
  unfold fly.
  destruct (lower_in_batches _ _ _ _ _) as [v|] eqn:Lowered; [|assumption].
  destruct (_ <=? _)%Q eqn:Onwards; [apply Qle_real in Onwards|assumption].
  assert (Roof := fun u Higher => lower_in_batches_sound _ _ _ _ _ u Over Higher Lowered (proj1 Now u Higher)).
  split; cbn [reached roof roof_arcs]; [intros u Higher; apply Roof; lra|].
  apply Forall_app.
  split; [apply Now|apply Forall_cons; [|apply Forall_nil]].
  apply (flat_arc_sound P Formed _ _ _ (entry v over)); [apply line_of_real, Over|].
  intros u Higher.
  apply roof_brackets, Roof, Higher.
Qed.
End Descents.
