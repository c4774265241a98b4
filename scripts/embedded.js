import { readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';

/**
 * Small packages that we ship a copy of, because npm would do harm in installing their peers. They stay CommonJS, as their
 * authors tested them.
 */
const EMBEDDED = [
  // With `--legacy-peer-deps`, it lands beside ESLint's Ajv 6.
  { name: 'ajv-draft-04', source: 'ajv-draft-04', entry: 'node_modules/ajv-draft-04/dist/index.js' },
  // It would bring React onto every server.
  {
    name: 'use-sync-external-store',
    source: 'use-sync-external-store/shim',
    entry: 'node_modules/use-sync-external-store/cjs/use-sync-external-store-shim.production.js',
  },
].map((copy) => ({ ...copy, licence: 'LICENSE', format: 'cjs' }));

/** A copy for bundlers alone. It is an ES module, so that they drop it along with its one user. */
const ZONES = { name: 'luxon', source: 'luxon', entry: 'scripts/luxonZones.js', licence: 'LICENSE.md', format: 'esm' };

const EXTENSIONS = { cjs: 'cjs', esm: 'mjs' };

/** The builds of the copies, each with its licence. */
export const embeddedBuilds = [...EMBEDDED, ZONES].map(({ name, entry, licence, format }) => ({
  entry: { [name]: entry },
  outDir: 'dist/embedded',
  format,
  dts: false,
  treeshake: { moduleSideEffects: false },
  deps: { neverBundle: [/^(ajv|react)(\/|$)/], onlyBundle: [name] },
  banner: `/* ${name}\n\n${readFileSync(`node_modules/${name}/${licence}`, 'utf8')}*/`,
}));

export const embeddedSources = EMBEDDED.map(({ source }) => source);

const importing = (copies) => ({
  name: 'import-embedded',
  renderChunk(code, { fileName }, { dir }) {
    const folder = relative(dirname(resolve(dir, fileName)), 'dist/embedded').replaceAll('\\', '/');
    const redirect = (text, { name, source, format }) =>
      text.replaceAll(`"${source}"`, `"./${folder}/${name}.${EXTENSIONS[format]}"`);
    return copies.reduce(redirect, code);
  },
});

/** Build plugins that point our imports at the copies. */
export const importEmbedded = { inNode: importing(EMBEDDED), inBrowsers: importing([...EMBEDDED, ZONES]) };
