(* Remark 2.1, corrected: the sweep with fixed valuations that buy at a tie. *)
Require Import List Reals Lra Lia.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack Pricecert.Extremes.
Require Import Pricecert.paper.Counted Pricecert.paper.Algorithms Pricecert.paper.Returns Pricecert.paper.Limits.
Require Import Pricecert.paper.Model Pricecert.paper.Events Pricecert.paper.Sweep Pricecert.paper.BestPrice.
Require Import Pricecert.paper.Costs Pricecert.paper.Solving.
Require Pricecert.paper.Statements.
Open Scope R_scope.

(* Just below a price that is no threshold, the pieces are one line. *)
Lemma one_line_below (c : pieces) p : ~ In p (threshold_list c) ->
  exists lo l, lo < p /\ forall u, lo < u <= p -> value c u = along l u.
Proof.
  induction c as [l|t l lower IH]; simpl; intros none; [exists (p - 1), l; split; [lra | easy]|].
  destruct (Rtotal_order p t) as [under | [-> | over]]; [| tauto |].
  - destruct IH as (lo & l' & gap & line); [tauto|]. exists lo, l'.
    split; [assumption|].
    intros u Hu. destruct Rlt_dec; [auto | lra].
  - exists t, l. split; [assumption|]. intros u Hu.
    destruct Rlt_dec; [lra | easy].
Qed.

(** * The game in which each fixed valuation is widened *)

Section Widened.
Context {M : model}.

Definition extra i := if Rlt_dec (low G i) (high G i) then 0 else 1.
Definition widened_game := {|
  size := n;
  low i := low G i - extra i;
  high := high G;
  weight j i := weight G j i + if j =? i then extra i else 0 |}.

(* All of its intervals have a positive width. *)
Lemma widened_wide i : (i < n)%nat -> low widened_game i < high widened_game i.
Proof. intros order%is_ordered. simpl. unfold extra. destruct Rlt_dec; lra. Qed.

(* It has no negative influence. *)
Lemma widened_nonnegative : nonnegative widened_game.
Proof.
  intros j i Hj Hi. pose proof (is_nonnegative j i Hj Hi). simpl. unfold extra.
  destruct (j =? i); [destruct Rlt_dec|]; lra.
Qed.

Definition widened :=
  {| G := widened_game; is_ordered i Hi := Rlt_le _ _ (widened_wide i Hi); is_nonnegative := widened_nonnegative |}.
Local Notation Q' s p := (@Q widened s p).

(* It has the same slacks. *)
Lemma widened_slack p q i : (i < n)%nat -> slack widened_game p q i = slack G p q i.
Proof.
  intros Hi. enough (more : influence widened_game q i = influence G q i + extra i * q i).
  { unfold slack. rewrite more. simpl. ring. }
  unfold influence. simpl.
  rewrite (sum_ext _ _ (fun j => weight G j i * q j + (if j =? i then extra i else 0) * q j)) by (intros; ring).
  rewrite sum_plus. f_equal.
  rewrite (sum_single _ _ i Hi), Nat.eqb_refl; [reflexivity|].
  intros j _ ->%Nat.eqb_neq. ring.
Qed.

(* So its equilibria are the game's, but for the rule on ties. *)
Lemma widened_equilibrium p q : equilibrium widened_game p q <-> forall i, (i < n)%nat ->
  0 <= q i <= 1 /\ (0 < slack G p q i -> q i = 1) /\ (slack G p q i < 0 -> q i = 0).
Proof.
  rewrite (equilibrium_slack widened_game p q (@is_ordered widened)).
  split; intros each i Hi; specialize (each i Hi); pose proof (widened_wide i Hi).
  all: rewrite widened_slack in * by assumption; lra.
Qed.

(* Its extreme equilibrium comes before the game's. *)
Lemma widened_first s p : before s G (Q' s p) (Q s p).
Proof.
  apply (extreme_before s widened_game p); [apply (@Q_extreme widened)|]. apply widened_equilibrium.
  intros i Hi. pose proof (proj1 (equilibrium_slack G p _ is_ordered) (Q_equilibrium s p) i Hi). tauto.
Qed.

(* On the optimistic side ties buy anyway, so the two are the same. *)
Lemma widened_optimistic p : same (Q' Optimistic p) (Q Optimistic p).
Proof.
  refine (before_antisym Optimistic G _ _ (widened_first _ _) _).
  apply (barrier_rule _ G is_ordered is_nonnegative p); [apply Q_extreme|].
  pose proof (proj1 (widened_equilibrium p _) (@Q_equilibrium widened Optimistic p)) as each.
  split; intros i Hi%each; [tauto|]. unfold held, eager, drive. simpl.
  destruct (Req_dec (Q' Optimistic p i) 0); [now left | right; split; [lra | easy]].
Qed.

(* On the pessimistic side, any lower price breaks the ties. *)
Lemma widened_cheaper t t' : t' < t -> curve Pessimistic t <== Q' Pessimistic (flat t').
Proof.
  intros cheaper. set (z := Q' Pessimistic (flat t')).
  enough (stopped : before Pessimistic G (curve Pessimistic t) z) by (intros i Hi%stopped; simpl in Hi; lra).
  apply (barrier_rule _ G is_ordered is_nonnegative (flat t)); [apply Q_extreme|].
  pose proof (proj1 (widened_equilibrium _ z) (@Q_equilibrium widened Pessimistic (flat t'))) as each.
  split; intros i Hi%each; [tauto|]. unfold held, drive, slack, flat in *. simpl.
  destruct (Req_dec (z i) 1); [now left | right; split; intros; lra].
Qed.

(* An agent of a fixed value who stays out, although it is at a tie. *)
Definition left_out p (q : nat -> R) i := low G i = high G i /\ q i < 1 /\ high G i + influence G q i = p i.

(* If there is none, the two are the same there too. *)
Lemma nobody_left_out p : (forall i, (i < n)%nat -> ~ left_out p (Q' Pessimistic p) i) ->
  same (Q' Pessimistic p) (Q Pessimistic p).
Proof.
  intros none. refine (before_antisym Pessimistic G _ _ (widened_first _ _) _).
  apply (extreme_before _ G p); [apply Q_extreme|]. apply (equilibrium_slack G p _ is_ordered).
  intros i Hi. pose proof (proj1 (widened_equilibrium p _) (@Q_equilibrium widened Pessimistic p) i Hi).
  specialize (none i Hi). unfold left_out, slack in *.
  repeat split; try tauto. intros fixed. rewrite fixed in *. lra.
Qed.

(* If there is one, it buys in the game. *)
Lemma left_out_buys p k : (k < n)%nat -> left_out p (Q' Pessimistic p) k -> high G k <= p k /\ Q Pessimistic p k = 1.
Proof.
  intros Hk (fixed & _ & tie).
  assert (0 <= influence G (Q' Pessimistic p) k).
  { apply influence_nonnegative; [assumption|]. intros j Hj. now apply (@Q_range widened). }
  pose proof (influence_before _ G _ _ k is_nonnegative Hk (widened_first Pessimistic p)).
  destruct (equilibrium_responds p _ k (Q_equilibrium Pessimistic p) Hk) as [| []].
  all: unfold width, utility in *; simpl in *; lra.
Qed.

(* The algorithm sweeps the widened game. *)
Lemma sweep_fixed_right s T a b : describes T a b -> returns (sweep_fixed s n T a b) (@right_side widened s).
Proof.
  intros (is_a & is_b & is_T). unfold sweep_fixed. run.
  apply (returns_vector extra).
  { intros i Hi. rewrite is_a, is_b by assumption. unfold extra.
    run; intros; run; destruct Rlt_dec; lra. }
  intros extras is_extra. run.
  apply (returns_vector (low widened_game)); [intros i Hi; run; now rewrite is_a, is_extra|].
  intros a' is_a'. run.
  apply (returns_matrix (weight widened_game)).
  { intros j i Hj Hi. cbn [weight widened_game]. rewrite is_T, is_extra by assumption.
    destruct (j =? i); now run. }
  intros T' is_T'. apply (@algorithm_2_sides widened); [|now repeat split].
  intros i wide%widened_wide. unfold width. simpl in *. lra.
Qed.

(* That is the game's curve, except at the thresholds of the pessimistic side. *)
Lemma off_thresholds s c t : @gives_curve widened s c -> s = Optimistic \/ ~ In t (threshold_list c) ->
  same (Q' s (flat t)) (curve s t).
Proof.
  intros right.
  destruct s; [intros [[=] | (lo & l & gap & line)%one_line_below] | intros _; apply widened_optimistic].
  assert (on_the_line : forall u, lo < u <= t -> same (Q' Pessimistic (flat u)) (along l u)).
  { intros u Hu i Hi. rewrite (right u i Hi). unfold turned. simpl.
    rewrite !Rmult_1_l, line by assumption. ring. }
  intros i Hi.
  apply Rle_antisym; [pose proof (widened_first Pessimistic (flat t) i Hi); simpl in *; lra|].
  rewrite on_the_line by (assumption || lra).
  apply (limit_le _ _ _ _ _ _ t lo t (constant_limit _ (fun _ => True) t) (line_limit _ _ (fun _ => True) t)); auto.
  intros u Hu. repeat split. fold (along l u i).
  rewrite <- on_the_line by (assumption || lra). now apply widened_cheaper.
Qed.

(** * Settling ties *)

Variables (k : nat) (t : R).
Definition raise (v : nat -> R) i := if i =? k then t + 1 else v i.
Definition raised_game := {| size := n; low := raise (low G); high := raise (high G); weight := weight G |}.

(* Its intervals are in order. *)
Lemma raised_ordered : ordered raised_game.
Proof. intros i order%is_ordered. simpl. unfold raise. destruct (i =? k); lra. Qed.

Definition raised := {| G := raised_game; is_ordered := raised_ordered; is_nonnegative := is_nonnegative |}.

(* Raising the value of an agent who buys changes nothing. *)
Lemma raised_same : (k < n)%nat -> high G k <= t -> curve Pessimistic t k = 1 ->
  same (curve Pessimistic t) (@Q raised Pessimistic (flat t)).
Proof.
  intros Hk cheap buys i Hi. apply Rle_antisym; revert i Hi.
  - apply (extreme_monotone Pessimistic G raised_game (flat t) (flat t));
      auto using is_ordered, is_nonnegative, raised_ordered, below_refl, Q_extreme; [|apply (@Q_extreme raised)].
    split; [reflexivity|]. intros i order%is_ordered. simpl. unfold raise.
    destruct (Nat.eqb_spec i k) as [-> | _]; repeat split; intros; lra.
  - apply (@Q_extreme raised Pessimistic). intros i Hi. apply (@f_is raised); [assumption|].
    pose proof (@equilibrium_responds M _ _ i (Q_equilibrium Pessimistic (flat t)) Hi) as cases.
    assert (0 <= influence G (curve Pessimistic t) i).
    { apply influence_nonnegative; [assumption|]. intros j Hj. now apply Q_range. }
    unfold width, utility in *. change (influence (@G raised)) with (influence G).
    cbn [G raised raised_game low high]. unfold raise.
    destruct (Nat.eqb_spec i k) as [-> | _]; [|assumption].
    right. right. change (flat t k) with t. lra.
Qed.

End Widened.

(* How many of the first m agents have a value of at most t. *)
Fixpoint doubtful (high : nat -> R) t m : nat :=
  match m with O => 0 | S i => doubtful high t i + if Rle_dec (high i) t then 1 else 0 end.

(* Raising one of them leaves fewer. *)
Lemma doubtful_raised b t k m : b k <= t ->
  (doubtful (raise k t b) t m + (if k <? m then 1 else 0) = doubtful b t m)%nat.
Proof.
  intros cheap. induction m as [|m IH]; [reflexivity|]. cbn [doubtful].
  rewrite <- IH. destruct (Nat.eq_dec m k) as [-> | other].
  - replace (raise k t b k) with (t + 1) by (unfold raise; now rewrite Nat.eqb_refl).
    rewrite Nat.ltb_irrefl, (proj2 (Nat.ltb_lt k (S k))) by lia.
    repeat destruct Rle_dec; lia || lra.
  - replace (raise k t b m) with (b m) by (unfold raise; now rewrite (proj2 (Nat.eqb_neq m k))).
    destruct (Nat.ltb_spec k m), (Nat.ltb_spec k (S m)); lia.
Qed.

(* So the ties come to an end, at the pessimistic equilibrium. *)
Lemma settle_ties_right t passes : forall (M : model) T a b, (doubtful (high G) t n < passes)%nat -> describes T a b ->
  returns (settle_ties passes n T a b t) (same (curve Pessimistic t)).
Proof.
  induction passes as [|passes IH]; intros M T a b enough described; [lia|].
  pose proof described as (is_a & is_b & is_T). cbn [settle_ties]. run.
  call sweep_fixed_right; [assumption|]. intros c (_ & right). run.
  call (@equilibrium_at_right (@widened M)); [assumption|]. intros q is_q. run.
  set (z := @Q (@widened M) Pessimistic (flat t)) in *.
  call (returns_first (left_out (flat t) z) (fun i => ~ left_out (flat t) z i)).
  { intros i Hi. pose proof (is_ordered i Hi).
    assert (felt : sum n (fun j => T j i * q j) = influence G z i).
    { apply sum_ext. intros j Hj. now rewrite is_T, is_q. }
    unfold left_out, flat. rewrite is_a, is_b, <- is_q, <- felt by assumption.
    repeat (run; intro); simpl in *; lra. }
  intros [k|]; [intros (Hk & tied & _) | intros none]; run.
  - destruct (left_out_buys _ k Hk tied) as (cheap & buys).
    call (IH (@raised M k t)).
    + rewrite <- (doubtful_raised _ t k _ cheap), (proj2 (Nat.ltb_lt _ _) Hk) in enough. simpl. lia.
    + repeat split; [| |assumption]; intros i Hi; simpl; unfold raise; now rewrite ?is_a, ?is_b.
    + intros q' is_q' i Hi. rewrite <- is_q' by assumption. now apply raised_same.
  - intros i Hi. rewrite <- is_q by assumption. symmetry. now apply nobody_left_out.
Qed.

(* Remark 2.1, corrected. *)
Theorem remark_2_1 : Statements.remark_2_1_corrected.
Proof.
  intros M s. assert (few : (n < n + 1)%nat) by lia.
  assert (is_extreme : forall t q, same (curve s t) q -> extreme s G (flat t) q).
  { intros t q agree. apply (extreme_ext _ _ _ _ _ agree), Q_extreme. }
  assert (reading : forall c t, @gives_curve (@widened M) s c -> s = Optimistic \/ ~ In t (threshold_list c) ->
    returns (equilibrium_at s n c t) (extreme s G (flat t))).
  { intros c t right plain. call (@equilibrium_at_right (@widened M)); [assumption|].
    intros q is_q. apply is_extreme. intros i Hi. rewrite <- (off_thresholds s c) by assumption.
    now apply is_q. }
  split; [exact (extreme_exists s G is_ordered is_nonnegative)|]. split; [|intros t]; split.
  - apply (returns_weaken _ _ _ (sweep_fixed_right s _ _ _ describes_itself)).
    intros c (pieces & right).
    split; [assumption|]. intros t plain. split; [now apply reading | now apply quick_reading].
  - rewrite (steps_sweep_fixed _ _ _ _ _ _ few). cbn [Nat.pow].
    generalize (n + 1)%nat. lia.
  - change (returns (equilibrium_fixed s n (weight G) (low G) (high G) t) (extreme s G (flat t))).
    destruct s; unfold equilibrium_fixed.
    + call settle_ties_right; [|apply describes_itself | apply is_extreme].
      generalize n as m. induction m; cbn [doubtful]; [|destruct Rle_dec]; lia.
    + run. call sweep_fixed_right; [apply describes_itself|]. intros c (_ & right). auto.
  - rewrite (steps_equilibrium_fixed _ _ _ _ _ _ _ few). cbn [Nat.pow].
    generalize (n + 1)%nat. lia.
Qed.
