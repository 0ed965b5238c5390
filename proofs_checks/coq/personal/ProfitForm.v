(* A quadratic in the probabilities that bounds the profit of all prices, one for each agent. *)
Require Import ZArith Reals Lra Lia Psatz.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack Pricecert.Extremes Pricecert.personal.Forms.
Open Scope R_scope.

(* Among finitely many agents, some agent has the first property or all have the second. *)
Lemma some_or_all n (P Q : nat -> Prop) : (forall i, (i < n)%nat -> P i \/ Q i) ->
  (exists i, (i < n)%nat /\ P i) \/ forall i, (i < n)%nat -> Q i.
Proof.
  induction n as [|n IH]; intros Each; [right; lia|].
  destruct IH as [(i & Hi & Found)|All]; [auto|left; exists i; auto|].
  destruct (Each n) as [Found|Last]; [auto|left; exists n; auto|].
  right; intros i Hi.
  destruct (Nat.eq_dec i n) as [->|]; [assumption|apply All; lia].
Qed.

(* Some multiple of a positive number exceeds any other. *)
Lemma some_multiple_exceeds x y : 0 < x -> exists N, y < INR N * x.
Proof.
  intros Positive; destruct (archimed (Rabs (y / x))) as [Above _].
  assert (Whole : (0 <= up (Rabs (y / x)))%Z) by (apply le_IZR; generalize (Rabs_pos (y / x)); lra).
  exists (Z.to_nat (up (Rabs (y / x)))); rewrite INR_IZR_INZ, Z2Nat.id by assumption.
  assert (y / x * x = y) by (field; lra).
  generalize (Rle_abs (y / x)); nra.
Qed.

Section Game.
Variable G : game.
Hypotheses (Ordered : ordered G) (Weights : nonnegative G).
Let n := size G.
Definition width_of i := high G i - low G i.
(* The weaker direction of the influence between two agents. *)
Definition weaker i j := Rmin (weight G j i) (weight G i j).

Lemma weaker_symmetric i j : weaker i j = weaker j i.
Proof. apply Rmin_comm. Qed.

Lemma weaker_range i j : (i < n)%nat -> (j < n)%nat -> 0 <= weaker i j <= weight G j i.
Proof. intros Hi Hj; split; [apply Rmin_glb; auto|apply Rmin_l]. Qed.

Section Least.
Variables p q : nat -> R.
Hypothesis Least : least G p q.
(* What the part e of the purchases would gain from mutual influence alone, beyond the slack that they have. *)
Let excess := form n (fun i => - slack G p q i) width_of weaker.
Let excess_slope := slope n (fun i => - slack G p q i) width_of weaker.

(* If a part of the least equilibrium is taken away, one of its agents wants to come back. *)
Lemma someone_returns e : within n (fun _ => 0) q e ->
  (exists i, (i < n)%nat /\ 0 < e i /\ excess_slope e i (e i) <= 0) \/ forall i, (i < n)%nat -> e i = 0.
Proof.
  intros Part; set (x i := q i - e i).
  destruct (equilibrium_barrier Pessimistic G p q Ordered (proj1 Least)) as [Box Held].
  assert (Slack : forall i, (i < n)%nat -> slack G p x i <= - excess_slope e i (e i)).
  { intros i Hi.
    enough (influence G x i + pull n weaker e i <= influence G q i).
    { unfold excess_slope, slope, slack, width_of, x at 1; lra. }
    unfold influence, pull; rewrite <- sum_plus; apply sum_le; intros j Hj.
    generalize (weaker_range i j Hi Hj) (Part j Hj); unfold x; nra. }
  destruct (some_or_all n (fun i => 0 < e i /\ excess_slope e i (e i) <= 0)
                          (fun i => e i = 0 \/ 0 < excess_slope e i (e i))) as [Found|None]; [|left; exact Found|].
  { intros i Hi; specialize (Part i Hi); simpl in Part; lra. }
  right; intros i Hi.
  enough (Before : before Pessimistic G q x) by (generalize (Before i Hi) (Part i Hi); unfold x; simpl; lra).
  apply (barrier_rule _ G Ordered Weights p); [exact Least|].
  split; intros j Hj.
  - generalize (Box j Hj) (Part j Hj); unfold x; lra.
  - specialize (Slack j Hj); unfold held, drive in *; simpl in *.
    destruct (None j Hj) as [Stays|Pushed]; [|right; split; [|intros _]; lra].
    assert (Less : slack G p x j <= slack G p q j).
    { enough (influence G x j <= influence G q j) by (unfold slack, x at 1; rewrite Stays; lra).
      apply influence_le; [assumption..|].
      intros k Hk; generalize (Part k Hk); unfold x; lra. }
    destruct (Held j Hj) as [Full|[Weak Strict]]; [left; unfold x; lra|right].
    split; [lra|intros Eager; specialize (Strict Eager); lra].
