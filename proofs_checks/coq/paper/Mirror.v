(* The mirror of a game, whose least equilibrium gives the game's greatest. *)
Require Import Reals Lra Lia.
Require Import Pricecert.Spec Pricecert.Slack Pricecert.paper.Model.
Open Scope R_scope.

Section Mirror.
Context {M : model}.

Definition mirror_game := {|
  size := n;
  low i := - high G i - influence G (flat 1) i;
  high i := - low G i - influence G (flat 1) i;
  weight := weight G |}.

(* Its intervals are in order. *)
Lemma mirror_ordered : ordered mirror_game.
Proof. intros i order%is_ordered. simpl. lra. Qed.

Definition mirror_model := {| G := mirror_game; is_ordered := mirror_ordered; is_nonnegative := is_nonnegative |}.

(* An equilibrium of the mirror in which ties do not buy. *)
Definition rests (p z : nat -> R) := forall i, (i < n)%nat ->
  0 <= z i <= 1 /\ (0 < slack mirror_game p z i -> z i = 1) /\ (slack mirror_game p z i < 0 -> z i = 0) /\
  (low G i = high G i -> slack mirror_game p z i = 0 -> z i = 0).

(* The mirror changes the sign of each slack, and so it swaps the equilibria. *)
Lemma mirror_rests p q z : (forall i, z i = 1 - q i) -> equilibrium G p q <-> rests (fun i => - p i) z.
Proof.
  intros opposite.
  assert (negated : forall i, slack mirror_game (fun i => - p i) z i = - slack G p q i).
  { intros i. unfold slack. change (influence mirror_game) with (influence G).
    rewrite (influence_ext G z (fun j => flat 1 j + -1 * q j)) by (intros; rewrite opposite; unfold flat; ring).
    rewrite influence_linear, opposite. simpl. ring. }
  rewrite (equilibrium_slack G p q is_ordered).
  split; intros each i Hi%each; rewrite negated, opposite in *; lra.
Qed.

(* The mirror rule. *)
Theorem mirror p q :
  let z i := 1 - q i in
  (equilibrium G p q <-> rests (fun i => - p i) z) /\
  (greatest G p q <-> rests (fun i => - p i) z /\ forall z', rests (fun i => - p i) z' -> z <== z').
Proof.
  intros z. assert (swapped := mirror_rests p q z (fun _ => eq_refl)).
  split; [assumption|]. unfold greatest.
  rewrite swapped.
  split; intros (resting & extreme); (split; [assumption|]); intros other fixed i Hi.
  - apply (mirror_rests p (fun i => 1 - other i)) in fixed; [|intros; ring].
    specialize (extreme _ fixed i Hi). unfold z.
    simpl in extreme. lra.
  - apply (mirror_rests p other _ (fun _ => eq_refl)) in fixed.
    specialize (extreme _ fixed i Hi). unfold z in extreme. lra.
Qed.

Hypothesis widths : positive_widths.

(* The mirror has the same widths. *)
Lemma mirror_widths : @positive_widths mirror_model.
Proof. intros i wide%widths. unfold width in *. simpl. lra. Qed.

(* So ties do not matter, and the optimistic equilibrium is 1 less the mirror's pessimistic one. *)
Lemma mirror_curve t : same (curve Optimistic t) (fun i => 1 - @Q mirror_model Pessimistic (flat (- t)) i).
Proof.
  assert (no_ties : forall p z, rests p z <-> equilibrium mirror_game p z).
  { intros p z. rewrite (equilibrium_slack _ p z mirror_ordered).
    split; intros each i Hi; specialize (each i Hi); specialize (widths i Hi).
    all: unfold width in widths; simpl in *; lra. }
  destruct (@Q_extreme mirror_model Pessimistic (flat (- t))) as (fixed & lowest).
  intros i Hi. symmetry. revert i Hi. apply (Q_unique Optimistic), mirror.
  split.
  - apply no_ties. revert fixed.
    apply equilibrium_ext. intros. ring.
  - intros z other%no_ties i Hi. specialize (lowest z other i Hi). lra.
Qed.

End Mirror.
