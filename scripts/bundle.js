import { build } from 'vite';

/** Bundles a module for the browser as an app would, minified. Gives its `code` and its `moduleIds`. */
export async function bundle(entry, external = []) {
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    oxc: { jsx: { development: false } },
    define: { 'process.env.NODE_ENV': '"production"' },
    build: { write: false, rolldownOptions: { input: entry, external, preserveEntrySignatures: 'strict' } },
  });
  return output[0];
}
