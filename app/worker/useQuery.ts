import { useEffect, useState } from 'react';
import { useRun } from '../store/run.js';
import type { Answer, Question } from './connection.js';
import type { Queries } from './queries.js';
import { ask } from './sync.js';

export interface Answered<Name extends Question> {
  readonly answer?: Answer<Name>;
  /** The question that `answer` belongs to, which lags behind the one being asked. */
  readonly asked?: Parameters<Queries[Name]>;
}

/**
 * Asks the worker, and again whenever the arguments or the data change; without arguments it asks nothing. The
 * previous answer stays until the next arrives, and one that has been overtaken is dropped.
 */
export function useQuery<Name extends Question>(
  name: Name,
  args: Parameters<Queries[Name]> | undefined,
  /** Asks again when this changes, too. */
  trigger?: unknown,
): Answered<Name> {
  const version = useRun((run) => run.version);
  const [answered, setAnswered] = useState<Answered<Name>>({});
  const key = JSON.stringify(args ?? null);
  useEffect(() => {
    const asked = JSON.parse(key) as Parameters<Queries[Name]> | null;
    if (!asked) return setAnswered((last) => (last.asked ? {} : last));
    let wanted = true;
    void ask(name, ...asked).then((answer) => wanted && setAnswered({ answer, asked }));
    return () => {
      wanted = false;
    };
  }, [name, key, version, trigger]);
  return args ? answered : {};
}
