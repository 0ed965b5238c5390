(* The claims about profit. Each is compared with the arcs. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
Require Import Pricecert.Spec Pricecert.checker.Primitives Pricecert.checker.Reflect Pricecert.checker.Rows.
From Pricecert.checker Require Import Facts Quadratics Tour.

(** * The code *)
Open Scope Q_scope.

Definition is_allowed S t :=
  (least_choice S <=? t) && match greatest_choice S with Some last => t <=? last | None => true end.
Definition floors_from S a t := is_lower (status a) && applies_from S a t.

Definition earns_at_least S arcs t amount :=
  existsb (fun a => has_point (domain a) t && floors_from S a t && (amount <=? height a t)) arcs.
Definition earns_at_most S arcs t amount :=
  existsb (fun a => has_point (domain a) t && caps_from S a t && (height a t <=? amount)) arcs.

Definition shows_earnings S arcs t amount :=
  is_allowed S t && earns_at_least S arcs t amount && earns_at_most S arcs t amount.
Definition shows_guarantee S arcs t amount := is_allowed S t && no_loss_from S t && earns_at_least S arcs t amount.
Definition shows_bound S arcs stops amount := tour S arcs (Build_ceiling amount Anywhere Anywhere) stops.

(* The amount is a limit at t, from the side on which the hint [beside] lies. *)
Definition shows_limit S arcs t beside amount :=
  let from := if t <? beside then t else beside in
  let to := if t <? beside then beside else t in
  negb (t =? beside) && is_allowed S beside &&
  existsb (fun a => has_interval (domain a) from to && floors_from S a from && (amount <=? height a t)) arcs.

Definition is_idle (arcs : list arc) amount := (amount =? 0) || existsb (fun a => match domain a with
  | Above _ => is_exact (status a) && (constant a =? amount) && (linear a =? 0) && (quadratic a =? 0)
  | _ => false end) arcs.

Definition shows_best S arcs stops beside t amount (attained : bool) := is_allowed S t &&
  if attained
  then earns_at_least S arcs t amount &&
       tour S arcs (Build_ceiling amount (if is_idle arcs amount then Anywhere else UpTo t) Anywhere) stops
  else shows_limit S arcs t beside amount && tour S arcs (Build_ceiling amount Nowhere (UpTo t)) stops.

(** * Its meaning *)
Open Scope R_scope.

Section Profits.
Variables (P : problem) (arcs : list arc).
Hypotheses (Formed : well_formed P = true) (Arcs : Forall (true_arc P) arcs).
Notation G := (worst P).
Notation S := (setting_of P).

(* An arc that a search finds is true. *)
Lemma some_arc test : existsb test arcs = true -> exists a, true_arc P a /\ test a = true.
Proof.
  intros (a & Listed & Test)%existsb_exists.
  rewrite Forall_forall in Arcs.
  eauto.
Qed.

(* What the test of the range means. *)
Lemma is_allowed_real t : is_allowed S t = true -> allowed P (Q2R t).
Proof.
  unfold is_allowed, allowed; simpl.
  destruct (highest P); autorewrite with tests; tauto.
Qed.

(* A lower arc is below the profit. *)
Lemma floors_real a t u earned : true_arc P a -> floors_from S a t = true -> Q2R t <= u -> inside (domain a) u ->
  earns P G u earned -> real_height a u <= earned.
Proof.
  intros Arc [Lower Applies]%andb_prop Later Inside Earns.
  apply (Arc t u earned); assumption.
Qed.

(* So one lower arc bounds what a price earns. *)
Lemma at_least_real t amount earned : earns_at_least S arcs t amount = true -> earns P G (Q2R t) earned ->
  Q2R amount <= earned.
Proof.
  intros (a & Arc & [[Inside%has_point_real Floors]%andb_prop Height%Qle_real]%andb_prop)%some_arc Earns.
  rewrite height_real in Height.
  generalize (floors_real a t _ earned Arc Floors (Rle_refl _) Inside Earns).
  lra.
Qed.

(* And one upper arc bounds it from above. *)
Lemma at_most_real t amount earned : earns_at_most S arcs t amount = true -> earns P G (Q2R t) earned ->
  earned <= Q2R amount.
Proof.
  intros (a & Arc & [[Inside%has_point_real Caps]%andb_prop Height%Qle_real]%andb_prop)%some_arc Earns.
  rewrite height_real in Height.
  generalize (caps_real P a t _ earned Arc Caps (Rle_refl _) Inside Earns).
  lra.
Qed.

(* Two bounds that meet give the profit. *)
Lemma earns_exactly u amount : (forall earned, earns P G u earned -> amount <= earned <= amount) -> earns P G u amount.
Proof.
  intros Squeezed.
  destruct (earns_something P Formed u) as [earned Earns].
  replace amount with earned; [assumption|generalize (Squeezed earned Earns); lra].
Qed.

(* The claim of what a price earns. *)
Lemma earnings_sound t amount : shows_earnings S arcs t amount = true -> holds P (Earns t amount).
Proof.
  intros [[Allowed%is_allowed_real Least]%andb_prop Most]%andb_prop.
  split; [assumption|].
  apply earns_exactly.
  split; [apply (at_least_real t)|apply (at_most_real t)]; assumption.
Qed.

(* The claim of a guarantee, on each instance within the errors. *)
Lemma guarantee_sound t amount : shows_guarantee S arcs t amount = true -> holds P (Guarantee t amount).
Proof.
  intros [[Allowed%is_allowed_real NoLoss]%andb_prop Least]%andb_prop.
  split; [assumption|].
  intros H earned Within (q' & Outcome' & ->).
  destruct (outcome_exists P Formed (Q2R t)) as [q Outcome].
  eapply Rle_trans; [apply (at_least_real t _ _ Least); exists q; auto|].
  apply (profit_le P H t); [apply Within|assumption|lra|apply
    (worst_is_worst_at P Formed _ H _ _ _ Within Outcome Outcome')].
Qed.

(* The claim that no price earns more. *)
Lemma bound_sound stops amount : shows_bound S arcs stops amount = true -> holds P (Bound amount).
Proof.
  intros [Under _]%(tour_sound P Formed _ _ _ Arcs) t earned Allowed Earns.
  apply (Under t); assumption.
Qed.

(* A lower arc is continuous, so the profit comes as close as one likes to its height at an end. *)
Lemma limit_real t beside amount : allowed P (Q2R t) -> shows_limit S arcs t beside amount = true ->
  approached P (Q2R amount) (Q2R t).
Proof.
  intros Allowed [[Apart Beside%is_allowed_real]%andb_prop (a & Arc & Tests)%some_arc]%andb_prop e Positive.
  autorewrite with tests in Apart, Tests.
  destruct Tests as [[Inside Floors] Height].
  rewrite height_real in Height.
  destruct (nearby (Q2R (constant a)) (Q2R (linear a)) (Q2R (quadratic a)) (Q2R t) e Positive) as (d & Small & Close).
  assert (Near : exists u, Rabs (u - Q2R t) < d /\ (Q2R t < u < Q2R beside \/ Q2R beside < u < Q2R t)).
  { exists (Rmax (Q2R t - d / 2) (Rmin (Q2R t + d / 2) ((Q2R t + Q2R beside) / 2))).
    unfold Rmax, Rmin.
    repeat destruct Rle_dec; (split; [apply Rabs_def1|]; lra). }
  destruct Near as (u & Near & Between), (earns_something P Formed u) as [earned Earns].
  exists u, earned.
  split; [unfold allowed in *; destruct (highest P); repeat split; lra|split; [lra|split; [assumption|]]].
  enough (real_height a u <= earned) by (apply Close, Rabs_def2 in Near; unfold real_height in *; lra).
  generalize (Qlt_real t beside).
  destruct (t <? beside)%Q; intros Order.
  all: assert (Q2R t < Q2R beside \/ ~ Q2R t < Q2R beside) as [Side|Side] by lra; try (intuition discriminate).
  all: apply (floors_real a _ u earned Arc Floors); [lra|apply (has_interval_real _ _ _ u Inside); lra|assumption].
Qed.

(* A constant, exact ray earns its height at every high price. *)
Lemma idle_real amount : is_idle arcs amount = true -> idle P (Q2R amount).
Proof.
  intros [Zero%Qeq_real|(a & Arc & Tests)%some_arc]%orb_prop; [left; rewrite Zero; apply Q2R_zero|right].
  destruct (domain a) as [| |t|] eqn:Domain; try discriminate.
  autorewrite with tests real in Tests.
  destruct Tests as [[[Exact Constant] Linear] Quadratic].
  exists (Q2R t).
  intros u Later.
  apply earns_exactly.
  intros earned Earns.
  destruct (Arc t u earned) as [Lower Upper]; [apply orb_true_intro; auto|lra|rewrite Domain; exact Later|assumption|].
  apply andb_prop in Exact as [Least%Lower Most%Upper].
  unfold real_height in *.
  rewrite Linear, Quadratic in *; lra.
Qed.

(* The claim of the best price: a witness, and a tour under the matching ceiling. *)
Lemma best_sound stops beside t amount attained : shows_best S arcs stops beside t amount attained = true ->
  holds P (Best t amount attained).
Proof.
  intros [Allowed%is_allowed_real Tests]%andb_prop.
  split; [assumption|].
  destruct attained; apply andb_prop in Tests as [Witness [Under Margin]%(tour_sound P Formed _ _ _ Arcs)].
  all: cbn [top may_reach may_approach] in *; split; [intros u earned Hu Earns; apply (Under u); assumption|split].
  - apply earns_exactly.
    split; [apply (at_least_real t)|apply (Under (Q2R t))]; assumption.
  - destruct (is_idle arcs amount) eqn:Idle; [left; apply idle_real, Idle|right].
    intros u Hu Earns.
    apply (Under u _ Hu Earns); reflexivity.
  - intros u Hu Earns.
    apply (Under u _ Hu Earns); reflexivity.
  - split; [apply (limit_real t beside); assumption|intros t' Approached].
    apply Rnot_lt_le.
    intros Higher.
    destruct (Margin t') as (e & Positive & Away); [simpl; lra|].
    destruct (Approached e Positive) as (u & earned & Hu & Near & Earns & Close).
    specialize (Away u earned Hu Earns Near); lra.
Qed.
End Profits.
