(* The checker has no recursion of its own. It loops only through these functions and those of the standard library
   that Extract.v lists; the translator replaces each by a line of Python. *)
Require Import List ZArith QArith.

Definition get {A} (default : A) (v : list A) (i : nat) := nth i v default.
Definition append {A} (v : list A) (last : A) := v ++ last :: nil.
Definition tabulate {A} (f : nat -> A) (n : nat) := map f (seq 0 n).
Definition all_below (f : nat -> bool) (n : nat) := forallb f (seq 0 n).
Definition sum_of {A} (f : A -> Z) (v : list A) := fold_right (fun a total => f a + total)%Z 0%Z v.

(* Python reduces its fractions, so the checker may look at a fraction only in lowest terms. *)
Definition numerator (q : Q) := Qnum (Qred q).
Definition denominator (q : Q) := Zpos (Qden (Qred q)).
Definition Qlt_bool (a b : Q) := negb (Qle_bool b a).

Definition put (v : list Z) (change : nat * Z) :=
  tabulate (fun i => if Nat.eqb i (fst change) then snd change else get 0%Z v i) (length v).

(* Makes each batch of changes in turn, if each change passes one test before and one after.
   The tests cannot keep the vector, so Python changes one copy in place. *)
Fixpoint cascade (before after : list Z -> nat * Z -> bool) (v : list Z) (batches : list (list (nat * Z))) :=
  match batches with
  | nil => Some v
  | batch :: rest =>
      let next := fold_left put batch v in
      if forallb (before v) batch && forallb (after next) batch then cascade before after next rest else None
  end.

Notation "a <=? b" := (Qle_bool a b) : Q_scope.
Notation "a <? b" := (Qlt_bool a b) : Q_scope.
Notation "a =? b" := (Qeq_bool a b) : Q_scope.
