(* The checker of the claims about group prices, and the theorem that it accepts only what is true. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia.
Require Import Pricecert.Machine Pricecert.Spec Pricecert.Markets.
From Pricecert.checker Require Import Primitives Reflect Rows.
From Pricecert.checker Require Steps.
From Pricecert.groups Require Import GroupSpec Pricing Ceilings Tables Covers Fans Cases Guarantees.
Import ListNotations.

(** * The code *)
Open Scope Q_scope.

Record setting := { asked : problem; network_rows : Rows.setting }.
Definition prepare (P : problem) := if formed P then Some (Build_setting P (setting_of (network P))) else None.

(* Once no region of the cover is waiting, its bound is proved. *)
Record state := { last_offer : option offer; tables : list (list cells); last_cover : option cover;
                  waiting : list region }.
Definition start (W : setting) := Some (Build_state None [] None []).

(* Each rule replaces a region by the ones that are left to bound, which may be none. *)
Inductive rule :=
| Cut (axis : nat) (at_ : Q)
| Empty
| Lookup (position : nat) (peaks : list Q)
| Corners (proof : box_proof)
| Split (agent : nat) (below above : Z)
| Narrow (upper : bool) (held : list bool) (steps : list Steps.step)
| Flat (spans : list Q).

(* A step that fails changes nothing. *)
Inductive step :=
| Offer (point : list Q) (proof : offer_proof)
| Tabulate (table : list cells) (proof : table_proof)
| Cover (shared : cover) (tops : list Q) (proof : floor_proof)
| Apply (by_rule : rule).                                          (* to the first region that waits *)

Definition closed_if (passes : bool) : option (list region) := if passes then Some [] else None.
Definition parts_of P S C (known : list (list cells)) r (x : rule) := match x with
  | Cut axis at_ => Some [below_cut P r axis at_; above_cut P r axis at_]
  | Empty => closed_if (is_empty P S r)
  | Lookup position peaks => closed_if (Nat.ltb position (length known) && looks_up P C r (get [] known position) peaks)
  | Corners proof => closed_if (box_passes P S C r proof)
  | Split agent below above =>
      if may_split P C agent below above
      then Some [with_most r (with_entry S (most r) agent below); with_fewest r (with_entry S (fewest r) agent above)]
      else None
  | Narrow upper held steps => match narrowed P S C r upper held steps with Some less => Some [less] | None => None end
  | Flat spans => closed_if (is_flat P S C r spans)
  end.

Definition apply_rule P S now (x : rule) := match last_cover now with
  | Some C =>
      if Nat.ltb 0 (length (waiting now)) then
        match parts_of P S C (tables now) (get (Build_region [] [] [] []) (waiting now) 0) x with
        | Some parts => Build_state (last_offer now) (tables now) (Some C) (parts ++ skipn 1 (waiting now))
        | None => now end
      else now
  | None => now end.

Definition advance (W : setting) now (x : step) :=
  let P := asked W in
  let S := network_rows W in
  match x with
  | Offer point proof => match offer_of P S point proof with
      | Some made => Build_state (Some made) (tables now) (last_cover now) (waiting now)
      | None => now end
  | Tabulate table proof =>
      if table_passes P S table proof
      then Build_state (last_offer now) (append (tables now) table) (last_cover now) (waiting now)
      else now
  | Cover C tops proof =>
      if cover_passes P S C tops proof
      then Build_state (last_offer now) (tables now) (Some C) [whole_region P S C tops]
      else now
  | Apply by_rule => apply_rule P S now by_rule
  end.

Definition offer_shows P S o (c : claim) := match c with
  | AtLeast point vector => is_offered P S o point && in_order_at S vector (at_least o)
  | AtMost point vector => is_offered P S o point && in_order_at S (at_most o) vector
  | Earns point amount => is_offered P S o point && (earned_by P S o (at_least o) (worst_at_most o) =? amount) &&
                          (earned_by P S o (worst_at_most o) (at_least o) =? amount)
  | Guarantee point amount => is_offered P S o point && (amount <=? earned_by P S o (at_least o) (at_most o))
  | _ => false
  end.

(* Whether the state shows the claim. It takes no advice. *)
Definition confirms (W : setting) now (advice : unit) (c : claim) := match c with
  | Bound amount => match last_cover now with
      | Some C => Nat.eqb (length (waiting now)) 0 && (claimed C <=? amount)
      | None => false end
  | Within earned bound epsilon => bound - earned <=? epsilon * (if 0 <=? bound then bound else - bound)
  | _ => match last_offer now with Some o => offer_shows (asked W) (network_rows W) o c | None => false end
  end.

(** * Its meaning *)
Open Scope R_scope.

Section Checker.
Variable P : problem.
Hypothesis Formed : formed P = true.
Notation S := (setting_of (network P)).
Notation W := (Build_setting P S).

(* The invariant. *)
Record true_state now : Prop := {
  offer_true : forall o, last_offer now = Some o -> true_offer P o;
  tables_true : Forall (true_table P) (tables now);
  cover_true : forall C, last_cover now = Some C ->
    true_cover P C /\ (Forall (capped P C) (waiting now) -> none_earns_more P (Q2R (claimed C))) }.

(* A bound on the parts that a rule leaves is a bound on the region. *)
Lemma parts_sound C known r x parts : true_cover P C -> Forall (true_table P) known ->
  parts_of P S C known r x = Some parts -> Forall (capped P C) parts -> capped P C r.
Proof.
  intros Cover Known; assert (Closed : forall passes, closed_if passes = Some parts ->
    passes = true) by (now intros []).
  destruct x; cbn [parts_of].
  - intros [= <-] [Below Above%Forall_inv]%Forall_cons_iff; revert Below Above; apply cut_sound.
  - intros Passes%Closed _; apply empty_sound, Passes.
  - intros [Listed%Nat.ltb_lt Passes]%Closed%andb_prop _; revert Passes; apply lookup_sound.
    rewrite Forall_forall in Known; apply Known, nth_In, Listed.
  - intros Passes%Closed _; revert Passes; apply box_sound; assumption.
  - destruct (may_split _ _ _ _ _) eqn:Splits; [|discriminate].
    intros [= <-] [Below Above%Forall_inv]%Forall_cons_iff; revert Below Above; apply split_sound; assumption.
  - destruct (narrowed _ _ _ _ _ _ _) eqn:Narrowed; [|discriminate].
    intros [= <-] Less%Forall_inv; revert Narrowed Less; apply narrowed_sound; assumption.
  - intros Passes%Closed _; revert Passes; apply flat_sound; assumption.
Qed.

(* A rule keeps the invariant. *)
Lemma apply_rule_sound now x : true_state now -> true_state (apply_rule P S now x).
Proof.
  intros Now; unfold apply_rule; destruct (last_cover now) as [C|] eqn:Last; [|assumption].
  destruct (cover_true now Now C Last) as [Cover Suffices], (waiting now) as [|r rest]; [assumption|].
  cbn [length Nat.ltb Nat.leb get nth skipn]; destruct (parts_of _ _ _ _ _ _) as [parts|] eqn:Parts; [|assumption].
  split; [apply Now..|intros C' [= <-]; split; [assumption|intros [Each Rest]%Forall_app]].
  apply Suffices, Forall_cons, Rest; apply (parts_sound C _ r x parts Cover (tables_true now Now) Parts Each).
Qed.

(* So does every step. *)
Lemma advance_sound now x : true_state now -> true_state (advance W now x).
Proof.
  intros Now; destruct x as [point proof|table proof|C tops proof|x]; cbn [advance asked network_rows].
  - destruct (offer_of _ _ _ _) eqn:Made; [|assumption].
    split; [intros o' [= <-]|apply Now..]; revert Made; apply offer_sound, Formed.
  - destruct (table_passes _ _ _ _) eqn:Passes; [|assumption].
    split; [apply Now| |apply Now]; apply Forall_app; split; [apply Now|].
    constructor; [revert Passes; apply table_sound, Formed|constructor].
  - destruct (cover_passes _ _ _ _ _) eqn:Passes; [|assumption].
    split; [apply Now..|intros C' [= <-]]; destruct (cover_sound P C Formed _ _ Passes) as [Cover Suffices].
    split; [assumption|intros Whole%Forall_inv; apply Suffices, Whole].
  - apply apply_rule_sound, Now.
Qed.

(* A true offer shows only true claims. *)
Lemma offer_shows_sound o c : true_offer P o -> offer_shows P S o c = true -> holds P c.
Proof.
  intros Offer; destruct c; cbn [offer_shows holds]; try discriminate.
  - intros [Offered Order%in_order_sound]%andb_prop; apply (offer_always P Formed o _ Offer Offered).
    intros q Least _ i Hi; apply (Rle_trans _ _ _ (Order i Hi)), Least, Hi.
  - intros [Offered Order%in_order_sound]%andb_prop; apply (offer_always P Formed o _ Offer Offered).
    intros q _ Most i Hi; apply (Rle_trans _ _ _ (Most i Hi)), Order, Hi.
  - intros [[Offered Least%Qeq_real]%andb_prop Most%Qeq_real]%andb_prop; split.
    + apply (offered_point P Formed o _ Offered).
    + intros q; apply (offer_earns P Formed o); assumption.
  - intros [Offered Amount%Qle_real]%andb_prop; apply (offer_always P Formed o _ Offer Offered).
    intros q Least Most; apply (Rle_trans _ _ _ Amount), (earned_between P Formed o _ Offered); assumption.
Qed.

(* A true state confirms only true claims. *)
Lemma confirms_sound now advice c : true_state now -> confirms W now advice c = true -> holds P c.
Proof.
  intros [Offer _ Cover]; destruct c; cbn [confirms asked network_rows].
  1-4: destruct (last_offer now); [apply offer_shows_sound, Offer; reflexivity|discriminate].
  - destruct (last_cover now) as [C|], (waiting now); try discriminate.
    intros [_ Amount%Qle_real]%andb_prop x q Allowed Outcome; refine (Rle_trans _ _ _ _ Amount).
    apply (Cover C eq_refl); auto.
  - rewrite Qle_real, Q2R_minus, Q2R_mult; generalize (Qle_real 0 bound); rewrite Q2R_zero; cbn [holds].
    destruct (0 <=? bound)%Q; intros Sign.
    + rewrite Rabs_pos_eq; tauto.
    + rewrite Rabs_left, Q2R_opp; [auto|apply Rnot_le_lt; intros [=]%Sign].
Qed.

(* The problem is well posed. *)
Lemma formed_posed : well_posed P.
Proof.
  destruct (formed_well_posed _ (network_formed P Formed)) as (Worst & Stated & _).
  split; [assumption|split; [assumption|intros M x Within]].
  apply market_extreme_exists, (within_better _ (network_formed P Formed) M Within).
Qed.
End Checker.

(* Only a well formed problem has a setting. *)
Lemma prepared P W : prepare P = Some W -> formed P = true /\ W = Build_setting P (setting_of (network P)).
Proof.
  unfold prepare; destruct (formed P); [|discriminate].
  intros [= <-]; split; reflexivity.
Qed.

(* For every number of agents and of groups, and all real prices: what the checker accepts is true. *)
Theorem groups_sound : sound (accepts prepare start advance confirms) (fun P c => well_posed P /\ holds P c).
Proof.
  apply sound_by_invariant with (invariant := fun P _ now => true_state P now).
  - intros P W now _ [= <-]; split; [discriminate|constructor|discriminate].
  - intros P W now x [Formed ->]%prepared; apply advance_sound, Formed.
  - intros P W now advice c [Formed ->]%prepared Now Confirmed; split.
    + apply formed_posed, Formed.
    + exact (confirms_sound P Formed now advice c Now Confirmed).
Qed.
