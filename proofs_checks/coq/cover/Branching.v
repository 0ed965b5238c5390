(* A branching proof that every vertex cover has at least so many vertices. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia.
From Pricecert Require Import Spec Sums Counting Primitives Reflect NetworkSpec Entries Cover.

(** * The code *)
Open Scope Q_scope.

(* A set of vertices has a flag for each. A graph lists each vertex's set of neighbours. *)
Definition has (set : list bool) v := get false set v.
Definition joined (graph : list (list bool)) u v := has (get nil graph u) v.
Definition neighbour_sets (n : nat) (E : list edge) := tabulate (fun u =>
  let touching := filter (fun e => (fst e =? u) || (snd e =? u))%nat E in
  tabulate (fun v => existsb (fun e => (fst e =? u) && (snd e =? v) || (fst e =? v) && (snd e =? u))%nat touching) n) n.

(* A branch has put [taken] vertices in the cover, and must still cover the edges among the undecided ones. *)
Record branch := { undecided : list bool; taken : Z }.

Definition only (n v : nat) := tabulate (fun u => u =? v)%nat n.
Definition take (n : nat) (b : branch) (set : list bool) :=
  {| undecided := tabulate (fun v => has (undecided b) v && negb (has set v)) n;
     taken := taken b + sum_of (fun x => x)
       (tabulate (fun v => if has (undecided b) v && has set v then 1 else 0)%Z n) |}.

(* A vertex with a self-loop is in every cover. *)
Definition root (n : nat) (graph : list (list bool)) :=
  take n {| undecided := tabulate (fun _ => true) n; taken := 0 |} (tabulate (fun v => joined graph v v) n).

Definition is_undecided (n : nat) (b : branch) (v : nat) := (v <? n)%nat && has (undecided b) v.

(* v is joined to [other], and to all other undecided neighbours of that. *)
Definition dominates_over (n : nat) (graph : list (list bool)) (b : branch) (v other : nat) :=
  is_undecided n b v && is_undecided n b other && joined graph v other &&
  all_below (fun u => negb (has (undecided b) u && joined graph other u) || (u =? v)%nat ||
    joined graph v u && negb (u =? other)%nat) n.

Definition is_clique (graph : list (list bool)) (vertices : list nat) :=
  all_below (fun t => all_below (fun s => joined graph (get O vertices s) (get O vertices t)) t) (length vertices).

Definition members (cliques : list (list nat)) :=
  flat_map (fun clique => map (fun v => (Z.of_nat v, inject_Z 1)) clique) cliques.
(* The lists hold undecided vertices only, and none twice. *)
Definition are_disjoint (n : nat) (b : branch) (cliques : list (list nat)) :=
  forallb (fun clique => forallb (fun v => v <? n)%nat clique) cliques &&
  let times := totals n (members cliques) in
  all_below (fun v => get 0 times v <=? inject_Z (if has (undecided b) v then 1 else 0)) n.

(* A cover leaves out at most one vertex of each clique. *)
Definition needed (b : branch) (cliques : list (list nat)) :=
  (taken b + sum_of (fun clique => Z.of_nat (length clique) - 1) cliques)%Z.

(** * Its meaning *)
Open Scope R_scope.

(* What [neighbour_sets] holds. *)
Lemma joined_real n E u v : (u < n)%nat -> (v < n)%nat ->
  joined (neighbour_sets n E) u v = true <-> In (u, v) E \/ In (v, u) E.
Proof.
  intros Hu Hv.
  unfold joined, has, neighbour_sets.
  rewrite !get_tabulate, existsb_exists by assumption.
  split.
  - intros ([a b] & [Listed _]%filter_In & Ends).
    autorewrite with tests in Ends.
    rewrite !Nat.eqb_eq in Ends.
    destruct Ends as [[<- <-]|[<- <-]]; auto.
  - intros [Listed|Listed]; eexists; (split; [apply filter_In; split; [exact Listed|]|]).
    all: simpl; rewrite !Nat.eqb_refl; auto with bool.
Qed.

Section Branching.
Variables (n : nat) (graph : list (list bool)).
Hypothesis Symmetric : forall u v, (u < n)%nat -> (v < n)%nat -> joined graph u v = true -> joined graph v u = true.

Definition flag (b : bool) := if b then 1 else 0.
Definition covers (b : branch) (C : nat -> bool) :=
  forall u v, is_undecided n b u = true -> is_undecided n b v = true ->
  joined graph u v = true -> C u = true \/ C v = true.
Definition cover_size (b : branch) (C : nat -> bool) :=
  IZR (taken b) + sum n (fun v => flag (has (undecided b) v && C v)).
(* Every way to finish the branch has k vertices or more. *)
Definition needs (k : R) (b : branch) := forall C, covers b C -> k <= cover_size b C.

(* What [is_undecided] means. *)
Lemma is_undecided_true b v : is_undecided n b v = true <-> (v < n)%nat /\ has (undecided b) v = true.
Proof. unfold is_undecided; autorewrite with tests; reflexivity. Qed.

(* A cover that holds the set is one of the branch that takes it. *)
Lemma take_sound k b set C : needs k (take n b set) -> covers b C ->
  (forall v, is_undecided n b v = true -> has set v = true -> C v = true) -> k <= cover_size b C.
Proof.
  intros Needs Covers Holds.
  replace (cover_size b C) with (cover_size (take n b set) C).
  - assert (Fewer : forall v, is_undecided n (take n b set) v = true -> is_undecided n b v = true).
    { intros v.
      rewrite !is_undecided_true.
      intros [Hv Left].
      unfold has at 1 in Left.
      cbn [take undecided] in Left.
      rewrite get_tabulate in Left by assumption.
      apply andb_prop in Left.
      tauto. }
    apply Needs.
    intros u v Hu%Fewer Hv%Fewer.
    apply Covers; assumption.
  - unfold cover_size.
    cbn [take taken undecided].
    rewrite plus_IZR, sum_of_tabulate, Rplus_assoc, <- sum_plus.
    f_equal.
    apply sum_ext.
    intros v Hv.
    specialize (Holds v).
    rewrite is_undecided_true in Holds.
    unfold has at 3.
    rewrite get_tabulate by assumption.
    destruct (has (undecided b) v), (has set v); [rewrite Holds by auto|..]; simpl; ring.
Qed.

(* In particular, a cover that holds one vertex. *)
Lemma take_only k b v C : needs k (take n b (only n v)) -> covers b C -> C v = true -> k <= cover_size b C.
Proof.
  intros Needs Covers Holds.
  apply (take_sound k b _ C Needs Covers).
  intros u [Hu _]%is_undecided_true.
  unfold has, only.
  rewrite get_tabulate by assumption.
  intros ->%Nat.eqb_eq.
  assumption.
Qed.

(* A cover holds a vertex, or else all its neighbours. *)
Lemma branch_sound k b v : is_undecided n b v = true ->
  needs k (take n b (only n v)) -> needs k (take n b (get nil graph v)) -> needs k b.
Proof.
  intros Hv With Without C Covers.
  destruct (C v) eqn:Holds; [apply (take_only k b v); assumption|].
  apply (take_sound k b _ C Without Covers).
  intros u Hu Joined.
  destruct (Covers v u Hv Hu Joined); congruence.
Qed.

(* A cover without a vertex that dominates another holds that one, and can trade it. *)
Lemma dominates_sound k b v other :
  dominates_over n graph b v other = true -> needs k (take n b (only n v)) -> needs k b.
Proof.
  unfold dominates_over.
  rewrite !andb_true_iff, all_below_true.
  intros [[[Hv Ho] Joined] Tests] With C Covers.
  destruct (C v) eqn:Out; [apply (take_only k b v); assumption|].
  assert (Neighbours : forall u, is_undecided n b u = true -> joined graph v u = true -> C u = true).
  { intros u Hu Edge.
    destruct (Covers v u Hv Hu Edge); congruence. }
  assert (In := Neighbours other Ho Joined).
  assert (Different : v <> other) by congruence.
  set (traded u := (u =? v)%nat || C u && negb (u =? other)%nat).
  assert (Half : forall a u, is_undecided n b u = true -> joined graph a u = true -> C a = true ->
    traded a = true \/ traded u = true).
  { intros a u Hu Edge Holds.
    unfold traded.
    destruct (Nat.eqb_spec a other) as [->|]; [right|left; rewrite Holds; auto with bool].
    destruct (proj1 (is_undecided_true b u) Hu) as [Range Open].
    specialize (Tests u Range).
    rewrite Open, Edge in Tests.
    apply orb_prop in Tests as [Same|[Edge' ->]%andb_prop].
    - simpl in Same.
      rewrite Same.
      reflexivity.
    - rewrite Neighbours; auto with bool. }
  apply is_undecided_true in Hv as [Hv Open_v], Ho as [Ho Open_o].
  replace (cover_size b C) with (cover_size b traded); [apply (take_only k b v); [assumption| |]|].
  - intros a u Ha Hu Edge.
    destruct (Covers a u Ha Hu Edge); [auto|].
    apply or_comm, Half; try assumption.
    apply Symmetric; [apply is_undecided_true in Ha|apply is_undecided_true in Hu|]; tauto.
  - unfold traded.
    rewrite Nat.eqb_refl.
    reflexivity.
  - unfold cover_size.
    rewrite (sum_two_changes n (fun u => flag (has (undecided b) u && C u)) _ v other); try assumption.
    all: unfold traded.
    + rewrite !Nat.eqb_refl, Open_v, Open_o, In, Out.
      destruct (Nat.eqb_spec other v); [congruence|simpl; ring].
    + intros u _ ->%Nat.eqb_neq ->%Nat.eqb_neq.
      rewrite andb_true_r.
      reflexivity.
Qed.

(* A cover leaves out at most one vertex of a clique. *)
Lemma clique_sound b C clique : covers b C -> (forall v, In v clique -> is_undecided n b v = true) ->
  is_clique graph clique = true -> INR (length clique) - 1 <= sum_over (fun v => flag (C v)) clique.
Proof.
  intros Covers Open Clique.
  unfold is_clique in Clique.
  rewrite all_below_true in Clique.
  assert (Table : clique = tabulate (get O clique) (length clique)).
  { apply (nth_ext _ _ O O); [symmetry; apply tabulate_length|intros t Ht].
    symmetry.
    exact (get_tabulate O (get O clique) _ t Ht). }
  rewrite Table at 2.
  rewrite sum_over_tabulate.
  clear Table.
  enough (First : forall t, (t <= length clique)%nat -> INR t - 1 <= sum t (fun s => flag (C (get O clique s))))
    by auto.
  induction t as [|t IH]; intros Ht; [simpl; lra|rewrite S_INR; cbn [sum]].
  destruct (C (get O clique t)) eqn:Last; [specialize (IH ltac:(lia)); simpl; lra|].
  rewrite (sum_constant t _ 1); [simpl; lra|intros s Hs].
  specialize (Clique t Ht).
  rewrite all_below_true in Clique.
  destruct (Covers (get O clique s) (get O clique t)) as [-> |];
    [apply Open, nth_In; lia..|auto|reflexivity|congruence].
Qed.

(* So disjoint cliques each need their share. *)
Lemma cliques_sound k b cliques : are_disjoint n b cliques = true -> forallb (is_clique graph) cliques = true ->
  k <= IZR (needed b cliques) -> needs k b.
Proof.
  unfold are_disjoint.
  rewrite andb_true_iff, all_below_true, !forallb_forall.
  intros [Range Once] Cliques Enough C Covers.
  assert (Members : forall e, In e (members cliques) -> (0 <= fst e < Z.of_nat n)%Z /\ Q2R (snd e) = 1).
  { intros e (clique & Below%Range & (v & <- & Listed)%in_map_iff)%in_flat_map.
    rewrite forallb_forall in Below.
    apply Below, Nat.ltb_lt in Listed.
    split; [simpl; lia|apply Q2R_whole]. }
  assert (Times : forall v, (v < n)%nat -> amount v (members cliques) <= flag (has (undecided b) v)).
  { intros v Hv.
    apply Once in Hv as Test.
    rewrite Qle_real, totals_real, Q2R_whole in Test by assumption.
    destruct has; exact Test. }
  assert (Open : forall clique v, In clique cliques -> In v clique -> is_undecided n b v = true).
  { intros clique v Clique Member.
    assert (Listed : In (Z.of_nat v, inject_Z 1) (members cliques)).
    { apply in_flat_map.
      exists clique.
      split; [assumption|apply (in_map (fun v => (Z.of_nat v, inject_Z 1))), Member]. }
    destruct (Members _ Listed) as [Hv One].
    cbn [fst] in Hv.
    apply is_undecided_true.
    split; [lia|].
    destruct (amount_at_least v (members cliques)) as [_ Counted]; [intros e [_ ->]%Members; lra|].
    generalize (Counted _ Listed eq_refl) (Times v ltac:(lia)).
    destruct has; [reflexivity|cbn [flag]; lra]. }
  apply Rle_trans with (1 := Enough).
  unfold needed.
  rewrite plus_IZR.
  apply Rplus_le_compat_l.
  apply Rle_trans with (dot_product (members cliques) (fun v => flag (C v))).
  - unfold dot_product, members.
    rewrite sum_over_flat_map.
    replace (IZR _) with (sum_over (fun clique : list nat => INR (length clique) - 1) cliques).
    + apply sum_over_le.
      intros clique Listed.
      rewrite sum_over_map, (sum_over_ext _ (fun v => flag (C v))).
      * apply (clique_sound b); eauto.
      * intros v _.
        cbn [fst snd].
        rewrite Q2R_whole, Nat2Z.id.
        ring.
    + clear.
      induction cliques as [|clique rest IH]; [reflexivity|simpl].
      rewrite plus_IZR, minus_IZR, IH, INR_IZR_INZ.
      reflexivity.
  - rewrite (dot_product_dense n) by apply Members.
    apply sum_le.
    intros v Hv%Times.
    destruct (has (undecided b) v), (C v); simpl in *; lra.
Qed.
End Branching.

(* What the first branch needs, every cover of the graph has. *)
Lemma root_sound n E k C :
  needs n (neighbour_sets n E) k (root n (neighbour_sets n E)) -> cover E C -> k <= INR (length C).
Proof.
  intros Needs Cover.
  set (member v := if in_dec Nat.eq_dec v C then true else false).
  assert (Covers : forall u v, (u < n)%nat -> (v < n)%nat -> joined (neighbour_sets n E) u v = true ->
    member u = true \/ member v = true).
  { intros u v Hu Hv [Edge%Cover|Edge%Cover]%joined_real; try assumption; unfold member; repeat destruct in_dec;
      tauto. }
  eapply Rle_trans; [apply (take_sound n _ k _ _ member Needs)|].
  - intros u v [Hu _]%is_undecided_true [Hv _]%is_undecided_true.
    auto.
  - intros v [Hv _]%is_undecided_true.
    unfold has.
    rewrite get_tabulate by assumption.
    intros Loop.
    destruct (Covers v v); assumption.
  - apply Rle_trans with (INR (length (filter member (seq 0 n)))).
    + unfold cover_size.
      cbn [taken undecided].
      rewrite length_filter, Rplus_0_l.
      apply sum_le.
      intros v Hv.
      unfold has.
      rewrite get_tabulate by assumption.
      apply Rle_refl.
    + apply le_INR, NoDup_incl_length; [apply NoDup_filter, seq_NoDup|].
      intros v [_ Member]%filter_In.
      unfold member in Member.
      destruct in_dec; easy.
Qed.
