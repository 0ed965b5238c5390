(* What the checker's tests and loops mean. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia.
Require Import Pricecert.Spec Pricecert.checker.Primitives.
Open Scope R_scope.

(* Rational comparisons are the real ones. *)
Lemma Qle_real a b : Qle_bool a b = true <-> Q2R a <= Q2R b.
Proof. rewrite Qle_bool_iff; split; [apply Qle_Rle|apply Rle_Qle]. Qed.

Lemma Qlt_real a b : Qlt_bool a b = true <-> Q2R a < Q2R b.
Proof. unfold Qlt_bool; rewrite negb_true_iff, <- not_true_iff_false, Qle_real; lra. Qed.

Lemma Qeq_real a b : Qeq_bool a b = true <-> Q2R a = Q2R b.
Proof. rewrite Qeq_bool_iff; split; [apply Qeq_eqR|apply eqR_Qeq]. Qed.

(* Rational constants and quotients are the real ones. *)
Lemma Q2R_whole z : Q2R (inject_Z z) = IZR z.
Proof. unfold Q2R; simpl; field. Qed.

Lemma Q2R_zero : Q2R 0 = 0.
Proof. apply (Q2R_whole 0). Qed.

Lemma Q2R_one : Q2R 1 = 1.
Proof. apply (Q2R_whole 1). Qed.

Lemma Q2R_quotient a b : Q2R b <> 0 -> Q2R (a / b) = Q2R a / Q2R b.
Proof.
  intros Nonzero.
  apply Q2R_div.
  intros Zero.
  apply Nonzero.
  rewrite (Qeq_eqR _ _ Zero).
  apply Q2R_zero.
Qed.

(* A negated test holds if the test does not. *)
Lemma negb_true b : negb b = true <-> b <> true.
Proof. destruct b; simpl; intuition congruence. Qed.

(* A loop over the agents tests each of them. *)
Lemma all_below_true f n : all_below f n = true <-> forall i, (i < n)%nat -> f i = true.
Proof.
  unfold all_below.
  rewrite forallb_forall.
  split; intros All i Hi; apply All; rewrite in_seq in *; lia.
Qed.

(* [autorewrite with real] turns rational arithmetic into real; [with tests] turns tests into propositions. *)
#[export] Hint Rewrite Q2R_plus Q2R_minus Q2R_mult Q2R_opp Q2R_whole Q2R_zero Q2R_one : real.
#[export] Hint Rewrite plus_IZR minus_IZR mult_IZR : real.
#[export] Hint Rewrite andb_true_iff orb_true_iff negb_true Qle_real Qlt_real Qeq_real : tests.
#[export] Hint Rewrite Z.leb_le Z.ltb_lt Z.eqb_eq Nat.ltb_lt : tests.

(* A fraction is its numerator over its denominator, which is positive. *)
Lemma numerator_real q : IZR (numerator q) = Q2R q * IZR (denominator q).
Proof.
  rewrite <- (Qeq_eqR _ _ (Qred_correct q)).
  unfold numerator, denominator, Q2R.
  field.
  apply not_0_IZR; discriminate.
Qed.

Lemma denominator_positive q : (0 < denominator q)%Z.
Proof. reflexivity. Qed.

(* A table has n entries, and entry i is f i. *)
Lemma tabulate_length {A} (f : nat -> A) n : length (tabulate f n) = n.
Proof. unfold tabulate; rewrite map_length; apply seq_length. Qed.

Lemma get_tabulate {A} (default : A) f n i : (i < n)%nat -> get default (tabulate f n) i = f i.
Proof.
  intros Hi.
  unfold get.
  rewrite (nth_indep _ default (f O)) by (rewrite tabulate_length; assumption).
  unfold tabulate.
  rewrite map_nth, seq_nth; auto.
Qed.

(* An entry of a mapped list is the image of the entry. *)
Lemma get_map {A B} (f : A -> B) a b v i : (i < length v)%nat -> get b (map f v) i = f (nth i v a).
Proof.
  intros Hi.
  unfold get.
  rewrite (nth_indep _ b (f a)), map_nth; rewrite ?map_length; auto.
Qed.

(* The sum of a table is the specification's sum. *)
Lemma sum_of_tabulate f n : IZR (sum_of (fun z => z) (tabulate f n)) = sum n (fun i => IZR (f i)).
Proof.
  assert (Last : forall v z, sum_of (fun z => z) (v ++ z :: nil) = (sum_of (fun z => z) v + z)%Z).
  { induction v; intros; simpl; [|rewrite IHv]; ring. }
  unfold tabulate.
  induction n as [|n IH]; [reflexivity|].
  rewrite seq_S, map_app; simpl.
  rewrite Last, plus_IZR, IH; reflexivity.
Qed.

(* After a batch of changes, an entry is as it was, or as one of the changes says. *)
Lemma get_put batch : forall v i, let next := get 0%Z (fold_left put batch v) i in
  next = get 0%Z v i \/ In (i, next) batch.
Proof.
  induction batch as [|[k x] batch IH]; intros v i; simpl; [auto|].
  destruct (IH (put v (k, x)) i) as [->|]; [|auto].
  unfold put; simpl.
  destruct (lt_dec i (length v)).
  - rewrite get_tabulate by assumption.
    destruct (Nat.eqb_spec i k) as [->|]; auto.
  - left.
    unfold get at 1 3.
    rewrite !nth_overflow; rewrite ?tabulate_length; lia.
Qed.

(* A cascade keeps whatever each of its batches keeps. *)
Lemma cascade_keeps (kept : list Z -> Prop) look test :
  (forall v next, kept v ->
     (forall i, get 0%Z next i = get 0%Z v i \/ test next (i, get 0%Z v i, look v (i, get 0%Z next i)) = true) ->
     kept next) ->
  forall batches v last, cascade look test v batches = Some last -> kept v -> kept last.
Proof.
  intros Step.
  induction batches as [|batch rest IH]; intros v last; cbn [cascade]; [intros [= <-]; auto|].
  destruct (forallb _ _) eqn:Tests; [rewrite forallb_forall in Tests|discriminate].
  intros Rest Kept.
  apply (IH _ _ Rest), (Step v _ Kept).
  intros i.
  destruct (get_put batch v i) as [Same|Listed]; [auto|right].
  apply Tests, in_map_iff.
  eexists.
  split; [|exact Listed]; reflexivity.
Qed.

(* The search ends just after an entry that is at most the key, and just before one that is above it. *)
Lemma bisect_between v key : let k := bisect v key in
  (k <= length v)%nat /\ (forall j, k = S j -> get 0 v j <= key)%Z /\ ((k < length v)%nat -> key < get 0 v k)%Z.
Proof.
  enough (Any : forall fuel from to, (from <= to <= length v)%nat -> (to - from <= fuel)%nat ->
    (forall j, from = S j -> get 0 v j <= key)%Z -> ((to < length v)%nat -> key < get 0 v to)%Z ->
      let k := halve fuel v key from to in (k <= length v)%nat /\ (forall j, k = S j -> get 0 v j <= key)%Z /\
        ((k < length v)%nat -> key < get 0 v k)%Z) by (apply Any; lia).
  induction fuel as [|fuel IH]; intros from to Range Fuel Left Right; cbn [halve].
  - replace to with from in * by lia.
    repeat split; (assumption || lia).
  - destruct (Nat.leb_spec to from); [replace to with from in * by lia; repeat split; (assumption || lia)|].
    assert (Middle : (from <= Nat.div2 (from + to) < to)%nat).
    { generalize (Nat.div2_odd (from + to)).
      destruct (Nat.odd _); simpl; lia. }
    destruct (Z.ltb_spec key (get 0%Z v (Nat.div2 (from + to)))); apply IH; try (assumption || lia).
    intros j [= <-]; assumption.
Qed.

(* A slice holds the entries from its first position, short of its last. *)
Lemma slice_holds {A} (default : A) v : forall from to k, (from <= k < to)%nat -> (k < length v)%nat ->
  In (get default v k) (slice v from to).
Proof.
  unfold slice, get.
  induction v as [|a v IH]; intros from [|to] k Range Hk; simpl in *; try lia.
  destruct from, k; simpl; [auto|right; apply (IH O); lia|lia|apply IH; lia].
Qed.

(* The sum of the first k entries. *)
Lemma add_first_real v k : IZR (add_all (firstn k v)) = sum k (fun j => IZR (get 0%Z v j)).
Proof.
  rewrite <- sum_of_tabulate.
  f_equal.
  unfold add_all, tabulate.
  revert v.
  induction k as [|k IH]; intros v; [reflexivity|].
  cbn [seq map sum_of fold_right].
  rewrite <- seq_shift, map_map.
  destruct v as [|a v].
  - specialize (IH nil).
    rewrite firstn_nil in IH.
    rewrite (map_ext _ (get 0%Z nil)) by (intros []; reflexivity).
    exact IH.
  - simpl.
    rewrite IH; reflexivity.
Qed.

(* That is entry k of the running sums. *)
Lemma running_sums_real v k : (k <= length v)%nat ->
  IZR (get 0%Z (running_sums v) k) = sum k (fun j => IZR (get 0%Z v j)).
Proof.
  intros Hk.
  unfold running_sums.
  rewrite get_tabulate by lia.
  apply add_first_real.
Qed.

(* The sum of a whole list. *)
Lemma add_all_real v : IZR (add_all v) = sum (length v) (fun j => IZR (get 0%Z v j)).
Proof. rewrite <- add_first_real, firstn_all; reflexivity. Qed.
