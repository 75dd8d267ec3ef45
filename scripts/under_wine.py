"""Run the Windows build of Python on Linux, under Wine.

    python -m scripts.under_wine tests [PYTEST OPTIONS AND FILES]
    python -m scripts.under_wine zip

`zip` builds the ship's zip and uses it as a crew would. Both exit 77 where Wine or micromamba cannot be had.
On Debian they need the packages wine, wine64 and binutils-mingw-w64-x86-64. Windows' Python and its disk are
kept under ~/.cache/ropeinspect.
"""

import hashlib
import os
import platform
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from scripts.build_zip import ROOT, Builder, give_up, run

# One for each checkout, and outside it: Wine's disk has a link to /, which tools that search would follow.
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
KEPT = CACHE / "ropeinspect" / f"windows-{hashlib.sha256(bytes(ROOT)).hexdigest()[:8]}"
PREFIX, PYTHON = KEPT / "prefix", KEPT / "python"
AS, LD = "x86_64-w64-mingw32-as", "x86_64-w64-mingw32-ld"


def as_windows_path(path: Path) -> str:
    return "Z:" + str(path).replace("/", "\\")


def wine(*command: object, folder: Path = ROOT, **settings: str) -> int:
    """Through a pipe, since Python under Wine cannot start with its output sent straight to a file."""
    inherited = {name: value for name, value in os.environ.items() if "DISPLAY" not in name}
    own = {
        "WINEPREFIX": str(PREFIX),
        "WINEDEBUG": "-all",
        # Wine's C runtime lacks crealf, which numpy calls. The rest would open dialogs or write menus.
        "WINEDLLOVERRIDES": "ucrtbase=n,b;winedbg.exe,winemenubuilder.exe,mscoree,mshtml=d",
        "HOME": str(KEPT / "home"),  # Wine links Documents to it
        "LC_ALL": "C.UTF-8",
    }
    with subprocess.Popen(
        [str(each) for each in command],
        cwd=folder,
        env=inherited | own | settings,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    ) as process:
        while said := process.stdout.read1():
            sys.stdout.buffer.write(said)
            sys.stdout.flush()
    return process.returncode


def set_up() -> None:
    """Afresh whenever the dependencies or these scripts change."""
    sources = (ROOT / "pyproject.toml", ROOT / "scripts" / "build_zip.py", Path(__file__))
    ready = KEPT / "ready"
    if ready.exists() and all(each.stat().st_mtime < ready.stat().st_mtime for each in sources):
        return
    print(f"Setting up Python for Windows in {KEPT}.", flush=True)
    shutil.rmtree(KEPT, ignore_errors=True)
    (KEPT / "home").mkdir(parents=True)
    with tempfile.TemporaryDirectory() as folder:
        builder = Builder(Path(folder))
        builder.copy_python(PYTHON)
        builder.install(PYTHON / "Lib" / "site-packages", "-r", sources[0], "--all-extras")
        if wine("wine", "wineboot", "--init") or wine("wine", "winecfg", "-v", "win10"):
            give_up("Wine is installed, but does not start on this machine.")
        wine("wineserver", "--wait")
        add_what_windows_has(builder)
    ready.touch()


def add_what_windows_has(builder: Builder) -> None:
    """These go into Wine's own system folder, so the zip is tried just as it is shipped."""
    system = PREFIX / "drive_c" / "windows" / "system32"
    (system / "ucrtbase.dll").unlink()
    shutil.copyfile(builder.conda / "ucrtbase.dll", system / "ucrtbase.dll")
    if not (system / "bcryptprimitives.dll").exists():  # pydantic-core takes its random numbers from it
        exports, empty = builder.scratch / "exports.def", builder.scratch / "empty.o"
        exports.write_text(
            "LIBRARY bcryptprimitives.dll\nEXPORTS\nProcessPrng = advapi32.SystemFunction036\n"
        )
        run(AS, "-o", empty, os.devnull)
        run(LD, "--shared", "-e", "0", "-o", system / "bcryptprimitives.dll", empty, exports)


def run_tests(arguments: list[str], **settings: str) -> int:
    return wine(
        *("wine", PYTHON / "python.exe", "-m", "pytest", "-q", "-p", "no:cacheprovider", *arguments),
        PYTHONPATH=as_windows_path(ROOT),
        PYTHONPYCACHEPREFIX="C:\\pycache",  # or Linux's compiled tests would be taken for these
        **settings,
    )


def try_zip() -> int:
    built = KEPT / "ropeinspect.zip"
    if failed := subprocess.run([sys.executable, ROOT / "scripts" / "build_zip.py", "-o", built]).returncode:
        return failed
    return run_tests(["tests/test_zip.py"], ROPEINSPECT_TEST_ZIP=as_windows_path(built))


def main() -> int:
    job, *arguments = sys.argv[1:] or [""]
    if job not in ("tests", "zip"):
        raise SystemExit(__doc__)
    if (sys.platform, platform.machine()) != ("linux", "x86_64"):
        give_up("Wine is used only on x86-64 Linux. On Windows itself, run: python -m pytest")
    if missing := [name for name in ("wine", "wineserver", AS, LD, "micromamba") if not shutil.which(name)]:
        give_up(f"Not on the PATH: {', '.join(missing)}. CONTRIBUTING.md says what to install.")
    set_up()
    try:
        return run_tests(arguments) if job == "tests" else try_zip()
    finally:
        wine("wineserver", "--kill")  # only this prefix's


if __name__ == "__main__":
    raise SystemExit(main())
