import type { Span } from '../problems/Problems.js';
import { byOtherNames, closest, quote } from '../problems/spelling.js';
import { parseDuration } from '../values/duration.js';
import { BOOLEAN, DATE, LIST, MOMENT, NUMBER, TEXT, isOnly, type Kinds } from '../values/kinds.js';
import { isPlural, isSingular, outerPaths, textOf, type Arithmetic, type Comparison, type Expression } from './tree.js';

/* What an expression with a mistake was evidently meant to be. */

const LONGEST_MENDED = 200;

/** A further sentence, for a field that is `declared` as text where a number would do. */
export function decimalHint(declared: Kinds, needed: Kinds): string {
  return declared === TEXT && needed & NUMBER ? ' If the text is an amount, give its field `"format": "decimal"`.' : '';
}

/** What other languages call our functions. */
export const OTHER_NAMES = byOtherNames({
  len: 'count length size',
  contains: 'includes',
  lower: 'toLowerCase lowercase',
  upper: 'toUpperCase uppercase',
  slice: 'substring substr',
  number: 'Number parseInt parseFloat int',
  matches: 'test regex',
  filled: 'exists has notEmpty',
  any: 'some',
  all: 'every',
  pow: 'power',
  fixed: 'toFixed',
});

/** The function that an unknown name was meant to be. Short names are all alike, as `sin` and `min` are, but for a swap. */
export function likelyFunction(name: string, fitting: string[]): string | undefined {
  const lettersOf = (word: string): string => word.toLowerCase().split('').sort().join();
  const candidates = name.length > 3 ? fitting : fitting.filter((each) => lettersOf(each) === lettersOf(name));
  return OTHER_NAMES.get(name) ?? closest(name, candidates);
}

/** The end of a sentence that offers `part` in place of a span, and the whole text that this gives. */
export function mend(text: string, { start, end }: Span, part: string): string {
  const whole = text.slice(0, start) + part + text.slice(end);
  const isBalanced = whole.split('(').length === whole.split(')').length;
  const isWorthShowing = isBalanced && whole !== part && whole.length <= LONGEST_MENDED;
  return `; did you mean \`${part}\`?${isWorthShowing ? ` That gives \`${whole}\`.` : ''}`;
}

const written = (text: string, { start, end }: Span): string => text.slice(start, end);

/** For arithmetic on the columns of a list. */
function mendColumns(arithmetic: Arithmetic, text: string): string | undefined {
  const paths = outerPaths(arithmetic);
  const column = paths.find(({ steps }) => steps.some(isPlural));
  const rows = column && text.slice(column.start, column.steps.findLast(isPlural)?.end);
  // Inside, `@` would mean the item.
  if (!rows || paths.some(({ anchor, start }) => anchor === 0 && !text.startsWith(rows, start))) return undefined;
  return `${rows}.(${written(text, arithmetic).replaceAll(rows, '@')})`;
}

const isMadeText = ({ kind, type }: Expression): boolean => kind === 'call' && type.kinds === TEXT;

/** For `+` and `-` on dates and text, and for any operator on columns. */
export function mendArithmetic(arithmetic: Arithmetic, text: string): string | undefined {
  const { operators, operands } = arithmetic;
  const [first, second] = operands;
  const texts = operands.map((operand) => written(text, operand));
  if (operands.length === 2 && isOnly(first.type.kinds, MOMENT) && '+-'.includes(operators[0])) {
    const isDate = first.type.kinds & DATE;
    const sign = operators[0] === '-' ? '-' : '';
    if (sign && isOnly(second.type.kinds, MOMENT))
      return `diff(${texts[1]}, ${texts[0]}, "${isDate ? 'days' : 'minutes'}")`;
    const unit = isDate ? ['P', 'D'] : ['PT', 'M'];
    if (/^\d+$/.test(texts[1])) return `plus(${texts[0]}, "${sign}${unit.join(texts[1])}")`;
    if (second.type.kinds === NUMBER) {
      const count = sign && second.kind === 'arithmetic' ? `(${texts[1]})` : texts[1];
      return `plus(${texts[0]}, ${sign}${count}, "${isDate ? 'days' : 'minutes'}")`;
    }
    if (parseDuration(textOf(second) ?? '')) return `plus(${texts[0]}, "${sign}${textOf(second)}")`;
  }
  const joinsText = operators.every((operator) => operator === '+') && operands.some(({ type }) => type.kinds === TEXT);
  if (!joinsText) return mendColumns(arithmetic, text);
  // Two fields of text may as well be amounts.
  const isEvident = operands.some((operand) => /[^\d.]/.test(textOf(operand) ?? '') || isMadeText(operand));
  return isEvident ? `concat(${texts.join(', ')})` : undefined;
}

/** For a chain such as `1 < x < 5`, and for `==` with a list of choices. */
export function mendComparison({ operator, left, right }: Comparison, text: string): string | undefined {
  const [a, b] = [written(text, left), written(text, right)];
  if (operator === 'in') return right.type.kinds === TEXT ? `contains(${b}, ${a})` : undefined;
  const isOrdering = operator !== '==' && operator !== '!=';
  if (isOrdering)
    return left.kind === 'comparison' ? `${a} && ${written(text, left.right)} ${operator} ${b}` : undefined;
  if (right.type.kinds !== LIST || left.type.kinds & LIST) return undefined;
  return operator === '==' ? `${a} in ${b}` : `!(${a} in ${b})`;
}

/** The end of a sentence about a value that is not of the `kinds` needed. */
export function adviseOnKind(expression: Expression, kinds: Kinds, text: string, isGathered = false): string {
  const source = written(text, expression);
  const isText = expression.type.kinds & TEXT;
  const callOf = (name: string): string => mend(text, expression, `${name}(${source})`);
  if (expression.kind === 'literal' && isText) {
    const value = String(expression.value);
    const isBare =
      (kinds & NUMBER && /^-?\d+(\.\d+)?$/.test(value)) || (kinds & BOOLEAN && /^(true|false)$/.test(value));
    if (isBare) return mend(text, expression, value);
    if (kinds & MOMENT) return `; write ${kinds & DATE ? 'a date as YYYY-MM-DD' : 'a time as HH:mm'}.`;
  }
  if (expression.kind !== 'path') return '.';
  if (kinds === BOOLEAN) return callOf('filled');
  if (kinds & MOMENT && isText)
    return `; if it holds dates, give it a \`format\` or write ${quote(`date(${source})`)}.${decimalHint(TEXT, kinds)}`;
  if (kinds === NUMBER && isText) return callOf('number') + decimalHint(TEXT, kinds);
  if (isGathered) return `.${decimalHint(expression.type.item().kinds, kinds)}`;
  if (!(kinds & NUMBER) || expression.type.kinds !== LIST) return '.';
  const isCounted = isSingular(expression) || expression.steps.at(-1)?.kind === 'filter';
  return isCounted ? callOf('len') : '; take its `sum`, `min` or `max`, or put the rule on each item.';
}
