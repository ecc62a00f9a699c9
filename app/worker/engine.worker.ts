/** The worker's entry point. */
import { loadParser } from '@deltaboard/engine';
import { expose } from 'comlink';
import { Host } from './host.js';
import type { Request } from './protocol.js';
import { Queries } from './queries.js';

const host = new Host((revision, report) => postMessage({ revision, report }), loadParser());
const service = { request: (request: Request) => host.request(request), queries: new Queries(host) };

export type Service = typeof service;

expose(service);
