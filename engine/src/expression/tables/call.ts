import { ExpressionError } from '../../algebra/errors.js';
import { TEXT, type Column } from '../../algebra/sql/index.js';
import { coerce } from '../build.js';
import type { Expr } from '../expr.js';
import { resolveOverload } from '../overloads.js';
import { setFunctionsNamed } from './catalog.js';
import type { TableCall } from './item.js';

/** A call of a set-returning function. `declared` is its column definition list. */
export function setCall(name: string, given: readonly Expr[], declared?: readonly Column[]): TableCall {
  const types = given.map((arg) => arg.type);
  const { signature, parameters, result } = resolveOverload(name, setFunctionsNamed(name), types);
  const call = { name, signature: signature.id, args: given.map((arg, i) => coerce(arg, parameters[i]!)) };
  const { outputs = [name] } = signature;
  if (outputs === 'declared') {
    if (declared) return { ...call, columns: declared };
    throw new ExpressionError('a column definition list is required for functions returning "record"');
  }
  if (declared) throw needlessDefinitions();
  return {
    ...call,
    columns: outputs.map((output) => ({ name: output, type: output === 'key' ? TEXT : result })),
  };
}

export function needlessDefinitions(): ExpressionError {
  return new ExpressionError('a column definition list is only allowed for functions returning "record"');
}
