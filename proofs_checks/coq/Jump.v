(* The specification is not vacuous: two small examples have the values that we know, and no others. *)
Require Import List QArith Reals Lra.
Require Import Pricecert.Machine Pricecert.Spec.
From Pricecert.checker Require Import Steps Tour OnePrice.
Import ListNotations.
Open Scope Q_scope.

(* Two agents, uniform on [0, 1], influence each other by 2. *)
Definition jump s :=
  Build_problem [Build_agent 0 1 0 1 [(1%Z, 2)] None; Build_agent 0 1 0 1 [(0%Z, 2)] None] s 0 0 0 0 None [].
Definition nobody on := Constant on [AtZero; AtZero] [0; 0]%Z 1.
Definition everybody on := Constant on [AtOne; AtOne] [1; 1]%Z 1.

(* Note the equilibrium behind the price t and at it, then jump to the other corner and note what lies ahead. *)
Definition across t corner := [Restart t 1; NoteBehind; NoteHere; Pass; Move t 1 [corner; corner] [0; 0]%Z; NoteAhead].
Ltac checked steps stops := apply (one_price_sound _ steps (Build_advice stops 0)); vm_compute; reflexivity.

(* Pessimistic: nobody buys at the price 1, and everybody below it. The supremum 2 is only approached. *)
Theorem pessimistic_jump : let J := jump Pessimistic in
  holds J (nobody (At 1)) /\ holds J (everybody (Below 1)) /\ holds J (Best 1 2 false).
Proof.
  split; [|split].
  - checked (firstn 3 (across 1 1%Z)) (@nil stop).
  - checked (across 1 1%Z) (@nil stop).
  - checked (across 1 1%Z) [Build_stop 0 2 2; Build_stop 1 1 0].
Qed.

(* Optimistic: everybody buys at the price 2, and nobody above it. So that price earns the supremum 4. *)
Theorem optimistic_jump : let J := jump Optimistic in
  holds J (everybody (At 2)) /\ holds J (nobody (Above 2)) /\ holds J (Best 2 4 true).
Proof.
  split; [|split].
  - checked (firstn 3 (across 2 0%Z)) (@nil stop).
  - checked (across 2 0%Z) (@nil stop).
  - checked (across 2 0%Z) [Build_stop 0 0 0; Build_stop 2 1 2].
Qed.

(* Claims can be false: no price attains 2 on the pessimistic side, and no bound below 2 holds. *)
Theorem false_claims : let J := jump Pessimistic in
  (forall t, ~ holds J (Best t 2 true)) /\ forall amount, holds J (Bound amount) -> (Q2R 2 <= Q2R amount)%R.
Proof.
  destruct pessimistic_jump as (_ & _ & _ & _ & Never & Approached & _); split.
  - intros t (Allowed & _ & Earns & _); exact (Never _ Allowed Earns).
  - intros amount Bounded; apply Rnot_lt_le; intros Lower.
    destruct (Approached (Q2R 2 - Q2R amount)%R) as (u & earned & Allowed & _ & Earns & Close); [lra|].
    specialize (Bounded u earned Allowed Earns); lra.
Qed.

(* Two agents each value the good at 1 or at 3, with equal chances, and influence each other by 1. *)
Definition two_answers s :=
  Build_problem [Build_agent 1 3 0 1 [(1%Z, 1)] (Some 0%Z); Build_agent 1 3 0 1 [(0%Z, 1)] (Some 0%Z)] s 0 0 0 0 None
    [[Build_stated_band 1 1 (1 # 2); Build_stated_band 3 3 (1 # 2)]].

(* At the price 2, half of each agent buys for certain. The other half buys only if all do, as the optimist expects. *)
Theorem gap_between_answers :
  holds (two_answers Pessimistic) (Earns 2 2) /\ holds (two_answers Optimistic) (Earns 2 4).
Proof.
  split.
  - checked [Restart 2 2; Move 2 2 [1; 1]%Z [0; 0]%Z; NoteHere] (@nil stop).
  - checked [Restart 2 2; NoteHere] (@nil stop).
Qed.

(* The lift from 0 to 1 is valid at both its ends, but not at the knot between them. The checker refuses it. *)
Example lift_over_the_gap :
  accepts prepare start advance confirms (two_answers Pessimistic)
    [Restart 2 2; Move 2 2 [2; 2]%Z [0; 0]%Z; NoteHere] (Build_advice [] 0) (Earns 2 4) = false.
Proof. vm_compute; reflexivity. Qed.
