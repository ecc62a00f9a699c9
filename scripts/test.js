// Runs the unit and property tests, then the browser tests, and ends with their combined count.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, runTool } from './processes.js';

const SUITES = [
  {
    report: 'test-results/unit.json',
    run: (report) => runTool(`vitest run --reporter=default --reporter=json --outputFile.json=${report}`),
    count: (json) => [json.numPassedTests, json.numFailedTests, json.numPendingTests + json.numTodoTests],
  },
  {
    report: 'test-results/browser.json',
    run: (report) =>
      runTool('playwright test --reporter=list,json', {
        env: { ...process.env, PLAYWRIGHT_JSON_OUTPUT_FILE: join(ROOT, report) },
      }),
    count: ({ stats }) => [stats.expected, stats.unexpected + stats.flaky, stats.skipped],
  },
];

const total = { passed: 0, failed: 0, skipped: 0 };
for (const { report, run, count } of SUITES) {
  const path = join(ROOT, report);
  rmSync(path, { force: true });
  const succeeded = run(report);
  const [passed, failed, skipped] = existsSync(path)
    ? count(JSON.parse(readFileSync(path, 'utf8')))
    : [0, 0, 0];
  total.passed += passed;
  total.skipped += skipped;
  // A suite can fail outside any test, as when a file does not load.
  total.failed += succeeded ? failed : Math.max(failed, 1);
}

console.log(
  `\n${total.passed} passed, ${total.failed} failed${total.skipped ? `, ${total.skipped} skipped` : ''}`,
);
process.exitCode = total.failed > 0 ? 1 : 0;
