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

def start(s_2):
    return (lambda v_3: ('Some', (v_3[1], True, False, ('Flat', ('At', Fraction(0, 1)), v_3[1], (False, False)), ())) if v_3[0] == 'Some' else ('None',))(at_origin(s_2, Fraction(0, 1), 1))

def advance(s_4, now_5, x_6):
    return (lambda v_7: go(now_5, v_7[1], True, False) if v_7[0] == 'Some' else now_5)(at_origin(s_4, x_6[1], x_6[2])) if x_6[0] == 'Restart' else (lambda v_8: move(s_4, now_5, v_8[1], x_6[4]) if v_8[0] == 'Some' else now_5)(measure(s_4, x_6[1], x_6[2], x_6[3])) if x_6[0] == 'Move' else (lambda v_9: (lambda v_10: go(now_5, v_10[1], now_5[1], now_5[2]) if v_10[0] == 'Some' else now_5)(measure(s_4, now_5[0][0], now_5[0][1], v_9[1])) if v_9[0] == 'Some' else now_5)(lift_in_batches(s_4, now_5[2], now_5[0], x_6[1])) if x_6[0] == 'Cascade' else go(now_5, now_5[0], now_5[1], True) if x_6[0] == 'Pass' else note_flat(s_4, now_5, ('At', now_5[0][0]), now_5[1] and (not now_5[2]), barrier_here(s_4, now_5[0])) if x_6[0] == 'NoteHere' else note_flat(s_4, now_5, ('Below', now_5[0][0]) if s_4[3] else ('Above', now_5[0][0]), now_5[1], barrier_ahead(s_4, now_5[0])) if x_6[0] == 'NoteAhead' else (lambda v_15: note_flat(s_4, now_5, ('Above', now_5[0][0]) if s_4[3] else ('Below', now_5[0][0]), (((now_5[1] and (not now_5[2])) and v_15) and barrier_here(s_4, now_5[0])) and payers_at_origin(s_4, now_5[0]), v_15))(barrier_behind(s_4, now_5[0]))

def confirms(s_26, now_27, stops_28, beside_29, c_30):
    return shows_constant(s_26, now_27[3], c_30[1], c_30[2]) if c_30[0] == 'Constant' else shows_piece(s_26, now_27[3], c_30[1], c_30[2], c_30[3], c_30[4], c_30[5], c_30[6], c_30[7]) if c_30[0] == 'Piece' else shows_vector(s_26, now_27[3], False, c_30[1], c_30[2]) if c_30[0] == 'AtLeast' else shows_vector(s_26, now_27[3], True, c_30[1], c_30[2]) if c_30[0] == 'AtMost' else shows_earnings(s_26, now_27[4], c_30[1], c_30[2]) if c_30[0] == 'Earns' else shows_guarantee(s_26, now_27[4], c_30[1], c_30[2]) if c_30[0] == 'Guarantee' else shows_bound(s_26, now_27[4], stops_28, c_30[1]) if c_30[0] == 'Bound' else shows_best(s_26, now_27[4], stops_28, beside_29, c_30[1], c_30[2], c_30[3])

def well_formed(p_31):
    return (lambda v_36: (((Fraction(0, 1) <= p_31[3] and p_31[3] <= Fraction(1, 1)) and Fraction(0, 1) <= p_31[4]) and p_31[4] <= Fraction(1, 1)) and all((((Fraction(0, 1) <= x_53[0] and x_53[0] <= x_53[1]) and Fraction(0, 1) <= x_53[3]) and all(((0 <= x_67[0] and x_67[0] < v_36) and 0 <= x_67[1].numerator for x_67 in x_53[4])) for x_53 in p_31[0])))(len(p_31[0]))

