import { isField, isInData, outerPaths, type Expression } from '../expression/tree.js';
import { Quoted, type Phrase } from '../report/labels.js';
import { isSamePlace, type Place } from '../report/Place.js';
import { phrase } from '../rule/preparation.js';
import { ORDERED } from '../values/kinds.js';
import { readsContext, sayRelation } from './demands.js';
import { calledIn, shorten, unwrap } from './quoting.js';
import type { Reading } from './relations.js';
import { ANY_ROW, type Scene } from './Scene.js';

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

/** Whether a formula does nothing but add up whole fields and columns. */
function isTotal(wrapped: Expression, scene: Scene, isTerm = false): boolean {
  const part = unwrap(wrapped);
  if (isInData(part)) return isTerm && part.steps.every(({ kind }) => kind !== 'filter');
  const adds =
    part.kind === 'arithmetic'
      ? part.operators.every((each) => each === '+')
      : calledIn(part, scene.compiler) === 'sum';
  return adds && 'operands' in part && part.operands.every((term) => isTotal(term, scene, true));
}

export function sayResult(own: Expression, reading: Reading, scene: Scene): Phrase | undefined {
  const { subject } = scene;
  const { other, gap = other } = reading;
  const names = namesIn(own, scene);
  const message =
    own.type.kinds & ORDERED &&
    names.length > 0 &&
    !scene.moves(subject, [other, gap]) &&
    sayRelation(subject, reading, scene);
  // How far a result is from its target would tell what the application expects.
  if (!message || (message.key.startsWith('value.') && readsContext(own))) return undefined;

  const { target } = message.params;
  const [exact, limit] = [scene.value(own, ORDERED), Number(target instanceof Quoted && target.shown)];
  const total =
    typeof exact === 'number' ? shorten(exact, (short) => !((short - limit) * (exact - limit) <= 0)) : exact;
  const totalOf = (fields: unknown[]): Phrase => phrase('result.total', { fields });
  if (isTotal(other, scene))
    message.params.target = phrase('join.source', { value: target, source: totalOf(namesIn(other, scene)) });

  const fields = names.filter((each) => !isSamePlace(each as Place, subject));
  if (fields.length === 0) return phrase('result.alone', { total, message }, subject);
  if (!isTotal(own, scene)) return phrase('result.from', { fields: names, total, message });
  return fields.length < names.length && outerPaths(own).every(isField)
    ? phrase('result.with', { fields, total, message }, subject)
    : phrase('result.named', { name: totalOf(names), total, message });
}
