(* Appendix D, corrected: with two prices, an example on 2h agents has 3 * 2^h - 2 structures. *)
Require Import Reals List FinFun Lra Lia Bool.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Extremes.
Require Pricecert.paper.Statements.
Import ListNotations.
Open Scope R_scope.

Definition worth i := 2 ^ (i / 2).
Definition link j i := if (i / 2 <? j / 2) && xorb (Nat.even j) (Nat.even i) then worth j else 0.
Definition example h := {| size := 2 * h; low := worth; high := worth; weight := link |}.
Definition two_prices (p1 p2 : R) i := if Nat.even i then p1 else p2.

(** * The equilibrium *)

Definition buys (value price : R) := if Rle_dec price value then 1 else 0.

(* The last pair feels nobody. Each of it who buys lowers the other group's price for the rest. The list starts with
   the last agent. *)
Fixpoint buyers h p1 p2 :=
  match h with
  | O => []
  | S k => buys (2 ^ k) p2 :: buys (2 ^ k) p1 :: buyers k (p1 - 2 ^ k * buys (2 ^ k) p2) (p2 - 2 ^ k * buys (2 ^ k) p1)
  end.

(* The two agents of the pair k. *)
Lemma pair_members k :
  (2 * k / 2 = k /\ S (2 * k) / 2 = k)%nat /\ Nat.even (2 * k) = true /\ Nat.even (S (2 * k)) = false.
Proof.
  rewrite Nat.even_succ, Nat.odd_mul, Nat.even_mul. repeat split; symmetry.
  - apply (Nat.div_unique _ _ _ 0); lia.
  - apply (Nat.div_unique _ _ _ 1); lia.
Qed.

(* An agent of a fixed value buys if the price, less the influence, is at most that value. *)
Lemma fixed_response h p q i : best_response (example h) p q i = buys (worth i) (p i - influence (example h) q i).
Proof. unfold best_response, buys. cbn [low high example]. destruct Req_EM_T; [repeat destruct Rle_dec|]; lra. Qed.

(* The last pair decides alone. *)
Lemma last_pair k p q i : equilibrium (example (S k)) p q -> (i / 2 = k)%nat -> (i < 2 * S k)%nat ->
  q i = buys (2 ^ k) (p i).
Proof.
  intros fixed member Hi. rewrite (fixed i Hi), fixed_response. unfold worth, influence.
  rewrite member, sum_zero.
  - now rewrite Rminus_0_r.
  - intros j earlier%Nat.div_lt_upper_bound; [|easy]. cbn [weight example].
    unfold link.
    rewrite (proj2 (Nat.ltb_ge _ _)) by lia. apply Rmult_0_l.
Qed.

(* The others play the smaller example, at lower prices. *)
Lemma earlier_pairs k p1 p2 q : equilibrium (example (S k)) (two_prices p1 p2) q ->
  equilibrium (example k) (two_prices (p1 - 2 ^ k * q (S (2 * k))) (p2 - 2 ^ k * q (2 * k)%nat)) q.
Proof.
  intros fixed i Hi. cbn [size example] in Hi.
  rewrite (fixed i), !fixed_response by (cbn [size example]; lia). f_equal.
  unfold influence. cbn [size weight example].
  replace (2 * S k)%nat with (S (S (2 * k))) by lia. cbn [sum].
  unfold link at 2 3, worth, two_prices. destruct (pair_members k) as ((-> & ->) & -> & ->).
  rewrite (proj2 (Nat.ltb_lt _ _)) by now apply Nat.div_lt_upper_bound.
  destruct (Nat.even i); cbn [andb xorb]; ring.
Qed.

(* So there is only one equilibrium. *)
Lemma only_equilibrium h q : forall p1 p2, equilibrium (example h) (two_prices p1 p2) q ->
  map q (seq 0 (2 * h)) = rev (buyers h p1 p2).
Proof.
  induction h as [|k IH]; intros p1 p2 fixed; [reflexivity|].
  replace (2 * S k)%nat with (S (S (2 * k))) by lia.
  rewrite !seq_S, !map_app, (IH _ _ (earlier_pairs k p1 p2 q fixed)). cbn [map Nat.add].
  destruct (pair_members k) as ((first & second) & even & odd).
  rewrite !(last_pair k _ q _ fixed) by (assumption || lia). unfold two_prices.
  now rewrite even, odd.
Qed.

(** * Counting *)

(* If both of the last pair buy then all do, and if neither does then nobody does. Otherwise the rest are free. *)
Fixpoint structures h :=
  match h with
  | O => [[]]
  | S k => (1 :: 1 :: repeat 1 (2 * k)) :: (0 :: 0 :: repeat 0 (2 * k)) ::
           map (fun rest => 0 :: 1 :: rest) (structures k) ++ map (fun rest => 1 :: 0 :: rest) (structures k)
  end.

(* Their number. *)
Lemma structures_count h : (length (structures h) + 2 = 3 * 2 ^ h)%nat.
Proof. induction h; cbn [structures length Nat.pow]; [|rewrite app_length, !map_length]; lia. Qed.

