(* How the agents of the gadget of Theorem 4.3 decide. *)
Require Import Reals List Lra Lia.
From Pricecert Require Import Spec Sums Counting Cover.
Open Scope R_scope.

(* A fixed valuation buys, also at a tie. *)
Definition buys price worth := if Rle_dec price worth then 1 else 0.

(* The two outcomes of a decision. *)
Lemma buys_cases price worth : price <= worth /\ buys price worth = 1 \/ worth < price /\ buys price worth = 0.
Proof. unfold buys; destruct Rle_dec; lra. Qed.

(* A decision is a probability. *)
Lemma buys_range price worth : 0 <= buys price worth <= 1.
Proof. pose proof (buys_cases price worth); lra. Qed.

Section Gadget.
Context {n : nat} {E : list edge}.
Notation m := (length E).
Notation N := (agents n E).

(** * The graph *)

(* The ends of an edge are vertices. *)
Lemma ends_in_graph e : graph n E -> (e < m)%nat ->
  In (fst (ends E e), snd (ends E e)) E /\ (fst (ends E e) < n /\ snd (ends E e) < n)%nat.
Proof.
  intros (_ & Vertices) He.
  assert (In (fst (ends E e), snd (ends E e)) E) by (rewrite <- surjective_pairing; apply nth_In, He).
  auto.
Qed.

(* The crowd is at least as large as D. The proof needs no more of its size. *)
Lemma crowd_outnumbers : graph n E -> INR m <= INR (n ^ 3).
Proof.
  intros (Distinct & Vertices); apply le_INR.
  assert (Pairs : (m <= length (list_prod (seq 0 n) (seq 0 n)))%nat).
  { apply NoDup_incl_length; [assumption|].
    intros (u, v) Edge; apply Vertices in Edge.
    apply in_prod; apply in_seq; lia. }
  rewrite prod_length, seq_length in Pairs.
  simpl; nia.
Qed.

