(* The specification for one price: the model, and what a certificate claims of it.
   Nothing is proved here. This file is all that one must read to know what the checker's theorem says. *)
Require Import List QArith Reals.
Import ListNotations.
Open Scope R_scope.

(** * Sums *)

(* f 0 + ... + f (n - 1). *)
Fixpoint sum (n : nat) (f : nat -> R) : R :=
  match n with
  | O => 0
  | S m => sum m f + f m
  end.

(* The sum of f over the items of a list. *)
Definition sum_over {A} (items : list A) (f : A -> R) : R :=
  fold_right (fun item total => f item + total) 0 items.

(** * The paper's model

    Throughout, agent i pays the price [p i] and buys with the probability [q i]. *)

(* The agents are 0, ..., size - 1. The value of agent i is uniform from [low i] to [high i].
   It gains [weight j i] if it and agent j both buy. *)
Record game := {
  size : nat;
  low : nat -> R;
  high : nat -> R;
  weight : nat -> nat -> R }.

(* No interval of values is empty. One that is a single point is a fixed valuation. *)
Definition ordered (G : game) :=
  forall i, (i < size G)%nat -> low G i <= high G i.

(* No influence is negative. *)
Definition nonnegative (G : game) :=
  forall j i, (j < size G)%nat -> (i < size G)%nat -> 0 <= weight G j i.

(* What agent i expects to gain from the other buyers. *)
Definition influence (G : game) (q : nat -> R) (i : nat) :=
  sum (size G) (fun j => weight G j i * q j).

(* The probability that buying is worth the price to agent i. A fixed valuation buys at a tie. *)
Definition best_response (G : game) (p q : nat -> R) (i : nat) :=
  let utility := high G i - p i + influence G q i in
  if Req_EM_T (low G i) (high G i)
  then (if Rle_dec 0 utility then 1 else 0)
  else Rmax 0 (Rmin 1 (utility / (high G i - low G i))).

(* Definition 2.2: each agent's probability is its best response. *)
Definition equilibrium (G : game) (p q : nat -> R) :=
  forall i, (i < size G)%nat -> q i = best_response G p q i.

(* The utility of the last type of agent i that buys. *)
Definition slack (G : game) (p q : nat -> R) (i : nat) :=
  high G i - (high G i - low G i) * q i + influence G q i - p i.

(* No agent's entry in x is above its entry in y. *)
Definition below (G : game) (x y : nat -> R) :=
  forall i, (i < size G)%nat -> x i <= y i.

(* The equilibrium that is below all others. *)
Definition least (G : game) (p q : nat -> R) :=
  equilibrium G p q /\
  forall z, equilibrium G p z -> below G q z.

(* The equilibrium that is above all others. *)
Definition greatest (G : game) (p q : nat -> R) :=
  equilibrium G p q /\
  forall z, equilibrium G p z -> below G z q.

(* Which equilibrium the seller expects. *)
Inductive side := Pessimistic | Optimistic.

(* A pessimist expects the least equilibrium, and an optimist the greatest. *)
Definition extreme (s : side) :=
  match s with
  | Pessimistic => least
  | Optimistic => greatest
  end.

(* The expected profit, if each sale has this cost. With the cost 0 it is the expected revenue. *)
Definition profit (G : game) (cost : R) (p q : nat -> R) :=
  sum (size G) (fun i => (p i - cost) * q i).

(** * Values from any distribution

    A market in which no agent has a distribution is the paper's game: see [uniform_extreme] in Markets.v. *)

(* With the probability [band_share], a value is uniform from [band_low] to [band_high]. The two may be equal. *)
Record band := {
  band_low : R;
  band_high : R;
  band_share : R }.

(* A game in which an agent may have a list of bands in place of its interval.
   The sign :> lets a market stand for its game, as in [size M] or [influence M q i]. *)
Record market := {
  market_game :> game;
  distribution : nat -> option (list band) }.

(* The bands of agent i. An interval is one band, with the whole share. *)
Definition bands (M : market) (i : nat) :=
  match distribution M i with
  | Some listed => listed
  | None => [ {| band_low := low M i; band_high := high M i; band_share := 1 |} ]
  end.

(* The probability that a value from this band is at least x. *)
Definition band_demand (b : band) (x : R) :=
  if Req_EM_T (band_low b) (band_high b)
  then (if Rle_dec x (band_high b) then 1 else 0)
  else Rmax 0 (Rmin 1 ((band_high b - x) / (band_high b - band_low b))).

(* The probability that a value from this mixture of bands is at least x. *)
Definition demand (mixture : list band) (x : R) :=
  sum_over mixture (fun b => band_share b * band_demand b x).

(* Agent i buys if its value is at least its price, less what it gains from the other buyers. *)
Definition response (M : market) (p q : nat -> R) (i : nat) :=
  demand (bands M i) (p i - influence M q i).

(* Each agent's probability is its response. *)
Definition market_equilibrium (M : market) (p q : nat -> R) :=
  forall i, (i < size M)%nat -> q i = response M p q i.

(* The least equilibrium on the pessimistic side, and the greatest on the optimistic side. *)
Definition market_extreme (s : side) (M : market) (p q : nat -> R) :=
  market_equilibrium M p q /\
  forall z, market_equilibrium M p z ->
    match s with
    | Pessimistic => below M q z
    | Optimistic => below M z q
    end.

(** * What a certificate is about

    Its numbers are fractions (Q) and integers (Z). A fraction stands for the real number that it equals. *)

Local Coercion Q2R : Q >-> R.

(* A band, as the certificate states it. *)
Record stated_band := {
  stated_from : Q;
  stated_to : Q;
  stated_share : Q }.

(* An agent, as the certificate states it. The seller chooses one number t, and the agent pays offset + t * rate.
   With one price for all, each offset is 0 and each rate is 1. With given prices, each rate is 0. *)
Record agent := {
  stated_low : Q;
  stated_high : Q;
  offset : Q;
  rate : Q;
  inflow : list (Z * Q);       (* each agent that influences this one, with the weight *)
  drawn_from : option Z }.     (* a position among the distributions, which then replaces low and high *)

(* The instance, and the seller's question. *)
Record problem := {
  agents : list agent;
  side_of : side;
  sale_cost : Q;
  value_error : Q;             (* each value may be off by this share of itself *)
  weight_error : Q;            (* and each weight by this share *)
  lowest : Q;                  (* the least t that the seller may choose *)
  highest : option Q;          (* and the greatest, if there is one *)
  distributions : list (list stated_band) }.

(* Fills the place of an agent past the end of the list. No claim speaks of it. *)
Definition no_agent :=
  {| stated_low := 0; stated_high := 0; offset := 0; rate := 0; inflow := []; drawn_from := None |}.

(* The weight with which agent j is listed among these sources, or 0. *)
Definition weight_from (j : nat) (sources : list (Z * Q)) :=
  fold_right (fun source total => if Z.eqb (fst source) (Z.of_nat j) then Q2R (snd source) + total else total)
    0 sources.

(* A stated band, with its values multiplied by a factor. *)
Definition scaled_band (factor : R) (b : stated_band) :=
  {| band_low := factor * stated_from b;
     band_high := factor * stated_to b;
     band_share := stated_share b |}.

(* x differs from the stated number by at most this share of it. *)
Definition off_by_at_most (error stated x : R) :=
  (1 - error) * stated <= x <= (1 + error) * stated.

(* The band b is the stated one, but that each of its ends may be off. *)
Definition band_within (error : R) (stated b : band) :=
  off_by_at_most error (band_low stated) (band_low b) /\
  off_by_at_most error (band_high stated) (band_high b) /\
  band_low b <= band_high b /\
  band_share b = band_share stated.

(** * The claims that a certificate can make *)

(* A set of choices t. Only [At] includes an end. *)
Inductive stretch :=
| At (t : Q)
| Between (a b : Q)
| Above (t : Q)
| Below (t : Q).

(* The choice u belongs to the stretch. *)
Definition inside (s : stretch) (u : R) :=
  match s with
  | At t => u = t
  | Between a b => a < u < b
  | Above t => t < u
  | Below t => u < t
  end.

(* The paper's Z, W and O. A structure has one letter for each agent. *)
Inductive letter := AtZero | Working | AtOne.

(* The probability x is as the letter says. *)
Definition fits (l : letter) (x : R) :=
  match l with
  | AtZero => x = 0
  | Working => 0 < x < 1
  | AtOne => x = 1
  end.

(* A vector is written as integers over one denominator. This is its entry for agent i. *)
Definition entry (values : list Z) (over : Z) (i : nat) :=
  IZR (nth i values 0%Z) / IZR over.

(* What is stated of one linear piece of the equilibrium, with the vector at each of its two ends. *)
Record segment := {
  first_choice : Q;
  first_values : list Z;
  first_over : Z;
  last_choice : Q;
  last_values : list Z;
  last_over : Z;
  piece_structure : list letter;
  piece_events : list bool;    (* for each agent, whether it changes its state at the last end *)
  may_stop_short : bool }.     (* whether the piece may end where no agent does *)

(* A finite list of prices: written out, or first, first + spacing, ... up to at most last. *)
Inductive price_list :=
| Listed (listed : list Q)
| Ladder (first last spacing : Q).

(* The price u is one of the list. *)
Definition on_list (choices : price_list) (u : R) :=
  match choices with
  | Listed listed => exists t : Q, In t listed /\ u = t
  | Ladder first last spacing => exists k : nat, u = first + INR k * spacing /\ u <= last
  end.

(* [holds], below, gives each claim its meaning. *)
Inductive claim :=
| Constant (on : stretch) (structure : list letter) (values : list Z) (over : Z)
| Piece (stated : segment)
| AtLeast (values : list Z) (over : Z)
| AtMost (values : list Z) (over : Z)
| Earns (t amount : Q)
| Guarantee (t amount : Q)
| Bound (amount : Q)
| Among (choices : price_list) (t amount : Q)
| Best (t supremum : Q) (attained : bool).

Section Meaning.
Variable P : problem.

(** * The markets that a problem describes *)

(* The stated agent i. *)
Definition agent_at (i : nat) := nth i (agents P) no_agent.

(* The stated distribution at position k. *)
Definition distribution_at (k : Z) := nth (Z.to_nat k) (distributions P) [].

(* No agent has a distribution, so the problem is one of the paper's. *)
Definition all_uniform :=
  forall i, (i < length (agents P))%nat -> drawn_from (agent_at i) = None.

(* The stated market, with each value multiplied by one factor and each weight by another. *)
Definition scaled (values weights : R) : market :=
  {| market_game :=
       {| size := length (agents P);
          low := fun i => values * stated_low (agent_at i);
          high := fun i => values * stated_high (agent_at i);
          weight := fun j i => weights * weight_from j (inflow (agent_at i)) |};
     distribution := fun i =>
       match drawn_from (agent_at i) with
       | Some k => Some (map (scaled_band values) (distribution_at k))
       | None => None
       end |}.

(* The market just as it is stated. *)
Definition as_stated := scaled 1 1.

(* The market with every value and weight as low as the errors allow. Without errors it is the stated one. *)
Definition worst := scaled (1 - value_error P) (1 - weight_error P).

(* M is the stated market, but that each end of each band, and each weight, may be off by its error. *)
Definition within_errors (M : market) :=
  size M = size as_stated /\
  forall i, (i < size M)%nat ->
    Forall2 (band_within (value_error P)) (bands as_stated i) (bands M i) /\
    forall j, (j < size M)%nat -> off_by_at_most (weight_error P) (weight as_stated j i) (weight M j i).

(** * What a choice of the seller leads to *)

(* What agent i pays if the seller chooses t. *)
Definition prices (t : R) (i : nat) :=
  offset (agent_at i) + t * rate (agent_at i).

(* The seller may choose t. *)
Definition allowed (t : R) :=
  lowest P <= t /\
  match highest P with
  | Some top => t <= top
  | None => True
  end.

(* In the market M, the choice t leads to the equilibrium q. *)
Definition outcome (M : market) (t : R) (q : nat -> R) :=
  market_extreme (side_of P) M (prices t) q.

(* In the market M, the choice t makes this profit. *)
Definition earns (M : market) (t amount : R) :=
  exists q, outcome M t q /\ amount = profit M (sale_cost P) (prices t) q.

(** * What each claim means

    A claim is about the worst market, unless it speaks of every market within the errors. *)

(* The vector q has this structure. *)
Definition has (structure : list letter) (q : nat -> R) :=
  forall i, (i < size worst)%nat -> fits (nth i structure Working) (q i).

(* Constant: all along the stretch the equilibrium is q, which has this structure. *)
Definition is_constant (on : stretch) (structure : list letter) (q : nat -> R) :=
  has structure q /\
  forall t, inside on t -> outcome worst t q.

(* The vectors at the two ends of a piece. *)
Definition first_vector (c : segment) := entry (first_values c) (first_over c).
Definition last_vector (c : segment) := entry (last_values c) (last_over c).

(* Strictly between the ends, the equilibrium is on the line between their vectors, and has the piece's structure. *)
Definition is_linear (c : segment) :=
  forall share, 0 < share < 1 ->
    let t := first_choice c + share * (last_choice c - first_choice c) in
    let q i := first_vector c i + share * (last_vector c i - first_vector c i) in
    outcome worst t q /\ has (piece_structure c) q.

(* The slack of agent i comes to 0 at the last end, so that it may start to move. *)
Definition starts_moving (c : segment) (i : nat) :=
  slack worst (prices (first_choice c)) (first_vector c) i <> 0 /\
  slack worst (prices (last_choice c)) (last_vector c) i = 0.

(* Agent i moves along the piece, and comes to 0 or 1 at the last end. *)
Definition stops_moving (c : segment) (i : nat) :=
  first_vector c i <> last_vector c i /\
  (last_vector c i = 0 \/ last_vector c i = 1).

(* The piece lists agent i as an event. *)
Definition lists_event (c : segment) (i : nat) :=
  nth i (piece_events c) false = true.

(* Piece: it is linear, and its events are the agents that start or stop moving at its last end.
   If there is one, the length of the piece is the paper's epsilon_min. *)
Definition is_piece (c : segment) :=
  all_uniform /\
  is_linear c /\
  (forall i, (i < size worst)%nat -> lists_event c i <-> starts_moving c i \/ stops_moving c i) /\
  (may_stop_short c = false -> exists i, (i < size worst)%nat /\ lists_event c i).

(* AtLeast: at t = 0 each agent buys with at least its probability in x, in every market within the errors. *)
Definition buys_at_least (x : nat -> R) :=
  forall M q, within_errors M -> outcome M 0 q -> below M x q.

(* AtMost: at t = 0 each agent buys with at most its probability in x. *)
Definition buys_at_most (x : nat -> R) :=
  forall q, outcome worst 0 q -> below worst q x.

(* Earns: the seller may choose t, and it earns exactly the amount. *)
Definition earns_just (t amount : R) :=
  allowed t /\ earns worst t amount.

(* Guarantee: the seller may choose t, and it earns at least the amount in every market within the errors. *)
Definition guarantees (t amount : R) :=
  allowed t /\
  forall M earned, within_errors M -> earns M t earned -> amount <= earned.

(* Bound: no allowed choice earns more than the amount. *)
Definition none_earns_more (amount : R) :=
  forall t earned, allowed t -> earns worst t earned -> earned <= amount.

(* Among: t is one of the list, and no price of the list earns more than the amount.
   Beside [Earns t amount], this says that t is the best of the list. *)
Definition none_listed_earns_more (choices : price_list) (t amount : R) :=
  on_list choices t /\
  forall u earned, on_list choices u -> earns worst u earned -> earned <= amount.

(* Allowed choices as close to t as one likes earn as nearly the amount as one likes. *)
Definition approached (amount t : R) :=
  forall e, 0 < e ->
    exists u earned, allowed u /\ Rabs (u - t) < e /\ earns worst u earned /\ amount - e < earned.

(* Where no sale is worth making, there may be no highest choice that earns the supremum. *)
Definition idle (supremum : R) :=
  supremum = 0 \/ exists t, forall u, t < u -> earns worst u supremum.

(* The choice [best] earns the supremum, and no higher choice does. *)
Definition attained_last_at (best supremum : R) :=
  earns worst best supremum /\
  (idle supremum \/ forall t, allowed t -> earns worst t supremum -> t <= best).

(* No choice earns the supremum. It is approached at [best], and at no higher choice. *)
Definition approached_last_at (best supremum : R) :=
  (forall t, allowed t -> ~ earns worst t supremum) /\
  approached supremum best /\
  forall t, approached supremum t -> t <= best.

(* Best: this is the supremum of the profit, and [best] is where it is attained or approached. *)
Definition is_best (best supremum : R) (attained : bool) :=
  allowed best /\
  none_earns_more supremum /\
  if attained then attained_last_at best supremum else approached_last_at best supremum.

(* The claim is true of the problem. *)
Definition holds (c : claim) : Prop :=
  match c with
  | Constant on structure values over => is_constant on structure (entry values over)
  | Piece stated => is_piece stated
  | AtLeast values over => buys_at_least (entry values over)
  | AtMost values over => buys_at_most (entry values over)
  | Earns t amount => earns_just t amount
  | Guarantee t amount => guarantees t amount
  | Bound amount => none_earns_more amount
  | Among choices t amount => none_listed_earns_more choices t amount
  | Best t supremum attained => is_best t supremum attained
  end.

(* No claim holds for want of a market or an equilibrium to speak of. The checker's theorem says this too. *)
Definition well_posed :=
  within_errors worst /\
  within_errors as_stated /\
  forall M t, within_errors M -> exists q, outcome M t q.
End Meaning.
