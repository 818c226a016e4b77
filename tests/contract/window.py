#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""Holds the real window, over D-Bus, to the actions of one release, and to the settings and analysis that it stored.

Usage: tests/app/on-display tests/contract/window.py PROGRAM COMMAND_LINE_PROGRAM RELEASE_FOLDER
"""
import ast
import os
import re
import subprocess
import sys
import time
from functools import partial
from pathlib import Path
from typing import Callable

from promise import breaches, describe_file, report
from releases import INPUTS, Release

APP_ID = "app.unseen.Unseen"
OBJECTS = {"app": "/app/unseen/Unseen", "win": "/app/unseen/Unseen/window/1"}
PATIENCE_SECONDS = 60

RELEASE = Release(Path(sys.argv[3]).resolve())
PROMISES = RELEASE.read_window_promises()
KEYFILE = RELEASE.read_stored_settings()
STORED = dict(line.split("=", 1) for line in KEYFILE.splitlines() if re.match(r"[a-z-]+=", line))


def run(*command: str) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout.strip()


def call(group: str, method: str, *arguments: str) -> str:
    return run("gdbus", "call", "--session", "--timeout", str(PATIENCE_SECONDS), "--dest", APP_ID,
               "--object-path", OBJECTS[group], "--method", f"org.gtk.Actions.{method}", *arguments)


def act(action: str, parameter: str | tuple[str, str] | None = None) -> None:
    group, name = action.split(".")
    call(group, "Activate", name, f"[<{parameter!r}>]" if parameter else "[]", "{}")


def eventually(check: Callable[[], list[str]]) -> list[str]:
    """The window works in the background, so a breach counts only if it lasts."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    pause = 0.05
    while (found := check()) and time.monotonic() < deadline:
        time.sleep(pause)
        pause = min(1.5 * pause, 2)
    return found


def as_flags(choices: dict[str, str]) -> list[str]:
    """The shape of a file is stored among its choices, and so are names that no release knows."""
    flags = {name: value for name, value in choices.items() if name != "shape" and not name.startswith("not-")}
    return [f"--{name}={value}" if value else f"--{name}" for name, value in flags.items()]


def check_export(name: str, promised: object, suffix: str = "") -> list[str]:
    def attempt() -> list[str]:
        written = Path(name + suffix)
        found = list(breaches(promised, describe_file(written))) if written.exists() else ["nothing was exported"]
        if found:
            act("win.update")
            act("win.export-to", ("figure", os.path.abspath(name)))
        return found

    return eventually(attempt)


def plot(cli: str, *arguments: str) -> object:
    subprocess.run([cli, "plot", *arguments, "-o", "plot.csv"], check=True, capture_output=True)
    return describe_file(Path("plot.csv"))


def check_window_gives(promised: object, page: str, figure: str, source: str) -> list[str]:
    if source.startswith("--model="):
        act("win.model", source.removeprefix("--model="))
    else:
        act("win.open-file", source)
        # An opened file turns the page.
        if failure := eventually(partial(check_title, Path(source).name)):
            return failure

    act("win.page", page)
    act("win.figure", figure)
    return check_export(f"{page}-{figure}-{Path(source).stem}.csv", promised)


def check_figure(cli: str, page: str, figure: str, source: str, choices: dict[str, str]) -> list[str]:
    """The window must give what the command line, which is pinned, gives with the stored flags."""
    settings = as_flags(ast.literal_eval(STORED["analysis"]))
    promised = plot(cli, figure, source, *settings, *as_flags(choices))

    if choices and promised == plot(cli, figure, source, *settings):
        return ["the reading is the one detected, so this case shows nothing"]

    return check_window_gives(promised, page, figure, source)


def check_reading(cli: str, name: str, choices: dict[str, str]) -> list[str]:
    changes_only_samples = choices.keys() & {"group-by", "encoding"}
    page, figure = ("compare", "samples") if changes_only_samples else ("fit", "fit")
    return check_figure(cli, page, figure, str(INPUTS / name), choices)


def check_saved(cli: str, page: str, figure: str, source: str) -> list[str]:
    """A saved analysis brings its own settings, in place of the stored ones."""
    return check_window_gives(plot(cli, figure, source), page, figure, source)


