"""Numbers and names as people write them."""

from fairness.model.text import percent, shortened, width_of


def test_a_percentage_never_rounds_to_all_or_none():
    assert [percent(x) for x in (0, 0.0002, 0.0087, 0.451, 0.997, 0.99999, 1)] == [
        "0%",
        "0.02%",
        "0.9%",
        "45%",
        "99.7%",
        "over 99.9%",
        "100%",
    ]


def test_long_names_are_cut_by_width_and_stay_distinct():
    names = [shortened(f"季度财务报表审计与合规检查 {i}", 16) for i in (1, 2)]
    assert names[0] != names[1]
    assert max(map(width_of, names)) <= 16
