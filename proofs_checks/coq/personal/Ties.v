(* The influence between two agents in both directions. A network lists it only at its target, so hints list it at
   both ends, and each entry says where the other end has it. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.network.NetworkSpec.
From Pricecert.checker Require Import Primitives Reflect.
Open Scope bool_scope.

(* What an agent gains from [partner], and what the partner gains from it, both times a common scale.
   The partner's own list has this tie at the position [mirror]. *)
Record tie := { partner : nat; inward : Z; outward : Z; mirror : nat }.
Definition no_tie := {| partner := 0; inward := 0; outward := 0; mirror := 0 |}.
Definition ties_of (ties : list (list tie)) i := get nil ties i.

(* Each partner is later than the one before, so none is listed twice. *)
Definition in_order (own : list tie) :=
  all_below (fun k => Nat.eqb k 0 || Nat.ltb (partner (get no_tie own (k - 1))) (partner (get no_tie own k))) (length own).

Definition is_mirrored (ties : list (list tie)) (i : nat) (t : tie) :=
  Nat.ltb (partner t) (length ties) && Nat.ltb (mirror t) (length (ties_of ties (partner t))) &&
  let other := get no_tie (ties_of ties (partner t)) (mirror t) in
  Nat.eqb (partner other) i && (inward other =? outward t)%Z.

Definition is_source (scale : Z) (source : Z * Q) (t : tie) :=
  (fst source =? Z.of_nat (partner t))%Z &&
  (numerator (snd source) * scale =? inward t * denominator (snd source))%Z.

(* The ties with an inward weight are the agent's sources with a weight, in the same order. *)
Definition lists_sources (scale : Z) (sources : list (Z * Q)) (own : list tie) :=
  let stated := filter (fun source => negb (numerator (snd source) =? 0)%Z) sources in
  let listed := filter (fun t => negb (inward t =? 0)%Z) own in
  Nat.eqb (length stated) (length listed) &&
  forallb (fun pair => is_source scale (fst pair) (snd pair)) (combine stated listed).

Definition are_ties_of (N : network) (scale : Z) (ties : list (list tie)) :=
  (0 <? scale)%Z && Nat.eqb (length ties) (length N) &&
  all_below (fun i => let own := ties_of ties i in
    in_order own && forallb (fun t => is_mirrored ties i t) own && lists_sources scale (heard (get nobody N i)) own)
    (length N).

Open Scope R_scope.

(* The sum of f over the ties with the agent j. *)
Definition with_partner (own : list tie) (f : tie -> R) (j : nat) :=
  fold_right (fun t total => if Nat.eqb (partner t) j then f t + total else total) 0 own.

(* An ordered list has no partner twice. *)
Lemma in_order_distinct own : in_order own = true -> NoDup (map partner own).
Proof.
  unfold in_order; rewrite all_below_true; intros Next.
  assert (Rising : forall b a, (a < b < length own)%nat -> (partner (nth a own no_tie) < partner (nth b own no_tie))%nat).
  { induction b as [|b IH]; intros a Range; [lia|].
    specialize (Next (S b) (proj2 Range)); simpl in Next; rewrite Nat.sub_0_r in Next.
    apply Nat.ltb_lt in Next; unfold get in Next.
    destruct (Nat.eq_dec a b) as [->|]; [assumption|specialize (IH a); lia]. }
  apply (NoDup_nth _ (partner no_tie)); intros a b; rewrite map_length, !map_nth; intros Ha Hb Same.
  generalize (Rising a b) (Rising b a); lia.
Qed.

(* With no partner twice, there is one tie with j or none. *)
Lemma one_tie_or_none own j : NoDup (map partner own) ->
  (exists t, In t own /\ partner t = j /\ forall f, with_partner own f j = f t) \/
  (~ In j (map partner own) /\ forall f, with_partner own f j = 0).
Proof.
  induction own as [|t own IH]; simpl; intros Distinct; [auto|].
  apply NoDup_cons_iff in Distinct as [First Rest].
  destruct (IH Rest) as [(u & Listed & Partner & Sum)|[Absent Sum]], (Nat.eqb_spec (partner t) j) as [Same|Other].
  - destruct First; rewrite Same, <- Partner; apply in_map, Listed.
  - left; exists u; auto.
  - left; exists t; repeat split; auto.
    intros f; rewrite Sum; ring.
  - right; tauto.
Qed.

(* Adding up by partner adds up all ties. *)
Lemma sum_with_partner n own (f : tie -> Z) : (forall t, In t own -> (partner t < n)%nat) ->
  sum n (with_partner own (fun t => IZR (f t))) = IZR (sum_of f own).
Proof.
  induction own as [|t own IH]; intros Range; [apply sum_zero; reflexivity|].
  simpl sum_of; rewrite plus_IZR, <- IH by (simpl in Range; auto).
  replace (IZR (f t)) with (sum n (fun j => if Nat.eqb (partner t) j then IZR (f t) else 0)).
  - rewrite <- sum_plus; apply sum_ext; intros j _; simpl; destruct Nat.eqb; ring.
  - rewrite (sum_single n _ (partner t)); [rewrite Nat.eqb_refl; reflexivity|simpl in Range; auto|].
    intros j _ Other; destruct (Nat.eqb_spec (partner t) j); congruence.
Qed.

(* The inward weights are those of the sources. *)
Lemma lists_sources_sound scale sources own j : lists_sources scale sources own = true ->
  IZR scale * Q2R (amount_at j sources) = with_partner own (fun t => IZR (inward t)) j.
Proof.
  unfold lists_sources; set (stated := filter _ sources); set (listed := filter _ own).
  assert (Stated : Q2R (amount_at j sources) = Q2R (amount_at j stated)).
  { unfold stated; clear; induction sources as [|[k w] sources IH]; simpl; [reflexivity|].
    destruct (Z.eqb_spec (numerator w) 0) as [Zero|]; simpl; destruct (k =? _)%Z; rewrite ?Q2R_plus, IH; try ring.
    generalize (numerator_real w) (IZR_lt _ _ (denominator_positive w)); rewrite Zero; nra. }
  assert (Listed : with_partner own (fun t => IZR (inward t)) j = with_partner listed (fun t => IZR (inward t)) j).
  { unfold listed; clear; induction own as [|t own IH]; simpl; [reflexivity|].
    destruct (Z.eqb_spec (inward t) 0) as [->|]; simpl; destruct Nat.eqb; rewrite IH; ring. }
  rewrite Stated, Listed, andb_true_iff, Nat.eqb_eq; clear; clearbody stated listed; revert listed.
  induction stated as [|[k w] stated IH]; intros [|t listed] [Length Pairs]; try discriminate; simpl in *.
  - rewrite Q2R_zero; ring.
  - unfold is_source in Pairs at 1; simpl in Pairs; autorewrite with tests in Pairs.
    destruct Pairs as [[-> Weight] Rest]; rewrite <- IH by auto.
    apply (f_equal IZR) in Weight; rewrite !mult_IZR, numerator_real in Weight.
    generalize (IZR_lt _ _ (denominator_positive w)); intros Positive.
    destruct (Nat.eqb_spec (partner t) j), (Z.eqb_spec (Z.of_nat (partner t)) (Z.of_nat j)); try lia; [|ring].
    rewrite Q2R_plus; nra.
Qed.

Section Checked.
Variables (N : network) (scale : Z) (ties : list (list tie)).
Hypothesis Checked : are_ties_of N scale ties = true.
Let n := length N.
Let weight_times_scale j i := IZR scale * weight (game_of N) j i.

Lemma scale_positive : 0 < IZR scale.
Proof. unfold are_ties_of in Checked; autorewrite with tests in Checked; apply IZR_lt, Checked. Qed.

(* Each list has no partner twice, holds the agent's sources, and is mirrored. *)
Lemma own_ties i : (i < n)%nat -> NoDup (map partner (ties_of ties i)) /\
  (forall j, weight_times_scale j i = with_partner (ties_of ties i) (fun t => IZR (inward t)) j) /\
  forall t, In t (ties_of ties i) -> (partner t < n)%nat /\
    exists u, In u (ties_of ties (partner t)) /\ partner u = i /\ inward u = outward t.
Proof.
  intros Hi; unfold are_ties_of in Checked; rewrite !andb_true_iff, Nat.eqb_eq, all_below_true in Checked.
  destruct Checked as [[_ Length] Each]; specialize (Each i Hi); cbv zeta in Each.
  rewrite !andb_true_iff, forallb_forall in Each; destruct Each as [[Ordered Mirrored] Sources].
  split; [apply in_order_distinct, Ordered|split].
  - intros j; apply lists_sources_sound, Sources.
  - intros t Listed; specialize (Mirrored t Listed); unfold is_mirrored in Mirrored; cbv zeta in Mirrored.
    autorewrite with tests in Mirrored; rewrite Nat.eqb_eq, Length in Mirrored.
    destruct Mirrored as [[Range Position] Other]; split; [exact Range|].
    eexists; split; [apply nth_In, Position|exact Other].
Qed.

(* So a sum over an agent's ties is a sum over all agents, of any function of the two weights that is 0 at 0. *)
Theorem sum_over_ties i (f : tie -> Z) (term : nat -> R -> R -> R) : (i < n)%nat -> (forall j, term j 0 0 = 0) ->
  (forall t, IZR (f t) = term (partner t) (IZR (inward t)) (IZR (outward t))) ->
  IZR (sum_of f (ties_of ties i)) = sum n (fun j => term j (weight_times_scale j i) (weight_times_scale i j)).
Proof.
  intros Hi Zero Term; destruct (own_ties i Hi) as (Distinct & Inward & Mirrored).
  rewrite <- (sum_with_partner n) by apply Mirrored.
  apply sum_ext; intros j Hj; destruct (own_ties j Hj) as (DistinctThere & InwardThere & MirroredThere).
  rewrite Inward, InwardThere.
  destruct (one_tie_or_none _ j Distinct) as [(t & Listed & <- & Sum)|[Absent Sum]]; rewrite !Sum.
  - destruct (Mirrored t Listed) as (_ & u & There & <- & Outward).
    destruct (one_tie_or_none _ (partner u) DistinctThere) as [(v & ThereToo & Same & ->)|[[] _]]; [|apply in_map, There].
    replace v with u; [rewrite Outward; apply Term|].
    clear - DistinctThere There ThereToo Same; induction (ties_of ties (partner t)) as [|x rest IH]; [destruct There|].
    apply NoDup_cons_iff in DistinctThere as [First Rest].
    destruct There as [->|There], ThereToo as [->|ThereToo]; auto; destruct First.
    + rewrite <- Same; apply in_map, ThereToo.
    + rewrite Same; apply in_map, There.
  - destruct (one_tie_or_none _ i DistinctThere) as [(v & There & <- & _)|[_ ->]]; [|auto].
    destruct (MirroredThere v There) as (_ & u & Here & <- & _).
    destruct Absent; apply in_map, Here.
Qed.
End Checked.
