import type { Budget } from '../values/Budget.js';
import { own, type JsonObject } from '../values/json.js';
import { splitPointer } from '../values/pointer.js';
import type { SchemaNode } from './node.js';

/** A value with the way to it, as a `Place` has it. */
export interface Spot {
  readonly value: unknown;
  readonly parent: Spot | undefined;
  readonly key: string | number;
}

/** Whether a value, `depth` levels into what is matched, fits. A `spot` comes only if some keyword looks around it. */
export type Match = (value: unknown, budget: Budget, depth: number, spot?: Spot) => boolean;

/** A host whose Ajv is at hand. It judges the keywords that an app can add or change, one schema at a time. */
export interface OpenHost {
  /** Whether the host checks anything for a keyword. */
  knows: (keyword: string) => boolean;
  /** `keywords` are those of `node` that hold no schema. */
  compile: (keywords: JsonObject, node: SchemaNode) => Match;
  /** Judges a schema with all that is in it, as an `if` or as a branch. It gives nothing for one that it cannot take out. */
  compileWhole: (node: SchemaNode, isCondition: boolean) => Match | undefined;
}

/** A host that answers only for whole schemas. It gives nothing for one that it refuses. */
export interface ClosedHost {
  fits: (node: SchemaNode, value: unknown) => boolean | undefined;
}

/** The way to the host's own validator. */
export type AskHost = OpenHost | ClosedHost;

/** What the pointer of a `$data` finds from a spot. As in Ajv, it stops at a falsy value. */
export function dataAt(pointer: string, spot: Spot): unknown {
  const [start] = pointer.split('/');
  let at: Spot | undefined = spot;
  if (start === '') while (at.parent) at = at.parent;
  for (let levels = parseInt(start); levels > 0; levels--) at = at?.parent;
  if (!at) throw new Error(`\`$data\` ${pointer} points above the root.`);
  if (start.endsWith('#')) return at.key;
  return splitPointer(pointer).reduce((holder, key) => (holder && key ? own(holder, key) : holder), at.value);
}
