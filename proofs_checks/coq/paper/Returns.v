(* How to show that a computation of Counted.v over the real numbers is defined, and what it returns. *)
Require Import Reals Lra Lia.
Require Import Pricecert.Spec Pricecert.paper.Counted.
Require Export Pricecert.paper.Terms.
Open Scope R_scope.

Definition returns {A} (m : counted A) (P : A -> Prop) := exists a, result m = Some a /\ P a.

(* What is returned has each weaker property. *)
Lemma returns_weaken {A} (m : counted A) (P P' : A -> Prop) : returns m P -> (forall a, P a -> P' a) -> returns m P'.
Proof. intros (a & defined & holds) weaker. exists a. auto. Qed.

(* A value returns itself. *)
Lemma returns_ret {A} (a : A) (P : A -> Prop) : P a -> returns (ret a) P.
Proof. now exists a. Qed.

(* So it does when it takes a step. *)
Lemma returns_step {A} (a : A) (P : A -> Prop) : P a -> returns (step a) P.
Proof. now exists a. Qed.

(* One computation after another. *)
Lemma returns_bind {A B} (m : counted A) (next : A -> counted B) P :
  returns m (fun a => returns (next a) P) -> returns (bind m next) P.
Proof. intros (a & defined & rest). unfold bind. now rewrite defined. Qed.

(* A loop keeps an invariant. *)
Lemma returns_loop {A} (invariant : nat -> A -> Prop) n start body (P : A -> Prop) :
  invariant O start ->
  (forall i state, (i < n)%nat -> invariant i state -> returns (body i state) (invariant (S i))) ->
  (forall state, invariant n state -> P state) ->
  returns (for_each n start body) P.
Proof.
  intros first kept. apply returns_weaken.
  induction n as [|n IH]; simpl; [now apply returns_ret|].
  apply returns_bind. eapply returns_weaken; [apply IH; auto|]. intros state holds.
  apply returns_bind. eapply returns_weaken; [apply kept; auto|]. intros last.
  apply returns_step.
Qed.

(* A table holds what its entries return. *)
Lemma returns_table {A} (fits : nat -> A -> Prop) n blank entry (P : (nat -> A) -> Prop) :
  (forall i, (i < n)%nat -> returns (entry i) (fits i)) ->
  (forall v, (forall i, (i < n)%nat -> fits i (v i)) -> P v) ->
  returns (table n blank entry) P.
Proof.
  intros each. apply (returns_loop (fun m v => forall i, (i < m)%nat -> fits i (v i))); [lia|].
  intros m v Hm done. apply returns_bind. eapply returns_weaken; [now apply each|].
  intros x fitting. apply returns_ret. intros i Hi.
  destruct (Nat.eqb_spec i m) as [-> | other]; [assumption | apply done; lia].
Qed.

(* A vector of the numbers h i. *)
Lemma returns_vector (h : nat -> R) n entry (P : (nat -> R) -> Prop) :
  (forall i, (i < n)%nat -> returns (entry i) (fun x : R => x = h i)) ->
  (forall v : nat -> R, (forall i, (i < n)%nat -> v i = h i) -> P v) ->
  returns (vector n entry) P.
Proof. apply (returns_table (fun i x => x = h i)). Qed.

(* A matrix of the numbers h i j. *)
Lemma returns_matrix (h : nat -> nat -> R) rows columns entry (P : (nat -> nat -> R) -> Prop) :
  (forall i j, (i < rows)%nat -> (j < columns)%nat -> returns (entry i j) (fun x : R => x = h i j)) ->
  (forall A : nat -> nat -> R, (forall i j, (i < rows)%nat -> (j < columns)%nat -> A i j = h i j) -> P A) ->
  returns (matrix rows columns entry) P.
Proof.
  intros each holds.
  apply (returns_table (fun i row => forall j, (j < columns)%nat -> row j = h i j)); [|auto].
  intros i Hi. apply (returns_vector (h i)); auto.
Qed.

