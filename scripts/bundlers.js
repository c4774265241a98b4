import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import * as esbuild from 'esbuild';
import * as vite from 'vite';
import webpack from 'webpack';

const MAIN = 'app.js';

/** A file and all that it imports at once, as against on demand. */
function withImports(name, importsOf) {
  const names = new Set([name]);
  for (const each of names) for (const imported of importsOf(each) ?? []) names.add(imported);
  return [...names].filter(importsOf);
}

/**
 * Each bundles a module for production, as an app would. It gives the code of the `files` by name, of which `app.js` is the
 * entry; the names of those that a page loads `first`; and the `moduleIds` of all that is in them.
 */
export const BUNDLERS = {
  async esbuild(entry, { minify = true } = {}) {
    const { outputFiles, metafile } = await esbuild.build({
      entryPoints: { app: entry },
      outdir: 'out',
      format: 'esm',
      jsx: 'automatic',
      define: { 'process.env.NODE_ENV': '"production"' },
      bundle: true,
      splitting: true,
      minify,
      metafile: true,
      write: false,
    });
    const modules = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.entries(inputs));
    const importsOf = (name) =>
      metafile.outputs[`out/${name}`]?.imports.flatMap(({ kind, path }) =>
        kind === 'import-statement' ? basename(path) : [],
      );
    return {
      files: Object.fromEntries(outputFiles.map(({ path, text }) => [basename(path), text])),
      first: withImports(MAIN, importsOf),
      moduleIds: modules.map(([id]) => id),
      bytesByModule: modules.map(([id, { bytesInOutput }]) => [id, bytesInOutput]),
    };
  },

  async webpack(entry, { minify = true } = {}) {
    const path = mkdtempSync(join(tmpdir(), 'rjsf-constraints-webpack-'));
    try {
      const { compilation } = await promisify(webpack)({
        entry,
        mode: 'production',
        output: { path, filename: MAIN, chunkFilename: '[id].js', publicPath: '/' },
        optimization: { minimize: minify },
        performance: false,
      });
      const complaints = [...compilation.errors, ...compilation.warnings];
      if (complaints.length > 0) throw new Error(complaints.join('\n'));
      const chunks = [...compilation.chunks];
      const modules = chunks.flatMap((chunk) => compilation.chunkGraph.getChunkModules(chunk));
      const names = chunks.flatMap((chunk) => [...chunk.files]);
      return {
        files: Object.fromEntries(names.map((name) => [name, readFileSync(join(path, name), 'utf8')])),
        first: [MAIN],
        moduleIds: modules.flatMap((module) => module.modules ?? module).flatMap(({ resource }) => resource ?? []),
      };
    } finally {
      rmSync(path, { recursive: true });
    }
  },

  async vite(entry, { minify = true } = {}) {
    const { output } = await vite.build({
      configFile: false,
      logLevel: 'error',
      oxc: { jsx: { development: false } },
      define: { 'process.env.NODE_ENV': '"production"' },
      build: {
        write: false,
        minify,
        rolldownOptions: { input: entry, output: { entryFileNames: MAIN, chunkFileNames: '[name]-[hash].js' } },
      },
    });
    return {
      files: Object.fromEntries(output.map(({ fileName, code }) => [fileName, code])),
      first: withImports(MAIN, (name) => output.find(({ fileName }) => fileName === name)?.imports),
      moduleIds: output.flatMap(({ moduleIds }) => moduleIds ?? []),
    };
  },
};
