import { memoryOf } from '../expression/evaluating/remember.js';
import { Column, Either, Phrase, Quoted, Row } from '../run/labels.js';
import { Place, placeAbove } from '../run/Place.js';
import type { PathPattern, Read } from '../run/Read.js';
import { Finding, type RuleFacts, type Run } from '../run/Run.js';
import type { Shape } from '../schema/Shape.js';
import { isList, isObject } from '../values/json.js';
import { CONTAINER, LIST } from '../values/kinds.js';
import { entryOf, flatMap } from '../values/lists.js';
import { Moment } from '../values/moment.js';
import { valueAt } from '../values/pointer.js';
import { masker, secretValues, valuesIn } from './secretValues.js';

/* The one exit at which secrets are taken out. A rule says all that it knows, and here only what is surely safe passes. */

/** Parameters that tell of rows and of the application, never of a value. */
const HARMLESS = ['count', 'row', 'name', 'cause'];

const anchorOf = ({ anchor }: Read, origin: Place, run: Run): Place =>
  typeof anchor === 'number' ? placeAbove(origin, anchor) : run.root;

/** The places that a read may lead to. Unless it takes `all`, one entry stands for those that look alike. */
function placesOf(read: Read, origin: Place, run: Run, all?: boolean): Place[] {
  const { anchor, keys, shapes } = read;
  if (anchor === 'context') return [];
  const inside = (holder: Place, key: PathPattern[0], shape?: Shape): Place[] => {
    const { value, shape: outer } = holder;
    const any =
      all && isList(value)
        ? [...value.keys()]
        : outer.kinds & LIST && !isObject(value)
          ? [0]
          : [...outer.names, ...Object.keys(isObject(value) ? value : {}).slice(0, all ? Infinity : 1)];
    return (key === undefined ? any : [key]).map(
      (each) => new Place(valueAt(value, [each]), shape ?? outer.item(), holder, each),
    );
  };
  let places = [anchorOf(read, origin, run)];
  keys.forEach((key, at) => (places = flatMap(places, (holder) => inside(holder, key, shapes[at + 1]))));
  return places.concat(flatMap(places, (end) => (isList(end.value) ? inside(end, 0) : [])));
}

function secretsIn(reads: Read[], origin: Place, run: Run): Place[] {
  const places = flatMap(reads, (read) => placesOf(read, origin, run));
  return places.filter((place) => place.shape.secret || run.options.isSecret?.(place));
}

/** An entry that a secret looks up is named after that secret. */
function looksUpBySecret(reads: Read[], origin: Place, run: Run): boolean {
  return reads.some(({ isLookup }) => isLookup) && secretsIn(reads, origin, run).length > 0;
}

/** A parameter without what comes from the data, or nothing if too little of it is left. */
function withoutData(value: unknown): unknown {
  if (value instanceof Quoted) {
    // The name of a field can stand for its plain value, but not for a count or a list of choices.
    return value.isStated
      ? value
      : value.value instanceof Phrase || value.value instanceof Either
        ? undefined
        : value.source;
  }
  if (value instanceof Phrase) {
    const params = Object.entries(value.params).map(([name, each]) => [name, withoutData(each)] as const);
    return params.every(([, each]) => each)
      ? new Phrase(value.key, Object.fromEntries(params), value.subject)
      : undefined;
  }
  if (isList(value) || value instanceof Either) {
    const items = (isList(value) ? value : value.items).map(withoutData);
    return !items.every(Boolean) ? undefined : isList(value) ? items : new Either(items);
  }
  return value instanceof Place || value instanceof Row || value instanceof Column ? value : undefined;
}

/** Takes out of a value the secrets that one read leads to or into. All the rows that read the same share it. */
function maskingOf(read: Read, origin: Place, run: Run): (value: unknown) => unknown {
  return entryOf(memoryOf(anchorOf(read, origin, run)), read.keys, () => {
    const secrets = secretValues(placesOf(read, origin, run, true), run.options.isSecret);
    const mask = masker(secrets);
    const tells = (inner: unknown): boolean =>
      secrets.has(inner) || (typeof inner === 'string' && mask(inner) !== inner);
    return (value: unknown) =>
      secrets.size === 0 || !valuesIn(value).some(tells)
        ? value
        : typeof value !== 'string' || secrets.has(value)
          ? '…'
          : mask(value);
  }) as (value: unknown) => unknown;
}

