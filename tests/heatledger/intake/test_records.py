"""Tables without times or years: names that look alike, and rows without a digit."""

from tests.heatledger.intake.reading import read

HEADER = "plant,unit,built,output [MWh]"


def plants(folder, *rows):
    return read(folder, {"plants": [HEADER, *rows]})


def test_two_spacings_side_by_side_with_different_contents_are_two_names(tmp_path):
    rows = ("SURAT GARH,1,1992-02-03,4", "SURATGARH,1,1992-02-03,900", "SURATGARH,2,2000-03-28,800", "Suratgarh,3,,1")
    result = plants(tmp_path, *rows)
    assert sorted(result.rows("plants", "plant")) == ["SURAT GARH", *["SURATGARH"] * 3]
    assert (result.total("plants"), result.errors) == (1705, set())
    assert any("read as two" in each.message for each in result.intake.findings)


def test_two_spacings_are_one_name_where_nothing_tells_them_apart(tmp_path):
    result = plants(tmp_path, "Old Mill,1,2000-01-01,5", "OldMill,1,2000-01-01,5", "Old Mill,2,2001-01-01,7")
    assert (set(result.rows("plants", "plant")), result.total("plants")) == ({"Old Mill"}, 12)


def test_a_second_export_in_another_spacing_is_not_counted_twice(tmp_path):
    files = {"logs/plants/a.csv": [HEADER, "Old Mill,1,,5"], "logs/plants/b.csv": [HEADER, "OldMill,1,,6"]}
    assert read(tmp_path, files).errors == {("conflicting-rows", None)}


def test_a_first_record_without_a_digit_is_no_remark(tmp_path):
    result = plants(tmp_path, "city,east,,", "mill,west,2023-01-01,5")
    assert sorted(result.rows("plants", "plant")) == ["city", "mill"]


def test_a_row_that_describes_the_columns_is_still_a_remark(tmp_path):
    result = plants(tmp_path, "Its name,Its unit,First day,Net output", "Provisional,,,", "mill,west,2023-01-01,5")
    assert (result.rows("plants", "plant"), result.errors) == (["mill"], set())
