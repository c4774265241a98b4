import type { Complain, Span } from '../../problems/Problems.js';
import { quote } from '../../problems/spelling.js';
import { MAX_EXPRESSION_DEPTH, MAX_EXPRESSION_LENGTH } from '../../values/limits.js';
import { OTHER_NAMES, mend } from '../hints.js';
import {
  PICKS,
  QUANTIFIERS,
  nodeAt,
  pathOf,
  type Anchor,
  type ArithmeticOperator,
  type Call,
  type Comparison,
  type Expression,
  type PathExpression,
  type Quantifier,
  type Step,
} from '../tree.js';
import { ParseError, tokenize, type Token } from './lexer.js';

const LEVELS = [['??'], ['||'], ['&&'], ['==', '!='], ['<', '<=', '>', '>=', 'in'], ['+', '-'], ['*', '/', '%']];
const PRECEDENCE = new Map(
  LEVELS.flatMap((operators, level) => operators.map((operator) => [operator, level + 1] as const)),
);
const UNARY = LEVELS.length + 1;
const ADDITIVE = UNARY - 2;
const EQUALITY = 4;

/** Operators of other languages, and what they are here. */
const MISTAKES = new Map([
  ...Object.entries({ '=': '==', '===': '==', '!==': '!=', '<>': '!=', '=<': '<=', '=>': '>=' }),
  ...Object.entries({ '&': '&&', '|': '||', and: '&&', or: '||', AND: '&&', OR: '||' }),
]);

export const KEYWORDS = new Map<string, unknown>(Object.entries({ true: true, false: false, null: null, nil: null }));

/** Says what a word without quotes or a root was probably meant to be. */
type AdviseOnWord = (word: string) => string;

/** The value of a literal, or of a list of them. */
function writtenValue(part: Expression): unknown {
  if (part.kind === 'literal') return part.value;
  if (part.kind === 'list') return part.operands.map(writtenValue);
  throw new ParseError('A table holds only literals; to choose between other values, use `? :`.', part);
}

class Parser {
  private position = 0;
  private depth = 0;
  /** How many filters and the like are open, in which `@` is an item. */
  private filters = 0;
  /** The position at which the latest of them began. */
  private filterStart = 0;
  private readonly tokens: Token[];

  constructor(
    private readonly source: string,
    private readonly complain: Complain,
    private readonly advise: AdviseOnWord,
    private readonly functions: ReadonlyMap<string, unknown> | undefined,
  ) {
    this.tokens = tokenize(source);
  }

  parseAll(): Expression {
    const expression = this.expression();
    if (this.next.kind !== 'end') this.fail('an operator');
    return expression;
  }

  private get next(): Token {
    return this.tokens[this.position];
  }

  /** From `first` to the last token taken. */
  private since(first: Span): Span {
    return { start: first.start, end: this.tokens[this.position - 1].end };
  }

  private accept(symbol: string): boolean {
    const found = this.next.kind === 'symbol' && this.next.text === symbol;
    if (found) this.position++;
    return found;
  }

  private expect(symbol: string): void {
    if (!this.accept(symbol)) this.fail(quote(symbol));
  }

  private fail(expected: string): never {
    const { kind, text } = this.next;
    const found = kind === 'end' ? 'the expression ends' : `found ${kind === 'text' ? 'text' : quote(text)}`;
    throw new ParseError(`Expected ${expected}, but ${found}.`, this.next);
  }

  private descend(): void {
    if (this.depth++ > MAX_EXPRESSION_DEPTH) {
      throw new ParseError(`The expression is nested more than ${MAX_EXPRESSION_DEPTH} deep.`, this.next, 'limit');
    }
  }

  private expression(): Expression {
    const first = this.next;
    this.descend();
    let result = this.binary(1);
    if (this.accept('?')) {
      const whenTrue = this.expression();
      this.expect(':');
      const whenFalse = this.expression();
      result = { kind: 'conditional', condition: result, whenTrue, whenFalse, ...nodeAt(this.since(first)) };
    }
    this.depth--;
    return result;
  }

