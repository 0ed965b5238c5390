(* The checker of the kind "signed", and its theorem. *)
Require Import List Bool ZArith QArith Qreals Reals Lra Lia.
From Pricecert Require Import Spec Machine Primitives Reflect NetworkSpec Entries Demand SignedSpec Profiles DeadEnds.

(** * The code *)
Open Scope Q_scope.

Definition setting := problem.
(* Every equilibrium is in one of the pending branches. *)
Record state := { pending : list (list case) }.
(* A step is about the first of them. One that fails changes nothing. *)
Inductive step := Split (agent : Z) | DeadEnd (terms : list (Z * Q)).

Definition prepare (P : problem) : option setting := if is_network (customers P) then Some P else None.
Definition start (P : setting) := Some {| pending := map (fun _ => Unsplit) (customers P) :: nil |}.

Definition advance (P : setting) (now : state) (x : step) :=
  if (length (pending now) =? 0)%nat then now else
  let branch := get nil (pending now) 0 in
  let rest := skipn 1 (pending now) in
  match x with
  | Split i =>
      if is_position (length (customers P)) i
      then {| pending := split_on (customers P) branch (Z.to_nat i) ++ rest |} else now
  | DeadEnd terms => if rules_out (customers P) (price P) branch terms then {| pending := rest |} else now
  end.

Definition profit_of (P : setting) (v : profile) := (price P - cost P) * sales (length (customers P)) v.

Definition confirms (P : setting) (now : state) (advice : unit) (c : claim) :=
  match c with
  | Equilibrium v earned => has_residual (buyers_of (customers P)) (price P) v 0 && (profit_of P v =? earned)
  | NearEquilibrium v residual earned =>
      has_residual (buyers_of (customers P)) (price P) v residual && (profit_of P v =? earned)
  | NoEquilibrium => (length (pending now) =? 0)%nat
  end.

(** * Its meaning *)
Open Scope R_scope.

Definition covers_all (P : problem) (now : state) := forall q,
  equilibrium (game_of (customers P)) (fun _ => Q2R (price P)) q ->
    Exists (in_branch (customers P) (price P) q) (pending now).

(* The setting is the problem, if that is well formed. *)
Lemma prepared P S : prepare P = Some S -> S = P /\ is_network (customers P) = true.
Proof. unfold prepare; destruct is_network; [intros [= <-]; auto|discriminate]. Qed.

(* At first no agent is split. *)
Lemma start_covers P now : start P = Some now -> covers_all P now.
Proof.
  intros [= <-] q _.
  left.
  intros i Hi.
  unfold case_at.
  rewrite (get_map _ nobody) by exact Hi.
  exact I.
Qed.

(* No step loses an equilibrium. *)
Lemma advance_covers P now x : is_network (customers P) = true -> covers_all P now -> covers_all P (advance P now x).
Proof.
  intros Formed Covers q Balanced.
  specialize (Covers q Balanced).
  destruct now as [[|branch rest]]; [assumption|].
  destruct x as [i|terms]; cbn [advance pending length Nat.eqb get nth skipn].
  - destruct is_position eqn:Position; [apply is_position_true in Position|assumption].
    apply Exists_app.
    apply Exists_cons in Covers as [Inside|Later]; [left|right; assumption].
    apply split_on_sound; try assumption.
    simpl.
    lia.
  - destruct rules_out eqn:Ruled; [|assumption].
    apply Exists_cons in Covers as [Inside|Later]; [|assumption].
    elim (rules_out_sound _ _ q Formed Balanced _ _ Ruled Inside).
Qed.

(* What is confirmed holds. *)
Lemma confirms_holds P now a c : is_network (customers P) = true -> covers_all P now ->
  confirms P now a c = true -> holds P c.
Proof.
  intros Formed Covers.
  destruct c as [v earned|v residual earned|]; cbn [confirms holds]; unfold profit_of.
  - autorewrite with tests real.
    intros [[Over Balanced]%no_residual_sound Earned]; [|assumption].
    rewrite profit_at_one_price; auto.
  - autorewrite with tests real.
    intros [(Over & Range & Gap)%has_residual_sound Earned]; [|assumption].
    rewrite profit_at_one_price; auto.
  - intros Empty%Nat.eqb_eq%length_zero_iff_nil q Pending%Covers.
    rewrite Empty in Pending.
    inversion Pending.
Qed.

(* Whatever the hints, the checker accepts only true claims. *)
Theorem signed_sound : sound (accepts prepare start advance confirms) holds.
Proof.
  apply sound_by_invariant with (invariant := fun P _ now => covers_all P now).
  - intros P S now [-> _]%prepared.
    apply start_covers.
  - intros P S now x [-> Formed]%prepared.
    apply advance_covers, Formed.
  - intros P S now a c [-> Formed]%prepared.
    apply confirms_holds, Formed.
Qed.
