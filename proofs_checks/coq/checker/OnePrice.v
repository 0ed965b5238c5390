(* The checker of the claims about one price, and the theorem that it accepts only what is true. *)
Require Import List Bool QArith.
Require Import Pricecert.Machine Pricecert.Spec Pricecert.checker.Rows Pricecert.checker.Steps.
From Pricecert.checker Require Import Shapes Tour Profits PriceLists.

Definition prepare (P : problem) := checked_setting P.

Definition start S := Steps.start S.
Definition advance S now x := Steps.advance S now x.

(* Hints for a claim about many prices: a tour of them, and a price on the side where a supremum is approached. *)
Record advice := { stops : list stop; beside : Q }.

(* Whether the state shows the claim. *)
Definition confirms S now (a : advice) (c : claim) := match c with
  | Constant on structure values over => shows_constant S (latest now) on structure values over
  | Piece stated => shows_piece S (latest now) stated
  | AtLeast values over => shows_vector S (latest now) false values over
  | AtMost values over => shows_vector S (latest now) true values over
  | Earns t amount => shows_earnings S (arcs now) t amount
  | Guarantee t amount => shows_guarantee S (arcs now) t amount
  | Bound amount => shows_bound S (arcs now) (stops a) amount
  | Among choices t amount => shows_among S (arcs now) (stops a) choices t amount
  | Best t supremum attained => shows_best S (arcs now) (stops a) (beside a) t supremum attained
  end.

(* A true state confirms only true claims. *)
Lemma confirms_sound P now a c : well_formed P = true -> true_state P now ->
  confirms (setting_of P) now a c = true -> holds P c.
Proof.
  intros Formed [_ _ Fact Arcs _]; destruct c.
  - apply constant_sound; assumption.
  - apply piece_sound; assumption.
  - apply at_least_sound; assumption.
  - apply at_most_sound; assumption.
  - apply earnings_sound; assumption.
  - apply guarantee_sound; assumption.
  - apply bound_sound; assumption.
  - apply among_sound; assumption.
  - apply best_sound; assumption.
Qed.

(* For every number of agents and all real prices: what the checker accepts is true. *)
Theorem one_price_sound : sound (accepts prepare start advance confirms) (fun P c => well_posed P /\ holds P c).
Proof.
  apply sound_by_invariant with (invariant := fun P _ now => true_state P now).
  - intros P S now [Formed ->]%checked_setting_sound.
    apply start_sound, Formed.
  - intros P S now x [Formed ->]%checked_setting_sound.
    apply advance_sound, Formed.
  - intros P S now a c [Formed ->]%checked_setting_sound True_now Confirmed; split.
    + apply formed_well_posed, Formed.
    + exact (confirms_sound P now a c Formed True_now Confirmed).
Qed.
