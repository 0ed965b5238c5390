(* Choices among finitely many things. They need no axiom of choice and no excluded middle. *)
Require Import Reals List Lra Lia.
Open Scope R_scope.

(* Among the i < n with u i > 0, if there is one, some k has the least ratio x k / u k. *)
Lemma least_ratio n (x u : nat -> R) :
  (forall i, (i < n)%nat -> u i <= 0) \/
  exists k, (k < n)%nat /\ 0 < u k /\ forall i, (i < n)%nat -> 0 < u i -> x k / u k <= x i / u i.
Proof.
  induction n as [|n IH]; [left; lia|].
  assert (last : forall i, (i < S n)%nat -> (i < n)%nat \/ i = n) by lia.
  destruct IH as [none | (k & Hk & positive & best)], (Rlt_dec 0 (u n)) as [new | new].
  - right. exists n. repeat split; auto.
    intros i [Hi%none | ->]%last; lra.
  - left. intros i [Hi%none | ->]%last; lra.
  - right. destruct (Rle_dec (x k / u k) (x n / u n)).
    + exists k. repeat split; auto.
      intros i [Hi | ->]%last; auto.
    + exists n. repeat split; auto.
      intros i [Hi | ->]%last Ui; [specialize (best i Hi Ui)|]; lra.
  - right. exists k. repeat split; auto.
    intros i [Hi | ->]%last; [auto | lra].
Qed.

(* The multiples of u >= 0 that stay below x >= 0 have a last one, which touches x, unless u is 0. *)
Lemma contact n (x u : nat -> R) :
  (forall i, (i < n)%nat -> 0 <= x i) -> (forall i, (i < n)%nat -> 0 <= u i) ->
  (forall i, (i < n)%nat -> u i = 0) \/
  exists theta k, 0 <= theta /\ (k < n)%nat /\ 0 < u k /\ x k = theta * u k /\
    forall i, (i < n)%nat -> theta * u i <= x i.
Proof.
  intros Hx Hu.
  destruct (least_ratio n x u) as [none | (k & Hk & positive & best)].
  - left. intros i Hi. apply Rle_antisym; auto.
  - right. exists (x k / u k), k.
    assert (touch : x k = x k / u k * u k) by (field; lra).
    repeat split; auto.
    + specialize (Hx k Hk). nra.
    + intros i Hi. destruct (Hu i Hi) as [Hi' | <-].
      * assert (x i = x i / u i * u i) by (field; lra).
        specialize (best i Hi Hi'). nra.
      * specialize (Hx i Hi). lra.
Qed.

(* Finitely many numbers have an upper bound. *)
Lemma bounded_above n (x : nat -> R) : exists most, forall i, (i < n)%nat -> x i <= most.
Proof.
  induction n as [|n (most & IH)].
  - exists 0. lia.
  - exists (Rmax most (x n)). intros i Hi.
    destruct (Nat.eq_dec i n) as [-> | other]; [apply Rmax_r|].
    apply Rle_trans with most; [apply IH; lia | apply Rmax_l].
Qed.

Definition update {A} (x : nat -> A) k v i := if Nat.eq_dec i k then v else x i.

(* One choice for each g < k makes a vector. *)
Lemma finite_choice k (P : nat -> R -> Prop) :
  (forall g, (g < k)%nat -> exists v, P g v) -> exists x, forall g, (g < k)%nat -> P g (x g).
Proof.
  induction k as [|k IH]; intros each.
  - exists (fun _ => 0). lia.
  - destruct IH as (x & Hx); [auto|].
    destruct (each k) as (v & Hv); [lia|].
    exists (update x k v). intros g Hg. unfold update.
    destruct Nat.eq_dec as [-> | other]; [auto | apply Hx; lia].
Qed.

(* A function of k coordinates, each taken from a list that is not empty, has a maximum. *)
Lemma best_vector (first : R) rest k : forall F : (nat -> R) -> R,
  let allowed x := forall g, (g < k)%nat -> In (x g) (first :: rest) in
  (forall x y, (forall g, (g < k)%nat -> x g = y g) -> F x = F y) ->
  exists best, allowed best /\ forall x, allowed x -> F x <= F best.
Proof.
  induction k as [|k IH]; intros F allowed local.
  - exists (fun _ => first). split; [intros g; lia|].
    intros x _. apply Req_le, local. lia.
  - assert (given_last : forall v, In v (first :: rest) ->
      exists best, allowed best /\ forall x, allowed x -> x k = v -> F x <= F best).
    { intros v Hv. destruct (IH (fun x => F (update x k v))) as (best & Hbest & most).
      - intros x y same. apply local. intros g Hg. unfold update.
        destruct Nat.eq_dec; [auto | apply same; lia].
      - exists (update best k v). split.
        + intros g Hg. unfold update. destruct Nat.eq_dec; [auto | apply Hbest; lia].
        + intros x Hx <-. rewrite (local x (update x k (x k))); [auto|].
          intros g _. unfold update. destruct Nat.eq_dec; congruence. }
    assert (among : forall values, incl values (first :: rest) ->
      exists best, allowed best /\ forall x, allowed x -> In (x k) values -> F x <= F best).
    { induction values as [|v values more]; intros inside.
      - exists (fun _ => first). split; [now left | easy].
      - apply incl_cons_inv in inside as ((one & ? & Hone)%given_last & (other & ? & Hother)%more).
        destruct (Rle_dec (F one) (F other)); [exists other | exists one]; split; auto.
        all: intros x Hx [E%eq_sym%Hone | E%Hother]; auto; lra. }
    destruct (among _ (incl_refl _)) as (best & Hbest & most).
    exists best. split; auto.
Qed.
