(* Integers that stand for fractions: a multiple that clears a denominator, and what its sign tells. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
From Pricecert.checker Require Import Primitives Reflect.

(** * The code *)
Open Scope Z_scope.

Definition whole (scale : Z) (q : Q) := numerator q * (scale / denominator q).
Definition is_share (over x : Z) := (0 <=? x) && (x <=? over).

(** * Its meaning *)
Open Scope R_scope.

(* [whole] multiplies by the scale, if that clears the denominator. *)
Lemma whole_real scale q : (denominator q | scale)%Z -> IZR (whole scale q) = IZR scale * Q2R q.
Proof.
  intros [k ->].
  unfold whole.
  rewrite Z.div_mul by discriminate.
  rewrite !mult_IZR, numerator_real; ring.
Qed.

(* A least common multiple of positive numbers is positive. *)
Lemma lcm_positive a b : (0 < a -> 0 < b -> 0 < Z.lcm a b)%Z.
Proof. generalize (Z.lcm_nonneg a b) (Z.lcm_eq_0 a b); lia. Qed.

(* [lcm_of] is a positive multiple of each of its numbers. *)
Lemma lcm_of_multiple {A} (f : A -> Z) v : (forall a, 0 < f a)%Z ->
  (0 < lcm_of f v /\ forall a, In a v -> (f a | lcm_of f v))%Z.
Proof.
  intros Positive.
  induction v as [|a v [Big Rest]]; simpl; [split; [reflexivity|tauto]|].
  split; [apply lcm_positive; auto|intros b [<-|Later]].
  - apply Z.divide_lcm_l.
  - apply (Z.divide_trans _ _ _ (Rest b Later)), Z.divide_lcm_r.
Qed.

(* A fraction has the sign of its numerator. *)
Lemma numerator_sign q : (0 <= numerator q)%Z <-> 0 <= Q2R q.
Proof.
  generalize (numerator_real q) (IZR_lt _ _ (denominator_positive q)).
  intros Product Positive; split.
  - intros Sign%IZR_le; nra.
  - intros Sign.
    apply le_IZR; nra.
Qed.

Definition same_sign (z : Z) (x : R) := ((0 < z)%Z <-> 0 < x) /\ ((0 <= z)%Z <-> 0 <= x).

(* A positive multiple keeps the sign. *)
Lemma same_sign_multiple z c x : 0 < c -> IZR z = c * x -> same_sign z x.
Proof.
  intros Positive Multiple.
  repeat split; intros Sign.
  - apply IZR_lt in Sign; nra.
  - apply lt_IZR; nra.
  - apply IZR_le in Sign; nra.
  - apply le_IZR; nra.
Qed.

(* Integers compare as their quotients do. *)
Lemma quotient_lt x d y e : (0 < d)%Z -> (0 < e)%Z -> (x * e < y * d)%Z <-> IZR x / IZR d < IZR y / IZR e.
Proof.
  intros D%IZR_lt E%IZR_lt.
  destruct (same_sign_multiple (y * d - x * e) (IZR d * IZR e) (IZR y / IZR e - IZR x / IZR d)) as [[Left Right] _].
  - nra.
  - autorewrite with real; field; lra.
  - split; intros Less; [specialize (Left ltac:(lia)); lra|specialize (Right ltac:(lra)); lia].
Qed.

(* The same for equality. *)
Lemma quotient_eq x d y e : (0 < d)%Z -> (0 < e)%Z -> (x * e = y * d)%Z -> IZR x / IZR d = IZR y / IZR e.
Proof.
  intros D E Same.
  apply Rle_antisym; apply Rnot_lt_le; rewrite <- quotient_lt by assumption; lia.
Qed.

(* In particular with 0 and 1. *)
Lemma quotient_ends x d : (0 < d)%Z -> ((0 < x)%Z <-> 0 < IZR x / IZR d) /\ ((x < d)%Z <-> IZR x / IZR d < 1).
Proof.
  intros D.
  generalize (quotient_lt 0 1 x d Z.lt_0_1 D) (quotient_lt x d 1 1 D Z.lt_0_1).
  rewrite !Z.mul_1_r, Z.mul_0_l, Z.mul_1_l.
  replace (0 / 1) with 0 by lra.
  replace (1 / 1) with 1 by lra; auto.
Qed.

(* A share is a probability. *)
Lemma is_share_real d x : (0 < d)%Z -> is_share d x = true -> 0 <= IZR x / IZR d <= 1.
Proof.
  unfold is_share.
  autorewrite with tests.
  intros D Range; split; apply Rnot_lt_le; intros Outside.
  - generalize (proj2 (quotient_lt x d 0 1 D Z.lt_0_1) ltac:(lra)).
    lia.
  - generalize (proj2 (quotient_lt 1 1 x d Z.lt_0_1 D) ltac:(lra)).
    lia.
Qed.
