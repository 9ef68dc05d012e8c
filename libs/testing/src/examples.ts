import { spawn } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { eventually } from './eventually';
import type { TestStack } from './stack';

export function integratorsPages(): string {
  return ['api', 'events', 'fhir', 'hl7'].map((name) => readFileSync(`docs/integrators/${name}.md`, 'utf8')).join('');
}

/** The rest of the code block of those pages that starts like this. */
export function blockAfter(start: string): string {
  return integratorsPages().split(`\`\`\`${start}\n`)[1].split('```')[0];
}

/** TypeScript runs from a file in the repository, as the page has it. */
function argumentsFor(name: string): string[] {
  if (!name.endsWith('.ts')) return ['--input-type=module', '--eval', blockAfter(`js\n// ${name}`)];
  writeFileSync(`dist/${name}`, blockAfter(`ts\n// ${name}`));
  return ['tools/run.mjs', `dist/${name}`];
}

export interface Example {
  /** Waits for it to print something, and returns all that it has printed. */
  prints: (line: string | RegExp) => Promise<string>;
  stop: () => void;
}

/** Runs an example for integrators as the manual has it. */
export function runExample(stack: TestStack, name: string, variables: object): Example {
  const program = spawn(process.execPath, argumentsFor(name), {
    env: { BEATBOX_URL: stack.url, AWS_EC2_METADATA_DISABLED: 'true', ...variables },
  });
  let output = '';
  for (const stream of [program.stdout, program.stderr]) stream.on('data', (chunk) => (output += chunk));
  return {
    prints: (line) =>
      eventually(() => {
        if (typeof line === 'string' ? output.includes(line) : line.test(output)) return output;
        throw new Error(`${name} has not printed ${String(line)}. Its exit code is ${program.exitCode}:\n${output}`);
      }),
    stop: () => void program.kill(),
  };
}
