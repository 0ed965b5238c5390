(* Algorithms 1 and 2 of Appendix B, step by step, with 0 on Z in each piece. This file holds definitions only.

   They take n, T, a and b, as in the paper. Counted.v says what a step is. A loop that the paper writes with "while"
   or by recursion is given a number of passes, and is undefined if it needs more. *)
Require Import Arith Bool.
Require Import Pricecert.Spec Pricecert.paper.Counted.
Local Close Scope R_scope.
Local Open Scope counted_scope.

Section Algorithms.
Context {N : numbers}.
Local Notation vec := (nat -> number).
Local Notation mat := (nat -> nat -> number).

(** * What the algorithms return *)

(* At the price p, agent i buys with the probability [intercept i + gradient i * p]. *)
Record line := { intercept : vec; gradient : vec }.
(* [From t l lower] is the line l at the price t and above, and [lower] below t. *)
Inductive pieces := Last (l : line) | From (t : number) (l : line) (lower : pieces).

Definition level c := {| intercept _ := c; gradient _ := zero |}.
Fixpoint threshold_list c := match c with Last _ => nil | From t _ lower => (t :: threshold_list lower)%list end.
Fixpoint piece_count c := match c with Last _ => 1 | From _ _ lower => S (piece_count lower) end.

(** * Linear systems *)

Definition times n (L : mat) (v : vec) i := total n (fun j => L i j * v j).

(* Gauss-Jordan elimination of the unknown k from x = A x + c, where c is the column n of A. *)
Definition eliminate n (A : mat) k : counted (option mat) :=
  when A k k < one
  then A <- matrix n (S n) (fun i j => A i j + A i k * A k j / (one - A k k)) ;; ret (Some A)
  else ret None.

(* (I - L_WW)^-1 c_W, with 0 outside W. It is None if the spectral radius of L_WW is at least 1 (Lemma 3.5). *)
Definition solve n (L : mat) (W : nat -> bool) (c : vec) : counted (option vec) :=
  A <- matrix n (S n) (fun i j => if j <? n then L i j else c i) ;;
  A <- for_each n (Some A) (fun k so_far =>
    match so_far with
    | Some A => if W k then eliminate n A k else ret so_far
    | None => ret None
    end) ;;
  ret (option_map (fun (A : mat) i => if W i then A i n else zero) A).

(** * The three steps *)

Inductive set := InZ | InW | InO.
Definition working (sets : nat -> set) i := match sets i with InW => true | _ => false end.
Definition full (sets : nat -> set) i := match sets i with InO => true | _ => false end.

(* Step 1 for one agent, whose entry of x + L q^t is g. *)
Definition step_1 (old : set) (g : number) : counted set :=
  match old with
  | InZ => when g == zero then ret InW else ret InZ
  | InW => when g == one then ret InO else ret InW
  | InO => ret InO
  end.

(* Step 3 gives e_min. *)
Definition step_3 n (sets : nat -> set) (g l : vec) : counted number :=
  best <- argmin n (fun i => ret (negb (full sets i)))
                   (fun i => ((if working sets i then one else zero) - g i) / l i) ;;
  ret (snd best).

(* The line <0_Z, r_W(t - p), 1_O>, where r(e) = e l + g. *)
Definition next_line n (sets : nat -> set) (t : number) (g l : vec) : counted line :=
  alpha <- vector n (fun i => match sets i with InZ => known zero | InW => t * l i + g i | InO => known one end) ;;
  beta <- vector n (fun i => if working sets i then zero - l i else known zero) ;;
  ret {| intercept := alpha; gradient := beta |}.

Definition on_line n (l : line) (p : number) := vector n (fun i => intercept l i + gradient l i * p).

(** * The sweep that both algorithms share *)

Section Sweep.
Variables (n : nat) (T : mat) (a b : vec).
(* What to do where L_WW has a spectral radius of at least 1. It is given L, y, p_t, q^t and the sets. *)
Variable at_jump : mat -> vec -> number -> vec -> (nat -> set) -> counted pieces.

(* The while loop, from the price t = p_t with q = q^t. It returns the pieces below t. *)
Fixpoint sweep (L : mat) (y : vec) passes (t : number) (q : vec) (sets : nat -> set) : counted pieces :=
  match passes with
  | O => undefined
  | S passes =>
    short <- first_with n (fun i => q i < one) ;;
    if short then
      g <- vector n (fun i => (b i - t) / (b i - a i) + times n L q i) ;;
      sets <- table n InZ (fun i => step_1 (sets i) (g i)) ;;
      solution <- solve n L (working sets) y ;;
      match solution with
      | Some x =>
        l <- vector n (fun i => y i + times n L x i) ;;
        e <- step_3 n sets g l ;;
        next <- t - e ;;
        piece <- next_line n sets t g l ;;
        q <- on_line n piece next ;;
        lower <- sweep L y passes next q sets ;;
        ret (From next piece lower)
      | None => at_jump L y t q sets
      end
    else ret (Last (level one))
  end.

