import type {
  MethodDeclarationStructure,
  OptionalKind,
  ParameterDeclarationStructure,
} from "ts-morph";
import { BINDINGS_FILE } from "../link/files.js";
import { tsMorph } from "../../../package.js";
import type { ApiStyle, LoggerSettings } from "../../../spec/model.js";
import type { TypeScriptSpec } from "../model.js";
import { commented, type SpecSection } from "./statements.js";

type Method = OptionalKind<MethodDeclarationStructure>;
type Parameter = OptionalKind<ParameterDeclarationStructure>;

interface Style {
  readonly typeParameters: string[];
  readonly rest: Parameter;
  /** What a method that writes has instead, where it takes errors by another type. */
  readonly withError?: {
    readonly type: string;
    readonly typeParameters: readonly string[];
  };
  /** What `with` returns, where calls name keys. An `Attr` fits any module's logger. */
  readonly derived?: string;
  readonly types: readonly string[];
}

const rest = (name: string, type: string): Parameter => ({
  name,
  type,
  isRestParameter: true,
});

const STYLES: Record<ApiStyle, Style> = {
  any: {
    typeParameters: ["Args extends AnyArgs", "Peer = never"],
    rest: rest("args", "KeyValues<Args, Peer>"),
    derived: "Logger | TakesKeys<Peer, LogFields>",
    types: ["KeyValues", "LogFields", "TakesKeys"],
  },
  attr: {
    typeParameters: [],
    rest: rest("attrs", "Attr[]"),
    withError: {
      type: "(Attr | PassedError<ArgStack, Attr> | PassedUnknown<Caught, ArgStack, Attr>)[]",
      typeParameters: ["ArgStack extends AnyStack = never"],
    },
    types: ["Attr", "PassedError", "PassedUnknown"],
  },
  object: {
    typeParameters: ["Fields extends AnyFields", "Brand = never"],
    rest: rest("args", "FieldArgs<Fields, Brand>"),
    withError: {
      type: "RecordArgs<Fields, Brand, ArgStack, Later, LaterStack, Caught>",
      typeParameters: [
        "ArgStack extends AnyStack = never",
        "Later = never",
        "LaterStack extends AnyStack = never",
      ],
    },
    derived: "Logger | TakesKeys<Brand, LogFields>",
    types: ["AnyFields", "FieldArgs", "LogFields", "RecordArgs", "TakesKeys"],
  },
};

const DISPATCH = [
  "bindAttrs",
  "emit",
  "floorOf",
  "flushHandler",
  "isLevelEnabled",
  "openGroup",
  "Untyped",
];

const SIGNATURE_TYPES = ["AnyArgs", "AnyStack", "Handler", "MessageArg"];

/** All that the class may use, whatever the spec. */
export const LOGGER_NEEDS = [
  ...DISPATCH,
  ...SIGNATURE_TYPES,
  ...Object.values(STYLES).flatMap(({ types }) => types),
  ...["addName", "contextOfCall", "messageOfCall", "EventArgs"],
];

/** A declared level of that name takes the place of the method `named`. */
function hasNamedMethod({ levels }: TypeScriptSpec): boolean {
  return levels.every(({ method }) => method !== "named");
}

export function loggerSection(
  spec: TypeScriptSpec,
  settings: LoggerSettings,
): SpecSection {
  const members = methods(spec, settings);
  const hasEvents = spec.events.length > 0;
  const mentions = [
    ...SIGNATURE_TYPES,
    ...STYLES[settings.api].types,
    ...(settings.ctx ? ["Context"] : []),
    ...(hasEvents ? ["EventArgs", "LogEvents"] : []),
  ];
  return {
    file: BINDINGS_FILE,
    declares: ["Logger"],
    uses: [
      "spec",
      ...DISPATCH,
      ...mentions,
      ...(hasNamedMethod(spec) ? ["addName"] : []),
      ...(settings.ctx ? ["contextOfCall", "messageOfCall"] : []),
      ...(hasEvents ? ["eventRow"] : []),
      ...spec.levels.map(({ identifier }) => identifier),
    ],
    mentions,
    statements: () => [
      {
        kind: tsMorph().StructureKind.Class,
        name: "Logger",
        isExported: true,
        properties: [{ name: "handler", type: "Handler", isReadonly: true }],
        ctors: [
          {
            parameters: [{ name: "handler", type: "Handler" }],
            statements: ["this.handler = handler;", ...detachable(members)],
          },
        ],
        methods: members,
        ...commented({
          description:
            "Writes log records to a handler. Its methods never throw, and can be passed as callbacks.",
        }),
      },
    ],
  };
}

