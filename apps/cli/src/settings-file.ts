import { SetupError } from '@beatbox/platform';
import { readFile } from 'node:fs/promises';
import { DataFolder } from './local/data-folder';

/** Reads NAME=value lines as `kubectl --from-env-file` does: a value is the rest of its line, with `&`, `$` and `#` as they are. */
export function parseSettings(text: string, file: string): Record<string, string> {
  const settings: Record<string, string> = {};
  for (const [index, line] of text.split(/\r?\n/).entries()) {
    if (/^\s*(#|$)/.test(line)) continue;
    const [, name, value] = /^\s*([A-Za-z_]\w*)=(.*)$/.exec(line) ?? [];
    if (!name) throw new SetupError(`Line ${index + 1} of ${file} is not NAME=value.`);
    if (/^["']/.test(value))
      throw new SetupError(`${name} is quoted in ${file}. Remove the quotes, which kubectl would take as part of it.`);
    settings[name] = value;
  }
  return settings;
}

/** The file's variables win over the environment's. */
export async function useSettingsFile(file: string): Promise<void> {
  const text = await readFile(file, 'utf8').catch(({ code }: NodeJS.ErrnoException) => {
    throw new SetupError(`${file} could not be read (${code}).`);
  });
  const settings = parseSettings(text, file);
  Object.assign(process.env, settings);
  const data = new DataFolder();
  if (settings['NATS_URL'] && (await data.runningStack()))
    throw new SetupError(
      `The command would act on the stack on ${data.root}, and not on ${file}. Stop that stack, or set BEATBOX_DATA to another folder.`,
    );
}
