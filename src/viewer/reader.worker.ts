// Reads off the page's thread, which a million rows would hold for seconds.

import { loadTyped } from "../app-shared/load-as-typed.js";
import { formatOf } from "../read/load.js";
import { checkSize } from "../read/source.js";
import type { Answer, Question } from "./reader.js";

/** Enough of a file to tell its format. */
const HEAD_BYTES = 4096;

const USE_THE_COMMAND =
  "this page cannot open NetCDF-4; run forcings plot FILE -o page.html, which puts the file's table into a page";

self.onmessage = async ({ data: { file, typed } }: MessageEvent<Question>): Promise<void> => {
  let content: ArrayBuffer | undefined;
  try {
    content = await file.slice(0, HEAD_BYTES).arrayBuffer();
    checkSize(file.size);
    content = await file.arrayBuffer();
    const reading = await loadTyped({ content }, typed);
    const transfer = [...new Set(reading.table.columns.map((column) => column.buffer))];
    self.postMessage(reading satisfies Answer, { transfer });
  } catch (error) {
    const format = content && (await formatOf({ content }, { entry: typed.entry }).catch(() => undefined));
    self.postMessage({ refusal: format === "NetCDF-4" ? USE_THE_COMMAND : (error as Error).message } satisfies Answer);
  }
};
