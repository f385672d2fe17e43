/**
 * Knows a row through a change of its id: from a temporary one to the server's, or to a new slug.
 * A row's key is the first id that it had here, so most rows are in neither map.
 */
export class RowKeys<Id> {
  readonly #keys = new Map<Id, unknown>();
  readonly #ids = new Map<unknown, Id>();

  /** The key of the row that has this id, or had it. */
  keyOf(id: Id): unknown {
    return this.#keys.get(id) ?? id;
  }

  /** The id that the row with this key has now. */
  idOf(key: unknown): Id {
    return this.#ids.get(key) ?? (key as Id);
  }

  move(key: unknown, id: Id): void {
    if (this.idOf(key) === id) return;
    this.#keys.set(id, key);
    this.#ids.set(key, id);
  }

  /**
   * Says that some row has this id now. If the row that had it has moved on, this is another, which
   * needs a key of its own. Returns whether that was so.
   */
  claim(id: Id): boolean {
    if (this.idOf(this.keyOf(id)) === id) return false;
    this.move(Symbol(`${id}`), id);
    return true;
  }

  clear(): void {
    this.#keys.clear();
    this.#ids.clear();
  }
}
