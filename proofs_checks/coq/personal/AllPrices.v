(* The check of a bound on the profit of all prices, one for each agent. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack Pricecert.network.NetworkSpec Pricecert.network.Entries.
From Pricecert.checker Require Import Primitives Reflect.
From Pricecert.personal Require Import Forms ProfitForm Ties.
Open Scope bool_scope.
Open Scope Q_scope.

(* The lower corner of the box rises to [corner], or the upper one falls to it. *)
Record narrowing := { rising : bool; corner : list Z }.
Record cuboid := { lower_corner : list Z; upper_corner : list Z }.

(* All of this is hints. A share or a probability is an integer over [resolution]. *)
Record quadratic_proof := {
  tie_scale : Z;
  tie_lists : list (list tie);
  resolution : Z;
  mutual_shares : list Z;
  narrowings : list narrowing;
  balance : list Z;
  rounding_unit : Q }.

Section Check.
Variables (N : network) (cost : Q) (proof : quadratic_proof).

Definition share (v : list Z) (i : nat) := inject_Z (get 0%Z v i) / inject_Z (resolution proof).
Definition margin_at (i : nat) := greatest_value (get nobody N i) - cost.
Definition curvature_at (i : nat) :=
  let m := share (mutual_shares proof) i in
  (greatest_value (get nobody N i) - least_value (get nobody N i)) * (inject_Z 2 - m * m).

(* The link of a tie, times the scale and the square of the resolution. *)
Definition whole_link (i : nat) (t : tie) : Z :=
  let weaker := if (inward t <=? outward t)%Z then inward t else outward t in
  (inward t + outward t) * resolution proof * resolution proof
  - get 0%Z (mutual_shares proof) i * get 0%Z (mutual_shares proof) (partner t) * weaker.

(* The links of agent i, times the vector. *)
Definition pull_at (v : list Z) (i : nat) :=
  inject_Z (sum_of (fun t => whole_link i t * get 0%Z v (partner t))%Z (ties_of (tie_lists proof) i))
  / inject_Z (tie_scale proof * resolution proof * resolution proof * resolution proof).

Definition slope_at (v : list Z) (i : nat) (own : Q) := margin_at i - curvature_at i * own + pull_at v i.

Definition may_move (box : cuboid) (step : narrowing) (i : nat) :=
  let low := get 0%Z (lower_corner box) i in
  let high := get 0%Z (upper_corner box) i in
  let next := get 0%Z (corner step) i in
  (low <=? next)%Z && (next <=? high)%Z &&
  if rising step
  then (next =? low)%Z || (0 <=? slope_at (lower_corner box) i (share (corner step) i))
  else (next =? high)%Z || (slope_at (upper_corner box) i (share (corner step) i) <=? 0).

Definition narrowed (so_far : option cuboid) (step : narrowing) :=
  match so_far with
  | None => None
  | Some box =>
      if all_below (fun i => may_move box step i) (length N)
      then Some (if rising step
                 then {| lower_corner := corner step; upper_corner := upper_corner box |}
                 else {| lower_corner := lower_corner box; upper_corner := corner step |})
      else None
  end.

(* The maximum of x * (slope + bend * x / 2) from 0 to [reach]. *)
Definition greatest_term (slope bend reach : Q) :=
  if (0 <? slope) && (slope + bend * reach <? 0)
  then slope * slope / ((0 - bend) * inject_Z 2)
  else let at_end := reach * (slope + bend * reach / inject_Z 2) in
       if at_end <=? 0 then 0 else at_end.

(* The least multiple of the unit that is at least x. *)
Definition rounded_up (x : Q) :=
  let units := x / rounding_unit proof in
  inject_Z (0 - (0 - numerator units) / denominator units) * rounding_unit proof.

Definition is_shut (box : cuboid) (i : nat) := (get 0%Z (lower_corner box) i =? get 0%Z (upper_corner box) i)%Z.

(* Agent i's part of the form at the lower corner, and the most that it adds within the box. *)
Definition part_at (box : cuboid) (i : nat) :=
  let low := share (lower_corner box) i in
  let slope := slope_at (lower_corner box) i low in
  low * (margin_at i + slope) / inject_Z 2 +
  if is_shut box i then 0
  else let bend := pull_at (balance proof) i / share (balance proof) i - curvature_at i in
       rounded_up (greatest_term slope bend (share (upper_corner box) i - low)).

Definition has_shares (s : side) (i : nat) :=
  let m := get 0%Z (mutual_shares proof) i in
  (0 <=? m)%Z && (m <=? match s with Pessimistic => resolution proof | Optimistic => 0 end)%Z.

Definition is_balanced (box : cuboid) (i : nat) :=
  (0 <? get 0%Z (balance proof) i)%Z || (get 0%Z (balance proof) i =? 0)%Z && is_shut box i.

Definition unit_cube :=
  {| lower_corner := tabulate (fun _ => 0%Z) (length N); upper_corner := tabulate (fun _ => resolution proof) (length N) |}.

(* What the proof shows that no prices earn more than, if it is valid. *)
Definition most_earned (s : side) : option Q :=
  if (0 <? resolution proof)%Z && (0 <? rounding_unit proof) && are_ties_of N (tie_scale proof) (tie_lists proof) &&
     all_below (fun i => has_shares s i) (length N)
  then match fold_left (fun so_far step => narrowed so_far step) (narrowings proof) (Some unit_cube) with
       | None => None
       | Some box =>
           if all_below (fun i => is_balanced box i) (length N)
           then Some (total_of (tabulate (fun i => part_at box i) (length N)))
           else None
       end
  else None.
End Check.

Open Scope R_scope.

(* [greatest_term] is an upper bound. *)
Lemma greatest_term_sound slope bend reach x : 0 <= x <= Q2R reach ->
  x * (Q2R slope + Q2R bend * x / 2) <= Q2R (greatest_term slope bend reach).
Proof.
  intros Range; unfold greatest_term; cbv zeta.
  assert (Half : forall q, Q2R (q / inject_Z 2) = Q2R q / 2).
  { intros q; rewrite Q2R_quotient; rewrite Q2R_whole; lra. }
  destruct (_ && _) eqn:Inside.
  - autorewrite with tests real in Inside.
    assert (Concave : Q2R bend < 0) by nra.
    rewrite Q2R_quotient; autorewrite with real; [|lra].
    apply (Rmult_le_reg_r ((0 - Q2R bend) * 2)); [lra|].
    replace (_ / _ * _) with (Q2R slope * Q2R slope) by (field; lra).
    generalize (Rle_0_sqr (Q2R slope + Q2R bend * x)); unfold Rsqr; lra.
  - apply not_true_iff_false in Inside; autorewrite with tests real in Inside.
    set (at_end := (reach * _)%Q).
    assert (Ends : x * (Q2R slope + Q2R bend * x / 2) <= 0 \/ x * (Q2R slope + Q2R bend * x / 2) <= Q2R at_end).
    { unfold at_end; rewrite Q2R_mult, Q2R_plus, Half, Q2R_mult.
      destruct (Rle_dec (Q2R slope + Q2R bend * x / 2) 0); [left; nra|right].
      assert (0 <= Q2R slope + Q2R bend * (x + Q2R reach) / 2); [|nra].
      destruct (Rle_dec 0 (Q2R bend)); [nra|].
      assert (0 < Q2R slope) by nra.
      assert (0 <= Q2R slope + Q2R bend * Q2R reach) by lra; nra. }
    destruct (Qle_bool at_end 0) eqn:Sign; [|apply not_true_iff_false in Sign]; autorewrite with tests real in *; lra.
Qed.

(* Rounding up lowers nothing. *)
Lemma rounded_up_sound proof x : 0 < Q2R (rounding_unit proof) -> Q2R x <= Q2R (rounded_up proof x).
Proof.
  intros Unit; unfold rounded_up; set (units := (x / _)%Q); cbv zeta.
  assert (Units : Q2R x = Q2R units * Q2R (rounding_unit proof)) by (unfold units; rewrite Q2R_quotient; [field|]; lra).
  rewrite Units, Q2R_mult, Q2R_whole; apply Rmult_le_compat_r; [lra|].
  generalize (Z.mul_div_le (0 - numerator units) _ (denominator_positive units)); intros Floor; apply IZR_le in Floor.
  generalize (numerator_real units) (IZR_lt _ _ (denominator_positive units)).
  rewrite minus_IZR; rewrite mult_IZR, minus_IZR in Floor; nra.
Qed.

Section Soundness.
Variables (N : network) (cost : Q) (proof : quadratic_proof) (s : side) (G : game).
Hypotheses (Same : same_game G (game_of N)) (Ordered : ordered G) (Weights : nonnegative G).
Hypothesis Resolution : 0 < IZR (resolution proof).
Hypothesis Tied : are_ties_of N (tie_scale proof) (tie_lists proof) = true.
Hypothesis Shares : forall i, (i < length N)%nat -> has_shares proof s i = true.

Let n := size G.
Let shares_of (v : list Z) i := IZR (get 0%Z v i) / IZR (resolution proof).
Let mutual := shares_of (mutual_shares proof).
Let margin := profit_margin G (Q2R cost).
Let curvature := profit_curvature G mutual.
Let link := profit_link G mutual.
Let keeps box := keeps_peak n margin curvature link (shares_of (lower_corner box)) (shares_of (upper_corner box)).

(* The network has the game's agents. *)
Lemma agents_counted : length N = n.
Proof. symmetry; apply Same. Qed.

(* The checker's share is the real quotient. *)
Lemma share_real v i : Q2R (share proof v i) = shares_of v i.
Proof. unfold share; rewrite Q2R_quotient; rewrite !Q2R_whole; [reflexivity|lra]. Qed.

(* Shares compare as their integers do. *)
Lemma shares_le v w i : (get 0 v i <= get 0 w i)%Z -> shares_of v i <= shares_of w i.
Proof. intros Le; apply Rmult_le_compat_r; [left; apply Rinv_0_lt_compat, Resolution|apply IZR_le, Le]. Qed.

(* The mutual shares are shares, and 0 on the optimistic side. *)
Lemma mutual_range i : (i < n)%nat -> 0 <= mutual i <= 1 /\ (s = Optimistic -> mutual i = 0).
Proof.
  rewrite <- agents_counted; intros Hi; generalize (Shares i Hi); unfold has_shares; cbv zeta.
  autorewrite with tests; intros [Low High]; apply IZR_le in Low, High.
  assert (mutual i * IZR (resolution proof) = IZR (get 0%Z (mutual_shares proof) i)).
  { unfold mutual, shares_of; field; lra. }
  destruct s; (split; [|intros [=]]); nra.
Qed.

(* The checker's margins, curvatures, pulls and slopes are those of the form. *)
Lemma margin_real i : (i < n)%nat -> Q2R (margin_at N cost i) = margin i.
Proof.
  intros Hi; destruct (proj2 Same i Hi) as (_ & High & _).
  unfold margin_at, margin, profit_margin; rewrite High; apply Q2R_minus.
Qed.

Lemma curvature_real i : (i < n)%nat -> Q2R (curvature_at N proof i) = curvature i.
Proof.
  intros Hi; destruct (proj2 Same i Hi) as (Low & High & _).
  unfold curvature_at, curvature, profit_curvature, width_of; cbv zeta.
  rewrite Low, High; autorewrite with real; rewrite share_real; reflexivity.
Qed.

Lemma pull_real v i : (i < n)%nat -> Q2R (pull_at proof v i) = pull n link (shares_of v) i.
Proof.
  intros Hi; generalize (scale_positive _ _ _ Tied); intros Scale.
  set (r := IZR (resolution proof)) in *; set (m j := IZR (get 0%Z (mutual_shares proof) j)).
  assert (Positive : 0 < IZR (tie_scale proof) * r * r * r) by auto using Rmult_lt_0_compat.
  unfold pull_at; rewrite Q2R_quotient; rewrite !Q2R_whole, !mult_IZR; fold r; [|lra].
  rewrite (sum_over_ties N _ _ Tied i _ (fun j a b => ((a + b) * r * r - m i * m j * Rmin a b) * IZR (get 0%Z v j))).
  - unfold Rdiv; rewrite Rmult_comm, <- sum_scal, agents_counted; apply sum_ext; intros j Hj.
    rewrite <- (proj2 (proj2 (proj2 Same i Hi)) j Hj), <- (proj2 (proj2 (proj2 Same j Hj)) i Hi).
    replace (Rmin _ _) with (IZR (tie_scale proof) * weaker G i j) by (unfold weaker, Rmin; repeat destruct Rle_dec; nra).
    unfold link, profit_link, mutual, shares_of, m; fold r; field; lra.
  - rewrite agents_counted; exact Hi.
  - intros j; rewrite Rmin_left; lra.
  - intros t; unfold whole_link, m, r; cbv zeta; autorewrite with real.
    destruct (Z.leb_spec (inward t) (outward t)) as [Le|Gt].
    + rewrite Rmin_left by (apply IZR_le, Le); reflexivity.
    + rewrite Rmin_right by (left; apply IZR_lt, Gt); reflexivity.
Qed.

Lemma slope_real v i own : (i < n)%nat ->
  Q2R (slope_at N cost proof v i own) = slope n margin curvature link (shares_of v) i (Q2R own).
Proof. intros Hi; unfold slope_at; autorewrite with real; rewrite margin_real, curvature_real, pull_real; auto. Qed.

Lemma mutual_box : box G mutual.
Proof. intros i Hi; apply mutual_range, Hi. Qed.

(* A narrowed box still keeps the peak. *)
Lemma narrowed_sound box step next : keeps box -> narrowed N cost proof (Some box) step = Some next -> keeps next.
Proof.
  intros Keeps; simpl; destruct all_below eqn:Moves; [intros [= <-]|discriminate].
  rewrite all_below_true, agents_counted in Moves; unfold may_move in Moves; cbv zeta in Moves.
  assert (Inside : within n (shares_of (lower_corner box)) (shares_of (upper_corner box)) (shares_of (corner step))).
  { intros i Hi; specialize (Moves i Hi); autorewrite with tests in Moves; split; apply shares_le, Moves. }
  generalize (profit_link_symmetric G mutual) (profit_link_nonnegative G Weights _ mutual_box)
    (profit_curvature_nonnegative G Ordered _ mutual_box); intros Symmetric Links Curved.
  destruct (rising step).
  - apply (raise_the_lower _ _ _ _ Symmetric Links Curved _ _ _ Keeps Inside).
    intros i Hi; specialize (Moves i Hi); autorewrite with tests in Moves.
    rewrite slope_real, share_real, Q2R_zero in Moves by assumption.
    destruct Moves as [_ [Stays|Slope]]; [left; unfold shares_of; rewrite Stays|]; auto.
  - apply (lower_the_upper _ _ _ _ Symmetric Links Curved _ _ _ Keeps Inside).
    intros i Hi; specialize (Moves i Hi); autorewrite with tests in Moves.
    rewrite slope_real, share_real, Q2R_zero in Moves by assumption.
    destruct Moves as [_ [Stays|Slope]]; [left; unfold shares_of; rewrite Stays|]; auto.
Qed.

(* So does the last box. *)
Lemma last_box_keeps steps box :
  fold_left (fun so_far step => narrowed N cost proof so_far step) steps (Some (unit_cube N proof)) = Some box ->
  keeps box.
Proof.
  revert box; induction steps as [|step steps IH] using rev_ind; intros box.
  - intros [= <-]; apply cube_keeps_peak; rewrite <- agents_counted; intros i Hi.
    unfold shares_of; simpl; rewrite !get_tabulate by assumption; split; field; lra.
  - rewrite fold_left_app; cbn [fold_left].
    destruct (fold_left _ steps _) as [before|]; [apply narrowed_sound; auto|discriminate].
Qed.

(* The agents' parts add up to a bound on the form in the box. *)
Lemma parts_sound box x : 0 < Q2R (rounding_unit proof) -> (forall i, (i < n)%nat -> is_balanced proof box i = true) ->
  within n (shares_of (lower_corner box)) (shares_of (upper_corner box)) x ->
  form n margin curvature link x <= sum n (fun i => Q2R (part_at N cost proof box i)).
Proof.
  intros Unit Balanced Inside; set (lower := shares_of (lower_corner box)) in *; set (u := shares_of (balance proof)).
  set (most i := Q2R (part_at N cost proof box i) - lower i * (margin i + slope n margin curvature link lower i (lower i)) / 2).
  assert (Balance : forall i, (i < n)%nat -> 0 < u i \/ u i = 0 /\ is_shut box i = true).
  { intros i Hi; specialize (Balanced i Hi); unfold is_balanced in Balanced; autorewrite with tests in Balanced.
    unfold u, shares_of; destruct Balanced as [Free|[-> Shut]]; [left|right; split; [lra|assumption]].
    apply Rdiv_lt_0_compat; [apply IZR_lt|]; assumption. }
  eapply Rle_trans.
  - apply (separate n margin curvature link (profit_link_symmetric G mutual)
             (profit_link_nonnegative G Weights _ mutual_box) _ _ u most x Inside).
    + intros i Hi; destruct (Balance i Hi); lra.
    + intros i Hi; unfold most, part_at; cbv zeta.
      rewrite Q2R_plus, Q2R_quotient by (rewrite Q2R_whole; lra).
      rewrite Q2R_mult, Q2R_plus, Q2R_whole, slope_real, share_real, margin_real by assumption; fold lower.
      destruct (Balance i Hi) as [Free|[_ Shut]]; destruct (is_shut box i) eqn:IsShut; try discriminate.
      1, 3: apply Z.eqb_eq in IsShut; left; rewrite Q2R_zero; split; [unfold lower, shares_of; rewrite IsShut|]; lra.
      right; split; [exact Free|intros d Range].
      match goal with |- _ <= ?a + ?b - ?a => replace (a + b - a) with b by ring end.
      eapply Rle_trans; [|apply rounded_up_sound, Unit].
      eapply Rle_trans; [|apply (greatest_term_sound _ _ _ d); rewrite Q2R_minus, !share_real; exact Range].
      rewrite Q2R_minus, Q2R_quotient by (rewrite share_real; fold u; lra).
      rewrite slope_real, pull_real, curvature_real, !share_real by assumption; apply Rle_refl.
  - unfold form; rewrite <- sum_plus; right; apply sum_ext; intros i _.
    unfold most, slope; field.
Qed.
End Soundness.

(* No prices at all, not even negative ones, earn more than the checked amount. *)
Theorem most_earned_sound N cost proof s G amount : same_game G (game_of N) -> ordered G -> nonnegative G ->
  most_earned N cost proof s = Some amount -> forall p q, extreme s G p q -> profit G (Q2R cost) p q <= Q2R amount.
Proof.
  intros Same Ordered Weights; unfold most_earned.
  destruct (_ && _) eqn:Valid; [|discriminate].
  destruct fold_left as [box|] eqn:Narrowed; [|discriminate].
  destruct (all_below (fun i => is_balanced proof box i) _) eqn:Balanced; [intros [= <-] p q Extreme|discriminate].
  autorewrite with tests real in Valid; rewrite all_below_true in Valid, Balanced.
  destruct Valid as [[[Resolution Unit] Tied] Shares]; apply IZR_lt in Resolution.
  assert (Eq : equilibrium G p q) by (destruct s; apply Extreme).
  destruct (last_box_keeps N cost proof s G Same Ordered Weights Resolution Tied Shares _ _ Narrowed q)
    as (x & Inside & Reaches).
  { apply (equilibrium_barrier s G p q Ordered Eq). }
  rewrite (total_of_tabulate _ (fun i => Q2R (part_at N cost proof box i))) by reflexivity.
  rewrite (agents_counted N G Same) in Balanced |- *.
  eapply Rle_trans; [|eapply (parts_sound N cost proof s); eassumption].
  eapply Rle_trans; [|exact Reaches].
  apply profit_below_form with (s := s); try assumption.
  - eapply mutual_box; eassumption.
  - intros Side i Hi; eapply (mutual_range N proof s G); eassumption.
Qed.
