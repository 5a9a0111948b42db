"""`python -m geoleash` runs the `geoleash` program, for when pip's folder is not on the PATH."""

import importlib.metadata
import os
import signal
import sys
from pathlib import Path

_EXIT_ERROR = 2  # as the program's; 1 is its answer "no"


def _find_program() -> Path | None:
    """The one that came with this package, whatever else is on the PATH."""
    try:
        files = importlib.metadata.files("geoleash") or []
    except importlib.metadata.PackageNotFoundError:
        return None
    places = [Path(file.locate()) for file in files if file.name == "geoleash"]
    # After `pip install --target` the record of files is wrong.
    places.append(Path(__file__).parent.parent / "bin" / "geoleash")
    return next((place for place in places if place.is_file()), None)


def _main() -> None:
    program = _find_program()
    if program is None:
        print(
            "geoleash: this package was installed without its command, which needs a POSIX system"
            " (on Windows, WSL); `import geoleash` works without it",
            file=sys.stderr,
        )
        sys.exit(_EXIT_ERROR)
    # Python ignores these, and the program would inherit that.
    for number in signal.SIGPIPE, signal.SIGXFSZ:
        signal.signal(number, signal.SIG_DFL)
    os.execv(program, ["geoleash", *sys.argv[1:]])


if __name__ == "__main__":
    _main()
