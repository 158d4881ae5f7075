// Reads off the page's thread, which a million rows would hold for seconds.

import { readTyped } from "../frontend/typed.js";
import { checkSize } from "../read/source.js";
import type { Answer, Question } from "./reader.js";

self.onmessage = async ({ data: { file, typed } }: MessageEvent<Question>): Promise<void> => {
  try {
    checkSize(file.size);
    const table = readTyped({ content: await file.arrayBuffer() }, typed);
    self.postMessage({ table } satisfies Answer, { transfer: table.columns.map((column) => column.buffer) });
  } catch (error) {
    self.postMessage({ refusal: (error as Error).message } satisfies Answer);
  }
};
