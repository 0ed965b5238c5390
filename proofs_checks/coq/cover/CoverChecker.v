(* The checker of the kind "vertex-cover", and its theorem. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia.
From Pricecert Require Import Spec Machine Primitives Reflect NetworkSpec Entries Cover CoverSpec Branching GraphGadget.
From Pricecert Require PartitionChecker.

(** * The code *)
Open Scope Q_scope.

Record setting := { question : problem; neighbours : list (list bool) }.

(* Every cover has [fewest] vertices or more, unless it is one of a pending branch. *)
Record state := { pending : list branch; fewest : Z; pricing : PartitionChecker.state }.

(* A rule is about the first pending branch. A step that fails changes nothing. *)
Inductive rule :=
| BranchOn (vertex : nat)
| Dominates (vertex : nat) (other : nat)
| Cliques (cliques : list (list nat)).
Inductive step := Apply (next : rule) | Price (pricing_step : PartitionChecker.step).

(* The edges are between vertices, and in increasing order, so none is listed twice. *)
Definition is_graph (n : nat) (E : list edge) :=
  forallb (fun e => (fst e <? n) && (snd e <? n))%nat E && increasing (map (fun e => Z.of_nat (fst e * n + snd e)) E).

Definition prepare (P : problem) :=
  if is_graph (vertex_count P) (edges P) && PartitionChecker.is_well_formed (seller P)
  then Some {| question := P; neighbours := neighbour_sets (vertex_count P) (edges P) |} else None.

Definition start (S : setting) := let n := vertex_count (question S) in
  Some {| pending := root n (neighbours S) :: nil; fewest := Z.of_nat n; pricing := PartitionChecker.Unmerged |}.

Definition apply_rule (S : setting) (now : state) (x : rule) :=
  let n := vertex_count (question S) in
  let b := get {| undecided := nil; taken := 0 |} (pending now) 0 in
  let rest := skipn 1 (pending now) in
  match x with
  | BranchOn v =>
      if is_undecided n b v
      then {| pending := take n b (only n v) :: take n b (get nil (neighbours S) v) :: rest;
              fewest := fewest now; pricing := pricing now |}
      else now
  | Dominates v other =>
      if dominates_over n (neighbours S) b v other
      then {| pending := take n b (only n v) :: rest; fewest := fewest now; pricing := pricing now |}
      else now
  | Cliques cliques =>
      if are_disjoint n b cliques && forallb (fun clique => is_clique (neighbours S) clique) cliques
      then {| pending := rest; fewest := Z.min (fewest now) (needed b cliques); pricing := pricing now |}
      else now
  end.

Definition advance (S : setting) (now : state) (x : step) :=
  match x with
  | Apply next => if (length (pending now) =? 0)%nat then now else apply_rule S now next
  | Price next => {| pending := pending now; fewest := fewest now;
                     pricing := PartitionChecker.advance (seller (question S)) (pricing now) next |}
  end.

Definition touches (C : list nat) (e : edge) := existsb (fun v => (v =? fst e) || (v =? snd e))%nat C.

Definition is_minimum (P : problem) (now : state) (C : list nat) :=
  forallb (fun v => v <? vertex_count P)%nat C && increasing (map (fun v => Z.of_nat v) C) &&
  forallb (fun e => touches C e) (edges P) && (length (pending now) =? 0)%nat && (Z.of_nat (length C) <=? fewest now)%Z.

Definition confirms (S : setting) (now : state) (a : PartitionChecker.advice) (c : claim) :=
  let P := question S in
  match c with
  | MinimumCover C => is_minimum P now C
  | BestRevenue C revenue =>
      is_minimum P now C && is_gadget P && (revenue =? inject_Z (Z.of_nat (length (customers P)) - Z.of_nat (length C)))
  | Pricing claim => PartitionChecker.confirms (seller P) (pricing now) a claim
  end.

(** * Its meaning *)
Open Scope R_scope.

(* Entries whose keys increase all differ. *)
Lemma increasing_distinct {A} (key : A -> Z) v : increasing (map key v) = true -> NoDup v.
Proof.
  intros Increasing.
  destruct v as [|default rest]; [constructor|].
  set (v := default :: rest) in *.
  apply (NoDup_nth v default).
  intros s t Hs Ht Same.
  generalize (increasing_true _ s t Increasing) (increasing_true _ t s Increasing).
  rewrite map_length, !(get_map _ default), Same by assumption.
  lia.
Qed.

(* What the test of a graph means. *)
Lemma is_graph_real n E : is_graph n E = true -> graph n E.
Proof.
  intros [Ends Increasing%increasing_distinct]%andb_prop.
  rewrite forallb_forall in Ends.
  split; [assumption|intros u v Listed%Ends].
  autorewrite with tests in Listed.
  exact Listed.
Qed.

Section Checker.
Variable P : problem.
Notation n := (vertex_count P).
Notation sets := (neighbour_sets n (edges P)).
Notation S := {| question := P; neighbours := sets |}.
Hypotheses (Graph : graph n (edges P)) (WellFormed : PartitionChecker.is_well_formed (seller P) = true).

Definition true_state (now : state) := PartitionChecker.true_state (seller P) (pricing now) /\
  forall k, k <= IZR (fewest now) -> Forall (needs n sets k) (pending now) -> needs n sets k (root n sets).

(* Every step keeps the invariant. *)
Lemma advance_true now x : true_state now -> true_state (advance S now x).
Proof.
  intros Now.
  destruct x as [next|next]; cbn [advance].
  2: split; [apply PartitionChecker.advance_true; [assumption|]|]; apply Now.
  destruct now as [[|b rest] least priced]; [assumption|].
  destruct next as [v|v other|cliques]; cbn -[take root needed]; match goal with |- context [if ?test then _ else _] =>
    destruct test eqn:Tests; [destruct Now as [Priced Needs]; split; [assumption|]|assumption] end.
  all: cbn [pending fewest] in *; intros k Few.
  - intros [With [Without Rest]%Forall_cons_iff]%Forall_cons_iff.
    eauto using branch_sound.
  - intros [With Rest]%Forall_cons_iff.
    apply Needs; [assumption|constructor; [|assumption]].
    apply (dominates_sound n sets) with (v := v) (other := other); try assumption.
    intros a u Ha Hu.
    rewrite !joined_real; tauto.
  - apply andb_prop in Tests as [Disjoint Joined].
    generalize (IZR_le _ _ (Z.le_min_l least (needed b cliques))) (IZR_le _ _ (Z.le_min_r least (needed b cliques))).
    intros Old New Rest.
    apply Needs; [lra|constructor; [|assumption]].
    apply (cliques_sound n sets k b cliques); (assumption || lra).
Qed.

(* When no branch is left, a cover that is small enough is a minimum one. *)
Lemma is_minimum_sound now C : true_state now -> is_minimum P now C = true -> holds P (MinimumCover C).
Proof.
  intros [_ Needs].
  unfold is_minimum.
  autorewrite with tests.
  rewrite !forallb_forall, Nat.eqb_eq, length_zero_iff_nil.
  intros [[[[Vertices Distinct%increasing_distinct] Touches] Done] Small%IZR_le].
  split; [assumption|split; [intros v Listed; apply Nat.ltb_lt; auto|split]].
  - intros u v (w & Listed & [Same%Nat.eqb_eq|Same%Nat.eqb_eq]%orb_prop)%Touches%existsb_exists; subst w; auto.
  - intros other Cover.
    apply INR_le, (root_sound n (edges P)); [|assumption].
    apply Needs; [rewrite INR_IZR_INZ; assumption|rewrite Done; constructor].
Qed.

(* What is confirmed holds. *)
Lemma confirms_holds now a c : true_state now -> confirms S now a c = true -> holds P c.
Proof.
  intros Now.
  destruct c as [C|C revenue|claim]; cbn [confirms question].
  - apply is_minimum_sound, Now.
  - autorewrite with tests real.
    rewrite <- !INR_IZR_INZ.
    intros [[Minimum Gadget] Revenue].
    destruct (is_minimum_sound now C Now Minimum) as (_ & Vertices & Cover).
    destruct (best_revenue P C Gadget Graph Cover Vertices) as [Optimum Gift].
    cbn [holds].
    rewrite Revenue.
    auto using is_gadget_sound.
  - apply PartitionChecker.confirms_holds; [assumption|apply Now].
Qed.
End Checker.

(* Whatever the hints, the checker accepts only true claims. *)
Theorem cover_sound : sound (accepts prepare start advance confirms) holds.
Proof.
  apply sound_by_invariant with (invariant := fun P _ now => true_state P now).
  all: intros P S now; unfold prepare; destruct (_ && _) eqn:Tests; [|discriminate].
  all: apply andb_prop in Tests as [Graph%is_graph_real WellFormed].
  - intros [= <-] [= <-].
    split; [exact I|intros k _; apply Forall_inv].
  - intros x [= <-].
    apply advance_true, WellFormed.
  - intros a c [= <-].
    apply confirms_holds; assumption.
Qed.