(* They differ. *)
Lemma structures_differ h : NoDup (structures h).
Proof.
  induction h as [|k IH]; cbn [structures]; [repeat constructor; easy|].
  assert (mixed : forall x rest, ~ In (x :: x :: rest)
    (map (fun rest => 0 :: 1 :: rest) (structures k) ++ map (fun rest => 1 :: 0 :: rest) (structures k))).
  { intros x rest [(? & [=] & _)%in_map_iff | (? & [=] & _)%in_map_iff]%in_app_or; lra. }
  constructor; [intros [[=] | ?%mixed]; [lra | assumption]|]. constructor; [apply mixed|].
  assert (second : NoDup (map (fun rest => 1 :: 0 :: rest) (structures k))).
  { apply Injective_map_NoDup; [now intros ? ? [=] | assumption]. }
  clear mixed. revert second.
  generalize (structures k) at 1 3 as others. intros others second.
  induction IH as [|rest more fresh _ rest_differ]; [assumption|]. constructor; [|assumption].
  intros [(? & [= ->] & ?)%in_map_iff | (? & [=] & _)%in_map_iff]%in_app_or; [easy | lra].
Qed.

(* At prices of 0 or less, all buy. *)
Lemma all_buy h : forall p1 p2, p1 <= 0 -> p2 <= 0 -> buyers h p1 p2 = repeat 1 (2 * h).
Proof.
  induction h as [|k IH]; intros p1 p2 free1 free2; [reflexivity|]. pose proof (pow_lt 2 k Rlt_0_2).
  replace (2 * S k)%nat with (S (S (2 * k))) by lia. cbn [buyers repeat].
  unfold buys.
  repeat destruct Rle_dec; try lra. now rewrite IH by lra.
Qed.

(* At prices of 2^h or more, nobody does. *)
Lemma none_buy h : forall p1 p2, 2 ^ h <= p1 -> 2 ^ h <= p2 -> buyers h p1 p2 = repeat 0 (2 * h).
Proof.
  induction h as [|k IH]; intros p1 p2 dear1 dear2; [reflexivity|]. pose proof (pow_lt 2 k Rlt_0_2).
  replace (2 * S k)%nat with (S (S (2 * k))) by lia. cbn [buyers repeat pow] in *.
  unfold buys.
  repeat destruct Rle_dec; try lra. now rewrite IH by lra.
Qed.

(* Any prices give one of the structures. *)
Lemma structures_complete h : forall p1 p2, In (buyers h p1 p2) (structures h).
Proof.
  induction h as [|k IH]; intros p1 p2; [now left|]. cbn [buyers structures].
  unfold buys. repeat destruct Rle_dec.
  - left. now rewrite all_buy by lra.
  - right. right. apply in_or_app. right. apply (in_map (fun rest => 1 :: 0 :: rest)), IH.
  - right. right. apply in_or_app. left. apply (in_map (fun rest => 0 :: 1 :: rest)), IH.
  - right. left. now rewrite none_buy by lra.
Qed.

(* Each of them occurs at prices up to 2^h. *)
Lemma structures_occur h : forall listed, In listed (structures h) ->
  exists p1 p2, 0 < p1 <= 2 ^ h /\ 0 < p2 <= 2 ^ h /\ buyers h p1 p2 = listed.
Proof.
  induction h as [|k IH]; intros listed; [intros [<- | []]; exists 1, 1; simpl; repeat split; lra|].
  pose proof (pow_lt 2 k Rlt_0_2). cbn [buyers structures pow].
  unfold buys.
  intros [<- | [<- | [mixed%in_map_iff | mixed%in_map_iff]%in_app_or]].
  - exists (2 ^ k), (2 ^ k). destruct Rle_dec; [|lra].
    rewrite all_buy by lra. repeat split; lra.
  - exists (2 * 2 ^ k), (2 * 2 ^ k). destruct Rle_dec; [lra|].
    rewrite none_buy by lra. repeat split; lra.
  - destruct mixed as (rest & <- & (p1 & p2 & ? & ? & <-)%IH). exists p1, (p2 + 2 ^ k).
    repeat destruct Rle_dec; repeat split; try lra. do 3 f_equal; ring.
  - destruct mixed as (rest & <- & (p1 & p2 & ? & ? & <-)%IH). exists (p1 + 2 ^ k), p2.
    repeat destruct Rle_dec; repeat split; try lra. do 3 f_equal; ring.
Qed.

(* Each agent buys or does not. *)
Lemma buyers_decide h : forall p1 p2, Forall (fun x => x = 0 \/ x = 1) (buyers h p1 p2).
Proof. induction h; intros; cbn [buyers]; repeat apply Forall_cons; auto; unfold buys; destruct Rle_dec; auto. Qed.

(* The example has a least equilibrium. *)
Lemma example_least h p : exists q, least (example h) p q.
Proof.
  apply (extreme_exists Pessimistic); [intros i _; apply Rle_refl|].
  intros j i _ _. cbn [weight example]. unfold link.
  destruct (_ && _); [apply pow_le|]; lra.
Qed.

(* Appendix D, corrected. *)
Theorem appendix_d : Statements.appendix_d_corrected.
Proof.
  intros h. exists (map (@rev R) (structures h)). repeat split.
  - apply Injective_map_NoDup; [|apply structures_differ].
    intros x x' reversed. now rewrite <- (rev_involutive x), reversed, rev_involutive.
  - rewrite map_length, <- structures_count. lia.
  - intros listed (reversed & <- & (p1 & p2 & _ & _ & <-)%structures_occur)%in_map_iff.
    apply Forall_rev, buyers_decide.
  - intros (reversed & <- & (p1 & p2 & ? & ? & <-)%structures_occur)%in_map_iff.
    destruct (example_least h (two_prices p1 p2)) as (q & is_least).
    exists p1, p2, q. split; [lra|].
    split; [lra|]. split; [exact is_least|].
    symmetry. apply only_equilibrium, is_least.
  - intros (p1 & p2 & q & _ & _ & (fixed & _) & ->). rewrite (only_equilibrium h q p1 p2 fixed).
    apply in_map, structures_complete.
Qed.
