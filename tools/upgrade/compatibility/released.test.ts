import { asyncApiDocument, openApiDocument } from '@beatbox/contracts';
import { describe, expect, test } from '@jest/globals';
import { globSync, readFileSync } from 'node:fs';
import { releasedFile, whyNoRelease } from '../history';
import { asyncApiBreaks } from './asyncapi';
import { openApiBreaks } from './openapi';

/** Findings that break no program, each with its reason. The comparer can't tell that a pattern has widened, say. */
const HARMLESS: Record<string, string> = {};

const released = (name: string) => JSON.parse(releasedFile(`docs/${name}.json`));
const published = (document: object) => JSON.parse(JSON.stringify(document));
const obstacle = whyNoRelease();

// Without the history, `npm run test:upgrade` fails.
(obstacle ? describe.skip : describe)(obstacle ?? 'since the release', () => {
  test('nothing in the OpenAPI and AsyncAPI documents is removed or tightened', () => {
    const breaks = [
      ...openApiBreaks(released('openapi'), published(openApiDocument())),
      ...asyncApiBreaks(released('asyncapi'), published(asyncApiDocument())),
    ];
    expect(breaks.sort()).toEqual(Object.keys(HARMLESS).sort());
  });

  test('every documented variable is still read', () => {
    const [table] = /^## Settings$[^]*?^## /m.exec(releasedFile('docs/settings.md'))!;
    const variables = table
      .match(/^\|[^|]*/gm)!
      .join()
      .match(/(?<=`)\w+(?=`)/g)!;
    const code = globSync('{apps,libs}/*/src/**/*.ts')
      .filter((file) => !/\.(test|e2e)\.ts$|^libs\/testing/.test(file))
      .map((file) => readFileSync(file, 'utf8'))
      .join();
    expect(variables).toHaveLength(43);
    // A key in a shape of settings, or a variable that is read by name.
    expect(variables.filter((name) => !new RegExp(`\\b${name}(:|'\\])`).test(code))).toEqual([]);
  });
});
