import { join } from 'node:path';

const source = join(import.meta.dirname, '../src');

/** Lets tests and stories import the source by the package's own name, as its users do. */
export const alias = [
  { find: /^rjsf-constraints$/, replacement: `${source}/index.ts` },
  { find: /^rjsf-constraints\/react\/precompiled$/, replacement: `${source}/react/precompiled.ts` },
  { find: /^rjsf-constraints\/(core|react|react\/lazy|server|locales)$/, replacement: `${source}/$1/index.ts` },
];
