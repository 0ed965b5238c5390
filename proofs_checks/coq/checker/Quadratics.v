(* Two facts about a + u * (b + u * c). *)
Require Import Reals Lra Psatz.
Open Scope R_scope.

Section Quadratic.
Variables a b c : R.
Let f u := a + u * (b + u * c).

(* Where the tangents at x and y meet. *)
Definition apex x y := a + (x + y) / 2 * b + x * y * c.

(* Between x and y, f is an average of f x, the apex and f y, with positive weights (Bernstein's form). *)
Lemma below_apex top x y u : x < u < y -> f x <= top -> apex x y <= top -> f y <= top ->
  f u <= top /\ (f x < top \/ apex x y < top \/ f y < top -> f u < top).
Proof.
  intros Between Left Middle Right.
  assert (Average : (y - x) * (y - x) * (top - f u) =
    (y - u) * (y - u) * (top - f x) + 2 * ((y - u) * (u - x) * (top - apex x y)) + (u - x) * (u - x) * (top - f y))
      by (unfold f, apex; field).
  assert (Weights : 0 < (y - x) * (y - x) /\ 0 < (y - u) * (y - u) /\ 0 < (y - u) * (u - x) /\ 0 < (u - x) * (u - x)).
  { repeat split; apply Rmult_lt_0_compat; lra. }
  revert Average Weights Left Middle Right.
  clear Between.
  generalize ((y - x) * (y - x)) ((y - u) * (y - u)) ((y - u) * (u - x)) ((u - x) * (u - x)).
  generalize (f u) (f x) (apex x y) (f y); intros.
  split; [|intros [|[|]]]; nra.
Qed.

(* f is continuous. *)
Lemma nearby t e : 0 < e -> exists d, 0 < d <= e /\ forall u, Rabs (u - t) < d -> Rabs (f u - f t) < e.
Proof.
  intros Positive.
  set (slope := Rabs (b + 2 * t * c) + Rabs c + 1).
  assert (Steep : 1 <= slope) by (unfold slope; generalize (Rabs_pos (b + 2 * t * c)) (Rabs_pos c); lra).
  assert (Share : e / slope * slope = e) by (field; lra).
  exists (Rmin 1 (e / slope)).
  generalize (Rmin_l 1 (e / slope)) (Rmin_r 1 (e / slope)).
  intros Short Shorter.
  split; [split; [apply Rmin_pos|]; nra|intros u Near].
  replace (f u - f t) with ((u - t) * (b + 2 * t * c + (u - t) * c)) by (unfold f; ring).
  assert (Factor : Rabs (b + 2 * t * c + (u - t) * c) <= slope).
  { eapply Rle_trans; [apply Rabs_triang|].
    rewrite Rabs_mult.
    unfold slope.
    generalize (Rabs_pos c); nra. }
  rewrite Rabs_mult.
  generalize (Rabs_pos (u - t)); nra.
Qed.
End Quadratic.
