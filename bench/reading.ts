// Reading a file: time and peak memory of readTable against csv-parse alone. Each run has a process of its own.
// Give numbers of rows as arguments to replace the default sizes.
import { execFileSync } from "node:child_process";
import { appendFileSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { readTable } from "forcings";

interface Form {
  delimiter: string;
  row: (index: number, values: string[]) => string[];
}

interface Result {
  milliseconds: number;
  peakMegabytes: number;
  rows: number;
}

const NAMES = ["time", "temp", "rain", "wind", "humidity", "pressure"];
const DEFAULT_SIZES = [100_000, 1_000_000];
const RUNS = 3;
const ROWS_PER_WRITE = 10_000;

const stamp = (index: number): string => new Date(1.4e12 + index * 6e5).toISOString().slice(0, 19).replace("T", " ");
const dotted = (iso: string): string => iso.replace(/(\d+)-(\d+)-(\d+)/, "$3.$2.$1");

const FORMS: Record<string, Form> = {
  numbers: { delimiter: ",", row: (i, values) => [String(i / 4), ...values] },
  "ISO dates": { delimiter: ",", row: (i, values) => [stamp(i), ...values] },
  "quoted dates": { delimiter: ",", row: (i, values) => [`"${stamp(i)}"`, ...values] },
  "d.m.y and 1,5": {
    delimiter: ";",
    row: (i, values) => [dotted(stamp(i)), ...values.map((v) => v.replace(".", ","))],
  },
  "escaped quotes": { delimiter: ",", row: (i, values) => [stamp(i), ...values.slice(1), '"a ""b"""'] },
  blanks: { delimiter: " ", row: (i, values) => [String(i / 4), ...values] },
};

/** Each side takes the file's bytes and gives its number of rows. csv-parse is told the delimiter and makes only strings. */
const SIDES: Record<string, (bytes: Buffer, delimiter: string) => number> = {
  "csv-parse": (bytes, delimiter) => parse(bytes, { delimiter }).length - 1,
  forcings: (bytes) => readTable(bytes).columns[0].length,
};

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

function measureHere(side: string, path: string, delimiter: string): Result {
  const bytes = readFileSync(path);
  const start = performance.now();
  const rows = SIDES[side](bytes, delimiter);
  return { milliseconds: performance.now() - start, peakMegabytes: process.resourceUsage().maxRSS / 1024, rows };
}

/** The fastest run of each side. The sides take turns, so that a busy spell slows both. */
function measureApart(path: string, delimiter: string, rows: number): Result[] {
  const best: Result[] = [];
  for (let run = 0; run < RUNS; run++) {
    Object.keys(SIDES).forEach((side, i) => {
      const output = execFileSync(process.execPath, [process.argv[1], "--side", side, path, delimiter]);
      const result: Result = JSON.parse(String(output));
      if (result.rows !== rows) throw new Error(`${side} read ${result.rows} of ${rows} rows`);
      if (!best[i] || result.milliseconds < best[i].milliseconds) best[i] = result;
    });
  }
  return best;
}

function report(sizes: number[]): void {
  const print = (cells: string[]): void => console.log(`| ${cells.join(" | ")} |`);
  const heads = ["file", "rows", "MB", "csv-parse ms", "forcings ms", "ratio", "csv-parse MB", "forcings MB", "ratio"];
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
        const [base, ours] = measureApart(path, form.delimiter, rows);
        const compared = (key: keyof Result): string[] => [
          base[key].toFixed(0),
          ours[key].toFixed(0),
          (ours[key] / base[key]).toFixed(2),
        ];
        const size = (statSync(path).size / 1e6).toFixed(1);
        print([name, rows.toLocaleString("en"), size, ...compared("milliseconds"), ...compared("peakMegabytes")]);
      }
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const [first, ...rest] = process.argv.slice(2);
if (first === "--side") console.log(JSON.stringify(measureHere(rest[0], rest[1], rest[2])));
else report(first ? [first, ...rest].map(Number) : DEFAULT_SIZES);