/**
 * Closures, and not `bind`, so that a spy that comes later is found. Nor accessors,
 * on which `node:test` cannot spy.
 */
function detachable(members: readonly Method[]): string[] {
  return [
    "\n// Its own functions can be detached. Each finds a spy or an override at the call.",
    "const own = this as unknown as Untyped<Logger>;",
    "const methods = Object.getPrototypeOf(this) as Untyped<Logger>;",
    ...members.map(({ name, returnType }) => {
      // JavaScriptCore drops the frame of a call that is returned, and with it the source.
      const prefix = returnType === "void" ? "void " : "";
      return `own.${name} = (...args) => ${prefix}methods.${name}.apply(this, args);`;
    }),
  ];
}

function methods(spec: TypeScriptSpec, { api, ctx }: LoggerSettings): Method[] {
  const { levels, events } = spec;
  const { typeParameters, rest: args, withError, derived } = STYLES[api];
  const first: Parameter[] = ctx ? [{ name: "ctx", type: "Context" }] : [];
  const level: Parameter = { name: "level", type: "number" };
  const record: Parameter[] = [
    { name: "msg", type: "MessageArg<MsgStack, Caught>" },
    withError ? { ...args, type: withError.type } : args,
  ];
  const recordTypeParameters = [
    ...typeParameters,
    "MsgStack extends AnyStack = never",
    ...(withError?.typeParameters ?? []),
    "Caught extends AnyArgs[number] = never",
  ];
  const msg = ctx ? "messageOfCall(ctx, msg)" : "msg";
  const andCtx = ctx ? ", contextOfCall(ctx)" : "";
  const emit = (severity: string, name: string): string =>
    `emit(spec, this.handler, ${severity}, ${msg}, ${args.name}, this.${name}${andCtx});`;
  const ifEnabled = (severity: string, body: string): string =>
    `if (${severity} >= floorOf(this.handler).level) ${body}`;
  const method = (description: string, structure: Method): Method => ({
    returnType: "void",
    ...structure,
    ...commented({ description }),
  });

  const event = method(
    "Logs an event, with the level and message that the spec declares for it.",
    {
      name: "event",
      typeParameters: [
        "Name extends keyof LogEvents",
        "Fields extends LogEvents[Name]",
        "Peer = never",
      ],
      parameters: [
        ...first,
        { name: "name", type: "Name" },
        rest("args", "EventArgs<LogEvents[Name], Fields, Peer>"),
      ],
      statements: [
        "const { level, msg } = eventRow(name);",
        ifEnabled(
          "level",
          `emit(spec, this.handler, level, msg, args, this.event, ${ctx ? "contextOfCall(ctx)" : "undefined"}, name);`,
        ),
      ],
    },
  );
  const named = method(
    "Returns a child logger that writes this name as `logger` and can have its own level. Nested names are joined with dots.",
    {
      name: "named",
      parameters: [{ name: "name", type: "string" }],
      returnType: "Logger",
      statements: ["return new Logger(addName(this.handler, name));"],
    },
  );
  return [
    ...levels.map(({ method: name, identifier }) =>
      method(`Logs a record at the ${name} level.`, {
        name,
        typeParameters: recordTypeParameters,
        parameters: [...first, ...record],
        statements: [ifEnabled(identifier, emit(identifier, name))],
      }),
    ),
    method("Logs a record at the given level.", {
      name: "log",
      typeParameters: recordTypeParameters,
      parameters: [...first, level, ...record],
      statements: [emit("level", "log")],
    }),
    ...(events.length > 0 ? [event] : []),
    method("Returns whether a record at this level would be written.", {
      name: "enabled",
      parameters: [...first, level],
      returnType: "boolean",
      statements: [
        `return isLevelEnabled(spec, this.handler, level${andCtx});`,
      ],
    }),
    method(
      "Returns a child logger that adds these attributes to every record.",
      {
        name: "with",
        typeParameters,
        parameters: [args],
        returnType: derived ?? "Logger",
        statements: [
          `return new Logger(bindAttrs(spec, this.handler, ${args.name}));`,
        ],
      },
    ),
    method(
      "Returns a child logger that nests all later attributes under this name.",
      {
        name: "withGroup",
        parameters: [{ name: "name", type: "string" }],
        returnType: "Logger",
        statements: ["return new Logger(openGroup(this.handler, name));"],
      },
    ),
    ...(hasNamedMethod(spec) ? [named] : []),
    method(
      "Resolves once the handler has flushed every record logged so far.",
      {
        name: "flush",
        returnType: "Promise<void>",
        statements: ["return flushHandler(this.handler);"],
      },
    ),
  ];
}
