"""Build the zip for a Windows computer that has no Python and no network.

    python scripts/build_zip.py

It runs on Linux, macOS or Windows, and needs micromamba and a network. Python comes from conda-forge, and the
libraries are their makers' own wheels.
"""

import argparse
import io
import json
import os
import re
import runpy
import shutil
import subprocess
import sys
import tempfile
import zipfile
from email import message_from_bytes
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PYTHON = "3.11"
CANNOT_RUN = 77
"""The exit code when a tool cannot be had here, which is no fault of the product."""

# Nothing aboard installs packages or draws windows, and Windows 10 has its own C runtime.
UNUSED_PACKAGES = {"ca-certificates", "packaging", "pip", "setuptools", "tk", "tzdata", "ucrt", "vc", "wheel"}
UNUSED_FILES = re.compile(
    r"(Lib/(test|idlelib|tkinter|turtledemo|ensurepip|venv|lib2to3|distutils)|Tools|Scripts|etc|include|libs)/"
    r"|DLLs/(_test|_ctypes_test|_tkinter|xxlimited)|.*\.(pdb|pyc)$"
)
LICENCE_FILE = re.compile("licen[cs]e|copying|notice", re.IGNORECASE)
# SQLite is in the public domain, so it has no licence to pass on.
NEEDS_NO_TEXT = {"libsqlite"}


def run(*command: object) -> None:
    subprocess.run([str(each) for each in command], check=True)


def give_up(reason: str) -> None:
    print(reason, file=sys.stderr)
    raise SystemExit(CANNOT_RUN)


def from_conda_forge(folder: Path, *wanted: str) -> None:
    if not shutil.which("micromamba"):
        give_up("micromamba is needed to fetch Python for Windows, and is not on the PATH.")
    options = ("--yes", "--quiet", "--override-channels", "--channel", "conda-forge")
    try:
        run("micromamba", "create", *options, "--prefix", folder, *wanted)
    except subprocess.CalledProcessError:
        give_up("micromamba could not fetch Python from conda-forge. Check the network.")


class Builder:
    """Works in a scratch folder, with this machine's build of the same Python to compile the modules.

    uv installs the wheels, since pip would choose dependencies for this machine and not for Windows.
    """

    def __init__(self, scratch: Path) -> None:
        self.scratch = scratch
        self.conda = scratch / "conda"
        tools = scratch / "tools"
        from_conda_forge(tools, f"python={PYTHON}", "uv")
        from_conda_forge(self.conda, "--platform", "win-64", f"python={PYTHON}")
        places = os.pathsep.join(str(tools / each) for each in ("bin", ".", "Library/bin", "Scripts"))
        self.python, self.uv = (shutil.which(name, path=places) for name in ("python", "uv"))
        records = (json.loads(each.read_bytes()) for each in sorted(self.conda.glob("conda-meta/*.json")))
        self.packages = [each for each in records if each["name"] not in UNUSED_PACKAGES]

    def copy_python(self, target: Path) -> None:
        for name in (name.replace("\\", "/") for package in self.packages for name in package["files"]):
            placed = target / name
            if name.startswith("Library/"):
                if not name.endswith(".dll") or (self.conda / placed.name).exists():
                    continue
                placed = (
                    target / "DLLs" / placed.name
                )  # beside the modules that load it, so no PATH is needed
            if not UNUSED_FILES.match(name):
                placed.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(self.conda / name, placed)

    def install(self, target: Path, *wanted: object) -> None:
        windows = ("--python-platform", "x86_64-pc-windows-msvc", "--only-binary", ":all:")
        options = ("--quiet", "--python", self.python, "--link-mode", "copy", "--target", target)
        run(self.uv, "pip", "install", *windows, *options, *wanted)
        for folder in ("bin", "Scripts"):  # these name this machine's Python
            shutil.rmtree(target / folder, ignore_errors=True)
        for scrap in (*target.glob("*.dist-info/direct_url.json"), *target.glob(".lock")):
            scrap.unlink()

    def wheel(self) -> Path:
        run(
            self.uv,
            "build",
            "--quiet",
            "--python",
            self.python,
            "--wheel",
            "-o",
            self.scratch / "wheel",
            ROOT,
        )
        return next(self.scratch.glob("wheel/*.whl"))

    def write_launcher(self, path: Path) -> Path:
        """A program like those that pip makes: a batch file would garble notes that hold % or &.

        Gives the record of distlib, whose launcher it is.
        """
        self.install(self.scratch / "launcher", "distlib>=0.3.9")
        script = io.BytesIO()
        with zipfile.ZipFile(script, "w") as archive:
            archive.write(ROOT / "ropeinspect" / "__main__.py", "__main__.py")
        stub = (self.scratch / "launcher" / "distlib" / "t64.exe").read_bytes()
        # -I keeps out the settings and libraries of any other Python on the computer.
        path.write_bytes(stub + b"#!<launcher_dir>\\python\\python.exe -I\n" + script.getvalue())
        return next(self.scratch.glob("launcher/distlib-*.dist-info"))

    def write_manual(self, folder: Path, libraries: Path) -> None:
        """With the Markdown library that is among the program's own, which is plain Python."""
        command = [str(each) for each in (self.python, "-B", ROOT / "scripts" / "write_manual.py", folder)]
        subprocess.run(command, check=True, env=os.environ | {"PYTHONPATH": str(libraries)})

    def compile(self, folder: Path) -> None:
        """By hash, as unzipping changes the files' times. The first start is then as quick as any other."""
        options = ("-q", "-j", "0", "--invalidation-mode", "unchecked-hash", "-s", folder)
        run(self.python, "-W", "ignore", "-m", "compileall", *options, folder)


