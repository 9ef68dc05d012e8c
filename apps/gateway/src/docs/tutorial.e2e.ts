import { Clinic, PASSWORD, pdfText, TestStack } from '@beatbox/testing';
import { afterAll, describe, expect, it } from '@jest/globals';
import { execFile, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';

const hasTools = ['bash', 'curl', 'jq'].every((tool) => !spawnSync(tool, ['--version']).error);
const folder = mkdtempSync(join(tmpdir(), 'beatbox-tutorial-'));
afterAll(() => rmSync(folder, { recursive: true }));

describe('the tutorial', () => {
  (hasTools ? it : it.skip)('ends with a signed PDF (where bash, curl and jq are installed)', async () => {
    const steps = readFileSync('docs/integrators/tutorial.md', 'utf8').match(/(?<=^```sh\n)[^]*?(?=^```)/gm);
    const { email } = await (await Clinic.create()).as('doctor');
    const { stdout } = await promisify(execFile)('bash', ['-euo', 'pipefail', '-c', steps.join('')], {
      cwd: folder,
      env: {
        PATH: process.env['PATH'],
        AWS_EC2_METADATA_DISABLED: 'true',
        BEATBOX_URL: TestStack.shared.url,
        EMAIL: email,
        PASSWORD,
      },
    });
    expect(stdout).toMatch(/^"unreviewed"\n[^]*"systolic": 1[12][^]*"finalised"\n$/);
    const text = await pdfText(readFileSync(join(folder, 'report.pdf')));
    for (const part of ['Robin', 'No dip at night.', 'Final', 'SYNTHETIC']) expect(text).toContain(part);
    expect(text).not.toContain('DRAFT');
  });
});
