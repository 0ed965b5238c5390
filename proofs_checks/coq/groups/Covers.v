(* A cover bounds the profit on regions that together hold every point that matters. Here are its simple rules. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack Pricecert.Markets.
From Pricecert.checker Require Import Primitives Reflect Rows.
From Pricecert.groups Require Import GroupSpec Pricing Ceilings Tables.
Import ListNotations.

(** * The code *)
Open Scope Q_scope.

(* What the regions of a cover share. Their probabilities count in steps of 1 / grain. *)
Record cover := { claimed : Q; ceilings : list Q; floor : Q; grain : Z }.
(* The points with near <= x < far on every axis, whose outcome lies from [fewest] to [most]. *)
Record region := { near : list Q; far : list Q; fewest : list Z; most : list Z }.

(* The first region ends at [tops]. *)
Definition cover_passes P S C (tops : list Q) (proof : floor_proof) :=
  (0 <? grain C)%Z && ceilings_pass P S (ceilings C) && floor_passes P S (floor C) proof &&
  all_below (fun a => (0 <=? get 0 (ceilings C) a) && (get 0 (ceilings C) a <? get 0 tops a) &&
                      (floor C <? get 0 tops a)) (dimension P).
Definition whole_region P S C (tops : list Q) :=
  {| near := tabulate (fun _ => 0) (dimension P); far := tops;
     fewest := tabulate (fun _ => 0%Z) (count S); most := tabulate (fun _ => grain C) (count S) |}.

Definition moved_to P (point : list Q) axis (to : Q) :=
  tabulate (fun a => if Nat.eqb a axis then to else get 0 point a) (dimension P).
Definition below_cut P r axis at_ := Build_region (near r) (moved_to P (far r) axis at_) (fewest r) (most r).
Definition above_cut P r axis at_ := Build_region (moved_to P (near r) axis at_) (far r) (fewest r) (most r).

Definition is_empty P S r :=
  existsb (fun a => get 0 (far r) a <=? get 0 (near r) a) (tabulate (fun a => a) (dimension P)) ||
  existsb (fun i => get 0 (most r) i <? get 0 (fewest r) i)%Z (tabulate (fun i => i) (count S)).

(* On each axis, [peaks] has a number that no cell which meets the region exceeds. *)
Definition looks_up P C r (table : list cells) (peaks : list Q) :=
  (total_of (tabulate (fun a => get 0 peaks a) (dimension P)) <=? claimed C) &&
  all_below (fun a => let c := cells_on table a in
    (end_at c 0 <=? get 0 (near r) a) && (get 0 (far r) a <=? end_at c (cell_count c)) &&
    all_below (fun k => (get 0 (cell_bounds c) k <=? get 0 peaks a) ||
                        (end_at c (S k) <=? get 0 (near r) a) || (get 0 (far r) a <=? end_at c k)) (cell_count c))
    (dimension P).

(* On each axis, the span reaches the far side or the ceiling, or else the side lies under the floor. *)
Definition spans_pass P C r (spans : list Q) :=
  all_below (fun a => let reach := get 0 (near r) a + get 0 spans a in
    (0 <=? get 0 (near r) a) && (0 <=? get 0 spans a) && (reach <=? get 0 (far r) a) &&
    ((get 0 (far r) a <=? reach) || (get 0 (ceilings C) a <=? reach) || (get 0 (far r) a <=? floor C))) (dimension P).

(* The most that a probability from [least] to [greatest] earns at this margin. *)
Definition yield_of (margin least greatest : Q) := if 0 <? margin then margin * greatest else margin * least.

(* The region's own vectors bound its profit, at the prices of the spans' ends. *)
Definition is_flat P S C r (spans : list Q) :=
  let charged := prices_at P (tabulate (fun a => get 0 (near r) a + get 0 spans a) (dimension P)) in
  spans_pass P C r spans &&
  (total_of (tabulate (fun i => yield_of (get 0 charged i - sale_cost (network P))
                                  (inject_Z (get 0%Z (fewest r) i)) (inject_Z (get 0%Z (most r) i))) (count S))
   <=? inject_Z (grain C) * claimed C).

(** * Its meaning *)
Open Scope R_scope.

(* [yield_of] picks by the sign of the margin. *)
Lemma yield_of_real margin least greatest : Q2R (yield_of margin least greatest) =
  if Rlt_dec 0 (Q2R margin) then Q2R margin * Q2R greatest else Q2R margin * Q2R least.
Proof.
  generalize (Qlt_real 0 margin); rewrite Q2R_zero; unfold yield_of.
  destruct (0 <? margin)%Q, Rlt_dec; rewrite Q2R_mult; intuition discriminate.
Qed.

(* A search among the first n positions finds one of them. *)
Lemma some_below test n : existsb test (tabulate (fun i => i) n) = true -> exists i, (i < n)%nat /\ test i = true.
Proof.
  unfold tabulate; rewrite map_id; intros (i & Listed%in_seq & Passes)%existsb_exists.
  exists i; split; [lia|assumption].
Qed.

Section Covers.
Variables (P : problem) (C : cover).
Hypothesis Formed : formed P = true.
Notation N := (network P).
Notation G := (worst N).
Notation S := (setting_of N).

Record true_cover : Prop := {
  grain_positive : 0 < IZR (grain C);
  ceilings_true : true_ceilings P (ceilings C) }.

(* The point x, which has the outcome q, matters and belongs to the region. *)
Record in_region r (x q : nat -> R) : Prop := {
  its_outcome : outcome P G x q;
  its_box : forall a, (a < dimension P)%nat -> real (near r) a <= x a < real (far r) a;
  off_the_floor : forall a, (a < dimension P)%nat -> x a = 0 \/ Q2R (floor C) <= x a;
  its_case : forall i, (i < size G)%nat ->
    IZR (get 0%Z (fewest r) i) <= IZR (grain C) * q i <= IZR (get 0%Z (most r) i) }.

Definition capped r := forall x q, in_region r x q -> earnings P x q <= Q2R (claimed C).

(* A bound on the first region is a bound on all points. *)
Theorem cover_sound tops proof : cover_passes P S C tops proof = true ->
  true_cover /\ (capped (whole_region P S C tops) -> none_earns_more P (Q2R (claimed C))).
Proof.
  unfold cover_passes; rewrite !andb_true_iff, all_below_true.
  intros [[[Grain%Z.ltb_lt%IZR_lt Ceilings%(ceilings_sound P Formed)] Floor] Tops].
  split; [split; assumption|intros Capped x q Allowed Outcome].
  assert (Room : forall a, (a < dimension P)%nat -> 0 <= real (ceilings C) a < real tops a /\
    Q2R (floor C) < real tops a).
  { intros a Ha%Tops; autorewrite with tests real in Ha; exact Ha. }
  (* Bring the point under the tops, and then off the floor. *)
  set (y a := if Rlt_dec (x a) (real tops a) then x a else (real (ceilings C) a + real tops a) / 2).
  assert (Y : forall a, (a < dimension P)%nat -> 0 <= y a < real tops a).
  { intros a Ha; generalize (Room a Ha) (Allowed a Ha); unfold y; destruct Rlt_dec; lra. }
  destruct (ceiling_rule P Formed _ x y q Ceilings Outcome) as [OutcomeY ->].
  { intros a Ha%Room; unfold y; destruct Rlt_dec; lra. }
  set (z a := if Rlt_dec 0 (y a) then Rmax (y a) (Q2R (floor C)) else y a).
  assert (Z : forall a, (a < dimension P)%nat -> y a <= z a < real tops a /\ (z a = 0 \/ Q2R (floor C) <= z a) /\
                        (y a = z a \/ 0 < y a < Q2R (floor C) /\ z a = Q2R (floor C))).
  { intros a Ha; generalize (Room a Ha) (Y a Ha); unfold z, Rmax; destruct Rlt_dec; [destruct Rle_dec|]; lra. }
  assert (Box := outcome_box P Formed x q Outcome).
  apply Rle_trans with (earnings P z q).
  { apply sum_le; intros i Hi; apply Rmult_le_compat_r; [apply Box, Hi|].
    apply Rplus_le_compat_r, prices_rise, Z, group_formed; assumption. }
  apply Capped; split; cbn [whole_region near far fewest most].
  - apply (floor_rule P Formed _ _ y z q Floor); [intros a Ha; apply Y, Ha|intros a Ha; apply Z, Ha|assumption].
  - intros a Ha; rewrite real_tabulate, Q2R_zero by assumption; generalize (Y a Ha) (Z a Ha); lra.
  - apply Z.
  - intros i Hi; rewrite !get_tabulate by assumption; generalize (Box i Hi); nra.
Qed.

(* The two sides of a cut hold every point. *)
Lemma cut_sound r axis at_ : capped (below_cut P r axis at_) -> capped (above_cut P r axis at_) -> capped r.
Proof.
  intros Below Above x q [Outcome Box Floor Case].
  destruct (Rlt_dec (x axis) (Q2R at_)); [apply Below|apply Above]; split; try assumption.
  all: intros a Ha; cbn [below_cut above_cut near far]; unfold moved_to; rewrite real_tabulate by assumption.
  all: generalize (Box a Ha); unfold real, get; destruct (Nat.eqb_spec a axis) as [->|]; lra.
Qed.

(* An empty region holds no point. *)
Lemma empty_sound r : is_empty P S r = true -> capped r.
Proof.
  intros [(a & Ha & Thin%Qle_real)%some_below|(i & Hi & Crossed%Z.ltb_lt%IZR_lt)%some_below]%orb_prop x q Inside.
  - generalize (its_box _ _ _ Inside a Ha); unfold real, get in *; lra.
  - generalize (its_case _ _ _ Inside i Hi); lra.
Qed.

(* A true table bounds each region that it holds. *)
Lemma lookup_sound r table peaks : true_table P table -> looks_up P C r table peaks = true -> capped r.
Proof.
  intros Table [Total%Qle_real Axes]%andb_prop x q [Outcome Box _ _].
  rewrite total_of_real in Total; rewrite all_below_true in Axes.
  destruct (Table x q Outcome) as (part & Profit & Parts).
  - intros a Ha; unfold near_corner, far_corner; rewrite !real_tabulate by assumption.
    generalize (Axes a Ha) (Box a Ha); cbv zeta; autorewrite with tests; unfold real, get; lra.
  - apply (Rle_trans _ _ _ Profit); refine (Rle_trans _ _ _ _ Total); apply sum_le; intros a Ha.
    destruct (Parts a Ha) as (k & Hk & Cell & Part), (andb_prop _ _ (Axes a Ha)) as [_ Cells].
    rewrite all_below_true in Cells; generalize (Cells k Hk) (Box a Ha); autorewrite with tests.
    unfold real, get in *; lra.
Qed.

Hypothesis Cover : true_cover.

(* The spans stay in the box. A point of the region is within them, or else above the ceiling. *)
Lemma spans_sound r spans x q a : spans_pass P C r spans = true -> in_region r x q -> (a < dimension P)%nat ->
  0 <= real spans a /\ real (near r) a + real spans a <= real (far r) a /\
  (x a <= real (near r) a + real spans a \/ real (ceilings C) a < x a).
Proof.
  unfold spans_pass; rewrite all_below_true; intros Spans [_ Box Floor _] Ha.
  generalize (Spans a Ha) (Box a Ha) (Floor a Ha); cbv zeta; autorewrite with tests real.
  unfold real, get; lra.
Qed.

(* At most the highest margin is earned on at most the best demand. *)
Lemma flat_sound r spans : is_flat P S C r spans = true -> capped r.
Proof.
  intros [Spans Total%Qle_real]%andb_prop x q Inside; rewrite total_of_real in Total; autorewrite with real in Total.
  assert (Grain := grain_positive Cover); apply (Rmult_le_reg_l _ _ _ Grain); refine (Rle_trans _ _ _ _ Total).
  unfold earnings, profit; rewrite <- sum_scal; apply sum_le; intros i Hi.
  rewrite yield_of_real, Q2R_minus, !Q2R_whole; change (Q2R (get 0%Q ?v i)) with (real v i).
  rewrite prices_at_real by assumption; set (top := real (tabulate _ _)).
  destruct (group_formed P Formed i Hi) as (_ & _ & Axis).
  assert (Charged : prices P x i <= prices P top i \/ q i = 0).
  { destruct (spans_sound r spans x q _ Spans Inside Axis) as (_ & _ & [Within|Above]).
    - left; apply prices_rise; try assumption; unfold top; rewrite real_tabulate, Q2R_plus; assumption.
    - destruct (ceilings_true Cover x i Hi Above) as [Flat|Out].
      + left; rewrite !prices_are, Flat; lra.
      + right; apply (unreachable_outcome P Formed x q i Hi (its_outcome _ _ _ Inside) Out). }
  apply Rle_trans with ((prices P top i - Q2R (sale_cost N)) * (IZR (grain C) * q i)).
  - assert (Sign : 0 <= IZR (grain C) * q i).
    { generalize (outcome_box P Formed x q (its_outcome _ _ _ Inside) i Hi); nra. }
    destruct Charged as [Cheaper| ->]; nra.
  - generalize (its_case _ _ _ Inside i Hi); destruct Rlt_dec; nra.
Qed.
End Covers.
