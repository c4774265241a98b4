import type { BoundOptions, Field, Reference } from '../definition/preparation.js';
import { Checker } from '../expression/checking/Checker.js';
import { Evaluator } from '../expression/evaluating/Evaluator.js';
import { parseExpression, parseReference } from '../expression/reading/references.js';
import { itemScope, type Scope } from '../expression/Scope.js';
import { allPaths, nodeAt, type Expression } from '../expression/tree.js';
import type { Problems } from '../problems/Problems.js';
import { quote } from '../problems/spelling.js';
import { Budget, LimitReached } from '../values/Budget.js';
import { isList, measure } from '../values/json.js';
import { ANY, BOOLEAN, CONTAINER, LIST, NUMBER, TEXT, describeKinds, type Kinds } from '../values/kinds.js';
import type { WrittenOption } from './readRules.js';

const REFERENCE_KINDS = { reference: ANY, numberReference: NUMBER, textReference: TEXT, listReference: LIST };

function literalOf(value: unknown, { length }: string): Expression {
  const node = nodeAt({ start: 0, end: length });
  return { kind: 'literal', value, ...node };
}

/** Checks the options of one rule at one site, and parses the references in them. */
export class OptionBinder {
  /** All that it has parsed, as said of the rule's value and of that value's items. */
  readonly expressions: Expression[] = [];
  readonly keys: Expression[] = [];

  constructor(
    private readonly scope: Scope,
    private readonly problems: Problems,
  ) {}

  /** Gives nothing if the option has the wrong shape. */
  bind(name: string, kind: keyof BoundOptions, option: WrittenOption): BoundOptions[keyof BoundOptions] {
    const { value } = option;
    switch (kind) {
      case 'json':
        return this.isWithinLimits(option) ? value : undefined;
      case 'boolean':
        return typeof value === 'boolean' ? value : this.refuse(name, option, '`true` or `false`');
      case 'number':
        return Number.isFinite(value) ? value : this.refuse(name, option, 'a number');
      case 'text':
        return typeof value === 'string' ? value : this.refuse(name, option, 'text');
      case 'condition':
        return this.condition(name, option);
      case 'fields':
        return this.paths(name, option, [0, 1], this.scope);
      case 'keys':
      case 'computedKeys':
        // A list rule on something else is complained of as that, not for its keys.
        if (!(this.scope.site.shape.kinds & CONTAINER)) return [];
        return this.paths(name, option, [0], itemScope(this.scope), kind === 'computedKeys');
      default:
        return this.reference(name, option, REFERENCE_KINDS[kind]);
    }
  }

  condition(name: string, option: WrittenOption): Reference | undefined {
    const { value } = option;
    if (typeof value !== 'string' && typeof value !== 'boolean')
      return this.refuse(name, option, 'an expression, as text');
    const reference = this.parse({ ...option, value: String(value) }, this.scope);
    reference.checker.expect(reference.expression, BOOLEAN, quote(name));
    return reference;
  }

  paths(
    name: string,
    option: WrittenOption,
    levels: number[],
    scope: Scope,
    mayBeComputed = false,
  ): Field[] | undefined {
    const { value, schemaPath } = option;
    const entries = isList(value)
      ? Array.from(value, (entry, at) => ({ value: entry, schemaPath: `${schemaPath}/${at}` }))
      : [option];
    if (entries.length === 0 || entries.some((entry) => typeof entry.value !== 'string')) {
      return this.refuse(name, option, 'a field, or a list of fields');
    }
    const references = entries.map((entry) => this.parse(entry, scope, levels));
    for (const [at, { expression, checker, complain, text }] of references.entries()) {
      checker.check(expression);
      if (expression.kind === 'invalid') continue;
      const isComputed = mayBeComputed && allPaths(expression).some(({ anchor }) => anchor === 0);
      if (expression.kind === 'path' ? name === 'at' && expression.anchor === 'context' : !isComputed) {
        complain('bad-option', `${quote(name)} must name fields of the data.`);
      } else if (references.findIndex((other) => other.text === text) < at) {
        complain('bad-option', `${quote(text)} is listed twice.`);
      }
    }
    return references as Field[];
  }

  private reference(name: string, option: WrittenOption, kinds: Kinds): Reference | undefined {
    const { value } = option;
    if (!['string', 'boolean'].includes(typeof value) && !Number.isFinite(value) && !isList(value)) {
      return this.refuse(
        name,
        option,
        kinds === ANY ? 'a reference, number, boolean or list' : `a reference or ${describeKinds(kinds)}`,
      );
    }
    if (!this.isWithinLimits(option)) return undefined;
    const reference = this.parse(option, this.scope, name === 'target' ? [1] : [0, 1]);
    if (kinds === ANY) reference.checker.check(reference.expression);
    else reference.checker.expect(reference.expression, kinds, quote(name));
    return reference;
  }

  /** Without `levels` the text is an expression; with them, any spelling of a reference. */
  private parse({ value, schemaPath }: WrittenOption, scope: Scope, levels?: number[]): Reference {
    const isText = typeof value === 'string';
    const text = isText
      ? value
      : JSON.stringify(value, (_, part: unknown) => (typeof part === 'bigint' ? String(part) : part));
    const complain = this.problems.at(schemaPath, isText ? text : undefined);
    let expression = literalOf(value, text);
    if (isText)
      expression = levels ? parseReference(text, levels, scope, complain) : parseExpression(text, scope, complain);
    (scope === this.scope ? this.expressions : this.keys).push(expression);
    return {
      expression,
      text,
      schemaPath,
      compiler: new Evaluator(scope),
      complain,
      checker: new Checker(scope, { text, complain }),
    };
  }

  private isWithinLimits({ value, schemaPath }: WrittenOption): boolean {
    try {
      measure(value, new Budget());
      return true;
    } catch (error) {
      if (!(error instanceof LimitReached)) throw error;
      this.problems.at(schemaPath)('limit', 'This value is too large or nested too deeply.');
      return false;
    }
  }

  private refuse(name: string, { schemaPath }: WrittenOption, expected: string): undefined {
    this.problems.at(schemaPath)('bad-option', `${quote(name)} must be ${expected}.`);
    return undefined;
  }
}
