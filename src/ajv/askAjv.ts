import type { Ajv, ValidateFunction } from 'ajv';
import {
  dataAt,
  escapeToken,
  isDataReference,
  type JsonObject,
  type Match,
  type OpenHost,
  type Spot,
} from '../core/host.js';
import { bundle } from './bundle.js';

type DataContext = NonNullable<Parameters<ValidateFunction>[1]>;

/** A few keywords lack what strict mode looks for around them, and asking must change neither the data nor Ajv. */
const OUT_OF_CONTEXT = {
  strictTypes: false,
  strictRequired: false,
  validateSchema: false,
  addUsedSchema: false,
  coerceTypes: false,
  removeAdditional: false,
} as const;

function compileApart(ajv: Ajv, schema: JsonObject): ValidateFunction {
  const { opts } = ajv;
  ajv.opts = { ...opts, ...OUT_OF_CONTEXT };
  try {
    return ajv.compile(schema);
  } finally {
    ajv.opts = opts;
    ajv.removeSchema(schema);
  }
}

const pointerTo = ({ parent, key }: Spot): string => (parent ? `${pointerTo(parent)}/${escapeToken(key)}` : '');

function matchOf(validate: ValidateFunction, rootAt: (spot: Spot) => unknown): Match {
  return (value, _budget, _depth, spot) => {
    const context = spot && {
      instancePath: pointerTo(spot),
      parentData: spot.parent?.value,
      parentDataProperty: spot.key,
      rootData: rootAt(spot),
    };
    const fits = validate(value, context as DataContext | undefined);
    validate.errors = null;
    return fits;
  };
}

/** Lets an Ajv judge single keywords of a branch, so that the app's formats, keywords and options count there too. */
export function askAjv(ajv: Ajv): OpenHost {
  // Rules read this format. Ajv is only kept from warning of it, so that no stored data is refused.
  if (ajv.formats) ajv.formats.decimal ??= true;
  return {
    knows(keyword) {
      const definition = ajv.getKeyword(keyword);
      return (
        typeof definition === 'object' && ['code', 'validate', 'compile', 'macro'].some((way) => way in definition)
      );
    },
    compile(keywords, { named }) {
      // Ajv cannot climb out of the schema that it is given, so what `$data` finds is handed in as the root.
      const references = Object.entries(keywords).flatMap(([keyword, value]) =>
        ajv.opts.$data && isDataReference(value) ? { keyword, pointer: value.$data } : [],
      );
      const rerouted = references.map(({ keyword }, at): [string, unknown] => [keyword, { $data: `/${at}` }]);
      // An app's keyword may read the names of the properties beside it.
      const properties = Object.fromEntries([...(named.properties?.keys() ?? [])].map((name) => [name, {}]));
      const validate = compileApart(ajv, { ...keywords, properties, ...Object.fromEntries(rerouted) });
      return matchOf(validate, (spot) =>
        references.length > 0 ? references.map(({ pointer }) => dataAt(pointer, spot)) : dataAt('', spot),
      );
    },
    compileWhole(node, isCondition) {
      try {
        // Ajv's code for an `if` stops at the first error, and does not always come to the same verdict.
        const schema = bundle(node, (inner) => (isCondition ? { if: inner, else: false } : { anyOf: [inner] }));
        return matchOf(compileApart(ajv, schema), (spot) => dataAt('', spot));
      } catch {
        // A `$data` climbs out of it.
        return undefined;
      }
    },
  };
}