(* Lines 1 to 4, and then the loop. A subproblem may have no agents. *)
Definition line_sweep : counted pieces :=
  if n =? 0 then ret (Last (level zero)) else
  L <- matrix n n (fun i j => T j i / (b i - a i)) ;;
  y <- vector n (fun i => one / (b i - a i)) ;;
  first <- largest n (b 0) (fun i => b i) ;;
  lower <- sweep L y (S (2 * n)) first (fun _ => zero) (fun _ => InZ) ;;
  ret (From first (level zero) lower).

End Sweep.

(* ConstrainedLineSweepMethod. *)
Definition algorithm_1 n T a b := line_sweep n T a b (fun _ _ _ _ _ => undefined).

(** * Pivots and subproblems *)

Definition before_agent (W : nat -> bool) w i := W i && (i <? w).

(* W1 holds the agents of W before w, and w is the first that takes the spectral radius to 1 or more. *)
Definition pivot n (L : mat) (y q : vec) (W : nat -> bool) : counted nat :=
  w <- first_with n (fun w => x <- solve n L (before_agent W (S w)) y ;; ret (if x then false else true)) ;;
  w <- surely w ;;
  x <- solve n L (before_agent W w) (fun i => L i w) ;;
  x <- surely x ;;
  let u i := if i =? w then one else x i in
  best <- argmin n (fun k => zero < u k) (fun k => (one - q k) / u k) ;;
  ret (fst best).

(* <q', 1_O>, for each line q' of the subproblem. *)
Definition join_line (sure : nat -> bool) (l : line) :=
  {| intercept i := if sure i then one else intercept l (place sure i);
     gradient i := if sure i then zero else gradient l (place sure i) |}.
Fixpoint join sure c : counted pieces :=
  match c with
  | Last l => step (Last (join_line sure l))
  | From t l lower => lower <- join sure lower ;; step (From t (join_line sure l) lower)
  end.

(* The pieces that reach below the price t. *)
Fixpoint cut (t : number) c : counted pieces :=
  match c with
  | Last _ => ret c
  | From threshold _ lower => when threshold < t then ret c else cut t lower
  end.

(* Finds a pivot, moves it to O, and lets [recursion] solve the subproblem of the others. *)
Definition jump (recursion : nat -> mat -> vec -> vec -> counted pieces) n (T : mat) (a b : vec) L y t q sets :=
  k <- pivot n L y q (working sets) ;;
  let sure i := (i =? k) || full sets i in
  let m := place sure n in
  let agent := agent_among sure n in
  gift <- vector n (fun i => total n (fun j => if sure j then T j i else zero)) ;;
  a' <- vector m (fun j => a (agent j) + gift (agent j)) ;;
  b' <- vector m (fun j => b (agent j) + gift (agent j)) ;;
  sub <- recursion m (fun j i => T (agent j) (agent i)) a' b' ;;
  sub <- join sure sub ;;
  cut t sub.

Fixpoint recursive_sweep depth n T a b : counted pieces :=
  match depth with
  | O => undefined
  | S depth => line_sweep n T a b (jump (recursive_sweep depth) n T a b)
  end.

(* LineSweepMethod. *)
Definition algorithm_2 n := recursive_sweep (S n) n.

(** * Both sides, and the best price *)

