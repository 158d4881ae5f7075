"""Writes NetCDF files into the current folder, and prints what netCDF4 and cftime read back from them."""
import json

import cftime
import netCDF4
import numpy as np

random = np.random.default_rng(1)
read_back = {}


def start(name, kind="NETCDF3_CLASSIC", counts=(0, 1, 2), units="days since 2000-01-01", calendar=None, **sizes):
    file = netCDF4.Dataset(name, "w", format=kind)
    for dimension, size in {"time": None, **sizes}.items():
        file.createDimension(dimension, size)
    add(file, "time", "f8", "time", counts, units=units, **({"calendar": calendar} if calendar else {}))
    return file


def add(file, name, kind, dimensions, values=None, fill=None, endian="native", **attributes):
    packed = file.data_model == "NETCDF4" and kind != str
    variable = file.createVariable(name, kind, dimensions.split(), fill_value=fill, zlib=packed, endian=endian)
    variable.setncatts(attributes)
    variable.set_auto_maskandscale(False)
    values = random.integers(1, 100, variable.shape) if values is None else np.array(values)
    variable[: len(values)] = values


def finish(file):
    name = file.filepath()
    file.close()
    with netCDF4.Dataset(name) as file:
        time = file["time"]
        calendar = getattr(time, "calendar", "standard")
        dates = cftime.num2date(time[:], time.units, calendar)
        numeric = {key: each for key, each in file.variables.items() if each.dtype not in (str, "S1")}
        read_back[name] = {key: each[:].tolist() for key, each in numeric.items()}
        read_back[name]["time"] = np.round(cftime.date2num(dates, "milliseconds since 1970-01-01", calendar)).tolist()


def characters(texts):
    return np.array([text.encode() for text in texts], "S8").view("S1").reshape(-1, 8)


for kind in ["NETCDF3_CLASSIC", "NETCDF3_64BIT_OFFSET", "NETCDF3_64BIT_DATA", "NETCDF4_CLASSIC", "NETCDF4"]:
    file = start(f"types-{kind}.nc", kind)
    wide = ["u1", "u2", "u4", "i8", "u8"] if kind in ("NETCDF3_64BIT_DATA", "NETCDF4") else []
    for code in ["i1", "i2", "i4", "f4", "f8", *wide]:
        add(file, code, code, "time")
    add(file, "packed", "i2", "time", [-32000, -9999, 17], -9999, scale_factor=0.013, add_offset=273.15, units="K")
    add(file, "single", "i2", "time", [1234, 7, -3], scale_factor=np.float32(0.01), add_offset=np.float32(0.3))
    add(file, "marked", "f4", "time", [1e20, 2.5, -99.9], 1e20, missing_value=np.float32(-99.9))
    add(file, "unsigned", "i1", "time", [-2, 5, -1], -1, _Unsigned="true")
    add(file, "ranged", "f8", "time", [-1, 50, 101], valid_range=[0.0, 100.0])
    add(file, "unfinished", "f4", "time", [4])
    if kind == "NETCDF4":
        add(file, "big_endian", ">f8", "time", [1.5, 2.5, 3.5], endian="big")
    finish(file)

for kind in ["NETCDF3_CLASSIC", "NETCDF4"]:
    file = start(f"grid-{kind}.nc", kind, time=3, lat=3, lon=4, edges=2)
    file["time"].bounds = "span"
    add(file, "span", "f8", "time edges")
    add(file, "lat", "f4", "lat", [47.3, 47.2, 47.1], units="degrees_north")
    add(file, "lon", "f8", "lon", [0, 90, 180, 270], units="degrees_east")
    add(file, "first", "i2", "time lat lon")
    add(file, "last", "f4", "lon lat time")
    add(file, "middle", "f8", "lat time lon")
    finish(file)

    file = start(f"stations-{kind}.nc", kind, station=3, letters=8, member=2)
    names = ["Bern", "Zürich", "Chur"]
    if kind == "NETCDF4":
        add(file, "name", str, "station", np.array(names, object))
    else:
        add(file, "name", "S1", "station letters", characters(names))
    add(file, "lat", "f8", "station", [46.9, 47.4, 46.8])
    add(file, "lon", "f8", "station", [7.4, 8.5, 9.5])
    add(file, "flow", "i2", "time station member")
    finish(file)

file = start("labels.nc", "NETCDF4", station=2, letters=8)
add(file, "name", "S1", "station letters", characters(["Łódź", "Zürich"]))
add(file, "flow", "f8", "time station")
finish(file)

for name, counts in [("end-to-end", [0, 1, 0, 1, 2]), ("mixed", [0, 0, 1, 1, 2])]:
    file = start(f"{name}.nc", counts=counts, station=2, letters=8)
    add(file, "name", "S1", "station letters", characters(["A", "B"]), cf_role="timeseries_id")
    if name == "mixed":
        add(file, "owner", "i4", "time", [0, 1, 0, 1, 1], instance_dimension="station")
        add(file, "v", "f8", "time", [1, 10, 2, 20, 30])
    else:
        add(file, "rows", "i4", "station", [2, 3], sample_dimension="time")
        add(file, "v", "f8", "time", [1, 2, 10, 20, 30])
    finish(file)

for place, counts in {"start": [0, 31, 60], "middle": [15.5, 45.5, 75.5], "end": [31, 60, 91]}.items():
    with start(f"stamped-{place}.nc", counts=counts, edges=2) as file:
        file["time"].bounds = "span"
        add(file, "span", "f8", "time edges", [[0, 31], [31, 60], [60, 91]])
        add(file, "rain", "f8", "time", [62, 29, 93], cell_methods="area: mean time: sum (interval: 1 day)")
        add(file, "temp", "f8", "time", [1, 2, 3], cell_methods="area: time: mean")
        add(file, "cover", "f8", "time", [1, 2, 3], cell_methods="area: mean time: point")

