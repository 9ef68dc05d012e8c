import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import ts from 'typescript';

export interface CommandLine {
  /** Each command, argument, flag and choice. */
  offered: string[];
  /** By command, the arguments and flags that must be given. */
  required: Record<string, string[]>;
}

/** Loads the command line, and has it describe itself where it would have run. */
const DESCRIBE = `
  import { Command } from 'commander';
  const line = { offered: [], required: {} };
  function visit(command, name) {
    const inputs = [
      ...command.registeredArguments.map((one, index) => ['argument ' + (index + 1), one, one.required]),
      ...command.options.flatMap((one) =>
        [one.short, one.long].filter(Boolean).map((flag) => [flag + (one.required ? ' <value>' : ''), one, one.mandatory]),
      ),
    ];
    line.offered.push(name);
    for (const [term, { variadic, argChoices = [] }] of inputs)
      for (const form of ['', ...(variadic ? ['...'] : []), ...argChoices]) line.offered.push([name, term, form].join(' ').trim());
    line.required[name] = inputs.filter(([, , isRequired]) => isRequired).map(([term]) => term);
    for (const below of command.commands) visit(below, name + ' ' + below.name());
  }
  Command.prototype.parseAsync = async function () {
    visit(this, 'beatbox');
    console.log(JSON.stringify(line));
  };
  await import('./dist/cli.js');`;

export function commandLineOf(checkout: string): CommandLine {
  const json = execFileSync(process.execPath, ['--input-type=module'], { cwd: checkout, input: DESCRIBE });
  return JSON.parse(json.toString()) as CommandLine;
}

/** The names that a checkout's client exports, types included, and the public members of its classes and interfaces. */
export function clientExportsOf(checkout: string): string[] {
  const index = join(checkout, 'libs/client/src/index.ts');
  const program = ts.createProgram([index], {
    noLib: true,
    types: [],
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  });
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(index) as ts.SourceFile) as ts.Symbol;
  const isPublic = ({ valueDeclaration }: ts.Symbol): boolean =>
    !valueDeclaration ||
    !(ts.getCombinedModifierFlags(valueDeclaration) & ts.ModifierFlags.NonPublicAccessibilityModifier);
  return checker.getExportsOfModule(module).flatMap((symbol) => {
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    const members = type.isClassOrInterface() ? type.getProperties().filter(isPublic) : [];
    return [symbol.name, ...members.map(({ name }) => `${symbol.name}.${name}`)];
  });
}
