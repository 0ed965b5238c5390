"""From a question to its answer: pick a solver, run it, and have the verifier check what it wrote."""

from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from time import monotonic

from algorithms.blas import one_blas_thread
from algorithms.methods import choose_method
from algorithms.sweep import certificates as sweep
from pricecert.answers.base import CLIFF_ERROR, Answer, Cliff
from pricecert.answers.best_price import BestPrice, BoundedBestPrice, ExactBestPrice
from pricecert.answers.equilibrium import AnyEquilibrium, Equilibrium
from pricecert.answers.group_prices import ChosenGroups, GivenGroups, GroupPrices
from pricecert.answers.personal import PersonalPrices
from pricecert.answers.question import Question
from verifier.check import Checking, Verified, verify
from verifier.errors import Error, InputError, Refuted, Undecided
from verifier.format.certificate import Certificate
from verifier.kinds.partition.walk import MAX_GROUPS
from verifier.model.instance import Instance
from verifier.smt.prover import patience

_SEARCH_SHARE = 0.75  # of a time limit; the check takes about the rest
_QUICK_CURVE_AGENTS = 60
_CLIFF_GAP = Fraction(1, 1_000)


class Fault(Error):
    """One of our own solvers made a certificate that does not check."""


@one_blas_thread()
def checked(certificate: Certificate, checking: Checking) -> Verified:
    """Check what one of our solvers made."""
    try:
        return verify(certificate, checking)
    except Refuted as error:
        raise Fault(f"the verifier refused our own solver's certificate: {error}") from error


@one_blas_thread()
def prove(instance: Instance, question: Question, checking: Checking) -> Answer:
    """Any question. Most solvers are imported only when they are needed, since NumPy and z3 are slow to load."""
    if question.personal:
        return _personal_prices(instance, question, checking)
    if question.choose is not None:
        return _choose_groups(instance, question, question.choose, checking)
    if isinstance(question.price, Fraction) and instance.negative_influence():
        return _any_equilibrium(instance, question, question.price, checking)
    if question.price is not None:
        return prove_equilibrium(instance, question, checking)
    if question.epsilon is not None:
        return _free_group_prices(instance, question, question.epsilon, checking)
    if question.family and _needs_search(instance, question):
        return _search_groups(instance, question, question.gap, checking, question.time_limit)
    return prove_best_price(instance, question, checking)


@one_blas_thread()
def prove_best_price(instance: Instance, question: Question, checking: Checking) -> BestPrice:
    """One price for all or, by the exact method, the parameter of a family."""
    optimistic, method, gap, terms = question.optimistic, question.method, question.gap, question.terms
    if question.algorithm != "sweep":
        if method in ("bounds", "optimum"):
            raise InputError(f"the {method} method has no choice of algorithm; leave out one of the two options")
        method = "exact" if method == "auto" else method
    if family := question.family:
        certificate = sweep.family(instance, optimistic, family.key, family.values, gap, terms=terms)
    elif method == "optimum":
        from algorithms.optimum.certificates import optimum

        instance.require_intervals("the optimum method")
        certificate = optimum(instance, optimistic, gap, terms)
    elif choose_method(instance, method, whole_curve=True) == "exact":
        certificate = sweep.curve(instance, optimistic, question.algorithm, gap, terms=terms)
        answer = ExactBestPrice(checked(certificate, checking), question)
        answer.algorithm = question.algorithm
        return answer
    else:
        from algorithms.bounds.certificates import best_price

        certificate = best_price(instance, optimistic, gap, terms, progress=checking.progress)
        return BoundedBestPrice(checked(certificate, checking), question)
    return ExactBestPrice(checked(certificate, checking), question)


@one_blas_thread()
def prove_equilibrium(instance: Instance, question: Question, checking: Checking) -> Equilibrium:
    """The least or the greatest, at the question's price. The bounds method aims at intervals no wider than its gap."""
    optimistic, price, terms = question.optimistic, question.price, question.terms
    if price is None:
        raise ValueError("this question names no price")
    if choose_method(instance, question.method, whole_curve=False) == "exact":
        certificate = sweep.point(instance, optimistic, price, terms=terms)
    else:
        from algorithms.bounds.certificates import enclosure

        certificate = enclosure(instance, optimistic, price, question.gap, terms=terms)
    return Equilibrium(checked(certificate, checking), question)


def _any_equilibrium(instance: Instance, question: Question, price: Fraction, checking: Checking) -> AnyEquilibrium:
    from algorithms.signed.certificates import signed

    instance.require_intervals_if_signed()
    if question.optimistic:
        raise InputError(
            f"{instance.negative_influence()}. With negative influence there may be no greatest equilibrium; "
            "leave out --optimistic to get one equilibrium, with no claim about the others."
        )
    certificate = signed(instance, price, question.method, checking.timeout, terms=question.terms)
    return AnyEquilibrium(checked(certificate, checking), question)


