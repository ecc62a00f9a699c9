import { loadParser } from '../src/expression/parser.js';

await loadParser();
