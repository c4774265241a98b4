import { fullFormats } from 'ajv-formats/dist/formats.js';
import type { Schema } from '../../core/host.js';
import type { ServerOptions } from '../../server/index.js';

/** What was read from a schema's files, as plain data that another thread can be given. */
export interface StoredFiles {
  /** The documents that references may name, by URI. */
  schemas: Record<string, Schema>;
  isApi: boolean;
  /** What reports call each file, by its URI. The main file has no name. */
  names: Map<string, string>;
  /** The references to other documents, as written. */
  references: string[];
}

/** What `compileSchema` needs to know of the files. */
export function optionsOf({ schemas, isApi }: StoredFiles): ServerOptions {
  // API documents use draft 4, but define `date` as the date alone.
  return { schemas, formats: isApi ? { date: fullFormats.date } : {} };
}

/** A `schemaPath` with the file's name in place of its URI. */
export function shorten(schemaPath: string, { names, references }: StoredFiles): string {
  for (const [uri, name] of names) {
    if (schemaPath.startsWith(`${uri}#`) || schemaPath.startsWith(`${uri}/`))
      return `${name}#${schemaPath.slice(uri.length).replace(/^#/, '')}`;
  }
  if (schemaPath.includes('#')) return schemaPath;
  // Ajv appends a keyword's pointer to the reference as it stands.
  const address = references.find((reference) => schemaPath.startsWith(`${reference}/`));
  return address ? `${address}#${schemaPath.slice(address.length)}` : schemaPath;
}
