import type { Shape } from '../schema/Shape.js';
import { Budget } from '../values/Budget.js';
import { cleanPrototype } from '../values/json.js';
import { BOOLEAN, DATE, LIST, MOMENT, NUMBER, OBJECT, TEXT, TIME, type Kinds } from '../values/kinds.js';
import { flatMap } from '../values/lists.js';
import { momentOfDate, type Moment } from '../values/moment.js';
import type { TimeZone } from '../values/TimeZone.js';
import type { Answers } from './Answers.js';
import type { Guidance } from './Guidance.js';
import type { Severity } from './Issue.js';
import type { Params, Phrase } from './labels.js';
import { CONTEXT_KEY, DATA_KEY, MADE_KEY, Place } from './Place.js';
import { patternsOf, type PathPattern, type Read } from './Read.js';

/** Computes something for the value that a rule sits on. */
export type Evaluate<Result> = (place: Place, run: Run) => Result;

/** Says something of a rule that sits at `place`, to be read at `subject`. */
export type Tell<Said = Phrase | undefined> = (subject: Place, place: Place, run: Run) => Said;

/** A rule's own message: text, and values to be shown in between. */
export type Template = (string | ((params: Params, origin: Place, run: Run) => unknown))[];

/** What must be known of a rule to tell of its findings. */
export interface RuleFacts {
  readonly type: string;
  readonly family: 'field' | 'group' | 'list' | 'expression';
  /** What a built-in rule does besides judging, or in place of it. */
  readonly role?: 'computes' | 'forbids' | 'suggests' | 'shows';
  readonly severity: Severity;
  readonly schemaPath: string;
  readonly isAsync: boolean;
  /** What it reads to judge, and what its `when` reads. */
  readonly reads: Read[];
  readonly whenReads: Read[];
  /** Whether the schema marks any of `reads` as a secret, or as holding one that a function may take out. */
  readonly readsSecret: boolean;
  /** The `message` written in the schema. */
  readonly template: Template | undefined;
  /** The `message` of a custom rule's definition. */
  readonly defaultMessage: string | undefined;
  /** Says why it applies, if its `when` is simple. */
  readonly reason: Tell<unknown> | undefined;
  /** The fields that its options name, other than `subject`. */
  readonly otherFields: Tell<Place[]>;
}

/** Something found wrong, not yet put in words. */
export class Finding {
  /** Set once the rule has finished. */
  rule: RuleFacts | undefined = undefined;
  /** The value that the rule sits on. */
  origin: Place | undefined = undefined;

  constructor(
    readonly place: Place,
    /** An entry that every catalogue has, or a custom rule's own text. */
    readonly message: string | { text: string },
    /** The parameters of `message`, and of the issue. */
    readonly params: Params = {},
    /** Says better than `message` what to enter, where the catalogue and the secrets allow. */
    readonly advice?: Phrase,
    /** A value could not be read, so the rule was not judged. */
    readonly unreadable = false,
  ) {}

  /** The same finding at another place, not yet signed. */
  at(place: Place): Finding {
    return new Finding(place, this.message, this.params, this.advice, this.unreadable);
  }
}

/** What is the same for every validation with one schema. */
export interface Environment {
  readonly root: Shape;
  readonly unknown: Shape;
  readonly zone: TimeZone;
  readonly now: () => Date;
}

/** What a rule that sits at `origin` has said about the field at `place`. */
export interface Told {
  place: Place;
  guidance: Guidance;
  rule: RuleFacts;
  origin: Place;
}

export interface RunOptions {
  context?: object;
  answers?: Answers;
  /** Is told what each rule in force says about a field, for a form that wants to show it. */
  guide?: (told: Told) => void;
  /** Marks further secrets, such as the fields that a form draws as passwords. */
  isSecret?: (place: Place) => boolean;
  /** The position of the branch that a form draws. Where all possible branches fail, that one is reported. */
  drawnBranch?: (place: Place, keyword: 'oneOf' | 'anyOf') => number | undefined;
  /** Keeps `compute` from filling in a default, as for a field that the person has cleared. */
  skipsDefault?: (filler: Pick<Told, 'rule' | 'origin'>) => boolean;
  /** Keeps `now()` still over validations that belong together. */
  clock?: { now?: Moment };
}

