(* Writes the checker as JSON, for translate.py. Trusted: the Python that stands for each primitive.
   {k} is argument k. {k.x} and {k.xy} are argument k, a function, applied to the variable x, or to x and y.
   Where Coq has a default, for an index past the end or a division by zero, Python raises, and so accepts nothing.
   A list is a tuple. The translator refuses recursion, partial application, and matches on numbers or lists. *)
Require Import Extraction List ZArith QArith Pricecert.Spec Pricecert.Checker.
From Pricecert.checker Require Import Primitives Rows Positions Lifts Barriers Facts Steps Tour Shapes.
Extraction Language JSON.

Extract Inlined Constant andb => "{0} and {1}".             Extract Inlined Constant orb => "{0} or {1}".
Extract Inlined Constant negb => "not {0}".                 Extract Inlined Constant Nat.ltb => "{0} < {1}".
Extract Inlined Constant fst => "{0}[0]".                   Extract Inlined Constant snd => "{0}[1]".

Extract Inlined Constant Z.add => "{0} + {1}".              Extract Inlined Constant Qplus => "{0} + {1}".
Extract Inlined Constant Z.sub => "{0} - {1}".              Extract Inlined Constant Qminus => "{0} - {1}".
Extract Inlined Constant Z.mul => "{0} * {1}".              Extract Inlined Constant Qmult => "{0} * {1}".
Extract Inlined Constant Z.div => "{0} // {1}".             Extract Inlined Constant Qdiv => "Fraction({0}) / {1}".
Extract Inlined Constant Z.eqb => "{0} == {1}".             Extract Inlined Constant Qeq_bool => "{0} == {1}".
Extract Inlined Constant Z.leb => "{0} <= {1}".             Extract Inlined Constant Qle_bool => "{0} <= {1}".
Extract Inlined Constant Z.ltb => "{0} < {1}".              Extract Inlined Constant Qlt_bool => "{0} < {1}".
Extract Inlined Constant Z.lcm => "lcm({0}, {1})".          Extract Inlined Constant inject_Z => "{0}".
Extract Inlined Constant Z.to_nat => "max(0, {0})".         Extract Inlined Constant numerator => "{0}.numerator".
Extract Inlined Constant Z.of_nat => "{0}".                 Extract Inlined Constant denominator => "{0}.denominator".

Extract Inlined Constant length => "len({0})".
Extract Inlined Constant get => "{1}[{2}]".
Extract Inlined Constant append => "{0} + ({1},)".
Extract Inlined Constant map => "tuple([{0.x} for {x} in {1}])".
Extract Inlined Constant tabulate => "tuple([{0.x} for {x} in range({1})])".
Extract Inlined Constant sum_of => "sum([{0.x} for {x} in {1}])".
Extract Inlined Constant forallb => "all({0.x} for {x} in {1})".
Extract Inlined Constant all_below => "all({0.x} for {x} in range({1}))".
Extract Inlined Constant existsb => "any({0.x} for {x} in {1})".
Extract Inlined Constant fold_left => "reduce(lambda {x}, {y}: {0.xy}, {1}, {2})".
Extract Inlined Constant cascade => "cascade(lambda {x}, {y}: {0.xy}, lambda {x}, {y}: {1.xy}, {2}, {3})".

(* A call costs more in Python than any of these does. *)
Extraction Inline value_at drive_at row_at is_share has_room has_left is_ready self_pushed self_pushed_at moves_on.
Extraction Inline is_done is_content has_no_tie pays above_zero below_one has_drive is_event whole.
(* The translator passes no function as an argument, except to a primitive. *)
Extraction Inline common.

Extraction "checker.json" prepare start advance confirms.
