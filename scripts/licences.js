import { readdirSync, readFileSync } from "node:fs";

/** @param {string} folder */
function notice(folder) {
  const { name, license, author } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  const terms = file ? readFileSync(`${folder}/${file}`, "utf8").trim() : `${license}, by ${author?.name ?? author}`;
  return `/*! ${name}\n\n${terms}\n*/`;
}

/**
 * The licences of the packages that these files come from, as comments that minifiers keep.
 *
 * @param {string[]} files
 */
export function licencesOf(files) {
  const folders = files.flatMap((file) => file.match(/^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/) ?? []);
  return [...new Set(folders)].map(notice).join("\n");
}
