import { createFunctions } from './expression/functions/defineFunction.js';
import type { Site } from './expression/Scope.js';
import { checkOptions, type Options } from './options.js';
import { OptionBinder } from './plan/OptionBinder.js';
import type { Problem } from './problems/Problem.js';
import { Problems } from './problems/Problems.js';
import { quote, suggest } from './problems/spelling.js';
import { describeSchema } from './schema/describe.js';
import type { Schema } from './schema/Schema.js';
import { isObject, type JsonObject } from './values/json.js';
import { MAX_SCHEMA_DEPTH } from './values/limits.js';

/** Whether an expression is sound, and if not, why. */
export interface ExpressionCheck {
  valid: boolean;
  problems: Problem[];
}

const DIALECT_TYPES = ['OBJECT', 'ARRAY', 'STRING', 'INTEGER', 'NUMBER', 'BOOLEAN'];

/** Whether a schema is in the dialect of json-schema-expression-validator. */
export function isDialect(schema: unknown): schema is { definition: JsonObject } {
  return (
    isObject(schema) && isObject(schema.definition) && schema.type === undefined && schema.properties === undefined
  );
}

/** Translates a definition of json-schema-expression-validator. Its `validation` says nothing of types. */
function fromDialect(definition: unknown, path: string, problems: Problems, open = new Set<unknown>()): JsonObject {
  if (!isObject(definition) || open.has(definition) || open.size > MAX_SCHEMA_DEPTH) return {};
  const { type, properties, items } = definition;
  const name = typeof type === 'string' ? type.toUpperCase() : undefined;
  if (name !== undefined && !DIALECT_TYPES.includes(name)) {
    problems.at(`${path}/type`)('invalid-schema', `There is no type ${quote(name)}${suggest(name, DIALECT_TYPES)}`);
  }
  const inner = new Set(open).add(definition);
  const entries = Object.entries(isObject(properties) ? properties : {});
  const translated = entries.map(
    ([key, value]) => [key, fromDialect(value, `${path}/properties/${key}`, problems, inner)] as const,
  );
  return {
    type: name?.toLowerCase(),
    properties: isObject(properties) ? Object.fromEntries(translated) : undefined,
    items: items === undefined ? undefined : fromDialect(items, `${path}/items`, problems, inner),
  };
}

/**
 * Says, without any data, whether a condition is sound for a schema. `@` is the root.
 * @param schema A JSON Schema, or `{ "definition": … }` in the dialect of json-schema-expression-validator.
 */
export function checkExpression(
  source: string,
  schema: Schema,
  options: Pick<Options, 'schemas' | 'functions'> = {},
): ExpressionCheck {
  checkOptions(options);
  const problems = new Problems();
  const jsonSchema = isDialect(schema) ? fromDialect(schema.definition, '#/definition', problems) : schema;
  const { root, unknown } = describeSchema(jsonSchema, options.schemas, problems);
  const site: Site = { shape: root, repeats: false, inRows: false };
  const binder = new OptionBinder(
    {
      root,
      unknown,
      site,
      functions: createFunctions(options.functions),
      climb: (levels) => (levels === 0 ? site : undefined),
    },
    problems,
  );
  binder.condition('expression', { value: source, schemaPath: '#' });
  // A misplaced rule has no bearing on this expression.
  const found = problems.list().filter(({ code }) => code !== 'misplaced');
  return { valid: found.length === 0, problems: found.sort((a, b) => (a.start ?? -1) - (b.start ?? -1)) };
}
