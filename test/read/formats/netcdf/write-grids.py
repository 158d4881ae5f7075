"""Writes grids into the current folder, and prints what xarray reads, selects and interpolates from them."""
import json

import netCDF4
import numpy as np
import pandas as pd
import xarray as xr

random = np.random.default_rng(2)
judged = {}


def described(field):
    """A field as loadGrid should give it, with time first and in milliseconds."""
    field = field.squeeze().transpose("time", ..., missing_dims="ignore")
    as_numbers = lambda axis: axis.astype("M8[ms]").astype(float) if axis.dtype.kind == "M" else axis
    values = [None if np.isnan(value) else value for value in field.values.ravel().tolist()]
    return {"axes": {name: as_numbers(field[name].values).tolist() for name in field.dims}, "values": values}


def field_of(**axes):
    return xr.DataArray(random.normal(280, 10, [len(each) for each in axes.values()]), list(axes.items()), name="v")


time = pd.date_range("2020-02-27", periods=6, freq="12H")
lat, lon, depth = np.float32([47.4, 47.3, 47.2, 47.1, 47.0]), np.arange(0.0, 360, 45), [0.0, 5, 20]
PACKED = {"dtype": "i2", "scale_factor": 0.01, "add_offset": 280.0, "_FillValue": -9999}
for kind, storage in {"NETCDF3_CLASSIC": {}, "NETCDF4": {"zlib": True, "chunksizes": (3, 2, 4, 2, 1)}}.items():
    name = f"ocean-{kind}.nc"
    field = field_of(lon=lon, depth=depth, time=time, lat=lat, member=[7])
    field[3, 1, 2, 2] = np.nan
    field.assign_attrs(units="K").to_netcdf(name, format=kind, encoding={"v": {**PACKED, **storage}})
    field = xr.load_dataarray(name, mask_and_scale=False)
    field = field.where(field != -9999).astype(float) * 0.01 + 280
    turned = field.assign_coords(lon=(field.lon + 180) % 360 - 180).sortby("lon")
    judged[name] = {
        "whole": described(field),
        "level": described(field.sel(depth=6, method="nearest")),
        "moment": described(field.sel(time="2020-02-28T01:00", method="nearest")),
        "part": described(field.isel(lat=[1, 2, 3]).sel(time=slice("2020-02-28", "2020-02-29T00:00"), lon=slice(40, 140))),
        "seam": described(turned.sel(lon=slice(-90, 50))),
    }

wind = field_of(lat=lat.astype(float), time=time, lon=lon)
wind.to_netcdf("wind.nc")
points = {"lat": random.uniform(47.01, 47.39, 50), "lon": random.uniform(0, 315, 50)}
hours = random.integers(0, 60, 50)
at = {name: xr.DataArray(each) for name, each in {**points, "time": time[0].to_numpy() + hours * np.timedelta64(1, "h")}.items()}
judged["wind.nc"] = {"points": [hours.tolist(), *[each.tolist() for each in points.values()]], "values": wind.interp(at).values.tolist()}

xr.Dataset({"u": wind, "v": wind}).to_netcdf("two.nc")
xr.Dataset({"t": (("time", "z"), [[1, 2], [-99.9, 4]])}, {"time": [0.5, 2], "depth": ("z", [1, 3])}).astype("f4").to_netcdf("plain.nc")
field_of(time=time[:2], a=depth, b=depth, c=depth, d=depth).to_netcdf("five.nc")
for name, x in {"repeats": [0, 1, 1, 2], "turns": [0, 2, 1, 3], "hole": [0, 1, np.nan, 3]}.items():
    field_of(y=depth, x=np.float64(x)).to_netcdf(f"{name}.nc")
for name, degrees in {"greenwich": [340, 350, 0, 10], "date-line": [160, 170, -180, -170], "westward": [10, 0, 350, 340]}.items():
    field_of(y=depth, lon=degrees).to_netcdf(f"{name}.nc")
field_of(time=time[[0, 1, 1]], x=depth).to_netcdf("time-repeats.nc")
field_of(y=depth, x=depth).drop_vars("x").to_netcdf("bare.nc")
maps = {name: (("y", "x"), random.uniform(0, 50, (3, 3))) for name in ["lat", "lon"]}
curvilinear = field_of(time=time, y=depth, x=depth).assign_coords(maps)
curvilinear.to_netcdf("projected.nc")
curvilinear.drop_vars(["x", "y"]).to_netcdf("curvilinear.nc")
curvilinear.assign_coords(x=[1, 2, 3], y=[1, 2, 3]).to_netcdf("indexed.nc")
model = xr.cftime_range("2001-02-29", periods=3, calendar="360_day")
field_of(time=model, x=depth).to_netcdf("360.nc", group="model/run")

# A grid of 5 GB with one corner written. It takes hardly any room on disk.
for kind in ["NETCDF3_64BIT_OFFSET", "NETCDF4"]:
    with netCDF4.Dataset(f"large-{kind}.nc", "w", format=kind) as file:
        file.set_fill_off()
        for name, size in {"time": 3, "y": 20000, "x": 20000}.items():
            file.createDimension(name, size)
            file.createVariable(name, "f8", [name])[:] = np.arange(size)
        file.createVariable("rain", "f4", ["time", "y", "x"])[:, 19998:, 19998:] = np.arange(12).reshape(3, 2, 2)

print(json.dumps(judged))
