(* Many vectors in one pass over the influences. An agent's entries are packed into one long integer, with a lane of
   bits for each vector. A worth is linear, so the worth of the packed vector holds each vector's worth in its lane. *)
Require Import List Bool ZArith Lia.
Require Import Pricecert.Spec.
From Pricecert.checker Require Import Primitives Reflect Rows.

(** * The code *)
Open Scope Z_scope.

Definition worth_of (r : row) (over : Z) (v : list Z) i :=
  best_value r * over - width r * get 0 v i + sum_of (fun e => snd e * get 0 v (fst e)) (sources r).
Definition all_worths S (over : Z) (v : list Z) := tabulate (fun i => worth_of (row_at S i) over v i) (count S).
(* If all agents are at x, no pass over the influences is needed. *)
Definition level_worth (r : row) (over x : Z) := best_value r * (over - x) + (fullest r - width r) * x.
Definition is_vector_of_shares S (over : Z) (v : list Z) :=
  (0 <? over) && Nat.eqb (length v) (count S) && forallb (fun x => is_share over x) v.

(* The worths of some vectors that are yet to come, each with its denominator. The last has the lowest lane. *)
Record forecast := { lane : Z; foreseen : list (Z * list Z); packed : list Z }.
Definition no_forecast := Build_forecast 0 nil nil.

(* The number that has this part of each vector for a lane. *)
Definition pack (bits : Z) (part : Z * list Z -> Z) (vectors : list (Z * list Z)) :=
  fold_left (fun before each => Z.shiftl before bits + part each) vectors 0.

(* No worth may overflow its lane. *)
Definition foresee S (bits : Z) (vectors : list (Z * list Z)) :=
  let largest := fold_left (fun most each => Z.max most (fst each)) vectors 0 in
  if (0 <=? bits) && forallb (fun each => is_vector_of_shares S (fst each) (snd each)) vectors &&
     let room := Z.shiftl 1 bits in all_below (fun i => fullest (row_at S i) * largest <? room) (count S)
  then Build_forecast bits vectors (all_worths S (pack bits (fun each => fst each) vectors)
         (tabulate (fun i => pack bits (fun each => get 0 (snd each) i) vectors) (count S)))
  else no_forecast.

(* The worths of a vector, or nothing if it is no vector of probabilities. *)
Definition work_out S (over : Z) (v : list Z) :=
  if negb (is_vector_of_shares S over v) then None
  else if forallb (fun x => x =? get 0 v 0) v
  then Some (tabulate (fun i => level_worth (row_at S i) over (get 0 v i)) (count S))
  else Some (all_worths S over v).

(* The same, from the forecast if the vector is there. *)
Definition find_worths S (F : forecast) (over : Z) (v : list Z) :=
  let n := length (foreseen F) in
  let found := filter (fun k => let each := get (0, nil) (foreseen F) k in (fst each =? over) && same_list (snd each) v)
                 (tabulate (fun k => k) n) in
  if Nat.ltb 0 (length found) then
    let lower_lanes := lane F * (Z.of_nat n - 1 - Z.of_nat (get O found 0)) in
    let mask := Z.shiftl 1 (lane F) - 1 in
    Some (map (fun z => Z.land (Z.shiftr z lower_lanes) mask) (packed F))
  else work_out S over v.

(** * Its meaning *)

(* One more lane. *)
Lemma pack_last bits part vectors each : 0 <= bits ->
  pack bits part (vectors ++ each :: nil) = pack bits part vectors * 2 ^ bits + part each.
Proof.
  intros Bits.
  unfold pack.
  rewrite fold_left_app, <- Z.shiftl_mul_pow2 by assumption; reflexivity.
Qed.

(* If no lane overflows, each can be read back. *)
Lemma read_lane bits part vectors : 0 <= bits -> Forall (fun each => 0 <= part each < 2 ^ bits) vectors ->
  forall k, (k < length vectors)%nat ->
  Z.shiftr (pack bits part vectors) (bits * (Z.of_nat (length vectors) - 1 - Z.of_nat k)) mod 2 ^ bits =
  part (get (0, nil) vectors k).
Proof.
  intros Bits.
  induction vectors as [|each vectors IH] using rev_ind; [simpl; lia|].
  intros [Earlier Fits%Forall_inv]%Forall_app k.
  rewrite pack_last, app_length by assumption.
  cbn [length].
  intros Hk.
  unfold get in *.
  destruct (Nat.eq_dec k (length vectors)) as [->|Before].
  - rewrite nth_middle.
    replace (bits * _) with 0 by nia.
    rewrite Z.shiftr_0_r, Z.add_comm, Z.mod_add, Z.mod_small; lia.
  - rewrite app_nth1, <- (IH Earlier k) by lia.
    f_equal.
    replace (bits * _) with (bits + bits * (Z.of_nat (length vectors) - 1 - Z.of_nat k)) by nia.
    rewrite <- Z.shiftr_shiftr, (Z.shiftr_div_pow2 _ bits), Z.div_add_l, Z.div_small, Z.add_0_r by nia.
    reflexivity.
Qed.

(* The worth of the packed vector has each vector's worth for a lane. *)
Lemma packed_worth r bits n vectors i : 0 <= bits -> (i < n)%nat -> (forall e, In e (sources r) -> (fst e < n)%nat) ->
  worth_of r (pack bits (fun each => fst each) vectors)
    (tabulate (fun j => pack bits (fun each => get 0 (snd each) j) vectors) n) i =
  pack bits (fun each => worth_of r (fst each) (snd each) i) vectors.
Proof.
  intros Bits Hi Sources.
  induction vectors as [|each vectors IH] using rev_ind.
  - unfold worth_of.
    cbn [pack fold_left].
    rewrite get_tabulate by assumption.
    induction (sources r) as [|e rest IH]; simpl in *; [ring|].
    specialize (IH ltac:(auto)).
    rewrite get_tabulate by auto; lia.
  - rewrite !pack_last, <- IH by assumption.
    clear IH; unfold worth_of.
    rewrite !get_tabulate, pack_last by assumption.
    induction (sources r) as [|e rest IH]; simpl in *; [ring|].
    specialize (IH ltac:(auto)).
    rewrite !get_tabulate, pack_last by auto; lia.
Qed.

(* The largest denominator is at least each. *)
Lemma largest_over (vectors : list (Z * list Z)) each : In each vectors ->
  fst each <= fold_left (fun most each => Z.max most (fst each)) vectors 0.
Proof.
  induction vectors as [|last vectors IH] using rev_ind; [intros []|].
  rewrite fold_left_app.
  intros [Earlier%IH|[<-|[]]]%in_app_or; simpl; lia.
Qed.

Section Packing.
Variable P : problem.
Hypothesis Formed : well_formed P = true.
Notation S := (setting_of P).

(* What the test of a vector means. *)
Lemma vector_of_shares over v : is_vector_of_shares S over v = true ->
  0 < over /\ length v = count S /\ forall i, (i < count S)%nat -> 0 <= get 0 v i <= over.
Proof.
  unfold is_vector_of_shares.
  rewrite !andb_true_iff, Z.ltb_lt, Nat.eqb_eq, forallb_forall.
  intros [[Over <-] Shares].
  split; [assumption|split; [reflexivity|intros i Hi]].
  specialize (Shares _ (nth_In v 0 Hi)).
  unfold is_share in Shares.
  autorewrite with tests in Shares.
  exact Shares.
Qed.

(* A worth is from 0 to the fullest. *)
Lemma worth_range over v i : is_vector_of_shares S over v = true -> (i < count S)%nat ->
  0 <= worth_of (row_at S i) over v i <= fullest (row_at S i) * over.
Proof.
  intros (Over & _ & Shares)%vector_of_shares Hi.
  destruct (rows_describe P Formed i Hi) as [_ _ _ [Width ->] Sources _].
  unfold worth_of.
  induction (sources (row_at S i)) as [|e rest IH]; cbn [sum_of fold_right In] in *.
  - generalize (Shares i Hi); nia.
  - destruct (Sources e (or_introl eq_refl)) as (Share%Shares & Weight & _).
    specialize (IH ltac:(auto)).
    unfold sum_of in IH.
    clear - IH Share Weight; nia.
Qed.

(* What [work_out] returns are the worths. *)
Lemma work_out_sound over v worths : work_out S over v = Some worths ->
  is_vector_of_shares S over v = true /\ worths = all_worths S over v.
Proof.
  unfold work_out.
  destruct (is_vector_of_shares S over v) eqn:Shares; [cbn [negb]|discriminate].
  destruct (forallb _ v) eqn:Level; [rewrite forallb_forall in Level|split; congruence].
  apply vector_of_shares in Shares as (_ & Length & _).
  assert (Same : forall j, (j < count S)%nat -> get 0 v j = get 0 v 0).
  { intros j Hj.
    apply Z.eqb_eq, Level, nth_In.
    rewrite Length.
    exact Hj. }
  intros [= <-].
  split; [reflexivity|apply map_ext_in; intros i [_ Hi]%in_seq].
  destruct (rows_describe P Formed i Hi) as [_ _ _ [_ Fullest] Sources _].
  unfold level_worth, worth_of.
  rewrite Fullest, (Same i Hi).
  clear Fullest.
  induction (sources (row_at S i)) as [|e rest IH]; cbn [sum_of fold_right In] in *; [ring|].
  specialize (IH ltac:(auto)).
  rewrite (Same (fst e)) by (apply Sources; auto).
  unfold sum_of in IH; lia.
Qed.

(* A forecast is true if it only makes that faster. *)
Definition true_forecast F := forall over v worths, find_worths S F over v = Some worths ->
  is_vector_of_shares S over v = true /\ worths = all_worths S over v.

(* The empty one is. *)
Lemma no_forecast_true : true_forecast no_forecast.
Proof. exact work_out_sound. Qed.

(* So is each that [foresee] makes. *)
Theorem foresee_true bits vectors : true_forecast (foresee S bits vectors).
Proof.
  unfold foresee; cbv zeta.
  destruct (_ && _) eqn:Tests; [|apply no_forecast_true].
  rewrite !andb_true_iff, Z.leb_le, forallb_forall, all_below_true, Z.shiftl_1_l in Tests.
  destruct Tests as [[Bits Shares] Room].
  intros over v worths.
  unfold find_worths.
  cbn [lane foreseen packed].
  set (found := filter _ _).
  destruct (Nat.ltb_spec 0 (length found)) as [Listed%(nth_In found O)|];
    [fold (get O found 0) in Listed|apply work_out_sound].
  generalize dependent (get O found 0).
  intros k Listed.
  apply filter_In in Listed as [(j & -> & Hk%in_seq)%in_map_iff [<-%Z.eqb_eq Same]%andb_prop].
  unfold same_list in Same.
  destruct list_eq_dec as [<-|]; [|discriminate].
  intros Made.
  split; [apply Shares, nth_In; lia|].
  apply (f_equal (fun o => match o with Some x => x | None => worths end)) in Made.
  subst worths.
  unfold all_worths, tabulate at 1 3.
  rewrite map_map.
  apply map_ext_in.
  intros i [_ Hi]%in_seq.
  rewrite packed_worth; [|assumption..|apply (row_sources _ _ _ (rows_describe P Formed i Hi))].
  change (Z.shiftl 1 bits - 1) with (Z.ones bits).
  rewrite Z.land_ones, read_lane; try (assumption || lia).
  apply Forall_forall.
  intros each Listed.
  generalize (worth_range _ _ i (Shares each Listed) Hi) (proj1 (Z.ltb_lt _ _) (Room i Hi)) (largest_over _ _ Listed).
  generalize (proj1 (vector_of_shares _ _ (Shares each Listed))).
  clear; nia.
Qed.
End Packing.
