import { defineConfig, type UserConfig } from 'tsdown';
import { embeddedBuilds, embeddedSources, importEmbedded } from './scripts/embedded.js';
import { rjsfInNode } from './scripts/rjsfInNode.js';

const common = { fixedExtension: true, checks: { pluginTimings: false }, logLevel: 'warn' } as const;

const ours: UserConfig = { ...common, deps: { neverBundle: embeddedSources }, plugins: [importEmbedded.inNode] };

const library: UserConfig = {
  ...ours,
  entry: ['src/index.ts', 'src/{core,react,react/lazy,server,locales}/index.ts', 'src/react/precompiled.ts'],
  platform: 'neutral',
  // One file per module, so that a bundler drops Ajv along with `createValidator`.
  unbundle: true,
  inputOptions: {
    // Inlined constants leave bare imports behind, of which bundlers warn.
    optimization: { inlineConst: false },
    // Neither Node nor webpack finds React 17's `react/jsx-runtime` from an ES module.
    transform: {
      jsx: { runtime: 'classic', pragma: 'createElement', pragmaFrag: 'Fragment' },
      inject: { createElement: ['react', 'createElement'], Fragment: ['react', 'Fragment'] },
    },
  },
};

export default defineConfig([
  { ...library, format: 'esm', dts: true, plugins: [importEmbedded.inBrowsers] },
  { ...library, format: 'cjs', dts: true },
  { ...library, format: 'esm', dts: false, outDir: 'dist/node', plugins: [importEmbedded.inNode, rjsfInNode] },
  { ...ours, entry: { cli: 'src/cli/main.ts', worker: 'src/cli/serve/worker.ts' }, platform: 'node', dts: false },
  ...embeddedBuilds.map((build) => ({ ...common, ...build })),
]);
