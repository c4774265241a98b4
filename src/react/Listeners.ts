type Listener = () => void;

/** Tells the form of every change, and a field only of those that may bear on it. */
export class Listeners {
  private readonly toAll = new Set<Listener>();
  private readonly byPointer = new Map<string, Set<Listener>>();
  private noted: readonly string[] = [];

  /** With a pointer, the listener is called only while that field has notes, and once more when they go. */
  add(listener: Listener, pointer?: string): () => void {
    const group = pointer === undefined ? this.toAll : (this.byPointer.get(pointer) ?? new Set());
    group.add(listener);
    if (pointer === undefined) return () => group.delete(listener);
    this.byPointer.set(pointer, group);
    return () => group.delete(listener) && group.size === 0 && this.byPointer.delete(pointer);
  }

  /** @param noted The pointers of the fields that have notes now. */
  notify(noted: readonly string[]): void {
    const pointers = new Set([...this.noted, ...noted]);
    this.noted = noted;
    for (const listener of this.toAll) listener();
    for (const pointer of pointers) for (const listener of this.byPointer.get(pointer) ?? []) listener();
  }
}
