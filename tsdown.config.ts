import { defineConfig } from 'tsdown';

export default defineConfig({
  entry: ['src/index.ts', 'src/{core,react,server,locales}/index.ts'],
  format: ['esm', 'cjs'],
  platform: 'neutral',
  fixedExtension: true,
  // One file per module, so that a bundler drops Ajv along with `createValidator`.
  unbundle: true,
  dts: true,
  checks: { pluginTimings: false },
  logLevel: 'warn',
});
