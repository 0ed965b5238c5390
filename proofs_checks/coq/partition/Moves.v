(* Floors and ceilings: a vector on one side of the extreme equilibrium moves towards it, an agent at a time. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
From Pricecert Require Import Spec Sums Slack Extremes Primitives Reflect NetworkSpec Entries Demand.
From Pricecert Require Import Merging Points Payments.

(** * The code *)
Open Scope Q_scope.

(* A floor rises to x / over only if the best response to [values] is that high, and a ceiling falls likewise. *)
Definition may_move (rising : bool) (b : buyer) (sp : span) (values : list Z) (over x : Z) :=
  let worth := top b values over in
  let due := share_within (spread b) (worth - lowest sp) in
  if rising then ratio x over <=? due else (due <=? ratio x over) || (0 <=? x)%Z && is_above sp worth.

(* Each move is an agent and its new entry. Moving away from the side's origin, each answers to the vector before it.
   Moving towards the origin, all answer to the final vector. *)
Definition moved (s : side) (rising : bool) (M : market) (spans : list span) (v : profile) (moves : list (Z * Z)) :=
  let over := common_denominator v in
  let changes := map (fun move => (Z.to_nat (fst move), snd move)) moves in
  if negb (forallb (fun move => is_position (length (merged M)) (fst move)) moves) then None
  else if (if rising then is_pessimistic s else negb (is_pessimistic s)) then
    cascade (fun values change =>
        if may_move rising (buyer_at (buyers M) (fst change)) (get all_prices spans (fst change)) values over
          (snd change)
        then 1%Z else 0%Z)
      (fun _ seen => (snd seen =? 1)%Z) (numerators v) (map (fun change => change :: nil) changes)
  else
    cascade (fun _ _ => 0%Z) (fun values seen => let i := fst (fst seen) in
        may_move rising (buyer_at (buyers M) i) (get all_prices spans i) values over (get 0%Z values i))
      (numerators v) (changes :: nil).

(** * Its meaning *)
Open Scope R_scope.

(* A floor precedes the equilibrium as on the pessimistic side, and a ceiling as on the optimistic side. *)
Definition direction (rising : bool) := if rising then Pessimistic else Optimistic.

Section Game.
Variables (H : game) (p : nat -> R).
Hypotheses (Ordered : ordered H) (Weights : nonnegative H).

(* The best response keeps the order of vectors. *)
Lemma response_before s x y i : (i < size H)%nat -> before s H x y ->
  sign s * best_response H p x i <= sign s * best_response H p y i.
Proof.
  intros Hi Before.
  generalize (influence_before s H x y i Weights Hi Before).
  generalize (best_response_le H p p x y i (Ordered i Hi)) (best_response_le H p p y x i (Ordered i Hi)).
  destruct s; simpl; lra.
Qed.

(* A vector of probabilities that its best response does not pass is a barrier. *)
Lemma unpassed_barrier s z : box H z -> before s H (best_response H p z) z -> barrier s H p z.
Proof.
  intros Box Unpassed.
  split; [assumption|intros i Hi].
  destruct (Req_dec (z i) (goal s)) as [|Room]; [auto|right].
  generalize (Box i Hi) (Unpassed i Hi) (Ordered i Hi).
  rewrite best_response_demand by auto.
  unfold held, drive, slack, eager.
  destruct (demand_cases (high H i - low H i) (high H i + influence H z i - p i)) as [?|[?|?]].
  all: destruct s; simpl in *; intros; (split; [nra|intros [[=] Fixed]; nra]).
Qed.

(* The extreme equilibrium q precedes v, if it does so wherever the best response to v passes v.
   For the earlier of the two vectors is a barrier. *)
Lemma partial_barrier s q v : extreme s H p q ->
  (forall i, (i < size H)%nat -> sign s * q i <= sign s * v i \/ sign s * best_response H p v i <= sign s * v i) ->
  before s H q v.
Proof.
  intros Extreme Either.
  assert (Balanced := proj1 (proj1 (extreme_before _ _ _ _) Extreme)).
  set (z i := if Rle_dec (sign s * q i) (sign s * v i) then q i else v i).
  assert (Earlier : before s H z q /\ before s H z v) by (split; intros i _; unfold z; destruct Rle_dec; lra).
  assert (Unpassed : before s H (best_response H p z) z).
  { intros i Hi.
    generalize (response_before s _ _ i Hi (proj1 Earlier)) (response_before s _ _ i Hi (proj2 Earlier)).
    rewrite <- (Balanced i Hi).
    generalize (Either i Hi).
    unfold z at 4.
    destruct Rle_dec; lra. }
  assert (Box : box H z).
  { intros i Hi.
    generalize (Unpassed i Hi) (proj1 Earlier i Hi).
    rewrite (Balanced i Hi).
    generalize (proj1 (best_response_signs H p z i (Ordered i Hi)))
      (proj1 (best_response_signs H p q i (Ordered i Hi))).
    destruct s; simpl; lra. }
  intros i Hi.
  apply Rle_trans with (sign s * z i); [|apply Earlier, Hi].
  apply (barrier_rule s H Ordered Weights p q z Extreme (unpassed_barrier s z Box Unpassed) i Hi).
Qed.
End Game.

Section Moves.
Variables (N : network) (M : market) (rising : bool) (spans : list span) (p : nat -> R) (over : Z).
Notation H := (game_of (merged M)).
Notation d := (direction rising).
Notation vector values := (probability {| numerators := values; common_denominator := over |}).
Hypotheses (Market : true_market N M) (Over : (0 < over)%Z).
(* A floor is for the lowest price of each span, and a ceiling for all its prices. *)
Hypothesis Prices : forall i, (i < size H)%nat ->
  if rising then p i = Q2R (lowest (get all_prices spans i)) else within (get all_prices spans i) (p i).
Let Ordered := network_ordered _ (merged_formed N M Market).
Let Weights := network_nonnegative _ (merged_signs N M Market).

(* A move that is allowed does not pass the best response. *)
Lemma may_move_real values x i : (i < size H)%nat ->
  may_move rising (buyer_at (buyers M) i) (get all_prices spans i) values over x = true ->
  sign d * (IZR x / IZR over) <= sign d * best_response H p (vector values) i.
Proof.
  intros Hi.
  specialize (Prices i Hi).
  unfold may_move.
  rewrite (merged_buyers N M Market), best_response_demand by auto.
  rewrite <- (top_real _ (merged_formed N M Market)) by assumption.
  cbn [numerators common_denominator].
  set (worth := top _ _ _).
  destruct rising; autorewrite with tests; cbn [direction sign].
  all: rewrite share_within_real, ratio_real, Q2R_minus, spread_real by assumption.
  - rewrite Prices.
    lra.
  - intros [Due|[Sign%IZR_le Above]].
    + generalize (demand_le (high H i - low H i) (Q2R worth - p i) (Q2R worth - Q2R (lowest (get all_prices spans i)))).
      destruct Prices.
      lra.
    + rewrite (is_above_real _ _ _ _ Above Prices) by (generalize (Ordered i Hi); lra).
      generalize (Rinv_0_lt_compat _ (IZR_lt _ _ Over)).
      unfold Rdiv.
      nra.
Qed.

(* The moves keep the vector on its side of the extreme equilibrium. *)
Lemma moved_sound s q values moves last : extreme s H p q ->
  moved s rising M spans {| numerators := values; common_denominator := over |} moves = Some last ->
  before d H (vector values) q -> before d H (vector last) q.
Proof.
  intros Extreme.
  unfold moved.
  cbn [numerators common_denominator].
  destruct (negb _); [discriminate|].
  destruct (if rising then _ else _) eqn:Away.
  - assert (Balanced := proj1 (proj1 (extreme_before _ _ _ _) Extreme)).
    apply (cascade_keeps (fun values => before d H (vector values) q)).
    intros now next Before Changes i Hi.
    destruct (Changes i) as [Same|Test]; cbn [fst snd] in *.
    2: destruct may_move eqn:Listed; [apply may_move_real in Listed; [|exact Hi]|discriminate].
    + unfold probability, get in *.
      cbn [numerators].
      rewrite Same.
      apply Before, Hi.
    + apply Rle_trans with (1 := Listed).
      rewrite (Balanced i Hi).
      apply response_before; assumption.
  - assert (Opposite : sign d = - sign s) by (destruct rising, s; simpl; lra || discriminate).
    apply (cascade_keeps (fun values => before d H (vector values) q)).
    intros now next Before Changes.
    enough (After : before s H q (vector next)).
    { intros i Hi.
      rewrite Opposite.
      specialize (After i Hi).
      lra. }
    apply (partial_barrier H p Ordered Weights); [assumption|intros i Hi].
    destruct (Changes i) as [Same|Listed%may_move_real]; [left|right|exact Hi].
    + specialize (Before i Hi).
      rewrite Opposite in Before.
      unfold probability, get in *.
      cbn [numerators common_denominator] in *.
      rewrite Same.
      lra.
    + rewrite Opposite in Listed.
      unfold probability at 2.
      unfold get in Listed.
      cbn [fst numerators common_denominator] in *.
      lra.
Qed.
End Moves.
