import subprocess
import sys

import pytest

import fchart_widgets as fw
from fchart_widgets.places import finding, globe, stations, towns
from fchart_widgets.places.names import country_names


@pytest.mark.parametrize(
    ("names", "point"),
    [
        ("Mexico City|Ciudad de México", (19.43, -99.13)),
        ("Moscow|Москва|moskau, russia", (55.75, 37.62)),
        ("Pune|Poona|पुणे|pune india|Pune, Maharashtra, IN", (18.52, 73.86)),
        ("Puno", (-15.84, -70.02)),
        ("Nsukka|Nsukka, Enugu|6.86, 7.4|6,86 7,4|6°52'N 7°24'E", (6.86, 7.4)),
        ("Köln|Koeln|Cologne|Koln, Deutschland", (50.93, 6.95)),
        ("北京|Peking", (39.91, 116.4)),
        ("القاهرة", (30.06, 31.25)),
        ("Melbourne|37.81 S, 144.96 E", (-37.81, 144.96)),
        ("Moscow, ID|Moscow Idaho", (46.73, -117.0)),
        ("Saint Petersburg|St. Petersburg, Russia", (59.94, 30.31)),
        ("Abidjan, Côte d'Ivoire", (5.35, -4.0)),
    ],
)
def test_a_town_is_found_in_its_spellings_and_scripts(names, point):
    for name in names.split("|"):
        site = fw.Site.named(name)
        assert globe.distance((site.latitude, site.longitude), point) < 25, name


@pytest.mark.parametrize(
    ("text", "station"),
    [
        ("São Paulo", "Sao Paulo-Congonhas, SP, Brazil"),
        ("Barrow", "Barrow W Post-W Rogers Arpt [Nsa - Arm], AK, USA"),
        ("Heathrow", "London-Heathrow Intl AP, ENG, United Kingdom"),
        ("Valencia", "Valencia, Spain"),
    ],
)
def test_a_stations_name_keeps_its_station(text, station):
    assert fw.Site.named(text).name == station


def test_a_larger_namesake_of_a_station_is_mentioned():
    assert "Birmingham, England, United Kingdom" in fw.Site.named("Birmingham").note
    assert fw.Site.named("Madison").note == ""


@pytest.mark.parametrize(
    ("text", "offer"),
    [
        ("Nsukak", "Nsukka"),
        ("Nsukk", "Nsukka"),
        ("Mairobi", "Nairobi"),
        ("Pune, France", "Pune, Maharashtra"),
        ("Brazil", "Brazil"),
        ("New Amsterdam", "Guyana"),
        ("Hyderabad", "Pakistan"),
    ],
)
def test_a_doubtful_name_is_offered_and_never_taken(text, offer):
    with pytest.raises(fw.InputError, match=f"(?s)Candidates.*{offer}"):
        fw.Site.named(text)


@pytest.mark.parametrize("text", ["", ",", "|", "\n", "x" * 100_000, "a " * 5000, "91, 0", "(.*"])
def test_nonsense_is_refused_briefly(text):
    with pytest.raises(fw.InputError) as error:
        fw.Site.named(text)
    assert len(str(error.value)) < 2000


@pytest.mark.slow
def test_the_500_largest_towns_are_found_by_name_and_country():
    table, seen = towns.table(), set()
    for row in range(500):
        name, _, country, *_ = table.cells(row)
        town, text = table.place(row), f"{name}, {country_names(country)[0]}"
        # Three in China have a larger namesake there, and need their province.
        search = finding.Search(town.title if text in seen else text)
        seen.add(text)
        assert globe.distance((search.meant or search.offers()[0]).point, town.point) < 30, text
    assert len(seen) == 497


@pytest.mark.slow
def test_every_stations_title_finds_it():
    assert all(finding.Search(each.title).meant is each for each in stations.every())


@pytest.mark.slow
def test_a_default_design_and_a_stations_title_do_not_load_the_towns():
    code = """
import sys
import fchart_widgets as fw
from fchart_widgets.places import stations
system = fw.System()
system.result.annual_fraction
assert not stations.every.cache_info().currsize
system.result.flags
fw.Site.search()
assert "fchart_widgets.places.towns" not in sys.modules
from fchart_widgets.places import towns
assert repr(fw.Site.named(system.site.name)) == repr(system.site)
assert not towns.table.cache_info().currsize
"""
    subprocess.run([sys.executable, "-c", code], check=True)
