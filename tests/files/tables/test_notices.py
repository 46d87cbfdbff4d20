"""Tests ITU's notices, as files and as tables. The stations are invented."""

import pytest

from emcdesk.model.errors import InputError

KEYS = {
    "notice_type": "GT1",
    "adm_ref_id": "X1",
    "freq_assgn": 674,
    "site_name": "IVANOVKA",
    "long": "+0603600",
    "lat": "+564200",
    "erp_h_dbw": 37,
    "polar": "H",
    "hgt_agl": 120,
    "site_alt": 260,
}


def notice(sections="", **changes):
    lines = "".join(f"t_{key} = {value}\n" for key, value in (KEYS | changes).items())
    return f"<NOTICE>\n{lines}{sections}<COORD>\nt_adm=KAZ\n</COORD>\n</NOTICE>\n"


def diagram(plane, attenuation_db):
    lines = "".join(f"t_attn@azm{a:03} = {attenuation_db(a)}\n" for a in range(0, 360, 10))
    return f"<ANT_DIAGR_{plane}>\n{lines}</ANT_DIAGR_{plane}>\n"


def test_a_notice_file(table):
    sections = diagram("H", lambda a: 0) + diagram("V", lambda a: a / 20)
    second = notice(
        sections, adm_ref_id="X2", polar="V", erp_v_dbw=30, rx_mode="PI", spect_mask="S"
    )
    third = notice(adm_ref_id="X3", notice_type="T02", tran_sys="K", long="-0013000")
    found = table("<HEAD>\nt_adm=RUS\n</HEAD>\n" + notice() + second + third, "tv")
    plain, vertical, analogue = found.stations
    assert (plain.id, plain.name, plain.channel, plain.height_m) == ("X1", "IVANOVKA", 46, 120)
    assert (plain.lat, plain.lon, plain.erp_kw) == pytest.approx((56.7, 60.6, 10**0.7))
    assert (vertical.polarisation, vertical.erp_kw, vertical.pattern[9]) == ("V", 1, 4.5)
    assert (vertical.reception, vertical.mask) == (("indoor",), "critical")
    assert (plain.system, analogue.system, analogue.lon) == ("dvb-t2", "analogue", -1.5)


def test_the_components_of_a_mixed_polarisation_add_up(table):
    sections = diagram("H", lambda a: 10 * (a == 180))
    found = table(notice(sections, polar="M", erp_h_dbw=30, erp_v_dbw=20), "tv")
    (station,) = found.stations
    assert (station.erp_kw, station.polarisation) == (pytest.approx(1.1), "H")
    assert station.pattern[18] == pytest.approx(7.404, abs=0.001)  # 1100 W against 200 W
    assert any("mixed" in warning for warning in found.warnings)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"notice_type": "GS1", "freq_assgn": 225.648}, "sound broadcasting"),
        ({"freq_assgn": 202.5}, "202.5 MHz is outside 470-790"),
        ({"action": "SUPPRESS"}, "withdraws"),
    ],
)
def test_a_notice_of_no_tv_station_is_named(table, changes, words):
    with pytest.raises(InputError, match=words):
        table(notice(**changes), "tv")
    found = table(notice(**changes) + notice(), "tv")
    assert len(found.stations) == 1
    assert words in found.warnings[0]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (notice(polar="V"), "erp_v_dbw must give"),
        (notice().removesuffix("</NOTICE>\n"), "cut short"),
        (notice("<ANT_DIAGR_H>\nt_attn@azm0=1\n</ANT_DIAGR_H>\n"), "every 10°"),
    ],
    ids=["power", "end", "diagram"],
)
def test_a_damaged_notice_is_refused(table, text, words):
    with pytest.raises(InputError, match=f"row 1: .*{words}"):
        table(text, "tv")


TABLE = """
adm_ref_id;freq_assgn;long;lat;erp_h_dbw;erp_v_dbw;polar;hgt_agl;site_alt;eff_hgtmax;operator
X1;674;603600;564200;40;;H;120;260;180;Invented
X2;682;+0604200;+564800;20;30;V;60;260;180;Invented
"""


def test_a_table_takes_the_power_of_each_row_s_polarisation(table):
    stations = table(TABLE, "tv").stations
    assert [(s.channel, s.erp_kw, s.polarisation, s.lon, s.height_m) for s in stations] == [
        (46, 10, "H", 60.6, 120),
        (47, 1, "V", 60.7, 60),
    ]
    assert stations[0].operator == "Invented"


def test_keys_that_the_user_maps_keep_their_names(table):
    text = "id;lat;lon;height_m;channel;erp_h_dbw\nA;56.7;60.6;120;46;40"
    assert table(text, "tv", columns={"erp_h_dbw": "erp_kw:dBW"}).stations[0].erp_kw == 10
    (station,) = table(text, "tv").stations
    assert (station.id, station.erp_kw, station.lat) == ("A", 10, 56.7)
