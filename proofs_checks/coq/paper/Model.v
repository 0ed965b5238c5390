(* The transfer function and the extreme equilibria: what every proof in this folder uses. *)
Require Import Reals Lra Lia.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack Pricecert.Extremes Pricecert.paper.Finite.
Require Export Pricecert.paper.Symbols.
Open Scope R_scope.

(* r = med(0, 1, u / w), case by case and without a division. At w = 0 a tie buys. *)
Definition responds w u r := (r = 0 /\ u <= 0 /\ u < w) \/ (0 < r < 1 /\ u = w * r /\ 0 < w) \/ (r = 1 /\ w <= u).

Section Model.
Context {M : model}.

(* The order of vectors is reflexive. *)
Lemma below_refl x : x <== x.
Proof. intros i _. apply Rle_refl. Qed.

(* No width is negative. *)
Lemma width_nonnegative i : (i < n)%nat -> 0 <= width i.
Proof. intros order%is_ordered. unfold width. lra. Qed.

(** * Influence *)

(* Influence is linear. *)
Lemma influence_linear x c y i : influence G (fun j => x j + c * y j) i = influence G x i + c * influence G y i.
Proof.
  unfold influence. rewrite <- sum_scal, <- sum_plus.
  apply sum_ext. intros. ring.
Qed.

(* It rises with the vector. *)
Lemma influence_monotone x y i : (i < n)%nat -> x <== y -> influence G x i <= influence G y i.
Proof. apply influence_le, is_nonnegative. Qed.

(* Those who do not buy have no influence. *)
Lemma influence_zero i : influence G (flat 0) i = 0.
Proof. apply sum_zero. intros. apply Rmult_0_r. Qed.

(* So it is never negative. *)
Lemma influence_nonnegative x i : (i < n)%nat -> flat 0 <== x -> 0 <= influence G x i.
Proof. rewrite <- (influence_zero i) at 2. apply influence_monotone. Qed.

(** * The transfer function *)

(* The transfer function is the median of Definition 2.4. *)
Lemma f_responds p q i : (i < n)%nat -> responds (width i) (utility p q i) (f p q i).
Proof.
  intros order%is_ordered.
  destruct (best_response_signs G p q i order) as (range & up & down & tie).
  unfold responds, width, utility. set (r := f p q i) in *.
  destruct (Req_dec r 1) as [-> | not_one]; [lra|].
  destruct (Req_dec r 0) as [-> | not_zero]; lra.
Qed.

(* Nothing else is. *)
Lemma f_is p q i r : (i < n)%nat -> responds (width i) (utility p q i) r -> r = f p q i.
Proof.
  intros Hi [(-> & ?) | [(? & ?) | (-> & ?)]].
  all: destruct (f_responds p q i Hi) as [(-> & ?) | [(? & ?) | (-> & ?)]]; nra.
Qed.

(* It gives probabilities. *)
Lemma f_range p q i : (i < n)%nat -> 0 <= f p q i <= 1.
Proof. intros Hi. destruct (f_responds p q i Hi) as [| []]; lra. Qed.

(* It falls with the prices and rises with the vector. *)
Lemma f_monotone p p' x y : p' <== p -> x <== y -> f p x <== f p' y.
Proof. intros cheaper more i Hi. apply best_response_le; auto using influence_monotone. now apply is_ordered. Qed.

(* It reads only the entries of agents. *)
Lemma f_ext p x y : same x y -> same (f p x) (f p y).
Proof. intros agree i _. unfold best_response. now rewrite (influence_ext G x y i agree). Qed.

(** * Equilibria *)

(* In an equilibrium each agent responds to the others. *)
Lemma equilibrium_responds p q i : equilibrium G p q -> (i < n)%nat -> responds (width i) (utility p q i) (q i).
Proof. intros fixed Hi. rewrite (fixed i Hi). now apply f_responds. Qed.

(* An equilibrium is a probability vector. *)
Lemma equilibrium_range p q i : equilibrium G p q -> (i < n)%nat -> 0 <= q i <= 1.
Proof. intros fixed Hi. rewrite (fixed i Hi). now apply f_range. Qed.

(* Every extreme equilibrium is Q. *)
Lemma Q_unique s p q : extreme s G p q -> same q (Q s p).
Proof. intros Hq i. now apply (proj2_sig (extreme_entry s p i)). Qed.

(* Q is the extreme equilibrium of the specification. *)
Theorem Q_extreme s p : extreme s G p (Q s p).
Proof.
  destruct (extreme_exists s G is_ordered is_nonnegative p) as (q & Hq).
  exact (extreme_ext s G p q _ (Q_unique s p q Hq) Hq).
Qed.

(* So it is an equilibrium. *)
Lemma Q_equilibrium s p : equilibrium G p (Q s p).
Proof. pose proof (Q_extreme s p) as H. destruct s; apply H. Qed.

(* So it is a probability vector. *)
Lemma Q_range s p i : (i < n)%nat -> 0 <= Q s p i <= 1.
Proof. apply (equilibrium_range p), Q_equilibrium. Qed.

(* Q falls as prices rise. *)
Lemma Q_falls s p p' : p <== p' -> Q s p' <== Q s p.
Proof.
  intros cheaper.
  apply (extreme_monotone s G G p' p); auto using is_ordered, is_nonnegative, Q_extreme.
  repeat split; intros; apply Rle_refl.
Qed.

(* The same, for one price. *)
Lemma curve_falls s t t' : t <= t' -> curve s t' <== curve s t.
Proof. intros cheaper. now apply Q_falls. Qed.

(* Q does not pass a probability vector that the transfer function does not pass. *)
Lemma Q_barrier s p x : box G x -> before s G (f p x) x -> before s G (Q s p) x.
Proof.
  intros range stays.
  apply (barrier_rule s G is_ordered is_nonnegative p); [apply Q_extreme|].
  split; [assumption|]. intros i Hi.
  specialize (range i Hi). specialize (stays i Hi).
  pose proof (width_nonnegative i Hi). pose proof (f_responds p x i Hi) as cases.
  destruct (Req_dec (x i) (goal s)) as [| short]; [now left | right].
  unfold held, eager, drive, slack, responds, utility, width in *.
  destruct s; simpl in *; (split; [|intros (? & ?); try easy]); destruct cases as [| []]; nra.
Qed.

(* Nobody buys at a price above what the highest type would pay if all others bought. *)
Lemma out_of_reach s p i : (i < n)%nat -> high G i + influence G (flat 1) i < p i -> Q s p i = 0.
Proof.
  intros Hi dear.
  assert (influence G (Q s p) i <= influence G (flat 1) i).
  { apply influence_monotone; [assumption|]. intros j Hj. now apply Q_range. }
  pose proof (width_nonnegative i Hi).
  destruct (equilibrium_responds p _ i (Q_equilibrium s p) Hi) as [| []]; unfold utility in *; nra.
Qed.

End Model.
