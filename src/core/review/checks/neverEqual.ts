import type { Field, Reference } from '../../definition/preparation.js';
import { isSingular, nodesIn, type Expression } from '../../expression/tree.js';
import { isList, isObject } from '../../values/json.js';
import { LIST, type Type } from '../../values/kinds.js';
import { flatMap } from '../../values/lists.js';
import { OTHER_ROW, addressOf, spell, type Address } from '../reading/Address.js';
import { selfOf } from '../reading/claims.js';
import { Reading, referencesOf } from '../reading/Reading.js';
import { builtInType } from '../reading/ruleTypes.js';
import { constantIn, itemsIn } from '../reading/Translator.js';
import type { Use } from '../reading/uses.js';
import { Choices } from './Choices.js';
import { findingAt, findingIn, type ReviewFinding } from './findings.js';

const TEXT_CHANGES: Record<string, (text: string) => string> = {
  lower: (text) => text.toLowerCase(),
  upper: (text) => text.toUpperCase(),
  trim: (text) => text.trim(),
};

const complaintsOf = (literals: unknown[], choices: Choices | undefined): string[] =>
  [...new Set(literals)].flatMap((literal) => choices?.complaintOf(literal) ?? []);

/** The parts of an expression whose values it may give as they are. */
function resultsOf(part: Expression): Expression[] {
  if (part.kind === 'conditional') return flatMap([part.whenTrue, part.whenFalse], resultsOf);
  return part.kind === 'fallback' ? flatMap(part.operands, resultsOf) : [part];
}

/** Sets the literals of one rule against the fields that they are compared with. */
class LiteralCheck {
  readonly found: ReviewFinding[] = [];
  private readonly reading: Reading;

  constructor(private readonly use: Use) {
    this.reading = new Reading(use);
    for (const reference of referencesOf(use))
      for (const part of nodesIn(reference.expression)) this.checkPart(part, reference);
    this.checkOptions();
  }

  private checkPart(part: Expression, source: Reference): void {
    if (part.kind === 'path') return this.checkTable(part, source);
    if (part.kind !== 'comparison') return;
    const { operator, left, right } = part;
    if (operator === 'in') {
      this.checkItems(right, this.choicesOf(left), source);
      this.check(left, this.choicesOfItems(right), source);
    } else if (operator === '==' || operator === '!=') {
      this.check(right, this.choicesOf(left), source);
      this.check(left, this.choicesOf(right), source);
    }
  }

  /** A key of a table that its index never is. */
  private checkTable({ base, steps: [step] }: Expression & { kind: 'path' }, source: Reference): void {
    const choices = step?.kind === 'index' && this.choicesOf(step.index);
    if (!choices || base?.kind !== 'literal' || !isObject(base.value)) return;
    const keys = choices.values.map((value) => (typeof value === 'number' ? String(value) : value));
    const asKeys = new Choices(choices.name, choices.type, keys);
    const texts = complaintsOf(Object.keys(base.value), asKeys);
    if (texts.length > 0) this.found.push(findingIn('never-equal', texts.join(' '), source, base));
  }

  private checkOptions(): void {
    const { rule } = this.use;
    const type = builtInType(rule);
    const target = rule.options.target as Reference;
    const self = selfOf(this.use).expression;
    if (type === 'association') this.checkAllowed();
    else if (type === 'inArray' || type === 'notInArray')
      this.checkItems(
        target.expression,
        self.type.kinds === LIST ? this.choicesOfItems(self) : this.choicesOf(self),
        target,
      );
    else if (type === 'sameAs' || type === 'differentFrom' || type === 'computed' || type === 'default') {
      for (const result of resultsOf(target.expression)) this.check(result, this.choicesOf(self), target);
      this.checkItems(target.expression, this.choicesOfItems(self), target);
    }
  }

  private checkAllowed(): void {
    const { options, schemaPath } = this.use.rule;
    const rows = isList(options.allowed) ? (options.allowed as unknown[][]) : [];
    const texts = flatMap([...(options.fields as Field[]).entries()], ([column, { expression }]) =>
      complaintsOf(
        rows.map((row) => row[column]),
        this.choicesOf(expression),
      ),
    );
    if (texts.length > 0) this.found.push(findingAt('never-equal', `In \`allowed\`: ${texts.join(' ')}`, schemaPath));
  }

  private check(literal: Expression, choices: Choices | undefined, source: Reference): void {
    const value = constantIn(literal);
    for (const text of complaintsOf([value], choices)) {
      // A JSON number or boolean has no text to point into.
      const isJson = literal === source.expression && typeof value !== 'string';
      this.found.push(
        isJson ? findingAt('never-equal', text, source.schemaPath) : findingIn('never-equal', text, source, literal),
      );
    }
  }

  private checkItems(list: Expression, choices: Choices | undefined, source: Reference): void {
    if (list.kind === 'conditional')
      for (const arm of [list.whenTrue, list.whenFalse]) this.checkItems(arm, choices, source);
    for (const [at, item] of (itemsIn(list) ?? []).entries()) {
      if (list.kind === 'list') this.check(item, choices, source);
      else
        for (const text of complaintsOf([constantIn(item)], choices))
          this.found.push(findingAt('never-equal', text, `${source.schemaPath}/${at}`));
    }
  }

  private choicesOf(part: Expression): Choices | undefined {
    if (part.kind === 'path')
      return isSingular(part) ? this.choicesAt(addressOf(part.read, this.use.at), part.type) : undefined;
    if (part.kind === 'fallback') {
      const each = part.operands.map(
        (operand) =>
          this.choicesOf(operand)?.values ?? (constantIn(operand) === undefined ? undefined : [constantIn(operand)]),
      );
      const first = this.choicesOf(part.operands[0]);
      return first && !each.includes(undefined) ? new Choices(first.name, part.type, each.flat()) : undefined;
    }
    const name = Object.keys(TEXT_CHANGES).find((each) => this.reading.terms.calls(part, each));
    const inner = name && 'operands' in part && this.choicesOf(part.operands[0]);
    if (!inner) return undefined;
    const values = inner.values.map((value) => (typeof value === 'string' ? TEXT_CHANGES[name](value) : value));
    return new Choices(`${name}(${inner.name})`, part.type, values);
  }

  private choicesOfItems(list: Expression): Choices | undefined {
    const address = list.kind === 'path' && list.type.kinds & LIST && addressOf(list.read, this.use.at);
    return address ? this.choicesAt(isSingular(list) ? [...address, OTHER_ROW] : address, list.type.item()) : undefined;
  }

  private choicesAt(address: Address | undefined, type: Type): Choices | undefined {
    const values = address && this.reading.declarations.choicesAt(address);
    return values && new Choices(spell(address), type, values);
  }
}

/** Finds the literals in a rule that the `enum` or `const`s of a field lack. */
export const findNeverEqual = (use: Use): ReviewFinding[] => new LiteralCheck(use).found;
