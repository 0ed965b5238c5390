(* Section 3.2: an extreme equilibrium is piecewise linear in the price, in at most 2n + 1 pieces. *)
Require Import Reals Lra Lia.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack Pricecert.Extremes.
Require Import Pricecert.paper.Finite Pricecert.paper.Limits Pricecert.paper.Model Pricecert.paper.Terms.
Require Import Pricecert.paper.Order.
Open Scope R_scope.

(* The structure moves only one way. *)
Lemma structure_monotone x y : x <= y -> (structure x <= structure y <= 2)%nat.
Proof. unfold structure. repeat (destruct Rle_dec || destruct Rlt_dec); lia || lra. Qed.

(* How many changes of structure lead from 0 to q. *)
Fixpoint changes m (q : nat -> R) : nat := match m with O => 0 | S i => changes i q + structure (q i) end.

(* That count rises with q, to at most 2m, and stands still only if the structure does. *)
Lemma changes_monotone m x y : (forall i, (i < m)%nat -> x i <= y i) ->
  (changes m x <= changes m y <= 2 * m)%nat /\
  (changes m x = changes m y -> forall i, (i < m)%nat -> structure (x i) = structure (y i)).
Proof.
  induction m as [|m IH]; intros order; simpl; [split; intros; lia|].
  destruct IH as (counts & still); [auto|].
  pose proof (structure_monotone _ _ (order m (le_n _))).
  split; [lia|]. intros equal i Hi.
  destruct (Nat.eq_dec i m) as [-> | other]; [|apply still]; lia.
Qed.

(* The count, if all agents have one structure. *)
Lemma changes_flat m q c : (forall i, (i < m)%nat -> structure (q i) = c) -> changes m q = (m * c)%nat.
Proof.
  induction m as [|m IH]; intros each; simpl; [reflexivity|].
  rewrite IH, each; auto with arith.
Qed.

