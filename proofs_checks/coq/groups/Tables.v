(* Tables, which bound the profit in a box one axis at a time (docs/formats/group-bounds.md). *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack Pricecert.Markets.
From Pricecert.checker Require Import Primitives Reflect Rows Steps.
From Pricecert.groups Require Import GroupSpec Pricing CellTerms.
Import ListNotations.

(** * The code *)
Open Scope Q_scope.

(* Cell k of an axis runs from end k to end k + 1. A table has such cells for each axis. *)
Record cells := { cell_ends : list Q; cell_bounds : list Q }.
Definition cells_on (table : list cells) axis := get (Build_cells [] []) table axis.
Definition cell_count c := length (cell_bounds c).
Definition end_at c k := get 0 (cell_ends c) k.

(* The steps prove a bound at each of the table's two corners.
   Agent i's lambda is factor i * (its row's unit) / unit. *)
Record table_proof := { near_steps : list step; far_steps : list step; table_unit : Z; factors : list Z }.

(* Each agent's mu, times the unit. *)
Definition credits_of S (factors : list Z) := Entries.totals (count S) (flat_map (fun i =>
  let factor := get 0%Z factors i in
  map (fun e => (Z.of_nat (fst e), inject_Z (factor * snd e))) (sources (row_at S i)))
  (tabulate (fun i => i) (count S))).

Definition readings_of P S (proof : table_proof) (lower upper : profile) :=
  let unit := table_unit proof in
  let shared := map (fun stated => ladder_of unit stated) (worst_distributions P) in
  let credits := credits_of S (factors proof) in
  tabulate (fun i =>
    {| rungs := match drawn_from (agent_of P i) with
                | Some k => get (ladder_of unit []) shared (Z.to_nat k)
                | None => ladder_of unit (bands_of P [] i) end;
       least_felt := down unit (get 0 (felt lower) i); most_felt := up unit (get 0 (felt upper) i);
       multiplier := (get 0 (factors proof) i * unit_at S i)%Z; credit := up 1 (get 0 credits i) |}) (count S).

Definition no_reading := Build_reading (Build_ladder [] [] []) 0 0 0 0.
Definition quote_of P (unit : Z) g (from to : Q) :=
  {| cheapest := down unit (price_of g from); dearest := up unit (price_of g to);
     best_margin := up unit (price_of g to - sale_cost (network P)) |}.

(* [moved] lists the agents whose price the cell's axis moves. *)
Definition cell_passes P (unit : Z) (readings : list reading) (moved : list nat) c k :=
  let quotes := map (fun g => quote_of P unit g (end_at c k) (end_at c (Datatypes.S k))) (groups P) in
  let terms := sum_of (fun i => term (get no_reading readings i) (get (Build_quote 0 0 0) quotes (get O (members P) i)))
                      moved in
  inject_Z terms <=? inject_Z (unit * unit) * get 0 (cell_bounds c) k.

Definition axis_passes P S unit readings (table : list cells) axis :=
  let moved := filter (fun i => Nat.eqb (axis_of P i) axis) (tabulate (fun i => i) (count S)) in
  all_below (fun k => cell_passes P unit readings moved (cells_on table axis) k) (cell_count (cells_on table axis)).

Definition near_corner P table := tabulate (fun a => end_at (cells_on table a) 0) (dimension P).
Definition far_corner P table :=
  tabulate (fun a => end_at (cells_on table a) (cell_count (cells_on table a))) (dimension P).

Definition table_passes P S (table : list cells) (proof : table_proof) :=
  match proved S true (prices_at P (near_corner P table)) (near_steps proof) with
  | Some upper => match proved S false (prices_at P (far_corner P table)) (far_steps proof) with
      | Some lower =>
          let readings := readings_of P S proof lower upper in
          (0 <? table_unit proof)%Z && all_below (fun i => 0 <=? get 0 (factors proof) i)%Z (count S) &&
          all_below (fun axis => axis_passes P S (table_unit proof) readings table axis) (dimension P)
      | None => false end
  | None => false end.

(** * Its meaning *)
Open Scope R_scope.

(* A number between the first end and the last lies in some cell. *)
Lemma in_some_cell (ends : nat -> R) x : forall m, ends O <= x < ends m ->
  exists k, (k < m)%nat /\ ends k <= x < ends (S k).
Proof.
  induction m as [|m IH]; intros Inside; [lra|].
  destruct (Rlt_dec x (ends m)).
  - destruct IH as (k & Hk & Cell); [lra|].
    exists k; split; [lia|assumption].
  - exists m; split; [lia|lra].
Qed.

(* A sum over the positions that pass a test. *)
Lemma sum_of_filter f test n :
  IZR (sum_of f (filter test (tabulate (fun i => i) n))) = sum n (fun i => if test i then IZR (f i) else 0).
Proof.
  rewrite (sum_ext _ _ (fun i => IZR (if test i then f i else 0%Z))) by (intros; destruct (test _); reflexivity).
  rewrite <- sum_of_tabulate; f_equal; unfold tabulate.
  induction (seq 0 n) as [|i rest IH]; simpl; [reflexivity|].
  destruct (test i); simpl; rewrite IH; reflexivity.
Qed.

Section Tables.
Variable P : problem.
Hypothesis Formed : formed P = true.
Notation N := (network P).
Notation G := (worst N).
Notation S := (setting_of N).

(* At each point between its corners, the profit is at most a sum with one part for each axis.
   That part is within the bound of a cell which holds the point. *)
Definition true_table table := forall x q, outcome P G x q ->
  (forall a, (a < dimension P)%nat -> real (near_corner P table) a <= x a < real (far_corner P table) a) ->
  exists part, earnings P x q <= sum (dimension P) part /\
    forall a, (a < dimension P)%nat -> let c := cells_on table a in
      exists k, (k < cell_count c)%nat /\ Q2R (end_at c k) <= x a < Q2R (end_at c (Datatypes.S k)) /\
                part a <= real (cell_bounds c) k.

(* The credits are the product of the multipliers with the transposed matrix. *)
Lemma credits_real factors q : sum (size G) (fun j => real (credits_of S factors) j * q j) =
  sum (size G) (fun i => IZR (get 0%Z factors i * unit_at S i) * influence G q i).
Proof.
  assert (Rows := rows_describe N (network_formed P Formed)); unfold credits_of; set (entries := flat_map _ _).
  rewrite (sum_ext _ _ (fun j => Entries.amount j entries * q j))
    by (intros j Hj; f_equal; apply (Entries.totals_real _ entries j Hj)).
  rewrite <- Entries.dot_product_dense; unfold entries.
  - unfold Entries.dot_product; rewrite Entries.sum_over_flat_map, Entries.sum_over_tabulate.
    apply sum_ext; intros i Hi; unfold unit_at; rewrite mult_IZR, Rmult_assoc, <- (row_influence N _ i (Rows i Hi)).
    cbv zeta; induction (sources (row_at S i)) as [|e rest IH]; cbn [map Entries.sum_over dot fold_right fst snd];
      [ring|].
    unfold Entries.sum_over in IH; rewrite IH, Q2R_whole, mult_IZR, Nat2Z.id; unfold dot; ring.
  - intros entry (i & (k & Hk & ->)%Entries.in_tabulate & (e & <- & Listed)%in_map_iff)%in_flat_map.
    generalize (proj1 (row_sources N _ k (Rows k Hk) e Listed)); cbn [fst]; lia.
Qed.

Section Terms.
Variables (proof : table_proof) (lower upper : profile) (x q : nat -> R).
Notation U := (IZR (table_unit proof)).
Notation readings := (readings_of P S proof lower upper).
Notation margin i := (prices P x i - Q2R (sale_cost N)).

(* Agent i's term, times the square of the unit. *)
Definition true_term i := let r := get no_reading readings i in
  (U * margin i + real (credits_of S (factors proof)) i) * (U * q i) - IZR (multiplier r) * (U * influence G q i).

(* The multipliers cancel: the terms add up to the profit. *)
Lemma terms_are_profit : sum (size G) true_term = U * U * earnings P x q.
Proof.
  assert (Cancel := credits_real (factors proof) q).
  apply Rminus_diag_eq, (Rmult_eq_0_compat_l U) in Cancel.
  rewrite <- (Rplus_0_r (_ * earnings P x q)), <- Cancel; unfold Rminus at 1, earnings, profit.
  rewrite Rmult_plus_distr_l, Ropp_mult_distr_r_reverse, Ropp_mult_distr_l, <- !sum_scal, <- !sum_plus.
  apply sum_ext; intros i Hi; unfold true_term, readings_of; rewrite get_tabulate by assumption.
  cbn [multiplier]; ring.
Qed.

Hypothesis Unit : 0 < U.
Hypothesis Factors : forall i, (i < size G)%nat -> 0 <= IZR (get 0%Z (factors proof) i).
Hypothesis Outcome : outcome P G x q.
Hypothesis Felt : forall i, (i < size G)%nat -> real (felt lower) i <= influence G q i <= real (felt upper) i.

(* Each reading holds its agent's bands. *)
Lemma readings_rungs i : (i < size G)%nat ->
  rungs (get no_reading readings i) = ladder_of (table_unit proof) (bands_of P (worst_distributions P) i).
Proof.
  intros Hi; unfold readings_of; rewrite get_tabulate by assumption; cbn [rungs].
  generalize (fun k => drawn_listed P Formed i k Hi); unfold bands_of.
  destruct (drawn_from _) as [k|]; intros Listed; [|reflexivity].
  apply get_map; unfold worst_distributions; rewrite map_length; auto.
Qed.

(* In a cell that holds its coordinate, an agent's term is at most the one that is computed. *)
Lemma true_term_bounded i from to : (i < size G)%nat -> Q2R from <= x (axis_of P i) <= Q2R to ->
  true_term i <= IZR (term (get no_reading readings i) (quote_of P (table_unit proof) (group_of P i) from to)).
Proof.
  intros Hi Inside; destruct (group_formed P Formed i Hi) as (_ & Rate & _).
  assert (Price : Q2R (price_of (group_of P i) from) <= prices P x i <= Q2R (price_of (group_of P i) to)).
  { rewrite prices_are; unfold price_of; autorewrite with real; nra. }
  apply (term_sound _ Unit (bands_of P (worst_distributions P) i)); rewrite ?bands_of_real by assumption.
  - apply (worst_proper N (network_formed P Formed)), Hi.
  - apply readings_rungs, Hi.
  - unfold readings_of; rewrite get_tabulate by assumption; cbn [multiplier]; rewrite mult_IZR.
    apply Rmult_le_pos; [apply Factors, Hi|apply Rlt_le, IZR_lt, (rows_describe N (network_formed P Formed) i Hi)].
  - split; [apply (Rle_trans _ _ _ (down_real _ _))|refine (Rle_trans _ _ _ _ (up_real _ _))]; nra.
  - refine (Rle_trans _ _ _ _ (up_real _ _)); rewrite Q2R_minus; nra.
  - unfold readings_of; rewrite get_tabulate by assumption.
    refine (Rle_trans _ _ _ _ (up_real _ _)); rewrite Rmult_1_l; apply Rle_refl.
  - unfold readings_of; rewrite get_tabulate by assumption; destruct (Felt i Hi) as [Least Most].
    split; [apply (Rle_trans _ _ _ (down_real _ _))|refine (Rle_trans _ _ _ _ (up_real _ _))].
    all: apply Rmult_le_compat_l; [lra|assumption].
  - apply (proj1 Outcome i Hi).
  - apply (outcome_box P Formed x q Outcome i Hi).
Qed.

(* The terms of the agents of one axis. *)
Definition axis_terms a := sum (size G) (fun i => if Nat.eqb (axis_of P i) a then true_term i else 0).

(* Each agent has one axis. *)
Lemma axes_are_profit : sum (dimension P) axis_terms = U * U * earnings P x q.
Proof.
  rewrite <- terms_are_profit; unfold axis_terms; rewrite sum_swap; apply sum_ext; intros i Hi.
  rewrite (sum_single _ _ (axis_of P i)).
  - rewrite Nat.eqb_refl; reflexivity.
  - apply (group_formed P Formed i Hi).
  - intros a _ Other; destruct (Nat.eqb_spec (axis_of P i) a); congruence.
Qed.

(* A cell that passes bounds the terms of its axis. *)
Lemma cell_sound table a k : let c := cells_on table a in
  axis_passes P S (table_unit proof) readings table a = true -> (k < cell_count c)%nat ->
  Q2R (end_at c k) <= x a <= Q2R (end_at c (Datatypes.S k)) -> axis_terms a <= U * U * real (cell_bounds c) k.
Proof.
  intros c Passes Hk Inside; unfold axis_passes in Passes; rewrite all_below_true in Passes.
  apply Passes, Qle_real in Hk; autorewrite with real in Hk; rewrite sum_of_filter in Hk.
  refine (Rle_trans _ _ _ _ Hk); apply sum_le; intros i Hi.
  destruct (Nat.eqb_spec (axis_of P i) a) as [Own|]; [|lra].
  rewrite (get_map _ no_group) by apply (member_formed P Formed i Hi).
  apply true_term_bounded; [|rewrite Own]; assumption.
Qed.
End Terms.

(* A table that passes is true. *)
Theorem table_sound table proof : table_passes P S table proof = true -> true_table table.
Proof.
  unfold table_passes; destruct (proved S true _ _) as [upper|] eqn:Upper; [|discriminate].
  destruct (proved S false _ _) as [lower|] eqn:Lower; [cbv zeta|discriminate].
  apply (proved_beyond P Formed) in Upper as [Most Upper], Lower as [Least Lower].
  rewrite !andb_true_iff, !all_below_true; intros [[Unit%Z.ltb_lt%IZR_lt Factors] Axes] x q Outcome Inside.
  assert (Felt : forall i, (i < size G)%nat -> real (felt lower) i <= influence G q i <= real (felt upper) i).
  { intros i Hi; rewrite Least, Most by assumption.
    split; apply influence_le; try (assumption || apply (worst_proper N (network_formed P Formed))); intros j Hj.
    - apply (Lower x); [intros a Ha%Inside; simpl; lra|assumption..].
    - apply (Upper x); [intros a Ha%Inside; simpl; lra|assumption..]. }
  set (square := IZR (table_unit proof) * IZR (table_unit proof)); assert (Square : 0 < square) by (unfold square; nra).
  exists (fun a => / square * axis_terms proof lower upper x q a); split.
  - rewrite sum_scal, axes_are_profit; fold square; right; field; lra.
  - intros a Ha c; specialize (Inside a Ha); unfold near_corner, far_corner in Inside.
    rewrite !real_tabulate in Inside by assumption.
    destruct (in_some_cell (fun k => Q2R (end_at c k)) _ _ Inside) as (k & Hk & Cell).
    exists k; split; [exact Hk|split; [exact Cell|]].
    apply (Rmult_le_reg_l square _ _ Square); rewrite <- Rmult_assoc, Rinv_r, Rmult_1_l by lra.
    apply cell_sound; auto; [|fold c; lra].
    intros i Hi; apply IZR_le, Z.leb_le, Factors, Hi.
Qed.
End Tables.
