import pytest


def across(labels):
    """One product whose demand is 11, 12, ... in the order of the labels."""
    return f"product;{labels} / a;" + ";".join(str(11 + n) for n in range(labels.count(";") + 1))


def lines(*labels):
    return "product;due;qty / " + " / ".join(f"a;{t};{11 + n}" for n, t in enumerate(labels))


@pytest.mark.parametrize(
    "labels",
    [
        "0;1;2",
        "1.0;2.0;3.0",
        "9E+00;1.0E+01;1.1E+01",
        "t1;t2;t3",
        "Bucket 7;Bucket 8;Bucket 9",
        "NOV;DEC;JAN",
        "März;April;Mai",
        "févr.;mars;avr.",
        "Dic/23;Ene/24;Feb/24",
        "Nov 2024;Dec 2024;Jan 2025",
        "2024-12;2025-01;2025-02",
        "12/2024;1/2025;2/2025",
        "202412;202501;202502",
        "2024M12;2025M01;2025M02",
        "W51;W52;W1",
        "KW 52;KW 53;KW 1",
        "2020-W52;2020-W53;2021-W01",
        "2025-12;2025-13;2025-14",
        "2025-01-06/2025-01-12;2025-01-13/2025-01-19;2025-01-20/2025-01-26",
        "Q4;Q1;Q2",
        "2024Q4;2025Q1;2025Q2",
        "Q4 24;Q1 25;Q2 25",
        "Sat;Sun;Mon",
        "2024-02-28;2024-02-29;2024-03-01",
        "2025-01-31;2025-02-28;2025-03-31",
        "2025-02-01;2025-03-01;2025-04-01",
        "2025-01-01;2025-04-01;2025-07-01",
        "6-Jan;13-Jan;20-Jan",
        "Jan 27;Feb 3;Feb 10",
        "06/01/2025;13/01/2025;20/01/2025",
        "01.01.2025;01.02.2025;01.03.2025",
        "Mon 6 Jan 2025;Mon 13 Jan 2025;Mon 20 Jan 2025",
        "45658;45689;45717",
    ],
)
def test_neighbouring_periods_keep_their_order_and_labels(tables, labels):
    instance = tables.read(across(labels))
    assert instance.products[0].demand == (11, 12, 13)
    assert ";".join(instance.period_labels) == labels


@pytest.mark.parametrize(
    ("dates", "time"),
    [
        ("2025-01-05;2025-01-12;2025-01-19", " 00:00:00"),
        ("2025-01-05;2025-01-06;2025-01-07", "T08:30:00Z"),
        ("1/6/25;1/13/25;1/20/25", " 12:00 AM"),
    ],
)
def test_timestamps_are_shown_as_dates(tables, dates, time):
    instance = tables.read(across(dates.replace(";", f"{time};") + time))
    assert instance.products[0].demand == (11, 12, 13)
    assert ";".join(instance.period_labels) == dates


def test_periods_are_sorted_by_time_and_not_as_text(tables):
    assert tables.demand(across("10;11;8;9"))["a"] == [13, 14, 11, 12]
    assert tables.demand(across("Mar-25;Feb-25;Jan-25"))["a"] == [13, 12, 11]


def test_month_names_may_run_for_two_years(tables):
    year = "jan;feb;mar;apr;may;jun;jul;aug;sep;oct;nov;dec"
    assert tables.demand(across(f"{year};{year}"))["a"] == list(range(11, 35))
    assert "year" in tables.refusal(lines(*f"{year};{year}".split(";")))


def test_day_and_month_are_never_guessed(tables):
    text = across("01/01/2025;01/02/2025;01/03/2025")
    assert "--dates dmy or --dates mdy" in tables.refusal(text)
    text = lines("01/01/2025", "01/02/2025", "01/04/2025")
    assert tables.read(text, dates="dmy").period_labels[2] == "2025-03"
    assert tables.read(text, dates="mdy", step="day").period_labels[2] == "2025-01-03"


@pytest.mark.parametrize(
    "labels", ["1;2;4", "jan;feb;apr", "nov;dec;feb", "2025-01-06;2025-01-13;2025-01-27"]
)
def test_a_gap_never_silently_shortens_the_horizon(tables, labels):
    assert "--gaps fill" in tables.refusal(across(labels))
    assert tables.demand(across(labels), gaps="fill")["a"] == [11, 12, 0, 13]
    assert tables.demand(across(labels), gaps="skip")["a"] == [11, 12, 13]
    assert tables.demand(lines(*labels.split(";")))["a"] == [11, 12, 0, 13]


def test_order_lines_on_any_day_need_a_step(tables):
    text = lines("2024-12-31", "2025-01-03", "2025-01-15")
    assert "--step" in tables.refusal(text)
    weekly = tables.read(text, step="week")
    assert weekly.products[0].demand == (23, 0, 13)
    assert weekly.period_labels == ("2025-W01", "2025-W02", "2025-W03")
    assert tables.demand(text, step="month")["a"] == [11, 25]
    assert tables.read(text, step="day").horizon == 16


