(* The checker, and the theorem that it accepts only what is true. *)
Require Import List Bool QArith.
Require Import Pricecert.Spec Pricecert.checker.Rows Pricecert.checker.Steps Pricecert.checker.Errors.
From Pricecert.checker Require Import Shapes Tour Profits.

Definition prepare (P : problem) := if well_formed P then Some (setting_of P) else None.

(* Whether the state shows the claim. [stops] and [beside] are hints. *)
Definition confirms S now (stops : list stop) (beside : Q) (c : claim) := match c with
  | Constant s structure => shows_constant S (latest now) s structure
  | Piece from to structure values over events cut_short =>
      shows_piece S (latest now) from to structure values over events cut_short
  | AtLeast values over => shows_vector S (latest now) false values over
  | AtMost values over => shows_vector S (latest now) true values over
  | Earns t amount => shows_earnings S (arcs now) t amount
  | Guarantee t amount => shows_guarantee S (arcs now) t amount
  | Bound amount => shows_bound S (arcs now) stops amount
  | Best t supremum attained => shows_best S (arcs now) stops beside t supremum attained
  end.

(* Python makes these same calls. It shares the steps that a certificate's claims have in common. *)
Definition accepts (P : problem) (hints : list step * list stop * Q) (c : claim) :=
  let '(steps, stops, beside) := hints in
  match prepare P with
  | Some setting => match start setting with
      | Some first => confirms setting (fold_left (advance setting) steps first) stops beside c
      | None => false end
  | None => false end.

(* A true state confirms only true claims. *)
Lemma confirms_sound P now stops beside c : well_formed P = true -> true_state P now ->
  confirms (setting_of P) now stops beside c = true -> holds P c.
Proof.
  intros Formed [_ _ Fact Arcs]; destruct c.
  - apply constant_sound; assumption.
  - apply piece_sound; assumption.
  - apply at_least_sound; assumption.
  - apply at_most_sound; assumption.
  - apply earnings_sound; assumption.
  - apply guarantee_sound; assumption.
  - apply bound_sound; assumption.
  - apply best_sound; assumption.
Qed.

(* For every number of agents and all real prices: what the checker accepts is true. *)
Theorem checker_sound : sound accepts.
Proof.
  intros P [[steps stops] beside] c; unfold accepts, prepare.
  destruct (well_formed P) eqn:Formed; [|discriminate].
  destruct (start (setting_of P)) as [first|] eqn:Start; [|discriminate].
  intros Confirmed; split; [apply formed_well_posed, Formed|].
  revert Confirmed; apply confirms_sound; [assumption|].
  apply (start_sound P Formed) in Start; revert first Start.
  induction steps; simpl; auto using advance_sound.
Qed.
