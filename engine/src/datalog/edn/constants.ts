import { ExpressionError } from '../../algebra/errors.js';
import type { Type } from '../functors.js';
import type { Constant } from '../rules.js';
import { expected, type Form } from './reader.js';

/** Its one type is its own kind, until `retyped` gives it that of its column. */
export function constantOf(form: Form): Constant {
  if ('items' in form)
    throw new ExpressionError('collections and lookup refs as values are not supported', form);
  const { kind, text } = form;
  if (kind === 'symbol') throw expected(`a value, but found ${text}`, form);
  const of = (value: Constant['value']): Constant => ({ kind: 'constant', value, types: [kind], span: form });
  if (kind === 'string' || kind === 'keyword') return of(text);
  if (kind === 'boolean') return of(text === 'true');
  const digits = text.replace(/[NM]$/, '');
  const value = Number(digits) + 0;
  if (kind === 'double' ? Number.isFinite(value) : Number.isSafeInteger(value)) return of(value);
  if (kind === 'long' && BigInt.asIntN(64, BigInt(digits)) === BigInt(digits))
    return of(String(BigInt(digits)));
  throw new ExpressionError(`the constant ${text.slice(0, 40)} is out of range`, form);
}

export function retyped(constant: Constant, type: Type): Constant {
  const {
    value,
    types: [kind],
  } = constant;
  const notation = kind === 'string' ? JSON.stringify(value) : String(value);
  return {
    ...constant,
    types: [type],
    value: type === 'mixed' ? notation : type === 'double' ? Number(value) : value,
  };
}
