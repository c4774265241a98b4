import type { Issue } from '../run/Issue.js';
import { Column, Either, Phrase, Quoted, Row, type Params } from '../run/labels.js';
import { Place, isInOneWidget, isSamePlace } from '../run/Place.js';
import type { Finding, Run } from '../run/Run.js';
import { Duration } from '../values/duration.js';
import { isList } from '../values/json.js';
import { Moment } from '../values/moment.js';
import { toPointer, type Path } from '../values/pointer.js';
import { discreet, reasonFor } from './secrets.js';
import { viewpointAt, type TitleOf, type Viewpoint, type Wording } from './Wording.js';

/** An issue, with what a host needs to place it. */
export interface Report {
  issue: Issue;
  finding: Finding;
}

const isLabel = (value: unknown): boolean =>
  value instanceof Place || value instanceof Row || value instanceof Column || value instanceof Phrase;

function plain(value: unknown, wording: Wording, viewpoint: Viewpoint): unknown {
  if (typeof value !== 'object') return value;
  if (value instanceof Quoted) return plain(value.source ?? value.value, wording, viewpoint);
  if (isLabel(value)) return wording.show(value, viewpoint);
  if (value instanceof Moment || value instanceof Duration) return value.toString();
  return isList(value) && value.some(isLabel) ? plainItems(value, wording, viewpoint) : value;
}

const plainItems = (items: unknown[], wording: Wording, viewpoint: Viewpoint): unknown[] =>
  items.map((item) => plain(item, wording, viewpoint));

/** Parameters as JSON can carry them. What was thrown may hold anything, so it is there for code alone. */
function plainParams(params: Params, wording: Wording, viewpoint: Viewpoint): Params {
  const result = { ...params };
  for (const name in result) {
    const value = result[name];
    if (value === undefined) delete result[name];
    else if (name === 'cause') Object.defineProperty(result, name, { enumerable: false });
    else if (typeof value === 'object') result[name] = plain(value, wording, viewpoint);
  }
  return result;
}

/** Whether a reason only guards a field that the rule goes on to read. What is asked then hangs on more than it says. */
function isGuard(part: unknown, read: Place[]): boolean {
  if (!(part instanceof Phrase)) return part instanceof Either && part.items.some((item) => isGuard(item, read));
  const { field, target } = part.params;
  const isExact = /\.is$|checked/.test(part.key) && !(target instanceof Quoted && target.value instanceof Either);
  return !isExact && read.some((each) => isSamePlace(each, field as Place));
}

function reasonOf(finding: Finding, run: Run): unknown[] | undefined {
  const { rule, place, origin = place } = finding;
  const said = reasonFor(finding, run);
  if (!said || !rule) return undefined;
  const read = rule.otherFields(place, origin, run);
  const parts = (isList(said) ? said : [said]).filter((part) => !isGuard(part, read));
  return parts.length > 0 ? parts : undefined;
}

/** Words a finding, of which `shown` is what may be shown. */
function word(finding: Finding, shown: Finding, run: Run, wording: Wording, viewpoint: Viewpoint): string {
  const { rule, origin = finding.place } = finding;
  const { message, params, advice } = shown;
  // A rule's own message and reason say that it does not hold, which is not known when it could not be judged.
  const isJudged = !finding.unreadable && message !== 'ruleFailed';
  if (isJudged && rule?.template) {
    let text = '';
    for (const piece of rule.template)
      text += typeof piece === 'string' ? piece : wording.show(piece(params, origin, run), viewpoint);
    return text;
  }
  if (typeof message !== 'string') {
    const text = wording.override(rule?.type ?? '') ?? rule?.defaultMessage ?? wording.text('invalid');
    return message.text || wording.fill(text, params, viewpoint);
  }
  const phrase =
    advice && wording.allows(advice.key, message) && wording.allowsAll(advice, message) ? advice : undefined;
  const key = phrase?.key ?? message;
  const text = wording.message(key, params, viewpoint, phrase);
  const reason = isJudged && rule?.reason && wording.allows('join.reason', key) && reasonOf(finding, run);
  return reason && wording.allowsAll(reason, key)
    ? wording.say('join.reason', { message: text, reason }, viewpoint)
    : text;
}

/** A number that is the same for the same path, and seldom for another. */
function hashOf(path: Path): number {
  let hash = 0;
  for (const key of path) {
    if (typeof key === 'number') hash = Math.imul(hash, 1_000_003) + key;
    else for (let at = 0; at < key.length; at++) hash = Math.imul(hash, 31) + key.charCodeAt(at);
  }
  return hash & 0x3fffffff;
}

function identityOf({ issue: { path, message }, finding }: Report): string {
  const pointer = toPointer(path);
  return finding.unreadable ? pointer : `${pointer.length}${pointer} ${message}`;
}

/** A field gets one text once, and one `unreadable` issue at most; an error outranks a warning. */
function withoutRepeats(reports: Report[]): Report[] {
  if (reports.length < 2 || new Set(reports.map(({ issue }) => hashOf(issue.path))).size === reports.length)
    return reports;
  const kept = new Map<string, Report>();
  for (const each of reports) {
    const identity = identityOf(each);
    const earlier = kept.get(identity)?.issue.severity;
    if (!earlier || (earlier === 'warning' && each.issue.severity === 'error')) kept.set(identity, each);
  }
  return [...kept.values()];
}

/** Words the findings. */
export function report(findings: readonly Finding[], run: Run, wording: Wording, titleOf?: TitleOf): Report[] {
  const reports = findings.map((finding): Report => {
    const { place, rule, unreadable } = finding;
    const viewpoint = viewpointAt(place, titleOf);
    const shown = discreet(finding, run);
    const issue: Issue = {
      path: place.path,
      type: unreadable ? 'unreadable' : (rule?.type ?? 'limit'),
      severity: rule?.severity ?? 'error',
      message: word(finding, shown, run, wording, viewpoint),
      params: plainParams(shown.params, wording, viewpoint),
      schemaPath: rule?.schemaPath ?? '#',
    };
    if (isInOneWidget(place)) issue.field = issue.path.slice(0, -1);
    return { finding, issue };
  });
  return withoutRepeats(reports);
}
