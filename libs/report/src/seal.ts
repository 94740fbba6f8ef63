// Digests that keep a merge from joining shares that do not belong together. They guard against mix-ups and damage, not forgery.
import type { JsonResult } from './json-types';

/** Tells a search whose shares are sealed from one of the first release, so that a seal cannot be lost unnoticed. */
const SEALED = 'sealed-';

/** FNV-1a, which spares every run the loading of node:crypto. */
export function digestOf(text: string): string {
  const mix = (hash: bigint, byte: number): bigint => BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return Buffer.from(text).reduce(mix, 0xcbf29ce484222325n).toString(16);
}

export const searchDigest = (parts: readonly string[]): string => SEALED + digestOf(JSON.stringify(parts));

/** A tool such as jq may reorder the fields. */
function withSortedFields(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([one], [other]) => (one < other ? -1 : 1)));
}

function sealOf({ summary, backend, shard }: JsonResult): string {
  return digestOf(JSON.stringify([summary, backend, { ...shard, seal: undefined }], withSortedFields));
}

export function sealed(result: JsonResult): JsonResult {
  return result.shard ? { ...result, shard: { ...result.shard, seal: sealOf(result) } } : result;
}

/** Whether a share still claims what its back-end found. One of the first release has no seal, and is taken at its word. */
export function isIntact(result: JsonResult): boolean {
  const { search = '', seal } = result.shard ?? {};
  return seal === undefined ? !search.startsWith(SEALED) : seal === sealOf(result);
}