const UNREADABLE = new Map<Kinds, string>([
  [NUMBER, 'notNumber'],
  [TEXT, 'notText'],
  [BOOLEAN, 'notBoolean'],
  [DATE, 'notDate'],
  [MOMENT, 'notDate'],
  [TIME, 'notTime'],
  [LIST, 'notList'],
  [OBJECT, 'notObject'],
  [NUMBER | MOMENT, 'notNumberOrDate'],
]);

/** A finding and its issue are kept until the end, and at this price the most of them fit a 512 MB heap. */
const WORK_PER_FINDING = 150;

/** The state of one validation. */
export class Run extends Budget {
  readonly zone: TimeZone;
  readonly root: Place;
  readonly findings: Finding[] = [];
  readonly plainPrototype = cleanPrototype();
  /** How many findings there were when the current rule began. */
  ruleStart = 0;
  /** The `@` of the filter that is running. */
  item: Place;
  /** Takes the current rule's guidance. Unset if nobody listens, and in the branches that a form does not draw. */
  guide: ((place: Place, guidance: Guidance) => void) | undefined = undefined;
  /** The rule that is guiding, and where it sits. */
  teller: Pick<Told, 'rule' | 'origin'> | undefined = undefined;
  readonly told: Told[] = [];
  /** The places to which `forbidden` applies. */
  readonly forbidden: Place[] = [];
  /** Set while values are filled in, when rules see the data through proxies that must not reach the application. */
  asPlainData: ((value: unknown) => unknown) | undefined = undefined;
  private clock: RunOptions['clock'] = undefined;

  constructor(
    private readonly environment: Environment,
    data: unknown,
    readonly options: RunOptions,
  ) {
    super();
    this.zone = environment.zone;
    if (options.guide) this.guide = this.record.bind(this);
    this.root = this.item = new Place(data, environment.root, undefined, DATA_KEY);
  }

  private record(place: Place, guidance: Guidance): void {
    if (this.teller) this.told.push({ place, guidance, ...this.teller });
  }

  get context(): Place {
    return new Place(this.options.context ?? {}, this.environment.unknown, undefined, CONTEXT_KEY);
  }

  /** A place for a value that is no part of the data. */
  made(value: unknown, shape = this.environment.unknown): Place {
    return new Place(value, shape, undefined, MADE_KEY);
  }

  now(): Moment | undefined {
    const clock = (this.clock ??= this.options.clock ?? {});
    if (clock.now) return clock.now;
    const date: unknown = this.environment.now();
    clock.now = date instanceof Date ? momentOfDate(date) : undefined;
    return clock.now ?? this.unreadable(new Place(date, this.environment.unknown, this.context, 'now'), DATE);
  }

  add(finding: Finding): undefined {
    this.spend(WORK_PER_FINDING);
    this.findings.push(finding);
  }

  /** Records that the value at `place` is not of the `expected` kinds, and gives "unknown" to go on with. */
  unreadable(place: Place, expected: Kinds | 'notComputable' | 'notDuration'): undefined {
    const message = typeof expected === 'string' ? expected : (UNREADABLE.get(expected) ?? 'notReadable');
    return this.add(new Finding(place, message, {}, undefined, true));
  }

  /** Records that the application's own code has thrown, and gives "unknown" to go on with. */
  crashed(place: Place, cause: unknown): undefined {
    return this.add(new Finding(place, 'ruleFailed', { cause }));
  }

  /** Computes something on the side: what it cannot read is not reported. */
  quietly<Result>(compute: () => Result): Result {
    const { length } = this.findings;
    const result = compute();
    this.findings.length = length;
    return result;
  }
}

/** The fields that the rule behind a finding reads, with or without those of its `when`. */
export function readsOf({ rule, origin }: Pick<Finding, 'rule' | 'origin'>, withCondition = true): PathPattern[] {
  if (!rule || !origin) return [[]];
  const here = origin.path;
  return flatMap(withCondition ? rule.reads.concat(rule.whenReads) : rule.reads, (read) => patternsOf(read, here));
}
