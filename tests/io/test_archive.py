import gzip
import io
import zipfile

import numpy as np
import pytest
from numpy.testing import assert_allclose

import fchart_widgets as fw
from fchart_widgets.io.archive import unpack
from tests.plugins.weather.samples import CELSIUS, KWH, table, text

TABLE = text(table()).encode()


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("data", "arguments"),
    [
        (gzip.compress(TABLE), {"filename": "Home.csv.gz"}),
        (zipped({"Home.csv": TABLE}), {}),
        (zipped({"Home.csv": TABLE}), {"reader": "monthly-table"}),
        (zipped({"a/": "", "a/Home.csv": TABLE, "__MACOSX/a/._Home.csv": "x"}), {}),
        (zipped({"Home.ddy": "x", "Home.EPW": TABLE, "Home.stat": "x"}), {}),
        (zipped({"a/Home.csv": TABLE, "a/Other.epw": "x"}), {"member": "Home.csv"}),
        (zipped({"Home.csv": TABLE, "a/Home.csv": "x"}), {"member": "Home.csv"}),
    ],
    ids=["gzip", "zip", "reader", "macOS", "bundle", "member", "namesake"],
)
def test_a_packed_file_reads_as_the_file_itself(data, arguments):
    site = fw.Site.from_file(data, latitude=40, **arguments)
    assert site.name == "Home"
    assert_allclose(site.ghi, np.multiply(KWH, 3.6))
    assert_allclose(site.temperature, CELSIUS)


@pytest.mark.parametrize("arguments", [{}, {"member": "2021.csv"}])
def test_the_choice_of_member_is_asked_for(arguments):
    with pytest.raises(fw.MissingInput) as caught:
        fw.Site.from_file(zipped({"2019.csv": TABLE, "2020.csv": TABLE}), **arguments)
    assert (caught.value.argument, caught.value.choices) == ("member", ("2019.csv", "2020.csv"))


def locked():
    data = bytearray(zipped({"Home.csv": TABLE}))
    data[data.rindex(b"PK\x01\x02") + 8] |= 1
    return bytes(data)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (gzip.compress(TABLE)[:-20], "cannot be unpacked"),
        (zipped({"Home.csv": TABLE})[:-30], "archive is damaged"),
        (zipped({"a/": ""}), "holds no file"),
        (zipped({"Home.csv": ""}), "Home.csv: The file is empty"),
        (zipped({"inner.zip": zipped({"Home.csv": TABLE})}), "Unpack a zip archive first"),
        (zipped({"mimetype": "", "content.xml": ""}), "save another kind of spreadsheet"),
        (locked(), "has a password"),
    ],
    ids=["cut gzip", "cut zip", "folder", "empty", "nested", "ods", "locked"],
)
def test_an_archive_that_cannot_be_used_says_why(data, cause):
    with pytest.raises(fw.InputError, match=cause):
        fw.Site.from_file(data, latitude=40)


@pytest.mark.parametrize("pack", [gzip.compress, lambda content: zipped({"a": content})])
def test_the_size_limit_holds_for_the_content(pack):
    assert unpack("a", pack(bytes(10_000)), 10_000, None) == ("a", bytes(10_000))
    with pytest.raises(fw.InputError, match="larger than the limit"):
        unpack("a", pack(bytes(10_001)), 10_000, None)


def test_a_format_that_is_an_archive_reaches_its_reader_whole(fresh_plugins):
    class Arrays(fw.WeatherReader):
        name = "npz"

        def recognises(self, file):
            return b"ghi.npy" in file.data

        def read(self, file):
            return fw.Weather(latitude=40, **np.load(io.BytesIO(file.data)))

    fw.register(Arrays)
    np.savez(buffer := io.BytesIO(), ghi=[10] * 12, temperature=[7] * 12)
    assert_allclose(fw.Site.from_file(buffer.getvalue()).ghi, 10)
