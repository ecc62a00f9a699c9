/** The frame clause of a window: which rows around the current one a function sees. */
import type { Node, WindowDef } from 'libpg-query';
import { ExpressionError } from '../../algebra/errors.js';
import { BIGINT, canCast, isIntegerType, printType, type SqlType } from '../../algebra/sql/index.js';
import type { SortKey } from '../aggregates/call.js';
import { cast, literal } from '../build.js';
import type { CheckContext } from '../check/context.js';
import { checkNode } from '../check/node.js';
import { compile } from '../compile.js';
import { isConstant, type ConstantExpr } from '../expr.js';
import { quoteLiteral } from '../identifiers.js';
import { located, locationOf } from '../parser.js';
import { distanceAlong } from './distance.js';

/** Without an offset, a bound that precedes or follows is unbounded. */
export interface FrameBound {
  readonly side: 'PRECEDING' | 'CURRENT ROW' | 'FOLLOWING';
  readonly offset?: ConstantExpr;
}

export interface Frame {
  readonly unit: 'ROWS' | 'RANGE' | 'GROUPS';
  readonly start: FrameBound;
  readonly end: FrameBound;
  readonly exclusion: 'NO OTHERS' | 'CURRENT ROW' | 'GROUP' | 'TIES';
}

/** The bits of the parser's `frameOptions`. The bit of an end bound is twice that of the same start bound. */
const WRITTEN = 0x1;
const UNITS = { RANGE: 0x2, ROWS: 0x4, GROUPS: 0x8 };
const START_SIDES = { PRECEDING: 0x20 | 0x800, FOLLOWING: 0x80 | 0x2000, 'CURRENT ROW': 0x200 };
const EXCLUSIONS = { 'CURRENT ROW': 0x8000, GROUP: 0x10000, TIES: 0x20000 };

function chosen<Name extends string>(bits: Record<Name, number>, options: number): Name | undefined {
  return (Object.keys(bits) as Name[]).find((name) => options & bits[name]);
}

export function hasFrameClause({ frameOptions }: WindowDef): boolean {
  return (frameOptions! & WRITTEN) !== 0;
}

/** RANGE measures along the one sort key, so its offsets have the type of a distance between two of those. */
function rangeOffsetType(orderBy: readonly SortKey[], given: SqlType): SqlType {
  const construct = 'RANGE with offset PRECEDING/FOLLOWING';
  if (orderBy.length !== 1) throw new ExpressionError(`${construct} requires exactly one ORDER BY column`);
  const { type } = orderBy[0]!.expr;
  const offsetType = distanceAlong(type)?.type;
  if (offsetType && canCast(given, offsetType, 'implicit')) return offsetType;
  const offset = offsetType ? ` and offset type ${printType(given)}` : '';
  throw new ExpressionError(`${construct} is not supported for column type ${printType(type)}${offset}`);
}

function checkOffset(
  node: Node,
  unit: Frame['unit'],
  orderBy: readonly SortKey[],
  context: CheckContext,
): ConstantExpr {
  const given = checkNode(node, context);
  if (!isConstant(given)) throw new ExpressionError(`argument of ${unit} must not contain variables`);
  const type = unit === 'RANGE' ? rangeOffsetType(orderBy, given.type) : BIGINT;
  const evaluate = compile(cast(given, type, 'assignment'));
  const offset = literal(() => evaluate([]), type);
  if (offset.text === null) throw new ExpressionError('frame offset must not be null');
  if (!distanceAlong(type)!.isValid(evaluate([]) as never))
    throw new ExpressionError('frame offset must not be negative');
  return offset;
}

export function checkFrame(written: WindowDef, orderBy: readonly SortKey[], context: CheckContext): Frame {
  const options = written.frameOptions!;
  const unit = chosen(UNITS, options)!;
  if (unit === 'GROUPS' && orderBy.length === 0)
    throw new ExpressionError('GROUPS mode requires an ORDER BY clause');
  const bound = (bits: number, node: Node | undefined): FrameBound => ({
    side: chosen(START_SIDES, bits)!,
    offset:
      node && located(context.source, locationOf(node), () => checkOffset(node, unit, orderBy, context)),
  });
  return {
    unit,
    start: bound(options, written.startOffset),
    end: bound(options >> 1, written.endOffset),
    exclusion: chosen(EXCLUSIONS, options) ?? 'NO OTHERS',
  };
}

function printBound({ side, offset }: FrameBound): string {
  if (!offset) return side === 'CURRENT ROW' ? side : `UNBOUNDED ${side}`;
  const isBare = isIntegerType(offset.type) || offset.type.name === 'numeric';
  return `${isBare ? offset.text : quoteLiteral(offset.text!)} ${side}`;
}

/** Empty for the frame that a window has by default. */
export function printFrame({ unit, start, end, exclusion }: Frame): string {
  const extent = `${unit} BETWEEN ${printBound(start)} AND ${printBound(end)}`;
  if (exclusion !== 'NO OTHERS') return `${extent} EXCLUDE ${exclusion}`;
  return extent === 'RANGE BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW' ? '' : extent;
}
