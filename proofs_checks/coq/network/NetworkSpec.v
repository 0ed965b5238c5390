(* Part of the specification: the instance that a certificate holds, with influence of any sign. *)
Require Import List QArith Reals Pricecert.Spec.
Open Scope R_scope.

(* A customer's value is uniform from [least_value] to [greatest_value].
   [heard] lists those who influence it, each by position and with a weight. *)
Record customer := { least_value : Q; greatest_value : Q; heard : list (Z * Q) }.
Definition network := list customer.

Definition nobody := {| least_value := 0; greatest_value := 0; heard := nil |}.
Definition customer_at (N : network) i := nth i N nobody.

(* What a list of positions and amounts holds for the position j. *)
Definition amount_at (j : nat) (entries : list (Z * Q)) : Q :=
  fold_right (fun e total => if Z.eqb (fst e) (Z.of_nat j) then snd e + total else total)%Q 0%Q entries.

Definition game_of (N : network) : game := {|
  size := length N;
  low i := Q2R (least_value (customer_at N i));
  high i := Q2R (greatest_value (customer_at N i));
  weight j i := Q2R (amount_at j (heard (customer_at N i))) |}.

(* The two games have the same agents, values and weights. *)
Definition same_game G H := size G = size H /\ forall i, (i < size G)%nat ->
  low G i = low H i /\ high G i = high H i /\ forall j, (j < size G)%nat -> weight G j i = weight H j i.

(* Each agent's probability of buying, as integers over one denominator. *)
Record profile := { numerators : list Z; common_denominator : Z }.
Definition probability (v : profile) i := IZR (nth i (numerators v) 0%Z) / IZR (common_denominator v).

(* Entry i of a list of fractions. *)
Definition number_at (v : list Q) i := Q2R (nth i v 0%Q).

(* [most] is the largest number with this property. *)
Definition maximum (property : R -> Prop) (most : R) := property most /\ forall x, property x -> x <= most.
