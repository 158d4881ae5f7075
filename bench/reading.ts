// Reading a file: time and peak memory of readTable against uDSV and pandas. Each run has a process of its own.
// The rivals are told the delimiter, the decimal mark and the form of dates, which readTable has to work out.
// Give numbers of rows as arguments to replace the default sizes.
import { execFileSync, spawnSync } from "node:child_process";
import { appendFileSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { readTable } from "forcings";
import { inferSchema, initParser } from "udsv";

interface Form {
  delimiter: string;
  decimal?: ",";
  dateFormat?: string;
  row: (index: number, values: string[]) => string[];
}

interface Result {
  milliseconds: number;
  peakMegabytes: number;
  rows: number;
}

const NAMES = ["time", "temp", "rain", "wind", "humidity", "pressure"];
const DEFAULT_SIZES = [100_000, 1_000_000];
const PYTHON = process.env.PYTHON ?? "/usr/bin/python3";
const ISO = "%Y-%m-%d %H:%M:%S";
const RUNS = 3;
const ROWS_PER_WRITE = 10_000;

const stamp = (index: number): string => new Date(1.4e12 + index * 6e5).toISOString().slice(0, 19).replace("T", " ");
const dotted = (iso: string): string => iso.replace(/(\d+)-(\d+)-(\d+)/, "$3.$2.$1");

const FORMS: Record<string, Form> = {
  numbers: { delimiter: ",", row: (i, values) => [String(i / 4), ...values] },
  "ISO dates": { delimiter: ",", dateFormat: ISO, row: (i, values) => [stamp(i), ...values] },
  "quoted dates": { delimiter: ",", dateFormat: ISO, row: (i, values) => [`"${stamp(i)}"`, ...values] },
  "d.m.y and 1,5": {
    delimiter: ";",
    decimal: ",",
    dateFormat: "%d.%m.%Y %H:%M:%S",
    row: (i, values) => [dotted(stamp(i)), ...values.map((v) => v.replace(".", ","))],
  },
  "escaped quotes": {
    delimiter: ",",
    dateFormat: ISO,
    row: (i, values) => [stamp(i), ...values.slice(1), '"a ""b"""'],
  },
  blanks: { delimiter: " ", row: (i, values) => [String(i / 4), ...values] },
};

/** Each side takes the file's bytes, makes columns of numbers, and gives its number of rows. */
const NODE_SIDES: Record<string, (bytes: Buffer, form: Form) => number> = {
  forcings: (bytes) => readTable(bytes).columns[0].length,
  uDSV(bytes, { delimiter, decimal }) {
    const text = bytes.toString();
    const schema = inferSchema(text, { col: delimiter });
    if (decimal === ",") {
      const [time, ...values] = schema.cols;
      time.parse = (cell) => Date.parse(cell.replace(/(\d+)\.(\d+)\.(\d+)/, "$3-$2-$1"));
      for (const column of values) column.parse = (cell) => Number(cell.replace(",", "."));
    } else if (schema.cols[0].type !== "n") schema.cols[0].type = "t";
    return initParser(schema).typedCols<number[][]>(text)[0].length;
  },
};
const RIVALS = ["uDSV", "pandas"];

function writeSample(path: string, { delimiter, row }: Form, rows: number): void {
  writeFileSync(path, `${NAMES.join(delimiter)}\n`);
  for (let start = 0; start < rows; start += ROWS_PER_WRITE) {
    const lines = Array.from({ length: Math.min(ROWS_PER_WRITE, rows - start) }, (_, offset) => {
      const index = start + offset;
      const values = [1, 2, 3, 4, 5].map((k) => (k * k * 20 * Math.sin(index / k + k)).toFixed(1 + (k % 4)));
      return row(index, values).join(delimiter);
    });
    appendFileSync(path, `${lines.join("\n")}\n`);
  }
}

function measureHere(side: string, path: string, form: Form): Result {
  const bytes = readFileSync(path);
  const start = performance.now();
  const rows = NODE_SIDES[side](bytes, form);
  return { milliseconds: performance.now() - start, peakMegabytes: process.resourceUsage().maxRSS / 1024, rows };
}

function measureApart(side: string, path: string, formName: string): Result {
  const { delimiter, decimal = ".", dateFormat = "" } = FORMS[formName];
  const output =
    side === "pandas"
      ? execFileSync(PYTHON, ["bench/reading-pandas.py", path, delimiter, decimal, dateFormat])
      : execFileSync(process.execPath, [process.argv[1], "--side", side, path, formName]);
  return JSON.parse(String(output));
}

/** The fastest run of each side. The sides take turns, so that other work on the machine slows them all. */
function fastest(sides: string[], path: string, formName: string, rows: number): Result[] {
  const best: Result[] = [];
  for (let run = 0; run < RUNS; run++) {
    sides.forEach((side, i) => {
      const result = measureApart(side, path, formName);
      if (result.rows !== rows) throw new Error(`${side} read ${result.rows} of ${rows} rows`);
      if (!best[i] || result.milliseconds < best[i].milliseconds) best[i] = result;
    });
  }
  return best;
}

function report(sizes: number[]): void {
  const hasPandas = spawnSync(PYTHON, ["-c", "import pandas"]).status === 0;
  if (!hasPandas) console.log(`pandas is left out, as ${PYTHON} cannot import it; set PYTHON to another.`);
  const rivals = RIVALS.filter((side) => hasPandas || side !== "pandas");
  const sides = ["forcings", ...rivals];
  const print = (cells: string[]): void => console.log(`| ${cells.join(" | ")} |`);
  const heads = [
    "file",
    "rows",
    "MB",
    "forcings ms",
    ...rivals.map((side) => `speed against ${side}`),
    `peak MB: ${sides.join(", ")}`,
  ];
  console.log(`Reading 6 columns: best of ${RUNS} runs, with the peak memory of the whole process.`);
  console.log(`Node ${process.version}, ${cpus()[0]?.model}\n`);
  print(heads);
  print(heads.map(() => "---"));
  const folder = mkdtempSync(join(tmpdir(), "forcings-"));
  try {
    for (const [name, form] of Object.entries(FORMS)) {
      for (const rows of sizes) {
        const path = join(folder, "sample.csv");
        writeSample(path, form, rows);
        const results = fastest(sides, path, name, rows);
        const [ours, ...theirs] = results.map(({ milliseconds }) => milliseconds);
        const speeds = theirs.map((time) => `${(time / ours).toFixed(2)}×`);
        const peaks = results.map(({ peakMegabytes }) => peakMegabytes.toFixed(0)).join(", ");
        const size = (statSync(path).size / 1e6).toFixed(1);
        print([name, rows.toLocaleString("en"), size, ours.toFixed(0), ...speeds, peaks]);
      }
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const [first, ...rest] = process.argv.slice(2);
if (first === "--side") console.log(JSON.stringify(measureHere(rest[0], rest[1], FORMS[rest[2]])));
else report(first ? [first, ...rest].map(Number) : DEFAULT_SIZES);
