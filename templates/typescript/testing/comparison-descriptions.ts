// The sentences with which the comparison page explains its rows.

import type { RuleName } from "./verify-rules.js";

export const SCORE_DESCRIPTIONS: Readonly<Record<"rules" | "speed", string>> = {
  rules:
    "The share of the rules that the handler follows. A required or safety rule counts 4 times, an implied rule twice and a suggested rule once.",
  speed:
    "The handler's speed as a percentage of the fastest handler's, averaged over the scenarios. A failed scenario counts as 0.",
};

export const RULE_DESCRIPTIONS: Readonly<Record<RuleName, string>> = {
  Attributes:
    "The handler writes both the bound attributes and those of the call.",
  EmptyAttributes:
    "An attribute is left out if its value is undefined, or if it has an empty key and a null value.",
  GroupEmpty: "A group with no attributes is left out.",
  GroupInline:
    "The attributes of a group with no name are written as if they were not in a group.",
  WithGroupEmpty:
    "A group opened by withGroup is left out if nothing is logged in it.",
  Resolver:
    "A value with a logValue method is written as that method's result.",
  SharedState:
    "Calling withAttrs or withGroup does not change the original handler.",
  ZeroPC: "A record with no source location is written without a source field.",
  ZeroTime: "A record with no time is written without a time field.",
  DefaultLevel: "By default, the lowest enabled level is info.",
  LevelMath:
    "The level option can be any number, including one between two named levels.",
  LevelVar:
    "When the level option is a LevelVar, changing it takes effect at once.",
  MessageKey: "The message is written under the key msg.",
  TimeKey: "The time is written under the key time.",
  SourceKey:
    "The file and line are written under the key source, and only with the addSource option.",
  NoEmptyName:
    "An attribute that has a value is written even if its key is empty.",
  NoNilValue: "An attribute whose value is null is written.",
  WithGroup:
    "Each withGroup call nests later attributes one level deeper, unless the name is empty.",
  GroupAttrMsgTop:
    "After withGroup and then withAttrs, the attributes of a call still go in the group.",
  NoReplAttr:
    "The replaceAttr option can rename, change and remove attributes.",
  NoReplAttrBasic:
    "The replaceAttr option also applies to built-in fields, such as time and msg.",
  ReplAttrGroup:
    "The replaceAttr option receives the names of the groups that contain the attribute.",
  GroupWithTop: "Attributes that are bound after withGroup go in the group.",
  LevelCase: "The level is written in capitals, such as INFO.",
  LevelWrong:
    "The level is written under its name in the spec, or rounded to a standard level if the format requires it.",
  StringAny: "An object keeps its structure, instead of becoming one string.",
  TimeMillis: "A time is written in ISO 8601 format, with milliseconds.",
  Duplicates:
    "No key appears twice in a line: the last value wins, and groups of the same name merge.",
  Throws:
    "A difficult value, such as a cycle or a getter that throws, neither makes the handler throw nor loses the line.",
  SecretLeak:
    "Values wrapped in secret(), keys listed in redact.keys and the unknown fields of an error stay hidden.",
  ForgedLine:
    "A line break in a message, key or value cannot start a new log line.",
  ChangesInput: "The handler does not modify the attributes that it is given.",
  BoundSnapshot:
    "A bound object is written as it was when it was bound, even if it changes later.",
  ContextAttrs: "The attributes in the context are written.",
};

export const SCENARIO_DESCRIPTIONS: Readonly<Record<string, string>> = {
  Disabled: "A call below the handler's level, which writes nothing.",
  Simple: "A message with no attributes.",
  SimpleSource: "A message with no attributes, with the addSource option.",
  Attributes: "Eight attributes, passed as Attr values.",
  KeyValues: "Eight attributes, passed as alternating keys and values.",
  Fields: "Eight attributes, passed as one object.",
  WithAttrsSimple: "Eight bound attributes, and none in the call.",
  WithAttrsAttributes: "Eight bound attributes, and eight more in the call.",
  WithGroupAttributes: "Eight attributes in a group opened by withGroup.",
  BigGroup: "64 attributes in nested groups.",
  Logging: "Six records of different shapes, logged in turn.",
  Context: "Eight attributes in the context, and none in the call.",
  Error: "One attribute whose value is an Error.",
};
