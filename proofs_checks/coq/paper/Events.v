(* The prices at which Step 1 moves an agent. There are at most 2n, which ends the sweep and bounds its pieces. *)
Require Import Reals Lra Lia.
Require Import Pricecert.Spec Pricecert.paper.Algorithms Pricecert.paper.Model Pricecert.paper.Terms.
Open Scope R_scope.

(* The vector that a line, or a list of pieces, gives at a price. *)
Definition along (l : line) (p : R) i : R := intercept l i + gradient l i * p.
Fixpoint value (c : pieces) (p : R) :=
  match c with
  | Last l => along l p
  | From t l lower => if Rlt_dec p t then value lower p else along l p
  end.

(* The thresholds of the pieces are below [top], they fall, and each has the property P. *)
Fixpoint falling (P : R -> Prop) (top : R) (c : pieces) :=
  match c with
  | Last _ => True
  | From t _ lower => t < top /\ P t /\ falling P t lower
  end.

(* Only the prices below [top] matter. *)
Lemma falling_weaken (P P' : R -> Prop) c : forall top,
  (forall t, t < top -> P t -> P' t) -> falling P top c -> falling P' top c.
Proof.
  induction c as [|t l lower IH]; simpl; [easy|].
  intros top weaker (under & holds & rest). repeat split; auto.
  apply IH; [|assumption]. intros t' lower_still. apply weaker. lra.
Qed.

(* How often Step 1 has yet to move an agent, by its g: twice from Z, and once from W. *)
Definition moves_left (x : R) : nat := if Rlt_dec x 0 then 2 else if Rlt_dec x 1 then 1 else 0.

Section Events.
Context {M : model}.
Hypothesis widths : positive_widths.

Definition event t := exists i, (i < n)%nat /\ (g t i = 0 \/ g t i = 1).
Fixpoint to_come t m : nat := match m with O => 0 | S i => to_come t i + moves_left (g t i) end.

(* Each g falls strictly as the price rises. *)
Lemma g_falls t t' i : (i < n)%nat -> t < t' -> g t' i < g t i.
Proof.
  intros Hi dearer. apply Rmult_lt_compat_r; [now apply Rinv_0_lt_compat, widths|].
  pose proof (influence_monotone _ _ i Hi (curve_falls Pessimistic t t' (Rlt_le _ _ dearer))).
  unfold utility, flat at 1 3. lra.
Qed.

(* At most 2n moves are to come. *)
Lemma to_come_bound t m : (to_come t m <= 2 * m)%nat.
Proof. induction m; simpl; [|unfold moves_left; repeat destruct Rlt_dec]; lia. Qed.

(* Each event uses one up. *)
Lemma event_uses_a_move t t' : event t -> t < t' -> (to_come t n < to_come t' n)%nat.
Proof.
  intros (k & Hk & moves) dearer.
  enough (forall m, (m <= n)%nat -> (to_come t m <= to_come t' m /\ (k < m -> to_come t m < to_come t' m))%nat) as H.
  { now apply (H n). }
  induction m as [|m IH]; intros Hm; simpl; [lia|].
  specialize (IH ltac:(lia)). pose proof (g_falls t t' m Hm dearer).
  unfold moves_left.
  destruct (Nat.eq_dec k m) as [-> | other]; repeat destruct Rlt_dec; lia || lra.
Qed.

(* The pieces are the pessimistic equilibrium below the price t, or at all prices. Each threshold is an event. *)
Definition right_below t c := falling event t c /\ forall p, p < t -> same (curve Pessimistic p) (value c p).
Definition right_everywhere c := (exists top, falling event top c) /\ forall p, same (curve Pessimistic p) (value c p).

(* So there are at most 2n + 1 of them. *)
Lemma few_pieces c : right_everywhere c -> (piece_count c <= 2 * n + 1)%nat.
Proof.
  intros ((top & events) & _). pose proof (to_come_bound top n).
  enough (piece_count c <= S (to_come top n))%nat by lia.
  clear H. revert top events.
  induction c as [|t l lower IH]; simpl; [lia|].
  intros top (under & moved & rest%IH). pose proof (event_uses_a_move t top moved under). lia.
Qed.

End Events.
