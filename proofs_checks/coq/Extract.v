(* Writes the checkers as JSON, for translate.py. Trusted: the Python that stands for each primitive.

   In a line of Python, {k} is argument k, counted from 0. If that argument is a function, {k.x} is its value at the
   variable {x}, and {k.xy} its value at {x} and {y}.

   A nat or a Z is an int, a Q is a Fraction or an int, and a list or a pair is a tuple. Where Coq has a default, for an
   index past the end or a division by zero, Python raises, and so accepts nothing. *)
Require Import Extraction List ZArith QArith.
From Pricecert.checker Require Import Primitives.
From Pricecert Require Entries SignedChecker NashChecker CoverChecker PartitionChecker PersonalChecker.
From Pricecert.checker Require Wholes Stairs Knots Rows Packing Positions Lifts Barriers Shapes OnePrice.
From Pricecert.groups Require CellTerms GroupChecker.

Extraction Language JSON.
(* A record with one field stays a record. *)
Set Extraction KeepSingleton.

(** * Truth values and pairs *)

Extract Inlined Constant andb => "{0} and {1}".
Extract Inlined Constant orb => "{0} or {1}".
Extract Inlined Constant negb => "not {0}".
Extract Inlined Constant fst => "{0}[0]".
Extract Inlined Constant snd => "{0}[1]".

(** * Natural numbers *)

Extract Inlined Constant Init.Nat.add => "{0} + {1}".
Extract Inlined Constant Init.Nat.sub => "max(0, {0} - {1})".
Extract Inlined Constant Init.Nat.mul => "{0} * {1}".
Extract Inlined Constant Nat.div => "{0} // {1}".
Extract Inlined Constant Nat.modulo => "{0} % {1}".
Extract Inlined Constant Nat.eqb => "{0} == {1}".
Extract Inlined Constant Nat.leb => "{0} <= {1}".
Extract Inlined Constant Nat.ltb => "{0} < {1}".
Extract Inlined Constant Z.of_nat => "{0}".
Extract Inlined Constant Z.to_nat => "max(0, {0})".
Extract Inlined Constant Z.abs_nat => "abs({0})".

(** * Integers. Both languages round a quotient down, and give a least common multiple that is not negative. *)

Extract Inlined Constant Z.opp => "-{0}".
Extract Inlined Constant Z.add => "{0} + {1}".
Extract Inlined Constant Z.sub => "{0} - {1}".
Extract Inlined Constant Z.mul => "{0} * {1}".
Extract Inlined Constant Z.div => "{0} // {1}".
Extract Inlined Constant Z.lcm => "lcm({0}, {1})".
Extract Inlined Constant Z.min => "min({0}, {1})".
Extract Inlined Constant Z.max => "max({0}, {1})".
Extract Inlined Constant Z.eqb => "{0} == {1}".
Extract Inlined Constant Z.leb => "{0} <= {1}".
Extract Inlined Constant Z.ltb => "{0} < {1}".

