# SPDX-License-Identifier: GPL-3.0-or-later
"""The folders of releases/, each of which holds what one release promised."""
import json
import tomllib
from functools import cached_property
from pathlib import Path
from typing import Any

from corrections import Correction, read_corrections

HERE = Path(__file__).resolve().parent
INPUTS = HERE / "inputs"


class Release:
    """Its folder is called NUMBER-COMMIT, and the numbers give the order."""

    def __init__(self, folder: Path) -> None:
        number, self.commit = folder.name.split("-")
        self.number = int(number)
        self.folder = folder

    def read(self, name: str) -> str:
        return (self.folder / name).read_text(encoding="utf-8")

    def read_calls(self) -> list[str]:
        return [line for line in self.read("calls.txt").splitlines() if line and not line.startswith("#")]

    def read_recordings(self) -> dict[str, dict[str, Any]]:
        recordings = map(json.loads, self.read("recorded.jsonl").splitlines())
        return {recording["call"]: recording for recording in recordings}

    def write_recordings(self, recordings: list[dict[str, Any]]) -> None:
        lines = [json.dumps(recording, separators=(",", ":")) + "\n" for recording in recordings]
        (self.folder / "recorded.jsonl").write_text("".join(lines))

    def read_window_promises(self) -> dict[str, Any]:
        return tomllib.loads(self.read("window.toml"))

    def read_stored_settings(self) -> str:
        return self.read("stored-settings.ini").replace("@INPUTS@", INPUTS.as_uri())

    @cached_property
    def corrections(self) -> list[Correction]:
        """Those made between this release and the next."""
        return read_corrections(self.folder / "corrections.toml")

    def corrections_of(self, call: str) -> tuple[Correction, ...]:
        """All that were made to this call's output since this release."""
        since = [correction for release in RELEASES if release.number >= self.number
                 for correction in release.corrections]
        return tuple(correction for correction in since if correction.concerns(call))


RELEASES = sorted(map(Release, (HERE / "releases").iterdir()), key=lambda release: release.number)


def find_release(commit: str) -> Release:
    return {release.commit: release for release in RELEASES}[commit]
