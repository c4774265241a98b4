import type { RunOptions } from '../run/Run.js';
import { toPointer, valueAt, type Path } from '../values/pointer.js';
import { isSame, withEntries, withoutEntries, type Entry } from './entries.js';

type Clock = NonNullable<RunOptions['clock']>;

/** What is remembered of a field whose default follows its inputs. */
interface Following {
  /** What was put there lately, the newest first: the data may lag behind. */
  values: unknown[];
  /** What the default gives by `clock`, which stands still. It changes only with the inputs. */
  probe: unknown;
  clock: Clock;
}

const MAX_VALUES = 20;

/** The defaults that follow their inputs. They are taken out of the data, and worked out again. */
export class FollowedDefaults {
  private readonly byPointer = new Map<string, Following & Entry>();
  /** The data without them. */
  readonly data: unknown;

  /** @param followed What `fill` gave last time, but for the fields that the person has edited since. */
  constructor(given: unknown, followed: Entry[]) {
    for (const { path, value: memory } of followed) {
      const value = valueAt(given, path);
      // Any other value is the app's.
      if (value === undefined || (memory as Following).values.some((each) => isSame(each, value)))
        this.byPointer.set(toPointer(path), { ...(memory as Following), path, value });
    }
    this.data = withoutEntries(
      given,
      [...this.byPointer.values()].filter(({ value }) => value !== undefined),
    );
  }

  has(path: Path): boolean {
    return this.byPointer.has(toPointer(path));
  }

  /** Computes the data. The passing of time is no input: a default that reads the clock stays while nothing else moves it. */
  fill(
    data: unknown,
    now: Clock,
    compute: (data: unknown, clock: Clock) => unknown,
  ): { computed: unknown; follow: (path: Path) => Entry } {
    const followed = [...this.byPointer.values()];
    const clock = followed.at(0)?.clock ?? now;
    const fresh = compute(data, now);
    const probed = now.now && clock !== now ? compute(data, clock) : fresh;
    const stamps = followed
      .filter(({ path, probe }) => probed !== fresh && isSame(probe, valueAt(probed, path)))
      .map(({ path, values }) => ({ path, value: values[0] }))
      .filter(({ path, value }) => !isSame(value, valueAt(fresh, path)));
    const computed = stamps.length > 0 ? compute(withEntries(data, stamps), now) : fresh;
    const follow = (path: Path): Entry => {
      const values = new Set([valueAt(computed, path), ...(this.byPointer.get(toPointer(path))?.values ?? [])]);
      return { path, value: { values: [...values].slice(0, MAX_VALUES), probe: valueAt(probed, path), clock } };
    };
    return { computed, follow };
  }
}