  /** Parses operators that bind at least as tightly as `minimum`. */
  private binary(minimum: number): Expression {
    const { next: first, depth } = this;
    let left = this.unary();
    let chain = 0;
    for (;;) {
      const token = this.next;
      if (
        token.kind === 'word' &&
        token.text === 'not' &&
        this.tokens[this.position + 1].text === 'in' &&
        minimum <= EQUALITY
      ) {
        const member = this.textOf(this.since(first));
        this.position += 2;
        const list = this.textOf(this.binary(ADDITIVE));
        left = this.mistake(first, '`not in` is not an operator', `!(${member} in ${list})`);
        continue;
      }
      const operator = token.kind === 'text' ? '' : (MISTAKES.get(token.text) ?? token.text);
      const precedence = PRECEDENCE.get(operator) ?? 0;
      if (precedence < minimum) break;
      if (operator !== token.text) {
        this.complain('syntax', `${quote(token.text)} is not an operator${mend(this.source, token, operator)}`, token);
      }
      this.position++;
      const right = this.binary(precedence + 1);
      const node = nodeAt(this.since(first));
      if (chain === precedence && (left.kind === 'logic' || left.kind === 'fallback' || left.kind === 'arithmetic')) {
        if (left.kind === 'arithmetic') left.operators.push(operator as ArithmeticOperator);
        left.operands.push(right);
        left.end = node.end;
      } else if (operator === '??') {
        left = { kind: 'fallback', operands: [left, right], ...node };
      } else if (operator === '&&' || operator === '||') {
        left = { kind: 'logic', operator, operands: [left, right], ...node };
      } else if (precedence >= ADDITIVE) {
        left = { kind: 'arithmetic', operators: [operator as ArithmeticOperator], operands: [left, right], ...node };
      } else {
        if (left.kind === 'comparison') this.descend();
        left = { kind: 'comparison', operator: operator as Comparison['operator'], left, right, ...node };
      }
      chain = precedence;
    }
    this.depth = depth;
    return left;
  }

  private unary(): Expression {
    const first = this.next;
    const isWord = first.kind === 'word' && first.text.toLowerCase() === 'not' && this.isBeforeCondition();
    if (!isWord && !this.accept('!') && !this.accept('-')) return this.primary();
    this.descend();
    if (isWord) {
      const start = this.tokens[++this.position];
      const isComparison = this.binary(EQUALITY).kind === 'comparison';
      const text = this.textOf(this.since(start));
      const mended = isComparison && start.text !== '(' ? `!(${text})` : `!${text}`;
      return this.mistake(first, `${quote(first.text)} is not an operator`, mended);
    }
    const operand = this.unary();
    this.depth--;
    const node = nodeAt(this.since(first));
    if (first.text === '-' && operand.kind === 'literal' && typeof operand.value === 'number') {
      return { kind: 'literal', value: 0 - operand.value, ...node };
    }
    return { kind: 'unary', operator: first.text === '!' ? '!' : '-', operand, ...node };
  }

