(* The little language in which Algorithms.v is written. A computation may be undefined, and it counts its steps.

   A step is one addition, subtraction, multiplication, division or comparison of two numbers, or one pass of a loop.
   Reading a table and counting with the indices of agents are free. *)
Require Import Arith.

(* The theorems take the real numbers. A test takes the rationals, and runs the same definitions. *)
Class numbers := {
  number : Type;
  zero : number;
  one : number;
  add : number -> number -> number;
  subtract : number -> number -> number;
  multiply : number -> number -> number;
  divide : number -> number -> number;
  less : number -> number -> bool;
  equal : number -> number -> bool }.

Record counted A := { result : option A; steps : nat }.
Arguments result {A}.
Arguments steps {A}.

(* The computation is defined, takes at most so many steps, and its result has the property. *)
Definition within {A} (bound : nat) (m : counted A) (property : A -> Prop) :=
  (exists a, result m = Some a /\ property a) /\ steps m <= bound.

Definition ret {A} (a : A) := {| result := Some a; steps := 0 |}.
Definition step {A} (a : A) := {| result := Some a; steps := 1 |}.
Definition undefined {A} : counted A := {| result := None; steps := 0 |}.
Definition bind {A B} (first : counted A) (next : A -> counted B) : counted B :=
  match result first with
  | Some a => let rest := next a in {| result := result rest; steps := steps first + steps rest |}
  | None => {| result := None; steps := steps first |}
  end.

Declare Scope counted_scope.
Delimit Scope counted_scope with counted.
Notation "x <- first ;; next" := (bind first (fun x => next))
  (at level 100, first at next level, right associativity) : counted_scope.
Notation "'when' test 'then' yes 'else' no" := (bind test (fun holds : bool => if holds then yes else no))
  (at level 200, right associativity) : counted_scope.
Local Open Scope counted_scope.

Definition surely {A} (maybe : option A) := match maybe with Some a => ret a | None => undefined end.

(* Runs the body for i = 0, ..., n - 1. *)
Fixpoint for_each {A} n (start : A) (body : nat -> A -> counted A) : counted A :=
  match n with
  | O => ret start
  | S i => state <- for_each i start body ;; state <- body i state ;; step state
  end.

(* Works out the entries below n, once each. *)
Definition table {A} n (blank : A) (entry : nat -> counted A) : counted (nat -> A) :=
  for_each n (fun _ => blank) (fun i done => x <- entry i ;; ret (fun j => if j =? i then x else done j)).

(* The first i < n that passes the test. *)
Definition first_with n (test : nat -> counted bool) : counted (option nat) :=
  for_each n None (fun i found =>
    match found with
    | Some _ => ret found
    | None => when test i then ret (Some i) else ret None
    end).

(* Once some agents are taken out, the others are numbered again in their order. Agent i takes [place i], and
   among the first m agents the place j is that of [agent_among m j]. *)
Section Renumbering.
Variable out : nat -> bool.
Fixpoint place i := match i with O => O | S i => if out i then place i else S (place i) end.
Fixpoint agent_among m j := match m with O => O | S i => if j <? place i then agent_among i j else i end.
End Renumbering.

Section Arithmetic.
Context {N : numbers}.

Definition known (x : number) : counted number := ret x.
Definition operate {A} (operation : number -> number -> A) (x y : counted number) :=
  x <- x ;; y <- y ;; step (operation x y).
(* A division by 0 is undefined. *)
Definition quotient (x y : counted number) :=
  x <- x ;; y <- y ;; if equal y zero then undefined else step (divide x y).

Definition total n (term : nat -> counted number) := for_each n zero (fun i sum => operate add (known sum) (term i)).
Definition vector n := table n zero.
Definition matrix rows columns (entry : nat -> nat -> counted number) :=
  table rows (fun _ => zero) (fun i => vector columns (entry i)).

(* Among the i < n that pass the test, the first with the least value, and that value. Undefined if none passes. *)
Definition argmin n (test : nat -> counted bool) (value : nat -> counted number) : counted (nat * number) :=
  best <- for_each n None (fun i best =>
    when test i then
      x <- value i ;;
      match best with
      | Some (_, least) => when operate less (known x) (known least) then ret (Some (i, x)) else ret best
      | None => ret (Some (i, x))
      end
    else ret best) ;;
  surely best.

(* The largest of [start] and the values. *)
Definition largest n start (value : nat -> counted number) :=
  for_each n start (fun i most => x <- value i ;; when operate less (known most) (known x) then ret x else ret most).

End Arithmetic.

Coercion known : number >-> counted.
Notation "x + y" := (operate add x y) : counted_scope.
Notation "x - y" := (operate subtract x y) : counted_scope.
Notation "x * y" := (operate multiply x y) : counted_scope.
Notation "x / y" := (quotient x y) : counted_scope.
Notation "x < y" := (operate less x y) : counted_scope.
Notation "x == y" := (operate equal x y) (at level 70) : counted_scope.
