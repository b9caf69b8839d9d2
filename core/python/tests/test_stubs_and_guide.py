"""What describes the module agrees with it."""

from __future__ import annotations

import ast
import doctest
import re
import runpy
from pathlib import Path

import pytest
import sdbm

ROOT = Path(__file__).resolve().parents[3]


def test_the_stubs_name_the_arguments_as_the_module_does() -> None:
    """mypy's stubtest cannot, because pybind11 has signatures only as text."""
    stub = ast.parse(Path(sdbm.__file__).with_name("_core.pyi").read_text())
    public = {name for name in sdbm.__all__
              if getattr(sdbm._core, name, None) is getattr(sdbm, name)}
    methods = [(vars(getattr(sdbm, owner.name))[method.name], method)
               for owner in stub.body if isinstance(owner, ast.ClassDef) and owner.name in public
               for method in owner.body if isinstance(method, ast.FunctionDef)
               if method.name == "__init__" or not method.name.startswith("__")]
    assert len(methods) > 30
    for real, method in methods:
        if isinstance(real, property):
            continue
        declared = method.args.args + method.args.kwonlyargs
        defaults = len(method.args.defaults) + len(method.args.kw_defaults)
        signatures = re.findall(rf"{method.name}\((\w+: .*)?\) ->", real.__func__.__doc__)
        assert signatures, method.name
        for signature in signatures:
            assert re.findall(r"(?:^|, )(\w+): ", signature) == [each.arg for each in declared]
            assert signature.count(" = ") == defaults, method.name


@pytest.mark.parametrize("name, output", [
    ("tiling_legality", r"i\] } cannot be tiled\n.*t \+ i\] } can be tiled\n"),
    ("tile_footprint", "dim 0: at most 65 cells\ndim 1: at most 18 cells\n"),
    ("kernel_cost", "2080000000000000 operations on 64000000002080 cells\n"),
    ("layout_bijection", "is a bijection\n.*is no bijection\n")])
def test_the_example_programs(name: str, output: str, capsys: pytest.CaptureFixture[str]) -> None:
    runpy.run_path(str(ROOT / f"core/examples/{name}.py"), run_name="__main__")
    assert re.search(output, capsys.readouterr().out)


def test_the_examples_of_the_guide_run() -> None:
    guide = (ROOT / "docs/bindings.md").read_text()
    session = "".join(re.findall(r"```pycon\n(.*?)```", guide, re.DOTALL))
    test = doctest.DocTestParser().get_doctest(session, {}, "bindings.md", None, None)
    failed, attempted = doctest.DocTestRunner().run(test)
    assert failed == 0 and attempted > 10
    assert f"```c\n{(ROOT / 'core/c/example.c').read_text()}```" in guide