(* The paper calls the optimistic side "similar". Here it is the pessimistic side of the mirror, whose intervals are
   [-b - sigma, -a - sigma]. The mirror's price is -p, and its probabilities are 1 - q. *)
Definition sweep_side (algorithm : nat -> mat -> vec -> vec -> counted pieces) s n (T : mat) (a b : vec) :=
  match s with
  | Pessimistic => algorithm n T a b
  | Optimistic =>
    a' <- vector n (fun i => zero - b i - total n (fun j => T j i)) ;;
    b' <- vector n (fun i => zero - a i - total n (fun j => T j i)) ;;
    algorithm n T a' b'
  end.

(* Turns a price into that of the sweep, and back. *)
Definition turn s (p : number) := match s with Pessimistic => known p | Optimistic => zero - p end.
(* Turns a line of the sweep into that of the side s, as a function of the sweep's price. *)
Definition turn_line s n (l : line) : counted line :=
  match s with
  | Pessimistic => ret l
  | Optimistic =>
    alpha <- vector n (fun i => one - intercept l i) ;;
    beta <- vector n (fun i => zero - gradient l i) ;;
    ret {| intercept := alpha; gradient := beta |}
  end.

Fixpoint line_at c (p : number) : counted line :=
  match c with
  | Last l => ret l
  | From t l lower => when p < t then line_at lower p else ret l
  end.

(* Reads the equilibrium at the price p off what [sweep_side] returned. *)
Definition equilibrium_at s n c (p : number) : counted vec :=
  u <- turn s p ;; l <- line_at c u ;; l <- turn_line s n l ;; on_line n l u.

(* The supremum of revenue over some prices. Either [price] attains it, or no price does and it is approached there. *)
Record offer := { price : number; supremum : number; attained : bool }.

Definition better (x y : offer) : counted offer :=
  when supremum x < supremum y then ret y else
  when supremum y < supremum x then ret x else
  ret (if attained x then x else y).

(* The best of A u^2 + B u + C over lo <= u < hi. *)
Definition best_of_parabola (A B C lo hi : number) : counted offer :=
  let at_price (u : number) attained := r <- (A * u + B) * u + C ;; ret (Build_offer u r attained) in
  let at_ends := x <- at_price lo true ;; y <- at_price hi false ;; better x y in
  when A < zero then
    vertex <- (zero - B) / (A + A) ;;
    when lo < vertex then (when vertex < hi then at_price vertex true else at_ends) else at_ends
  else at_ends.

Section Revenue.
(* At the parameter t, agent i pays [offset i + rate i * t]. One price for all has offsets of 0 and rates of 1. *)
Variables (s : side) (n : nat) (offset rate : vec).

Definition best_on_line (l : line) lo hi : counted offer :=
  l <- turn_line s n l ;;
  d <- vector n (fun i => turn s (rate i)) ;;
  A <- total n (fun i => d i * gradient l i) ;;
  B <- total n (fun i => d i * intercept l i + offset i * gradient l i) ;;
  C <- total n (fun i => offset i * intercept l i) ;;
  best_of_parabola A B C lo hi.

(* The best over the sweep's prices lo <= u < hi. *)
Fixpoint best_between c (lo hi : number) : counted offer :=
  match c with
  | Last l => best_on_line l lo hi
  | From t l lower =>
    when lo < t then
      when t < hi then x <- best_on_line l t hi ;; y <- best_between lower lo t ;; better x y
      else best_between lower lo hi
    else best_on_line l lo hi
  end.

(* The best over all t >= 0. Nobody buys from [top] on. *)
Definition best_price (T : mat) (b : vec) c : counted offer :=
  most <- largest n zero (fun i => b i + total n (fun j => T j i)) ;;
  top <- most + one ;;
  far <- turn s top ;;
  best <- (if s then best_between c zero far else best_between c far zero) ;;
  t <- turn s (price best) ;;
  q <- equilibrium_at s n c zero ;;
  at_zero <- total n (fun i => offset i * q i) ;;
  better (Build_offer t (supremum best) (attained best)) (Build_offer zero at_zero true).

End Revenue.

(* Sweeps one side, and finds the best price. *)
Definition optimise algorithm s n T a b offset rate : counted (pieces * offer) :=
  c <- sweep_side algorithm s n T a b ;;
  best <- best_price s n offset rate T b c ;;
  ret (c, best).
Definition one_price algorithm s n T a b := optimise algorithm s n T a b (fun _ => zero) (fun _ => one).

(* Claim C.2. An agent who pays offset + rate * t chooses as one who pays t does, if its values are less by the
   offset, and its values and the influence on it are divided by the rate. *)
Definition price_family s n (T : mat) (a b offset rate : vec) :=
  T' <- matrix n n (fun j i => T j i / rate i) ;;
  a' <- vector n (fun i => (a i - offset i) / rate i) ;;
  b' <- vector n (fun i => (b i - offset i) / rate i) ;;
  optimise algorithm_2 s n T' a' b' offset rate.

(** * Fixed valuations (Remark 2.1) *)

(* An agent of the fixed value b is swept as one with the interval [b - 1, b] who influences itself by 1 more.
   That keeps every slack, and loses only the rule that ties buy. *)
Definition sweep_fixed s n (T : mat) (a b : vec) : counted pieces :=
  extra <- vector n (fun i => when a i < b i then zero else one) ;;
  a' <- vector n (fun i => a i - extra i) ;;
  T' <- matrix n n (fun j i => T j i + (if j =? i then extra i else zero)) ;;
  sweep_side algorithm_2 s n T' a' b.

(* The pessimistic equilibrium at p needs that rule. While some agent is left out at a tie, it is made to buy. *)
Fixpoint settle_ties passes n (T : mat) (a b : vec) (p : number) : counted vec :=
  match passes with
  | O => undefined
  | S passes =>
    c <- sweep_fixed Pessimistic n T a b ;;
    q <- equilibrium_at Pessimistic n c p ;;
    tied <- first_with n (fun i =>
      when a i < b i then ret false else
      when q i < one then b i + total n (fun j => T j i * q j) == p else ret false) ;;
    match tied with
    | None => ret q
    | Some k =>
      raised <- p + one ;;
      let raise (v : vec) i := if i =? k then raised else v i in
      settle_ties passes n T (raise a) (raise b) p
    end
  end.

Definition equilibrium_fixed s n T a b p : counted vec :=
  match s with
  | Pessimistic => settle_ties (S n) n T a b p
  | Optimistic => c <- sweep_fixed s n T a b ;; equilibrium_at s n c p
  end.

End Algorithms.
