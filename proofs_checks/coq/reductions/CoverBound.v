(* The upper bound of Theorem 4.3. The paper takes the prices to be 0 and 1; here they are any real numbers. *)
Require Import Reals List Lra Lia.
From Pricecert Require Import Spec Sums Counting Cover CoverGadget.
Open Scope R_scope.

Section Bound.
Variables (n : nat) (E : list edge) (C : list nat) (dummies : nat) (p q : nat -> R).
Notation m := (length E).
Notation N := (agents n E).
Notation G := (gadget n E dummies).
Hypotheses (Graph : graph n E) (Edges : (0 < m)%nat) (Minimum : minimum_cover E C).

(* Mark vertices by x and edges by y, so that each edge or one of its ends has a mark of 1.
   Trading each marked edge for an end gives a cover. *)
Lemma marks_cover x y : (forall i, 0 <= x i /\ 0 <= y i) ->
  (forall e, (e < m)%nat -> 1 <= x (fst (ends E e)) \/ 1 <= x (snd (ends E e)) \/ 1 <= y e) ->
  INR (length C) <= sum n x + sum m y.
Proof.
  intros Sign Marks.
  set (marked s z := filter (fun i => if Rle_dec 1 (z i) then true else false) (seq 0 s)).
  assert (Marked : forall s z i, (i < s)%nat -> 1 <= z i -> In i (marked s z)).
  { intros s z i Hi Mark; apply filter_In; rewrite in_seq.
    destruct Rle_dec; [split; [lia|reflexivity]|contradiction]. }
  assert (Few : forall s z, (forall i, 0 <= z i) -> INR (length (marked s z)) <= sum s z).
  { intros s z Positive; unfold marked; rewrite length_filter.
    apply sum_le; intros i _; destruct Rle_dec; auto. }
  assert (Cover : cover E (marked n x ++ map (fun e => fst (ends E e)) (marked m y))).
  { intros u v Edge; destruct (proj2 Graph u v Edge).
    destruct (In_nth E (u, v) (0, 0)%nat Edge) as (e & He & Ends); change (ends E e = (u, v)) in Ends.
    specialize (Marks e He); rewrite Ends in Marks; rewrite !in_app_iff.
    destruct Marks as [|[|]]; [auto|auto|left; right].
    apply in_map_iff; exists e; rewrite Ends; auto. }
  apply Minimum, le_INR in Cover; rewrite app_length, map_length, plus_INR in Cover.
  eapply Rle_trans; [exact Cover|].
  apply Rplus_le_compat; apply Few, Sign.
Qed.

(* All vertices make a cover. *)
Lemma cover_at_most_all : INR (length C) <= INR n.
Proof.
  eapply Rle_trans; [apply (marks_cover (fun _ => 1) (fun _ => 0)); intros; lra|].
  rewrite (sum_constant n _ 1), sum_zero by reflexivity; lra.
Qed.

(** * What one agent pays *)

Hypotheses (Prices : forall i, (i < N + dummies)%nat -> 0 <= p i) (Least : least G p q).
Definition pays i := p i * q i.

(* An agent pays its price if that is at most its worth, and else nothing. *)
Lemma pays_cases i : (i < N + dummies)%nat ->
  let w := worth n E q (agent_at n E i) in
  0 <= p i <= w /\ q i = 1 /\ pays i = p i \/ 0 <= p i /\ w < p i /\ q i = 0 /\ pays i = 0.
Proof.
  intros Hi w; unfold pays; pose proof (Prices i Hi).
  rewrite (proj1 Least i Hi), response by assumption; fold w.
  destruct (buys_cases (p i) w) as [(? & ->)|(? & ->)]; lra.
Qed.

