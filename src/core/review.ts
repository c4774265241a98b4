import { Engine } from './Engine.js';
import type { Options } from './options.js';
import { Reviewer, type ReviewFinding } from './review/index.js';
import type { Schema } from './schema/Schema.js';

export type { ReviewCode, ReviewFinding } from './review/index.js';

/**
 * Finds rules that compile and yet are surely mistakes, without any data. It says only what it can prove, and passes over
 * the rules that `lint` has a problem with.
 */
export function review(schema: Schema, options?: Options): ReviewFinding[] {
  return new Reviewer().add(new Engine(schema, options)).findings;
}
