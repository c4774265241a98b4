import { startsWith, type Entry, type Path } from '../../core/host.js';
import type { Row, Screen } from './Screen.js';

const isIn = ({ path = [] }: Partial<Row> = {}, places: Path[]): boolean =>
  places.some((place) => place.length < path.length && startsWith(path, place));

/** Something that is remembered of fields. Each entry moves with its row. */
export class Anchored {
  private kept: { row?: Row; rest: Path; value: unknown }[] = [];
  private source: Entry[] | undefined;

  constructor(private readonly screen: Screen) {}

  hasRowsIn(places: Path[]): boolean {
    return this.kept.some(({ row }) => isIn(row, places));
  }

  /** @param except Where rows may have moved. */
  entries(except: Path[] = []): Entry[] {
    return this.kept.flatMap(({ row, rest, value }) => {
      const start = row ? !isIn(row, except) && row.path : [];
      return start ? { path: [...start, ...rest], value } : [];
    });
  }

  keep(entries: Entry[]): void {
    // Two rows that look alike swap without a new verdict, and its paths are then out of date.
    if (entries !== this.source) this.anchor((this.source = entries));
  }

  /** Ties each entry to the nearest row. Due again when the screen changes: a list that was hidden draws its rows late. */
  anchor(entries = this.entries()): void {
    this.kept = entries.map(({ path, value }) => {
      // An entry of a map is no row to hold on to, since it may be hidden.
      const { row } = this.screen.anchor(typeof path.at(-1) === 'number' ? path : path.slice(0, -1));
      return { row, rest: path.slice(row?.path?.length), value };
    });
  }

  /** Lets go of rows that are about to leave the screen and stay in the data. */
  release(): void {
    this.kept = this.entries().map(({ path, value }) => ({ rest: path, value }));
  }

  forget(within: Path = []): void {
    this.kept = this.kept.filter(({ row, rest }) => !startsWith([...(row?.path ?? []), ...rest], within));
  }
}
