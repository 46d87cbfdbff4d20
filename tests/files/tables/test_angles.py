import math
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from emcdesk.files.tables.angles import parse_angle, split_place
from emcdesk.files.tables.units import quantity
from emcdesk.model.values import parse_number

SPELLINGS = [
    "{d}°{m}'{s}\"{side}",
    "{side} {d}° {m:02}′ {s}″",
    "{sign}{d} {m} {s}",
    "{sign}{d}:{m:02}:{s}",
    "{sign}{d}-{m:02}-{s}",
    "{sign}{d}.{m:02}.{s}",
    "{sign}{d}º{m}’{s}’’",
    "{d}{side}{m:02}{s:0>5}",
    "{d}{side}{m:02}'{s}\"",
    "{d:03}{m:02}{s:0>5}{side}",
    "{d}d{m}m{s}s {side}",
    "{d}d{m}m{s}s{side}",
    "{d} град. {m} мин. {s} сек. {russian}",
    "{d}°{m:02}'{s}\" {russian}",
    "{russian}{d}°{m:02}'{s}''",
    "{d}{russian[0]}{m:02} {s}",
]
SIDES = {"N": "с.ш.", "S": "ю. ш.", "E": "В.Д.", "W": "зд"}


@given(
    st.sampled_from(SPELLINGS),
    st.sampled_from(sorted(SIDES)),
    st.tuples(st.integers(0, 79), st.integers(0, 59), st.integers(0, 5999)),
    st.sampled_from(".,"),
)
def test_any_spelling_of_degrees_minutes_and_seconds(spelling, side, parts, mark):
    d, m, hundredths = parts
    sign = "−" if side in "SW" else ""
    s = f"{hundredths / 100:.2f}".replace(".", mark)
    text = spelling.format(d=d, m=m, s=s, side=side, sign=sign, russian=SIDES[side])
    expected = (d + m / 60 + hundredths / 360_000) * (-1 if sign else 1)
    assert parse_angle(text, "lat" if side in "NS" else "lon") == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize(
    ("text", "axis", "expected"),
    [
        ("56N4934", "lat", 56 + 49 / 60 + 34 / 3600),
        ("060Е3704", "lon", 60 + 37 / 60 + 4 / 3600),  # a Cyrillic Е
        ("60E37", "lon", 60 + 37 / 60),
        ("6.052E+01", "lon", 60.52),
        ("56°49,56'", "lat", 56.826),
        ("5649.56N", "lat", 56.826),
        ("56°49'33\",6 c.ш.", "lat", 56.826),  # a Latin c
        ("56,826°", "lat", 56.826),
        ("-0°30'", "lon", -0.5),
    ],
)
def test_other_spellings(text, axis, expected):
    assert parse_angle(text, axis) == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("56°61'00\"", "60 or more"),
        ("60°37'04\" в.д.", "swapped"),
        ('56°34"', "not a coordinate"),
        ("56.5 30", "not a coordinate"),
        ("-56 N", "not a coordinate"),
        ("56 49 34 12", "not a coordinate"),
        ("about 56.8", "not a coordinate"),
    ],
)
def test_what_is_no_latitude(text, words):
    with pytest.raises(ValueError, match=words):
        parse_angle(text, "lat")


@pytest.mark.parametrize(
    "text",
    [
        "56.826, 60.618",
        "56.826,60.618",
        "56,826 60,618",
        "56,826,60,618",
        "56°49'33,6\" с.ш. 60°37'04,8\" в.д.",
        "56 49 33.6 60 37 4.8",
        "E60.618 N56.826",
        "56N4933.6\n060E3704.8",
        "POINT (60.618 56.826)",
    ],
)
def test_both_coordinates_in_one_cell(text):
    lat, lon = split_place(text, "lat")
    assert (parse_angle(lat, "lat"), parse_angle(lon, "lon")) == pytest.approx((56.826, 60.618))


@given(st.text("0123456789.,-+ °'\"NSEWсшвдe", max_size=14) | st.text(max_size=8))
def test_any_text_gives_a_finite_number_or_a_message(text):
    for parse in (
        parse_number,
        lambda t: parse_angle(t, "lon"),
        lambda t: quantity(t, "power_w", "dBm"),
    ):
        with suppress(ValueError):
            assert math.isfinite(parse(text))


@given(
    st.integers(-(10**10), 10**10),
    st.sampled_from(
        [
            ("", "."),
            ("", ","),
            (" ", ","),
            ("\u00a0", ","),
            ("\u202f", "."),
            (",", "."),
            (".", ","),
            ("'", "."),
        ]
    ),
    st.sampled_from("-−–"),
)
def test_a_number_with_any_marks(hundredths, marks, minus):
    text = f"{hundredths / 100:,.2f}".translate({44: marks[0], 46: marks[1], 45: minus})
    assert parse_number(text) == hundredths / 100


@given(st.floats(0.01, 2000))
def test_a_power_in_any_unit(watts):
    level_dbw = 10 * math.log10(watts)
    texts = (
        f"{watts} Вт",
        f"{watts / 1000}kW",
        f"{watts * 1000} мВт",
        f"{level_dbw + 30} дБм",
        f"{level_dbw} dBW",
    )
    assert [quantity(text, "power_w", "kW") for text in texts] == pytest.approx(
        [watts] * 5, rel=1e-9
    )


"""Tests the reading of coordinates, numbers and powers in any spelling."""
