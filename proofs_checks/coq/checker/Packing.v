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
Definition is_vector_of_shares S (over : Z) (v : list Z) :=
  (0 <? over) && Nat.eqb (length v) (count S) && forallb (fun x => is_share over x) v.

(* The worths of some vectors that are yet to come. The last vector has the lowest lane. *)
Record forecast := { lane : Z; foreseen_over : Z; foreseen : list (list Z); packed : list Z }.
Definition no_forecast := Build_forecast 0 0 nil nil.

Definition pack (bits : Z) (n : nat) (vectors : list (list Z)) :=
  fold_left (fun before v => tabulate (fun i => Z.shiftl (get 0 before i) bits + get 0 v i) n) vectors
    (tabulate (fun _ => 0) n).
Definition pack_overs (bits over : Z) (vectors : list (list Z)) :=
  fold_left (fun before _ => Z.shiftl before bits + over) vectors 0.

(* No worth may overflow its lane. *)
Definition foresee S (bits over : Z) (vectors : list (list Z)) :=
  if (0 <=? bits) && forallb (fun v => is_vector_of_shares S over v) vectors &&
     let room := Z.shiftl 1 bits in all_below (fun i => fullest (row_at S i) * over <? room) (count S)
  then Build_forecast bits over vectors (all_worths S (pack_overs bits over vectors) (pack bits (count S) vectors))
  else no_forecast.

(* The worths of a vector, or nothing if it is no vector of probabilities. *)
Definition find_worths S (F : forecast) (over : Z) (v : list Z) :=
  let n := length (foreseen F) in
  let found := filter (fun k => same_list (get nil (foreseen F) k) v) (tabulate (fun k => k) n) in
  if (over =? foreseen_over F) && Nat.ltb 0 (length found) then
    let lower_lanes := lane F * (Z.of_nat n - 1 - Z.of_nat (get O found 0)) in
    let mask := Z.shiftl 1 (lane F) - 1 in
    Some (map (fun z => Z.land (Z.shiftr z lower_lanes) mask) (packed F))
  else if is_vector_of_shares S over v then Some (all_worths S over v)
  else None.

(** * Its meaning *)

(* The number with these lanes. *)
Definition joined (bits : Z) (lanes : list Z) := fold_left (fun before x => before * 2 ^ bits + x) lanes 0.

(* One more lane. *)
Lemma joined_last bits lanes x : joined bits (lanes ++ x :: nil) = joined bits lanes * 2 ^ bits + x.
Proof. unfold joined; rewrite fold_left_app; reflexivity. Qed.

(* If no lane overflows, each can be read back. *)
Lemma lane_of_joined bits lanes : 0 <= bits -> Forall (fun x => 0 <= x < 2 ^ bits) lanes ->
  forall k, (k < length lanes)%nat ->
  Z.shiftr (joined bits lanes) (bits * (Z.of_nat (length lanes) - 1 - Z.of_nat k)) mod 2 ^ bits = get 0 lanes k.
Proof.
  intros Bits; induction lanes as [|x lanes IH] using rev_ind; [simpl; lia|].
  intros [Earlier Fits%Forall_inv]%Forall_app k; rewrite joined_last, app_length; cbn [length]; intros Hk; unfold get.
  destruct (Nat.eq_dec k (length lanes)) as [->|Before].
  - rewrite nth_middle; replace (bits * _) with 0 by nia.
    rewrite Z.shiftr_0_r, Z.add_comm, Z.mod_add, Z.mod_small; lia.
  - rewrite app_nth1 by lia; fold (get 0 lanes k); rewrite <- (IH Earlier k) by lia; f_equal.
    replace (bits * _) with (bits + bits * (Z.of_nat (length lanes) - 1 - Z.of_nat k)) by nia.
    rewrite <- Z.shiftr_shiftr, (Z.shiftr_div_pow2 _ bits), Z.div_add_l, Z.div_small, Z.add_0_r by nia; reflexivity.
Qed.

