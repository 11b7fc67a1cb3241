// Prints a declaration without its implementation, much as a `.d.ts` file has it.

import {
  Node,
  SyntaxKind,
  type ClassDeclaration,
  type ConstructorDeclaration,
  type FunctionDeclaration,
  type InterfaceDeclaration,
  type MethodDeclaration,
  type ParameterDeclaration,
} from "ts-morph";
import {
  CONSTANT_BASES,
  DESCRIBED_TYPES,
  SPEC_PARAMETERS,
} from "./simplifications.js";
import { docOf, type Source } from "./source.js";
import { printType, publicName } from "./types.js";

const COMMENT_WIDTH = 100;

/** A name's declarations under its doc comment. Throws if there is no doc comment. */
export function printDocumented(
  source: Source,
  name: string,
  nodes: readonly Node[],
): string {
  const doc = nodes.map(docOf).find(Boolean);
  if (!doc) throw new Error(`${name} has no doc comment`);
  const code = nodes.map((node) => declaration(source, name, node)).join("\n");
  return comment(doc) + code.replace(/^ *\/\/.*\n/gm, "");
}

function comment(text: string): string {
  if (text === "") return "";
  if (text.length <= COMMENT_WIDTH) return `/** ${text} */\n`;
  const lines =
    text.match(new RegExp(`\\S.{0,${COMMENT_WIDTH}}(?= |$)`, "g")) ?? [];
  return `/**\n${lines.map((line) => ` * ${line}\n`).join("")} */\n`;
}

function declaration(source: Source, name: string, node: Node): string {
  if (DESCRIBED_TYPES.has(name))
    return `type ${name}${typeParameters(source, node, node.getText())} = Opaque;`;
  if (Node.isFunctionDeclaration(node))
    return `function ${name}${signature(source, node)};`;
  if (Node.isVariableDeclaration(node)) {
    const kind = node.getVariableStatementOrThrow().getDeclarationKind();
    const type = node.getTypeNode();
    return type
      ? `${kind} ${name}: ${printType(source, type)};`
      : `${kind} ${name} = ${node.getInitializerOrThrow().getText()};`;
  }
  if (Node.isTypeAliasDeclaration(node)) {
    const type = node.getTypeNodeOrThrow();
    const base =
      type.getText().startsWith(`Base${name}<`) &&
      source.declared.get(`Base${name}`);
    if (base) return declaration(source, name, base);
    const text = printType(source, type);
    return `type ${name}${typeParameters(source, node, text)} = ${text};`;
  }
  if (!hasMembers(node))
    throw new Error(`${name}: cannot print a ${node.getKindName()}`);
  const { bases, members } = flatten(source, name, node);
  const rest = `${bases.length > 0 ? ` extends ${bases.join(", ")}` : ""} {\n${members.join("\n")}\n}`;
  const keyword = Node.isClassDeclaration(node) ? "class" : "interface";
  return `${keyword} ${name}${typeParameters(source, node, rest)}${rest}`;
}

function hasMembers(
  node: Node | undefined,
): node is ClassDeclaration | InterfaceDeclaration {
  return Node.isClassDeclaration(node) || Node.isInterfaceDeclaration(node);
}

/** A type's members, with those of its private bases. Its public bases stay in `extends`. */
function flatten(
  source: Source,
  name: string,
  node: ClassDeclaration | InterfaceDeclaration,
): { bases: string[]; members: string[] } {
  const bases: string[] = [];
  const members = node.getMembers().flatMap((each) => member(source, each));
  for (const clause of [node.getExtends() ?? []].flat()) {
    const written = clause.getChildAtIndex(0).getText();
    const parts = CONSTANT_BASES[written];
    for (const baseName of parts ?? [written]) {
      const base = source.declared.get(baseName);
      const shown = publicName(source, baseName);
      if (hasMembers(base) && (shown === name || !source.isExported(shown))) {
        const inherited = flatten(source, name, base);
        bases.push(...inherited.bases);
        members.push(...inherited.members);
      } else bases.push(parts ? baseName : printType(source, clause));
    }
  }
  return { bases, members };
}

function member(source: Source, node: Node): string[] {
  const isPrivate =
    (Node.isModifierable(node) &&
      node.hasModifier(SyntaxKind.PrivateKeyword)) ||
    (Node.hasName(node) && node.getName().startsWith("#"));
  if (isPrivate || Node.isSetAccessorDeclaration(node)) return [];
  return [comment(docOf(node)) + memberCode(source, node)];
}

function memberCode(source: Source, node: Node): string {
  if (Node.isConstructorDeclaration(node))
    return `constructor${signature(source, node)};`;
  if (Node.isMethodDeclaration(node))
    return `${node.getName()}${signature(source, node)};`;
  if (Node.isGetAccessorDeclaration(node))
    return `${node.getName()}: ${printType(source, node.getReturnTypeNodeOrThrow())};`;
  if (Node.isPropertyDeclaration(node))
    return `${node.getName()}: ${printType(source, node.getTypeNodeOrThrow())};`;
  return printType(source, node);
}

function signature(
  source: Source,
  node: ConstructorDeclaration | FunctionDeclaration | MethodDeclaration,
): string {
  const parameters = node
    .getParameters()
    .map((each) => parameter(source, each));
  const returned = node.getReturnTypeNode();
  const result = returned
    ? `: ${printType(source, returned).replace(/ \| never$/, "")}`
    : "";
  const rest = `(${parameters.join(", ")})${result}`;
  return typeParameters(source, node, rest) + rest;
}

function parameter(source: Source, node: ParameterDeclaration): string {
  const written = node.getTypeNode();
  const type = written
    ? printType(source, written)
    : node
        .getInitializerOrThrow()
        .getType()
        .getBaseTypeOfLiteralType()
        .getText();
  if (node.isRestParameter())
    return /^\[(.*)\]$/.exec(type)?.[1] ?? `...${node.getName()}: ${type}`;
  const name = Node.isIdentifier(node.getNameNode())
    ? node.getName()
    : "options";
  return `${name}${node.isOptional() ? "?" : ""}: ${type}`;
}

/** The type parameters that `code` still uses after it has been simplified. */
function typeParameters(source: Source, node: Node, code: string): string {
  const used = (
    Node.isTypeParametered(node) ? node.getTypeParameters() : []
  ).filter(
    (each) =>
      (Node.isMethodDeclaration(node) ||
        !(each.getName() in SPEC_PARAMETERS)) &&
      typeNamesIn(code).includes(each.getName()),
  );
  return used.length > 0
    ? `<${used.map((each) => printType(source, each)).join(", ")}>`
    : "";
}

/** The capitalised names in printed code, outside its comments and strings. */
export function typeNamesIn(code: string): string[] {
  return (
    code.replace(/\/\*[^]*?\*\/|"[^"\n]*"/g, "").match(/\b[A-Z]\w*/g) ?? []
  );
}
