/** Seeded choices. */
export class Random {
  constructor(
    private state: number,
    /** Says how much likelier than others a named feature is. */
    private readonly weightOf = (_name: string) => 1,
  ) {}

  /** From 0 up to, but not, 1. */
  next() {
    let bits = (this.state = (this.state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
  }

  chance(share: number) {
    return this.next() < share;
  }

  between(least: number, most: number) {
    return least + Math.floor(this.next() * (most - least + 1));
  }

  pick(items) {
    return items[this.between(0, items.length - 1)];
  }

  times(least: number, most: number, make) {
    return Array.from({ length: this.between(least, most) }, (_, at) => make(at));
  }

  shuffled(items) {
    return items
      .map((item) => [this.next(), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item);
  }

  /** Whether to use a feature that a law may favour or leave out. */
  uses(feature: string, share: number) {
    return this.chance(Math.min(0.8, share * this.weightOf(feature)));
  }

  /** The name of one of the features, by their weights. */
  among(features: string[]) {
    const weights = features.map((name) => this.weightOf(name));
    let left = this.next() * weights.reduce((sum, weight) => sum + weight, 0);
    return features.find((_, at) => (left -= weights[at]) < 0);
  }
}
