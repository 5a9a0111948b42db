#!/usr/bin/env python3
"""Fails on an include or a call that points the wrong way, and on a guard or type defined twice."""

import os
import re
import sys
from collections.abc import Iterator
from pathlib import Path

# A file may include geoleash.h, and from its own folder or an earlier one of the same row; and
# outside src, the rules. So the front ends and their rules see no more of the library than its
# users do. "." is the root's own files.
LAYERS = [
    (
        "src",
        "base geometry mesh islands geodesic metric frechet partition shape pair "
        "channel lens network image api",
    ),
    ("rules", "."),
    ("cli", "base crs input output job plot run commands usage ."),
    ("cli", "base gdal"),
    ("python/extension", "."),
    ("web/bridge", "."),
]
PUBLIC = Path("include/geoleash.h")

INCLUDE = re.compile(r'\s*#\s*include\s*(["<])(.+?)[">]')
GUARD = re.compile(r"^#ifndef (\w+)\n#define \1$", re.MULTILINE)
TYPE = re.compile(r"\b(?:struct|union|enum)\s+(lsh_\w+)\s*\{|^\} (lsh_\w+);", re.MULTILINE)
COMMENT_OR_STRING = re.compile(r'/\*.*?\*/|"(?:\\.|[^"\\\n])*"', re.DOTALL)


def sources(*roots: str) -> list[Path]:
    return sorted(file for root in roots for file in Path(root).rglob("*.[ch]"))


def folder_of(file: Path, root: str) -> str:
    parts = file.relative_to(root).parts
    return parts[0] if len(parts) > 1 else "."


def includes(file: Path, root: str) -> Iterator[tuple[int, Path]]:
    """The line and the file of each include, found as a compiler would, but for the system's."""
    for number, line in enumerate(file.read_text("utf-8").splitlines(), 1):
        if match := INCLUDE.match(line):
            own = [file.parent] if match[1] == '"' else []
            places = [*own, Path(root), PUBLIC.parent, Path("src"), Path()]
            found = [place / match[2] for place in places if (place / match[2]).is_file()]
            if found:
                yield number, Path(os.path.normpath(found[0]))


def wrong_includes(root: str) -> Iterator[str]:
    rows = [folders.split() for name, folders in LAYERS if name == root]
    for file in sources(root):
        folder = folder_of(file, root)
        allowed = {low for row in rows if folder in row for low in row[: row.index(folder) + 1]}
        if not allowed:
            yield f"{file}: its folder is not in the table of scripts/check_layers.py"
            continue
        for number, header in includes(file, root):
            below = header.is_relative_to(root) and folder_of(header, root) in allowed
            shared = header == PUBLIC or (root != "src" and header.is_relative_to("rules"))
            if not shared and not below:
                yield f"{file}:{number}: includes {header}, which is not in a layer below it"


def code_of(file: Path) -> str:
    """Without comments and strings, but with their line breaks."""
    return COMMENT_OR_STRING.sub(lambda gone: "\n" * gone[0].count("\n"), file.read_text("utf-8"))


def public_calls() -> Iterator[str]:
    """The library names a public function only to define it, which begins an unindented line."""
    header = re.sub(r"static inline.*", "", code_of(PUBLIC))
    public = set(re.findall(r"\b(leash_\w+)\(", header))
    for file in sources("src"):
        for number, line in enumerate(code_of(file).splitlines(), 1):
            defined = re.match(r"(?:\w[\w *]*?)?\bleash_\w+\(", line)
            for name in re.findall(r"\bleash_\w+", line[defined.end() if defined else 0 :]):
                if name in public:
                    yield f"{file}:{number}: uses {name}, which is for the library's callers"


def defined_twice() -> Iterator[str]:
    first: dict[str, Path] = {}
    for file in sources("include", *dict(LAYERS), "tests", "bench", "fuzz"):
        if file.is_relative_to("tests/release"):  # it keeps copies of geoleash.h
            continue
        text = file.read_text("utf-8")
        names = GUARD.findall(text)[:1] + [tag or alias for tag, alias in TYPE.findall(text)]
        for name in dict.fromkeys(names):
            if first.setdefault(name, file) != file:
                yield f"{file}: {name} is also defined in {first[name]}"


def main() -> None:
    os.chdir(Path(__file__).resolve().parents[1])
    faults = [fault for root in dict(LAYERS) for fault in wrong_includes(root)]
    sys.exit("\n".join([*faults, *public_calls(), *defined_twice()]) or None)


if __name__ == "__main__":
    main()
