(* A position is a parameter t with a vector of probabilities, and what the checker computes from the two. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack.
From Pricecert.checker Require Import Primitives Reflect Rows.

(** * The code *)
Open Scope Z_scope.

(* The vector is values / over. Its profit at any parameter u is fixed + u * rated. *)
Record position := { parameter : Q; over : Z; values : list Z; drives : list Z; fixed : Q; rated : Q }.
Definition value_at e i := get 0 (values e) i.
Definition drive_at e i := get 0 (drives e) i.
Definition row_at S i := get no_row (rows S) i.

(* A positive multiple of the drive, where t * over = price / fine. In a sweep, fine is mostly 1. *)
Definition drive_of (r : row) (over price fine : Z) (v : list Z) i :=
  fine * (base r * over - width r * get 0 v i + sum_of (fun e => snd e * get 0 v (fst e)) (sources r))
  - slope r * price.

Definition total S (coefficients : list Z) (over : Z) (v : list Z) :=
  (inject_Z (sum_of (fun z => z) (tabulate (fun i => get 0 coefficients i * get 0 v i)%Z (count S)))
   / inject_Z (money S * over))%Q.

Definition is_share (over x : Z) := (0 <=? x) && (x <=? over).
Definition measure S (t : Q) (over : Z) (v : list Z) :=
  if (0 <? over) && all_below (fun i => is_share over (get 0 v i)) (count S) then
    let price := numerator (t * inject_Z over) in
    let fine := denominator (t * inject_Z over) in
    Some {| parameter := t; over := over; values := v;
            drives := tabulate (fun i => drive_of (row_at S i) over price fine v i) (count S);
            fixed := total S (margins S) over v; rated := total S (rates S) over v |}
  else None.

(* Whether x / over is short of the goal, and whether it has left the origin. *)
Definition has_room S (over x : Z) := if upwards S then x <? over else 0 <? x.
Definition has_left S (over x : Z) := if upwards S then 0 <? x else x <? over.

(** * Its meaning *)
Open Scope R_scope.

Definition vector e := entry (values e) (over e).
Definition same_sign (z : Z) (x : R) := ((0 < z)%Z <-> 0 < x) /\ ((0 <= z)%Z <-> 0 <= x).

(* A positive multiple keeps the sign. *)
Lemma same_sign_multiple z c x : 0 < c -> IZR z = c * x -> same_sign z x.
Proof.
  intros Positive Multiple; repeat split; intros Sign.
  - apply IZR_lt in Sign; nra.
  - apply lt_IZR; nra.
  - apply IZR_le in Sign; nra.
  - apply le_IZR; nra.
Qed.

(* Integers compare as their quotients do. *)
Lemma quotient_lt x d y e : (0 < d)%Z -> (0 < e)%Z -> (x * e < y * d)%Z <-> IZR x / IZR d < IZR y / IZR e.
Proof.
  intros D%IZR_lt E%IZR_lt.
  destruct (same_sign_multiple (y * d - x * e) (IZR d * IZR e) (IZR y / IZR e - IZR x / IZR d)) as [[Left Right] _].
  - nra.
  - autorewrite with real; field; lra.
  - split; intros Less; [specialize (Left ltac:(lia)); lra|specialize (Right ltac:(lra)); lia].
Qed.

(* In particular with 0 and 1. *)
Lemma quotient_ends x d : (0 < d)%Z -> ((0 < x)%Z <-> 0 < IZR x / IZR d) /\ ((x < d)%Z <-> IZR x / IZR d < 1).
Proof.
  intros D; generalize (quotient_lt 0 1 x d Z.lt_0_1 D) (quotient_lt x d 1 1 D Z.lt_0_1).
  rewrite !Z.mul_1_r, Z.mul_0_l, Z.mul_1_l; replace (0 / 1) with 0 by lra; replace (1 / 1) with 1 by lra; auto.
Qed.

(* A share is a probability. *)
Lemma is_share_real d x : (0 < d)%Z -> is_share d x = true -> 0 <= IZR x / IZR d <= 1.
Proof.
  unfold is_share; autorewrite with tests; intros D Range; split; apply Rnot_lt_le; intros Outside.
  - generalize (proj2 (quotient_lt x d 0 1 D Z.lt_0_1) ltac:(lra)); lia.
  - generalize (proj2 (quotient_lt 1 1 x d Z.lt_0_1 D) ltac:(lra)); lia.
Qed.

Section Positions.
Variable P : problem.
Hypothesis Formed : well_formed P = true.
Notation G := (worst P).
Notation s := (side_of P).
Notation S := (setting_of P).

(* What the tests for the goal and the origin mean. *)
Lemma has_room_real d x : (0 < d)%Z -> has_room S d x = true <-> sign s * (IZR x / IZR d) < sign s * goal s.
Proof.
  intros D; destruct (quotient_ends x d D) as [Low High]; unfold has_room; simpl; unfold pessimistic.
  destruct s; rewrite Z.ltb_lt; [rewrite High|rewrite Low]; simpl; lra.
Qed.

Lemma has_left_real d x : (0 < d)%Z -> has_left S d x = true <-> sign s * origin s < sign s * (IZR x / IZR d).
Proof.
  intros D; destruct (quotient_ends x d D) as [Low High]; unfold has_left; simpl; unfold pessimistic.
  destruct s; rewrite Z.ltb_lt; [rewrite Low|rewrite High]; simpl; lra.
Qed.

(* [drive_of] has the sign of the drive. *)
Lemma drive_of_real t d v i : (0 < d)%Z -> (i < size G)%nat ->
  same_sign (drive_of (row_at S i) d (numerator (t * inject_Z d)) (denominator (t * inject_Z d)) v i)
            (drive s G (prices P (Q2R t)) (entry v d) i).
Proof.
  intros D%IZR_lt Hi; destruct (row_drive _ _ _ (rows_describe P Formed i Hi)) as (unit & Unit & Drive).
  assert (Fine := IZR_lt _ _ (denominator_positive (t * inject_Z d))).
  assert (Dot : forall l, IZR (sum_of (fun e => snd e * get 0 v (fst e))%Z l) = IZR d * dot l (entry v d)).
  { induction l as [|e l IH]; simpl; [ring|].
    rewrite plus_IZR, mult_IZR, IH; unfold entry, get; field; lra. }
  apply (same_sign_multiple _ (IZR (denominator (t * inject_Z d)) * IZR d * unit)).
  - repeat apply Rmult_lt_0_compat; assumption.
  - rewrite (Rmult_assoc _ unit), <- Drive; unfold drive_of, row_at.
    autorewrite with real; rewrite Dot, numerator_real; autorewrite with real.
    unfold entry at 2; unfold get at 3 4 5; unfold get; field; lra.
Qed.

(* What holds of every position that [measure] makes. *)
Record measured (e : position) : Prop := {
  over_positive : (0 < over e)%Z;
  in_box : box G (vector e);
  drive_signs : forall i, (i < size G)%nat ->
    same_sign (drive_at e i) (drive s G (prices P (Q2R (parameter e))) (vector e) i);
  profit_line : forall u, profit G (Q2R (sale_cost P)) (prices P u) (vector e) = Q2R (fixed e) + u * Q2R (rated e) }.

(* [total] is a weighted sum of the probabilities. *)
Lemma total_real coefficients (c : nat -> R) d v : (0 < d)%Z ->
  (forall i, (i < size G)%nat -> IZR (get 0%Z coefficients i) = IZR (money S) * c i) ->
  Q2R (total S coefficients d v) = sum (size G) (fun i => c i * entry v d i).
Proof.
  intros D%IZR_lt Scaled; assert (Money := IZR_lt _ _ (proj1 (money_describes P))).
  unfold total; rewrite Q2R_quotient; rewrite !Q2R_whole, mult_IZR; [|nra].
  rewrite sum_of_tabulate; unfold Rdiv; rewrite Rmult_comm, <- sum_scal.
  apply sum_ext; intros i Hi; rewrite mult_IZR, Scaled by assumption; unfold entry, get; field; lra.
Qed.

(* [measure] makes a measured position of what it is given. *)
Lemma measure_sound t d v e : measure S t d v = Some e -> measured e /\ parameter e = t /\ over e = d /\ values e = v.
Proof.
  unfold measure; destruct (_ && _) eqn:Tests; [|discriminate].
  intros Made; apply (f_equal (fun o => match o with Some x => x | None => e end)) in Made; subst e.
  autorewrite with tests in Tests; rewrite all_below_true in Tests; destruct Tests as [D Shares].
  split; [split|auto]; unfold vector, drive_at; cbn [parameter over values drives fixed rated].
  - assumption.
  - intros i Hi; apply is_share_real; [|apply Shares]; assumption.
  - intros i Hi; rewrite get_tabulate by assumption; apply drive_of_real; assumption.
  - intros u; destruct (money_describes P) as [_ Money].
    rewrite (total_real _ _ d v D (fun i Hi => proj1 (Money i Hi))).
    rewrite (total_real _ _ d v D (fun i Hi => proj2 (Money i Hi))).
    rewrite <- sum_scal, <- sum_plus; apply sum_ext; intros; unfold prices; ring.
Qed.

(* A change of the parameter changes the drive in proportion to the agent's rate. *)
Lemma drive_shift t u x i :
  drive s G (prices P u) x i = drive s G (prices P t) x i + (sign s * t - sign s * u) * Q2R (rate (agent_at P i)).
Proof. unfold drive, slack, prices; ring. Qed.

(* The drive is linear along a segment between two positions. *)
Lemma drive_mix l t u x y i : drive s G (prices P (t + l * (u - t))) (mix l x y) i =
  (1 - l) * drive s G (prices P t) x i + l * drive s G (prices P u) y i.
Proof. unfold drive, slack, prices, influence; rewrite sum_mix; unfold mix; ring. Qed.

(* All that a position's tests say of one agent. *)
Lemma readings e i : measured e -> (i < size G)%nat ->
  let d := drive s G (prices P (Q2R (parameter e))) (vector e) i in
  0 <= vector e i <= 1 /\ ((0 < drive_at e i)%Z <-> 0 < d) /\ ((0 <= drive_at e i)%Z <-> 0 <= d) /\
  (has_room S (over e) (value_at e i) = true <-> vector e i <> goal s) /\
  (has_left S (over e) (value_at e i) = true <-> vector e i <> origin s).
Proof.
  intros [D Box Signs _] Hi; specialize (Box i Hi); destruct (Signs i Hi) as [Keen Willing].
  refine (conj Box (conj Keen (conj Willing _))).
  rewrite has_room_real, has_left_real by assumption; change (IZR (value_at e i) / IZR (over e)) with (vector e i).
  destruct s; simpl; split; split; lra.
Qed.
End Positions.
