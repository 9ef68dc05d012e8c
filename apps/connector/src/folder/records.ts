import { open, readdir, stat } from 'node:fs/promises';
import { join, parse } from 'node:path';

export interface Found {
  name: string;
  path: string;
  size: number;
  modifiedAt: number;
}

/** The files of one recording. */
export interface FileSet {
  files: Found[];
  /** The least size of each file that its WFDB headers name, by name in lower case. */
  needs: Map<string, number>;
}

export const SENT = 'sent';
export const UNFINISHED = /\.(tmp|part|partial|filepart|crdownload)$/i;
const IGNORED = /^(\.|~\$|thumbs\.db$|desktop\.ini$)/i;
const DEEPEST = 4;
const HEADER_BYTES = 2 ** 18;
/** For the WFDB formats that are not compressed. */
const SAMPLE_BYTES: Record<string, number> = {
  8: 1,
  16: 2,
  24: 3,
  32: 4,
  61: 2,
  80: 1,
  160: 2,
  212: 1.5,
  310: 4 / 3,
  311: 4 / 3,
};

export async function readPart(path: string, position: number, length: number): Promise<Buffer> {
  const handle = await open(path);
  const { buffer, bytesRead } = await handle
    .read(Buffer.alloc(length), 0, length, Math.max(0, position))
    .finally(() => handle.close());
  return buffer.subarray(0, bytesRead);
}

export async function look(name: string, path: string): Promise<Found | undefined> {
  const found = await stat(path).catch(() => undefined);
  return found && { name, path, size: found.size, modifiedAt: found.mtimeMs };
}

/** Links are not followed. `onFault` hears of a folder below the top that cannot be read. */
export async function findRecords(folder: string, onFault: (error: unknown) => void, depth = 0): Promise<FileSet[]> {
  const entries = (await readdir(folder, { withFileTypes: true })).filter(({ name }) => !IGNORED.test(name));
  const files = await Promise.all(
    entries.filter((one) => one.isFile()).map(({ name }) => look(name, join(folder, name))),
  );
  const sets = await group(files.filter((file) => file !== undefined));
  for (const { name } of entries.filter((one) => one.isDirectory())) {
    if (depth === DEEPEST || (depth === 0 && name === SENT)) continue;
    sets.push(
      ...(await findRecords(join(folder, name), onFault, depth + 1).catch((error: unknown) => (onFault(error), []))),
    );
  }
  return sets;
}

/** A number is no extension: it ends a DICOM file's UID, or counts a cart's exports. */
function stemOf(name: string): string {
  const { base, name: stem, ext } = parse(name.replace(UNFINISHED, '').toLowerCase());
  return /^\.\d+$/.test(ext) ? base : stem;
}

/** Files belong together if only their extensions differ, or if a WFDB header names them. */
async function group(files: Found[]): Promise<FileSet[]> {
  const owners = new Map<string, string>();
  const ownerOf = (stem: string): string => (owners.has(stem) ? ownerOf(String(owners.get(stem))) : stem);
  const needs = new Map<Found, Map<string, number>>();
  for (const file of files.filter(({ name }) => /\.hea$/i.test(name))) {
    const named = namedBy((await readPart(file.path, 0, HEADER_BYTES).catch(() => '')).toString());
    needs.set(file, named);
    for (const name of named.keys()) {
      const [part, whole] = [ownerOf(stemOf(name)), ownerOf(stemOf(file.name))];
      if (part !== whole) owners.set(part, whole);
    }
  }
  return [...Map.groupBy(files, ({ name }) => ownerOf(stemOf(name))).values()].map((together) => ({
    files: together,
    needs: new Map(together.flatMap((file) => [...(needs.get(file) ?? [])])),
  }));
}

function namedBy(header: string): Map<string, number> {
  const [record = [''], ...lines] = header
    .split(/[\r\n]+/)
    .map((line) => line.trim().split(/\s+/))
    .filter(([first]) => first && !first.startsWith('#'));
  const needs = new Map<string, number>();
  for (const [given, format] of lines.filter(([name]) => name !== '~')) {
    const base = given.replace(/.*[\\/]/, '').toLowerCase();
    if (record[0].includes('/')) needs.set(`${base}.hea`, 1);
    else
      needs.set(
        base,
        (needs.get(base) ?? 0) + Math.floor((Number(record[3]) || 0) * (SAMPLE_BYTES[parseInt(format)] ?? 0)),
      );
  }
  return needs;
}