(* An operation on two numbers. *)
Lemma returns_operate {A} (operation : R -> R -> A) (x x' : counted R) (P : A -> Prop) :
  returns x (fun a : R => returns x' (fun b : R => P (operation a b))) -> returns (operate operation x x') P.
Proof.
  intros first. apply returns_bind, (returns_weaken _ _ _ first). intros a second.
  apply returns_bind, (returns_weaken _ _ _ second). intros b. apply returns_step.
Qed.

(* A division needs a divisor other than 0. *)
Lemma returns_quotient (x x' : counted R) (P : R -> Prop) :
  returns x (fun a : R => returns x' (fun b : R => b <> 0 /\ P (a / b))) -> returns (quotient x x') P.
Proof.
  intros first. apply returns_bind, (returns_weaken _ _ _ first). intros a second.
  apply returns_bind, (returns_weaken _ _ _ second). intros b (nonzero & holds).
  simpl. destruct Req_EM_T; [easy | now apply returns_step].
Qed.

(* The two outcomes of a comparison. *)
Lemma less_cases (a b : R) (P : bool -> Prop) : (a < b -> P true) -> (b <= a -> P false) -> P (less a b).
Proof. simpl. destruct Rlt_dec; auto using Rnot_lt_le. Qed.

(* Those of a test for equality. *)
Lemma equal_cases (a b : R) (P : bool -> Prop) : (a = b -> P true) -> (a <> b -> P false) -> P (equal a b).
Proof. simpl. destruct Req_EM_T; auto. Qed.

(* A total is a sum. *)
Lemma returns_total (h : nat -> R) n term (P : R -> Prop) :
  (forall i, (i < n)%nat -> returns (term i) (fun x : R => x = h i)) -> P (sum n h) -> returns (total n term) P.
Proof.
  intros each holds. apply (returns_loop (fun m x => x = sum m h)); [reflexivity | | now intros x ->].
  intros i x Hi ->. apply returns_operate, returns_ret, (returns_weaken _ _ _ (each i Hi)).
  now intros x ->.
Qed.

(* Runs through straight-line code. It stops at a loop or a call. At a comparison it leaves the two cases, and at a
   division it leaves the divisor's condition unless lra proves that. *)
Ltac run :=
  cbn beta iota zeta delta [number zero one add subtract multiply divide real_numbers surely];
  lazymatch goal with
  | |- returns (bind _ _) _ => apply returns_bind; run
  | |- returns (ret _) _ => apply returns_ret; run
  | |- returns (known _) _ => apply returns_ret; run
  | |- returns (step _) _ => apply returns_step; run
  | |- returns (operate _ _ _) _ => apply returns_operate; run
  | |- returns (quotient _ _) _ => apply returns_quotient; run
  | |- returns (total _ _) _ => try (eapply returns_total; [intros ? ?; run; reflexivity | run])
  | |- _ <> 0 /\ _ => split; [try lra | run]
  | |- context [@less _ ?a ?b] => try (pattern (@less real_numbers a b); apply less_cases)
  | |- context [@equal _ ?a ?b] => try (pattern (@equal real_numbers a b); apply equal_cases)
  | |- _ => idtac
  end.

(* Runs a call, by the lemma that says what it returns. *)
Tactic Notation "call" uconstr(lemma) := eapply returns_weaken; [eapply lemma|].

(* The first that passes a test, if any does. *)
Lemma returns_first (passes fails : nat -> Prop) n test :
  (forall i, (i < n)%nat -> returns (test i) (fun b : bool => if b then passes i else fails i)) ->
  returns (first_with n test) (fun found => match found with
    | Some k => (k < n)%nat /\ passes k /\ forall i, (i < k)%nat -> fails i
    | None => forall i, (i < n)%nat -> fails i
    end).
Proof.
  intros each.
  apply (returns_loop (fun m found => match found with
    | Some k => (k < n)%nat /\ passes k /\ forall i, (i < k)%nat -> fails i
    | None => forall i, (i < m)%nat -> fails i
    end)); [lia | | auto].
  intros m [k|] Hm so_far; run; [assumption|].
  call (each m Hm). intros [] outcome; run; [auto|].
  intros i Hi. destruct (Nat.eq_dec i m) as [-> | other]; [assumption | apply so_far; lia].
Qed.

(* The least of the numbers h i, among the i that pass a test. *)
Lemma returns_argmin (passes : nat -> Prop) (h : nat -> R) n test value :
  (forall i, (i < n)%nat -> returns (test i) (fun b => b = true <-> passes i)) ->
  (forall i, (i < n)%nat -> passes i -> returns (value i) (fun x : R => x = h i)) ->
  (exists i, (i < n)%nat /\ passes i) ->
  returns (argmin n test value) (fun best => exists k, best = (k, h k) /\ (k < n)%nat /\ passes k /\
    forall i, (i < n)%nat -> passes i -> h k <= h i).
Proof.
  intros tests values (some & Hsome & passing). unfold argmin. run.
  apply (returns_loop (fun m best => match best with
    | Some best => exists k, best = (k, h k) /\ (k < n)%nat /\ passes k /\
        forall i, (i < m)%nat -> passes i -> h k <= h i
    | None => forall i, (i < m)%nat -> ~ passes i
    end)); [lia | |].
  - intros m best Hm so_far.
    assert (last : forall i, (i < S m)%nat -> (i < m)%nat \/ i = m) by lia.
    run. call (tests m Hm). intros [] (sound & complete); run.
    + specialize (sound eq_refl). call (values m Hm sound). intros x ->.
      destruct best as [best|]; [destruct so_far as (k & -> & Hk & passed & least)|]; run.
      * intros lower. run. exists m. repeat split; auto.
        intros i [Hi | ->]%last Pi; [specialize (least i Hi Pi)|]; lra.
      * intros higher. run. exists k. repeat split; auto.
        intros i [Hi | ->]%last; auto.
      * exists m. repeat split; auto.
        intros i [Hi%so_far | ->]%last; [easy | lra].
    + destruct best as [best|]; [destruct so_far as (k & -> & Hk & passed & least)|].
      * exists k. repeat split; auto.
        intros i [Hi | ->]%last; [auto | now intros ?%complete].
      * intros i [Hi | ->]%last; [auto | now intros ?%complete].
  - intros [best|] found; [now run | now destruct (found some)].
Qed.

(* The largest of a start and the numbers h i. *)
Lemma returns_largest (h : nat -> R) n (start : R) value :
  (forall i, (i < n)%nat -> returns (value i) (fun x : R => x = h i)) ->
  returns (largest n start value) (fun most : R =>
    start <= most /\ (forall i, (i < n)%nat -> h i <= most) /\ (most = start \/ exists k, (k < n)%nat /\ most = h k)).
Proof.
  intros values.
  apply (returns_loop (fun m (most : R) => start <= most /\ (forall i, (i < m)%nat -> h i <= most) /\
    (most = start \/ exists k, (k < n)%nat /\ most = h k))); [| |auto].
  - repeat split; [lra | lia | auto].
  - intros m most Hm (over_start & above & origin).
    assert (last : forall i, (i < S m)%nat -> (i < m)%nat \/ i = m) by lia.
    run. call (values m Hm). intros x ->. run; intros order; run.
    all: repeat split; eauto; try lra.
    all: intros i [Hi%above | ->]%last; lra.
Qed.