def _needs_search(instance: Instance, question: Question) -> bool:
    """The sweep of a family takes no errors, and cannot stop early."""
    by_bounds = choose_method(instance, question.method, whole_curve=True) == "bounds"
    return by_bounds or question.terms.has_errors or question.time_limit is not None


def prove_one_price(instance: Instance, question: Question, checking: Checking, hurries: bool = True) -> BestPrice:
    """What many prices gain on."""
    by_bounds = hurries and question.method == "auto" and len(instance) > _QUICK_CURVE_AGENTS
    for_all = Question(question.optimistic, question.terms, gap=question.gap, has_cost=question.has_cost)
    for_all = replace(for_all, method="bounds" if by_bounds else question.method)
    return prove_best_price(instance, for_all, checking.secondary)


def _free_group_prices(instance: Instance, question: Question, epsilon: Fraction, checking: Checking) -> GivenGroups:
    from algorithms.groups.certificates import free_tariff

    free_tariff(instance, question.optimistic, epsilon)  # refuse before any long work
    began, limit = monotonic(), question.time_limit
    one_price = prove_one_price(instance, question, checking, hurries=limit is not None)
    seconds = None if limit is None else limit - (monotonic() - began)
    answer = _search_groups(instance, question, epsilon, checking, seconds, start=Fraction(one_price.price))
    answer.one_price, answer.shaken = one_price, _shaken(instance, answer, checking)
    return answer


def with_errors(question: Question, prices: dict[str, Fraction], error: Fraction) -> Question:
    """Who buys at these prices if all values and weights are lower by the share `error`."""
    terms = replace(question.terms, value_error=error, weight_error=error)
    return Question(question.optimistic, terms, prices, method="bounds", gap=_CLIFF_GAP)


def _shaken(instance: Instance, answer: GroupPrices, checking: Checking) -> Equilibrium | None:
    """The equilibrium at the answer's prices if the inputs are a little lower, where that shows a cliff."""
    if answer.question.terms.has_errors or answer.guarantee <= 0:
        return None
    question = with_errors(answer.question, answer.prices, CLIFF_ERROR)
    shaken = prove_equilibrium(instance, question, Checking("exact"))
    if Cliff.find(answer.guarantee, shaken.earned.high) is None:
        return None
    return Equilibrium(checked(shaken.verified.certificate, checking.secondary), question)


def _search_groups(
    instance: Instance,
    question: Question,
    epsilon: Fraction,
    checking: Checking,
    seconds: float | None,
    start: Fraction = Fraction(0),
) -> GivenGroups:
    from algorithms.groups.certificates import group_bounds, unproved
    from algorithms.groups.workers import Workers

    certificate = group_bounds(
        instance,
        question.optimistic,
        epsilon,
        (question.family.key, question.family.values) if question.family else None,
        # Exact equilibria are used wherever they are affordable, even under the bounds method.
        exactly=question.method == "exact" or choose_method(instance, "auto", whole_curve=False) == "exact",
        start=start,
        workers=Workers(checking.executor, patience(checking.timeout)) if checking.executor else None,
        progress=checking.progress,
        terms=question.terms,
        seconds=None if seconds is None else _SEARCH_SHARE * seconds,
    )
    try:
        return GivenGroups(checked(certificate, checking), question)
    except KeyboardInterrupt as interrupt:
        interrupt.add_note(unproved(certificate.header.named_numbers("prices")))
        raise


def _choose_groups(instance: Instance, question: Question, count: int, checking: Checking) -> ChosenGroups:
    """Any groups that the instance names are ignored."""
    from algorithms.partition.certificates import choose

    instance.require_intervals("choosing the groups")
    if count > MAX_GROUPS:
        raise InputError(f"the number of groups to choose must be from 1 to {MAX_GROUPS:,}")
    certificate, on_z3s_word = choose(
        instance, count, question.optimistic, question.epsilon, checking.progress, question.terms.cost
    )
    # Only this run heard z3's answer; a certificate cannot attest it.
    answer = ChosenGroups(checked(certificate, checking), question, on_z3s_word)
    with suppress(Undecided):  # the answer stands without these
        answer.one_price = prove_one_price(instance, question, checking)
        answer.shaken = _shaken(replace(instance, groups=tuple(answer.groups)), answer, checking)
    return answer


def _personal_prices(instance: Instance, question: Question, checking: Checking) -> PersonalPrices:
    from algorithms.personal.certificates import personal_prices

    instance.require_intervals("a price for each agent")
    one_price = prove_one_price(instance, replace(question, gap=Question.gap), checking)
    certificate = personal_prices(
        instance,
        question.optimistic,
        question.terms,
        epsilon=question.gap,
        one_price=Fraction(one_price.price),
        progress=checking.progress,
    )
    answer = PersonalPrices(checked(certificate, checking), question)
    answer.one_price = one_price
    return answer
