(* The Bolzano-Weierstrass theorem in the unit cube. The standard library's needs the excluded middle, which is no
   axiom here. So points are only shown not to be missing, and that is enough to prove inequalities. *)
Require Import Reals Lra Lia.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.paper.Finite.
Open Scope R_scope.

(* Close vectors have close weighted sums. *)
Lemma close_sums m (c : nat -> R) : exists K, 0 <= K /\ forall e x z,
  (forall i, (i < m)%nat -> - e <= x i - z i <= e) ->
  - (K * e) <= sum m (fun j => c j * x j) - sum m (fun j => c j * z j) <= K * e.
Proof.
  induction m as [|m (K & HK & IH)]; [exists 0; simpl; split; intros; lra|].
  exists (K + Rabs (c m)). split; [pose proof (Rabs_pos (c m)); lra|].
  intros e x z close. specialize (IH e x z ltac:(auto)). specialize (close m (le_n _)). simpl.
  split_Rabs; nra.
Qed.

Section Compact.
(* For each e > 0 some vectors of the cube are good, and fewer as e falls. *)
Variables (m : nat) (good : R -> (nat -> R) -> Prop).
Hypothesis nested : forall e e' x, e <= e' -> good e x -> good e' x.
Hypothesis in_cube : forall e x i, good e x -> (i < m)%nat -> 0 <= x i <= 1.
Hypothesis some_good : forall e, 0 < e -> exists x, good e x.

Definition near k (z : nat -> R) e x := good e x /\ forall i, (i < k)%nat -> - e <= x i - z i <= e.

(* What is near by one measure is near by a wider one. *)
Lemma near_nested k z e e' x : e <= e' -> near k z e x -> near k z e' x.
Proof. intros wider (is_good & close). split; [eauto|]. intros i Hi%close. lra. Qed.

(* One coordinate after another: take the upper limit of that coordinate, over the vectors that are near so far. *)
Lemma cluster k : (k <= m)%nat -> exists z, forall e, 0 < e -> ~ ~ exists x, near k z e x.
Proof.
  induction k as [|k IH]; intros Hk.
  - exists (fun _ => 0). intros e (x & is_good)%some_good []. exists x.
    split; [assumption | lia].
  - destruct IH as (z & so_far); [lia|].
    set (reached v := forall e, 0 < e -> ~ ~ exists x, near k z e x /\ v <= x k).
    destruct (completeness reached) as (top & above & lowest).
    + exists 1. intros v often. apply Rnot_lt_le. intros large.
      apply (often 1 Rlt_0_1).
      intros (x & (is_good & _) & high). pose proof (in_cube 1 x k is_good Hk). lra.
    + exists 0. intros e He none. apply (so_far e He). intros (x & is_near).
      apply none.
      exists x. split; [assumption | now apply (in_cube e x k (proj1 is_near))].
    + exists (update z k top). intros e He none.
      enough (top <= top - e) by lra. apply lowest. intros v often.
      apply Rnot_lt_le. intros close.
      enough (top + e <= top) by lra. apply above. intros e' He' never.
      apply (often (Rmin e e') (Rmin_pos _ _ He He')). intros (x & is_near & high).
      destruct (Rle_or_lt (top + e) (x k)).
      * apply never. exists x.
        eauto using near_nested, Rmin_r.
      * apply (near_nested _ _ _ e) in is_near as (is_good & earlier); [|apply Rmin_l].
        apply none. exists x.
        split; [assumption|]. intros i Hi. unfold update.
        destruct Nat.eq_dec as [-> | other]; [lra | apply earlier; lia].
Qed.

(* So some point meets each linear condition that the good vectors meet up to e. *)
Lemma accumulation : exists z, forall c lo hi,
  (forall e x, 0 < e -> good e x -> lo - e <= sum m (fun j => c j * x j) <= hi + e) ->
  lo <= sum m (fun j => c j * z j) <= hi.
Proof.
  destruct (cluster m (le_n m)) as (z & often). exists z. intros c lo hi nearly.
  destruct (close_sums m c) as (K & HK & close).
  assert (no_gap : forall gap, 0 < gap -> ~ ~ lo - gap < sum m (fun j => c j * z j) < hi + gap).
  { intros gap positive outside.
    assert (exists e, 0 < e /\ (K + 2) * e = gap) as (e & He & <-).
    { exists (gap / (K + 2)). split; [apply Rdiv_lt_0_compat | field]; lra. }
    apply (often e He). intros (x & is_good%(nearly e x He) & is_close%close). lra. }
  split; apply Rnot_lt_le; intros gap%Rlt_Rminus%no_gap; lra.
Qed.

End Compact.
