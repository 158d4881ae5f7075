// One small table in every format, each from an outside writer: "level" is 1, 3 and 5 on the first three days of 2020.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { parquetWriteBuffer } from "hyparquet-writer";

const SCRIPT = `
import datetime, gzip, zipfile, netCDF4, openpyxl
days, levels = [datetime.datetime(2020, 1, day) for day in (1, 2, 3)], [1, 3, 5]
def text(factor):
    return "date,level\\n" + "".join(f"{day:%F},{level * factor}\\n" for day, level in zip(days, levels))
with gzip.open("levels.csv.gz", "wt") as file:
    file.write(text(1))
with zipfile.ZipFile("levels.zip", "w", zipfile.ZIP_DEFLATED) as archive:
    archive.writestr("lake.csv", text(1))
    archive.writestr("river.csv", text(10))
book = openpyxl.Workbook()
book.active.title = "About"
book.active.append(["Levels of the lake"])
for title, factor in (("Lake", 1), ("2020", 10)):
    sheet = book.create_sheet(title)
    sheet.append(["date", "level"])
    for day, level in zip(days, levels):
        sheet.append([day, level * factor])
book.save("levels.xlsx")
for name, form in (("classic.nc", "NETCDF3_CLASSIC"), ("four.nc", "NETCDF4")):
    with netCDF4.Dataset(name, "w", format=form) as file:
        for dimension, values in (("time", [0, 1, 2]), ("lat", [40, 50])):
            file.createDimension(dimension, len(values))
            file.createVariable(dimension, "f8", (dimension,))[:] = values
        file["time"].units = "days since 2020-01-01"
        file.createVariable("level", "f4", ("time", "lat"))[:] = [[level * 10, level] for level in levels]
`;

/** The tools that {@link writeSampleFiles} needs. */
export const SAMPLE_WRITERS = ["openpyxl", "netCDF4"];

/** Each file, with the option that picks the table out of it. */
export const SAMPLE_FILES = [
  { file: "levels.csv.gz" },
  { file: "levels.zip", option: "entry", value: "lake.csv" },
  { file: "levels.xlsx", option: "sheet", value: "Lake" },
  { file: "classic.nc", option: "where", value: "lat=49" },
  { file: "four.nc", option: "where", value: "lat=49" },
  { file: "levels.parquet" },
].map((sample) => ({ ...sample, flags: sample.option ? [`--${sample.option}`, sample.value] : [] }));

/** @param {string} folder */
export function writeSampleFiles(folder) {
  execFileSync("/usr/bin/python3", ["-c", SCRIPT], { cwd: folder });
  const columnData = [
    { name: "date", type: "TIMESTAMP", data: [1, 2, 3].map((day) => new Date(Date.UTC(2020, 0, day))) },
    { name: "level", type: "DOUBLE", data: [1, 3, 5] },
  ];
  writeFileSync(join(folder, "levels.parquet"), new Uint8Array(parquetWriteBuffer({ columnData })));
}
