/** A stretch of a user's text, in UTF-16 units; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A value that cannot be read or computed: an overflow, a division by zero, a date that does not exist. */
export class DataError extends Error {
  override name = 'DataError';
}

/** Text that does not parse or type-check. */
export class ExpressionError extends Error {
  override name = 'ExpressionError';

  constructor(
    message: string,
    readonly span?: Span,
  ) {
    super(message);
  }
}
