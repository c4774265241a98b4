/*
 * Decimal arithmetic on numbers. Each operand stands for the decimal that it prints as. Short decimals are scaled to
 * whole numbers, where doubles are exact; the rest go through BigInt.
 */

const SIGNIFICANT_DIGITS = 15;
const EXACT_BELOW = 10 ** SIGNIFICANT_DIGITS;
/** The powers of ten that a double holds exactly. */
const POWERS = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** The value `digits` × 10 ^ `exponent`. */
interface Big {
  digits: bigint;
  exponent: number;
}

/** Most amounts have at most four decimal places, and need no search for their scale. */
const COMMON_SCALE = 1e4;

/** With the global `NaN` in a branch that has not run yet, V8 boxes the other branch's number too. */
const TOO_FINE = NaN;

/** A number in ten-thousandths, or `NaN` if it is finer than that. */
function scaled(value: number): number {
  // `Math.round` branches on the rounding error, which no processor can predict.
  const whole = Math.floor(value * COMMON_SCALE + 0.5);
  return whole / COMMON_SCALE === value ? whole : TOO_FINE;
}

/** The number of decimal places, or `Infinity` for a number too long to scale. */
function placesOf(value: number): number {
  for (let places = 0; places < POWERS.length; places++) {
    const whole = Math.round(value * POWERS[places]);
    if (Math.abs(whole) >= EXACT_BELOW) break;
    if (whole / POWERS[places] === value) return places;
  }
  return Infinity;
}

function toBig(value: number): Big {
  const [mantissa, exponent] = value.toExponential().split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  return { digits: BigInt(whole + fraction), exponent: Number(exponent) - fraction.length };
}

const fromBig = (digits: bigint, exponent: number): number => Number(`${digits}e${exponent}`);
const digitsAt = (big: Big, exponent: number): bigint => big.digits * 10n ** BigInt(big.exponent - exponent);
const lengthOf = (digits: bigint): number => String(digits < 0n ? -digits : digits).length;

/** Drops the last `count` digits, rounding half away from zero. */
function dropDigits({ digits, exponent }: Big, count: number): number {
  const unit = 10n ** BigInt(count);
  return fromBig((digits + (digits < 0n ? -unit : unit) / 2n) / unit, exponent + count);
}

const toSignificant = (big: Big): number => dropDigits(big, Math.max(0, lengthOf(big.digits) - SIGNIFICANT_DIGITS));

export function sumOf(values: readonly number[]): number {
  let places = 0;
  for (const value of values) places = Math.max(places, placesOf(value));
  if (places < POWERS.length) {
    let total = 0;
    let magnitude = 0;
    for (const value of values) {
      const whole = Math.round(value * POWERS[places]);
      total += whole;
      magnitude += Math.abs(whole);
    }
    if (magnitude < EXACT_BELOW) return total / POWERS[places];
  }
  const bigs = values.map(toBig);
  const exponent = bigs.reduce((least, big) => Math.min(least, big.exponent), 0);
  const total = bigs.reduce((digits, big) => digits + digitsAt(big, exponent), 0n);
  return fromBig(total, exponent);
}

export function add(a: number, b: number): number {
  if (Number.isSafeInteger(a) && Number.isSafeInteger(b)) return a + b;
  const x = scaled(a);
  const y = scaled(b);
  return Math.abs(x) + Math.abs(y) < EXACT_BELOW ? (x + y) / COMMON_SCALE : sumOf([a, b]);
}

export function subtract(a: number, b: number): number {
  return add(a, -b);
}

export function multiply(a: number, b: number): number {
  const product = scaled(a) * scaled(b);
  return Math.abs(product) < EXACT_BELOW ? product / COMMON_SCALE ** 2 : multiplyLong(a, b);
}

function multiplyLong(a: number, b: number): number {
  const aPlaces = placesOf(a);
  const bPlaces = placesOf(b);
  if (aPlaces + bPlaces < POWERS.length) {
    const product = Math.round(a * POWERS[aPlaces]) * Math.round(b * POWERS[bPlaces]);
    if (Number.isSafeInteger(product)) return product / POWERS[aPlaces + bPlaces];
  }
  const [x, y] = [toBig(a), toBig(b)];
  return fromBig(x.digits * y.digits, x.exponent + y.exponent);
}

