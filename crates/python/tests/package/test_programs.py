import importlib.util
import re
import sys
from pathlib import Path

import pytest
from conftest import ROOT, command_line, run

INSTALLED = Path(sys.executable).parent


def test_the_wheel_installs_the_programs():
    expected = command_line("segment", "sample.png").stdout
    assert run(INSTALLED / "tajzia", "segment", "sample.png").stdout == expected
    assert run(sys.executable, "-m", "tajzia", "segment", "sample.png").stdout == expected
    assert "absent.png" in run(INSTALLED / "tajzia", "segment", "absent.png", status=1).stderr
    assert "compare" in run(INSTALLED / "tajzia-eval", "--help").stdout
    run(INSTALLED / "tajzia-eval", "--no-such-flag", status=2)


@pytest.mark.skipif(importlib.util.find_spec("torch") is not None, reason="PyTorch is installed")
def test_the_trainer_names_the_extra_that_it_needs():
    assert "tajzia[train]" in run(INSTALLED / "tajzia-train", status=1).stderr


def test_the_stubs_are_true_of_the_module():
    run(sys.executable, "-m", "mypy.stubtest", "tajzia._native")


def test_the_examples_of_the_manual_run():
    manual = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    examples = re.findall(r"^```python\n(.*?)^```$", manual, re.DOTALL | re.MULTILINE)
    assert len(examples) >= 3
    for example in examples:
        run(sys.executable, "-c", example)
