import type { Command, Option } from "commander";

const TRUE = /^(1|t|true)$/i;
const FALSE = /^(0|f|false)$/i;

/**
 * Rewrites Go's spellings as GNU's: `-pkg=x`, `-l=debug:-4` and `-ctx=false`.
 * One dash before a word is a long flag, never a run of short ones.
 */
export function gnuSpelling(
  args: readonly string[],
  program: Command,
): string[] {
  const options = [program, ...program.commands].flatMap(
    (command) => command.options,
  );
  const rest = [...args];
  const result: string[] = [];
  for (let arg = rest.shift(); arg !== undefined; arg = rest.shift()) {
    if (arg === "--") return [...result, arg, ...rest];
    const [, name, value] = /^--?([a-z][^=]*)(?:=(.*))?$/is.exec(arg) ?? [];
    if (name === undefined) {
      result.push(arg);
      continue;
    }
    const flag = name.length === 1 ? `-${name}` : `--${name}`;
    const option = options.find(
      ({ short, long }) => flag === short || flag === long,
    );
    if (option?.required) {
      // The value is taken as it is, even if it starts with a dash.
      result.push(flag, ...(value === undefined ? rest.splice(0, 1) : [value]));
    } else {
      result.push(...switchSpelling(flag, value, option, options));
    }
  }
  return result;
}

function switchSpelling(
  flag: string,
  value: string | undefined,
  option: Option | undefined,
  options: readonly Option[],
): string[] {
  if (value === undefined || !option || TRUE.test(value)) return [flag];
  if (!FALSE.test(value)) return [`${flag}=${value}`];
  const negated = `--no-${option.name()}`;
  return options.some(({ long }) => long === negated) ? [negated] : [];
}
