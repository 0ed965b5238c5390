(* From the problem to integers. Each agent has a row, which no price enters, so one set of rows serves all prices. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack.
From Pricecert.checker Require Import Primitives Reflect.
From Pricecert.checker Require Export Wholes Stairs Errors.

(** * The code *)
Open Scope Z_scope.

(* The stairs of a distribution, towards the side's goal and away from it. *)
Record both_stairs := { onward : stairs; backward : stairs }.

(* The worth of a purchase to the agent's last buyer, times [row_unit], is best_value - width * (its own entry) + the
   weighted entries of its sources. It is at most [fullest]. If the agent has stairs, they hold its values instead. *)
Record row := { row_unit : Z; best_value : Z; width : Z; sources : list (nat * Z); fullest : Z;
                drawn : option both_stairs }.
Definition no_row := Build_row 0 0 0 nil 0 None.

Definition both_stairs_of (up : bool) (values : Q) (stated : list stated_band) :=
  {| onward := stairs_of up values (in_order up stated);
     backward := stairs_of (negb up) values (in_order (negb up) stated) |}.

(* Each value is multiplied by values / over, and each weight by weights / over. *)
Definition row_of (values weights over : Z) (all_stairs : list both_stairs) (a : agent) :=
  let common := Z.lcm (Z.lcm (denominator (stated_low a)) (denominator (stated_high a)))
                      (lcm_of (fun e => denominator (snd e)) (inflow a)) in
  let value_scale := match drawn_from a with Some _ => 0 | None => values end * common in
  let weight_scale := weights * common in
  let high := whole value_scale (stated_high a) in
  let gains := map (fun e => (Z.abs_nat (fst e), whole weight_scale (snd e))) (inflow a) in
  {| row_unit := over * common; best_value := high; width := high - whole value_scale (stated_low a);
     sources := gains; fullest := high + sum_of (fun e => snd e) gains;
     drawn := match drawn_from a with
              | Some k => Some (get (both_stairs_of true 0 nil) all_stairs (Z.to_nat k))
              | None => None end |}.

(* The row of each agent that passes the test. *)
Definition rows_if (test : agent -> bool) (P : problem) :=
  let values := (1 - value_error P)%Q in
  let weights := (1 - weight_error P)%Q in
  let all_stairs := map (fun stated => both_stairs_of (goes_up (side_of P)) values stated) (distributions P) in
  let value_factor := numerator values * denominator weights in
  let weight_factor := numerator weights * denominator values in
  let over := denominator values * denominator weights in
  map (fun a => if test a then row_of value_factor weight_factor over all_stairs a else no_row) (agents P).
Definition rows_of (P : problem) := rows_if (fun _ => true) P.

(* At t, agent i pays (offsets i + t * rates i) / money. With [one_price], that is t. *)
Record charges := { offsets : list Z; rates : list Z; money : Z; same_for_all : bool }.

Definition charges_of (stated_offsets stated_rates : list Q) :=
  let unit := Z.lcm (lcm_of (fun q => denominator q) stated_offsets) (lcm_of (fun q => denominator q) stated_rates) in
  let whole_offsets := map (fun q => whole unit q) stated_offsets in
  let whole_rates := map (fun q => whole unit q) stated_rates in
  {| offsets := whole_offsets; rates := whole_rates; money := unit;
     same_for_all := (unit =? 1) && forallb (fun z => z =? 0) whole_offsets && forallb (fun z => z =? 1) whole_rates |}.

Record setting := { count : nat; rows : list row; upwards : bool; no_stairs : bool; charging : charges;
                    unit_cost : Q; least_choice : Q; greatest_choice : option Q }.
Definition row_at S i := get no_row (rows S) i.
Definition unit_at S i := row_unit (row_at S i).
Definition one_price S := same_for_all (charging S).
Definition pays S i := negb (get 0 (rates (charging S)) i =? 0).

Definition setting_with (P : problem) (made : list row) :=
  {| count := length (agents P); rows := made; upwards := goes_up (side_of P);
     no_stairs := forallb (fun r => match drawn r with Some _ => false | None => true end) made;
     charging := charges_of (map (fun a => offset a) (agents P)) (map (fun a => rate a) (agents P));
     unit_cost := sale_cost P; least_choice := lowest P; greatest_choice := highest P |}.
Definition setting_of (P : problem) := Eval unfold setting_with in setting_with P (rows_of P).

(* The setting of a well formed problem. Each agent is tested just before its row is made, so it is read only once. *)
Definition checked_setting (P : problem) :=
  if has_terms P then
    let made := rows_if (fun a => is_agent_of P a) P in
    if forallb (fun r => 0 <? row_unit r) made then Some (setting_with P made) else None
  else None.

(** * Its meaning *)
Open Scope R_scope.

Definition dot (sources : list (nat * Z)) (x : nat -> R) :=
  fold_right (fun e total => IZR (snd e) * x (fst e) + total) 0 sources.

(* The sum over a list of sources is the sum over all agents. *)
Lemma dot_influence n scale v x :
  (forall e, In e v -> (0 <= fst e < Z.of_nat n)%Z /\ (denominator (snd e) | scale)%Z) ->
  dot (map (fun e => (Z.abs_nat (fst e), whole scale (snd e))) v) x =
    IZR scale * sum n (fun j => weight_from j v * x j).
Proof.
  induction v as [|e v IH]; simpl; intros Good; [rewrite sum_zero; intros; ring|].
  destruct (Good e (or_introl eq_refl)) as [Range Divides].
  set (own j := if (fst e =? Z.of_nat j)%Z then Q2R (snd e) * x j else 0).
  rewrite IH, whole_real by auto.
  symmetry.
  rewrite (sum_ext _ _ (fun j => own j + weight_from j v * x j)).
  - rewrite sum_plus, (sum_single n own (Z.abs_nat (fst e))); unfold own; [|lia|].
    + destruct (Z.eqb_spec (fst e) (Z.of_nat (Z.abs_nat (fst e)))); [ring|lia].
    + intros j _ Other.
      destruct (Z.eqb_spec (fst e) (Z.of_nat j)); [lia|reflexivity].
  - intros j _.
    unfold own.
    destruct (fst e =? Z.of_nat j)%Z; ring.
Qed.

Definition opposite s := match s with Pessimistic => Optimistic | Optimistic => Pessimistic end.

(* The part of the last buyer's value that a row holds. *)
Definition own_value (M : market) (q : nat -> R) i :=
  match distribution M i with Some _ => 0 | None => high M i - (high M i - low M i) * q i end.

(* Only a well formed problem has a checked setting. *)
Lemma checked_setting_sound P S : checked_setting P = Some S -> well_formed P = true /\ S = setting_of P.
Proof.
  unfold checked_setting, well_formed.
  destruct (has_terms P); [cbv zeta|discriminate].
  destruct (forallb _ (rows_if _ P)) eqn:Made; [rewrite forallb_forall in Made|discriminate].
  assert (Agents : forall a, In a (agents P) -> is_agent_of P a = true).
  { intros a Listed.
    specialize (Made _ (in_map _ _ a Listed)).
    cbv beta in Made.
    destruct (is_agent_of P a); [reflexivity|discriminate]. }
  replace (rows_if _ P) with (rows_of P) by (apply map_ext_in; intros a ->%Agents; reflexivity).
  intros [= <-].
  split; [apply forallb_forall, Agents|reflexivity].
Qed.

Section Rows.
Variable P : problem.
Hypothesis Formed : well_formed P = true.
Notation G := (worst P).
Notation s := (side_of P).
Notation S := (setting_of P).

(* All that the checker needs to know of a row. *)
Record describes (r : row) (i : nat) : Prop := {
  unit_positive : (0 < row_unit r)%Z;
  row_value : forall q, IZR (best_value r) - IZR (width r) * q i = IZR (row_unit r) * own_value G q i;
  row_influence : forall q, dot (sources r) q = IZR (row_unit r) * influence G q i;
  row_range : (0 <= width r <= best_value r /\ fullest r = best_value r + sum_of (fun e => snd e) (sources r))%Z;
  row_sources : forall e, In e (sources r) ->
    (fst e < size G)%nat /\ (0 <= snd e)%Z /\ (snd e <> 0%Z -> 0 < weight G (fst e) i);
  row_drawn : match drawn r with
    | None => distribution G i = None
    | Some both => distribution G i <> None /\
        true_stairs s (bands G i) (onward both) /\ true_stairs (opposite s) (bands G i) (backward both) end }.

(* Both stairs of a distribution are true. *)
Lemma both_stairs_true stated : is_distribution stated = true ->
  let mixture := map (scaled_band (1 - Q2R (value_error P))) stated in
  let both := both_stairs_of (goes_up s) (1 - value_error P) stated in
  true_stairs s mixture (onward both) /\ true_stairs (opposite s) mixture (backward both).
Proof.
  intros [Up Down]%andb_prop.
  rewrite <- Q2R_one, <- Q2R_minus.
  assert (Factor : 0 <= Q2R (1 - value_error P))
    by (generalize (errors_are_shares P Formed); autorewrite with real; lra).
  apply (stairs_of_true Pessimistic _ _ Factor) in Up.
  apply (stairs_of_true Optimistic _ _ Factor) in Down.
  destruct s; split; assumption.
Qed.

(* Each row describes its agent. *)
Lemma rows_describe i : (i < size G)%nat -> describes (row_at S i) i.
Proof.
  intros Hi.
  destruct (agent_formed P Formed i Hi) as (Interval & _ & Inflow & Drawn).
  unfold row_at.
  cbn [rows setting_of].
  unfold rows_of, rows_if.
  rewrite (get_map _ no_agent) by assumption.
  fold (agent_at P i).
  unfold row_of.
  set (a := agent_at P i) in *.
  set (common := Z.lcm _ _).
  destruct (lcm_of_multiple (fun e => denominator (snd e)) (inflow a)) as [Positive Others]; [reflexivity|].
  assert (Common : (0 < common)%Z) by (repeat apply lcm_positive; easy).
  assert (Own := Z.divide_refl common).
  unfold common at 1 in Own.
  rewrite !Z.lcm_divide_iff in Own.
  destruct Own as [[Low High] Sources].
  set (unit := (_ * _ * common)%Z).
  set (weight_scale := (_ * _ * common)%Z).
  set (value_scale := (match drawn_from a with Some _ => _ | None => _ end * common)%Z).
  assert (Unit : (0 < unit)%Z) by (repeat apply Z.mul_pos_pos; easy).
  assert (Weights : IZR weight_scale = IZR unit * (1 - Q2R (weight_error P))).
  { unfold weight_scale, unit.
    rewrite !mult_IZR, numerator_real.
    autorewrite with real; ring. }
  assert (Values : IZR value_scale = IZR unit * match drawn_from a with Some _ => 0 | None => 1 - Q2R (value_error P)
    end).
  { unfold value_scale, unit.
    destruct (drawn_from a); rewrite !mult_IZR, ?numerator_real; autorewrite with real; ring. }
  assert (Gains : forall e, In e (inflow a) -> (denominator (snd e) | weight_scale)%Z).
  { intros e Listed.
    apply Z.divide_mul_r, (Z.divide_trans _ _ _ (Others e Listed) Sources). }
  assert (Top := whole_real value_scale _ (Z.divide_mul_r _ _ _ High)).
  assert (Bottom := whole_real value_scale _ (Z.divide_mul_r _ _ _ Low)).
  destruct (errors_are_shares P Formed) as [X Y].
  assert (Big := IZR_lt _ _ Unit).
  clearbody unit weight_scale value_scale common; split; cbn [row_unit best_value width sources fullest drawn].
  - assumption.
  - intros q.
    rewrite minus_IZR, Top, Bottom, Values.
    unfold own_value; simpl.
    fold a.
    destruct (drawn_from a); ring.
  - intros q.
    rewrite (dot_influence (size G)) by (intros e Listed; split; [apply Inflow|apply Gains]; assumption).
    rewrite Weights, Rmult_assoc, <- sum_scal.
    f_equal.
    apply sum_ext; intros; simpl.
    fold a; ring.
  - assert (0 <= IZR value_scale) by (rewrite Values; destruct (drawn_from a); nra).
    repeat split; apply le_IZR; rewrite minus_IZR, Top, Bottom; nra.
  - intros gain (e & <- & Listed)%in_map_iff.
    cbn [fst snd].
    destruct (Inflow e Listed) as [Range Sign].
    assert (Gain := whole_real _ _ (Gains e Listed)).
    rewrite Weights in Gain.
    split; [lia|split].
    + apply le_IZR.
      rewrite Gain.
      apply Rmult_le_pos; [apply Rmult_le_pos|]; lra.
    + intros Nonzero%not_0_IZR.
      rewrite Gain in Nonzero.
      apply Rmult_neq_0_reg in Nonzero as [[_ Kept]%Rmult_neq_0_reg Given].
      destruct (weight_from_ge (Z.abs_nat (fst e)) (inflow a)) as [_ Ge]; [apply Inflow|].
      specialize (Ge e Listed ltac:(lia)).
      apply Rmult_lt_0_compat; fold a; lra.
  - unfold bands.
    cbn [distribution worst scaled].
    fold a.
    destruct (drawn_from a) as [k|]; [|reflexivity].
    destruct (Drawn k eq_refl) as [Listed Tests].
    rewrite (get_map _ nil) by assumption.
    split; [discriminate|apply both_stairs_true, Tests].
Qed.

(* Without stairs, every agent is uniform. *)
Lemma no_stairs_describes i : no_stairs S = true -> (i < size G)%nat -> drawn (row_at S i) = None.
Proof.
  cbn [no_stairs setting_of].
  rewrite forallb_forall.
  intros All Hi.
  specialize (All (row_at S i)).
  destruct (drawn (row_at S i)); [discriminate All; apply nth_In|reflexivity].
  cbn [rows setting_of].
  unfold rows_of, rows_if.
  rewrite map_length.
  exact Hi.
Qed.

(* The offsets and rates are the true ones, times [money]. *)
Lemma money_describes : let C := charging S in (0 < money C)%Z /\ forall i, (i < size G)%nat ->
  IZR (get 0%Z (offsets C) i) = IZR (money C) * Q2R (offset (agent_at P i)) /\
  IZR (get 0%Z (rates C) i) = IZR (money C) * Q2R (rate (agent_at P i)).
Proof.
  assert (Common := fun v => lcm_of_multiple (fun q => denominator q) v denominator_positive).
  split; [apply lcm_positive; apply Common|intros i Hi; simpl].
  rewrite !map_map, !(get_map _ no_agent) by assumption; split; apply whole_real.
  - eapply Z.divide_trans; [|apply Z.divide_lcm_l].
    apply Common, (in_map (fun a => offset a)), nth_In, Hi.
  - eapply Z.divide_trans; [|apply Z.divide_lcm_r].
    apply Common, (in_map (fun a => rate a)), nth_In, Hi.
Qed.

(* With one price, t is that price. *)
Lemma one_price_describes t i : one_price S = true -> (i < size G)%nat -> money (charging S) = 1%Z /\ prices P t i = t.
Proof.
  intros One Hi.
  destruct (proj2 money_describes i Hi) as [Offset Rate].
  cbn [charging setting_of] in *.
  unfold one_price in One.
  cbn [charging setting_of charges_of same_for_all offsets rates money] in *.
  rewrite !andb_true_iff, !forallb_forall, Z.eqb_eq in One.
  destruct One as [[Unit Offsets] Rates].
  rewrite (proj1 (Z.eqb_eq _ _) (Offsets (get 0%Z _ i) ltac:(apply nth_In; rewrite !map_length; exact Hi))) in Offset.
  rewrite (proj1 (Z.eqb_eq _ _) (Rates (get 0%Z _ i) ltac:(apply nth_In; rewrite !map_length; exact Hi))) in Rate.
  rewrite Unit in Offset, Rate.
  split; [assumption|unfold prices; nra].
Qed.

(* An agent pays for t if its rate is positive. *)
Lemma pays_real i : (i < size G)%nat ->
  if pays S i then 0 < Q2R (rate (agent_at P i)) else Q2R (rate (agent_at P i)) = 0.
Proof.
  intros Hi.
  destruct (agent_formed P Formed i Hi) as (_ & Sign & _), money_describes as [Money%IZR_lt Each].
  destruct (Each i Hi) as [_ Rate].
  unfold pays.
  destruct (Z.eqb_spec (get 0%Z (rates (charging S)) i) 0) as [Zero|Nonzero%not_0_IZR]; cbn [negb].
  - rewrite Zero in Rate; nra.
  - nra.
Qed.
End Rows.
