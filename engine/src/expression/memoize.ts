/** Remembers the results for the latest `limit` distinct texts. */
export function memoize<T extends object>(limit: number, compute: (text: string) => T): (text: string) => T {
  const results = new Map<string, T>();
  return (text) => {
    let result = results.get(text);
    if (!result) {
      result = compute(text);
      if (results.size >= limit) results.delete(results.keys().next().value!);
      results.set(text, result);
    }
    return result;
  };
}
