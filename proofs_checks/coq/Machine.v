(* The shape that the checker of each family of claims has, and what it means for one to be sound.
   verifier/coq/kernel.py makes the calls of [accepts]. *)
Require Import List.

Section Machine.
(* The problem and the claim are read from the certificate. The steps and the advice are hints: anyone may choose them. *)
Context {problem setting state step advice claim : Type}.

(* What is proved of a checker: whatever hints it is given, it accepts only claims that are true of the problem. *)
Definition sound (accepts : problem -> list step -> advice -> claim -> bool) (true_of : problem -> claim -> Prop) :=
  forall P steps advice c, accepts P steps advice c = true -> true_of P c.

(* Refuses a problem that is not well formed, or else works out what every step will need. *)
Variable prepare : problem -> option setting.
(* The state before the first step. *)
Variable start : setting -> option state.
(* The state after one more step. *)
Variable advance : setting -> state -> step -> state.
(* Whether the state shows the claim. *)
Variable confirms : setting -> state -> advice -> claim -> bool.

Definition accepts (P : problem) (steps : list step) (a : advice) (c : claim) : bool :=
  match prepare P with
  | None => false
  | Some prepared =>
      match start prepared with
      | None => false
      | Some first => confirms prepared (fold_left (advance prepared) steps first) a c
      end
  end.

(* A checker is sound if its states have a property that starts true, stays true, and makes confirmed claims true. *)
Lemma sound_by_invariant (true_of : problem -> claim -> Prop) (invariant : problem -> setting -> state -> Prop) :
  (forall P S now, prepare P = Some S -> start S = Some now -> invariant P S now) ->
  (forall P S now x, prepare P = Some S -> invariant P S now -> invariant P S (advance S now x)) ->
  (forall P S now a c, prepare P = Some S -> invariant P S now -> confirms S now a c = true -> true_of P c) ->
  sound accepts true_of.
Proof.
  intros Starts Stays Suffices P steps a c; unfold accepts.
  destruct (prepare P) as [prepared|] eqn:Prepared; [|discriminate].
  destruct (start prepared) as [first|] eqn:Started; [|discriminate].
  apply Suffices; [exact Prepared|].
  apply (Starts P _ _ Prepared) in Started.
  revert first Started.
  induction steps as [|x steps IH]; intros now Holds.
  - exact Holds.
  - apply IH, Stays; assumption.
Qed.
End Machine.
