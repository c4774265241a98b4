import { phrase } from '../definition/preparation.js';
import type { Compiler } from '../expression/evaluating/Compiler.js';
import { eachEntry, withItem } from '../expression/evaluating/steps.js';
import {
  isField,
  isInData,
  isSingular,
  type Comparison,
  type Expression,
  type Quantifier,
} from '../expression/tree.js';
import { byOtherNames } from '../problems/spelling.js';
import { aside } from '../run/aside.js';
import { Either, Phrase } from '../run/labels.js';
import { isSamePlace, surrounds, type Place } from '../run/Place.js';
import type { Tell } from '../run/Run.js';
import { isBlank } from '../values/json.js';
import { BOOLEAN } from '../values/kinds.js';
import { sayCall, sayState } from './demands.js';
import { sayMeasure } from './measures.js';
import { unwrap } from './quoting.js';
import { idiomsIn, readingsOf } from './relations.js';
import { Scene, anchorsIn, once, readsContext, type Said } from './Scene.js';

/* The one walk over a condition. It says what to enter so that a false one comes true or, in a reason, what is true. */

const MOST_REASONS = 3;
const MOST_ALTERNATIVES = 10;

/** The `when.…` phrase of each demand that has one. */
const REASONS = byOtherNames({
  filled: 'required',
  empty: 'forbidden',
  checked: 'checked',
  unchecked: 'unchecked',
  is: 'value.is',
  isNot: 'value.isNot',
  includes: 'text.contains',
  some: 'list.some',
  none: 'list.none',
  greater: 'greater',
  atLeast: 'atLeast',
  less: 'less',
  atMost: 'atMost',
  after: 'after later',
  notBefore: 'onOrAfter notEarlier',
  before: 'before earlier',
  notAfter: 'onOrBefore notLater',
});

const isPhrase = (said: unknown): said is Phrase => said instanceof Phrase;

const isAbout = (said: Said, field: Place): boolean => isPhrase(said) && isSamePlace(said.subject ?? field, field);

/** In a reason, turns "must be firm" into "Customer type is firm". What is true of the subject itself needs no telling. */
function inMood(demand: Phrase | undefined, scene: Scene): Said {
  if (!demand?.subject || !scene.isReason) return demand;
  const { key, params, subject } = demand;
  if (scene.mood === 'when' && surrounds(subject, scene.subject)) return null;
  return REASONS.has(key)
    ? new Phrase(`when.${REASONS.get(key)}`, { ...params, field: scene.name(subject) })
    : undefined;
}

function explainLogic(parts: Expression[], needsAll: boolean, wanted: boolean, scene: Scene): Said {
  if (scene.isReason) {
    const said = parts.map((part) => explain(part, wanted, scene)).filter((each) => each !== null || !needsAll);
    if (parts.length > MOST_REASONS || !said.every(isPhrase)) return undefined;
    return said.length === 0 ? null : needsAll ? said : new Either(said);
  }
  const failing = parts.filter((part) => scene.holds(part) === !wanted);
  // An alternative is offered only if one change is enough, and the person cannot change what the application gave.
  if (needsAll && scene.mood === 'either' && failing.length > 1) return null;
  const said = failing
    .map((part) =>
      anchorsIn(part).some((anchor) => anchor !== 'context')
        ? explain(part, wanted, needsAll ? scene : scene.in('either'))
        : null,
    )
    .filter((each) => each !== null) as (Phrase | undefined)[];
  // What is said of the field itself comes first, where it needs no name.
  said.sort((a, b) => Number(isAbout(b, scene.subject)) - Number(isAbout(a, scene.subject)));
  if (said.length === 0) return null;
  if (needsAll) return said.find(Boolean);
  return said
    .slice(0, MOST_ALTERNATIVES)
    .reduce((first, second) => first && second && phrase('join.either', { first, second }));
}

