/** Things that must have one type, by union and find. Each class carries what is known about that type. */
export class Classes<Key, Knowledge> {
  private readonly parents = new Map<Key, Key>();
  private readonly known = new Map<Key, Knowledge>();

  constructor(private readonly nothing: Knowledge) {}

  private root(key: Key): Key {
    let root = key;
    while (this.parents.has(root)) root = this.parents.get(root)!;
    if (root !== key) this.parents.set(key, root);
    return root;
  }

  get(key: Key): Knowledge {
    return this.known.get(this.root(key)) ?? this.nothing;
  }

  set(key: Key, knowledge: Knowledge): void {
    this.known.set(this.root(key), knowledge);
  }

  /** Afterwards both have what is known of `into`. */
  merge(key: Key, into: Key): void {
    const [a, b] = [this.root(key), this.root(into)];
    if (a !== b) this.parents.set(a, b);
  }
}
