import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { bundle } from '../scripts/bundle.js';

/** What `extendValidator` adds to an app: the minified and gzipped bytes, the packages, and the length of our code by folder. */
export async function measureBundle() {
  const entry = join(import.meta.dirname, 'extendValidator.entry.js');
  const [own, whole] = [await bundle(entry, ['luxon', '@cfworker/json-schema']), await bundle(entry)];
  const packages = whole.moduleIds.flatMap((id) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(id)?.[1] ?? []);
  const lengths = {};
  for (const [id, { renderedLength }] of Object.entries(own.modules)) {
    const folder = /dist\/(.*)\//.exec(id)?.[1];
    if (folder) lengths[folder] = (lengths[folder] ?? 0) + renderedLength;
  }
  return {
    lengths,
    own: gzipSync(own.code).length,
    whole: gzipSync(whole.code).length,
    packages: [...new Set(packages)].sort(),
  };
}
