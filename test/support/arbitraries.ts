import fc from 'fast-check';

/** Checks a property on the same inputs in every run. */
export const holds = (property, numRuns = 500) => fc.assert(property, { seed: 20270301, numRuns });

/** Values that are near each other, so that rules both hold and fail, with some that no rule can read. */
export const fieldValue = fc.constantFrom(
  ...[undefined, null, '', 0, -0, 1, 2, 2.5, '1', 'a', 'A', 'b', true, false],
  ...['2027-03-01', '2027-03-02', '2027-02-30', '2027-03-01T10:00:00Z', '2027-03-01T11:00:00+01:00', '10:00:00Z'],
  ...[[], [1], ['a', 'b'], {}, { a: 1 }],
);

const SYMBOLS = `$ @ ^ ^^ $context . .* [ ] [? [*] ( ) , ? : || && == != < <= > >= in + - * / % ! = # ~ \\ " ' { }`;
const WORDS = `a b rows 0 1 -1 1.5e3 1e999 "a" 'b' "P1D" "days" "2027-03-01" true null len sum min today plus diff é 😀`;

/** Text made of the language's own tokens, in any order. */
export const tokenSoup = fc
  .array(fc.constantFrom(...`${SYMBOLS} ${WORDS}`.split(' '), ' '), { maxLength: 14 })
  .map((tokens) => tokens.join(''));
