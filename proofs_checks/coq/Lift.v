(* The lift rule: how a vector that no equilibrium precedes may move on, and stay such a vector. *)
Require Import Reals Lra Lia Psatz Pricecert.Spec Pricecert.Sums Pricecert.Slack Pricecert.Markets.
Open Scope R_scope.

(* A bound is below every equilibrium on the pessimistic side, and above on the optimistic side. *)
Definition bound s (M : market) p q := forall z, market_equilibrium M p z -> before s M q z.
Definition is_keen s M p (q : nat -> R) i := keen s (bands M i) (q i) (net_price M p q i).
Definition is_willing s M p (q : nat -> R) i := willing s (bands M i) (q i) (net_price M p q i).

(* The agents that every equilibrium takes strictly beyond a bound q. *)
Inductive pushed s (M : market) p q : nat -> Prop :=
| by_itself i : (i < size M)%nat -> is_keen s M p q i -> pushed s M p q i
| by_source i j : (i < size M)%nat -> is_willing s M p q i -> 0 < weight M j i -> pushed s M p q j -> pushed s M p q i.

(* All the way from q to q', short of the end, agent i is willing. If it starts keen, it stays so. *)
Definition keeps_on s M p q q' i := forall h, 0 <= h < 1 ->
  is_willing s M p (mix h q q') i /\ (is_keen s M p q i -> is_keen s M p (mix h q q') i).

(* The origin is a bound. *)
Lemma origin_bound s M p : proper M -> bound s M p (fun _ => origin s).
Proof.
  intros Proper z Eq i Hi.
  generalize (proj1 (market_equilibrium_barrier s M Proper p z Eq) i Hi).
  destruct s; simpl; lra.
Qed.

(* Only the entries of agents matter. *)
Lemma bound_ext s (M : market) p x y : (forall i, (i < size M)%nat -> x i = y i) -> bound s M p x -> bound s M p y.
Proof.
  intros Same Bound z Eq i Hi.
  rewrite <- Same by assumption.
  apply Bound; assumption.
Qed.

(* The net price is linear along a segment. *)
Lemma net_price_mix M p h x y i :
  net_price M p (mix h x y) i = net_price M p x i + h * (net_price M p y i - net_price M p x i).
Proof. unfold net_price, influence; rewrite sum_mix; ring. Qed.

(* Going from x along r, there is a last point that is below z: the end, or a point that touches z. *)
Lemma contact n (x r z : nat -> R) : (forall i, (i < n)%nat -> x i <= z i /\ 0 <= r i) ->
  exists h, 0 <= h <= 1 /\ (forall i, (i < n)%nat -> x i + h * r i <= z i) /\
    (h = 1 \/ exists i, (i < n)%nat /\ 0 < r i /\ z i = x i + h * r i).
Proof.
  induction n as [|n IH]; intros Start.
  - exists 1.
    repeat split; auto; [lra|lra|lia].
  - destruct IH as (h & Share & Below & Last); [auto|].
    destruct (Start n) as [Under Rises]; [lia|].
    destruct (Rle_dec (x n + h * r n) (z n)) as [Fits|Passes].
    + exists h.
      split; [assumption|split].
      * intros i Hi.
        destruct (Nat.eq_dec i n) as [->|]; [assumption|apply Below; lia].
      * destruct Last as [|(i & Hi & Touch)]; [auto|right; exists i; auto].
    + assert (Positive : 0 < r n) by nra.
      assert (Touch : z n = x n + (z n - x n) / r n * r n) by (field; lra).
      set (k := (z n - x n) / r n) in *.
      assert (Earlier : 0 <= k <= h) by nra.
      exists k.
      split; [lra|split; [|right; exists n; auto]].
      intros i Hi.
      destruct (Nat.eq_dec i n) as [->|]; [lra|].
      generalize (Below i ltac:(lia)) (Start i Hi); nra.
Qed.

