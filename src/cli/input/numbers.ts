import { quote } from '../../core/host.js';
import { Failure } from './Failure.js';
import type { Document, Numeral } from './SourceText.js';

/** One spelling for all the ways to write a number's size: its significant digits and its exponent. */
function canonical(written: string): string {
  const decimal = /^0[ox]/.test(written) ? String(BigInt(written)) : written;
  const [, whole, fraction, exponent] = /^[-+]?(\d*)\.?(\d*)e?(.*)$/i.exec(decimal) ?? [];
  const digits = whole + fraction;
  const start = digits.search(/[1-9]/);
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return start < 0 ? '0' : `${digits.slice(start, end)}e${Number(exponent) + whole.length - start}`;
}

const isSame = (a: string, b: string): boolean => canonical(a) === canonical(b);

/** Whether a number is read as another than the one that is written. A double holds any 15 digits. */
export function isRounded(value: number, written: string): boolean {
  return (written.length > 15 || /e/i.test(written)) && !isSame(written, String(value));
}

/** Many programs print a double with 17 digits, so 0.1 as 0.10000000000000001. That loses nothing. */
function losesDigits({ value, written }: Numeral): boolean {
  return isRounded(value, written) && !(written.includes('.') && isSame(written, value.toPrecision(17)));
}

/** The numbers that lose digits, by what they are read as. */
export function inexactNumbers(documents: Document[]): Map<number, Numeral> {
  const numerals = documents.flatMap((document) => (document.hasRounded ? document.numerals() : []));
  return new Map(numerals.filter(losesDigits).map((numeral) => [numeral.value, numeral]));
}

function refusal({ written, source, span }: Numeral, cause: string): Failure {
  const advice = 'if it is an id, write it as text';
  return new Failure(
    `The number ${quote(written)} ${cause}; ${advice}.`,
    source.position(span),
    `This number cannot be told apart from others at JavaScript's precision; ${advice}.`,
  );
}

/** Refuses the first number that is read as the same double as a different one before it, or among `others`. */
export function findTwin(numerals: Numeral[], others?: ReadonlyMap<number, Numeral>): Failure | undefined {
  const seen = new Map<number, Numeral>();
  for (const numeral of numerals) {
    const twin = others?.get(numeral.value) ?? seen.get(numeral.value);
    if (!twin) seen.set(numeral.value, numeral);
    else if (twin.written !== numeral.written && !isSame(twin.written, numeral.written)) {
      const { file, line } = twin.source.position(twin.span);
      const other = `${quote(twin.written)} (${file}:${line})`;
      return refusal(numeral, `cannot be told apart from ${other} at JavaScript's precision`);
    }
  }
  return undefined;
}

/**
 * Refuses data whose verdict could rest on rounding. A schema's own inexact numbers, such as the usual
 * `maximum: 9223372036854775807`, compare rightly with all but their twins, so only those are refused.
 */
export function findUnsafeNumber(data: Document, ofSchema: ReadonlyMap<number, Numeral>): Failure | undefined {
  if (!data.hasRounded && ofSchema.size === 0) return undefined;
  const numerals = data.numerals();
  const inexact = numerals.find(losesDigits);
  return inexact
    ? refusal(inexact, `is beyond JavaScript's precision, and would be read as ${inexact.value}`)
    : findTwin(numerals, ofSchema);
}