def write_licences(folder: Path, packages: list[dict], wheels: list[Path]) -> None:
    """Each part's own texts, and a list of the parts. A part that comes with no text stops the build."""
    parts = []
    for package in packages:
        texts = Path(package["extracted_package_dir"], "info", "licenses")
        parts.append((package["name"], package["version"], package["license"], texts, [*texts.rglob("*")]))
    for record in wheels:
        about = message_from_bytes((record / "METADATA").read_bytes())
        if about["Name"] == "ropeinspect":
            fonts = record.parent / "ropeinspect" / "report" / "page" / "typefaces"
            parts.append(("DejaVu-Sans", "", "Bitstream Vera", fonts, [fonts / "LICENSE"]))
            continue
        classed = [each.split(" :: ")[-1] for each in about.get_all("Classifier", []) if "License ::" in each]
        licence = about["License-Expression"] or ", ".join(classed) or "see its text"
        found = [each for each in record.rglob("*") if LICENCE_FILE.search(str(each.relative_to(record)))]
        within = record / "licenses" if (record / "licenses").is_dir() else record
        parts.append((about["Name"], about["Version"], licence, within, found))
    lines = []
    for name, version, licence, within, found in sorted(parts, key=lambda part: part[0].lower()):
        texts = [each for each in found if each.is_file()]
        if not texts and name not in NEEDS_NO_TEXT:
            raise SystemExit(f"{name} {version} comes with no licence text, so it may not be passed on.")
        for text in texts:
            placed = folder / name / (text.relative_to(within) if text.is_relative_to(within) else text.name)
            placed.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(text, placed)
        lines.append(f"{name:<20} {version:<14} {licence}\n")
    heading = (
        "What this copy of ropeinspect is made with. Each part's licence is in the folder of its name.\n\n"
    )
    (folder / "README.txt").write_text(heading + "".join(lines), encoding="utf-8", newline="\r\n")


def build(output: Path, name: str, scratch: Path) -> None:
    builder, top = Builder(scratch), scratch / "zip" / name
    libraries = top / "python" / "Lib" / "site-packages"
    builder.copy_python(top / "python")
    builder.install(libraries, builder.wheel())
    for tests in sorted(libraries.glob("numpy/**/tests"), reverse=True):
        shutil.rmtree(tests)
    builder.compile(top / "python" / "Lib")
    launcher = builder.write_launcher(top / "ropeinspect.exe")
    write_licences(top / "licences", builder.packages, [*libraries.glob("*.dist-info"), launcher])
    for file in (ROOT / "scripts" / "aboard").iterdir():
        (top / file.name).write_text(file.read_text(encoding="ascii"), encoding="ascii", newline="\r\n")
    builder.write_manual(top / "manual", libraries)
    packed = shutil.make_archive(str(scratch / name), "zip", top.parent)
    output.parent.mkdir(parents=True, exist_ok=True)
    shutil.move(packed, output)


def main() -> None:
    name = f"ropeinspect-{runpy.run_path(str(ROOT / 'ropeinspect' / 'version.py'))['__version__']}"
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("-o", "--output", type=Path, default=ROOT / "dist" / f"{name}-windows.zip")
    output = parser.parse_args().output
    with tempfile.TemporaryDirectory() as scratch:
        try:
            build(output, name, Path(scratch))
        except subprocess.CalledProcessError as error:
            raise SystemExit(
                f"No zip was written: {Path(error.cmd[0]).name} failed, as it says above."
            ) from None
    print(f"Wrote {output} ({output.stat().st_size / 1e6:.0f} MB)")


if __name__ == "__main__":
    main()
