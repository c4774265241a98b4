import { defineConfig } from 'tsdown';

const common = { fixedExtension: true, checks: { pluginTimings: false }, logLevel: 'warn' } as const;

export default defineConfig([
  {
    ...common,
    entry: ['src/index.ts', 'src/{core,react,server,locales}/index.ts'],
    format: ['esm', 'cjs'],
    platform: 'neutral',
    // One file per module, so that a bundler drops Ajv along with `createValidator`.
    unbundle: true,
    // Inlined constants leave bare imports behind, of which bundlers warn.
    inputOptions: { optimization: { inlineConst: false } },
    dts: true,
  },
  { ...common, entry: { cli: 'src/cli/main.ts' }, platform: 'node', dts: false },
]);
