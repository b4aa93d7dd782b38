// Bundles the page and its libraries into static/vendor/, which git ignores.
import { copyFileSync, readdirSync, rmSync } from "node:fs";
import { build } from "esbuild";

const outdir = "static/vendor";
const common = { bundle: true, minify: true, outdir, target: "es2022", logLevel: "warning" };

/** Each file in such a folder is an entry point, named as the file is. */
const entries = (folder) =>
  readdirSync(folder).map((file) => ({ in: `${folder}/${file}`, out: file.replace(/\.\w+$/, "") }));

rmSync(outdir, { recursive: true, force: true });
await Promise.all([
  // Pages share chunks, and load the heavy libraries only when they are needed.
  build({
    ...common,
    entryPoints: entries("static/js/pages"),
    format: "esm",
    splitting: true,
    chunkNames: "chunks/[name]-[hash]",
    // jsPDF can call on these, but never does here.
    external: ["canvg", "dompurify", "html2canvas"],
  }),
  // Workers and other scripts that must be whole in one file.
  build({ ...common, entryPoints: entries("static/js/standalone"), format: "iife" }),
  build({ ...common, entryPoints: entries("static/css/pages"), loader: { ".woff2": "dataurl" } }),
]);
copyFileSync("node_modules/elkjs/lib/elk-worker.min.js", `${outdir}/elk-worker.js`);
