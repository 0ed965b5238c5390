(* The specification: the paper's model, and what a certificate claims of it. *)
Require Import List QArith Reals.
Open Scope R_scope.

(** * The model *)

(* Agent i < size has a value uniform on [low i, high i]. It gains [weight j i] if it and agent j both buy. *)
Record game := { size : nat; low : nat -> R; high : nat -> R; weight : nat -> nat -> R }.
Definition ordered G := forall i, (i < size G)%nat -> low G i <= high G i.
Definition nonnegative G := forall j i, (j < size G)%nat -> (i < size G)%nat -> 0 <= weight G j i.
Fixpoint sum (n : nat) (f : nat -> R) : R := match n with O => 0 | S m => sum m f + f m end.

(* Agent i pays [p i] and buys with probability [q i]. Definition 2.2, where a fixed valuation buys at a tie. *)
Definition influence G (q : nat -> R) i := sum (size G) (fun j => weight G j i * q j).
Definition best_response G (p q : nat -> R) i :=
  let utility := high G i - p i + influence G q i in
  if Req_EM_T (low G i) (high G i) then (if Rle_dec 0 utility then 1 else 0)
  else Rmax 0 (Rmin 1 (utility / (high G i - low G i))).
Definition equilibrium G p q := forall i, (i < size G)%nat -> q i = best_response G p q i.
(* The utility of the last type of agent i that buys. *)
Definition slack G (p q : nat -> R) i := high G i - (high G i - low G i) * q i + influence G q i - p i.

Definition below G (x y : nat -> R) := forall i, (i < size G)%nat -> x i <= y i.
Definition least G p q := equilibrium G p q /\ forall z, equilibrium G p z -> below G q z.
Definition greatest G p q := equilibrium G p q /\ forall z, equilibrium G p z -> below G z q.
Inductive side := Pessimistic | Optimistic.
Definition extreme s := match s with Pessimistic => least | Optimistic => greatest end.
(* With a cost of 0 for each sale, this is the expected revenue. *)
Definition profit G (cost : R) (p q : nat -> R) := sum (size G) (fun i => (p i - cost) * q i).

(** * What a certificate is about *)

Local Coercion Q2R : Q >-> R.
(* At the parameter t an agent pays offset + t * rate. [inflow] lists its sources, each with a weight. *)
Record agent := { stated_low : Q; stated_high : Q; offset : Q; rate : Q; inflow : list (Z * Q) }.
(* The seller may choose t from [lowest] to [highest], if that is given. The errors are shares. *)
Record problem := { agents : list agent; side_of : side; sale_cost : Q; value_error : Q; weight_error : Q;
                    lowest : Q; highest : option Q }.

Inductive stretch := At (t : Q) | Between (a b : Q) | Above (t : Q) | Below (t : Q).
Definition inside (s : stretch) (u : R) :=
  match s with At t => u = t | Between a b => a < u < b | Above t => t < u | Below t => u < t end.
Inductive letter := AtZero | Working | AtOne.    (* the paper's Z, W and O *)
Definition fits (l : letter) (x : R) := match l with AtZero => x = 0 | Working => 0 < x < 1 | AtOne => x = 1 end.
(* A vector of integers over one denominator. *)
Definition entry (values : list Z) (over : Z) i := IZR (nth i values 0%Z) / IZR over.

Inductive claim :=
| Constant (s : stretch) (structure : list letter)
| Piece (from to : Q) (structure : list letter) (values : list Z) (over : Z) (events : list bool) (cut_short : bool)
| AtLeast (values : list Z) (over : Z)
| AtMost (values : list Z) (over : Z)
| Earns (t amount : Q)
| Guarantee (t amount : Q)
| Bound (amount : Q)
| Best (t supremum : Q) (attained : bool).

Section Meaning.
Variable P : problem.
Definition agent_at i := nth i (agents P) (Build_agent 0 0 0 0 nil).
Definition weight_from j (sources : list (Z * Q)) :=
  fold_right (fun e total => if Z.eqb (fst e) (Z.of_nat j) then Q2R (snd e) + total else total) 0 sources.
Definition scaled (values weights : R) :=
  {| size := length (agents P); weight := fun j i => weights * weight_from j (inflow (agent_at i));
     low := fun i => values * stated_low (agent_at i); high := fun i => values * stated_high (agent_at i) |}.
(* Without errors, both of these are the instance that the certificate holds. *)
Definition worst := scaled (1 - value_error P) (1 - weight_error P).
Definition rosiest := scaled (1 + value_error P) (1 + weight_error P).
Definition within_errors G := size G = size worst /\ ordered G /\ forall i, (i < size G)%nat ->
  low worst i <= low G i <= low rosiest i /\ high worst i <= high G i <= high rosiest i /\
  forall j, (j < size G)%nat -> weight worst j i <= weight G j i <= weight rosiest j i.

Definition prices (t : R) i := offset (agent_at i) + t * rate (agent_at i).
Definition allowed (t : R) := lowest P <= t /\ match highest P with Some top => t <= top | None => True end.
Definition outcome G (t : R) q := extreme (side_of P) G (prices t) q.
Definition earns G t amount := exists q, outcome G t q /\ amount = profit G (sale_cost P) (prices t) q.
Definition approached (amount t : R) := forall e, 0 < e ->
  exists u earned, allowed u /\ Rabs (u - t) < e /\ earns worst u earned /\ amount - e < earned.
(* Where no sale is worth making, there may be no highest price that earns the supremum. *)
Definition idle (supremum : R) := supremum = 0 \/ exists t, forall u, t < u -> earns worst u supremum.
Definition has structure (q : nat -> R) := forall i, (i < size worst)%nat -> fits (nth i structure Working) (q i).

(** * What its claims mean *)

Definition holds (c : claim) : Prop := match c with
| Constant stretch structure => exists q, has structure q /\ forall t, inside stretch t -> outcome worst t q
| Piece from to structure values over events cut_short => let last := entry values over in exists first,
    (* Strictly between its ends, the extreme equilibrium is linear in t and has this structure. *)
    (forall l, 0 < l < 1 -> let q i := first i + l * (last i - first i) in
       outcome worst (from + l * (to - from)) q /\ has structure q) /\
    (* The events are the agents that start or finish moving at the end. So the length is the paper's epsilon_min. *)
    (forall i, (i < size worst)%nat -> nth i events false = true <->
       (slack worst (prices from) first i <> 0 /\ slack worst (prices to) last i = 0) \/
       (first i <> last i /\ (last i = 0 \/ last i = 1))) /\
    (cut_short = false -> exists i, (i < size worst)%nat /\ nth i events false = true)
| AtLeast values over => forall G q, within_errors G -> outcome G 0 q -> below G (entry values over) q
| AtMost values over => forall q, outcome worst 0 q -> below worst q (entry values over)
| Earns t amount => allowed t /\ earns worst t amount
| Guarantee t amount => allowed t /\ forall G earned, within_errors G -> earns G t earned -> amount <= earned
| Bound amount => forall t earned, allowed t -> earns worst t earned -> earned <= amount
| Best best supremum attained => allowed best /\
    (forall t earned, allowed t -> earns worst t earned -> earned <= supremum) /\
    if attained
    then earns worst best supremum /\ (idle supremum \/ forall t, allowed t -> earns worst t supremum -> t <= best)
    else (forall t, allowed t -> ~ earns worst t supremum) /\
         approached supremum best /\ forall t, approached supremum t -> t <= best
end.

(* No claim holds for want of an instance or an equilibrium to speak of. *)
Definition well_posed := within_errors worst /\ within_errors (scaled 1 1) /\
  forall G t, within_errors G -> exists q, outcome G t q.
End Meaning.
