// Benchmarks run bundled, as the published engine does: a loader that compiles on the fly would slow them.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundle } from './bundle.js';
import { ROOT, runNode } from './processes.js';

const FOLDER = 'node_modules/.cache/bench';

await bundle({ main: 'engine/bench/main.ts' }, FOLDER);
writeFileSync(join(ROOT, FOLDER, 'package.json'), '{ "type": "module" }');
if (!runNode(['--expose-gc', `${FOLDER}/main.js`, ...process.argv.slice(2)])) process.exit(1);
