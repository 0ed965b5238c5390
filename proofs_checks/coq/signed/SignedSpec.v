(* The specification of the kind "signed": equilibria at one price, with influence of any sign. *)
Require Import List QArith Reals.
From Pricecert Require Import Spec NetworkSpec.
Open Scope R_scope.

(* Every customer is asked this price, and each sale has this cost. *)
Record problem := { customers : network; price : Q; cost : Q }.

Inductive claim :=
| Equilibrium (buying : profile) (earned : Q)
| NearEquilibrium (buying : profile) (residual : Q) (earned : Q)
| NoEquilibrium.

Definition holds (P : problem) (c : claim) : Prop :=
  let G := game_of (customers P) in
  let p := fun _ => Q2R (price P) in
  match c with
  (* These probabilities are an equilibrium, with this expected profit. *)
  | Equilibrium buying earned =>
      let q := probability buying in
      equilibrium G p q /\ profit G (Q2R (cost P)) p q = Q2R earned
  (* These are probabilities, with this expected profit. The furthest that one is from its best response is [residual].
     Nothing is said of how near an equilibrium is, or that there is one. *)
  | NearEquilibrium buying residual earned =>
      let q := probability buying in
      (forall i, (i < size G)%nat -> 0 <= q i <= 1) /\ profit G (Q2R (cost P)) p q = Q2R earned /\
      maximum (fun gap => exists i, (i < size G)%nat /\ gap = Rabs (q i - best_response G p q i)) (Q2R residual)
  | NoEquilibrium => forall q, ~ equilibrium G p q
  end.
