import * as core from '@rjsf/core';
import type { RJSFSchema, ValidatorType } from '@rjsf/utils';
import * as utils from '@rjsf/utils';
import { RULE_KEYWORDS } from '../core/schema/node.js';
import { isList, isObject } from '../core/values/json.js';
import { exportOf } from '../rjsf/interop.js';

export const getDefaultRegistry = exportOf(core, 'getDefaultRegistry');
/** Takes all functions as equal. */
export const deepEquals = exportOf(utils, 'deepEquals');
export const optionsList = exportOf(utils, 'optionsList');

export const IS_RJSF_5 = typeof exportOf(utils, 'toFieldPathId') !== 'function';

const HOLDS_NAMES = ['properties', 'patternProperties', 'dependencies', 'definitions', '$defs'];
const HOLDS_DATA = ['const', 'enum', 'default', 'examples'];

function withoutRules(schema: unknown, areNames = false): unknown {
  if (isList(schema)) return schema.map((part) => withoutRules(part));
  if (!isObject(schema)) return schema;
  const copy = { ...schema };
  for (const [key, value] of Object.entries(schema)) {
    if (!areNames && RULE_KEYWORDS.some((keyword) => keyword === key)) Reflect.deleteProperty(copy, key);
    else if (areNames || !HOLDS_DATA.includes(key))
      copy[key] = withoutRules(value, !areNames && HOLDS_NAMES.includes(key));
  }
  return copy;
}

/** RJSF 5 drops a whole `allOf`, fields and all, when two of its parts have rules. It has no use for them. */
export function mergeAllOfWithoutRules(
  validator: ValidatorType<unknown>,
  root: RJSFSchema,
): (schema: RJSFSchema) => RJSFSchema {
  return (schema) => exportOf(utils, 'retrieveSchema')(validator, withoutRules(schema) as RJSFSchema, root);
}