(* |V'| as a real number. *)
Lemma agents_count : INR N = INR n + INR m + INR (n ^ 3).
Proof. unfold agents; rewrite !plus_INR; reflexivity. Qed.

(** * Agents and their numbers *)

(* A sum over V' is one over A, one over D and one over M. *)
Lemma sum_agents f : sum N f = sum n f + sum m (fun e => f (n + e)%nat) + sum (n ^ 3) (fun c => f (n + m + c)%nat).
Proof. unfold agents; rewrite !sum_blocks; reflexivity. Qed.

(* Who stands at each number. *)
Lemma agent_at_number :
  (forall v, (v < n)%nat -> agent_at n E v = Vertex v) /\
  (forall e, (e < m)%nat -> agent_at n E (n + e) = Edge e) /\
  (forall c, (c < n ^ 3)%nat -> agent_at n E (n + m + c) = Crowd) /\
  (forall j, agent_at n E (N + j) = Dummy j).
Proof.
  unfold agent_at, agents; generalize (n ^ 3)%nat.
  repeat split; intros.
  all: repeat match goal with |- context [?a <? ?b] => destruct (Nat.ltb_spec a b); try lia end.
  all: reflexivity || (f_equal; lia).
Qed.
Definition at_vertex := proj1 agent_at_number.
Definition at_edge := proj1 (proj2 agent_at_number).
Definition at_crowd := proj1 (proj2 (proj2 agent_at_number)).
Definition at_dummy := proj2 (proj2 (proj2 agent_at_number)).

Inductive place : nat -> Prop :=
| in_A v : (v < n)%nat -> place v
| in_D e : (e < m)%nat -> place (n + e)
| in_M c : (c < n ^ 3)%nat -> place (n + m + c)
| in_dummies j : place (N + j).

(* Every number is in one of the four blocks. *)
Lemma place_of i : place i.
Proof.
  destruct (lt_dec i n); [apply in_A; assumption|].
  destruct (lt_dec i (n + m)); [|destruct (lt_dec i N)].
  - replace i with (n + (i - n))%nat by lia; apply in_D; lia.
  - replace i with (n + m + (i - (n + m)))%nat by lia; apply in_M; unfold agents in *; lia.
  - replace i with (N + (i - N))%nat by lia; apply in_dummies.
Qed.

(** * Best responses *)

(* The share of D that buys, and how many ends of an edge buy. *)
Definition share (q : nat -> R) := 1 / INR m * sum m (fun e => q (n + e)%nat).
Definition buying_ends (q : nat -> R) e := let (u, v) := ends E e in if u =? v then q u else q u + q v.
(* An agent's value with the influence on it. *)
Definition worth q (a : agent) :=
  match a with Vertex _ => share q | Edge e => buying_ends q e | _ => value n E a end.

(* A share is a number from 0 to 1. *)
Lemma share_range q : (0 < m)%nat -> (forall e, (e < m)%nat -> 0 <= q (n + e)%nat <= 1) ->
  0 <= share q <= 1 /\ sum m (fun e => q (n + e)%nat) = share q * INR m.
Proof.
  intros Edges Range; apply lt_0_INR in Edges.
  assert (0 <= sum m (fun e => q (n + e)%nat)) by (apply sum_nonneg, Range).
  assert (sum m (fun e => q (n + e)%nat) <= INR m * 1) by (apply sum_at_most, Range).
  assert (sum m (fun e => q (n + e)%nat) = share q * INR m) by (unfold share; field; lra).
  nra.
Qed.

(* Only A and D have any influence. *)
Lemma influence_blocks d q i : influence (gadget n E d) q i =
  sum n (fun v => link E (Vertex v) (agent_at n E i) * q v) +
  link E (Edge 0) (agent_at n E i) * sum m (fun e => q (n + e)%nat).
Proof.
  unfold influence; simpl; generalize (agent_at n E i); intros a.
  rewrite sum_blocks, sum_agents, (sum_zero d), (sum_zero (n ^ 3)), !Rplus_0_r, <- sum_scal.
  - f_equal; apply sum_ext; intros.
    + rewrite at_vertex; auto.
    + rewrite at_edge; auto.
  - intros; rewrite at_crowd by assumption; destruct a; apply Rmult_0_l.
  - intros; rewrite at_dummy; destruct a; apply Rmult_0_l.
Qed.

(* An edge's agent gains 1 from each of its ends. *)
Lemma influence_of_ends q e : graph n E -> (e < m)%nat ->
  sum n (fun v => link E (Vertex v) (Edge e) * q v) = buying_ends q e.
Proof.
  intros Graph He; destruct (ends_in_graph e Graph He) as (_ & Hu & Hv).
  unfold buying_ends; simpl link; destruct (ends E e) as (u, v); simpl in *.
  assert (One : forall t c, (t < n)%nat -> sum n (fun w => if w =? t then c else 0) = c).
  { intros t c Ht; rewrite (sum_single n _ t Ht), Nat.eqb_refl; [reflexivity|].
    intros w _ Other; destruct (Nat.eqb_spec w t); [contradiction|reflexivity]. }
  destruct (Nat.eqb_spec u v).
  1: rewrite <- (One u (q u) Hu).
  2: rewrite <- (One u (q u) Hu), <- (One v (q v) Hv), <- sum_plus.
  all: apply sum_ext; intros w _.
  all: destruct (Nat.eqb_spec w u), (Nat.eqb_spec w v); subst; simpl; (contradiction || ring).
Qed.

(* An agent buys if its price is at most its worth. *)
Lemma response d p q i : graph n E -> best_response (gadget n E d) p q i = buys (p i) (worth q (agent_at n E i)).
Proof.
  intros Graph.
  assert (Worth : value n E (agent_at n E i) + influence (gadget n E d) q i = worth q (agent_at n E i)).
  { rewrite influence_blocks.
    destruct (place_of i).
    - rewrite at_vertex by assumption; simpl; rewrite sum_scal; unfold share; ring.
    - rewrite at_edge, influence_of_ends by assumption; simpl; ring.
    - rewrite at_crowd by assumption; simpl; rewrite sum_scal; ring.
    - rewrite at_dummy; simpl; rewrite sum_scal; ring. }
  unfold best_response, buys; simpl low; simpl high.
  destruct Req_EM_T; [|contradiction].
  do 2 destruct Rle_dec; lra.
Qed.
End Gadget.
Arguments place_of : clear implicits.
Arguments share : clear implicits.
Arguments buying_ends : clear implicits.
Arguments worth : clear implicits.
