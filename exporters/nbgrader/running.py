"""Running a student's notebook for the values of its answers. The kernel is told nothing but their names."""

import inspect
import json
import os
import re
import shutil
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat.v4 import new_output
from nbgrader.preprocessors import Execute

from ...grader import python_values
from ..notebook import is_check

_MOST_STARTS = 4
_MOST_OUTPUT = 10_000_000
_LOOKING = """(lambda python, own: (
    python.exec({source!r}, own),
    __import__("json").dumps(own["texts_of"](python.globals(), {names!r})).encode().hex(),
)[1])(__import__("builtins"), {{}})"""


class _Stopped(Exception):
    """The kernel has died, or will not answer."""


def fail(cell: Any, why: str) -> None:
    """nbgrader gives full marks to a test cell with no error, even one that never ran."""
    cell.outputs.append(new_output("error", ename="NotFinished", evalue=why, traceback=[why]))


def _copy_back(scratch: Path, folder: Path) -> None:
    for path in scratch.rglob("*"):
        kept = folder / path.relative_to(scratch)
        if path.is_file() and not path.is_symlink() and not kept.exists() and "__pycache__" not in path.parts:
            kept.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, kept)


class Runner(Execute):
    """nbgrader's Execute, with its settings. A cell that stops the kernel is left out, and the rest are run again.

    `texts` holds each answer's last value that was not blank, and `remarks` says which cells did not finish.
    """

    def __init__(self, names: Sequence[str], **options: Any) -> None:
        super().__init__(**options)
        self.looking = _LOOKING.format(source=inspect.getsource(python_values), names=list(names))
        self.texts: dict[str, str] = {}
        self.remarks: dict[int, str] = {}
        self.shutdown_kernel = "immediate"
        self.scratch, self.reached, self.room, self.is_leaving = "", 0, 0, False

    def setup_kernel(self, **options: Any) -> Any:
        """It starts in a copy of its folder, since the folder itself is inside the course."""
        own = {name: value for name, value in os.environ.items() if name not in ("PWD", "OLDPWD")}
        return super().setup_kernel(**options | {"cwd": self.scratch, "env": own})

    def output(self, outs: Any, msg: Any, display_id: Any, cell_index: int) -> Any:
        """An endless loop may print. What decides a test's mark is kept until there is far too much of it."""
        self.room -= len(str(msg["content"]))
        is_telling = msg["msg_type"] in ("error", "execute_result") or msg["content"].get("name") == "stderr"
        is_kept = self.room > 0 or (is_telling and all(out.get("name") != "stderr" for out in outs))
        return super().output(outs, msg, display_id, cell_index) if is_kept else None

    def on_cell_executed(self, **found: Any) -> None:  # pyright: ignore[reportIncompatibleVariableOverride]
        super().on_cell_executed(**found)
        reply = found["execute_reply"]["content"]
        self.is_leaving = any(payload.get("source") == "ask_exit" for payload in reply.get("payload", ()))
        if reply.get("ename") == "CellTimeoutError":
            self.remarks[self.reached] = f"Cell {self.reached + 1} was stopped after {self.timeout} s."

    def _look(self) -> None:
        kernel: Any = self.kc
        reply = self.wait_for_reply(kernel.execute("", silent=True, user_expressions={"texts": self.looking}))
        if reply is None:
            raise _Stopped
        try:
            shown = reply["content"]["user_expressions"]["texts"]["data"]["text/plain"]
            texts = json.loads(bytes.fromhex(re.sub(r"\W", "", shown)))
            found = {
                name: text[: python_values.MOST_CHARACTERS].encode(errors="replace") for name, text in texts.items()
            }
        except (ValueError, LookupError, TypeError, AttributeError):
            return  # The student's code has broken Python itself. What can be read from the source still counts.
        self.texts |= {name: text.decode() for name, text in found.items() if text}

    def preprocess_cell(self, cell: Any, resources: Any, index: int) -> Any:
        if cell.cell_type != "code" or not cell.source.strip() or is_check(cell) or index in self.remarks:
            return cell, resources
        self.reached, self.room, self.is_leaving = index, _MOST_OUTPUT, False
        done = super().preprocess_cell(cell, resources, index)
        if self.is_leaving:
            raise _Stopped
        self._look()
        return done

    def _run(self, nb: Any, resources: Any) -> None:
        for _ in range(_MOST_STARTS):
            try:
                super().preprocess(nb, resources)
                return
            except (_Stopped, DeadKernelError, CellTimeoutError):
                self.remarks[self.reached] = f"Cell {self.reached + 1} stopped the kernel, and was left out."
                fail(nb.cells[self.reached], "This cell stopped the kernel.")
        self.remarks[len(nb.cells)] = f"The cells after cell {self.reached + 1} were not run."
        for cell in nb.cells[self.reached + 1 :]:
            if cell.cell_type == "code":
                fail(cell, "This cell was not run, since the kernel kept stopping.")

    def preprocess(self, nb: Any, resources: Any = None, km: Any = None) -> Any:
        folder = Path(resources["metadata"]["path"])
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as self.scratch:
            shutil.copytree(folder, self.scratch, dirs_exist_ok=True)
            self._run(nb, resources)
            _copy_back(Path(self.scratch), folder)
        return nb, resources
