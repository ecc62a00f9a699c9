/** Variance and regression from exact sums of powers, using n·Σ(x − x̄)(y − ȳ) = n·Σxy − Σx·Σy. */
import { Decimal } from '../../algebra/sql/index.js';
import type { Int64 } from '../../algebra/sql/numbers.js';
import type { Value } from '../../algebra/value.js';
import { sqrt } from '../functions/decimal-maths.js';
import { aggregate, type Aggregate } from './definition.js';
import { DecimalSum, Dyadic, FloatSum } from './exact.js';
import { Count, summary } from './sums.js';

class DecimalMoments {
  private readonly sum = new DecimalSum();
  private readonly squares = new DecimalSum();

  add(input: Int64 | Decimal, weight: number): void {
    const x = input instanceof Decimal ? input : Decimal.of(input);
    this.sum.add(x, weight);
    this.squares.add(new Decimal(x.units * x.units, 2 * x.scale), weight);
  }

  get value(): { sum: Decimal; squares: Decimal } {
    return { sum: this.sum.value, squares: this.squares.value };
  }
}

/** Σab over the pairs in which both are finite. */
class ProductSum {
  private total = new Dyadic(0n);

  add(a: number, b: number, weight: number): void {
    if (!Number.isFinite(a) || !Number.isFinite(b)) return;
    this.total = this.total.plus(Dyadic.of(a).times(Dyadic.of(b)).times(Dyadic.of(weight)));
  }

  /** n·Σ(a − ā)(b − b̄); undefined if a value is NaN or infinite. */
  spread(a: FloatSum, b: FloatSum, n: Dyadic): Dyadic | undefined {
    return a.isFinite && b.isFinite ? n.times(this.total).minus(a.finite.times(b.finite)) : undefined;
  }
}

class FloatMoments {
  readonly sum = new FloatSum();
  private readonly squares = new ProductSum();

  add(x: number, weight: number): void {
    this.sum.add(x, weight);
    this.squares.add(x, x, weight);
  }

  spread(n: Dyadic): Dyadic | undefined {
    return this.squares.spread(this.sum, this.sum, n);
  }

  get value(): this {
    return this;
  }
}

class PairMoments {
  readonly x = new FloatMoments();
  readonly y = new FloatMoments();
  readonly products = new ProductSum();

  add([y, x]: readonly [number, number], weight: number): void {
    this.x.add(x, weight);
    this.y.add(y, weight);
    this.products.add(x, y, weight);
  }

  get value(): this {
    return this;
  }
}

const whole = (count: Int64, less = 0): Dyadic => new Dyadic(BigInt(count) - BigInt(less));
const isZero = (value: Dyadic | undefined): boolean => value?.mantissa === 0n;
const ratio = (a: Dyadic | undefined, b: Dyadic | undefined): number => (a && b ? a.over(b) : NaN);

/** `lost` is the degrees of freedom given up: 1 for a sample, 0 for a population. */
function dispersion(name: string, lost: number, rooted: boolean): Aggregate[] {
  const exact = ({ sum, squares }: DecimalMoments['value'], count: Int64): Value => {
    if (count <= lost) return null;
    const n = Decimal.of(count);
    const spread = n.times(squares).minus(sum.times(sum));
    if (spread.sign <= 0) return Decimal.of(0);
    const variance = spread.dividedBy(n.times(n.minus(Decimal.of(lost))));
    return rooted ? sqrt(variance, variance.scale) : variance;
  };
  const floating = (moments: FloatMoments, count: Int64): Value => {
    if (count <= lost) return null;
    const variance = ratio(moments.spread(whole(count)), whole(count).times(whole(count, lost)));
    return rooted ? Math.sqrt(variance) : variance;
  };
  return [
    ...['smallint', 'integer', 'bigint', 'numeric'].map((type) =>
      summary(`${name}(${type}) -> numeric`, DecimalMoments, exact),
    ),
    ...['real', 'float8'].map((type) => summary(`${name}(${type}) -> float8`, FloatMoments, floating)),
  ];
}

/** `xx`, `yy` and `xy` are n times the sums of products of deviations. */
interface Fit {
  readonly count: Int64;
  readonly n: Dyadic;
  readonly x: FloatSum;
  readonly y: FloatSum;
  readonly xx: Dyadic | undefined;
  readonly yy: Dyadic | undefined;
  readonly xy: Dyadic | undefined;
}

function determination({ xx, yy, xy }: Fit): number {
  return ratio(xy?.times(xy), yy && xx?.times(yy));
}

const REGRESSIONS: Record<string, (fit: Fit) => Value> = {
  regr_avgx: ({ x, count }) => x.value / Number(count),
  regr_avgy: ({ y, count }) => y.value / Number(count),
  regr_sxx: ({ xx, n }) => ratio(xx, n),
  regr_syy: ({ yy, n }) => ratio(yy, n),
  regr_sxy: ({ xy, n }) => ratio(xy, n),
  covar_pop: ({ xy, n }) => ratio(xy, n.times(n)),
  covar_samp: ({ xy, n, count }) => (count < 2 ? null : ratio(xy, n.times(whole(count, 1)))),
  regr_slope: ({ xx, xy }) => (isZero(xx) ? null : ratio(xy, xx)),
  regr_intercept: ({ n, x, y, xx, xy }) =>
    isZero(xx) ? null : ratio(xx && xy && y.finite.times(xx).minus(x.finite.times(xy)), xx?.times(n)),
  regr_r2: (fit) => (isZero(fit.xx) ? null : isZero(fit.yy) ? 1 : determination(fit)),
  corr: (fit) =>
    isZero(fit.xx) || isZero(fit.yy)
      ? null
      : Math.sign(Number(fit.xy?.mantissa)) * Math.sqrt(determination(fit)),
};

function regression(name: string, finish: (fit: Fit) => Value): Aggregate {
  const fitted = ({ x, y, products }: PairMoments, count: Int64): Value => {
    const n = whole(count);
    return finish({
      count,
      n,
      x: x.sum,
      y: y.sum,
      xx: x.spread(n),
      yy: y.spread(n),
      xy: products.spread(x.sum, y.sum, n),
    });
  };
  return summary(`${name}(float8, float8) -> float8`, PairMoments, fitted, 'tuple');
}

export const STATISTICS: readonly Aggregate[] = [
  ...dispersion('var_pop', 0, false),
  ...dispersion('var_samp', 1, false),
  ...dispersion('variance', 1, false),
  ...dispersion('stddev_pop', 0, true),
  ...dispersion('stddev_samp', 1, true),
  ...dispersion('stddev', 1, true),
  ...Object.entries(REGRESSIONS).map(([name, finish]) => regression(name, finish)),
  aggregate('regr_count(float8, float8) -> bigint', () => new Count(), { input: 'tuple' }),
];
