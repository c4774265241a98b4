import {
  Place,
  Problems,
  describeSchema,
  isDataReference,
  isStandardKeyword,
  masker,
  reachableFrom,
  secretValues,
  valuesIn,
  type Options,
  type Schema,
  type Shape,
} from '../core/host.js';

/** An error of Ajv's, in any host's spelling. One without `params` is the text of something thrown. */
interface Disclosure {
  params?: Record<string, unknown>;
  message?: string;
  stack?: string;
}

/** Gives an error of the `keyword` without the secrets of one validation's data. */
export type Conceal = <Error extends Disclosure>(keyword: string | undefined, error: Error) => Error;

/**
 * The one exit for Ajv's errors. Its own keywords repeat only the schema, but for `$data` and a discriminator's tag; the
 * app's keywords and thrown errors may repeat anything. `isSecret` adds to what the schema declares.
 */
export function concealer(
  schema: Schema,
  others: Options['schemas'],
): (data: unknown, isSecret?: (place: Place) => boolean) => Conceal {
  let described: { root: Shape; withData: Set<string> } | undefined;
  function describe(): NonNullable<typeof described> {
    const { node, root } = describeSchema(schema, others, new Problems());
    const withData = reachableFrom([node]).flatMap(({ keywords }) =>
      Object.keys(keywords).filter((keyword) => isDataReference(keywords[keyword])),
    );
    return { root, withData: new Set(withData).add('discriminator') };
  }

  return (data, isSecret) => {
    let found: Set<unknown> | undefined;
    return (keyword = '', error) => {
      const { root, withData } = (described ??= describe());
      if (isStandardKeyword(keyword) && !withData.has(keyword)) return error;
      const secrets = (found ??= secretValues([new Place(data, root, undefined, '')], isSecret));
      const result = { ...error };
      const carried = new Set<unknown>();
      if (error.params) {
        const kept = Object.entries(error.params).filter(([, param]) => {
          const inside = valuesIn(param).filter((value) => secrets.has(value));
          for (const value of inside) carried.add(value);
          return inside.length === 0;
        });
        result.params = Object.fromEntries(kept);
      }
      // Ajv's own keywords say nothing that is not in `params`, and these two do not even say that.
      const suspects = !isStandardKeyword(keyword) ? secrets : keyword === 'const' || keyword === 'enum' ? [] : carried;
      const mask = masker(suspects, 1);
      for (const key of ['message', 'stack'] as const) result[key] &&= mask(result[key]);
      return result;
    };
  };
}