TIMES = [
    *[("days since 1850-01-01", each) for each in ["gregorian", "proleptic_gregorian", "noleap", "365_day", "360_day"]],
    ("days since 1500-03-01", "standard"),
    ("days since 1500-03-01", "proleptic_gregorian"),
    ("days since 2000-02-30", "360_day"),
    ("months since 1960-01-01", "360_day"),
    ("hours since 1800-1-1 00:00:0.0", None),
    ("minutes since 2000-01-01T06:30:00Z", None),
    ("seconds since 1992-10-08 15:15:42.5 -06:00", None),
    ("Hours since 2000-01-01 00:00:00 +05:30", None),
    ("milliseconds since 1970-01-01 00:00:00 UTC", None),
]
for i, (units, calendar) in enumerate(TIMES):
    file = start(f"time-{i}.nc", counts=[40000, 54845, 54846, 60000], units=units, calendar=calendar)
    add(file, "v", "f8", "time")
    finish(file)
file = start("time-ncep.nc", counts=[17067072, 17067078.5], units="hours since 1-1-1 00:00:0.0")
add(file, "v", "f8", "time")
finish(file)

for name, options in {
    "julian": {"calendar": "julian"},
    "all_leap": {"calendar": "all_leap"},
    "own-name": {"calendar": "360"},
    "months": {"units": "months since 2000-01-01"},
    "timeless": {"units": "steps"},
    "packed-clock": {"units": "days since 2000-01-01 0600"},
    "packed-zone": {"units": "days since 2000-01-01 0600 +0130"},
    "packed-stamp": {"units": "days since 20000101T120000"},
    "bare-year": {"units": "days since 2000"},
    "bare-zone": {"units": "days since 2000-01-01 06:00:00 0:00"},
    "year-last": {"units": "days since 01-01-1900"},
    "three-digits": {"units": "days since 2000-01-01 600"},
}.items():
    with start(f"{name}.nc", **options) as file:
        add(file, "v", "f8", "time", [5, 6, 7])

with start("own-months.nc", calendar="paleo") as file:
    file["time"].month_lengths = np.int32([34, 31, 32, 30, 29, 27, 28, 28, 28, 32, 32, 34])
    add(file, "v", "f8", "time", [5, 6, 7])

with start("signs.nc", "NETCDF4") as file:
    add(file, "wide", "i2", "time", [10, 32761, 30], scale_factor=0.5, valid_range=np.int32([0, 100]))
    add(file, "unpacked", "i2", "time", [10, 300, 30], scale_factor=0.5, valid_range=[0.0, 200.0])
    add(file, "by_range", "i2", "time", [2, -25536, -1], scale_factor=0.5, valid_range=np.int32([0, 65534]))
    add(file, "by_limit", "i1", "time", [1, -56, -2], valid_max=np.int16(250))
    add(file, "own_type", "i2", "time", [1, -3, -1], valid_range=np.int16([0, -2]))
    add(file, "loose", "i2", "time", [1, -3, 2], valid_range=np.int32([-50000, 50000]))
    add(file, "middle", "i2", "time", [1, -32767, 2], _Unsigned="true")
    add(file, "signed", "u1", "time", [1, 254, 128], _Unsigned="false")
    add(file, "unfinished", "u1", "time", [255], units="°C")

with netCDF4.Dataset("groups.nc", "w") as file:
    file.createDimension("edges", 2)
    for name, offset in {"a": 0, "b": 100}.items():
        group = file.createGroup(name)
        for dimension, size in {"time": 2, "lat": 2}.items():
            group.createDimension(dimension, size)
        add(group, "time", "f8", "time", [0.5, 1.5], units="days since 2000-01-01", bounds="span")
        add(group, "span", "f8", "time edges", [[0, 1], [1, 2]])
        add(group, "lat", "f8", "lat", [10, 20])
        add(group.createGroup("deep"), "v", "f8", "time lat", np.add([[1, 2], [3, 4]], offset), cell_methods="time: mean")

with netCDF4.Dataset("ragged-group.nc", "w") as file:
    group = file.createGroup("g")
    for dimension, size in {"obs": 5, "station": 2}.items():
        group.createDimension(dimension, size)
    add(group, "time", "f8", "obs", [0, 1, 0, 1, 2], units="days since 2000-01-01")
    add(group, "name", str, "station", np.array(["A", "B"], object), cf_role="timeseries_id")
    add(group, "rows", "i4", "station", [2, 3], sample_dimension="obs")
    add(group, "v", "f8", "obs", [1, 2, 10, 20, 30])

# A grid of 5 GB with one cell written. It takes hardly any room on disk.
for kind in ["NETCDF3_64BIT_OFFSET", "NETCDF4"]:
    with netCDF4.Dataset(f"large-{kind}.nc", "w", format=kind) as file:
        file.set_fill_off()
        for dimension, size in {"time": 3, "y": 20000, "x": 20000}.items():
            file.createDimension(dimension, size)
        time = file.createVariable("time", "f8", ["time"])
        time.units = "days since 2000-01-01"
        rain = file.createVariable("rain", "f4", ["time", "y", "x"])
        time[:], rain[:, 19999, 19998] = [0, 1, 2], [7, 8, 9]

print(json.dumps(read_back))
