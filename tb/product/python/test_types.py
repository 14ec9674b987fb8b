import ast
import re
import subprocess
import sys
from pathlib import Path

from uwram import _native

# What stubtest says of any nanobind module, whose classes and functions have types of their own.
OF_NANOBIND = re.compile(
    r"is a disjoint base|metaclass differs|is not a function|__init__ .* does not have \*args"
)


def run(module, *arguments):
    command = [sys.executable, "-m", module, *arguments]
    return subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)


def test_the_types_serve_a_strict_user():
    checked = run("mypy", "--strict", Path(__file__).with_name("typed_use.py"))
    assert checked.returncode == 0, checked.stdout


def test_the_stub_has_the_modules_names(tmp_path):
    # The stub does not use NumPy, which would take most of the time.
    settings = tmp_path / "mypy.ini"
    settings.write_text("[mypy]\n[mypy-numpy.*]\nfollow_imports=skip\nfollow_imports_for_stubs=1\n")
    checked = run("mypy.stubtest", "--concise", "--mypy-config-file", settings, "uwram._native")
    assert [line for line in checked.stdout.splitlines() if not OF_NANOBIND.search(line)] == []


def test_the_stub_has_the_modules_parameters():
    """stubtest cannot read nanobind's signatures, but each docstring begins with one."""

    def parameters(function):
        names = [ast.unparse(arg.annotation) for arg in function.args.posonlyargs if arg.annotation]
        return [re.sub(r"uwram\._native\.|collections\.abc\.", "", name) for name in names]

    stub = ast.parse(Path(_native.__file__).with_name("_native.pyi").read_text())
    scopes = [(_native, stub)]
    scopes += [(getattr(_native, c.name), c) for c in stub.body if isinstance(c, ast.ClassDef)]
    compared = 0
    for scope, node in scopes:
        for function in node.body:
            if isinstance(function, ast.FunctionDef) and not function.decorator_list:
                real = ast.parse(f"def {getattr(scope, function.name).__doc__}: ...").body[0]
                assert parameters(function) == parameters(real), function.name
                compared += 1
    assert compared > 20
