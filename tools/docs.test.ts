import { describe, expect, it } from '@jest/globals';
import { existsSync, globSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const pages = ['README.md', ...globSync('docs/**/*.md')];
const prose = (page: string) => readFileSync(page, 'utf8').replace(/^```[^]*?^```/gm, '');

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (page: string) =>
  [...prose(page).matchAll(/^#+ (.+)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

const linksOf = (page: string) =>
  [...prose(page).matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]+))?\)/g)].map(([, path, anchor]) => ({
    page,
    target: path ? join(dirname(page), path) : page,
    anchor,
  }));

describe('the manual', () => {
  const links = pages.flatMap(linksOf);

  it('links only to files and headings that exist', () => {
    const isBroken = ({ target, anchor }) => !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
    expect(links.filter(isBroken)).toEqual([]);
  });

  it("lists every page in its folder's index", () => {
    const isListed = (file: string) =>
      links.some(({ page, target }) => target === file && page === join(dirname(file), 'README.md'));
    expect(pages.filter((page) => !page.endsWith('README.md') && !isListed(page))).toEqual([]);
  });
});
