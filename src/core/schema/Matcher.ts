import { isList, isObject } from '../values/json.js';
import { APPLICATORS, all, type Matching } from './applicators.js';
import { dataAt, type Match, type OpenHost, type Spot } from './AskHost.js';
import { ASSERTIONS, BOUNDS } from './assertions.js';
import { SCHEMA_KEYWORDS, isDataReference, isNullableAlone, type SchemaNode } from './node.js';

/** With the keywords that hold schemas, these mean nothing to a host once they are taken out of their document. */
const STRUCTURAL = /^(\$|(id|discriminator|dependentRequired|m..Contains)$)/;
/** An app can change what these mean. */
const ADJUSTABLE = /^(format|multipleOf$|pattern$)/;
const FORMAT = /^format($|(Exclusive)?M..imum$)/;
/** These check nothing, in any host. */
const ANNOTATION = /^(title|description|default|examples|readOnly|writeOnly|nullable|(x-)?constraints)$/;

/** Whether a keyword is Ajv's own, as against an app's. */
export const isStandardKeyword = (keyword: string): boolean =>
  keyword in ASSERTIONS || SCHEMA_KEYWORDS.has(keyword) || STRUCTURAL.test(keyword) || keyword === 'false schema';

function assertion(keyword: string, expected: unknown, node: SchemaNode): Match | undefined {
  const goesWithProperties = keyword === 'required' ? isList(expected) : keyword === 'type' && expected === 'object';
  if (!(keyword in ASSERTIONS) || goesWithProperties) return undefined;
  // An object is no number, and comparing with one may throw.
  if (!isDataReference(expected))
    return ASSERTIONS[keyword](keyword in BOUNDS && isObject(expected) ? NaN : expected, node);
  return (value, budget, depth, spot) => {
    const found = dataAt(expected.$data, spot as Spot);
    const limit = keyword in BOUNDS && typeof found !== 'number' ? NaN : found;
    return found === undefined || (ASSERTIONS[keyword](limit, node)?.(value, budget, depth) ?? true);
  };
}

/** Compiles schemas to closures that say whether data fits. What an app can add or change is left to its Ajv. */
export class Matcher implements Matching {
  private readonly matches = new Map<SchemaNode, Match>();

  constructor(
    private readonly ajv: OpenHost | undefined,
    private readonly setsFormatsAside = false,
  ) {}

  readonly knows = (keyword: string, { draft }: SchemaNode): boolean =>
    this.ajv?.knows(keyword) ?? (keyword === 'dependencies' || draft >= (keyword === 'prefixItems' ? 2020 : 2019));

  readonly compile = (node: SchemaNode): Match => {
    let match = this.matches.get(node);
    if (!match) this.matches.set(node, (match = this.compileAnew(node)));
    return match;
  };

  /** Whether one of a schema's own keywords may look beyond the value, and so needs its spot. */
  looksAround(node: SchemaNode): boolean {
    return this.assertionsOf(node).some(([keyword, expected]) =>
      keyword in ASSERTIONS ? isDataReference(expected) : this.ajv?.knows(keyword),
    );
  }

  /** Whether the host may have its own view of one of a schema's own keywords. */
  isForHost(node: SchemaNode): boolean {
    return this.assertionsOf(node).some(([keyword]) =>
      keyword in ASSERTIONS ? ADJUSTABLE.test(keyword) : !this.ajv && !ANNOTATION.test(keyword),
    );
  }

  private assertionsOf({ keywords }: SchemaNode): [string, unknown][] {
    return Object.entries(keywords).filter(
      ([keyword, expected]) =>
        expected !== undefined &&
        !SCHEMA_KEYWORDS.has(keyword) &&
        !STRUCTURAL.test(keyword) &&
        !(keyword === 'nullable' && keywords.type === undefined) &&
        !(keyword in Object.prototype) &&
        !(this.setsFormatsAside && FORMAT.test(keyword)),
    );
  }

  private compileAnew(node: SchemaNode): Match {
    const assertions = this.assertionsOf(node);
    const isAsked = this.ajv && (this.looksAround(node) || this.isForHost(node));
    const own = isAsked
      ? [this.ajv.compile(Object.fromEntries(assertions), node)]
      : assertions.map(([keyword, expected]) => assertion(keyword, expected, node));
    const match = all([...own, ...APPLICATORS.map((applicator) => applicator(node, this))]);
    return isNullableAlone(node.keywords) ? (value, ...rest) => value === null || match(value, ...rest) : match;
  }
}
