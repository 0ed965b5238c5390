(* A position is a parameter t with a vector of probabilities, and what the checker computes from the two. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack Pricecert.Markets Pricecert.Lift.
From Pricecert.checker Require Import Primitives Reflect Rows Knots Packing.

(** * The code *)
Open Scope Z_scope.

(* At some t, and for some denominator, agent i pays (offsets i * per_offset + rates i * per_rate) / (scale * over). *)
Record tariff := { scale : Z; per_offset : Z; per_rate : Z }.
Definition tariff_at S (t : Q) (over : Z) :=
  let price := (t * inject_Z over)%Q in
  {| scale := money (charging S) * denominator price; per_offset := over * denominator price;
     per_rate := numerator price |}.
Definition charge_of S T i :=
  if one_price S then per_rate T
  else get 0 (offsets (charging S)) i * per_offset T + get 0 (rates (charging S)) i * per_rate T.

(* The worth less the price is surplus / (fine * over). *)
Definition fine_of S T i := scale T * unit_at S i.
Definition surplus_of S T i (worth : Z) := scale T * worth - unit_at S i * charge_of S T i.

(* Whether x / over is short of the goal, and whether it has left the origin. *)
Definition has_room S (over x : Z) := if upwards S then x <? over else 0 <? x.
Definition has_left S (over x : Z) := if upwards S then 0 <? x else x <? over.

(* A positive multiple of the drive. At the goal no band lies ahead, and the number means nothing. *)
Definition signed S (surplus : Z) := if upwards S then surplus else - surplus.
Definition drive_of S T (over : Z) i (x surplus : Z) := match drawn (row_at S i) with
  | None => signed S surplus
  | Some both => if has_room S over x then stair_drive (onward both) over (fine_of S T i) x surplus else -1 end.
(* Whether the agent moves on at a drive of 0. *)
Definition is_eager S (over : Z) i (x : Z) := match drawn (row_at S i) with
  | None => upwards S && (width (row_at S i) =? 0)
  | Some both => has_room S over x && takes_ties (tread_ahead (onward both) over x) end.

(* The profit of a vector at any parameter u is fixed + u * rated. *)
Record profit_line := { fixed : Q; rated : Q }.
Definition total S (coefficients : list Z) (over : Z) (v : list Z) :=
  (inject_Z (add_all (tabulate (fun i => get 0 coefficients i * get 0 v i)%Z (count S)))
   / inject_Z (money (charging S) * over))%Q.
Definition line_of S (over : Z) (v : list Z) :=
  let sold := (inject_Z (add_all (firstn (count S) v)) / inject_Z over)%Q in
  if one_price S then {| fixed := - unit_cost S * sold; rated := sold |}
  else {| fixed := total S (offsets (charging S)) over v - unit_cost S * sold;
          rated := total S (rates (charging S)) over v |}.

(* The vector is values / over. *)
Record position := { parameter : Q; over : Z; values : list Z; priced : tariff;
                     worths : list Z; surpluses : list Z; drives : list Z; line : profit_line }.
Definition value_at e i := get 0 (values e) i.
Definition surplus_at e i := get 0 (surpluses e) i.
Definition drive_at e i := get 0 (drives e) i.

Definition measure S (F : forecast) (t : Q) (over : Z) (v : list Z) := match find_worths S F over v with
  | None => None
  | Some found =>
      let T := tariff_at S t over in
      let gaps := tabulate (fun i => surplus_of S T i (get 0 found i)) (count S) in
      Some {| parameter := t; over := over; values := v; priced := T; worths := found; surpluses := gaps;
              drives := if upwards S && no_stairs S then gaps
                        else tabulate (fun i => drive_of S T over i (get 0 v i) (get 0 gaps i)) (count S);
              line := line_of S over v |} end.

(* Whether agent i is further on at b than at a. *)
Definition moves_on S a b i :=
  if upwards S then value_at a i * over b <? value_at b i * over a else value_at b i * over a <? value_at a i * over b.

(** * Its meaning *)
Open Scope R_scope.

Definition vector e := entry (values e) (over e).

Section Positions.
Variable P : problem.
Hypothesis Formed : well_formed P = true.
Notation G := (worst P).
Notation s := (side_of P).
Notation S := (setting_of P).

(* What the tests for the goal and the origin mean. *)
Lemma has_room_real d x : (0 < d)%Z -> has_room S d x = true <-> sign s * (IZR x / IZR d) < sign s * goal s.
Proof.
  intros D.
  destruct (quotient_ends x d D) as [Low High].
  unfold has_room; simpl.
  destruct s; simpl; rewrite Z.ltb_lt; [rewrite High|rewrite Low]; lra.
Qed.

Lemma has_left_real d x : (0 < d)%Z -> has_left S d x = true <-> sign s * origin s < sign s * (IZR x / IZR d).
Proof.
  intros D.
  destruct (quotient_ends x d D) as [Low High].
  unfold has_left; simpl.
  destruct s; simpl; rewrite Z.ltb_lt; [rewrite Low|rewrite High]; lra.
Qed.

(* A worth is the last buyer's own value plus the influence. *)
Lemma worth_real d v i : (0 < d)%Z -> (i < size G)%nat -> IZR (worth_of (row_at S i) d v i) =
  IZR (unit_at S i) * IZR d * (own_value G (entry v d) i + influence G (entry v d) i).
Proof.
  intros D%IZR_lt Hi.
  destruct (rows_describe P Formed i Hi) as [_ Value Influence _ _ _].
  assert (Dot : forall l, IZR (sum_of (fun e => snd e * get 0 v (fst e))%Z l) = IZR d * dot l (entry v d)).
  { induction l as [|e l IH]; simpl; [ring|].
    rewrite plus_IZR, mult_IZR, IH.
    unfold entry, get; field; lra. }
  unfold worth_of, unit_at.
  autorewrite with real.
  rewrite Dot, Influence.
  replace (IZR (get 0%Z v i)) with (IZR d * entry v d i) by (unfold entry, get; field; lra).
  generalize (f_equal (Rmult (IZR d)) (Value (entry v d))); lra.
Qed.

(* A charge is the agent's price. *)
Lemma charge_real t d i : (i < size G)%nat -> let T := tariff_at S t d in
  (0 < scale T)%Z /\ IZR (charge_of S T i) = IZR (scale T) * IZR d * prices P (Q2R t) i.
Proof.
  intros Hi.
  destruct (money_describes P) as [Money Each].
  unfold charge_of.
  cbn [tariff_at scale per_offset per_rate].
  split; [apply Z.mul_pos_pos; easy|destruct (one_price S) eqn:One].
  - destruct (one_price_describes P (Q2R t) i One Hi) as [-> ->].
    rewrite numerator_real.
    autorewrite with real; ring.
  - autorewrite with real.
    destruct (Each i Hi) as [-> ->].
    rewrite numerator_real.
    autorewrite with real.
    unfold prices; ring.
Qed.

(* The integers stand for agent i at the parameter t and the vector q. *)
Definition stands_for T d i x surplus t q :=
  is_place d (fine_of S T i) x surplus (q i) (net_price G (prices P t) q i - own_value G q i).

(* [surplus_of] gives such integers. *)
Lemma surplus_stands t d v i : (0 < d)%Z -> (i < size G)%nat -> (0 <= get 0 v i <= d)%Z -> let T := tariff_at S t d in
  stands_for T d i (get 0%Z v i) (surplus_of S T i (worth_of (row_at S i) d v i)) (Q2R t) (entry v d).
Proof.
  intros D Hi Share T.
  destruct (charge_real t d i Hi) as [Scale Charge].
  fold T in Scale, Charge; split.
  - split; [assumption|apply Z.mul_pos_pos; [assumption|apply (unit_positive _ _ _ (rows_describe P Formed i Hi))]].
  - assumption.
  - reflexivity.
  - unfold surplus_of, fine_of, net_price.
    rewrite minus_IZR, !mult_IZR, Charge, worth_real by assumption.
    ring.
Qed.

(* What they say of the agent's probability. *)
Lemma stands_range T d i x surplus t q : stands_for T d i x surplus t q ->
  0 <= q i <= 1 /\ (has_room S d x = true <-> q i <> goal s) /\ (has_left S d x = true <-> q i <> origin s).
Proof.
  intros [[D _] Share Probability _].
  assert (Box : 0 <= q i <= 1) by (rewrite Probability; apply is_share_real; [|apply andb_true_intro; split]; lia).
  rewrite has_room_real, has_left_real, <- Probability by assumption.
  destruct s; simpl; repeat split; lra.
Qed.

(* For a uniform agent, the surplus is a multiple of the paper's slack. *)
Lemma stands_uniform T d i x surplus t q : stands_for T d i x surplus t q -> (i < size G)%nat ->
  drawn (row_at S i) = None -> distribution G i = None /\ same_sign (signed S surplus) (drive s G (prices P t) q i).
Proof.
  intros [[D%IZR_lt Fine%IZR_lt] _ _ Surplus] Hi Plain.
  assert (Uniform := row_drawn _ _ _ (rows_describe P Formed i Hi)).
  rewrite Plain in Uniform.
  split; [assumption|].
  apply (same_sign_multiple _ (IZR (fine_of S T i) * IZR d)); [nra|].
  unfold own_value in Surplus.
  rewrite Uniform in Surplus.
  unfold signed, drive, slack, net_price in *.
  cbn [upwards setting_of].
  destruct s; cbn [goes_up sign]; rewrite ?opp_IZR, Surplus; ring.
Qed.

(* For an agent with stairs, they are a place on them. *)
Lemma stands_on_stairs T d i x surplus t q both : stands_for T d i x surplus t q -> (i < size G)%nat ->
  drawn (row_at S i) = Some both -> is_place d (fine_of S T i) x surplus (q i) (net_price G (prices P t) q i) /\
  true_stairs s (bands G i) (onward both) /\ true_stairs (opposite s) (bands G i) (backward both).
Proof.
  intros Place Hi Has.
  assert (Drawn := row_drawn _ _ _ (rows_describe P Formed i Hi)).
  rewrite Has in Drawn.
  split; [|apply Drawn].
  unfold stands_for, own_value in Place.
  destruct (distribution G i); [rewrite Rminus_0_r in Place; exact Place|tauto].
Qed.

(* A uniform agent is eager if its interval is a point, and ties buy. *)
Lemma uniform_eager d i x : (i < size G)%nat -> drawn (row_at S i) = None -> is_eager S d i x = true <-> eager s G i.
Proof.
  intros Hi Plain.
  destruct (rows_describe P Formed i Hi) as [Unit%IZR_lt Value _ _ _ Uniform].
  unfold is_eager, eager, own_value in *.
  rewrite Plain in *.
  rewrite Uniform in Value.
  generalize (Value (fun _ => 0)) (Value (fun _ => 1)).
  intros Top Bottom.
  rewrite andb_true_iff, Z.eqb_eq.
  cbn [upwards setting_of].
  destruct s; cbn [goes_up]; [|split; intros [[=] _]].
  split; intros [_ Point]; (split; [reflexivity|]); [|apply eq_IZR]; rewrite Point in *; nra.
Qed.

(* Short of the goal, [drive_of] and [is_eager] decide whether the agent is keen. *)
Theorem drive_of_decides T d i x surplus t q : stands_for T d i x surplus t q -> (i < size G)%nat -> q i <> goal s ->
  exists drive, same_sign (drive_of S T d i x surplus) drive /\
    decides s (bands G i) (q i) (net_price G (prices P t) q i) (is_eager S d i x = true) drive.
Proof.
  intros Stands Hi Room.
  destruct (stands_range _ _ _ _ _ _ _ Stands) as (Box & Test & _).
  unfold drive_of.
  destruct (drawn (row_at S i)) as [both|] eqn:Drawn.
  - destruct (stands_on_stairs _ _ _ _ _ _ _ _ Stands Hi Drawn) as (Place & Stairs & _).
    unfold is_eager.
    rewrite Drawn, (proj2 Test Room).
    apply stair_drive_decides; assumption.
  - destruct (stands_uniform _ _ _ _ _ _ _ Stands Hi Drawn) as [Uniform Sign].
    eexists.
    split; [exact Sign|intros x'].
    unfold urges.
    rewrite (uniform_eager d i x Hi Drawn).
    apply uniform_decides; [assumption|apply (worst_ordered P Formed i Hi)|assumption..].
Qed.

(* [total] is a weighted sum of the probabilities. *)
Lemma total_real coefficients (c : nat -> R) d v : (0 < d)%Z ->
  (forall i, (i < size G)%nat -> IZR (get 0%Z coefficients i) = IZR (money (charging S)) * c i) ->
  Q2R (total S coefficients d v) = sum (size G) (fun i => c i * entry v d i).
Proof.
  intros D%IZR_lt Scaled.
  assert (Money := IZR_lt _ _ (proj1 (money_describes P))).
  unfold total, add_all.
  rewrite Q2R_quotient; rewrite !Q2R_whole, mult_IZR; [|nra].
  rewrite sum_of_tabulate.
  unfold Rdiv.
  rewrite Rmult_comm, <- sum_scal.
  apply sum_ext.
  intros i Hi.
  rewrite mult_IZR, Scaled by assumption.
  unfold entry, get; field; lra.
Qed.

Definition true_line l q := forall u, profit G (Q2R (sale_cost P)) (prices P u) q = Q2R (fixed l) + u * Q2R (rated l).

(* [line_of] gives the profit. *)
Lemma line_of_real d v : (0 < d)%Z -> true_line (line_of S d v) (entry v d).
Proof.
  intros D u.
  unfold line_of.
  set (sold := (_ / _)%Q).
  destruct (money_describes P) as [_ Money].
  assert (Sold : Q2R sold = sum (size G) (entry v d)).
  { apply IZR_lt in D.
    unfold sold.
    rewrite Q2R_quotient; rewrite !Q2R_whole; [|lra].
    rewrite add_first_real.
    unfold Rdiv.
    rewrite Rmult_comm, <- sum_scal.
    apply sum_ext; intros.
    apply Rmult_comm. }
  destruct (one_price S) eqn:One; cbn [fixed rated]; autorewrite with real; rewrite Sold.
  - rewrite <- !sum_scal, <- sum_plus.
    apply sum_ext.
    intros i Hi.
    rewrite (proj2 (one_price_describes P u i One Hi)); simpl; ring.
  - rewrite (total_real _ _ d v D (fun i Hi => proj1 (Money i Hi))),
      (total_real _ _ d v D (fun i Hi => proj2 (Money i Hi))).
    unfold Rminus.
    rewrite Ropp_mult_distr_l, <- !sum_scal, <- !sum_plus.
    apply sum_ext; intros.
    unfold prices; simpl; ring.
Qed.

(* What holds of every position that [measure] makes. *)
Record measured (e : position) : Prop := {
  over_positive : (0 < over e)%Z;
  agents_stand : forall i, (i < size G)%nat ->
    stands_for (priced e) (over e) i (value_at e i) (surplus_at e i) (Q2R (parameter e)) (vector e);
  drives_are : forall i, (i < size G)%nat -> drive_at e i =
    drive_of S (priced e) (over e) i (value_at e i) (surplus_at e i);
  worths_are : worths e = all_worths S (over e) (values e);
  line_true : true_line (line e) (vector e) }.

(* [measure] makes a measured position of what it is given. *)
Lemma measure_sound F t d v e : true_forecast P F -> measure S F t d v = Some e ->
  measured e /\ parameter e = t /\ over e = d /\ values e = v.
Proof.
  intros Forecast.
  unfold measure.
  destruct (find_worths S F d v) as [found|] eqn:Found; [|discriminate].
  destruct (Forecast _ _ _ Found) as [(D & _ & Shares)%vector_of_shares ->].
  intros Made.
  apply (f_equal (fun o => match o with Some x => x | None => e end)) in Made.
  subst e.
  split; [split|auto]; unfold vector, value_at, surplus_at, drive_at.
  all: cbn [parameter over values priced worths surpluses drives line].
  - assumption.
  - intros i Hi.
    unfold all_worths.
    rewrite !get_tabulate by assumption.
    apply surplus_stands; auto.
  - intros i Hi.
    destruct (upwards S && no_stairs S) eqn:Plain; [|rewrite get_tabulate by assumption; reflexivity].
    apply andb_prop in Plain as [Up Plain].
    unfold drive_of, signed.
    rewrite (no_stairs_describes P i Plain Hi), Up; reflexivity.
  - reflexivity.
  - apply line_of_real, D.
Qed.

(* Its entries are probabilities. *)
Lemma in_box e : measured e -> box G (vector e).
Proof. intros E i Hi; apply (stands_range _ _ _ _ _ _ _ (agents_stand e E i Hi)). Qed.

(* [moves_on] compares two probabilities. *)
Lemma moves_on_real a b i : measured a -> measured b ->
  moves_on S a b i = true <-> sign s * vector a i < sign s * vector b i.
Proof.
  intros A%over_positive B%over_positive.
  unfold moves_on; simpl.
  destruct s; simpl; rewrite Z.ltb_lt, quotient_lt by assumption; unfold vector, entry, value_at, get; lra.
Qed.

(* A change of the parameter changes the net price in proportion to the agent's rate. *)
Lemma net_price_shift t u x i : sign s * net_price G (prices P u) x i =
  sign s * net_price G (prices P t) x i - (sign s * t - sign s * u) * Q2R (rate (agent_at P i)).
Proof. unfold net_price, prices; ring. Qed.

(* The net price is linear along a segment between two positions. *)
Lemma net_price_between l t u x y i : net_price G (prices P (t + l * (u - t))) (mix l x y) i =
  net_price G (prices P t) x i + l * (net_price G (prices P u) y i - net_price G (prices P t) x i).
Proof. unfold net_price, prices, influence; rewrite sum_mix; ring. Qed.

(* So is the drive of a uniform agent. *)
Lemma drive_between l t u x y i : drive s G (prices P (t + l * (u - t))) (mix l x y) i =
  (1 - l) * drive s G (prices P t) x i + l * drive s G (prices P u) y i.
Proof. unfold drive, slack, prices, influence; rewrite sum_mix; unfold mix; ring. Qed.
End Positions.