/** Speaks of the side that has the subject, or the row, in it; or else of the first that can be spoken of. */
function explainComparison(comparison: Comparison, wanted: boolean, scene: Scene): Said {
  const { mood, isReason } = scene;
  const readings = once(comparison, wanted, () => {
    const sides = readingsOf(comparison, wanted);
    return [...sides.flatMap(idiomsIn), ...sides];
  });
  const atHand = readings.filter(({ own }) =>
    isReason ? anchorsIn(own).includes('item') : scene.reads(own, scene.subject),
  );
  for (const reading of atHand.length > 0 ? atHand : readings) {
    const { own, relation, other } = reading;
    const isEquality = relation === '==' || relation === '!=';
    // A reason would say of a blank field what is true only of the value that stands in for it.
    const isStandIn = own.kind === 'fallback' && (mood === 'where' || isBlank(scene.field(unwrap(own))?.value));
    if (isReason && (isStandIn || (anchorsIn(other).length > 0 && !isField(other)))) continue;
    const isTest =
      isEquality &&
      other.type.kinds === BOOLEAN &&
      !isField(other) &&
      !scene.moves(scene.subject, [other]) &&
      !readsContext(other);
    const truth = isTest ? scene.value(other, BOOLEAN) : undefined;
    let said: Said;
    if (typeof truth === 'boolean') said = explain(own, truth === (relation === '=='), scene);
    else if (isEquality && other.kind === 'literal' && isBlank(other.value))
      said = inMood(sayState(unwrap(own), relation === '!=', scene), scene);
    else said = inMood(sayMeasure(reading, scene), scene);
    if (said !== undefined) return said;
  }
  return undefined;
}

/** Where no item may fail, tells how to mend the first that does. Otherwise says what an item must be like. */
function explainItems({ name, list, condition }: Quantifier, wanted: boolean, scene: Scene): Said {
  const { place, run } = scene;
  const holder = scene.holder(list);
  if (!holder || !isInData(list)) return undefined;
  const needsAll = (name === 'all') === wanted;
  if (needsAll && !scene.isReason) {
    const said: Said[] = [];
    const note = (): boolean => scene.holds(condition) === !wanted && said.push(explain(condition, wanted, scene)) > 1;
    const visit = (item: Place): boolean => withItem(item, note, place, run);
    if (isSingular(list)) eachEntry(holder, run, visit);
    else once(list, 'walk', () => scene.compiler.walk(list))(place, run, visit);
    // What mends the subject for one item may not do for the next, and an alternative must be enough.
    if (said.length < 2 || (scene.mood === 'must' && !isAbout(said[0], scene.subject))) return said[0];
  }
  const reason = scene.filterOf(list) === null && explain(condition, name === 'any', scene.in('where'));
  return reason ? inMood(phrase(needsAll ? 'list.none' : 'list.some', { reason }, holder), scene) : undefined;
}

export function explain(condition: Expression, wanted: boolean, scene: Scene): Said {
  switch (condition.kind) {
    case 'unary':
      return explain(condition.operand, !wanted, scene);
    case 'logic':
      return explainLogic(condition.operands, (condition.operator === '&&') === wanted, wanted, scene);
    case 'conditional':
    case 'fallback': {
      if (scene.isReason) return undefined;
      if (condition.kind === 'fallback') return explain(condition.operands[0], wanted, scene);
      return explain(scene.holds(condition.condition) ? condition.whenTrue : condition.whenFalse, wanted, scene);
    }
    case 'quantifier':
      return explainItems(condition, wanted, scene);
    case 'comparison':
      return explainComparison(condition, wanted, scene);
    case 'call':
      return inMood(sayCall(condition, wanted, scene), scene);
    default:
      return inMood(sayState(condition, wanted, scene, true), scene);
  }
}

/** Puts a condition into words, if it is simple and about other fields. */
export const compileReason = (condition: Expression, compiler: Compiler): Tell<unknown> =>
  aside((subject, place, run) => explain(condition, true, new Scene(explain, compiler, subject, place, run, 'when')));