def find_window(title: str) -> str:
    search = ["xdotool", "search", "--onlyvisible", "--limit", "1", "--name", title]
    return subprocess.run(search, capture_output=True, encoding="utf-8").stdout.strip()


def check_title(title: str) -> list[str]:
    return [] if find_window(title) else [f"no window is called {title}"]


def check_actions() -> list[str]:
    promised = {action: parameter for parameter, names in PROMISES["actions"].items() for action in names.split()}
    found = {f"{group}.{name}": parameter for group in OBJECTS for name, parameter in
             re.findall(r"'([\w.-]+)': \(\w+, (?:signature )?'(.*?)'", call(group, "DescribeAll"))}
    return list(breaches(promised, found))


def check_keys() -> list[str]:
    def parse(text: str) -> object:
        """GVariant's text is Python's, but for booleans and the types of empty containers."""
        return text if text in ("true", "false") else ast.literal_eval(re.sub(r"^@\S+ ", "", text))

    listed = (line.split(" ", 2) for line in run("gsettings", "list-recursively", APP_ID).splitlines())
    found = {key: parse(text) for _, key, text in listed if key in STORED}
    return list(breaches({key: parse(text) for key, text in STORED.items()}, found))


def check_size() -> list[str]:
    geometry = run("xdotool", "getwindowgeometry", find_window("Unseen"))
    return [] if f"{STORED['window-width']}x{STORED['window-height']}" in geometry else [repr(geometry)]


def check_quit(program: subprocess.Popen[bytes]) -> list[str]:
    # The program may be gone before it has answered.
    subprocess.run(["gapplication", "action", APP_ID, "quit"], capture_output=True)
    status = program.wait(PATIENCE_SECONDS)
    return [f"the exit status is {status}"] if status else []


def check_export_size() -> list[str]:
    pixels_per_mm = float(STORED["export-dpi"]) / 25.4
    size = {side: round(float(STORED[f"export-{side}"]) * pixels_per_mm) for side in ("width", "height")}
    return check_export("sized.png", size)


def check_export_format() -> list[str]:
    name = ast.literal_eval(STORED["export-format"])
    return check_export("unsuffixed", {"format": name}, f".{name}")


def locate(source: str) -> str:
    return source if source.startswith("--model=") else str(INPUTS / source)


def list_cases(program: subprocess.Popen[bytes], cli: str) -> dict[str, Callable[[], list[str]]]:
    cases: dict[str, Callable[[], list[str]]] = {
        "the window opens": partial(eventually, partial(check_title, "Unseen")),
        "every stored key loads": check_keys,
        "actions and their parameters": check_actions,
        "stored window size": check_size,
    }

    for page, figure, source in PROMISES["figures"]:
        cases[f"stored settings in {page}/{figure}"] = partial(check_figure, cli, page, figure, locate(source), {})

    for uri, choices in ast.literal_eval(STORED["readings"]):
        name = uri.rsplit("/", 1)[1]
        cases[f"remembered reading of {name}"] = partial(check_reading, cli, name, choices)

    # Last, because these replace the stored settings.
    for page, figure, source in PROMISES.get("saved", []):
        cases[f"saved analysis {source}"] = partial(check_saved, cli, page, figure, locate(source))

    return cases | {
        "stored export size": check_export_size,
        "stored export format": check_export_format,
        "app.quit": partial(check_quit, program),
    }


def main() -> int:
    window, cli = (os.path.abspath(path) for path in sys.argv[1:3])

    # on-display has made this home folder, and removes it.
    os.chdir(os.environ["ON_DISPLAY_HOME"])
    keyfile = Path(".config/glib-2.0/settings/keyfile")
    keyfile.parent.mkdir(parents=True)
    keyfile.write_text(KEYFILE)
    os.environ |= {"GSETTINGS_BACKEND": "keyfile", "G_DEBUG": "fatal-warnings"}

    program = subprocess.Popen([window], stdout=sys.stderr)
    try:
        return report(list_cases(program, cli))
    finally:
        program.kill()


if __name__ == "__main__":
    sys.exit(main())
