// What Node and every bundle make of the sample files: each one's levels, or the message with which it is refused.
const OPTIONS = {
  "levels.csv.gz": {},
  "levels.zip": { entry: "lake.csv" },
  "levels.xlsx": {},
  "levels.parquet": {},
  "brotli.parquet": {},
  "classic.nc": { where: { lat: 49 } },
  "four.nc": { where: { lat: 49 } },
};

/** @param {typeof import("../../src/index.js").loadTable} loadTable @param {string} folder */
export async function levelsOf(loadTable, folder) {
  const levels = {};
  for (const [file, options] of Object.entries(OPTIONS)) {
    levels[file] = await loadTable(folder + file, options).then(
      ({ columns }) => columns.map((column) => [...column]),
      (error) => `${error.name}: ${error.message}`,
    );
  }
  return levels;
}
