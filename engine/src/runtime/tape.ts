import { ZERO, type ZSet } from '../algebra/zset.js';
import { NO_MEMORY, type Kernel } from '../operators/kernels/kernel.js';
import { isAtEnd, readSheet, writeSheet, type Sheet } from '../trace/sheet.js';

/** Carries a wire from one pass of a scope to a later one: this tick's values are recorded, then replayed. */
export function tape(): { readonly record: Kernel; readonly replay: Kernel } {
  let sheet: Sheet<ZSet> | undefined;
  const erase = (): void => void (sheet = undefined);
  return {
    record: {
      memories: [{ ...NO_MEMORY, advance: (clock) => clock === 0 && erase(), rewind: erase }],
      step([value], now) {
        sheet = writeSheet(sheet, now.time, 1, value!.toZSet());
        return ZERO;
      },
    },
    replay: {
      memories: [{ ...NO_MEMORY, isSettled: (now) => isAtEnd(sheet, now.time, 1) }],
      step: (_, now) => readSheet(sheet, now.time, 1) ?? ZERO,
    },
  };
}
