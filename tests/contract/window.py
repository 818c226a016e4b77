#!/usr/bin/env python3
"""Holds the real window, over D-Bus, to the actions of release 1.0.0 and to the settings that it stored.

Usage: tests/app/on-display tests/contract/window.py PROGRAM COMMAND_LINE_PROGRAM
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

HERE = Path(__file__).resolve().parent
INPUTS = HERE / "inputs"
APP_ID = "app.unseen.Unseen"
OBJECTS = {"app": "/app/unseen/Unseen", "win": "/app/unseen/Unseen/window/1"}
PATIENCE_SECONDS = 60

ACTIONS_BY_PARAMETER = {
    "": """app.new-window app.about app.quit win.open win.paste win.reload win.reset-reading win.fit win.simulate
           win.update win.draw-sample win.cancel win.export win.export-figure win.export-report win.export-draws
           win.export-sample win.export-paper win.copy-figure win.copy-table win.copy-command win.toggle-sidebar
           win.help win.shortcuts""",
    "s": "win.open-file win.open-example win.model win.page win.figure",
    "u": "win.sample win.overlay",
    "(us)": "win.column-role win.row-role",
    "(ss)": "win.set win.export-to",
}

KEYFILE = (HERE / "stored-settings.ini").read_text().replace("@INPUTS@", INPUTS.as_uri())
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
    return [f"--{name}={value}" if value else f"--{name}" for name, value in choices.items()
            if not name.startswith("not-")]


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


def check_figure(cli: str, page: str, figure: str, source: str, choices: dict[str, str]) -> list[str]:
    """The window must give what the command line, which is pinned, gives with the stored flags."""
    settings = as_flags(ast.literal_eval(STORED["analysis"]))
    promised = plot(cli, figure, source, *settings, *as_flags(choices))
    if choices and promised == plot(cli, figure, source, *settings):
        return ["the reading is the one detected, so this case shows nothing"]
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


def check_reading(cli: str, name: str, choices: dict[str, str]) -> list[str]:
    changes_only_samples = choices.keys() & {"group-by", "encoding"}
    page, figure = ("compare", "samples") if changes_only_samples else ("fit", "fit")
    return check_figure(cli, page, figure, str(INPUTS / name), choices)


def find_window(title: str) -> str:
    search = ["xdotool", "search", "--onlyvisible", "--limit", "1", "--name", title]
    return subprocess.run(search, capture_output=True, encoding="utf-8").stdout.strip()


def check_title(title: str) -> list[str]:
    return [] if find_window(title) else [f"no window is called {title}"]


def check_actions() -> list[str]:
    promised = {action: parameter for parameter, names in ACTIONS_BY_PARAMETER.items() for action in names.split()}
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


def main() -> int:
    window, cli = map(os.path.abspath, sys.argv[1:])
    # on-display has made this home folder, and removes it.
    os.chdir(os.environ["ON_DISPLAY_HOME"])
    keyfile = Path(".config/glib-2.0/settings/keyfile")
    keyfile.parent.mkdir(parents=True)
    keyfile.write_text(KEYFILE)
    os.environ |= {"GSETTINGS_BACKEND": "keyfile", "G_DEBUG": "fatal-warnings"}
    # No file comes twice in a row, because only the title shows that it has been opened.
    figures = [("compare", "estimators", str(INPUTS / "frequencies.csv")),
               ("limit", "marginals", str(INPUTS / "concave.csv")),
               ("laboratory", "fit", "--model=p2"), ("laboratory", "convergence", "--model=p2")]
    readings = {uri.rsplit("/", 1)[1]: choices for uri, choices in ast.literal_eval(STORED["readings"])}
    program = subprocess.Popen([window], stdout=sys.stderr)
    try:
        return report({
            "the window opens": partial(eventually, partial(check_title, "Unseen")),
            "every stored key loads": check_keys,
            "actions and their parameters": check_actions,
            "stored window size": check_size,
            **{f"stored settings in {page}/{figure}": partial(check_figure, cli, page, figure, source, {})
               for page, figure, source in figures},
            **{f"remembered reading of {name}": partial(check_reading, cli, name, choices)
               for name, choices in readings.items()},
            "stored export size": partial(check_export, "sized.png", {"width": 283, "height": 142}),
            "stored export format": partial(check_export, "unsuffixed", {"format": "svg"}, ".svg"),
            "app.quit": partial(check_quit, program),
        })
    finally:
        program.kill()


if __name__ == "__main__":
    sys.exit(main())
