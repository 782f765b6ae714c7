"""Puts the self-contained program in the wheel, where its source and the .NET SDK are at hand."""

import os
import platform
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# The oldest systems that .NET 10 runs on.
PLATFORM_TAGS = {
    "linux-x64": "manylinux_2_28_x86_64",
    "linux-arm64": "manylinux_2_28_aarch64",
    "osx-x64": "macosx_14_0_x86_64",
    "osx-arm64": "macosx_14_0_arm64",
    "win-x64": "win_amd64",
}


def this_runtime() -> str:
    system = {"Linux": "linux", "Darwin": "osx", "Windows": "win"}.get(platform.system())
    processor = {"x86_64": "x64", "amd64": "x64", "aarch64": "arm64", "arm64": "arm64"}.get(platform.machine().lower())
    return f"{system}-{processor}"


def has_sdk() -> bool:
    if shutil.which("dotnet") is None:
        return False
    listed = subprocess.run(["dotnet", "--list-sdks"], capture_output=True, text=True, check=False)
    return any(line.startswith("10.") for line in listed.stdout.splitlines())


class ProgramHook(BuildHookInterface[Any]):
    """LONGEVITY_RUNTIME chooses the platform, such as win-x64. The build then fails if it cannot have the program.

    LONGEVITY_NATIVE=1 adds the native program, which takes minutes to compile.
    """

    scratch: str | None = None

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        source = Path(self.root).parent.parent
        asked = os.environ.get("LONGEVITY_RUNTIME")
        runtime = asked or this_runtime()
        can_build = (source / "services" / "Cli").is_dir() and has_sdk() and runtime in PLATFORM_TAGS
        if asked and not can_build:
            raise RuntimeError(
                f"The program cannot be built for {asked}. That needs the whole repository, the .NET 10 SDK, "
                f"and one of {', '.join(PLATFORM_TAGS)}."
            )
        if version == "editable" or not can_build:
            return

        self.scratch = tempfile.mkdtemp(prefix="longevity-wheel-")
        program = Path(self.scratch, "program")
        publish = ["dotnet", "publish", "services/Cli", "--configuration", "Release", "--verbosity", "quiet"]
        for_platform = ["--runtime", runtime, "--self-contained", "-p:PublishReadyToRun=true"]
        lean = ["-p:PublishDocumentationFiles=false", "-p:DebugType=none", "-p:RunAnalyzers=false"]
        places = ["--artifacts-path", str(Path(self.scratch, "artifacts")), "--output", str(program)]
        subprocess.run([*publish, "--disable-build-servers", *for_platform, *lean, *places], cwd=source, check=True)
        if os.environ.get("LONGEVITY_NATIVE") == "1" and runtime == this_runtime() == "linux-x64":
            subprocess.run([source / "infra/native.sh", program], check=True)
        shutil.copy(source / "LICENSE", program)
        build_data["force_include"][str(program)] = "longevityrisk/program"
        build_data["pure_python"] = False
        build_data["tag"] = f"py3-none-{PLATFORM_TAGS[runtime]}"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        if self.scratch is not None:
            shutil.rmtree(self.scratch)
