/** A statement as tokens, for the forms that PostgreSQL's grammar lacks and for taking others apart. */
import { ExpressionError } from '../../algebra/errors.js';
import { parseStatements } from '../../expression/index.js';
import { ScriptText } from '../script/text.js';

type Token = ReturnType<ScriptText['tokensIn']>[0];

export class Words {
  readonly tokens: readonly Token[];

  constructor(readonly text: string) {
    try {
      this.tokens = new ScriptText(text).tokensIn({ start: 0, end: text.length });
    } catch {
      // The parser says better than the scanner what is wrong.
      parseStatements(text);
      throw new ExpressionError('syntax error');
    }
  }

  /** In capitals. */
  at(position: number): string | undefined {
    return this.tokens.at(position)?.word;
  }

  between(from: number, to = this.tokens.length): string {
    const some = this.tokens.slice(from, to);
    return some.length > 0 ? this.text.slice(some[0]!.start, some.at(-1)!.end) : '';
  }

  /** The positions of a word, outside any brackets. */
  positionsOf(word: string): number[] {
    let depth = 0;
    return this.tokens.flatMap((token, position) => {
      depth += Number('(['.includes(token.word)) - Number(')]'.includes(token.word));
      return depth === 0 && token.word === word ? [position] : [];
    });
  }

  split(separator: string): string[] {
    const cuts = [-1, ...this.positionsOf(separator), this.tokens.length];
    return cuts.slice(1).flatMap((end, i) => this.between(cuts[i]! + 1, end) || []);
  }

  /** The items of the list in brackets that takes up these positions, if one does. */
  listIn(from: number, to = this.tokens.length): string[] {
    return from < to ? new Words(this.between(from + 1, to - 1)).split(',') : [];
  }

  /** With `$1`, `$2`, … replaced. */
  bound(values: readonly string[]): string {
    const parameters = this.tokens.filter(({ word }) => /^\$\d+$/.test(word));
    const wanted = Math.max(0, ...parameters.map(({ word }) => Number(word.slice(1))));
    if (values.length < wanted)
      throw new ExpressionError(`it takes ${wanted} parameters, and was given ${values.length}`);
    return parameters.reduceRight(
      (text, { start, end, word }) =>
        text.slice(0, start) + values[Number(word.slice(1)) - 1] + text.slice(end),
      this.text,
    );
  }
}

/** Text that cannot be cut up is one statement, which will fail with the reason. */
export function splitStatements(text: string): string[] {
  try {
    return new Words(text).split(';');
  } catch {
    return [text];
  }
}
