// Reads off the page's thread, which a million rows would hold for seconds.

import { loadTyped } from "../app-shared/load-as-typed.js";
import { phraseOf } from "../errors.js";
import { partsOf } from "../message.js";
import { formatOf } from "../read/load.js";
import { checkSize } from "../read/source.js";
import { tableToSend } from "./page-data.js";
import type { ReadReply, ReadRequest } from "./reader.js";

/** Enough of a file to tell its format. */
const HEAD_BYTES = 4096;

const USE_THE_COMMAND =
  "this page cannot open NetCDF-4; run forcings plot FILE -o page.html, which puts the file's table into a page";

self.onmessage = async ({ data: { file, texts, clock } }: MessageEvent<ReadRequest>): Promise<void> => {
  let content: ArrayBuffer | undefined;
  try {
    content = await file.slice(0, HEAD_BYTES).arrayBuffer();
    checkSize(file.size);
    content = await file.arrayBuffer();
    const { table, options } = await loadTyped({ content }, texts, clock);
    const transfer = [...new Set(table.columns.map((column) => column.buffer))];
    self.postMessage({ table: tableToSend(table), options } satisfies ReadReply, { transfer });
  } catch (error) {
    const format = content && (await formatOf({ content }, { entry: texts.entry }).catch(() => undefined));
    const refusal = partsOf(format === "NetCDF-4" ? USE_THE_COMMAND : phraseOf(error as Error));
    self.postMessage({ refusal } satisfies ReadReply);
  }
};