(* Two responses of one structure fall under the same case of the median. *)
Lemma same_case w u u' r r' : responds w u r -> responds w u' r' -> structure r = structure r' ->
  (r = 0 /\ r' = 0 /\ u <= 0 /\ u' <= 0 /\ u < w /\ u' < w) \/
  (0 < r < 1 /\ 0 < r' < 1 /\ u = w * r /\ u' = w * r' /\ 0 < w) \/
  (r = 1 /\ r' = 1 /\ w <= u /\ w <= u').
Proof. unfold responds, structure. repeat (destruct Rle_dec || destruct Rlt_dec); easy || lra. Qed.

Section Pieces.
Context {M : model}.

(** * Between two prices of one structure *)

(* Utility is linear along a segment of prices and vectors. *)
Lemma utility_mix l t t' x y i :
  utility (flat (t + l * (t' - t))) (mix l x y) i = (1 - l) * utility (flat t) x i + l * utility (flat t') y i.
Proof. unfold utility, influence, flat. rewrite sum_mix. ring. Qed.

(* The segment between two equilibria of one structure consists of equilibria of that structure. *)
Lemma segment_equilibrium l t t' x y :
  0 <= l <= 1 -> equilibrium G (flat t) x -> equilibrium G (flat t') y -> same_structure x y ->
  equilibrium G (flat (t + l * (t' - t))) (mix l x y).
Proof.
  intros share Hx Hy agree i Hi. apply f_is; [assumption|]. rewrite utility_mix. unfold mix.
  destruct (same_case _ _ _ _ _ (equilibrium_responds _ _ i Hx Hi) (equilibrium_responds _ _ i Hy Hi) (agree i Hi))
    as [(-> & -> & ?) | [(? & ? & -> & -> & ?) | (-> & -> & ?)]].
  - left. destruct (Req_dec l 0); nra.
  - right. left. destruct (Req_dec l 0); nra.
  - right. right. nra.
Qed.

(* If the extreme equilibrium z fell short of such a segment's point v, then moving an end x of the segment
   by z - v would give a barrier. *)
Lemma shifted_barrier s p p' x v z :
  equilibrium G p x -> equilibrium G p' v -> equilibrium G p' z -> same_structure x v -> same_structure x z ->
  before s G z v -> before s G v x ->
  let y i := x i + 1 * (z i + -1 * v i) in box G y /\ before s G (f p y) y.
Proof.
  intros Hx Hv Hz like_v like_z short ahead y.
  enough (each : forall i, (i < n)%nat -> 0 <= y i <= 1 /\ sign s * f p y i <= sign s * y i).
  { split; intros i Hi; now apply each. }
  intros i Hi.
  assert (moved : utility p y i = utility p x i + utility p' z i - utility p' v i).
  { unfold utility, y. rewrite !influence_linear. ring. }
  assert (less : sign s * utility p' z i <= sign s * utility p' v i).
  { pose proof (influence_before s G z v i is_nonnegative Hi short). unfold utility. lra. }
  specialize (short i Hi). specialize (ahead i Hi).
  pose proof (equilibrium_responds _ _ i Hx Hi) as Rx.
  pose proof (same_case _ _ _ _ _ Rx (equilibrium_responds _ _ i Hv Hi) (like_v i Hi)) as with_v.
  pose proof (same_case _ _ _ _ _ Rx (equilibrium_responds _ _ i Hz Hi) (like_z i Hi)) as with_z.
  pose proof (f_range p y i Hi) as range.
  assert (stays : responds (width i) (utility p y i) (y i) -> sign s * f p y i <= sign s * y i).
  { intros <-%f_is; [lra | assumption]. }
  assert (value : y i = x i + z i - v i) by (unfold y; ring).
  clearbody y. clear Rx. rewrite moved, value in *. unfold responds in stays.
  destruct with_v as [| []], with_z as [| []]; try lra.
  all: destruct s; simpl in *; lra.
Qed.

(* Between two prices of one structure, the extreme equilibrium is on the line. *)
Lemma on_the_line s t t' l : t <= t' -> 0 <= l <= 1 -> same_structure (curve s t) (curve s t') ->
  same (curve s (t + l * (t' - t))) (mix l (curve s t) (curve s t')).
Proof.
  intros order share agree.
  set (x := curve s t) in *. set (x' := curve s t') in *.
  set (v := mix l x x'). set (z := curve s (t + l * (t' - t))).
  pose proof (segment_equilibrium l t t' x x' share (Q_equilibrium _ _) (Q_equilibrium _ _) agree) as Hv.
  assert (short : before s G z v) by now apply (extreme_before s G (flat (t + l * (t' - t)))); [apply Q_extreme|].
  assert (v_between : forall i, (i < n)%nat -> x' i <= v i <= x i).
  { intros i Hi%(curve_falls s t t' order). fold x x' in Hi. unfold v, mix. nra. }
  assert (z_between : forall i, (i < n)%nat -> x' i <= z i <= x i).
  { intros i Hi. split; apply curve_falls; auto; nra. }
  set (end_price := if s then t else t').
  assert (alike : forall y, (forall i, (i < n)%nat -> x' i <= y i <= x i) -> same_structure (curve s end_price) y).
  { intros y between i Hi. specialize (agree i Hi).
    destruct (between i Hi) as (?%structure_monotone & ?%structure_monotone).
    destruct s; simpl in end_price; subst end_price x x'; lia. }
  destruct (shifted_barrier s (flat end_price) _ (curve s end_price) v z (Q_equilibrium _ _) Hv)
    as (range & stays); auto.
  - apply Q_equilibrium.
  - intros i Hi%v_between. destruct s; simpl; subst end_price x x'; lra.
  - intros i Hi. pose proof (Q_barrier s _ _ range stays i Hi) as passed. specialize (short i Hi).
    destruct s; simpl in *; lra.
Qed.

(** * The threshold prices *)

(* How many changes of structure have happened once the price has fallen to t. *)
Definition rank s t := changes n (curve s t).

(* The rank falls as the price rises. *)
Lemma rank_falls s t t' : t <= t' -> (rank s t' <= rank s t)%nat.
Proof. intros order. now apply changes_monotone, curve_falls. Qed.

(* Two prices of one rank have one structure. *)
Lemma rank_structure s t t' : rank s t = rank s t' -> same_structure (curve s t) (curve s t').
Proof.
  intros equal i Hi. destruct (Rle_or_lt t t') as [order | order%Rlt_le]; [symmetry|].
  all: apply (changes_monotone n); auto; now apply curve_falls.
Qed.

(* Above some price nobody buys. *)
Lemma nobody_buys s : exists top, forall t, top < t -> same (curve s t) (flat 0).
Proof.
  destruct (bounded_above n (fun i => high G i + influence G (flat 1) i)) as (top & most).
  exists top. intros t dear i Hi. apply out_of_reach; [assumption|].
  specialize (most i Hi). unfold flat at 2. lra.
Qed.

(* At some price everybody does. *)
Lemma everybody_buys s : exists t, same (curve s t) (flat 1).
Proof.
  destruct (bounded_above n (fun i => - low G i)) as (most & bound).
  exists (- most). intros i Hi. specialize (bound i Hi).
  assert (0 <= influence G (curve s (- most)) i).
  { apply influence_nonnegative; [assumption|]. intros j Hj. now apply Q_range. }
  destruct (equilibrium_responds _ _ i (Q_equilibrium s (flat (- most))) Hi) as [| []].
  all: unfold utility, width, flat in *; nra.
Qed.

(* p_k is the supremum of the prices at which k changes have happened. *)
Lemma rank_thresholds s : exists p,
  (forall k, (0 < k < 2 * n)%nat -> p (S k) <= p k) /\ forall k t, (k <= 2 * n)%nat -> inside p k t -> rank s t = k.
Proof.
  destruct (nobody_buys s) as (top & nobody), (everybody_buys s) as (bottom & everybody).
  destruct (finite_choice (2 * n) (fun k => is_lub (fun t => (k < rank s t)%nat))) as (p & supremum).
  - intros k Hk. destruct (completeness (fun t => (k < rank s t)%nat)) as (v & Hv); [| |now exists v].
    + exists top. intros t changed. apply Rnot_lt_le. intros dear.
      unfold rank in changed. rewrite (changes_flat _ _ 0) in changed; [lia|].
      intros i Hi. rewrite nobody by assumption. unfold structure, flat. destruct Rle_dec; [easy | lra].
    + exists bottom. unfold rank. rewrite (changes_flat _ _ 2); [lia|].
      intros i Hi. rewrite everybody by assumption. unfold structure, flat.
      destruct (Rle_dec 1 0), (Rlt_dec 1 1); easy || lra.
  - exists (fun k => p (pred k)). split.
    + intros k Hk. apply supremum; [simpl pred; lia|].
      intros t changed. apply (supremum (pred k)); simpl pred in *; lia.
    + intros k t Hk (over & under). simpl pred in over.
      assert (rank s t <= 2 * n)%nat by (apply (changes_monotone n (curve s t)); intros; apply Rle_refl).
      destruct (Nat.lt_total (rank s t) k) as [fewer | [| more]]; [exfalso | assumption | exfalso].
      * apply (Rlt_not_le _ _ (under ltac:(lia))), supremum; [lia|].
        intros t' changed. destruct (Rle_or_lt t t') as [late%(rank_falls s) |]; [lia | lra].
      * apply (Rlt_not_le _ _ (over ltac:(lia))), supremum; [lia | assumption].
Qed.

(* Three prices of one rank give three points of one line. *)
Lemma collinear s t1 t2 t3 i : (i < n)%nat -> t1 <= t2 <= t3 -> rank s t1 = rank s t3 ->
  (t3 - t1) * (curve s t2 i - curve s t1 i) = (t2 - t1) * (curve s t3 i - curve s t1 i).
Proof.
  intros Hi order agree%rank_structure.
  destruct (Req_dec t1 t3) as [<- | apart]; [replace t2 with t1 by lra; ring|].
  set (l := (t2 - t1) / (t3 - t1)).
  assert (position : t2 = t1 + l * (t3 - t1)) by (unfold l; field; lra).
  clearbody l. subst t2.
  rewrite on_the_line; [unfold mix; ring | lra | nra | assumption..].
Qed.

(* A piece is empty, or has two points. *)
Lemma two_points p k : (forall t, ~ inside p k t) \/ exists t1 t2, t1 < t2 /\ inside p k t1 /\ inside p k t2.
Proof.
  unfold inside.
  destruct (Nat.lt_ge_cases k (2 * n)) as [has_low | no_low]; [destruct k|].
  - right. exists (p 1%nat + 1), (p 1%nat + 2). repeat split; lia || lra.
  - destruct (Rle_or_lt (p (S k)) (p (S (S k)))) as [empty | gap].
    + left. intros t (over & under). specialize (over has_low). specialize (under ltac:(lia)). lra.
    + right. exists ((p (S k) + 2 * p (S (S k))) / 3), ((2 * p (S k) + p (S (S k))) / 3). repeat split; lra.
  - right. exists (p k - 2), (p k - 1). repeat split; lia || lra.
Qed.

(* Both extreme equilibria have such thresholds. Fixed valuations are included. *)
Theorem thresholds_exist s : exists p, thresholds s p.
Proof.
  destruct (rank_thresholds s) as (p & sorted & ranks).
  assert (one_rank : forall k t t', (k <= 2 * n)%nat -> inside p k t -> inside p k t' -> rank s t = rank s t').
  { intros k t t' Hk Ht Ht'. now rewrite (ranks k t), (ranks k t'). }
  exists p. repeat split; eauto using rank_structure.
  - intros t Ht%ranks i Hi; [|lia].
    destruct (changes_monotone n (flat 0) (curve s t)) as (counts & still); [intros; now apply Q_range|].
    unfold rank in Ht. specialize (still ltac:(lia) i Hi). pose proof (Q_range s (flat t) i Hi).
    revert still. unfold structure. change (flat 0 i) with 0.
    repeat (destruct Rle_dec || destruct Rlt_dec); easy || lra.
  - destruct (two_points p k) as [empty | (t1 & t2 & apart & H1 & H2)].
    + exists (flat 0), (flat 0). now intros t Ht%empty.
    + set (beta i := (curve s t2 i - curve s t1 i) / (t2 - t1)).
      exists (fun i => curve s t1 i - beta i * t1), beta. intros t Ht i Hi.
      apply (Rmult_eq_reg_l (t2 - t1)); [|lra].
      replace ((t2 - t1) * (curve s t1 i - beta i * t1 + beta i * t))
        with ((t2 - t1) * curve s t1 i + (t - t1) * (curve s t2 i - curve s t1 i)) by (unfold beta; field; lra).
      destruct (Rle_or_lt t t1); [|destruct (Rle_or_lt t t2)].
      * pose proof (collinear s t t1 t2 i Hi ltac:(lra) ltac:(eauto)). lra.
      * pose proof (collinear s t1 t t2 i Hi ltac:(lra) ltac:(eauto)). lra.
      * pose proof (collinear s t1 t2 t i Hi ltac:(lra) ltac:(eauto)). lra.
Qed.

(** * The pieces *)

(* The 2n + 1 pieces cover all prices. *)
Lemma pieces_cover p t : exists k, (k <= 2 * n)%nat /\ on_piece p k t.
Proof.
  unfold on_piece. induction (2 * n)%nat as [|m (k & Hk & over & under)].
  - exists O. repeat split; lia.
  - destruct (Nat.eq_dec k m) as [-> | earlier]; [destruct (Rle_or_lt (p (S m)) t)|].
    + exists m. auto.
    + exists (S m). repeat split; auto; lia.
    + exists k. repeat split; auto. intros _. apply over. lia.
Qed.

(* Section 3.2. By Lemma 2.7(d), each line of the pessimistic equilibrium also holds at its piece's lower end. *)
Theorem section_3_2 : positive_widths -> exists p,
  thresholds Pessimistic p /\
  (forall t, exists k, (k <= 2 * n)%nat /\ on_piece p k t) /\
  forall k, (k <= 2 * n)%nat ->
    exists alpha beta, forall t, on_piece p k t -> same (curve Pessimistic t) (fun i => alpha i + beta i * t).
Proof.
  intros widths. destruct (thresholds_exist Pessimistic) as (p & Hp).
  exists p. split; [assumption|]. split; [apply pieces_cover|].
  intros k Hk. destruct Hp as (_ & _ & pieces). destruct (pieces k Hk) as (_ & alpha & beta & line).
  exists alpha, beta. intros t (over & under) i Hi.
  assert (exists hi, t < hi /\ forall x, t < x < hi -> inside p k x) as (hi & gap & above).
  { destruct k; [exists (t + 1) | exists (p (S k))]; (split; [lra || apply under; lia|]).
    all: intros x Hx; split; [intros low%over; lra | lia || lra]. }
  destruct (lemma_2_7d widths t i Hi) as (continuous & _).
  pose proof (line_limit (alpha i) (beta i) (fun _ => True) t) as straight.
  apply Rle_antisym; eapply (limit_le _ _ _ _ _ _ t t hi); try eassumption; auto.
  all: intros x Hx; simpl; rewrite (line x (above x Hx) i Hi); repeat split; lra.
Qed.

End Pieces.
