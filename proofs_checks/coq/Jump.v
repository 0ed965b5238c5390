(* The specification is not vacuous: the two-agent jump has the values that we know, and no others. *)
Require Import List QArith Reals Lra.
Require Import Pricecert.Spec.
From Pricecert.checker Require Import Steps Tour OnePrice.
Import ListNotations.
Open Scope Q_scope.

(* Two agents, uniform on [0, 1], influence each other by 2. *)
Definition jump s := Build_problem [Build_agent 0 1 0 1 [(1%Z, 2)]; Build_agent 0 1 0 1 [(0%Z, 2)]] s 0 0 0 0 None.

(* Note the equilibrium behind the price t and at it, then jump to the other corner and note what lies ahead. *)
Definition across t corner := [Restart t 1; NoteBehind; NoteHere; Pass; Move t 1 [corner; corner] [0; 0]%Z; NoteAhead].
Ltac checked steps stops := apply (one_price_sound _ steps (Build_advice stops 0)); vm_compute; reflexivity.

(* Pessimistic: nobody buys at the price 1, and everybody below it. The supremum 2 is only approached. *)
Theorem pessimistic_jump : let J := jump Pessimistic in
  holds J (Constant (At 1) [AtZero; AtZero]) /\ holds J (Constant (Below 1) [AtOne; AtOne]) /\ holds J (Best 1 2 false).
Proof.
  split; [|split].
  - checked (firstn 3 (across 1 1%Z)) (@nil stop).
  - checked (across 1 1%Z) (@nil stop).
  - checked (across 1 1%Z) [Build_stop 0 2 2; Build_stop 1 1 0].
Qed.

(* Optimistic: everybody buys at the price 2, and nobody above it. So that price earns the supremum 4. *)
Theorem optimistic_jump : let J := jump Optimistic in
  holds J (Constant (At 2) [AtOne; AtOne]) /\ holds J (Constant (Above 2) [AtZero; AtZero]) /\ holds J (Best 2 4 true).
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