def test_a_list_can_start_before_its_first_demand(tables):
    assert tables.demand(lines(3, 4), start="1")["a"] == [0, 0, 11, 12]
    assert tables.demand(lines(3, 4), start="3")["a"] == [11, 12]
    assert tables.demand(lines("jan", "feb"), start="nov")["a"] == [0, 0, 11, 12]
    weeks = lines("2025-01-13", "2025-01-20")
    assert tables.demand(weeks, start="2025-01-06")["a"] == [0, 11, 12]
    assert "after the table's first" in tables.refusal(lines(3, 4), start="4")
    assert "--start" in tables.refusal(lines(3, 4), start="soon")


def test_a_year_column_keeps_two_januaries_apart(tables, capsys):
    text = "sku,year,month,qty / a,2025,jan,4 / a,2026,jan,5"
    assert tables.demand(text, gaps="fill")["a"] == [4, *[0] * 11, 5]
    assert "left out" not in capsys.readouterr().err


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (across("1;2;2"), "same period as row 1, column C"),
        (across("jan;feb;feb"), "same period as row 1, column C"),
        (across("jan;fbe;mar"), "cannot be read as a period"),
        (across("2025-01-06 08:00;2025-01-06 16:00;2025-01-07 08:00"), "--step"),
        (lines("2025-01-06", "2025-01-13", "2052-01-15"), "--gaps"),
        (lines("Jan-10", "Jan-11", "Jan-12"), "a day or a year"),
        (lines("2025-01-06", "2025-01-20", "2025-02-03"), "--gaps"),
        (lines("2025-02-27", "2025-02-28", "2025-02-30"), '"2025-02-30"'),
        (lines("dec", "nov", "feb"), "no year"),
        (lines(1, 2, 10**15), "limit of 2,000"),
        (lines(1, 2, 10**30), "limit of 2,000"),
        (lines(1, 2, "2.5"), '"2.5"'),
        ("year,month,a / first,Jan,4 / second,Feb,5", "cannot be joined to the periods"),
    ],
)
def test_periods_in_doubt_are_refused(tables, text, cause):
    assert cause in tables.refusal(text)


@pytest.mark.parametrize(
    ("text", "first", "last"),
    [
        ("sku,Rok,period,qty / a,2027,1,13 / a,2026,11,11 / a,2026,12,12", "11 2026", "1 2027"),
        (",2025,,2026 / sku,Nov,Dec,Jan / a,11,12,13", "Nov 2025", "Jan 2026"),
        ("year,2025,2025,2026 / month,11,12,1 / a,11,12,13", "month 11 2025", "month 1 2026"),
        ("sku,month 0 2031,month 1 2031,month 2 2031 / a,11,12,13", "month 0 2031", "month 2 2031"),
        (",FY26,,FY27 / sku,P12,P13,P01 / a,11,12,13", "P12 FY2026", "P01 FY2027"),
        ("FY,month,a / 2026,Nov,11 / 2026,Dec,12 / 2026,Jan,13", "Nov FY2026", "Jan FY2026"),
        (
            "year,month,a / 2025/26,Feb,11 / 2025/26,Mar,12 / 2026/27,Apr,13",
            "Feb FY2025",
            "Apr FY2026",
        ),
        ("År,Mnd,a / 2026,11,11 / 2026,12,12 / 2027,1,13", "11 2026", "1 2027"),
        ("sku,Nov,Dec,Jan / year,2025,2025,2026 / a,11,12,13", "Nov 2025", "Jan 2026"),
        ("sku,date,qty / a,05-Jan,13 / a,22-Dec,11 / a,29-Dec,12", "22-Dec", "05-Jan"),
        ("sku,P11,P12,P01 / a,11,12,13", "P11", "P01"),
        (lines(51, 52, 1), "51", "1"),
        ("sku,22-Dec,29-Dec,05-Jan / a,11,12,13", "22-Dec", "05-Jan"),
    ],
)
def test_periods_run_on_into_the_next_year_and_keep_theirs(tables, text, first, last):
    instance = tables.read(text)
    assert instance.products[0].demand == (11, 12, 13)
    assert instance.period_labels[::2] == (first, last)


def test_a_whole_year_out_of_order_needs_a_start(tables):
    text = lines("Q3", "Q1", "Q4", "Q2")
    assert "--start" in tables.refusal(text)
    assert tables.demand(text, start="Q1")["a"] == [12, 14, 11, 13]
    assert tables.demand(text, start="Q3")["a"] == [11, 13, 12, 14]


def test_a_gap_at_the_turn_of_a_fiscal_year_is_filled_and_matched(tables):
    text = "sku,FY,period,qty / a,2026,P12,4 / a,2026,P13,5 / a,2027,P02,6"
    capacity = {"P12 FY26": 9, "P13 FY26": 8, "P01 FY27": 7, "P02 FY27": 6}
    instance = tables.read(text, capacity=capacity)
    assert (instance.products[0].demand, instance.capacity) == ((4, 5, 0, 6), (9, 8, 7, 6))


def test_one_products_rows_show_where_the_year_begins(tables):
    text = "sku,month,qty / a,jan,4 / a,feb,5 / b,nov,1 / b,dec,2 / b,jan,3"
    assert tables.demand(text) == {"a": [0, 0, 4, 5], "b": [1, 2, 3, 0]}
