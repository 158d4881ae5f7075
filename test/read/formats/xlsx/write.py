"""Writes workbooks into the current folder."""
from datetime import date, datetime, time, timedelta

from openpyxl import Workbook
from openpyxl.utils.datetime import CALENDAR_MAC_1904


def book(sheets, formats=None):
    result = Workbook()
    result.remove(result.active)
    for name, rows in sheets.items():
        sheet = result.create_sheet(name)
        for row in rows:
            sheet.append(row)
        for column, code in (formats or {}).items():
            for cell in sheet[column]:
                cell.number_format = code
    return result


book({"Lake": [
    ["Lake Ore, inflow & weather"],
    [],
    ["date", "flow <raw>", "site", "temp"],
    [None, "m3/s", None, "°C"],
    [date(2021, 3, 1), 1.5, "A", " 4.25"],
    [date(2021, 3, 2), "#N/A", "B", 1e-7],
    [date(2021, 3, 3), None, "A", -3],
    [date(2021, 3, 4), "#DIV/0!", "A", "7"],
]}).save("untidy.xlsx")

STAMPS = [["when", "v"], *[[datetime(2020, 2, 28, 2, 30) + i * timedelta(minutes=433), i] for i in range(200)]]
book({"s": STAMPS}).save("1900.xlsx")
mac = book({"s": STAMPS})
mac.epoch = CALENDAR_MAC_1904
mac.save("1904.xlsx")
iso = book({"s": STAMPS})
iso.iso_dates = True
iso.save("iso.xlsx")
book({"s": STAMPS}, {"A": '[$-407]dd/mm/yy"h";@', "B": '0.0 "days"'}).save("styled.xlsx")

book({"s": [["date", "v"], [date(1900, 2, 28), 1], [date(1900, 3, 1), 2]]}).save("early.xlsx")
book({"s": [["date", "time", "v"], *[[date(2021, 3, 1), time(h, 30), h] for h in (0, 2, 23)]]}).save("clock.xlsx")
book({"s": [["t", "v"], [0, 1], [1, "=B2+1"], [2, 3]]}).save("formula.xlsx")

DAY = date(2020, 1, 1)
NEXT = date(2020, 1, 2)
ending = [["date", "time", "v"], [DAY, 0.75, 1], [DAY, 1, 2], [NEXT, 0.25, 3]]
book({"s": ending}, {"B": "h:mm"}).save("ending.xlsx")
book({"s": [*ending[:2], [NEXT, 1, 2], [NEXT, 1.25, 3]]}, {"B": "h:mm"}).save("running.xlsx")

for name, rows, ranges in [
    ("merged-text", [["site", "date", "x"], [None, None, "mm"], ["A", DAY, 1], [None, NEXT, 2], ["B", DAY, 3], [None, NEXT, 4]], "A1:A2 A3:A4 A5:A6"),
    ("merged-years", [["year", "month", "x"], [2020, 11, 1], [None, 12, 2], [2021, 1, 3], [None, 2, 4]], "A2:A3 A4:A5"),
    ("merged-numbers", [["date", "depth", "x"], [DAY, 5, 1], [NEXT, None, 2], [DAY, 10, 3], [NEXT, None, 4]], "B2:B3 B4:B5"),
]:
    merged = book({"s": rows})
    for cells in ranges.split():
        merged["s"].merge_cells(cells)
    merged.save(f"{name}.xlsx")

stray = book({"s": STAMPS})
stray["s"]["XFD7"] = "x"
stray.save("stray.xlsx")

several = book({
    "Read me": [["These are the data of 2021."]],
    "Old": [["t", "v"], [0, 1], [1, 1]],
    "Rain": [["t", "v"], [0, 2], [1, 2]],
    "2021": [["t", "site", "v"], [0, "A", 3], [0, "B", 4], [1, "A", 5], [1, "B", 6]],
})
several["Old"].sheet_state = "hidden"
several.save("several.xlsx")
