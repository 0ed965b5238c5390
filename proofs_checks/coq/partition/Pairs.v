(* A bound for fixed valuations on the pessimistic side. Buyers come one after another, so of two who influence
   each other only one can be charged for it. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
From Pricecert Require Import Spec Sums Slack Extremes Counting Primitives Reflect NetworkSpec Entries Demand.

(** * The code *)
Open Scope Q_scope.

Definition no_entry := (0%Z, 0).

(* What the source [e] of agent i and that agent have in common: the smaller of their weights on each other.
   [back] is a hint: where agent i stands among the sources of that source. *)
Definition mutual (N : network) (i : nat) (e : Z * Q) (back : Z) :=
  let sources := heard (get nobody N (Z.to_nat (fst e))) in
  if is_position (length sources) back && (fst (get no_entry sources (Z.to_nat back)) =? Z.of_nat i)%Z
  then smaller (snd e) (snd (get no_entry sources (Z.to_nat back))) else 0.

(* An agent is charged its value and its weights, less half of what is mutual. *)
Definition charge_of (N : network) (backs : list (list Z)) i :=
  let c := get nobody N i in
  greatest_value c + add_up (fun e => snd e) (heard c) - (1 # 2) *
  total_of (tabulate (fun t => mutual N i (get no_entry (heard c) t) (get 0%Z (get nil backs i) t)) (length (heard c))).

Definition pairs_apply (N : network) := forallb (fun c =>
  (least_value c =? greatest_value c) && (0 <=? greatest_value c) && increasing (map (fun e => fst e) (heard c))) N.
Definition pairs_bound (N : network) (backs : list (list Z)) :=
  total_of (tabulate (fun i => charge_of N backs i) (length N)).

(** * Its meaning *)
Open Scope R_scope.

Section Cascade.
Variables (G : game) (p : nat -> R).
Notation n := (size G).
Hypotheses (Weights : nonnegative G) (Fixed : forall i, (i < n)%nat -> low G i = high G i /\ 0 <= high G i).

(* The two charges of a pair add up to its larger weight. *)
Definition charge j i := weight G j i - Rmin (weight G j i) (weight G i j) / 2.

(* So no charge is negative, and each weight is covered. *)
Lemma charge_covers j i : (j < n)%nat -> (i < n)%nat -> 0 <= charge j i /\ weight G j i <= charge j i + charge i j.
Proof.
  intros Hj Hi.
  generalize (Weights j i Hj Hi) (Weights i j Hi Hj).
  unfold charge, Rmin.
  repeat destruct Rle_dec; lra.
Qed.

(* A set of buyers who pay, beyond their values, no more than the charges among them. *)
Definition affordable (x : nat -> R) := (forall i, x i = 0 \/ x i = 1) /\
  sum n (fun i => x i * (p i - high G i)) <= sum n (fun i => x i * sum n (fun j => charge j i * x j)).

(* It stays such a set when someone joins who is willing to buy. *)
Lemma joins x a : affordable x -> (a < n)%nat -> x a = 0 -> p a <= high G a + influence G x a ->
  affordable (fun i => if (i =? a)%nat then 1 else x i).
Proof.
  intros [Bits Paid] Ha Out Willing.
  split; [intros i; destruct (i =? a)%nat; auto|].
  set (y i := if (i =? a)%nat then 1 else x i).
  assert (Joined : forall f, sum n (fun i => y i * f i) = sum n (fun i => x i * f i) + f a).
  { intros f.
    rewrite (sum_one_change n (fun i => x i * f i) _ a Ha); unfold y.
    - rewrite Nat.eqb_refl, Out.
      ring.
    - intros i _ Other.
      destruct (Nat.eqb_spec i a); easy. }
  assert (Inner : forall i, sum n (fun j => charge j i * y j) = sum n (fun j => charge j i * x j) + charge a i).
  { intros i.
    rewrite !(sum_ext n (fun j => charge j i * _ j) _ (fun j _ => Rmult_comm _ _)).
    apply Joined. }
  change (sum n (fun i => y i * (p i - high G i)) <= sum n (fun i => y i * sum n (fun j => charge j i * y j))).
  rewrite !Joined, Inner.
  rewrite (sum_ext n (fun i => x i * sum n (fun j => charge j i * y j))
    (fun i => x i * sum n (fun j => charge j i * x j) + charge a i * x i)), sum_plus by (intros; rewrite Inner; ring).
  assert (Covered : influence G x a <= sum n (fun j => charge j a * x j) + sum n (fun j => charge a j * x j)).
  { rewrite <- sum_plus.
    apply sum_le.
    intros j Hj.
    destruct (charge_covers j a Hj Ha), (Bits j) as [-> | ->]; lra. }
  destruct (charge_covers a a Ha Ha).
  lra.
Qed.

(* So such a set grows until it is a barrier. *)
Lemma affordable_barrier : exists x, affordable x /\ barrier Pessimistic G p x.
Proof.
  assert (Grows : forall k, exists x, affordable x /\ (barrier Pessimistic G p x \/ INR k <= sum n x)).
  { induction k as [|k (x & Affordable & [Barrier|Many])]; [|eauto|].
    - exists (fun _ => 0).
      split; [split; [auto|]|right]; rewrite !sum_zero by (intros; ring); simpl; lra.
    - destruct (search n (fun a => x a = 0 /\ p a <= high G a + influence G x a)
        (fun a => x a = 1 \/ high G a + influence G x a < p a)) as [(a & Ha & Out & Willing)|Nobody].
      + intros a.
        destruct (proj1 Affordable a); lra.
      + eexists.
        split; [apply (joins x a); assumption|right].
        rewrite S_INR, (sum_one_change n x _ a Ha), Nat.eqb_refl; [lra|].
        intros i _ Other.
        destruct (Nat.eqb_spec i a); easy.
      + exists x.
        split; [assumption|left; split; intros i Hi]; [destruct (proj1 Affordable i); lra|].
        destruct (Nobody i Hi); [auto|right].
        unfold held, drive, slack.
        rewrite (proj1 (Fixed i Hi)).
        simpl.
        lra. }
  destruct (Grows (S n)) as (x & Affordable & [Barrier|Many]); [eauto|exfalso].
  assert (Few : sum n x <= INR n * 1) by (apply sum_at_most; intros i _; destruct (proj1 Affordable i); lra).
  rewrite S_INR in Many.
  lra.
Qed.

(* The least equilibrium is below that barrier, so it pays no more than all values and charges. *)
Theorem pairs_rule cost q : 0 <= cost -> (forall i, (i < n)%nat -> 0 <= p i) -> least G p q ->
  profit G cost p q <= sum n (fun i => high G i + sum n (fun j => charge j i)).
Proof.
  intros Cost Prices Least.
  destruct affordable_barrier as (x & [Bits Paid] & Barrier).
  assert (Ordered : ordered G) by (intros i Hi%Fixed; lra).
  assert (Fewer := barrier_rule Pessimistic G Ordered Weights p q x Least Barrier).
  assert (Box := proj1 (equilibrium_barrier Pessimistic G p q Ordered (proj1 Least))).
  apply Rle_trans with (sum n (fun i => high G i + x i * (p i - high G i))).
  - apply sum_le.
    intros i Hi.
    generalize (Fewer i Hi) (Box i Hi) (Prices i Hi) (proj2 (Fixed i Hi)).
    destruct (Bits i) as [-> | ->]; simpl; nra.
  - rewrite !sum_plus.
    apply Rplus_le_compat_l, Rle_trans with (1 := Paid), sum_le.
    intros i Hi.
    rewrite <- sum_scal.
    apply sum_le.
    intros j Hj.
    destruct (charge_covers j i Hj Hi), (Bits i) as [-> | ->], (Bits j) as [-> | ->]; lra.
Qed.
End Cascade.

(* A sum over increasing positions is at most the sum over all, if no term is negative. *)
Lemma sum_increasing (at_ : nat -> nat) g count : (forall s t, (s < t < count)%nat -> (at_ s < at_ t)%nat) ->
  forall n, (forall t, (t < count)%nat -> (at_ t < n)%nat) -> (forall j, (j < n)%nat -> 0 <= g j) ->
  sum count (fun t => g (at_ t)) <= sum n g.
Proof.
  induction count as [|count IH]; intros Increasing n Range Signs; [apply sum_nonneg, Signs|].
  assert (Last := Range count (le_n _)).
  replace n with (S (at_ count) + (n - S (at_ count)))%nat by lia.
  rewrite sum_blocks.
  cbn [sum].
  assert (Before : sum count (fun t => g (at_ t)) <= sum (at_ count) g).
  { apply IH; intros; [apply Increasing..|apply Signs]; lia. }
  assert (After : 0 <= sum (n - S (at_ count)) (fun k => g (S (at_ count) + k)%nat)).
  { apply sum_nonneg.
    intros.
    apply Signs.
    lia. }
  lra.
Qed.

Section Network.
Variables (N : network) (backs : list (list Z)).
Notation G := (game_of N).
Hypotheses (Formed : is_network N = true) (Signs : no_negative_weight N = true).

(* Each listed source is an agent, and its weight is at least the one listed. *)
Lemma listed_weight i e : (i < size G)%nat -> In e (heard (customer_at N i)) ->
  (Z.to_nat (fst e) < size G)%nat /\ Q2R (snd e) <= weight G (Z.to_nat (fst e)) i.
Proof.
  intros Hi Listed.
  assert (Range := proj2 (customer_formed N Formed i Hi) e Listed).
  split; [lia|].
  apply amount_at_least; [intros other; apply heard_nonnegative; assumption|assumption|lia].
Qed.

(* Whatever the hint, [mutual] is no more than the smaller weight. *)
Lemma mutual_real i e back : (i < size G)%nat -> In e (heard (customer_at N i)) ->
  let j := Z.to_nat (fst e) in Q2R (mutual N i e back) <= Rmin (weight G j i) (weight G i j).
Proof.
  intros Hi Listed j.
  destruct (listed_weight i e Hi Listed) as [Hj Forth].
  unfold mutual.
  fold j in Hj, Forth |- *.
  destruct (_ && _) eqn:Tests; [|rewrite Q2R_zero; apply Rmin_glb; apply network_nonnegative; assumption].
  apply andb_prop in Tests as [Position%is_position_true Source%Z.eqb_eq].
  destruct (listed_weight j (get no_entry (heard (get nobody N j)) (Z.to_nat back)) Hj) as [_ Back].
  { apply nth_In.
    change (customer_at N j) with (get nobody N j).
    lia. }
  rewrite Source, Nat2Z.id in Back.
  rewrite smaller_real.
  unfold Rmin.
  repeat destruct Rle_dec; lra.
Qed.

(* So an agent's charge is at least its value and the charges on it. *)
Lemma charge_of_real i : (i < size G)%nat -> increasing (map (fun e => fst e) (heard (customer_at N i))) = true ->
  high G i + sum (size G) (fun j => charge G j i) <= Q2R (charge_of N backs i).
Proof.
  intros Hi Increasing.
  unfold charge_of, total_of.
  change (get nobody N i) with (customer_at N i).
  autorewrite with real.
  rewrite !add_up_real, sum_over_tabulate.
  replace (Q2R (1 # 2)) with (/ 2) by (unfold Q2R; simpl; lra).
  set (sources := heard (customer_at N i)) in *.
  set (shared j := Rmin (weight G j i) (weight G i j)).
  assert (All : sum (size G) (fun j => charge G j i) = influence G (fun _ => 1) i + - / 2 * sum (size G) shared).
  { unfold influence.
    rewrite <- sum_scal, <- sum_plus.
    apply sum_ext.
    intros.
    unfold charge, shared.
    lra. }
  rewrite All, influence_sparse by assumption.
  unfold dot_product.
  rewrite (sum_over_ext _ (fun e => Q2R (snd e))) by (intros; ring).
  fold sources.
  set (found := sum (length sources) _).
  enough (found <= sum (size G) shared) by (simpl high; lra).
  apply Rle_trans with (sum (length sources) (fun t => shared (Z.to_nat (fst (get no_entry sources t))))).
  - apply sum_le.
    intros t Ht.
    apply mutual_real, nth_In; assumption.
  - apply (sum_increasing (fun t => Z.to_nat (fst (get no_entry sources t)))).
    + intros s t Pair.
      generalize (increasing_true _ s t Increasing).
      rewrite map_length, !(get_map _ no_entry) by lia.
      generalize (proj2 (customer_formed N Formed i Hi) _ (@nth_In _ s sources no_entry ltac:(lia))).
      unfold get.
      lia.
    + intros t Ht.
      apply (listed_weight i), nth_In; assumption.
    + intros j Hj.
      apply Rmin_glb; apply network_nonnegative; assumption.
Qed.

(* No prices of 0 or more earn more than [pairs_bound]. *)
Lemma pairs_bound_sound cost p q : pairs_apply N = true -> 0 <= cost -> (forall i, (i < size G)%nat -> 0 <= p i) ->
  least G p q -> profit G cost p q <= Q2R (pairs_bound N backs).
Proof.
  unfold pairs_apply.
  rewrite forallb_forall.
  intros Tests Cost Prices Least.
  assert (Each := fun i (Hi : (i < size G)%nat) => Tests _ (nth_In N nobody Hi)).
  eapply Rle_trans; [apply pairs_rule; try assumption; [apply network_nonnegative, Signs|]|].
  - intros i Test%Each.
    autorewrite with tests real in Test.
    apply Test.
  - unfold pairs_bound, total_of.
    rewrite add_up_real, sum_over_tabulate.
    apply sum_le.
    intros i Hi.
    apply charge_of_real, (andb_prop _ _ (Each i Hi)).
    assumption.
Qed.
End Network.
