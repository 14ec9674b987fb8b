"""Finds every place in a source file where a fault can be switched on at run time."""

import hashlib
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pyslang.syntax import SyntaxNode

SWAPS = {
    "&&": "||", "||": "&&", "&": "|", "|": "&", "^": "|", "+": "-", "-": "+", "*": "+",
    "<<": ">>", ">>": "<<", "==": "!=", "!=": "==", "<": "<=", "<=": "<", ">": ">=", ">=": ">",
}  # fmt: skip
FLIPS = {"'0": "'1", "'1": "'0", "1'b0": "1'b1", "1'b1": "1'b0"}

# Syntax whose expressions must, or may have to, be known at elaboration.
FIXED_KINDS = {
    "DataDeclaration",
    "ElabSystemTask",
    "ElementSelect",
    "ForVariableDeclaration",
    "ParameterDeclaration",
    "ParameterDeclarationStatement",
    "ParameterValueAssignment",
    "TypedefDeclaration",
    "VariableDimension",
}
# Of these kinds, only the named parts are evaluated at run time.
RUN_TIME_PARTS = {
    "CastExpression": ["right"],
    "ForLoopStatement": ["statement"],
    "IfGenerate": ["block", "elseClause"],
    "LoopGenerate": ["block"],
    "MultipleConcatenationExpression": ["concatenation"],
    "StandardCaseItem": ["clause"],
}
# The innermost of these around a site is part of its key.
CONTEXT_KINDS = {
    "ConditionalStatement",
    "ContinuousAssign",
    "ExpressionStatement",
    "NamedPortConnection",
    "ReturnStatement",
}


@dataclass(frozen=True)
class Site:
    """One fault: the bytes from `start` to `end` give way to `replacement`; None drops them."""

    key: str
    path: Path
    line: int
    start: int
    end: int
    kind: str
    original: str
    replacement: str | None


def span(node: Any) -> tuple[int, int]:
    return node.sourceRange.start.offset, node.sourceRange.end.offset


def one_line(text: str) -> str:
    return " ".join(text.split())


class Finder:
    """`built` holds the offsets of the generate blocks that the models contain."""

    def __init__(self, path: Path, built: set[int]) -> None:
        self.path = path
        self.source = path.read_bytes()
        self.built = built
        self.repeats: Counter[str] = Counter()

    def text(self, node: Any) -> str:
        start, end = span(node)
        return self.source[start:end].decode()

    def sites(self, node: Any, context: str = "") -> Iterator[Site]:
        kind = node.kind.name
        if kind in FIXED_KINDS:
            return
        # By the RTL's convention, these are the functions that compute parameters.
        if kind == "FunctionDeclaration" and self.text(node.prototype.returnType) == "int unsigned":
            return
        if kind in CONTEXT_KINDS:
            context = self.text(node.predicate if kind == "ConditionalStatement" else node)
            if context.startswith("assign unused") or "'x" in context:
                return
        for target, fault, replacement in self.faults(node):
            yield self.site(target, fault, replacement, context)
        parts = [getattr(node, name) for name in RUN_TIME_PARTS.get(kind, [])] or node
        # A block that is left out is still searched, so that a site has one key in every model.
        is_built = kind != "GenerateBlock" or span(node)[0] in self.built
        for part in parts:
            if isinstance(part, SyntaxNode):
                yield from (site for site in self.sites(part, context) if is_built)

    def faults(self, node: Any) -> Iterator[tuple[Any, str, str | None]]:
        kind, shape = node.kind.name, type(node).__name__
        if shape == "BinaryExpressionSyntax" and "Assignment" not in kind:
            left, right = self.text(node.left), self.text(node.right)
            operator = node.operatorToken.rawText
            if operator in SWAPS:
                yield node, "operator", f"({left}) {SWAPS[operator]} ({right})"
            if operator in ("&&", "||"):
                yield node, "operand", left
                yield node, "operand", right
        elif kind in ("UnaryLogicalNotExpression", "UnaryBitwiseNotExpression"):
            yield node, "operator", self.text(node.operand)
        elif kind == "InsideExpression":
            members = [self.text(m) for m in node.ranges.valueRanges if isinstance(m, SyntaxNode)]
            for dropped in members:
                rest = ", ".join(member for member in members if member != dropped)
                yield node, "operand", f"{self.text(node.expr)} inside {{{rest}}}"
        elif kind in ("ConditionalStatement", "ConditionalExpression"):
            yield node.predicate, "condition", "1'b0"
            yield node.predicate, "condition", "1'b1"
        elif kind in ("IntegerVectorExpression", "UnbasedUnsizedLiteralExpression"):
            if self.text(node) in FLIPS:
                yield node, "constant", FLIPS[self.text(node)]
        elif kind == "ExpressionStatement":
            # Without a plain blocking assignment, logic would become a latch.
            effect = node.expr.kind.name
            if effect.endswith("AssignmentExpression") and effect != "AssignmentExpression":
                yield node, "assignment", None

    def site(self, node: Any, kind: str, replacement: str | None, context: str) -> Site:
        """The key leaves out position and layout, so only an edit of the statement moves it."""
        start, end = span(node)
        original = self.text(node)
        identity = "".join(f"{self.path.name}|{context}|{original}|{replacement}".split())
        self.repeats[identity] += 1
        key = hashlib.sha256(f"{identity}|{self.repeats[identity]}".encode()).hexdigest()[:8]
        line = self.source.count(b"\n", 0, start) + 1
        return Site(key, self.path, line, start, end, kind, original, replacement)
