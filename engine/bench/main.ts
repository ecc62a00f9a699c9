/** `npm run bench [-- SECTION … WORKLOAD … CONTESTANT …]`, such as `npm run bench -- peers join db-ivm`. */
import { cpus } from 'node:os';
import { cyclicJoins } from './cyclic-joins.js';
import { optimizations } from './optimizer.js';
import { comparePeers } from './peers.js';
import { profile } from './profile.js';
import { rulesAsData } from './rules-as-data.js';
import { expandedCircuit, smallChanges, tenTimesTheNodes, tenTimesTheRows } from './scaling.js';
import { slidingWindow } from './window.js';

const SECTIONS = {
  figure1: expandedCircuit,
  views: smallChanges,
  nodes: tenTimesTheNodes,
  rows: tenTimesTheRows,
  cycles: cyclicJoins,
  interpreter: rulesAsData,
  optimizer: optimizations,
  window: slidingWindow,
  profile,
  peers: comparePeers,
  page: async () => (await import('../../e2e/bench/page.js')).pageSpeed(),
};

const words = process.argv.slice(2);
const isAll = !words.some((word) => word in SECTIONS);
console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0]!.model}`);
for (const [name, section] of Object.entries(SECTIONS))
  if (isAll || words.includes(name)) await section(words);
