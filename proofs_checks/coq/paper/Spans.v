(* Ceilings and floors: the prices that a search over boxes may leave out (docs/formats/group-bounds.md). *)
Require Import Reals Lra Lia.
Require Import Pricecert.Spec Pricecert.Slack Pricecert.Extremes Pricecert.paper.Model.
Open Scope R_scope.

Section Spans.
Context {M : model}.
Variable s : side.

(* If a symmetric relation between prices keeps the extreme equilibrium an equilibrium, it keeps it extreme. *)
Lemma same_purchases (related : (nat -> R) -> (nat -> R) -> Prop) :
  (forall p p', related p p' -> related p' p) -> (forall p p', related p p' -> equilibrium G p' (Q s p)) ->
  forall p p', related p p' -> same (Q s p) (Q s p').
Proof.
  intros symmetric kept.
  assert (half : forall p p', related p p' -> before s G (Q s p') (Q s p)).
  { intros p p' close. apply (extreme_before s G p'); auto using Q_extreme. }
  intros p p' close. refine (before_antisym s G _ _ _ _); auto.
Qed.

(** * Ceilings *)

Definition past_ceiling (p : nat -> R) i := high G i + influence G (flat 1) i < p i.

(* Prices past a ceiling are all alike: nobody pays them, and they change no purchase. *)
Theorem ceiling_rule p p' : (forall i, (i < n)%nat -> p i = p' i \/ past_ceiling p i /\ past_ceiling p' i) ->
  same (Q s p) (Q s p') /\ forall cost, profit G cost p (Q s p) = profit G cost p' (Q s p').
Proof.
  intros close. assert (agree : same (Q s p) (Q s p')).
  { revert p p' close. apply same_purchases; intros p p' close i Hi; specialize (close i Hi); [intuition|].
    destruct close as [equal | (past & past')].
    - rewrite (Q_equilibrium s p i Hi). unfold best_response. now rewrite equal.
    - rewrite (out_of_reach s p i Hi past). apply f_is; [assumption|]. left.
      assert (influence G (Q s p) i <= influence G (flat 1) i).
      { apply influence_monotone; [assumption|]. intros j Hj. now apply Q_range. }
      pose proof (width_nonnegative i Hi). unfold past_ceiling, utility in *. lra. }
  split; [assumption|]. intros cost. apply Sums.sum_ext. intros i Hi. rewrite <- agree by assumption.
  destruct (close i Hi) as [-> | (->%(out_of_reach s p i Hi) & _)]; ring.
Qed.

(** * Floors *)

Variables (floor : R) (corner : nat -> R).
Hypothesis lightest : forall j i, (j < n)%nat -> (i < n)%nat -> weight G j i = 0 \/ floor <= weight G j i.

(* Both vectors are at least [corner]. Each agent has the value 0, and its two prices are equal or in (0, floor];
   or it does not buy even at the corner; or it pays no more than its lowest value. *)
Definition under_floor (p p' : nat -> R) := corner <== p /\ corner <== p' /\ forall i, (i < n)%nat ->
  low G i = 0 /\ high G i = 0 /\ (p i = p' i \/ 0 < p i <= floor /\ 0 < p' i <= floor) \/
  Q s corner i = 0 \/
  p i <= low G i /\ p' i <= low G i.

(* Who does not buy at the corner does not buy at higher prices, with no more influence. *)
Lemma still_out p p' i : corner <== p -> corner <== p' -> (i < n)%nat -> Q s corner i = 0 -> f p' (Q s p) i = 0.
Proof.
  intros above above' Hi out. apply Rle_antisym; [|now apply f_range].
  rewrite <- out, (Q_equilibrium s corner i Hi). apply f_monotone; auto using Q_falls.
Qed.

(* Who pays no more than its lowest value buys. *)
Lemma surely_buys p p' i : (i < n)%nat -> p' i <= low G i -> 1 = f p' (Q s p) i.
Proof.
  intros Hi cheap. apply f_is; [assumption|]. right. right.
  assert (0 <= influence G (Q s p) i).
  { apply influence_nonnegative; [assumption|]. intros j Hj. now apply Q_range. }
  unfold utility, width. lra.
Qed.

(* So every probability is 0 or 1, and an influence is 0 or reaches the floor. *)
Lemma influence_in_lumps p p' i : under_floor p p' -> (i < n)%nat ->
  influence G (Q s p) i = 0 \/ 0 <= influence G (Q s p) i /\ floor <= influence G (Q s p) i.
Proof.
  intros (above & _ & kinds) Hi.
  assert (whole : forall j, (j < n)%nat -> Q s p j = 0 \/ Q s p j = 1).
  { intros j Hj. rewrite (Q_equilibrium s p j Hj). destruct (kinds j Hj) as [? | [out | (cheap & _)]].
    - destruct (f_responds p (Q s p) j Hj) as [| []]; unfold width in *; lra.
    - left. now apply still_out.
    - right. symmetry. now apply surely_buys. }
  unfold influence. generalize (le_n n). generalize n at 1 3 4 5 as m.
  induction m as [|m IH]; simpl; intros Hm; [auto|].
  specialize (IH ltac:(lia)). specialize (lightest m i Hm Hi). pose proof (is_nonnegative m i Hm Hi).
  destruct (whole m Hm) as [-> | ->]; lra.
Qed.

(* Raising a positive price to the floor changes no purchase. *)
Theorem floor_rule : forall p p', under_floor p p' -> same (Q s p) (Q s p').
Proof.
  apply same_purchases; intros p p' close; pose proof close as (above & above' & kinds).
  - repeat (split; [assumption|]). intros i Hi%kinds. lra.
  - intros i Hi. rewrite (Q_equilibrium s p i Hi).
    destruct (kinds i Hi) as [valueless | [out | (cheap & cheap')]].
    + apply f_is; [assumption|].
      pose proof (f_responds p (Q s p) i Hi). pose proof (influence_in_lumps p p' i close Hi).
      unfold responds, utility, width in *. lra.
    + now rewrite !still_out.
    + now rewrite <- !surely_buys.
Qed.

End Spans.
