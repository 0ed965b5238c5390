(* The split rule: fixing the influence that some agents send bounds the equilibrium (docs/formats/group-bounds.md). *)
Require Import Reals Lra Lia.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack Pricecert.paper.Model.
Open Scope R_scope.

Section Split.
Context {M : model}.
Variables (held : nat -> bool) (sent : nat -> R).

(* The game in which each held agent j influences the others as if it bought with probability [sent j]. *)
Definition as_sent (x : nat -> R) j := if held j then sent j else x j.
Definition held_game := {|
  size := n;
  low i := low G i + influence G (as_sent (flat 0)) i;
  high i := high G i + influence G (as_sent (flat 0)) i;
  weight j i := if held j then 0 else weight G j i |}.

(* Its intervals are in order. *)
Lemma held_ordered : ordered held_game.
Proof. intros i order%is_ordered. simpl. lra. Qed.

(* It has no negative influence. *)
Lemma held_nonnegative : nonnegative held_game.
Proof. intros j i Hj Hi. simpl. destruct (held j); [lra | now apply is_nonnegative]. Qed.

Definition held_market := {| G := held_game; is_ordered := held_ordered; is_nonnegative := held_nonnegative |}.

(* Its transfer function is that of G, with the sent numbers put in. *)
Lemma held_response p x i : (i < n)%nat -> best_response held_game p x i = f p (as_sent x) i.
Proof.
  intros Hi. apply f_is; [assumption|].
  replace (width i) with (@width held_market i) by (unfold width; simpl; ring).
  replace (utility p (as_sent x) i) with (@utility held_market p x i); [now apply (@f_responds held_market)|].
  enough (influence G (as_sent x) i = influence G (as_sent (flat 0)) i + influence held_game x i).
  { unfold utility. simpl. lra. }
  unfold influence. simpl. rewrite <- sum_plus. apply sum_ext.
  intros j _. unfold as_sent, flat. destruct (held j); ring.
Qed.

(* The order of the pessimistic side is the usual one. *)
Lemma before_pessimistic x y : before Pessimistic G x y <-> x <== y.
Proof. split; intros order i Hi%order; simpl in *; lra. Qed.

(* That of the optimistic side is its reverse. *)
Lemma before_optimistic x y : before Optimistic G x y <-> y <== x.
Proof. split; intros order i Hi%order; simpl in *; lra. Qed.

(* The transfer function keeps either. *)
Lemma f_before s p x y : before s G x y -> before s G (f p x) (f p y).
Proof. destruct s; rewrite ?before_pessimistic, ?before_optimistic; apply f_monotone, below_refl. Qed.

(* If the sent numbers stop short of the extreme equilibrium, it is a barrier of the held game. *)
Lemma sent_short s p : before s G (as_sent (Q s p)) (Q s p) -> before s G (@Q held_market s p) (Q s p).
Proof.
  intros short. apply (@Q_barrier held_market); intros i Hi; [now apply (@Q_range M)|].
  simpl. rewrite held_response, (Q_equilibrium s p i) by assumption. now apply f_before.
Qed.

(* If they pass it, take in each entry the earlier of the two equilibria. That is a barrier of G. *)
Lemma sent_past s p : before s G (Q s p) (as_sent (Q s p)) -> before s G (Q s p) (@Q held_market s p).
Proof.
  set (q := Q s p). set (y := @Q held_market s p). intros past.
  set (x i := if Rle_dec (sign s * q i) (sign s * y i) then q i else y i).
  assert (earlier : forall i, sign s * x i <= sign s * q i /\ sign s * x i <= sign s * y i).
  { intros i. unfold x. destruct Rle_dec; lra. }
  enough (stopped : before s G q x) by (intros i Hi%stopped; specialize (earlier i); lra).
  apply Q_barrier; intros i Hi.
  { unfold x. destruct Rle_dec; [now apply (@Q_range M) | now apply (@Q_range held_market)]. }
  unfold x at 2. destruct Rle_dec.
  - unfold q. rewrite (Q_equilibrium s p i Hi). apply f_before; [|assumption].
    intros j _. apply earlier.
  - unfold y. rewrite (@Q_equilibrium held_market s p i Hi). simpl. rewrite held_response by assumption.
    apply f_before; [|assumption]. intros j Hj%past. specialize (earlier j).
    unfold as_sent in *. fold y. destruct (held j); lra.
Qed.

(* The split rule: numbers above the equilibrium give an upper bound, and numbers below it a lower one. *)
Theorem split_rule s p :
  ((forall j, (j < n)%nat -> held j = true -> Q s p j <= sent j) -> Q s p <== @Q held_market s p) /\
  ((forall j, (j < n)%nat -> held j = true -> sent j <= Q s p j) -> @Q held_market s p <== Q s p).
Proof.
  split; intros order.
  - assert (over : Q s p <== as_sent (Q s p)).
    { intros j Hj. specialize (order j Hj). unfold as_sent. destruct (held j); auto using Rle_refl. }
    destruct s.
    + now apply before_pessimistic, sent_past, before_pessimistic.
    + now apply before_optimistic, sent_short, before_optimistic.
  - assert (under : as_sent (Q s p) <== Q s p).
    { intros j Hj. specialize (order j Hj). unfold as_sent. destruct (held j); auto using Rle_refl. }
    destruct s.
    + now apply before_pessimistic, sent_short, before_pessimistic.
    + now apply before_optimistic, sent_past, before_optimistic.
Qed.

(* The same without Q: the held game has an extreme equilibrium, and that one is such a bound. *)
Theorem split_bounds s p : exists q, extreme s held_game p q /\
  ((forall j, (j < n)%nat -> held j = true -> Q s p j <= sent j) -> Q s p <== q) /\
  ((forall j, (j < n)%nat -> held j = true -> sent j <= Q s p j) -> q <== Q s p).
Proof. exists (@Q held_market s p). split; [apply (@Q_extreme held_market) | apply split_rule]. Qed.

End Split.
