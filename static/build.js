// Bundles the page and its libraries into static/vendor/, which git ignores.
import { copyFileSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const outdir = "static/vendor";
const common = { bundle: true, minify: true, metafile: true, outdir, target: "es2022", logLevel: "warning" };
const elkWorker = "node_modules/elkjs/lib/elk-worker.min.js";

/** Each file in such a folder is an entry point, named as the file is. */
const entries = (folder) =>
  readdirSync(folder).map((file) => ({ in: `${folder}/${file}`, out: file.replace(/\.\w+$/, "") }));

/** What must go with a copy of the package in this folder: where its source is, and its licence. */
function notice(folder) {
  const { name, version, license, repository } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  if (!files.length) throw new Error(`${name} is bundled, but comes with no licence file`);
  const texts = files.map((file) => `${readFileSync(`${folder}/${file}`, "utf8").trim()}\n\n`);
  return `== ${name} ${version} (${license})\nSource: ${repository?.url ?? repository}\n\n${texts.join("")}`;
}

rmSync(outdir, { recursive: true, force: true });
const builds = await Promise.all([
  // Pages share chunks, and load the heavy libraries only when they are needed.
  build({
    ...common,
    entryPoints: entries("static/js/pages"),
    format: "esm",
    splitting: true,
    chunkNames: "chunks/[name]-[hash]",
    loader: { ".md": "text" },
    // jsPDF can call on these, but never does here.
    external: ["canvg", "dompurify", "html2canvas"],
  }),
  // Workers and other scripts that must be whole in one file.
  build({
    ...common,
    entryPoints: entries("static/js/standalone"),
    format: "iife",
    define: { "import.meta.url": '""' },
  }),
  build({ ...common, entryPoints: entries("static/css/pages"), loader: { ".woff2": "dataurl" } }),
]);
copyFileSync(elkWorker, `${outdir}/elk-worker.js`);

// Inputs, since an output's own list leaves out the fonts that a style sheet has inlined.
const bundled = [elkWorker, ...builds.flatMap(({ metafile }) => Object.keys(metafile.inputs))];
const folders = bundled.flatMap((path) => path.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []);
const notices = [...new Set(folders.map((folder) => realpathSync(folder)))].map(notice).sort();
writeFileSync(`${outdir}/LICENSES.txt`, notices.join("\n"));
