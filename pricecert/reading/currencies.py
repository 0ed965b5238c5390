"""The currency signs and codes that money may carry. Nothing is ever converted, so a run has one currency."""

import re

from pricecert.reading.problems import Problem
from verifier.errors import quote

_CODES_OF_SIGN = {
    sign: set(codes.split("|"))
    for sign, codes in re.findall(
        r"(\S+)=(\S+)",
        """$=USD|CAD|AUD|NZD|SGD|HKD|TWD|MXN|ARS|CLP|COP|BRL US$=USD C$=CAD CA$=CAD A$=AUD AU$=AUD NZ$=NZD S$=SGD
        HK$=HKD NT$=TWD MX$=MXN R$=BRL €=EUR £=GBP|EGP ¥=JPY|CNY ￥=JPY|CNY 円=JPY 元=CNY RMB=CNY ₩=KRW ₹=INR
        Rs=INR|PKR Rs.=INR|PKR Rp=IDR ₫=VND ฿=THB ₱=PHP ₽=RUB ₴=UAH ₺=TRY ₪=ILS ₦=NGN zł=PLN Kč=CZK Ft=HUF Fr.=CHF
        kr=SEK|NOK|DKK|ISK kr.=DKK|ISK""",
    )
}
_CODES = {"AED", "BGN", "KES", "MYR", "RON", "SAR", "ZAR"}.union(*_CODES_OF_SIGN.values())
_ALSO_WORDS = {"COP", "PHP", "RON", "RUB", "TRY"}

CURRENCY = "|".join(map(re.escape, sorted({*_CODES_OF_SIGN, *_CODES}, key=len, reverse=True)))
WRITTEN_WITH_A_POINT = {"$", "US$", "USD", "£", "GBP", "¥", "JPY", "₹", "INR"}

_IN_LOWER_CASE = "|".join(_CODES - _ALSO_WORDS).lower()
_NAMED = re.compile(rf"(?:(?<![A-Za-z])|(?![A-Za-z]))(?:in[ _])?({CURRENCY}|{_IN_LOWER_CASE})(?![A-Za-z])")


def split_currency(text: str) -> tuple[str, str]:
    """A heading such as `Weight ($)` or `low_eur`, or a spreadsheet's number format: the rest, and its currency."""
    if not (found := _NAMED.search(text)):
        return text, ""
    rest = re.sub(r"[(\[]\s*[)\]]", "", text[: found.start()] + text[found.end() :])
    return rest, found[1] if found[1] in _CODES_OF_SIGN else found[1].upper()


def one_currency(known: str, other: str) -> str:
    """The more exact of two ways to write one currency, such as `$` and `USD`. Either may be empty."""
    if not (known and other):
        return known or other
    first, second = (_CODES_OF_SIGN.get(currency, {currency}) for currency in (known, other))
    if first.isdisjoint(second):
        raise Problem(f"there are two currencies, {quote(known)} and {quote(other)}; convert all amounts to one")
    return other if second < first else known
