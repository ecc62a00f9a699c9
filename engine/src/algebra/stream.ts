/**
 * Streams, as the paper defines them: functions from time to a group. A time has one coordinate for each clock,
 * outermost first: [tick], [tick, iteration], and so on. A clock is named by its position, so 0 is the tick.
 */
import { difference, sum, ZERO, type Collection, type ZSet } from './zset.js';

export type Time = readonly number[];

export type Stream = (time: Time) => ZSet;

/** The time one step earlier on a clock; there is none before its first. */
export function earlier(time: Time, clock: number): Time | undefined {
  return time[clock] === 0 ? undefined : time.with(clock, time[clock]! - 1);
}

/** The same function, computed once for each time. */
export function remembered<T>(compute: (time: Time) => T): (time: Time) => T {
  const known = new Map<string, T>();
  return (time) => {
    const key = time.join();
    if (!known.has(key)) known.set(key, compute(time));
    return known.get(key) as T;
  };
}

/** (↑f)(s)[t] = f(s[t]) */
export function lift(f: (...values: ZSet[]) => Collection): (streams: readonly Stream[]) => Stream {
  return (streams) => (time) => f(...streams.map((s) => s(time))).toZSet();
}

/** z⁻¹(s)[0] = 0, z⁻¹(s)[t] = s[t − 1] */
export function delayed(s: Stream, clock: number): Stream {
  return (time) => {
    const before = earlier(time, clock);
    return before ? s(before) : ZERO;
  };
}

/** 𝒟(s) = s − z⁻¹(s) */
export function differentiated(s: Stream, clock: number): Stream {
  return (time) => difference(s(time), delayed(s, clock)(time));
}

/** ℐ(s) = s + z⁻¹(ℐ(s)) */
export function integrated(s: Stream, clock: number): Stream {
  const integral: Stream = remembered((time) => sum([s(time), delayed(integral, clock)(time)]));
  return integral;
}
