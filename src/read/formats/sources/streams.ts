import { ForcingsError, naming } from "../../../errors.js";
import { badFile, type Source } from "../../source.js";
import { Gatherer } from "../bytes.js";

/** A file that has been read into memory. */
export interface Loaded extends Source {
  content: Uint8Array;
}

/** {@link naming} for a step that is awaited. */
export async function namingLater<Result>(name: string | undefined, step: () => Promise<Result>): Promise<Result> {
  try {
    return await step();
  } catch (error) {
    return naming(name, () => {
      throw error;
    });
  }
}

/** The refusal for a failure of the system. */
export function unreadable(error: unknown, remedy: string): ForcingsError {
  if (error instanceof ForcingsError) return error;
  return badFile(`the file cannot be read (${(error as Error).message}); ${remedy}`);
}

/** Reads a stream to its end, and counts its bytes against the limit as they come. */
export async function gathered(stream: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const gatherer = new Gatherer();
  for await (const chunk of stream) gatherer.add(chunk);
  return gatherer.finish();
}

/** Reads standard input or any other stream. */
export function streamSource(stream: AsyncIterable<Uint8Array>, name: string): Promise<Loaded & { name: string }> {
  return namingLater(name, async () => {
    try {
      return { name, content: await gathered(stream) };
    } catch (error) {
      throw unreadable(error, "check what writes it");
    }
  });
}
