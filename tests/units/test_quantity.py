from contextlib import suppress
from datetime import date
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ropeinspect.errors import InputError
from ropeinspect.units import (
    AmbiguousNumberError,
    Quantity,
    find_unit,
    parse_number,
    parse_period,
    parse_quantity,
)
from ropeinspect.units.table import UNITS

LBF = Fraction("0.0044482216152605")  # kN: 0.45359237 kg x 9.80665 m/s²


@pytest.mark.parametrize(
    ("text", "dimension", "base"),
    [
        *(
            (text, "length", "19.05")
            for text in ('3/4"', "¾ in", ".75in", "0,75 Inch", "19,05 mm", "1.905 CM")
        ),
        *(
            (text, "length", "28.575")
            for text in ("1-1/8 in", "1 1/8″", "1⅛”", "1\u00a01/8 inches", "1 - 1/8''")
        ),
        ("3/4-in", "length", "19.05"),
        ("600'", "length", "182880"),
        ("2,800 ft", "length", "853440"),
        ("135 metres", "length", "135000"),
        ("12,500 lbf", "force", 12_500 * LBF),
        ("12 500 lbs.", "force", 12_500 * LBF),
        ("1,234,500 lb", "force", 1_234_500 * LBF),
        ("1.234,5 kN", "force", "1234.5"),
        ("1,234.5 kN", "force", "1234.5"),
        ("6 t", "force", "58.8399"),
        ("6 tonnes", "force", "58.8399"),
        ("6000 kg", "force", "58.8399"),
        ("2 short tons", "force", 4000 * LBF),
        ("2 long ton", "force", 4480 * LBF),
        ("29e6 psi", "stress", 29_000_000 * LBF * 1000 / Fraction("645.16")),
        ("1960 N/mm2", "stress", "1960"),
        ("80%", "percentage", "80"),
        ("1/3", "percentage", Fraction(100, 3)),
        ("212 °F", "temperature", "100"),
        ("−40 F", "temperature", "-40"),
        ("60 m/min", "speed", "1"),
    ],
)
def test_quantities_as_people_type_them(text, dimension, base):
    assert parse_quantity(text, dimension).exact == Fraction(base)


@pytest.mark.parametrize(
    ("dimension", "symbol", "spellings"),
    [
        ("length", "mm", "мм ММ мм. 毫米 ミリ ｍｍ ㎜ χιλ. milímetros m/m"),
        ("length", "m", "м метров 米 メートル 미터 mtr mtrs mts MT metros Meter metri mètres μέτρα ｍ"),
        ("length", "in", "pulg. pol Zoll дюйма 英寸 ″ ＂"),
        ("length", "fathom", "fathoms fms fath."),
        ("force", "kN", "кН КН 千牛 ｋＮ"),
        ("force", "daN", "daN даН"),
        ("force", "kg", "кгс кг kp 公斤"),
        ("force", "t", "т тс т.с. тонн 吨 噸 トン ﾄﾝ 톤 tấn"),
        (
            "force",
            "t",
            "Te MT mts M/T T tonn tonnes Tonnen to tf toneladas",
        ),
        ("stress", "MPa", "МПа Н/мм²"),
    ],
)
def test_units_in_other_languages(dimension, symbol, spellings):
    for spelling in spellings.split():
        for text in (f"22,5 {spelling}", f"22.5{spelling}"):
            assert parse_quantity(text, dimension).text == f"22.5 {symbol}"


def test_a_word_with_two_meanings_is_a_unit_only_where_the_dimension_settles_it():
    assert (find_unit("MT").symbol, find_unit("to"), find_unit("ton")) == ("t", None, None)


@pytest.mark.parametrize(
    ("text", "dimension", "cure"),
    [
        ("19", "length", "has no unit"),
        ("19 kN", "length", "not in a unit of length"),
        ("19 furlongs", "length", "Use mm"),
        ("", "length", "Write it like"),
        ("nan mm", "length", "Write it like"),
        ("inf mm", "length", "Write it like"),
        ("1e999 mm", "length", "not a number"),
        ("1e99 mm", "length", "beyond any real reading"),
        ("3/0 in", "length", "divides by zero"),
        ("11/8 in", "length", "top-heavy"),
        ("19-20 mm", "length", "not a number"),
        ("19 05 mm", "length", "not a number"),
        ("1.2.3 mm", "length", "not a number"),
        ("1,250 in", "length", "could mean 1.25 or 1250"),
        ("6,500 t", "force", "could mean 6.5 or 6500"),
        ("12.500 kg", "force", "could mean 12.5 or 12500"),
        ("5 tons", "force", "which ton"),
        ("5 тонн", "length", "not in a unit of length"),
        ("5 M/T", "length", "not in a unit of length"),
        ("12.500 кгс", "force", "could mean 12.5 or 12500"),
    ],
)
def test_refusals_say_the_cure(text, dimension, cure):
    with pytest.raises(InputError, match=cure):
        parse_quantity(text, dimension, units="si")


def test_a_bare_ton_is_short_in_us_units_and_shown_so():
    assert parse_quantity("5 tons", "force", units="us").text == "5 short ton"


def test_a_bare_number_takes_the_fields_unit_but_its_own_wins():
    assert parse_quantity("3/4", "length", default_unit="in") == parse_quantity(
        "19.05 mm", "length", default_unit="in"
    )


def test_the_decimal_mark_settles_a_doubtful_number():
    assert [parse_number("1,250", mark) for mark in ("point", "comma")] == [1250, Fraction(5, 4)]
    assert [parse_number("1.250", mark) for mark in ("point", "comma")] == [Fraction(5, 4), 1250]
    with pytest.raises(AmbiguousNumberError):
        parse_number("1,250")


@given(st.decimals(0, 100_000, places=3), st.sampled_from(list(UNITS.values())))
def test_a_quantitys_text_reads_back_under_any_setting(number, unit):
    quantity = Quantity.of(float(number), unit.symbol)
    assert parse_quantity(quantity.text, unit.dimension).exact == quantity.exact
    assert quantity.to(unit.symbol) == float(number)


@given(
    st.text() | st.text("0123456789.,/-e+ '\"½٣mint%", max_size=14),
    st.sampled_from(["length", "force", "percentage"]),
)
def test_any_text_is_read_or_refused(text, dimension):
    with suppress(InputError):
        quantity = parse_quantity(text, dimension, default_unit="%")
        assert parse_quantity(quantity.text, dimension) == quantity


@pytest.mark.parametrize(
    ("text", "start", "end"),
    [
        ("1 month", date(2026, 1, 31), date(2026, 2, 28)),
        ("5 Years", date(2024, 2, 29), date(2029, 2, 28)),
        ("2 wk", date(2026, 12, 25), date(2027, 1, 8)),
    ],
)
def test_periods_follow_the_calendar(text, start, end):
    period = parse_period(text)
    assert period.after(start) == end
    assert parse_period(str(period)) == period


@pytest.mark.parametrize("text", ["0 days", "6", "1.3 years", "999 years", "6 m"])
def test_a_period_must_be_plain(text):
    with pytest.raises(InputError, match="6 months"):
        parse_period(text)
