(* The theorem: in each family of claims, what the checker accepts is true.
   Machine.v defines [accepts] and [sound]. Each family's specification defines its [holds]. *)
Require Import Pricecert.Machine.
Require Pricecert.Spec Pricecert.checker.OnePrice.

Theorem checker_sound :
  sound (accepts OnePrice.prepare OnePrice.start OnePrice.advance OnePrice.confirms)
        (fun P c => Spec.well_posed P /\ Spec.holds P c).
Proof.
  exact OnePrice.one_price_sound.
Qed.