  private isBeforeCondition(): boolean {
    const { kind, text } = this.tokens[this.position + 1];
    return kind === 'word' || (kind === 'symbol' && /^[$@^(]/.test(text));
  }

  private textOf({ start, end }: Span): string {
    return this.source.slice(start, end);
  }

  /** Complains of all since `first`, which was evidently meant as `mended`. */
  private mistake(first: Span, message: string, mended: string): Expression {
    const span = this.since(first);
    this.complain('syntax', message + mend(this.source, span, mended), span);
    return { kind: 'invalid', ...nodeAt(span) };
  }

  private primary(): Expression {
    const token = this.next;
    const { kind, text } = token;
    if (this.accept('(')) {
      const inner = this.expression();
      this.expect(')');
      return inner;
    }
    if (this.accept('['))
      return this.goOn({ kind: 'list', operands: this.listUntil(']'), ...nodeAt(this.since(token)) });
    if (this.accept('{')) return this.goOn({ kind: 'literal', value: this.table(), ...nodeAt(this.since(token)) });
    if (kind === 'end' || (kind === 'symbol' && !/^[$@^]/.test(text))) this.fail('a value');
    this.position++;
    if (kind === 'symbol') return this.path(token);
    if (kind !== 'word') return { kind: 'literal', value: kind === 'number' ? Number(text) : text, ...nodeAt(token) };
    if (KEYWORDS.has(text)) return { kind: 'literal', value: KEYWORDS.get(text), ...nodeAt(token) };
    if (this.accept('(')) return this.call(token);
    if (text === 'Math' && this.accept('.'))
      return this.mistake(token, 'There is no `Math`', this.textOf(this.primary()));
    // A word that begins a condition on an item is one of its fields.
    const isOfItem =
      this.filters > 0 &&
      (this.position - 1 === this.filterStart || /^(\?|\(|!|&&|\|\|)$/.test(this.tokens[this.position - 2].text));
    return this.invalid(token, 'is not a value', isOfItem ? `@.${text}` : this.advise(text));
  }

  private call(name: Token): Expression {
    if (QUANTIFIERS.includes(name.text) && !this.functions?.has(name.text)) return this.quantifier(name);
    const call: Call = { kind: 'call', name: name.text, operands: this.listUntil(')'), ...nodeAt(this.since(name)) };
    // An item that is picked keeps its place in the data.
    return this.goOn(call, PICKS.includes(call.name));
  }

  private quantifier(name: Token): Expression {
    const list = this.expression();
    if (!this.accept(',')) this.fail(`\`,\` and a condition on each item, as in ${quote(`${name.text}(list, @ > 0)`)}`);
    const condition = this.aboutItem();
    this.expect(')');
    return { kind: 'quantifier', name: name.text, list, condition, ...nodeAt(this.since(name)) } as Quantifier;
  }

  private table(): object {
    const table = new Map<string, unknown>();
    this.listUntil('}', () => {
      const { next } = this;
      const sign = this.accept('-') ? -1 : 1;
      const { kind, text } = this.next;
      if (kind === 'symbol' || kind === 'end' || (sign < 0 && kind !== 'number')) this.fail('a key');
      const key = kind === 'number' ? String(sign * Number(text)) : text;
      this.position++;
      if (table.has(key)) throw new ParseError(`The table has ${quote(key)} twice.`, this.since(next));
      this.expect(':');
      const entry = this.expression();
      table.set(key, writtenValue(entry));
      return entry;
    });
    return Object.fromEntries(table);
  }

  /** A value that is no part of the data, with any path that goes on from it. */
  private goOn(base: Expression, isPath = false): Expression {
    const steps = this.steps();
    const isMapped = this.next.text === '.' && this.next.kind === 'symbol';
    if (steps.length === 0 && !isPath && !isMapped) return base;
    return this.afterPath({ ...pathOf('call', steps, this.since(base)), base });
  }

  private afterPath(path: PathExpression): Expression {
    const last = path.steps.at(-1);
    if (last?.kind === 'key' && this.accept('(')) {
      const operands = [
        this.textOf({ start: path.start, end: last.start - 1 }),
        ...this.listUntil(')').map((each) => this.textOf(each)),
      ];
      const name = String(last.key);
      return this.mistake(
        path,
        'A function comes before its value',
        `${OTHER_NAMES.get(name) ?? name}(${operands.join(', ')})`,
      );
    }
    if (!this.accept('.')) return path;
    this.expect('(');
    const body = this.aboutItem();
    this.expect(')');
    return { kind: 'map', path, body, ...nodeAt(this.since(path)) };
  }

  private aboutItem(): Expression {
    this.filters++;
    this.filterStart = this.position;
    const expression = this.expression();
    this.filters--;
    return expression;
  }

  private invalid(token: Token, fault: string, mended: string): Expression {
    this.complain('syntax', `${quote(token.text)} ${fault}${mend(this.source, token, mended)}`, token);
    this.steps();
    return { kind: 'invalid', ...nodeAt(this.since(token)) };
  }

  private listUntil(closer: string, parseItem = (): Expression => this.expression()): Expression[] {
    const items: Expression[] = [];
    if (this.accept(closer)) return items;
    do items.push(parseItem());
    while (this.accept(','));
    if (!this.accept(closer)) this.fail(`\`,\` or ${quote(closer)}`);
    return items;
  }

  private path(token: Token): Expression {
    const { text } = token;
    let anchor: Anchor = text.length;
    if (text === '@') anchor = this.filters > 0 ? 'item' : 0;
    else if (text === '$') anchor = 'root';
    else if (text === '$context') anchor = 'context';
    else if (text.startsWith('$')) {
      return this.invalid(token, 'is not a root', `$.${text.slice(1)}`);
    }
    return this.afterPath(pathOf(anchor, this.steps(), this.since(token)));
  }

  private steps(): Step[] {
    const steps: Step[] = [];
    for (;;) {
      const first = this.next;
      if (this.tokens.at(this.position + 1)?.text === '(' && first.text === '.') return steps;
      if (this.accept('.')) steps.push(this.dottedStep());
      else if (this.accept('[')) steps.push(this.bracketedStep(first));
      else return steps;
    }
  }

  private dottedStep(): Step {
    const { kind, text, start, end } = this.next;
    if (this.accept('*')) return { kind: 'wildcard', start, end };
    if (kind !== 'word') this.fail('a name or `*`');
    this.position++;
    return { kind: 'key', key: text, start, end };
  }

  private bracketedStep(first: Token): Step {
    const close = (): Span => {
      this.expect(']');
      return this.since(first);
    };
    if (this.accept('*')) return { kind: 'wildcard', ...close() };
    if (this.accept('?')) return { kind: 'filter', condition: this.aboutItem(), ...close() };
    const index = this.expression();
    if (index.kind !== 'literal') return { kind: 'index', index, ...close() };
    const key = index.value;
    if (typeof key !== 'string' && !Number.isSafeInteger(key)) {
      throw new ParseError('Expected a whole number, a name in quotes, `*` or `?`.', index);
    }
    return { kind: 'key', key: key as string | number, ...close() };
  }
}

/**
 * Parses an expression. Whatever the text, there is a tree; if it was complained about, it has `invalid` parts.
 * @param functions By their names. One called `any` or `all` is the application's, and is called like any other.
 */
export function parse(
  source: string,
  complain: Complain,
  advise: AdviseOnWord = (word) => `$.${word}`,
  functions?: ReadonlyMap<string, unknown>,
): Expression {
  try {
    if (source.length > MAX_EXPRESSION_LENGTH) {
      const span = { start: MAX_EXPRESSION_LENGTH, end: source.length };
      throw new ParseError(`The expression is longer than ${MAX_EXPRESSION_LENGTH} characters.`, span, 'limit');
    }
    return new Parser(source, complain, advise, functions).parseAll();
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    complain(error.code, error.message, error.span);
    return { kind: 'invalid', ...nodeAt(error.span) };
  }
}
