import { phrase } from '../definition/preparation.js';
import { isField, isInData, outerPaths, type Expression } from '../expression/tree.js';
import { Phrase, Quoted } from '../run/labels.js';
import { isSamePlace, type Place } from '../run/Place.js';
import { ORDERED } from '../values/kinds.js';
import { sayRelation } from './demands.js';
import { calledIn, shorten, unwrap } from './quoting.js';
import type { Reading } from './relations.js';
import { ANY_ROW, readsContext, type Scene } from './Scene.js';

/* Says what a total or another formula comes to, and what it must. */

/** The fields that a formula reads, or their columns, each once. */
function namesIn(formula: Expression, scene: Scene): unknown[] {
  const places = outerPaths(formula)
    .filter(isInData)
    .map((path) => (isField(path) || scene.column(path).key === ANY_ROW ? scene.holder(path) : scene.column(path)));
  const isFirst = (place: Place | undefined, at: number): place is Place =>
    !!place && places.findIndex((each) => isSamePlace(each, place)) === at;
  return places.filter(isFirst).map((place) => scene.name(place));
}

/** Whether a formula does nothing but add up fields and columns. */
function isTotal(wrapped: Expression, scene: Scene, isTerm = false): boolean {
  const part = unwrap(wrapped);
  if (isInData(part)) return isTerm;
  const adds =
    part.kind === 'arithmetic'
      ? part.operators.every((each) => each === '+')
      : calledIn(part, scene.compiler) === 'sum';
  return adds && 'operands' in part && part.operands.every((term) => isTotal(term, scene, true));
}

/** Names a total by what it adds up: "the total of Debit". */
function nameOfTotal(formula: Expression, scene: Scene): Phrase | undefined {
  if (!isTotal(formula, scene)) return undefined;
  const fields = namesIn(formula, scene);
  const reasons = outerPaths(formula).map((path) => scene.filterOf(path));
  if (reasons.every((reason) => reason === null)) return phrase('result.total', { fields });
  return reasons.length === 1 && reasons[0] ? phrase('result.totalWhere', { fields, reason: reasons[0] }) : undefined;
}

export function sayResult(own: Expression, reading: Reading, scene: Scene): Phrase | undefined {
  const { subject } = scene;
  const { other, gap = other } = reading;
  const names = namesIn(own, scene);
  // A remainder means nothing to the person, and a result made from `$context` could tell what the application expects.
  const isRemainder = own.kind === 'arithmetic' && own.operators.at(-1) === '%';
  if (!(own.type.kinds & ORDERED) || names.length === 0 || isRemainder || readsContext(own)) return undefined;
  const demand = !scene.moves(subject, [other, gap]) && sayRelation(subject, reading, scene);
  if (!demand) return undefined;

  const { target } = demand.params;
  const [name, source] = [own, other].map((side) => nameOfTotal(side, scene));
  const message = new Phrase(
    demand.key,
    source ? { ...demand.params, target: phrase('join.source', { value: target, source }) } : demand.params,
  );
  const [exact, limit] = [scene.value(own, ORDERED), Number(target instanceof Quoted && target.shown)];
  const total =
    typeof exact === 'number' ? shorten(exact, (short) => !((short - limit) * (exact - limit) <= 0)) : exact;

  const fields = names.filter((each) => !isSamePlace(each as Place, subject));
  if (fields.length === 0 && name?.key !== 'result.totalWhere')
    return phrase('result.alone', { total, message }, subject);
  if (!name) return phrase('result.from', { fields: names, total, message });
  return fields.length < names.length && outerPaths(own).every(isField)
    ? phrase('result.with', { fields, total, message }, subject)
    : phrase('result.named', { name, total, message });
}
