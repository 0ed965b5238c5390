(* Reading the pieces: the equilibrium at one price, and the supremum of revenue. *)
Require Import Reals Lra Lia.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack Pricecert.paper.Counted Pricecert.paper.Algorithms.
Require Import Pricecert.paper.Returns Pricecert.paper.Limits Pricecert.paper.Model.
Require Import Pricecert.paper.Events Pricecert.paper.Sweep.
Open Scope R_scope.

(** * The best of a function *)

Definition best_offer D h (o : offer) := is_best D h (price o) (supremum o) (attained o).

(* Only the values on the set matter. *)
Lemma best_ext (D D' : R -> Prop) h h' o :
  (forall t, D t <-> D' t) -> (forall t, D' t -> h t = h' t) -> best_offer D h o -> best_offer D' h' o.
Proof.
  intros same_set agree (bound & how).
  split; [intros t Ht; rewrite <- agree by assumption; now apply bound, same_set|].
  destruct (attained o), how as (first & second).
  - apply same_set in first. now rewrite <- agree.
  - split; [intros t Ht; rewrite <- agree by assumption; now apply first, same_set|].
    intros e (t & Ht%same_set & close)%second. exists t. now rewrite <- agree.
Qed.

(* The better offer is the one with the higher supremum, or at a tie one that is attained. *)
Lemma better_cases (x x' : offer) : returns (better x x') (fun o =>
  o = x /\ (supremum x' < supremum x \/ supremum x' = supremum x :> R /\ attained x = true) \/
  o = x' /\ (supremum x < supremum x' \/ supremum x = supremum x' :> R /\ attained x = false)).
Proof.
  unfold better. run; intros first; run; [auto|..]; intros second; run; [auto|].
  destruct (attained x); [left | right]; auto using Rle_antisym.
Qed.

(* An offer stays the best when a set is added that does not beat it. *)
Lemma best_widened (D E : R -> Prop) h o : best_offer D h o ->
  (forall t, E t -> h t <= supremum o /\ (attained o = false -> h t < supremum o)) ->
  best_offer (fun t => D t \/ E t) h o.
Proof.
  intros (bound & how) beaten. split; [intros t [Ht | Ht]; [auto | now apply beaten]|].
  destruct (attained o), how as (first & second); [auto|]. split.
  - intros t [Ht | Ht]; [auto | now apply beaten].
  - intros e (t & ? & ?)%second. eauto.
Qed.

(* So the better of two offers is the best over both of their sets. *)
Lemma better_right (D E U : R -> Prop) h x x' : best_offer D h x -> best_offer E h x' ->
  (forall t, D t \/ E t <-> U t) -> returns (better x x') (best_offer U h).
Proof.
  intros Hx Hx' union. call better_cases. intros o [(-> & wins) | (-> & wins)].
  - apply (best_ext _ U h h x union); [easy|]. apply best_widened; [assumption|].
    intros t Ht%(proj1 Hx'). destruct wins as [| (? & ->)]; split; easy || lra.
  - apply (best_ext (fun t => E t \/ D t) U h h); [intros t; rewrite <- union; tauto | easy |].
    apply best_widened; [assumption|]. intros t Ht. destruct Hx as (bound & how).
    specialize (bound t Ht).
    destruct wins as [| (? & open)]; [lra|]. rewrite open in how.
    pose proof (proj1 how t Ht). lra.
Qed.

Section Parabola.
Variables A B C lo hi : R.
Hypothesis gap : lo < hi.
Let h u := (A * u + B) * u + C.

(* Its value at the open end is approached. *)
Lemma end_approached e : 0 < e -> exists u, lo <= u < hi /\ Rabs (u - hi) < e /\ h hi - e < h u.
Proof.
  intros He.
  assert (continuous : limit1_in h (fun _ => True) (h hi) hi).
  { unfold h. auto using limit_plus, limit_mul, constant_limit, lim_x. }
  destruct (continuous e He) as (d & Hd & near).
  assert (exists step, 0 < step /\ step < d /\ step < e /\ step < hi - lo) as (step & small).
  { exists (Rmin (Rmin d e) (hi - lo) / 2). unfold Rmin.
    repeat destruct Rle_dec; lra. }
  exists (hi - step). specialize (near (hi - step)).
  simpl in near. unfold R_dist in near.
  rewrite !abs_lt in *.
  destruct near; [split; [easy|]|]; lra.
Qed.

(* If the vertex is no maximum inside, then the better end is the best. *)
Lemma best_at_an_end : 0 <= A \/ A < 0 /\ (2 * A * lo + B <= 0 \/ 0 <= 2 * A * hi + B) ->
  returns (better (Build_offer lo (h lo) true) (Build_offer hi (h hi) false)) (best_offer (fun u => lo <= u < hi) h).
Proof.
  intros shape.
  assert (chord : forall u v, h v - h u = (v - u) * (A * (u + v) + B)) by (intros; unfold h; ring).
  call better_cases. simpl. intros o [(-> & wins) | (-> & [wins | (_ & [=])])].
  - split; simpl; [|lra]. intros u Hu.
    assert (A * (lo + hi) + B <= 0) by (pose proof (chord lo hi); destruct wins as [| (? & _)]; nra).
    assert (A * (lo + u) + B <= 0) by (destruct shape as [| (? & [|])]; nra).
    pose proof (chord lo u). nra.
  - assert (under : forall u, lo <= u < hi -> h u < h hi).
    { intros u Hu.
      assert (0 < A * (lo + hi) + B) by (pose proof (chord lo hi); nra).
      assert (0 < A * (u + hi) + B) by (destruct shape as [| (? & [|])]; nra).
      pose proof (chord u hi). nra. }
    repeat split; simpl; auto using Rlt_le, end_approached.
Qed.

(* The best of a parabola. *)
Lemma best_of_parabola_right : returns (best_of_parabola A B C lo hi) (best_offer (fun u => lo <= u < hi) h).
Proof.
  unfold best_of_parabola. run; intros bend; [|run; apply best_at_an_end; auto].
  assert (vertex : 2 * A * ((0 - B) / (A + A)) + B = 0) by (field; lra).
  run; set (v := (0 - B) / (A + A)) in *; intros after.
  - run; intros before; run.
    + split; simpl; [|unfold h; lra]. intros u _. pose proof (Rle_0_sqr (u - v)).
      unfold h, Rsqr in *. nra.
    + apply best_at_an_end. right. split; [assumption | right; nra].
  - run. apply best_at_an_end. right. split; [assumption | left; nra].
Qed.

End Parabola.

(** * The pieces of one side *)

Section Reading.
Context {M : model}.
Variable s : side.

(* The sweep's vector x stands for x itself, or for 1 - x. *)
Definition turned (x : nat -> R) i := origin s + sign s * x i.
Definition gives_curve (c : pieces) := forall t, same (curve s t) (turned (value c (sign s * t))).

(* Turning a price. *)
Lemma turn_right (p : R) (P : R -> Prop) : P (sign s * p) -> returns (turn s p) P.
Proof.
  intros holds. destruct s; unfold turn; run; simpl in holds.
  - now rewrite Rmult_1_l in holds.
  - now replace (0 - p) with (-1 * p) by ring.
Qed.

(* Turning a line. *)
Lemma turn_line_right l : returns (turn_line s n l) (fun l' => forall u, same (along l' u) (turned (along l u))).
Proof.
  unfold turned. destruct s; unfold turn_line; run; [intros u i _; simpl; ring|].
  eapply returns_vector; [intros; run; reflexivity|]. intros alpha Halpha. run.
  eapply returns_vector; [intros; run; reflexivity|]. intros beta Hbeta. run.
  intros u i Hi. unfold along. simpl. rewrite Halpha, Hbeta by assumption. ring.
Qed.

(* Finding the line of a price. *)
Lemma line_at_right c (u : R) : returns (line_at c u) (fun l => along l u = value c u).
Proof.
  induction c as [l|t l lower IH]; cbn [line_at value]; run; [easy|..].
  all: intros order; run; destruct Rlt_dec; easy || lra.
Qed.

(* Reading the equilibrium at a price. *)
Lemma equilibrium_at_right c (t : R) : gives_curve c -> returns (equilibrium_at s n c t) (same (curve s t)).
Proof.
  intros right. unfold equilibrium_at. run. apply turn_right. run.
  call line_at_right. intros l is_line. run.
  call turn_line_right. intros l' is_turned.
  call on_line_right. intros q is_q i Hi.
  now rewrite right, is_q, is_turned, is_line.
Qed.

Variables offset rate : nat -> R.
(* What the agents pay at the parameter t, if they buy with the probabilities q. *)
Definition takings t (q : nat -> R) := profit G 0 (fun i => offset i + rate i * t) q.

(* On a line, that is a parabola in the sweep's price. *)
Lemma best_on_line_right l (lo hi : R) : lo < hi -> returns (best_on_line s n offset rate l lo hi)
  (best_offer (fun u => lo <= u < hi) (fun u => takings (sign s * u) (turned (along l u)))).
Proof.
  intros gap. unfold best_on_line. run. call turn_line_right. intros l' is_turned. run.
  apply (returns_vector (fun i => sign s * rate i)); [intros; now apply turn_right|]. intros d is_d.
  run.
  call best_of_parabola_right; [assumption|]. intros o. apply best_ext; [easy|]. intros u _.
  rewrite (Rmult_comm _ u), (Rmult_comm _ u), <- sum_scal, <- sum_plus, <- sum_scal, <- sum_plus.
  apply sum_ext. intros i Hi. rewrite <- is_turned, is_d by assumption.
  unfold along. simpl. ring.
Qed.

(* The best over several pieces. *)
Lemma best_between_right c : forall lo hi : R, lo < hi -> returns (best_between s n offset rate c lo hi)
  (best_offer (fun u => lo <= u < hi) (fun u => takings (sign s * u) (turned (value c u)))).
Proof.
  induction c as [l|t l lower IH]; intros lo hi gap; cbn [best_between value]; [now apply best_on_line_right|].
  set (h u := takings _ _).
  assert (above : forall lo', t <= lo' < hi ->
    returns (best_on_line s n offset rate l lo' hi) (best_offer (fun u => lo' <= u < hi) h)).
  { intros lo' range. call best_on_line_right; [lra|]. intros o. apply best_ext; [easy|].
    intros u Hu. unfold h. destruct Rlt_dec; [lra | easy]. }
  assert (under : forall hi', lo < hi' <= t ->
    returns (best_between s n offset rate lower lo hi') (best_offer (fun u => lo <= u < hi') h)).
  { intros hi' range. call IH; [lra|]. intros o. apply best_ext; [easy|].
    intros u Hu. unfold h. destruct Rlt_dec; [easy | lra]. }
  run; intros after; [|apply above; lra].
  run; intros before; [|apply under; lra].
  run. call above; [lra|]. intros x Hx.
  run. call under; [lra|]. intros x' Hx'.
  apply (better_right _ _ _ h x x' Hx Hx'). intros u. lra.
Qed.

(* An offer at the sweep's price u is one at the parameter sign * u. *)
Lemma best_turned (D : R -> Prop) h o : best_offer D (fun u => h (sign s * u)) o ->
  best_offer (fun t => D (sign s * t)) h (Build_offer (sign s * price o) (supremum o) (attained o)).
Proof.
  assert (twice : forall t, sign s * (sign s * t) = t) by (intros; destruct s; simpl; ring).
  intros (bound & how). split; simpl; [intros t Ht%bound; now rewrite twice in Ht|].
  destruct (attained o), how as (first & second); [now rewrite twice|]. split.
  - intros t Ht%first. now rewrite twice in Ht.
  - intros e (u & Hu & close & nearly)%second. exists (sign s * u). rewrite twice.
    repeat split; auto.
    rewrite abs_lt in *. destruct s; simpl in *; lra.
Qed.

(* The best over all t >= 0. *)
Lemma best_price_right T a b c : describes T a b -> flat 0 <== offset -> gives_curve c ->
  returns (best_price s n offset rate T b c) (best_offer (fun t => 0 <= t) (fun t => takings t (curve s t))).
Proof.
  intros (_ & is_b & is_T) paying right. set (h t := takings t (curve s t)). unfold best_price. run.
  call (returns_largest (fun i => high G i + influence G (flat 1) i)).
  { intros i Hi. run. rewrite is_b by assumption. f_equal.
    apply sum_ext. intros j Hj. rewrite is_T by assumption.
    unfold flat. ring. }
  intros most (positive & highest & _). run. apply turn_right. run.
  set (range u := if s then 0 <= u < sign s * (most + 1) else sign s * (most + 1) <= u < 0).
  apply (returns_weaken _ (best_offer range (fun u => takings (sign s * u) (turned (value c u))))).
  { unfold range. pose proof (best_between_right c) as between.
    destruct s; apply between; simpl; lra. }
  intros o swept. run. apply turn_right. run.
  call equilibrium_at_right; [assumption|]. intros q is_q. run.
  apply (better_right (fun t => range (sign s * t)) (fun t => t = 0 \/ most + 1 <= t) _ h).
  - apply best_turned. revert swept.
    apply best_ext; [easy|].
    intros u _. apply profit_ext. intros i Hi. rewrite right by assumption.
    f_equal. f_equal.
    destruct s; simpl; ring.
  - assert (at_zero : sum n (fun i => offset i * q i) = h 0).
    { apply sum_ext. intros i Hi. rewrite is_q by assumption. simpl. ring. }
    unfold best_offer. simpl in *.
    rewrite at_zero. split; [|auto].
    intros t [-> | dear]; [lra|]. apply sum_le. intros i Hi.
    rewrite (out_of_reach s (flat t)); [|assumption | specialize (highest i Hi); unfold flat at 2; lra].
    specialize (paying i Hi). pose proof (Q_range s (flat 0) i Hi).
    unfold flat at 1 in paying. nra.
  - intros t. unfold range. destruct s; simpl; lra.
Qed.

End Reading.
