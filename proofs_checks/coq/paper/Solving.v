(* Theorems 3.4 and 3.9 and Claim C.2: the algorithms as wholes, on both sides, with the best price. *)
Require Import Reals Lra Lia.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack Pricecert.Extremes.
Require Import Pricecert.paper.Counted Pricecert.paper.Algorithms Pricecert.paper.Returns Pricecert.paper.Model.
Require Import Pricecert.paper.Events Pricecert.paper.Sweep Pricecert.paper.Recursion Pricecert.paper.Mirror.
Require Import Pricecert.paper.BestPrice Pricecert.paper.Costs.
Require Pricecert.paper.Statements.
Open Scope R_scope.

(* A larger bound and a weaker property. *)
Lemma within_weaken {A} bound bound' (m : counted A) (P P' : A -> Prop) :
  within bound m P -> (bound <= bound')%nat -> (forall a, P a -> P' a) -> within bound' m P'.
Proof. intros (right & quick) more weaker. split; [exact (returns_weaken m P P' right weaker) | lia]. Qed.

(* One computation after another. *)
Lemma within_bind {A B} first rest (m : counted A) (next : A -> counted B) P P' :
  returns m P -> (steps m <= first)%nat -> (forall a, P a -> within rest (next a) P') ->
  within (first + rest) (bind m next) P'.
Proof.
  intros (a & defined & holds) quick then_on. destruct (then_on a holds) as (right & also_quick).
  unfold within, bind. rewrite defined. simpl.
  split; [assumption | lia].
Qed.

Section Sides.
Context {M : model}.
Hypothesis widths : positive_widths.
Variables (s : side) (T : nat -> nat -> R) (a b : nat -> R).
Hypothesis described : describes T a b.

Definition right_side c := (piece_count c <= 2 * n + 1)%nat /\ gives_curve s c.

(* An algorithm that is right on the game and on its mirror gives both sides. *)
Lemma sweep_side_right algorithm :
  returns (algorithm n T a b) right_everywhere ->
  (forall a' b', @describes mirror_model T a' b' -> returns (algorithm n T a' b') (@right_everywhere mirror_model)) ->
  returns (sweep_side algorithm s n T a b) right_side.
Proof.
  destruct described as (is_a & is_b & is_T). unfold right_side, gives_curve, turned.
  intros on_game on_mirror. destruct s; unfold sweep_side.
  - call on_game. intros c right. split; [now apply few_pieces|].
    intros t i Hi. simpl. rewrite !Rmult_1_l, (proj2 right t i Hi). ring.
  - assert (sigma : forall i, (i < n)%nat -> sum n (fun j => T j i) = influence G (flat 1) i).
    { intros i Hi. apply sum_ext. intros j Hj. rewrite is_T by assumption.
      unfold flat. ring. }
    run. apply (returns_vector (low mirror_game)).
    { intros i Hi. run. rewrite is_b, sigma by assumption. simpl. ring. }
    intros a' is_a'. run. apply (returns_vector (high mirror_game)).
    { intros i Hi. run. rewrite is_a, sigma by assumption. simpl. ring. }
    intros b' is_b'. call on_mirror; [now repeat split|].
    intros c right. split; [now apply (@few_pieces mirror_model (mirror_widths widths))|].
    intros t i Hi. rewrite mirror_curve, (proj2 right (- t) i Hi) by assumption.
    simpl. replace (-1 * t) with (- t) by ring. ring.
Qed.

(* The mirror has the same matrix L, so Algorithm 1 does. *)
Lemma algorithm_1_sides : diagonally_dominant -> returns (sweep_side algorithm_1 s n T a b) right_side.
Proof.
  intros dominant. apply sweep_side_right; [now apply algorithm_1_right|].
  intros a' b'. apply (@algorithm_1_right mirror_model); [now apply mirror_widths|].
  intros i small%dominant. unfold L in *.
  now replace (@width mirror_model i) with (width i) by (unfold width; simpl; ring).
Qed.

(* So does Algorithm 2. *)
Lemma algorithm_2_sides : returns (sweep_side algorithm_2 s n T a b) right_side.
Proof.
  apply sweep_side_right; [now apply algorithm_2_right|].
  intros a' b'. now apply (@algorithm_2_right mirror_model), mirror_widths.
Qed.

(* Reading one price off at most 2n + 1 pieces. *)
Lemma quick_reading (c : pieces) t : (piece_count c <= 2 * n + 1)%nat ->
  (steps (equilibrium_at s n c t) <= 10 * (n + 1))%nat.
Proof. intros few. rewrite (steps_equilibrium_at (n + 1)); lia. Qed.

(* The sweep and the best price, for a game M' whose equilibria at [prices t] are this game's at t. *)
Lemma optimise_right (M' : model) prices algorithm offset rate cost :
  size (@G M') = size (@G M) -> (forall t, extreme s (@G M') (prices t) (@Q M s (flat t))) ->
  (forall t i, prices t i = offset i + rate i * t) -> below (@G M) (flat 0) offset ->
  returns (sweep_side algorithm s (size (@G M)) T a b) right_side ->
  (forall a' b', steps (algorithm (size (@G M)) T a' b') <= cost)%nat ->
  let K := (size (@G M) + 1)%nat in
  within (cost + 10 * (K * K) + (100 * (K * K) + 0))
    (optimise algorithm s (size (@G M)) T a b offset rate) (fun answer =>
    let (c, best) := answer in
    (piece_count c <= 2 * size (@G M) + 1)%nat /\
    (forall t, within (10 * K) (equilibrium_at s (size (@G M)) c t) (extreme s (@G M') (prices t))) /\
    best_offer (fun t => 0 <= t) (fun t => profit (@G M') 0 (prices t) (@Q M' s (prices t))) best).
Proof.
  intros same_size alike linear paying swept quick K.
  eapply within_bind; [exact swept | apply steps_side; [lia | assumption] |]. intros c (few & right).
  eapply within_bind; [now apply (@best_price_right M s offset rate T a) | apply steps_best_price; lia |].
  intros best is_best. split; [apply returns_ret | easy]. split; [assumption|].
  split.
  - intros t. split; [|now apply quick_reading].
    change (returns (equilibrium_at s (size (@G M)) c t) (extreme s (@G M') (prices t))).
    call (@equilibrium_at_right M); [assumption|]. intros q agree.
    apply (extreme_ext _ _ _ (@Q M s (flat t))); [now rewrite same_size | apply alike].
  - revert is_best. apply best_ext; [easy|]. intros t _.
    rewrite <- (profit_ext _ _ _ _ _ (@Q_unique M' s _ _ (alike t))). unfold takings, profit.
    rewrite same_size.
    apply sum_ext. intros i _. now rewrite linear.
Qed.

End Sides.

(* A game describes itself. *)
Lemma describes_itself {M : model} : describes (weight G) (low G) (high G).
Proof. easy. Qed.

(* Theorem 3.4. *)
Theorem theorem_3_4 : Statements.theorem_3_4.
Proof.
  intros M s widths dominant. eapply within_weaken; [|  | intros answer right; exact right].
  - apply (optimise_right s _ _ _ describes_itself M flat); auto using Q_extreme, below_refl.
    + intros. unfold flat. simpl. ring.
    + now apply algorithm_1_sides.
    + intros. apply (steps_algorithm_1 (n + 1)). lia.
  - pose proof (powers_rise (n + 1) ltac:(lia)). cbn [Nat.pow].
    generalize dependent (n + 1)%nat. lia.
Qed.

(* Theorem 3.9. *)
Theorem theorem_3_9_algorithm : Statements.theorem_3_9_algorithm.
Proof.
  intros M s widths. eapply within_weaken; [|  | intros answer right; exact right].
  - apply (optimise_right s _ _ _ describes_itself M flat); auto using Q_extreme, below_refl.
    + intros. unfold flat. simpl. ring.
    + now apply algorithm_2_sides.
    + intros. apply (steps_algorithm_2 (n + 1)). lia.
  - pose proof (powers_rise (n + 1) ltac:(lia)). cbn [Nat.pow].
    generalize dependent (n + 1)%nat. lia.
Qed.

(** * Claim C.2 *)

Section Family.
Context {M : model}.
Variables offset rate : nat -> R.
Hypothesis rates : forall i, (i < n)%nat -> 0 < rate i.

Definition rescaled_game := {|
  size := n;
  low i := (low G i - offset i) / rate i;
  high i := (high G i - offset i) / rate i;
  weight j i := weight G j i / rate i |}.

(* Its intervals are in order. *)
Lemma rescaled_ordered : ordered rescaled_game.
Proof.
  intros i Hi. pose proof (is_ordered i Hi).
  apply Rmult_le_compat_r; [now apply Rlt_le, Rinv_0_lt_compat, rates | lra].
Qed.

(* It has no negative influence. *)
Lemma rescaled_nonnegative : nonnegative rescaled_game.
Proof. intros j i Hj Hi. apply Rle_mult_inv_pos; [now apply is_nonnegative | now apply rates]. Qed.

Definition rescaled := {| G := rescaled_game; is_ordered := rescaled_ordered; is_nonnegative := rescaled_nonnegative |}.

(* Each width is divided by the rate. *)
Lemma rescaled_width i : (i < n)%nat -> width i = rate i * @width rescaled i.
Proof. intros positive%rates. unfold width. simpl. field. lra. Qed.

(* So is each utility, so the responses are the same. *)
Lemma rescaled_response t q i : (i < n)%nat ->
  best_response rescaled_game (flat t) q i = f (fun i => offset i + rate i * t) q i.
Proof.
  intros Hi. apply f_is; [assumption|]. pose proof (rates i Hi).
  rewrite rescaled_width by assumption.
  replace (utility _ q i) with (rate i * @utility rescaled (flat t) q i).
  - destruct (@f_responds rescaled (flat t) q i Hi) as [| []]; [left | right; left | right; right]; simpl in *; nra.
  - unfold utility, flat. rewrite Rmult_plus_distr_l.
    unfold influence. simpl. rewrite <- sum_scal.
    f_equal; [|apply sum_ext; intros]; field; lra.
Qed.

(* So are the extreme equilibria. *)
Lemma rescaled_extreme s t : extreme s G (fun i => offset i + rate i * t) (@Q rescaled s (flat t)).
Proof.
  pose proof (@Q_extreme rescaled s (flat t)) as (fixed & first)%extreme_before. apply extreme_before.
  split.
  - intros i Hi. rewrite <- rescaled_response by assumption. now apply fixed.
  - intros z other. apply first. intros i Hi. simpl. rewrite rescaled_response by assumption.
    now apply other.
Qed.

End Family.

(* Claim C.2, corrected. *)
Theorem claim_c_2 : Statements.claim_c_2_corrected.
Proof.
  split; [|exact (@Subproblem.without_the_free)].
  intros M s offset rate widths paying rates. set (M' := @rescaled M offset rate rates).
  assert (widths' : @positive_widths M').
  { intros i Hi. specialize (widths i Hi).
    rewrite (rescaled_width offset rate rates) in widths by assumption.
    pose proof (rates i Hi). fold M' in widths. nra. }
  set (m := size (@G M)) in *. assert (few : (m < m + 1)%nat) by lia.
  assert (quick := fun v => steps_rescaling (m + 1) m (weight (@G M)) v offset rate few).
  eapply within_weaken; [| | intros answer right; exact right].
  - eapply within_bind with (P := fun T : nat -> nat -> R =>
      forall j i, (j < m)%nat -> (i < m)%nat -> T j i = weight (@G M') j i); [|apply (quick offset) | intros T is_T].
    { eapply returns_matrix; [|eauto]. intros j i _ Hi%rates. now run. }
    eapply within_bind with (P := fun a => @same M' a (low (@G M'))); [|apply quick | intros a is_a].
    { eapply returns_vector; [|eauto]. intros i Hi%rates. now run. }
    eapply within_bind with (P := fun b => @same M' b (high (@G M'))); [|apply quick | intros b is_b].
    { eapply returns_vector; [|eauto]. intros i Hi%rates. now run. }
    assert (described : @describes M' T a b) by now repeat split.
    apply (@optimise_right M' s T a b described M (fun t i => offset i + rate i * t)); try easy.
    + apply rescaled_extreme.
    + now apply (@algorithm_2_sides M').
    + intros. now apply (steps_algorithm_2 (m + 1)).
  - change (size (@G M')) with m. pose proof (powers_rise (m + 1) ltac:(lia)) as rising.
    cbn [Nat.pow].
    clear - rising. generalize dependent (m + 1)%nat. lia.
Qed.
