// Writes what is not TypeScript into modules that src/ can import, so that the package reads no file of its own.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

/** @param {string} path @param {string} name @param {string} text */
function embed(path, name, text) {
  writeFileSync(path, `// Written by scripts/embed.js.\nexport const ${name}: string = ${JSON.stringify(text)};\n`);
}

/** @returns {Promise<string>} */
async function compileKernel() {
  let binary = "";
  const { error } = await asc.main(["--outFile", "kernel.wasm"], {
    stderr: process.stderr,
    writeFile: (_, bytes) => {
      binary = Buffer.from(bytes).toString("base64");
    },
  });
  if (error) throw error;
  return binary;
}

embed("src/engine/kernel.generated.ts", "KERNEL_BASE64", await compileKernel());

for (const file of readdirSync("src/fortran/runtime").filter((name) => name.endsWith(".f90"))) {
  const path = `src/fortran/runtime/${file}`;
  embed(path.replace(".f90", ".generated.ts"), file.replace(".f90", "").toUpperCase(), readFileSync(path, "utf8"));
}
