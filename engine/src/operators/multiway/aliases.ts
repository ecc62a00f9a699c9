/** The name under which a multi-way join's expressions see the input on a port: r1, r2, … */
export function aliasOfPort(port: number): string {
  return `r${port + 1}`;
}
