(* The specification for personal prices. The model and the problem are those of Spec.v.
   The prices stand in the claims, so the problem's offsets, rates and range play no part. *)
Require Import List QArith Reals Pricecert.Spec.
Open Scope R_scope.

(* [asked] has a price for each agent, in their order. *)
Inductive claim :=
| BuyAtLeast (asked : list Q) (values : list Z) (over : Z)
| EarnAtLeast (asked : list Q) (amount : Q)
| NoneEarnMore (amount : Q).

Section Meaning.
Variable P : problem.

(* What agent i is asked to pay. *)
Definition price_of (asked : list Q) (i : nat) := Q2R (nth i asked 0%Q).

(* In the market M, the prices p lead to the equilibrium q. *)
Definition lead_to (M : market) (p q : nat -> R) := market_extreme (side_of P) M p q.

(* BuyAtLeast: each agent buys with at least its probability in x, in every market within the errors. *)
Definition buy_at_least (p x : nat -> R) :=
  forall M q, within_errors P M -> lead_to M p q -> below M x q.

(* EarnAtLeast: the prices make at least this profit, in every market within the errors. *)
Definition earn_at_least (p : nat -> R) (amount : R) :=
  forall M q, within_errors P M -> lead_to M p q -> amount <= profit M (Q2R (sale_cost P)) p q.

(* NoneEarnMore: no prices at all, one for each agent, make more profit in the worst market.
   So none can guarantee more within the errors. *)
Definition none_earn_more (amount : R) :=
  forall p q, lead_to (worst P) p q -> profit (worst P) (Q2R (sale_cost P)) p q <= amount.

(* No claim holds for want of a market or an equilibrium to speak of. *)
Definition has_equilibria :=
  within_errors P (worst P) /\
  within_errors P (as_stated P) /\
  forall M p, within_errors P M -> exists q, lead_to M p q.

(* The claim is true of the problem. *)
Definition holds (c : claim) : Prop :=
  has_equilibria /\
  match c with
  | BuyAtLeast asked values over => buy_at_least (price_of asked) (entry values over)
  | EarnAtLeast asked amount => earn_at_least (price_of asked) (Q2R amount)
  | NoneEarnMore amount => none_earn_more (Q2R amount)
  end.
End Meaning.