(** * Bits. Both languages read a negative number in two's complement. Python raises for a shift below 0. *)

Extract Inlined Constant Z.shiftl => "{0} << {1}".
Extract Inlined Constant Z.shiftr => "{0} >> {1}".
Extract Inlined Constant Z.land => "{0} & {1}".

(** * Fractions *)

Extract Inlined Constant inject_Z => "{0}".
Extract Inlined Constant numerator => "{0}.numerator".
Extract Inlined Constant denominator => "{0}.denominator".
Extract Inlined Constant Qopp => "-{0}".
Extract Inlined Constant Qplus => "{0} + {1}".
Extract Inlined Constant Qminus => "{0} - {1}".
Extract Inlined Constant Qmult => "{0} * {1}".
Extract Inlined Constant Qdiv => "Fraction({0}) / {1}".
Extract Inlined Constant Qeq_bool => "{0} == {1}".
Extract Inlined Constant Qle_bool => "{0} <= {1}".
Extract Inlined Constant Qlt_bool => "{0} < {1}".

(** * Lists *)

Extract Inlined Constant length => "len({0})".
Extract Inlined Constant get => "{1}[{2}]".
Extract Inlined Constant append => "{0} + ({1},)".
Extract Inlined Constant app => "{0} + {1}".
Extract Inlined Constant firstn => "{1}[:{0}]".
Extract Inlined Constant skipn => "{1}[{0}:]".
Extract Inlined Constant slice => "{0}[{1}:{2}]".
Extract Inlined Constant rev => "{0}[::-1]".
Extract Inlined Constant same_list => "{0} == {1}".
Extract Inlined Constant add_all => "sum({0})".
Extract Inlined Constant running_sums => "tuple(accumulate({0}, initial=0))".
Extract Inlined Constant bisect => "bisect_right({0}, {1})".
Extract Inlined Constant combine => "tuple(zip({0}, {1}))".

(** * Loops *)

Extract Inlined Constant map => "tuple([{0.x} for {x} in {1}])".
Extract Inlined Constant filter => "tuple([{x} for {x} in {1} if {0.x}])".
Extract Inlined Constant tabulate => "tuple([{0.x} for {x} in range({1})])".
Extract Inlined Constant sum_of => "sum([{0.x} for {x} in {1}])".
Extract Inlined Constant Entries.add_up => "sum([{0.x} for {x} in {1}])".
Extract Inlined Constant Entries.totals => "primitives.totals({0}, {1})".
Extract Inlined Constant flat_map => "tuple([{y} for {x} in {1} for {y} in {0.x}])".
Extract Inlined Constant lcm_of => "lcm(*[{0.x} for {x} in {1}])".
Extract Inlined Constant forallb => "all({0.x} for {x} in {1})".
Extract Inlined Constant all_below => "all({0.x} for {x} in range({1}))".
Extract Inlined Constant existsb => "any({0.x} for {x} in {1})".
Extract Inlined Constant fold_left => "reduce(lambda {x}, {y}: {0.xy}, {1}, {2})".
Extract Inlined Constant cascade => "primitives.cascade(lambda {x}, {y}: {0.xy}, lambda {x}, {y}: {1.xy}, {2}, {3})".

(** * Definitions that are written out where they are used. This changes no meaning. *)

(* A call costs more in Python than any of these does. *)
Extraction Inline Wholes.whole Wholes.is_share Stairs.tread_at Knots.along Knots.lure Knots.tread_index.
Extraction Inline Knots.stair_drive Knots.crosses Knots.passes Lifts.surplus_in.
Extraction Inline Packing.level_worth Rows.row_at Rows.unit_at Rows.one_price Rows.pays.
Extraction Inline Positions.value_at Positions.surplus_at Positions.drive_at Positions.has_room Positions.has_left.
Extraction Inline Positions.charge_of Positions.fine_of Positions.surplus_of Positions.signed Positions.drive_of.
Extraction Inline Positions.moves_on Lifts.is_ready Lifts.self_pushed Lifts.self_pushed_at Lifts.holds_out.
Extraction Inline Barriers.is_done Barriers.is_content Barriers.is_held Barriers.held_between.
Extraction Inline Shapes.above_zero Shapes.below_one Shapes.has_drive Shapes.is_event.
Extraction Inline CellTerms.buying_in.
(* The translator passes no function as an argument, except to a primitive. *)
Extraction Inline Packing.pack Rows.rows_if.

(** * The checker of each family *)

Separate Extraction
  OnePrice.prepare OnePrice.start OnePrice.advance OnePrice.confirms
  SignedChecker.prepare SignedChecker.start SignedChecker.advance SignedChecker.confirms
  NashChecker.prepare NashChecker.start NashChecker.advance NashChecker.confirms
  CoverChecker.prepare CoverChecker.start CoverChecker.advance CoverChecker.confirms
  PartitionChecker.prepare PartitionChecker.start PartitionChecker.advance PartitionChecker.confirms
  PersonalChecker.prepare PersonalChecker.start PersonalChecker.advance PersonalChecker.confirms
  GroupChecker.prepare GroupChecker.start GroupChecker.advance GroupChecker.confirms
  (* Coq 8.16 stops with an anomaly unless it extracts something of each file that a primitive's definition names. *)
  Zbool.Zeq_bool Qreduction.Qred.