Section Lift.
Variables (s : side) (M : market) (p q q' : nat -> R).
Hypothesis Proper : proper M.
Hypothesis Movers : forall i, (i < size M)%nat -> sign s * q i < sign s * q' i ->
  pushed s M p q i /\ keeps_on s M p q q' i.

(* The way from q to q', leaving out the entries that go back. *)
Let step i := Rmax 0 (sign s * (q' i - q i)).
Let way h i := q i + sign s * h * step i.

(* An agent is on the segment from q to q', or stays at q. *)
Lemma way_cases h i :
  (sign s * q i < sign s * q' i /\ way h i = mix h q q' i) \/ (sign s * q' i <= sign s * q i /\ way h i = q i).
Proof.
  unfold way, step, mix.
  destruct (Rlt_dec (sign s * q i) (sign s * q' i)); [left|right].
  - rewrite Rmax_right by lra.
    destruct s; simpl in *; lra.
  - rewrite Rmax_left by lra; lra.
Qed.

(* Before the end of the way, whoever was willing or keen still is. *)
Lemma way_keeps h i : 0 <= h < 1 -> (i < size M)%nat ->
  (is_willing s M p q i -> is_willing s M p (way h) i) /\ (is_keen s M p q i -> is_keen s M p (way h) i).
Proof.
  intros Share Hi.
  assert (Mixture := proj2 Proper i Hi).
  assert (Ahead : before s M q (way h) /\ before s M (mix h q q') (way h)).
  { split; intros j _; destruct (way_cases h j) as [[? ->]|[? ->]]; unfold mix; nra. }
  destruct Ahead as [Start%(net_price_before s M Proper p _ _ i Hi) Line%(net_price_before s M Proper p _ _ i Hi)].
  unfold is_willing, is_keen.
  destruct (way_cases h i) as [[Moves ->]|[_ ->]].
  - destruct (proj2 (Movers i Hi Moves) h Share) as [Willing Keen].
    split.
    + intros _.
      apply (willing_better _ _ _ _ _ Line Willing).
    + intros Was.
      apply (keen_better _ _ _ _ _ Mixture Line), Keen, Was.
  - split; [apply willing_better|apply keen_better]; assumption.
Qed.

(* So no equilibrium touches the way at a pushed agent: its response lies beyond. *)
Lemma no_touch z h i : market_equilibrium M p z -> 0 <= h < 1 -> before s M (way h) z -> pushed s M p q i ->
  sign s * way h i < sign s * z i.
Proof.
  intros Eq Share Before.
  induction 1 as [i Hi Keen|i j Hi Willing Positive Source IH].
  all: rewrite (Eq i Hi); change (keen s (bands M i) (way h i) (net_price M p z i)).
  - generalize (proj2 (way_keeps h i Share Hi) Keen).
    apply keen_better; [apply Proper, Hi|apply net_price_before; assumption].
  - apply (proj1 (way_keeps h i Share Hi) Willing).
    assert (Hj : (j < size M)%nat) by (destruct Source; assumption).
    generalize (influence_strictly_before s M _ _ i j (proj1 Proper) Hi Before Hj Positive IH).
    unfold net_price; lra.
Qed.

(* The lift rule. If each agent that moves on is pushed, and keeps on all the way, a bound stays one. *)
Theorem lift_rule : bound s M p q -> bound s M p q'.
Proof.
  intros Bound z Eq.
  destruct (contact (size M) (fun i => sign s * q i) step (fun i => sign s * z i)) as (h & Share & Below & Last).
  { intros i Hi.
    split; [apply Bound; assumption|apply Rmax_l]. }
  assert (Way : forall i, sign s * way h i = sign s * q i + h * step i).
  { intros.
    unfold way.
    destruct s; simpl; ring. }
  assert (Before : before s M (way h) z) by (intros i Hi; rewrite Way; auto).
  destruct (Req_dec h 1) as [->|Early].
  - intros i Hi.
    generalize (Before i Hi).
    destruct (way_cases 1 i) as [[? ->]|[? ->]]; unfold mix; lra.
  - exfalso.
    destruct Last as [|(i & Hi & Moves & Touch)]; [contradiction|].
    assert (Pushed : pushed s M p q i).
    { apply Movers; [assumption|].
      revert Moves.
      unfold step, Rmax.
      destruct Rle_dec; lra. }
    generalize (no_touch z h i Eq ltac:(lra) Before Pushed).
    rewrite Way; lra.
Qed.
End Lift.

(* The drive of an agent with one band is linear. So it keeps on if it is willing at first, and its drive ends >= 0. *)
Lemma uniform_keeps_on s (M : market) p q q' i : distribution M i = None -> low M i <= high M i ->
  0 <= q i <= 1 -> 0 <= q' i <= 1 -> sign s * q i < sign s * q' i ->
  0 <= drive s M p q i -> 0 <= drive s M p q' i -> keeps_on s M p q q' i.
Proof.
  intros Uniform Ordered Box Box' Moves Start End h Share.
  assert (First : decides s (bands M i) (q i) (net_price M p q i) (eager s M i) (drive s M p q i)).
  { apply uniform_decides; try assumption.
    destruct s; simpl in *; lra. }
  assert (Later := uniform_decides s M p (mix h q q') i Uniform Ordered).
  specialize (Later ltac:(unfold mix; nra) ltac:(unfold mix; destruct s; simpl in *; nra)).
  replace (drive s M p (mix h q q') i) with ((1 - h) * drive s M p q i + h * drive s M p q' i) in Later
    by (unfold drive, slack, influence; rewrite sum_mix; unfold mix; ring).
  unfold is_willing, is_keen.
  rewrite (decides_willing _ _ _ _ _ _ Later), (decides_keen _ _ _ _ _ _ Later), (decides_keen _ _ _ _ _ _ First).
  split; [nra|intros [Keen|[Ties _]]; [left|right; split; [assumption|]]; nra].
Qed.
