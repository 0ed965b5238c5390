(* The checker at any given prices, for other families of claims. The rows are prepared once, and serve them all. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia FunctionalExtensionality.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack Pricecert.Markets.
From Pricecert.checker Require Import Primitives Reflect Rows Packing Positions Facts Steps.

(** * The code *)
Open Scope Z_scope.

(* The setting in which agent i pays entry i of the list, whatever t is. *)
Definition reprice S (given : list Q) :=
  {| count := count S; rows := rows S; upwards := upwards S; no_stairs := no_stairs S;
     charging := charges_of (tabulate (fun i => get 0%Q given i) (count S)) (tabulate (fun _ => inject_Z 0) (count S));
     unit_cost := unit_cost S; least_choice := least_choice S; greatest_choice := greatest_choice S |}.

(* Takes the steps at t = 0, from the origin. Returns where they lead, and which bound of the equilibrium that is. *)
Definition enclose S (given : list Q) (steps : list step) :=
  if Nat.eqb (length given) (count S) then
    let priced_setting := reprice S given in
    match start priced_setting with
    | Some first =>
        let last := fold_left (fun now x => advance priced_setting now x) steps first in
        match latest (advance priced_setting last NoteHere) with
        | Flat on e k => if has_point on 0 then Some (e, k) else None
        | Sloped _ _ _ => None end
    | None => None end
  else None.

(* The influence on agent i, times its unit and the position's denominator. *)
Definition felt_at S e i := get 0 (worths e) i - best_value (row_at S i) * over e + width (row_at S i) * value_at e i.

(** * Its meaning *)
Open Scope R_scope.

Definition charged (given : list Q) i := Q2R (nth i given 0%Q).

Definition paying (price : Q) (a : agent) :=
  {| stated_low := stated_low a; stated_high := stated_high a; offset := price; rate := 0;
     inflow := inflow a; drawn_from := drawn_from a |}.

(* The same problem at these prices. *)
Definition at_charges (P : problem) (given : list Q) :=
  {| agents := tabulate (fun i => paying (get 0%Q given i) (agent_at P i)) (length (agents P));
     side_of := side_of P; sale_cost := sale_cost P; value_error := value_error P; weight_error := weight_error P;
     lowest := lowest P; highest := highest P; distributions := distributions P |}.

(* A table of the entries of a list is that list. *)
Lemma map_by_position {A B} (f : A -> B) default v : map f v = tabulate (fun i => f (nth i v default)) (length v).
Proof.
  unfold tabulate.
  induction v as [|a v IH]; [reflexivity|].
  simpl.
  rewrite <- seq_shift, map_map, IH; reflexivity.
Qed.

Section Enclosures.
Variables (P : problem) (given : list Q).
Notation G := (worst P).
Notation S := (setting_of P).
Notation P' := (at_charges P given).

(* Its agents differ only in what they pay. *)
Lemma agent_at_charges i :
  agent_at P' i = paying (if (i <? size G)%nat then get 0%Q given i else 0%Q) (agent_at P i).
Proof.
  unfold agent_at at 1.
  cbn [agents at_charges].
  destruct (Nat.ltb_spec i (size G)) as [Hi|Past].
  - apply (get_tabulate no_agent), Hi.
  - unfold agent_at at 2.
    rewrite !nth_overflow; rewrite ?tabulate_length; auto.
Qed.

(* So its worst market is the same. *)
Lemma worst_at_charges : worst P' = G.
Proof.
  unfold worst, scaled.
  f_equal; [f_equal; [apply tabulate_length|..]|].
  all: repeat (apply functional_extensionality; intros); rewrite agent_at_charges; reflexivity.
Qed.

(* And its prices are the given ones. *)
Lemma prices_at_charges t i : (i < size G)%nat -> prices P' t i = charged given i.
Proof.
  intros Hi%Nat.ltb_lt.
  unfold prices.
  rewrite agent_at_charges, Hi.
  cbn [paying offset rate].
  rewrite Q2R_zero, Rmult_0_r.
  apply Rplus_0_r.
Qed.

(* It is well formed too. *)
Lemma formed_at_charges : well_formed P = true -> well_formed P' = true.
Proof.
  intros [Terms Agents]%andb_prop.
  apply andb_true_intro.
  split; [exact Terms|].
  rewrite forallb_forall in *.
  unfold is_agent_of in *.
  cbn [agents at_charges distributions].
  rewrite tabulate_length.
  intros a (i & <- & [_ Hi]%in_seq)%in_map_iff.
  specialize (Agents (agent_at P i) (nth_In _ _ Hi)).
  unfold is_agent in *.
  cbn [paying stated_low stated_high rate inflow drawn_from].
  rewrite !andb_true_iff in *.
  repeat split; tauto.
Qed.

(* [reprice] gives its setting. *)
Lemma reprice_setting : reprice S given = setting_of P'.
Proof.
  assert (Rows : rows_of P' = rows_of P).
  { unfold rows_of, rows_if.
    cbn [agents at_charges].
    rewrite (map_by_position _ no_agent (agents P)).
    apply map_map. }
  unfold reprice, setting_of.
  rewrite Rows.
  cbn [count rows upwards no_stairs agents at_charges].
  rewrite tabulate_length.
  unfold tabulate.
  rewrite !map_map; reflexivity.
Qed.

(* The position's vector bounds the extreme equilibrium at the prices p, from the sides that k says. *)
Record encloses (p : nat -> R) (e : position) (k : known) : Prop := {
  enclosed_over : (0 < over e)%Z;
  enclosed_box : box G (vector e);
  enclosed_bounds : forall q, market_extreme (side_of P) G p q ->
    (is_lower k = true -> below G (vector e) q) /\ (is_upper k = true -> below G q (vector e));
  enclosed_felt : forall i, (i < size G)%nat -> (0 < unit_at S i)%Z /\
    IZR (felt_at S e i) = IZR (unit_at S i) * IZR (over e) * influence G (vector e) i }.

(* Whatever the steps are, what [enclose] returns is true. *)
Theorem enclose_sound steps e k : well_formed P = true -> enclose S given steps = Some (e, k) ->
  encloses (charged given) e k.
Proof.
  intros Formed.
  assert (Formed' := formed_at_charges Formed).
  unfold enclose.
  rewrite reprice_setting.
  destruct (Nat.eqb _ _); [cbv zeta|discriminate].
  destruct (start _) as [first|] eqn:Start; [apply (start_sound P' Formed') in Start|discriminate].
  set (last := fold_left _ _ _).
  assert (Last : true_state P' last).
  { subst last.
    revert first Start.
    induction steps; simpl fold_left; auto using advance_sound. }
  generalize (latest_true _ _ (advance_sound P' Formed' last NoteHere Last)).
  destruct (latest _) as [on found status|]; [intros [E Brackets]|discriminate].
  destruct (has_point on 0) eqn:Inside; [intros [= -> ->]|discriminate].
  apply has_point_real, Brackets in Inside.
  unfold brackets, outcome in Inside.
  assert (Box := in_box P' e E).
  rewrite worst_at_charges in Inside, Box.
  split; [apply E|assumption| |intros i Hi].
  - intros q Extreme.
    apply Inside.
    revert Extreme.
    apply market_extreme_ext.
    intros i Hi.
    rewrite prices_at_charges; auto.
  - destruct (rows_describe P Formed i Hi) as [Unit Value _ _ _ _].
    split; [assumption|].
    assert (D := over_positive P' e E).
    unfold felt_at.
    rewrite (worths_are P' e E), <- reprice_setting.
    change (all_worths _ ?d ?v) with (all_worths S d v).
    unfold all_worths.
    rewrite get_tabulate by assumption.
    autorewrite with real.
    rewrite (worth_real P Formed), Rmult_plus_distr_l by assumption.
    unfold unit_at.
    rewrite (Rmult_comm _ (IZR (over e))), (Rmult_assoc _ _ (own_value _ _ _)), <- Value.
    apply IZR_lt in D.
    unfold vector, entry at 1, value_at, get; field; lra.
Qed.
End Enclosures.
