/** Parses the SQL/JSON path language by recursive descent, from the loosest binding to the tightest. */
import { ExpressionError } from '../../../algebra/errors.js';
import { Decimal } from '../../../algebra/sql/index.js';
import { memoize } from '../../memoize.js';
import { METHODS } from './methods.js';
import { matchesRegex } from './tests.js';
import { isName, isNumber, isString, Tokens, unquote } from './tokens.js';
import type { Path, Predicate, Step, Term } from './tree.js';

const asTerm = (predicate: Predicate): Term => ({ kind: 'predicate', predicate });

const LITERALS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);

class Parser extends Tokens {
  /** How many of each enclose the current position: `@` means something only in a filter, `last` in a subscript. */
  private readonly depth = { '@': 0, last: 0 };

  path(): Path {
    const isLax = this.accept('lax', 'strict') !== 'strict';
    const body = this.disjunction();
    this.expect('');
    return { isLax, body };
  }

  private predicate(term: Term): Predicate {
    return term.kind === 'predicate' ? term.predicate : this.fail();
  }

  private operand(term: Term): Term {
    return term.kind === 'predicate' ? this.fail() : term;
  }

  private enclosed(parse: () => Term): Term {
    this.expect('(');
    const term = parse();
    this.expect(')');
    return term;
  }

  private connective(sign: string, kind: 'and' | 'or', parse: () => Term): Term {
    let left = parse();
    while (this.accept(sign))
      left = asTerm({ kind, left: this.predicate(left), right: this.predicate(parse()) });
    return left;
  }

  private disjunction(): Term {
    return this.connective('||', 'or', () => this.connective('&&', 'and', () => this.comparison()));
  }

  private comparison(): Term {
    if (this.accept('!')) return asTerm({ kind: 'not', operand: this.predicate(this.primary()) });
    const left = this.sum();
    const operator = this.accept('==', '!=', '<>', '<', '<=', '>', '>=', 'starts', 'like_regex', 'is');
    if (!operator) return left;
    if (operator === 'is') {
      this.expect('unknown');
      return asTerm({ kind: 'is unknown', operand: this.predicate(left) });
    }
    if (operator === 'like_regex') return asTerm(this.likeRegex(this.operand(left)));
    if (operator === 'starts') this.expect('with');
    return asTerm({ kind: 'test', operator, left: this.operand(left), right: this.operand(this.sum()) });
  }

  private likeRegex(operand: Term): Predicate {
    const pattern = unquote(this.take(isString));
    const flags = this.accept('flag') ? unquote(this.take(isString)) : '';
    const unknown = /[^isq]/.exec(flags);
    if (unknown) throw new ExpressionError(`the like_regex flag "${unknown[0]}" is not supported`);
    // A bad pattern fails now, and not on some row where ON ERROR would hide it.
    matchesRegex('', pattern, flags);
    return { kind: 'like_regex', operand, pattern, flags };
  }

  private arithmetic(operators: string[], parse: () => Term): Term {
    let left = parse();
    for (let operator; (operator = this.accept(...operators));)
      left = { kind: 'arithmetic', operator, left: this.operand(left), right: this.operand(parse()) };
    return left;
  }

  private sum(): Term {
    return this.arithmetic(['+', '-'], () => this.arithmetic(['*', '/', '%'], () => this.signed()));
  }

  private signed(): Term {
    const operator = this.accept('+', '-');
    if (operator) return { kind: 'sign', operator, operand: this.operand(this.signed()) };
    const start = this.primary();
    const steps: Step[] = [];
    for (let opener; (opener = this.accept('.', '[', '?'));)
      steps.push(opener === '.' ? this.member() : opener === '[' ? this.subscripts() : this.filter());
    return steps.length > 0 ? { kind: 'steps', start, steps } : start;
  }

  private primary(): Term {
    if (this.next === '(') return this.enclosed(() => this.disjunction());
    if (this.accept('exists'))
      return asTerm({ kind: 'exists', operand: this.operand(this.enclosed(() => this.sum())) });
    if (this.accept('$')) return { kind: '$' };
    const kind = this.accept('@', 'last') as '@' | 'last' | undefined;
    if (kind && this.depth[kind] > 0) return { kind };
    if (kind)
      throw new ExpressionError(
        `${kind} is allowed only in ${kind === '@' ? 'filters' : 'array subscripts'}`,
      );
    const token = this.take(
      (next) => isString(next) || isNumber(next) || LITERALS.has(next) || next[0] === '$',
    );
    if (token[0] === '$') return { kind: 'variable', name: unquote(token.slice(1)) };
    if (isNumber(token)) return { kind: 'literal', value: Decimal.parse(token) };
    return {
      kind: 'literal',
      value: isString(token) ? unquote(token) : (LITERALS.get(token) as boolean | null),
    };
  }

  private member(): Step {
    if (this.accept('*')) return { kind: 'members' };
    if (this.accept('**')) return this.descendants();
    const token = this.take((next) => isString(next) || isName(next));
    if (isString(token) || !this.accept('(')) return { kind: 'member', name: unquote(token) };
    const name = token.toLowerCase();
    if (!METHODS.has(name)) {
      const known = [...METHODS.keys()].join(', ');
      throw new ExpressionError(`the jsonpath method .${name}() is not supported; the methods are ${known}`);
    }
    this.expect(')');
    return { kind: 'method', name };
  }

  private descendants(): Step {
    if (!this.accept('{')) return { kind: 'descendants', from: 0, to: Infinity };
    const level = (): number =>
      this.accept('last') ? Infinity : Number(this.take((next) => /^\d+$/.test(next)));
    const from = level();
    const to = this.accept('to') ? level() : from;
    this.expect('}');
    return { kind: 'descendants', from, to };
  }

  private subscripts(): Step {
    const ranges: [Term, Term][] = [];
    if (!this.accept('*')) {
      this.depth.last++;
      do {
        const from = this.operand(this.sum());
        ranges.push([from, this.accept('to') ? this.operand(this.sum()) : from]);
      } while (this.accept(','));
      this.depth.last--;
    }
    this.expect(']');
    return ranges.length > 0 ? { kind: 'subscripts', ranges } : { kind: 'elements' };
  }

  private filter(): Step {
    this.depth['@']++;
    const predicate = this.predicate(this.enclosed(() => this.disjunction()));
    this.depth['@']--;
    return { kind: 'filter', predicate };
  }
}

export const parsePath = memoize(200, (text): Path => new Parser(text).path());
