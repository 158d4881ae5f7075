import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { writeFile } from "node:fs/promises";
import { createServer } from "node:http";
import { inspect } from "node:util";
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from "node:zlib";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { fileSource, loadTable, streamSource } from "../../../../src/read/load.js";
import { workspace } from "../../../support/command.js";
import { loadColumns, loadRefusal } from "../support.js";

const t = [...Array(3000).keys()];
const TEXT = `t\n${t.join("\n")}\n`;
const CODINGS = { gzip: gzipSync, deflate: deflateSync, br: brotliCompressSync };
const half = (bytes) => bytes.subarray(0, bytes.length / 2);

const { path } = workspace();
const address = (rest, server = first, credentials = "") =>
  `http://${credentials}127.0.0.1:${server.address().port}/${rest}`;

let lastCredentials;
function answer({ url, headers }, response) {
  const [, route, coding] = url.split(/[/?]/);
  lastCredentials = headers.authorization;
  const packed = () => response.writeHead(200, { "content-encoding": coding }) && CODINGS[coding](TEXT);
  const routes = {
    plain: () => response.end(TEXT),
    whole: () => response.end(packed()),
    half: () => response.end(half(packed())),
    raw: () => response.writeHead(200, { "content-encoding": "deflate" }).end(deflateRawSync(TEXT)),
    choosy: () => (headers["user-agent"] ? routes.whole() : response.writeHead(403).end()),
    dropped: () => response.writeHead(200, { "content-length": 1e5 }).write(TEXT, () => response.destroy()),
    stalled: () => response.write(TEXT),
    away: () => response.writeHead(302, { location: address(`whole/gzip`, second) }).end(),
    ring: () => response.writeHead(302, { location: url }).end(),
    locked: () => response.writeHead(401).end(),
  };
  routes[route]();
}
const [first, second] = [createServer(answer), createServer(answer)];

beforeAll(() => Promise.all([first, second].map((server) => once(server.listen(0, "127.0.0.1"), "listening"))));
afterAll(() => {
  for (const server of [first, second]) server.close().closeAllConnections();
});

describe("a download", () => {
  it.each(Object.keys(CODINGS))("in %s is read whole, or not at all", async (coding) => {
    expect(await loadColumns(address(`whole/${coding}`))).toEqual({ t });
    expect(await loadRefusal(address(`half/${coding}`))).toMatch(/stream is cut short/);
  });

  it("is read in deflate with no header, and from a server that wants to know who asks", async () => {
    expect(await loadColumns(address("raw"))).toEqual({ t });
    expect(await loadColumns(address("choosy/gzip"))).toEqual({ t });
  });

  it("is refused when the connection drops", async () => {
    expect(await loadRefusal(address("dropped"))).toMatch(/cannot be read.*check the address and the connection/);
  });

  it("sends credentials as Basic authentication, and not on to another server", async () => {
    for (const route of ["plain", "whole/gzip"]) {
      await loadTable(address(route, first, "j%C3%B6:p%40ss@"));
      expect(lastCredentials).toBe(`Basic ${Buffer.from("jö:p@ss").toString("base64")}`);
    }
    await loadTable(address("away", first, "jo:pass@"));
    expect(lastCredentials).toBeUndefined();
  });

  it("keeps the password and the query out of every error", async () => {
    const addresses = ["locked", "ring", "dropped", "half/gzip"].map((route) =>
      address(`${route}?key=SECRET`, first, "jo:SECRET@"),
    );
    addresses.push(addresses[0].replace("http", "ftp"), address("plain", first, "jo:SECRET#@"));
    for (const each of addresses) {
      const error = await loadTable(each).catch((thrown) => thrown);
      expect(error.name).toBe("ForcingsError");
      expect(inspect(error, { depth: 9 })).not.toContain("SECRET");
    }
  });
});

describe("a signal", () => {
  it("stops a download that stalls, with its own reason", async () => {
    const loading = loadTable(address("stalled"), { signal: AbortSignal.timeout(50) });
    await expect(loading).rejects.toMatchObject({ name: "TimeoutError" });
  });

  it("that is aborted already stops every way in", async () => {
    for (const from of [address("plain"), path("none.csv"), new Blob([TEXT])]) {
      await expect(loadTable(from, { signal: AbortSignal.abort("enough") })).rejects.toBe("enough");
    }
  });
});

describe.skipIf(process.platform === "win32")("a pipe or a device", () => {
  it("is read by its path", async () => {
    execFileSync("mkfifo", [path("pipe")]);
    const [columns] = await Promise.all([loadColumns(path("pipe")), writeFile(path("pipe"), gzipSync(TEXT))]);
    expect(columns).toEqual({ t });
  });

  it("is refused once it passes the limit", () => expect(() => fileSource("/dev/zero")).toThrow(/limit of 500 MB/));
});

it("a stream is refused once it passes the limit", async () => {
  const chunk = new Uint8Array(1e6);
  let sent = 0;
  async function* endless() {
    for (; ; sent++) yield chunk;
  }
  await expect(streamSource(endless(), "standard input")).rejects.toThrow(/^standard input: .*limit of 500 MB/);
  expect(sent).toBe(500);
});
