import { aggregate } from './aggregate.js';
import { antijoin } from './antijoin.js';
import { apply } from './apply.js';
import { constant } from './constant.js';
import { delay } from './delay.js';
import { differentiate } from './differentiate.js';
import { distinct } from './distinct.js';
import { enter } from './enter.js';
import { except } from './except.js';
import { exceptall } from './except-all.js';
import { filter } from './filter.js';
import { flatmap } from './flatmap.js';
import { group } from './group.js';
import { h } from './h.js';
import { input } from './input.js';
import { integrate } from './integrate.js';
import { intersect } from './intersect.js';
import { intersectall } from './intersect-all.js';
import { join } from './join.js';
import { leave } from './leave.js';
import { makeset } from './makeset.js';
import { map } from './map.js';
import { minus } from './minus.js';
import { multijoin } from './multijoin.js';
import { negate } from './negate.js';
import type { Operator } from './operator.js';
import { fulljoin, leftjoin, rightjoin } from './outer-join.js';
import { output } from './output.js';
import { plus } from './plus.js';
import { positive } from './positive.js';
import { scope } from './scope.js';
import { semijoin } from './semijoin.js';
import { index } from './shared-index.js';
import { table } from './table.js';
import { clock } from './time/clock.js';
import { temporal } from './time/temporal.js';
import { watermark } from './time/watermark.js';
import { times } from './times.js';
import { topk } from './topk.js';
import { total } from './total.js';
import { union } from './union.js';
import { unnest } from './unnest.js';
import { window } from './window.js';

/** Every operator by its `op`, in the order of the palette. */
export const operators: ReadonlyMap<string, Operator> = new Map(
  [
    [table, input, constant, output],
    [filter, map, join, distinct, h, unnest],
    [delay, integrate, differentiate, clock, watermark, temporal],
    [plus, minus, negate, times, apply],
    [scope, enter, leave],
    [group, flatmap, aggregate, total, makeset, topk, window],
    [leftjoin, rightjoin, fulljoin, semijoin, antijoin, multijoin, index],
    [union, intersect, except, intersectall, exceptall, positive],
  ]
    .flat()
    .map((operator) => [operator.op, operator]),
);
