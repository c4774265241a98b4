import { quote } from '../../problems/spelling.js';
import { isBlank, isList, isObject } from '../../values/json.js';
import { ANY, NAMED_KINDS, OPAQUE, PLAIN, TEXT, describeKinds } from '../../values/kinds.js';
import { outward, readAs, type Value } from '../../values/read.js';
import type { FunctionType, Signature } from '../FunctionType.js';
import { isName } from '../reading/lexer.js';
import { KEYWORDS } from '../reading/parser.js';
import { BUILT_IN_FUNCTIONS } from './builtIn.js';

/** The kinds of value that a function may take or give, as its code sees them. Dates and times are ISO text. */
interface FunctionValues {
  number: number;
  text: string;
  boolean: boolean;
  date: string;
  time: string;
  list: unknown[];
  object: Record<string, unknown>;
  any: unknown;
}

type FunctionKind = keyof FunctionValues;

/** A function for expressions, to be passed in the `functions` option. */
export interface CustomFunction {
  readonly name: string;
}

interface FunctionDefinition<Takes extends readonly FunctionKind[], Gives extends FunctionKind> {
  /** The name that expressions use. */
  name: string;
  /** The kind of each argument. With a blank argument the function is not called, and its value is unknown. */
  takes: Takes;
  gives: Gives;
  /** Must be pure. `undefined` or `null` means unknown; throwing makes the rule fail. */
  call: (
    ...values: { -readonly [At in keyof Takes]: FunctionValues[Takes[At]] }
  ) => FunctionValues[Gives] | null | undefined;
}

/**
 * Defines a function for expressions. Its calls are type-checked like those of the built-in ones.
 *
 * @example
 * const words = defineFunction({ name: 'words', takes: ['text'], gives: 'number', call: (text) => text.split(' ').length });
 */
export function defineFunction<const Takes extends readonly FunctionKind[], Gives extends FunctionKind>(
  definition: FunctionDefinition<Takes, Gives>,
): CustomFunction {
  return Object.freeze({ ...definition });
}

type AnyDefinition = FunctionDefinition<FunctionKind[], FunctionKind>;

/** What is wrong with a definition, for callers without TypeScript. */
function faultOf({ name, takes, gives, call }: AnyDefinition): string | undefined {
  if (typeof name !== 'string' || typeof call !== 'function' || !isList(takes))
    return 'needs a `name`, a list `takes` and a `call` function';
  if (!isName(name) || /^\d/.test(name) || KEYWORDS.has(name)) return 'has a name that an expression cannot call';
  const unknown = [...takes, gives].filter((kind) => !Object.hasOwn(NAMED_KINDS, kind));
  if (unknown.length === 0) return undefined;
  return `has the unknown kind ${JSON.stringify(unknown[0])}; expected one of ${Object.keys(NAMED_KINDS).join(', ')}`;
}

function signatureOf({ name, takes, gives, call }: AnyDefinition): Signature {
  const kinds = NAMED_KINDS[gives];
  return {
    usage: `${name}(${takes.join(', ')})`,
    parameters: takes.map((kind) => ({ kinds: NAMED_KINDS[kind] | OPAQUE })),
    arity: [takes.length, takes.length],
    gives: kinds,
    apply(values: Value[], run, place) {
      const inputs = values.map((value) => outward(run.asPlainData?.(value) ?? value));
      try {
        const result = call(...inputs);
        if (isBlank(result)) return result !== '' ? undefined : kinds & TEXT ? '' : null;
        // The mistake is reported; a rejection on top of it must not bring the process down.
        const isLate = result instanceof Promise && result.catch(() => undefined);
        const value = isLate ? undefined : readAs(result, (kinds === ANY ? PLAIN : kinds) | OPAQUE);
        return (
          value ??
          run.crashed(place, new TypeError(`The function ${quote(name)} must give ${describeKinds(kinds)}, at once.`))
        );
      } catch (thrown) {
        return run.crashed(place, thrown);
      }
    },
  };
}

/** The functions that expressions may call. A custom one takes the place of a built-in one with its name. */
export function createFunctions(custom: readonly CustomFunction[] = []): ReadonlyMap<string, FunctionType> {
  if (custom.length === 0) return BUILT_IN_FUNCTIONS;
  const functions = new Map(BUILT_IN_FUNCTIONS);
  for (const [index, each] of custom.entries()) {
    const definition = (isObject(each) ? each : {}) as unknown as AnyDefinition;
    const { name } = definition;
    const isTaken = functions.get(name)?.isCustom ?? RESERVED_NAMES.includes(name);
    const fault = faultOf(definition) ?? (isTaken && 'has a name that is taken');
    if (fault) throw new TypeError(`The custom function ${name ? JSON.stringify(name) : `at ${index}`} ${fault}.`);
    functions.set(name, { signatures: [signatureOf(definition)], isCustom: true });
  }
  return functions;
}

/** References and messages rely on what these mean. */
const RESERVED_NAMES = ['date', 'today', 'now'];
