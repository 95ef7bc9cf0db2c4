/** Typos allowed in a word. Short words and numbers get none: one edit away is another word, or another ZIP. */
export const allowedEdits = (word: string): number =>
  word.length < 4 || /\d/.test(word) ? 0 : word.length < 7 ? 1 : 2;

/** Sorted words as a trie in flat arrays, for finding those that start like a word with typos in it. */
export class WordTrie {
  /** For each node, in depth-first order: its letter, its depth, the node after its subtree and its first word. */
  #letters: number[] = [];
  #depths: number[] = [];
  #after: number[] = [];
  #firstWord: number[] = [];

  constructor(readonly words: string[]) {
    const open: number[] = [];
    const close = (depth: number): void => {
      while (open.length > depth) this.#after[open.pop()!] = this.#letters.length;
    };
    words.forEach((word, index) => {
      const previous = words[index - 1] ?? '';
      let shared = 0;
      while (shared < word.length && word[shared] === previous[shared]) shared++;
      close(shared);
      for (let depth = shared; depth < word.length; depth++) {
        open.push(this.#letters.length);
        this.#letters.push(word.charCodeAt(depth));
        this.#depths.push(depth + 1);
        this.#after.push(0);
        this.#firstWord.push(index);
      }
    });
    close(0);
    this.#firstWord.push(words.length);
  }

  /** The cost of each matching word, by its index: twice its edits, and one more if only its start matches. */
  match(typed: string): Map<number, number> {
    const most = allowedEdits(typed);
    const width = typed.length + 1;
    const rows = new Uint8Array((width + most + 1) * width);
    const path = new Uint16Array(width + most + 1);
    for (let j = 0; j < width; j++) rows[j] = j;
    const costs = new Map<number, number>();

    for (let node = 0; node < this.#letters.length;) {
      const depth = this.#depths[node]!;
      const letter = (path[depth] = this.#letters[node]!);
      const at = depth * width;
      let least = (rows[at] = depth);
      for (let j = 1; j < width; j++) {
        const wanted = typed.charCodeAt(j - 1);
        let edits = Math.min(
          rows[at - width + j]! + 1,
          rows[at + j - 1]! + 1,
          rows[at - width + j - 1]! + +(wanted !== letter),
        );
        if (j > 1 && depth > 1 && wanted === path[depth - 1] && typed.charCodeAt(j - 2) === letter) {
          edits = Math.min(edits, rows[at - 2 * width + j - 2]! + 1);
        }
        rows[at + j] = edits;
        if (edits < least) least = edits;
      }
      const edits = rows[at + width - 1]!;
      if (edits <= most) {
        for (let word = this.#firstWord[node]!; word < this.#firstWord[this.#after[node]!]!; word++) {
          const cost = 2 * edits + +(this.words[word]!.length > depth);
          if (cost < (costs.get(word) ?? Infinity)) costs.set(word, cost);
        }
      }
      node = least > most ? this.#after[node]! : node + 1;
    }
    return costs;
  }
}