/** The quotient to 15 digits; unknown when `b` is zero. */
export function divide(a: number, b: number): number | undefined {
  if (b === 0) return undefined;
  if (Number.isInteger(b) && Math.abs(a) < EXACT_BELOW && a % b === 0) return a / b;
  const short = Math.round((a / b) * COMMON_SCALE);
  const product = short * scaled(b);
  if (Math.abs(product) < EXACT_BELOW && product === scaled(a) * COMMON_SCALE) return short / COMMON_SCALE;
  const [x, y] = [toBig(a), toBig(b)];
  // A divisor has at most 17 digits, so this leaves more than 15 to round from.
  const exponent = x.exponent - 40;
  const digits = digitsAt(x, exponent) / y.digits;
  return toSignificant({ digits, exponent: exponent - y.exponent });
}

/** The remainder, with the sign of `a`; unknown when `b` is zero. */
export function remainder(a: number, b: number): number | undefined {
  if (b === 0) return undefined;
  if (Number.isSafeInteger(a) && Number.isSafeInteger(b)) return a % b;
  const [x, y] = [toBig(a), toBig(b)];
  const exponent = Math.min(x.exponent, y.exponent);
  return fromBig(digitsAt(x, exponent) % digitsAt(y, exponent), exponent);
}

/** More digits than any power loses on its way. */
const WORKING_DIGITS = 40;

function product(a: Big, b: Big): Big {
  const digits = a.digits * b.digits;
  const excess = Math.max(0, lengthOf(digits) - WORKING_DIGITS);
  return { digits: digits / 10n ** BigInt(excess), exponent: a.exponent + b.exponent + excess };
}

/** A power to 15 digits; unknown where there is no real one. */
export function power(base: number, exponent: number): number | undefined {
  const rough = exponent === 0.5 ? Math.sqrt(base) : base ** exponent;
  if (Number.isNaN(rough) || (base === 0 && exponent < 0)) return undefined;
  if (!Number.isSafeInteger(exponent) || !Number.isFinite(rough) || rough === 0)
    return Number(rough.toPrecision(SIGNIFICANT_DIGITS));
  // In binary, the error of a base such as 1.004 grows with the exponent, and engines differ in the last digit.
  let result = toBig(1);
  for (const bit of Math.abs(exponent).toString(2)) {
    result = product(result, result);
    if (bit === '1') result = product(result, toBig(base));
  }
  const scale = 2 * WORKING_DIGITS;
  if (exponent < 0) result = { digits: 10n ** BigInt(scale) / result.digits, exponent: -scale - result.exponent };
  return toSignificant(result);
}

/** Rounds half away from zero. Negative `places` round to tens, hundreds and so on. */
export function round(value: number, places: number): number {
  const own = placesOf(value);
  if (own <= places) return value;
  if (own < POWERS.length && places >= 0) {
    const kept = Math.round(Math.round(Math.abs(value) * POWERS[own]) / POWERS[own - places]);
    return (Math.sign(value) * kept) / POWERS[places] || 0;
  }
  const big = toBig(value);
  const excess = -big.exponent - places;
  if (excess <= 0) return value;
  return excess > lengthOf(big.digits) ? 0 : dropDigits(big, excess);
}

const DECIMAL_TEXT = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;

/** The number that a text spells: as in JSON, or as people type it, such as `.50`, `5.`, `+5` and `007`. */
export function parseDecimal(text: string): number | undefined {
  const value = DECIMAL_TEXT.test(text) ? Number(text) : NaN;
  return Number.isFinite(value) ? value || 0 : undefined;
}

/** A number as text with no exponent, and with at least `places` decimals. */
export function decimalText(value: number, places = 0): string {
  const big = toBig(Math.abs(value));
  const decimals = Math.max(places, -big.exponent, 0);
  const digits = String(digitsAt(big, -decimals)).padStart(decimals + 1, '0');
  const point = digits.length - decimals;
  return `${value < 0 ? '-' : ''}${digits.slice(0, point)}${decimals > 0 ? '.' : ''}${digits.slice(point)}`;
}

/** Whether it is a whole number from `least` to `most`. */
export const isWithin = (value: unknown, least: number, most: number): boolean =>
  Number.isInteger(value) && (value as number) >= least && (value as number) <= most;
