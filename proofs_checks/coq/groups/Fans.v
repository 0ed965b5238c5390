(* The box rule of paper/Box.v, with its drops and rises, as a check on a region. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack Pricecert.Markets.
From Pricecert.paper Require Symbols Spans Box.
From Pricecert.checker Require Import Primitives Reflect Rows Steps.
From Pricecert.groups Require Import GroupSpec Pricing Ceilings Covers.

(** * The code *)
Open Scope Q_scope.

(* An edge of the simplex: its axis, and maybe a vector for its drop and one for its rise, over the cover's grain. *)
Record edge := { along : nat; dropped : option (list Z); risen : option (list Z) }.
Definition no_edge := Build_edge 0 None None.
(* [places] gives each axis the position of its edge. An axis whose span is 0 may have one past the last. *)
Record box_proof := { upper_steps : list step; lower_steps : list step; spans : list Q;
                      edges : list edge; places : list nat }.

(* All that the rule reads, with an entry for each agent, or else a profile for each edge. *)
Record fan := { cheap : list Q; dear : list Q; reaches : list Q; slots : list nat;
                upper : profile; lower : profile; drops : list profile; rises : list profile }.

Definition moved_profile S C (start : profile) (vector : option (list Z)) :=
  match vector with Some v => profile_of S (grain C) v | None => start end.
Definition fan_of P S C r (proof : box_proof) (at_near at_far : profile) :=
  {| cheap := prices_at P (near r); dear := prices_at P (far r);
     reaches := tabulate (fun i => get 0 (spans proof) (axis_of P i) * group_rate (group_of P i)) (count S);
     slots := tabulate (fun i => get O (places proof) (axis_of P i)) (count S);
     upper := at_near; lower := at_far;
     drops := map (fun e => moved_profile S C at_near (dropped e)) (edges proof);
     rises := map (fun e => moved_profile S C at_far (risen e)) (edges proof) |}.

Definition share_of (v : profile) i := get 0 (shares v) i.
Definition drop_of F a := get (upper F) (drops F) a.
Definition rise_of F a := get (lower F) (rises F) a.
Definition span_of F a i := if Nat.eqb (get O (slots F) i) a then get 0 (reaches F) i else 0.
Definition slack_of P (price : Q) (v : profile) i :=
  high_of P i - (high_of P i - low_of P i) * share_of v i + get 0 (felt v) i - price.

(* [k] is the number of edges. *)
Definition may_drop P F (k : Q) a i := let v := drop_of F a in
  (share_of v i =? share_of (upper F) i) ||
  (0 <=? share_of v i) && (share_of v i <? share_of (upper F) i) &&
  (slack_of P (get 0 (cheap F) i) (upper F) i <? 0) && (slack_of P (get 0 (cheap F) i + k * span_of F a i) v i <=? 0).
Definition may_rise P F (k : Q) a i := let v := rise_of F a in
  (share_of v i =? share_of (lower F) i) ||
  (share_of (lower F) i <? share_of v i) && (share_of v i <=? 1) &&
  (0 <? slack_of P (get 0 (dear F) i) (lower F) i) && (0 <=? slack_of P (get 0 (dear F) i - k * span_of F a i) v i).

(* The figures R, G_a, L_a and S_a of the format. *)
Definition yield_at F (margin : Q) i := yield_of margin (share_of (lower F) i) (share_of (upper F) i).
Definition at_corner F (cost : Q) n := total_of (tabulate (fun i => yield_at F (get 0 (cheap F) i - cost) i) n).
Definition gain F (cost : Q) n a := total_of (tabulate (fun i =>
  yield_at F (get 0 (cheap F) i + span_of F a i - cost) i - yield_at F (get 0 (cheap F) i - cost) i) n).
Definition loss F (cost : Q) n a := total_of (tabulate (fun i =>
  positive_part (get 0 (cheap F) i - cost) * (share_of (upper F) i - share_of (drop_of F a) i)) n).
Definition subsidy F (cost : Q) n a := total_of (tabulate (fun i =>
  positive_part (cost - get 0 (cheap F) i - get 0 (reaches F) i) *
  (share_of (rise_of F a) i - share_of (lower F) i)) n).
Definition edge_adds F (cost k : Q) n a :=
  let at_low_end := - subsidy F cost n a / k in
  at_low_end + positive_part (gain F cost n a - loss F cost n a / k - at_low_end).

Definition fan_passes P S C F (edge_count : nat) :=
  let k := inject_Z (Z.of_nat edge_count) in
  let cost := sale_cost (network P) in
  all_below (fun a => all_below (fun i => may_drop P F k a i && may_rise P F k a i) (count S)) edge_count &&
  (at_corner F cost (count S) + total_of (tabulate (fun a => edge_adds F cost k (count S) a) edge_count) <=? claimed C).

Definition edges_pass P (proof : box_proof) :=
  forallb (fun e => Nat.ltb (along e) (dimension P)) (edges proof) &&
  all_below (fun axis => let place := get O (places proof) axis in
    if Nat.ltb place (length (edges proof)) then Nat.eqb (along (get no_edge (edges proof) place)) axis
    else get 0 (spans proof) axis =? 0) (dimension P).

Definition box_passes P S C r (proof : box_proof) :=
  has_intervals P && spans_pass P C r (spans proof) && edges_pass P proof &&
  match proved S true (prices_at P (near r)) (upper_steps proof) with
  | Some at_near => match proved S false (prices_at P (far r)) (lower_steps proof) with
      | Some at_far => fan_passes P S C (fan_of P S C r proof at_near at_far) (length (edges proof))
      | None => false end
  | None => false end.

(** * Its meaning *)
Open Scope R_scope.

Section Fans.
Variables (P : problem) (C : cover).
Hypotheses (Formed : formed P = true) (Cover : true_cover P C) (Intervals : has_intervals P = true).
Notation N := (network P).
Notation G := (worst N).
Notation S := (setting_of N).
Notation model := (paper_model P Formed).
Notation cost := (sale_cost N).

(** ** The checker computes the paper's figures *)

Definition span F := Box.span (real (reaches F)) (get O (slots F)).
Definition vector_of v := real (shares v).

(* [span_of] is the paper's span. *)
Lemma span_real F a i : Q2R (span_of F a i) = span F a i.
Proof.
  unfold span_of, span, Box.span.
  destruct (Nat.eqb_spec (get O (slots F) i) a), Nat.eq_dec; (reflexivity || apply Q2R_zero || contradiction).
Qed.

(* [slack_of] is the slack. *)
Lemma slack_real price v p i : true_profile N v -> (i < size G)%nat -> Q2R price = p i ->
  Q2R (slack_of P price v i) = slack G p (vector_of v) i.
Proof.
  intros Profile Hi Price; unfold slack_of, slack, vector_of; rewrite <- (Profile i Hi), <- Price.
  destruct (ends_real P i) as [<- <-]; rewrite !Q2R_minus, Q2R_plus, Q2R_minus, Q2R_mult, Q2R_minus; reflexivity.
Qed.

(* The bound of a fan that passes is at least the paper's. *)
Lemma figures_real F k : (0 < k)%nat -> forall a,
  let upper := vector_of (upper F) in let lower := vector_of (lower F) in let corner := real (cheap F) in
  Q2R (edge_adds F cost (inject_Z (Z.of_nat k)) (size G) a) =
  Rmax (- @Box.subsidy model (Q2R cost) corner (real (reaches F)) lower (fun a => vector_of (rise_of F a)) a / INR k)
       (@Box.gain model (Q2R cost) corner (real (reaches F)) (get O (slots F)) upper lower a
        - @Box.loss model (Q2R cost) corner upper (fun a => vector_of (drop_of F a)) a / INR k).
Proof.
  intros Positive%lt_0_INR a; cbv zeta; unfold edge_adds.
  assert (K : Q2R (inject_Z (Z.of_nat k)) = INR k) by (rewrite Q2R_whole, INR_IZR_INZ; reflexivity).
  rewrite Q2R_plus, positive_part_real, !Q2R_minus, !Q2R_quotient, Q2R_opp, K by lra.
  replace (Q2R (subsidy _ _ _ _)) with
    (@Box.subsidy model (Q2R cost) (real (cheap F)) (real (reaches F)) (vector_of (lower F))
                  (fun a => vector_of (rise_of F a)) a).
  2:{ unfold subsidy; rewrite total_of_real; apply sum_ext; intros i _.
      rewrite Q2R_mult, positive_part_real, !Q2R_minus; reflexivity. }
  replace (Q2R (loss _ _ _ _)) with
    (@Box.loss model (Q2R cost) (real (cheap F)) (vector_of (upper F)) (fun a => vector_of (drop_of F a)) a).
  2:{ unfold loss; rewrite total_of_real; apply sum_ext; intros i _.
      rewrite Q2R_mult, positive_part_real, !Q2R_minus; reflexivity. }
  replace (Q2R (gain _ _ _ _)) with
    (@Box.gain model (Q2R cost) (real (cheap F)) (real (reaches F)) (get O (slots F))
               (vector_of (upper F)) (vector_of (lower F)) a).
  2:{ unfold gain, yield_at; rewrite total_of_real; apply sum_ext; intros i _.
      rewrite Q2R_minus, !yield_of_real, !Q2R_minus, Q2R_plus, span_real; reflexivity. }
  unfold Rmax; do 2 destruct Rle_dec; lra.
Qed.

(* The same for the corner. *)
Lemma at_corner_real F : Q2R (at_corner F cost (size G)) =
  @Box.at_corner model (Q2R cost) (real (cheap F)) (vector_of (upper F)) (vector_of (lower F)).
Proof.
  unfold at_corner, yield_at; rewrite total_of_real; apply sum_ext; intros i _.
  rewrite yield_of_real, Q2R_minus; reflexivity.
Qed.

(** ** A point of the region is one of the paper's box *)

Section Point.
Variables (r : region) (proof : box_proof) (at_near at_far : profile) (x q : nat -> R).
Hypotheses (Spans : spans_pass P C r (spans proof) = true) (Edges : edges_pass P proof = true).
Hypothesis Inside : in_region P C r x q.
Notation F := (fan_of P S C r proof at_near at_far).
Notation k := (length (edges proof)).

(* How far the point has come on an axis, up to the end of the span, and the share of the span that this is. *)
Definition way axis := Rmin (x axis - real (near r) axis) (real (spans proof) axis).
Definition share axis := way axis / real (spans proof) axis.
Definition edge_share a := share (along (get no_edge (edges proof) a)).

(* It is a share. *)
Lemma share_range axis :
  (axis < dimension P)%nat -> 0 <= share axis <= 1 /\ share axis * real (spans proof) axis = way axis.
Proof.
  intros Axis; destruct (spans_sound P C r _ x q axis Spans Inside Axis) as (Span & _).
  assert (Way : 0 <= way axis <= real (spans proof) axis).
  { generalize (its_box _ _ _ _ _ Inside axis Axis); unfold way, Rmin; destruct Rle_dec; lra. }
  destruct Span as [Positive|Zero].
  - assert (Product : share axis * real (spans proof) axis = way axis) by (unfold share; field; lra).
    split; [nra|assumption].
  - unfold share, Rdiv; replace (way axis) with 0 by lra; lra.
Qed.

(* In a sum over the edges, only that of the agent's own axis counts. *)
Lemma own_edge (h : R -> R) i : (i < size G)%nat ->
  sum k (fun a => h (edge_share a) * span F a i) =
  h (share (axis_of P i)) * real (spans proof) (axis_of P i) * Q2R (group_rate (group_of P i)).
Proof.
  intros Hi; destruct (group_formed P Formed i Hi) as (_ & _ & Axis), (andb_prop _ _ Edges) as [_ Places].
  rewrite all_below_true in Places; specialize (Places _ Axis); cbv zeta in Places.
  unfold span, Box.span; cbn [fan_of reaches slots]; rewrite real_tabulate, get_tabulate, Q2R_mult by assumption.
  set (place := get O (places proof) (axis_of P i)) in *; destruct (Nat.ltb_spec place k) as [Listed|Past].
  - rewrite (sum_single _ _ place Listed) by (intros a _ Other; destruct Nat.eq_dec; [congruence|ring]).
    apply Nat.eqb_eq in Places; unfold edge_share; rewrite Places.
    destruct Nat.eq_dec; [unfold real, get; ring|contradiction].
  - apply Qeq_real in Places; rewrite Q2R_zero in Places.
    change (real (spans proof) (axis_of P i)) with (Q2R (get 0%Q (spans proof) (axis_of P i))); rewrite Places.
    rewrite sum_zero; [ring|intros a _; destruct Nat.eq_dec; ring].
Qed.

(* The agent pays the price of its share of the span, or more if it is out of reach. *)
Lemma pays_in_box i : (i < size G)%nat ->
  let price := Box.price k (real (cheap F)) (real (reaches F)) (get O (slots F)) edge_share i in
  prices P x i = price \/ price <= prices P x i /\ @Spans.past_ceiling model (prices P x) i.
Proof.
  intros Hi; destruct (group_formed P Formed i Hi) as (_ & Rate & Axis); cbv zeta; unfold Box.price.
  fold (span F); rewrite (own_edge (fun t => t) i Hi), (proj2 (share_range _ Axis)).
  cbn [cheap fan_of]; rewrite prices_at_real, !prices_are by assumption.
  destruct (spans_sound P C r _ x q _ Spans Inside Axis) as (_ & _ & [Within|Above]).
  { left; unfold way; rewrite Rmin_left by lra; ring. }
  destruct (ceilings_true P C Cover x i Hi Above) as [->|Out]; [left; ring|right; split].
  - generalize (Rmin_l (x (axis_of P i) - real (near r) (axis_of P i)) (real (spans proof) (axis_of P i))).
    unfold way; nra.
  - unfold unreachable, bands in Out; rewrite (no_distribution P Intervals i Hi) in Out.
    apply Forall_inv in Out; exact Out.
Qed.

(* What is left of the span fits before the far corner. *)
Lemma pays_before_far i : (i < size G)%nat ->
  prices P x i + sum k (fun a => (1 - edge_share a) * span F a i) <= real (dear F) i.
Proof.
  intros Hi; destruct (group_formed P Formed i Hi) as (_ & Rate & Axis).
  rewrite (own_edge (fun t => 1 - t) i Hi), Rmult_minus_distr_r, (proj2 (share_range _ Axis)).
  cbn [dear fan_of]; rewrite prices_at_real, !prices_are by assumption.
  destruct (spans_sound P C r _ x q _ Spans Inside Axis) as (_ & Fits & _).
  generalize (its_box _ _ _ _ _ Inside _ Axis); unfold way, Rmin; destruct Rle_dec; nra.
Qed.
End Point.

(** ** The rule *)

(* The profile of a drop or a rise is true. *)
Lemma moved_true start (vector : edge -> option (list Z)) listed a : true_profile N start ->
  true_profile N (get start (map (fun e => moved_profile S C start (vector e)) listed) a).
Proof.
  intros Start; unfold get.
  destruct (nth_in_or_default a (map (fun e => moved_profile S C start (vector e)) listed) start) as [Listed| ->];
    [|auto].
  apply in_map_iff in Listed as (e & <- & _); unfold moved_profile.
  destruct (vector e); [apply profile_true, network_formed|]; assumption.
Qed.

(* A fan that passes bounds its region, if its two corners are bounds. *)
Lemma fan_sound r proof at_near at_far : spans_pass P C r (spans proof) = true -> edges_pass P proof = true ->
  true_profile N at_near -> below G (paper_outcome P Formed (real (prices_at P (near r)))) (vector_of at_near) ->
  true_profile N at_far -> below G (vector_of at_far) (paper_outcome P Formed (real (prices_at P (far r)))) ->
  fan_passes P S C (fan_of P S C r proof at_near at_far) (length (edges proof)) = true -> capped P C r.
Proof.
  set (F := fan_of _ _ _ _ _ _ _); set (k := length _).
  intros Spans Edges Near Upper Far Lower [Moves Total%Qle_real]%andb_prop x q Inside.
  refine (Rle_trans _ _ _ _ Total); clear Total; change (count S) with (size G).
  rewrite Q2R_plus, at_corner_real, total_of_real.
  erewrite sum_ext by (intros a Ha; apply figures_real; lia).
  unfold earnings; rewrite (profit_ext G _ _ q (paper_outcome P Formed (prices P x)))
    by (intros j; apply outcome_is_papers, Inside; assumption).
  assert (K : Q2R (inject_Z (Z.of_nat k)) = INR k) by (rewrite Q2R_whole, INR_IZR_INZ; reflexivity).
  assert (Each : forall a i, (a < k)%nat -> (i < size G)%nat ->
    may_drop P F (inject_Z (Z.of_nat k)) a i = true /\ may_rise P F (inject_Z (Z.of_nat k)) a i = true).
  { intros a i Ha Hi; rewrite all_below_true in Moves; specialize (Moves a Ha).
    rewrite all_below_true in Moves; apply andb_prop, Moves, Hi. }
  apply (@Box.box_bound model) with (far := real (dear F)) (t := edge_share r proof x); try assumption.
  - (* No reach is negative. *)
    intros i Hi; destruct (group_formed P Formed i Hi) as (_ & Rate & Axis).
    cbn [F fan_of reaches]; rewrite real_tabulate, Q2R_mult by assumption.
    apply Rmult_le_pos; [apply (spans_sound P C r _ x q _ Spans Inside Axis)|assumption].
  - (* The drops. *)
    intros a i Ha Hi; generalize (proj1 (Each a i Ha Hi)); unfold may_drop; cbv zeta; autorewrite with tests.
    rewrite Q2R_zero, (slack_real (get 0%Q (cheap F) i) (upper F) (real (cheap F)) i Near Hi eq_refl).
    rewrite (slack_real _ (drop_of F a) (fun j => real (cheap F) j + INR k * span F a j) i); [|..].
    + intros [Same|[[Range Pushed] Stops]]; [left; exact Same|right; exact (conj Range (conj Pushed Stops))].
    + apply moved_true, Near.
    + assumption.
    + rewrite Q2R_plus, Q2R_mult, K, span_real; reflexivity.
  - (* The rises. *)
    intros a i Ha Hi; generalize (proj2 (Each a i Ha Hi)); unfold may_rise; cbv zeta; autorewrite with tests.
    rewrite Q2R_zero, Q2R_one, (slack_real (get 0%Q (dear F) i) (lower F) (real (dear F)) i Far Hi eq_refl).
    rewrite (slack_real _ (rise_of F a) (fun j => real (dear F) j - INR k * span F a j) i); [|..].
    + intros [Same|[[Range Pushed] Stops]]; [left; exact Same|right; exact (conj Range (conj Pushed Stops))].
    + apply moved_true, Far.
    + assumption.
    + rewrite Q2R_minus, Q2R_mult, K, span_real; reflexivity.
  - (* The shares. *)
    intros a Ha; apply (share_range r proof x q Spans Inside).
    destruct (andb_prop _ _ Edges) as [Axes _]; rewrite forallb_forall in Axes; apply Nat.ltb_lt, Axes, nth_In, Ha.
  - apply (pays_in_box r proof at_near at_far x q Spans Edges Inside).
  - apply (pays_before_far r proof at_near at_far x q Spans Edges Inside).
Qed.
End Fans.

(* A region whose box passes is bounded. *)
Theorem box_sound P C r proof : formed P = true -> true_cover P C ->
  box_passes P (setting_of (network P)) C r proof = true -> capped P C r.
Proof.
  intros Formed Cover; unfold box_passes; rewrite !andb_true_iff; intros [[[Intervals Spans] Edges] Passes].
  destruct (proved _ true _ _) as [at_near|] eqn:Near; [|discriminate].
  destruct (proved _ false _ _) as [at_far|] eqn:Far; [|discriminate].
  apply (proved_sound _ (network_formed P Formed)) in Near as [Near Upper], Far as [Far Lower].
  apply (fan_sound P C Formed Cover Intervals r proof at_near at_far); try assumption.
  - intros i; apply Upper, paper_outcome_extreme, Intervals.
  - intros i; apply Lower, paper_outcome_extreme, Intervals.
Qed.
