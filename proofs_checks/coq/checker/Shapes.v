(* The claims about equilibria. Each is compared with the latest fact. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia Psatz.
Require Import Pricecert.Spec Pricecert.Sums Pricecert.Slack Pricecert.Markets.
From Pricecert.checker Require Import Primitives Reflect Rows Positions Facts.

(** * The code *)
Open Scope Z_scope.

Definition above_zero e i := 0 <? value_at e i.
Definition below_one e i := value_at e i <? over e.
Definition has_drive e i := negb (drive_at e i =? 0).

Definition has_structure S structure a b := all_below (fun i => match get Working structure i with
  | AtZero => negb (above_zero a i || above_zero b i)
  | Working => (above_zero a i || above_zero b i) && (below_one a i || below_one b i)
  | AtOne => negb (below_one a i || below_one b i) end) (count S).

Definition is_event a b i := has_drive a i && negb (has_drive b i) ||
  above_zero a i && negb (above_zero b i) || below_one a i && negb (below_one b i).

(* The second test multiplies long numbers, so it is only for a vector that is written in another way. *)
Definition is_vector S e (v : list Z) (d : Z) :=
  (d =? over e) && same_list v (values e) ||
  (0 <? d) && Nat.eqb (length v) (count S) && all_below (fun i => get 0 v i * over e =? value_at e i * d) (count S).

Definition same_stretch (s s' : stretch) := match s, s' with
  | At t, At u | Above t, Above u | Below t, Below u => (t =? u)%Q | _, _ => false end.

Definition shows_constant S f s structure v d := match f with
  | Flat s' e k => is_exact k && same_stretch s s' && is_vector S e v d && has_structure S structure e e
  | Sloped _ _ _ => false end.

Definition shows_piece S f (c : segment) := let events := piece_events c in match f with
  | Sloped a b k => no_stairs S && is_exact k && (first_choice c =? parameter a)%Q &&
    (last_choice c =? parameter b)%Q &&
      is_vector S a (first_values c) (first_over c) && is_vector S b (last_values c) (last_over c) &&
      has_structure S (piece_structure c) a b &&
      all_below (fun i => if is_event a b i then get false events i else negb (get false events i)) (count S) &&
      (may_stop_short c || existsb (fun listed => listed) (tabulate (fun i => get false events i) (count S)))
  | Flat _ _ _ => false end.

Definition shows_vector S f (upper : bool) v d := match f with
  | Flat s e k => (if upper then is_upper k else is_lower k) && has_point s 0 && is_vector S e v d
  | Sloped _ _ _ => false end.

(** * Its meaning *)
Open Scope R_scope.

Section Shapes.
Variable P : problem.
Hypothesis Formed : well_formed P = true.
Notation G := (worst P).
Notation s := (side_of P).
Notation S := (setting_of P).

(* What the tests for 0 and 1 mean. *)
Lemma ends_real e i : measured P e -> (i < size G)%nat ->
  0 <= vector e i <= 1 /\ (above_zero e i = true <-> 0 < vector e i) /\ (below_one e i = true <-> vector e i < 1).
Proof.
  intros E Hi.
  split; [apply (in_box P e E i Hi)|].
  unfold above_zero, below_one.
  rewrite !Z.ltb_lt.
  apply quotient_ends, E.
Qed.

(* What the test for a zero slack means. *)
Lemma has_drive_real e i : no_stairs S = true -> measured P e -> (i < size G)%nat ->
  has_drive e i = true <-> slack G (prices P (Q2R (parameter e))) (vector e) i <> 0.
Proof.
  intros Plain E Hi.
  apply (no_stairs_describes P i) in Plain; [|assumption].
  destruct (stands_uniform P Formed _ _ _ _ _ _ _ (agents_stand P e E i Hi) Hi Plain) as (_ & Keen & Willing).
  unfold has_drive.
  autorewrite with tests.
  assert (Zero : drive_at e i = 0%Z <-> (0 <= drive_at e i)%Z /\ ~ (0 < drive_at e i)%Z) by lia.
  rewrite Zero, (drives_are P e E i Hi).
  unfold drive_of.
  rewrite Plain, Keen, Willing.
  unfold drive.
  destruct s; simpl; split; lra.
Qed.

(* The two ends of a segment decide the structure inside it. *)
Lemma has_structure_real structure a b l : measured P a -> measured P b -> has_structure S structure a b = true ->
  0 < l < 1 -> has P structure (mix l (vector a) (vector b)).
Proof.
  intros A B Tests Share i Hi.
  unfold has_structure in Tests.
  rewrite all_below_true in Tests.
  specialize (Tests i Hi).
  unfold get in Tests.
  destruct (ends_real a i A Hi) as (BoxA & ZeroA & OneA), (ends_real b i B Hi) as (BoxB & ZeroB & OneB).
  destruct (nth i structure Working); autorewrite with tests in Tests; rewrite ?ZeroA, ?ZeroB, ?OneA, ?OneB in Tests.
  all: clear - Tests Share BoxA BoxB; unfold fits, mix; nra.
Qed.

(* An event is as the specification says. *)
Lemma is_event_real a b i : no_stairs S = true -> measured P a -> measured P b -> (i < size G)%nat ->
  is_event a b i = true <->
  (slack G (prices P (Q2R (parameter a))) (vector a) i <> 0 /\
   slack G (prices P (Q2R (parameter b))) (vector b) i = 0) \/
  (vector a i <> vector b i /\ (vector b i = 0 \/ vector b i = 1)).
Proof.
  intros Plain A B Hi.
  destruct (ends_real a i A Hi) as (BoxA & ZeroA & OneA), (ends_real b i B Hi) as (BoxB & ZeroB & OneB).
  unfold is_event.
  autorewrite with tests.
  rewrite ZeroA, ZeroB, OneA, OneB, !has_drive_real by assumption.
  clear - BoxA BoxB; split; lra.
Qed.

(* The claimed vector is the position's. *)
Lemma is_vector_real e v d : measured P e -> is_vector S e v d = true ->
  forall i, (i < size G)%nat -> entry v d i = vector e i.
Proof.
  intros E Tests i Hi.
  unfold is_vector, same_list in Tests.
  autorewrite with tests in Tests.
  destruct Tests as [[-> Same]|[[D _] Same]].
  - destruct list_eq_dec as [->|]; [reflexivity|discriminate].
  - rewrite all_below_true in Same.
    apply quotient_eq; [assumption|apply E|apply Z.eqb_eq, Same, Hi].
Qed.

(* A vector that agrees with an exact one is the equilibrium too. *)
Lemma same_outcome k u x y : is_exact k = true -> brackets P k u x -> (forall i, (i < size G)%nat -> y i = x i) ->
  outcome P G u y.
Proof.
  intros Exact Brackets Same.
  apply (market_extreme_ext _ _ (prices P u) _ x).
  - intros i Hi.
    rewrite Same; auto.
  - apply (exact_outcome P Formed k _ _ Exact Brackets).
Qed.

(* The claim about a point or a ray. *)
Lemma constant_sound f stretch structure v d : true_fact P f -> shows_constant S f stretch structure v d = true ->
  holds P (Constant stretch structure v d).
Proof.
  destruct f as [noted e k|]; [intros [E Brackets]|discriminate].
  intros [[[Exact Same]%andb_prop Vector]%andb_prop Structure]%andb_prop.
  assert (Entries := is_vector_real e v d E Vector); split.
  - intros i Hi.
    replace (entry v d i) with (mix (/ 2) (vector e) (vector e) i) by (rewrite Entries; [unfold mix; ring|exact Hi]).
    apply has_structure_real; try assumption; lra.
  - intros t Inside.
    apply (same_outcome k t (vector e)); [assumption|apply Brackets|assumption].
    destruct stretch, noted; try discriminate; apply Qeq_real in Same; simpl in *; lra.
Qed.

(* Without stairs, the problem is one of the paper's. *)
Lemma no_stairs_uniform : no_stairs S = true -> all_uniform P.
Proof.
  intros Plain i Hi.
  generalize (row_drawn _ _ _ (rows_describe P Formed i Hi)).
  rewrite (no_stairs_describes P i Plain Hi); simpl.
  destruct (drawn_from (agent_at P i)); easy.
Qed.

(* The claim about a piece. *)
Lemma piece_sound f c : true_fact P f -> shows_piece S f c = true -> holds P (Piece c).
Proof.
  destruct f as [|a b k]; [discriminate|intros (A & B & _ & Brackets) Tests].
  unfold shows_piece in Tests.
  rewrite !andb_true_iff, !Qeq_real, all_below_true in Tests.
  destruct Tests as [[[[[[[[Plain Exact] From] To] Start] End] Structure] Events] Ends].
  assert (First := is_vector_real a _ _ A Start).
  assert (Last := is_vector_real b _ _ B End).
  fold (first_vector c) in First.
  fold (last_vector c) in Last.
  split; [apply no_stairs_uniform, Plain|split; [|split]].
  - intros l Share; cbv zeta.
    rewrite From, To; split.
    + apply (same_outcome k _ _ _ Exact (Brackets l Share)).
      intros i Hi.
      rewrite First, Last; auto.
    + intros i Hi.
      rewrite First, Last by assumption.
      apply has_structure_real; assumption.
  - intros i Hi.
    unfold lists_event, starts_moving, stops_moving, slack.
    rewrite From, To, (influence_ext G _ _ i First), (influence_ext G _ _ i Last), First, Last by assumption.
    etransitivity; [|exact (is_event_real a b i Plain A B Hi)].
    specialize (Events i Hi).
    unfold get in Events.
    destruct (is_event a b i), (nth i (piece_events c) false); easy.
  - intros Long.
    rewrite Long in Ends.
    apply existsb_exists in Ends as (listed & (i & Event & Hi%in_seq)%in_map_iff & ->).
    exists i.
    split; [apply Hi|exact Event].
Qed.

(* A vector that is known as a bound at 0 is one for the worst case. *)
Lemma shows_vector_real f upper v d q : true_fact P f -> shows_vector S f upper v d = true -> outcome P G 0 q ->
  if upper then below G q (entry v d) else below G (entry v d) q.
Proof.
  destruct f as [stretch e k|]; [|discriminate].
  intros [E Brackets] [[Known Inside%has_point_real]%andb_prop Vector]%andb_prop Outcome.
  rewrite Q2R_zero in Inside.
  destruct (Brackets 0 Inside q Outcome) as [Lower Upper].
  destruct upper; intros i Hi; rewrite (is_vector_real e v d E Vector i Hi); [apply Upper|apply Lower]; assumption.
Qed.

(* The claim of an upper bound. *)
Lemma at_most_sound f v d : true_fact P f -> shows_vector S f true v d = true -> holds P (AtMost v d).
Proof. intros Fact Shows q; apply (shows_vector_real f true v d q Fact Shows). Qed.

(* The claim of a lower bound, which carries over to each instance within the errors. *)
Lemma at_least_sound f v d : true_fact P f -> shows_vector S f false v d = true -> holds P (AtLeast v d).
Proof.
  intros Fact Shows H q' Within Outcome' i.
  rewrite (proj1 Within).
  intros Hi.
  destruct (outcome_exists P Formed 0) as [q Outcome].
  apply Rle_trans with (q i).
  - apply (shows_vector_real f false v d q Fact Shows Outcome i Hi).
  - apply (worst_is_worst_at P Formed _ H _ _ _ Within Outcome Outcome' i Hi).
Qed.
End Shapes.
