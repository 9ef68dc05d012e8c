import { expect, it } from '@jest/globals';
import { extensions } from './extensions';

process.env['BEATBOX_PUBLIC_URL'] = 'https://heart.test/';
const BASE = 'https://heart.test/v1/fhir/StructureDefinition';
const values = { 'report-version': 2, amendment: 'Misread.', withdrawal: null, caution: ['One', 'Two'] };
const byUrl = [
  { url: `${BASE}/report-version`, valuePositiveInt: 2 },
  { url: `${BASE}/amendment`, valueString: 'Misread.' },
  { url: `${BASE}/caution`, valueString: 'One' },
  { url: `${BASE}/caution`, valueString: 'Two' },
];

it('names each extension by a URL', () => {
  expect(extensions(values)).toEqual(byUrl);
});

it('can put the two URNs of 0.1.0 first', () => {
  expect(extensions(values, true)).toEqual([
    { url: 'urn:beatbox:report-version', valuePositiveInt: 2 },
    { url: 'urn:beatbox:amendment', valueString: 'Misread.' },
    ...byUrl,
  ]);
});