def setting_of(p_87):
    return (lambda v_90: (lambda v_93: (lambda v_108: (p_87, len(p_87[0]), tuple([row_of(p_87, v_90, v_93, x_111) for x_111 in p_87[0]]), pessimistic(p_87), tuple([(lambda v_117: v_117.numerator * (v_108 // v_117.denominator))(x_113[2] - p_87[2]) for x_113 in p_87[0]]), tuple([x_126[3].numerator * (v_108 // x_126[3].denominator) for x_126 in p_87[0]]), v_108, all((x_136[2] == Fraction(0, 1) and x_136[3] == Fraction(1, 1) for x_136 in p_87[0]))))(reduce(lambda x_94, y_95: lcm(x_94, (y_95[2] - p_87[2]).denominator), p_87[0], reduce(lambda x_102, y_103: lcm(x_102, y_103[3].denominator), p_87[0], 1))))(Fraction(1, 1) - p_87[4]))(Fraction(1, 1) - p_87[3])

def at_origin(s_144, t_145, over_146):
    return measure(s_144, t_145, over_146, tuple([0 if s_144[3] else over_146 for x_147 in range(s_144[1])]))

def go(now_149, e_150, bounding_151, past_152):
    return (e_150, bounding_151, past_152, now_149[3], now_149[4])

def measure(s_153, t_154, over_155, v_156):
    return (lambda v_171: (lambda v_178: (lambda v_185: ('Some', (t_154, over_155, v_156, tuple([drive_of(s_153[2][x_186], over_155, v_178, v_185, v_156, x_186) for x_186 in range(s_153[1])]), total(s_153, s_153[4], over_155, v_156), total(s_153, s_153[5], over_155, v_156))))((t_154 * over_155).denominator))((t_154 * over_155).numerator) if v_171 else ('None',))(0 < over_155 and all((0 <= v_156[x_161] and v_156[x_161] <= over_155 for x_161 in range(s_153[1]))))

def move(s_190, now_191, b_192, ranks_193):
    return (lambda v_198: (lambda v_203: (lambda v_206: go(now_191, b_192, v_203, now_191[2]) if v_206 else note(go(now_191, b_192, v_203, False), ('Sloped', now_191[0], b_192, by_side(s_190, v_203, barrier_between(s_190, now_191[0], b_192)))))(now_191[0][0] == b_192[0]))((now_191[1] and v_198) and may_lift(s_190, now_191[2], now_191[0], b_192, ranks_193)))(b_192[0] <= now_191[0][0] if s_190[3] else now_191[0][0] <= b_192[0])

def lift_in_batches(s_207, past_208, e_209, batches_210):
    return (lambda v_217: (lambda v_224: cascade(lambda x_225, y_226: (0 <= y_226[1] and y_226[1] <= e_209[1]) and (lambda v_247: ((x_225[y_226[0]] < e_209[1] if s_207[3] else 0 < x_225[y_226[0]]) and 0 <= v_247) and ((0 < v_247 or (past_208 and (not s_207[2][y_226[0]][1] == 0))) or s_207[2][y_226[0]][4]))(drive_of(s_207[2][y_226[0]], e_209[1], v_217, v_224, x_225, y_226[0])), lambda x_225, y_226: 0 <= drive_of(s_207[2][y_226[0]], e_209[1], v_217, v_224, x_225, y_226[0]), e_209[2], tuple([tuple([(max(0, x_288[0]), x_288[1]) for x_288 in x_286]) for x_286 in batches_210])))((e_209[0] * e_209[1]).denominator))((e_209[0] * e_209[1]).numerator)

def note_flat(s_296, now_297, s0_298, is_bound_299, is_barrier_300):
    return note(now_297, ('Flat', s0_298, now_297[0], by_side(s_296, is_bound_299, is_barrier_300)))

def barrier_here(s_301, e_302):
    return all((not (e_302[2][x_303] < e_302[1] if s_301[3] else 0 < e_302[2][x_303]) or (not 0 < e_302[3][x_303] and (not s_301[2][x_303][4] or not 0 <= e_302[3][x_303])) for x_303 in range(s_301[1])))

def barrier_ahead(s_337, e_338):
    return all((not (e_338[2][x_339] < e_338[1] if s_337[3] else 0 < e_338[2][x_339]) or ((not not s_337[2][x_339][1] == 0 and (not 0 < e_338[3][x_339])) and (not s_337[2][x_339][4] or not 0 <= e_338[3][x_339])) for x_339 in range(s_337[1])))

def barrier_behind(s_383, e_384):
    return all((not (e_384[2][x_385] < e_384[1] if s_383[3] else 0 < e_384[2][x_385]) or (not 0 < e_384[3][x_385] and (not s_383[2][x_385][1] == 0 or (not s_383[2][x_385][4] or not 0 <= e_384[3][x_385]))) for x_385 in range(s_383[1])))

def payers_at_origin(s_427, e_428):
    return all((not not s_427[2][x_429][1] == 0 or not (0 < e_428[2][x_429] if s_427[3] else e_428[2][x_429] < e_428[1]) for x_429 in range(s_427[1])))

def shows_constant(s_451, f_452, s0_453, structure_454):
    return (is_exact(f_452[3]) and same_stretch(s0_453, f_452[1])) and has_structure(s_451, structure_454, f_452[2], f_452[2]) if f_452[0] == 'Flat' else False

def shows_piece(s_459, f_460, from_461, to_462, structure_463, v_464, d_465, events_466, cut_short_467):
    return False if f_460[0] == 'Flat' else (((((is_exact(f_460[3]) and from_461 == f_460[1][0]) and to_462 == f_460[2][0]) and is_vector(s_459, f_460[2], v_464, d_465)) and has_structure(s_459, structure_463, f_460[1], f_460[2])) and all(((lambda v_530: events_466[x_484] if v_530 else not events_466[x_484])((not f_460[1][3][x_484] == 0 and (not not f_460[2][3][x_484] == 0) or (0 < f_460[1][2][x_484] and (not 0 < f_460[2][2][x_484]))) or (f_460[1][2][x_484] < f_460[1][1] and (not f_460[2][2][x_484] < f_460[2][1]))) for x_484 in range(s_459[1])))) and (cut_short_467 or any((x_539 for x_539 in tuple([events_466[x_541] for x_541 in range(s_459[1])]))))

def shows_vector(s_545, f_546, upper_547, v_548, d_549):
    return ((f_546[3][1] if upper_547 else f_546[3][0]) and has_point(f_546[1], Fraction(0, 1))) and is_vector(s_545, f_546[2], v_548, d_549) if f_546[0] == 'Flat' else False

def shows_earnings(s_554, arcs_555, t_556, amount_557):
    return (is_allowed(s_554, t_556) and earns_at_least(s_554, arcs_555, t_556, amount_557)) and earns_at_most(s_554, arcs_555, t_556, amount_557)

def shows_guarantee(s_562, arcs_563, t_564, amount_565):
    return (is_allowed(s_562, t_564) and no_loss_from(s_562, t_564)) and earns_at_least(s_562, arcs_563, t_564, amount_565)

def shows_bound(s_570, arcs_571, stops_572, amount_573):
    return tour(s_570, arcs_571, (amount_573, ('Anywhere',), ('Anywhere',)), stops_572)

def shows_best(s_574, arcs_575, stops_576, beside_577, t_578, amount_579, attained_580):
    return is_allowed(s_574, t_578) and (earns_at_least(s_574, arcs_575, t_578, amount_579) and tour(s_574, arcs_575, (amount_579, (lambda v_585: ('Anywhere',) if v_585 else ('UpTo', t_578))(is_idle(arcs_575, amount_579)), ('Anywhere',)), stops_576) if attained_580 else shows_limit(s_574, arcs_575, t_578, beside_577, amount_579) and tour(s_574, arcs_575, (amount_579, ('Nowhere',), ('UpTo', t_578)), stops_576))

def row_of(p_588, values_589, weights_590, a_591):
    return (lambda v_596: (lambda v_601: (lambda v_612: (lambda v_631: (lambda v_635: (v_596.numerator * (v_635 // v_596.denominator), a_591[3].numerator * (v_635 // a_591[3].denominator), v_601.numerator * (v_635 // v_601.denominator), tuple([(x_660[0], x_660[1].numerator * (v_635 // x_660[1].denominator)) for x_660 in v_612]), pessimistic(p_588) and v_601 == Fraction(0, 1)))((lambda v_634: 1 if v_634 else -1)(pessimistic(p_588)) * v_631))(reduce(lambda x_613, y_614: lcm(x_613, y_614[1].denominator), v_612, lcm(lcm(v_596.denominator, v_601.denominator), a_591[3].denominator))))(tuple([(max(0, x_602[0]), weights_590 * x_602[1]) for x_602 in a_591[4]])))(values_589 * (a_591[1] - a_591[0])))(values_589 * a_591[1] - a_591[2])

def pessimistic(p_678):
    return True if p_678[1][0] == 'Pessimistic' else False

def drive_of(r_679, over_680, price_681, fine_682, v_683, i_684):
    return fine_682 * (r_679[0] * over_680 - r_679[2] * v_683[i_684] + sum([x_699[1] * v_683[x_699[0]] for x_699 in r_679[3]])) - r_679[1] * price_681

def total(s_711, coefficients_712, over_713, v_714):
    return Fraction(sum([x_719 for x_719 in tuple([coefficients_712[x_721] * v_714[x_721] for x_721 in range(s_711[1])])])) / (s_711[6] * over_713)

def may_lift(s_733, past_734, a_735, b_736, ranks_737):
    return ranks_hold(s_733, past_734, a_735, ranks_737) and all((((not (0 < b_736[2][x_740] if s_733[3] else b_736[2][x_740] < b_736[1]) or not (a_735[2][x_740] < a_735[1] if s_733[3] else 0 < a_735[2][x_740])) or ((((a_735[2][x_740] < a_735[1] if s_733[3] else 0 < a_735[2][x_740]) and 0 <= a_735[3][x_740]) and ((0 < a_735[3][x_740] or (past_734 and (not s_733[2][x_740][1] == 0))) or s_733[2][x_740][4]) or 0 < ranks_737[x_740]) and 0 <= b_736[3][x_740])) or not (a_735[2][x_740] * b_736[1] < b_736[2][x_740] * a_735[1] if s_733[3] else b_736[2][x_740] * a_735[1] < a_735[2][x_740] * b_736[1]) for x_740 in range(s_733[1])))

def note(now_832, f_833):
    return (now_832[0], now_832[1], now_832[2], f_833, now_832[4] + (arc_of(f_833),))

def by_side(s_836, is_bound_837, is_barrier_838):
    return (is_bound_837, is_barrier_838) if s_836[3] else (is_barrier_838, is_bound_837)

def barrier_between(s_839, a_840, b_841):
    return all((not (a_840[2][x_842] < a_840[1] if s_839[3] else 0 < a_840[2][x_842]) and (not (b_841[2][x_842] < b_841[1] if s_839[3] else 0 < b_841[2][x_842])) or ((not 0 < a_840[3][x_842] and (not 0 < b_841[3][x_842])) and ((not s_839[2][x_842][4] or not 0 <= a_840[3][x_842]) or (not s_839[2][x_842][4] or not 0 <= b_841[3][x_842]))) for x_842 in range(s_839[1])))

def is_exact(k_910):
    return k_910[0] and k_910[1]

def same_stretch(s_913, s_914):
    return (s_913[1] == s_914[1] if s_914[0] == 'At' else False) if s_913[0] == 'At' else False if s_913[0] == 'Between' else (s_913[1] == s_914[1] if s_914[0] == 'Above' else False) if s_913[0] == 'Above' else s_913[1] == s_914[1] if s_914[0] == 'Below' else False

def has_structure(s_921, structure_922, a_923, b_924):
    return all((not (0 < a_923[2][x_925] or 0 < b_924[2][x_925]) if structure_922[x_925][0] == 'AtZero' else (0 < a_923[2][x_925] or 0 < b_924[2][x_925]) and (a_923[2][x_925] < a_923[1] or b_924[2][x_925] < b_924[1]) if structure_922[x_925][0] == 'Working' else not (a_923[2][x_925] < a_923[1] or b_924[2][x_925] < b_924[1]) for x_925 in range(s_921[1])))

def is_vector(s_975, e_976, v_977, d_978):
    return d_978 == e_976[1] and all((v_977[x_983] == e_976[2][x_983] for x_983 in range(s_975[1])))

def has_point(s_991, t_992):
    return t_992 == s_991[1] if s_991[0] == 'At' else s_991[1] < t_992 and t_992 < s_991[2] if s_991[0] == 'Between' else s_991[1] < t_992 if s_991[0] == 'Above' else t_992 < s_991[1]

def is_allowed(s_1005, t_1006):
    return s_1005[0][5] <= t_1006 and (t_1006 <= s_1005[0][6][1] if s_1005[0][6][0] == 'Some' else True)

def earns_at_least(s_1013, arcs_1014, t_1015, amount_1016):
    return any(((has_point(x_1017[0], t_1015) and floors_from(s_1013, x_1017, t_1015)) and amount_1016 <= height(x_1017, t_1015) for x_1017 in arcs_1014))

def earns_at_most(s_1025, arcs_1026, t_1027, amount_1028):
    return any(((has_point(x_1029[0], t_1027) and caps_from(s_1025, x_1029, t_1027)) and height(x_1029, t_1027) <= amount_1028 for x_1029 in arcs_1026))

def no_loss_from(s_1037, t_1038):
    return s_1037[7] and s_1037[0][2] <= t_1038

def tour(s_1043, arcs_1044, c_1045, stops_1046):
    return (0 < len(stops_1046) and may_start(s_1043, c_1045, (lambda v_1055: v_1055[0])(stop_at(stops_1046, 0)))) and all(((lambda v_1058: point_fits(s_1043, c_1045, arc_at(arcs_1044, v_1058[1]), v_1058[0]) and (lambda v_1065: cell_fits(s_1043, c_1045, arc_at(arcs_1044, v_1058[2]), v_1058[0], (lambda v_1066: v_1066[0])(stop_at(stops_1046, x_1056 + 1))) if v_1065 else may_end(s_1043, v_1058[0]) or ray_fits(s_1043, c_1045, arc_at(arcs_1044, v_1058[2]), v_1058[0]))(x_1056 + 1 < len(stops_1046)))(stop_at(stops_1046, x_1056)) for x_1056 in range(len(stops_1046))))

def is_idle(arcs_1071, amount_1072):
    return amount_1072 == Fraction(0, 1) or any((((is_exact(x_1077[1]) and x_1077[2] == amount_1072) and x_1077[3] == Fraction(0, 1)) and x_1077[4] == Fraction(0, 1) if x_1077[0][0] == 'Above' else False for x_1077 in arcs_1071))

def shows_limit(s_1091, arcs_1092, t_1093, beside_1094, amount_1095):
    return (lambda v_1099: (lambda v_1103: (not t_1093 == beside_1094 and is_allowed(s_1091, beside_1094)) and any(((has_interval(x_1112[0], v_1099, v_1103) and floors_from(s_1091, x_1112, v_1099)) and amount_1095 <= height(x_1112, t_1093) for x_1112 in arcs_1092)))((lambda v_1102: beside_1094 if v_1102 else t_1093)(t_1093 < beside_1094)))((lambda v_1098: t_1093 if v_1098 else beside_1094)(t_1093 < beside_1094))

def ranks_hold(s_1120, past_1121, e_1122, ranks_1123):
    return all((not 0 < ranks_1123[x_1124] or (((e_1122[2][x_1124] < e_1122[1] if s_1120[3] else 0 < e_1122[2][x_1124]) and 0 <= e_1122[3][x_1124]) and any((not x_1150[1] == 0 and (((e_1122[2][x_1150[0]] < e_1122[1] if s_1120[3] else 0 < e_1122[2][x_1150[0]]) and 0 <= e_1122[3][x_1150[0]]) and ((0 < e_1122[3][x_1150[0]] or (past_1121 and (not s_1120[2][x_1150[0]][1] == 0))) or s_1120[2][x_1150[0]][4]) or (0 < ranks_1123[x_1150[0]] and ranks_1123[x_1150[0]] < ranks_1123[x_1124])) for x_1150 in s_1120[2][x_1124][3]))) for x_1124 in range(s_1120[1])))

def arc_of(f_1212):
    return (f_1212[1], f_1212[3], f_1212[2][4], f_1212[2][5], Fraction(0, 1)) if f_1212[0] == 'Flat' else (lambda v_1215: (lambda v_1220: (lambda v_1225: ((lambda v_1228: ('Between', f_1212[1][0], f_1212[2][0]) if v_1228 else ('Between', f_1212[2][0], f_1212[1][0]))(Fraction(0, 1) < v_1215), f_1212[3], f_1212[1][4] - f_1212[1][0] * v_1220, v_1220 + f_1212[1][5] - f_1212[1][0] * v_1225, v_1225))(Fraction(f_1212[2][5] - f_1212[1][5]) / v_1215))(Fraction(f_1212[2][4] - f_1212[1][4]) / v_1215))(f_1212[2][0] - f_1212[1][0])

def floors_from(s_1239, a_1240, t_1241):
    return a_1240[1][0] and applies_from(s_1239, a_1240, t_1241)

def height(a_1244, t_1245):
    return a_1244[2] + t_1245 * (a_1244[3] + t_1245 * a_1244[4])

def caps_from(s_1254, a_1255, t_1256):
    return a_1255[1][1] and applies_from(s_1254, a_1255, t_1256)

def may_start(s_1259, c_1260, t_1261):
    return t_1261 <= s_1259[0][5] or ((s_1259[7] and t_1261 <= s_1259[0][2]) and constant_fits(c_1260, Fraction(0, 1)))

def stop_at(stops_1272, k_1273):
    return stops_1272[k_1273]

def point_fits(s_1276, c_1277, a_1278, t_1279):
    return (caps_from(s_1276, a_1278, t_1279) and has_point(a_1278[0], t_1279)) and under(c_1277, height(a_1278, t_1279), licensed(c_1277[1], t_1279) and licensed(c_1277[2], t_1279))

def arc_at(arcs_1286, index_1287):
    return arcs_1286[max(0, index_1287)]

def cell_fits(s_1292, c_1293, a_1294, from_1295, to_1296):
    return (caps_from(s_1292, a_1294, from_1295) and has_interval(a_1294[0], from_1295, to_1296)) and ((coarse(from_1295, 0) <= from_1295 and to_1296 <= coarse(to_1296, 1)) and arc_fits(c_1293, a_1294, coarse(from_1295, 0), coarse(to_1296, 1)) or arc_fits(c_1293, a_1294, from_1295, to_1296))

def may_end(s_1311, t_1312):
    return s_1311[0][6][1] <= t_1312 if s_1311[0][6][0] == 'Some' else False

def ray_fits(s_1315, c_1316, a_1317, from_1318):
    return (((caps_from(s_1315, a_1317, from_1318) and a_1317[3] == Fraction(0, 1)) and a_1317[4] == Fraction(0, 1)) and constant_fits(c_1316, a_1317[2])) and (a_1317[0][1] <= from_1318 if a_1317[0][0] == 'Above' else False)

def has_interval(s_1333, from_1334, to_1335):
    return False if s_1333[0] == 'At' else s_1333[1] <= from_1334 and to_1335 <= s_1333[2] if s_1333[0] == 'Between' else s_1333[1] <= from_1334 if s_1333[0] == 'Above' else to_1335 <= s_1333[1]

def applies_from(s_1346, a_1347, t_1348):
    return is_exact(a_1347[1]) or no_loss_from(s_1346, t_1348)

def constant_fits(c_1351, value_1352):
    return under(c_1351, value_1352, unlimited(c_1351[1]) and unlimited(c_1351[2]))

def under(c_1355, value_1356, may_touch_1357):
    return value_1356 <= c_1355[0] if may_touch_1357 else value_1356 < c_1355[0]

def licensed(l_1362, t_1363):
    return False if l_1362[0] == 'Nowhere' else t_1363 <= l_1362[1] if l_1362[0] == 'UpTo' else True

def coarse(t_1366, up_1367):
    return (lambda v_1368: Fraction(t_1366.numerator * v_1368 // t_1366.denominator + up_1367) / v_1368)(2 * (2 * (2 * (2 * (2 * (2 * (2 * (2 * (2 * (2 * (2 * (2 * (2 * (2 * (2 * (2 * (2 * (2 * (2 * (2 * 1))))))))))))))))))))

def arc_fits(c_1385, a_1386, from_1387, to_1388):
    return (lambda v_1389: (lambda v_1390: (lambda v_1405: ((v_1405 <= c_1385[0] and under(c_1385, v_1389, licensed(c_1385[2], from_1387))) and under(c_1385, v_1390, licensed(c_1385[2], to_1388))) and (((licensed(c_1385[1], to_1388) or v_1389 < c_1385[0]) or v_1405 < c_1385[0]) or v_1390 < c_1385[0]))(a_1386[2] + Fraction(from_1387 + to_1388) / Fraction(2 * 1, 1) * a_1386[3] + from_1387 * to_1388 * a_1386[4]))(height(a_1386, to_1388)))(height(a_1386, from_1387))

def unlimited(l_1426):
    return True if l_1426[0] == 'Anywhere' else False