(* The worth of the packed vector has each vector's worth for a lane. *)
Lemma packed_worth r bits n over vectors i : 0 <= bits -> (i < n)%nat -> (forall e, In e (sources r) -> (fst e < n)%nat) ->
  worth_of r (pack_overs bits over vectors) (pack bits n vectors) i =
  joined bits (map (fun v => worth_of r over v i) vectors).
Proof.
  intros Bits Hi Sources; induction vectors as [|v vectors IH] using rev_ind.
  - unfold worth_of, pack; cbn [pack_overs fold_left map joined]; rewrite get_tabulate by assumption.
    induction (sources r) as [|e rest IH]; simpl in *; [ring|].
    specialize (IH ltac:(auto)); rewrite get_tabulate by auto; lia.
  - rewrite map_app; cbn [map]; rewrite joined_last, <- IH; clear IH.
    unfold pack, pack_overs; rewrite !fold_left_app; fold (pack bits n vectors) (pack_overs bits over vectors).
    unfold worth_of; cbn [fold_left]; rewrite get_tabulate, !Z.shiftl_mul_pow2 by assumption.
    induction (sources r) as [|e rest IH]; simpl in *; [ring|].
    specialize (IH ltac:(auto)); rewrite get_tabulate, Z.shiftl_mul_pow2 by auto; lia.
Qed.

Section Packing.
Variable P : problem.
Hypothesis Formed : well_formed P = true.
Notation S := (setting_of P).

(* What the test of a vector means. *)
Lemma vector_of_shares over v : is_vector_of_shares S over v = true ->
  0 < over /\ length v = count S /\ forall i, (i < count S)%nat -> 0 <= get 0 v i <= over.
Proof.
  unfold is_vector_of_shares; rewrite !andb_true_iff, Z.ltb_lt, Nat.eqb_eq, forallb_forall.
  intros [[Over <-] Shares]; split; [assumption|split; [reflexivity|intros i Hi]].
  specialize (Shares _ (nth_In v 0 Hi)); unfold is_share in Shares; autorewrite with tests in Shares; exact Shares.
Qed.

(* A worth is from 0 to the fullest. *)
Lemma worth_range over v i : is_vector_of_shares S over v = true -> (i < count S)%nat ->
  0 <= worth_of (row_at S i) over v i <= fullest (row_at S i) * over.
Proof.
  intros (Over & _ & Shares)%vector_of_shares Hi; destruct (rows_describe P Formed i Hi) as [_ _ _ [Width ->] Sources _].
  unfold worth_of; induction (sources (row_at S i)) as [|e rest IH]; cbn [sum_of fold_right In] in *.
  - generalize (Shares i Hi); nia.
  - destruct (Sources e (or_introl eq_refl)) as (Share%Shares & Weight & _).
    specialize (IH ltac:(auto)); unfold sum_of in IH; clear - IH Share Weight; nia.
Qed.

(* A forecast is true if it only makes [find_worths] faster. *)
Definition true_forecast F := forall over v worths, find_worths S F over v = Some worths ->
  is_vector_of_shares S over v = true /\ worths = all_worths S over v.

(* The empty one is. *)
Lemma no_forecast_true : true_forecast no_forecast.
Proof.
  intros over v worths; unfold find_worths; cbn [foreseen no_forecast length]; rewrite andb_false_r.
  destruct (is_vector_of_shares S over v); [split; congruence|discriminate].
Qed.

(* So is each that [foresee] makes. *)
Theorem foresee_true bits over vectors : true_forecast (foresee S bits over vectors).
Proof.
  unfold foresee; destruct (_ && _) eqn:Tests; [|apply no_forecast_true].
  cbv zeta in Tests; rewrite !andb_true_iff, Z.leb_le, forallb_forall, all_below_true, Z.shiftl_1_l in Tests.
  destruct Tests as [[Bits Shares] Room]; intros wanted v worths.
  unfold find_worths; cbn [lane foreseen_over foreseen packed]; set (found := filter _ _).
  destruct (_ && _) eqn:Found; [|destruct (is_vector_of_shares S wanted v); [split; congruence|discriminate]].
  apply andb_prop in Found as [->%Z.eqb_eq Listed%Nat.ltb_lt%(nth_In found O)]; fold (get O found 0) in Listed.
  generalize dependent (get O found 0); intros k Listed; apply filter_In in Listed as [(j & -> & Hk%in_seq)%in_map_iff Same].
  unfold same_list in Same; destruct list_eq_dec as [<-|]; [|discriminate].
  intros Made; split; [apply Shares, nth_In; lia|].
  apply (f_equal (fun o => match o with Some x => x | None => worths end)) in Made; subst worths.
  unfold all_worths, tabulate; rewrite map_map; apply map_ext_in; intros i [_ Hi]%in_seq.
  rewrite packed_worth; [|assumption..|apply (row_sources _ _ _ (rows_describe P Formed i Hi))].
  change (Z.shiftl 1 bits - 1) with (Z.ones bits); rewrite Z.land_ones by assumption.
  set (worth v := worth_of (row_at S i) over v i).
  rewrite <- (map_length worth vectors), lane_of_joined; [apply (get_map worth); lia|assumption| |rewrite map_length; lia].
  apply Forall_forall; intros x (v & <- & Listed%Shares)%in_map_iff.
  generalize (worth_range over v i Listed Hi) (proj1 (Z.ltb_lt _ _) (Room i Hi)); unfold worth; lia.
Qed.
End Packing.
