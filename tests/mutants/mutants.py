"""Lists the mutants of a source file, and gives each a name that does not depend on its line number."""

import ast
import re
from collections import Counter, defaultdict
from itertools import takewhile
from typing import NamedTuple

from tests.mutants.operators import cosmic_ray_faults, structural_faults

# Tokens of unchanged code on each side of the change, in a mutant's name.
_CONTEXT = 5
_TOKEN = re.compile(r"\s*(?:\w+|[<>=!]=|\S)")
# What stands before the part of a line that parses alone: the indent, the `el` of `elif`, a case's pattern.
_LEAD_IN = re.compile(r"\s*(?:el(?=if )|case .*? (?=if ))?")
_NOT_MUTATED = re.compile(r"(@|import |from |assert |class |__\w+__ = |log(ger)?\.)")


class Mutant(NamedTuple):
    path: str
    # The function or the module-level name that it changes.
    scope: str
    change: str
    source: str

    @property
    def name(self):
        return f"{self.path} {self.scope}: {self.change}"


def mutants_of(path, source):
    # Unparsed, every statement is one line, whatever its formatting and comments were.
    text = ast.unparse(ast.parse(source))
    tree, lines, repeats = ast.parse(text), text.split("\n"), Counter()
    members = _enum_members(tree)
    for number, scope, is_table in _statements(tree):
        lead_in = _LEAD_IN.match(lines[number])[0]
        code = lines[number].removeprefix(lead_in)
        for mutated in _faulty_lines(code, is_table, members):
            change = _describe(code, mutated)
            repeats[scope, change] += 1
            if repeats[scope, change] > 1:
                change += f" #{repeats[scope, change]}"
            yield Mutant(
                path, scope, change, "\n".join([*lines[:number], lead_in + mutated, *lines[number + 1 :]])
            )


def _statements(node, scope=(), is_table=True):
    """Yield the line index and scope of each statement and guard, and whether it is outside any function."""
    for child in ast.iter_child_nodes(node):
        inner, is_function = scope, isinstance(child, ast.FunctionDef | ast.AsyncFunctionDef)
        match child:
            case ast.FunctionDef(name) | ast.AsyncFunctionDef(name) | ast.ClassDef(name):
                inner = (*scope, name)
            case ast.Assign([ast.Name(name)]) | ast.AnnAssign(ast.Name(name)) if is_table:
                inner = (*scope, name)
            case ast.Expr(ast.Constant()):
                continue
            case ast.match_case(guard=guard) if guard:
                yield guard.lineno - 1, ".".join(scope), is_table
        if isinstance(child, ast.stmt) and not isinstance(child, ast.Try | ast.Match):
            yield child.lineno - 1, ".".join(inner), is_table
        yield from _statements(child, inner, is_table and not is_function)


def _faulty_lines(code, is_table, members):
    if _NOT_MUTATED.match(code):
        return
    body = "\n    pass" if code.endswith(":") else ""
    code += body
    seen = {_meaning(code)}
    for mutated in (*cosmic_ray_faults(code), *structural_faults(code, is_table=is_table, members=members)):
        try:
            meaning = _meaning(mutated)
        except SyntaxError:
            continue
        if meaning not in seen:
            seen.add(meaning)
            yield ast.unparse(ast.parse(mutated)).removesuffix(body)


def _meaning(code):
    """Return the statement without the annotations that only a type checker reads."""
    tree = ast.parse(code)
    for node in ast.walk(tree):
        for field in ("annotation", "returns"):
            if (annotation := getattr(node, field, None)) and "Annotated" not in ast.unparse(annotation):
                setattr(node, field, ast.Constant(None))
    return ast.unparse(tree)


def _enum_members(tree):
    """Return the members that the file mentions of each enum, going by the spelling `Class.MEMBER`."""
    found = defaultdict(set)
    for node in ast.walk(tree):
        match node:
            case ast.Attribute(ast.Name(owner), member) if owner[0].isupper() and member.isupper():
                found[owner].add(member)
    return {owner: sorted(names) for owner, names in found.items()}


def _describe(before, after):
    """Return the change with a little of the code around it: `if low ‹<= → <› value:`."""
    old, new = _TOKEN.findall(before), _TOKEN.findall(after)
    start = len(_shared_start(old, new))
    tail = _shared_start(old[start:][::-1], new[start:][::-1])[::-1]
    removed, added = ("".join(tokens[start : len(tokens) - len(tail)]).strip() for tokens in (old, new))
    left, right = "".join(old[:start][-_CONTEXT:]).strip(), "".join(tail[:_CONTEXT]).strip()
    return f"{left} ‹{removed} → {added}› {right}".strip()


def _shared_start(one, other):
    return [x for x, _ in takewhile(lambda pair: pair[0] == pair[1], zip(one, other, strict=False))]
