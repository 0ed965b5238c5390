(* Lists of fractions, and sparse lists: positions, each with an amount. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia.
From Pricecert Require Import Spec Sums Primitives Reflect NetworkSpec.

(** * The code *)
Open Scope Q_scope.

(* These two are primitives: Extract.v gives their Python. *)
Definition add_up {A} (f : A -> Q) (v : list A) := fold_right (fun a total => f a + total) 0 v.
Definition totals (n : nat) (entries : list (Z * Q)) := tabulate (fun j => amount_at j entries) n.

Definition larger (a b : Q) := if a <? b then b else a.
Definition smaller (a b : Q) := if a <? b then a else b.
(* The largest entry of a list that is not empty. *)
Definition largest (v : list Q) := fold_left (fun most x => larger most x) v (get 0 v 0).
Definition total_of (v : list Q) := add_up (fun x => x) v.

Definition is_position (n : nat) (j : Z) := ((0 <=? j) && (j <? Z.of_nat n))%Z.
Definition increasing (v : list Z) := all_below (fun t => get 0 v t <? get 0 v (S t))%Z (length v - 1).

Definition nonzero (entries : list (Z * Q)) := filter (fun e => negb (numerator (snd e) =? 0)%Z) entries.
(* The lists are the same, but for amounts of 0. *)
Definition same_entries (entries others : list (Z * Q)) :=
  let these := nonzero entries in
  let those := nonzero others in
  (length these =? length those)%nat &&
  forallb (fun pair => (fst (fst pair) =? fst (snd pair))%Z && (snd (fst pair) =? snd (snd pair)))
    (combine these those).

(** * Its meaning *)
Open Scope R_scope.

(* [larger] is the maximum. *)
Lemma larger_real a b : Q2R (larger a b) = Rmax (Q2R a) (Q2R b).
Proof.
  unfold larger, Rmax.
  generalize (Qlt_real a b).
  destruct (a <? b)%Q, Rle_dec; intuition (discriminate || lra).
Qed.

(* [smaller] is the minimum. *)
Lemma smaller_real a b : Q2R (smaller a b) = Rmin (Q2R a) (Q2R b).
Proof.
  unfold smaller, Rmin.
  generalize (Qlt_real a b).
  destruct (a <? b)%Q, Rle_dec; intuition (discriminate || lra).
Qed.

(* The two outcomes of a comparison. *)
Lemma Qle_cases a b : BoolSpec (Q2R a <= Q2R b) (Q2R b < Q2R a) (a <=? b)%Q.
Proof.
  destruct (a <=? b)%Q eqn:Test; constructor.
  - apply Qle_real, Test.
  - apply Qlt_real.
    unfold Qlt_bool.
    rewrite Test.
    reflexivity.
Qed.

(* The same for a test of equality. *)
Lemma Qeq_cases a b : BoolSpec (Q2R a = Q2R b) (Q2R a <> Q2R b) (a =? b)%Q.
Proof.
  destruct (a =? b)%Q eqn:Test; constructor.
  - apply Qeq_real, Test.
  - rewrite <- Qeq_real, Test.
    discriminate.
Qed.

(* What a table holds. *)
Lemma in_tabulate {A} (f : nat -> A) n x : In x (tabulate f n) <-> exists i, (i < n)%nat /\ x = f i.
Proof.
  unfold tabulate.
  rewrite in_map_iff.
  split.
  - intros (i & <- & Hi%in_seq).
    exists i.
    split; [lia|reflexivity].
  - intros (i & Hi & ->).
    exists i.
    split; [reflexivity|apply in_seq; lia].
Qed.

(* A longer table has one more entry at its end. *)
Lemma tabulate_next {A} (f : nat -> A) n : tabulate f (S n) = tabulate f n ++ f n :: nil.
Proof. unfold tabulate; rewrite seq_S, map_app; reflexivity. Qed.

(* The largest entry is an entry, and none is above it. *)
Lemma largest_real v : v <> nil -> In (largest v) v /\ forall x, In x v -> Q2R x <= Q2R (largest v).
Proof.
  assert (Fold : forall v first, let most := fold_left (fun most x => larger most x) v first in
    In most (first :: v) /\ forall x, In x (first :: v) -> Q2R x <= Q2R most).
  { clear v.
    induction v as [|a v IH]; intros first; cbn [fold_left].
    - split; [left; reflexivity|intros x [->|[]]; lra].
    - destruct (IH (larger first a)) as [Listed Above].
      split.
      + destruct Listed as [<-|Later]; [unfold larger; destruct (first <? a)%Q|]; simpl; auto.
      + generalize (Above _ (or_introl eq_refl)) (Rmax_l (Q2R first) (Q2R a)) (Rmax_r (Q2R first) (Q2R a)).
        rewrite larger_real.
        intros Both Left Right x [<-|[<-|Later]]; [lra|lra|apply Above; right; assumption]. }
  intros Some.
  destruct (Fold v (get 0%Q v 0)) as [Listed Above].
  split.
  - destruct Listed as [First|]; [|assumption].
    unfold largest.
    rewrite <- First.
    destruct v; [contradiction|left; reflexivity].
  - intros x Hx.
    apply Above.
    right.
    assumption.
Qed.

(* So it is the maximum of a table. *)
Lemma largest_tabulate f (g : nat -> R) n : (0 < n)%nat -> (forall i, (i < n)%nat -> Q2R (f i) = g i) ->
  maximum (fun x => exists i, (i < n)%nat /\ x = g i) (Q2R (largest (tabulate f n))).
Proof.
  intros Positive Same.
  destruct (largest_real (tabulate f n)) as [(i & Hi & Most)%in_tabulate Above].
  { destruct n; [lia|discriminate]. }
  split.
  - exists i.
    rewrite Most.
    auto.
  - intros x (j & Hj & ->).
    rewrite <- Same by assumption.
    apply Above, in_tabulate.
    eauto.
Qed.

(** ** Sums over lists *)

Definition sum_over {A} (f : A -> R) (v : list A) := fold_right (fun a total => f a + total) 0 v.

(* [add_up] is such a sum. *)
Lemma add_up_real {A} (f : A -> Q) v : Q2R (add_up f v) = sum_over (fun a => Q2R (f a)) v.
Proof. induction v as [|a v IH]; simpl; autorewrite with real; congruence. Qed.

(* A sum over two lists. *)
Lemma sum_over_app {A} (f : A -> R) v w : sum_over f (v ++ w) = sum_over f v + sum_over f w.
Proof. induction v; simpl; lra. Qed.

(* A sum over a mapped list. *)
Lemma sum_over_map {A B} (f : B -> R) (g : A -> B) v : sum_over f (map g v) = sum_over (fun a => f (g a)) v.
Proof. induction v; simpl; congruence. Qed.

(* A sum over many lists. *)
Lemma sum_over_flat_map {A B} (f : B -> R) (g : A -> list B) v :
  sum_over f (flat_map g v) = sum_over (fun a => sum_over f (g a)) v.
Proof. induction v; simpl; rewrite ?sum_over_app; congruence. Qed.

(* Such sums keep order. *)
Lemma sum_over_le {A} (f g : A -> R) v : (forall a, In a v -> f a <= g a) -> sum_over f v <= sum_over g v.
Proof. induction v; simpl; intros Le; [lra|apply Rplus_le_compat; auto]. Qed.

(* They depend only on their terms. *)
Lemma sum_over_ext {A} (f g : A -> R) v : (forall a, In a v -> f a = g a) -> sum_over f v = sum_over g v.
Proof. induction v; simpl; intros Same; [|f_equal]; auto. Qed.

(* A factor moves out of them. *)
Lemma sum_over_scal {A} c (f : A -> R) v : sum_over (fun a => c * f a) v = c * sum_over f v.
Proof. induction v; simpl; lra. Qed.

(* The sum over a table is the specification's sum. *)
Lemma sum_over_tabulate {A} (f : A -> R) g n : sum_over f (tabulate g n) = sum n (fun i => f (g i)).
Proof.
  induction n as [|n IH]; [reflexivity|].
  rewrite tabulate_next, sum_over_app, IH.
  simpl.
  ring.
Qed.

(* So is the total of a table of fractions. *)
Lemma total_of_tabulate f (g : nat -> R) n : (forall i, (i < n)%nat -> Q2R (f i) = g i) ->
  Q2R (total_of (tabulate f n)) = sum n g.
Proof. unfold total_of; rewrite add_up_real, sum_over_tabulate; apply sum_ext. Qed.

(** ** Sparse lists *)

Definition amount j entries := Q2R (amount_at j entries).
Definition dot_product (entries : list (Z * Q)) (x : nat -> R) :=
  sum_over (fun e => Q2R (snd e) * x (Z.to_nat (fst e))) entries.

(* What the test of a position means. *)
Lemma is_position_true n j : is_position n j = true <-> (0 <= j < Z.of_nat n)%Z.
Proof. unfold is_position; autorewrite with tests; reflexivity. Qed.

(* An amount is a sum over the list. *)
Lemma amount_sum j entries :
  amount j entries = sum_over (fun e => if (fst e =? Z.of_nat j)%Z then Q2R (snd e) else 0) entries.
Proof.
  unfold amount.
  induction entries as [|e entries IH]; simpl; [apply Q2R_zero|].
  destruct (fst e =? Z.of_nat j)%Z; autorewrite with real; lra.
Qed.

(* [totals] lists the amounts. *)
Lemma totals_real n entries j : (j < n)%nat -> Q2R (get 0%Q (totals n entries) j) = amount j entries.
Proof. intros Hj; unfold totals; rewrite get_tabulate by assumption; reflexivity. Qed.

(* A sum over a sparse list is a sum over all positions. *)
Lemma dot_product_dense n entries x : (forall e, In e entries -> (0 <= fst e < Z.of_nat n)%Z) ->
  dot_product entries x = sum n (fun j => amount j entries * x j).
Proof.
  induction entries as [|e entries IH]; intros Range.
  - symmetry.
    apply sum_zero.
    intros.
    rewrite amount_sum.
    simpl.
    ring.
  - set (own j := if (fst e =? Z.of_nat j)%Z then Q2R (snd e) * x j else 0).
    rewrite (sum_ext _ _ (fun j => own j + amount j entries * x j)).
    + assert (Here := Range e (or_introl eq_refl)).
      rewrite sum_plus, <- IH, (sum_single n own (Z.to_nat (fst e))); unfold own.
      * rewrite Z2Nat.id, Z.eqb_refl by lia.
        reflexivity.
      * lia.
      * intros j _ Other.
        destruct (Z.eqb_spec (fst e) (Z.of_nat j)); [lia|reflexivity].
      * intros.
        apply Range.
        right.
        assumption.
    + intros j _.
      rewrite !amount_sum.
      unfold own.
      simpl.
      destruct (fst e =? Z.of_nat j)%Z; ring.
Qed.

(* If no entry is negative, an amount is at least each of its entries. *)
Lemma amount_at_least j entries : (forall e, In e entries -> 0 <= Q2R (snd e)) ->
  0 <= amount j entries /\ forall e, In e entries -> fst e = Z.of_nat j -> Q2R (snd e) <= amount j entries.
Proof.
  rewrite amount_sum.
  induction entries as [|first entries IH]; simpl; intros Signs; [split; [lra|tauto]|].
  destruct IH as [Sign Above]; [auto|].
  assert (First := Signs first (or_introl eq_refl)).
  destruct (Z.eqb_spec (fst first) (Z.of_nat j)) as [Same|Other]; (split; [lra|]); intros e [<-|Later] Here.
  all: try specialize (Above e Later Here); lra || contradiction.
Qed.

(* A table of positions and amounts holds those amounts. *)
Lemma amount_tabulate f n j :
  amount j (tabulate (fun i => (Z.of_nat i, f i)) n) = if (j <? n)%nat then Q2R (f j) else 0.
Proof.
  rewrite amount_sum, sum_over_tabulate.
  simpl.
  destruct (Nat.ltb_spec j n) as [Hj|Past].
  - rewrite (sum_single n _ j Hj), Z.eqb_refl; [reflexivity|].
    intros i _ Other.
    destruct (Z.eqb_spec (Z.of_nat i) (Z.of_nat j)); [lia|reflexivity].
  - apply sum_zero.
    intros i Hi.
    destruct (Z.eqb_spec (Z.of_nat i) (Z.of_nat j)); [lia|reflexivity].
Qed.

(* A fraction has the sign of its numerator. *)
Lemma numerator_sign q : ((0 <= numerator q)%Z -> 0 <= Q2R q) /\ ((0 < numerator q)%Z -> 0 < Q2R q) /\
  (numerator q = 0%Z -> Q2R q = 0).
Proof.
  assert (Positive := IZR_lt _ _ (denominator_positive q)).
  assert (Product := numerator_real q).
  repeat split.
  - intros Sign%IZR_le.
    nra.
  - intros Sign%IZR_lt.
    nra.
  - intros Zero.
    rewrite Zero in Product.
    nra.
Qed.

(* Lists that are the same but for zeros hold the same amounts. *)
Lemma same_entries_real entries others j : same_entries entries others = true -> amount j entries = amount j others.
Proof.
  assert (Dropped : forall v, amount j v = amount j (nonzero v)).
  { intros v.
    rewrite !amount_sum.
    induction v as [|e v IH]; simpl; [reflexivity|].
    destruct (Z.eqb_spec (numerator (snd e)) 0) as [Zero%numerator_sign|]; simpl; destruct (fst e =? _)%Z; lra. }
  unfold same_entries.
  rewrite (Dropped entries), (Dropped others), !amount_sum.
  generalize (nonzero entries) (nonzero others).
  induction l as [|e these IH]; intros [|e' those]; simpl; try easy.
  autorewrite with tests.
  intros (Length & (-> & ->) & Rest).
  rewrite (IH those); [reflexivity|apply andb_true_iff; auto].
Qed.

(* If each entry is below the next, it is below all later ones. *)
Lemma increasing_true v s t : increasing v = true -> (s < t < length v)%nat -> (get 0 v s < get 0 v t)%Z.
Proof.
  unfold increasing.
  rewrite all_below_true.
  intros Next [Later Ht].
  induction Later as [|t Later IH].
  - apply Z.ltb_lt, Next.
    lia.
  - apply Z.lt_trans with (get 0%Z v t); [apply IH; lia|apply Z.ltb_lt, Next; lia].
Qed.

(** ** Sums over all positions *)

(* Two sums whose terms differ at one position at most. *)
Lemma sum_one_change n f g a : (a < n)%nat -> (forall i, (i < n)%nat -> i <> a -> g i = f i) ->
  sum n g = sum n f + (g a - f a).
Proof.
  intros Ha Same.
  rewrite <- (sum_single n (fun i => g i - f i) a Ha), <- sum_plus.
  - apply sum_ext.
    intros.
    ring.
  - intros i Hi Other.
    rewrite Same by assumption.
    ring.
Qed.

(* The same at two positions. *)
Lemma sum_two_changes n f g a b : (a < n)%nat -> (b < n)%nat -> a <> b ->
  (forall i, (i < n)%nat -> i <> a -> i <> b -> g i = f i) -> sum n g = sum n f + (g a - f a) + (g b - f b).
Proof.
  intros Ha Hb Different Same.
  set (halfway i := if (i =? a)%nat then g i else f i).
  rewrite (sum_one_change n halfway g b Hb), (sum_one_change n f halfway a Ha); unfold halfway.
  - rewrite Nat.eqb_refl.
    destruct (Nat.eqb_spec b a); [congruence|reflexivity].
  - intros i _ Other.
    destruct (Nat.eqb_spec i a); [contradiction|reflexivity].
  - intros i Hi Other.
    destruct (Nat.eqb_spec i a); auto.
Qed.
