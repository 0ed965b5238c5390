(* The lift rule on a simplex of prices. It justifies the drops and the rises of the box rule. *)
Require Import Reals Lra Lia.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack.
Require Import Pricecert.paper.Finite Pricecert.paper.Model.
Open Scope R_scope.

Section Simplex.
Context {M : model}.

(* With d = Pessimistic, prices fall from [base] and vectors rise from [start]. With d = Optimistic it is the reverse.
   Along each of k axes the prices move by k steps to a vertex, and the vector moves to [moved a]. *)
Variables (d : side) (k : nat) (base start : nat -> R) (step moved : nat -> nat -> R).
Hypothesis steps : forall a i, (i < n)%nat -> 0 <= step a i.
Definition vertex a i := base i - sign d * INR k * step a i.
Hypothesis moves : forall a i, (a < k)%nat -> (i < n)%nat ->
  moved a i = start i \/
  sign d * start i < sign d * moved a i <= sign d * goal d /\
  0 < drive d G base start i /\ 0 <= drive d G (vertex a) (moved a) i.

(* The prices p have moved by at least the share t a of each step. Their equilibrium z is beyond [start]. *)
Variables t p z : nat -> R.
Hypothesis shares : forall a, (a < k)%nat -> 0 <= t a <= 1.
Hypothesis prices : forall i, (i < n)%nat -> sign d * p i + sum k (fun a => t a * step a i) <= sign d * base i.
Hypotheses (fixed : equilibrium G p z) (beyond : before d G start z).

(* How far the interpolation of the first m moves lies from [start]. *)
Definition advance m i := sum m (fun a => t a / INR k * (sign d * (moved a i - start i))).

(* Each move has a weight of at most 1/k: the point lies in the simplex. *)
Lemma weights a : (a < k)%nat -> 1 <= INR k /\ t a = INR k * (t a / INR k) /\ 0 <= t a / INR k.
Proof.
  intros Ha. assert (1 <= INR k) by (apply (le_INR 1); lia).
  repeat split; [assumption | field; lra |].
  apply Rle_mult_inv_pos; [now apply shares | lra].
Qed.

(* The interpolation does not pass the goal, and only agents with a positive drive advance. *)
Lemma advance_range m i : (m <= k)%nat -> (i < n)%nat ->
  0 <= advance m i /\ INR k * advance m i <= INR m * (sign d * (goal d - start i)) /\
  (0 < advance m i -> 0 < drive d G base start i).
Proof.
  intros Hm Hi.
  assert (0 <= sign d * (goal d - start i)).
  { pose proof (equilibrium_range p z i fixed Hi). specialize (beyond i Hi). destruct d; simpl in *; lra. }
  induction m as [|m IH]; [unfold advance; simpl; lra|].
  specialize (IH ltac:(lia)). rewrite S_INR. unfold advance in *. simpl.
  destruct (weights m Hm) as (_ & share & weight). specialize (shares m Hm).
  set (l := t m / INR k) in *. rewrite share in shares.
  destruct (moves m i Hm Hi) as [-> | (far & driven & _)]; [lra|].
  assert (0 < sign d * (moved m i - start i) <= sign d * (goal d - start i)) by lra.
  set (way := sign d * (moved m i - start i)) in *.
  repeat split; [nra | nra | tauto].
Qed.

(* An agent with a positive drive at the base has no negative drive at any vertex, whether it moves there or not. *)
Lemma drive_at_vertex a i : (a < k)%nat -> (i < n)%nat ->
  0 < drive d G base start i -> 0 <= drive d G (vertex a) (moved a) i.
Proof.
  intros Ha Hi driven. destruct (moves a i Ha Hi) as [kept | ?]; [|tauto].
  assert (sign d * influence G start i <= sign d * influence G (moved a) i).
  { apply influence_before; [apply is_nonnegative | assumption |].
    intros j Hj. destruct (moves a j Ha Hj) as [-> | ?]; lra. }
  assert (0 <= INR k * step a i) by (apply Rmult_le_pos; auto using pos_INR).
  unfold drive, slack, vertex in *. rewrite kept. destruct d; simpl in *; lra.
