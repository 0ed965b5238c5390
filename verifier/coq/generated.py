"""Generated from Checker.v by `python -m proofs_checks.coq --write`. Do not edit."""

# ruff: noqa
# fmt: off
# mypy: ignore-errors
from fractions import Fraction
from functools import reduce
from math import lcm

def cascade(before, after, vector, batches):
    vector = list(vector)
    for batch in batches:
        if not all(before(vector, change) for change in batch): return ('None',)
        for i, value in batch: vector[i] = value
        if not all(after(vector, change) for change in batch): return ('None',)
    return ('Some', tuple(vector))

def prepare(p_0):
    return (lambda v_1: ('Some', setting_of(p_0)) if v_1 else ('None',))(well_formed(p_0))

def start(s_0):
    return (lambda v_1: ('Some', (v_1[1], True, False, ('Flat', ('At', Fraction(0, 1)), v_1[1], (False, False)), ())) if v_1[0] == 'Some' else ('None',))(at_origin(s_0, Fraction(0, 1), 1))

def advance(s_0, now_1, x_2):
    return (lambda v_3: go(now_1, v_3[1], True, False) if v_3[0] == 'Some' else now_1)(at_origin(s_0, x_2[1], x_2[2])) if x_2[0] == 'Restart' else (lambda v_4: move(s_0, now_1, v_4[1], x_2[4]) if v_4[0] == 'Some' else now_1)(measure(s_0, x_2[1], x_2[2], x_2[3])) if x_2[0] == 'Move' else (lambda v_5: (lambda v_6: go(now_1, v_6[1], now_1[1], now_1[2]) if v_6[0] == 'Some' else now_1)(measure(s_0, now_1[0][0], now_1[0][1], v_5[1])) if v_5[0] == 'Some' else now_1)(lift_in_batches(s_0, now_1[2], now_1[0], x_2[1])) if x_2[0] == 'Cascade' else go(now_1, now_1[0], now_1[1], True) if x_2[0] == 'Pass' else note_flat(s_0, now_1, ('At', now_1[0][0]), now_1[1] and (not now_1[2]), barrier_here(s_0, now_1[0])) if x_2[0] == 'NoteHere' else note_flat(s_0, now_1, ('Below', now_1[0][0]) if s_0[3] else ('Above', now_1[0][0]), now_1[1], barrier_ahead(s_0, now_1[0])) if x_2[0] == 'NoteAhead' else (lambda v_11: note_flat(s_0, now_1, ('Above', now_1[0][0]) if s_0[3] else ('Below', now_1[0][0]), (((now_1[1] and (not now_1[2])) and v_11) and barrier_here(s_0, now_1[0])) and payers_at_origin(s_0, now_1[0]), v_11))(barrier_behind(s_0, now_1[0]))

def confirms(s_0, now_1, stops_2, beside_3, c_4):
    return shows_constant(s_0, now_1[3], c_4[1], c_4[2]) if c_4[0] == 'Constant' else shows_piece(s_0, now_1[3], c_4[1], c_4[2], c_4[3], c_4[4], c_4[5], c_4[6], c_4[7]) if c_4[0] == 'Piece' else shows_vector(s_0, now_1[3], False, c_4[1], c_4[2]) if c_4[0] == 'AtLeast' else shows_vector(s_0, now_1[3], True, c_4[1], c_4[2]) if c_4[0] == 'AtMost' else shows_earnings(s_0, now_1[4], c_4[1], c_4[2]) if c_4[0] == 'Earns' else shows_guarantee(s_0, now_1[4], c_4[1], c_4[2]) if c_4[0] == 'Guarantee' else shows_bound(s_0, now_1[4], stops_2, c_4[1]) if c_4[0] == 'Bound' else shows_best(s_0, now_1[4], stops_2, beside_3, c_4[1], c_4[2], c_4[3])

def well_formed(p_0):
    return (lambda v_5: (((Fraction(0, 1) <= p_0[3] and p_0[3] <= Fraction(1, 1)) and Fraction(0, 1) <= p_0[4]) and p_0[4] <= Fraction(1, 1)) and all((((Fraction(0, 1) <= x_22[0] and x_22[0] <= x_22[1]) and Fraction(0, 1) <= x_22[3]) and all(((0 <= x_36[0] and x_36[0] < v_5) and 0 <= x_36[1].numerator for x_36 in x_22[4])) for x_22 in p_0[0])))(len(p_0[0]))

