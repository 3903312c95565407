"""The faults to inject. Each operator takes one statement as text, and yields faulty versions of it."""

import ast
import re
from copy import deepcopy

from cosmic_ray.mutating import mutate_code
from cosmic_ray.operators.provider import OperatorProvider

# Cosmic Ray can turn each operator into every other. Most of those only raise TypeError, so these are chosen.
_COMPARISONS = "Eq_NotEq NotEq_Eq Is_IsNot IsNot_Is Lt_LtE LtE_Lt Gt_GtE GtE_Gt Lt_Gt Gt_Lt LtE_GtE GtE_LtE"
_ARITHMETIC = "Add_Sub Sub_Add Mul_Div Div_Mul FloorDiv_Mul Mod_FloorDiv BitOr_BitAnd BitAnd_BitOr"
_COSMIC_RAY = [
    OperatorProvider()[name]()
    for name in (
        *(f"ReplaceComparisonOperator_{pair}" for pair in _COMPARISONS.split()),
        *(f"ReplaceBinaryOperator_{pair}" for pair in _ARITHMETIC.split()),
        "ReplaceUnaryOperator_Delete_Not",
        "ReplaceUnaryOperator_Delete_USub",
        "ReplaceTrueWithFalse",
        "ReplaceFalseWithTrue",
        "ReplaceBreakWithContinue",
        "ReplaceContinueWithBreak",
        "NumberReplacer",
        "AddNot",
    )
]
_OPPOSITES = {"min": "max", "max": "min", "any": "all", "all": "any", "add": "subtract", "subtract": "add"}
_SQL = re.compile(r"\b(SELECT|UPDATE|DELETE|WHERE|SET|AND|OR|NULL)\b")
_SQL_FAULTS = [
    (r"\bAND\b", "OR"),
    (r"\bOR\b(?! (IGNORE|REPLACE))", "AND"),
    (r"\bNOT ", ""),
    (r"\bIS NULL\b", "IS NOT NULL"),
    (r"<(?![=>])", "<="),
    (r"(?<![<-])>(?!=)", ">="),
    (r"<=", "<"),
    (r">=", ">"),
    # `AND` binds tighter than `OR`: the condition that follows, or its group, no longer counts.
    (r"\bWHERE\b", "WHERE 1 OR"),
    (r"\bWHERE\b", "WHERE 0 AND"),
    (r"\bOR\b(?! (IGNORE|REPLACE))", "OR 0 AND"),
    (r"\bAND [\w.]+ (=|!=|<=?|>=?|IS NOT|IS) (\?|:?[\w.]+|'[^']*')(?=\s+(AND|OR|ORDER)\b|\s*$|\))", "AND 1"),
    # A column keeps its value.
    (r"(SET |, )(\w+) = (NULL|\?|:?\w+|'[^']*')(?=,|\s+WHERE\b|\s*$)", r"\1\2 = \2"),
]


def cosmic_ray_faults(code):
    """Change a comparison, a sign, a number or a truth value, or negate a condition."""
    for operator in _COSMIC_RAY:
        occurrence = 0
        while (mutated := mutate_code(code, operator, occurrence)) is not None:
            # Cosmic Ray takes the `*` before keyword-only parameters for a multiplication.
            if mutated.count("/,") == code.count("/,"):
                yield mutated
            occurrence += 1


def structural_faults(code, *, is_table, members):
    """Make the changes that Cosmic Ray lacks.

    `is_table` says that the statement is outside any function. `members` lists each enum's members.
    """
    tree = ast.parse(code)
    for node in ast.walk(tree):
        for field, value in ast.iter_fields(node):
            for child in value if isinstance(value, list) else [value]:
                if not isinstance(child, ast.AST):
                    continue
                is_listing = isinstance(node, ast.Compare | ast.For) or isinstance(child, ast.Set)
                may_shrink = (is_table or is_listing) and field not in ("slice", "target", "targets")
                for fault in (*_replacements(child, members), *(_shrunk(child) if may_shrink else ())):
                    # The memo makes the copy take `fault` wherever it meets `child`.
                    yield ast.unparse(deepcopy(tree, {id(child): fault}))


def _replacements(node, members):
    match node:
        case ast.BoolOp(op, values):
            yield from (ast.BoolOp(op, rest) if rest[1:] else rest[0] for rest in _without_one(values))
        case ast.Compare(left, [ast.In() | ast.NotIn() as op], right):
            yield ast.Compare(left, [ast.NotIn() if isinstance(op, ast.In) else ast.In()], right)
        case ast.Call(ast.Name(name), args, keywords) if name in _OPPOSITES:
            yield ast.Call(ast.Name(_OPPOSITES[name]), args, keywords)
        case ast.Attribute(ast.Name(enum) as owner, member) if member in members.get(enum, ()):
            yield ast.Attribute(owner, members[enum][members[enum].index(member) - 1])
        case ast.Expr(ast.Call() | ast.Await() | ast.Yield()) | ast.AugAssign() | ast.Raise():
            yield ast.Pass()
        case ast.Assign([ast.Subscript()]):
            yield ast.Pass()
        case ast.Constant(str(text)) if _SQL.search(text):
            for pattern, replacement in _SQL_FAULTS:
                for found in re.finditer(pattern, text):
                    yield ast.Constant(
                        text[: found.start()] + found.expand(replacement) + text[found.end() :]
                    )


def _shrunk(node):
    """Yield a literal collection without each of its elements in turn."""
    match node:
        case ast.Tuple(elements) | ast.List(elements) | ast.Set(elements):
            yield from (type(node)(rest) for rest in _without_one(elements))
        case ast.Dict(keys, values):
            yield from map(ast.Dict, _without_one(keys), _without_one(values))


def _without_one(items):
    return (items[:index] + items[index + 1 :] for index in range(len(items)))
