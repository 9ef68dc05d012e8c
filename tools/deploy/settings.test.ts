import { describe, expect, it } from '@jest/globals';
import { globSync, readFileSync } from 'node:fs';

/** A key in a shape of settings, or a variable that is read by name. */
const READ = /\b((?:BEATBOX|DATABASE|NATS|OTEL|S3|SMTP)_[A-Z0-9_]+)(?=:|'\])|process\.env(?:\.|\[')([A-Z][A-Z0-9_]+)/g;

const namesIn = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1] ?? match[2]);

describe('the table of settings', () => {
  const sources = globSync('{apps,libs}/*/src/**/*.ts').filter(
    (file) => !/\.(test|e2e|faults|browser)\.ts$|^libs\/(unit-)?testing/.test(file),
  );
  const read = new Set(sources.flatMap((file) => namesIn(readFileSync(file, 'utf8'), READ)));
  const [table] = /^## Settings$[^]*?^## /m.exec(readFileSync('docs/operators/settings.md', 'utf8'));
  const documented = new Set(namesIn(table.match(/^\|[^|]*/gm).join(), /`(\w+)`/g));

  it('has every variable that the code reads', () => {
    // npm sets INIT_CWD, and PATH is the system's.
    expect([...read].filter((name) => !documented.has(name) && !['INIT_CWD', 'PATH'].includes(name))).toEqual([]);
  });

  it('has none that nothing reads', () => {
    expect([...documented].filter((name) => !read.has(name))).toEqual([]);
  });
});