Qed.

(* So the part can be put back one small step at a time, each of which adds no more than a square to the excess. *)
Lemma excess_on_a_grid step : (forall i, (i < n)%nat -> 0 <= step i) ->
  forall total (count : nat -> nat), sum n (fun i => INR (count i)) < INR total ->
  let e i := INR (count i) * step i in
  below G e q -> excess e <= sum n (fun i => width_of i * step i * e i / 2).
Proof.
  intros Steps; induction total as [|total IH]; intros count Few e Below.
  { generalize (sum_nonneg n (fun i => INR (count i)) (fun i _ => pos_INR _)); simpl in Few; lra. }
  destruct (someone_returns e) as [(k & Hk & Away & Returns)|Nothing].
  { intros i Hi; split; [apply Rmult_le_pos; auto using pos_INR|auto]. }
  - set (fewer i := if Nat.eq_dec i k then pred (count i) else count i).
    set (one_at_k i := if Nat.eq_dec i k then 1 else 0).
    assert (Fewer : forall i, INR (fewer i) = INR (count i) - one_at_k i).
    { intros i; unfold fewer, one_at_k; destruct Nat.eq_dec as [->|]; [|lra].
      unfold e in Away; destruct (count k); [simpl in Away; lra|rewrite S_INR; simpl; lra]. }
    assert (AtK : forall f, sum n (fun i => one_at_k i * f i) = f k).
    { intros f; rewrite (sum_single n _ k Hk); unfold one_at_k; intros; destruct Nat.eq_dec; try tauto; lra. }
    set (less i := INR (fewer i) * step i).
    assert (Less : forall i, e i - less i = one_at_k i * step i) by (intros; unfold less, e; rewrite Fewer; ring).
    assert (Smaller : forall i, (i < n)%nat -> less i <= e i).
    { intros i Hi; generalize (Less i) (Steps i Hi); unfold one_at_k; destruct Nat.eq_dec; lra. }
    assert (Before : excess less <= sum n (fun i => width_of i * step i * less i / 2)).
    { apply IH; [|intros i Hi; exact (Rle_trans _ _ _ (Smaller i Hi) (Below i Hi))].
      enough (sum n (fun i => INR (fewer i)) + sum n (fun i => one_at_k i * 1) = sum n (fun i => INR (count i))) as Sum.
      { rewrite AtK in Sum; rewrite S_INR in Few; lra. }
      rewrite <- sum_plus; apply sum_ext; intros i _; rewrite Fewer; ring. }
    assert (Pull : pull n weaker less k <= pull n weaker e k) by (apply pull_le; auto; apply weaker_range).
    unfold excess in *; rewrite (form_difference n _ _ _ weaker_symmetric less e).
    rewrite (sum_ext n _ (fun i => one_at_k i * (step i * ((excess_slope less i (less i) + excess_slope e i (e i)) / 2))))
      by (intros i _; rewrite Less; unfold excess_slope; ring).
    rewrite (sum_ext n (fun i => width_of i * step i * e i / 2)
               (fun i => width_of i * step i * less i / 2 + one_at_k i * (width_of i * step i * step i / 2)))
      by (intros i _; replace (e i) with (less i + one_at_k i * step i) by (rewrite <- Less; ring); field).
    rewrite sum_plus, !AtK.
    assert (Last : less k = e k - step k) by (generalize (Less k); unfold one_at_k; destruct Nat.eq_dec; [lra|tauto]).
    assert (excess_slope less k (less k) + excess_slope e k (e k) <= width_of k * step k).
    { unfold excess_slope, slope in *; rewrite Last; lra. }
    specialize (Steps k Hk); nra.
  - unfold excess, form; rewrite !sum_zero; [lra|..]; intros i Hi; rewrite Nothing by assumption; lra.
Qed.

