// Where queue.js and its workers meet.
import { Redis } from "ioredis";
import { stop } from "./command.js";

export const QUEUE = "pond-ensemble";

/** A URL with a password is better given in the environment, since others can see a command's flags. */
export const REDIS_FLAG = { redis: { fallback: process.env.REDIS_URL } };

/** Ends the program if the server cannot be reached or goes away, since it may have forgotten the jobs by its return. */
export async function connect(url) {
  if (!URL.canParse(url) || !/^rediss?:/.test(url)) {
    stop("name the server with --redis or REDIS_URL, as in --redis redis://127.0.0.1:6390");
  }
  const connection = new Redis(url, { lazyConnect: true, maxRetriesPerRequest: null });
  const refuse = (reason) =>
    stop(`no connection to Redis at ${new URL(url).host} (${reason}); is redis-server running?`);
  const onClose = () => refuse("it closed");
  connection.on("error", (error) => refuse(error.message)).on("close", onClose);
  await connection.connect();
  return { connection, disconnect: () => connection.off("close", onClose).quit() };
}
