(* From the problem to integers: each agent's drive, times a positive number that clears its denominators. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack.
From Pricecert.checker Require Import Primitives Reflect.

(** * The code *)
Open Scope Z_scope.

(* The drive is base - slope * t - width * (its own entry) + the weighted entries of its sources. *)
Record row := { base : Z; slope : Z; width : Z; sources : list (nat * Z); is_eager : bool }.
Definition no_row := Build_row 0 0 0 nil false.

Definition whole (scale : Z) (q : Q) := numerator q * (scale / denominator q).
Definition common {A} (f : A -> Q) (v : list A) (start : Z) :=
  fold_left (fun m a => Z.lcm m (denominator (f a))) v start.
Definition pessimistic (P : problem) := match side_of P with Pessimistic => true | Optimistic => false end.

Definition row_of (P : problem) (values weights : Q) (a : agent) :=
  let top := (values * stated_high a - offset a)%Q in
  let wide := (values * (stated_high a - stated_low a))%Q in
  let gains := map (fun e => (Z.to_nat (fst e), (weights * snd e)%Q)) (inflow a) in
  let unit := common (fun e => snd e) gains
                (Z.lcm (Z.lcm (denominator top) (denominator wide)) (denominator (rate a))) in
  let scale := (if pessimistic P then 1 else -1) * unit in
  {| base := whole scale top; slope := whole scale (rate a); width := whole scale wide;
     sources := map (fun e => (fst e, whole scale (snd e))) gains; is_eager := pessimistic P && (wide =? 0)%Q |}.

Definition well_formed (P : problem) :=
  let n := Z.of_nat (length (agents P)) in
  ((0 <=? value_error P) && (value_error P <=? 1) && (0 <=? weight_error P) && (weight_error P <=? 1))%Q &&
  forallb (fun a => ((0 <=? stated_low a) && (stated_low a <=? stated_high a) && (0 <=? rate a))%Q &&
    forallb (fun e => (0 <=? fst e) && (fst e <? n) && (0 <=? numerator (snd e))) (inflow a)) (agents P).

(* At t, a sale to agent i makes a profit of (margins i + t * rates i) / money. *)
Record setting := { question : problem; count : nat; rows : list row; upwards : bool;
                    margins : list Z; rates : list Z; money : Z; one_price : bool }.

Definition setting_of (P : problem) :=
  let values := (1 - value_error P)%Q in
  let weights := (1 - weight_error P)%Q in
  let unit := common (fun a => (offset a - sale_cost P)%Q) (agents P) (common (fun a => rate a) (agents P) 1) in
  {| question := P; count := length (agents P); rows := map (fun a => row_of P values weights a) (agents P);
     upwards := pessimistic P; money := unit;
     margins := map (fun a => whole unit (offset a - sale_cost P)) (agents P);
     rates := map (fun a => whole unit (rate a)) (agents P);
     one_price := forallb (fun a => (offset a =? 0) && (rate a =? 1))%Q (agents P) |}.

(** * Its meaning *)
Open Scope R_scope.

(* [whole] multiplies by the scale, if that clears the denominator. *)
Lemma whole_real scale q : (denominator q | scale)%Z -> IZR (whole scale q) = IZR scale * Q2R q.
Proof.
  intros [k ->]; unfold whole; rewrite Z.div_mul by discriminate.
  rewrite !mult_IZR, numerator_real; ring.
Qed.

(* A least common multiple of positive numbers is positive. *)
Lemma lcm_positive a b : (0 < a -> 0 < b -> 0 < Z.lcm a b)%Z.
Proof. generalize (Z.lcm_nonneg a b) (Z.lcm_eq_0 a b); lia. Qed.

(* [common] is a positive multiple of its start and of each denominator. *)
Lemma common_multiple {A} (f : A -> Q) v : forall start, (0 < start)%Z -> let m := common f v start in
  (0 < m /\ (start | m) /\ forall a, In a v -> (denominator (f a) | m))%Z.
Proof.
  induction v as [|a v IH]; intros start Positive; simpl; [intuition auto using Z.divide_refl|].
  destruct (IH (Z.lcm start (denominator (f a)))) as (Big & Start & Rest); [apply lcm_positive; easy|].
  apply Z.lcm_divide_iff in Start; repeat split; try tauto.
  intros b [<-|]; [tauto|auto].
Qed.

Definition dot (sources : list (nat * Z)) (x : nat -> R) :=
  fold_right (fun e total => IZR (snd e) * x (fst e) + total) 0 sources.

(* A weight is at least each of the entries that it adds up. *)
Lemma weight_from_ge j v : (forall e, In e v -> 0 <= Q2R (snd e)) ->
  0 <= weight_from j v /\ forall e, In e v -> fst e = Z.of_nat j -> Q2R (snd e) <= weight_from j v.
Proof.
  induction v as [|first v IH]; simpl; intros Signs; [split; [lra|tauto]|].
  destruct IH as [Sign Ge]; [auto|]; generalize (Signs first (or_introl eq_refl)); intros First.
  destruct (Z.eqb_spec (fst first) (Z.of_nat j)) as [Same|Other]; (split; [lra|]); intros e [<-|Later] Source.
  all: try specialize (Ge e Later Source); try lra; contradiction.
Qed.

(* The sum over a list of sources is the sum over all agents. *)
Lemma dot_influence n scale weights v x :
  (forall e, In e v -> (0 <= fst e < Z.of_nat n)%Z /\ (denominator (weights * snd e) | scale)%Z) ->
  dot (map (fun e => (Z.to_nat (fst e), whole scale (weights * snd e))) v) x =
  IZR scale * sum n (fun j => Q2R weights * weight_from j v * x j).
Proof.
  induction v as [|e v IH]; simpl; intros Good; [rewrite sum_zero; intros; ring|].
  destruct (Good e (or_introl eq_refl)) as [Range Divides].
  set (own j := if (fst e =? Z.of_nat j)%Z then Q2R weights * Q2R (snd e) * x j else 0).
  rewrite IH, whole_real, Q2R_mult by auto; symmetry.
  rewrite (sum_ext _ _ (fun j => own j + Q2R weights * weight_from j v * x j)).
  - rewrite sum_plus, (sum_single n own (Z.to_nat (fst e))); unfold own; [|lia|].
    + rewrite Z2Nat.id, Z.eqb_refl by lia; ring.
    + intros j _ Other; destruct (Z.eqb_spec (fst e) (Z.of_nat j)); [lia|reflexivity].
  - intros j _; unfold own; destruct (fst e =? Z.of_nat j)%Z; ring.
Qed.

Section Rows.
Variable P : problem.
Hypothesis Formed : well_formed P = true.
Notation G := (worst P).
Notation s := (side_of P).

(* Both errors lie from 0 to 1. *)
Lemma errors_are_shares : 0 <= Q2R (value_error P) <= 1 /\ 0 <= Q2R (weight_error P) <= 1.
Proof. unfold well_formed in Formed; autorewrite with tests real in Formed; tauto. Qed.

(* What [well_formed] says of one agent. *)
Lemma agent_formed i : (i < size G)%nat -> let a := agent_at P i in
  0 <= Q2R (stated_low a) <= Q2R (stated_high a) /\ 0 <= Q2R (rate a) /\
  forall e, In e (inflow a) -> (0 <= fst e < Z.of_nat (size G))%Z /\ 0 <= Q2R (snd e).
Proof.
  intros Hi a; apply andb_prop in Formed as [_ All]; rewrite forallb_forall in All.
  specialize (All a (nth_In _ _ Hi)); autorewrite with tests real in All; rewrite forallb_forall in All.
  split; [tauto|split; [tauto|intros e Listed]].
  apply (proj2 All) in Listed; autorewrite with tests in Listed; destruct Listed as [Range Sign].
  split; [assumption|].
  apply IZR_le in Sign; rewrite numerator_real in Sign.
  generalize (IZR_lt _ _ (denominator_positive (snd e))); nra.
Qed.

(* No weight of the stated instance is negative. *)
Lemma stated_weights j i : (i < size G)%nat -> 0 <= weight_from j (inflow (agent_at P i)).
Proof. intros Hi; apply weight_from_ge; intros e; apply (agent_formed i Hi). Qed.

(* So the worst case is a game to which the rules apply. *)
Lemma worst_ordered : ordered G.
Proof. intros i Hi; generalize errors_are_shares (proj1 (agent_formed i Hi)); simpl; nra. Qed.

Lemma worst_nonnegative : nonnegative G.
Proof. intros j i _ Hi; generalize errors_are_shares (stated_weights j i Hi); simpl; nra. Qed.

(* All that the checker needs to know of a row. *)
Record describes (r : row) (i : nat) : Prop := {
  row_drive : exists unit, 0 < unit /\ forall t x,
    IZR (base r) - IZR (slope r) * t - IZR (width r) * x i + dot (sources r) x = unit * drive s G (prices P t) x i;
  row_slope : slope r = 0%Z <-> Q2R (rate (agent_at P i)) = 0;
  row_eager : is_eager r = true <-> eager s G i;
  row_sources : forall e, In e (sources r) -> snd e <> 0%Z -> (fst e < size G)%nat /\ 0 < weight G (fst e) i }.

(* Each row describes its agent. *)
Lemma rows_describe i : (i < size G)%nat -> describes (get no_row (rows (setting_of P)) i) i.
Proof.
  intros Hi; destruct (agent_formed i Hi) as (_ & _ & Inflow).
  simpl rows; rewrite (get_map _ (Build_agent 0 0 0 0 nil)) by assumption; fold (agent_at P i).
  unfold row_of; rewrite map_map; simpl fst; simpl snd.
  set (unit := common _ _ _); set (scale := (_ * unit)%Z).
  match goal with _ := common ?f ?v ?m |- _ => destruct (common_multiple f v m) as (Positive & Own & Others) end.
  { auto using lcm_positive, denominator_positive. }
  fold unit in Positive, Own, Others; apply IZR_lt in Positive; rewrite !Z.lcm_divide_iff in Own.
  assert (Scale : IZR scale = sign s * IZR unit) by (unfold scale, pessimistic; rewrite mult_IZR; destruct s; easy).
  assert (Divides : forall d, (d | unit)%Z -> (d | scale)%Z) by (intros; apply Z.divide_mul_r; assumption).
  assert (Gains : forall e, In e (inflow (agent_at P i)) -> (denominator ((1 - weight_error P) * snd e) | scale)%Z).
  { intros e Listed; apply Divides, (Others (Z.to_nat (fst e), _)), in_map_iff; exists e; auto. }
  split; cbn [base slope width sources is_eager].
  - exists (IZR unit); split; [assumption|intros t x].
    rewrite (dot_influence (size G)) by (intros e Listed; split; [apply Inflow|apply Gains]; assumption).
    rewrite !whole_real, Scale by (apply Divides; tauto); autorewrite with real.
    unfold drive, slack, influence, prices; simpl; ring.
  - assert (Slope := whole_real scale (rate (agent_at P i)) (Divides _ (proj2 Own))); rewrite Scale in Slope.
    split; intros Zero; [|apply eq_IZR]; rewrite Zero in Slope; destruct s; simpl in Slope; nra.
  - unfold eager, pessimistic; autorewrite with tests real; simpl.
    destruct s; intuition (try discriminate; lra).
  - intros gain (e & <- & Listed)%in_map_iff Nonzero%not_0_IZR; simpl fst; simpl snd in Nonzero.
    destruct (Inflow e Listed) as [Range Sign]; split; [lia|].
    rewrite whole_real in Nonzero by auto; autorewrite with real in Nonzero.
    apply Rmult_neq_0_reg in Nonzero as [_ [Kept Given]%Rmult_neq_0_reg].
    destruct (weight_from_ge (Z.to_nat (fst e)) (inflow (agent_at P i))) as [_ Ge]; [apply Inflow|].
    specialize (Ge e Listed ltac:(lia)); generalize errors_are_shares; intros.
    apply Rmult_lt_0_compat; lra.
Qed.

(* The margins and rates are the true ones, times [money]. *)
Lemma money_describes : let S := setting_of P in (0 < money S)%Z /\ forall i, (i < size G)%nat ->
  IZR (get 0%Z (margins S) i) = IZR (money S) * (Q2R (offset (agent_at P i)) - Q2R (sale_cost P)) /\
  IZR (get 0%Z (rates S) i) = IZR (money S) * Q2R (rate (agent_at P i)).
Proof.
  destruct (common_multiple (fun a => rate a) (agents P) 1 Z.lt_0_1) as (Start & _ & Rates).
  destruct (common_multiple (fun a => offset a - sale_cost P)%Q (agents P) _ Start) as (Positive & Both & Margins).
  split; [exact Positive|intros i Hi; simpl].
  rewrite !(get_map _ (Build_agent 0 0 0 0 nil)), !whole_real, Q2R_minus; auto using nth_In.
  eapply Z.divide_trans; [apply Rates, nth_In, Hi|exact Both].
Qed.

(* With one price, t is that price. *)
Lemma one_price_describes t i : one_price (setting_of P) = true -> (i < size G)%nat -> prices P t i = t.
Proof.
  simpl; rewrite forallb_forall; intros All Hi; specialize (All (agent_at P i) (nth_In _ _ Hi)).
  autorewrite with tests real in All; unfold prices; destruct All as [-> ->]; ring.
Qed.
End Rows.
