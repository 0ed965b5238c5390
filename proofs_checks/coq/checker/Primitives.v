(* The checker has no recursion of its own. It loops only through these functions and the ones from other Coq files
   that Extract.v lists; the translator replaces each by a line of Python. *)
Require Import List ZArith QArith.

Definition get {A} (default : A) (v : list A) (i : nat) := nth i v default.
Definition append {A} (v : list A) (last : A) := v ++ last :: nil.
Definition tabulate {A} (f : nat -> A) (n : nat) := map f (seq 0 n).
Definition all_below (f : nat -> bool) (n : nat) := forallb f (seq 0 n).
Definition sum_of {A} (f : A -> Z) (v : list A) := fold_right (fun a total => f a + total)%Z 0%Z v.
Definition add_all (v : list Z) := sum_of (fun z => z) v.
Definition lcm_of {A} (f : A -> Z) (v : list A) := fold_right (fun a m => Z.lcm (f a) m) 1%Z v.
Definition running_sums (v : list Z) := tabulate (fun k => add_all (firstn k v)) (S (length v)).
Definition slice {A} (v : list A) (from to : nat) := skipn from (firstn to v).
Definition same_list (v w : list Z) := if list_eq_dec Z.eq_dec v w then true else false.

(* Python reduces its fractions, so the checker may look at a fraction only in lowest terms. *)
Definition numerator (q : Q) := Qnum (Qred q).
Definition denominator (q : Q) := Zpos (Qden (Qred q)).
Definition Qlt_bool (a b : Q) := negb (Qle_bool b a).

Definition put (v : list Z) (change : nat * Z) :=
  tabulate (fun i => if Nat.eqb i (fst change) then snd change else get 0%Z v i) (length v).

(* Makes each batch of changes in turn, if each change then passes the test. The test is told the position, the value
   that was there, and what [look] saw before the batch. Neither can keep the vector, so Python changes one copy. *)
Fixpoint cascade (look : list Z -> nat * Z -> Z) (test : list Z -> nat * Z * Z -> bool) (v : list Z)
    (batches : list (list (nat * Z))) :=
  match batches with
  | nil => Some v
  | batch :: rest =>
      let seen := map (fun change => (fst change, get 0%Z v (fst change), look v change)) batch in
      let next := fold_left put batch v in
      if forallb (test next) seen then cascade look test next rest else None
  end.

(* The search by halving of Python's bisect_right. In a sorted list it counts the entries up to the key. *)
Fixpoint halve (fuel : nat) (v : list Z) (key : Z) (from to : nat) :=
  match fuel with
  | S fewer =>
      let middle := Nat.div2 (from + to) in
      if Nat.leb to from then from
      else if Z.ltb key (get 0%Z v middle) then halve fewer v key from middle
      else halve fewer v key (S middle) to
  | O => from
  end.
Definition bisect (v : list Z) (key : Z) := halve (length v) v key 0 (length v).

Notation "a <=? b" := (Qle_bool a b) : Q_scope.
Notation "a <? b" := (Qlt_bool a b) : Q_scope.
Notation "a =? b" := (Qeq_bool a b) : Q_scope.