Qed.

(* The drive is linear, so on the way to the interpolation an agent loses no more of it than it had. *)
Lemma drive_lost m i : (m <= k)%nat -> (i < n)%nat -> 0 < drive d G base start i ->
  INR k * (width i * advance m i - influence G (advance m) i - sum m (fun a => t a * step a i))
  <= INR m * drive d G base start i.
Proof.
  intros Hm Hi driven. induction m as [|m IH].
  - change (advance 0) with (flat 0). rewrite influence_zero. unfold flat. simpl. lra.
  - specialize (IH ltac:(lia)). rewrite S_INR.
    destruct (weights m Hm) as (Hk & _). pose proof (shares m Hm). pose proof (drive_at_vertex m i Hm Hi driven).
    assert (one_more : forall j, advance (S m) j = advance m j + t m / INR k * sign d * (moved m j + -1 * start j)).
    { intros j. unfold advance. simpl. ring. }
    rewrite one_more, (influence_ext G _ _ i (fun j _ => one_more j)), !influence_linear. simpl sum.
    replace (INR k * _) with
      (INR k * (width i * advance m i - influence G (advance m) i - sum m (fun a => t a * step a i))
       + t m * (drive d G base start i - drive d G (vertex m) (moved m) i)).
    + nra.
    + unfold drive, slack, vertex, width. generalize (advance m). intros. destruct d; simpl; field; lra.
Qed.

(* The equilibrium is beyond the interpolation. Otherwise it would touch a point on the way there, at an agent that
   rests short of its goal in spite of a positive drive. *)
Theorem simplex_rule i : (i < n)%nat -> 0 <= advance k i <= sign d * (z i - start i).
Proof.
  intros Hi. destruct (advance_range k i (le_n k) Hi) as (forward & _). split; [assumption|].
  destruct (contact n (fun j => sign d * (z j - start j)) (advance k))
    as [zero | (theta & j & Htheta & Hj & advances & touch & over)].
  - intros j Hj%beyond. lra.
  - intros j Hj. now apply advance_range.
  - rewrite zero by assumption. specialize (beyond i Hi). lra.
  - enough (1 <= theta) by (specialize (over i Hi); nra).
    apply Rnot_lt_le. intros early.
    destruct (advance_range k j (le_n k) Hj) as (_ & at_most & driven). specialize (driven advances).
    assert (0 < INR k) by (apply lt_0_INR; unfold advance in advances; destruct k; [simpl in advances; lra | lia]).
    apply Rmult_le_reg_l in at_most; [|assumption].
    pose proof (drive_lost k j (le_n k) Hj driven) as lost%Rmult_le_reg_l; [|assumption].
    assert (rests : drive d G p z j <= 0).
    { destruct (equilibrium_barrier d G p z is_ordered fixed) as (_ & barrier).
      destruct (barrier j Hj) as [at_goal | (? & _)]; [rewrite at_goal in touch; nra | assumption]. }
    assert (more :
      sign d * influence G (fun h => start h + sign d * theta * advance k h) j <= sign d * influence G z j).
    { apply influence_before; [apply is_nonnegative | assumption |].
      intros h Hh%over. revert Hh. generalize (advance k h). destruct d; simpl; intros; lra. }
    rewrite influence_linear in more. specialize (prices j Hj).
    assert (0 <= sum k (fun a => t a * step a j)).
    { apply sum_nonneg. intros a Ha. apply Rmult_le_pos; [now apply shares | auto]. }
    assert (left_over : drive d G base start j - theta * (width j * advance k j - influence G (advance k) j)
      + sum k (fun a => t a * step a j) <= drive d G p z j).
    { apply (f_equal (Rmult (width j))) in touch. revert touch more. generalize (advance k).
      unfold drive, slack, width. destruct d; simpl in *; intros; lra. }
    nra.
Qed.

End Simplex.