const masked = (value: unknown, { reads }: RuleFacts, origin: Place, run: Run): unknown =>
  reads.reduce((rest, read) => maskingOf(read, origin, run)(rest), value);

/** A custom rule's text and parameters are its author's choice, but for a secret itself. */
function masking({ place, params }: Finding, text: string, rule: RuleFacts, origin: Place, run: Run): Finding {
  const entries = Object.entries(params).map(([name, value]) => [name, masked(value, rule, origin, run)] as const);
  return new Finding(place, { text: masked(text, rule, origin, run) as string }, Object.fromEntries(entries));
}

/** Whether a parameter is a list or object from the data with a secret somewhere in it. */
function carriesSecret({ params }: Finding, rule: RuleFacts, origin: Place, run: Run): boolean {
  for (const name in params) {
    const value = params[name] instanceof Quoted ? params[name].value : params[name];
    if (name !== 'cause' && isFromData(value) && masked(value, rule, origin, run) !== value) return true;
  }
  return false;
}

function isFromData(value: unknown): boolean {
  if (isList(value)) return value.some((item) => isList(item) || isFromData(item));
  return (
    isObject(value) &&
    !(
      value instanceof Place ||
      value instanceof Moment ||
      value instanceof Row ||
      value instanceof Column ||
      value instanceof Phrase
    )
  );
}

const endsInContainer = ({ shapes }: Read): boolean => (shapes[shapes.length - 1].kinds & CONTAINER) !== 0;

function concealing(finding: Finding, rule: RuleFacts, origin: Place, run: Run): Finding {
  const { place, message, params } = finding;
  if (!finding.unreadable && message !== 'ruleFailed' && looksUpBySecret(rule.reads, origin, run))
    return new Finding(place, 'invalid');
  const safe = Object.entries(params).map(
    ([name, value]) => [name, HARMLESS.includes(name) ? value : withoutData(value)] as const,
  );
  const kept = Object.fromEntries(safe.filter(([, value]) => value !== undefined));
  if ('total' in params) return new Finding(place, 'sumWrong');
  if (!('target' in params) || 'target' in kept) {
    return new Finding(place, message, kept, withoutData(finding.advice) as Phrase | undefined, finding.unreadable);
  }
  const fields = rule.otherFields(place, origin, run);
  return new Finding(place, fields.length > 0 ? 'misfit' : 'invalid', { fields });
}

/** Whether it names the one value that is wanted, and `$context` went into that. Advice withholds such a value itself. */
function namesContext({ message, params: { target, expected } }: Finding, { reads }: RuleFacts): boolean {
  const namesValue = expected !== undefined || (message === 'sumEquals' && !(target as Quoted).isStated);
  return namesValue && reads.some(({ anchor }) => anchor === 'context');
}

/** The finding as it may be shown. */
export function discreet(finding: Finding, run: Run): Finding {
  const { rule, origin, place, message } = finding;
  if (!rule || !origin) return finding;
  if (message === 'missingContext' && looksUpBySecret(rule.reads.concat(rule.whenReads), origin, run))
    return new Finding(place, 'notComputable');
  if (typeof message !== 'string') return masking(finding, message.text, rule, origin, run);
  const readsSecret =
    rule.readsSecret ||
    (run.options.isSecret && secretsIn(rule.reads, origin, run).length > 0) ||
    (rule.reads.some(endsInContainer) && carriesSecret(finding, rule, origin, run));
  return readsSecret || namesContext(finding, rule) ? concealing(finding, rule, origin, run) : finding;
}

/** Why the rule behind a finding applies, as far as that may be told. */
export function reasonFor({ rule, origin, place }: Finding, run: Run): unknown {
  const reason = origin && rule?.reason?.(place, origin, run);
  if (!reason || !rule || secretsIn(rule.whenReads, origin, run).length === 0) return reason;
  return looksUpBySecret(rule.whenReads, origin, run) ? undefined : withoutData(reason);
}
