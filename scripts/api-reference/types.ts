// Prints a type as the page shows it: under its public name, and simplified.

import { Node, SyntaxKind, type IndexedAccessTypeNode } from "ts-morph";
import { PLAIN_TYPES, SPEC_PARAMETERS } from "./simplifications.js";
import type { Source } from "./source.js";

/** The runtime's `BaseHandlerOptions` is what a user knows as `HandlerOptions`. */
export function publicName(source: Source, name: string): string {
  const short = name.replace(/^Base/, "");
  return short !== "Logger" && source.isExported(short) ? short : name;
}

export function printType(source: Source, node: Node): string {
  if (Node.isTypeReference(node) || Node.isExpressionWithTypeArguments(node)) {
    const name = node.getChildAtIndex(0).getText();
    const args = node.getTypeArguments().map((each) => printType(source, each));
    const isMethodParameter = node
      .getFirstAncestorByKind(SyntaxKind.MethodDeclaration)
      ?.getTypeParameter(name);
    return isMethodParameter ? name : reference(source, name, args);
  }
  const selected = Node.isIndexedAccessTypeNode(node) && lookUp(source, node);
  if (selected) return selected;
  let text = "";
  let end = node.getStart();
  const whole = node.getSourceFile().getFullText();
  node.forEachChild((child) => {
    text += whole.slice(end, child.getStart()) + printType(source, child);
    end = child.getEnd();
  });
  text += whole.slice(end, node.getEnd());
  return Node.isPropertySignature(node)
    ? withoutNoise(text, node.hasQuestionToken())
    : text;
}

/** Drops a property's `readonly`, and the `undefined` that its `?` already implies. */
function withoutNoise(property: string, isOptional: boolean): string {
  const text = property.replace(/^readonly /, "");
  return isOptional ? text.replace(/\s*\| undefined(;?)$/, "$1") : text;
}

function reference(
  source: Source,
  name: string,
  args: readonly string[],
): string {
  const plain = PLAIN_TYPES[name] ?? SPEC_PARAMETERS[name];
  if (plain) return plain.replace("$1", args[0] ?? "");
  const fromSpec = Object.values(SPEC_PARAMETERS);
  const shown = source.declared.has(name)
    ? args.filter((each) => !fromSpec.includes(each))
    : args;
  return (
    publicName(source, name) + (shown.length > 0 ? `<${shown.join(", ")}>` : "")
  );
}

/** Works out `Kit["logger"]` and `(typeof LIST)[number]`. */
function lookUp(
  source: Source,
  node: IndexedAccessTypeNode,
): string | undefined {
  const object = printType(source, node.getObjectTypeNode());
  const list = /^\(typeof (\w+)\)$/.exec(object)?.[1];
  if (list)
    return source.declared
      .get(list)
      ?.getDescendantsOfKind(SyntaxKind.StringLiteral)
      .map((each) => each.getText())
      .join(" | ");
  if (object !== SPEC_PARAMETERS.Kit) return undefined;
  const member = source.declared
    .get(object)
    ?.asKindOrThrow(SyntaxKind.InterfaceDeclaration)
    .getPropertyOrThrow(node.getIndexTypeNode().getText().slice(1, -1));
  return member && printType(source, member.getTypeNodeOrThrow());
}
