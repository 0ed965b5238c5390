(* The hypotheses of the theorems can be met. The game is that of Section 3.4, with any influence c. *)
Require Import Reals Lra Lia.
Require Import Pricecert.Spec Pricecert.Slack Pricecert.paper.Model Pricecert.paper.Terms Pricecert.paper.Radius.
Require Import Pricecert.paper.Step Pricecert.paper.Pivot Pricecert.paper.Box Pricecert.paper.Rules.
Open Scope R_scope.

(* Two agents U[0, 1] who influence each other by c. *)
Definition pair (c : nonnegreal) : model.
Proof.
  refine {| G := {| size := 2; low := flat 0; high := flat 1; weight j i := if j =? i then 0 else c |} |}.
  - intros i _. apply Rle_0_1.
  - intros j i _ _. simpl. destruct (j =? i); [lra | apply cond_nonneg].
Defined.

Ltac each_agent := intros [|[|?]] ?; simpl size in *; try lia.
Ltac calculate := unfold L, slack, utility, width, influence, flat; simpl; unfold flat.

(* Its widths are positive. *)
Lemma pair_widths c : @positive_widths (pair c).
Proof. each_agent; calculate; lra. Qed.

(* With c < 1 it is diagonally dominant. *)
Example dominant (c : nonnegreal) : c < 1 -> @diagonally_dominant (pair c).
Proof. intros weak. each_agent; calculate; lra. Qed.

Definition two := mknonnegreal 2 ltac:(lra).
Local Instance jump : model := pair two.

(* With c = 2, nobody buys at the price 1. *)
Lemma nobody_at_1 : same (flat 0) (curve Pessimistic 1).
Proof.
  apply Q_unique. split.
  - intros i Hi. apply f_is; [assumption|]. left. revert i Hi. each_agent; calculate; lra.
  - intros z fixed i Hi. now apply (equilibrium_range (flat 1)).
Qed.

(* There W1 = {0} and w = 1 meet the hypotheses of Lemma 3.7, so that the equilibrium jumps. *)
Example has_pivot : exists k, is_pivot 1 k.
Proof.
  destruct (lemma_3_7 (pair_widths two) 1 (fun i => i =? 0) 1) as ((u & k & quasi & first) & pivot); eauto.
  - intros (v & (on_W1 & _ & grows) & i & Hi & positive).
    specialize (on_W1 1%nat ltac:(simpl; lia) eq_refl). specialize (grows 0%nat ltac:(simpl; lia) eq_refl).
    revert i Hi positive grows. each_agent; calculate; lra.
  - exists (flat 1). repeat split; [now each_agent | each_agent; calculate; lra.. |].
    exists 0%nat. calculate. split; [lia | lra].
  - intros i Hi _. unfold W. replace (g 1 i) with 0; [repeat destruct Rlt_dec; easy || lra|].
    unfold g, utility. rewrite (influence_ext G _ (flat 0)) by (symmetry; now apply nobody_at_1).
    rewrite influence_zero. calculate. lra.
Qed.

(* Past the price 1 both agents are pushed, so the lift rule takes the bound 0 to 1. *)
Example lifted_to_one u : u < 1 -> forall z, equilibrium G (Moves.prices (flat 0) (flat 1) u) z -> flat 1 <== z.
Proof.
  intros past z fixed i Hi.
  enough (1 * Moves.between 1 (flat 0) (flat 1) i <= 1 * z i) by (unfold Moves.between, flat in *; lra).
  refine (lift_rule jump Pessimistic (flat 0) (flat 1) true 1 (flat 0) 1 (flat 1) _ _ _ _ 1 u _ _ _ z fixed i Hi).
  all: try (simpl; lra).
  - each_agent; calculate; lra.
  - intros v _ z' other j Hj%(equilibrium_range _ _ j other). calculate. lra.
  - exists (fun j => (j < 2)%nat), (fun _ => O). unfold Moves.prices. split; each_agent; calculate.
    all: intros; repeat split; try lia; try lra.
    all: right; left; split; [easy | lra].
Qed.

(* A box with a drop and a rise: with no influence, prices from 1/4 to 3/4 and a cost of 1 meet all hypotheses of the
   box rule, which then shows that every such price makes a loss. *)
Example losing_box (M := pair (mknonnegreal 0 (Rle_refl 0))) s t : 0 <= t <= 1 ->
  let p := flat (1 / 4 + t / 2) in profit (@G M) 1 p (@Q M s p) < 0.
Proof.
  intros share p.
  assert (response : forall x i, (i < 2)%nat -> responds 1 (1 - x) (@Q M s (flat x) i)).
  { intros x i Hi. pose proof (@equilibrium_responds M _ _ i (@Q_equilibrium M s (flat x)) Hi) as cases.
    revert i Hi cases. unfold responds. each_agent; calculate; lra. }
  eapply Rle_lt_trans.
  - apply (@box_bound M s 1 1 (flat (1 / 4)) (flat (3 / 4)) (flat (1 / 2)) (fun _ => O)) with (t := flat t)
      (upper := flat (4 / 5)) (drop := fun _ => flat (1 / 4)) (lower := flat (1 / 5)) (rise := fun _ => flat (3 / 4)).
    + each_agent; calculate; lra.
    + intros i Hi%(response (1 / 4)). unfold responds, flat in *. lra.
    + intros [|a] i Ha; [|lia]. revert i. each_agent; right; unfold span; calculate; lra.
    + intros i Hi%(response (3 / 4)). unfold responds, flat in *. lra.
    + intros [|a] i Ha; [|lia]. revert i. each_agent; right; unfold span; calculate; lra.
    + easy.
    + each_agent; left; unfold p, price, span; calculate; lra.
    + each_agent; unfold p, span; calculate; lra.
  - unfold at_corner, gain, loss, subsidy, yield, span. calculate.
    rewrite (Rmax_left 0 (1 / 4 - 1)), (Rmax_right 0 (1 - 1 / 4 - 1 / 2)) by lra.
    repeat (destruct Rlt_dec; [lra|]). unfold Rmax. destruct Rle_dec; lra.
Qed.
