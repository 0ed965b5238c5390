(* Limits of sequences, and one-sided limits of functions, in the standard library's terms. *)
Require Import Reals Lra Lia.
Require Import Pricecert.Spec Pricecert.paper.Terms.
Open Scope R_scope.

(* The two ways to bound an absolute value, for lra. *)
Lemma abs_lt x e : Rabs x < e <-> - e < x < e.
Proof. split_Rabs; lra. Qed.

(* A constant sequence converges. *)
Lemma constant_cv c : Un_cv (fun _ => c) c.
Proof.
  intros e He. exists O. intros.
  now rewrite R_dist_eq.
Qed.

(* A sequence between two that have one limit has that limit. *)
Lemma squeeze_cv x y z l : (forall m, x m <= y m <= z m) -> Un_cv x l -> Un_cv z l -> Un_cv y l.
Proof.
  intros between Hx Hz e He.
  destruct (Hx e He) as (M & near_x), (Hz e He) as (N & near_z).
  exists (M + N)%nat. intros m Hm.
  specialize (near_x m ltac:(lia)). specialize (near_z m ltac:(lia)). specialize (between m).
  unfold R_dist in *. rewrite abs_lt in *. lra.
Qed.

(* A finite sum of sequences converges to the sum of their limits. *)
Lemma sum_cv n (x : nat -> nat -> R) l :
  (forall i, (i < n)%nat -> Un_cv (fun m => x m i) (l i)) -> Un_cv (fun m => sum n (x m)) (sum n l).
Proof.
  induction n as [|n IH]; intros each; simpl.
  - apply constant_cv.
  - apply CV_plus; auto.
Qed.

(* So does a finite sum of functions. *)
Lemma sum_limit n (h : R -> nat -> R) D l t :
  (forall i, (i < n)%nat -> limit1_in (fun x => h x i) D (l i) t) -> limit1_in (fun x => sum n (h x)) D (sum n l) t.
Proof.
  induction n as [|n IH]; intros each; simpl.
  - apply (limit_free (fun _ => 0) D 0).
  - apply limit_plus; auto.
Qed.

(* Limits keep a weak inequality that holds between lo and hi, if they are taken at an end of that interval. *)
Lemma limit_le g h D E l m t lo hi :
  limit1_in g D l t -> limit1_in h E m t -> lo < hi -> t = lo \/ t = hi ->
  (forall x, lo < x < hi -> D x /\ E x /\ g x <= h x) -> l <= m.
Proof.
  intros Hg Hh gap at_end inside. apply Rnot_lt_le. intros wrong.
  destruct (Hg ((l - m) / 2)) as (c & Hc & near_g); [lra|].
  destruct (Hh ((l - m) / 2)) as (d & Hd & near_h); [lra|].
  assert (exists step, 0 < step /\ step < c /\ step < d /\ step < hi - lo) as (step & small).
  { exists (Rmin (Rmin c d) (hi - lo) / 2). unfold Rmin. repeat destruct Rle_dec; lra. }
  assert (exists x, lo < x < hi /\ - step <= x - t <= step) as (x & Hx%inside & close).
  { destruct at_end; [exists (lo + step) | exists (hi - step)]; lra. }
  specialize (near_g x). specialize (near_h x).
  simpl in *. unfold R_dist in *. rewrite !abs_lt in *.
  assert (l - g x < (l - m) / 2) by (destruct near_g; [split; [tauto|]|]; lra).
  assert (h x - m < (l - m) / 2) by (destruct near_h; [split; [tauto|]|]; lra).
  lra.
Qed.

(* A constant is its own limit. *)
Lemma constant_limit c D t : limit1_in (fun _ => c) D c t.
Proof. apply (limit_free (fun _ => c) D 0). Qed.

(* A line is continuous. *)
Lemma line_limit A B D t : limit1_in (fun x => A + B * x) D (A + B * t) t.
Proof. auto using limit_plus, limit_mul, constant_limit, lim_x. Qed.

(* A limit from the left depends only on the values just below. *)
Lemma from_left_local g h lo t value :
  lo < t -> (forall x, lo < x < t -> h x = g x) -> from_left g t value -> from_left h t value.
Proof.
  intros gap same Hg e He. destruct (Hg e He) as (d & Hd & near).
  exists (Rmin d (t - lo)). split; [apply Rmin_pos; lra|].
  intros x (Hx & (close & inside)%Rmin_Rgt).
  rewrite same; [now apply near|].
  apply abs_lt in inside. lra.
Qed.
