import fs from 'node:fs';
import { expect } from '@jest/globals';
import { Ajv2020 } from 'ajv/dist/2020.js';

const published = fs.readFileSync('docs/result.schema.json', 'utf8');

/** The published schema allows further fields. Here one that it lacks must show. */
const closed = JSON.parse(published, (_, value) => (value?.type && value.required && value.properties ? { ...value, additionalProperties: false } : value));

export const validate = new Ajv2020({ allowUnionTypes: true, strictTypes: false }).compile(closed);

/** The results in an output, each checked against the schema. */
export function resultsIn(output: unknown) {
  return String(output).trim().split('\n').map((line) => {
    const result = JSON.parse(line);
    expect(validate(result) ? [] : validate.errors).toEqual([]);
    return result;
  });
}
