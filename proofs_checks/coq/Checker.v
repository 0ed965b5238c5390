(* The theorem: in each family of claims, what the checker accepts is true.
   Machine.v defines [accepts] and [sound]. Each family's specification defines its [holds]. *)
Require Import Pricecert.Machine.
Require Pricecert.Spec Pricecert.checker.OnePrice.
From Pricecert Require SignedSpec SignedChecker NashSpec NashChecker CoverSpec CoverChecker.
From Pricecert Require PartitionSpec PartitionChecker PersonalSpec PersonalChecker GroupSpec GroupChecker.

Theorem checker_sound :
  sound (accepts OnePrice.prepare OnePrice.start OnePrice.advance OnePrice.confirms)
        (fun P c => Spec.well_posed P /\ Spec.holds P c) /\
  sound (accepts SignedChecker.prepare SignedChecker.start SignedChecker.advance SignedChecker.confirms)
        SignedSpec.holds /\
  sound (accepts NashChecker.prepare NashChecker.start NashChecker.advance NashChecker.confirms)
        NashSpec.holds /\
  sound (accepts CoverChecker.prepare CoverChecker.start CoverChecker.advance CoverChecker.confirms)
        CoverSpec.holds /\
  sound (accepts PartitionChecker.prepare PartitionChecker.start PartitionChecker.advance PartitionChecker.confirms)
        PartitionSpec.holds /\
  sound (accepts PersonalChecker.prepare PersonalChecker.start PersonalChecker.advance PersonalChecker.confirms)
        PersonalSpec.holds /\
  sound (accepts GroupChecker.prepare GroupChecker.start GroupChecker.advance GroupChecker.confirms)
        (fun P c => GroupSpec.well_posed P /\ GroupSpec.holds P c).
Proof.
  repeat apply conj.
  - exact OnePrice.one_price_sound.
  - exact SignedChecker.signed_sound.
  - exact NashChecker.nash_sound.
  - exact CoverChecker.cover_sound.
  - exact PartitionChecker.partition_sound.
  - exact PersonalChecker.personal_sound.
  - exact GroupChecker.groups_sound.
Qed.
