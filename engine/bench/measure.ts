/** Timing, heap and printing. Every figure is a median, and is only ever compared within one run. */
export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}

/** Milliseconds. */
export function timed(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** The median of each, measured in turns so that the machine's moods fall on all alike. */
export function inTurns(rounds: number, measures: (() => number)[]): number[] {
  const samples = Array.from({ length: rounds }, () => measures.map((measure) => measure()));
  return measures.map((_, i) => median(samples.map((round) => round[i]!)));
}

/** Bytes in use after a full collection, typed arrays included. */
export function heapUsed(): number {
  gc!();
  gc!();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** What one more of a thing adds to the heap. A first one displaces whatever compiled code had kept reachable. */
export function heapOf(make: () => unknown): number {
  const held = [make()];
  const withOne = heapUsed();
  held.push(make());
  return (heapUsed() - withOne) / (held.length - 1);
}

export function duration(ms: number): string {
  if (ms < 1) return `${Number((ms * 1000).toPrecision(2))} µs`;
  return ms < 1000 ? `${Number(ms.toPrecision(2))} ms` : `${Number((ms / 1000).toPrecision(2))} s`;
}

export function ratio(value: number): string {
  return `${Number(value.toPrecision(2)).toLocaleString('en', { maximumFractionDigits: 3 })}×`;
}

export function megabytes(bytes: number): string {
  return `${(Math.max(bytes, 0) / 1e6).toFixed(1)} MB`;
}

/** As Markdown, so that it can go into the docs as it is. */
export function printTable(title: string, header: string[], rows: string[][]): void {
  const widths = header.map((name, i) => Math.max(name.length, ...rows.map((row) => row[i]!.length)));
  const line = (cells: string[]) => `| ${cells.map((cell, i) => cell.padEnd(widths[i]!)).join(' | ')} |`;
  console.log(
    [
      `\n### ${title}\n`,
      line(header),
      line(widths.map((width) => '-'.repeat(width))),
      ...rows.map(line),
    ].join('\n'),
  );
}