def setting_of(p_0):
    return (lambda v_3: (lambda v_6: (lambda v_21: (p_0, len(p_0[0]), tuple([row_of(p_0, v_3, v_6, x_24) for x_24 in p_0[0]]), pessimistic(p_0), tuple([(lambda v_30: v_30.numerator * (v_21 // v_30.denominator))(x_26[2] - p_0[2]) for x_26 in p_0[0]]), tuple([x_39[3].numerator * (v_21 // x_39[3].denominator) for x_39 in p_0[0]]), v_21, all((x_49[2] == Fraction(0, 1) and x_49[3] == Fraction(1, 1) for x_49 in p_0[0]))))(reduce(lambda x_7, y_8: lcm(x_7, (y_8[2] - p_0[2]).denominator), p_0[0], reduce(lambda x_15, y_16: lcm(x_15, y_16[3].denominator), p_0[0], 1))))(Fraction(1, 1) - p_0[4]))(Fraction(1, 1) - p_0[3])

def at_origin(s_0, t_1, over_2):
    return measure(s_0, t_1, over_2, tuple([0 if s_0[3] else over_2 for x_3 in range(s_0[1])]))

def go(now_0, e_1, bounding_2, past_3):
    return (e_1, bounding_2, past_3, now_0[3], now_0[4])

def measure(s_0, t_1, over_2, v_3):
    return (lambda v_18: (lambda v_25: (lambda v_32: ('Some', (t_1, over_2, v_3, tuple([drive_of(s_0[2][x_33], over_2, v_25, v_32, v_3, x_33) for x_33 in range(s_0[1])]), total(s_0, s_0[4], over_2, v_3), total(s_0, s_0[5], over_2, v_3))))((t_1 * over_2).denominator))((t_1 * over_2).numerator) if v_18 else ('None',))(0 < over_2 and all((0 <= v_3[x_8] and v_3[x_8] <= over_2 for x_8 in range(s_0[1]))))

def move(s_0, now_1, b_2, ranks_3):
    return (lambda v_8: (lambda v_13: (lambda v_16: go(now_1, b_2, v_13, now_1[2]) if v_16 else note(go(now_1, b_2, v_13, False), ('Sloped', now_1[0], b_2, by_side(s_0, v_13, barrier_between(s_0, now_1[0], b_2)))))(now_1[0][0] == b_2[0]))((now_1[1] and v_8) and may_lift(s_0, now_1[2], now_1[0], b_2, ranks_3)))(b_2[0] <= now_1[0][0] if s_0[3] else now_1[0][0] <= b_2[0])

def lift_in_batches(s_0, past_1, e_2, batches_3):
    return (lambda v_10: (lambda v_17: cascade(lambda x_18, y_19: (0 <= y_19[1] and y_19[1] <= e_2[1]) and (lambda v_40: ((x_18[y_19[0]] < e_2[1] if s_0[3] else 0 < x_18[y_19[0]]) and 0 <= v_40) and ((0 < v_40 or (past_1 and (not s_0[2][y_19[0]][1] == 0))) or s_0[2][y_19[0]][4]))(drive_of(s_0[2][y_19[0]], e_2[1], v_10, v_17, x_18, y_19[0])), lambda x_18, y_19: 0 <= drive_of(s_0[2][y_19[0]], e_2[1], v_10, v_17, x_18, y_19[0]), e_2[2], tuple([tuple([(max(0, x_81[0]), x_81[1]) for x_81 in x_79]) for x_79 in batches_3])))((e_2[0] * e_2[1]).denominator))((e_2[0] * e_2[1]).numerator)

def note_flat(s_0, now_1, s0_2, is_bound_3, is_barrier_4):
    return note(now_1, ('Flat', s0_2, now_1[0], by_side(s_0, is_bound_3, is_barrier_4)))

def barrier_here(s_0, e_1):
    return all((not (e_1[2][x_2] < e_1[1] if s_0[3] else 0 < e_1[2][x_2]) or (not 0 < e_1[3][x_2] and (not s_0[2][x_2][4] or not 0 <= e_1[3][x_2])) for x_2 in range(s_0[1])))

def barrier_ahead(s_0, e_1):
    return all((not (e_1[2][x_2] < e_1[1] if s_0[3] else 0 < e_1[2][x_2]) or ((not not s_0[2][x_2][1] == 0 and (not 0 < e_1[3][x_2])) and (not s_0[2][x_2][4] or not 0 <= e_1[3][x_2])) for x_2 in range(s_0[1])))

def barrier_behind(s_0, e_1):
    return all((not (e_1[2][x_2] < e_1[1] if s_0[3] else 0 < e_1[2][x_2]) or (not 0 < e_1[3][x_2] and (not s_0[2][x_2][1] == 0 or (not s_0[2][x_2][4] or not 0 <= e_1[3][x_2]))) for x_2 in range(s_0[1])))

def payers_at_origin(s_0, e_1):
    return all((not not s_0[2][x_2][1] == 0 or not (0 < e_1[2][x_2] if s_0[3] else e_1[2][x_2] < e_1[1]) for x_2 in range(s_0[1])))

def shows_constant(s_0, f_1, s0_2, structure_3):
    return (is_exact(f_1[3]) and same_stretch(s0_2, f_1[1])) and has_structure(s_0, structure_3, f_1[2], f_1[2]) if f_1[0] == 'Flat' else False

def shows_piece(s_0, f_1, from_2, to_3, structure_4, v_5, d_6, events_7, cut_short_8):
    return False if f_1[0] == 'Flat' else (((((is_exact(f_1[3]) and from_2 == f_1[1][0]) and to_3 == f_1[2][0]) and is_vector(s_0, f_1[2], v_5, d_6)) and has_structure(s_0, structure_4, f_1[1], f_1[2])) and all(((lambda v_71: events_7[x_25] if v_71 else not events_7[x_25])((not f_1[1][3][x_25] == 0 and (not not f_1[2][3][x_25] == 0) or (0 < f_1[1][2][x_25] and (not 0 < f_1[2][2][x_25]))) or (f_1[1][2][x_25] < f_1[1][1] and (not f_1[2][2][x_25] < f_1[2][1]))) for x_25 in range(s_0[1])))) and (cut_short_8 or any((x_80 for x_80 in tuple([events_7[x_82] for x_82 in range(s_0[1])]))))

def shows_vector(s_0, f_1, upper_2, v_3, d_4):
    return ((f_1[3][1] if upper_2 else f_1[3][0]) and has_point(f_1[1], Fraction(0, 1))) and is_vector(s_0, f_1[2], v_3, d_4) if f_1[0] == 'Flat' else False

def shows_earnings(s_0, arcs_1, t_2, amount_3):
    return (is_allowed(s_0, t_2) and earns_at_least(s_0, arcs_1, t_2, amount_3)) and earns_at_most(s_0, arcs_1, t_2, amount_3)

def shows_guarantee(s_0, arcs_1, t_2, amount_3):
    return (is_allowed(s_0, t_2) and no_loss_from(s_0, t_2)) and earns_at_least(s_0, arcs_1, t_2, amount_3)

def shows_bound(s_0, arcs_1, stops_2, amount_3):
    return tour(s_0, arcs_1, (amount_3, ('Anywhere',), ('Anywhere',)), stops_2)

def shows_best(s_0, arcs_1, stops_2, beside_3, t_4, amount_5, attained_6):
    return is_allowed(s_0, t_4) and (earns_at_least(s_0, arcs_1, t_4, amount_5) and tour(s_0, arcs_1, (amount_5, (lambda v_11: ('Anywhere',) if v_11 else ('UpTo', t_4))(is_idle(arcs_1, amount_5)), ('Anywhere',)), stops_2) if attained_6 else shows_limit(s_0, arcs_1, t_4, beside_3, amount_5) and tour(s_0, arcs_1, (amount_5, ('Nowhere',), ('UpTo', t_4)), stops_2))

def row_of(p_0, values_1, weights_2, a_3):
    return (lambda v_8: (lambda v_13: (lambda v_24: (lambda v_43: (lambda v_47: (v_8.numerator * (v_47 // v_8.denominator), a_3[3].numerator * (v_47 // a_3[3].denominator), v_13.numerator * (v_47 // v_13.denominator), tuple([(x_72[0], x_72[1].numerator * (v_47 // x_72[1].denominator)) for x_72 in v_24]), pessimistic(p_0) and v_13 == Fraction(0, 1)))((lambda v_46: 1 if v_46 else -1)(pessimistic(p_0)) * v_43))(reduce(lambda x_25, y_26: lcm(x_25, y_26[1].denominator), v_24, lcm(lcm(v_8.denominator, v_13.denominator), a_3[3].denominator))))(tuple([(max(0, x_14[0]), weights_2 * x_14[1]) for x_14 in a_3[4]])))(values_1 * (a_3[1] - a_3[0])))(values_1 * a_3[1] - a_3[2])

def pessimistic(p_0):
    return True if p_0[1][0] == 'Pessimistic' else False

def drive_of(r_0, over_1, price_2, fine_3, v_4, i_5):
    return fine_3 * (r_0[0] * over_1 - r_0[2] * v_4[i_5] + sum([x_20[1] * v_4[x_20[0]] for x_20 in r_0[3]])) - r_0[1] * price_2

def total(s_0, coefficients_1, over_2, v_3):
    return Fraction(sum([x_8 for x_8 in tuple([coefficients_1[x_10] * v_3[x_10] for x_10 in range(s_0[1])])])) / (s_0[6] * over_2)

def may_lift(s_0, past_1, a_2, b_3, ranks_4):
    return ranks_hold(s_0, past_1, a_2, ranks_4) and all((((not (0 < b_3[2][x_7] if s_0[3] else b_3[2][x_7] < b_3[1]) or not (a_2[2][x_7] < a_2[1] if s_0[3] else 0 < a_2[2][x_7])) or ((((a_2[2][x_7] < a_2[1] if s_0[3] else 0 < a_2[2][x_7]) and 0 <= a_2[3][x_7]) and ((0 < a_2[3][x_7] or (past_1 and (not s_0[2][x_7][1] == 0))) or s_0[2][x_7][4]) or 0 < ranks_4[x_7]) and 0 <= b_3[3][x_7])) or not (a_2[2][x_7] * b_3[1] < b_3[2][x_7] * a_2[1] if s_0[3] else b_3[2][x_7] * a_2[1] < a_2[2][x_7] * b_3[1]) for x_7 in range(s_0[1])))

def note(now_0, f_1):
    return (now_0[0], now_0[1], now_0[2], f_1, now_0[4] + (arc_of(f_1),))

def by_side(s_0, is_bound_1, is_barrier_2):
    return (is_bound_1, is_barrier_2) if s_0[3] else (is_barrier_2, is_bound_1)

def barrier_between(s_0, a_1, b_2):
    return all((not (a_1[2][x_3] < a_1[1] if s_0[3] else 0 < a_1[2][x_3]) and (not (b_2[2][x_3] < b_2[1] if s_0[3] else 0 < b_2[2][x_3])) or ((not 0 < a_1[3][x_3] and (not 0 < b_2[3][x_3])) and ((not s_0[2][x_3][4] or not 0 <= a_1[3][x_3]) or (not s_0[2][x_3][4] or not 0 <= b_2[3][x_3]))) for x_3 in range(s_0[1])))

def is_exact(k_0):
    return k_0[0] and k_0[1]

def same_stretch(s_0, s_1):
    return (s_0[1] == s_1[1] if s_1[0] == 'At' else False) if s_0[0] == 'At' else False if s_0[0] == 'Between' else (s_0[1] == s_1[1] if s_1[0] == 'Above' else False) if s_0[0] == 'Above' else s_0[1] == s_1[1] if s_1[0] == 'Below' else False

def has_structure(s_0, structure_1, a_2, b_3):
    return all((not (0 < a_2[2][x_4] or 0 < b_3[2][x_4]) if structure_1[x_4][0] == 'AtZero' else (0 < a_2[2][x_4] or 0 < b_3[2][x_4]) and (a_2[2][x_4] < a_2[1] or b_3[2][x_4] < b_3[1]) if structure_1[x_4][0] == 'Working' else not (a_2[2][x_4] < a_2[1] or b_3[2][x_4] < b_3[1]) for x_4 in range(s_0[1])))

def is_vector(s_0, e_1, v_2, d_3):
    return d_3 == e_1[1] and all((v_2[x_8] == e_1[2][x_8] for x_8 in range(s_0[1])))

def has_point(s_0, t_1):
    return t_1 == s_0[1] if s_0[0] == 'At' else s_0[1] < t_1 and t_1 < s_0[2] if s_0[0] == 'Between' else s_0[1] < t_1 if s_0[0] == 'Above' else t_1 < s_0[1]

def is_allowed(s_0, t_1):
    return s_0[0][5] <= t_1 and (t_1 <= s_0[0][6][1] if s_0[0][6][0] == 'Some' else True)

def earns_at_least(s_0, arcs_1, t_2, amount_3):
    return any(((has_point(x_4[0], t_2) and floors_from(s_0, x_4, t_2)) and amount_3 <= height(x_4, t_2) for x_4 in arcs_1))

def earns_at_most(s_0, arcs_1, t_2, amount_3):
    return any(((has_point(x_4[0], t_2) and caps_from(s_0, x_4, t_2)) and height(x_4, t_2) <= amount_3 for x_4 in arcs_1))

def no_loss_from(s_0, t_1):
    return s_0[7] and s_0[0][2] <= t_1

def tour(s_0, arcs_1, c_2, stops_3):
    return (0 < len(stops_3) and may_start(s_0, c_2, (lambda v_12: v_12[0])(stop_at(stops_3, 0)))) and all(((lambda v_15: point_fits(s_0, c_2, arc_at(arcs_1, v_15[1]), v_15[0]) and (lambda v_22: cell_fits(s_0, c_2, arc_at(arcs_1, v_15[2]), v_15[0], (lambda v_23: v_23[0])(stop_at(stops_3, x_13 + 1))) if v_22 else may_end(s_0, v_15[0]) or ray_fits(s_0, c_2, arc_at(arcs_1, v_15[2]), v_15[0]))(x_13 + 1 < len(stops_3)))(stop_at(stops_3, x_13)) for x_13 in range(len(stops_3))))

def is_idle(arcs_0, amount_1):
    return amount_1 == Fraction(0, 1) or any((((is_exact(x_6[1]) and x_6[2] == amount_1) and x_6[3] == Fraction(0, 1)) and x_6[4] == Fraction(0, 1) if x_6[0][0] == 'Above' else False for x_6 in arcs_0))

def shows_limit(s_0, arcs_1, t_2, beside_3, amount_4):
    return (lambda v_8: (lambda v_12: (not t_2 == beside_3 and is_allowed(s_0, beside_3)) and any(((has_interval(x_21[0], v_8, v_12) and floors_from(s_0, x_21, v_8)) and amount_4 <= height(x_21, t_2) for x_21 in arcs_1)))((lambda v_11: beside_3 if v_11 else t_2)(t_2 < beside_3)))((lambda v_7: t_2 if v_7 else beside_3)(t_2 < beside_3))

def ranks_hold(s_0, past_1, e_2, ranks_3):
    return all((not 0 < ranks_3[x_4] or (((e_2[2][x_4] < e_2[1] if s_0[3] else 0 < e_2[2][x_4]) and 0 <= e_2[3][x_4]) and any((not x_30[1] == 0 and (((e_2[2][x_30[0]] < e_2[1] if s_0[3] else 0 < e_2[2][x_30[0]]) and 0 <= e_2[3][x_30[0]]) and ((0 < e_2[3][x_30[0]] or (past_1 and (not s_0[2][x_30[0]][1] == 0))) or s_0[2][x_30[0]][4]) or (0 < ranks_3[x_30[0]] and ranks_3[x_30[0]] < ranks_3[x_4])) for x_30 in s_0[2][x_4][3]))) for x_4 in range(s_0[1])))

def arc_of(f_0):
    return (f_0[1], f_0[3], f_0[2][4], f_0[2][5], Fraction(0, 1)) if f_0[0] == 'Flat' else (lambda v_3: (lambda v_8: (lambda v_13: ((lambda v_16: ('Between', f_0[1][0], f_0[2][0]) if v_16 else ('Between', f_0[2][0], f_0[1][0]))(Fraction(0, 1) < v_3), f_0[3], f_0[1][4] - f_0[1][0] * v_8, v_8 + f_0[1][5] - f_0[1][0] * v_13, v_13))(Fraction(f_0[2][5] - f_0[1][5]) / v_3))(Fraction(f_0[2][4] - f_0[1][4]) / v_3))(f_0[2][0] - f_0[1][0])

def floors_from(s_0, a_1, t_2):
    return a_1[1][0] and applies_from(s_0, a_1, t_2)

def height(a_0, t_1):
    return a_0[2] + t_1 * (a_0[3] + t_1 * a_0[4])

def caps_from(s_0, a_1, t_2):
    return a_1[1][1] and applies_from(s_0, a_1, t_2)

def may_start(s_0, c_1, t_2):
    return t_2 <= s_0[0][5] or ((s_0[7] and t_2 <= s_0[0][2]) and constant_fits(c_1, Fraction(0, 1)))

def stop_at(stops_0, k_1):
    return stops_0[k_1]

def point_fits(s_0, c_1, a_2, t_3):
    return (caps_from(s_0, a_2, t_3) and has_point(a_2[0], t_3)) and under(c_1, height(a_2, t_3), licensed(c_1[1], t_3) and licensed(c_1[2], t_3))

def arc_at(arcs_0, index_1):
    return arcs_0[max(0, index_1)]

def cell_fits(s_0, c_1, a_2, from_3, to_4):
    return (caps_from(s_0, a_2, from_3) and has_interval(a_2[0], from_3, to_4)) and ((coarse(from_3, 0) <= from_3 and to_4 <= coarse(to_4, 1)) and arc_fits(c_1, a_2, coarse(from_3, 0), coarse(to_4, 1)) or arc_fits(c_1, a_2, from_3, to_4))

def may_end(s_0, t_1):
    return s_0[0][6][1] <= t_1 if s_0[0][6][0] == 'Some' else False

def ray_fits(s_0, c_1, a_2, from_3):
    return (((caps_from(s_0, a_2, from_3) and a_2[3] == Fraction(0, 1)) and a_2[4] == Fraction(0, 1)) and constant_fits(c_1, a_2[2])) and (a_2[0][1] <= from_3 if a_2[0][0] == 'Above' else False)

def has_interval(s_0, from_1, to_2):
    return False if s_0[0] == 'At' else s_0[1] <= from_1 and to_2 <= s_0[2] if s_0[0] == 'Between' else s_0[1] <= from_1 if s_0[0] == 'Above' else to_2 <= s_0[1]

def applies_from(s_0, a_1, t_2):
    return is_exact(a_1[1]) or no_loss_from(s_0, t_2)

def constant_fits(c_0, value_1):
    return under(c_0, value_1, unlimited(c_0[1]) and unlimited(c_0[2]))

def under(c_0, value_1, may_touch_2):
    return value_1 <= c_0[0] if may_touch_2 else value_1 < c_0[0]

def licensed(l_0, t_1):
    return False if l_0[0] == 'Nowhere' else t_1 <= l_0[1] if l_0[0] == 'UpTo' else True

def coarse(t_0, up_1):
    return (lambda v_2: Fraction(t_0.numerator * v_2 // t_0.denominator + up_1) / v_2)(2 * (2 * (2 * (2 * (2 * (2 * (2 * (2 * (2 * (2 * (2 * (2 * (2 * (2 * (2 * (2 * (2 * (2 * (2 * (2 * 1))))))))))))))))))))

def arc_fits(c_0, a_1, from_2, to_3):
    return (lambda v_4: (lambda v_5: (lambda v_20: ((v_20 <= c_0[0] and under(c_0, v_4, licensed(c_0[2], from_2))) and under(c_0, v_5, licensed(c_0[2], to_3))) and (((licensed(c_0[1], to_3) or v_4 < c_0[0]) or v_20 < c_0[0]) or v_5 < c_0[0]))(a_1[2] + Fraction(from_2 + to_3) / Fraction(2 * 1, 1) * a_1[3] + from_2 * to_3 * a_1[4]))(height(a_1, to_3)))(height(a_1, from_2))

def unlimited(l_0):
    return True if l_0[0] == 'Anywhere' else False