(* Nobody in V' is worth more than 2. *)
Lemma worth_at_most_2 i : (i < N)%nat -> worth n E q (agent_at n E i) <= 2.
Proof.
  assert (Range : forall j, (j < n + m)%nat -> 0 <= q j <= 1).
  { intros j Hj; destruct (pays_cases j); [unfold agents; lia|lra|lra]. }
  destruct (place_of n E i) as [v Hv|e He|c Hc|j]; intros Hi; [| | |lia].
  - rewrite at_vertex by assumption; simpl.
    destruct (@share_range n E q Edges); [intros; apply Range; lia|lra].
  - rewrite at_edge by assumption; simpl; unfold buying_ends.
    destruct (ends_in_graph e Graph He) as (_ & Hu & Hv), (ends E e) as (u, v); simpl in Hu, Hv.
    pose proof (Range u ltac:(lia)); pose proof (Range v ltac:(lia)).
    destruct (u =? v); lra.
  - rewrite at_crowd by assumption; simpl; lra.
Qed.

(* So an agent of V' pays a price of at most 2, or nothing. *)
Lemma pays_in_gadget i : (i < N)%nat -> pays i = 0 \/ 0 < p i <= 2 /\ pays i = p i.
Proof.
  intros Hi; pose proof (worth_at_most_2 i Hi).
  destruct (pays_cases i ltac:(lia)); lra.
Qed.

(** * The first round of the cascade: the free vertices buy, and then the edges decide *)

Definition free i := buys (p i) 0.
Definition first_round i := if i <? n then free i else buys (p i) (worth n E free (agent_at n E i)).

(* In the first round only the free vertices buy. *)
Lemma first_round_vertex v : (v < n)%nat -> first_round v = free v.
Proof. unfold first_round; destruct (Nat.ltb_spec v n); [reflexivity|lia]. Qed.

(* The others respond to them. *)
Lemma first_round_other i : (n <= i)%nat -> first_round i = buys (p i) (worth n E free (agent_at n E i)).
Proof. unfold first_round; destruct (Nat.ltb_spec i n); [lia|reflexivity]. Qed.

(* The first round is a vector of probabilities. *)
Lemma first_round_range i : 0 <= first_round i <= 1.
Proof. unfold first_round; destruct (i <? n); apply buys_range. Qed.

(* An edge buys in the first round only if it is free or has a free end. *)
Lemma first_round_edge e : (e < m)%nat ->
  first_round (n + e) = 0 \/ free (fst (ends E e)) = 1 \/ free (snd (ends E e)) = 1 \/ free (n + e) = 1.
Proof.
  intros He; rewrite first_round_other, at_edge by lia; simpl.
  pose proof (buys_cases (p (n + e)) (buying_ends E free e)) as Decision; revert Decision.
  unfold buying_ends, free; destruct (ends E e) as (u, v); simpl.
  pose proof (buys_cases (p u) 0); pose proof (buys_cases (p v) 0); pose proof (buys_cases (p (n + e)) 0).
  destruct (u =? v); lra.
Qed.

(* If no vertex joins in the second round, the cascade stops: the first round is an equilibrium. *)
Lemma first_round_stops : (forall v, (v < n)%nat -> p v <= 0 \/ share n E first_round < p v) ->
  equilibrium G p first_round.
Proof.
  intros Stops i _; rewrite response by assumption.
  destruct (place_of n E i) as [v Hv|e He|c Hc|j].
  - rewrite first_round_vertex, at_vertex by assumption; simpl; unfold free.
    destruct (@share_range n E first_round Edges) as (Share & _); [auto using first_round_range|].
    pose proof (buys_cases (p v) 0); pose proof (buys_cases (p v) (share n E first_round)).
    destruct (Stops v Hv); lra.
  - rewrite first_round_other, at_edge by lia; simpl; unfold buying_ends.
    destruct (ends_in_graph e Graph He) as (_ & Hu & Hv), (ends E e) as (u, v).
    rewrite !first_round_vertex by assumption; reflexivity.
  - rewrite first_round_other, at_crowd by lia; reflexivity.
  - rewrite first_round_other, at_dummy by (unfold agents; lia); reflexivity.
Qed.

(** * Two prices *)

Section TwoPrices.
(* Prices above 2 sell nothing in V', so there may be any number of those. *)
Variable menu : list R.
Hypotheses (Two : (length menu <= 2)%nat) (Menu : forall i, (i < N)%nat -> p i <= 2 -> In (p i) menu).

(* A cascade that starts uses up the price 0, which leaves one price to be paid. *)
Lemma one_paid_price e i j : (e < m)%nat -> 0 < first_round (n + e) ->
  (i < N)%nat -> (j < N)%nat -> 0 < p i <= 2 -> pays j = 0 \/ p j = p i /\ pays j = p i.
Proof.
  intros He Started Hi Hj Paid.
  assert (Free : exists f, (f < N)%nat /\ free f = 1).
  { destruct (ends_in_graph e Graph He) as (_ & Hu & Hv).
    destruct (first_round_edge e He) as [|[Free|[Free|Free]]]; [lra|..].
    all: eexists; split; [|exact Free]; unfold agents; lia. }
  destruct Free as (f & Hf & Free); unfold free in Free.
  assert (Zero : p f <= 0) by (pose proof (buys_cases (p f) 0); lra).
  destruct (pays_in_gadget j Hj) as [|(Paid' & ->)]; [auto|right].
  generalize (Menu f Hf ltac:(lra)), (Menu i Hi (proj2 Paid)), (Menu j Hj (proj2 Paid')).
  destruct menu as [|a [|b [|]]]; simpl in *; [lra|lra|lra|lia].
Qed.

(* If the cascade stops, A pays nothing. Either D and M pay at most 1 each, or D pays at most 2 and M nothing. *)
Lemma revenue_if_stopped : (forall v, (v < n)%nat -> p v <= 0 \/ share n E first_round < p v) ->
  sum N pays <= INR m + INR (n ^ 3).
Proof.
  intros Stops; pose proof (proj2 Least _ (first_round_stops Stops)) as Below.
  assert (Crowd : forall c, (c < n ^ 3)%nat -> pays (n + m + c) <= 1).
  { intros c Hc; pose proof (pays_cases (n + m + c) ltac:(unfold agents; lia)) as Pays.
    rewrite at_crowd in Pays by assumption; simpl in Pays; lra. }
  rewrite sum_agents, (sum_zero n).
  2: { intros v Hv; assert (Hv' : (v < N + dummies)%nat) by (unfold agents; lia).
       specialize (Below v Hv'); rewrite first_round_vertex in Below by assumption; unfold free in Below.
       pose proof (buys_cases (p v) 0); destruct (pays_cases v Hv'); lra. }
  destruct (search m (fun e => 1 < pays (n + e)) (fun e => pays (n + e) <= 1)) as [(e & He & Dear)|Cheap].
  - intros; apply Rlt_or_le.
  - assert (Hi : (n + e < N)%nat) by (unfold agents; lia).
    assert (Started : 0 < first_round (n + e)).
    { specialize (Below (n + e)%nat ltac:(simpl; lia)); destruct (pays_cases (n + e) ltac:(lia)); lra. }
    assert (Price : 1 < p (n + e) <= 2) by (pose proof (pays_in_gadget _ Hi); lra).
    rewrite (sum_zero (n ^ 3)).
    + enough (sum m (fun e => pays (n + e)) <= INR m * 2) by (pose proof (crowd_outnumbers Graph); lra).
      apply sum_at_most; intros e' He'.
      destruct (pays_in_gadget (n + e')); [unfold agents; lia|lra|lra].
    + intros c Hc; specialize (Crowd c Hc).
      destruct (one_paid_price e (n + e) (n + m + c) He Started Hi); [unfold agents; lia|lra..].
  - apply sum_at_most in Cheap, Crowd; lra.
Qed.

(* The free agents and the edges that the first round misses make a cover. *)
Lemma cover_from_first_round :
  INR (length C) <= sum n free + sum m (fun e => free (n + e)) + (INR m - sum m (fun e => first_round (n + e))).
Proof.
  eapply Rle_trans; [apply (marks_cover free (fun e => free (n + e) + (1 - first_round (n + e))))|].
  - intros i; pose proof (first_round_range (n + i)); unfold free.
    pose proof (buys_range (p i) 0); pose proof (buys_range (p (n + i)) 0); lra.
  - intros e He; pose proof (first_round_edge e He); pose proof (first_round_range (n + e)).
    assert (0 <= free (n + e)) by apply buys_range; lra.
  - rewrite sum_plus, sum_minus, (sum_constant m (fun _ => 1) 1) by reflexivity; lra.
Qed.

(* If a vertex joins, the paid price is at most the share s of D that has bought.
   That loses 1 − s on each agent of M, which outweighs the (1 − s)|D| edges left uncovered. *)
Lemma revenue_if_joined v : (v < n)%nat -> 0 < p v <= share n E first_round -> sum N pays <= INR N - INR (length C).
Proof.
  intros Hv Joins.
  destruct (@share_range n E first_round Edges) as (Share & Bought); [auto using first_round_range|].
  set (s := share n E first_round) in *.
  destruct (search m (fun e => 0 < first_round (n + e)) (fun e => first_round (n + e) <= 0)) as [(e & He & Started)|No].
  { intros; apply Rlt_or_le. }
  2: { apply sum_at_most in No; pose proof (lt_0_INR m Edges); nra. }
  assert (Revenue : sum N pays <= sum N (fun i => s * (1 - free i))).
  { apply sum_le; intros i Hi; unfold free.
    destruct (one_paid_price e v i He Started); [unfold agents; lia|assumption|lra|..].
    all: destruct (buys_cases (p i) 0) as [(? & ->)|(? & ->)]; lra. }
  rewrite sum_scal, sum_minus, (sum_constant N (fun _ => 1) 1), (sum_agents free) in Revenue by reflexivity.
  assert (sum n free <= INR n * 1) by (apply sum_at_most; intros; apply buys_range).
  assert (sum m (fun e => free (n + e)) <= INR m * 1) by (apply sum_at_most; intros; apply buys_range).
  assert (0 <= sum (n ^ 3) (fun c => free (n + m + c))) by (apply sum_nonneg; intros; apply buys_range).
  pose proof cover_from_first_round; pose proof (crowd_outnumbers Graph); pose proof (@agents_count n E).
  assert (0 <= (1 - s) * (INR N - sum n free - sum m (fun e => free (n + e)) - INR m)) by (apply Rmult_le_pos; lra).
  nra.
Qed.

(* Two prices earn at most |V'| − |C| from V'. *)
Lemma two_prices_bound : sum N pays <= INR N - INR (length C).
Proof.
  set (s := share n E first_round).
  destruct (search n (fun v => 0 < p v <= s) (fun v => p v <= 0 \/ s < p v)) as [(v & Hv & Joins)|Stops].
  - intros; lra.
  - apply (revenue_if_joined v Hv Joins).
  - pose proof (revenue_if_stopped Stops); pose proof cover_at_most_all; pose proof (@agents_count n E); lra.
Qed.
End TwoPrices.

(** * More prices *)

(* Nobody before dummy d is worth more than this, which is half of that dummy's value. *)
Definition ceiling d := 2 * INR N * 2 ^ d.

(* A dummy pays its price if that is at most its value. *)
Lemma dummy_pays j : (j < dummies)%nat -> pays (N + j) <= dummy_value n E j /\ pays (N + j) <= p (N + j).
Proof.
  intros Hj; pose proof (pays_cases (N + j) ltac:(lia)) as Pays.
  rewrite at_dummy in Pays; simpl in Pays.
  enough (0 <= dummy_value n E j) by lra.
  pose proof (pos_INR N); pose proof (pow_le 2 j); unfold dummy_value; nra.
Qed.

(* The last dummy either uses up a price that nobody before it can pay, or pays too little to make up for it. *)
Lemma many_prices_bound d : forall menu, (d <= dummies)%nat -> (length menu <= 2 + d)%nat ->
  (forall i, (i < N + d)%nat -> p i <= ceiling d -> In (p i) menu) ->
  sum N pays + sum d (fun j => pays (N + j)) <= INR N - INR (length C) + sum d (dummy_value n E).
Proof.
  assert (1 <= INR N) by (apply (le_INR 1); unfold agents; lia).
  induction d as [|d IH]; intros menu Hd Length Menu; simpl sum.
  - apply Rplus_le_compat_r, (two_prices_bound menu Length).
    intros i Hi Cheap; apply Menu; [lia|unfold ceiling; simpl; lra].
  - destruct (dummy_pays d Hd) as (Value & Price).
    assert (Ceiling : 2 * INR N <= ceiling d) by (unfold ceiling; pose proof (pow_R1_Rle 2 d); nra).
    assert (Double : dummy_value n E d = 2 * ceiling d /\ ceiling (S d) = 2 * ceiling d).
    { unfold dummy_value, ceiling; simpl; lra. }
    destruct (Rle_or_lt (pays (N + d)) (ceiling d)) as [Little|Much].
    + assert (sum N pays <= INR N * 2).
      { apply sum_at_most; intros i Hi; pose proof (pays_in_gadget i Hi); lra. }
      assert (sum d (fun j => pays (N + j)) <= sum d (dummy_value n E)).
      { apply sum_le; intros; apply dummy_pays; lia. }
      pose proof cover_at_most_all; pose proof (@agents_count n E).
      pose proof (pos_INR m); pose proof (pos_INR (n ^ 3)); lra.
    + assert (Paid : pays (N + d) = p (N + d)) by (destruct (pays_cases (N + d) ltac:(lia)); lra).
      destruct (in_split (p (N + d)) menu) as (before & after & ->); [apply Menu; [lia|lra]|].
      enough (sum N pays + sum d (fun j => pays (N + j)) <= INR N - INR (length C) + sum d (dummy_value n E)) by lra.
      apply (IH (before ++ after)); [lia|rewrite app_length in *; simpl in Length; lia|].
      intros i Hi Cheap.
      destruct (in_elt_inv _ _ _ _ (Menu i ltac:(lia) ltac:(lra))); [lra|assumption].
Qed.
End Bound.

(* No partition and no prices earn more than the claim says. *)
Lemma revenue_at_most n E C dummies revenue : graph n E -> (0 < length E)%nat -> minimum_cover E C ->
  earns (gadget n E dummies) (2 + dummies) revenue ->
  revenue <= INR (agents n E) - INR (length C) + sum dummies (dummy_value n E).
Proof.
  intros Graph Edges Minimum (p & q & (group & price & Pricing) & Least & <-).
  unfold profit; rewrite (sum_ext _ _ (pays p q)) by (intros; unfold pays; ring).
  simpl size; rewrite sum_blocks.
  apply many_prices_bound with (dummies := dummies) (menu := map price (seq 0 (2 + dummies))); auto.
  - apply Pricing.
  - rewrite map_length, seq_length; lia.
  - intros i Hi _; destruct (Pricing i Hi) as (Group & -> & _).
    apply in_map, in_seq; lia.
Qed.
