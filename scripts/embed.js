// Writes what is not TypeScript into modules that src/ can import, so that the package reads no file of its own.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

/** @param {string} path @param {string} name @param {string} text */
function embed(path, name, text) {
  writeFileSync(path, `// Written by scripts/embed.js.\nexport const ${name}: string = ${JSON.stringify(text)};\n`);
}

/** @param {string} entry @returns {Promise<string>} */
async function compileKernel(entry) {
  let binary = "";
  const { error } = await asc.main([entry, "--outFile", "kernel.wasm"], {
    stderr: process.stderr,
    writeFile: (_, bytes) => {
      binary = Buffer.from(bytes).toString("base64");
    },
  });
  if (error) throw error;
  return binary;
}

// Several modules, so that a program with no table carries no code for rows.
embed("src/engine/wasm/curve-kernel.generated.ts", "CURVE_KERNEL", await compileKernel("assembly/curves.ts"));
embed("src/engine/wasm/row-kernel.generated.ts", "ROW_KERNEL", await compileKernel("assembly/rows.ts"));
embed("src/engine/wasm/grid-kernel.generated.ts", "GRID_KERNEL", await compileKernel("assembly/grids.ts"));
embed("src/simulation/solvers/stiff/lu-kernel.generated.ts", "LU_KERNEL", await compileKernel("assembly/lu.ts"));

for (const file of readdirSync("src/fortran/runtime").filter((name) => name.endsWith(".f90"))) {
  const path = `src/fortran/runtime/${file}`;
  embed(path.replace(".f90", ".generated.ts"), file.replace(".f90", "").toUpperCase(), readFileSync(path, "utf8"));
}
