/** The pipelines that read the same in db-ivm and in d2ts, which it was forked from. */
import type { Row } from '../data.js';

type Operator = (...parameters: never[]) => unknown;
type Operators = Record<'map' | 'filter' | 'join' | 'reduce' | 'distinct', Operator>;

interface Stream {
  pipe(...operators: never[]): unknown;
}

type Values = [number, number][];

export function byAmountThenId(a: Row, b: Row): number {
  return (b[1] as number) - (a[1] as number) || (a[0] as number) - (b[0] as number);
}

export function sharedPipelines(library: Operators, table: (name: string) => Stream) {
  const { map, filter, join, reduce, distinct } = library as Record<
    keyof Operators,
    (...parameters: unknown[]) => never
  >;
  const withCustomers = (order: (row: Row) => unknown, customer: (row: Row) => unknown) =>
    table('orders').pipe(
      map((row: Row) => [row[1], order(row)]),
      join(table('customers').pipe(map((row: Row) => [row[0], customer(row)]))),
    ) as Stream;
  const fold = (combine: (values: Values) => number) =>
    reduce((values: Values) => (values.length > 0 ? [[combine(values), 1]] : []));
  return {
    filter: () =>
      table('orders').pipe(
        filter((row: number[]) => row[2]! > 500_000),
        map((row: number[]) => [row[0], row[2]! * 2]),
      ),
    join: () =>
      withCustomers(
        (row) => [row[0], row[2]],
        (row) => row[1],
      ).pipe(map(([, [[id, amount], name]]: [number, [Row, string]]) => [id, name, amount])),
    sum: () =>
      withCustomers(
        (row) => row[2],
        (row) => row[2],
      ).pipe(
        map(([, [amount, region]]: [number, Row]) => [region, amount]),
        fold((values) => values.reduce((sum, [amount, copies]) => sum + amount * copies, 0)),
      ),
    distinct: () =>
      table('orders').pipe(
        map((row: number[]) => [row[1], [row[1], row[2]! % 10]]),
        distinct(),
        map(([, row]: [number, Row]) => row),
      ),
    min: () =>
      table('orders').pipe(
        map((row: Row) => [row[1], row[2]]),
        fold((values) =>
          values.reduce(
            (least, [amount, copies]) => (copies > 0 ? Math.min(least, amount) : least),
            Infinity,
          ),
        ),
      ),
    threeWay: () =>
      withCustomers(
        (row) => row[0],
        (row) => [row[1], row[2]],
      ).pipe(
        map(([, [id, [name, region]]]: [number, [number, Row]]) => [region, [id, name]]),
        join(table('regions')),
        map(([, [[id, name], region]]: [number, [Row, string]]) => [id, name, region]),
      ),
  };
}