(* In the least equilibrium, the buyers' slack is at least what mutual influence alone would sustain. *)
Theorem no_excess d : within n (fun _ => 0) q d -> excess d <= 0.
Proof.
  intros Part; apply Rnot_lt_le; intros Positive.
  set (squares := sum n (fun i => width_of i * d i * d i / 2)).
  destruct (some_multiple_exceeds (excess d) (Rabs squares) Positive) as [N Many].
  assert (Some : 0 < INR N) by (generalize (Rabs_pos squares); nra).
  destruct (some_multiple_exceeds 1 (sum n (fun _ => INR N)) Rlt_0_1) as [total Enough].
  assert (Whole : forall i, INR N * (d i / INR N) = d i) by (intros; field; lra).
  assert (Grid : excess (fun i => INR N * (d i / INR N))
                 <= sum n (fun i => width_of i * (d i / INR N) * (INR N * (d i / INR N)) / 2)).
  { apply (excess_on_a_grid (fun i => d i / INR N)) with (total := total) (count := fun _ => N).
    - intros i Hi; generalize (Whole i) (Part i Hi); nra.
    - lra.
    - intros i Hi; rewrite Whole; apply Part, Hi. }
  replace (excess (fun i => INR N * (d i / INR N))) with (excess d) in Grid.
  2: { apply sum_ext; intros i _; unfold pull; rewrite Whole.
       rewrite (sum_ext n _ (fun j => weaker i j * (INR N * (d j / INR N)))); [reflexivity|].
       intros j _; rewrite Whole; reflexivity. }
  apply (Rmult_le_compat_l (INR N)) in Grid; [rewrite <- sum_scal in Grid|lra].
  rewrite (sum_ext n _ (fun i => width_of i * d i * d i / 2)) in Grid by (intros; field; lra).
  generalize (Rle_abs squares); fold squares in Grid; lra.
Qed.
End Least.

(** * The form *)

(* The share [mutual i] of agent i's purchase is set against mutual influence. *)
Variables (cost : R) (mutual : nat -> R).
Hypothesis Shares : box G mutual.
Definition profit_margin i := high G i - cost.
Definition profit_curvature i := width_of i * (2 - mutual i * mutual i).
Definition profit_link i j := weight G j i + weight G i j - mutual i * mutual j * weaker i j.
Definition profit_form := form n profit_margin profit_curvature profit_link.

Lemma profit_link_symmetric i j : profit_link i j = profit_link j i.
Proof. unfold profit_link; rewrite (weaker_symmetric i j); ring. Qed.

Lemma profit_link_nonnegative i j : (i < n)%nat -> (j < n)%nat -> 0 <= profit_link i j.
Proof.
  intros Hi Hj; unfold profit_link.
  assert (mutual i * mutual j <= 1) by (generalize (Shares i Hi) (Shares j Hj); nra).
  generalize (weaker_range i j Hi Hj) (Weights i j Hi Hj); nra.
Qed.

Lemma profit_curvature_nonnegative i : (i < n)%nat -> 0 <= profit_curvature i.
Proof.
  intros Hi; apply Rmult_le_pos.
  - generalize (Ordered i Hi); unfold width_of; lra.
  - generalize (Shares i Hi); nra.
Qed.

(* Whatever the prices, the profit is at most the form. On the optimistic side the shares must be 0. *)
Theorem profit_below_form s p q : (s = Optimistic -> forall i, (i < n)%nat -> mutual i = 0) ->
  extreme s G p q -> profit G cost p q <= profit_form q.
Proof.
  intros Side Extreme; set (d i := mutual i * q i).
  assert (Eq : equilibrium G p q) by (destruct s; apply Extreme).
  rewrite equilibrium_slack in Eq by assumption.
  assert (Excess : form n (fun i => - slack G p q i) width_of weaker d <= 0).
  { destruct s.
    - apply no_excess; [exact Extreme|].
      intros i Hi; generalize (Shares i Hi) (proj1 (Eq i Hi)); unfold d; nra.
    - right; apply sum_zero; intros i Hi.
      unfold d at 1; rewrite Side by auto; ring. }
  assert (Swap : sum n (fun i => q i * influence G q i) = sum n (fun i => q i * sum n (fun j => weight G i j * q j))).
  { rewrite (sum_ext n _ (fun i => sum n (fun j => q i * (weight G j i * q j)))) by (intros; symmetry; apply sum_scal).
    rewrite sum_swap; apply sum_ext; intros i _.
    rewrite <- sum_scal; apply sum_ext; intros; ring. }
  enough (profit G cost p q + / 2 * sum n (fun i => q i * sum n (fun j => weight G i j * q j))
          <= profit_form q + form n (fun i => - slack G p q i) width_of weaker d
             + / 2 * sum n (fun i => q i * influence G q i)) by lra.
  unfold profit, profit_form, form; fold n; rewrite <- !sum_scal, <- !sum_plus; apply sum_le; intros i Hi.
  assert (Pull : pull n profit_link q i + mutual i * pull n weaker d i
                 = influence G q i + sum n (fun j => weight G i j * q j)).
  { unfold pull, influence; fold n; rewrite <- sum_scal, <- !sum_plus.
    apply sum_ext; intros j _; unfold profit_link, d; ring. }
  assert (Paid : 0 <= (1 - mutual i) * (q i * slack G p q i)).
  { apply Rmult_le_pos; [generalize (Shares i Hi); lra|].
    destruct (Eq i Hi) as (Range & _ & Out & _).
    destruct (Rlt_dec (slack G p q i) 0); [rewrite Out by assumption; lra|nra]. }
  apply (f_equal (Rmult (q i))) in Pull.
  set (mutual_pull := pull n weaker d i) in *.
  unfold profit_margin, profit_curvature, width_of, slack, d in *; lra.
Qed.
End Game.
